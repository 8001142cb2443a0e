"""The ejection search for b-colorings. Each class has a b-vertex to be, which must see the rest."""

import math
from collections.abc import Generator
from random import Random
from typing import NamedTuple

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member
from grundy_ref.search.engine.ejection import NO_COLOR, NOISE, PartialColoring, weigh

B_VERTEX_TABU_STEPS = 3  # before a vertex can be a b-vertex again; or up to twice as many
FIRST_WEIGHT = 3  # of the faults of a new b-vertex, so that it is given a chance

STEP_WORK = 20
CANDIDATE_WORK = 2.2
SUCCESSOR_WORK = 15


class Move(NamedTuple):
    """A vertex enters a class, as its new b-vertex or as an ordinary member."""

    change: float  # of the total weight
    vertex: int
    color: int
    is_b_vertex: bool = False
    in_return: int = 0  # an ejected vertex that takes its place, as a mask


NO_MOVE = Move(math.inf, -1, NO_COLOR)


class BEjection(PartialColoring):
    """The search for one of the `wanted` numbers of colors, from the least of them.

    It begins with the given classes, and founds the others.
    """

    def __init__(self, graph: BitGraph, wanted: range, start: Classes, rng: Random) -> None:
        super().__init__(graph, k := wanted.start, rng)
        self.wanted = wanted
        self.eligible = graph.able(k)
        self.b_vertex: list[int] = []  # of each class
        self.b_vertices = 0
        self.retired_until = [0] * graph.n
        for color, own in enumerate(start):
            self.set_class(color, own)
        for color in range(k):
            self._appoint(self._first_b_vertex(color), color)

    def search(self, steps: int) -> Generator[int, None, bool]:
        """True once `classes` is a b-coloring, and False after so many steps."""
        draw, unseen = self.rng.random, self.unseen
        while self.step < steps:
            self.step += 1
            b_vertices = self.b_vertices
            faulty = [color for color, blind in enumerate(unseen) if blind & b_vertices]
            if not faulty:
                if self._complete():
                    return True
                yield STEP_WORK + self.graph.n
                continue
            color = faulty[int(draw() * len(faulty))]
            v = random_member(unseen[color] & b_vertices, draw())
            candidates = self.graph.adjacent[v] & self.graph.apart[self.b_vertex[color]]
            candidates &= ~b_vertices
            work = STEP_WORK + self.k // 8 + int(CANDIDATE_WORK * candidates.bit_count())
            move = self._best_entry(color, candidates)
            if move.change >= 0:
                move = self._best_successor(v, move)
                classmates = (self.classes[self.color[v]] & self.eligible).bit_count()
                work += SUCCESSOR_WORK + self.k // 2 + self.k * classmates // 16
            if move.change >= 0:
                self.weight[color][v] += 1
            if move is not NO_MOVE:
                self._make(move)
            yield work
        return False

    def _best_entry(self, color: int, candidates: int) -> Move:
        """The best of the candidates to enter the class."""
        apart, unseen_by, draw = self.graph.apart, self.unseen_by, self.rng.random
        b_vertices, own, weights = self.b_vertices, self.classes[color], self.weight[color]
        tabu_until, step = self.tabu_until[color], self.step
        before = weigh(weights, self.unseen[color] & b_vertices)
        least, best_vertex, best_return = math.inf, -1, 0
        while candidates:
            v = candidates.bit_length() - 1
            bit = 1 << v
            candidates ^= bit
            if tabu_until[v] > step:
                continue
            staying = own & apart[v]
            change = NOISE * draw() - before
            if blind := unseen_by[staying] & apart[v] & b_vertices:
                change += weigh(weights, blind)
            if change >= least:
                continue
            in_return = 0
            if (old := self.color[v]) != NO_COLOR:
                loss, in_return = self._loss(old, bit, own ^ staying)
                change += loss
            if change < least:
                least, best_vertex, best_return = change, v, in_return
        return Move(least, best_vertex, color, False, best_return) if best_vertex >= 0 else NO_MOVE

    def _loss(self, color: int, leaving: int, ejected: int) -> tuple[int, int]:
        """The weight that a class adds when a vertex leaves, and which ejected one lessens that."""
        weights, b_vertices = self.weight[color], self.b_vertices
        unseen = self.unseen_by[self.classes[color] ^ leaving]
        blind = unseen & b_vertices
        if not blind:
            return 0, 0
        least, in_return = weigh(weights, blind), 0
        fitting = ejected & unseen
        while fitting:
            u = fitting.bit_length() - 1
            fitting ^= 1 << u
            if (weight := weigh(weights, blind & self.graph.apart[u])) < least:
                least, in_return = weight, 1 << u
        return least - weigh(weights, self.unseen[color] & b_vertices), in_return

    def _best_successor(self, old: int, best: Move) -> Move:
        """Another b-vertex in place of `old`, if that beats `best`.

        It is of the same class, or misses at most one color.
        """
        color, draw, unseen_by = self.color[old], self.rng.random, self.unseen_by
        misses_one = misses_more = relief = 0
        for other, unseen in enumerate(self.unseen):
            if other != color:
                misses_more |= misses_one & unseen
                misses_one |= unseen
                if unseen >> old & 1:
                    relief += self.weight[other][old]
        others, weights = self.b_vertices ^ 1 << old, self.weight[color]
        before = weigh(weights, self.unseen[color] & others)
        for v in members(self.eligible & ~self.b_vertices & (self.classes[color] | ~misses_more)):
            missed = self._colors_missed(v) if misses_more >> v & 1 else misses_one >> v & 1
            change = NOISE * draw() - relief + FIRST_WEIGHT * missed
            if self.retired_until[v] > self.step or change - before >= best.change:
                continue
            if (source := self.color[v]) != color:
                entered = self.classes[color] & self.graph.apart[v] | 1 << v
                change += weigh(weights, unseen_by[entered] & others) - before
            if source not in (color, NO_COLOR):
                lost = unseen_by[self.classes[source] ^ 1 << v] & ~self.unseen[source]
                change += weigh(self.weight[source], lost & others) + FIRST_WEIGHT
            if change < best.change:
                best = Move(change, v, color, is_b_vertex=True)
        return best

    def _colors_missed(self, v: int) -> int:
        return sum([unseen >> v & 1 for unseen in self.unseen])

    def _make(self, move: Move) -> None:
        _, v, color, is_b_vertex, in_return = move
        if is_b_vertex:
            old = self.b_vertex[color]
            pause = int(B_VERTEX_TABU_STEPS * (1 + self.rng.random()))
            self.retired_until[old] = self.step + pause + 1
            self.b_vertex[color] = v
            self.b_vertices ^= 1 << old | 1 << v
            for weights in self.weight:
                weights[v] = FIRST_WEIGHT
        self.enter(v, color, in_return)

    def _first_b_vertex(self, color: int) -> int:
        """The member that sees the most colors; for a new class, a vertex of high degree."""
        adjacent, draw = self.graph.adjacent, self.rng.random

        def promise(v: int) -> tuple[int, float]:
            missed = 0 if self.color[v] == NO_COLOR else self._colors_missed(v)
            return -missed, adjacent[v].bit_count() + draw()

        pool = self.classes[color] & self.eligible or self.eligible & ~self.b_vertices
        return max(members(pool), key=promise)

    def _appoint(self, v: int, color: int) -> None:
        """v becomes the b-vertex of the next class that has none."""
        self.b_vertex.append(v)
        self.b_vertices |= 1 << v
        self.enter(v, color)

    def _complete(self) -> bool:
        """Color the waiting vertices; False if one of them sees every color.

        That one is a b-vertex for a new class, which is how the search crosses a gap in the
        b-spectrum. Without room for a class, it ejects others.
        """
        for v in range(self.graph.n):
            if self.color[v] != NO_COLOR:
                continue
            if free := [color for color, unseen in enumerate(self.unseen) if unseen >> v & 1]:
                self.enter(v, self.rng.choice(free))
                continue
            if self._has_room():
                self.add_class()
                self.eligible = self.graph.able(self.k)
                self._appoint(v, self.k - 1)
            elif apart := self.graph.apart[v] & self.b_vertices:
                self.enter(v, self.color[random_member(apart, self.rng.random())])
            else:
                self._make(Move(0, v, self.rng.randrange(self.k), is_b_vertex=True))
            return False
        return True

    def _has_room(self) -> bool:
        """Whether one more color is wanted, and every b-vertex has the neighbors for it."""
        return self.k + 1 in self.wanted and not self.b_vertices & ~self.graph.able(self.k + 1)
