"""Few colors: two colorings recombine by GPX and improve by TabuCol.

A good coloring from an earlier cycle comes back now and then, which keeps the two apart.
"""

from collections.abc import Generator
from random import Random

from grundy_ref.chromatic.costs import color_classes
from grundy_ref.chromatic.diversity import distance
from grundy_ref.chromatic.dsatur import assign_uncolored, k_limited_dsatur
from grundy_ref.chromatic.recombination import gpx
from grundy_ref.chromatic.tabucol import TabuOutcome
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run
from grundy_ref.core.trace import tracing
from grundy_ref.fast.tabucol import FastTabuSearch
from grundy_ref.search.engine.steps import Shares, Steps

MOVES_PER_VERTEX = 16
CYCLE = 10  # generations
CONVERGED = 0.1  # a distance


def chromatic_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""
    return {fewer_colors(G, rng, run): 1}


def fewer_colors(G: Graph, rng: Random, run: Run) -> Steps:
    """Look for one color less than the run's best, again and again."""
    tabu = FastTabuSearch(G)

    def improve(k: int, partial: Coloring) -> Generator[int, None, TabuOutcome]:
        with tracing(None):
            start = assign_uncolored(G, partial, k, rng)
        outcome = tabu(G, start, k, MOVES_PER_VERTEX * len(G), rng, lambda: run.seconds_left <= 0)
        if outcome.cost == 0:
            run.offer(outcome.coloring)
        yield 5 * len(G) + outcome.moves * (8 + k * len(G) // 600)
        return outcome

    def evolve(k: int, first: Coloring) -> Steps:
        pair = [(yield from improve(k, first))]
        with tracing(None):
            second = k_limited_dsatur(G, k, rng)
        pair.append((yield from improve(k, second)))
        elder = pair[1]
        while distance(pair[0].coloring, pair[1].coloring) > CONVERGED:
            best = None
            for _ in range(CYCLE):
                a, b = (one.coloring for one in pair)
                with tracing(None):  # each parent begins once, or the two offspring would be equal
                    of_a, of_b = (
                        gpx(a, b, k, parent1_begins=True),
                        gpx(b, a, k, parent1_begins=True),
                    )
                pair = [(yield from improve(k, of_a)), (yield from improve(k, of_b))]
                best = min([*pair, best or pair[0]], key=lambda one: one.cost)
            assert best is not None
            pair[0], elder = elder, best

    while run.best is not None and run.value > 1:
        k = run.value - 1
        for work in evolve(k, _without_smallest_class(run.best.coloring)):
            yield work
            if run.value <= k:
                break


def _without_smallest_class(c: Coloring) -> Coloring:
    classes = [U for U in color_classes(c, max(c.values())).values() if U]
    kept = sorted(classes, key=len, reverse=True)[:-1]
    return {v: color for color, U in enumerate(kept, 1) for v in U}
