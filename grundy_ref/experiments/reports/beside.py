"""The published figures that belong beside a row of ours."""

from contextlib import suppress
from functools import lru_cache
from statistics import fmean

from grundy_ref.core.errors import InputError
from grundy_ref.core.graph import fingerprint
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.reports.measures import COUNTS, VALUE
from grundy_ref.experiments.reports.published import Published, Row, group_name
from grundy_ref.experiments.reports.run_table import Entry, listed, warn
from grundy_ref.formats.inputs import instance_name
from grundy_ref.generators import named_graph

GROUP_SIZE = 5  # in the papers; another table can have a column "graphs"
NOT_COMPARED = ("problem", "kind", "source", "note")


class Beside:
    """Looks up rows in a published table, and remembers why some runs have none."""

    def __init__(self, published: Published, by: tuple[str, ...]) -> None:
        self.published, self.by = published, by
        self.is_matched = False
        self.unlisted: list[str] = []
        self.incomplete: list[str] = []
        self.generated: list[str] = []

    def listed_as(self, run: Entry) -> str:
        """The run's graph, or its group if the table has only that."""
        graph = run.graph
        if self.by == ("group",):
            return group_name(graph)
        if self.by == ("instance",) or self.published.find(graph):
            return graph
        return group_name(graph) if self.published.find(group_name(graph)) else graph

    def row(self, runs: list[Entry]) -> Row:
        """The table's figures for the runs of one method, or their mean over several of its rows.

        They are None unless our runs cover exactly the graphs that these rows stand for.
        """
        rows = [self._one_row(*unit) for unit in grouped(runs, self.listed_as).items()]
        columns = [name for name in rows[0] if all(name in row for row in rows)]
        return {name: _combined(name, [row[name] for row in rows]) for name in columns}

    def warn_of_the_rest(self) -> None:
        if self.generated:
            whose = "a graph of our generator, not the authors'"
            warn(f"not compared, since each is {whose}: {listed(self.generated)}")
        if not self.is_matched:
            warn("the table has none of these graphs for this problem")
        if self.unlisted:
            warn(f"runs without a row in the table: {listed(self.unlisted)}")
        if self.incomplete:
            warn(f"incomplete groups, which are not compared: {listed(self.incomplete)}")

    def _one_row(self, name: str, runs: list[Entry]) -> Row:
        theirs = self.published.row(name, runs[0].problem, runs[0].label)
        if not theirs:
            self.unlisted.append(name)
            return {}
        if any(_is_generated(run.record["graph"], run.record.get("fingerprint")) for run in runs):
            self.generated.append(name)
            return {}
        self.is_matched = True
        figures = {column: x for column, x in theirs.items() if column not in NOT_COMPARED}
        is_group = any(run.graph != name for run in runs)
        size = theirs.get("graphs", GROUP_SIZE) if is_group else 1
        graphs = len({run.graph for run in runs if VALUE.of(run.record) is not None})
        if is_group and graphs != size:
            self.incomplete.append(f"{name} ({graphs} of {size:g} graphs)")
            return dict.fromkeys(figures)
        return figures


def _combined(column: str, cells: list[object]) -> object:
    numbers = [x for x in cells if isinstance(x, int | float)]
    if len(cells) > 1 and len(numbers) == len(cells):
        return sum(numbers) if column in COUNTS else fmean(numbers)
    return cells[0] if len(set(cells)) == 1 else None


@lru_cache(maxsize=10_000)
def _is_generated(graph: str, known_fingerprint: str | None) -> bool:
    """A built-in name such as rand_50_0.4_01 is also the name of one of the papers' files."""
    name = instance_name(graph)
    with suppress(InputError):
        G = named_graph(name) if group_name(name) != name else None
        return G is not None and fingerprint(G) == known_fingerprint
    return False
