"""Vertex sets as integers, with bit v set if v is a member."""

from collections.abc import Iterable
from typing import TypeAlias

from grundy_ref.core.graph import Graph

# One counter for each bit position: planes[i] holds binary digit i of all counters.
Planes: TypeAlias = list[int]

# The members that each value of each of the four lowest bytes stands for.
_BYTES = [[[at + i for i in range(8) if x >> i & 1] for x in range(256)] for at in (0, 8, 16, 24)]


def _mask_of(vertices: Iterable[int], n: int) -> int:
    row = bytearray(n // 8 + 1)  # growing an integer bit by bit would copy it each time
    for v in vertices:
        row[v >> 3] |= 1 << (v & 7)
    return int.from_bytes(row, "little")


def neighbor_masks(G: Graph) -> list[int]:
    """N(v) for each vertex."""
    return [_mask_of(G[v], len(G)) for v in G]


def members(mask: int) -> list[int]:
    """The members, ascending."""
    if mask < 1 << 32:
        a, b, c, d = _BYTES
        return a[mask & 255] + b[mask >> 8 & 255] + c[mask >> 16 & 255] + d[mask >> 24]
    found = []
    while mask:
        low = mask & -mask
        found.append(low.bit_length() - 1)
        mask ^= low
    return found


def lowest(mask: int) -> int:
    """The first member."""
    return (mask & -mask).bit_length() - 1


def increment(planes: Planes, mask: int) -> None:
    """Add one to the counters in `mask`, all at once."""
    for i, plane in enumerate(planes):
        planes[i] = plane ^ mask
        mask &= plane  # the carry
        if not mask:
            return
    planes.append(mask)


def decrement(planes: Planes, mask: int) -> None:
    """Subtract one from the counters in `mask`, which must be positive."""
    for i, plane in enumerate(planes):
        planes[i] = plane = plane ^ mask
        mask &= plane  # the borrow
        if not mask:
            return


def smallest(planes: Planes, mask: int) -> tuple[int, int]:
    """The smallest counter in `mask`, and the positions that have it."""
    count = 0
    for plane in reversed(planes):
        ones = mask & plane
        if ones == mask:
            count += count + 1
        else:
            count += count
            mask ^= ones
    return count, mask
