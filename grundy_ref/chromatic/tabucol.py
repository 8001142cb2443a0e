"""TabuCol, as Lewis (2015) describes it in Section 3. One iteration of the budget is one move."""

import math
from collections import Counter
from collections.abc import Callable
from random import Random
from typing import NamedTuple, TypeAlias

from grundy_ref.chromatic.checks import CountingGraph
from grundy_ref.chromatic.dsatur import k_limited_dsatur
from grundy_ref.chromatic.targets import Target, pursue
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import trace


class TabuOutcome(NamedTuple):
    """The best coloring seen, its cost f₂, and the number of moves made."""

    coloring: Coloring
    cost: int
    moves: int


TabuSearch: TypeAlias = Callable[
    [Graph, Coloring, int, float, Random, Callable[[], bool]], TabuOutcome
]


def tenure(f2: int, rng: Random) -> int:
    """t = ⌈0.6·f₂⌉ + r, with r uniform from 0 to 9.

    >>> tenure(10, Random(2))
    6
    """
    return math.ceil(6 * f2 / 10) + rng.randrange(10)


def tabu_search(
    G: Graph,
    start: Coloring,
    k: int,
    limit: float,
    rng: Random,
    spent: Callable[[], bool] = lambda: False,
) -> TabuOutcome:
    """Recolor clashing vertices until no clash is left, `limit` moves are made or `spent()`.

    If every move is tabu, the best of them is made.

    >>> tabu_search(nx.cycle_graph(5), dict.fromkeys(range(5), 1), 3, 100, Random(0)).cost
    0
    """
    c = dict(start)
    C = {v: Counter(c[u] for u in G[v]) for v in G}  # C[v][j]: the neighbors of v with color j
    f2 = sum(C[v][c[v]] for v in G) // 2
    best, best_f2 = dict(c), f2
    tabu_until: dict[tuple[Vertex, int], int] = {}
    step = 0
    while f2 > 0 and k > 1 and step < limit and not spent():
        step += 1
        clashing = [v for v in G if C[v][c[v]] > 0]
        cost_after = {
            (v, j): f2 + C[v][j] - C[v][c[v]]
            for j in range(1, k + 1)
            for v in clashing
            if j != c[v]
        }
        allowed = {
            move: cost
            for move, cost in cost_after.items()
            if tabu_until.get(move, 0) < step or cost < best_f2  # aspiration
        } or cost_after
        f2 = min(allowed.values())
        v, j = rng.choice([move for move, cost in allowed.items() if cost == f2])
        i, c[v] = c[v], j
        trace("tabu-move", vertex=v, old=i, color=j, cost=f2)
        for u in G[v]:
            C[u][i] -= 1
            C[u][j] += 1
        tabu_until[v, i] = step + tenure(f2, rng)
        if f2 < best_f2:
            best, best_f2 = dict(c), f2
    return TabuOutcome(best, best_f2, step)


class Effort:
    """The graph of a run, counting its constraint checks against an optional budget."""

    def __init__(self, G: Graph, run: Run, checks: int | None) -> None:
        require(checks is None or checks >= 1, "checks must be 1 or more")
        self.G, self.run, self.limit = CountingGraph.sharing(G), run, checks or math.inf

    def spent(self) -> bool:
        """Whether the checks or the time have run out."""
        return self.G.checks >= self.limit or self.run.seconds_left <= 0


@anytime
def tabucol(
    G: Graph,
    rng: Random,
    run: Run,
    tabu: TabuSearch = tabu_search,
    *,
    k: int | None = None,
    checks: int | None = None,
) -> None:
    """TabuCol on its own: one k-limited DSatur start for each k. Section 4.

    >>> tabucol(nx.petersen_graph(), Random(0), Run(iterations=100), k=3).value
    3
    """
    effort = Effort(G, run, checks)

    def search(target: Target) -> None:
        start = k_limited_dsatur(effort.G, target.k, rng)
        limit = math.inf if run.iteration_limit is None else run.iteration_limit - run.iterations
        c, cost, moves = tabu(effort.G, start, target.k, limit, rng, effort.spent)
        target.offer(c, cost)
        run.iterations += moves
        run.details["constraint_checks"] = effort.G.checks

    pursue(G, run, k, search)
