"""Making a failing graph as small as it can be."""

from collections.abc import Callable, Iterator

from grundy_ref.core.graph import Graph, graph_from_edges, numbered
from grundy_ref.crosscheck.cases import is_connected


def shrink(G: Graph, fails: Callable[[Graph], bool], connected: bool, min_vertices: int) -> Graph:
    """Delete a vertex or an edge for as long as the graph still fails.

    >>> print(shrink(nx.complete_graph(6), lambda G: any(nx.triangles(G).values()), True, 1))
    Graph with 3 nodes and 3 edges
    """
    while True:
        for H in _one_less(G):
            if len(H) >= min_vertices and (not connected or is_connected(H)) and fails(H):
                G = H
                break
        else:
            return G


def _one_less(G: Graph) -> Iterator[Graph]:
    for v in reversed(list(G)):
        kept = [u for u in G if u != v]
        yield numbered(graph_from_edges(kept, (edge for edge in G.edges if v not in edge)))
    for gone in G.edges:
        yield graph_from_edges(G, (edge for edge in G.edges if edge != gone))
