"""First-fit along an order, in whichever of three ways suits the graph."""

from collections.abc import Callable, Sequence
from operator import itemgetter

from grundy_ref.core.graph import Graph
from grundy_ref.fast.masks import neighbor_masks

# Measured: masks beat neighbor lists while |V| is below this many times the mean degree.
MASKS_UP_TO = 60


class FirstFit:
    """`count(order)` is the number of colors; an order may leave vertices out."""

    def __init__(self, G: Graph) -> None:
        n = self.n = len(G)
        # Two spare entries make each getter return a tuple, also for one neighbor or none.
        self._getters = [itemgetter(n, n, *neighbors) for _, neighbors in G.adjacency()]
        self.count: Callable[[Sequence[int]], int] = self._count_by_lists
        if n <= 256:
            self._closed = [bytes([v, *neighbors]) for v, neighbors in G.adjacency()]
            self.count = self._count_by_bytes
        elif n * n < MASKS_UP_TO * 2 * G.number_of_edges():
            self._masks = [(1 << v, mask) for v, mask in enumerate(neighbor_masks(G))]
            self._most_colors = max(d for _, d in G.degree) + 2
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
        uncolored = bytes(order)
        colors = 0
        while uncolored:
            colors += 1
            free, color_class = uncolored, bytearray()
            while free:
                v = free[0]
                color_class.append(v)
                free = free.translate(None, closed[v])
            uncolored = uncolored.translate(None, color_class)
        return colors

    def _count_by_masks(self, order: Sequence[int]) -> int:
        """Each color keeps the mask of the vertices that it forbids."""
        masks = self._masks
        forbidden = [0] * self._most_colors
        for v in order:
            bit, neighbors = masks[v]
            color = 0
            while forbidden[color] & bit:
                color += 1
            forbidden[color] |= neighbors
        # Only a class of isolated vertices forbids nothing, and that is the first and only one.
        return forbidden.index(0) or min(1, len(order))
