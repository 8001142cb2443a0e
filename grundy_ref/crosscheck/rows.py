"""Putting solutions into the rows of a model, which needs no solver."""

import math
from collections import defaultdict
from collections.abc import Iterator

from grundy_ref.integer_programs.describing import family_name, row_text
from grundy_ref.integer_programs.model import Assignment, Model, families_of, split_name

SIGNS = {"<": [1], ">": [-1], "=": [1, -1]}
LANE = 64  # bits for each inequality
UNIT = 1 << 20  # a coefficient is rounded to a multiple of its inverse
TOLERANCE = UNIT // 10_000
TOO_LARGE = 1 << (LANE - 1)


class Rows:
    """The rows and bounds of a model, each as one or two inequalities "sum ≤ 0".

    One long integer has a lane for each of them. So adding up the columns of a solution's variables
    evaluates them all, and the top bit of a lane is set exactly if its sum is above the tolerance.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.keys = [split_name(variable.name) for variable in model.vars]
        self.bounds = {key: (x.lb, x.ub) for key, x in zip(self.keys, model.vars, strict=True)}
        self.needed = [key for key, (lb, ub) in self.bounds.items() if not lb <= 0 <= ub]
        self.row_of_lane: list[int] = []
        self.columns: dict[object, int] = defaultdict(int)
        self.constants = self.top_bits = 0
        for index, row in enumerate(model.constrs):
            expr = row.expr
            for sign in SIGNS[expr.sense] if math.isfinite(expr.const) else ():
                shift = LANE * len(self.row_of_lane)
                self.row_of_lane.append(index)
                self.top_bits += TOO_LARGE << shift
                self.constants += (TOO_LARGE - TOLERANCE + round(sign * expr.const * UNIT)) << shift
                for variable, a in expr.expr.items():
                    self.columns[self.keys[variable.idx]] += round(sign * a * UNIT) << shift

    @property
    def symbols(self) -> set[str]:
        return {symbol for symbol, _ in self.keys}

    def outside_bounds(self, values: Assignment) -> Iterator[tuple[str, tuple[int, ...]]]:
        """The variables with a value that they cannot have; one that the model lacks must be 0."""
        for key in [*values, *self.needed]:
            lb, ub = self.bounds.get(key, (0, 0))
            if not lb <= values.get(key, 0) <= ub:
                yield key

    def violated(self, values: Assignment) -> int:
        """The top bits of the lanes that these whole numbers violate."""
        sums = self.constants + sum(round(x) * self.columns[key] for key, x in values.items())
        return sums & self.top_bits

    def lanes_within(self, symbols: set[str]) -> int:
        """The top bits of the lanes that have only variables with these symbols."""
        lanes = 0
        for lane, index in enumerate(self.row_of_lane):
            if all(self.keys[x.idx][0] in symbols for x in self.model.constrs[index].expr.expr):
                lanes += TOO_LARGE << (LANE * lane)
        return lanes

    def in_words(self, violated: int) -> dict[str, str]:
        """For each family among the `violated`, its first row."""
        found: dict[str, str] = {}
        for lane, index in enumerate(self.row_of_lane if violated else ()):
            if violated >> (LANE * lane) & TOO_LARGE:
                row = self.model.constrs[index]
                family = families_of(self.model).get(name := family_name(row))
                meaning = f" ({family.meaning.rstrip('.')})" if family else ""
                found.setdefault(name, f"{row.name}: {row_text(row)}{meaning}")
        return found
