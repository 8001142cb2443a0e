"""Searches that take turns.

A search is a generator that yields how much work it just did, in about microseconds. Turns are
measured in work and not on the clock, so the outcome does not depend on the machine.
"""

from collections.abc import Callable, Generator, Iterator
from typing import Any, TypeAlias

from grundy_ref.core.run import Run

Steps: TypeAlias = Iterator[int]
# One level of a recursive search: it yields work, or a deeper Call whose answer it is sent.
Call: TypeAlias = Generator[Any, Any, Any]

TURN = 2000  # the work of one iteration of the budget


def recurse(call: Call) -> Generator[int, None, Any]:
    """Run a recursive search without Python's limit on depth, and return its answer."""
    stack, answer = [call], None
    while stack:
        try:
            step = stack[-1].send(answer)
        except StopIteration as finished:
            stack.pop()
            answer = finished.value
            continue
        answer = None
        if type(step) is int:
            yield step
        else:
            stack.append(step)
    return answer


def tighten(run: Run, decide: Callable[[int], Call]) -> Steps:
    """Move the bound toward the best solution, one color at a time.

    `decide(k)` offers the run a solution with k colors if there is one, and answers True once it
    has shown that there is none.
    """
    while not run.solved and run.bound is not None:
        k = run.bound
        search = recurse(decide(k))
        try:
            while run.bound == k:  # another search may get there first
                yield next(search)
        except StopIteration as finished:
            if not finished.value:
                return
            run.prove(k + 1 if run.minimize else k - 1)


def take_turns(run: Run, shares: dict[Steps, float], until: float = float("inf")) -> None:
    """Give each search its share of the work until all end, or the budget or `until` seconds do."""
    used = dict.fromkeys(shares, 0.0)
    while used and run.seconds < until and run.next_iteration():
        search = min(used, key=used.__getitem__)
        work = 0
        for step in search:
            work += step
            if work >= TURN or run.value == run.bound:
                used[search] += work / shares[search]
                break
        else:
            del used[search]
