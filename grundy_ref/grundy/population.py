"""The individuals of the BRKGA and its operators. Carvalho et al. (2024), Section 3.

A chromosome x has a key for each vertex, and S is an order of the vertices. rho_e is the chance
that a key comes from the elite parent.
"""

from functools import cached_property
from random import Random
from typing import NamedTuple, TypeAlias

from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.preconditions import at_least, checked, nonempty_graph
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace, tracing
from grundy_ref.grundy.decoders import Keys, decode, decode_connected, encode, sequence
from grundy_ref.grundy.local_search import local_search
from grundy_ref.grundy.population_sizes import Sizes
from grundy_ref.grundy.preconditions import chromosome, whole_population

Chromosome: TypeAlias = list[float]  # the i-th key belongs to the i-th vertex (Section 3.1)


class Individual(NamedTuple):
    """A chromosome x and its fitness, which is its number of colors."""

    fitness: int
    x: Chromosome


class PrintedDecoder:
    """Algorithms 1 and 3 on chromosomes; without `connected`, their forms for Γ.

    >>> PrintedDecoder(nx.path_graph(4), connected=False).fitness([0.9, 0.5, 0.3, 0.7])
    3
    """

    @checked(G=nonempty_graph)
    def __init__(self, G: Graph, connected: bool) -> None:
        self.G = G
        self.connected = connected

    @cached_property
    def number_of_keys(self) -> int:
        """The length of a chromosome."""
        return len(self.G)

    def individual(self, x: Chromosome) -> Individual:
        """x with its fitness."""
        fitness = self.fitness(x)
        trace("fitness", value=fitness)
        return Individual(fitness, x)

    @checked(x=chromosome)
    def fitness(self, x: Chromosome) -> int:
        """The number of colors that x decodes to."""
        decoder = decode_connected if self.connected else decode
        return max(decoder(self.G, self._keys(x)).values())

    @checked(x=chromosome)
    def sequence(self, x: Chromosome) -> Order:
        """The order that x decodes to."""
        return sequence(self.G, dict(zip(self.G, x, strict=True)), self.connected)

    def local_search(self, x: Chromosome, run: Run | None = None) -> Order:
        """Algorithm 3, started from x."""
        return local_search(self.G, self._keys(x), self.connected, run)

    def encode(self, S: Order) -> Chromosome:
        """A chromosome that decodes to the order S."""
        keys = encode(S)
        return [keys[v] for v in self.G]

    def improved(self, x: Chromosome) -> Chromosome:
        """The chromosome for what the local search makes of x."""
        return self.encode(self.local_search(x))

    def _keys(self, x: Chromosome) -> Keys:
        return dict(zip(self.G, x, strict=True))


class Decoder(PrintedDecoder):
    """The base of a decoder of one's own, which overrides `sequence`.

    The fitness and the start of the local search follow from that. For the local search to pay, it
    also overrides `encode`.

    >>> Decoder(nx.path_graph("abc"), connected=False).sequence([0.9, 0.1, 0.5])
    ['a', 'c', 'b']
    """

    def _keys(self, x: Chromosome) -> Keys:
        """The keys with which the printed decoder gives the order of x."""
        if type(self).sequence is Decoder.sequence:
            return super()._keys(x)
        with tracing(None):
            return dict.fromkeys(self.G, 0.0) | encode(self.sequence(x))


@checked(n=at_least(0))
def random_keys(n: int, rng: Seed = None) -> Chromosome:
    """A mutant's chromosome: n keys from [0, 1).

    >>> [round(key, 2) for key in random_keys(3, rng=0)]
    [0.84, 0.76, 0.42]
    """
    rng = random_from(rng)
    return [rng.random() for _ in range(n)]


@checked(elite=chromosome, other=chromosome)
def biased_crossover(
    elite: Chromosome, other: Chromosome, rho_e: float, rng: Seed = None
) -> Chromosome:
    """Each key comes from the `elite` parent with probability ρₑ, and else from the `other`.

    >>> biased_crossover([0.1, 0.2, 0.3], [0.7, 0.8, 0.9], 0.6, rng=0)
    [0.7, 0.8, 0.3]
    """
    rng = random_from(rng)
    return [a if rng.random() < rho_e else b for a, b in zip(elite, other, strict=True)]


def mutant(decoder: PrintedDecoder, rng: Random) -> Individual:
    """An individual with random keys."""
    x = random_keys(decoder.number_of_keys, rng)
    trace("mutant", keys=x)
    return decoder.individual(x)


@checked(P=whole_population)
def next_generation(
    P: list[Individual], sizes: Sizes, rho_e: float, decoder: PrintedDecoder, rng: Seed = None
) -> list[Individual]:
    """Copy the elite of P, add mutants, and fill up with offspring. Figure 4.

    >>> decoder = PrintedDecoder(nx.path_graph(4), connected=False)
    >>> P = ranked([mutant(decoder, Random(seed)) for seed in range(4)], Random(0))
    >>> P[0] in next_generation(P, Sizes(4, elite=1, mutants=1), 0.6, decoder, rng=0)
    True
    """
    rng = random_from(rng)
    elite, non_elite = P[: sizes.elite], P[sizes.elite :]
    mutants = [mutant(decoder, rng) for _ in range(sizes.mutants)]
    offspring = []
    for _ in range(sizes.population - sizes.elite - sizes.mutants):
        a, b = rng.choice(elite).x, rng.choice(non_elite).x
        x = biased_crossover(a, b, rho_e, rng)
        trace("offspring", rho_e=rho_e, elite_keys=a, other_keys=b, keys=x)
        offspring.append(decoder.individual(x))
    return ranked(elite + mutants + offspring, rng)


def ranked(individuals: list[Individual], rng: Random) -> list[Individual]:
    """The fittest first, with ties at random: else an equal could never enter the elite."""
    return sorted(individuals, key=lambda one: (-one.fitness, rng.random()))
