"""The figures of one method's runs on some graphs: each is a mean over the graphs, or a count."""

import math
from collections.abc import Sequence
from operator import attrgetter, itemgetter

from grundy_ref.core.problems import CHROMATIC
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.measures import DERIVED, VALUE, Measure, claimed_bound
from grundy_ref.experiments.reports.published import Row
from grundy_ref.experiments.reports.run_table import Entry
from grundy_ref.experiments.tasks import Record

BOUNDS_AND_TIMES = itemgetter("lower_bound", "upper_bound", "time_to_best", "seconds")


def by_graph(runs: list[Entry]) -> list[list[Record]]:
    """The records of the runs that did not fail."""
    done = [run for run in runs if "failed" not in run.marks]
    if len(done) == 1:  # as in most rows of a long table
        return [[done[0].record]]
    return [[run.record for run in own] for own in grouped(done, attrgetter("graph")).values()]


def spread(graphs: list[list[Record]], measure: Measure) -> Row:
    """The mean, best and standard deviation over the seeds."""
    values = [own for runs in graphs if (own := measure.values(runs))]
    row: Row = {"graphs": len(values), "runs": sum(map(len, values))}
    if row["runs"] == 1:
        row["mean"] = row["best"] = float(values[0][0])
        row["stdev"] = None
    elif values:
        deviations = [standard_deviation(own) for own in values if len(own) > 1]
        row["mean"] = _mean([_mean(own) for own in values])
        row["best"] = _mean([measure.best(own, graphs[0][0]["problem"]) for own in values])
        row["stdev"] = _mean(deviations) if deviations else None
    return row


def bounds_and_times(graphs: list[list[Record]]) -> Row:
    """On each graph the best bound of all its runs counts; gaps and times are means over them."""
    own_runs = ([run for run in runs if not VALUE.is_fallback(run)] for runs in graphs)
    rows = [_on_one_graph(runs) for runs in own_runs if runs]
    if len(rows) == 1:
        return rows[0]
    total: Row = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        # A graph without a claim has our bound and gap, and is not solved by a claim.
        own = [row.get(name, row.get(name.removeprefix("claimed_"), 0)) for row in rows]
        numbers = [x for x in own if x is not None]
        is_count = name in ("proved", "claimed_solved")
        total[name] = sum(numbers) if is_count else _mean(numbers) if numbers else None
    return total


def standard_deviation(values: Sequence[float]) -> float:
    """That of a sample. The module `statistics` takes fractions, which is slow on many rows."""
    mean = _mean(values)
    return math.sqrt(math.fsum((x - mean) ** 2 for x in values) / (len(values) - 1))


def _mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)


def _on_one_graph(runs: list[Record]) -> Row:
    lowers, uppers, times_to_best, seconds = zip(*map(BOUNDS_AND_TIMES, runs), strict=True)
    lower, upper = max(lowers), min(uppers)
    gaps = [x for x in map(DERIVED["gap"], runs) if x is not None]
    row: Row = {
        "bound": float(lower if runs[0]["problem"] == CHROMATIC else upper),
        "gap_percent": _mean(gaps) if gaps else None,
        "proved": int(lower == upper),
        "time_to_best": _mean(times_to_best),
        "seconds": _mean(seconds),
    }
    if "code" in runs[0] and (claims := [x for x in map(claimed_bound, runs) if x is not None]):
        # A claim below a value that was found is false: it leaves our bound, and solves nothing.
        standing = [x for x in claims if x >= lower]
        gaps = [x for x in map(DERIVED["claimed_gap"], runs) if x is not None and standing]
        row["claimed_bound"] = float(min(standing, default=upper))
        row["claimed_gap_percent"] = _mean(gaps) if gaps else row["gap_percent"]
        row["claimed_solved"] = int(lower in standing)
    return row
