"""How large the BRKGA's population and its parts are. Carvalho et al. (2024), Section 5.2.

p_e and p_m are the shares of the elite and of the mutants.
"""

import math
from typing import NamedTuple

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph
from grundy_ref.core.preconditions import at_least, checked, nonempty_graph
from grundy_ref.core.run import Run

SMALLEST_POPULATION = 3  # an elite, a mutant and an offspring
MAX_KEYS = 20_000_000  # in one population, at about 32 bytes each


class Sizes(NamedTuple):
    """How many individuals a generation has, and how many are elite or mutants."""

    population: int
    elite: int
    mutants: int


@checked(population=at_least(SMALLEST_POPULATION))
def population_sizes(population: int, p_e: float, p_m: float) -> Sizes:
    """The shares rounded down, with at least one elite individual, mutant and offspring.

    >>> population_sizes(85, 0.3, 0.1)
    Sizes(population=85, elite=25, mutants=8)
    """
    require(population >= SMALLEST_POPULATION, f"population must be {SMALLEST_POPULATION} or more")
    require(p_e > 0 and p_m >= 0 and p_e + p_m < 1, "need p_e > 0, p_m >= 0 and p_e + p_m < 1")
    elite = max(1, math.floor(round(p_e * population, 9)))
    mutants = max(1, math.floor(round(p_m * population, 9))) if p_m else 0
    return Sizes(population, elite, min(mutants, population - elite - 1))


@checked()
def default_size(G: Graph, per_vertex: float) -> int:
    """The paper's size of the population, `per_vertex` times |V|, rounded up.

    >>> default_size(nx.empty_graph(50), 1.7)
    85
    """
    return max(SMALLEST_POPULATION, math.ceil(round(per_vertex * len(G), 9)))


@checked(G=nonempty_graph)
def size_that_fits(G: Graph, asked: int | None, per_vertex: float, run: Run) -> int:
    """The size `asked` for, or so many `per_vertex` as fit in memory; a cut gives a note.

    >>> size_that_fits(nx.empty_graph(4000), None, 3, Run())
    5000
    """
    largest = MAX_KEYS // len(G)
    if asked is not None:
        require(asked <= largest, f"population can be at most {largest:,} on this graph")
        return asked
    size = default_size(G, per_vertex)
    if size > largest:
        run.notes.append(f"the population was cut from {size:,} to {largest:,} to fit in memory")
    return min(size, largest)
