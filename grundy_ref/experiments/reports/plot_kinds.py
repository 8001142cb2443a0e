"""Each kind of figure, drawn on matplotlib's axes."""

import math
from bisect import bisect_right
from collections.abc import Callable
from statistics import fmean
from typing import Any, NamedTuple, TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.fairness import is_unsolved
from grundy_ref.experiments.reports.measures import VALUE, Measure
from grundy_ref.experiments.reports.run_table import Entry
from grundy_ref.experiments.reports.yardstick import Yardstick, instance_of
from grundy_ref.experiments.tasks import Record

Course: TypeAlias = list[tuple[float, float]]  # a step function: where each step is, and its height
Cost: TypeAlias = Callable[[list[Entry]], float]  # of one method's runs on one graph

LINE_STYLES = ("-", "--", "-.", ":")
SAMPLES = 200
TIMES = ("seconds", "time_to_best")
EARLIEST_SECONDS = 1e-4
LOGARITHMIC_FROM = 100  # the ratio of the largest number to the smallest


class Series(NamedTuple):
    """The runs of one method, which has the same `number` and so the same color in all panels."""

    title: str
    runs: list[Entry]
    number: int

    @property
    def color(self) -> str:
        return f"C{self.number % 10}"

    @property
    def line(self) -> dict[str, str]:
        return {"color": self.color, "linestyle": LINE_STYLES[self.number % len(LINE_STYLES)]}


def legend(figure: Any, methods: list[Series]) -> None:
    from matplotlib.lines import Line2D

    lines = [Line2D([], [], **dict[str, Any](method.line)) for method in methods]
    titles = [method.title for method in methods]
    across = max(1, min(len(titles), int(11 * figure.get_figwidth() / (max(map(len, titles)) + 8))))
    box = figure.legend(lines, titles, loc="outside lower center", ncols=across, fontsize=9)
    for text in box.get_texts():
        text.set_parse_math(False)


def boxes(axes: Any, parts: dict[str, list[Series]], yardstick: Yardstick) -> None:
    """A box over the runs of each method in each part; the triangle is the mean."""

    def draw(numbers: list[float], place: float, color: str) -> None:
        style = {"boxprops": {"facecolor": color, "alpha": 0.6}, "medianprops": {"color": "black"}}
        style["meanprops"] = {"markerfacecolor": color, "markeredgecolor": "black"}
        where = {"positions": [place], "orientation": "horizontal", "widths": 0.7}
        axes.boxplot(numbers, **where, **style, patch_artist=True, showmeans=True)

    numbers = _side_by_side(axes, parts, yardstick, draw)
    if numbers and 0 < min(numbers) * LOGARITHMIC_FROM < max(numbers):
        axes.set_xscale("log")
    axes.set_title("Each run's result")


def bars(axes: Any, parts: dict[str, list[Series]], yardstick: Yardstick) -> None:
    """A bar for the mean of each method in each part."""

    def draw(numbers: list[float], place: float, color: str) -> None:
        axes.barh(place, fmean(numbers), color=color)

    _side_by_side(axes, parts, yardstick, draw)
    axes.set_title("The mean over the runs")


def _side_by_side(
    axes: Any,
    parts: dict[str, list[Series]],
    yardstick: Yardstick,
    draw: Callable[[list[float], float, str], None],
) -> list[float]:
    """Values are drawn as deviations, so that graphs can be mixed; with a baseline all are."""
    measure = yardstick.measure
    is_relative = measure == VALUE or yardstick.baseline is not None
    drawn, ticks, place = [], {}, 0.0
    for title, methods in parts.items():
        if len(parts) > 1:
            ticks[place - (len(methods) - 1) / 2] = title
        for method in methods:
            found = [(run, measure.of(run.record)) for run in method.runs]
            shown = [yardstick.deviation(run, x, measure) if is_relative else x for run, x in found]
            if numbers := [float(x) for x in shown if x is not None]:
                draw(numbers, place, method.color)
                drawn += numbers
            if len(parts) == 1:
                ticks[place] = method.title
            place -= 1
        place -= 0.5
    axes.set_yticks(list(ticks), list(ticks.values()), parse_math=False)
    axes.set_ylim(place + 0.75, 0.75)
    name = _in_words(measure)
    label = f"{name}: deviation from {yardstick.in_words} (%)" if is_relative else name
    axes.set_xlabel(label, parse_math=False)
    return drawn


def profile(axes: Any, methods: list[Series], yardstick: Yardstick) -> None:
    """Dolan and Moré (2002): the share of the instances on which a method is within a factor."""
    runs = [run for method in methods for run in method.runs]
    cost, name = _cost_function(runs, yardstick.measure)
    costs, least = [], dict.fromkeys(map(instance_of, runs), math.inf)
    for method in methods:
        by_instance = grouped(method.runs, instance_of)
        costs.append({instance: cost(same) for instance, same in by_instance.items()})
        if yardstick.baseline in (None, method.runs[0].method):
            least |= {instance: min(x, least[instance]) for instance, x in costs[-1].items()}
    # Where only the baseline fails, the factor is 0: the method is ahead by every factor.
    factors = [
        sorted(x / least[instance] for instance, x in own.items() if x < math.inf) for own in costs
    ]
    shown = [1.0, *(x for own in factors for x in own if x > 0)]
    first, last = min(shown), 1.05 * max(shown)
    for method, own in zip(methods, factors, strict=True):
        instances = sum(problem == method.runs[0].problem for problem, _ in least)
        _shares(axes, method, [max(x, first) for x in own], instances, first, last)
    if last / first > 8:
        axes.set_xscale("log", base=2)
    axes.set_xlabel(f"{name}: factor worse than {yardstick.in_words}", parse_math=False)
    axes.set(ylabel="share of the instances", title="Performance profile")


def _cost_function(runs: list[Entry], measure: Measure) -> tuple[Cost, str]:
    """What a profile compares, and its name. Less is better; failed or unsolved is infinite."""
    least = min(measure.values(run.record for run in runs), default=1)
    shift = int(measure.name not in TIMES and least <= 0)  # nothing is a multiple of 0

    def cost(same: list[Entry]) -> float:
        mean = measure.mean(run.record for run in same)
        if mean is None or any("failed" in run.marks or is_unsolved(run, measure) for run in same):
            return math.inf
        mean = max(mean + shift, EARLIEST_SECONDS)
        return mean if measure.less_is_better(same[0].problem) else 1 / mean

    return cost, _in_words(measure) + " + 1" * shift + " to finish" * measure.is_effort


def time_to_target(axes: Any, methods: list[Series], yardstick: Yardstick) -> None:
    """The share of the runs that have reached the reference value of their graph by then."""
    measure = yardstick.measure
    by_the_clock = measure == VALUE or measure.name in TIMES

    def when(entry: Entry) -> float | None:
        run, target = entry.record, yardstick.reference(entry)
        if VALUE.of(run) is None or target is None:
            return None
        course = _course(run, measure) or [(x, run["value"]) for x in measure.values([run])]
        reached = (at for at, value in course if VALUE.lead(value, target, run["problem"]) >= 0)
        return next(reached, None)

    least = EARLIEST_SECONDS if by_the_clock else 1
    times = [[max(least, t) for t in map(when, one.runs) if t is not None] for one in methods]
    ends = [r.record["seconds"] for one in methods for r in one.runs if "failed" not in r.marks]
    first = 0.8 * min((t for own in times for t in own), default=least)
    last = 1.2 * max([first, *(t for own in times for t in own), *(ends if by_the_clock else [])])
    for method, own in zip(methods, times, strict=True):
        with_target = sum(yardstick.reference(run) is not None for run in method.runs)
        _shares(axes, method, sorted(own), max(1, with_target), first, last)
    _logarithmic_if_wide(axes)
    axes.set_title("Time to target")
    axes.set_xlabel("seconds" if by_the_clock else _in_words(measure), parse_math=False)
    axes.set_ylabel(f"share of the runs that reach\n{yardstick.in_words}", parse_math=False)


def _logarithmic_if_wide(axes: Any) -> None:
    """Within one power of ten, the labels of a logarithmic axis would run into each other."""
    first, last = axes.dataLim.intervalx
    if last >= 10 * first > 0:
        axes.set_xscale("log")


def _shares(
    axes: Any, method: Series, xs: list[float], total: int, first: float, last: float
) -> None:
    heights = [i / total for i in range(len(xs) + 1)]
    axes.step([first, *xs, last], [*heights, heights[-1]], where="post", **method.line)
    axes.set_ylim(-0.02, 1.02)


def has_course(records: list[Record], measure: Measure) -> bool:
    """Whether the records say how the measure, or the value along it, went during a run."""
    return any(
        measure.series(run) or _course(run, measure) for run in records if "error" not in run
    )


def _course(run: Record, measure: Measure) -> Course:
    """The value against the seconds, or against the iterations if these are the measure."""
    if measure == VALUE or measure.name in TIMES:
        return [(t, x) for t, x in run.get("history") or [(run["time_to_best"], run["value"])]]
    if measure.name == "iterations":
        return [(i, x) for i, x in run.get("details", {}).get("improvements", [])]
    return []


def convergence(axes: Any, methods: list[Series], yardstick: Yardstick) -> None:
    """The mean over the runs: of the value's deviation, or of a series in the `details`."""
    measure = yardstick.measure
    records = [run.record for runs in yardstick.runs_on.values() for run in runs]
    cause = f"the records have no course of {measure.name}; draw it as a box or a profile"
    require(has_course(records, measure), cause)
    if any(map(measure.series, records)):
        _mean_series(axes, methods, measure)
        return
    axis = "iterations" if measure.name == "iterations" else "seconds"
    for method in methods:
        runs = [r for r in method.runs if None not in (VALUE.of(r.record), yardstick.reference(r))]
        courses = [
            [(at, yardstick.deviation(run, x) or 0.0) for at, x in course]
            for run in runs
            if (course := _course(run.record, measure))
        ]
        if courses:
            least = 1 if axis == "iterations" else EARLIEST_SECONDS
            _mean_course(axes, method, courses, least, max(run.record[axis] for run in runs))
    _logarithmic_if_wide(axes)
    axes.set(xlabel=axis, title="Value over time")
    axes.set_ylabel(f"mean deviation from\n{yardstick.in_words} (%)", parse_math=False)


def _mean_course(
    axes: Any, method: Series, courses: list[Course], least: float, end: float
) -> None:
    """It begins when every run has a value."""
    start = max(least, *(course[0][0] for course in courses))
    times = [start * (max(end, 1.2 * start) / start) ** (i / SAMPLES) for i in range(SAMPLES + 1)]
    means = [
        fmean(one[bisect_right(one, t, key=lambda step: step[0]) - 1][1] for one in courses)
        for t in times
    ]
    axes.step(times, means, where="post", **method.line)


def _mean_series(axes: Any, methods: list[Series], measure: Measure) -> None:
    """It ends when half of the runs have ended, since the rest are no longer typical."""
    for method in methods:
        if logs := sorted(filter(None, (measure.series(r.record) for r in method.runs)), key=len):
            steps = range(len(logs[len(logs) // 2]))
            means = [fmean(log[i] for log in logs if i < len(log)) for i in steps]
            axes.plot(range(1, len(means) + 1), means, **method.line)
    axes.set(xlabel="iterations", title="The mean over the runs")
    axes.set_ylabel(_in_words(measure), parse_math=False)


def _in_words(measure: Measure) -> str:
    return measure.name.replace("_", " ") + (" (%)" if measure.name.endswith("gap") else "")
