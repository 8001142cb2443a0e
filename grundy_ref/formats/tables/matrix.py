"""Adjacency matrices: bare, below their size, or with labels above or beside them."""

import re
from collections.abc import Iterator
from itertools import product

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import is_number, number_in
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.separators import numbers_behind_colon
from grundy_ref.formats.tables.table import (
    COLON,
    Confidence,
    Reading,
    Row,
    Table,
    cell,
    column,
    widths,
)

TRUTH = {"false": 0, "true": 1, "inf": 0, "infinity": 0, "∞": 0, "-": 0}
TICKS = {"": 0, "x": 1}  # only between names, which leave no doubt that it is a matrix


class Matrix:
    """The `entries` other than zero of a square of rows, and the `bad_cells`, which are no numbers.

    `header` has the labels of the columns, if any. With `labelled` each row begins with its own.
    """

    def __init__(self, rows: list[Row], header: list[str], labelled: bool = False) -> None:
        self.n = len(rows)
        labels = (
            [row.fields[0] for row in rows] if labelled else header or list(map(str, range(self.n)))
        )
        self.rows = dict(zip(labels, rows, strict=True))
        same_labels = set(header) == set(labels)
        self.columns = header if same_labels else labels
        self.has_names = labelled and same_labels and not all(map(is_number, header))
        self.entries: dict[tuple[str, str], float] = {}
        self.bad_cells: list[tuple[Row, int]] = []
        words = TRUTH | TICKS if self.has_names else TRUTH
        for (u, row), (j, v) in product(self.rows.items(), enumerate(self.columns, int(labelled))):
            text = cell(row, j)
            if text != "0" and len(self.bad_cells) < self.n:
                value = number_in(text) if is_number(text) else words.get(text.lower())
                if value is None:
                    self.bad_cells.append((row, j))
                elif value:
                    self.entries[u, v] = value
        self.symmetric = all(self.entries.get((v, u)) == x for (u, v), x in self.entries.items())
        self.zero_diagonal = all(u != v for u, v in self.entries)
        self.binary = set(self.entries.values()) <= {1}


def adjacency_matrix(table: Table) -> Iterator[Reading]:
    """An entry other than zero is an edge. Without labels the vertices are 0 to n - 1.

    >>> list(adjacency_matrix(table("a: 0 1 1 / b: 1 0 0 / c: 1 0 0")))
    [<matrix, SURE: a-b a-c>]
    """
    if table.separator == COLON:
        table = _spread_behind_colons(table)
    yield from _square(table, table.header, table.rows)
    top, rows = table.rows[0].fields, table.rows[1:]
    if labels_above(top, len(rows)) or states_size(top, len(rows)):
        yield from _square(table, top, rows)


def _spread_behind_colons(table: Table) -> Table:
    """`a: 0 1 1` as four fields. The labels of the columns have no colon, so they were a title."""
    rows = [
        row._replace(fields=[row.fields[0], *numbers_behind_colon(cell(row, 1))])
        for row in table.rows
        if ":" in row.text or row is not table.rows[0]
    ]
    if widths(rows) != {len(rows) + 1}:
        return table
    above = [*table.titles, *table.rows[: len(table.rows) - len(rows)]]
    header = re.split(r"[\s,;]+", above[-1].text.strip(",;")) if above else []
    has_labels = set(labels_above(header, len(rows))) == set(column(rows, 0))
    if len(rows) < len(table.rows) and not (has_labels or states_size(header, len(rows))):
        return table
    return table._replace(rows=rows, header=header)


def labels_above(fields: list[str], n: int) -> list[str]:
    """The labels of n columns, if the fields are such, perhaps behind a corner.

    >>> labels_above(["Name", "a", "b"], 2)
    ['a', 'b']
    """
    return fields[-n:] if len(fields) in (n, n + 1) and len(set(fields[-n:])) == n > 1 else []


def states_size(fields: list[str], n: int) -> bool:
    """Whether the fields are `n`, `n n`, or `n m` above rows too long for edges.

    >>> states_size(["3", "2"], 3), states_size(["2", "1"], 2)
    (True, False)
    """
    return set(fields) == {str(n)} or (len(fields) == 2 < n and fields[0] == str(n))


def _square(table: Table, above: list[str], rows: list[Row]) -> Iterator[Reading]:
    n = len(rows)
    if n < (1 if table.asked else 2):
        return
    if are_strings_of_bits(rows):
        rows = [row._replace(fields=list(row.text)) for row in rows]
    header = labels_above(above, n)
    if begin_with_labels(rows, above):
        yield from _reading(table, Matrix(rows, header, labelled=True))
    elif max(widths(rows)) == n and not named_ends(header):
        is_title = any(word.endswith(",") for word in header)  # Graph 1, order 4.
        yield from _reading(table, Matrix(rows, [] if is_title else header))


def are_strings_of_bits(rows: list[Row]) -> bool:
    """Whether n rows have n digits each, with nothing between them.

    >>> are_strings_of_bits(table("011 / 100 / 100").rows)
    True
    """
    return all(len(row.text) == len(rows) and re.fullmatch("[01]+", row.text) for row in rows)


def begin_with_labels(rows: list[Row], above: list[str]) -> bool:
    """Whether the first column has labels: it is one too many, or the fields `above` repeat it.

    >>> begin_with_labels(table("a,,x / b,x / c").rows, ["a", "b", "c"])
    True
    """
    n, labels, width = len(rows), {row.fields[0] for row in rows}, max(widths(rows))
    repeated = set(labels_above(above, n)) == labels and len(above) > 2
    return len(labels) == n and (width == n + 1 or (repeated and 1 < width <= n))


def _reading(table: Table, matrix: Matrix) -> Iterator[Reading]:
    sure = bool(table.asked) or is_beyond_chance(matrix)
    if matrix.bad_cells and (table.asked or (sure and has_few_flaws(matrix))):
        row, j = matrix.bad_cells[0]
        raise table.unexpected(row, "a number of the matrix", j, fatal=True)
    suspect = sure and not table.asked and not matrix.zero_diagonal
    if suspect and (holds_incidences(matrix) or ends_in_totals(matrix)):
        last = matrix.rows[matrix.columns[-1]]
        raise table.unexpected(last, "adjacencies, not totals or incidences", fatal=True)
    if matrix.bad_cells or not (sure or (matrix.zero_diagonal and matrix.n == 3)):
        return
    builder = GraphBuilder(table.source, matrix.rows)
    builder.directed = not matrix.symmetric
    for u, v in matrix.entries:
        builder.add_edge(matrix.rows[u].number, u, v)
    weights = () if matrix.binary else [x for (u, v), x in matrix.entries.items() if u != v]
    yield Reading(
        "matrix", builder, Confidence.SURE if sure else Confidence.LIKELY, weights=weights
    )


def is_beyond_chance(matrix: Matrix) -> bool:
    """A short edge list can be square too, and show one sign of a matrix, but hardly two.

    >>> is_beyond_chance(Matrix(table("0 1 2 / 1 0 3 / 2 3 0").rows, []))
    True
    >>> is_beyond_chance(Matrix(table("0 1 5 / 1 0 3 / 2 3 0").rows, []))
    False
    """
    if matrix.has_names or (matrix.binary and matrix.n == 3):
        return True
    no_loops = matrix.zero_diagonal or diagonal_marks_gaps(matrix)
    signs = [matrix.symmetric, no_loops, matrix.binary, matrix.n > 3]
    return sum(signs) >= (3 if matrix.n < 3 else 2)


def diagonal_marks_gaps(matrix: Matrix) -> bool:
    """Whether the whole diagonal is -1, or 999 or the like.

    >>> diagonal_marks_gaps(Matrix(table("-1 4 -1 / 4 -1 3 / -1 3 -1").rows, []))
    True
    """
    diagonal = {f"{matrix.entries.get((v, v), 0):.15g}" for v in matrix.rows}
    return len(diagonal) == 1 and bool(re.fullmatch("-1|99+", diagonal.pop()))


def has_few_flaws(matrix: Matrix) -> bool:
    """Whether it is a matrix with some bad cells, and not a square of words.

    >>> has_few_flaws(Matrix(table("0 1 0 / 1 0 ? / 0 1 0").rows, []))
    True
    """
    few = 2 * len(matrix.bad_cells) <= matrix.n
    return few and bool(matrix.entries) and (matrix.n > 2 or matrix.has_names)


def holds_incidences(matrix: Matrix) -> bool:
    """Whether each column, or each row, has just two entries: the ends of an edge.

    >>> holds_incidences(Matrix(table("1 1 0 0 / 0 1 1 0 / 0 0 1 1 / 1 0 1 0").rows, []))
    True
    """
    if matrix.symmetric:
        return False
    each_twice = sorted(2 * matrix.columns)
    return any(sorted(side) == each_twice for side in zip(*matrix.entries, strict=True))


def ends_in_totals(matrix: Matrix) -> bool:
    """Whether the last row and column are sums, so that the corner is a quarter of everything.

    >>> ends_in_totals(Matrix(table("0 1 1 / 1 0 1 / 1 1 2").rows, []))
    True
    """
    corner = matrix.entries.get((matrix.columns[-1], matrix.columns[-1]), 0)
    return not matrix.binary and 4 * corner == sum(matrix.entries.values())
