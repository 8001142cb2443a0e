"""Many colors by a random walk: move a vertex or a class, and repair the classes above it."""

import math
from collections.abc import Iterator
from random import Random

from grundy_ref.fast.masks import lowest, members
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member

TEMPERATURE = 0.07
CLASS_MOVES = 0.2  # their share of all moves
WAITING = 0.9  # how often evicted vertices wait
NEAR_MISS = 0.5  # the worth of a class that misses one vertex of the top clique, in place of 1
MAX_COVERS = 20_000


def move_work(graph: BitGraph, colors: int) -> int:
    """About what one move takes."""
    return 15 + colors // 2 + graph.n // 10


class Annealing:
    """Grundy colorings of a graph without the `top_clique`, as lists of classes.

    The classes that dominate the clique, with its vertices above them, are a witness.
    """

    def __init__(self, graph: BitGraph, rng: Random, top_clique: int = 0) -> None:
        self.graph, self.rng, self.top_clique = graph, rng, top_clique
        # For each class met: it with its neighbors, and what it adds to the score.
        self.covers: dict[int, int] = {}
        self.worths: dict[int, float] = {}

    def walk(self, classes: Classes) -> Iterator[Classes]:
        """After each move the witness, or no classes if the move was refused."""
        covers, worths, top_clique = self.covers, self.worths, self.top_clique
        singletons = [1 << v for v in members(top_clique)]
        moved, current = self.repair(classes, 0, 0), -math.inf
        while True:
            score = math.fsum([worths.get(own) or self._worth(own) for own in moved])
            if score >= current or self.rng.random() < math.exp((score - current) / TEMPERATURE):
                classes, current = moved, score
                if top_clique:
                    moved = [own for own in moved if not top_clique & ~covers[own]] + singletons
                yield moved
            else:
                yield []
            if len(classes) < 2:
                return
            if len(covers) > MAX_COVERS:
                covers.clear()
                worths.clear()
            moved = self._move(classes)

    def _worth(self, own: int) -> float:
        cover = self.covers.get(own) or own | self.graph.neighbors_of(own)
        self.covers[own] = cover
        missed = (self.top_clique & ~cover).bit_count()
        return self.worths.setdefault(own, NEAR_MISS / missed if missed else 1)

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
        return self.repair(wish, low, evicted)

    def repair(self, wish: Classes, start: int, evicted: int) -> Classes:
        """A Grundy coloring close to `wish`, whose classes below `start` are right already.

        Each class is filled up to a maximal one: by the evicted first, then by the lowest colors.
        Of those, the vertex with the lowest number is taken, which should have the lowest degree.
        """
        closed, covers, draw = self.graph.closed, self.covers, self.rng.random
        classes = wish[:start]
        rest = self.graph.everything - self.top_clique - sum(classes)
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
