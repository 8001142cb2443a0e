"""The connected smallest-degree-first order with a heap."""

from heapq import heappop, heappush

from grundy_ref.core.graph import Graph, Order
from grundy_ref.grundy.greedy import CONNECTED_ORDERS


def _smallest_degree_first(G: Graph) -> Order:
    """A vertex enters the heap again whenever its degree falls; its older entries are skipped."""
    degree = dict(G.degree)
    heap = [min((d, v) for v, d in degree.items())]
    order = []
    while heap:
        _, v = heappop(heap)
        if degree.pop(v, None) is not None:
            order.append(v)
            for u in G[v]:
                if u in degree:
                    degree[u] -= 1
                    heappush(heap, (degree[u], u))
    return order


FAST_ORDERS = CONNECTED_ORDERS | {"connected smallest-degree first": _smallest_degree_first}
