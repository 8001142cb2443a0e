"""The second phase: removing colors without a b-vertex. Melo et al. (2021), Section 3.2.

c is the coloring, and N_c[v] has the colors on the neighbors of v. K_c has the colors in use, K_b
those with a b-vertex, and K_b_bar those without. r is the color that is being removed, and U_r has
its vertices. α and β say how random a choice is, from 0 (greedy) to 1, and RCL is the restricted
candidate list that it is drawn from.
"""

from collections.abc import Sequence
from random import Random

from grundy_ref.b_coloring.candidate_lists import rcl_by_rank, rcl_by_value
from grundy_ref.b_coloring.initial_coloring import ColorNeighborhoods
from grundy_ref.b_coloring.preconditions import coloring_with_its_sets
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.preconditions import checked
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace


@checked(c=coloring_with_its_sets)
def find_b_coloring(
    G: Graph,
    alpha: float,
    beta: float,
    N_c: ColorNeighborhoods,
    K_b: set[int],
    c: Coloring,
    K_c: set[int],
    rng: Seed = None,
    run: Run | None = None,
) -> tuple[Coloring, set[int]]:
    """Turn a proper coloring into a b-coloring; c, N_c and K_c change in place. Algorithm 4.

    Line 9 also takes r out of the color neighborhoods, or line 11 would fail from then on.

    `run` sets a deadline.

    >>> c, N_c = {"a": 1, "b": 2, "c": 3}, {"a": {2}, "b": {1, 3}, "c": {2}}
    >>> find_b_coloring(nx.path_graph("abc"), 0, 0.1, N_c, {2}, c, {1, 2, 3}, rng=0)
    ({'a': 1, 'b': 2, 'c': 1}, {1, 2})
    """
    rng = random_from(rng)
    K_b_bar = K_c - K_b  # 1
    while K_b_bar:  # 2
        RCL = rcl_by_rank(sorted(K_b_bar, reverse=True), beta)  # 3, by criterion p₃
        r = rng.choice(RCL)  # 4
        U_r = [v for v in G if c[v] == r]
        trace("remove-color", color=r, vertices=U_r, colors=RCL, lacking=K_b_bar)
        for v in U_r:  # 5
            if run:
                run.check()
            free = sorted(K_c - N_c[v] - {r})
            p, RCL = _candidate_colors(G, N_c, v, free, alpha, beta, rng)  # 6
            c[v] = rng.choice(RCL)  # 7
            trace("recolor", vertex=v, color=c[v], criterion=p, free=free, colors=RCL, coloring=c)
            for u in G[v]:  # 8
                N_c[u].add(c[v])
        K_c.remove(r)  # 9
        for v in G:
            N_c[v].discard(r)
        for v in G:  # 10
            if c[v] in K_b_bar and N_c[v] | {c[v]} == K_c:  # 11
                K_b_bar.remove(c[v])  # 12
        K_b_bar.remove(r)  # 13
    return c, K_c  # 14


def _candidate_colors(
    G: Graph,
    N_c: ColorNeighborhoods,
    v: Vertex,
    free: list[int],
    alpha: float,
    beta: float,
    rng: Random,
) -> tuple[str, Sequence[int]]:
    """A coin's choice of criterion p₄ or p₅, and the RCL of v's free colors by it."""
    if rng.random() < 0.5:
        return "p4", rcl_by_value(free, zeta(G, N_c, v, free).__getitem__, alpha)
    return "p5", rcl_by_rank(smallest_missing_set(G, N_c, v, free), beta)


@checked()
def zeta(G: Graph, N_c: ColorNeighborhoods, v: Vertex, free: list[int]) -> dict[int, int]:
    """ζ_rv for each free color r of v: the neighbors to which r would be new. Criterion p₄.

    >>> zeta(nx.path_graph("abc"), {"a": {4}, "c": set()}, "b", [4, 5])
    {4: 1, 5: 2}
    """
    return {r: sum(r not in N_c[u] for u in G[v]) for r in free}


@checked()
def smallest_missing_set(
    G: Graph, N_c: ColorNeighborhoods, v: Vertex, free: list[int]
) -> list[int]:
    """M*_uv: the fewest free colors of v that one neighbor u still misses. Criterion p₅.

    Neighbors that miss none are passed over; if all do, every free color is a candidate.

    >>> smallest_missing_set(nx.path_graph("abc"), {"a": {4}, "c": {4, 5}}, "b", [4, 5])
    [5]
    """
    M = [[r for r in free if r not in N_c[u]] for u in G[v]]
    return min((M_uv for M_uv in M if M_uv), key=len, default=free)
