"""The kinds of figure that the papers have. A legend has the methods' names and nothing else."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

Points = Sequence[tuple[float, float]]
LINE_STYLES = "-", "--", "-.", ":"
MARKERS = "osD^"


class Chart(NamedTuple):
    """`data` has, for each method, its points or else its numbers in each group."""

    kind: str  # one of KINDS
    title: str
    x: str
    y: str
    data: Mapping[str, Points] | Mapping[str, Mapping[str, object]]
    logarithmic: str = ""  # the axes that are: "x", "y" or "xy"

    def save(self, path: Path) -> None:
        figure = Figure(figsize=(7, 3.8), layout="constrained")
        axes = figure.subplots()
        KINDS[self.kind](axes, self.data)
        axes.set(title=self.title, xlabel=self.x, ylabel=self.y)
        axes.set(**{f"{axis}scale": "log" for axis in self.logarithmic})
        if len(self.data) > 1:
            figure.legend(loc="outside right center", frameon=False)
        with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "chart"}):
            figure.savefig(path, metadata={"Date": None, "Creator": None})


def places(axes: Axes, data: Mapping[str, Mapping]) -> tuple[dict[str, list[float]], float]:
    """Where each method stands in each of its groups, and the width that it has."""
    groups = list(dict.fromkeys(group for own in data.values() for group in own))
    axes.set_xticks(range(len(groups)), groups)
    width = 0.8 / len(data)
    shifts = {method: (i + 0.5) * width - 0.4 for i, method in enumerate(data)}
    return {m: [groups.index(group) + shifts[m] for group in data[m]] for m in data}, width


def boxes(axes: Axes, data: Mapping[str, Mapping[str, Sequence[float]]]) -> None:
    where, width = places(axes, data)
    for i, (method, groups) in enumerate(data.items()):
        style = {"boxprops": {"facecolor": f"C{i}"}, "medianprops": {"color": "black"}}
        style["flierprops"] = {"markeredgecolor": f"C{i}"}
        layout = {"positions": where[method], "widths": 0.8 * width, "manage_ticks": False}
        axes.boxplot(list(groups.values()), **layout, **style, patch_artist=True, label=method)


def bars(axes: Axes, data: Mapping[str, Mapping[str, float]]) -> None:
    where, width = places(axes, data)
    for method, groups in data.items():
        axes.bar_label(axes.bar(where[method], list(groups.values()), width, label=method))
    axes.margins(y=0.1)


def lines(axes: Axes, data: Mapping[str, Points]) -> None:
    for i, (method, points) in enumerate(data.items()):
        axes.plot(*zip(*points, strict=True), linestyle=LINE_STYLES[i % 4], label=method)


def scatter(axes: Axes, data: Mapping[str, Points]) -> None:
    for i, (method, points) in enumerate(data.items()):
        axes.scatter(*zip(*points, strict=True), s=10, marker=MARKERS[i % 4], label=method)


KINDS = {"boxes": boxes, "bars": bars, "lines": lines, "scatter": scatter}
