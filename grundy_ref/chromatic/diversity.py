"""How different colorings are. Lewis (2015), Section 4.

P is the set of the pairs of vertices that share a color, and D the distance of two colorings.
"""

from collections.abc import Callable, Sequence
from itertools import combinations
from statistics import fmean
from typing import Any

from grundy_ref.chromatic.preconditions import comparable
from grundy_ref.core.graph import Coloring, Vertex
from grundy_ref.core.preconditions import checked, coloring


@checked(c1=coloring, c2=coloring)
def distance(c1: Coloring, c2: Coloring) -> float:
    """(6): of the pairs that share a color in either coloring, the part that does in only one.

    It is 0 if no pair shares a color.

    >>> distance({"a": 1, "b": 1, "c": 2, "d": 2}, {"a": 2, "b": 2, "c": 1, "d": 3})
    0.5
    """
    P1, P2 = _pairs_sharing_a_color(c1), _pairs_sharing_a_color(c2)
    if not P1 | P2:
        return 0.0
    return (len(P1 | P2) - len(P1 & P2)) / len(P1 | P2)


@checked(population=comparable)
def diversity(population: Sequence[Any], D: Callable[[Any, Any], float] = distance) -> float:
    """(7): the mean distance over all pairs of individuals.

    >>> diversity([{"a": 1, "b": 1}, {"a": 2, "b": 2}, {"a": 1, "b": 2}])
    0.666...
    """
    return fmean(D(c1, c2) for c1, c2 in combinations(population, 2))


def _pairs_sharing_a_color(c: Coloring) -> set[frozenset[Vertex]]:
    return {frozenset((u, v)) for u, v in combinations(c, 2) if c[u] == c[v]}
