"""What every judge uses: the steps of one case, to be taken one by one, and how to fail one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

from grundy_ref.core.graph import Coloring, Graph, Order
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.steps.protocol import Input, Step
from grundy_ref.crosscheck.steps.tally import Tally

FEWEST_VERTICES = 2  # a cut needs two
STEPS_SHOWN = 8  # before the one that fails
DRAWS = 25  # of an operator that makes only a choice or two, on the same input


@dataclass(frozen=True)
class Algorithm:
    """A printed algorithm as a subject.

    `prints` has the form of each step, such as "move v j t": u and v are vertices, and "..." is a
    number for each vertex; "i+" is any count of numbers. `judge` takes the graph, the Steps and the
    input as keywords, and returns what the steps give or raises a Fault. The cases are so many
    random graphs with `smallest` to `largest` vertices. `steps_of` makes steps of a result.
    """

    place: str
    prints: Sequence[str]
    draw_input: Callable[[Graph, Random], Input]
    judge: Callable[..., Any]
    connected: bool = False
    cases: int = 400
    smallest: int = 3
    largest: int = 24
    steps_of: Callable[[Graph, Any], list[Step]] | None = None

    @property
    def forms(self) -> dict[str, list[str]]:
        """What follows each word."""
        return {form.split()[0]: form.split()[1:] for form in self.prints}

    def input_for(self, G: Graph, seed: int) -> Input:
        """It follows from the seed, but not from the numbers that a port draws with that seed."""
        return self.draw_input(G, Random(f"input {seed}")) | {"seed": seed}

    def check(self, G: Graph, input: Input, printed: list[Step], tally: Tally) -> None:
        """Raise a Fault unless the paper allows these steps on this input."""
        steps = Steps(self, G, printed, tally)
        tally.begin_case()
        arguments = {name: x for name, x in input.items() if name not in ("seed", "draws")}
        for _ in range(input.get("draws", 1)):
            self.judge(G, steps, **arguments)
        if word := steps.coming:
            steps.take(word)
            raise steps.wrong("the algorithm has ended, but there is another step", "no more steps")


class Steps:
    """The steps that a port printed for one case, and the tally of all cases."""

    def __init__(self, algorithm: Algorithm, G: Graph, printed: list[Step], tally: Tally) -> None:
        self.G, self.printed, self.tally = G, printed, tally
        self.place, self.forms = algorithm.place, algorithm.forms
        self.taken = 0

    @property
    def coming(self) -> str | None:
        """The word of the next step, if there is one."""
        return self.printed[self.taken].word if self.taken < len(self.printed) else None

    def take(self, word: str, why: str = "", place: str = "") -> tuple[int, ...]:
        """The numbers of the next step, which must have this word; `why` says why it is due."""
        form, coming = " ".join([word, *self.forms[word]]), self.coming
        self.taken += coming is not None
        if coming != word:
            found = f"step {self.taken} is `{coming}`" if coming else "the steps end"
            cause = f"{found}, but `{form}` is due" + (f": {why}" if why else "")
            kind = "wrong" if self.printed else "unreadable"
            raise self.wrong(cause, f"a step `{form}`", place, kind)
        numbers = self.printed[self.taken - 1].numbers
        count = sum(len(self.G) if name == "..." else 1 for name in self.forms[word])
        if len(numbers) != count and self.forms[word] != ["i+"]:
            cause = f"step {self.taken} has {len(numbers)} numbers, but `{form}` has {count}"
            raise self.wrong(cause, f"a step `{form}`", kind="unreadable")
        for name, number in zip(self.forms[word], numbers, strict=False):
            if name in ("u", "v") and number not in self.G:
                cause = f"step {self.taken} names {number}, which is no vertex"
                raise self.wrong(cause, f"vertices from {min(self.G)} to {max(self.G)}")
        return numbers

    def coloring(self, word: str = "colors", why: str = "") -> Coloring:
        """The next step as a coloring; a vertex with the color 0 is left out."""
        return by_vertex(self.G, self.take(word, why))

    def order(self) -> Order:
        """The next step as an order of all vertices."""
        order = list(self.take("order"))
        if missing := set(self.G) - set(order):
            cause = f"the order of step {self.taken} lacks vertex {min(missing)}"
            raise self.wrong(cause, "each vertex once")
        return order

    def expect(self, word: str, right: Coloring, rule: str, place: str = "") -> None:
        """The next step must be this coloring, which the `rule` gives."""
        c = self.coloring(word)
        for v in self.G:
            if c.get(v) != right.get(v):
                cause = f"`{word}` gives vertex {v} color {c.get(v, 0)}, not {right.get(v, 0)}"
                raise self.wrong(
                    f"{cause}: {rule}", f"{word} {listed(as_list(self.G, right))}", place
                )

    def wrong(self, cause: str, allowed: str, place: str = "", kind: str = "wrong") -> Fault:
        """The fault of the step that was taken last."""
        shown = list(map(str, self.printed[: self.taken]))
        got = "; ".join(["...", *shown[-STEPS_SHOWN:]] if shown[STEPS_SHOWN:] else shown)
        fault = Fault(kind, f"{cause} [{place or self.place}]", got or None)
        fault.allowed = allowed
        return fault


def by_vertex(G: Graph, colors: Iterable[int]) -> Coloring:
    """A list in the order of the vertices as a coloring, without those that have the color 0."""
    return {v: color for v, color in zip(G, colors, strict=True) if color}


def as_list(G: Graph, values: dict[Any, Any]) -> list[Any]:
    """The values in the order of the vertices, and 0 for a vertex that has none."""
    return [values.get(v, 0) for v in G]


def listed(values: Iterable[object]) -> str:
    """As in a step."""
    return " ".join(map(str, values))


def in_braces(values: Iterable[Any]) -> str:
    """As a set."""
    return "{" + ", ".join(map(str, sorted(values))) + "}"


def random_colors(G: Graph, k: int, rng: Random) -> list[int]:
    """A k-coloring that need not be proper."""
    return [rng.randint(1, k) for _ in G]


def random_k(G: Graph, rng: Random) -> int:
    """A number of colors from 2 on, few enough for classes of several vertices."""
    return rng.randint(2, min(6, 2 + len(G) // 3))


def no_input(G: Graph, rng: Random) -> Input:
    """For an algorithm that takes only the graph."""
    return {}
