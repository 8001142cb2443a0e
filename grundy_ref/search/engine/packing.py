"""Annealing toward a coloring with many small classes, as dense graphs have.

The classes are always independent sets, and some vertices may be uncolored. A vertex sees a class
if it has a neighbor in it. Each class has a candidate for its b-vertex, and each other class that a
candidate does not see is a fault. The cost of a state is 1 for each fault, plus penalties for the
uncolored vertices and for each class short of k.
"""

from collections.abc import Callable
from functools import cache, lru_cache, partial, reduce
from math import fsum, log
from operator import and_
from random import Random
from typing import NamedTuple

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member
from grundy_ref.search.engine.steps import Steps


class AnnealingParameters(NamedTuple):
    """The temperature and the penalties of one annealing."""

    temperature: float
    uncolored: float  # the least penalty for an uncolored vertex
    shortage: float  # the penalty for each class short of k
    reward: float  # for each class, also beyond those that are wanted


# For b-colorings: keeps the faults few, and adds one class after another.
CLASS_BY_CLASS = AnnealingParameters(temperature=0.04, uncolored=0, shortage=0, reward=0.8)
# For b-colorings: forms all k classes first, and then removes their faults.
ALL_CLASSES_FIRST = AnnealingParameters(temperature=0.28, uncolored=1, shortage=9, reward=0)
# Like ALL_CLASSES_FIRST, for Grundy colorings whose classes have at most two vertices.
GRUNDY_PAIRS = AnnealingParameters(temperature=0.25, uncolored=1, shortage=9, reward=0)

PATIENCE = 20  # times n: the rounds without a better coloring before a restart
PATIENCE_GROWTH = 1.3  # the factor on that number at each restart
MOVES_IN_A_ROUND = 100  # after each round the penalties change, as follows
PENALTY_RISE = 0.0035  # added for each uncolored vertex, and to `pair_penalty` if these are too few
PENALTY_DECAY = 0.0004  # the share by which a vertex's penalty returns toward the least
PAIR_PENALTY_FALL = 0.001  # taken off `pair_penalty` if enough vertices are uncolored
SUSPECT_PROBABILITY = 0.7  # of moving a suspect: an uncolored vertex, or one in a faulty class
JOIN_PROBABILITY = 0.6  # that a new class of v and u also takes v's non-neighbors from u's class
ANY_B_VERTEX_PROBABILITY = 0.15  # that the moved vertex is the b-vertex, even if another sees more
SETS_KEPT = 30_000  # the size of the cache of `members_and_unseen`

# The work of a move, in about microseconds, by how far it gets.
WORK_IF_REFUSED_EARLY = 4
WORK_IF_REFUSED_LATE = 16
WORK_IF_MADE = 40


class ColorClass:
    """An independent set, its candidate b-vertex, and the other vertices that do not see it."""

    __slots__ = ("b_vertex", "unseen", "vertices")

    def __init__(self, vertices: int, b_vertex: int, unseen: int) -> None:
        self.vertices, self.b_vertex, self.unseen = vertices, b_vertex, unseen


def pack(
    graph: BitGraph,
    rng: Random,
    parameters: AnnealingParameters,
    best: Callable[[], Classes],
    found: Callable[[Classes], None],
    b_coloring: bool = True,
) -> Steps:
    """Pass colorings with more classes than `best()` to `found`.

    When stuck, the search restarts from `best()` or from no classes.

    If `b_coloring` is false, only a class of one vertex must see all others. That gives a Grundy
    coloring if no three vertices of the graph are independent.
    """
    patience, start = float(PATIENCE * graph.n), Classes()
    while True:
        packing = Packing(graph, rng, parameters, b_coloring)
        packing.replace([], list(map(packing.class_of, start)))
        rounds_without_gain = 1
        while rounds_without_gain < patience:
            yield packing.round(len(best()) + 1)
            if packing.finished:
                found(packing.finished)
                rounds_without_gain, packing.finished = 0, []
            rounds_without_gain += 1
        patience, start = patience * PATIENCE_GROWTH, rng.choice([best(), []])


def _members_and_unseen(apart: list[int], vertices: int) -> tuple[list[int], int]:
    listed = members(vertices)
    return listed, reduce(and_, map(apart.__getitem__, listed))


class Packing:
    """The state of one annealing."""

    def __init__(
        self, graph: BitGraph, rng: Random, parameters: AnnealingParameters, b_coloring: bool
    ) -> None:
        self.graph, self.rng, self.parameters, self.b_coloring = graph, rng, parameters, b_coloring
        self.partners = cache(lambda v: [v, *members(graph.apart[v])])
        self.members_and_unseen = lru_cache(SETS_KEPT)(partial(_members_and_unseen, graph.apart))
        self.no_vertex = graph.n
        self.no_class = ColorClass(0, self.no_vertex, 0)  # that of an uncolored vertex
        self.class_with = [self.no_class] * graph.n
        self.classes: dict[int, ColorClass] = {}  # by their vertices
        self.b_vertices = 0
        self.uncolored = graph.everything
        self.k = 0  # the classes that are wanted
        self.missed = [0] * (graph.n + 1)  # how many other classes a vertex does not see
        self.vertex_penalty = [parameters.uncolored] * graph.n
        # A new class mostly takes two vertices, so two should stay uncolored for each class short
        # of k. This is the penalty for each one too few.
        self.pair_penalty = 0.0
        self.penalty_now = self.penalty_with_one_more = 0.0  # the second with one more class
        self.finished: Classes = []

    def class_of(self, vertices: int) -> ColorClass:
        """These vertices as a class, with a b-vertex that sees the most colors."""
        listed, unseen = self.members_and_unseen(vertices)
        if len(listed) == 1:
            return ColorClass(vertices, listed[0], unseen)
        b_vertex = min(listed, key=self.missed.__getitem__) if self.b_coloring else self.no_vertex
        return ColorClass(vertices, b_vertex, unseen)

    def replace(self, old: list[ColorClass], new: list[ColorClass]) -> None:
        """Uncolor the vertices of the `old` classes, and then form the `new` ones."""
        missed, classes, class_with = self.missed, self.classes, self.class_with
        for one in old:
            del classes[one.vertices]
            for v in members(one.unseen):
                missed[v] -= 1
            for v in self.members_and_unseen(one.vertices)[0]:
                class_with[v] = self.no_class
        for one in new:
            classes[one.vertices] = one
            for v in members(one.unseen):
                missed[v] += 1
            for v in self.members_and_unseen(one.vertices)[0]:
                class_with[v] = one
        for one in old + new:
            self.b_vertices ^= 1 << one.b_vertex
            self.uncolored ^= one.vertices
        self._note_penalties()
        is_complete = not self.uncolored and len(classes) >= self.k > 0
        if is_complete and not any(missed[one.b_vertex] for one in classes.values()):
            self.finished = sorted(classes, key=int.bit_count, reverse=True)

    def round(self, k: int) -> int:
        """Try a round of moves toward k classes, mostly of suspects, and return the work."""
        n, draw, suspects = self.graph.n, self.rng.random, members(self.uncolored)
        self.k = k
        self._adjust_penalties(suspects)
        for one in self.classes.values():
            if self.missed[one.b_vertex] or one.unseen & self.b_vertices:
                suspects += self.members_and_unseen(one.vertices)[0]
        work, everyone = n // 8, range(n)
        for _ in range(MOVES_IN_A_ROUND):
            pool = suspects if suspects and draw() < SUSPECT_PROBABILITY else everyone
            work += self._move(pool[int(draw() * len(pool))])
        return work

    def _adjust_penalties(self, uncolored: list[int]) -> None:
        least = self.parameters.uncolored
        self.vertex_penalty = [x + (least - x) * PENALTY_DECAY for x in self.vertex_penalty]
        for v in uncolored:
            self.vertex_penalty[v] += PENALTY_RISE
        are_too_few = 2 * (self.k - len(self.classes)) > len(uncolored)
        self.pair_penalty += PENALTY_RISE if are_too_few else -PAIR_PENALTY_FALL
        self.pair_penalty = max(self.parameters.shortage / 2, self.pair_penalty)
        self._note_penalties()

    def _note_penalties(self) -> None:
        count, uncolored_count = len(self.classes), self.uncolored.bit_count()
        self.penalty_now = self._penalty_for(count, uncolored_count)
        self.penalty_with_one_more = self._penalty_for(count + 1, uncolored_count)

    def _penalty_for(self, classes: int, uncolored_count: int) -> float:
        """The part of the cost that depends on the numbers of classes and uncolored vertices."""
        short, penalty = self.k - classes, -self.parameters.reward * classes
        if short > 0:
            penalty += self.parameters.shortage * short
            if 2 * short > uncolored_count:
                penalty += self.pair_penalty * (2 * short - uncolored_count)
        return penalty

    def _move(self, v: int) -> int:
        """Try a new class of v and a non-neighbor u, and return the work."""
        apart, missed, draw = self.graph.apart, self.missed, self.rng.random
        partners, b_vertices = self.partners(v), self.b_vertices
        u = partners[int(draw() * len(partners))]
        of_v, of_u = self.class_with[v], self.class_with[u]
        vertices, unseen = 1 << v | 1 << u, apart[v] & apart[u]
        if (mates := of_u.vertices & unseen) and draw() < JOIN_PROBABILITY:
            vertices |= mates
            unseen = self.members_and_unseen(vertices)[1]
        while unseen & b_vertices and (fitting := unseen & self.uncolored):
            w = random_member(fitting, draw())
            vertices, unseen = vertices | 1 << w, unseen & apart[w]

        # The most that the new classes may cost: the cost of the old ones, plus a random margin.
        allowed = self.penalty_now - self.parameters.temperature * log(1 - draw())
        allowed += missed[of_v.b_vertex] + (0 if of_u is of_v else missed[of_u.b_vertex])
        # Most moves end here: the new class has too many faults, even if the move adds a class.
        faults_before = ((of_v.unseen | of_u.unseen) & b_vertices).bit_count()
        further_faults = (unseen & b_vertices).bit_count() - faults_before
        if further_faults > allowed + self.vertex_penalty[v] - self.penalty_with_one_more:
            return WORK_IF_REFUSED_EARLY
        if self.b_coloring and draw() < ANY_B_VERTEX_PROBABILITY:
            new = ColorClass(vertices, v, unseen)
        else:
            new = self.class_of(vertices)
        if vertices == of_v.vertices and new.b_vertex == of_v.b_vertex:
            return WORK_IF_REFUSED_EARLY
        return self._make_if_accepted(new, of_v, of_u, allowed)

    def _make_if_accepted(
        self, formed: ColorClass, first: ColorClass, second: ColorClass, allowed: float
    ) -> int:
        """Make `formed` a class unless that costs too much, and return the work.

        What remains of the classes `first` and `second` stays a class, unless it is cheaper
        to uncolor it.
        """
        missed, vertex_penalty = self.missed, self.vertex_penalty.__getitem__
        old = [first] if first.vertices else []
        if second.vertices and second is not first:
            old.append(second)
        new = [formed]
        b_vertices = self.b_vertices & ~(1 << first.b_vertex | 1 << second.b_vertex)
        b_vertices |= 1 << formed.b_vertex
        first_rest = first.vertices & ~formed.vertices
        second_rest = second.vertices & ~formed.vertices & ~first.vertices
        if first_rest and second_rest and not second_rest & ~self.members_and_unseen(first_rest)[1]:
            first_rest, second_rest = first_rest | second_rest, 0  # which makes the move a swap

        count = len(self.classes) + 1 - len(old)
        uncolored_count = (self.uncolored & ~formed.vertices | first_rest | second_rest).bit_count()
        if newly_colored := formed.vertices & self.uncolored:
            allowed += fsum(map(vertex_penalty, members(newly_colored)))
        cost = self._penalty_for(count, uncolored_count)
        for vertices in filter(None, (first_rest, second_rest)):
            rest, listed = self.class_of(vertices), self.members_and_unseen(vertices)[0]
            if_uncolored = fsum(map(vertex_penalty, listed))
            if_kept = self._penalty_for(count + 1, uncolored_count - len(listed))
            with_faults = if_kept + missed[rest.b_vertex] + (rest.unseen & b_vertices).bit_count()
            if with_faults < cost + if_uncolored:
                new.append(rest)
                b_vertices |= 1 << rest.b_vertex
                count, uncolored_count, cost = count + 1, uncolored_count - len(listed), if_kept
            else:
                allowed -= if_uncolored

        for one in old:
            allowed += (one.unseen & b_vertices).bit_count()
        for one in new:
            cost += (one.unseen & b_vertices).bit_count() + missed[one.b_vertex]
        if cost > allowed:
            return WORK_IF_REFUSED_LATE
        self.replace(old, new)
        return WORK_IF_MADE
