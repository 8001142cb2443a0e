"""The judges of GPX and the operators built on it. Lewis (2015), Sections 2.1.2 and 5.

The paper gives no rule for equally large classes. An offspring's i-th class has the color i.
"""

from collections.abc import Sequence
from random import Random

from grundy_ref.chromatic.costs import clashing_edges, color_classes
from grundy_ref.chromatic.evolution import MOST_PARENTS
from grundy_ref.chromatic.kempe import kempe_chain, kempe_interchange
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.crosscheck.steps.judging import (
    Algorithm,
    Steps,
    as_list,
    by_vertex,
    in_braces,
    listed,
    random_colors,
    random_k,
)
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Draw

ORDINALS = "first", "second", "third", "fourth", "fifth", "sixth"
UNCOLORED = Draw("a clashing vertex to remove", "Lewis 5, ISETS: in a random order")
CHAIN_VERTEX = Draw("the vertex of a Kempe chain", "Lewis 5, KEMPE")
CHAIN_COLOR = Draw("the other color of a Kempe chain", "Lewis 5, KEMPE")


def draw_two_parents(G: Graph, rng: Random) -> Input:
    """Two k-colorings."""
    k = random_k(G, rng)
    return {"k": k, "parent1": random_colors(G, k, rng), "parent2": random_colors(G, k, rng)}


def _draw_parents(G: Graph, rng: Random) -> Input:
    k, m = random_k(G, rng), rng.randint(2, MOST_PARENTS)
    return {"k": k, "parents": [random_colors(G, k, rng) for _ in range(m)]}


def _follow_classes(steps: Steps, parents: Sequence[Coloring], k: int) -> Coloring:
    """MULTIX, of which GPX is the case of two parents. It returns the offspring.

    A class may fit several parents, so every list of resting parents that is possible is kept.
    """
    offspring, q = steps.coloring(), len(parents) // 2
    for v, color in offspring.items():
        if color not in range(1, k + 1):
            raise steps.wrong(f"vertex {v} has color {color}", f"a color from 1 to {k}, or 0")
    may_be_resting: set[tuple[int, ...]] = {()}
    copied: set[Vertex] = set()
    for i, U in color_classes(offspring, k).items():
        classes = [
            (p, set(members) - copied)
            for p, parent in enumerate(parents, 1)
            for members in color_classes(parent, k).values()
        ]
        largest = {resting: _largest(classes, resting) for resting in sorted(may_be_resting)}
        may_be_resting = {
            (*resting, p)[-q:]
            for resting, offers in largest.items()
            for p, members in offers
            if members == set(U)
        }
        if not may_be_resting:
            offers = [offer for own in largest.values() for offer in own]
            offered = (f"{in_braces(U_p)} of the {ORDINALS[p - 1]} parent" for p, U_p in offers)
            allowed = " or ".join(dict.fromkeys(offered))
            cause = f"class {i} of the offspring is {in_braces(U)}; without the copied vertices, "
            cause += f"the largest class of a parent whose turn it is, is {allowed}"
            raise steps.wrong(cause, allowed)
        copied.update(U)
    return offspring


def _largest(
    classes: list[tuple[int, set[Vertex]]], resting: tuple[int, ...]
) -> list[tuple[int, set[Vertex]]]:
    available = [(p, U) for p, U in classes if p not in resting]
    size = max(len(U) for _, U in available)
    return [(p, U) for p, U in available if len(U) == size]


def _judge_gpx(G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]) -> Coloring:
    return _follow_classes(steps, [by_vertex(G, parent1), by_vertex(G, parent2)], k)


def _judge_multix(G: Graph, steps: Steps, k: int, parents: list[list[int]]) -> Coloring:
    return _follow_classes(steps, [by_vertex(G, parent) for parent in parents], k)


def _follow_isets(G: Graph, steps: Steps, k: int, parents: list[list[int]]) -> Coloring:
    P = {p: by_vertex(G, parent) for p, parent in enumerate(parents, 1)}
    clashes = {p: clashing_edges(G, P[p]) for p in P}
    while improper := [p for p in P if clashes[p]]:
        p, v = steps.take("uncolor", f"the parents {in_braces(improper)} still have clashes")
        clashing = {u for edge in clashes.get(p, []) for u in edge}
        if v not in clashing:
            cause = (
                f"step {steps.taken} removes vertex {v} from parent {p}, where it is in no clash"
            )
            raise steps.wrong(cause, f"a clashing vertex of the parents {in_braces(improper)}")
        steps.tally.choice(UNCOLORED, v, clashing)
        del P[p][v]
        clashes[p] = [edge for edge in clashes[p] if v not in edge]
    return _follow_classes(steps, list(P.values()), k)


def _judge_kempe(G: Graph, steps: Steps, k: int, parents: list[list[int]]) -> Coloring:
    c = _follow_isets(G, steps, k, parents)
    chains: dict[int, list[Vertex]] = {}  # by the number of the step
    for _ in range(2 * k):
        v, i = steps.take("interchange", f"there are 2k = {2 * k} interchanges")
        others = [color for color in range(1, k + 1) if color != c.get(v)]
        if v not in c or i not in others:
            cause = f"step {steps.taken} takes vertex {v}, of color {c.get(v, 0)}, and color {i}"
            cause += _suspect(chains, [v]) if c.get(v) == i else ""
            raise steps.wrong(cause, "a colored vertex and another color")
        steps.tally.choice(CHAIN_VERTEX, v, list(c))
        steps.tally.choice(CHAIN_COLOR, i, others)
        chains[steps.taken] = kempe_chain(G, c, v, i)
        c = kempe_interchange(G, c, v, i)
    result = steps.coloring(why="all interchanges are made")
    if differing := [v for v in G if result.get(v) != c.get(v)]:
        v = differing[0]
        cause = f"vertex {v} ends with color {result.get(v, 0)}, not {c.get(v, 0)}"
        raise steps.wrong(cause + _suspect(chains, differing), f"colors {listed(as_list(G, c))}")
    return c


def _suspect(chains: dict[int, list[Vertex]], wrong: list[Vertex]) -> str:
    """A chain that is cut short shows only later, in a vertex that it should have reached."""
    reaching = [step for step, chain in chains.items() if not set(wrong).isdisjoint(chain[1:])]
    steps = reaching or [step for step, chain in chains.items() if chain[1:]]
    named = "; ".join(f"{in_braces(chains[step])} at step {step}" for step in steps)
    return f"; was a Kempe chain cut short? Two colors swap on all of {named}" if steps else ""


GPX = Algorithm("Lewis 2.1.2, Figure 3", ["colors ..."], draw_two_parents, _judge_gpx)
MULTIX = Algorithm("Lewis 5, MULTIX with q = ⌊m/2⌋", ["colors ..."], _draw_parents, _judge_multix)
ISETS = Algorithm("Lewis 5, ISETS", ["uncolor p v", "colors ..."], _draw_parents, _follow_isets)
KEMPE = Algorithm(
    "Lewis 5, KEMPE", ["uncolor p v", "colors ...", "interchange v i"], _draw_parents, _judge_kempe
)
