"""The randomized construction and its multi-start. Melo et al. (2021), Sections 3 and 4.1.

One iteration of the budget is one start.
"""

import math
from collections.abc import Callable
from random import Random
from typing import TypeAlias

import networkx as nx

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.find_b_coloring import find_b_coloring
from grundy_ref.b_coloring.initial_coloring import initial_coloring
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, number_of_colors
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import trace

Construction: TypeAlias = Callable[[Graph, float, float, Random, Run], Coloring]

ALPHA, BETA = 0.0, 0.10  # Section 5.2


def randomized_constructive(
    G: Graph, alpha: float, beta: float, rng: Random, run: Run | None = None
) -> Coloring:
    """One b-coloring; the numbers of removed colors stay unused. Algorithm 1.

    >>> sorted(set(randomized_constructive(nx.cycle_graph(5), 0, 0.1, Random(0)).values()))
    [1, 2, 3]
    """
    c, N_c, K_c, K_b = initial_coloring(G, alpha, rng, run)  # 1
    c, K_c = find_b_coloring(G, alpha, beta, N_c, K_b, c, K_c, rng, run)  # 2
    return c  # 3


def default_it_max(G: Graph) -> int:
    """The number of starts of Section 5.2; 100 without edges, where the formula divides by 0.

    >>> default_it_max(nx.complete_graph(100))
    200
    """
    p = nx.density(G)
    return 100 + (math.ceil(1000 / math.sqrt(len(G) * math.sqrt(p))) if p else 0)


@anytime
def msbcol(
    G: Graph,
    rng: Random,
    run: Run,
    construct: Construction = randomized_constructive,
    *,
    alpha: float = ALPHA,
    beta: float = BETA,
    it_max: int | None = None,
) -> None:
    """MSBCOL, the best of `it_max` constructions. Algorithm 5.

    `it_max` is, unless given, the iteration budget, or without one the paper's formula.

    >>> msbcol(nx.cubical_graph(), Random(0), Run()).value
    4
    """
    require(0 <= alpha <= 1 and 0 <= beta <= 1, "alpha and beta are shares, from 0 to 1")
    require(it_max is None or it_max >= 1, "it_max must be 1 or more")
    run.prove(m_bound(G))
    total = 0
    for i in range(1, (it_max or run.iteration_limit or default_it_max(G)) + 1):  # 2
        if not run.next_iteration():  # 7-8: also when m(G) is met
            break
        c_i = construct(G, alpha, beta, rng, run)  # 3
        trace("start", number=i, value=number_of_colors(c_i))
        run.offer(c_i)  # 4-6
        total += number_of_colors(c_i)
        run.details.update(starts=i, mean_over_starts=total / i)
