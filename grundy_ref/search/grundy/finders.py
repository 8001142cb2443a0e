"""The heuristic for Γ and Γc: beams, an annealing and a repair search share their best coloring."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import cycle, islice
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import members
from grundy_ref.search.connected.finders import follow_witness, minimal_witness, walk_over_orders
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Steps
from grundy_ref.search.grundy.annealing import Annealing
from grundy_ref.search.grundy.beams import Beam, Classes, downward_beam, upward_beam
from grundy_ref.search.grundy.repair import GrundyRepair
from grundy_ref.search.start import offer_connected_order, offer_order

WALKS = (0.1, 0.0), (0.12, 0.5), (0.16, 0.0), (0.08, 0.0), (0.18, 0.5)  # temperature, evenness
MOVES_PER_VERTEX = 80  # in one walk
CONNECTING_TRIES = 20  # for each coloring from a beam or a repair
PATIENCES = 2, 2, 4, 4, 20  # steps of a repair for each vertex without a new low
SIDEWAYS, FRESH = 0.35, 0.2  # the shares of repairs that keep k, and that begin with nothing


def grundy_heuristics(G: Graph, rng: Random, run: Run, connected: bool) -> dict[Steps, float]:
    """The searches, with their shares of the work."""
    search = _Search(G, rng, run, connected)
    graph = search.graph

    def from_the_top(width: int) -> Beam:
        return downward_beam(graph, width, rng, softness=rng.choice([2, 4, 6]))

    shares = {
        search.widening(lambda width: upward_beam(graph, width, rng), 1.4): 0.2,
        search.widening(from_the_top, 1.15): 0.15,
        search.repairing(): 0.35,
        search.annealing(): 0.3,
    }
    if connected and len(G) <= MAX_VERTICES:
        shares[walk_over_orders(G, rng, run)] = 0.25
    return shares


class _Search:
    def __init__(self, G: Graph, rng: Random, run: Run, connected: bool) -> None:
        self.G, self.rng, self.run, self.connected = G, rng, run, connected
        self.graph = BitGraph(G, sorted(_dense_part(G), key=G.degree))
        self.best: Classes = []  # the best Grundy coloring, connected or not

    def widening(self, beam: Callable[[int], Beam], growth: float) -> Steps:
        """A beam again and again, wider each time."""
        width = 1.0
        while True:
            yield from self.report_thoroughly((yield from beam(round(width))))
            width = min(width * growth, 5000)

    def repairing(self) -> Steps:
        """One color more than the best, or as many under another clique."""
        graph, rng = self.graph, self.rng
        neighbors = [members(row) for row in graph.adjacent]
        current: Classes = []
        while True:
            current = max(current, self.best, key=len)
            k = max(len(current), self.run.value) + (rng.random() > SIDEWAYS)
            if k <= len(neighbors[-1]) + 1:
                repair = GrundyRepair(graph.adjacent, neighbors, k, rng)
                repair.start(graph, [] if rng.random() < FRESH else current)
                yield graph.n * (10 + len(repair.pinned))
                if (yield from repair.search(rng.choice(PATIENCES) * graph.n)):
                    current = repair.classes
                    yield from self.report_thoroughly(current)
            yield 1

    def annealing(self) -> Steps:
        """Walks from the best coloring, and now and then from a random one."""
        annealing, n = Annealing(self.graph, self.rng), self.graph.n
        for temperature, evenness in cycle(WALKS):
            start = self.best if self.rng.random() < 0.8 else []
            credit = 0  # connecting may take as much work as the moves
            for classes in islice(
                annealing.walk(start, temperature, evenness), MOVES_PER_VERTEX * n
            ):
                work = 15 + len(classes) // 2 + n // 10
                credit += work
                if credit > 0 or len(classes) > len(self.best):
                    credit = -self.report(classes)
                    work -= credit
                yield work
            yield 1

    def report_thoroughly(self, classes: Classes) -> Steps:
        """A witness can be connected in many ways."""
        for _ in range(CONNECTING_TRIES if self.connected else 1):
            yield self.report(classes)

    def report(self, classes: Classes) -> int:
        """Offer the run what these classes give, and return the work that this took."""
        if len(classes) >= len(self.best):
            self.best = classes
        if not self.run.improves(len(classes)):
            return 0
        if not self.connected:
            offer_order(self.G, self.run, self.graph.order_of(classes))
            return int(self.G.number_of_edges()) // 4
        witness = minimal_witness(self.graph, classes, self.rng)
        order, colors = follow_witness(self.graph, witness, self.rng)
        if self.run.improves(colors):
            offer_connected_order(self.G, self.run, order)
        return self.graph.n * (3 + len(classes) // 8)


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
