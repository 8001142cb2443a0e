"""Following one part of a run, and saying where a wrong step took its input from."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from typing import Any, NamedTuple

from grundy_ref.core.graph import Coloring
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, as_list
from grundy_ref.crosscheck.steps.tally import Tally


class Held(NamedTuple):
    """A coloring that the run has had, as the list that a judge takes, and where it came from."""

    colors: list[int]
    origin: str
    role: str = "its input"


class Follower:
    """The steps of one run, and all the colorings that it has had so far."""

    def __init__(self, steps: Steps) -> None:
        self.steps, self.G = steps, steps.G
        self.history: list[Held] = []

    def hold(self, c: Coloring, origin: str) -> Held:
        """Remember a coloring."""
        self.history.append(Held(as_list(self.G, c), origin))
        return self.history[-1]

    @contextmanager
    def during(self, when: str) -> Iterator[None]:
        """A fault in the block says `when` it was, such as in "iteration 3"."""
        try:
            yield
        except Fault as fault:
            fault.args = (f"{when}: {fault}",)
            raise

    def part(self, name: str, algorithm: Algorithm, **input: Any) -> Any:
        """What the next steps give, judged as this algorithm. A coloring in the input is Held."""
        steps, start, place = self.steps, self.steps.taken, self.steps.place
        steps.place = algorithm.place
        steps.tally.begin_round()
        try:
            return algorithm.judge(self.G, steps, **_plain(input))
        except Fault as fault:
            used = list(_held_in(input))
            if fault.kind != "wrong" or not used:
                fault.args = (f"{name}: {fault}",)
                raise
            roles = " and ".join(one.role for one in used).replace(" and parent ", " and ")
            roles = roles.replace("parent ", "parents ") if used[1:] else roles
            origins = ", and ".join(f"{one.role} is {one.origin}" for one in used)
            hint = self._other_input(algorithm, input, used, start)
            fault.args = (f"{name} does not fit {roles}; {origins}{hint}. In detail: {fault}",)
            raise
        finally:
            steps.place = place

    def _other_input(
        self, algorithm: Algorithm, input: dict[str, Any], used: Sequence[Held], start: int
    ) -> str:
        """The words for a coloring with which the steps would be right; the nearest comes first."""
        place = {one.origin: i for i, one in enumerate(self.history)}
        swaps = [(a, b) for a in used for b in self.history if all(a.colors) == all(b.colors)]
        for one, other in sorted(swaps, key=lambda x: abs(place[x[0].origin] - place[x[1].origin])):
            steps = copy(self.steps)
            steps.taken, steps.tally = start, Tally()
            with suppress(Fault):
                algorithm.judge(self.G, steps, **_plain(input, one, other))
                return f"; the steps would fit if {one.role} were {other.origin}"
        return ""


def _held_in(value: Any) -> Iterator[Held]:
    if isinstance(value, Held):
        yield value
    elif isinstance(value, dict | list):
        for one in value.values() if isinstance(value, dict) else value:
            yield from _held_in(one)


def _plain(value: Any, old: Held | None = None, new: Held | None = None) -> Any:
    """With each Held as its list, and `new` in place of `old`."""
    if isinstance(value, Held):
        return (new if new and value is old else value).colors
    if isinstance(value, dict):
        return {name: _plain(one, old, new) for name, one in value.items()}
    return [_plain(one, old, new) for one in value] if isinstance(value, list) else value
