"""A k-coloring on its way to a b-coloring, with its faults kept up to date.

Each class has a head. A fault is a head that misses a color, or a clash. Without faults the heads
are b-vertices.
"""

from random import Random

from grundy_ref.fast.masks import Planes, decrement, increment, smallest
from grundy_ref.search.bit_graph import random_member


class HeadedColoring:
    """The colors are 0 to k - 1, and -1 stands for none."""

    def __init__(self, adjacent: list[int], k: int) -> None:
        self.adjacent, self.k = adjacent, k
        self.everything = (1 << len(adjacent)) - 1
        self.eligible = sum(1 << v for v, row in enumerate(adjacent) if row.bit_count() >= k - 1)
        self.color = [-1] * len(adjacent)
        self.classes = [0] * k
        self.counts: list[Planes] = [[0] for _ in range(k)]  # each vertex's neighbors in a class
        self.unseen = [self.everything] * k  # the vertices neither in a class nor next to it
        self.once = [0] * k  # the vertices outside a class with exactly one neighbor in it
        self.clashing = [0] * k
        self.lack: Planes = []  # for each vertex, how many colors it misses
        for _ in range(k):
            increment(self.lack, self.everything)
        self.head = [-1] * k
        self.heads = 0

    def recolor(self, v: int, new: int) -> None:
        """Move v to another class; if it is a head, its old class needs a new one."""
        old, self.color[v] = self.color[v], new
        for color, count, uncount in (old, decrement, increment), (new, increment, decrement):
            if color >= 0:
                own = self.classes[color] = self.classes[color] ^ 1 << v
                planes = self.counts[color]
                count(planes, self.adjacent[v])
                several = 0
                for plane in planes[1:]:
                    several |= plane
                seen = planes[0] | several
                unseen = self.everything ^ (seen | own)
                if changed := unseen ^ self.unseen[color]:
                    uncount(self.lack, changed)
                self.unseen[color], self.clashing[color] = unseen, seen & own
                self.once[color] = seen & ~(several | own)

    def appoint(self, color: int, v: int) -> None:
        """Make v the head of this class."""
        if self.head[color] >= 0:
            self.heads ^= 1 << self.head[color]
        self.head[color] = v
        self.heads |= 1 << v

    def elect(self, color: int, rng: Random) -> None:
        """Appoint a member that misses the fewest colors."""
        _, best = smallest(self.lack, self.classes[color])
        self.appoint(color, random_member(best & self.eligible or best, rng.random()))

    def faulty_colors(self) -> list[int]:
        """The colors that some head misses, or that have a clash."""
        heads, unseen, clashing = self.heads, self.unseen, self.clashing
        return [color for color in range(self.k) if unseen[color] & heads or clashing[color]]
