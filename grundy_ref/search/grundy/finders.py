"""The heuristic for Γ: beams, a repair and two random walks share their best coloring."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import cycle, islice
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps
from grundy_ref.search.grundy.annealing import Annealing
from grundy_ref.search.grundy.beams import Beam, Classes, downward_beam, upward_beam
from grundy_ref.search.grundy.repair import GrundyRepair
from grundy_ref.search.start import offer_order

WALKS = (0.1, 0.0), (0.12, 0.5), (0.16, 0.0), (0.08, 0.0), (0.18, 0.5)  # temperature, evenness
MOVES_PER_VERTEX = 80  # in one walk
PATIENCES = 2, 2, 4, 4, 20  # steps of a repair for each vertex without a new low
SIDEWAYS, FRESH = 0.35, 0.2  # the shares of repairs that keep k, and that begin with nothing


def grundy_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""

    def offer(classes: Classes) -> None:
        if run.improves(len(classes)):
            offer_order(G, run, team.graph.order_of(classes))

    team = Team(G, rng, offer)
    return team.shares()


class Team:
    """Searches for Grundy colorings, which pass each one that they meet to `found`."""

    def __init__(self, G: Graph, rng: Random, found: Callable[[Classes], None]) -> None:
        self.rng, self.found = rng, found
        self.graph = BitGraph(G, sorted(_dense_part(G), key=G.degree))
        self.best: Classes = []

    def shares(self) -> Shares:
        """The searches, with their shares of the work."""
        graph, rng = self.graph, self.rng

        def from_the_top(width: int) -> Beam:
            return downward_beam(graph, width, rng, softness=rng.choice([2, 4, 6]))

        return {
            self.widening(lambda width: upward_beam(graph, width, rng), 1.4): 0.2,
            self.widening(from_the_top, 1.15): 0.15,
            self.repairing(): 0.35,
            self.annealing(): 0.3,
        }

    def report(self, classes: Classes) -> None:
        """Keep the coloring if none is better."""
        if len(classes) >= len(self.best):
            self.best = classes
        self.found(classes)

    def widening(self, beam: Callable[[int], Beam], growth: float) -> Steps:
        """A beam again and again, wider each time."""
        width = 1.0
        while True:
            self.report((yield from beam(round(width))))
            yield 1
            width = min(width * growth, 5000)

    def repairing(self) -> Steps:
        """One color more than the best, or as many under another clique."""
        graph, rng = self.graph, self.rng
        neighbors = [members(row) for row in graph.adjacent]
        current: Classes = []
        while True:
            current = max(current, self.best, key=len)
            k = max(1, len(current)) + (rng.random() > SIDEWAYS)
            if k <= len(neighbors[-1]) + 1:
                repair = GrundyRepair(graph.adjacent, neighbors, k, rng)
                repair.start(graph, [] if rng.random() < FRESH else current)
                yield graph.n * (10 + len(repair.pinned))
                if (yield from repair.search(rng.choice(PATIENCES) * graph.n)):
                    self.report(current := repair.classes)
            yield 1

    def annealing(self) -> Steps:
        """Walks from the best coloring, and now and then from a random one."""
        annealing, n = Annealing(self.graph, self.rng), self.graph.n
        for temperature, evenness in cycle(WALKS):
            start = self.best if self.rng.random() < 0.8 else []
            walk = annealing.walk(start, temperature, evenness)
            for classes in islice(walk, MOVES_PER_VERTEX * n):
                self.report(classes)
                yield 15 + len(classes) // 2 + n // 10
            yield 1


def _dense_part(G: Graph) -> list[int]:
    """All of a graph that is small enough; else a connected part, grown by highest degree."""
    if len(G) <= MAX_VERTICES:
        return list(G)
    start = max(G, key=G.degree)
    part: list[int] = []
    heap, reached = [(0, start)], {start}
    while heap and len(part) < MAX_VERTICES:
        part.append(heappop(heap)[1])
        for u in G.neighbors(part[-1]):
            if u not in reached:
                reached.add(u)
                heappush(heap, (-G.degree(u), u))
    return part
