"""Many colors by a random walk: move a vertex or a class, and repair the classes above it."""

import math
from collections.abc import Iterator
from random import Random

from grundy_ref.search.engine.bit_graph import BitGraph, random_member
from grundy_ref.search.grundy.beams import Classes

CLASS_MOVES = 0.2  # their share of all moves
MAX_COVERS = 20_000


class Annealing:
    """Grundy colorings of one graph, as lists of classes."""

    def __init__(self, graph: BitGraph, rng: Random) -> None:
        self.graph, self.rng = graph, rng
        self.covers: dict[int, int] = {}  # a class with its neighbors

    def walk(self, classes: Classes, temperature: float, evenness: float) -> Iterator[Classes]:
        """The coloring after each move, without end.

        The score is the number of colors. `evenness` adds a reward for classes of equal size,
        which moves vertices from the large low classes to where a new color can arise.
        """

        def score(classes: Classes) -> float:
            sizes = math.prod(map(int.bit_count, classes)) if evenness else 1
            return len(classes) + evenness * math.log(sizes)

        classes = self.repair(classes, 0, 0)
        current = score(classes)
        while len(classes) > 1:
            moved = self._move(classes)
            change = score(moved) - current
            if change >= 0 or self.rng.random() < math.exp(change / temperature):
                classes, current = moved, current + change
            yield classes

    def _move(self, classes: Classes) -> Classes:
        draw = self.rng.random
        high = 1 + int(draw() * (len(classes) - 1))
        low = int(draw() * high)
        wish, evicted, kind = classes[:], 0, draw()
        if kind < CLASS_MOVES / 2:
            wish.insert(low, wish.pop(high))
        elif kind < CLASS_MOVES:
            wish.insert(high, wish.pop(low))
        else:
            v = random_member(classes[high], draw())
            neighbors = self.graph.adjacent[v]
            # Of three lower classes, v joins the one that it disturbs least without emptying it.
            low = min(
                [low, int(draw() * high), int(draw() * high)],
                key=lambda i: (not classes[i] & ~neighbors, (classes[i] & neighbors).bit_count()),
            )
            evicted = classes[low] & neighbors
            wish[low] ^= evicted | 1 << v
            if draw() < 0.5:  # the evicted wait until v's old class is full
                wish.insert(high + 1, evicted)
                evicted = 0
        return self.repair(wish, low, evicted)

    def repair(self, wish: Classes, start: int, evicted: int) -> Classes:
        """A Grundy coloring close to `wish`, whose classes below `start` are right already.

        Each class is filled up to a maximal one: by the evicted first, then by the lowest colors.
        """
        closed, covers, draw = self.graph.closed, self.covers, self.rng.random
        if len(covers) > MAX_COVERS:
            covers.clear()
        classes = wish[:start]
        rest = self.graph.everything - sum(classes)
        i = start
        while rest:
            kept = wish[i] & rest if i < len(wish) else 1 << random_member(rest, draw())
            i += 1
            if not kept:
                continue
            cover = covers.get(kept) or covers.setdefault(
                kept, kept | self.graph.neighbors_of(kept)
            )
            if free := rest & ~cover:
                for pool in evicted, *wish[i:], rest:
                    while pool & free:
                        u = random_member(pool & free, draw())
                        kept |= 1 << u
                        cover |= closed[u]
                        free &= ~cover
                    if not free:
                        break
                covers[kept] = cover
            classes.append(kept)
            rest ^= kept
        return classes
