"""The judges of the random steps of SDP-GC. Aguilar-Canepa et al. (2021), Section 3.

In an input, `side` has 1 for each vertex of A and 2 for each of B.
"""

from collections import Counter
from random import Random

from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.karger import Cut
from grundy_ref.chromatic.sdp_operators import compute_fitness, harmonize
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.crosscheck.steps.judging import (
    DRAWS,
    Algorithm,
    Steps,
    as_list,
    by_vertex,
    in_braces,
    listed,
    no_input,
    random_colors,
    random_k,
)
from grundy_ref.crosscheck.steps.lewis import is_renaming
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Draw

PICK = Draw("an edge", "Aguilar Alg. 2, line 2: each of the parallel edges counts")
ROULETTE = "Aguilar Alg. 3, lines 4-11"
AS_PRINTED, REPAIRED = "dad may be mom", "mom is left out, as in the errata"
SIDE = Draw("the side to recolor", "Aguilar Alg. 5, line 6")
GENE = Draw("a gene", "Aguilar 3.6, it gets another color; the errata settle that L = |V|")
NEW_COLOR = Draw("a mutated gene's color", "Aguilar 3.6")
EQUAL_PARENTS = Draw("one of two equally fit parents", "Aguilar 3.7")


def _judge_karger(G: Graph, steps: Steps) -> set[Vertex]:
    """It returns one side of the cut."""
    lowest = {v: v for v in G}  # a super-vertex is known by its lowest vertex
    edges = list(G.edges)
    for left in range(len(G), 2, -1):
        u, v = steps.take("contract", f"{left} super-vertices are left", "Aguilar Alg. 2, line 1")
        E = Counter(_ends(lowest[a], lowest[b]) for a, b in edges if lowest[a] != lowest[b])
        pair = _ends(lowest[u], lowest[v])
        if pair not in E:
            cause = "no edge joins their super-vertices"
            if lowest[u] == lowest[v]:
                cause = "they are in one super-vertex already"
            allowed = "one of " + ", ".join(f"{a} {b}" for a, b in sorted(E))
            cause = f"step {steps.taken} contracts {u} and {v}, but {cause}"
            raise steps.wrong(cause, allowed, "Aguilar Alg. 2, line 2")
        _count_pick(steps, pair, E)
        lowest = {w: pair[0] if own == pair[1] else own for w, own in lowest.items()}
    return {v for v in G if lowest[v] == min(G)}


def _ends(u: Vertex, v: Vertex) -> tuple[Vertex, Vertex]:
    return (u, v) if u < v else (v, u)


def _count_pick(
    steps: Steps, pair: tuple[Vertex, Vertex], E: Counter[tuple[Vertex, Vertex]]
) -> None:
    degree: Counter[Vertex] = Counter()
    for (u, v), count in E.items():
        degree[u] += count
        degree[v] += count
    criteria = {
        "number of parallel edges": E.__getitem__,
        "degree at its lighter end": lambda edge: min(degree[edge[0]], degree[edge[1]]),
    }
    steps.tally.choice(PICK, pair, E, criteria)


def random_sides(G: Graph, rng: Random) -> list[int]:
    """A cut with two sides that are not empty."""
    side = [1 + i % 2 for i in range(len(G))]
    rng.shuffle(side)
    return side


def cut_of(G: Graph, side: list[int]) -> Cut:
    """(A, B)."""
    A = {v for v, own in zip(G, side, strict=True) if own == 1}
    return A, set(G) - A


def _draw_selection(G: Graph, rng: Random) -> Input:
    """A random coloring with one color overgrown is unfit, so that fitnesses differ widely."""
    k, individuals = random_k(G, rng), []
    for _ in range(rng.randint(3, 6)):
        overgrown = rng.random()
        individuals.append([1 if rng.random() < overgrown else x for x in random_colors(G, k, rng)])
    return {"side": random_sides(G, rng), "individuals": individuals, "draws": DRAWS}


def _judge_selection(
    G: Graph, steps: Steps, side: list[int], individuals: list[list[int]]
) -> tuple[int, int]:
    pop = [by_vertex(G, colors) for colors in individuals]
    on_A, on_B = (dict(enumerate(compute_fitness(G, pop, X), 1)) for X in cut_of(G, side))
    mom, dad = steps.take("select")
    if not _roulette_allows(steps, Draw("mom, by her fitness on A", ROULETTE), mom, on_A):
        _fail_selection(steps, "mom", mom, on_A)
    without_mom = {i: fitness for i, fitness in on_B.items() if i != mom}
    fits = False
    for reading, candidates in (AS_PRINTED, on_B), (REPAIRED, without_mom):
        draw = Draw("dad, by his fitness on B", ROULETTE, reading)
        if _roulette_allows(steps, draw, dad, candidates):
            fits = True
        else:
            steps.tally.rule_out(draw, f"a step selected {mom} as mom and {dad} as dad")
    if not fits:
        _fail_selection(steps, "dad", dad, on_B)
    return mom, dad


def _roulette_allows(steps: Steps, draw: Draw, chosen: int, fitness: dict[int, float]) -> bool:
    """The paper does not say what happens if every fitness is 0."""
    if not any(fitness.values()):
        return chosen in fitness
    if fitness.get(chosen):
        steps.tally.choice(draw, chosen, fitness, {"fitness": fitness.get})
    return bool(fitness.get(chosen))


def _fail_selection(steps: Steps, role: str, chosen: int, fitness: dict[int, float]) -> None:
    values = " ".join(f"{i}:{x:.2f}" for i, x in fitness.items())
    cause = (
        f"step {steps.taken} selects {chosen} as {role}; the fitnesses on that side are {values}"
    )
    raise steps.wrong(cause, "an individual whose fitness is above 0", ROULETTE)


def _draw_harmonize(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    return {"k": k, "side": random_sides(G, rng), "colors": random_colors(G, k, rng), "draws": 5}


def _judge_harmonize(
    G: Graph, steps: Steps, k: int, side: list[int], colors: list[int]
) -> Coloring:
    child, cut = by_vertex(G, colors), cut_of(G, side)
    (chosen,) = steps.take("side")
    if chosen not in (1, 2):
        raise steps.wrong(f"step {steps.taken} takes the side {chosen}", "side 1 or 2", SIDE.place)
    steps.tally.add(SIDE, "side A", chosen == 1, 0.5)
    steps.tally.count_repeat(SIDE, chosen, {1: 1, 2: 1})
    c, subset = steps.coloring(), cut[chosen - 1]
    kept = all(c.get(v) == child[v] for v in G if v not in subset)
    if not (kept and is_renaming({v: child[v] for v in subset}, c, k)):
        allowed = f"the child with the colors permuted on {in_braces(subset)}"
        raise steps.wrong(
            f"step {steps.taken} is not {allowed}", allowed, "Aguilar Alg. 5, lines 7-10"
        )
    best = harmonize(G, child, cut, k, Random(0))
    if f2(G, c) > f2(G, best):
        cause = (
            f"step {steps.taken} leaves {f2(G, c)} clashes, and the best permutation {f2(G, best)}"
        )
        place = "Aguilar Alg. 5; by the errata H is not symmetric, and side B takes the inverse"
        raise steps.wrong(cause, f"as few as in {listed(as_list(G, best))}", place)
    return c


def _draw_mutation(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    return {"k": k, "colors": random_colors(G, k, rng), "draws": DRAWS}


def _judge_mutation(G: Graph, steps: Steps, k: int, colors: list[int]) -> Coloring:
    child, mutant = by_vertex(G, colors), steps.coloring()
    changed = [v for v in G if mutant.get(v) != child[v]]
    for v in changed:
        others = [color for color in range(1, k + 1) if color != child[v]]
        if mutant.get(v) not in others:
            cause = f"step {steps.taken} gives vertex {v} color {mutant.get(v, 0)}"
            raise steps.wrong(cause, f"a color from 1 to {k}")
        steps.tally.choice(NEW_COLOR, mutant[v], others)
    p = 1 / len(G)
    steps.tally.coins(GENE, "a mutation", [v in changed for v in G], p)
    whole = GENE._replace(what="a mutant")
    steps.tally.add(whole, "one without a change", not changed, (1 - p) ** len(G))
    return mutant


def _draw_replacement(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    parents, children = ([random_colors(G, k, rng) for _ in range(2)] for _ in range(2))
    if rng.random() < 0.5:  # equally fit
        parents[1] = [color % k + 1 for color in parents[0]]
    names = "parent1", "parent2", "child1", "child2"
    return dict(zip(names, parents + children, strict=True)) | {"draws": DRAWS}


def _judge_replacement(G: Graph, steps: Steps, **colorings: list[int]) -> tuple[int, int]:
    clashes = {name: f2(G, by_vertex(G, colors)) for name, colors in colorings.items()}
    parents, children = ({i: clashes[f"{role}{i}"] for i in (1, 2)} for role in ("parent", "child"))
    worse = [i for i in parents if parents[i] == max(parents.values())]
    better = [i for i in children if children[i] == min(children.values())]
    parent, child = steps.take("replace", "a child replaces a parent even if it is less fit")
    if parent not in worse or child not in better:
        counts = ", ".join(f"{name} {count}" for name, count in clashes.items())
        cause = f"step {steps.taken} replaces parent {parent} by child {child}; the clashes are "
        cause += f"{counts}, and the better child replaces the worse parent"
        raise steps.wrong(cause, f"a parent of {in_braces(worse)}, a child of {in_braces(better)}")
    steps.tally.choice(EQUAL_PARENTS, parent, worse)
    return parent, child


KARGER = Algorithm("Aguilar Alg. 2", ["contract u v"], no_input, _judge_karger, connected=True)
SELECTION = Algorithm(
    "Aguilar Alg. 3", ["select mom dad"], _draw_selection, _judge_selection, cases=200
)
HARMONIZE = Algorithm("Aguilar Alg. 5", ["side s", "colors ..."], _draw_harmonize, _judge_harmonize)
MUTATION = Algorithm("Aguilar 3.6", ["colors ..."], _draw_mutation, _judge_mutation, cases=200)
REPLACEMENT = Algorithm(
    "Aguilar 3.7", ["replace parent child"], _draw_replacement, _judge_replacement, cases=200
)
