"""The methods auto, exact and heuristic: which searches run, with which shares.

One iteration of the budget is one turn of one search, about two milliseconds.
"""

from contextlib import suppress
from random import Random
from time import monotonic

import networkx as nx

from grundy_ref.b_coloring.formulation import model_size, observation_2
from grundy_ref.b_coloring.ip_methods import solve_from_incumbent
from grundy_ref.core.errors import SolverMissingError
from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import B_COLORING
from grundy_ref.core.run import BudgetSpent, Run, anytime
from grundy_ref.search.engine.steps import Steps, take_turns
from grundy_ref.search.plan import Plan
from grundy_ref.search.sharing import Proving, open_gap, share_by_progress
from grundy_ref.search.start import offer_greedy

IN_EXACT = 0.95  # the provers' share of the work
IP_AFTER = 8  # seconds of search, which settle most of what the integer program would
IP_AFTER_IF_SMALL = 2
IP_AFTER_IF_SPARSE = 60  # there the linear bound is weak
SPARSE = 0.5  # the density below which a graph counts as sparse
IP_AT_LEAST = 2  # seconds; a shorter turn goes into starting the solver
IP_AT_MOST = 60  # seconds
IP_SHARE = 0.5  # of the time that is left
IP_GAP = 2  # colors: the solver does not close a wider gap in its turn, unless the model is small
IP_ROWS = 30_000
IP_ROWS_IF_SMALL = 1000


@anytime
def auto(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Heuristic and exact search in turns; for χb, in between, a turn of the integer program.

    The program's linear bound can close a gap on which the search is slow, above all on very dense
    graphs, whose models are small. It is left out under an iteration budget, since its outcome
    depends on the clock.
    """
    turns = _turns(G, rng, run, problem, share_by_progress)
    if problem == B_COLORING and run.iteration_limit is None:
        take_turns(run, turns, until=lambda: run.seconds >= IP_AFTER_IF_SMALL)
        if not _is_worth_a_turn(G, run, IP_ROWS_IF_SMALL):
            wait = IP_AFTER_IF_SPARSE if nx.density(G) < SPARSE else IP_AFTER
            take_turns(run, turns, until=lambda: run.seconds >= wait and open_gap(run) <= IP_GAP)
        if _is_worth_a_turn(G, run, IP_ROWS):
            _solve_integer_program(G, run)
    take_turns(run, turns)


@anytime
def exact(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Exact search, with a twentieth of the work for finding colorings."""
    take_turns(run, _turns(G, rng, run, problem, lambda _: IN_EXACT))


@anytime
def heuristic(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Local search alone; it ends early only if it meets a bound."""
    take_turns(run, _turns(G, rng, run, problem, lambda _: 0))


def _is_worth_a_turn(G: Graph, run: Run, most_rows: int) -> bool:
    if run.solved or IP_SHARE * run.seconds_left < IP_AT_LEAST:
        return False
    rows, _ = model_size(G, observation_2(G, run.value))
    return rows <= most_rows


def _solve_integer_program(G: Graph, run: Run) -> None:
    assert run.best is not None  # the greedy start
    seconds = min(IP_AT_MOST, IP_SHARE * run.seconds_left)
    deadline, run.deadline = run.deadline, monotonic() + seconds
    try:
        with suppress(BudgetSpent, SolverMissingError):
            solve_from_incumbent(G, run.best.coloring, run, relaxation=False)
    finally:
        run.deadline = deadline
        run.flags.discard(TIMED_OUT)  # only its turn is over


def _turns(G: Graph, rng: Random, run: Run, problem: str, proving: Proving) -> Steps:
    resumed = run.best is not None
    offer_greedy(G, problem, run)
    return Plan(rng, proving, resumed=resumed).turns(G, problem, run)
