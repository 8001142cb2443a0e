"""A random walk among Grundy colorings: move a vertex or a class, and repair the classes above."""

from random import Random

from grundy_ref.fast.masks import lowest
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member
from grundy_ref.search.engine.ejection import Unseen

CLASS_MOVES = 0.2  # their share of all moves
WAITING = 0.9  # how often evicted vertices wait


class Walk:
    """Grundy colorings of the graph without the clique `top`, beginning near `start`.

    `witness` has the classes that dominate the clique, from the lowest. No move makes them fewer.
    """

    def __init__(self, graph: BitGraph, start: Classes, rng: Random, top: int = 0) -> None:
        self.graph, self.rng, self.top = graph, rng, top
        self.unseen_by = Unseen(graph, graph.everything)
        self.classes = self._repair(start, 0, 0)
        self.witness = self._dominating(self.classes)

    @property
    def move_work(self) -> int:
        """About what one move takes: it goes through the classes, on masks of n bits."""
        return 15 + len(self.classes) // 2 + self.graph.n // 10

    def move(self) -> bool:
        """Try one move, and say whether it was made."""
        if len(self.classes) < 2:
            return False
        moved = self._moved(self.classes)
        if len(witness := self._dominating(moved)) < len(self.witness):
            return False
        self.classes, self.witness = moved, witness
        return True

    def _dominating(self, classes: Classes) -> Classes:
        return [own for own in classes if not self.top & self.unseen_by[own]]

    def _moved(self, classes: Classes) -> Classes:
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
        apart, unseen_by, draw = self.graph.apart, self.unseen_by, self.rng.random
        classes = wish[:start]
        rest = self.graph.everything - self.top - sum(classes)
        i = start
        while rest:
            kept = wish[i] & rest if i < len(wish) else 1 << random_member(rest, draw())
            i += 1
            if not kept:
                continue
            if free := rest & unseen_by[kept]:
                for pool in evicted, *wish[i:], rest:
                    while pool & free:
                        u = lowest(pool & free)
                        kept |= 1 << u
                        free &= apart[u]
                    if not free:
                        break
            classes.append(kept)
            rest ^= kept
        return classes
