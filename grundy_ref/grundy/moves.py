"""Moving one vertex of a sequence. Carvalho et al. (2024), Sections 4.1 and 4.2.

Positions count from 1, as there.

p[v] is the position of v in the sequence S, f[v] that of its first neighbor, and fc[v] counts its
neighbors before it.
"""

from typing import TypeAlias

from grundy_ref.core.graph import Graph, Order, Vertex
from grundy_ref.core.preconditions import checked, distinct_vertices
from grundy_ref.grundy.preconditions import (
    a_position,
    all_positions,
    first_neighbors,
    in_sequence,
    placed,
)

ByVertex: TypeAlias = dict[Vertex, int]


@checked(S=distinct_vertices, v=in_sequence, position=a_position)
def move(S: Order, v: Vertex, position: int) -> Order:
    """The sequence with v at `position` and the others in their old order. Section 4.1.

    >>> move(list("abcd"), "a", 3)
    ['b', 'c', 'a', 'd']
    """
    others = [u for u in S if u != v]
    return [*others[: position - 1], v, *others[position - 1 :]]


@checked(S=distinct_vertices)
def positions(S: Order) -> ByVertex:
    """p: the position of each vertex. Section 4.2.

    >>> positions(list("bac"))
    {'b': 1, 'a': 2, 'c': 3}
    """
    return {v: position for position, v in enumerate(S, 1)}


@checked(p=all_positions)
def first_neighbor_positions(G: Graph, p: ByVertex) -> ByVertex:
    """f: the position of each vertex's first neighbor, or |V| + 1 if it has none.

    >>> first_neighbor_positions(nx.path_graph("abc"), positions(list("bac")))
    {'a': 1, 'b': 2, 'c': 1}
    """
    return {v: min((p[u] for u in G[v]), default=len(G) + 1) for v in G}


@checked(p=all_positions)
def earlier_neighbor_counts(G: Graph, p: ByVertex) -> ByVertex:
    """fc: how many neighbors come before each vertex.

    >>> earlier_neighbor_counts(nx.path_graph("abc"), positions(list("bac")))
    {'a': 1, 'b': 0, 'c': 1}
    """
    return {v: sum(p[u] < p[v] for u in G[v]) for v in G}


@checked(p=all_positions, f=first_neighbors, u=placed("before"))
def can_move_left(f: ByVertex, p: ByVertex, u: Vertex, v: Vertex) -> bool:
    """Whether the sequence stays connected if v moves to its earlier neighbor u. Proposition 7.

    >>> p = positions(list("abc"))
    >>> can_move_left(first_neighbor_positions(nx.path_graph("abc"), p), p, "b", "c")
    False
    """
    return f[v] < p[u] or p[u] == 1


@checked(p=all_positions, f=first_neighbors, u=placed("after"))
def can_move_right(G: Graph, f: ByVertex, fc: ByVertex, p: ByVertex, u: Vertex, v: Vertex) -> bool:
    """Whether the sequence stays connected if v moves to its later neighbor u. Proposition 8.

    As its proof says but its statement does not, the second vertex may become the first.

    >>> G, p = nx.path_graph("abc"), positions(list("abc"))
    >>> f, fc = first_neighbor_positions(G, p), earlier_neighbor_counts(G, p)
    >>> can_move_right(G, f, fc, p, "b", "a"), can_move_right(G, f, fc, p, "c", "b")
    (True, False)
    """
    return all(
        f[w] < p[v] or (f[w] == p[v] and fc[w] > 1) or (p[v] == 1 and p[w] == 2)
        for w in G[v]
        if p[v] + 1 <= p[w] <= p[u]
    )
