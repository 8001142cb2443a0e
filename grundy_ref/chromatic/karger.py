"""Random cuts. Aguilar-Canepa et al. (2021), Sections 3.3 and 4.1."""

import math
from collections.abc import Iterator
from random import Random
from typing import TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Edge, Graph, Vertex
from grundy_ref.core.run import Run

Cut: TypeAlias = tuple[set[Vertex], set[Vertex]]


def karger(G: Graph, rng: Random, apart: Edge | None = None) -> Cut:
    """Contract random edges until two super-vertices A and B are left. Algorithm 2 (1Karger).

    A strict cut keeps the two ends of the edge `apart` on different sides.

    >>> karger(nx.path_graph(4), Random(0), apart=(1, 2))
    ({0, 1}, {2, 3})
    """
    require(len(G) >= 2, "a cut needs two vertices")
    super_vertex = {v: {v} for v in G}
    picks = _picks(G, rng)
    remaining = len(G)
    while remaining > 2:  # 1
        u, v = next(picks)  # 2
        if u in super_vertex[v]:  # a loop of the contracted graph
            continue
        small, uv = sorted([super_vertex[u], super_vertex[v]], key=len)
        if apart is not None and all(end in small or end in uv for end in apart):
            continue
        uv |= small  # 3-8
        for w in small:
            super_vertex[w] = uv
        remaining -= 1
    A = super_vertex[next(iter(G))]  # 10
    return A, set(G) - A  # 11-12


def _picks(G: Graph, rng: Random) -> Iterator[Edge]:
    """The edges in random order; then random pairs, which a disconnected graph needs."""
    edges = list(G.edges)
    rng.shuffle(edges)
    yield from edges
    V = list(G)
    while True:
        yield rng.choice(V), rng.choice(V)


def cut_set(G: Graph, A: set[Vertex]) -> list[Edge]:
    """ct(A): the edges that leave A, with the end in A first. Definition 2.

    >>> cut_set(nx.path_graph("abc"), {"b"})
    [('b', 'a'), ('b', 'c')]
    """
    return [(u, v) for u in G if u in A for v in G[u] if v not in A]


def full_karger(G: Graph, rng: Random, apart: Edge | None = None, run: Run | None = None) -> Cut:
    """FullKarger: the smallest of n(n - 1)·ln n cuts, very likely a minimum cut. Section 3.3.

    >>> full_karger(nx.barbell_graph(3, 0), Random(0))
    ({0, 1, 2}, {3, 4, 5})
    """
    run = run or Run()
    n = len(G)
    smallest = karger(G, rng, apart)
    size = len(cut_set(G, smallest[0]))
    for _ in range(math.ceil(n * (n - 1) * math.log(n)) - 1):
        run.check()
        cut = karger(G, rng, apart)
        if (edges := len(cut_set(G, cut[0]))) < size:
            smallest, size = cut, edges
    return smallest
