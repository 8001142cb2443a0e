"""The first phase: a proper coloring with many colors. Melo et al. (2021), Section 3.1.

c is the coloring, and N_c[v] has the colors on the neighbors of v. K_prime is the palette K′, K_c
has the colors in use, K_b those with a b-vertex, and K_m those on vertices of degree m - 1 or more,
where m is the bound m(G). Q has the colored vertices whose neighbors are still to be colored. α
says how random a choice is, from 0 (greedy) to 1, and RCL is the restricted candidate list that
it is drawn from. v_delta is a vertex of highest degree, and upsilon has v's uncolored neighbors.
"""

from typing import TypeAlias

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.candidate_lists import rcl_by_value
from grundy_ref.core.graph import Coloring, Graph, Vertex, max_degree
from grundy_ref.core.preconditions import checked
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace

ColorNeighborhoods: TypeAlias = dict[Vertex, set[int]]


@checked()
def initial_coloring(
    G: Graph, alpha: float, rng: Seed = None, run: Run | None = None
) -> tuple[Coloring, ColorNeighborhoods, set[int], set[int]]:
    """c, N_c, K_c and K_b, coloring one neighborhood after another. Algorithm 2.

    Lines 3 to 19 are repeated for each component. Algorithm 3 colors its first vertex, which
    gives color 1 the first time, as line 5 does.

    `run` sets a deadline.

    >>> c, N_c, K_c, K_b = initial_coloring(nx.star_graph(3), 0, rng=0)
    >>> c[0], K_c, K_b
    (1, {1, 2, 3, 4}, {1})
    """
    rng = random_from(rng)
    d, m, delta = dict(G.degree), m_bound(G), max_degree(G)
    c = dict.fromkeys(G, 0)  # 1
    N_c: ColorNeighborhoods = {v: set() for v in G}
    K_c, K_m = set[int](), set[int]()  # 2
    while uncolored := [u for u in G if c[u] == 0]:  # once for each component
        v_delta = max(uncolored, key=G.degree)  # 3
        K_prime = range(1, delta + 2)  # 4
        c[v_delta] = heuristic_color_vertex(G, v_delta, v_delta, N_c, K_prime, K_m, m)  # 5
        trace("seed", vertex=v_delta, color=c[v_delta], coloring=c)
        update(G, v_delta, c[v_delta], N_c, K_c, K_m, m)  # 6
        Q = [v_delta]  # 7
        while Q:  # 8
            if run:
                run.check()
            RCL = rcl_by_value(Q, d.__getitem__, alpha)  # 9, by criterion p₁
            v = rng.choice(RCL)  # 10
            upsilon = [w for w in G[v] if c[w] == 0]  # 11
            trace("expand", vertex=v, queue=RCL, vertices=upsilon)
            while upsilon:  # 12
                RCL = rcl_by_value(upsilon, d.__getitem__, alpha)  # 13, by criterion p₂
                u = rng.choice(RCL)  # 14
                c[u] = heuristic_color_vertex(G, v, u, N_c, K_prime, K_m, m)  # 15
                trace("spread", vertex=u, neighbor=v, color=c[u], queue=RCL, coloring=c)
                update(G, u, c[u], N_c, K_c, K_m, m)  # 16
                Q.append(u)  # 17
                upsilon.remove(u)  # 18
            Q.remove(v)  # 19
    K_b = {c[v] for v in G if N_c[v] | {c[v]} == K_c}  # 20
    trace("b-colors", K_c=K_c, K_b=K_b)
    return c, N_c, K_c, K_b  # 21


@checked()
def update(
    G: Graph, u: Vertex, k: int, N_c: ColorNeighborhoods, K_c: set[int], K_m: set[int], m: int
) -> None:
    """Lines 6 and 16 of Algorithm 2: u has got the color k.

    >>> N_c, K_c, K_m = {"a": set(), "b": set()}, set(), set()
    >>> update(nx.path_graph("ab"), "a", 1, N_c, K_c, K_m, 2)
    >>> N_c, K_c, K_m
    ({'a': set(), 'b': {1}}, {1}, {1})
    """
    for v in G[u]:
        N_c[v].add(k)
    K_c.add(k)
    if len(G[u]) >= m - 1:
        K_m.add(k)


@checked()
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
    trace("candidates", vertex=u, colors=LC, N_u=N_c[u], N_v=N_c[v], K_m=K_m)
    return min(LC)  # 8
