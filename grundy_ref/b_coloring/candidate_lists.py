"""The two kinds of restricted candidate list. Melo et al. (2021), Sections 3.1 and 3.2.

p is the greedy criterion. α and β say how random a choice is, from 0 (greedy) to 1.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from grundy_ref.core.preconditions import checked, nonempty

T = TypeVar("T")


@checked(candidates=nonempty)
def rcl_by_value(candidates: Iterable[T], p: Callable[[T], int], alpha: float) -> list[T]:
    """RCL(α): the candidates within a share α of the range of p from its maximum, best first.

    >>> rcl_by_value(["a", "bbb", "cc", "ddd"], len, 0.5)
    ['bbb', 'ddd', 'cc']
    """
    ranked = sorted(candidates, key=p, reverse=True)
    best, worst = p(ranked[0]), p(ranked[-1])
    return [candidate for candidate in ranked if p(candidate) >= best - alpha * (best - worst)]


@checked(best_first=nonempty)
def rcl_by_rank(best_first: Sequence[T], beta: float) -> Sequence[T]:
    """RCL(β): the first share β of the candidates, which come `best_first`, and at least one.

    >>> rcl_by_rank(list(range(25)), 0.1)
    [0, 1, 2]
    """
    return best_first[: max(1, math.ceil(round(beta * len(best_first), 9)))]
