"""Choosing, from all the events of a run, those that teach something new.

An event is told if it is
1. news: a better value or bound, a missed k, or the start or end of the run;
2. the first of its kind, or one that an earlier event has announced;
3. within a step that is being told, and there either one of the first few of its kind, or the
   first of its kind within the first step of some other kind, or the one that closes the step.

Whatever is told gets the steps that it is part of as headings. The rest is only counted.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from grundy_ref.core.narration.events import Event
from grundy_ref.core.narration.wording import ALL, CLOSING, PROMISES, WORDINGS

NEWS = ("run", "best", "fewest", "bound", "missed", "repair", "fallback", "renumber", "result")
LONGEST_SERIES = 30  # events, in a terminal
ROUNDS = 3  # a series is told in so many steps, and then no more

Kind: TypeAlias = tuple[str, str]  # of an event, with its variant


@dataclass
class _Step:
    """An event that later ones are part of."""

    event: Event
    is_first: bool  # of its kind
    is_told: bool  # with its parts
    is_shown: bool  # at least as a heading
    parts_told: Counter[Kind] = field(default_factory=Counter)


class Lesson:
    """A listener that passes on the events that teach something.

    `tell` gets an event, how many were left out before it, and whether rule 1 or 2 chose it.
    With `patience` 2, twice as many repeats are told. A series that is told whole, such as the
    vertices of one coloring, still ends after `longest_series` events.
    """

    def __init__(
        self,
        tell: Callable[[Event, int, bool], object],
        patience: int = 1,
        longest_series: int = LONGEST_SERIES,
    ) -> None:
        self.tell, self.patience, self.longest_series = tell, patience, longest_series
        self.around: list[_Step] = []  # the current event, from the outside in
        self.told: Counter[Kind] = Counter()
        self.series_begun: Counter[Kind] = Counter()
        self.left_out = 0
        self.promised: set[str] = set()

    def __call__(self, event: Event) -> None:
        wording = WORDINGS[event.kind]
        kind = event.kind, str(event.fields.get(wording.variant))
        del self.around[event.depth :]
        essential = event.kind in NEWS or event.kind in self.promised or not self.told[kind]
        within_told = not self.around or self.around[-1].is_told
        wanted = event.kind in CLOSING or self._is_early(kind) or self._is_new_part(kind)
        chosen = essential or (within_told and wanted)
        if chosen:
            self.series_begun[kind] += not self._told_in_series(kind)
            self._show_headings(event.kind in NEWS)
            self._pass_on(event, essential)
            self.told[kind] += 1
            self.promised.discard(event.kind)
            if event.kind in PROMISES:
                self.promised.add(PROMISES[event.kind])
            for step in self.around:
                step.parts_told[kind] += 1
        else:
            self.left_out += 1
        if wording.level is not None:
            self.around.append(_Step(event, is_first=essential, is_told=chosen, is_shown=chosen))

    def _is_early(self, kind: Kind) -> bool:
        """Whether fewer of this kind have been told than its wording asks for."""
        times, so_far = WORDINGS[kind[0]].times, self._told_in_series(kind)
        if not so_far:
            return self.series_begun[kind] < ROUNDS * self.patience
        return so_far < (self.longest_series if times == ALL else times * self.patience)

    def _told_in_series(self, kind: Kind) -> int:
        """A series, such as the vertices of a decoding, begins anew in each step that holds one."""
        holders = [step for step in self.around if WORDINGS[step.event.kind].times == 1]
        if holders and WORDINGS[kind[0]].times != 1:
            return holders[-1].parts_told[kind]
        return self.told[kind]

    def _is_new_part(self, kind: Kind) -> bool:
        return any(step.is_first and not step.parts_told[kind] for step in self.around)

    def _show_headings(self, for_news: bool) -> None:
        """Say where we are: news needs only the outermost step, and does not open it."""
        for step in self.around[:1] if for_news else self.around:
            if not step.is_shown:
                step.is_shown, self.left_out = True, max(0, self.left_out - 1)
                self._pass_on(step.event, essential=True)
            step.is_told |= not for_news

    def _pass_on(self, event: Event, essential: bool) -> None:
        self.tell(event, self.left_out, essential)
        self.left_out = 0


def lines_of(event: Event, left_out: int = 0) -> list[str]:
    """The event as indented lines, with its place in the paper.

    >>> lines_of(Event("founder", {"individual": 2}), left_out=1200)
    ['... 1,200 steps left out', 'individual 2 of the first population  [Lewis 3]']
    """
    first, *more = event.lines
    lines = [f"{first}  [{event.place}]" if event.place else first, *(f"  {x}" for x in more)]
    if left_out:
        lines.insert(0, f"... {left_out:,} {'step' if left_out == 1 else 'steps'} left out")
    return ["  " * event.depth + line for line in lines]
