"""Random cuts. Aguilar-Canepa et al. (2021), Sections 3.3 and 4.1.

A super-vertex is a set of merged vertices. N has each one's neighbors, with the number of parallel
edges to each, and its keys are the paper's V. A cut is the pair of its sides A and B.
"""

import math
from collections import Counter
from collections.abc import Callable
from random import Random
from typing import TypeAlias

from grundy_ref.chromatic.preconditions import two_vertices
from grundy_ref.core.deadline_graph import keep_time
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Edge, Graph, Vertex
from grundy_ref.core.preconditions import checked, distinct_vertices, nonempty_graph
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace, tracing

Cut: TypeAlias = tuple[set[Vertex], set[Vertex]]
SuperVertex: TypeAlias = frozenset[Vertex]
Multigraph: TypeAlias = dict[SuperVertex, Counter[SuperVertex]]
Contraction: TypeAlias = Callable[[Graph, Random, Edge | None], Cut]


@checked(apart=two_vertices)
def karger(G: Graph, rng: Seed = None, apart: Edge | None = None) -> Cut:
    """Contract random edges until two super-vertices A and B are left. Algorithm 2 (1Karger).

    A strict cut keeps the two ends of the edge `apart` on different sides.

    >>> karger(nx.path_graph(4), rng=0, apart=(1, 2))
    ({0, 1}, {2, 3})
    """
    rng = random_from(rng)
    N = multigraph(G)
    while len(N) > 2:  # 1-9
        u, v = pick(G, N, rng, apart)  # 2
        trace("contract", vertices=u, others=v)
        uv = u | v  # 3
        N[uv] = N[u] + N[v]  # 4
        del N[uv][u], N[uv][v]
        for neighbor, count in N[uv].items():  # 5-7
            N[neighbor][uv] = count  # 6
            del N[neighbor][u], N[neighbor][v]
        del N[u], N[v]  # 8
    V = _with_first_vertex_first(G, N)
    A = set(V[0])  # 10
    B = set(V[1])  # 11
    return A, B  # 12


def multigraph(G: Graph) -> Multigraph:
    """G with each vertex as a super-vertex of its own, and a count for each edge."""
    require(len(G) >= 2, "a cut needs two vertices")
    vertex = {v: frozenset([v]) for v in G}
    return {vertex[v]: Counter(vertex[u] for u in G[v]) for v in G}


@checked(apart=two_vertices)
def pick(
    G: Graph, N: Multigraph, rng: Seed = None, apart: Edge | None = None
) -> tuple[SuperVertex, SuperVertex]:
    """Pick(E): a uniformly random edge, or a random pair if no edge is left.

    >>> G = nx.path_graph("ab")
    >>> pick(G, multigraph(G), 1)
    (frozenset({'a'}), frozenset({'b'}))
    """
    rng = random_from(rng)
    keep_time(G)
    if apart is not None:
        return _pick_for_a_strict_cut(N, rng, apart)
    return _random_edge(N, rng) or _random_pair(N, list(N), rng)


def _random_edge(N: Multigraph, rng: Random) -> tuple[SuperVertex, SuperVertex] | None:
    """One end is drawn by its degree, and the other by its number of edges to that one."""
    degrees = [neighbors.total() for neighbors in N.values()]
    if not any(degrees):
        return None
    (u,) = rng.choices(list(N), degrees)
    (v,) = rng.choices(list(N[u]), list(N[u].values()))
    return u, v


def _random_pair(
    N: Multigraph, first_ends: list[SuperVertex], rng: Random
) -> tuple[SuperVertex, SuperVertex]:
    u = rng.choice(first_ends)
    return u, rng.choice([v for v in N if v != u])


def _pick_for_a_strict_cut(
    N: Multigraph, rng: Random, apart: Edge
) -> tuple[SuperVertex, SuperVertex]:
    """The ends of `apart` are never merged, so that it is in the cut; see the errata."""
    ends = [u for u in N if not u.isdisjoint(apart)]
    allowed = dict(N)
    for u in ends:
        allowed[u] = Counter({v: count for v, count in N[u].items() if v not in ends})
    return _random_edge(allowed, rng) or _random_pair(N, [u for u in N if u not in ends], rng)


def _with_first_vertex_first(G: Graph, N: Multigraph) -> list[SuperVertex]:
    """The paper does not say which side is A."""
    first_vertex = next(iter(G))
    return sorted(N, key=lambda side: first_vertex not in side)


@checked(A=distinct_vertices)
def cut_set(G: Graph, A: set[Vertex]) -> list[Edge]:
    """ct(A): the edges that leave A, with the end in A first. Definition 2.

    >>> cut_set(nx.path_graph("abc"), {"b"})
    [('b', 'a'), ('b', 'c')]
    """
    return [(u, v) for u in G if u in A for v in G[u] if v not in A]


@checked(G=nonempty_graph, apart=two_vertices)
def full_karger(
    G: Graph,
    rng: Seed = None,
    apart: Edge | None = None,
    run: Run | None = None,
    contract: Contraction = karger,
) -> Cut:
    """FullKarger: the smallest of n(n - 1)·ln n cuts, very likely a minimum cut. Section 3.3.

    `run` sets a deadline, and `contract` makes each of the cuts.

    >>> full_karger(nx.barbell_graph(3, 0), rng=0)
    ({0, 1, 2}, {3, 4, 5})
    """
    rng = random_from(rng)
    n = len(G)
    with tracing(None):
        smallest = contract(G, rng, apart)
        fewest_edges = len(cut_set(G, smallest[0]))
        for _ in range(1, math.ceil(n * (n - 1) * math.log(n))):
            if run:
                run.check()
            A, B = contract(G, rng, apart)
            if (edges := len(cut_set(G, A))) < fewest_edges:
                smallest, fewest_edges = (A, B), edges
    return smallest
