"""The `log` of `hea`: what its run is told. Nothing here changes the search."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import lru_cache
from math import comb

from grundy_ref.chromatic.checks import Effort
from grundy_ref.chromatic.diversity import diversity
from grundy_ref.chromatic.evolution import Individual
from grundy_ref.chromatic.targets import Target
from grundy_ref.core.graph import Coloring, Vertex


def distance_by_counting(c1: Coloring, c2: Coloring) -> float:
    """`distance` in linear time: a class of s vertices has s·(s - 1)/2 pairs."""
    in_both = _pairs_with_equal_labels((c1[v], c2[v]) for v in c1)
    in_either = _pairs_with_equal_labels(c1.values()) + _pairs_with_equal_labels(c2.values())
    in_either -= in_both
    return (in_either - in_both) / in_either if in_either else 0.0


def _pairs_with_equal_labels(labels: Iterable[Hashable]) -> int:
    return sum(comb(size, 2) for size in Counter(labels).values())


class RecombinationLog:
    """For one k. Each offspring is an iteration, and an entry in `details["recombinations"]`."""

    def __init__(self, target: Target, effort: Effort, population: int) -> None:
        self.target, self.effort, self.population = target, effort, population

        @lru_cache(maxsize=population**2)  # only one individual changes at a time
        def distance(one: Individual, other: Individual) -> float:
            return distance_by_counting(one.c, other.c)

        self.distance = distance

    def __call__(
        self,
        P: list[Individual],
        new: Individual,
        parents: Sequence[Coloring] = (),
        inherited: Collection[Vertex] = (),
    ) -> None:
        run, checks = self.effort.run, self.effort.G.checks
        self.target.offer(new.c, new.cost)
        run.details["constraint_checks"] = checks
        if parents:
            run.iterations += 1
            entry = {
                "k": self.target.k,
                "cost": new.cost,
                "uncolored": len(new.c) - len(inherited),
                "distance": round(diversity(parents, distance_by_counting), 4),
                "diversity": round(diversity(P, self.distance), 4),
                "checks": checks,
            }
            run.details["recombinations"].append(entry)
        elif len(P) == self.population and new.cost > 0 and not self.effort.spent():
            run.details["first_diversity"] = round(diversity(P, self.distance), 4)
