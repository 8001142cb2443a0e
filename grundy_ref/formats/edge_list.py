"""Edge lists: two labels on a line, or one for an isolated vertex; further columns are ignored.

A header such as "id,source,target" can put the labels into other columns than the first two.
"""

import csv
import re
import shlex
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.lookalikes import Row, check_first_edge, check_first_rows
from grundy_ref.formats.source import Source, excerpt, is_number

SAMPLE_LINES = 50
SPACES = " "
END_NAME = re.compile(
    r"(source|target|src|dst|dest|destination|from|to|tail|head|start|end)"
    r"[ _]?(node|vertex)?[ _]?(id)?"
    r"|(node|vertex|id)[ _]?[12abuv]"
)
PLAIN_NAMES = ("node", "vertex", "id")
COMMENT = re.compile(r"(#|%|//)+(\s|$)")
REMARK = re.compile(r"\s#(\s.*)?$")
SEPARATOR_HINT = re.compile(r"sep=(.)", re.IGNORECASE)  # written by spreadsheets


def split_fields(line: str, separator: str) -> list[str]:
    """The fields of a line, unquoted and trimmed, without the empty ones at its end.

    >>> split_fields('"New York", Boston,,', ",")
    ['New York', 'Boston']
    """
    quoted = '"' in line or line.startswith("'")
    if not quoted:
        line = REMARK.sub("", line) if separator == SPACES and "#" in line else line
        fields = line.split(None if separator == SPACES else separator)
    elif separator == SPACES:
        fields = shlex.split(line.replace("\\", "\\\\"))
    else:
        quote = '"' if '"' in line else "'"
        fields = next(
            csv.reader([line], delimiter=separator, quotechar=quote, skipinitialspace=True)
        )
        if line.count(quote) % 2 and re.search(rf"(^|{re.escape(separator)})\s*{quote}", line):
            raise ValueError("a quotation mark is not closed")
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def read_edge_list(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[Graph]:
    """The graph, with its labels sorted."""
    content = _without_comments(source, lines)
    sample = list(islice(content, SAMPLE_LINES))
    if sample and (hint := SEPARATOR_HINT.fullmatch(sample[0][1])):
        separator, sample = hint[1], sample[1:]
    else:
        separator = _separator([line for _, line in sample])
    first_rows = list(_rows(source, sample, separator))
    if not first_rows:
        raise source.error(None, "there is no edge in the file")
    skipped = _heading_rows(first_rows)
    data = first_rows[skipped:]
    if not data:
        raise source.error(None, "there is no edge below the heading")
    for number, line, _ in first_rows[:skipped]:
        source.warn(number, f"took {excerpt(line)} as a heading, not as an edge")
    header = first_rows[skipped - 1][2] if skipped else []
    named = _named_columns(header)
    columns = named or [0, 1]
    widths = Counter(len(fields) for _, _, fields in data)
    numeric = sum(_is_numeric(row, columns) for row in data) > 0.75 * len(data)
    # Words in a third column are data if a header or a real separator says so; else it is prose.
    free_width = len(header) or 2
    if separator != SPACES:
        free_width = max(free_width, widths.most_common(1)[0][0])
    if not named:
        check_first_rows(source, data)

    builder = GraphBuilder(source)
    lone, listed = [], 0
    for number, line, fields in chain(data, _rows(source, content, separator)):
        listed += 1
        ends, extra = [fields[i] for i in columns if i < len(fields)], fields[max(2, free_width) :]
        weighted = all(map(is_number, extra)) or extra[0].startswith("{")  # as networkx writes
        prose = len(ends) == 1 and len(ends[0].split()) > 1 and numeric
        if not ends or "" in ends or not weighted or prose:
            raise source.error(number, f"expected an edge as two labels, not {excerpt(line)}")
        if numeric and not any(map(is_number, ends)):
            source.warn(number, f"read {excerpt(line)} as labels, where others are numbers")
        for v in ends:
            builder.add_vertex(number, v)
        if len(ends) == 2:
            builder.add_edge(number, *ends)
        else:
            lone.append((number, line))
    if lone and not builder.edges:
        raise source.error(lone[0][0], f"expected an edge as two labels, not {excerpt(lone[0][1])}")
    for number, line in lone[:3]:
        source.warn(
            number, f"read {excerpt(line)} as a vertex, not as an edge ({len(lone)} in all)"
        )
    G = builder.graph(sort_labels=True)
    if not skipped:
        check_first_edge(source, data[0], G, listed - 1)
    yield G


def _without_comments(
    source: Source, lines: Iterable[tuple[int, str]]
) -> Iterator[tuple[int, str]]:
    for number, line in lines:
        if not COMMENT.match(line) and not (line[0] in "#%" and len(line.split()) > 3):
            if line[0] in "#%" and number == 1:
                source.warn(number, f"a comment begins with '{line[0]} ', unlike {excerpt(line)}")
            yield number, line


def _separator(sample: list[str]) -> str:
    """The first of tab, semicolon, comma and bar that most lines have outside quotes and data."""
    bare = [re.sub(r'"[^"]*"|\{.*\}|\s#\s.*', "_", line) for line in sample]
    if all(re.fullmatch(r"[^\s,;]+\s+[^\s,;]+(\s+-?[\d,.]+)?", line) for line in bare):
        return SPACES  # tabs and spaces may be mixed, and a weight may have a decimal comma
    for separator in "\t;,|":
        if 2 * sum(separator in line for line in bare) >= max(1, len(bare)):
            return separator
    return SPACES


def _rows(source: Source, lines: Iterable[tuple[int, str]], separator: str) -> Iterator[Row]:
    for number, line in lines:
        try:
            fields = split_fields(line, separator)
        except (ValueError, csv.Error) as error:
            raise source.error(number, f"{str(error).lower()} in {excerpt(line)}") from error
        if fields:
            yield number, line, fields


def _is_numeric(row: Row, columns: Iterable[int] = (0, 1)) -> bool:
    return all(is_number(row[2][i]) for i in columns if i < len(row[2]))


def _named_columns(fields: list[str]) -> list[int]:
    """The two columns that a header names as the ends of an edge, or none."""
    names = [field.lower().lstrip("#") for field in fields]
    ends = [i for i, name in enumerate(names) if END_NAME.fullmatch(name)]
    if len(ends) < 2:
        ends = [i for i, name in enumerate(names) if i in ends or name in PLAIN_NAMES]
    return ends[:2] if len(ends) >= 2 else []


def _heading_rows(rows: list[Row]) -> int:
    """How many rows at the top are titles or the header."""
    for i, (_, _, fields) in enumerate(rows[:5]):
        if _named_columns(fields) and not _recurs(rows, i):
            return i + 1
    count = 0
    while count < min(3, len(rows) - 1) and _is_heading(rows, count):
        count += 1
    return count


def _recurs(rows: list[Row], i: int) -> bool:
    later = [fields[:2] for _, _, fields in rows[i + 1 :] if fields != rows[i][2]]
    return any(label in ends for label in rows[i][2][:2] for ends in later)


def _is_heading(rows: list[Row], i: int) -> bool:
    """A row of words whose labels never recur, and that differs in kind from the rows below."""
    fields, below = rows[i][2], [row[2] for row in rows[i + 1 :]]
    if _is_numeric(rows[i]) or _recurs(rows, i):
        return False
    body = below[2:] or below[-1:]
    over_numbers = any(
        not is_number(field) and all(len(row) > j and is_number(row[j]) for row in body)
        for j, field in enumerate(fields)
    )
    title = len(fields) not in (2, *map(len, body)) and not all(map(is_number, fields[2:] or "x"))
    return over_numbers or title
