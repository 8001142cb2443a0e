"""Graph types, the one check of a caller's graph, and vertex numbering."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any, TypeAlias

import networkx as nx

from grundy_ref.core.errors import InputError, TooLargeError, require

Graph: TypeAlias = nx.Graph
Vertex: TypeAlias = Any  # any hashable label
Edge: TypeAlias = tuple[Vertex, Vertex]
Coloring: TypeAlias = dict[Vertex, int]
Order: TypeAlias = list[Vertex]

MAX_VERTICES = 50_000
MAX_EDGES = 10_000_000


def check_size(vertices: int, edges: int = 0) -> None:
    """Refuse a graph beyond the limits that hold for every method."""
    for count, limit, noun in (vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges"):
        if count > limit:
            raise TooLargeError(f"{count:,} {noun} are over the limit of {limit:,} for any method")


def check_graph(G: Graph) -> None:
    """Raise an InputError unless G is an undirected networkx graph without loops."""
    require(
        isinstance(G, nx.Graph),
        f"expected a networkx graph, not {type(G).__name__}; "
        "use grundy_ref.read_graph(path), grundy_ref.generate(name) or networkx.Graph(edges)",
    )
    require(not G.is_directed(), "the graph is directed; convert it with G.to_undirected()")
    check_size(len(G))
    check_size(0, sum(len(neighbors) for _, neighbors in G.adjacency()) // 2)
    for v in nx.nodes_with_selfloops(G):
        raise InputError(
            f"vertex {v!r} has a loop, so no coloring is proper; "
            "remove loops with G.remove_edges_from(list(networkx.selfloop_edges(G)))"
        )


def graph_from_edges(vertices: Iterable[Vertex], edges: Iterable[Edge]) -> Graph:
    """A simple graph whose vertices keep the given order."""
    G = nx.Graph()
    G.add_nodes_from(vertices)
    G.add_edges_from(edges)
    return G


def numbered(G: Graph, first: int = 0) -> Graph:
    """A simple copy of G with its vertices numbered in their order, and neighbors ascending.

    Nothing that runs on the copy can depend on labels, hashes or the order of the edges.

    >>> list(numbered(nx.Graph(["ca", "ab"]), first=1).edges)
    [(1, 2), (2, 3)]
    """
    number = {v: i for i, v in enumerate(G, first)}
    edges = ((i, j) for v, i in number.items() for j in sorted([number[u] for u in G[v]]) if i < j)
    return graph_from_edges(number.values(), edges)


def max_degree(G: Graph) -> int:
    """Δ(G), and 0 without vertices.

    >>> max_degree(nx.star_graph(3))
    3
    """
    return max((d for _, d in G.degree), default=0)


def anti_neighborhood(G: Graph, v: Vertex) -> list[Vertex]:
    """The vertices other than v that are not adjacent to v.

    >>> anti_neighborhood(nx.path_graph("abcd"), "a")
    ['c', 'd']
    """
    return [u for u in G if u != v and not G.has_edge(u, v)]


def number_of_colors(coloring: Coloring) -> int:
    """How many different colors are used.

    >>> number_of_colors({"a": 1, "b": 5, "c": 1})
    2
    """
    return len(set(coloring.values()))


def renumbered_colors(coloring: Coloring, first: int) -> Coloring:
    """The same classes in the same order, numbered from `first` without gaps.

    >>> renumbered_colors({"a": 5, "b": 2, "c": 5}, first=1)
    {'a': 2, 'b': 1, 'c': 2}
    """
    rank = {color: i for i, color in enumerate(sorted(set(coloring.values())), first)}
    return {v: rank[color] for v, color in coloring.items()}


def fingerprint(G: Graph) -> str:
    """A hash of the labels and edges that ignores the order in which they were listed.

    >>> fingerprint(nx.Graph([(1, 2), (2, 3)])) == fingerprint(nx.Graph([(3, 2), (1, 2)]))
    True
    """
    adjacency = sorted([str(v), sorted(map(str, G[v]))] for v in G)
    return hashlib.sha256(json.dumps(adjacency).encode()).hexdigest()[:16]
