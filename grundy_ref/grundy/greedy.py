"""Greedy orders and the warm start. Carvalho et al. (2024), Section 5.2 and Appendix A.

The paper gives no rule for ties; here they go to the vertex that comes first in G.

v[j] is the j-th vertex of the order, H is G without the vertices that are in the order, and Q has
their neighbors in H.
"""

from collections.abc import Callable, Mapping
from random import Random

from grundy_ref.chromatic.dsatur import dsatur_order
from grundy_ref.core.graph import Graph, Order, Vertex
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.core.run import Run, Solution, anytime
from grundy_ref.core.trace import trace
from grundy_ref.core.vertex_queue import VertexQueue
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.connecting import check_all_reached
from grundy_ref.grundy.telling import tell_greedy_coloring, tell_least_degree


@checked(G=nonempty_graph)
def connected_smallest_degree_first(G: Graph) -> Order:
    """Always the reached vertex of least degree among the vertices not yet taken (CMinDF).

    Algorithm 4, for a connected graph.

    >>> connected_smallest_degree_first(nx.Graph(["ab", "bc", "bd", "cd", "de"]))
    ['a', 'b', 'c', 'd', 'e']
    """
    index = {v: i for i, v in enumerate(G)}
    reached = dict.fromkeys(G, False)  # 1
    Q = []  # 2
    H = {u: set(G[u]) for u in G}  # 3
    v = {1: min(H, key=lambda u: len(H[u]))}  # 4
    Q.append(v[1])  # 5
    reached[v[1]] = True  # 6
    j = 1  # 7
    while Q:  # 8
        v[j] = min(Q, key=lambda u: (len(H[u]), index[u]))  # 9
        tell_least_degree(j, v[j], Q, H)
        for u in G[v[j]]:  # 10; those that have left H are reached
            if not reached[u]:  # 11
                Q.append(u)  # 12
                reached[u] = True  # 13
        _delete(H, v[j])  # 14
        Q.remove(v[j])  # 15
        j += 1  # 16
    check_all_reached(G, list(v.values()))
    return list(v.values())  # 17


def _delete(H: dict[Vertex, set[Vertex]], v: Vertex) -> None:
    for u in H.pop(v):
        H[u].remove(v)


@checked(G=nonempty_graph)
def connected_maximum_degree_first(G: Graph) -> Order:
    """Always the vertex of highest degree that has a neighbor already taken (CMDF).

    >>> connected_maximum_degree_first(nx.Graph(["ab", "bc", "bd", "cd", "de"]))
    ['b', 'd', 'c', 'a', 'e']
    """
    index = {v: i for i, v in enumerate(G)}
    v_1 = max(G, key=G.degree)
    Q = VertexQueue()
    Q.enqueue(v_1, G.degree(v_1), -index[v_1])
    reached = {v_1}
    sequence = []
    while Q:
        v = Q.dequeue()
        sequence.append(v)
        for u in G[v]:
            if u not in reached:
                Q.enqueue(u, G.degree(u), -index[u])
                reached.add(u)
    check_all_reached(G, sequence)
    return sequence


@checked()
def smallest_degree_first(G: Graph) -> Order:
    """Algorithm 4 without connectivity: every vertex is in Q from the start.

    >>> smallest_degree_first(nx.Graph(["ab", "bc", "bd", "cd", "de"]))
    ['a', 'e', 'b', 'c', 'd']
    """
    degree_in_H = dict(G.degree)
    Q = VertexQueue()
    for v in G:
        Q.enqueue(v, -degree_in_H[v])
    sequence = []
    while Q:
        sequence.append(Q.dequeue())
        for u in G[sequence[-1]]:
            if u in Q:
                degree_in_H[u] -= 1
                Q.enqueue(u, -degree_in_H[u])
    return sequence


@checked()
def maximum_degree_first(G: Graph) -> Order:
    """The vertices by falling degree.

    >>> maximum_degree_first(nx.path_graph("abc"))
    ['b', 'a', 'c']
    """
    return sorted(G, key=G.degree, reverse=True)


# On a connected graph DSatur's order is connected: some neighbor always has a saturation above 0.
CONNECTED_ORDERS: dict[str, Callable[[Graph], Order]] = {
    "connected smallest-degree first": connected_smallest_degree_first,
    "connected maximum-degree first": connected_maximum_degree_first,
    "DSatur": dsatur_order,
}
PLAIN_ORDERS: dict[str, Callable[[Graph], Order]] = {
    "smallest-degree first": smallest_degree_first,
    "maximum-degree first": maximum_degree_first,
    "DSatur": dsatur_order,
}


@anytime
def greedy(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    connected_orders: Mapping[str, Callable[[Graph], Order]] = CONNECTED_ORDERS,
) -> Solution | None:
    """The best of the three greedy orders, which is also the formulations' warm start.

    `connected_orders` lets the fast path stand in for the rules for Γc.

    >>> greedy(nx.cycle_graph(5), 0, Run()).value
    3
    """
    for rule, make_order in (connected_orders if connected else PLAIN_ORDERS).items():
        trace("greedy", rule=rule, coloring={})
        order = make_order(G)
        colors = first_fit(G, order)
        tell_greedy_coloring(G, rule, order, colors)
        run.offer(colors, order)
        run.check()
    return run.best
