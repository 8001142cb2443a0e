"""From run records to the rows of the papers' tables."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from grundy_ref.experiments.reports.beside import Beside
from grundy_ref.experiments.reports.fairness import Rivals, judge
from grundy_ref.experiments.reports.figures import bounds_and_times, by_graph, spread
from grundy_ref.experiments.reports.measures import VALUE, Measure, measures_named
from grundy_ref.experiments.reports.published import Published, Row
from grundy_ref.experiments.reports.run_table import Entry, RunTable, counted_marks
from grundy_ref.experiments.tasks import Record


class Part(NamedTuple):
    """One instance or set of graphs: its first columns, and each method's runs and paper's row."""

    problem: str
    head: Row
    rivals: Rivals
    published: dict[str, Row]


def summarize(
    records: list[Record],
    by: str | None = None,
    published: Published | None = None,
    *,
    measure: str | Sequence[str] | None = None,
    short_names: Mapping[str, str] | None = None,
) -> list[Row]:
    """One row for each instance or set of graphs, and each method with its settings.

    `by` is "instance", "group", "class", "n", "density" or "all", which ranks the methods. Without
    it the rows are those of the table `published`, whose figures stand beside ours. As in the
    papers, the figures of several graphs are means over them, and `proved` counts graphs. With
    `measure`, such as "seconds", the mean and the best are of that and not of the value.
    `short_names` is like {"std": "ip-standard"}.

    >>> runs = [{"graph": "g.col", "problem": "grundy", "method": "brkga", "seed": value,
    ...          "value": value, "lower_bound": value, "upper_bound": 5, "seconds": 2.0,
    ...          "time_to_best": 1.0} for value in (4, 5)]
    >>> summarize(runs)
    [{'instance': 'g', 'method': 'brkga', 'graphs': 1, 'runs': 2, 'mean': 4.5, 'best': 5.0, ...}]
    """
    table = RunTable(records, by or (None if published else "instance"), short_names)
    measures = measures_named(measure, records) or [VALUE]
    rows: list[Row] = []
    for problem, head, rivals, theirs in parts_of(table, published):
        head = ({"problem": problem} if table.has_several_problems else {}) | head
        for one in measures:
            named = {} if measures == [VALUE] else {"measure": one.name}
            figures = partial(_figures, one, not named)
            own = {}
            for method, runs in rivals.items():
                row = own[method] = head | {"method": method} | named | figures(runs)
                row |= _beside_published(row, theirs[method], one) if theirs else {}
            ranks = judge(own, rivals, one, ("mean", "best"), figures)
            rows += _ranked(own, ranks) if table.by == ("all",) else own.values()
    return rows


def parts_of(table: RunTable, published: Published | None) -> Iterator[Part]:
    """Without a grouping, a part is an instance, or a group if the paper has only that."""
    table.warn_of_doubts()
    beside = published and Beside(published, table.by)
    if beside and not table.by:
        table.entries = [run._replace(part=(beside.listed_as(run),)) for run in table.entries]
    columns = ("instance",) if table.by in ((), ("group",), ("all",)) else table.by
    for rivals in table.rivals():
        first = next(iter(rivals.values()))[0]
        theirs = {method: beside.row(runs) for method, runs in rivals.items()} if beside else {}
        yield Part(first.problem, dict(zip(columns, first.part, strict=True)), rivals, theirs)
    if beside:
        beside.warn_of_the_rest()


def _figures(measure: Measure, with_bounds: bool, runs: list[Entry]) -> Row:
    graphs = by_graph(runs)
    row = spread(graphs, measure)
    if with_bounds and graphs:
        row |= bounds_and_times(graphs)
    row |= counted_marks(runs)
    own = sum(not measure.is_fallback(run) for runs in graphs for run in runs)
    if unmeasured := own - row["runs"]:
        row["unmeasured"] = unmeasured
    return row


def _beside_published(row: Row, published: Row, measure: Measure) -> Row:
    if measure.name == VALUE.name:
        beside = {f"published_{name}": x for name, x in published.items()}
        ours, column = "best", "best"
    else:
        ours, column = "mean", measure.name
        beside = {f"published_{column}": published[column]} if column in published else {}
    if ours in row and not isinstance(theirs := published.get(column, ""), str):
        beside["difference"] = None if theirs is None else row[ours] - theirs
    return beside


def _ranked(rows: dict[str, Row], leagues: list[dict[str, float]]) -> list[Row]:
    """League by league with the best first, and then the rows without a rank."""
    ranks: dict[str, int | None] = {}
    for league in leagues:
        keys = sorted(league.values())
        for method in sorted(league, key=league.__getitem__):
            ranks[method] = keys.index(league[method]) + 1  # equal figures share a rank
    ranks |= {method: None for method in rows if method not in ranks}
    return [{"rank": rank} | rows[method] for method, rank in ranks.items()]
