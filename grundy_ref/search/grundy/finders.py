"""The heuristic for Γ: several searches, the finders, take turns and share their best coloring.

A witness is a Grundy coloring of an induced subgraph.
"""

from collections.abc import Callable
from functools import partial
from heapq import heappop, heappush
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph, Classes, random_member
from grundy_ref.search.engine.steps import Shares, Steps, as_long_as
from grundy_ref.search.grundy.beams import Beam, downward_beam, upward_beam
from grundy_ref.search.grundy.ejection import GrundyEjection
from grundy_ref.search.grundy.walk import Walk
from grundy_ref.search.start import offer_order

BEAM_GROWTH = 1.25  # the factor on the width from one beam to the next
WIDEST_BEAM = 5000

EJECTION_STEPS = 40  # times n: the steps of one attempt
EJECTION_GROWTH = 1.3  # the factor on that number after each failed attempt

PINNED_MOVES = 2  # times n: the walk under a clique
PINNED_STEPS = 5  # times n: the ejection search after it
MOST_AT_RANDOM = 3  # the first vertices of that clique; the others have the highest degrees


def grundy_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work in percent."""
    team = _Team(G, rng, run)
    return {
        team.beams(upward_beam): 25,
        team.beams(downward_beam): 15,
        team.ejecting(): 35,
        team.pinning(): 25,
    }


class _Team:
    """Searches for Grundy colorings. They share `best`, which an equally good one replaces."""

    def __init__(self, G: Graph, rng: Random, run: Run) -> None:
        self.G, self.rng, self.run, self.graph = G, rng, run, search_graph(G)
        self.best: Classes = []
        if run.best is not None:  # it may have vertices that the finders leave out
            order = sorted(self.graph.vertices, key=run.best.coloring.__getitem__)
            self.report(self.graph.classes_of(first_fit(G, order)))

    def report(self, classes: Classes) -> None:
        """Store the coloring unless `best` has more colors, and offer a gain to the run."""
        if len(classes) >= len(self.best):
            self.best = classes
            if self.run.improves(len(classes)):
                offer_order(self.G, self.run, self.graph.order_of(classes))

    def beams(self, beam: Callable[[BitGraph, int, Random], Beam]) -> Steps:
        """A beam again and again, wider each time."""
        width = 1.0
        while True:
            self.report((yield from beam(self.graph, round(width), self.rng)))
            yield 1
            width = min(width * BEAM_GROWTH, WIDEST_BEAM)

    def ejecting(self) -> Steps:
        """Ejection searches for one color more than the best.

        After a failure the start alternates between the best coloring and empty classes.
        """
        graph, rng = self.graph, self.rng
        steps, is_fresh = float(EJECTION_STEPS * graph.n), False
        while (k := len(self.best) + 1) <= graph.n:
            search = GrundyEjection(graph, [0] * k if is_fresh else [0, *self.best], rng)
            yield graph.n * (2 + k // 4)
            is_wanted = partial(self._is_wanted, k)
            if (yield from as_long_as(is_wanted, search.search(int(steps)))):
                self.report(search.witness)
            is_fresh = is_wanted() and not is_fresh
            steps *= EJECTION_GROWTH if is_wanted() else 1

    def _is_wanted(self, k: int) -> bool:
        return k > len(self.best)

    def pinning(self) -> Steps:
        """Short searches, each under another clique that is pinned to the highest colors.

        Where a few vertices see most others, the clique decides, and `ejecting` seldom changes it.
        A walk comes first, and an ejection search only if that ends at most one color short.
        """
        graph, rng = self.graph, self.rng
        while top := self._random_top(len(self.best) + 1):
            singletons, walk = [1 << v for v in members(top)], Walk(graph, [], rng, top)
            yield 2 * graph.n
            for _ in range(PINNED_MOVES * graph.n):
                walk.move()
                yield walk.move_work
            self.report(witness := walk.witness + singletons)
            if (short := len(self.best) - len(witness)) <= 1:
                search = GrundyEjection(graph, [0] * (short + 1) + walk.witness, rng, top)
                if (yield from search.search(PINNED_STEPS * graph.n)):
                    self.report(search.witness + singletons)

    def _random_top(self, k: int) -> int:
        """The upper part of a clique whose vertices have the neighbors for color k."""
        graph, draw = self.graph, self.rng.random
        clique: list[int] = []
        common, at_random = graph.able(k), self.rng.randint(0, MOST_AT_RANDOM)
        while common:
            is_early = len(clique) < at_random
            clique.append(random_member(common, draw()) if is_early else common.bit_length() - 1)
            common &= graph.adjacent[clique[-1]]
        # Its lower degrees often serve better below.
        return sum(1 << v for v in sorted(clique)[int(draw() ** 2 * len(clique)) :])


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
