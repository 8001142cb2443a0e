"""From random keys to a coloring, and from a sequence back to keys.

Of two vertices with equal keys, the one that comes first in G is preferred.

x gives each vertex its key, S is a sequence of the vertices, and Q a queue by highest key.
"""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.core.preconditions import checked, distinct_vertices, nonempty_graph
from grundy_ref.core.trace import trace, trace_first_fit
from grundy_ref.core.vertex_queue import VertexQueue
from grundy_ref.definitions.first_fit import color_vertex, first_fit
from grundy_ref.grundy.connecting import check_all_reached
from grundy_ref.grundy.preconditions import keys
from grundy_ref.grundy.telling import tell_colored, tell_sequence

Keys: TypeAlias = Mapping[Vertex, float]

UNREACHED, REACHED = -1, 0


@checked(x=keys)
def decode(G: Graph, x: Keys) -> Coloring:
    """First-fit by falling key; the coloring lists the vertices in that order.

    Silva et al. (2024), Section 4: Algorithm 1 without connectivity.

    >>> decode(nx.path_graph("abc"), {"a": 0.9, "b": 0.1, "c": 0.5})
    {'a': 1, 'c': 1, 'b': 2}
    """
    colors = first_fit(G, sorted(G, key=x.__getitem__, reverse=True))
    trace_first_fit(G, "by falling key", colors, colors)
    return colors


@checked(G=nonempty_graph, x=keys)
def decode_connected(G: Graph, x: Keys) -> Coloring:
    """First-fit along the connected order that the keys prefer, listed in that order.

    Carvalho et al. (2024), Algorithm 1. Line 10 enqueues u, where the paper prints v.

    Figure 5. Its text gives the path f-e-c-a, and does not say where b and d hang.

    >>> x = {"a": 0.87, "b": 0.35, "c": 0.58, "d": 0.17, "e": 0.51, "f": 0.95}
    >>> decode_connected(nx.Graph(["fe", "ec", "ca", "ab", "ad"]), x)
    {'f': 1, 'e': 2, 'c': 1, 'a': 2, 'b': 1, 'd': 1}
    """
    index = {v: i for i, v in enumerate(G)}
    sequence = []
    colors = dict.fromkeys(G, UNREACHED)  # 1
    v = max(G, key=x.__getitem__)  # 2
    Q = VertexQueue()
    Q.enqueue(v, x[v], -index[v])  # 3
    trace("decode", vertex=v, keys=x, coloring=colors)
    while Q:  # 4
        v = Q.dequeue()  # 5
        colors[v] = color_vertex(G, v, colors)  # 6
        sequence.append(v)
        for u in G[v]:  # 7
            if colors[u] == UNREACHED:  # 8
                colors[u] = REACHED  # 9
                Q.enqueue(u, x[u], -index[u])  # 10
        tell_colored(G, v, colors, Q)
    check_all_reached(G, sequence)
    tell_sequence(sequence)
    return {v: colors[v] for v in sequence}  # 11


@checked(S=distinct_vertices)
def encode(S: Sequence[Vertex]) -> dict[Vertex, float]:
    """Evenly spaced keys that decode to the sequence S. The papers leave this step open.

    >>> encode("bca")
    {'b': 0.75, 'c': 0.5, 'a': 0.25}
    """
    return {v: (len(S) - i) / (len(S) + 1) for i, v in enumerate(S)}


@checked(G=nonempty_graph, x=keys)
def sequence(G: Graph, x: Keys, connected: bool) -> Order:
    """The order in which the decoder colors the vertices.

    >>> sequence(nx.path_graph("abc"), encode("acb"), connected=True)
    ['a', 'b', 'c']
    """
    return list(decode_connected(G, x) if connected else decode(G, x))
