"""The graphs on which an implementation is tried. Their vertices are 0 to n - 1."""

from collections.abc import Iterator
from functools import cache
from random import Random

import networkx as nx

from grundy_ref import generators
from grundy_ref.core.graph import Graph, graph_from_edges, numbered
from grundy_ref.formats.graph6 import graph6_text, parse_graph6

ALL_UP_TO = 6  # vertices
COPIES = {3: 6, 4: 6, 5: 2, 6: 1}  # relabelled, of each graph with so many vertices
RANDOM_CLASSES = (
    generators.random_graph,
    generators.geometric_graph,
    generators.random_graph,
    generators.bipartite_graph,
    generators.bipartite_complement_graph,
)


def all_graphs(most_vertices: int) -> list[Graph]:
    """Every graph with 1 to `most_vertices` vertices, at most 7, up to isomorphism.

    >>> len(all_graphs(4))
    18
    """
    return [numbered(G) for G in _atlas() if 1 <= len(G) <= most_vertices]


@cache
def _atlas() -> list[Graph]:
    return list(nx.graph_atlas_g())


def relabelled(G: Graph, rng: Random) -> Graph:
    """An isomorphic copy with the vertices in a random order."""
    return numbered(graph_from_edges(rng.sample(list(G), len(G)), G.edges))


def traps() -> list[Graph]:
    """Graphs on which a known mistake shows."""
    P3, P4 = nx.path_graph(3), nx.path_graph(4)
    found = [
        # The connected formulation by representatives, as printed and with one repair.
        graph_from_edges(range(4), [(3, 0), (0, 1), (1, 2)]),
        nx.cycle_graph(6),
        # χb is not the maximum over the components.
        nx.disjoint_union(P3, P4),
        nx.disjoint_union_all([P3] * 3),
        # b-colorings with 2 and 4 colors, and none with 3; then with 2 and 5.
        nx.cubical_graph(),
        generators.crown_graph(4),
        generators.crown_graph(5),
        # χb is below m although the graph is regular.
        nx.petersen_graph(),
        # DSatur needs a color too many, however it breaks its last ties.
        parse_graph6("GdxPZ?"),
        # One order in many reaches the Grundy number.
        generators.binomial_tree(3),
        generators.binomial_tree(4),
        # χ is above the clique number.
        nx.complement(nx.cycle_graph(7)),
        generators.mycielski_graph(3),
    ]
    return list(map(numbered, found))


def cases(
    min_vertices: int,
    max_vertices: int,
    connected: bool,
    random_cases: int,
    seed: int,
    copies: bool = True,
    all_up_to: int = ALL_UP_TO,
) -> list[Graph]:
    """Corner cases, all small graphs, relabelled copies, traps and random graphs, by size.

    >>> [G.number_of_edges() for G in cases(1, 3, True, 0, 0)]
    [0, 1, 2, 3, 2, 2]
    """
    unique: dict[str, Graph] = {}
    for G in _candidates(
        min_vertices, max_vertices, connected, random_cases, copies, all_up_to, Random(seed)
    ):
        if min_vertices <= len(G) <= max_vertices and (not connected or is_connected(G)):
            unique.setdefault(graph6_text(G), G)
    return sorted(unique.values(), key=len)


def is_connected(G: Graph) -> bool:
    """Unlike networkx, this accepts the graph without vertices."""
    return not G or bool(nx.is_connected(G))


def _candidates(
    smallest: int,
    largest: int,
    connected: bool,
    random_cases: int,
    copies: bool,
    all_up_to: int,
    rng: Random,
) -> Iterator[Graph]:
    for n in [*range(min(largest, 7) + 1), largest]:
        yield from (nx.empty_graph(n), nx.path_graph(n), nx.complete_graph(n))
    small = all_graphs(min(largest, all_up_to))
    yield from small
    yield from (relabelled(G, rng) for G in small for _ in range(COPIES.get(len(G), 0) * copies))
    for G in traps():
        yield from (G, relabelled(G, rng))
    sizes = range(max(smallest, all_up_to + 1), largest + 1)
    for _ in range(random_cases if sizes else 0):
        yield random_case(rng.choice(sizes), connected, rng)


def random_case(n: int, connected: bool, rng: Random) -> Graph:
    """A graph of one of the papers' random classes, in a random numbering."""
    make = rng.choice(RANDOM_CLASSES)
    G = make(n, rng.uniform(0.2, 0.8), rng.getrandbits(32))
    while connected and not is_connected(G):
        G.add_edge(*(min(part) for part in list(nx.connected_components(G))[:2]))
    return relabelled(G, rng)
