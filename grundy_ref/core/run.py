"""The state of one run: its budget, the best solution so far and the best proved bound."""

import inspect
import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from time import monotonic
from typing import Any

from grundy_ref.core.errors import GrundyRefError, require
from grundy_ref.core.graph import Coloring, Graph, Order, number_of_colors
from grundy_ref.core.numbers import plain, whole
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.trace import caller, trace

DEFAULT_SECONDS = 10
GRACE_SECONDS = 1.0  # for a solver or a user's code to answer, before it is ended


class BudgetSpent(GrundyRefError):
    """Unwinds a method whose time is up."""


def check_budget(time_limit: object, iterations: object = None) -> tuple[Any, int | None]:
    """`time_limit` and `iterations` as Python's own numbers or None, or an InputError."""
    count = None if iterations is None else whole(iterations, "iterations", least=0)
    seconds = plain(time_limit)
    timed = type(seconds) in (int, float) and seconds > 0
    require(seconds is None or timed, f"the time limit must be over 0 seconds, not {seconds!r}")
    return seconds, count


def with_grace(time_limit: float | None) -> float | None:
    """When a user's code or program that was given `time_limit` seconds is ended."""
    return None if time_limit is None else 1.1 * time_limit + GRACE_SECONDS


@dataclass(frozen=True)
class Solution:
    """A coloring, with its order for the Grundy problems."""

    coloring: Coloring
    order: Order | None = None

    @property
    def value(self) -> int:
        """The number of colors."""
        return number_of_colors(self.coloring)


class Run:
    """What a method may spend, and where it leaves what it finds.

    `time_limit` is in seconds and `iterations` in the method's own steps; None means no limit.
    With `minimize`, fewer colors are better.

    >>> run = Run(iterations=2)
    >>> while run.next_iteration():
    ...     run.offer({"a": 1, "b": run.iterations})
    >>> run.value
    2
    """

    def __init__(
        self,
        time_limit: float | None = None,
        iterations: int | None = None,
        *,
        minimize: bool = False,
    ) -> None:
        self.started = monotonic()
        self.time_limit = time_limit
        self.deadline = math.inf if time_limit is None else self.started + time_limit
        self.iteration_limit = iterations
        self.iterations = 0
        self.minimize = minimize
        self.best: Solution | None = None
        self.value = 0
        self.bound: int | None = None  # an upper bound, or a lower one when minimizing
        self.reason = ""  # for the bound
        self.clique: Order | None = None
        self.history: list[tuple[float, int]] = []
        self.details: dict[str, Any] = {}
        self.notes: list[str] = []
        self.flags: set[str] = set()  # from core/flags.py
        self.files: dict[str, str] = {}  # the digests of the user's files that it opened
        self.model_failure: str | None = None  # why a model that was asked for is not written
        self.on_progress: Callable[[Run], object] | None = None

    @property
    def seconds(self) -> float:
        """The time since the start."""
        return monotonic() - self.started

    @property
    def seconds_left(self) -> float:
        """The time until the deadline, which may be infinite."""
        return self.deadline - monotonic()

    @property
    def solved(self) -> bool:
        """Whether the best solution meets the bound."""
        return self.best is not None and self.value == self.bound

    @property
    def iterations_left(self) -> float:
        """How many more the budget allows, which may be infinite."""
        return math.inf if self.iteration_limit is None else self.iteration_limit - self.iterations

    def is_over(self) -> bool:
        """Whether the time is up, or no better solution can exist."""
        return self.solved or self.seconds_left <= 0

    def check(self) -> None:
        """Raise BudgetSpent if the time is up; for loops that can be long."""
        if monotonic() >= self.deadline:
            raise BudgetSpent("the time limit ran out")

    def next_iteration(self) -> bool:
        """Count one iteration, if the budget allows it and a better solution can exist."""
        if self.is_over() or not self.iterations_left:
            return False
        self.iterations += 1
        return True

    def improves(self, value: int) -> bool:
        """Whether a solution with `value` colors would be the best so far."""
        return self.best is None or (value < self.value if self.minimize else value > self.value)

    def offer(self, coloring: Coloring, order: Order | None = None) -> None:
        """Keep a copy of the solution if it is the best so far."""
        value = number_of_colors(coloring)
        if self.improves(value):
            self.best = Solution(dict(coloring), None if order is None else list(order))
            self.value = value
            self.history.append((self.seconds, value))
            self.tell("best", value=value, coloring=coloring, source=caller())
            self.report()

    def conclude(
        self, coloring: Coloring, earlier: Solution | None = None, order: Order | None = None
    ) -> None:
        """Report the `coloring` that an algorithm returned, whatever it offered on its way.

        `earlier` is the best solution from before it began, which stays unless it is beaten.
        """
        returned, best = Solution(dict(coloring), order), min if self.minimize else max
        kept = best(earlier or returned, returned, key=lambda solution: solution.value)
        self.best, self.value = kept, kept.value
        self.history = [entry for entry in self.history if not self.improves(entry[1])]

    def tightens(self, bound: int) -> bool:
        """Whether this bound would be the best so far."""
        return self.bound is None or (bound > self.bound if self.minimize else bound < self.bound)

    def prove(self, bound: int, reason: str = "the method's own proof") -> None:
        """Record that no solution is better than `bound`, and what shows it."""
        if self.tightens(bound):
            self.bound, self.reason = bound, reason
            direction = "lower" if self.minimize else "upper"
            self.tell("bound", bound=bound, direction=direction, reason=reason, source=caller())
            self.report()

    def flag(self, flag: str, note: str) -> None:
        """Mark the run for a report, and say why."""
        self.flags.add(flag)
        self.notes.append(note)

    def tell(self, kind: str, **fields: Any) -> None:
        """Put a new value or bound into the trace."""
        trace(kind, **fields)

    def report(self) -> None:
        """Tell whoever follows the run's progress."""
        if self.on_progress is not None:
            self.on_progress(self)


def never() -> bool:
    """The `spent` of an algorithm that only its own parameters end."""
    return False


def ignore(*state: object) -> None:
    """The `log` of an algorithm that nobody watches."""


def anytime(
    method: Callable[..., object],
) -> Callable[..., Solution | None]:
    """Make a method return `run.best` however its budget ends; None if it found nothing.

    `rng` may then be a seed or be left out, and without `run` the method gets ten seconds.
    """

    @wraps(method)
    def until_spent(
        G: Graph, rng: Seed = None, run: Run | None = None, *args: Any, **kwargs: Any
    ) -> Solution | None:
        run = run or Run(DEFAULT_SECONDS)
        with suppress(BudgetSpent):
            method(G, random_from(rng), run, *args, **kwargs)
        return run.best

    signature = inspect.signature(method)
    first = list(inspect.signature(until_spent, follow_wrapped=False).parameters.values())[:3]
    further = list(signature.parameters.values())[3:]
    with suppress(ValueError):  # defaults cannot be shown before an argument that has none
        vars(until_spent)["__signature__"] = signature.replace(parameters=first + further)
    return checked(G=nonempty_graph)(until_spent)
