"""Whether a port's random choices come up as often as the paper says.

For an event with probability p, each draw adds (happened - p) to its excess S and p(1 - p) to its
variance V. For a faithful port and any λ > 0, exp(λS - (e^λ - 1 - λ)V) is a supermartingale
(Freedman 1975), and so is the same with -S. The chance that it ever reaches 1/δ is at most δ. So
the tally can be read after every case, and a draw may depend on those before it.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from grundy_ref.crosscheck.fault import Fault

Criteria: TypeAlias = Mapping[str, Callable[[Any], Any]]

FALSE_ALARMS = 1e-6  # the most that a faithful port fails, as a share of its checks
MOST_EVENTS = 100  # that one subject counts
LAMBDAS = [2.0**i for i in range(-6, 3)]
ENOUGH_EVIDENCE = math.log(2 * len(LAMBDAS) * MOST_EVENTS / FALSE_ALARMS)
REPEATED = "what it took in the round before, as if its generator were seeded anew,"


class Draw(NamedTuple):
    """What is drawn at random, and where the paper says so.

    If the paper can be read in several ways, each `reading` has a tally of its own, and a port
    fails only when it fits none.
    """

    what: str
    place: str
    reading: str = ""


@dataclass
class _Count:
    draws: int = 0
    seen: int = 0
    expected: float = 0.0
    variance: float = 0.0

    @property
    def evidence(self) -> float:
        excess = abs(self.seen - self.expected)
        return max(x * excess - (math.exp(x) - 1 - x) * self.variance for x in LAMBDAS)


class Tally:
    """The random choices of all cases so far.

    >>> tally = Tally()
    >>> for _ in range(100):
    ...     tally.choice(Draw("a tie", "Lewis 3"), "a", ["a", "b"])
    >>> print(tally.fault())
    in 100 draws of a tie it took the first candidate 100 times, where 50 ± 5 are expected [Lewis 3]
    """

    def __init__(self) -> None:
        self.counts: dict[tuple[Draw, str], _Count] = {}
        self.ruled_out: dict[Draw, str] = {}  # for a reading, the first step that contradicts it
        self.readings_seen: set[str] = set()  # where single steps show one
        self.contradicted: set[str] = set()  # also readings that the paper does not allow
        self.hint = ""  # for the fault that no allowed reading fits
        self._round: dict[Draw, list[Any]] = {}  # the choices of this round,
        self._round_before: dict[Draw, list[Any]] = {}  # and of the last in which each was drawn

    def begin_case(self) -> None:
        """Its choices are not held against those of another."""
        self._round, self._round_before = {}, {}

    def begin_round(self) -> None:
        """A loop's next turn. A generator that is seeded anew would repeat the choices."""
        self._round, self._round_before = {}, self._round_before | self._round

    def count_repeat(self, draw: Draw, chosen: Any, weights: Mapping[Any, float]) -> None:
        """Count whether a choice is the one at its place in the round before."""
        own, before = self._round.setdefault(draw, []), self._round_before.get(draw, [])
        if len(own) < len(before):
            p = weights.get(before[len(own)], 0) / sum(weights.values())
            self.add(draw, REPEATED, chosen == before[len(own)], p)
        own.append(chosen)

    def readings(self) -> list[str]:
        """Those that the port is seen to follow, where the paper has several."""
        named = {draw.reading for draw, _ in self.counts} | {x.reading for x in self.ruled_out}
        standing = named - {"", *(draw.reading for draw in self.ruled_out)}
        fitting = [x for x in standing if self._evidence(self._most_evident(x)) < ENOUGH_EVIDENCE]
        return sorted(self.readings_seen) + (
            fitting if len(fitting) == 1 < len(named - {""}) else []
        )

    @property
    def draws(self) -> int:
        """How many draws the most often counted event has."""
        return max((count.draws for count in self.counts.values()), default=0)

    def add(self, draw: Draw, outcome: str, happened: bool, p: float) -> None:
        """Count one draw, in which the `outcome` had the probability p."""
        if 1e-9 < p < 1 - 1e-9:
            count = self.counts.setdefault((draw, outcome), _Count())
            count.draws += 1
            count.seen += happened
            count.expected += p
            count.variance += p * (1 - p)

    def rule_out(self, draw: Draw, step: str) -> None:
        """Note that this `step` is impossible under the draw's reading of the paper."""
        self.ruled_out.setdefault(draw, step)

    def choice(
        self,
        draw: Draw,
        chosen: Any,
        candidates: Iterable[Any] | Mapping[Any, float],
        criteria: Criteria | None = None,
    ) -> None:
        """Count a choice among equally likely candidates, or among those with these weights.

        The outcomes are the first and the last, and the highest and the lowest by each criterion.
        """
        weights = candidates if isinstance(candidates, Mapping) else dict.fromkeys(candidates, 1)
        if len(weights) < 2:
            return
        self.count_repeat(draw, chosen, weights)
        total = sum(weights.values())
        for outcome, end in ("the first candidate", min), ("the last candidate", max):
            self.add(draw, outcome, chosen == end(weights), weights[end(weights)] / total)
        for name, criterion in (criteria or {}).items():
            values = {candidate: criterion(candidate) for candidate in weights}
            for side, end in ("highest", max), ("lowest", min):
                extreme = end(values.values())
                share = sum(weights[one] for one in weights if values[one] == extreme) / total
                self.add(draw, f"one with the {side} {name}", values[chosen] == extreme, share)

    def coins(self, draw: Draw, heads: str, flips: Sequence[bool], p: float) -> None:
        """Count a row of independent coins, each of which gives `heads` with the probability p."""
        for flip in flips:
            self.add(draw, heads, flip, p)
        for before, flip in pairwise(flips):
            self.add(draw, "the same as in the draw before", flip == before, p if before else 1 - p)
        if flips:
            self.add(draw, f"{heads} at the first vertex", flips[0], p)
            self.add(draw, f"{heads} at the last vertex", flips[-1], p)

    def fault(self) -> Fault | None:
        """The outcome that is too far from its expectation to be chance, if there is one."""
        readings = {draw.reading for draw, _ in self.counts} - {""}
        readings -= {draw.reading for draw in self.ruled_out}
        if len(self.ruled_out) > 1 and not readings:
            return self._no_reading_fits()
        suspects = [self._most_evident("")]
        if readings:  # the reading that fits best
            suspects.append(min(map(self._most_evident, sorted(readings)), key=self._evidence))
        worst = max(suspects, key=self._evidence)
        if worst is None or self._evidence(worst) < ENOUGH_EVIDENCE:
            return None
        (draw, outcome), count = worst, self.counts[worst]
        expected = f"{count.expected:,.0f} ± {math.sqrt(count.variance):.0f}"
        reading = f"; read as: {draw.reading}" if draw.reading else ""
        fault = Fault(
            "frequency",
            f"in {count.draws:,} draws of {draw.what} it took {outcome} {count.seen:,} times, "
            f"where {expected} are expected [{draw.place}{reading}]",
            got=count.seen,
        )
        fault.allowed = f"{outcome} {expected} times"
        return fault

    def _no_reading_fits(self) -> Fault:
        steps = (f"{step}, so not that {draw.reading}" for draw, step in self.ruled_out.items())
        cause = f"no one reading of the paper fits all cases: {'; '.join(steps)}{self.hint}"
        fault = Fault("frequency", f"{cause} [{next(iter(self.ruled_out)).place}]")
        readings = ", or that ".join(draw.reading for draw in self.ruled_out)
        fault.allowed = f"in every case, that {readings}"
        return fault

    def _most_evident(self, reading: str) -> tuple[Draw, str] | None:
        events = [event for event in self.counts if event[0].reading == reading]
        return max(events, key=self._evidence, default=None)

    def _evidence(self, event: tuple[Draw, str] | None) -> float:
        return self.counts[event].evidence if event else -math.inf
