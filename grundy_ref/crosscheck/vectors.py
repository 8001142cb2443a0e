"""Language-neutral test vectors. Vertices are 1 to n; colorings and keys are lists in that order.

The kinds are described in docs/cross-checking.md.
"""

from collections.abc import Iterator
from itertools import chain
from random import Random
from typing import Any

from grundy_ref.api import bounds
from grundy_ref.core.graph import Coloring, Graph, numbered
from grundy_ref.core.problems import CONNECTED_GRUNDY, PROBLEMS
from grundy_ref.core.version import FORMAT
from grundy_ref.crosscheck.cases import all_graphs, cases, is_connected, traps
from grundy_ref.crosscheck.operator_vectors import Part, as_list, operator_parts
from grundy_ref.crosscheck.truth import optimum
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy import local_search
from grundy_ref.grundy.bounds import psi
from grundy_ref.grundy.connecting import connecting_edges
from grundy_ref.grundy.decoders import decode, decode_connected, encode, sequence

MOVES_PER_GRAPH = 4
LARGEST = 11  # vertices


def vectors() -> Iterator[dict[str, Any]]:
    """The vectors, the same on every call.

    >>> next(vectors())
    {'format': 1, 'id': 1, 'kind': 'grundy', 'graph': {'n': 1, 'edges': []}, 'input': {}, ...}
    """
    rng, count = Random(0), 0
    larger = [G for G in traps() if len(G) <= LARGEST] + cases(7, LARGEST, False, 50, 0)
    for G in (numbered(G, first=1) for G in all_graphs(6) + larger):
        graph = {"n": len(G), "edges": [list(edge) for edge in G.edges]}
        operators = operator_parts(G, rng) if len(G) > 6 else ()
        for part in chain(_numbers(G), _bounds(G), _colorings(G, rng), _moves(G, rng), operators):
            count += 1
            head = {"format": FORMAT, "id": count, "kind": part.kind, "graph": graph}
            yield head | {"input": part.input, "expected": part.expected, "ties": part.ties}


def _numbers(G: Graph) -> Iterator[Part]:
    for problem in PROBLEMS:
        if problem != CONNECTED_GRUNDY or is_connected(G):
            yield Part(problem, {}, {"value": optimum(G, problem).value})


def _bounds(G: Graph) -> Iterator[Part]:
    expected: dict[str, Any] = dict(bounds(G))
    expected["psi_by_vertex"] = as_list(G, psi(G, expected["max_degree_plus_one"]))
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
    p = local_search.positions(S)
    f = local_search.first_neighbor_positions(G, p)
    fc = local_search.earlier_neighbor_counts(G, p)
    pairs = [(v, u) for v in G for u in G[v]]
    for v, u in rng.sample(pairs, MOVES_PER_GRAPH):
        if p[u] < p[v]:
            connected = local_search.can_move_left(f, p, u, v)
        else:
            connected = local_search.can_move_right(G, f, fc, p, u, v)
        moved = _colored(G, first_fit(G, local_search.move(S, v, p[u])))
        input = {"order": S, "vertex": v, "neighbor": u}
        yield Part("move", input, moved | {"connected": connected})
