"""The heuristic for Γ: beams, a repair and two random walks share their best coloring."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count, islice
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps
from grundy_ref.search.grundy.annealing import Annealing, Climate
from grundy_ref.search.grundy.beams import Beam, Classes, downward_beam, top_clique, upward_beam
from grundy_ref.search.grundy.pairs import fewer_pairs
from grundy_ref.search.grundy.repair import GrundyRepair
from grundy_ref.search.start import offer_order
from grundy_ref.search.structure.matchings import has_only_pairs

SHARES = {  # percent: upward beam, downward beam, repair, annealing, racing
    "small": (50, 5, 15, 15, 15),
    "sparse": (20, 20, 50, 5, 5),
    "dense": (25, 5, 25, 15, 30),
    "hubs": (4, 2, 4, 40, 50),
}
CLIMATES = (
    Climate(0.05, hubs=0.6),
    Climate(0.1),
    Climate(0.03, evenness=0.1),
    Climate(0.06, hubs=1),
    Climate(0.12, evenness=0.5),
    Climate(0.06),
    Climate(0.16),
)
WALK, FIRST_WALK = 60, 10  # moves for each vertex
RACERS = 30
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
        """The searches, with their shares of the work in percent."""
        graph, rng = self.graph, self.rng

        def from_the_top(width: int) -> Beam:
            return downward_beam(graph, width, rng, softness=rng.choice([2, 4, 6]))

        if has_only_pairs(graph):
            return {self.pairing(): 80, self.annealing(): 20}
        searches = (
            self.widening(lambda width: upward_beam(graph, width, rng), 1.4),
            self.widening(from_the_top, 1.15),
            self.repairing(),
            self.annealing(),
            self.racing(),
        )
        return dict(zip(searches, SHARES[_kind(graph)], strict=True))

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
        """Walks from a random coloring, more each time, and in between some from the best one."""
        for length in count(2):
            classes: Classes = []
            for i in range(length + 1):
                start = self.best if i == length else classes
                classes = yield from self._walk(0, start, WALK)

    def racing(self) -> Steps:
        """Walks under many top cliques. The better one is, the more often it goes on."""
        graph, rng = self.graph, self.rng
        racers: list[tuple[int, Classes]] = []
        while True:
            if not racers or rng.random() < 0.5:
                top = top_clique(graph, len(self.best) + 1, rng)
                start = yield from downward_beam(graph, 1, rng, 4, top)
                length = FIRST_WALK
            else:
                top, start = racers.pop(min(int(rng.expovariate(1 / 3)), len(racers) - 1))
                top, length = rng.choice([0, top]), WALK // 2
            racers.append((top, (yield from self._walk(top, start, length))))
            racers.sort(key=lambda racer: -len(racer[1]) - 1.5 * rng.random())
            del racers[RACERS:]

    def _walk(self, top: int, start: Classes, length: int) -> Beam:
        """The last of the best witnesses on a walk of `length` moves for each vertex."""
        n, best = self.graph.n, start
        walk = Annealing(self.graph, self.rng, self.rng.choice(CLIMATES), top).walk(start)
        for classes in islice(walk, length * n):
            if classes:
                self.report(classes)
                best = max(classes, best, key=len)
            yield 15 + len(best) // 2 + n // 10
        return best

    def pairing(self) -> Steps:
        """One color more than the best, from that or from a random coloring."""
        graph, rng = self.graph, self.rng
        start, moves = self.best, 300 * graph.n
        while True:
            start = Annealing(graph, rng, CLIMATES[0]).repair(start, 0, 0)
            yield graph.n * 10
            k = max(len(start), len(self.best)) + 1
            if start := (yield from fewer_pairs(graph, start, k, rng, moves)):
                self.report(start)
            else:
                moves += moves // 20


def _kind(graph: BitGraph) -> str:
    degrees = sorted(map(int.bit_count, graph.adjacent))
    median = degrees[graph.n // 2]
    if graph.n <= 40:
        return "small"
    if degrees[-1] > graph.n / 2 and degrees[-1] > 1.3 * median:
        return "hubs"
    return "dense" if median > graph.n / 4 else "sparse"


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
