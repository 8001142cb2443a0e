"""The heuristic for Γ: beams, a repair and random walks share their best coloring."""

from collections.abc import Callable
from functools import partial
from heapq import heappop, heappush
from itertools import count, islice
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps
from grundy_ref.search.grundy.annealing import Annealing, Climate
from grundy_ref.search.grundy.beams import Beam, Classes, downward_beam, upward_beam
from grundy_ref.search.grundy.pairs import fewer_pairs
from grundy_ref.search.grundy.race import Race
from grundy_ref.search.grundy.repair import GrundyRepair
from grundy_ref.search.start import offer_order
from grundy_ref.search.structure.matchings import has_only_pairs

SHARES = {  # percent: upward beam, downward beam, repair, annealing, racing
    "small": (50, 5, 15, 15, 15),
    "sparse": (20, 20, 50, 5, 5),
    "dense": (55, 3, 15, 12, 15),
    "almost complete": (4, 1, 48, 32, 15),
    "hubs": (2, 1, 2, 15, 80),
}
COOL = Climate(0.05, hubs=0.6), Climate(0.07), Climate(0.03, evenness=0.1), Climate(0.06, hubs=1)
WARM = Climate(0.1), Climate(0.12, evenness=0.5), Climate(0.16)
PINNED = Climate(0.07), Climate(0.03, evenness=0.1), Climate(0.12), Climate(0.08, evenness=0.3)
SHORT, MEDIUM, LONG = 8, 36, 60  # the moves of a walk for each vertex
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
        self.graph = BitGraph(G, _without_tails(G, sorted(_dense_part(G), key=G.degree)))
        self.kind = _kind(self.graph)
        self.best: Classes = []

    def shares(self) -> Shares:
        """The searches, with their shares of the work in percent."""
        graph, rng = self.graph, self.rng

        if has_only_pairs(graph):
            return {self.pairing(): 80, self.annealing(): 20}
        searches = (
            self.widening(lambda width: upward_beam(graph, width, rng), 1.4),
            self.widening(partial(self._under, 0), 1.15),
            self.repairing(),
            self.annealing(),
            self.racing(),
        )
        return dict(zip(searches, SHARES[self.kind], strict=True))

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
                classes = yield from self._walk(0, start, LONG)

    def racing(self) -> Steps:
        """Searches under many top cliques, each longer than the last under the same one."""
        rng, race = self.rng, Race(self.graph, self.rng)
        while True:
            racer = race.choose(len(self.best) + 1)
            yield 20 + self.graph.n // 4 + len(race.values) // 2
            if racer is None:
                continue
            tries = len(race.values[racer])
            start, length = [], min(MEDIUM, (1 + 2 * tries) * SHORT)
            if racer.by_beam:
                start = yield from self._under(racer.top, 2 ** rng.randint(0, min(3, 2 * tries)))
                length = max(SHORT, length // 3)
            found = yield from self._walk(racer.top, start, length)
            race.values[racer].append(len(found))
            if len(found) >= len(self.best) and rng.random() < 0.4:
                yield from self._walk(rng.choice([0, racer.top, racer.top]), found, MEDIUM // 2)

    def _under(self, top: int, width: int) -> Beam:
        return downward_beam(self.graph, width, self.rng, self.rng.choice([2, 4, 6]), top)

    def _walk(self, top: int, start: Classes, length: int) -> Beam:
        """The last of the best witnesses on a walk of `length` moves for each vertex."""
        n, best = self.graph.n, start
        climate = self.rng.choice(COOL + WARM if self.kind != "hubs" else PINNED if top else COOL)
        walk = Annealing(self.graph, self.rng, climate, top).walk(start)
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
        while len(self.best) < graph.n:
            start = Annealing(graph, rng, COOL[0]).repair(start, 0, 0)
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
    if median > 0.7 * graph.n:
        return "almost complete"
    return "dense" if median > graph.n / 4 else "sparse"


def _without_tails(G: Graph, order: list[int]) -> list[int]:
    """The vertices that can be in a witness for as many colors as first-fit takes in this order.

    Below the top, each vertex of a witness serves a neighbor with a higher color.
    """
    k = max(first_fit(G, order).values())
    unreached = {v for v in order if G.degree(v) + 1 < k}
    heap = sorted((-G.degree(v) - 1, v) for v in order if v not in unreached)
    while heap and unreached:
        highest, v = heappop(heap)  # the highest color that v can have, negated
        for u in sorted(unreached.intersection(G[v])) if highest < -1 else ():
            unreached.remove(u)
            heappush(heap, (max(highest + 1, -G.degree(u) - 1), u))
    return [v for v in order if v not in unreached]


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
