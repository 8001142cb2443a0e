"""Twins and modules. A module is a set of vertices that all have the same neighbors outside it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from grundy_ref.fast.masks import lowest, members
from grundy_ref.search.engine.bit_graph import BitGraph


@dataclass(frozen=True, eq=False, repr=False)
class Cograph:
    """A module built from single vertices by unions and joins.

    `classes` is a Grundy coloring of it, and `clique` has one vertex for each class. So its
    chromatic and Grundy numbers are both the number of classes.
    """

    span: int
    classes: list[int]
    clique: list[int]
    halves: tuple["Cograph", ...] = ()
    joined: bool = False

    def union(self, other: "Cograph") -> "Cograph":
        """The two side by side."""
        classes = [a | b for a, b in zip_longest(self.classes, other.classes, fillvalue=0)]
        clique = max(self.clique, other.clique, key=len)
        return Cograph(self.span | other.span, classes, clique, (self, other))

    def join(self, other: "Cograph") -> "Cograph":
        """The two with all edges between them."""
        classes, clique = self.classes + other.classes, self.clique + other.clique
        return Cograph(self.span | other.span, classes, clique, (self, other), joined=True)


def merge_twins(graph: BitGraph, check: Callable[[], None]) -> list[Cograph]:
    """Merge modules with equal neighborhoods until none are left. A cograph ends as one."""
    modules = [(row, Cograph(1 << v, [1 << v], [v])) for v, row in enumerate(graph.adjacent)]
    while True:
        check()
        before = len(modules)
        for closed, merge in (False, Cograph.union), (True, Cograph.join):
            merged: dict[int, Cograph] = {}
            for outside, module in modules:
                key = outside | module.span if closed else outside
                merged[key] = merge(merged[key], module) if key in merged else module
            modules = [(key & ~module.span, module) for key, module in merged.items()]
        if len(modules) == before:
            return [module for _, module in modules]


def maximal_modules(graph: BitGraph, check: Callable[[], None]) -> list[int]:
    """A partition into the largest proper modules, for a graph that is neither union nor join."""
    adjacent = graph.adjacent
    # The largest modules without vertex 0: split each set by its neighbors outside it.
    found: list[int] = []
    stack = [graph.everything ^ 1]
    while stack:
        check()
        part = stack.pop()
        pieces: dict[int, int] = {}
        for v in members(part):
            pieces[adjacent[v] & ~part] = pieces.get(adjacent[v] & ~part, 0) | 1 << v
        (found if len(pieces) == 1 else stack).extend(pieces.values())
    # The module of vertex 0 takes in whatever tells two of its members apart.
    own, apart = 1, 0
    for part in found:
        grown, waiting = own, part & ~own
        while waiting and not waiting & apart:
            v = lowest(waiting)
            grown |= 1 << v
            waiting = (waiting | adjacent[v] ^ adjacent[0]) & ~grown
        if waiting or grown == graph.everything:
            apart |= part
        else:
            own = grown
    return [own, *(part for part in found if not part & own)]
