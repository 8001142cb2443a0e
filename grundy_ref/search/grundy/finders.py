"""The heuristic for Γ: several searches, the finders, take turns and share their best coloring.

A witness is a Grundy coloring of an induced subgraph. A top clique is a clique that is fixed at the
highest colors; a search "under" it fills in the lower colors. A walk is one run of the annealing.
"""

from collections.abc import Callable, Generator
from functools import partial
from heapq import heappop, heappush
from itertools import count, islice
from random import Random
from typing import NamedTuple

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph, Classes
from grundy_ref.search.engine.packing import GRUNDY_PAIRS, pack
from grundy_ref.search.engine.steps import Shares, Steps, as_long_as
from grundy_ref.search.grundy.annealing import PARAMETER_SETS, Annealing, move_work
from grundy_ref.search.grundy.beams import Beam, downward_beam, upward_beam
from grundy_ref.search.grundy.ejection import GrundyEjection
from grundy_ref.search.grundy.repair import GrundyRepair
from grundy_ref.search.grundy.top_cliques import new_top_clique, varied_top_clique
from grundy_ref.search.start import offer_order
from grundy_ref.search.structure.matchings import has_only_pairs


class Mix(NamedTuple):
    """The finders' shares of the work, in percent."""

    upward: int  # beam search from color 1 upward
    downward: int  # beam search from the highest color downward
    repair: int  # local search that allows clashes
    ejection: int  # local search that uncolors vertices to avoid clashes
    annealing: int
    pinning: int  # annealing under a top clique, which is pinned to the highest colors


FOR_SPARSE = Mix(upward=20, downward=20, repair=35, ejection=15, annealing=5, pinning=5)
FOR_DENSE = Mix(upward=35, downward=7, repair=8, ejection=35, annealing=7, pinning=8)
FOR_VERY_DENSE = Mix(upward=5, downward=1, repair=8, ejection=70, annealing=2, pinning=14)
FOR_ALMOST_COMPLETE = Mix(upward=3, downward=1, repair=35, ejection=35, annealing=14, pinning=12)
FOR_HUBS = Mix(upward=1, downward=4, repair=2, ejection=62, annealing=3, pinning=28)
FOR_LARGE_HUBS = Mix(upward=1, downward=1, repair=2, ejection=5, annealing=6, pinning=85)
SMALL = 40  # vertices: up to here every graph has the shares of a dense one
# The median degree, as a share of the vertices, above which a graph gets the mix of that name.
DENSE = 0.25
VERY_DENSE = 0.7
ALMOST_COMPLETE = 0.85
# A hub is adjacent to over half the vertices, and its degree exceeds the median by this factor.
HUB_DEGREE_RATIO = 1.3
LARGE_HUB_DEGREE_RATIO = 2

BEAM_GROWTH = 1.25  # the factor on the width from one beam to the next
WIDEST_BEAM = 5000
SOFTNESSES = 2, 4, 6  # a downward beam ranks by a soft minimum of degrees; it draws one of these

# The moves of a walk, for each vertex.
SHORT_WALK = 6
MEDIUM_WALK = 30
LONG_WALK = 60
# The widths of the beam before a walk under a top clique; one is drawn, and 0 is no beam.
WIDTHS_UNDER_A_NEW_CLIQUE = [0, 1, 1]
WIDTHS_UNDER_A_GOOD_CLIQUE = [0, 0, 2, 6]
GOOD_CLIQUES_KEPT = 12  # the latest top cliques that led to the best value
RETRY_PROBABILITY = 0.25  # of taking one of these in place of a new clique
VARY_PROBABILITY = 0.6  # of another walk, under a similar clique, after reaching the best value

PATIENCES = 2, 2, 4, 4, 20  # times n: the steps without progress that end a repair; one is drawn
SAME_K_PROBABILITY = 0.35  # of a repair aiming at as many colors as the best, under another clique
FRESH_PROBABILITY = 0.2  # of a repair beginning with nothing

EJECTION_STEPS = 40  # times n: the steps of one attempt
EJECTION_GROWTH = 1.3  # the factor on that number after each failed attempt
DEGREE_NOISE = 10  # the most that is added to a degree at random, to rank vertices for a new start


def grundy_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""
    team = _Team(G, rng, run)
    if has_only_pairs(graph := team.graph):
        return {pack(graph, rng, GRUNDY_PAIRS, lambda: team.best, team.report, b_coloring=False): 1}
    mix = _mix_for(graph)
    return {
        team.beams(partial(upward_beam, graph, rng=rng)): mix.upward,
        team.beams(partial(team.beam_under, 0)): mix.downward,
        team.repairing(): mix.repair,
        team.ejecting(): mix.ejection,
        team.annealing(): mix.annealing,
        team.pinning(): mix.pinning,
    }


class _Team:
    """Searches for Grundy colorings. They share `best`, which an equally good one replaces."""

    def __init__(self, G: Graph, rng: Random, run: Run) -> None:
        self.G, self.rng, self.run, self.graph = G, rng, run, search_graph(G)
        self.best: Classes = []
        if run.best is not None:  # it may have vertices that the finders leave out
            given = self.graph.classes_of(run.best.coloring)
            self.report(Annealing(self.graph, rng, PARAMETER_SETS[0]).repair(given, 0, 0))

    def report(self, classes: Classes) -> None:
        """Store the coloring unless `best` has more colors, and offer a gain to the run."""
        if len(classes) >= len(self.best):
            self.best = classes
            if self.run.improves(len(classes)):
                offer_order(self.G, self.run, self.graph.order_of(classes))

    def beams(self, beam: Callable[[int], Beam]) -> Steps:
        """A beam again and again, wider each time."""
        width = 1.0
        while True:
            self.report((yield from beam(round(width))))
            yield 1
            width = min(width * BEAM_GROWTH, WIDEST_BEAM)

    def repairing(self) -> Steps:
        """Repair searches for one color more than the best, or as many under another clique."""
        graph, rng = self.graph, self.rng
        neighbors = [members(row) for row in graph.adjacent]
        current: Classes = []
        while True:
            current = max(current, self.best, key=len)
            k = max(1, len(current)) + (rng.random() > SAME_K_PROBABILITY)
            if k <= len(neighbors[-1]) + 1:
                repair = GrundyRepair(graph.adjacent, neighbors, k, rng)
                repair.start(graph, [] if rng.random() < FRESH_PROBABILITY else current)
                yield graph.n * (10 + len(repair.pinned))
                if (yield from repair.search(rng.choice(PATIENCES) * graph.n)):
                    self.report(current := repair.classes)
            yield 1

    def ejecting(self) -> Steps:
        """Ejection searches for one color more than the best.

        After a failure the start alternates between the best coloring and single vertices.
        """
        graph, rng = self.graph, self.rng
        steps, is_fresh = float(EJECTION_STEPS * graph.n), False
        while (k := len(self.best) + 1) <= graph.n:
            start = self._high_degree_start(k) if is_fresh else [0, *self.best]
            search = GrundyEjection(graph, start, rng)
            yield graph.n * (2 + k // 4)
            is_wanted = partial(self._is_wanted, k)
            if (yield from as_long_as(is_wanted, search.search(int(steps)))):
                self.report(search.witness)
            is_fresh = is_wanted() and not is_fresh
            steps *= EJECTION_GROWTH if is_wanted() else 1

    def _is_wanted(self, k: int) -> bool:
        return k > len(self.best)

    def _high_degree_start(self, k: int) -> Classes:
        """k classes of one vertex each, of about the highest degrees, the highest last."""
        draw, adjacent = self.rng.random, self.graph.adjacent
        rank = [row.bit_count() + DEGREE_NOISE * draw() for row in adjacent]
        return [1 << v for v in sorted(range(self.graph.n), key=rank.__getitem__)[-k:]]

    def annealing(self) -> Steps:
        """Anneal from a random coloring, for longer each time, and in between from `best`."""
        for length in count(2):
            classes: Classes = []
            for i in range(length + 1):
                classes = yield from self._walk(0, self.best if i == length else classes, LONG_WALK)

    def pinning(self) -> Steps:
        """Search under a top clique, new or well tried, and then under similar ones."""
        graph, rng = self.graph, self.rng
        good: list[int] = []  # a clique is here once for each time that it led to the best value
        while True:
            if good and rng.random() < RETRY_PROBABILITY:
                top_clique = rng.choice(good[-GOOD_CLIQUES_KEPT:])
                length, widths = MEDIUM_WALK, WIDTHS_UNDER_A_GOOD_CLIQUE
            else:
                top_clique = new_top_clique(graph, len(self.best) + 1, rng)
                length, widths = SHORT_WALK, WIDTHS_UNDER_A_NEW_CLIQUE
            width = rng.choice(widths)
            classes = (yield from self.beam_under(top_clique, width)) if width else []
            classes = yield from self._walk(top_clique, classes, length)
            good += [top_clique] if len(classes) >= len(self.best) else []
            while len(classes) >= len(self.best) and rng.random() < VARY_PROBABILITY:
                classes = yield from self._walk(
                    varied_top_clique(graph, classes, rng), classes, SHORT_WALK
                )

    def beam_under(self, top_clique: int, width: int) -> Beam:
        """A downward beam under this clique, or under any vertex of high degree."""
        return downward_beam(self.graph, width, self.rng, self.rng.choice(SOFTNESSES), top_clique)

    def _walk(self, top_clique: int, start: Classes, length: int) -> Generator[int, None, Classes]:
        """Anneal for `length` moves per vertex, and return the latest of the best witnesses."""
        annealing = Annealing(self.graph, self.rng, self.rng.choice(PARAMETER_SETS), top_clique)
        best = start
        for classes in islice(annealing.walk(start), length * self.graph.n):
            if classes:
                self.report(classes)
                best = max(classes, best, key=len)
            yield move_work(self.graph, len(best))
        return best


def _mix_for(graph: BitGraph) -> Mix:
    degrees = sorted(map(int.bit_count, graph.adjacent))
    median = degrees[graph.n // 2]
    if graph.n <= SMALL:
        return FOR_DENSE
    if degrees[-1] > max(graph.n / 2, HUB_DEGREE_RATIO * median):
        return FOR_LARGE_HUBS if degrees[-1] > LARGE_HUB_DEGREE_RATIO * median else FOR_HUBS
    if median > ALMOST_COMPLETE * graph.n:
        return FOR_ALMOST_COMPLETE
    if median > VERY_DENSE * graph.n:
        return FOR_VERY_DENSE
    return FOR_DENSE if median > DENSE * graph.n else FOR_SPARSE


def search_graph(G: Graph) -> BitGraph:
    """The part of G in which the finders search, by rising degree."""
    return BitGraph(G, _useful_vertices(G, sorted(_dense_part(G), key=G.degree)))


def _useful_vertices(G: Graph, order: list[int]) -> list[int]:
    """The vertices that can be in a witness for as many colors as first-fit takes in this order.

    A vertex below the highest color is needed only as the neighbor of one with a higher color.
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
