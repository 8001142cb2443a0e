"""DSatur, and its k-limited form that starts a population. Lewis (2015), Sections 2 and 3."""

from random import Random

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.core.trace import trace
from grundy_ref.core.vertex_queue import VertexQueue
from grundy_ref.definitions.first_fit import color_vertex


def dsatur(G: Graph) -> Coloring:
    """First-fit, always on the vertex that sees the most colors; listed in that order.

    Ties go to the largest degree, then to the first vertex.

    >>> dsatur(nx.path_graph("abcd"))
    {'b': 1, 'c': 2, 'a': 2, 'd': 1}
    """
    return _saturate(G, len(G), dict.fromkeys(G, 0.0))


def dsatur_order(G: Graph) -> Order:
    """The order in which DSatur colors.

    >>> dsatur_order(nx.path_graph("abcd"))
    ['b', 'c', 'a', 'd']
    """
    return list(dsatur(G))


def k_limited_dsatur(G: Graph, k: int, rng: Random) -> Coloring:
    """DSatur with random ties and k colors; vertices without a free color get a random one.

    >>> sorted(set(k_limited_dsatur(nx.complete_graph(5), 3, Random(0)).values()))
    [1, 2, 3]
    """
    return assign_uncolored(G, _saturate(G, k, {v: rng.random() for v in G}), k, rng)


def assign_uncolored(G: Graph, partial: Coloring, k: int, rng: Random) -> Coloring:
    """Complete a coloring with random colors.

    >>> assign_uncolored(nx.path_graph("ab"), {"b": 1}, 3, Random(0))
    {'a': 2, 'b': 1}
    """
    trace("uncolored", vertices=[v for v in G if v not in partial])
    return {v: partial[v] if v in partial else rng.randint(1, k) for v in G}


def _saturate(G: Graph, k: int, tie: dict[Vertex, float]) -> Coloring:
    degree = dict(G.degree)
    seen: dict[Vertex, set[int]] = {v: set() for v in G}
    Q = VertexQueue()
    for v in G:
        Q.enqueue(v, 0, degree[v], tie[v])
    c: Coloring = {}
    while Q:
        v = Q.dequeue()
        if len(seen[v]) == k:  # no color is free
            continue
        c[v] = color_vertex(G, v, c)
        for u in G[v]:
            if u in Q and c[v] not in seen[u]:
                seen[u].add(c[v])
                Q.enqueue(u, len(seen[u]), degree[u], tie[u])
    return c
