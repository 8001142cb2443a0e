"""The priority queue of the decoders and greedy orders."""

import heapq
from collections.abc import Iterator

from grundy_ref.core.graph import Vertex


class VertexQueue:
    """Vertices by highest priority, compared as tuples; ties go to the one first enqueued.

    >>> Q = VertexQueue()
    >>> for v, key in ("a", 0.2), ("b", 0.7), ("c", 0.5), ("b", 0.1):
    ...     Q.enqueue(v, key)
    >>> [Q.dequeue() for _ in range(len(Q))]
    ['c', 'a', 'b']
    """

    def __init__(self) -> None:
        self._heap: list[tuple[list[float], int, Vertex]] = []
        self._priority: dict[Vertex, list[float]] = {}
        self._arrival: dict[Vertex, int] = {}

    def __len__(self) -> int:
        return len(self._priority)

    def __contains__(self, v: Vertex) -> bool:
        return v in self._priority

    def __iter__(self) -> Iterator[Vertex]:
        return iter(sorted(self._priority, key=lambda v: (self._priority[v], self._arrival[v])))

    def enqueue(self, v: Vertex, *priority: float) -> None:
        """Insert v, or give it a new priority."""
        self._priority[v] = [-part for part in priority]  # heapq pops the smallest
        arrival = self._arrival.setdefault(v, len(self._arrival))
        heapq.heappush(self._heap, (self._priority[v], arrival, v))

    def dequeue(self) -> Vertex:
        """Remove and return the vertex of highest priority."""
        while True:
            priority, _, v = heapq.heappop(self._heap)
            if self._priority.get(v) == priority:  # otherwise the entry is outdated
                del self._priority[v]
                return v
