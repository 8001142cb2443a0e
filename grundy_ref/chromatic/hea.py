"""The hybrid evolutionary algorithm of Lewis (2015) as a method: the choice of k, and a budget.

One iteration of the budget is one recombination.
"""

from functools import partial
from random import Random

from grundy_ref.chromatic.checks import Effort
from grundy_ref.chromatic.evolution import CROSSOVER, POPULATION, hybrid_algorithm
from grundy_ref.chromatic.own_crossover import Crossover, operator_for
from grundy_ref.chromatic.reporting import RecombinationLog
from grundy_ref.chromatic.tabucol import TabuSearch, tabu_search
from grundy_ref.chromatic.targets import targets
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run, Solution, anytime


@anytime
def hea(
    G: Graph,
    rng: Random,
    run: Run,
    tabu: TabuSearch = tabu_search,
    *,
    k: int | None = None,
    crossover: str | Crossover = CROSSOVER,
    population: int = POPULATION,
    tabu_iterations: int | None = None,
    checks: int | None = None,
    perturbations: list[int] | None = None,
    returns_last: bool = False,
    tenure_by_vertices: bool = False,
) -> Solution | None:
    """The best proper coloring that `hybrid_algorithm` finds for k or, without it, for falling k.

    `crossover` is a name, or a function like those in `recombination.py`: it names what it needs
    of parent1, parent2, parents, G, k and rng, and returns colors from 1 to k for some vertices.
    `details["recombinations"]` has one entry for each offspring. `crossover="random"` replays
    `perturbations`, the "uncolored" counts of another run, and then repeats the last of them.

    `tabu_iterations` replaces the 16·|V|, and `checks` is a budget of constraint checks.
    `returns_last` and `tenure_by_vertices` are as for `tabu_search`.

    >>> hea(nx.petersen_graph(), 0, Run(iterations=10), k=3).value
    3
    """
    require(population >= 2, "population must be 2 or more")
    require(tabu_iterations is None or tabu_iterations >= 0, "tabu_iterations cannot be negative")
    operator, effort = operator_for(crossover, perturbations), Effort(G, run, checks)
    tabu = partial(tabu, returns_last=returns_last, tenure_by_vertices=tenure_by_vertices)
    run.details["recombinations"] = []
    for target in targets(G, run, k):
        with target:
            best = hybrid_algorithm(
                effort.G,
                target.k,
                run.iterations_left,
                operator,
                population,
                tabu_iterations,
                rng,
                tabu=tabu,
                spent=effort.spent,
                log=RecombinationLog(target, effort, population),
            )
            target.conclude(best.c)
    return run.best
