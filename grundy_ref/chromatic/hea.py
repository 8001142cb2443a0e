"""The hybrid evolutionary algorithm of Lewis (2015) as a method: operators, budget and log.

One iteration of the budget is one recombination.
"""

import inspect
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, repeat
from random import Random
from typing import TypeAlias

from grundy_ref.chromatic import recombination
from grundy_ref.chromatic._recombination_log import RecombinationLog
from grundy_ref.chromatic.evolution import (
    MULTI_PARENT,
    Individual,
    Operator,
    initial_population,
    iterate,
)
from grundy_ref.chromatic.tabucol import Effort, TabuSearch, tabu_search
from grundy_ref.chromatic.targets import Target, pursue
from grundy_ref.chromatic.telling import tell_tabu_start
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import trace, tracing

Crossover: TypeAlias = Callable[..., Coloring]

CROSSOVERS = ("gpx", "n-point", "gga", "multix", "isets", "kempe", "random")
ARGUMENTS = ("parent1", "parent2", "k", "rng", "G", "parents")  # that an operator can ask for

__all__ = ["CROSSOVERS", "Individual", "hea", "recombine"]


def recombine(
    G: Graph,
    crossover: str | Crossover,
    parents: Sequence[Coloring],
    k: int,
    rng: Random,
    perturbation: int | None = None,
) -> Coloring:
    """The partial offspring of the operator `crossover`, which is a name or a function.

    `random` uncolors `perturbation` vertices or, without it, as many as GPX would leave out.

    >>> recombine(nx.path_graph("ab"), "gpx", [{"a": 1, "b": 2}, {"a": 2, "b": 1}], 2, Random(0))
    {'a': 1, 'b': 2}
    """
    _check_crossover(crossover)
    parents = [dict(parent) for parent in parents]  # an operator may change what it gets
    parent1, parent2 = parents[:2]
    if crossover == "random":
        if perturbation is None:
            with tracing(None):
                perturbation = len(G) - len(recombination.gpx(parent1, parent2, k))
        return recombination.random_perturbation(parent1, perturbation, rng)
    # "gpx" comes to recombination.gpx(parent1, parent2, k), and the others likewise.
    operator: Crossover = (
        crossover if callable(crossover) else getattr(recombination, crossover.replace("-", "_"))
    )
    values = dict(zip(ARGUMENTS, (parent1, parent2, k, rng, G, parents), strict=True))
    return operator(**{name: values[meant] for name, meant in _asked_for(operator).items()})


@anytime
def hea(
    G: Graph,
    rng: Random,
    run: Run,
    tabu: TabuSearch = tabu_search,
    *,
    k: int | None = None,
    crossover: str | Crossover = "gpx",
    population: int = 20,
    tabu_iterations: int | None = None,
    checks: int | None = None,
    perturbations: list[int] | None = None,
) -> None:
    """Recombine, improve by 16·|V| TabuCol moves, and replace the weaker parent.

    `crossover` is a name, or a function like those in `recombination.py`: it names what it needs
    of parent1, parent2, parents, G, k and rng, and returns colors from 1 to k for some vertices.
    `details["recombinations"]` has one entry for each offspring. `crossover="random"` replays
    `perturbations`, the "uncolored" counts of another run, and then repeats the last of them.

    `tabu_iterations` replaces the 16·|V|, and `checks` is a budget of constraint checks.

    >>> hea(nx.petersen_graph(), Random(0), Run(iterations=10), k=3).value
    3
    """
    _check_crossover(crossover)
    require(population >= 2, "population must be 2 or more")
    require(tabu_iterations is None or tabu_iterations >= 0, "tabu_iterations cannot be negative")
    require(not perturbations or crossover == "random", 'perturbations needs crossover="random"')
    require(min(perturbations or [0]) >= 0, "perturbations cannot be negative")
    moves = 16 * len(G) if tabu_iterations is None else tabu_iterations
    effort, log = Effort(G, run, checks), RecombinationLog(run, population)
    counting = effort.G  # G, with a count of the constraint checks
    replayed = chain(perturbations, repeat(perturbations[-1])) if perturbations else iter(())

    def search(target: Target) -> None:
        def local_search(c: Coloring) -> Individual:
            tell_tabu_start(counting, c)
            c, cost, made = tabu(counting, c, target.k, moves, rng, effort.spent)
            trace("tabu-end", count=made, cost=cost, coloring=c)
            target.offer(c, cost)
            run.details["constraint_checks"] = counting.checks
            return Individual(c, cost)

        def done() -> bool:
            return target.reached or effort.spent()

        operator = _operator(counting, crossover, target.k, rng, replayed)
        # Form the population; then recombine, improve and replace until k is reached.
        P = initial_population(counting, target.k, population, local_search, rng, done)
        if not done():
            log.begin(P)
        while not done() and run.next_iteration():
            iteration = iterate(counting, target.k, P, operator, local_search, rng)
            log.add(iteration, target.k, counting.checks)

    pursue(G, run, k, search)  # Without a given k, it starts anew after each proper coloring.


def _operator(
    G: Graph, crossover: str | Crossover, k: int, rng: Random, perturbations: Iterator[int]
) -> Operator:
    def offspring(parents: list[Coloring]) -> Coloring:
        return recombine(G, crossover, parents, k, rng, next(perturbations, None))

    name = getattr(crossover, "__name__", str(crossover))
    asks_for_all = callable(crossover) and "parents" in _asked_for(crossover).values()
    return Operator(name, offspring, asks_for_all or name in MULTI_PARENT)


def _asked_for(operator: Crossover) -> dict[str, str]:
    """What each of an operator's arguments stands for: its name, or else its position says it."""
    asked = {}
    for name, parameter in inspect.signature(operator).parameters.items():
        if name in ARGUMENTS:
            asked[name] = name
        elif parameter.default is parameter.empty:
            free = [one for one in ARGUMENTS[:4] if one not in asked.values()]
            require(free, f"a crossover can ask for {', '.join(ARGUMENTS)}, but not for {name}")
            asked[name] = free[0]
    return asked


def _check_crossover(crossover: str | Crossover) -> None:
    if not callable(crossover):
        known = ", ".join(CROSSOVERS)
        require(crossover in CROSSOVERS, f"unknown crossover {crossover!r}; choose from {known}")
