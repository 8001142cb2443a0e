"""The methods side by side, with a row of means and one of totals, as the papers print them."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter, itemgetter
from statistics import fmean
from typing import Any, TypeAlias

from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.core.problems import CHROMATIC
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.fairness import Rivals, judge
from grundy_ref.experiments.reports.figures import bounds_and_times, by_graph, spread
from grundy_ref.experiments.reports.measures import BOUND, COUNTS, VALUE, Measure, measures_named
from grundy_ref.experiments.reports.published import Published, Row
from grundy_ref.experiments.reports.run_table import MARKS, Entry, RunTable, counted_marks
from grundy_ref.experiments.reports.summary import parts_of
from grundy_ref.experiments.reports.tables import Closing, Heading
from grundy_ref.experiments.tasks import Record

TOTALS = ("graphs", *COUNTS, *MARKS)
CLAIMS = {
    "gap": {"claimed_gap_percent": "claimed_gap"},
    "proved": {"claimed_solved": "claimed_solved"},
}

Key: TypeAlias = tuple[Any, ...]  # the first columns of a row


def side_by_side(
    records: list[Record],
    by: str | None = None,
    published: Published | None = None,
    *,
    measure: str | Sequence[str] | None = None,
    short_names: Mapping[str, str] | None = None,
) -> list[Row]:
    """One row for each instance or set of graphs, with columns for each method.

    The arguments are as for `summarize`. Each method gets a column for each `measure`, or else
    those of the usual figures that say something about its runs.

    >>> runs = [{"graph": graph, "problem": "grundy", "method": method, "value": value,
    ...          "lower_bound": value, "upper_bound": 9, "seconds": 2, "time_to_best": 1}
    ...         for graph in "gh" for method, value in [("old", 4), ("new", 5)]]
    >>> side_by_side(runs, measure="value")[-1]
    {'instance': 'Mean', 'new value': 5.0, 'old value': 4.0}
    """
    table = RunTable(records, by or (None if published else "instance"), short_names)
    asked = measures_named(measure, records)
    rows: dict[Key, Row] = {}
    cells: dict[tuple[str, str], dict[Key, Row]] = {}  # by problem and method, and then by row
    remarks: dict[Key, list[str]] = {}
    for problem, head, rivals, theirs in parts_of(table, published):
        own = {m: _cell(asked, runs) | _theirs(asked, theirs.get(m)) for m, runs in rivals.items()}
        _mark_best(own, rivals, asked, partial(_cell, asked))
        row = rows.setdefault(key := tuple(head.values()), head | {"graphs": 0})
        for method, cell in own.items():
            cells.setdefault((problem, method), {})[key] = cell
            row["graphs"] = max(row["graphs"], cell["graphs"])
            if "remark" in cell:
                remarks.setdefault(key, []).append(f"{method} {cell['remark']}")

    runs_of, loosest = grouped(table.entries, attrgetter("problem", "method")), _loosest(table)
    headings: dict[tuple[str, str], dict[str, Heading]] = {}
    for problem, method in sorted(cells, key=lambda key: (table.names.place(key[1]), key[0])):
        title = f"{problem} {method}" if table.has_several_problems else method
        column = cells[problem, method]
        shown = _asked(asked) if asked else _usual(runs_of[problem, method], loosest)
        if any(cell["graphs"] < rows[key]["graphs"] for key, cell in column.items()):
            shown["graphs"] = "graphs"
        shown |= {mark: mark for mark in MARKS if mark != TIMED_OUT}
        filled = {name for cell in column.values() for name, x in cell.items() if x is not None}
        headings[problem, method] = {x: Heading(title, shown[x]) for x in shown if x in filled}
        for figure, heading in headings[problem, method].items():
            for key, row in rows.items():
                row[heading] = column[key].get(figure) if key in column else None

    if all(row["graphs"] <= 1 for row in rows.values()):
        for row in rows.values():
            del row["graphs"]
    closing = _closing_rows(list(rows.values()), list(head)) if len(rows) > 1 else []
    for row in closing:
        _mark_best_of_all(row, headings, runs_of, asked)
    for key, own_remarks in remarks.items():
        rows[key]["remark"] = "; ".join(own_remarks)
    return [*rows.values(), *closing]


def _cell(asked: list[Measure], runs: list[Entry]) -> Row:
    """All figures of one method in one row."""
    graphs = by_graph(runs)
    usual = bounds_and_times(graphs) if graphs else {}
    cell = spread(graphs, VALUE) | usual | counted_marks(runs)
    for measure in asked:
        found = spread(graphs, measure)
        cell[measure.name] = (
            usual.get(measure.name) if measure.name in COUNTS else found.get("mean")
        )
        cell["graphs"] = max(cell["graphs"], found["graphs"])
        if 0 < found["runs"] < cell["runs"]:
            cell["unmeasured"] = max(cell.get("unmeasured", 0), cell["runs"] - found["runs"])
    return cell


def _theirs(asked: list[Measure], published: Row | None) -> Row:
    if not published:
        return {}
    row = {f"published {measure.name}": published.get(measure.name) for measure in asked}
    row["published value"] = published.get("mean", published.get("best"))
    return row | {"published best": published.get("best") if "mean" in published else None}


def _asked(measures: list[Measure]) -> dict[str, str]:
    """The figures to show, each with the title of its column."""
    shown: dict[str, str] = {}
    for name in (measure.name for measure in measures):
        shown |= {x: x for x in (name, f"shared_{name}", f"published {name}")}
        shown |= CLAIMS.get(name, {})  # without which a user's model would look weak
    return shown | ({TIMED_OUT: TIMED_OUT} if any(one.is_effort for one in measures) else {})


def _usual(runs: list[Entry], loosest: dict[tuple[str, str], float]) -> dict[str, str]:
    """Likewise those that say something about these runs of one method."""
    runs = [run for run in runs if "failed" not in run.marks]
    if len({run.graph for run in runs}) < len(runs):
        shown = {"mean": "mean", "best": "best", "shared_mean": "shared_mean"}
        shown |= {"published value": "published", "published best": "published best"}
    else:
        shown = {"mean": "value", "shared_mean": "shared_value", "published value": "published"}
    proves = any(
        run.record["lower_bound"] == run.record["upper_bound"]
        or BOUND.of(run.record) != loosest[run.problem, run.graph]
        for run in runs
    )
    ends_early = any(TIMED_OUT not in run.marks for run in runs)
    shown |= {"gap_percent": "gap", "proved": "proved"} if proves else {}
    shown |= CLAIMS["gap"] | CLAIMS["proved"]
    shown |= {"seconds": "seconds"} if ends_early else {"time_to_best": "time_to_best"}
    return shown | ({TIMED_OUT: TIMED_OUT} if proves or ends_early else {})


def _loosest(table: RunTable) -> dict[tuple[str, str], float]:
    """For each problem and graph, the bound that it takes no search to prove."""
    loosest: dict[tuple[str, str], float] = {}
    for run in table.entries:
        if (bound := BOUND.of(run.record)) is not None:
            looser = min if run.problem == CHROMATIC else max
            key = run.problem, run.graph
            loosest[key] = looser(bound, loosest.get(key, bound))
    return loosest


def _closing_rows(rows: list[Row], first_columns: list[str]) -> list[Row]:
    """A mean needs every row; a total counts what is there."""
    means, totals = Closing({first_columns[0]: "Mean"}), Closing({first_columns[0]: "Total"})
    for column in [name for name in rows[0] if name not in first_columns]:
        numbers = [row[column] for row in rows if isinstance(row[column], int | float)]
        figure = column.figure if isinstance(column, Heading) else column
        if figure.removeprefix("published ") in TOTALS:
            totals[column] = sum(numbers)
        elif len(numbers) == len(rows):
            means[column] = fmean(numbers)
    return [row for row in (means, totals) if len(row) > 1]


def _mark_best(
    cells: dict[str, Row],
    rivals: Rivals,
    asked: list[Measure],
    figures: Callable[[list[Entry]], Row],
) -> None:
    for measure in asked or [VALUE]:
        judge(cells, rivals, measure, [measure.name] if asked else ["mean", "best"], figures)


def _mark_best_of_all(
    row: Row,
    headings: dict[tuple[str, str], dict[str, Heading]],
    runs_of: dict[tuple[str, str], list[Entry]],
    asked: list[Measure],
) -> None:
    """A closing row has a winner only among methods that share all their runs."""
    for problem, keys in grouped(headings, itemgetter(0)).items():
        cells = {m: {x: row.get(h) for x, h in headings[problem, m].items()} for _, m in keys}
        _mark_best(cells, {m: runs_of[problem, m] for m in cells}, asked, lambda _: {})
        for method, cell in cells.items():
            row |= {h: cell[x] for x, h in headings[problem, method].items() if h in row}
