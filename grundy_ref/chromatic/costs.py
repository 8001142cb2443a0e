"""Cost functions of Lewis (2015), Section 2. Colorings may have clashes or be partial.

c gives each vertex its color, k is the number of colors, and U[i] is the class of color i.
"""

from grundy_ref.core.graph import Coloring, Edge, Graph, Vertex
from grundy_ref.core.preconditions import checked, partial_coloring


@checked(c=partial_coloring)
def color_classes(c: Coloring, k: int) -> dict[int, list[Vertex]]:
    """The partition U₁, ..., Uₖ of a k-coloring; a class may be empty.

    >>> color_classes({"a": 1, "b": 3, "c": 1}, 3)
    {1: ['a', 'c'], 2: [], 3: ['b']}
    """
    U: dict[int, list[Vertex]] = {i: [] for i in range(1, k + 1)}
    for v, i in c.items():
        U[i].append(v)
    return U


@checked(c=partial_coloring)
def f1(G: Graph, c: Coloring) -> float:
    """(1), to be maximized: the mean over the classes of their squared degree sum.

    >>> f1(nx.star_graph(3), {0: 1, 1: 2, 2: 2, 3: 2})
    9.0
    """
    classes = [[v for v in G if c.get(v) == i] for i in {c[v] for v in G if v in c}]
    return sum(sum(len(G[v]) for v in U) ** 2 for U in classes) / max(1, len(classes))


@checked(c=partial_coloring)
def f2(G: Graph, c: Coloring) -> int:
    """(2): the number of clashes. It is CNF of Aguilar-Canepa et al. (2021), Definition 5.

    >>> f2(nx.path_graph("abc"), {"a": 1, "b": 1, "c": 2})
    1
    """
    return len(clashing_edges(G, c))


@checked(c=partial_coloring)
def clashing_edges(G: Graph, c: Coloring) -> list[Edge]:
    """The edges whose ends have the same color.

    >>> clashing_edges(nx.path_graph("abc"), {"a": 1, "b": 1})
    [('a', 'b')]
    """
    return [(u, v) for u, v in G.edges if u in c and c[u] == c.get(v)]
