"""What a user can choose about a cross-check."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph
from grundy_ref.core.numbers import plain, whole
from grundy_ref.core.run import check_budget
from grundy_ref.core.system.files import PathLike
from grundy_ref.crosscheck.large_cases import CLIMBS_TO, MOST_VERTICES
from grundy_ref.crosscheck.subjects import CHOICES


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The keywords of `check_function`, `check_program` and `assert_correct`."""

    heuristic: bool = False
    min_vertices: int = 1
    max_vertices: int | None = None  # None: 257 or, for steps, 65
    random_cases: int | None = None  # None: as many as the subject needs
    seed: int = 0
    time_limit: float | None = 10.0  # seconds for each case
    graph6: str | Sequence[str] | None = None  # one case with this very seed, or a list of graphs
    graphs: PathLike | Iterable[Graph] | None = None  # in place of our cases
    keep_going: bool = False
    shrink_time: float = 10.0  # seconds
    crossover: str | None = None  # of the subject hea
    returns_last: bool = False  # of hea and tabucol, as is the next
    tenure_by_vertices: bool = False

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            counted = name in ("min_vertices", "max_vertices", "random_cases", "seed")
            vars(self)[name] = whole(value, name) if counted and value is not None else plain(value)
        check_budget(self.time_limit)
        largest = CLIMBS_TO if self.max_vertices is None else self.max_vertices
        sizes = 0 <= self.min_vertices <= largest <= MOST_VERTICES
        given = f"min_vertices ({self.min_vertices}) <= max_vertices ({largest})"
        require(sizes, f"need 0 <= {given} <= {MOST_VERTICES}")
        require((self.random_cases or 0) >= 0, "random_cases cannot be negative")
        require(self.shrink_time >= 0, "shrink_time cannot be negative")
        require(self.graph6 is None or self.graphs is None, "give graph6 or graphs, not both")
        lines = self.graph6 if isinstance(self.graph6, list | tuple) else [self.graph6 or ""]
        is_text = all(isinstance(line, str) for line in lines)
        require(
            is_text, f"graph6 must be text such as 'Ch', or a list of such, not {self.graph6!r}"
        )

    @property
    def choices(self) -> dict[str, Any]:
        """Those that were made about the subject."""
        return {name: getattr(self, name) for name in CHOICES["hea"] if getattr(self, name)}

    @property
    def has_own_graphs(self) -> bool:
        """Whether the user gives the graphs."""
        return self.graph6 is not None or self.graphs is not None
