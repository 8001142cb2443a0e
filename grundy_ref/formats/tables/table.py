"""Rows of fields, and what a reader makes of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt, is_count

SPACES, COLON, ARROW, DASH, LITERAL = " ", ":", "->", "-", "[]"  # separators, beside , ; | and tab
SHOWG = re.compile(r"Graph \d+, order")  # the title that nauty's showg prints


class Row(NamedTuple):
    """The number and the text of a line, and its fields without the empty ones at its end."""

    number: int
    text: str
    fields: list[str]


@dataclass
class Table:
    """The `rows` are all but the `header` and the `margins`, which are titles and totals."""

    source: Source
    rows: list[Row]
    separator: str
    comments: list[Line] = field(default_factory=list)
    header: Row | None = None
    margins: list[Row] = field(default_factory=list)


class Misfit(Exception):
    """A reader cannot account for this row."""

    def __init__(self, row: Row, expected: str) -> None:
        self.line, self.cause = row.number, f"expected {expected}, not {excerpt(row.text.strip())}"


@dataclass
class Reading:
    """The graph that a reader finds, and `how`.

    With a `doubt`, a line and a cause, it is given only if its format is named. Such a reading
    `is_a_rival` if the file looks so much like it that no other may be taken unasked.
    """

    builder: GraphBuilder
    how: str
    doubt: Line | None = None
    is_a_rival: bool = False
    outweighs_edge_list: bool = False
    keeps_order: bool = False  # the file lists the vertices


def cell(row: Row, j: int) -> str:
    """The field in column j, which may be empty."""
    return row.fields[j] if j < len(row.fields) else ""


def column(rows: Sequence[Row], j: int) -> list[str]:
    """The fields in column j."""
    return [cell(row, j) for row in rows]


def is_index(rows: Sequence[Row]) -> bool:
    """Whether the first column counts the rows, from 0 or from 1."""
    first = int(rows[0].fields[:1] == ["1"]) if rows else 0
    return all(cell(row, 0) == str(i) for i, row in enumerate(rows, first))


def has_row_names(header: list[str], rows: Sequence[Row]) -> bool:
    """Whether the rows have a rising number before the named columns, as R and pandas print."""
    numbered = all(len(row.fields) == len(header) + 1 and is_count(row.fields[0]) for row in rows)
    return numbered and all(int(a) < int(b) for a, b in pairwise(column(rows, 0)))
