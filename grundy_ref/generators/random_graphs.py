"""The four random classes of the Grundy and b-coloring papers, and the flat graphs of Lewis."""

import math
from itertools import combinations
from random import Random

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Edge, Graph, check_size, graph_from_edges, numbered
from grundy_ref.core.numbers import with_plain_numbers


def _check(n: int, p: float, density: float) -> None:
    require(n >= 0, "the number of vertices cannot be negative")
    require(0 <= p <= 1, f"the probability must be from 0 to 1, not {p}")
    check_size(n)
    check_size(n, round(density * n * (n - 1) / 2))


@with_plain_numbers
def random_graph(n: int, p: float, seed: int = 0) -> Graph:
    """Each pair of the n vertices is an edge with probability p, drawn with `seed`.

    >>> random_graph(5, 1.0).number_of_edges()
    10
    """
    _check(n, p, p)
    return numbered(nx.fast_gnp_random_graph(n, p, seed=Random(seed)), first=1)


@with_plain_numbers
def geometric_graph(n: int, distance: float, seed: int = 0) -> Graph:
    """n points of the unit square, drawn with `seed`, adjacent if at most `distance` apart.

    >>> geometric_graph(5, 1.5).number_of_edges()
    10
    """
    require(distance >= 0, "the distance cannot be negative")
    _check(n, 1, min(1, 2 * min(distance, 1) ** 2))
    rng = Random(seed)
    points = sorted((rng.random(), rng.random(), v) for v in range(1, n + 1))
    G = graph_from_edges(range(1, n + 1), [])
    for i, (x, y, v) in enumerate(points):
        for j in range(i + 1, n):
            x2, y2, u = points[j]
            if x2 - x > distance:
                break
            if math.hypot(x2 - x, y2 - y) <= distance:
                G.add_edge(v, u)
    return numbered(G, first=1)


@with_plain_numbers
def bipartite_graph(n: int, p: float, seed: int = 0) -> Graph:
    """n vertices in two halves; a pair across is an edge with probability p, drawn with `seed`.

    >>> bipartite_graph(5, 1.0).number_of_edges()
    6
    """
    _check(n, p, p / 2)
    return numbered(nx.bipartite.random_graph(n // 2, n - n // 2, p, seed=Random(seed)), first=1)


@with_plain_numbers
def bipartite_complement_graph(n: int, p: float, seed: int = 0) -> Graph:
    """The complement of `bipartite_graph` with the same n, p and `seed`.

    >>> bipartite_complement_graph(5, 1.0).number_of_edges()
    4
    """
    _check(n, p, 1 - p / 2)
    return numbered(nx.complement(bipartite_graph(n, p, seed)), first=1)


@with_plain_numbers
def flat_graph(n: int, k: int, p: float, seed: int = 0) -> Graph:
    """k hidden classes of equal size, with a share p of the edges between each two of them.

    There are n vertices, and `seed` fixes the draw. Lewis (2015), Section 3.1.
    The edges between two classes are spread evenly over their
    vertices, so that degrees do not give the classes away. They vary less than in his Table 1,
    whose graphs come from another generator.

    >>> {d for _, d in flat_graph(12, 3, 0.5).degree}
    {4}
    """
    _check(n, p, p)
    require(k in range(1, n + 1), "a flat graph needs from 1 to n classes")
    rng = Random(seed)
    shuffled = rng.sample(range(1, n + 1), n)
    G = graph_from_edges(range(1, n + 1), [])
    for A, B in combinations([shuffled[i::k] for i in range(k)], 2):
        count = math.floor(p * len(A) * len(B) + rng.random())  # p·|A|·|B| on average
        G.add_edges_from(_even_edges(rng.sample(A, len(A)), rng.sample(B, len(B)), count, rng))
    return numbered(G, first=1)


def _even_edges(A: list[int], B: list[int], count: int, rng: Random) -> list[Edge]:
    """Each vertex of A in turn takes its share from the least used vertices of B."""
    load = dict.fromkeys(B, 0)
    edges = []
    for i, u in enumerate(A):
        share = count // len(A) + (i < count % len(A))
        for v in sorted(B, key=lambda v: (load[v], rng.random()))[:share]:
            load[v] += 1
            edges.append((u, v))
    return edges
