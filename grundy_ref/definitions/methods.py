"""The methods brute-force and recurrence, which owe nothing to any other bound or search."""

from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import ORDER_PROBLEMS
from grundy_ref.core.run import Run, Solution, anytime
from grundy_ref.definitions.brute_force import all_colorings
from grundy_ref.definitions.recurrences import optimal_coloring


@anytime
def enumerate_all(G: Graph, rng: Random, run: Run, problem: str) -> Solution | None:
    """Solve `problem` by every order or partition; one iteration of `run` is one coloring."""
    if not run.minimize:  # a vertex of the last color, or a b-vertex, sees all the other colors
        run.prove(max(degree for _, degree in G.degree) + 1, "Δ + 1")
    for coloring in all_colorings(G, problem):
        if not run.next_iteration():
            return run.best
        run.offer(coloring, list(coloring) if problem in ORDER_PROBLEMS else None)
    run.prove(run.value, "brute force over all colorings")
    return run.best


@anytime
def recurrence(G: Graph, rng: Random, run: Run, problem: str) -> Solution | None:
    """Solve `problem` by a plain exponential algorithm, within the time of `run`."""
    coloring = optimal_coloring(G, problem, run.check)
    run.offer(coloring, list(coloring) if problem in ORDER_PROBLEMS else None)
    run.prove(run.value, "the plain exponential recurrence")
    return run.best
