"""The biased random-key genetic algorithm. Carvalho et al. (2024), Sections 3, 5.2 and 6.

One iteration of the budget is one generation.
"""

import math
from random import Random
from typing import NamedTuple, TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import trace
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.decoders import decode, decode_connected, encode, sequence
from grundy_ref.grundy.local_search import local_search

Chromosome: TypeAlias = list[float]  # the i-th key belongs to the i-th vertex (Section 3.1)

SMALLEST_POPULATION = 3  # an elite, a mutant and an offspring
MAX_KEYS = 20_000_000  # in one population, at about 32 bytes each


class Individual(NamedTuple):
    """A chromosome and its number of colors."""

    fitness: int
    x: Chromosome


class Sizes(NamedTuple):
    """How many individuals a generation has, and how many are elite or mutants."""

    population: int
    elite: int
    mutants: int


class Decoder:
    """The inner loops of the BRKGA, on chromosomes."""

    def __init__(self, G: Graph, connected: bool) -> None:
        self.G = G
        self.connected = connected

    def fitness(self, x: Chromosome) -> int:
        """The number of colors that x decodes to."""
        decoder = decode_connected if self.connected else decode
        return max(decoder(self.G, dict(zip(self.G, x, strict=True))).values())

    def sequence(self, x: Chromosome) -> Order:
        """The order that x decodes to."""
        return sequence(self.G, dict(zip(self.G, x, strict=True)), self.connected)

    def local_search(self, x: Chromosome, run: Run) -> Order:
        """Algorithm 3, started from x."""
        return local_search(self.G, dict(zip(self.G, x, strict=True)), self.connected, run)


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


def random_keys(n: int, rng: Random) -> Chromosome:
    """A mutant: n keys from [0, 1).

    >>> [round(key, 2) for key in random_keys(3, Random(0))]
    [0.84, 0.76, 0.42]
    """
    return [rng.random() for _ in range(n)]


def biased_crossover(elite: Chromosome, other: Chromosome, rho_e: float, rng: Random) -> Chromosome:
    """Each key comes from the elite parent with probability ρₑ.

    >>> biased_crossover([0.1, 0.2, 0.3], [0.7, 0.8, 0.9], 0.6, Random(0))
    [0.7, 0.8, 0.3]
    """
    return [a if rng.random() < rho_e else b for a, b in zip(elite, other, strict=True)]


class Population:
    """The individuals of one generation, the fittest first."""

    def __init__(self, decoder: Decoder, sizes: Sizes, rho_e: float, rng: Random, run: Run) -> None:
        require(0 <= rho_e <= 1, "rho_e is a probability, from 0 to 1")
        self.decoder, self.sizes, self.rho_e, self.rng, self.run = decoder, sizes, rho_e, rng, run
        self.individuals: list[Individual] = []
        self.restart(keep=0)

    def restart(self, keep: int) -> None:
        """Replace all but the `keep` fittest by random individuals."""
        mutants = [self._mutant() for _ in range(self.sizes.population - keep)]
        self._rank(self.individuals[:keep] + mutants)

    def evolve(self) -> None:
        """Figure 4: copy the elite, add mutants, and fill up with offspring."""
        elite, others = self.individuals[: self.sizes.elite], self.individuals[self.sizes.elite :]
        following = elite + [self._mutant() for _ in range(self.sizes.mutants)]
        while len(following) < self.sizes.population:
            parents = self.rng.choice(elite).x, self.rng.choice(others).x
            following.append(self._evaluate(biased_crossover(*parents, self.rho_e, self.rng)))
        self._rank(following)

    def improve(self, b: int) -> None:
        """Local search on the fittest and b - 1 other elite individuals replaces the b worst."""
        fittest, *elite = self.individuals[: self.sizes.elite]
        improved = []
        for individual in [fittest, *self.rng.sample(elite, min(b - 1, len(elite)))]:
            keys = encode(self.decoder.local_search(individual.x, self.run))
            improved.append(self._evaluate([keys[v] for v in self.decoder.G]))
        self._rank(self.individuals[: -len(improved)] + improved)

    def _mutant(self) -> Individual:
        return self._evaluate(random_keys(len(self.decoder.G), self.rng))

    def _evaluate(self, x: Chromosome) -> Individual:
        fitness = self.decoder.fitness(x)
        if self.run.improves(fitness):
            order = self.decoder.sequence(x)
            self.run.offer(first_fit(self.decoder.G, order), order)
        self.run.check()
        return Individual(fitness, x)

    def _rank(self, individuals: list[Individual]) -> None:
        self.individuals = sorted(individuals, key=lambda one: one.fitness, reverse=True)


def _population_size(G: Graph, asked: int | None, per_vertex: float, run: Run) -> int:
    """The size asked for, or the paper's, rounded up, as far as it fits in memory."""
    largest = MAX_KEYS // len(G)
    if asked is not None:
        require(asked <= largest, f"population can be at most {largest:,} on this graph")
        return asked
    size = max(SMALLEST_POPULATION, math.ceil(round(per_vertex * len(G), 9)))
    if size > largest:
        run.notes.append(f"the population was cut from {size:,} to {largest:,} to fit in memory")
    return min(size, largest)


@anytime
def brkga(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    decoder: type[Decoder] = Decoder,
    *,
    population: int | None = None,
    p_e: float = 0.30,
    p_m: float = 0.10,
    rho_e: float = 0.60,
) -> None:
    """The baseline: BRKGA-B if connected, else BRKGA-G. The population is 3·|V| unless given.

    >>> brkga(nx.petersen_graph(), Random(0), Run(iterations=5)).value
    4
    """
    sizes = population_sizes(_population_size(G, population, 3, run), p_e, p_m)
    P = Population(decoder(G, connected), sizes, rho_e, rng, run)
    while run.next_iteration():
        P.evolve()
        trace("generation", number=run.iterations, value=P.individuals[0].fitness)


@anytime
def brkga_ls(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    decoder: type[Decoder] = Decoder,
    *,
    population: int | None = None,
    p_e: float = 0.30,
    p_m: float = 0.10,
    rho_e: float = 0.60,
    g_lim: int = 2000,
    b: int = 5,
) -> None:
    """BRKGA+R+LS, with reset and local search (Figure 3). The population is 1.7·|V| unless given.

    The first generation counts as a new best, so the local search runs on it.

    >>> brkga_ls(nx.petersen_graph(), Random(0), Run(iterations=5), connected=True).value
    4
    """
    require(g_lim >= 1 and b >= 1, "g_lim and b must be 1 or more")
    sizes = population_sizes(_population_size(G, population, 1.7, run), p_e, p_m)
    P = Population(decoder(G, connected), sizes, rho_e, rng, run)
    best = without_improvement = 0
    while run.next_iteration():
        P.evolve()
        trace("generation", number=run.iterations, value=P.individuals[0].fitness)
        without_improvement += 1
        if P.individuals[0].fitness > best:
            P.improve(b)
            best, without_improvement = P.individuals[0].fitness, 0
        elif without_improvement == g_lim:
            trace("reset", generations=g_lim)
            P.restart(keep=1)
            without_improvement = 0
