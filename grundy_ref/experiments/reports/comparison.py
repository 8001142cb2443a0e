"""Each method against one of them, instance by instance, with Wilcoxon's signed-rank test."""

import math
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from statistics import fmean
from typing import Any, TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.fairness import Rivals, comparable, difference, is_unsolved
from grundy_ref.experiments.reports.figures import standard_deviation
from grundy_ref.experiments.reports.measures import VALUE, Measure, measures_named
from grundy_ref.experiments.reports.published import Row
from grundy_ref.experiments.reports.run_table import Entry, RunTable, counted_marks, warn
from grundy_ref.experiments.reports.significance import holm, wilcoxon_p
from grundy_ref.experiments.reports.tables import Probability
from grundy_ref.experiments.tasks import Record

Pair: TypeAlias = tuple[list[Entry], list[Entry]]  # our runs and theirs, on one instance


def compare_methods(
    records: list[Record],
    against: str,
    by: str | None = None,
    *,
    measure: str | Sequence[str] | None = None,
    short_names: Mapping[str, str] | None = None,
    percent: bool = False,
) -> list[Row]:
    """One row for each other method: its wins, ties and losses, mean difference and p.

    A method's value on an instance is its mean over the seeds, and only the instances that both
    methods finished count. Where that is a single one, the runs with the same seed are paired.
    `against` is a method as `summarize` names it, or enough of its words; `by`, `measure` and
    `short_names` are as there. `percent` gives the differences of the means and of the best values
    in percent, as Carvalho et al. (2024) do.

    >>> runs = [{"graph": f"g{i}", "problem": "grundy", "method": method, "value": value}
    ...         for i in range(6) for method, value in [("old", 4), ("new", 5)]]
    >>> (row,) = compare_methods(runs, "old")
    >>> row["method"], row["wins"], row["mean_difference"], row["wilcoxon_p"]
    ('new', 6, 1.0, 0.03125)
    """
    table = RunTable(records, None if by == "instance" else by, short_names)
    measures = measures_named(measure, records) or [VALUE]
    table.warn_of_doubts()
    baseline = baseline_named(against, table)
    rows = []
    for methods in table.rivals():
        theirs = methods.pop(baseline, [])
        for method, ours in methods.items() if theirs else ():
            head: Row = {"problem": ours[0].problem} if table.has_several_problems else {}
            head |= {by: x for by, x in zip(table.by, ours[0].part, strict=True) if by != "all"}
            for one in measures:
                row = head | {"method": method, "against": baseline} | _budgets(ours, theirs)
                row |= {} if measures == [VALUE] else {"measure": one.name}
                marks = counted_marks(ours + theirs)
                if not one.is_effort:  # then the time limit is only the budget
                    marks.pop(TIMED_OUT, None)
                rows.append(row | _figures(ours, theirs, one, percent) | marks)
    require(rows, f"there is no other method to set against {baseline}")
    _add_holm(rows)
    return rows


def baseline_named(against: str, table: RunTable) -> str:
    """The method that the others are set against; of edited code, its current version."""
    baseline, versions = table.names.meant(against)
    if len(versions) > 1:
        warn(f"{against} was edited; the version that is on disk, or else the last, is {baseline}")
    return baseline


def _budgets(ours: list[Entry], theirs: list[Entry]) -> Row:
    """Both, if they differ on some graph."""
    graphs = {run.graph for run in ours} & {run.graph for run in theirs}
    sides = [{(r.graph, r.budget) for r in runs if r.graph in graphs} for runs in (ours, theirs)]
    if sides[0] == sides[1]:
        return {}
    own, other = (" or ".join(sorted({budget for _, budget in side})) for side in sides)
    return {"budget": own, "against_budget": other}


def _figures(ours: list[Entry], theirs: list[Entry], measure: Measure, percent: bool) -> Row:
    leagues = comparable({"ours": ours, "theirs": theirs}, measure, same=("graph", "release"))
    shared = leagues[0] if leagues and len(leagues[0]) == 2 else {"ours": [], "theirs": []}
    pairs = _paired(shared, attrgetter("graph"))
    row: Row = {"instances": len(pairs)}
    if len(pairs) == 1:
        by_seed = _paired(shared, attrgetter("seed"))
        pairs = by_seed if len(by_seed) > 1 else pairs
    leads = [_lead(pair, measure) for pair in pairs]
    row["wins"] = sum(x > 0 for x in leads)
    row["ties"] = leads.count(0)
    row["losses"] = sum(x < 0 for x in leads)
    finished = [
        (_values(a, measure), _values(b, measure))
        for a, b in pairs
        if not any(is_unsolved(run, measure) for run in a + b)
    ]
    if percent:
        row |= _in_percent(finished, measure, ours[0].problem)
    else:
        differences = [fmean(a) - fmean(b) for a, b in finished]
        row["mean_difference"] = fmean(differences) if differences else None
    row["wilcoxon_p"] = Probability(wilcoxon_p(leads)) if pairs else None
    if len(leagues) == 2:
        row["remark"] = f"not compared: {difference(ours, theirs, ['release'])}"
    return row | ({"seeds": len(pairs)} if len(pairs) > row["instances"] else {})


def _paired(shared: Rivals, key: Callable[[Entry], Any]) -> list[Pair]:
    ours, theirs = grouped(shared["ours"], key), grouped(shared["theirs"], key)
    return [(runs, theirs[name]) for name, runs in ours.items() if name in theirs]


def _values(runs: list[Entry], measure: Measure) -> list[float]:
    return measure.values([run.record for run in runs])


def _lead(pair: Pair, measure: Measure) -> float:
    """To leave fewer runs unsolved is a lead beyond any other, and as many is a tie."""
    ours, theirs = (fmean([is_unsolved(run, measure) for run in runs]) for runs in pair)
    if ours or theirs:
        return 0 if ours == theirs else math.copysign(math.inf, theirs - ours)
    ours, theirs = (fmean(_values(runs, measure)) for runs in pair)
    return measure.lead(ours, theirs, pair[0][0].problem)


def _in_percent(
    pairs: list[tuple[list[float], list[float]]], measure: Measure, problem: str
) -> Row:
    """The mean of 100 · (ours - theirs) / theirs, with its standard error over the instances."""
    row: Row = {}
    means = [(fmean(a), fmean(b)) for a, b in pairs]
    if means and all(b for _, b in means):
        deviations = [100 * (a - b) / b for a, b in means]
        row["percent"] = fmean(deviations)
        if len(deviations) > 1:
            row["error"] = standard_deviation(deviations) / math.sqrt(len(deviations))
    bests = [(measure.best(a, problem), measure.best(b, problem)) for a, b in pairs]
    if any(len(a) > 1 for a, _ in pairs) and all(b for _, b in bests):
        row["best_percent"] = fmean(100 * (a - b) / b for a, b in bests)
        row["best_wins"] = sum(measure.lead(a, b, problem) > 0 for a, b in bests)
        row["best_losses"] = sum(measure.lead(a, b, problem) < 0 for a, b in bests)
    return row


def _add_holm(rows: list[Row]) -> None:
    """Among many tests, some p is small by chance."""
    tested = [row for row in rows if row["wilcoxon_p"] is not None]
    if len(tested) > 1:
        for row, p in zip(tested, holm([row["wilcoxon_p"] for row in tested]), strict=True):
            row["holm_p"] = Probability(p)
