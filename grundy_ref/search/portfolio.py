"""The methods auto, exact, heuristic and brute-force: which searches run, with which shares.

One iteration of the budget is one turn of one search, about two milliseconds; for brute-force
it is one coloring.
"""

from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    GRUNDY,
    ORDER_PROBLEMS,
)
from grundy_ref.core.run import Run, anytime
from grundy_ref.definitions.brute_force import all_colorings
from grundy_ref.search.b_exact import b_provers
from grundy_ref.search.b_heuristic import more_b_colors
from grundy_ref.search.chromatic_exact import chromatic_provers
from grundy_ref.search.chromatic_heuristic import fewer_colors
from grundy_ref.search.grundy_exact import connected_provers, grundy_provers, settle_special_cases
from grundy_ref.search.grundy_heuristic import grundy_heuristics
from grundy_ref.search.start import offer_greedy
from grundy_ref.search.steps import Steps, take_turns

PROVERS = {
    GRUNDY: grundy_provers,
    CONNECTED_GRUNDY: connected_provers,
    B_COLORING: b_provers,
    CHROMATIC: chromatic_provers,
}
SMALL = 40  # vertices: up to here a proof is likely, and gets most of the work
IP_ROWS = 30_000
IP_AFTER = 0.3  # of the time
IP_SECONDS = 5  # with less, starting the solver is not worth it


@anytime
def auto(G: Graph, rng: Random, run: Run, problem: str) -> None:
    """Heuristic and exact search in turns; for χb on a sparse model, then the integer program."""
    shares = _searches(G, rng, run, problem, proving=max(0.1, min(0.85, (SMALL / len(G)) ** 2)))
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
