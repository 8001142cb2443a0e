"""The four numbers by trying everything."""

from collections.abc import Iterator

from grundy_ref.core.errors import TooLargeError, require
from grundy_ref.core.graph import Coloring, Graph, Order, number_of_colors
from grundy_ref.core.preconditions import checked
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    ORDER_PROBLEMS,
    check_problem,
)
from grundy_ref.definitions.first_fit import color_vertex

MAX_VERTICES = 10  # 3.6 million orders


def first_fit_colorings(G: Graph, connected: bool, colors: Coloring) -> Iterator[Coloring]:
    """First-fit along every order, or each `connected` one, that begins as the keys of `colors`."""
    if len(colors) == len(G):
        yield colors
    for v in G:
        if v not in colors and (not connected or not colors or any(u in colors for u in G[v])):
            yield from first_fit_colorings(G, connected, colors | {v: color_vertex(G, v, colors)})


def proper_colorings(G: Graph, uncolored: Order, colors: Coloring) -> Iterator[Coloring]:
    """Every partition into independent sets that extends `colors` to `uncolored`, once."""
    if not uncolored:
        yield colors
        return
    v, *rest = uncolored
    for color in range(1, number_of_colors(colors) + 2):
        if all(colors.get(u) != color for u in G[v]):
            yield from proper_colorings(G, rest, colors | {v: color})


def _every_color_has_a_b_vertex(G: Graph, c: Coloring) -> bool:
    k = number_of_colors(c)
    return len({c[v] for v in G if len({c[u] for u in G[v]}) == k - 1}) == k


@checked()
def all_colorings(G: Graph, problem: str) -> Iterator[Coloring]:
    """Every feasible coloring for `problem`, some many times.

    For the Grundy problems the keys are the order.

    >>> sorted({max(c.values()) for c in all_colorings(nx.cubical_graph(), "b-coloring")})
    [2, 4]
    """
    check_problem(problem)
    if len(G) > MAX_VERTICES:
        raise TooLargeError(
            f"brute force takes up to {MAX_VERTICES} vertices, not {len(G)}; use the method exact"
        )
    if problem in ORDER_PROBLEMS:
        return first_fit_colorings(G, problem == CONNECTED_GRUNDY, {})
    colorings = proper_colorings(G, list(G), {})
    if problem == B_COLORING:
        return (c for c in colorings if _every_color_has_a_b_vertex(G, c))
    return colorings


@checked()
def brute_force(G: Graph, problem: str) -> int:
    """The optimum of `problem`.

    >>> [brute_force(nx.path_graph(4), problem) for problem in ("grundy", "connected-grundy")]
    [3, 2]
    """
    values = set(map(number_of_colors, all_colorings(G, problem)))
    require(values, "a disconnected graph has no connected order")
    return min(values) if problem == CHROMATIC else max(values)
