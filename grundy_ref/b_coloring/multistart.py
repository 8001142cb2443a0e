"""The randomized construction and its multi-start. Melo et al. (2021), Sections 3 and 4.1.

One iteration of the budget is one start.

c is a coloring, c_best the best so far, and it_max the number of starts. α and β say how random a
choice is, from 0 (greedy) to 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import TypeAlias

import networkx as nx

from grundy_ref.b_coloring.bound import M_BOUND, m_bound
from grundy_ref.b_coloring.find_b_coloring import find_b_coloring
from grundy_ref.b_coloring.initial_coloring import initial_coloring
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, number_of_colors
from grundy_ref.core.preconditions import at_least, checked, nonempty_graph
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import BudgetSpent, Run, Solution, anytime
from grundy_ref.core.trace import trace

Construction: TypeAlias = Callable[[Graph, float, float, Random, Run], Coloring]

ALPHA = 0.0  # Section 5.2
BETA = 0.10


@checked()
def randomized_constructive(
    G: Graph, alpha: float, beta: float, rng: Seed = None, run: Run | None = None
) -> Coloring:
    """One b-coloring, whose color numbers may have gaps. Algorithm 1.

    `run` sets a deadline.

    >>> sorted(set(randomized_constructive(nx.cycle_graph(5), 0, 0.1, rng=0).values()))
    [1, 2, 3]
    """
    rng = random_from(rng)
    c, N_c, K_c, K_b = initial_coloring(G, alpha, rng, run)  # 1
    c, K_c = find_b_coloring(G, alpha, beta, N_c, K_b, c, K_c, rng, run)  # 2
    return c  # 3


@checked()
def default_it_max(G: Graph) -> int:
    """The number of starts of Section 5.2; 100 without edges, where the formula divides by 0.

    >>> default_it_max(nx.complete_graph(100))
    200
    """
    p = nx.density(G)
    return 100 + (math.ceil(1000 / math.sqrt(len(G) * math.sqrt(p))) if p else 0)


@checked(G=nonempty_graph, it_max=at_least(1))
def multistart_b_col(
    G: Graph,
    alpha: float = ALPHA,
    beta: float = BETA,
    it_max: int | None = None,
    rng: Seed = None,
    *,
    construct: Callable[[Graph, float, float, Random], Coloring] = randomized_constructive,
) -> Coloring:
    """The b-coloring with the most colors among `it_max` starts. Algorithm 5.

    Its colors may have gaps. The defaults are those of Section 5.2.

    `construct` stands in for Algorithm 1.

    >>> len(set(multistart_b_col(nx.cubical_graph(), 0, 0.1, 20, rng=0).values()))
    4
    """
    rng = random_from(rng)
    it_max = it_max or default_it_max(G)
    c_best: Coloring = {}
    K_best: set[int] = set()  # 1
    for i in range(1, it_max + 1):  # 2
        trace("construct", number=i, it_max=it_max, coloring={})
        c_i = construct(G, alpha, beta, rng)  # 3
        K_i = set(c_i.values())
        trace("start", number=i, value=len(K_i), coloring=c_i)
        if len(K_i) > len(K_best):  # 4
            c_best = c_i  # 5
            K_best = K_i  # 6
            if len(K_best) == m_bound(G):  # 7
                return c_best  # 8
    return c_best  # 9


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
) -> Solution | None:
    """MSBCOL, the best of `it_max` constructions, within the run's budget.

    `it_max` is, unless given, the iteration budget, or without one the paper's formula.

    `construct` replaces Algorithm 1.

    >>> msbcol(nx.cubical_graph(), 0, Run()).value
    4
    """
    require(0 <= alpha <= 1 and 0 <= beta <= 1, "alpha and beta are shares, from 0 to 1")
    require(it_max is None or it_max >= 1, "it_max must be 1 or more")
    run.prove(m_bound(G), M_BOUND)
    earlier = run.best
    it_max, starts = it_max or run.iteration_limit, _Starts(run, construct)
    c_best = multistart_b_col(G, alpha, beta, it_max, rng, construct=starts.make)
    run.conclude(c_best, earlier)
    return run.best


@dataclass
class _Starts:
    """Line 3 of Algorithm 5. The run gets each coloring at once, as the budget may end early."""

    run: Run
    construct: Construction
    count: int = 0
    total: int = 0

    def make(self, G: Graph, alpha: float, beta: float, rng: Random) -> Coloring:
        if not self.run.next_iteration():
            raise BudgetSpent
        c = dict(self.construct(G, alpha, beta, rng, self.run))
        self.run.offer(c)
        self.count += 1
        self.total += number_of_colors(c)
        self.run.details.update(starts=self.count, mean_over_starts=self.total / self.count)
        return c
