"""The outcome of a cross-check, as text and as JSON."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any

from grundy_ref.core.system.text import printable
from grundy_ref.core.version import FORMAT
from grundy_ref.crosscheck.steps.protocol import input_lines

EDGES_SHOWN = 60


@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """A small graph on which the implementation fails, numbered as it was handed over.

    It was `shrunk_from` so many vertices, and `input` is what the subject takes beside it. The
    answer `got` is a fault of this `kind`; `expected` is right, and `why` says why, or which steps
    are allowed. `repeat` checks this case alone. A wrong frequency is no one graph's fault: it has
    the last case, and its `repeat` does the whole check. `count` cases failed in this way.

    >>> from grundy_ref.crosscheck import check_function
    >>> found = check_function(len, "chromatic").counterexample
    >>> found.n, found.edges, found.expected
    (2, [], 1)
    """

    n: int
    edges: list[tuple[int, int]]
    graph6: str
    input: Any
    expected: Any
    why: str
    got: Any
    kind: str
    message: str
    shrunk_from: int
    repeat: str
    count: int = 1


@dataclass
class Report:
    """How many cases were checked, and the counterexample if one failed.

    A case is `skipped` if its right answer is out of reach, and a given graph is `left_out` if it
    does not suit the subject. None failed up to `largest` vertices, and `tried` says which graphs
    those were. Every family of graphs was answered up to `all_answered` vertices; `stopped` says
    for a family at which size the answers ceased. `gaps` counts how often a heuristic was how far
    from the optimum, and `step_subjects` names the subjects that would check its steps. `draws` is
    how many random choices of one kind a check of steps has counted. `failures` counts by kind,
    `counterexamples` has the smallest of each kind, or of each exception, and `counterexample` the
    first of them. `readings` are those of the paper that a port is seen to follow, and `rows` says
    what holds for the rows of a model.

    >>> from grundy_ref.crosscheck import check_function
    >>> check_function(len, "chromatic", graph6="Bw").passed
    True
    """

    subject: str
    checked: int = 0
    skipped: int = 0
    gaps: Counter[int] | None = None
    counterexample: Counterexample | None = field(default=None)
    largest: int = 0
    stopped: dict[str, dict[str, Any]] = field(default_factory=dict)
    failures: Counter[str] = field(default_factory=Counter)
    counterexamples: list[Counterexample] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    all_answered: int = 0
    tried: str = ""
    left_out: Counter[str] = field(default_factory=Counter)
    step_subjects: list[str] = field(default_factory=list)
    draws: int = 0
    readings: list[str] = field(default_factory=list)
    rows: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        """Whether no case failed."""
        return self.counterexample is None

    def __bool__(self) -> bool:
        return self.passed

    def to_dict(self) -> dict[str, Any]:
        """What `crosscheck --json` prints."""
        record = {"format": FORMAT, "problem": self.subject, "passed": self.passed}
        record |= {name: getattr(self, name) for name in ("checked", "skipped", "largest")}
        record |= {"stopped": self.stopped, "failures": dict(self.failures), "notes": self.notes}
        record |= {"all_answered": self.all_answered, "tried": self.tried, "draws": self.draws}
        record |= {"left_out": dict(self.left_out), "readings": self.readings, "rows": self.rows}
        record["counterexamples"] = list(map(asdict, self.counterexamples))
        record["counterexample"] = self.counterexample and asdict(self.counterexample)
        if self.gaps is not None:
            gaps = list(self.gaps.elements())
            record["gaps"] = {
                "optimal": self.gaps[0],
                "total": sum(gaps),
                "mean": round(sum(gaps) / max(1, len(gaps)), 4),
                "largest": max(gaps, default=0),
            }
        return record

    def __str__(self) -> str:
        return printable("\n".join(self._lines_of_a_pass() if self.passed else self._failed()))

    def _lines_of_a_pass(self) -> list[str]:
        lines = [f"passed: {self.subject}, {self.checked} cases, {self._sizes()}"]
        lines.append(f"  tried     {self.tried}")
        if self.draws:
            choices = f"{self.draws:,} random choices of one kind"
            lines.append(f"  chance    {choices} fit the paper's probabilities")
        lines += [f"  reading   {reading}" for reading in self.readings]
        lines += [f"  rows      {verdict}" for verdict in self.rows]
        if self.gaps is not None:
            gaps = "optimal in {optimal}; gaps: total {total}, mean {mean}, largest {largest}"
            lines.append("  " + gaps.format(**self.to_dict()["gaps"]))
            subjects = ", ".join(self.step_subjects)
            lines.append(
                f"  only validity was checked, not the algorithm; for its steps use -p {subjects}"
            )
        return lines

    def _failed(self) -> list[str]:
        several = self.failures.total() > 1
        lines = []
        for case in self.counterexamples:
            where = f"{case.count} {case.kind}" if several else f"case {self.checked}"
            lines += [f"FAILED: {self.subject}, {where}: {case.message}", *_details(case)]
        if several:
            lines.append(f"  failed    {self.failures.total()} of {self.checked} cases")
        if self.largest and "frequency" not in self.failures:
            lines.append(f"  passed    the cases that were tried, {self._sizes()}")
            lines.append(f"  tried     {self.tried}")
        return lines

    def _sizes(self) -> str:
        if not self.stopped:
            return f"up to {self.largest} vertices{self._limits()}"
        some = f", and some to {self.largest}" if self.largest > self.all_answered else ""
        return f"all answered up to {self.all_answered} vertices{some}{self._limits()}"

    def _limits(self) -> str:
        families: dict[str, list[str]] = {}
        for family, stop in self.stopped.items():
            families.setdefault(f"{stop['how']} from {stop['vertices']}", []).append(family)
        parts = [f"{', '.join(names)} {what}" for what, names in families.items()]
        if self.skipped:
            parts.append(f"{self.skipped} more skipped, since their answer was not proved")
        parts += [f"{count} left out, since they are {why}" for why, count in self.left_out.items()]
        return "".join(f"; {part}" for part in parts + self.notes)


def _details(case: Counterexample) -> list[str]:
    if case.kind == "frequency":  # it is no one graph's fault
        return [f"  repeat    {case.repeat}"]
    of_steps = isinstance(case.input, dict) and "seed" in case.input
    shrunk = f" (shrunk from {case.shrunk_from})" if case.shrunk_from > case.n else ""
    edges = " ".join(f"{u}-{v}" for u, v in case.edges[:EDGES_SHOWN]) or "none"
    rows = {
        "vertices": f"{case.n}{shrunk}",
        "edges": f"{edges} ... ({len(case.edges)} in all)" if case.edges[EDGES_SHOWN:] else edges,
        "graph6": case.graph6,
        "input": "\n            ".join(input_lines(case.input)) if of_steps else case.input,
        "allowed" if of_steps else "expected": case.why
        if case.expected is None
        else f"{case.expected}: {case.why}",
        "got": "no answer" if case.got is None else case.got,
        "repeat": case.repeat,
    }
    return [f"  {label:<9} {text}" for label, text in rows.items() if text is not None]
