"""The first-fit heuristic."""

from collections.abc import Iterable

from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.preconditions import checked, distinct_vertices


def color_vertex(G: Graph, v: Vertex, colors: Coloring) -> int:
    """The lowest color, from 1, that no neighbor of `v` has in `colors`.

    >>> color_vertex(nx.path_graph("abc"), "b", {"a": 1, "c": 3})
    2
    """
    taken = {colors[u] for u in G[v] if u in colors}
    color = 1
    while color in taken:
        color += 1
    return color


@checked(order=distinct_vertices)
def first_fit(G: Graph, order: Iterable[Vertex]) -> Coloring:
    """Give each vertex of `order` in turn the lowest color that no earlier neighbor has.

    >>> first_fit(nx.path_graph("abcd"), "adbc")
    {'a': 1, 'd': 1, 'b': 2, 'c': 3}
    """
    colors: Coloring = {}
    for v in order:
        colors[v] = color_vertex(G, v, colors)
    return colors
