"""The methods auto, exact, heuristic and brute-force: which searches run, with which shares.

One iteration of the budget is one turn of one search, about two milliseconds; for brute-force
it is one coloring.
"""

from contextlib import suppress
from random import Random
from time import monotonic

from grundy_ref.b_coloring.formulation import model_size, observation_2
from grundy_ref.b_coloring.ip_methods import solve_from_incumbent
from grundy_ref.core.errors import SolverMissingError
from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    GRUNDY,
    ORDER_PROBLEMS,
)
from grundy_ref.core.run import BudgetSpent, Run, anytime
from grundy_ref.definitions.brute_force import all_colorings
from grundy_ref.definitions.recurrences import optimal_coloring
from grundy_ref.search.b_coloring.finders import more_b_colors
from grundy_ref.search.b_coloring.provers import b_provers
from grundy_ref.search.chromatic.finders import fewer_colors
from grundy_ref.search.chromatic.provers import chromatic_provers
from grundy_ref.search.engine.steps import Steps, take_turns
from grundy_ref.search.grundy.finders import grundy_heuristics
from grundy_ref.search.grundy.provers import connected_provers, grundy_provers, settle_special_cases
from grundy_ref.search.start import offer_greedy

PROVERS = {
    GRUNDY: grundy_provers,
    CONNECTED_GRUNDY: connected_provers,
    B_COLORING: b_provers,
    CHROMATIC: chromatic_provers,
}
SMALL = 40  # vertices: up to here a proof is likely, and gets most of the work
IP_NEEDS, IP_AFTER, IP_AT_MOST = 5, 3, 60  # seconds
IP_ROWS = 30_000


@anytime
def auto(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Heuristic and exact search in turns; for χb, in between, a turn of the integer program.

    The program's linear bound settles sparse graphs on which the search is slow. It is left out
    under an iteration budget, since its outcome depends on the clock.
    """
    shares = _searches(G, rng, run, problem, proving=max(0.1, min(0.85, (SMALL / len(G)) ** 2)))
    if problem == B_COLORING and run.iteration_limit is None and run.seconds_left >= IP_NEEDS:
        take_turns(run, shares, until=run.seconds + min(IP_AFTER, run.seconds_left / 4))
        _try_integer_program(G, run)
    take_turns(run, shares)


@anytime
def exact(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Exact search, with a twentieth of the work for finding colorings."""
    take_turns(run, _searches(G, rng, run, problem, proving=0.95))


@anytime
def heuristic(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Local search alone; it ends early only if it meets a bound."""
    take_turns(run, _searches(G, rng, run, problem, proving=0))


@anytime
def enumerate_all(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Brute force, which ends early if it meets a bound."""
    for coloring in all_colorings(G, problem):
        if not run.next_iteration():
            return
        run.offer(coloring, list(coloring) if problem in ORDER_PROBLEMS else None)
    run.prove(run.value)


@anytime
def recurrence(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """The plain exponential algorithms, which share nothing with the searches."""
    coloring = optimal_coloring(G, problem, run.check)
    run.offer(coloring, list(coloring) if problem in ORDER_PROBLEMS else None)
    run.prove(run.value)


def _try_integer_program(G: Graph, run: Run) -> None:
    if run.solved or run.best is None or model_size(G, observation_2(G, run.value))[0] > IP_ROWS:
        return
    deadline = run.deadline
    run.deadline = monotonic() + min(IP_AT_MOST, run.seconds_left / 4)
    try:
        with suppress(BudgetSpent, SolverMissingError):
            solve_from_incumbent(G, run.best.coloring, run)
    finally:
        run.deadline = deadline


def _searches(G: Graph, rng: Random, run: Run, problem: str, proving: float) -> dict[Steps, float]:
    """A greedy start; then the searches, of which the provers share `proving` of the work."""
    offer_greedy(G, problem, run)
    if problem in ORDER_PROBLEMS:
        settle_special_cases(G, run, problem == CONNECTED_GRUNDY)
    if run.solved:
        return {}
    run.check()
    provers = PROVERS[problem](G, run) if proving else []
    if problem in ORDER_PROBLEMS:
        finders = grundy_heuristics(G, rng, run, problem == CONNECTED_GRUNDY)
    else:
        finders = {(more_b_colors if problem == B_COLORING else fewer_colors)(G, rng, run): 1}
    shares = {search: (1 - proving) * share for search, share in finders.items()}
    return shares | {search: proving / len(provers) for search in provers}
