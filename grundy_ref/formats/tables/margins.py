"""Setting aside the rows at either end that are no part of the table: header, titles and totals."""

import re
from collections import Counter

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import excerpt, is_number
from grundy_ref.formats.tables.headers import NUMBERED, is_known_header, named_ends
from grundy_ref.formats.tables.labels import LABEL, MISSING
from grundy_ref.formats.tables.table import SHOWG, SPACES, Row, Table, cell

MARGIN = 10  # rows at either end
TOTAL = re.compile(r"(?i)(grand |sub)?total[es]?|sum(me|a)?|gesamt|count|mean|average|end|eof")
SENTENCE = re.compile(r"\W*[A-ZÀ-Þ]\S* (.* )?[a-zß-ÿ]{2}.*|.*:\W*")
CAPTION = re.compile(r"(?i)(graph|example|instance|table|figure) #?\d+\b.*")
VERTICES = re.compile(r"(?i)\b(?:vertices|nodes|order|n)\W+(\d{1,9})|(\d{1,9}) (?:vertices|nodes)")
EDGES = re.compile(r"(?i)\b(?:edges|m)\W+(\d{1,9})|(\d{1,9}) edges")


def set_margins_aside(table: Table) -> None:
    """Move them from `table.rows` to `table.header` and `table.margins`."""
    rows, totals = table.rows, []
    uses = Counter(x for row in rows for x in row.fields[:2] if x)
    while rows[1:] and _is_total(rows[-1], uses):
        totals.append(rows.pop())
    top = next((i + 1 for i in range(min(MARGIN, len(rows))) if _is_header(rows, i, uses)), 0)
    has_header = top > 0
    if not has_header:
        are_numbers = _are_numbers_below_words(rows)
        while top + 1 < len(rows) and _is_title(table, top, uses, are_numbers):
            top += 1
        has_header = top > 0 and _is_like_a_header(table, top - 1)
    table.margins, table.rows = rows[: top - has_header] + totals, rows[top:]
    table.header = rows[top - 1] if has_header else _header_in_a_comment(table)
    table.source.require(table.rows, rows[-1].number, "there is no edge below the heading")
    for row in table.rows:
        if table.header and row.fields == table.header.fields:
            raise table.source.several_graphs(row.number)


def tell_of_margins(table: Table, builder: GraphBuilder) -> None:
    """Name what was skipped. What a title counts must not be more than the graph has."""
    counts = {VERTICES: len(builder.neighbors), EDGES: max(len(table.rows), builder.edges)}
    for row in table.margins:
        builder.warn(row.number, f"skipped {excerpt(row.text)}, which is no row of the table")
    is_title = table.header and not is_known_header(table.header.fields)
    for row in [*table.margins, *([table.header] if table.header and is_title else [])]:
        for pattern, count in counts.items():
            if (found := pattern.search(row.text)) and int(found[1] or found[2]) > count:
                builder.lacks(row.number, f"{excerpt(row.text)} counts more than the {count} here")


def _is_total(row: Row, uses: Counter[str]) -> bool:
    name, *values = row.fields
    is_named = TOTAL.fullmatch(name.rstrip(":")) and uses[name] == 1
    return bool(is_named or not (name or cell(row, 1))) and all(is_number(x) for x in values if x)


def _is_header(rows: list[Row], i: int, uses: Counter[str]) -> bool:
    """It has names that we know, which are no vertices, and no row above it joins one."""
    fields, below = rows[i].fields, rows[i + 1 : i + 1000]
    if not is_known_header(fields) or any(_joins_a_vertex(row, uses) for row in rows[:i]):
        return False
    if not fields[0]:
        return bool(below) and all(cell(row, 0) for row in below)
    names = [fields[j] for j in named_ends(fields) or [0, 1]]
    repeats = sum(row.fields == fields for row in rows)
    labels = [x for row in below if row.fields != fields for x in row.fields[:2]]
    return all(uses[name] <= repeats for name in names) and not _is_named_like(names[0], labels)


def _is_named_like(name: str, labels: list[str]) -> bool:
    """As `u` is among single letters, and `node1` beside `node3` or `room2`."""
    if NUMBERED.fullmatch(name.lower()):
        return any(x[:-1] == name[:-1] or (x[4:] and NUMBERED.fullmatch(x.lower())) for x in labels)
    return len(name) == 1 and all(len(x) == 1 and x.isalpha() for x in labels)


def _are_numbers_below_words(rows: list[Row]) -> bool:
    worded = [i for i, row in enumerate(rows) if not _begins_with_numbers(row)]
    return worded == list(range(len(worded))) and len(worded) < min(len(rows), MARGIN)


def _begins_with_numbers(row: Row) -> bool:
    return all(is_number(x) for x in row.fields[:2] if x)


def _joins_a_vertex(row: Row, uses: Counter[str]) -> bool:
    """Whether the row could be an edge with an end that another row has too."""
    ends = [x for x in row.fields[:2] if x]
    if not all(LABEL.fullmatch(x) for x in ends) or CAPTION.fullmatch(row.text):
        return False
    return any(uses[x] > ends.count(x) or x in MISSING for x in ends)


def _is_title(table: Table, i: int, uses: Counter[str], are_numbers: bool) -> bool:
    """Above numbers, words will do. Above names it must read as a title, and fit no edge."""
    row, below = table.rows[i], table.rows[i + 1 :]
    if _joins_a_vertex(row, uses) or _begins_with_numbers(row):
        return False
    if not re.search(r"[^\W\d]|^\W+$", row.text):  # it has numbers and no word
        return False
    if are_numbers or SHOWG.match(row.text):
        return True
    is_apart = below[0].number > row.number + 1 and (
        table.separator == SPACES or not row.fields[1:]
    )
    is_unlike = not _is_as_wide(row, below) and all(
        set(row.fields).isdisjoint(x.fields) for x in below
    )
    return is_unlike and bool(is_apart or SENTENCE.fullmatch(row.text))


def _is_as_wide(row: Row, others: list[Row]) -> bool:
    return len(row.fields) > 1 and any(len(other.fields) == len(row.fields) for other in others)


def _is_like_a_header(table: Table, i: int) -> bool:
    """Whether this title has a word for each column. Then it may also be an edge."""
    row, below = table.rows[i], table.rows[i + 1 :]
    is_prose = CAPTION.fullmatch(row.text) or SENTENCE.fullmatch(row.text)
    return _is_as_wide(row, below) and not (is_prose and table.separator == SPACES)


def _header_in_a_comment(table: Table) -> Row | None:
    """It matters only if it has the ends elsewhere than in the first two columns."""
    above = [line for line in table.comments if table.rows and line[0] < table.rows[0].number]
    names = re.split(r"[\s,;|]+", max(above)[1].strip("#%/ ")) if above else []
    fits = named_ends(names)[1:] > [1] and len(names) == len(table.rows[0].fields)
    return Row(*max(above), names) if fits else None
