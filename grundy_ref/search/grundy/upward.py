"""Deciding Γ ≥ k from color 1 upward: Γ(G) = 1 + max Γ(G - I) over maximal independent sets I.

A witness is a list of classes, lowest color first, each of which dominates all later ones.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import isqrt

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.engine.memo import Memo
from grundy_ref.search.engine.steps import Call, descend
from grundy_ref.search.structure.symmetry import Symmetry

CLIQUES_KEPT = 100_000  # answers
CLIQUE_STEPS = 100  # after which a clique is taken to exist
FORMS_FROM = 12  # vertices: a smaller subgraph is searched sooner than its form is found


class Upward:
    """The search on one graph; what it learns about subgraphs serves every k."""

    def __init__(self, graph: BitGraph) -> None:
        self.graph = graph
        self.below: Memo[int] = Memo(graph.n)  # Γ of the subgraph is below this
        self.witnesses: Memo[list[int]] = Memo(graph.n, graph.n)
        self.symmetry = Symmetry(graph)
        self.has_clique = lru_cache(CLIQUES_KEPT)(self._has_clique)
        self.classes: list[int] = []  # of the present branch, for the trace

    def first_classes(self, mask: int, among: int, k: int) -> Iterator[int]:
        """The maximal independent sets of `among` after which `mask` may give k - 1 colors more.

        Classes of one vertex can move to the top, where they form a clique of high degrees. There
        are two at least, and more if vertices or edges are too few for pairs. Every other step
        yields 0.
        """
        graph, short = self.graph, 2 * (k - 1) - mask.bit_count()
        # A vertex of that clique, and how many neighbors it can lose to the class; one at least.
        rows = [(1 << v, graph.adjacent[v] & mask) for v in members(mask)]
        eligible = [(bit, row, d - k + 2) for bit, row in rows if (d := row.bit_count()) >= k - 1]
        edges = sum([row.bit_count() for _, row in rows]) // 2

        def leaves_enough(chosen: int) -> bool:
            lost = sum([(graph.adjacent[v] & mask).bit_count() for v in members(chosen)])
            size = max(short + chosen.bit_count(), _least_singletons(k - 1, edges - lost))
            high = 0
            for bit, row, spare in eligible:
                if (row & chosen).bit_count() <= spare:
                    high |= bit
            graph.work += 3 + len(eligible) // 8
            if not self.has_clique(high & ~chosen, size):
                graph.tell("give-up", chosen, self.classes, why="the rest gives too few colors")
                return False
            return True

        return graph.maximal_independent_sets(among, leaves_enough)

    def _has_clique(self, within: int, size: int) -> bool:
        """False only if there is none of this size."""
        graph, stack = self.graph, [(within, size)]
        for _ in range(CLIQUE_STEPS):
            if not stack:
                return False
            within, size = stack.pop()
            graph.work += 1
            if within.bit_count() < size:
                continue
            graph.work += within.bit_count() // 4
            if _greedy_clique_size(graph, within) >= size:
                break
            # A clique has one vertex at most of each independent set, so it has one beyond these.
            for v in members(_beyond_classes(graph, within, size - 1)):
                stack.append((within & graph.adjacent[v], size - 1))
                within ^= 1 << v
        return True

    def reach(self, mask: int, k: int) -> Call:
        """A witness with k classes or more inside `mask`, or None."""
        if k <= 1:
            return [mask & -mask] if mask else None if k == 1 else []
        if len(known := self.witnesses.get(mask, [])) >= k:
            return known
        if self.below.get(mask, k + 1) <= k:
            return None
        if witness := (yield from self._search(mask, k)):
            self.witnesses.remember(mask, witness)
        else:
            self.below.remember(mask, k)
        return witness

    def _search(self, mask: int, k: int) -> Call:
        graph = self.graph
        by_neighborhood = {graph.adjacent[v] & mask: 1 << v for v in members(mask)}
        yield graph.spent() + 8 + len(by_neighborhood) // 2
        # Twins always share a color, so one of them is enough.
        if len(by_neighborhood) < mask.bit_count():
            return (yield from descend(self.reach(sum(by_neighborhood.values()), k)))
        # The parts of a join add up: the smaller ones give all they can, the largest the rest.
        if len(parts := graph.join_parts(mask)) > 1:
            *smaller, largest = sorted(parts, key=int.bit_count)
            top: list[int] = []
            for part in smaller:
                best = [part & -part]
                while part & part - 1 and (
                    better := (yield from descend(self.reach(part, len(best) + 1)))
                ):
                    best = better
                top += best
            witness = yield from descend(self.reach(largest, k - len(top)))
            return witness and witness + top
        # The highest color is reached within one component.
        if len(components := graph.components(mask)) > 1:
            for component in components:
                if witness := (yield from descend(self.reach(component, k))):
                    return witness
            return None
        symmetry, large = self.symmetry, len(by_neighborhood) >= FORMS_FROM
        form = symmetry.form_if_useful(mask, induced=True) if large else 0
        if symmetry.has_failed(form, k):
            graph.tell("give-up", mask, self.classes, why="an isomorphic subgraph has failed")
            return None
        # Of vertices with equal closed neighborhoods a class has one, and any will do.
        unlike = sum({row | bit: bit for row, bit in by_neighborhood.items()}.values())
        for color_class in self.first_classes(mask, unlike, k):
            yield graph.spent() + 3
            if color_class:
                self.classes.append(color_class)
                graph.tell("branch", color_class, self.classes, what="as the next class")
                witness = yield from descend(self.reach(mask ^ color_class, k - 1))
                self.classes.pop()
                if witness:
                    return [color_class, *witness]
        symmetry.note_failure(form, k)
        return None


def _least_singletons(k: int, edges: int) -> int:
    """How many of a witness's k classes must have one vertex, with at most so many edges.

    A vertex of color c takes c - 1 edges. So one vertex of each color takes k(k - 1) / 2, and a
    second one in each of the lowest t classes takes t(t - 1) / 2 more.
    """
    spare = edges - k * (k - 1) // 2
    t = (1 + isqrt(1 + 8 * spare)) // 2 if spare >= 0 else 0
    return max(k - t, min(k, 2))


def _greedy_clique_size(graph: BitGraph, within: int) -> int:
    adjacent, size = graph.adjacent, 0
    while within:
        within &= adjacent[within.bit_length() - 1]
        size += 1
    return size


def _beyond_classes(graph: BitGraph, within: int, classes: int) -> int:
    """The vertices that a greedy coloring with so many classes leaves out."""
    apart = graph.apart
    for _ in range(classes):
        free = within
        while free:
            v = free.bit_length() - 1
            within ^= 1 << v
            free &= apart[v]
    return within
