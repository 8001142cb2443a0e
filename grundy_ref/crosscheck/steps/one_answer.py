"""The judges of the operators and measures that have one right answer."""

from random import Random

from grundy_ref.chromatic.costs import f1, f2
from grundy_ref.chromatic.diversity import distance
from grundy_ref.chromatic.kempe import kempe_chain, kempe_interchange
from grundy_ref.chromatic.recombination import replace_classes
from grundy_ref.chromatic.relabelling import canonical_form
from grundy_ref.chromatic.sdp_operators import crossover
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.crosscheck.steps.aguilar import cut_of, random_sides
from grundy_ref.crosscheck.steps.judging import (
    Algorithm,
    Steps,
    by_vertex,
    in_braces,
    no_input,
    random_colors,
    random_k,
)
from grundy_ref.crosscheck.steps.partition_crossovers import draw_two_parents
from grundy_ref.crosscheck.steps.protocol import MILLION, Input
from grundy_ref.grundy.connecting import connecting_edges
from grundy_ref.solving import bounds

BOUNDS = "max_degree_plus_one", "delta2_plus_one", "stair_factor", "psi", "m"


def _expect_number(steps: Steps, word: str, right: float, place: str = "") -> None:
    """A fraction may be rounded or cut off."""
    (number,) = steps.take(word)
    if abs(number - right) > (1 if isinstance(right, float) else 0):
        allowed = f"{word} {round(right)}"
        raise steps.wrong(f"{word} is {round(right)}, not {number}", allowed, place)


def _judge_bounds(G: Graph, steps: Steps) -> None:
    right = bounds(G)
    for name in BOUNDS:
        _expect_number(steps, name, right[name])


def _judge_connect(G: Graph, steps: Steps) -> None:
    right = connecting_edges(G)
    allowed = "; ".join(f"edge {u} {v}" for u, v in right)
    while right:
        u, v = sorted(steps.take("edge", "the graph is not connected yet"))
        if (u, v) not in right:
            cause = f"the edge {u} {v} is not on the path through each component's first vertex "
            raise steps.wrong(f"{cause}of highest degree", allowed)
        right.remove((u, v))


def _draw_coloring(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    return {"k": k, "colors": random_colors(G, k, rng)}


def _judge_costs(G: Graph, steps: Steps, k: int, colors: list[int]) -> None:
    c = by_vertex(G, colors)
    place = "Lewis (1), in millionths; the errata leave out empty classes"
    _expect_number(steps, "f1", f1(G, c) * MILLION, place)
    _expect_number(steps, "f2", f2(G, c), "Lewis (2)")


def _judge_distance(G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int]) -> None:
    right = distance(by_vertex(G, parent1), by_vertex(G, parent2))
    _expect_number(steps, "distance", right * MILLION, "Lewis (6), in millionths")


def _judge_canonical_form(G: Graph, steps: Steps, k: int, colors: list[int]) -> None:
    right = canonical_form(by_vertex(G, colors))
    steps.expect("colors", right, "colors are numbered as they first appear")


def _draw_classes(G: Graph, rng: Random) -> Input:
    input = draw_two_parents(G, rng)
    return input | {"take": sorted(rng.sample(range(1, input["k"] + 1), input["k"] // 2))}


def _judge_replace_classes(
    G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int], take: list[int]
) -> None:
    right = replace_classes(by_vertex(G, parent1), by_vertex(G, parent2), take)
    steps.expect("colors", right, f"the classes {in_braces(take)} come from parent 2")


def _draw_interchange(G: Graph, rng: Random) -> Input:
    input, v = _draw_coloring(G, rng), rng.choice(list(G))
    own = by_vertex(G, input["colors"])[v]
    other = rng.choice([i for i in range(1, input["k"] + 1) if i != own])
    return input | {"vertex": v, "color": other}


def _judge_interchange(
    G: Graph, steps: Steps, k: int, colors: list[int], vertex: Vertex, color: int
) -> None:
    c = by_vertex(G, colors)
    rule = f"the Kempe chain is {in_braces(kempe_chain(G, c, vertex, color))}"
    steps.expect("colors", kempe_interchange(G, c, vertex, color), rule)


def _draw_cut(G: Graph, rng: Random) -> Input:
    return draw_two_parents(G, rng) | {"side": random_sides(G, rng)}


def _judge_cut_crossover(
    G: Graph, steps: Steps, k: int, parent1: list[int], parent2: list[int], side: list[int]
) -> tuple[Coloring, Coloring]:
    child1, child2 = crossover(by_vertex(G, parent1), by_vertex(G, parent2), cut_of(G, side))
    steps.expect("child1", child1, "it has A from parent 1", "Aguilar Alg. 4, line 4")
    steps.expect("child2", child2, "it has A from parent 2", "Aguilar Alg. 4, line 5")
    return child1, child2


ALL_BOUNDS = Algorithm(
    "Silva 2, Melo 1.1", [f"{name} b" for name in BOUNDS], no_input, _judge_bounds
)
CONNECT = Algorithm("Carvalho 5.1.1", ["edge u v"], no_input, _judge_connect, largest=10)
COSTS = Algorithm("Lewis 2", ["f1 x", "f2 x"], _draw_coloring, _judge_costs)
DISTANCE = Algorithm("Lewis (6)", ["distance x"], draw_two_parents, _judge_distance)
CANONICAL_FORM = Algorithm("Lewis (3), (4)", ["colors ..."], _draw_coloring, _judge_canonical_form)
REPLACE_CLASSES = Algorithm("Lewis Figure 4", ["colors ..."], _draw_classes, _judge_replace_classes)
KEMPE_INTERCHANGE = Algorithm(
    "Lewis Figure 8", ["colors ..."], _draw_interchange, _judge_interchange
)
CUT_CROSSOVER = Algorithm(
    "Aguilar Alg. 4", ["child1 ...", "child2 ..."], _draw_cut, _judge_cut_crossover
)
