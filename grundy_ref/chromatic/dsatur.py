"""DSatur, and its k-limited form that starts a population. Lewis (2015), Sections 2 and 3.

c is a coloring, k the number of colors, and Q the vertices that still wait for one.
"""

from collections.abc import Mapping

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.core.preconditions import checked, partial_coloring
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.trace import trace, trace_first_fit
from grundy_ref.core.vertex_queue import VertexQueue
from grundy_ref.definitions.first_fit import color_vertex


@checked()
def dsatur(G: Graph, k: int | None = None, tie: Mapping[Vertex, float] | None = None) -> Coloring:
    """First-fit, always on the vertex that sees the most colors; listed in that order.

    Ties go to the largest degree, or to the largest `tie` if that is given, and then to the first
    vertex. With `k`, a vertex that sees all k colors stays without one.

    >>> dsatur(nx.path_graph("abcd"))
    {'b': 1, 'c': 2, 'a': 2, 'd': 1}
    """
    tie = tie or dict(G.degree)
    seen: dict[Vertex, set[int]] = {v: set() for v in G}  # its size is the vertex's saturation
    Q = VertexQueue()
    for v in G:
        Q.enqueue(v, 0, tie[v])
    c: Coloring = {}
    while Q:
        v = Q.dequeue()  # the highest saturation
        if len(seen[v]) == k:  # no color is free
            trace("saturated", vertex=v, k=k)
            continue
        c[v] = color_vertex(G, v, c)
        trace("saturation", vertex=v, seen=seen[v], color=c[v], coloring=c)
        for u in G[v]:
            if u in Q and c[v] not in seen[u]:
                seen[u].add(c[v])
                Q.enqueue(u, len(seen[u]), tie[u])
    return c


@checked()
def dsatur_order(G: Graph) -> Order:
    """The order in which DSatur colors.

    >>> dsatur_order(nx.path_graph("abcd"))
    ['b', 'c', 'a', 'd']
    """
    return list(dsatur(G))


@checked()
def k_limited_dsatur(G: Graph, k: int, rng: Seed = None, by_degree: bool = False) -> Coloring:
    """DSatur with k colors; vertices without a free color get a random one. Section 3.

    Ties in saturation are broken at random, for diversity, or `by_degree` first.

    >>> sorted(set(k_limited_dsatur(nx.complete_graph(5), 3, rng=0).values()))
    [1, 2, 3]
    """
    rng = random_from(rng)
    tie = {v: rng.random() for v in G}
    if by_degree:
        tie = {v: d + tie[v] for v, d in G.degree}
    return assign_uncolored(G, dsatur(G, k, tie), k, rng)


@checked()
def k_limited_first_fit(G: Graph, k: int, rng: Seed = None) -> Coloring:
    """First-fit with k colors along a random order, from which TabuCol alone starts.

    >>> sorted(set(k_limited_first_fit(nx.complete_graph(5), 3, rng=0).values()))
    [1, 2, 3]
    """
    rng = random_from(rng)
    c: Coloring = {}
    for v in rng.sample(list(G), len(G)):
        if (color := color_vertex(G, v, c)) <= k:
            c[v] = color
    trace_first_fit(G, "random, less the vertices that find no free color", c, c)
    return assign_uncolored(G, c, k, rng)


@checked(partial=partial_coloring)
def assign_uncolored(G: Graph, partial: Coloring, k: int, rng: Seed = None) -> Coloring:
    """Complete a coloring with random colors.

    >>> assign_uncolored(nx.path_graph("ab"), {"b": 1}, 3, rng=0)
    {'a': 2, 'b': 1}
    """
    rng = random_from(rng)
    c = {v: partial[v] if v in partial else rng.randint(1, k) for v in G}
    trace("uncolored", vertices=(v for v in G if v not in partial), coloring=c)
    return c
