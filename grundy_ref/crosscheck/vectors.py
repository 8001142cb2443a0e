"""Language-neutral test vectors. Vertices are 1 to n; colorings and keys are lists in that order.

The kinds are described in docs/cross-checking.md.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from random import Random
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, numbered
from grundy_ref.core.problems import CONNECTED_GRUNDY, PROBLEMS
from grundy_ref.core.version import FORMAT
from grundy_ref.crosscheck.answer_judges import close_keys
from grundy_ref.crosscheck.cases import all_graphs, cases, is_connected, traps
from grundy_ref.crosscheck.large_cases import DENSE, MOST_VERTICES, SPARSE, families, large_case
from grundy_ref.crosscheck.operator_vectors import Part, operator_parts
from grundy_ref.crosscheck.steps.judging import as_list
from grundy_ref.crosscheck.truth import optimum
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.bounds import psi_values
from grundy_ref.grundy import moves
from grundy_ref.grundy.connecting import connecting_edges
from grundy_ref.grundy.decoders import decode, decode_connected, encode, sequence
from grundy_ref.solving import bounds

# The subjects that these vectors cover. They are fixed, and so is each id.
KINDS = (
    *PROBLEMS,
    *["bounds", "connect", "first-fit", "decoder", "connected-decoder", "move"],
    *["costs", "distance", "canonical-form", "coll-relabelling", "gpx", "multix"],
    *["replace-classes", "kempe-interchange", "cut-crossover", "harmonize"],
)
MOVES_PER_GRAPH = 4
LARGEST = 11  # vertices, unless more are asked for
LARGE_SIZES = 12, 17, 24, 33, 40, 65, 72, 129, 257, 513, 1000


def vectors(max_vertices: int | None = None) -> Iterator[dict[str, Any]]:
    """The vectors, the same on every call. An id stands for the same vector whatever the size.

    >>> next(vectors())
    {'format': 1, 'id': 1, 'kind': 'grundy', 'graph': {'n': 1, 'edges': []}, 'input': {}, ...}
    """
    largest, count = LARGEST if max_vertices is None else max_vertices, 0
    require(1 <= largest <= MOST_VERTICES, f"max_vertices must be from 1 to {MOST_VERTICES}")
    for G, parts in chain(_small(), *(_large(n) for n in LARGE_SIZES if n <= largest)):
        graph = {"n": len(G), "edges": [list(edge) for edge in G.edges]}
        for part in parts:
            count += 1
            if len(G) <= largest:
                head = {"format": FORMAT, "id": count, "kind": part.kind, "graph": graph}
                yield head | {"input": part.input, "expected": part.expected, "ties": part.ties}


def _small() -> Iterator[tuple[Graph, Iterable[Part]]]:
    rng = Random(0)
    larger = [G for G in traps() if len(G) <= LARGEST] + cases(7, LARGEST, False, 50, 0)
    for G in (numbered(G, first=1) for G in all_graphs(6) + larger):
        operators = operator_parts(G, rng) if len(G) > 6 else ()
        yield G, chain(_numbers(G), _bounds(G), _colorings(G, rng), _moves(G, rng), operators)


def _large(n: int) -> Iterator[tuple[Graph, Iterable[Part]]]:
    for problem in PROBLEMS:
        for family in families(problem):
            case = large_case(problem, family, n, seed=0, high=True)
            yield numbered(case.G, first=1), [Part(problem, {}, {"value": case.optimum(problem)})]
    rng = Random(n)
    for family in "cliques", SPARSE, DENSE:
        G = numbered(large_case(CONNECTED_GRUNDY, family, n, seed=0, high=False).G, first=1)
        x = close_keys(rng.sample(list(G), n))
        close = Part("decoder", {"keys": as_list(G, x)}, _colored(G, decode(G, x)))
        yield G, [*_bounds(G), *_colorings(G, rng), close]


def _numbers(G: Graph) -> Iterator[Part]:
    for problem in PROBLEMS:
        if problem != CONNECTED_GRUNDY or is_connected(G):
            yield Part(problem, {}, {"value": optimum(G, problem).value})


def _bounds(G: Graph) -> Iterator[Part]:
    expected: dict[str, Any] = dict(bounds(G))
    expected["psi_by_vertex"] = psi_values(numbered(G))
    yield Part("bounds", {}, expected)
    if not is_connected(G):
        yield Part("connect", {}, {"added_edges": list(map(list, connecting_edges(G)))})


def _colored(G: Graph, c: Coloring) -> dict[str, Any]:
    return {"order": list(c), "coloring": as_list(G, c), "value": max(c.values())}


def _colorings(G: Graph, rng: Random) -> Iterator[Part]:
    order = rng.sample(list(G), len(G))
    yield Part("first-fit", {"order": order}, _colored(G, first_fit(G, order)))
    x = {v: key / 1000 for v, key in zip(G, rng.sample(range(1000), len(G)), strict=True)}
    yield Part("decoder", {"keys": as_list(G, x)}, _colored(G, decode(G, x)))
    if is_connected(G):
        yield Part(
            "connected-decoder", {"keys": as_list(G, x)}, _colored(G, decode_connected(G, x))
        )


def _moves(G: Graph, rng: Random) -> Iterator[Part]:
    if len(G) < 5 or not is_connected(G):
        return
    S = sequence(G, encode(rng.sample(list(G), len(G))), connected=True)
    p = moves.positions(S)
    f = moves.first_neighbor_positions(G, p)
    fc = moves.earlier_neighbor_counts(G, p)
    pairs = [(v, u) for v in G for u in G[v]]
    for v, u in rng.sample(pairs, MOVES_PER_GRAPH):
        if p[u] < p[v]:
            connected = moves.can_move_left(f, p, u, v)
        else:
            connected = moves.can_move_right(G, f, fc, p, u, v)
        moved = _colored(G, first_fit(G, moves.move(S, v, p[u])))
        input = {"order": S, "vertex": v, "neighbor": u}
        yield Part("move", input, moved | {"connected": connected})
