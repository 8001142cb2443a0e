"""The figures of an experiment: which runs go into which panel."""

import math
from collections.abc import Mapping, Sequence
from operator import attrgetter

from grundy_ref.core.errors import require
from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.core.system.files import PathLike
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports import plot_kinds
from grundy_ref.experiments.reports.comparison import baseline_named
from grundy_ref.experiments.reports.measures import VALUE, Measure, measures_named
from grundy_ref.experiments.reports.plot_kinds import Series
from grundy_ref.experiments.reports.published import Published
from grundy_ref.experiments.reports.run_table import RunTable, counted_marks, in_order
from grundy_ref.experiments.reports.yardstick import Yardstick
from grundy_ref.experiments.tasks import Record
from grundy_ref.pictures.canvas import check_plot_path, new_figure, save_figure
from grundy_ref.pictures.scene import printable

# These have all rows of the table in one panel, and the others a panel for each row.
SIDE_BY_SIDE = {"box": plot_kinds.boxes, "bar": plot_kinds.bars}
CURVES = {
    "profile": plot_kinds.profile,
    "time-to-target": plot_kinds.time_to_target,
    "convergence": plot_kinds.convergence,
}
PLOT_KINDS = (*SIDE_BY_SIDE, *CURVES)
MOST_PANELS = 100
PANELS_IN_A_ROW = 4
MOST_INCHES = 200


def plot_runs(
    records: list[Record],
    path: PathLike,
    published: Published | None = None,
    *,
    kind: str | None = None,
    by: str | None = None,
    against: str | None = None,
    measure: str | Sequence[str] | None = None,
    short_names: Mapping[str, str] | None = None,
) -> None:
    """Store a figure of the records at `path`, as SVG, PNG or PDF.

    `kind` is "box", "bar", "profile", "time-to-target" or "convergence"; without it the figure has
    box plots beside the convergence. Runs are held against the best value on their graph, which may
    come from the table `published`, or with `against` the mean of that method. `by`, `measure` and
    `short_names` are as for `summarize`; of several measures the first is drawn.

    >>> from grundy_ref.experiments.tasks import perform, plan
    >>> plot_runs(list(map(perform, plan(["cube"], "grundy", ["exact"]))), folder / "runs.svg")
    >>> "Value over time" in (folder / "runs.svg").read_text(encoding="utf-8")
    True
    """
    check_plot_path(path)
    known = ", ".join(PLOT_KINDS)
    require(kind is None or kind in PLOT_KINDS, f"a plot is one of {known}, not {kind!r}")
    require(any("error" not in record for record in records), "there is no finished run to draw")
    table = RunTable(records, by, short_names)
    first, *_ = measures_named(measure, records) or [VALUE]
    baseline = None if against is None else baseline_named(against, table)
    yardstick = Yardstick(table.entries, first, baseline, published)
    everything = _series(table, first)
    parts = _parts(everything, table.by)

    if kind in CURVES:
        require(len(parts) <= MOST_PANELS, f"{len(parts)} panels are too many; choose a wider by")
        across = min(len(parts), PANELS_IN_A_ROW)
        down = math.ceil(len(parts) / across)
        figure = new_figure(2 + 4 * across, 3.6 * down + 0.15 * len(everything))
        for i, (title, methods) in enumerate(parts.items(), 1):
            axes = figure.add_subplot(down, across, i)
            CURVES[kind](axes, methods, yardstick)
            axes.set_title(title or axes.get_title(), parse_math=False)
    else:
        boxes = sum(len(methods) + 0.5 for methods in parts.values())
        height = min(MOST_INCHES, max(3.5, 1.5 + 0.25 * boxes))
        has_curve = kind is None and plot_kinds.has_course(records, first)
        figure = new_figure(11 if has_curve else 7, height)
        panels = figure.subplots(1, 2 if has_curve else 1, squeeze=False)[0]
        SIDE_BY_SIDE[kind or "box"](panels[0], parts, yardstick)
        if has_curve:
            plot_kinds.convergence(panels[1], everything, yardstick)
    if kind in CURVES or len(figure.axes) > 1 or len(parts) > 1:
        plot_kinds.legend(figure, everything)
    save_figure(figure, path)


def _parts(everything: list[Series], groupings: tuple[str, ...]) -> dict[str, list[Series]]:
    """The methods in each row of the table, by the row's title; without `by` there is one."""
    divided = [(one, grouped(one.runs, attrgetter("part"))) for one in everything]
    parts = {}
    for part in sorted({part for _, runs in divided for part in runs}, key=in_order):
        words = zip(groupings, part, strict=True)
        title = ", ".join(f"{by} {x}" if by in ("n", "density") else str(x) for by, x in words)
        own = [one._replace(runs=runs[part]) for one, runs in divided if part in runs]
        parts[printable(title, 45)] = own
    return parts


def _series(table: RunTable, measure: Measure) -> list[Series]:
    """A title has the method's budget if another has another, and counts its marks."""
    methods = grouped(table.entries, attrgetter("problem", "method"))
    budgets = {key: sorted({run.budget for run in runs}) for key, runs in methods.items()}
    budgets_differ = len(set(map(tuple, budgets.values()))) > 1
    series: list[Series] = []
    for problem, method in sorted(methods, key=lambda key: (key[0], table.names.place(key[1]))):
        runs = methods[problem, method]
        title = printable(f"{problem} {method}" if table.has_several_problems else method, 70)
        remarks = [" or ".join(budgets[problem, method])] if budgets_differ else []
        for mark, count in counted_marks(runs).items():
            if mark != TIMED_OUT or measure.is_effort:
                remarks.append(f"{count} {mark.replace('_', ' ')}")
        series.append(
            Series(f"{title} ({', '.join(remarks)})" if remarks else title, runs, len(series))
        )
    return series
