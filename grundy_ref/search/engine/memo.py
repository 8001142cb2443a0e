"""A memo table with a cap on its memory."""

from typing import Generic, TypeVar

T = TypeVar("T")

MAX_BYTES = 300_000_000  # for one table; each open part of a graph has a few


class Memo(dict[int, T], Generic[T]):
    """Maps masks of up to n bits to what is known of them; it starts anew when it is full."""

    def __init__(self, n: int, masks_per_entry: int = 1) -> None:
        super().__init__()
        self.capacity = MAX_BYTES // (100 + masks_per_entry * (40 + n // 7))

    def remember(self, mask: int, value: T) -> None:
        """Store a fact. Forgetting one costs time, never correctness."""
        if len(self) >= self.capacity:
            self.clear()
        self[mask] = value
