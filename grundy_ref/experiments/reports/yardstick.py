"""What a figure holds each run against: the best on its graph, or the mean of one method."""

from operator import attrgetter

from grundy_ref.core.errors import require
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.measures import VALUE, Measure
from grundy_ref.experiments.reports.published import Published
from grundy_ref.experiments.reports.run_table import Entry
from grundy_ref.pictures.scene import printable

instance_of = attrgetter("problem", "graph")


class Yardstick:
    """The references for one measure; `baseline` is a method's name, or None for the best."""

    def __init__(
        self, runs: list[Entry], measure: Measure, baseline: str | None, published: Published | None
    ) -> None:
        self.measure, self.baseline, self.published = measure, baseline, published
        self.runs_on = grouped(runs, instance_of)
        self._references: dict[tuple[Measure, tuple[str, str]], float | None] = {}
        others = {run.method for run in runs} - {baseline}
        require(others, f"there is no other method to set against {baseline}")

    @property
    def in_words(self) -> str:
        return (
            "the best" if self.baseline is None else f"the mean of {printable(self.baseline, 40)}"
        )

    def reference(self, run: Entry, measure: Measure = VALUE) -> float | None:
        """None if the baseline has no such number on the run's graph."""
        key = measure, instance_of(run)
        if key not in self._references:
            self._references[key] = self._reference(*key)
        return self._references[key]

    def deviation(self, run: Entry, x: float | None, measure: Measure = VALUE) -> float | None:
        """In percent: by how much x is worse than the best, or above the baseline."""
        reference = self.reference(run, measure)
        if x is None or reference is None or (x and not reference):
            return None
        percent = 100 * (x - reference) / abs(reference) if reference else 0
        return abs(percent) if self.baseline is None else percent

    def _reference(self, measure: Measure, instance: tuple[str, str]) -> float | None:
        (problem, graph), runs = instance, self.runs_on[instance]
        if self.baseline is not None:
            return measure.mean(run.record for run in runs if run.method == self.baseline)
        values = measure.values(run.record for run in runs)
        theirs = self.published.row(graph, problem).get("best") if self.published else None
        if measure == VALUE and isinstance(theirs, float):
            values.append(theirs)
        return measure.best(values, problem) if values else None
