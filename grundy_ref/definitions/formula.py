"""A formula in conjunctive normal form that says what its variables and clauses mean.

A literal is a variable's number, or minus that for its negation. A clause is a list of literals.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from grundy_ref.core.errors import TooLargeError

Clause: TypeAlias = list[int]
Variables: TypeAlias = Callable[..., int]  # from the indices to the literal

MOST_LITERALS = 20_000_000  # about 1 GB


class Family(NamedTuple):
    """Clauses with one meaning."""

    name: str
    meaning: str
    clauses: list[Clause]


class Formula:
    """Families of variables and of clauses.

    >>> F = Formula()
    >>> x = F.variables("x(v)", "v is taken")
    >>> F.clauses("not_both", "At most one is taken.", [[-x(1), -x(2)]])
    >>> print(F.dimacs([]), end="")
    c x(v): v is taken
    c clauses 1 to 1, not_both: At most one is taken.
    c variable 1 is x(1)
    c variable 2 is x(2)
    p cnf 2 1
    -1 -2 0
    """

    def __init__(self) -> None:
        self.number: dict[tuple[str, tuple[int, ...]], int] = {}
        self.meanings: dict[str, str] = {}
        self.families: list[Family] = []
        self.literals = 0

    def variables(self, form: str, meaning: str) -> Variables:
        """A new family, whose variables are numbered as they are first used."""
        self.meanings[form] = meaning
        name = form.partition("(")[0]
        return lambda *indices: self.number.setdefault((name, indices), len(self.number) + 1)

    def clauses(self, name: str, meaning: str, clauses: Iterable[Clause]) -> None:
        """Add a family."""
        self.families.append(Family(name, meaning, []))
        for clause in clauses:
            self.families[-1].clauses.append(clause)
            self.literals += len(clause)
            if self.literals > MOST_LITERALS:
                raise TooLargeError(f"the formula would have over {MOST_LITERALS:,} literals")

    def order(self, name: str, meaning: str, items: Sequence[int]) -> Variables:
        """Variables that put the rising `items` into a total order."""
        forward = self.variables(f"{name}(u,v)", f"{meaning}, for u < v; else the reverse holds")

        def before(u: int, v: int) -> int:
            return forward(u, v) if u < v else -forward(v, u)

        cycles = (x for u, v, w in combinations(items, 3) for x in [(u, v, w), (w, v, u)])
        no_cycle = ([-before(u, v), -before(v, w), -before(w, u)] for u, v, w in cycles)
        self.clauses(f"{name}_is_an_order", "No three come in a cycle.", no_cycle)
        return before

    def at_least(self, k: int, literals: Sequence[int], what: str) -> None:
        """Clauses that ask for k or more of the literals, for k ≥ 1. After Sinz (2005)."""
        count = self.variables("count(i,j)", f"j or more of the first i {what}")

        def counter() -> Iterator[Clause]:
            yield [count(len(literals), k)]
            for j in range(1, k + 1):
                yield [-count(0, j)]
                for i, literal in enumerate(literals, 1):
                    yield [-count(i, j), count(i - 1, j), literal]
                    if j > 1:
                        yield [-count(i, j), count(i - 1, j - 1)]

        meaning = f"{k} or more {what}; a count grows only by one, and only where one does."
        self.clauses("count", meaning, counter())

    def true_in(self, model: Iterable[int], name: str) -> list[tuple[int, ...]]:
        """The indices of the variables of this family that the model sets."""
        true = set(model)
        return [key for (own, key), x in self.number.items() if own == name and x in true]

    def dimacs(self, comments: Iterable[str]) -> str:
        """The text that SAT solvers read."""
        lines = [*comments, *(f"{form}: {meaning}" for form, meaning in self.meanings.items())]
        clauses: list[Clause] = []
        for name, meaning, own in self.families:
            if own:
                first, last = len(clauses) + 1, len(clauses) + len(own)
                lines.append(f"clauses {first} to {last}, {name}: {meaning}")
                clauses += own
        for (name, indices), x in self.number.items():
            lines.append(f"variable {x} is {name}({','.join(map(str, indices))})")
        head = (
            "".join(f"c {line}\n" for line in lines) + f"p cnf {len(self.number)} {len(clauses)}\n"
        )
        return head + "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
