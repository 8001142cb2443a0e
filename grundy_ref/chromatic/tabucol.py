"""TabuCol, as Lewis (2015) describes it in Section 3. One iteration of the budget is one move.

c is a coloring with the colors 1 to k, and f2, the paper's f₂, counts its clashes. A move takes a
vertex v from the color i to the color j.
"""

import math
from collections import Counter
from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple, TypeAlias

from grundy_ref.chromatic.checks import Effort, count_checks
from grundy_ref.chromatic.dsatur import k_limited_dsatur, k_limited_first_fit
from grundy_ref.chromatic.targets import bound_by_clique, targets
from grundy_ref.chromatic.telling import tell_tabu_move, tell_tabu_start
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.preconditions import at_least, checked, coloring
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run, Solution, anytime, never
from grundy_ref.core.trace import trace, trace_first_fit
from grundy_ref.definitions.first_fit import first_fit


class TabuOutcome(NamedTuple):
    """The best coloring seen, or the last, its cost f₂, and the number of moves made."""

    coloring: Coloring
    cost: int
    moves: int


TabuSearch: TypeAlias = Callable[..., TabuOutcome]  # like `tabu_search`


@checked(f2=at_least(0))
def tenure(f2: int, rng: Seed = None) -> int:
    """t = ⌈0.6·f₂⌉ + r, with r uniform from 0 to 9.

    >>> tenure(10, rng=2)
    6
    """
    rng = random_from(rng)
    return math.ceil(6 * f2 / 10) + rng.randrange(10)


@checked(start=coloring, limit=at_least(0))
def tabu_search(
    G: Graph,
    start: Coloring,
    k: int,
    limit: float,
    rng: Seed = None,
    spent: Callable[[], bool] = never,
    *,
    returns_last: bool = False,
    tenure_by_vertices: bool = False,
) -> TabuOutcome:
    """Recolor `start` until no clash is left, `limit` moves are made or `spent()`.

    If every move is tabu, the best of them is made. Lewis's own program departs from his text: it
    `returns_last`, not the best coloring, and takes its `tenure_by_vertices` that clash.

    >>> tabu_search(nx.cycle_graph(5), dict.fromkeys(range(5), 1), 3, 100, rng=0).cost
    0
    """
    rng = random_from(rng)
    c = dict(start)
    C = {v: Counter(c[u] for u in G.neighbors(v)) for v in G}  # C[v][j]: v's neighbors of color j
    count_checks(G, len(G) ** 2)
    f2 = sum(C[v][c[v]] for v in G) // 2
    best, best_f2 = dict(c), f2
    tabu_until: dict[tuple[Vertex, int], int] = {}
    step = 0
    while f2 > 0 and k > 1 and step < limit and not spent():
        step += 1
        # The neighborhood: a clashing vertex v takes another color j.
        clashing = [v for v in G if C[v][c[v]] > 0]
        cost_after = {
            (v, j): f2 + C[v][j] - C[v][c[v]]
            for j in range(1, k + 1)
            for v in clashing
            if j != c[v]
        }
        tabu = {move for move in cost_after if tabu_until.get(move, 0) >= step}
        allowed = {
            move: cost
            for move, cost in cost_after.items()
            if move not in tabu or cost < best_f2  # aspiration
        } or cost_after
        # The best allowed move is made, with ties broken at random; its inverse becomes tabu.
        f2 = min(allowed.values())
        v, j = rng.choice([move for move, cost in allowed.items() if cost == f2])
        tabu_until[v, c[v]] = step + tenure(len(clashing) if tenure_by_vertices else f2, rng)
        i, c[v] = c[v], j
        tell_tabu_move(c, (v, i), cost_after, tabu, tabu_until, step, best_f2)
        for u in G.neighbors(v):
            C[u][i] -= 1
            C[u][j] += 1
        count_checks(G, 2 * len(cost_after) + 3 * C[v].total())
        if f2 < best_f2:  # the best solution seen is the result
            best, best_f2 = dict(c), f2
    return TabuOutcome(c, f2, step) if returns_last else TabuOutcome(best, best_f2, step)


@anytime
def tabucol(
    G: Graph,
    rng: Random,
    run: Run,
    tabu: TabuSearch = tabu_search,
    *,
    k: int | None = None,
    checks: int | None = None,
    start: str = "random",
    returns_last: bool = False,
    tenure_by_vertices: bool = False,
) -> Solution | None:
    """TabuCol on its own, with one new start for each k. Section 4.

    The start, and the first k, come from first-fit along a "random" order, or from "dsatur".

    `checks` is a budget of constraint checks. The other two are as for `tabu_search`.

    >>> tabucol(nx.petersen_graph(), 0, Run(iterations=100), k=3).value
    3
    """
    require(start in ("random", "dsatur"), f'start must be "random" or "dsatur", not {start!r}')
    effort = Effort(G, run, checks)
    tabu = partial(tabu, returns_last=returns_last, tenure_by_vertices=tenure_by_vertices)
    if k is None and start == "random":
        bound_by_clique(G, run)
        c = first_fit(G, rng.sample(list(G), len(G)))
        trace_first_fit(G, "random", c, c)
        run.offer(c)
    for target in targets(G, run, k):
        with target:
            if start == "random":
                c = k_limited_first_fit(effort.G, target.k, rng)
            else:
                c = k_limited_dsatur(effort.G, target.k, rng, by_degree=True)
            tell_tabu_start(G, c)
            c, cost, moves = tabu(effort.G, c, target.k, run.iterations_left, rng, effort.spent)
            trace("tabu-end", count=moves, cost=cost, coloring=c)
            target.offer(c, cost)
            run.iterations += moves
            run.details["constraint_checks"] = effort.G.checks
    return run.best
