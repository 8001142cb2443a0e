"""Colorings with exactly k colors, for each k between the fewest and the most."""

from collections.abc import Callable
from functools import partial
from itertools import count
from random import Random

from grundy_ref.core.deadline_graph import DeadlineGraph
from grundy_ref.core.graph import Coloring, Order, number_of_colors, renumbered_colors
from grundy_ref.core.problems import B_COLORING, GRUNDY
from grundy_ref.core.run import Run
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.search.b_coloring.finders import Attempts
from grundy_ref.search.b_coloring.provers import BSearch
from grundy_ref.search.b_coloring.rules import Dominance
from grundy_ref.search.connected.provers import ConnectedSearch
from grundy_ref.search.engine import steps
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Call, Steps, as_long_as
from grundy_ref.search.grundy.upward import Upward
from grundy_ref.search.start import without_redundant_colors
from grundy_ref.search.structure.modules import merge_twins


class EachK:
    """What is known for each k: a coloring, or why there is none.

    Only the `wanted` k are searched for. `clock` has the deadline. Each coloring is handed to
    `verify` when it is found, on that clock.
    """

    def __init__(
        self,
        G: DeadlineGraph,
        problem: str,
        wanted: range,
        rng: Random,
        clock: Run,
        verify: Callable[[Coloring], None],
    ) -> None:
        self.verify, self.wanted = verify, wanted
        self.G, self.problem, self.rng, self.clock = G, problem, rng, clock
        self.colorings: dict[int, Coloring] = {}
        self.impossible: dict[int, str] = {}

    def split_classes(self, fewest: Coloring) -> None:
        """Give one vertex after another a color of its own, which keeps a coloring proper."""
        k, seen = self._keep(fewest), set()
        split = dict(self.colorings.get(k, {}))
        for v, color in fewest.items():
            if color in seen:
                k += 1
                split[v] = k
                if k in self.wanted:
                    self.colorings[k] = dict(split)
            seen.add(color)

    def fill_between(self, fewest: Coloring, most: Coloring, order: Order) -> None:
        """Settle what the time allows, from a proper coloring and one of the problem."""
        self._keep(most)
        if self.problem == B_COLORING:
            self._keep(without_redundant_colors(self.G, dict(fewest)))
        with self.G.until(self.clock.deadline):
            self.clock.check()
            if self.problem == GRUNDY:
                self._interpolate(fewest, most)
            elif self.problem == B_COLORING:
                self._search_b_colorings()
            else:
                self._search_connected(sorted(fewest, key=fewest.__getitem__), order)

    def _keep(self, coloring: Coloring) -> int:
        """Verify the coloring, and keep it if it is the first with its number of colors."""
        if (k := number_of_colors(coloring)) and k not in self.colorings:
            coloring = renumbered_colors(coloring, first=1)
            self.verify(coloring)
            self.colorings[k] = coloring
        return k

    def _is_open(self, k: int) -> bool:
        return k not in self.colorings and k not in self.impossible

    def _open(self) -> list[int]:
        return list(filter(self._is_open, self.wanted))

    def _interpolate(self, fewest: Coloring, most: Coloring) -> None:
        """Put the classes of `most` in front one by one. Each adds at most one color."""
        c = fewest
        for i in range(max(most.values())):
            if not self._open():
                return
            order = sorted(c, key=lambda v: (min(most[v], i + 1), c[v]))
            self._keep(c := first_fit(self.G, order))
            self.clock.check()

    def _search_b_colorings(self) -> None:
        G = self.G
        attempts = Attempts(G, max(self._open(), default=0), self.rng)

        def finder(k: int) -> Call:
            for length in count(2):
                below = [j for j in self.colorings if j < k and self.rng.random() < 0.7]
                start = self.colorings[max(below)] if below else {}
                if found := (yield from attempts.make(range(k, k + 1), start, length**2)):
                    self._keep(found)

        searches = [self._while_open(k, finder(k)) for k in self._open()]
        if searches and len(G) <= MAX_VERTICES:
            graph = BitGraph(G, sorted(G, key=G.degree, reverse=True))
            if len(modules := merge_twins(G)) == 1:
                dominance = Dominance(modules[0], self.clock)
                for k in dominance.feasible():
                    self._keep(dominance.coloring(k))
                    self.clock.check()
            searches += [self._decide(graph, k, BSearch(graph, k).start()) for k in self._open()]
        self._run(searches)

    def _search_connected(self, *orders: Order) -> None:
        G, rng = self.G, self.rng
        decoder = FastDecoder(G, connected=True)
        known: dict[int, Order] = {}

        def meet(wish: Order) -> None:
            order = decoder.connected_order(wish)
            known[self._keep(first_fit(G, order))] = order

        def finder(k: int) -> Call:
            while True:
                order = known[min(known, key=lambda j: abs(j - k) + 2 * rng.random())][:]
                order.insert(rng.randrange(len(G)), order.pop(rng.randrange(len(G))))
                meet(order)
                yield 5 * len(G) + G.number_of_edges() // 4

        for order in orders:
            meet(order)
        searches = [self._while_open(k, finder(k)) for k in self._open()]
        if len(G) <= MAX_VERTICES:
            upward = Upward(BitGraph(G, sorted(G, key=G.degree)))
            for k in self._open():
                searches.append(self._decide(upward.graph, k, ConnectedSearch(upward, k).reach(k)))
        self._run(searches)

    def _decide(self, graph: BitGraph, k: int, call: Call) -> Steps:
        def search() -> Call:
            if classes := (yield from steps.recurse(call)):
                self._keep(graph.coloring_of(classes))
            else:
                self.impossible[k] = steps.exhausted(self.problem, k)

        return self._while_open(k, search())

    def _while_open(self, k: int, search: Call) -> Steps:
        return as_long_as(partial(self._is_open, k), search)

    def _run(self, searches: list[Steps]) -> None:
        steps.take_turns(self.clock, steps.in_turns(self.clock, dict.fromkeys(searches, 1)))
