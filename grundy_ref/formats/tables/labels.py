"""Whether the ends that a reader has found look like the vertices of one graph."""

import re
import unicodedata
from collections.abc import Iterator

from grundy_ref.formats.source import Line, excerpt, is_number, number_in
from grundy_ref.formats.tables.table import ARROW, COLON, DASH, LITERAL, Row, Table

# As R, spreadsheets, pandas, Python and databases write them. `Na` and `Nan` are names.
MISSING = {"NA", "<NA>", "n/a", "N/A", "#N/A", "#NA", "NaN", "nan", "None", "null", "NULL", "\\N"}
MISSING |= {"#REF!", "#VALUE!", "#DIV/0!", "#NAME?"}
NO_MATRIX = "these rows of 0 and 1 are no square, symmetric adjacency matrix"
LABEL = re.compile(
    r"""(?=.*[\w\x80-\U0010ffff])              # it has a letter or a digit,
    (?!\d+\s[\d\s.]+$)                         # is not several numbers,
    (?![-*]\s|.*(->|\s--\s))                   # has no bullet and no arrow,
    ( [^()\[\]{}=|;`\u2500-\u257f]             # and is made of plain characters
    | \([^(),]*\) | \[[^\[\],]*\]              # and of closed brackets, which have a comma
    | (?<=.)\([^()]*\) )++                     # only behind a name,
    (?<![:,>])                                 # and it does not end like a caption;
    | <\S+> | \w+://\S+                        # or it is a URI
    """,
    re.VERBOSE | re.DOTALL,
)


def doubts_about_labels(table: Table, rows: list[Row]) -> Iterator[Line]:
    """What speaks against the fields of these `rows` as vertices, with the line of each."""
    first_use: dict[str, Row] = {}
    for row in rows:
        for v in row.fields:
            first_use.setdefault(v, row)
    words = [v for v in first_use if not is_number(v)]
    spellings: dict[str, str] = {}
    gaps = r"[,;:|\s]+" if table.separator in (ARROW, COLON, DASH) else r"\s*[,;:|\t]\s*"
    for v, row in first_use.items():
        shown, is_quoted = excerpt(v), f'"{v}"' in row.text
        if v in MISSING and not is_quoted:
            yield row.number, f"{shown} may be a vertex, or the mark for a missing one"
        elif words == [v] and len(first_use) > 1 and len(rows) > 1:
            yield row.number, f"{shown} is the one word among numbers"
        elif table.separator == LITERAL:
            continue
        elif is_number(v) and (number_in(v) < 0 or not number_in(v).is_integer()):
            yield row.number, f"{shown} looks like a value, not like a vertex"
        elif not (is_quoted or LABEL.fullmatch(v)) or _has_a_vertex_in_it(v, gaps, first_use):
            yield row.number, f"{shown} does not look like one vertex"
        other = spellings.setdefault(unicodedata.normalize("NFKC", v).casefold().rstrip("."), v)
        is_same = unicodedata.normalize("NFC", other) == unicodedata.normalize("NFC", v)
        if not is_same and sum(map(str.isalpha, v)) > 1:
            yield row.number, f"{excerpt(other)} and {shown} may be one vertex or two"


def doubts_about_bits(rows: list[Row]) -> Iterator[Line]:
    """Several wide rows of 0 and 1 are no edges between the vertices 0 and 1."""
    if rows[2:] and all(row.fields[2:] and {*row.fields[1:]} <= {"0", "1"} for row in rows):
        yield rows[0].number, NO_MATRIX


def _has_a_vertex_in_it(label: str, gaps: str, labels: dict[str, Row]) -> bool:
    """Beside a separator, or before a weight in parentheses."""
    parts = re.split(rf"{gaps}|\s*\([\d.]+\)", label)
    return len(parts) > 1 and any(part in labels for part in parts)


def with_plain_integers(rows: list[Row]) -> list[Row]:
    """Beside an empty cell pandas writes 2 as 2.0, and a spreadsheet may write 2E+00.

    >>> with_plain_integers([Row(1, "", ["1", "2.0"])])[0].fields
    ['1', '2']
    """
    labels = {v for row in rows for v in row.fields}
    odd = {v: number_in(v) if is_number(v) else 0.5 for v in labels if not v.isdigit()}
    are_whole = all(x.is_integer() and abs(x) < 2**53 for x in odd.values())
    if not odd or not are_whole or all(v.endswith(".0") for v in labels):
        return rows
    plain = {v: f"{x:.0f}" for v, x in odd.items()}
    return [row._replace(fields=[plain.get(v, v) for v in row.fields]) for row in rows]
