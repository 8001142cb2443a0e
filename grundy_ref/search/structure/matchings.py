"""Graphs without three independent vertices, whose colorings are matchings of the complement T.

A coloring with k colors has n - k pairs. It is a Grundy coloring if the matching is maximal (Zaker
2005), and a b-coloring if there is no augmenting path of three edges either (Bonomo et al. 2015).
"""

from copy import copy

import networkx as nx

from grundy_ref.core.deadline_graph import DeadlineGraph
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph, has_matching
from grundy_ref.search.engine.memo import Memo
from grundy_ref.search.engine.steps import Call, Decider, descend
from grundy_ref.search.structure.symmetry import Symmetry


def has_only_pairs(graph: BitGraph) -> bool:
    """Whether no three vertices are independent."""
    apart = graph.apart
    return not any(row & apart[u] for row in apart for u in members(row))


def most_pairs(rows: dict[int, int], deadline: float) -> list[int]:
    """A maximum matching, as masks; `rows` has the partners that each vertex may take."""
    T = DeadlineGraph((u, v) for u, row in rows.items() for v in members(row))
    T.deadline = deadline
    return sorted(1 << u | 1 << v for u, v in nx.max_weight_matching(T))


def matching_searches(graph: BitGraph, b_coloring: bool, deadline: float) -> dict[str, Decider]:
    """The two searches by name, since neither wins everywhere."""
    return {
        "singletons first": SingletonSearch(graph, b_coloring, deadline).reach,
        "a sweep over the complement": Sweep(copy(graph), b_coloring).reach,
    }


class Sweep:
    """For a sparse T: settle one vertex after another, and each component of the rest on its own.

    A vertex beside a singleton must be in a pair. In a b-coloring each pair has a b-vertex, and no
    singleton lies beside that.
    """

    def __init__(self, graph: BitGraph, b_coloring: bool) -> None:
        self.graph, self.b_coloring = graph, b_coloring
        self.classes: list[int] = []  # of the present branch, for the trace
        self.known: Memo[list[int] | None] = Memo(graph.n, 3 + graph.n)

    def reach(self, k: int) -> Call:
        """The classes of a coloring with k colors or more, pairs first, or None."""
        self.classes.clear()
        classes = yield from descend(self._most_classes(self.graph.everything, 0, 0))
        return sorted(classes, key=int.bit_count, reverse=True) if len(classes) >= k else None

    def _most_classes(self, mask: int, must_pair: int, beside_U: int) -> Call:
        classes: list[int] = []
        for part in sorted(self.graph.join_parts(mask), key=int.bit_count):
            key = (must_pair & part) << self.graph.n | beside_U & part
            key = key << self.graph.n | part
            if key in self.known:
                best = self.known[key]
            else:
                best = yield from self._branch(part, must_pair & part, beside_U & part)
                self.known.remember(key, best)
            if best is None:
                return None
            classes += best
        return classes

    def _branch(self, mask: int, must_pair: int, beside_U: int) -> Call:
        apart = self.graph.apart
        v = min(members(must_pair or mask), key=lambda u: (apart[u] & mask).bit_count())
        alone = 1 << v, apart[v], apart[v] if self.b_coloring else 0
        options = [] if must_pair >> v & 1 else [alone]
        for u in members(apart[v] & mask):
            must_pair_too = (
                [apart[w] for w in (u, v) if not beside_U >> w & 1] if self.b_coloring else [0]
            )
            options += [(1 << u | 1 << v, row, 0) for row in must_pair_too]
        best: list[int] | None = None
        for own, paired, beside in options:
            yield 8 + mask.bit_count() // 4
            self.classes.append(own)
            self.graph.tell("branch", own, self.classes, what="as a class")
            rest = yield from descend(
                self._most_classes(mask ^ own, must_pair | paired, beside_U | beside)
            )
            self.classes.pop()
            if rest is not None and len(rest) >= len(best or []):
                best = [own, *rest]
        return best


class SingletonSearch:
    """Chooses the classes of one vertex, a clique U; all other vertices must then pair up.

    For a b-coloring, the two of a pair must not both have a non-neighbor in U.
    """

    def __init__(self, graph: BitGraph, b_coloring: bool, deadline: float) -> None:
        self.graph, self.b_coloring, self.deadline = graph, b_coloring, deadline
        self.symmetry = Symmetry(graph)

    def reach(self, k: int) -> Call:
        """The classes of a coloring with k colors or more, pairs first, or None."""
        return self._grow(0, 0, self.graph.everything, 2 * k - self.graph.n, symmetric=True)

    def _partners(self, vertices: int, within: int, beside_U: int) -> dict[int, int]:
        apart, barred = self.graph.apart, beside_U if self.b_coloring else 0
        pools = within, within & ~barred  # for a vertex that is not barred, and for one that is
        return {v: apart[v] & pools[barred >> v & 1] for v in members(vertices)}

    def _grow(self, U: int, beside_U: int, candidates: int, size: int, symmetric: bool) -> Call:
        """`beside_U` has the neighbors of U in T, and U must reach `size`."""
        graph, apart, symmetry = self.graph, self.graph.apart, self.symmetry
        form, orbit, singles = 0, None, [1 << v for v in members(U)]
        while True:
            yield 10 + 2 * graph.n + graph.spent()
            if why := self._obstacle(U, beside_U, candidates, size):
                graph.tell("give-up", U, singles, why=why)
                break
            if not candidates:
                rows = self._partners(graph.everything ^ U, ~U, beside_U)
                yield 30 * graph.n
                if 2 * len(pairs := most_pairs(rows, self.deadline)) == len(rows):
                    return pairs + singles
                break
            if orbit is None:
                if symmetry.has_failed(form := symmetry.form_if_useful(U, induced=False), size):
                    return None
                orbit = symmetry.orbits(U, candidates) if symmetric else {}
            v = max(members(candidates), key=lambda u: (apart[u] & candidates).bit_count())
            rest, beside = candidates & graph.adjacent[v], beside_U | apart[v]
            graph.tell("branch", 1 << v, [*singles, 1 << v], what="as a class of its own")
            if found := (
                yield from descend(self._grow(U | 1 << v, beside, rest, size, bool(orbit)))
            ):
                return found
            graph.tell_symmetry(v, images := orbit.get(v, 1 << v) & candidates, singles)
            candidates &= ~images
        symmetry.note_failure(form, size)
        return None

    def _obstacle(self, U: int, beside_U: int, candidates: int, size: int) -> str:
        paired = self.graph.everything ^ U ^ candidates
        spare = U.bit_count() + candidates.bit_count() - size  # candidates that may stay out of U
        # Of the two ends of an edge of T, one stays out; a fractional matching counts half.
        rows = [self.graph.apart[v] & candidates for v in members(candidates)]
        if spare < 0 or has_matching([row for row in rows if row], 2 * spare + 1):
            return "too few vertices can join this clique"
        # A paired vertex takes its partner among the paired, or else uses up a candidate.
        for within, unmatched in (paired, spare), (~U, 0):
            rows = list(self._partners(paired, within, beside_U).values())
            if not has_matching(rows, len(rows) - unmatched):
                return "the other vertices cannot pair up"
        return ""
