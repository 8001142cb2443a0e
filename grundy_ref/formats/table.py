"""Text that announces no format, split once into comments and rows of fields."""

import csv
import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from grundy_ref.core.errors import InputError, TooLargeError
from grundy_ref.core.graph import MAX_EDGES, MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt, is_number

SAMPLE_LINES = 50
MOST_TITLES = 3
SPACES, CONNECTOR = " ", "->"  # the separators that are more than one character
ARROW = re.compile(r"\s*(?:<?-+>|<?=+>|--+|[→↔—])\s*|\s+(?:[-–~=]|<-+)\s+")
COMMENT = re.compile(r"(#|%|//)+(\s|$)|[#%][-=#%*]{2}")
REMARK = re.compile(r"\s#(\s.*)?$")
REMARK_AFTER_NUMBERS = re.compile(r"(\d+[\s,;]+\d[\d\s,;.]*?)\s+(#|%|//).*")
ATTRIBUTES = re.compile(r"(?<=[\s,;|])\{(['\"].*:.*)?\}$")  # as networkx writes them
MARKDOWN_RULE = re.compile(r"(\|[ :]*-+[ :]*)+\|")
SEPARATOR_HINT = re.compile(r"sep=(.)", re.IGNORECASE)  # written by spreadsheets


class Unreadable(InputError):
    """A flaw in a table whose shape is beyond doubt, so that no other shape is tried."""


class Row(NamedTuple):
    """A line and its fields."""

    number: int
    text: str
    fields: list[str]


class Reading(NamedTuple):
    """One way to read a table. It is `certain` if it passed a check too strict for chance."""

    format: str
    builder: GraphBuilder
    certain: bool = False


@dataclass
class Table:
    """What the shapes look at. `asked` is the format that the user or the file's name asks for."""

    source: Source
    lines: list[Line]
    comments: list[Line] = field(default_factory=list)
    separator: str = SPACES
    asked: str | None = None

    @cached_property
    def rows(self) -> list[Row]:
        """The lines that have a field."""
        rows = []
        for number, line in self.lines:
            try:
                if fields := split_fields(line, self.separator):
                    rows.append(Row(number, line.strip(), fields))
            except (ValueError, csv.Error) as error:
                raise self.source.error(
                    number, f"{str(error).lower()} in {excerpt(line)}"
                ) from None
            if number & (number - 1) == 0 and number > 2 * MAX_VERTICES:
                self._check_labels(rows)
        if not rows:
            raise self.source.error(None, "there is no edge in the file")
        return rows

    @cached_property
    def untitled(self) -> list[Row]:
        """The rows without the words that stand above a table of numbers."""
        worded = [i for i, row in enumerate(self.rows[:10]) if not all(map(is_number, row.fields))]
        titles = worded[-1] + 1 if worded else 0
        return self.rows[titles:] if titles <= min(MOST_TITLES, len(self.rows) - 2) else self.rows

    def misfit(self, row: Row, expected: str) -> InputError:
        """The error for a row that does not fit a shape."""
        return self.source.error(row.number, f"expected {expected}, not {excerpt(row.text)}")

    def reading(self, format: str, builder: GraphBuilder, first: Row, certain: bool) -> Reading:
        """A reading that begins at this row, and says what it skipped above."""
        for number, text in self.lines[:10]:
            if number < first.number and text.strip(self.separator):
                message = f"took {excerpt(text)} as a heading, not as an edge"
                builder.warnings.append((number, message))
        return Reading(format, builder, certain)

    def _check_labels(self, rows: list[Row]) -> None:
        """Refuse early: whichever two columns hold the ends, their labels must be few enough."""
        width = len(rows[-1].fields)
        sizes = sorted(len(set(column(rows, j))) for j in range(width))
        GraphBuilder(self.source).check_size(rows[-1].number, max(sizes[:2]) - MOST_TITLES - 1)


def table_of(source: Source, lines: Iterable[Line]) -> Table:
    """The lines, sorted into data and comments, with their separator."""
    table = Table(source, [])
    for line in lines:
        (table.comments if COMMENT.match(line[1].lstrip()) else table.lines).append(line)
        if line[0] > 2 * MAX_EDGES + MAX_VERTICES:
            raise TooLargeError(source.located(line[0], f"over the limit of {MAX_EDGES:,} edges"))
    table.lines = without_frame(table.lines)
    unmarked = [line for line in table.lines if line[1][0] not in "#%"]
    if table.lines and (hint := SEPARATOR_HINT.fullmatch(table.lines[0][1])):
        table.separator, table.lines = hint[1], table.lines[1:]
    else:
        sample = [text.strip() for _, text in (unmarked or table.lines)[:SAMPLE_LINES]]
        table.separator = separator_of(sample)
    if all(text[0] == "\t" for _, text in table.lines[1:2]):  # indented, not an empty first field
        table.lines = [(number, text.strip()) for number, text in table.lines]
    if any(text[0] in "#%" for _, text in table.lines):
        _move_comments(table)
    return table


def without_frame(lines: list[Line]) -> list[Line]:
    """A Markdown table with tabs in place of its bars; other lines as they are."""
    if not (lines[1:] and lines[0][1][0] == "|" and MARKDOWN_RULE.fullmatch(lines[1][1])):
        return lines
    (number, header), *rows = (
        (i, re.sub(r" *\| *", "\t", text[1:]).strip(" ").rstrip())
        for i, text in lines[:1] + lines[2:]
    )
    header = "column1\tcolumn2" if header == "0\t1" else header  # as pandas names them
    return [line for line in [(number, header), *rows] if line[1]]


def _move_comments(table: Table) -> None:
    """`#text` is a comment, unless the other lines show that labels begin with this mark."""
    split = {line: _loose_fields(line[1], table.separator) for line in table.lines}
    plain = [fields for (_, text), fields in split.items() if text[0] not in "#%" and fields]
    widths, labels = set(map(len, plain)), {label for fields in plain for label in fields}
    numeric = bool(plain) and all(is_number(fields[0]) for fields in plain[MOST_TITLES:] or plain)
    numeric = numeric and not any(label[:1] in ("#", "%") for label in labels)
    marked = {v for fields in split.values() for v in fields[1:2] if re.match(r"[#%]\S", v)}
    marked |= {fields[0] for fields in split.values() if marked.intersection(fields[1:2])}
    stamp = next((number for number, text in table.comments if text.startswith("# GMT ")), 0)
    comments = set()
    for (number, text), fields in split.items():
        if text[0] not in "#%":
            continue
        if numeric or number < stamp or len(fields) > max([3, *widths]):
            comments.add((number, text))
        elif plain and fields[0] not in marked:
            like_an_edge = len(fields) in widths and labels.intersection(fields[1:2])
            if like_an_edge and fields[0][1:] not in labels:
                if marked or table.separator not in (SPACES, CONNECTOR):
                    continue
                cause = f"{excerpt(text)} may be an edge or a comment"
                advice = f"quote the label, or put a space after the {text[0]}"
                raise table.source.error(number, f"{cause}; {advice}")
            comments.add((number, text))
    table.comments = sorted([*table.comments, *comments])
    table.lines = [line for line in table.lines if line not in comments]


def _loose_fields(line: str, separator: str) -> list[str]:
    return split_fields(re.sub("[\"']", "", line), separator)


def separator_of(sample: list[str]) -> str:
    """The first of tab, semicolon, comma, bar and an arrow that most lines have outside quotes."""
    bare = [re.sub(r'"[^"]*"|\{.*\}|\s#\s.*', "_", line) for line in sample]
    arrows = [ARROW.split(line.rstrip(";,")) for line in bare]
    # Between two labels an arrow is the separator. Elsewhere it is part of one, as in A--B,C.
    edges = sum(
        len(parts) > 1
        and not re.search(r"[\t;,|]", parts[0])
        and (not re.search(r"\s", line) or bool(re.search(r"\s", ARROW.findall(line)[0])))
        and not re.search(r"[\t;,|]\s*[^\s\d.-]", parts[-1])
        for line, parts in zip(bare, arrows, strict=True)
    )
    if edges and 2 * edges >= sum(len(line.split()) > 1 or "," in line for line in bare):
        return CONNECTOR
    if all(re.fullmatch(r"[^\s,;]+\s+[^\s,;]+(\s+-?[\d,.]+)?", line) for line in bare):
        return SPACES  # tabs and spaces may be mixed, and a weight may have a decimal comma
    for separator in "\t;,|":
        if 2 * sum(separator in line for line in bare) >= max(1, len(bare)):
            return separator
    if sample and all(re.fullmatch(r"[^\s,;]+,.*|[^\s,;]+", line) for line in bare):
        return ","  # a few edges among many lone vertices
    return SPACES


def split_fields(line: str, separator: str) -> list[str]:
    """The fields of a line, unquoted and trimmed, without the empty ones at its end.

    >>> split_fields('"New York", Boston,,', ",")
    ['New York', 'Boston']
    """
    if line[-1:] == "}":
        line = ATTRIBUTES.sub("{}", line)
    if ("#" in line or "%" in line or "/" in line) and (cut := REMARK_AFTER_NUMBERS.match(line)):
        line = cut[1]
    quoted = '"' in line or line.startswith("'")
    if separator == CONNECTOR:
        fields = ARROW.split(REMARK.sub("", line).rstrip(";,"))
        if len(fields) == 1 and all(map(is_number, line.split())):
            return line.split()
        fields = [re.sub(r"""^\s*(["'])(.*)\1$""", r"\2", field) for field in fields]
    elif not quoted:
        if separator == SPACES:
            return (REMARK.sub("", line) if "#" in line else line).split()
        fields = line.split(separator)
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


def column(rows: Iterable[Row], j: int) -> list[str]:
    """The fields in column j that are not empty."""
    return [row.fields[j] for row in rows if len(row.fields) > j and row.fields[j]]


def is_index(rows: list[Row]) -> bool:
    """Whether the first column counts the rows, from 0 or 1."""
    first = int(rows[0].fields[0] == "1")
    return all(row.fields[0] == str(i) for i, row in enumerate(rows, first))


def has_row_names(header: list[str], rows: list[Row]) -> bool:
    """Whether each row has a name of its own that has no field in the header, as from R."""
    longer = max(len(row.fields) for row in rows) == len(header) + 1
    full = 2 * sum(len(row.fields) > len(header) for row in rows) > len(rows)
    return longer and full and len(set(column(rows, 0))) == len(rows)
