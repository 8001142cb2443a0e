"""The lines of a table that hold no data: comments, and the frame that Markdown draws."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from grundy_ref.formats.source import Line, Source, excerpt, is_number
from grundy_ref.formats.tables.cells import MISSING
from grundy_ref.formats.tables.table import SAMPLE, Row, cell, column, widths

COMMENT = re.compile(r"\s*((#|%|//)+(\s|$)|[#%][-=#%*]{2})")  # a mark and a space, or a banner
FRAME = re.compile(r"(```|~~~)\w*|[-+|: ]*--[-+|: ]*|\|[-|: ]+|={3,}")  # a fence or a rule
FIRST_OF_NO_DATA = "#%/\t `~|+-:="  # only these characters can begin a comment or a frame
MARKS = ("#", "%")


def uncommented(lines: Iterable[Line], comments: list[Line]) -> Iterator[Line]:
    """The `lines` that hold data, with a table's bars as tabs. The others go to `comments`."""
    in_markdown = False
    for (number, text), (_, below) in pairwise(chain(lines, [(0, "")])):
        if text[0] not in FIRST_OF_NO_DATA and "|" not in text:
            yield number, text
        elif COMMENT.match(text) or FRAME.fullmatch(text):
            comments.append((number, text.strip()))
        elif not in_markdown and is_markdown_header(text, below):
            in_markdown = True
            names = _bars_as_tabs(text)
            yield number, "column1\tcolumn2" if names in ("0\t1", "0\t1\t") else names  # pandas
        elif in_markdown or (len(text) > 1 and text[0] == "|" == text[-1]):
            yield number, _bars_as_tabs(text)
        else:
            yield number, text


def is_markdown_header(text: str, below: str) -> bool:
    """Whether the line has bars, and a rule `below` it.

    >>> is_markdown_header("Left | Right", "--- | ---")
    True
    """
    return "|" in text and bool(FRAME.fullmatch(below)) and below[0] not in "`~"


def _bars_as_tabs(text: str) -> str:
    return "\t".join(field.strip(" `*") for field in text.removeprefix("|").split("|"))


def networkx_stamp(comments: list[Line]) -> int:
    """The line of the time stamp that networkx writes above adjacency lists, or 0."""
    return next((number for number, text in comments if text.startswith("# GMT ")), 0)


class Evidence(NamedTuple):
    """What the rest of a table says about a row such as `#rust go`: a comment, or an edge?"""

    widths: set[int]  # of the rows without a mark
    labels: set[str]  # of those rows
    marked_labels: set[str]  # `#go` as the second field of any row


def evidence_in(rows: list[Row]) -> Evidence:
    """Collect the lengths and labels by which a comment is told from an edge."""
    plain = [row for row in rows if not row.text.startswith(MARKS)]
    marked = {v for v in column(rows, 1) if re.match(r"[#%]\S", v) and v not in MISSING}
    return Evidence(widths(plain), {v for row in plain for v in row.fields}, marked)


def without_marked_comments(source: Source, rows: list[Row], comments: list[Line]) -> list[Row]:
    """`#text` is a comment, unless the other rows show that labels begin with this mark."""
    if not any(row.text.startswith((*MARKS, "//")) for row in rows):
        return rows
    if are_numbers_but_for_comments(rows):
        worded = [row for row in rows if _is_marked_words(row)]
        comments += [(row.number, row.text) for row in worded]
        rows = [row for row in rows if not _is_marked_words(row)]
    evidence, stamp = evidence_in(rows), networkx_stamp(comments)
    widest, data = max({3} | evidence.widths), []
    for row in rows:
        may_be_edge = row.number > stamp and len(row.fields) <= widest
        if not row.text.startswith(MARKS) or row.fields[0] in MISSING:
            data.append(row)
        elif may_be_edge and (has_marked_label(row, evidence) or joins_a_vertex(row, evidence)):
            data.append(row)
            if not evidence.marked_labels:
                source.warn(row.number, f"read {excerpt(row.text)} as an edge, not as a comment")
        else:
            comments.append((row.number, row.text))
    return data


def are_numbers_but_for_comments(rows: list[Row]) -> bool:
    """Whether the rows without a mark begin with numbers, apart from a header or a title.

    >>> are_numbers_but_for_comments(table("first part / 1 2 / 2 3").rows)
    True
    """
    plain = [row for row in rows if not row.text.startswith((*MARKS, "//"))][:SAMPLE]
    below_top = plain[1:] or plain
    return bool(plain) and all(is_number(v) for row in below_top for v in row.fields[:2])


def _is_marked_words(row: Row) -> bool:
    """`#second part` and `//north wing`, which among numbers can only be comments.

    >>> [_is_marked_words(Row(1, text, text.split())) for text in ("#second part", "#REF! 2")]
    [True, False]
    """
    if row.text.startswith("//"):
        return True
    marked = row.text.startswith(MARKS) and row.fields[0] not in MISSING
    return marked and not any(map(is_number, row.fields))


def has_marked_label(row: Row, evidence: Evidence) -> bool:
    """Whether one end of the row begins with the mark where no comment can begin.

    >>> rows = table("#rust #go / #go ann").rows
    >>> has_marked_label(rows[1], evidence_in(rows))
    True
    """
    return not evidence.marked_labels.isdisjoint(row.fields[:2])


def joins_a_vertex(row: Row, evidence: Evidence) -> bool:
    """Whether the row is like the others, ends at a known vertex, and is no edge commented out.

    >>> others = evidence_in(table("ann bob / bob cy").rows)
    >>> [joins_a_vertex(Row(3, "", [u, "bob"]), others) for u in ("#rust", "#ann")]
    [True, False]
    """
    u, v = cell(row, 0), cell(row, 1)
    commented_out = u[1:] in evidence.labels
    numbered_remark = is_number(v) and not u.isupper()  # `#part 2`, but not `#REF! 2`
    fits = len(row.fields) in evidence.widths and v in evidence.labels
    return fits and not commented_out and not numbered_remark
