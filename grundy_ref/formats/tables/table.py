"""A table as rows of fields, and a reading of it as a graph."""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from grundy_ref.core.errors import InputError
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt

SAMPLE = 50  # so many rows at the top decide what the others are like

# The separators that stand for more than one character.
SPACES = " "  # any white space
ARROWS = "->"  # a -> b, a - b, a <=> b
COLON = ":"  # a: b, c


class Row(NamedTuple):
    """A line and its fields."""

    number: int
    text: str
    fields: list[str]


class Confidence(IntEnum):
    """How sure it is that a reading is the one meant."""

    POSSIBLE = 1  # taken only with --format, but suggested in a warning
    PLAIN = 2  # an edge list
    LIKELY = 3  # taken rather than an edge list, which is named
    SURE = 4  # it passed a check too strict for chance, so no other is named


class Reading(NamedTuple):
    """One way to read a table. It skips the rows above the line `start`."""

    format: str
    builder: GraphBuilder
    confidence: Confidence
    start: int = 0
    weights: Sequence[float] = ()  # of a matrix that has others than 1, off its diagonal

    def __repr__(self) -> str:
        neighbors = self.builder.neighbors
        edges = {"-".join(sorted([str(u), str(v)])) for u in neighbors for v in neighbors[u]}
        lone = [str(v) for v in neighbors if not neighbors[v]]
        return f"<{self.format}, {self.confidence.name}: {' '.join(sorted(edges) + lone)}>"


class FatalTableError(InputError):
    """A fault in a table whose shape is beyond doubt, so that no other shape is tried."""


class Table(NamedTuple):
    """A file as rows of fields, with its separator, comments and header."""

    source: Source
    rows: list[Row]
    separator: str
    asked: str | None  # the format that the user or the file's name asks for
    comments: list[Line]
    header: list[str]  # the names of the columns, once the margins are off
    titles: tuple[Row, ...] = ()  # the rows that stood above, but for a header that is sure

    def unexpected(
        self, row: Row, want: str, j: int | None = None, fatal: bool = False
    ) -> InputError:
        """The error for a row, or its field `j`, that is not what we `want`."""
        given, place = (row.text, None) if j is None else (cell(row, j), j + 1)
        error = self.source.error(row.number, f"expected {want}, not {excerpt(given)}", place)
        return FatalTableError(error) if fatal else error


def cell(row: Row, j: int) -> str:
    """Field `j` of a `row`, which is empty beyond its end."""
    return row.fields[j] if j < len(row.fields) else ""


def column(rows: Iterable[Row], j: int) -> list[str]:
    """The fields of the `rows` in column `j` that are not empty."""
    return [row.fields[j] for row in rows if len(row.fields) > j and row.fields[j]]


def widths(rows: Iterable[Row]) -> set[int]:
    """The different lengths of the rows."""
    return {len(row.fields) for row in rows}


def lines_after_blanks(table: Table) -> set[int]:
    """The numbers of the lines that follow a blank one, from the second row on.

    >>> lines_after_blanks(table("a b /  / b c / # remark / c d"))
    {3}
    """
    comments = {number for number, _ in table.comments}
    return {
        row.number
        for above, row in pairwise(table.rows)
        if not comments.issuperset(range(above.number + 1, row.number))
    }


def is_index(rows: list[Row]) -> bool:
    """Whether the first column counts the `rows`, from 0 or 1.

    >>> is_index(table("1 a b / 2 b c / 3 c a").rows)
    True
    """
    first = 1 if rows[0].fields[0] == "1" else 0
    return all(row.fields[0] == str(i) for i, row in enumerate(rows, first))


def has_row_names(header: list[str], rows: list[Row]) -> bool:
    """Whether each of the `rows` has a name of its own that the `header` lacks, as from R.

    >>> has_row_names(["from", "to"], table("r1 a b / r2 b c").rows)
    True
    """
    one_longer = max(widths(rows)) == len(header) + 1
    most_are_longer = 2 * sum(len(row.fields) > len(header) for row in rows) > len(rows)
    return one_longer and most_are_longer and len(set(column(rows, 0))) == len(rows)
