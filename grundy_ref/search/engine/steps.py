"""Searches that take turns.

A search is a generator. `yield work` says how much it has just done, in about microseconds, and
lets another search take a turn. Turns are measured in work and not on the clock, so the outcome
does not depend on the machine.

A recursive search calls itself by `answer = yield from descend(call)`. That hands the call to
`recurse`, which keeps its own stack: the search can go deeper than Python's would allow.
"""

from collections.abc import Callable, Generator, Iterator
from heapq import heappop, heappush
from typing import Any, TypeAlias, TypeVar

from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace

T = TypeVar("T")
Steps: TypeAlias = Iterator[int]
Shares: TypeAlias = dict[Steps, float]  # searches, each with its share of the work
Call: TypeAlias = Generator[Any, Any, Any]  # one level of a recursive search
Decider: TypeAlias = Callable[[int], Call]  # for k: a solution with k colors, or None

TURN = 2000  # the work of one turn, about 2 ms; it counts as one iteration of the budget
KINDS = {
    GRUNDY: "Grundy coloring",
    CONNECTED_GRUNDY: "connected Grundy coloring",
    B_COLORING: "b-coloring",
    CHROMATIC: "proper coloring",
}


def descend(call: Call) -> Call:
    """Make a recursive call through `recurse`, and return its answer."""
    return (yield call)


def recurse(call: Call) -> Generator[int, None, Any]:
    """Run a recursive search without Python's limit on depth, and return its answer."""
    stack, answer = [call], None
    while stack:
        try:
            work_or_call = stack[-1].send(answer)
        except StopIteration as finished:
            stack.pop()
            answer = finished.value
            continue
        answer = None
        if type(work_or_call) is int:
            yield work_or_call
        else:  # from `descend`
            stack.append(work_or_call)
    return answer


def finish(run: Run, search: Generator[int, None, T]) -> T:
    """Run one search to its end, and return its answer. Only the deadline interrupts it."""
    try:
        while True:
            run.check()
            next(search)
    except StopIteration as finished:
        answer: T = finished.value
        return answer


def as_long_as(wanted: Callable[[], bool], search: Call) -> Generator[int, None, Any]:
    """Run the search while `wanted()` holds. Return its answer, or None if it was stopped."""
    try:
        while wanted():
            yield next(search)
    except StopIteration as finished:
        return finished.value


def prover(
    run: Run, problem: str, name: str, reach: Decider, offer: Callable[[Any], None]
) -> Steps:
    """Move the bound toward the best solution, one color at a time.

    `reach(k)` answers with a solution with k colors, which goes to `offer`, or with None.
    """
    while not run.solved and (k := run.bound) is not None:
        trace("decide", search=name, k=k)
        # Another search may get there first.
        if solution := (yield from as_long_as(lambda: run.bound == k, recurse(reach(k)))):
            offer(solution)
            return
        if run.bound == k:
            run.prove(k + 1 if run.minimize else k - 1, exhausted(problem, k))


def exhausted(problem: str, k: int) -> str:
    """The reason that a prover gives."""
    return f"exhaustive search found no {KINDS[problem]} with {k} colors"


def in_turns(run: Run, shares: Shares) -> Steps:
    """Interleave the searches, each with its share of the work, until the run is solved."""
    queue = [(0.0, i, search) for i, search in enumerate(shares)]
    while queue and not run.solved:
        used, i, search = heappop(queue)
        work = 0
        for step in search:
            work += step
            if work >= TURN or run.value == run.bound:
                heappush(queue, (used + work / shares[search], i, search))
                break
        turns = max(1, work // TURN)  # a step that cannot pause counts as all that it took
        yield from [work // turns] * turns


def take_turns(run: Run, turns: Steps, until: Callable[[], bool] = lambda: False) -> None:
    """Let a search run until it ends, the budget does, or `until` holds."""
    while not until() and run.next_iteration():
        if next(turns, None) is None:
            return
