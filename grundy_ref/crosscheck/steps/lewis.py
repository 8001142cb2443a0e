"""The judges of the other random steps of the hybrid evolutionary algorithm. Lewis (2015)."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations, pairwise
from random import Random

from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.recombination import replace_classes
from grundy_ref.chromatic.relabelling import coll_relabelling
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.crosscheck.steps.judging import (
    DRAWS,
    Algorithm,
    Steps,
    as_list,
    by_vertex,
    in_braces,
    listed,
    random_colors,
    random_k,
)
from grundy_ref.crosscheck.steps.partition_crossovers import draw_two_parents
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Criteria, Draw

GENE = Draw("a gene", "Lewis 4, n-point: from either parent with probability 0.5")
SUBSET = Draw("the subset of colors", "Lewis 4, GGA")
PERTURBED = Draw("the vertices to uncolor", "Lewis 6")
RANDOM_COLOR = Draw("a color for an uncolored vertex", "Lewis 2.1.2")
PARENTS = Draw("the pair of parents", "Lewis 3, two parents are selected at random")


def is_renaming(old: Coloring, new: Coloring, k: int) -> bool:
    """Whether a permutation of the colors 1 to k turns one coloring into the other."""
    pairs = {(color, new.get(v)) for v, color in old.items()}
    names = {name for _, name in pairs}
    return len(pairs) == len(names) == len(set(old.values())) and names <= set(range(1, k + 1))


def _follow_relabelling(
    G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]
) -> tuple[Coloring, Coloring]:
    """Any heaviest matching will do. It returns parent 1 and the relabelled parent 2."""
    one, two, relabelled = (
        by_vertex(G, parent1),
        by_vertex(G, parent2),
        steps.coloring("relabelled"),
    )
    best = coll_relabelling(one, two, k)
    allowed, place = f"relabelled {listed(as_list(G, best))}", "Lewis 2.1.1, Figure 2"
    if not is_renaming(two, relabelled, k):
        raise steps.wrong("that is not parent 2 with its colors renamed", allowed, place)
    agreeing, most = (sum(one[v] == c[v] for v in G) for c in (relabelled, best))
    if agreeing < most:
        cause = f"the new labels agree with parent 1 on {agreeing} vertices, and others on {most}"
        raise steps.wrong(cause, allowed, place)
    return one, relabelled


def _judge_coll(G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]) -> None:
    _follow_relabelling(G, steps, k, parent1, parent2)


def _judge_n_point(
    G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]
) -> Coloring:
    one, two = _follow_relabelling(G, steps, k, parent1, parent2)
    offspring = steps.coloring()
    for v in G:
        if offspring.get(v) not in (one[v], two[v]):
            cause = f"vertex {v} has color {offspring.get(v, 0)}, which is from neither parent"
            raise steps.wrong(cause, f"color {one[v]} or {two[v]}")
    from_parent1 = [offspring[v] == one[v] for v in G if one[v] != two[v]]
    steps.tally.coins(GENE, "parent 1's", from_parent1, 0.5)
    return offspring


def _judge_gga(G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]) -> Coloring:
    """The paper does not say how large the subset is."""
    one, two = _follow_relabelling(G, steps, k, parent1, parent2)
    colors: set[int] = set()
    while steps.coming == "take":
        (j,) = steps.take("take")
        if j not in range(1, k + 1):
            raise steps.wrong(f"step {steps.taken} takes color {j}", f"a color from 1 to {k}")
        colors.add(j)
    steps.tally.add(SUBSET, "the first color", 1 in colors, len(colors) / k)
    steps.tally.add(SUBSET, "the last color", k in colors, len(colors) / k)
    rule = f"the classes {in_braces(colors)} of parent 2 replace those of parent 1"
    steps.expect("colors", offspring := replace_classes(one, two, colors), rule)
    return offspring


def _draw_perturbation(G: Graph, rng: Random) -> Input:
    return {"parent1": random_colors(G, random_k(G, rng), rng), "count": rng.randrange(len(G))}


def _judge_perturbation(G: Graph, steps: Steps, parent1: list[int], count: int | None) -> Coloring:
    parent, offspring = by_vertex(G, parent1), steps.coloring()
    count = len(G) - len(offspring) if count is None else count
    allowed = f"parent 1 with {count} vertices uncolored"
    for v, color in offspring.items():
        if color != parent[v]:
            raise steps.wrong(f"vertex {v} has color {color}, and in parent 1 {parent[v]}", allowed)
    if len(offspring) != len(G) - count:
        raise steps.wrong(f"{len(G) - len(offspring)} vertices are uncolored, not {count}", allowed)
    for outcome, v in ("the first vertex", min(G)), ("the last vertex", max(G)):
        steps.tally.add(PERTURBED, outcome, v not in offspring, count / len(G))
    return offspring


def _draw_partial_coloring(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    return {"k": k, "colors": [rng.choice([0, color]) for color in random_colors(G, k, rng)]}


def follow_completion(
    G: Graph, steps: Steps, k: int, colors: list[int], draw: Draw = RANDOM_COLOR
) -> Coloring:
    """Each vertex without a color gets a random one."""
    partial, c = by_vertex(G, colors), steps.coloring()
    for v in G:
        allowed = [partial[v]] if v in partial else range(1, k + 1)
        if c.get(v) not in allowed:
            cause = f"vertex {v} has color {c.get(v, 0)}; only the uncolored get a random one"
            raise steps.wrong(cause, f"a color of {in_braces(allowed)}")
        neighbors = Counter(partial.get(u) for u in G[v])
        steps.tally.choice(draw, c[v], allowed, {"count of clashes": neighbors.__getitem__})
    for u, v in pairwise(v for v in G if v not in partial):
        steps.tally.add(draw, "that of the vertex before", c[u] == c[v], 1 / k)
    return c


def _draw_population(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    individuals = [random_colors(G, k, rng) for _ in range(rng.randint(3, 6))]
    return {"individuals": individuals, "draws": DRAWS}


def follow_pair(
    steps: Steps, cost: dict[int, int], why: str = "", last: Sequence[int] = ()
) -> list[int]:
    """Two parents from the individuals with these costs; `last` are the two before."""
    selected, pairs = steps.take("parents", why), list(combinations(cost, 2))
    a, b = sorted(selected)
    if (a, b) not in pairs:
        cause = f"step {steps.taken} selects {a} and {b}"
        raise steps.wrong(cause, f"two different individuals from 1 to {len(cost)}")
    criteria: Criteria = {
        "cost": lambda pair: cost[pair[0]] + cost[pair[1]],
        "cost of the better one": lambda pair: min(cost[pair[0]], cost[pair[1]]),
        "distance in the population": lambda pair: min(x := pair[1] - pair[0], len(cost) - x),
        "overlap with the pair before": lambda pair: len(set(pair) & set(last)),
    }
    steps.tally.choice(PARENTS, (a, b), pairs, criteria)
    return list(selected)


def follow_replacement(steps: Steps, parents: list[int], cost: dict[int, int]) -> int:
    """The parent that the offspring replaces."""
    (replaced,) = steps.take("replace", "the offspring is improved")
    weakest = [i for i in parents if cost[i] == max(map(cost.__getitem__, parents))]
    if replaced not in weakest:
        numbers, costs = (" and ".join(map(str, x)) for x in (parents, map(cost.get, parents)))
        cause = f"step {steps.taken} replaces {replaced}; the parents {numbers} have the costs "
        cause += f"{costs}, and the offspring replaces the weaker"
        place = (
            "Lewis 3; the errata settle that it is the weakest of several" if parents[2:] else ""
        )
        raise steps.wrong(cause, f"one of {in_braces(weakest)}", place)
    return replaced


def _judge_replacement(G: Graph, steps: Steps, individuals: list[list[int]]) -> None:
    cost = {i: f2(G, by_vertex(G, colors)) for i, colors in enumerate(individuals, 1)}
    follow_replacement(steps, follow_pair(steps, cost), cost)


COLL_RELABELLING = Algorithm("Lewis 2.1.1", ["relabelled ..."], draw_two_parents, _judge_coll)
N_POINT = Algorithm("Lewis 4", ["relabelled ...", "colors ..."], draw_two_parents, _judge_n_point)
GGA = Algorithm(
    "Lewis 4, Figure 4", ["relabelled ...", "take j", "colors ..."], draw_two_parents, _judge_gga
)
RANDOM_PERTURBATION = Algorithm("Lewis 6", ["colors ..."], _draw_perturbation, _judge_perturbation)
ASSIGN_UNCOLORED = Algorithm(
    "Lewis 2.1.2", ["colors ..."], _draw_partial_coloring, follow_completion
)
REPLACEMENT = Algorithm(
    "Lewis 3", ["parents a b", "replace i"], _draw_population, _judge_replacement, cases=200
)
