"""Making a disconnected graph connected. Carvalho et al. (2024), Section 5.1.1."""

from itertools import pairwise

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Edge, Graph, Order
from grundy_ref.core.preconditions import checked

DISCONNECTED = (
    "the graph is disconnected, so it has no connected order; "
    "--connect (connect=True) joins its components first"
)


def check_all_reached(G: Graph, sequence: Order) -> None:
    """Raise an InputError if a connected sequence ended before it had every vertex."""
    require(len(sequence) == len(G), "the graph is disconnected; see connect_components")


@checked()
def connecting_edges(G: Graph) -> list[Edge]:
    """The edges of a path through each component's first vertex of highest degree.

    A vertex's index is its position in G.

    >>> connecting_edges(nx.Graph(["ab", "bc", "de"]))
    [('b', 'd')]
    """
    index = {v: i for i, v in enumerate(G)}
    selected = [
        min(component, key=lambda v: (-len(G[v]), index[v]))
        for component in nx.connected_components(G)
    ]
    return list(pairwise(sorted(selected, key=index.__getitem__)))


@checked()
def connect_components(G: Graph) -> Graph:
    """A copy of G with the connecting edges.

    >>> list(connect_components(nx.empty_graph(3)).edges)
    [(0, 1), (1, 2)]
    """
    H = nx.Graph(G)
    H.add_edges_from(connecting_edges(G))
    return H
