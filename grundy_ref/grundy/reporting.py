"""The method's side of the BRKGA: its budget, what its run is told, and a user's parts."""

import math
from collections.abc import Callable
from typing import TypeAlias

from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.run import Run
from grundy_ref.core.trace import tracing
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.population import Chromosome, Individual, PrintedDecoder

LocalSearch: TypeAlias = Callable[[Graph, Order, bool], Order]  # of G, an order and `connected`

KEYS_DO_NOT_FIT = (
    "local search had no effect on the population, since the keys from the decoder's `encode` do "
    "not decode to the improved order; override `encode` beside `sequence`"
)


class ReportingDecoder(PrintedDecoder):
    """Does what `decoder` does, gives the run each new best, and ends it when the time is up.

    A function `own_search` replaces Algorithm 3.
    """

    def __init__(self, decoder: PrintedDecoder, run: Run, own_search: LocalSearch | None) -> None:
        super().__init__(decoder.G, decoder.connected)
        self.decoder, self.run, self.own_search = decoder, run, own_search
        self.number_of_keys = decoder.number_of_keys
        self.best_fitness = -math.inf

    def sequence(self, x: Chromosome) -> Order:
        """That of the decoder, without telling its steps again."""
        with tracing(None):
            return list(self.decoder.sequence(x))

    def individual(self, x: Chromosome) -> Individual:
        """The decoder's. A user's fitness need not count colors, so each new best is offered."""
        one = self.decoder.individual(x)
        if one.fitness > self.best_fitness or self.run.improves(one.fitness):
            self._offer(self.sequence(x))
        self.best_fitness = max(self.best_fitness, one.fitness)
        self.run.check()
        return one

    def improved(self, x: Chromosome) -> Chromosome:
        """x itself if the decoder has no keys for the improved order, which the run still gets."""
        if self.own_search is None:
            S = self.decoder.local_search(x, self.run)
        else:
            with tracing(None):
                S = self.own_search(self.G, self.sequence(x), self.connected)
        keys = self.decoder.encode(S)
        if len(keys) == self.number_of_keys and self.sequence(keys) == S:
            return keys
        self._offer(S)
        if KEYS_DO_NOT_FIT not in self.run.notes:
            self.run.notes.append(KEYS_DO_NOT_FIT)
        return x

    def _offer(self, S: Order) -> None:
        self.run.offer(first_fit(self.G, S), S)


def log_generation(run: Run, before: int, generation: int, P: list[Individual]) -> None:
    """Count it, and put it into `details["improvements"]` if its fittest is the best so far."""
    run.iterations = before + generation
    log = run.details.setdefault("improvements", [])
    if not log or P[0].fitness > log[-1][1]:
        log[:] = [entry for entry in log if entry[0] != run.iterations]
        log.append([run.iterations, P[0].fitness])
