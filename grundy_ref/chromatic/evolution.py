"""The hybrid evolutionary algorithm for one k, as Lewis (2015) describes it in Section 3.

P is the population, k the number of colors, and m that of the parents. An individual's cost f₂
counts its clashes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from grundy_ref.chromatic.dsatur import assign_uncolored, k_limited_dsatur
from grundy_ref.chromatic.operators import CROSSOVERS, Operator
from grundy_ref.chromatic.own_crossover import name_or_function
from grundy_ref.chromatic.tabucol import TabuSearch, tabu_search
from grundy_ref.chromatic.telling import (
    tell_colorings,
    tell_offspring,
    tell_parents,
    tell_tabu_start,
)
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.preconditions import at_least, checked
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import ignore, never
from grundy_ref.core.trace import trace

CROSSOVER = "gpx"
POPULATION = 20  # Section 3
MOST_PARENTS = 6  # Section 5


@dataclass(frozen=True, eq=False)
class Individual:
    """A complete k-coloring c and its cost f₂. It is proper if the cost is 0."""

    c: Coloring
    cost: int


@checked(
    iterations=at_least(0),
    crossover=name_or_function,
    population=at_least(2),
    tabu_iterations=at_least(0),
)
def hybrid_algorithm(
    G: Graph,
    k: int,
    iterations: float = 100,
    crossover: str | Operator = CROSSOVER,
    population: int = POPULATION,
    tabu_iterations: int | None = None,
    rng: Seed = None,
    *,
    tabu: TabuSearch = tabu_search,
    spent: Callable[[], bool] = never,
    log: Callable[..., None] = ignore,
) -> Individual:
    """The k-coloring with the fewest clashes that so many `iterations` find. Section 3.

    `crossover` is a name from CROSSOVERS, or a function as for `hea`. TabuCol makes 16·|V| moves
    unless `tabu_iterations` is given.

    The rest is for the method `hea`: `tabu` stands in for TabuCol, `spent()` ends the run early,
    and `log` is shown P and each new individual, with its parents and what it inherited.

    >>> hybrid_algorithm(nx.petersen_graph(), 3, rng=0).cost
    0
    >>> hybrid_algorithm(nx.cycle_graph(5), 2, iterations=3, crossover="gga", rng=0).cost
    1
    """
    rng = random_from(rng)
    operator = CROSSOVERS[crossover] if isinstance(crossover, str) else crossover
    moves = 16 * len(G) if tabu_iterations is None else tabu_iterations

    # Each individual comes from DSatur, and is improved by the local search.
    P: list[Individual] = []
    while len(P) < population:
        trace("founder", individual=len(P) + 1, coloring={})
        c = k_limited_dsatur(G, k, rng)
        P.append(_local_search(G, c, k, moves, rng, tabu, spent))
        log(P, P[-1])
        if P[-1].cost == 0 or spent():
            break

    best = min(P, key=lambda individual: individual.cost)
    iteration = 0
    while best.cost > 0 and iteration < iterations and not spent():
        iteration += 1
        m = rng.randint(2, min(MOST_PARENTS, len(P))) if operator.takes_more_parents else 2
        selected = rng.sample(range(len(P)), m)  # Select the parents at random.
        tell_parents(operator.name, selected, [P[i].cost for i in selected])
        parents = [P[i].c for i in selected]
        tell_colorings("parent", "parent", parents)
        partial = operator.recombine(G, parents, k, rng)  # Recombine them into one offspring.
        c = assign_uncolored(G, partial, k, rng)  # What it lacks gets a random color.
        offspring = _local_search(G, c, k, moves, rng, tabu, spent)  # Improve it.
        weaker = max(selected, key=lambda i: P[i].cost)
        P[weaker] = offspring  # It replaces the weaker parent.
        tell_offspring(offspring.c, offspring.cost, weaker)
        log(P, offspring, parents, partial)
        if offspring.cost < best.cost:
            best = offspring
    return best


def _local_search(
    G: Graph,
    c: Coloring,
    k: int,
    moves: int,
    rng: Random,
    tabu: TabuSearch,
    spent: Callable[[], bool],
) -> Individual:
    tell_tabu_start(G, c)
    c, cost, made = tabu(G, c, k, moves, rng, spent)
    trace("tabu-end", count=made, cost=cost, coloring=c)
    return Individual(c, cost)
