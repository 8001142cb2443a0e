"""Few colors. In the main search two colorings recombine by GPX and improve by TabuCol.

A good coloring from an earlier cycle comes back now and then, which keeps the two apart.
"""

from collections.abc import Generator
from itertools import count
from random import Random

from grundy_ref.chromatic.costs import color_classes
from grundy_ref.chromatic.dsatur import assign_uncolored, k_limited_dsatur
from grundy_ref.chromatic.recombination import gpx
from grundy_ref.chromatic.reporting import distance_by_counting
from grundy_ref.chromatic.tabucol import TabuOutcome
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run
from grundy_ref.core.trace import tracing
from grundy_ref.fast.tabucol import FastTabuSearch
from grundy_ref.search.chromatic.covers import by_exact_cover
from grundy_ref.search.engine.bit_graph import MAX_VERTICES
from grundy_ref.search.engine.steps import Shares, Steps

FIRST_MOVES = 8  # of one TabuCol, for each vertex
MOST_MOVES = 48  # after many pairs have converged
CYCLE = 10  # generations
CONVERGED = 0.1  # the distance at which a pair is given up
STILL_APART = 0.3  # the distance from which it is kept for the next k
COVER_SHARE = 0.6  # beside 1 for the main search


def chromatic_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""
    shares: Shares = {_Pair(G, rng, run).recombining(): 1}
    if len(G) <= MAX_VERTICES:
        shares[by_exact_cover(G, run, len(run.clique or [0]))] = COVER_SHARE
    return shares


class _Pair:
    def __init__(self, G: Graph, rng: Random, run: Run) -> None:
        self.G, self.rng, self.run, self.tabu = G, rng, run, FastTabuSearch(G)
        self.moves_per_vertex = FIRST_MOVES

    def _improve(self, k: int, coloring: Coloring) -> Generator[int, None, TabuOutcome]:
        """TabuCol from the k largest classes."""
        G, rng, run = self.G, self.rng, self.run
        with tracing(None):
            start = assign_uncolored(G, _largest_classes(coloring, k), k, rng)
        moves = self.moves_per_vertex * len(G)
        outcome = self.tabu(G, start, k, moves, rng, lambda: run.seconds_left <= 0)
        if outcome.cost == 0:
            run.offer(outcome.coloring)
        yield (20 + k) * len(G) + outcome.moves * (12 + k * len(G) // 2500)
        return outcome

    def recombining(self) -> Steps:
        """For one color less than the run's best, with a new partner whenever the pair is alike."""
        while self.run.best is not None and self.run.value > 1:
            with tracing(None):
                partner = k_limited_dsatur(self.G, self.run.value - 1, self.rng)
            pair, before = [self.run.best.coloring, partner], self.run.value
            while pair and self.run.value > 1:
                pair = yield from self._evolve(self.run.value - 1, pair)
            if self.run.value == before:
                self.moves_per_vertex = min(MOST_MOVES, self.moves_per_vertex * 3 // 2)

    def _evolve(self, k: int, pair: list[Coloring]) -> Generator[int, None, list[Coloring]]:
        """The pair as it is when k is reached; none if it has converged."""
        elder = best = None
        for generation in count(1):
            outcomes = []
            for coloring in pair:
                outcomes.append((yield from self._improve(k, coloring)))
            best = min([*outcomes, best or outcomes[0]], key=lambda one: one.cost)
            a, b = (one.coloring for one in outcomes)
            if generation % CYCLE == 0:
                a, elder, best = elder or a, best.coloring, None
            apart = distance_by_counting(a, b)
            if apart <= CONVERGED or self.run.value <= k:
                break
            with tracing(None):  # each parent begins once, or the two offspring would be equal
                pair = [gpx(a, b, k, parent1_begins=True), gpx(b, a, k, parent1_begins=True)]
        return [a, b] if apart > STILL_APART else []


def _largest_classes(c: Coloring, k: int) -> Coloring:
    classes = [U for U in color_classes(c, max(c.values(), default=0)).values() if U]
    kept = sorted(classes, key=len, reverse=True)[:k]
    return {v: color for color, U in enumerate(kept, 1) for v in U}
