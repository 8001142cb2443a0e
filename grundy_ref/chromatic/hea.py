"""The hybrid evolutionary algorithm of Lewis (2015) as a method: operators, budget and log.

One iteration of the budget is one recombination.
"""

from collections.abc import Sequence
from functools import lru_cache
from random import Random

from grundy_ref.chromatic import recombination
from grundy_ref.chromatic.diversity import distance, diversity
from grundy_ref.chromatic.evolution import Individual, Iteration, evolve
from grundy_ref.chromatic.tabucol import Effort, TabuSearch, tabu_search
from grundy_ref.chromatic.targets import Target, pursue
from grundy_ref.chromatic.telling import tell_tabu_start
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import BudgetSpent, Run, anytime
from grundy_ref.core.trace import tracing

CROSSOVERS = ("gpx", "n-point", "gga", "multix", "isets", "kempe", "random")

__all__ = ["CROSSOVERS", "Individual", "hea", "recombine"]


def recombine(
    G: Graph,
    crossover: str,
    parents: Sequence[Coloring],
    k: int,
    rng: Random,
    perturbation: int | None = None,
) -> Coloring:
    """The partial offspring of the named operator.

    `random` uncolors `perturbation` vertices or, without it, as many as GPX would leave out.

    >>> recombine(nx.path_graph("ab"), "gpx", [{"a": 1, "b": 2}, {"a": 2, "b": 1}], 2, Random(0))
    {'a': 1, 'b': 2}
    """
    parent1, parent2 = parents[:2]
    match crossover:
        case "gpx":
            return recombination.gpx(parent1, parent2, k)
        case "n-point":
            return recombination.n_point(parent1, parent2, k, rng)
        case "gga":
            return recombination.gga(parent1, parent2, k, rng)
        case "multix":
            return recombination.multix(parents, k)
        case "isets":
            return recombination.isets(G, parents, k, rng)
        case "kempe":
            return recombination.kempe(G, parents, k, rng)
    _check_crossover(crossover)
    if perturbation is None:
        with tracing(None):
            perturbation = len(G) - len(recombination.gpx(parent1, parent2, k))
    return recombination.random_perturbation(parent1, perturbation, rng)


@anytime
def hea(
    G: Graph,
    rng: Random,
    run: Run,
    tabu: TabuSearch = tabu_search,
    *,
    k: int | None = None,
    crossover: str = "gpx",
    population: int = 20,
    tabu_iterations: int | None = None,
    checks: int | None = None,
    perturbations: list[int] | None = None,
) -> None:
    """Recombine, improve by 16·|V| TabuCol moves, and replace the weaker parent.

    `details["recombinations"]` has one entry for each offspring. `crossover="random"` replays
    `perturbations`, the "uncolored" counts of another run, and then repeats the last of them.

    >>> hea(nx.petersen_graph(), Random(0), Run(iterations=10), k=3).value
    3
    """
    _check_crossover(crossover)
    require(population >= 2, "population must be 2 or more")
    require(tabu_iterations is None or tabu_iterations >= 0, "tabu_iterations cannot be negative")
    require(not perturbations or crossover == "random", 'perturbations needs crossover="random"')
    require(min(perturbations or [0]) >= 0, "perturbations cannot be negative")
    limit = 16 * len(G) if tabu_iterations is None else tabu_iterations
    effort = Effort(G, run, checks)
    log: list[dict[str, float]]
    log = run.details["recombinations"] = []

    @lru_cache(maxsize=population**2)  # one individual changes at a time
    def D(one: Individual, other: Individual) -> float:
        return distance(one.c, other.c)

    def record(k: int, step: Iteration) -> None:
        entry = {"k": k, "cost": step.cost, "uncolored": len(G) - step.inherited}
        spread = {"distance": diversity(step.parents), "diversity": diversity(step.P, D)}
        log.append(
            entry | {name: round(x, 4) for name, x in spread.items()} | {"checks": effort.G.checks}
        )

    def search(target: Target) -> None:
        def operator(parents: list[Coloring]) -> Coloring:
            count = perturbations[min(len(log), len(perturbations) - 1)] if perturbations else None
            return recombine(effort.G, crossover, parents, target.k, rng, count)

        def local_search(c: Coloring) -> Individual:
            tell_tabu_start(G, c)
            c, cost, _ = tabu(effort.G, c, target.k, limit, rng, effort.spent)
            target.offer(c, cost)
            run.details["constraint_checks"] = effort.G.checks
            if founding and (target.reached or effort.spent()):
                raise BudgetSpent
            return Individual(c, cost)

        founding = True
        steps = evolve(effort.G, target.k, population, crossover, operator, local_search, rng)
        run.details["first_diversity"] = round(diversity(next(steps).P, D), 4)
        founding = False
        while not target.reached and not effort.spent() and run.next_iteration():
            record(target.k, next(steps))

    pursue(G, run, k, search)


def _check_crossover(crossover: str) -> None:
    known = ", ".join(CROSSOVERS)
    require(crossover in CROSSOVERS, f"unknown crossover {crossover!r}; choose from {known}")
