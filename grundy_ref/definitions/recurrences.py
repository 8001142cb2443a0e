"""The four numbers by plain exponential algorithms, which reach further than brute force."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations
from typing import TypeAlias

from grundy_ref.core.errors import InvalidColoringError, TooLargeError, require
from grundy_ref.core.graph import Coloring, Graph, Vertex, numbered
from grundy_ref.core.preconditions import checked
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY, check_problem
from grundy_ref.definitions.verifiers import connected_order

Vertices: TypeAlias = frozenset[int]

MAX_VERTICES = {GRUNDY: 18, CHROMATIC: 18, CONNECTED_GRUNDY: 14, B_COLORING: 14}


class Recurrences:
    """On the vertex subsets of one graph, whose vertices are integers.

    `check` is called all along, and may raise to end the search.

    >>> graph = Recurrences(nx.path_graph(4))
    >>> graph.grundy(graph.V), graph.chromatic(graph.V)
    (3, 2)
    """

    def __init__(self, G: Graph, check: Callable[[], None] = lambda: None) -> None:
        self.G, self.V, self.check = G, frozenset(G), check
        self.closed = {v: frozenset([v, *G[v]]) for v in G}
        self.maximal_independent_sets = cache(self._maximal_independent_sets)
        self.grundy = cache(self._grundy)
        self.chromatic = cache(self._chromatic)

    def _maximal_independent_sets(self, S: Vertices) -> set[Vertices]:
        """Such a set holds the first vertex of S or a neighbor of it, or else it could grow."""
        self.check()
        if not S:
            return {frozenset()}
        return {
            rest | {v}
            for v in self.closed[min(S)] & S
            for rest in self.maximal_independent_sets(S - self.closed[v])
        }

    def _grundy(self, S: Vertices) -> int:
        """Color 1 is a maximal independent set, and the rest has a Grundy coloring of its own."""
        return 1 + max(self.grundy(S - U) for U in self.maximal_independent_sets(S)) if S else 0

    def _chromatic(self, S: Vertices) -> int:
        """The class of the first vertex can be grown until it is maximal."""
        if not S:
            return 0
        classes = [U for U in self.maximal_independent_sets(S) if min(S) in U]
        return 1 + min(self.chromatic(S - U) for U in classes)

    def grundy_colorings(self, S: Vertices, k: int) -> Iterator[Coloring]:
        """Every Grundy coloring of S with exactly k colors."""
        self.check()
        if not S and k == 0:
            yield {}
        elif S and 0 < k <= self.grundy(S):
            for U in sorted(self.maximal_independent_sets(S), key=sorted):
                for rest in self.grundy_colorings(S - U, k - 1):
                    yield dict.fromkeys(sorted(U), 1) | {v: i + 1 for v, i in rest.items()}

    def connected_grundy_colorings(self, k: int) -> Iterator[Coloring]:
        """Those Grundy colorings that a connected order gives, listed in that order."""
        for c in self.grundy_colorings(self.V, k):
            try:
                order = connected_order(self.G, c)
            except InvalidColoringError:
                continue
            yield {v: c[v] for v in order}

    def b_colorings(self, k: int) -> Iterator[Coloring]:
        """Choose k b-vertices, and color the others in every way that can satisfy them."""
        for B in combinations(sorted(v for v in self.V if len(self.G[v]) >= k - 1), k):
            yield from self._completions({v: i for i, v in enumerate(B, 1)}, B)

    def _completions(self, c: Coloring, B: tuple[Vertex, ...]) -> Iterator[Coloring]:
        self.check()
        for b in B:  # each uncolored neighbor can show b one more color
            seen = {c[u] for u in self.closed[b] if u in c}
            if len(seen) + len(self.closed[b].difference(c)) < len(B):
                return
        if len(c) == len(self.V):
            yield c
            return
        free = {v: set(c.values()) - {c.get(u) for u in self.G[v]} for v in self.V.difference(c)}
        v = min(free, key=lambda u: (self.closed[u].isdisjoint(B), len(free[u]), u))
        for color in sorted(free[v]):
            yield from self._completions(c | {v: color}, B)

    def coloring(self, problem: str, k: int) -> Coloring | None:
        """A feasible coloring with exactly k colors, or None; for χ, k must be at most Γ."""
        if problem == CONNECTED_GRUNDY:
            return next(self.connected_grundy_colorings(k), None)
        if problem == B_COLORING:
            return next(self.b_colorings(k), None)
        return next(self.grundy_colorings(self.V, k), None)

    def fewest_colors(self, S: Vertices) -> Coloring:
        """A coloring of S with χ colors."""
        for U in sorted(self.maximal_independent_sets(S), key=sorted) if S else ():
            if min(S) in U and self.chromatic(S - U) < self.chromatic(S):
                return dict.fromkeys(U, self.chromatic(S)) | self.fewest_colors(S - U)
        return {}


@checked()
def optimal_coloring(G: Graph, problem: str, check: Callable[[], None] = lambda: None) -> Coloring:
    """An optimal coloring for `problem`, with `check` as in Recurrences.

    For the Grundy problems it lists the vertices in first-fit order.

    >>> optimal_coloring(nx.path_graph("abcd"), "grundy")
    {'a': 1, 'd': 1, 'b': 2, 'c': 3}
    """
    check_problem(problem)
    if len(G) > (most := MAX_VERTICES[problem]):
        raise TooLargeError(
            f"the recurrence takes up to {most} vertices, not {len(G)}; use the method exact"
        )
    labels = list(G)
    graph = Recurrences(numbered(G), check)
    if problem == CHROMATIC:
        best: Coloring | None = graph.fewest_colors(graph.V)
    else:
        colorings = (graph.coloring(problem, k) for k in range(len(G), -1, -1))
        best = next((c for c in colorings if c is not None), None)
    require(best is not None, "a disconnected graph has no connected order")
    return {labels[v]: color for v, color in (best or {}).items()}
