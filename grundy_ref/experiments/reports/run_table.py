"""The one table behind every report: a row for each run, with its names, budget and flags."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from operator import attrgetter
from typing import Any, NamedTuple

from grundy_ref.core.errors import InputWarning, require
from grundy_ref.core.flags import FLAGS, GREEDY_FALLBACK
from grundy_ref.experiments.records import flags_of, grouped
from grundy_ref.experiments.reports.measures import claimed_bound
from grundy_ref.experiments.reports.naming import MethodNames, settings_of
from grundy_ref.experiments.reports.published import Row, group_name
from grundy_ref.experiments.tasks import Record
from grundy_ref.experiments.versions import with_versions
from grundy_ref.formats.inputs import instance_name

GROUPINGS = ("instance", "group", "class", "n", "density", "all")
PAPERS_NAME = re.compile(r"(?P<class>.+)_\d+_(?P<density>\d*\.\d+)(_\d+)?")  # rand_50_0.2_01
OTHER_CLASS = "other"
MARKS = ("unverified", "failed", "read_with_warning", *FLAGS, "claim_refuted", "unmeasured")
NAMES_LISTED = 20


class Entry(NamedTuple):
    """One run. `part` is what its graph has for each grouping, and `marks` are from MARKS."""

    record: Record
    problem: str
    graph: str
    part: tuple[Any, ...]
    method: str  # its short name, or else its label
    label: str
    budget: str
    release: str | None
    marks: list[str]

    @property
    def seed(self) -> object:
        return self.record.get("seed")


class RunTable:
    """`by` is one of GROUPINGS, or several with commas; `short_names` are as for `MethodNames`."""

    def __init__(
        self, records: list[Record], by: str | None, short_names: Mapping[str, str] | None
    ) -> None:
        require(records, "there are no runs to report")
        self.by = _groupings(by)
        graphs = _graph_names(records)
        newest_first = grouped(reversed(with_versions(records)), settings_of).values()
        alike = [runs[::-1] for runs in reversed(newest_first)]
        self.names = MethodNames(alike, short_names or {})
        self.entries = []
        for runs in alike:  # what they have in common is worked out once
            label, budget = self.names.label(runs[0]), _budget(runs[0])
            common = self.names.method(label), label, budget, runs[0].get("version")
            for run in runs:
                graph = graphs[run["graph"], run.get("fingerprint")]
                part = tuple([_part(by, graph, run) for by in self.by])
                if GREEDY_FALLBACK in (marks := _marks(run)):
                    run = run | {GREEDY_FALLBACK: True}  # an old record says it only in a note
                self.entries.append(Entry(run, run["problem"], graph, part, *common, marks))
        self.has_several_problems = len({runs[0]["problem"] for runs in alike}) > 1

    def rivals(self) -> list[dict[str, list[Entry]]]:
        """For each problem and part, in order, the runs of each method."""
        parts = grouped(self.entries, attrgetter("problem", "part"))
        return [
            self.by_method(parts[key])
            for key in sorted(parts, key=lambda key: (key[0], in_order(key[1])))
        ]

    def by_method(self, runs: list[Entry]) -> dict[str, list[Entry]]:
        """In the order of the short names, and then of the alphabet."""
        methods = grouped(runs, attrgetter("method"))
        return {name: methods[name] for name in sorted(methods, key=self.names.place)}

    def warn_of_doubts(self) -> None:
        """Of mixed releases, files that drew a warning, and bounds that nobody has checked."""
        if len(releases := sorted({str(run.release) for run in self.entries if run.release})) > 1:
            mixed = f"the records come from different versions ({', '.join(releases)})"
            warn(f"{mixed}; a seed fixes a result only within one")
        doubtful = {
            run.graph: run.record for run in self.entries if "read_with_warning" in run.marks
        }
        for instance, record in doubtful.items():
            first, *others = record["notes"][: record["graph_warnings"]]
            more = f" (and {len(others)} more)" if others else ""
            warn(f"{instance} was read with a warning: {first}{more}")
        if claiming := [
            run.method for run in self.entries if claimed_bound(run.record) is not None
        ]:
            warn(f"the solver's bounds for {listed(claiming)} are claimed, and not checked by us")


def counted_marks(runs: list[Entry]) -> Row:
    """A count for each of the MARKS that applies: of runs, or of graphs that drew a warning."""
    marks = [mark for run in runs for mark in run.marks]
    if not marks:
        return {}
    counts = Counter(marks)
    counts["read_with_warning"] = len({r.graph for r in runs if "read_with_warning" in r.marks})
    return {name: counts[name] for name in MARKS if counts[name]}


def in_order(part: tuple[Any, ...]) -> list[tuple[bool, Any]]:
    """For sorting the parts; what is unknown comes last."""
    return [(x is None or x == OTHER_CLASS, x or 0) for x in part]


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=4)


def listed(names: Iterable[str]) -> str:
    """The first of the names, each once."""
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - NAMES_LISTED} more" if names[NAMES_LISTED:] else ""
    return ", ".join(names[:NAMES_LISTED]) + more


def _graph_names(records: list[Record]) -> dict[tuple[str, str | None], str]:
    """A name has the graph's fingerprint too, if another graph has that name."""
    graphs = {(run["graph"], run.get("fingerprint")) for run in records}
    plain = {graph: instance_name(graph[0]) for graph in graphs}
    uses = Counter(name for name, _ in {(x, graph[1]) for graph, x in plain.items() if graph[1]})
    return {graph: x if uses[x] < 2 else f"{x} [{graph[1]}]" for graph, x in plain.items()}


def _marks(run: Record) -> list[str]:
    marks = ["read_with_warning"] if run.get("graph_warnings") else []
    if "error" in run:
        return [*marks, "failed"]
    if run.get("verified") is False:
        marks.append("unverified")
    if "code" in run:
        bound, status = claimed_bound(run), run.get("details", {}).get("solver_status")
        if (bound is not None and bound < run["value"]) or "INFEASIBLE" in str(status):
            marks.append("claim_refuted")
    return marks + flags_of(run)


def _budget(run: Record) -> str:
    seconds, iterations = run.get("time_limit"), run.get("iteration_limit")
    limits = [] if seconds is None else [f"{seconds:.12g} s"]
    if iterations is not None:
        limits.append("1 iteration" if iterations == 1 else f"{iterations} iterations")
    if checks := run.get("parameters", {}).get("checks"):
        limits.append(f"{checks} checks")
    speed = " with --fast" if run.get("fast") and seconds is not None else ""
    return (" and ".join(limits) or "no limit") + speed


def _groupings(by: str | None) -> tuple[str, ...]:
    words = () if by is None else tuple(word.strip() for word in str(by).split(","))
    known = ", ".join(GROUPINGS)
    require(set(words) <= set(GROUPINGS), f"by must be one or more of {known}, not {by!r}")
    alone = len(words) < 2 or set(words) <= {"class", "n", "density"}
    require(alone, f"only class, n and density can be combined, not {by!r}")
    return words


def _part(by: str, graph: str, record: Record) -> Any:
    if by == "instance":
        return graph
    if by == "group":
        return group_name(graph)
    if by == "all":
        return by
    if by == "n":
        return record.get("n")
    if named := PAPERS_NAME.fullmatch(instance_name(record["graph"])):
        return named["class"] if by == "class" else float(named["density"])
    return OTHER_CLASS if by == "class" else _density(record)


def _density(record: Record) -> float | None:
    n, edges = record.get("n"), record.get("edges")
    if n is None or edges is None:
        return None
    return float(round(2 * edges / max(1, n * (n - 1)), 1))
