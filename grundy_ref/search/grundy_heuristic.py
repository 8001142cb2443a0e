"""The heuristic for Γ and Γc: three kinds of beam and an annealing share their best coloring."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import cycle, islice
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.search.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.connected_heuristic import follow_witness, minimal_witness, walk_over_orders
from grundy_ref.search.grundy_annealing import Annealing
from grundy_ref.search.grundy_beams import Beam, Classes, downward_beam, random_clique, upward_beam
from grundy_ref.search.start import offer_connected_order, offer_order
from grundy_ref.search.steps import Steps

WALKS = (0.1, 0.0), (0.12, 0.5), (0.16, 0.0), (0.08, 0.0), (0.18, 0.5)  # temperature, evenness
MOVES_PER_VERTEX = 80  # in one walk
CONNECTING_TRIES = 20  # for each coloring from a beam


def grundy_heuristics(G: Graph, rng: Random, run: Run, connected: bool) -> dict[Steps, float]:
    """The searches, with their shares of the work."""
    search = _Search(G, rng, run, connected)
    graph = search.graph

    def saving_a_clique(width: int) -> Beam:
        cliques = []
        for _ in range(rng.choice([1, 2 * width])):
            cliques.append(random_clique(graph, rng))
            yield graph.n * cliques[-1].bit_count() // 8
        return (yield from upward_beam(graph, width, rng, max(cliques, key=int.bit_count)))

    shares = {
        search.widening(lambda width: upward_beam(graph, width, rng), 1.5): 0.2,
        search.widening(
            lambda width: downward_beam(graph, width, rng, rng.choice([1, 2, 4])), 1.15
        ): 0.2,
        search.widening(saving_a_clique, 1.1): 0.15,
        search.annealing(): 0.45,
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
            classes = yield from beam(round(width))
            for _ in range(CONNECTING_TRIES if self.connected else 1):
                yield self.report(classes)
            width = min(width * growth, 5000)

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
