"""The cross-check itself: try the cases from small to large, and shrink what fails."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from time import monotonic
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, numbered
from grundy_ref.core.run import BudgetSpent
from grundy_ref.core.trace import tracing
from grundy_ref.crosscheck.answer_judges import Solver
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.function import Function
from grundy_ref.crosscheck.method import PlainFunction, WholeRun
from grundy_ref.crosscheck.models import ModelJudge, ModelTarget
from grundy_ref.crosscheck.program import Program
from grundy_ref.crosscheck.report import Counterexample, Report
from grundy_ref.crosscheck.schedule import SEEDS, SMALL, Schedule
from grundy_ref.crosscheck.settings import Settings
from grundy_ref.crosscheck.shrinking import shrink
from grundy_ref.crosscheck.subjects import STEPS_OF_HEURISTICS, StepJudge, find_subject
from grundy_ref.crosscheck.truth import Case, Undecided
from grundy_ref.formats.graph6 import graph6_text, parse_graph6

# For an exact solver on a large graph, beyond the time that it takes to start.
# A model, whose rows are tried without a solver, gets a fourth.
CLIMB_SECONDS = 2.0
MOST_HANGS = 3  # under keep_going, since each costs the whole time limit
SHRINKING_PROOF_SECONDS = 0.5
SHRINKING_SEEDS = 4  # a wrong step may show on a smaller graph only with another input


@dataclass
class _Failure:
    case: Case
    fault: Fault
    found_at: int  # vertices
    count: int = 1


def _sort_of(fault: Fault) -> tuple[str, str]:
    return fault.kind, fault.how if fault.kind == "crash" else ""


class Climb:
    """One cross-check of one implementation.

    `repeat` gives the command or call that checks one case again, or with None all of them.
    """

    def __init__(
        self,
        name: str,
        target: Function | Program | PlainFunction | WholeRun | ModelTarget,
        settings: Settings,
        repeat: Callable[[Case | None], str],
        progress: Callable[[str], object] | None = None,
        found: Callable[[str], object] | None = None,
    ) -> None:
        self.target, self.settings, self.repeat = target, settings, repeat
        self.progress, self.found = progress or (lambda _: None), found or (lambda _: None)
        is_model = isinstance(target, ModelTarget)
        self.subject = (
            ModelJudge(name, False)
            if is_model
            else find_subject(name, settings.heuristic, **settings.choices)
        )
        self.report = Report(name, gaps=Counter() if settings.heuristic else None)
        self.schedule = Schedule(self.subject, settings, self.report, target.can_be_stopped)
        self.failures: dict[tuple[str, str], _Failure] = {}
        self.minor_fault: tuple[Case, Fault] | None = None
        self.usual_seconds: float | None = None  # for starting the program
        self.is_exact = isinstance(self.subject, Solver) and not settings.heuristic
        # One of our own heuristics answers in any time, and would use all that it gets.
        is_ours = isinstance(target, WholeRun) and not target.method.culprit
        self.is_hurried = self.schedule.lenient and (self.is_exact or is_ours)
        self.passed_sizes: set[int] = set()
        self.first_passed: Case | None = None
        self.memory_is_capped = False

    def run(self) -> Report:
        """Ctrl-C after a failure keeps the smallest graph so far."""
        try:
            for case in self.schedule:
                if self.minor_fault and self._is_large(case.G):
                    break
                self._try(case)
                if self.failures and not self.settings.keep_going:
                    break
                if self.report.failures["hang"] == MOST_HANGS:
                    self.report.notes.append(f"{MOST_HANGS} time-outs ended the run")
                    break
            if self.minor_fault and not self.failures:
                self._fail(*self.minor_fault)
            for failure in self.failures.values():
                if failure.fault.kind != "frequency":  # which is no one graph's
                    self._shrink(failure, self.settings.shrink_time / len(self.failures))
        except KeyboardInterrupt:
            if not self.failures:
                raise
            self.report.notes.append("interrupted")
        return self._finished()

    def _is_large(self, G: Graph) -> bool:
        return len(G) > self.schedule.small

    def _judge(self, case: Case, at_most: float | None = None) -> int | None:
        limits = [self.settings.time_limit, at_most]
        if self.is_hurried and self._is_large(case.G):
            extra = CLIMB_SECONDS / (4 if isinstance(self.subject, ModelJudge) else 1)
            limits.append(round(2 * (self.usual_seconds or 0) + extra, 1))
        self.target.time_limit = min(filter(None, limits), default=None)
        self.target.seed = case.seed
        with tracing(None):
            return self.subject.judge(numbered(case.G, self.target.first_vertex), self._ask, case)

    def _ask(self, G: Graph, *input: Any) -> Any:
        started = monotonic()
        try:
            if isinstance(self.subject, StepJudge):
                assert not isinstance(self.target, WholeRun | ModelTarget)
                return self.target.steps(G, *input)
            return self.target(G, *input)
        finally:
            seconds = monotonic() - started
            self.usual_seconds = min(seconds, self.usual_seconds or seconds)

    def _cap_memory(self) -> None:
        """A case is tried again under the cap, by a judge of its own so that no tally counts it."""
        self.memory_is_capped = True
        probe = self.first_passed or Case(parse_graph6("A_"))
        judge = find_subject(
            self.report.subject, self.settings.heuristic, **self.settings.choices
        ).judge
        G = numbered(probe.G, self.target.first_vertex)
        self.target.time_limit = self.settings.time_limit
        self.target.cap_memory(lambda: judge(G, self._ask, probe), not self.schedule.lenient)

    def _try(self, case: Case) -> None:
        report, n = self.report, len(case.G)
        self.progress(f"case {report.checked + 1}: {case.family}, {n} vertices")
        if self._is_large(case.G) and not self.memory_is_capped:
            self._cap_memory()
        try:
            gap = self._judge(case)
        except Undecided:
            report.skipped += 1
            return
        except Fault as fault:
            if self._is_large(case.G) and fault.kind == "hang":
                stop = {"vertices": n, "kind": fault.kind, "how": fault.how, "message": str(fault)}
                report.stopped[case.family] = stop
                if self.schedule.lenient and self.is_exact:
                    return
            if fault.is_minor and not self.settings.keep_going:
                self.minor_fault = self.minor_fault or (case, fault)
            else:
                self._fail(case, fault)
        else:
            self.passed_sizes.add(n)
            self.first_passed = self.first_passed or case
            if report.gaps is not None and gap is not None:
                report.gaps[gap] += 1
            self._read_tally(case)
        report.checked += 1

    def _read_tally(self, case: Case) -> None:
        if isinstance(self.subject, StepJudge) and not self.report.failures["frequency"]:
            fault = self.subject.tally.fault()
            if fault is not None:
                self._fail(case, fault)

    def _fail(self, case: Case, fault: Fault) -> None:
        self.report.failures[fault.kind] += 1
        if _sort_of(fault) in self.failures:
            self.failures[_sort_of(fault)].count += 1
        else:
            self.failures[_sort_of(fault)] = _Failure(case, fault, len(case.G))
            if fault.kind != "frequency":
                self.found(f"found a failure on {len(case.G)} vertices ({case.family}): {fault}")

    def _shrink(self, failure: _Failure, seconds: float) -> None:
        """Toward a smallest graph with a fault of the same kind."""
        deadline, kind = monotonic() + seconds, failure.fault.kind
        other_seeds = SHRINKING_SEEDS - 1 if isinstance(self.subject, StepJudge) else 0
        rng = Random(failure.case.seed)

        def fails_with(case: Case) -> bool:
            # A hang shows only after the whole limit; any other try is cut at the deadline.
            left = deadline - monotonic()
            if left <= (self.settings.time_limit or 0 if kind == "hang" else 0):
                raise BudgetSpent
            self.progress(f"shrinking: {len(failure.case.G)} vertices; Ctrl-C keeps this")
            try:
                self._judge(case, None if kind == "hang" else max(left, 0.1))
            except Undecided:
                return False
            except Fault as fault:
                if _sort_of(fault) == _sort_of(failure.fault):
                    failure.case, failure.fault = case, fault
            return failure.case is case

        def fails(H: Graph) -> bool:
            seeds = [failure.case.seed, *rng.sample(SEEDS, other_seeds)]
            return any(
                fails_with(Case(H, proof_seconds=SHRINKING_PROOF_SECONDS, seed=seed))
                for seed in seeds
            )

        with suppress(BudgetSpent):
            shrink(failure.case.G, fails, self.subject.connected, self.schedule.fewest)

    def _largest_passed_below(self, sizes: list[int]) -> int:
        return max((n for n in self.passed_sizes if all(n < m for m in sizes)), default=0)

    def _finished(self) -> Report:
        report = self.report
        left_out = "".join(f"; {count} were {why}" for why, count in report.left_out.items())
        require(
            report.checked, f"no case could be checked, so there is nothing to report{left_out}"
        )
        failed_at = [len(failure.case.G) for failure in self.failures.values()]
        failed_at += [len(self.minor_fault[0].G)] if self.minor_fault else []
        stopped_at = [stop["vertices"] for stop in report.stopped.values()]
        report.largest = self._largest_passed_below(failed_at)
        report.all_answered = self._largest_passed_below(failed_at + stopped_at)
        report.tried = self.schedule.in_words(report.largest)
        if isinstance(self.subject, StepJudge):
            report.draws, report.readings = self.subject.tally.draws, self.subject.tally.readings()
        if isinstance(self.subject, ModelJudge):
            report.rows = self.subject.verdicts()
        if self.settings.heuristic:
            report.step_subjects = list(STEPS_OF_HEURISTICS[report.subject])
        report.failures = +report.failures
        report.counterexamples = list(map(self._counterexample, self.failures.values()))
        report.counterexample = next(iter(report.counterexamples), None)
        return report

    def _counterexample(self, failure: _Failure) -> Counterexample:
        G, fault = numbered(failure.case.G, self.target.first_vertex), failure.fault
        expected, why = self.subject.expected(G, fault, failure.case)
        message = str(fault)
        if (
            fault.kind in ("crash", "hang", "unreadable")
            and self.passed_sizes
            and failure.found_at > SMALL
        ):
            message += "; if it has a limit on the vertices, say so by --max-vertices"
        return Counterexample(
            count=failure.count,
            n=len(G),
            edges=list(G.edges),
            graph6=graph6_text(G),
            input=fault.input,
            expected=expected,
            why=why,
            got=fault.got,
            kind=fault.kind,
            message=message,
            shrunk_from=failure.found_at,
            repeat=self.repeat(None if fault.kind == "frequency" else failure.case),
        )
