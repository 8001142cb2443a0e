"""Kempe chains. Lewis (2015), Section 5 and Figure 8. The coloring may be partial.

c gives each vertex its color. A chain is given by a vertex v and a second color i.
"""

from grundy_ref.chromatic.preconditions import colored
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.preconditions import at_least, checked, partial_coloring
from grundy_ref.core.trace import trace


@checked(c=partial_coloring, v=colored)
def kempe_chain(G: Graph, c: Coloring, v: Vertex, i: int) -> list[Vertex]:
    """The component of v among the vertices with the colors c(v) and i.

    >>> kempe_chain(nx.path_graph("abcd"), {"a": 1, "b": 2, "c": 3, "d": 1}, "a", 2)
    ['a', 'b']
    """
    chain, reached = [v], {v}
    for u in chain:  # grows while it is read
        for w in G[u]:
            if w not in reached and c.get(w) in (c[v], i):
                chain.append(w)
                reached.add(w)
    return chain


@checked(c=partial_coloring, v=colored, i=at_least(1))
def kempe_interchange(G: Graph, c: Coloring, v: Vertex, i: int) -> Coloring:
    """The coloring with the two colors swapped on the Kempe chain of v.

    >>> kempe_interchange(nx.path_graph("abcd"), {"a": 1, "b": 2, "c": 3, "d": 1}, "a", 2)
    {'a': 2, 'b': 1, 'c': 3, 'd': 1}
    """
    chain = kempe_chain(G, c, v, i)
    swapped = c | {u: i if c[u] == c[v] else c[v] for u in chain}
    trace("kempe", old=c[v], color=i, vertices=chain, coloring=swapped)
    return swapped
