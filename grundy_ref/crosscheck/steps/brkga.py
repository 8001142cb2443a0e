"""The judge of one generation of the BRKGA. Carvalho et al. (2024), Section 3 and Figure 4.

Individuals count from 1, in the order in which they are given or made. Keys are in millionths.
"""

from collections.abc import Collection, Sequence
from itertools import chain, permutations, product
from math import factorial, prod
from random import Random

from grundy_ref.core.graph import Graph, Order, Vertex
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, in_braces
from grundy_ref.crosscheck.steps.protocol import MILLION, Input
from grundy_ref.crosscheck.steps.tally import Draw
from grundy_ref.crosscheck.truth import Undecided
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.decoders import encode, sequence

PLACE = "Carvalho 3, Figure 4"
ELITE_PARENT = Draw("the elite parent", PLACE)
OTHER_PARENT = Draw("the non-elite parent", PLACE)
INHERITED_KEY = Draw("an offspring's key", f"{PLACE}, the bias ρe")
MUTANT_KEY = Draw("a mutant's key", f"{PLACE}, keys are uniform in [0, 1)")
POPULATION = 8
SHARES = 0.125, 0.25, 0.375  # of so many individuals, these need no rounding
KEY_STEPS = 10_000  # the given keys have four decimals
MOST_TIE_BREAKS = 64


def _is_key(printed: float, key: float) -> bool:
    return abs(printed - key) < 2  # rounded or cut off


class Population:
    """The keys `x` and the `fitness` of each living individual, by its number."""

    def __init__(self, G: Graph, steps: Steps, connected: bool) -> None:
        self.G, self.steps, self.connected = G, steps, connected
        self.x: dict[int, Sequence[float]] = {}
        self._fitness: dict[int, int] = {}
        self.ever: list[Sequence[float]] = []

    @property
    def fitness(self) -> dict[int, int]:
        for i in self.x.keys() - self._fitness.keys():
            values = {max(first_fit(self.G, S).values()) for S in self.sequences(self.x[i])}
            if len(values) > 1:
                raise Undecided("a fitness depends on how equal keys are ranked")
            self._fitness[i] = values.pop()
        return {i: self._fitness[i] for i in self.x}

    @property
    def best(self) -> int:
        return max(self.fitness.values())

    def fittest(self) -> list[int]:
        best = self.best
        return [i for i, fitness in self.fitness.items() if fitness == best]

    def sequences(self, keys: Sequence[float]) -> list[Order]:
        """What the keys decode to, with each way to break their ties."""
        ties: list[list[Vertex]] = []
        x = dict(zip(self.G, keys, strict=True))
        for v in sorted(x, key=x.__getitem__, reverse=True):
            if not ties or not _is_key(x[v], x[ties[-1][-1]]):
                ties.append([])
            ties[-1].append(v)
        if prod(factorial(len(tied)) for tied in ties) > MOST_TIE_BREAKS:
            raise Undecided("too many keys are equal")
        orders = (list(chain(*one)) for one in product(*map(permutations, ties)))
        return [sequence(self.G, encode(S), True) if self.connected else S for S in orders]

    def add(self, keys: Sequence[float]) -> None:
        """A new individual."""
        self.ever.append(keys)
        self.x[len(self.ever)] = keys

    def keep_only(self, living: Collection[int]) -> None:
        self.x = {i: keys for i, keys in self.x.items() if i in living}

    def follow_generation(self, p_e: float, p_m: float, rho_e: float) -> None:
        """Figure 4."""
        old, size = self.fitness, len(self.x)
        self.steps.tally.begin_round()
        elite, mutants = self._follow_elite(round(p_e * size)), round(p_m * size)
        self.follow_mutants(mutants)
        for _ in range(offspring := size - len(elite) - mutants):
            a, b, *child = self.steps.take("offspring", f"{offspring} offspring are due", PLACE)
            self._judge_parents(a, b, elite, old)
            self._judge_offspring(child, a, b, rho_e)
            self.add(child)
        self.keep_only({*elite, *(self.x.keys() - old.keys())})

    def _follow_elite(self, size: int) -> list[int]:
        """They may come in any order, and equally fit individuals may be ranked in any way."""
        steps, fitness = self.steps, self.fitness
        places_left = sorted(fitness.values(), reverse=True)[:size]
        elite: list[int] = []
        while places_left:
            (i,) = steps.take("elite", f"the elite has {size} individuals", PLACE)
            allowed = [j for j in fitness if fitness[j] in places_left and j not in elite]
            if i not in allowed:
                has = f", of fitness {fitness[i]}," if i in fitness and i not in elite else ""
                has += ", which is not in the population," if i not in fitness else ""
                cause = f"step {steps.taken} copies individual {i}{has} but the places that are "
                cause += f"left go to those of fitness {places_left}"
                raise steps.wrong(cause, in_braces(allowed), PLACE)
            places_left.remove(fitness[i])
            elite.append(i)
        return elite

    def follow_mutants(self, count: int) -> None:
        """So many individuals with random keys."""
        steps, allowed = self.steps, "new random keys from [0, 1), in millionths"
        for _ in range(count):
            keys, mutant = steps.take("mutant", f"{count} mutants are due"), "the mutant of step"
            if not all(0 <= key <= MILLION for key in keys):
                raise steps.wrong(f"{mutant} {steps.taken} has a key outside [0, 1)", allowed)
            if any(all(map(_is_key, keys, x)) for x in self.ever):
                raise steps.wrong(f"{mutant} {steps.taken} is a copy of another", allowed)
            steps.tally.coins(MUTANT_KEY, "one below 0.5", [x < MILLION / 2 for x in keys], 0.5)
            for key in keys:
                steps.tally.add(MUTANT_KEY, "one below 0.1", key < 0.1 * MILLION, 0.1)
                steps.tally.add(MUTANT_KEY, "one above 0.9", key >= 0.9 * MILLION, 0.1)
            self.add(keys)

    def _judge_parents(self, a: int, b: int, elite: list[int], fitness: dict[int, int]) -> None:
        steps, non_elite = self.steps, [i for i in fitness if i not in elite]
        if a not in elite or b not in non_elite:
            cause = f"the offspring of step {steps.taken} has the parents {a} and {b}; "
            cause += "the first must be elite, and the second must not"
            allowed = f"one of {in_braces(elite)} and one of {in_braces(non_elite)}"
            raise steps.wrong(cause, allowed, PLACE)
        steps.tally.choice(ELITE_PARENT, a, elite, {"fitness": fitness.get})
        steps.tally.choice(OTHER_PARENT, b, non_elite, {"fitness": fitness.get})

    def _judge_offspring(self, child: Sequence[int], a: int, b: int, rho_e: float) -> None:
        steps, from_elite = self.steps, []
        for v, key, key_a, key_b in zip(self.G, child, self.x[a], self.x[b], strict=True):
            if not (_is_key(key, key_a) or _is_key(key, key_b)):
                cause = f"step {steps.taken}: the key {key} of vertex {v} is from neither parent"
                raise steps.wrong(cause, f"{round(key_a)} or {round(key_b)}", PLACE)
            if abs(key_a - key_b) >= 4:  # relatives share keys, which show no parent
                from_elite.append(_is_key(key, key_a))
        steps.tally.coins(INHERITED_KEY, "the elite parent's", from_elite, rho_e)


def _draw_input(G: Graph, rng: Random) -> Input:
    # No two keys are equal, so the decoder meets no tie and an offspring's key shows its parent.
    keys = iter(rng.sample(range(1, KEY_STEPS), POPULATION * len(G)))
    return {
        "p_e": rng.choice(SHARES),
        "p_m": rng.choice(SHARES[:2]),
        "rho_e": rng.choice([0.6, 0.7, 0.9]),  # Section 5.2
        "chromosomes": [[next(keys) / KEY_STEPS for _ in G] for _ in range(POPULATION)],
    }


def _judge(
    G: Graph, steps: Steps, p_e: float, p_m: float, rho_e: float, chromosomes: list[list[float]]
) -> None:
    """Their fitness comes from the plain decoder."""
    P = Population(G, steps, connected=False)
    for x in chromosomes:
        P.add([key * MILLION for key in x])
    P.follow_generation(p_e, p_m, rho_e)


GENERATION = Algorithm(PLACE, ["elite i", "mutant ...", "offspring a b ..."], _draw_input, _judge)
