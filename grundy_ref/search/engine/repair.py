"""What the repair searches for b-colorings and Grundy colorings share.

They fix k, and mend one fault after another: a clash, or a vertex that misses a color it needs.
A fault that resists gains weight, until a move that mends it pays.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Generator
from random import Random

from grundy_ref.fast.masks import Planes, decrement, increment
from grundy_ref.search.engine.bit_graph import random_member

TENURE = 2, 5  # in steps
NO_COLOR = -1

Move = tuple[float, int, int]  # the change of weight plus a random fraction, a vertex, a color
NO_MOVE: Move = math.inf, -1, NO_COLOR


class Repair(ABC):
    """A coloring with the colors 0 to k - 1 that may have faults, and the search on it.

    A `careful` search makes no move that adds weight; the other kind always moves.
    """

    def __init__(self, adjacent: list[int], neighbors: list[list[int]], k: int, rng: Random):
        n = len(adjacent)
        self.adjacent, self.neighbors, self.k, self.rng = adjacent, neighbors, k, rng
        self.careful = rng.random() < 0.5
        self.everything = (1 << n) - 1
        self.color = [NO_COLOR] * n
        self.classes = [0] * k
        self.counts: list[Planes] = [[0] for _ in range(k)]  # each vertex's neighbors in a class
        self.unseen = [self.everything] * k  # the vertices without a neighbor in a class
        self.once = [0] * k  # those with exactly one
        self.clashing = [0] * k
        self.blame = [1.0] * n  # a clash weighs as much as both its ends
        self.tabu_until = [0] * n
        self.left = [NO_COLOR] * n  # the color that a vertex had last
        self.step = 0

    @abstractmethod
    def missing(self) -> list[int]:
        """For each color, the vertices that need it and do not see it."""

    @abstractmethod
    def mend(self, v: int, color: int, faulty: list[int]) -> None:
        """One step on the fault of v with this color."""

    @abstractmethod
    def sight_changed(self, color: int, vertices: int, gained: bool) -> None:
        """These vertices have begun or ceased to see the color."""

    def recolor(self, v: int, new: int) -> None:
        """Move v to another class, or out of all."""
        old, self.color[v] = self.color[v], new
        for color, count in (old, decrement), (new, increment):
            if color != NO_COLOR:
                self.classes[color] ^= 1 << v
                planes = self.counts[color]
                count(planes, self.adjacent[v])
                several = 0
                for plane in planes[1:]:
                    several |= plane
                seen = planes[0] | several
                unseen, before = self.everything ^ seen, self.unseen[color]
                self.unseen[color], self.once[color] = unseen, seen ^ several
                self.clashing[color] = seen & self.classes[color]
                self.sight_changed(color, unseen ^ before, count is increment)

    def faults(self) -> list[int]:
        """For each color, the vertices that miss it or clash in it."""
        return [a | b for a, b in zip(self.missing(), self.clashing, strict=True)]

    def search(self, patience: int) -> Generator[int, None, bool]:
        """True once no fault is left; False after `patience` steps without a new low."""
        draw, fewest, deadline = self.rng.random, self.k + 1, patience
        while any(faults := self.faults()):
            faulty = [color for color, vertices in enumerate(faults) if vertices]
            self.step += 1
            if len(faulty) < fewest:
                fewest, deadline = len(faulty), self.step + patience
            if self.step > deadline:
                return False
            color = faulty[int(draw() * len(faulty))]
            v = random_member(faults[color], draw())
            self.mend(v, color, faulty)
            yield 15 + self.k // 4 + len(self.neighbors[v]) // 2
        return True

    def consider(self, move: Move) -> None:
        """Make the move if this kind of search accepts it."""
        change, v, color = move
        if change < (1 if self.careful else math.inf):
            self.make_tabu(v)
            self.recolor(v, color)

    def make_tabu(self, v: int) -> None:
        """Keep v from being drawn into a class, and from its present color, for a few steps."""
        self.tabu_until[v] = self.step + self.rng.randrange(*TENURE)
        self.left[v] = self.color[v]

    def barred_colors(self, v: int) -> tuple[int, ...]:
        """The color of v, and the one that it has just left."""
        recent = self.tabu_until[v] > self.step
        return (self.color[v], self.left[v]) if recent else (self.color[v],)

    def clash_weight(self, v: int, others: int) -> float:
        """What it weighs if v clashes with these vertices."""
        blame, total = self.blame, 0.0
        while others:
            u = others.bit_length() - 1
            others ^= 1 << u
            total += blame[u] + blame[v]
        return total
