"""The cross-check itself: try the cases from small to large, and shrink the first failure."""

import shlex
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, numbered
from grundy_ref.core.problems import check_problem
from grundy_ref.core.run import check_budget
from grundy_ref.core.trace import tracing
from grundy_ref.crosscheck.cases import cases, is_connected
from grundy_ref.crosscheck.function import guarded
from grundy_ref.crosscheck.program import Program
from grundy_ref.crosscheck.report import Counterexample, Fault, Report
from grundy_ref.crosscheck.shrinking import shrink
from grundy_ref.crosscheck.subjects import Ask, Subject, find_subject
from grundy_ref.crosscheck.truth import Undecided
from grundy_ref.formats.graph6 import graph6_text, parse_graph6

MOST_VERTICES = 30  # beyond this, too few right answers can be proved
HANGS_WHILE_SHRINKING = 3  # each costs the whole time limit


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keywords of `check_function`, `check_program` and `assert_correct`."""

    heuristic: bool = False
    min_vertices: int = 1
    max_vertices: int = 10
    random_cases: int = 80
    seed: int = 0
    time_limit: float | None = 10.0  # seconds for each case
    graph6: str | None = None  # check this graph alone

    def graphs(self, connected: bool) -> list[Graph]:
        """The cases."""
        check_budget(self.time_limit, None)
        if self.graph6 is not None:
            G = parse_graph6(self.graph6)
            require(not connected or is_connected(G), "this problem needs a connected graph")
            return [G]
        sizes = 0 <= self.min_vertices <= self.max_vertices <= MOST_VERTICES
        require(sizes, f"need 0 <= min_vertices <= max_vertices <= {MOST_VERTICES}")
        require(self.random_cases >= 0, "random_cases cannot be negative")
        return cases(self.min_vertices, self.max_vertices, connected, self.random_cases, self.seed)


def check_function(function: Callable[..., Any], subject: str, **settings: Any) -> Report:
    """Check a function of a networkx graph on 0..n-1; `subject` is one of SUBJECTS.

    >>> report = check_function(lambda G: 1 + max(d for _, d in G.degree), "grundy")
    >>> report.passed, report.counterexample.edges
    (False, [(0, 1), (1, 2)])
    """
    require(callable(function), f"expected a function of a graph, not {function!r}")
    chosen = Settings(**settings)
    name = getattr(function, "__name__", "")
    call = f"assert_correct({name if name.isidentifier() else 'function'}, {subject!r}"
    call += ", heuristic=True" * chosen.heuristic
    ask = guarded(function, chosen.time_limit)
    return _check(subject, ask, chosen, 0, lambda graph6: f"{call}, graph6={graph6!r})", None)


def assert_correct(function: Callable[..., Any], subject: str, **settings: Any) -> None:
    """`check_function` for a test: the report of a failure is raised as an AssertionError.

    >>> assert_correct(lambda G: nx.greedy_color(G), "chromatic", heuristic=True, max_vertices=5)
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not (report := check_function(function, subject, **settings)).passed:
        raise AssertionError(str(report))


def check_program(
    command: Sequence[str],
    problem: str,
    pattern: str | None = None,
    progress: Callable[[str], object] | None = None,
    **settings: Any,
) -> Report:
    """Check a command, run without a shell; "{}" in it stands for a DIMACS file.

    >>> check_program(["echo", "1"], "chromatic").counterexample.edges
    [(1, 2)]
    """
    check_problem(problem)
    chosen = Settings(**settings)
    program = Program(command, pattern, chosen.time_limit)
    words = ["grundy-ref", "crosscheck", "-p", problem, *["--heuristic"] * chosen.heuristic]
    if pattern is not None:
        words.append(f"--pattern={pattern}")
    if chosen.time_limit != Settings.time_limit:
        words += ["-t", str(chosen.time_limit or "inf")]

    def repeat(graph6: str) -> str:
        return shlex.join([*words, "--graph6", graph6, "--", *program.command])

    return _check(problem, program, chosen, 1, repeat, progress)


def _check(
    name: str,
    ask: Ask,
    settings: Settings,
    first_vertex: int,
    repeat: Callable[[str], str],
    progress: Callable[[str], object] | None,
) -> Report:
    subject = find_subject(name, settings.heuristic)
    report = Report(name, gaps=Counter() if settings.heuristic else None)
    graphs = settings.graphs(subject.connected)

    def judge(G: Graph) -> int:
        with tracing(None):
            return subject.judge(numbered(G, first_vertex), ask)

    for G in graphs:
        if progress is not None:
            progress(f"case {report.checked + 1} of {len(graphs)}, {len(G)} vertices")
        try:
            gap = judge(G)
        except Undecided:
            report.skipped += 1
            continue
        except Fault as fault:
            report.checked += 1
            H, last = _shrunk(G, fault, judge, subject, min(1, settings.min_vertices))
            H = numbered(H, first_vertex)
            report.counterexample = _counterexample(H, last, subject, len(G), repeat)
            return report
        report.checked += 1
        if report.gaps is not None:
            report.gaps[gap] += 1
    require(report.checked, "no case could be checked, so there is nothing to report")
    return report


def _shrunk(
    G: Graph, fault: Fault, judge: Callable[[Graph], int], subject: Subject, min_vertices: int
) -> tuple[Graph, Fault]:
    """A smallest graph inside G with a fault of the same kind, and that fault."""
    hangs = 0

    def fails(H: Graph) -> bool:
        nonlocal fault, hangs
        try:
            if hangs < HANGS_WHILE_SHRINKING:
                judge(H)
        except Undecided:
            return False
        except Fault as found:
            hangs += found.kind == "hang"
            fault = found if found.kind == fault.kind else fault
            return fault is found
        return False

    return shrink(G, fails, subject.connected, min_vertices), fault


def _counterexample(
    G: Graph, fault: Fault, subject: Subject, shrunk_from: int, repeat: Callable[[str], str]
) -> Counterexample:
    expected, why = subject.expected(G, fault.input)
    return Counterexample(
        n=len(G),
        edges=list(G.edges),
        graph6=graph6_text(G),
        input=fault.input,
        expected=expected,
        why=why,
        got=fault.got,
        kind=fault.kind,
        message=str(fault),
        shrunk_from=shrunk_from,
        repeat=repeat(graph6_text(G)),
    )
