"""The hybrid evolutionary algorithm as Lewis (2015) describes it in Section 3.

P is the population, k the number of colors, and m that of the parents. An individual's cost f₂
counts its clashes.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from grundy_ref.chromatic.dsatur import assign_uncolored, k_limited_dsatur
from grundy_ref.chromatic.telling import tell_colorings, tell_offspring, tell_parents
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.trace import trace

MULTI_PARENT = ("multix", "isets", "kempe")
MOST_PARENTS = 6  # Section 5


@dataclass(frozen=True, eq=False)
class Individual:
    """A complete k-coloring and its cost f₂."""

    c: Coloring
    cost: int


class Operator(NamedTuple):
    """A recombination operator, which makes a partial offspring of two parents, or of up to six."""

    name: str
    recombine: Callable[[list[Coloring]], Coloring]
    takes_more_parents: bool = False


class Iteration(NamedTuple):
    """The population after an iteration, the parents, and the offspring's cost.

    `inherited` counts the vertices that the offspring had before the others got random colors.
    """

    P: list[Individual]
    parents: Sequence[Coloring] = ()
    inherited: int = 0
    cost: int = 0


def initial_population(
    G: Graph,
    k: int,
    size: int,
    local_search: Callable[[Coloring], Individual],
    rng: Random,
    done: Callable[[], bool] = lambda: False,
) -> list[Individual]:
    """Colorings from DSatur, each improved by the local search; fewer if `done()` comes first.

    >>> len(initial_population(nx.path_graph(3), 2, 4, lambda c: Individual(c, 0), Random(0)))
    4
    """
    P = []
    for i in range(size):
        trace("founder", individual=i + 1, coloring={})
        P.append(local_search(k_limited_dsatur(G, k, rng)))  # Form an individual, and improve it.
        if done():
            break
    return P


def iterate(
    G: Graph,
    k: int,
    P: list[Individual],
    operator: Operator,
    local_search: Callable[[Coloring], Individual],
    rng: Random,
) -> Iteration:
    """One iteration, which changes the population in place.

    >>> P = [Individual({0: 1, 1: 1}, 1), Individual({0: 1, 1: 2}, 0)]
    >>> mend = lambda c: Individual({0: 2, 1: 1}, 0)
    >>> iterate(nx.path_graph(2), 2, P, Operator("none", lambda _: {}), mend, Random(0)).P[0].c
    {0: 2, 1: 1}
    """
    m = rng.randint(2, min(MOST_PARENTS, len(P))) if operator.takes_more_parents else 2
    selected = rng.sample(range(len(P)), m)  # Select the parents at random.
    tell_parents(operator.name, selected, [P[i].cost for i in selected])
    parents = [P[i].c for i in selected]
    tell_colorings("parent", "parent", parents)
    partial = operator.recombine(parents)  # Recombine them into one offspring.
    complete = assign_uncolored(G, partial, k, rng)  # What it lacks gets a random color.
    offspring = local_search(complete)  # Improve it.
    weaker = max(selected, key=lambda i: P[i].cost)
    P[weaker] = offspring  # It replaces the weaker parent.
    tell_offspring(offspring.c, offspring.cost, weaker)
    return Iteration(P, parents, len(partial), offspring.cost)


def evolve(
    G: Graph,
    k: int,
    size: int,
    crossover: str,
    recombine: Callable[[list[Coloring]], Coloring],
    local_search: Callable[[Coloring], Individual],
    rng: Random,
    done: Callable[[], bool] = lambda: False,
    multi_parent: bool = False,
) -> Iterator[Iteration]:
    """Both steps above as a generator: the first population, and that after each iteration.

    It is for programs of your own; `hea` has this loop with a budget.
    """
    operator = Operator(crossover, recombine, multi_parent or crossover in MULTI_PARENT)
    P = initial_population(G, k, size, local_search, rng, done)
    if not done():
        yield Iteration(P)
    while not done():
        yield iterate(G, k, P, operator, local_search, rng)
