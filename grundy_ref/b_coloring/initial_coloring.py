"""The first phase: a proper coloring with many colors. Melo et al. (2021), Section 3.1."""

from random import Random
from typing import TypeAlias

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.candidate_lists import rcl_by_value
from grundy_ref.core.graph import Coloring, Graph, Vertex, max_degree
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace

ColorNeighborhoods: TypeAlias = dict[Vertex, set[int]]


def initial_coloring(
    G: Graph, alpha: float, rng: Random, run: Run | None = None
) -> tuple[Coloring, ColorNeighborhoods, set[int], set[int]]:
    """c, N_c, K_c and K_b, coloring one neighborhood after another. Algorithm 2.

    Lines 3 to 19 are repeated for each component. Algorithm 3 colors its first vertex, which
    gives color 1 the first time, as line 5 does.

    >>> c, N_c, K_c, K_b = initial_coloring(nx.star_graph(3), 0, Random(0))
    >>> c[0], K_c, K_b
    (1, {1, 2, 3, 4}, {1})
    """
    run = run or Run()
    d, m = dict(G.degree), m_bound(G)
    c = dict.fromkeys(G, 0)  # 1
    N_c: ColorNeighborhoods = {v: set() for v in G}
    K_c: set[int] = set()  # 2
    K_m: set[int] = set()
    K_prime = range(1, max_degree(G) + 2)  # 4

    def assign(u: Vertex, k: int) -> None:
        c[u] = k
        for w in G[u]:
            N_c[w].add(k)
        K_c.add(k)
        if d[u] >= m - 1:
            K_m.add(k)

    for v_delta in sorted(G, key=d.__getitem__, reverse=True):  # 3
        if c[v_delta] != 0:
            continue
        assign(v_delta, heuristic_color_vertex(G, v_delta, v_delta, N_c, K_prime, K_m, m))  # 5-6
        trace("seed", vertex=v_delta, color=c[v_delta])
        Q = [v_delta]  # 7
        while Q:  # 8
            v = rng.choice(rcl_by_value(Q, d.__getitem__, alpha))  # 9-10, criterion p₁
            upsilon = [w for w in G[v] if c[w] == 0]  # 11
            while upsilon:  # 12
                u = rng.choice(rcl_by_value(upsilon, d.__getitem__, alpha))  # 13-14, criterion p₂
                assign(u, heuristic_color_vertex(G, v, u, N_c, K_prime, K_m, m))  # 15-16
                trace("spread", vertex=u, neighbor=v, color=c[u])
                Q.append(u)  # 17
                upsilon.remove(u)  # 18
                run.check()
            Q.remove(v)  # 19
            run.check()
    K_b = {c[v] for v in G if N_c[v] | {c[v]} == K_c}  # 20
    return c, N_c, K_c, K_b  # 21


def heuristic_color_vertex(
    G: Graph, v: Vertex, u: Vertex, N_c: ColorNeighborhoods, K_prime: range, K_m: set[int], m: int
) -> int:
    """A color for u that is, if possible, new to its colored neighbor v. Algorithm 3.

    >>> N_c = {"a": {1}, "b": {2}, "c": {1}}
    >>> heuristic_color_vertex(nx.path_graph("abc"), "b", "c", N_c, range(1, 4), {1, 2}, 2)
    3
    """
    LC = []  # 1
    if G.degree(u) >= m - 1:  # 2
        LC = [k for k in K_prime if k not in N_c[u] and k not in N_c[v] and k not in K_m]  # 3
    if not LC:  # 4
        LC = [k for k in K_prime if k not in N_c[u] and k not in N_c[v]]  # 5
    if not LC:  # 6
        LC = [k for k in K_prime if k not in N_c[u]]  # 7
    trace("candidates", vertex=u, colors=LC)
    return min(LC)  # 8
