"""The ejection search for Grundy colorings. A colored vertex must see all classes below its own.

The classes keep their numbers while their order changes. One imagined vertex stands above them all
and is adjacent to every other, so that an empty class is a fault too. A clique can be pinned there
with it, and then takes the highest colors.
"""

import math
from collections.abc import Generator
from random import Random
from typing import NamedTuple

from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member
from grundy_ref.search.engine.ejection import NO_COLOR, NOISE, PartialColoring, weigh

CLASS_TABU_STEPS = 10  # before a class can change its place again
MOST_SAVED = 2  # weight: a move is given up if the old class would have to make up for more

STEP_WORK = 20
CANDIDATE_WORK = 1.8


class Move(NamedTuple):
    """A vertex enters a class, or with NO_COLOR leaves its own."""

    change: float  # of the total weight
    vertex: int
    color: int
    in_return: int = 0  # an ejected vertex that takes its place, as a mask


class Shift(NamedTuple):
    """A class takes another place in the order."""

    change: float
    color: int
    place: int


NO_MOVE = Move(math.inf, -1, NO_COLOR)


class GrundyEjection(PartialColoring):
    """The search for k classes under the clique `top`, from k that are listed from the lowest."""

    def __init__(self, graph: BitGraph, start: Classes, rng: Random, top: int = 0) -> None:
        super().__init__(graph, k := len(start), rng, imagined=1)
        self.pinned = top | 1 << graph.n  # these stay above all classes
        self.order = list(range(k))  # of the classes, from the lowest
        self.above = [0] * k  # for each class, the vertices of the higher ones
        self.below = [0] * k  # for each class, the lower ones, as a mask of their numbers
        self.missed = [(1 << k) - 1] * (graph.n + 1)  # for each vertex, the classes it does not see
        self.faulty = 0  # the vertices that have a fault
        self.shifted_until = [0] * k
        self.colored_until = [0] * graph.n  # a vertex that has just got a color keeps one
        for color, own in enumerate(start):
            self.set_class(color, own)
        self._note_the_order()

    @property
    def witness(self) -> Classes:
        """The classes, from the lowest."""
        return [self.classes[color] for color in self.order]

    def search(self, steps: int) -> Generator[int, None, bool]:
        """True once no fault is left, and False after so many steps."""
        graph, draw = self.graph, self.rng.random
        while self.step < steps:
            self.step += 1
            if not (unseen_classes := self._find_faults()):
                return True
            color = unseen_classes[int(draw() * len(unseen_classes))]
            v = random_member(self.unseen[color] & self.above[color], draw())
            candidates = (graph.everything if v == graph.n else graph.adjacent[v]) & ~self.pinned
            entry = self._best_entry(color, candidates, NO_MOVE)
            is_pinned = self.pinned >> v & 1
            move = entry if entry.change < 0 or is_pinned else self._escape(v, color, entry)
            if move.change >= 0:
                self.weight[color][v] += 1
            self._make(move)
            yield STEP_WORK + self.k // 2 + int(CANDIDATE_WORK * candidates.bit_count())
        return False

    def set_class(self, color: int, vertices: int) -> None:
        before = self.unseen[color]
        super().set_class(color, vertices)
        changed, missed, bit = before ^ self.unseen[color], self.missed, 1 << color
        while changed:
            v = changed.bit_length() - 1
            changed ^= 1 << v
            missed[v] ^= bit

    def _note_the_order(self) -> None:
        lower = 0
        for color in self.order:
            self.below[color] = lower
            lower |= 1 << color

    def _find_faults(self) -> list[int]:
        """The classes that some higher vertex does not see. It renews `above` and `faulty`."""
        classes, unseen, above = self.classes, self.unseen, self.above
        higher, faulty, found = self.pinned, 0, []
        for color in reversed(self.order):
            above[color] = higher
            if blind := unseen[color] & higher:
                faulty |= blind
                found.append(color)
            higher |= classes[color]
        self.faulty = faulty
        return found

    def _own_weight(self, v: int, color: int) -> int:
        """The weight of the faults that v has, or would have, in this class."""
        missed, weight, total = self.missed[v] & self.below[color], self.weight, 0
        while missed:
            lower = missed.bit_length() - 1
            missed ^= 1 << lower
            total += weight[lower][v]
        return total

    def _best_entry(self, color: int, candidates: int, best: Move) -> Move:
        """The best of the candidates to enter the class, if that beats `best`."""
        apart, unseen_by, draw = self.graph.apart, self.unseen_by, self.rng.random
        own, higher, weights = self.classes[color], self.above[color], self.weight[color]
        tabu_until, step, faulty = self.tabu_until[color], self.step, self.faulty
        missed, below, own_weight = self.missed, self.below[color], self._own_weight
        blind_before = self.unseen[color] & higher
        before = weigh(weights, blind_before)
        least = best.change
        while candidates:
            v = candidates.bit_length() - 1
            bit = 1 << v
            candidates ^= bit
            if tabu_until[v] > step:
                continue
            staying = own & apart[v]
            ejected, source = own ^ staying, self.color[v]
            change = NOISE * draw() - before
            if blind := unseen_by[staying] & apart[v] & higher:
                change += weigh(weights, blind)
            if faulty & bit:  # its fault with this class is part of `before` too
                change -= own_weight(v, source) - (weights[v] if blind_before & bit else 0)
            relieved = ejected & faulty
            while relieved:
                u = relieved.bit_length() - 1
                relieved ^= 1 << u
                change -= own_weight(u, color)
            if change >= least + MOST_SAVED:
                continue
            if missed[v] & below:
                change += own_weight(v, color)
                if change >= least + MOST_SAVED:
                    continue
            in_return = 0
            if source != NO_COLOR:
                loss, in_return = self._loss(source, bit, ejected, bool(below >> source & 1))
                change += loss
            if change < least:
                least, best = change, Move(change, v, color, in_return)
        return best

    def _loss(self, color: int, leaving: int, ejected: int, rises: bool) -> tuple[int, int]:
        """The weight that a class adds when a vertex leaves, and which ejected one lessens that."""
        higher = self.above[color] & ~ejected | (leaving if rises else 0)
        unseen, weights = self.unseen_by[self.classes[color] ^ leaving], self.weight[color]
        if not (blind := unseen & higher):
            return 0, 0
        least, in_return = weigh(weights, blind), 0
        fitting = ejected & unseen
        while fitting:
            u = fitting.bit_length() - 1
            fitting ^= 1 << u
            weight = weigh(weights, blind & self.graph.apart[u]) + self._own_weight(u, color)
            if weight < least:
                least, in_return = weight, 1 << u
        return least - weigh(weights, self.unseen[color] & higher), in_return

    def _escape(self, v: int, color: int, best: Move) -> Move | Shift:
        """v need not see the class if it drops its color, joins the class, or gets below it."""
        move: Move | Shift = self._best_entry(color, 1 << v, self._without_color(v, best))
        for shift in self._shifts(self.color[v], color):
            move = shift if shift.change < move.change else move
        return move

    def _without_color(self, v: int, best: Move) -> Move:
        if self.colored_until[v] > self.step:
            return best
        loss, _ = self._loss(self.color[v], 1 << v, 0, rises=False)
        change = NOISE * self.rng.random() + loss - self._own_weight(v, self.color[v])
        return Move(change, v, NO_COLOR) if change < best.change else best

    def _shifts(self, high: int, low: int) -> list[Shift]:
        """The best way for the high class to sink below the low one, and for that to rise above."""
        start, end = self.order.index(high), self.order.index(low)
        sinking = self._best_shift(high, range(start - 1, -1, -1), end, direction=1)
        rising = self._best_shift(low, range(end + 1, self.k), start, direction=-1)
        return [shift for shift in (sinking, rising) if shift]

    def _best_shift(self, color: int, places: range, nearest: int, direction: int) -> Shift | None:
        """The class passes one place after another, and can stop from the `nearest` on."""
        if self.shifted_until[color] >= self.step:
            return None
        own, unseen, weights = self.classes[color], self.unseen[color], self.weight[color]
        change, least, best_place, is_past = 0, math.inf, nearest, False
        for place in places:
            other = self.order[place]
            if blind := unseen & self.classes[other]:
                change += direction * weigh(weights, blind)
            if blind := self.unseen[other] & own:
                change -= direction * weigh(self.weight[other], blind)
            is_past = is_past or place == nearest
            if is_past and change < least and (noisy := change + NOISE * self.rng.random()) < least:
                least, best_place = noisy, place
        return Shift(least, color, best_place)

    def _make(self, move: Move | Shift) -> None:
        if isinstance(move, Shift):
            self.order.remove(move.color)
            self.order.insert(move.place, move.color)
            self.shifted_until[move.color] = self.step + CLASS_TABU_STEPS
            self._note_the_order()
        elif move is not NO_MOVE:
            if self.color[move.vertex] == NO_COLOR:
                self.colored_until[move.vertex] = self.step + 2
                for weights in self.weight:
                    weights[move.vertex] = 1
            self.enter(move.vertex, move.color, move.in_return)
