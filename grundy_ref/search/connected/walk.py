"""A random walk among Grundy colorings: move a vertex or a class, and repair the classes above."""

from collections.abc import Iterator
from random import Random

from grundy_ref.fast.masks import lowest
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member

CLASS_MOVES = 0.2  # their share of all moves
WAITING = 0.9  # how often evicted vertices wait
MAX_COVERS = 20_000


class Walk:
    """Grundy colorings of a graph, as lists of classes. No move is made that loses a color."""

    def __init__(self, graph: BitGraph, rng: Random) -> None:
        self.graph, self.rng = graph, rng
        self.covers: dict[int, int] = {}  # for each class met: it with its neighbors

    def colorings(self, start: Classes) -> Iterator[Classes]:
        """After each move the coloring, or no classes if the move was refused."""
        yield (classes := self._repair(start, 0, 0))
        while len(classes) > 1:
            if len(self.covers) > MAX_COVERS:
                self.covers.clear()
            moved = self._move(classes)
            if len(moved) >= len(classes):
                yield (classes := moved)
            else:
                yield []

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
            if draw() < WAITING:  # the evicted wait until v's old class is full
                wish.insert(high + 1, evicted)
                evicted = 0
        return self._repair(wish, low, evicted)

    def _repair(self, wish: Classes, start: int, evicted: int) -> Classes:
        """A Grundy coloring close to `wish`, whose classes below `start` are right already.

        Each class is filled up to a maximal one: by the evicted first, then by the lowest colors.
        Of those, the vertex with the lowest number is taken, which should have the lowest degree.
        """
        closed, covers, draw = self.graph.closed, self.covers, self.rng.random
        classes = wish[:start]
        rest = self.graph.everything - sum(classes)
        i = start
        while rest:
            kept = wish[i] & rest if i < len(wish) else 1 << random_member(rest, draw())
            i += 1
            if not kept:
                continue
            if not (cover := covers.get(kept)):
                cover = covers[kept] = kept | self.graph.neighbors_of(kept)
            if free := rest & ~cover:
                for pool in evicted, *wish[i:], rest:
                    while pool & free:
                        u = lowest(pool & free)
                        kept |= 1 << u
                        cover |= closed[u]
                        free &= ~cover
                    if not free:
                        break
                covers[kept] = cover
            classes.append(kept)
            rest ^= kept
        return classes
