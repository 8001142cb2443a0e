"""First-fit along an order, in whichever of three ways suits the graph."""

from collections.abc import Callable, Sequence
from operator import itemgetter

from grundy_ref.core.graph import Graph
from grundy_ref.fast.masks import neighbor_masks

# Masks beat neighbor lists while |V| is below about this many times the mean degree.
MASKS_UP_TO = 500


class FirstFit:
    """`count(order)` is the number of colors; an order may leave vertices out."""

    def __init__(self, G: Graph) -> None:
        n = self.n = len(G)
        # Two spare entries make each getter return a tuple, also for one neighbor or none.
        self._getters = [itemgetter(n, n, *G[v]) for v in G]
        self.count: Callable[[Sequence[int]], int] = self._count_by_lists
        if n <= 256:
            self._closed = [bytes([v, *neighbors]) for v, neighbors in G.adjacency()]
            self.count = self._count_by_bytes
        elif n * n < MASKS_UP_TO * 2 * G.number_of_edges():
            self._masks = [(1 << v, row | 1 << v) for v, row in enumerate(neighbor_masks(G))]
            self.count = self._count_by_masks

    def color_bits(self, order: Sequence[int]) -> list[int]:
        """For each vertex 2^(color - 1), or 0 if it is left out."""
        bits = [0] * (self.n + 1)
        getters = self._getters
        for v in order:
            taken = sum(set(getters[v](bits)))
            bits[v] = ~taken & (taken + 1)  # the lowest bit that is not taken
        return bits

    def _count_by_lists(self, order: Sequence[int]) -> int:
        return max(self.color_bits(order)).bit_length()

    def _count_by_bytes(self, order: Sequence[int]) -> int:
        """Class by class, with one byte a vertex: `translate` deletes a whole neighborhood."""
        closed = self._closed
        uncolored = bytearray(order)
        colors = 0
        while uncolored:
            colors += 1
            free = bytes(uncolored)
            while free:
                v = free[0]
                uncolored.remove(v)
                free = free.translate(None, closed[v])
        return colors

    def _count_by_masks(self, order: Sequence[int]) -> int:
        """Each color keeps the mask of the vertices that it forbids.

        One pass fills six colors, since local variables are quicker than a list.
        """
        uncolored = list(map(self._masks.__getitem__, order))
        colors = 0
        while uncolored:
            first = second = third = fourth = fifth = sixth = 0
            later = []
            for bit, closed in uncolored:
                if not first & bit:
                    first |= closed
                elif not second & bit:
                    second |= closed
                elif not third & bit:
                    third |= closed
                elif not fourth & bit:
                    fourth |= closed
                elif not fifth & bit:
                    fifth |= closed
                elif not sixth & bit:
                    sixth |= closed
                else:
                    later.append((bit, closed))
            colors += sum(map(bool, (first, second, third, fourth, fifth, sixth)))
            uncolored = later
        return colors
