"""The heuristic for χb: ejection searches, one after another."""

from collections.abc import Generator
from functools import partial
from itertools import count, islice
from random import Random

from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run
from grundy_ref.search.b_coloring.ejection import BEjection
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps, as_long_as
from grundy_ref.search.start import without_redundant_colors

FIRST_STEPS = 50  # of an attempt, for each vertex
GROWTH = 1.5  # the factor on them after each failure


def b_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The one search, which has all the work."""
    return {ejecting(G, rng, run): 1}


def ejecting(G: Graph, rng: Random, run: Run) -> Steps:
    """Try for more colors than the run's best: from that coloring, and in turn from nothing."""
    attempts = Attempts(G, run.bound or 0, rng)
    steps, is_fresh = float(FIRST_STEPS), False
    while run.best is not None and run.bound is not None and not run.solved:
        wanted = range(run.value + 1, run.bound + 1)
        attempt = attempts.make(wanted, {} if is_fresh else run.best.coloring, steps)
        if found := (yield from as_long_as(partial(run.improves, wanted.start), attempt)):
            run.offer(found)
        if run.improves(wanted.start):
            steps, is_fresh = steps * GROWTH, not is_fresh
        else:
            is_fresh = False


class Attempts:
    """Ejection searches on G, for b-colorings with up to `most` colors."""

    def __init__(self, G: Graph, most: int, rng: Random) -> None:
        self.G, self.rng = G, rng
        self.by_degree = sorted(G, key=G.degree, reverse=True)
        self.graph = BitGraph(G, G if len(G) <= MAX_VERTICES else self._likely_part(2 * most))

    def _likely_part(self, size: int) -> list[int]:
        """So many likely b-vertices, those of highest degree, each with as many neighbors."""
        return sorted({u for v in self.by_degree[:size] for u in (v, *islice(self.G[v], size))})

    def make(
        self, wanted: range, start: Coloring, steps: float
    ) -> Generator[int, None, Coloring | None]:
        """Search from a b-coloring with fewer colors, or from none, with `steps` for each vertex.

        The answer misses `wanted` only if a vertex outside the search finds no free color.
        """
        G, graph = self.G, self.graph
        search = BEjection(graph, wanted, graph.classes_of(start) if start else [], self.rng)
        yield graph.n * (2 + search.k // 8)
        if not (yield from search.search(int(steps * graph.n))):
            return None
        c = graph.coloring_of(search.classes)
        for v in self.by_degree:
            if v not in c:
                seen = set(map(c.get, G[v]))
                c[v] = next(color for color in count(1) if color not in seen)
        yield len(G) + G.number_of_edges() // 4
        return without_redundant_colors(G, c)
