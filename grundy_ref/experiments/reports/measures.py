"""What a report compares: a number of each run, and whether less of it is better."""

import math
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from grundy_ref.core.errors import InputWarning, require
from grundy_ref.core.flags import GREEDY_FALLBACK
from grundy_ref.core.problems import CHROMATIC
from grundy_ref.experiments.tasks import Record

TOLERANCE = 1e-6  # of a solver's bound

# Which way is better.
LESS, MORE, LIKE_THE_VALUE, LIKE_THE_BOUND = "less", "more", "like the value", "like the bound"
DIRECTIONS = {
    LIKE_THE_VALUE: "value mean_over_starts msbcol_value k",
    LIKE_THE_BOUND: "bound lp_bound solver_bound claimed_bound",
    MORE: "proved optimal lower_bound claimed_solved k_reached epsilon_reached starts diversity "
    "first_diversity distance",
    LESS: "seconds time_to_best iterations gap claimed_gap upper_bound rows variables nodes "
    "fewest_clashes constraint_checks checks cost uncolored",
}
BETTER = {name: way for way, names in DIRECTIONS.items() for name in names.split()}
SYNONYMS = {"gap_percent": "gap", "claimed_gap_percent": "claimed_gap", "time": "seconds"}
EFFORTS = ("seconds", "iterations", "nodes", "constraint_checks", "checks")  # to finish a run
OF_THE_COLORING = {"value", "time_to_best", "gap", "proved", "claimed_gap", "claimed_solved"}
COUNTS = ("proved", "claimed_solved")  # summed over the graphs; all others are averaged


def gap_percent(lower: float, upper: float) -> float:
    return 100 * (upper - lower) / max(1, upper)


def claimed_bound(run: Record) -> int | None:
    """The bound that the solver gives for a user's model, unless ours is as good."""
    if "code" not in run or run["problem"] == CHROMATIC:
        return None
    bound = run.get("details", {}).get("solver_bound")
    if not _is_number(bound) or run["details"].get("fixed_vertices"):  # as MSBCOL⁺ has
        return None
    return int(min(run["upper_bound"], math.floor(bound + TOLERANCE)))


def _gap(run: Record) -> float | None:
    is_bare_number = run.get("verified") is False  # which is no bound
    return None if is_bare_number else gap_percent(run["lower_bound"], run["upper_bound"])


def _claimed_gap(run: Record) -> float | None:
    bound = claimed_bound(run)
    return None if bound is None or bound < run["value"] else gap_percent(run["value"], bound)


DERIVED: dict[str, Callable[[Record], float | None]] = {
    "bound": lambda run: run["lower_bound" if run["problem"] == CHROMATIC else "upper_bound"],
    "gap": _gap,
    "proved": lambda run: run["lower_bound"] == run["upper_bound"],
    "claimed_bound": claimed_bound,
    "claimed_gap": _claimed_gap,
    "claimed_solved": lambda run: None if claimed_bound(run) is None else _claimed_gap(run) == 0,
}


@dataclass(frozen=True)
class Measure:
    """A field of the records, a key of their `details`, or one of DERIVED."""

    name: str = "value"
    better: str = LIKE_THE_VALUE

    @property
    def is_effort(self) -> bool:
        """Whether it is what a run took to finish."""
        return self.name in EFFORTS and self.better == LESS

    def is_fallback(self, run: Record) -> bool:
        """Whether the run's number is that of a greedy coloring, and so not the method's."""
        return bool(run.get(GREEDY_FALLBACK)) and self.name in OF_THE_COLORING

    def of(self, run: Record) -> float | None:
        """None if the run failed or has no such number of its own; of a series, its last number."""
        if "error" in run or self.is_fallback(run):
            return None
        if self is VALUE:
            return run.get("value")
        if self.name in DERIVED:
            found = DERIVED[self.name](run)
        elif self.name in run:
            found = run[self.name]
        else:
            found = run.get("details", {}).get(self.name)
        if _is_number(found):
            return found
        series = self.series(run)
        return series[-1] if series else None

    def series(self, run: Record) -> list[float]:
        """Its course, if `details` has a list with an entry for each step, as `hea` writes."""
        for log in _logs(run):
            if numbers := [step[self.name] for step in log if _is_number(step.get(self.name))]:
                return numbers
        return []

    def values(self, runs: Iterable[Record]) -> list[float]:
        return [x for x in map(self.of, runs) if x is not None]

    def mean(self, runs: Iterable[Record]) -> float | None:
        return fmean(values) if (values := self.values(runs)) else None

    def less_is_better(self, problem: str) -> bool:
        if self.better == LIKE_THE_VALUE:
            return problem == CHROMATIC
        if self.better == LIKE_THE_BOUND:
            return problem != CHROMATIC
        return self.better == LESS

    def best(self, values: Iterable[float], problem: str) -> float:
        return min(values) if self.less_is_better(problem) else max(values)

    def lead(self, ours: float, theirs: float, problem: str) -> float:
        """By how much ours is better, without the rounding errors of the means."""
        return round(theirs - ours if self.less_is_better(problem) else ours - theirs, 9)


VALUE = Measure()
BOUND = Measure("bound", LIKE_THE_BOUND)


def measures_named(names: str | Sequence[str] | None, records: list[Record]) -> list[Measure]:
    """The measures in text such as "gap,seconds". A name may end in ":min" or ":max"."""
    if names is None:
        return []
    words = names.split(",") if isinstance(names, str) else names
    return [_measure(word.strip(), records) for word in words]


def _measure(word: str, records: list[Record]) -> Measure:
    name, _, direction = word.removeprefix("details.").partition(":")
    name = SYNONYMS.get(name.replace("-", "_"), name)
    known = _numbers_in(records) if name not in BETTER else {name}
    name = name if name in known else name.replace("-", "_")
    require(direction in ("", "min", "max"), f"a measure can end in :min or :max, not in {word!r}")
    better = {"min": LESS, "max": MORE}.get(direction) or BETTER.get(name)
    measure = Measure(name, better or LESS)
    if all(measure.of(run) is None for run in records):
        choices = ", ".join(sorted(_numbers_in(records)))
        require(False, f"no run has a number called {name!r}; they have {choices}")
    if better is None:
        message = f"less {name} is taken to be better; say {name}:min or {name}:max"
        warnings.warn(message, InputWarning, stacklevel=4)
    return measure


def _numbers_in(records: list[Record]) -> set[str]:
    names = {"bound", "gap", "proved"}
    for run in records:
        for fields in run, run.get("details", {}), *(log[-1] for log in _logs(run)):
            names.update(name for name, x in fields.items() if _is_number(x))
    return names - {"format", "seed", "time_limit", "iteration_limit", "fast", "connect"}


def _logs(run: Record) -> list[list[dict[str, Any]]]:
    lists = [x for x in run.get("details", {}).values() if isinstance(x, list) and x]
    return [x for x in lists if all(isinstance(step, dict) for step in x)]


def _is_number(x: object) -> bool:
    return isinstance(x, (int, float)) and math.isfinite(x)
