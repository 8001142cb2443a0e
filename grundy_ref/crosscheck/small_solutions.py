"""Every solution of a small graph on 0 to n - 1, as a formulation's `start` takes it."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from grundy_ref.core.graph import Coloring, Graph, Order
from grundy_ref.core.problems import B_COLORING, GRUNDY
from grundy_ref.definitions.first_fit import color_vertex


def solutions(G: Graph, problem: str) -> Iterator[tuple[int, tuple[Any, ...]]]:
    """Each with its number of colors.

    >>> sorted(value for value, _ in solutions(nx.path_graph(4), "grundy"))
    [2, 2, 3, 3]
    """
    N = {v: set(G[v]) for v in G}  # quicker to read than G
    if problem == GRUNDY:
        for classes in _grundy_colorings(N, frozenset(G), {}):
            yield len(classes), ([v for U in classes for v in U],)
    elif problem == B_COLORING:
        for c in _proper_colorings(N, {}):
            colors = set(c.values())
            is_b = {v for v in N if len({c[u] for u in N[v]}) == len(colors) - 1}
            for b_vertices in product(*([v for v in is_b if c[v] == i] for i in colors)):
                yield len(colors), (c, b_vertices)
    else:
        for c in _connected_orders(N, {}):
            yield max(c.values()), (list(c),)


def _grundy_colorings(
    N: dict[int, set[int]], left: frozenset[int], known: dict[frozenset[int], list[list[Order]]]
) -> list[list[Order]]:
    """Each class is a maximal independent set of the vertices that are left."""
    if left and left not in known:
        independent: list[Order] = [[]]
        for v in sorted(left):
            independent += [[*U, v] for U in independent if N[v].isdisjoint(U)]
        known[left] = [
            [U, *rest]
            for U in independent
            if all(v in U or not N[v].isdisjoint(U) for v in left)
            for rest in _grundy_colorings(N, left.difference(U), known)
        ]
    return known[left] if left else [[]]


def _proper_colorings(N: dict[int, set[int]], c: Coloring) -> Iterator[Coloring]:
    """One for each partition."""
    if (v := len(c)) == len(N):
        yield c
        return
    for color in range(1, max(c.values(), default=0) + 2):
        if all(c.get(u) != color for u in N[v]):
            yield from _proper_colorings(N, c | {v: color})


def _connected_orders(N: dict[int, set[int]], c: Coloring) -> Iterator[Coloring]:
    """First-fit along each."""
    if len(c) == len(N):
        yield c
    for v in N:
        if v not in c and (not c or not N[v].isdisjoint(c)):
            yield from _connected_orders(N, c | {v: color_vertex(N, v, c)})
