"""Is there a better coloring than a given one? A second opinion on "optimal".

This is plain backtracking that shares nothing with the searches. Each pruning has its proof.
"""

from collections.abc import Callable, Iterator

import networkx as nx

from grundy_ref.core.errors import InvalidColoringError, require
from grundy_ref.core.graph import Coloring, Graph, number_of_colors, numbered
from grundy_ref.core.preconditions import checked
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, check_problem
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.definitions.recurrences import Vertices
from grundy_ref.definitions.verifiers import connected_order

_MEMO_SIZE = 30_000_000  # sets times vertices, which is about 250 MB


@checked()
def better_coloring(
    G: Graph, problem: str, value: int, check: Callable[[], None] = lambda: None
) -> Coloring | None:
    """A coloring of `G` for `problem` that beats `value` colors, or None if there is none.

    For the Grundy problems it lists the vertices in first-fit order. `check` is called all along,
    and may raise to end the search.

    >>> better_coloring(nx.path_graph("abcd"), "grundy", 2)
    {'a': 1, 'd': 1, 'b': 2, 'c': 3}
    >>> better_coloring(nx.path_graph("abcd"), "grundy", 3) is None
    True
    """
    check_problem(problem)
    connected = problem == CONNECTED_GRUNDY
    several = connected and nx.number_connected_components(G) > 1
    require(not several, "a disconnected graph has no connected order")
    search, labels = _Search(numbered(G), check), list(G)
    if problem == CHROMATIC:
        found = search.proper_colorings({}, value - 1)
    elif problem == B_COLORING:
        # k b-vertices need degree k - 1, so k ≤ m(G). Failing at one k says nothing of the next.
        degrees = sorted(map(len, search.N.values()), reverse=True)
        m = sum(degree >= k - 1 for k, degree in enumerate(degrees, 1))
        found = (c for k in range(value + 1, m + 1) for c in search.b_colorings({}, [], k))
    elif connected and value >= 2 and nx.is_bipartite(G):
        return None  # By induction along the order, each vertex gets the color of its side.
    else:
        found = search.grundy_colorings({}, value + 1, connected)
    return next(({labels[v]: color for v, color in c.items()} for c in found if c), None)


class _Search:
    """On a graph with the vertices V, which are integers, and the neighborhoods N."""

    def __init__(self, G: Graph, check: Callable[[], None]) -> None:
        self.G, self.V, self.check = G, frozenset(G), check
        self.N = {v: frozenset(G[v]) for v in G}
        self.closed = {v: self.N[v] | {v} for v in G}
        self.too_many: dict[tuple[int, ...], int] = {}  # for a vertex set, a k above its Γ

    def maximal_independent_sets(self, free: Vertices, barred: Vertices) -> Iterator[Vertices]:
        """The independent subsets of `free` that no vertex of `free` or `barred` can join."""
        self.check()
        if not free and not barred:
            yield frozenset()
            return
        # Such a set holds this vertex or a neighbor of it, or else the vertex could join.
        for v in free & self.closed[min(barred or free)]:
            for rest in self.maximal_independent_sets(free - self.closed[v], barred - self.N[v]):
                yield rest | {v}
            free, barred = free - {v}, barred | {v}  # the sets with v are done

    def reaches(self, S: Vertices, k: int) -> bool:
        """Whether G[S] has a Grundy coloring with k colors or more."""
        if k <= 1:
            return len(S) >= k
        key = tuple(sorted(S))
        if key in self.too_many and k >= self.too_many[key]:
            return False
        if any(self.reaches(S - U, k - 1) for U in self.first_classes(S, k)):
            return True
        if len(self.too_many) * len(self.V) > _MEMO_SIZE:
            self.too_many.clear()
        self.too_many[key] = k
        return False

    def first_classes(self, S: Vertices, k: int) -> Iterator[Vertices]:
        """The sets to try as color 1, if G[S] is to have k ≥ 2 colors or more."""
        degree = {v: len(self.N[v] & S) for v in S}
        # A vertex of color k and its neighbor of color k - 1 each see k - 1 colors.
        high = {v for v in S if degree[v] >= k - 1}
        if not any(self.N[v] & high for v in high):
            return
        # A vertex that is adjacent to all others is a class of its own, which can come first.
        if universal := [v for v in high if degree[v] == len(S) - 1]:
            yield frozenset(universal[:1])
        # 2k - |S| classes or more are single vertices, and these are a clique, which no proper
        # coloring with fewer colors allows.
        elif 2 * k - len(S) <= number_of_colors(first_fit(self.G, S)):
            yield from self.maximal_independent_sets(S, frozenset())

    def grundy_colorings(self, c: Coloring, k: int, connected: bool) -> Iterator[Coloring]:
        """The Grundy colorings with k colors or more whose lowest classes are those of c.

        The next class is a maximal independent set of the rest, as each higher vertex must see it.
        """
        S, color = self.V.difference(c), number_of_colors(c) + 1
        if not self.reaches(S, k - color + 1):
            return
        order = list(c)
        if connected:
            try:  # Whatever color a vertex of S gets, it must come after a neighbor in each class.
                order = connected_order(self.G, c | dict.fromkeys(S, color))
            except InvalidColoringError:
                return
        if not S:
            yield {v: c[v] for v in order}
            return
        for U in self.maximal_independent_sets(S, frozenset()):
            yield from self.grundy_colorings(c | dict.fromkeys(U, color), k, connected)

    def seen(self, c: Coloring, v: int) -> set[int]:
        """The colors of v's neighbors."""
        return {c[u] for u in self.N[v] if u in c}

    def proper_colorings(self, c: Coloring, k: int) -> Iterator[Coloring]:
        """The proper colorings with at most k colors that extend c, which has colors 1, 2, ..."""
        self.check()
        if len(c) == len(self.V):
            yield c
            return
        v = max(self.V.difference(c), key=lambda u: (len(self.seen(c, u)), len(self.N[u])))
        # Unused colors are all alike, so one of them is enough.
        colors = set(range(1, min(k, number_of_colors(c) + 1) + 1))
        for color in sorted(colors - self.seen(c, v)):
            yield from self.proper_colorings(c | {v: color}, k)

    def b_colorings(self, c: Coloring, B: list[int], k: int) -> Iterator[Coloring]:
        """The b-colorings with k colors that extend c, where B has the b-vertices of 1, 2, ..."""
        self.check()
        uncolored, colors = self.V.difference(c), set(c.values())
        lacks = {b: colors - self.seen(c, b) - {c[b]} for b in B}
        new_colors = k - len(B)
        # Each color that b lacks, and each new one, takes up an uncolored neighbor of b.
        if any(len(lacks[b]) + new_colors > len(self.N[b] & uncolored) for b in B):
            return
        # Each color that any of B lacks, and each new one, takes up an uncolored vertex.
        if len(set().union(*lacks.values())) + new_colors > len(uncolored):
            return
        # If b lacks a color, one of its neighbors must take it: these are the ways to see to that.
        may_take = dict.fromkeys(colors, uncolored)
        for v, color in c.items():
            may_take[color] -= self.N[v]
        needs = [(self.N[b] & may_take[color], color) for b in B for color in lacks[b]]
        takers, color = min(needs, key=lambda need: len(need[0]), default=(frozenset(), 0))
        if needs and (len(takers) <= 1 or not new_colors):  # any need would do, at any time
            for v in takers:
                yield from self.b_colorings(c | {v: color}, B, k)
        elif new_colors:
            # Colors can be renamed, so the b-vertices may come in rising order.
            last = max(B, default=-1)
            later = sorted(v for v in uncolored if v > last and len(self.N[v]) >= k - 1)
            for b in later[: max(0, len(later) - new_colors + 1)]:  # enough must be left after b
                yield from self.b_colorings(c | {b: len(B) + 1}, [*B, b], k)
        else:
            yield from self.proper_colorings(c, k)
