"""Families and single graphs that graph theorists know by name."""

import math
from collections.abc import Callable
from itertools import combinations, product

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, check_size, graph_from_edges, numbered
from grundy_ref.generators.structured import MAX_EXPONENT

NAMED: dict[str, Callable[[], Graph]] = {
    "bull": nx.bull_graph,
    "chvatal": nx.chvatal_graph,
    "cube": nx.cubical_graph,
    "davis": nx.davis_southern_women_graph,
    "desargues": nx.desargues_graph,
    "diamond": nx.diamond_graph,
    "dodecahedron": nx.dodecahedral_graph,
    "florentine": nx.florentine_families_graph,
    "frucht": nx.frucht_graph,
    "heawood": nx.heawood_graph,
    "hoffman-singleton": nx.hoffman_singleton_graph,
    "house": nx.house_graph,
    "house-x": nx.house_x_graph,
    "icosahedron": nx.icosahedral_graph,
    "karate": nx.karate_club_graph,
    "krackhardt-kite": nx.krackhardt_kite_graph,
    "les-miserables": nx.les_miserables_graph,
    "moebius-kantor": nx.moebius_kantor_graph,
    "octahedron": nx.octahedral_graph,
    "pappus": nx.pappus_graph,
    "petersen": nx.petersen_graph,
    "sedgewick-maze": nx.sedgewick_maze_graph,
    "tetrahedron": nx.tetrahedral_graph,
    "truncated-cube": nx.truncated_cube_graph,
    "truncated-tetrahedron": nx.truncated_tetrahedron_graph,
    "tutte": nx.tutte_graph,
}


def multipartite_graph(*size: int) -> Graph:
    """Parts of these sizes, with all edges between different parts. One size n gives K(n).

    >>> print(multipartite_graph(3, 3), multipartite_graph(5), sep="\\n")
    Graph with 6 nodes and 9 edges
    Graph with 5 nodes and 10 edges
    """
    require(min(size, default=0) >= 1, "give the size of each part, 1 or more")
    check_size(sum(size))
    sizes = size if len(size) > 1 else [1] * size[0]
    check_size(0, (sum(sizes) ** 2 - sum(s * s for s in sizes)) // 2)
    return numbered(nx.complete_multipartite_graph(*sizes), first=1)


def kneser_graph(n: int, k: int) -> Graph:
    """The k-subsets of n things, adjacent if they are disjoint.

    >>> print(kneser_graph(5, 2))
    Graph with 10 nodes and 15 edges
    """
    require(1 <= k <= n, "need 1 <= k <= n")
    check_size(n)
    check_size(min(math.comb(n, k), 2**MAX_EXPONENT))
    check_size(0, math.comb(n, k) * math.comb(n - k, k) // 2)
    subsets = list(combinations(range(n), k))
    edges = ((A, B) for A in subsets for B in combinations(sorted(set(range(n)) - set(A)), k))
    return numbered(graph_from_edges(subsets, edges), first=1)


def rook_graph(rows: int, columns: int | None = None) -> Graph:
    """The squares of a board, adjacent within a row or a column."""
    return _board(nx.complete_graph, 1, rows, columns, lambda length: length - 1)


def grid_graph(rows: int, columns: int | None = None) -> Graph:
    """The squares of a board, adjacent if they share a side."""
    return _board(nx.path_graph, 1, rows, columns, lambda length: 2)


def torus_graph(rows: int, columns: int | None = None) -> Graph:
    """A grid whose rows and columns close to cycles."""
    return _board(nx.cycle_graph, 3, rows, columns, lambda length: 2)


def _board(
    line: Callable[[int], Graph],
    least: int,
    rows: int,
    columns: int | None,
    degree: Callable[[int], int],
) -> Graph:
    columns = rows if columns is None else columns
    require(min(rows, columns) >= least, f"the rows and the columns must be {least} or more")
    check_size(rows * columns, rows * columns * (degree(rows) + degree(columns)) // 2)
    return numbered(nx.cartesian_product(line(rows), line(columns)), first=1)


def hypercube_graph(dimension: int) -> Graph:
    """Binary words, adjacent if they differ in one place."""
    require(dimension >= 0, "the dimension cannot be negative")
    check_size(n := 2 ** min(dimension, MAX_EXPONENT))
    edges = ((word, word ^ 1 << i) for word in range(n) for i in range(dimension))
    return numbered(graph_from_edges(range(n), edges), first=1)


def paley_graph(q: int) -> Graph:
    """The field with q elements; two are adjacent if they differ by a square.

    >>> nx.is_isomorphic(paley_graph(9), rook_graph(3))
    True
    """
    wrong = "q must be a power of a prime, and 1 more than a multiple of 4"
    require(q >= 5 and q % 4 == 1, wrong)
    check_size(q, q * (q - 1) // 4)
    p = next(d for d in range(2, q + 1) if q % d == 0)
    degree = round(math.log(q, p))
    require(p**degree == q, wrong)
    field = list(product(range(p), repeat=degree))  # polynomials in x, the highest power first
    for x_to_the_degree in field:  # until the powers of x are all elements but 0
        powers = [field[1]]
        for _ in range(q - 1):
            top, *rest = *powers[-1], 0
            powers.append(
                tuple((a + top * b) % p for a, b in zip(rest, x_to_the_degree, strict=True))
            )
        if len(set(powers)) == q - 1 and powers[-1] == powers[0]:
            break
    squares = powers[:-1:2]
    edges = (
        (u, tuple((a + b) % p for a, b in zip(u, s, strict=True))) for u in field for s in squares
    )
    return numbered(graph_from_edges(field, edges), first=1)
