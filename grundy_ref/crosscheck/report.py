"""The outcome of a cross-check, as text and as JSON."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any

from grundy_ref.core.version import FORMAT


class Fault(Exception):
    """An implementation failed on one graph. The kinds are listed in docs/cross-checking.md."""

    def __init__(self, kind: str, message: str, got: Any = None) -> None:
        super().__init__(message)
        self.kind, self.got = kind, got
        self.input: Any = None  # the order or the keys, if the subject takes any


@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """A small graph on which the implementation fails, numbered as it was handed over."""

    n: int
    edges: list[tuple[int, int]]
    graph6: str
    input: Any
    expected: Any
    why: str
    got: Any
    kind: str
    message: str
    shrunk_from: int  # vertices
    repeat: str


@dataclass
class Report:
    """How many cases were checked, and the counterexample if one failed."""

    subject: str
    checked: int = 0
    skipped: int = 0  # cases whose right answer was out of reach
    gaps: Counter[int] | None = None  # of a heuristic: how often it was how far from the optimum
    counterexample: Counterexample | None = field(default=None)

    @property
    def passed(self) -> bool:
        """Whether no case failed."""
        return self.counterexample is None

    def __bool__(self) -> bool:
        return self.passed

    def to_dict(self) -> dict[str, Any]:
        """What `crosscheck --json` prints."""
        record = {
            "format": FORMAT,
            "problem": self.subject,
            "passed": self.passed,
            "checked": self.checked,
            "skipped": self.skipped,
            "counterexample": self.counterexample and asdict(self.counterexample),
        }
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
        if (case := self.counterexample) is None:
            text = f"passed: {self.subject}, {self.checked} cases"
            if self.skipped:
                text += f"; {self.skipped} more skipped, since their answer was not proved"
            if self.gaps is not None:
                summary = (
                    "optimal in {optimal}; gaps: total {total}, mean {mean}, largest {largest}"
                )
                text += "\n  " + summary.format(**self.to_dict()["gaps"])
            return text
        shrunk = f" (shrunk from {case.shrunk_from})" if case.shrunk_from > case.n else ""
        rows = {
            "vertices": f"{case.n}{shrunk}",
            "edges": " ".join(f"{u}-{v}" for u, v in case.edges) or "none",
            "graph6": case.graph6,
            "input": case.input,
            "expected": f"{case.expected}: {case.why}",
            "got": "no answer" if case.got is None else case.got,
            "repeat": case.repeat,
        }
        lines = [f"  {label:<9} {text}" for label, text in rows.items() if text is not None]
        return "\n".join([f"FAILED: {self.subject}, case {self.checked}: {case.message}", *lines])
