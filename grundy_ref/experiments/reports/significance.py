"""The tests of Wilcoxon and McNemar, and Holm's correction for several tests."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

EXACT_UP_TO = 200  # differences


def wilcoxon_p(differences: Iterable[float]) -> float:
    """The two-sided p of Wilcoxon's signed-rank test on the differences of paired values.

    Zeros are left out, and equal sizes share their mean rank. The p is exact for up to 200 of the
    others; beyond that it comes from the normal distribution.

    >>> wilcoxon_p([3, 1, 0, 2, -1, 4])
    0.1875
    >>> round(wilcoxon_p([1] * 11 + [-1] * 3), 3)
    0.057
    """
    signed = [d for d in differences if d]
    sizes = sorted(map(abs, signed))
    # Twice the mean rank is a whole number.
    ranks = [bisect_left(sizes, abs(d)) + 1 + bisect_right(sizes, abs(d)) for d in signed]
    positive = sum(rank for rank, d in zip(ranks, signed, strict=True) if d > 0)
    smaller = min(positive, sum(ranks) - positive)
    if len(ranks) > EXACT_UP_TO:
        z = (sum(ranks) - 2 * smaller) / math.sqrt(sum(rank**2 for rank in ranks))
        return math.erfc(z / math.sqrt(2))
    return min(1.0, 2 * _subsets_with_sum_up_to(smaller, ranks) / 2.0 ** len(ranks))


def mcnemar_p(outcomes: Iterable[tuple[bool, bool]]) -> float:
    """The two-sided p of McNemar's test on paired `outcomes`, each a success or not.

    It is the signed-rank test with all ranks equal, and is exact where that is. Lewis (2015),
    Section 6, uses it for Table 4.

    >>> mcnemar_p([(True, False)] * 6 + [(True, True)] * 4)
    0.03125
    """
    return wilcoxon_p(ours - theirs for ours, theirs in outcomes)


def _subsets_with_sum_up_to(limit: int, ranks: list[int]) -> int:
    ways = [1] + [0] * limit  # for each sum, the subsets of the ranks so far that have it
    for rank in ranks:
        ways[rank:] = map(int.__add__, ways[rank:], ways)
    return sum(ways)


def holm(ps: Sequence[float]) -> list[float]:
    """Each p, corrected for the number of tests by the method of Holm (1979).

    >>> holm([0.04, 0.01, 0.5])
    [0.08, 0.03, 0.5]
    """
    corrected, largest = list(ps), 0.0
    for smaller, i in enumerate(sorted(range(len(ps)), key=ps.__getitem__)):
        largest = max(largest, min(1.0, (len(ps) - smaller) * ps[i]))
        corrected[i] = largest
    return corrected
