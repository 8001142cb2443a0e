"""The hybrid evolutionary algorithm as Lewis (2015) describes it in Section 3."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from grundy_ref.chromatic.dsatur import assign_uncolored, k_limited_dsatur
from grundy_ref.chromatic.telling import tell_colorings
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.trace import trace

MULTI_PARENT = ("multix", "isets", "kempe")
MOST_PARENTS = 6  # Section 5


@dataclass(frozen=True, eq=False)
class Individual:
    """A complete k-coloring and its cost f₂."""

    c: Coloring
    cost: int


class Iteration(NamedTuple):
    """The population, and what the last recombination took and gave."""

    P: list[Individual]
    parents: Sequence[Coloring] = ()
    inherited: int = 0  # vertices
    cost: int = 0


def evolve(
    G: Graph,
    k: int,
    size: int,
    crossover: str,
    recombine: Callable[[list[Coloring]], Coloring],
    local_search: Callable[[Coloring], Individual],
    rng: Random,
) -> Iterator[Iteration]:
    """The first population, and then the population after each iteration, without end."""
    P = []
    for i in range(size):  # 1. Form each individual by DSatur, and improve it by local search.
        trace("founder", individual=i + 1, coloring={})
        P.append(local_search(k_limited_dsatur(G, k, rng)))
    yield Iteration(P)
    while True:
        m = rng.randint(2, min(MOST_PARENTS, size)) if crossover in MULTI_PARENT else 2
        selected = rng.sample(range(size), m)  # 2. Select the parents at random.
        parents, costs = [P[i].c for i in selected], [P[i].cost for i in selected]
        trace("parents", crossover=crossover, individuals=[i + 1 for i in selected], costs=costs)
        tell_colorings("parent", "parent", parents)
        partial = recombine(parents)  # 3. Recombine them into one offspring.
        offspring = local_search(assign_uncolored(G, partial, k, rng))  # 4. Improve it.
        weaker = selected[costs.index(max(costs))]
        P[weaker] = offspring  # 5. It replaces the weaker parent.
        trace(
            "replace",
            cost=offspring.cost,
            individual=weaker + 1,
            coloring=offspring.c,
            place="Lewis 3",
        )
        yield Iteration(P, parents, len(partial), offspring.cost)
