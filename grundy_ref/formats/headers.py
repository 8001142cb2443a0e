"""Which rows of an edge table are its heading, and which columns hold the ends of the edges."""

import re
from collections import Counter
from itertools import combinations

from grundy_ref.formats.source import is_count, is_number
from grundy_ref.formats.table import MOST_TITLES, SPACES, Row, Table, column, is_index

END_NAME = re.compile(
    r"(source|target|src|dst|dest|destination|from|to|tail|head|start|end)"
    r"[ _]?(node|vertex)?[ _]?(id)?"
    r"|(node|vertex|id)[ _]?[12abuv]"
)
PLAIN_NAMES = ("node", "vertex", "id")
NO_END = re.compile(r"|unnamed: 0|index|idx|row|#|no\.?|nr\.?|edge[ _]?(id)?|weight|cost|distance")
NUMBERED = re.compile(r"(.*\D)[12]|(.+[ _])[ab]")  # course1, Interactor A


def named_ends(fields: list[str]) -> list[int]:
    """The two columns that a header names as the ends of an edge, or none."""
    names = [field.lower().lstrip("#%:") for field in fields]
    ends = [i for i, name in enumerate(names) if END_NAME.fullmatch(name)]
    if len(ends) < 2:
        ends = [i for i, name in enumerate(names) if i in ends or name in PLAIN_NAMES]
    return ends[:2] if len(ends) >= 2 else []


def numbered_ends(fields: list[str]) -> list[int]:
    """The first two columns that have one name, numbered 1 and 2 or A and B; or none."""
    stems = [(m[1] or m[2]) if (m := NUMBERED.fullmatch(name.lower())) else "" for name in fields]
    pairs = combinations(range(len(fields)), 2)
    return next(([i, j] for i, j in pairs if stems[i] and stems[i] == stems[j]), [])


def heading_sizes(table: Table) -> list[int]:
    """How many rows at the top are titles or the header; two answers if that is in doubt."""
    rows = table.rows
    for i, row in enumerate(rows[:5]):
        if (named_ends(row.fields) and not _recurs(rows, i)) or _heads_an_index(rows, i):
            return [i + 1]
    count = 0
    while count < min(MOST_TITLES, len(rows) - 1) and _differs_in_kind(rows, count):
        count += 1
    if table.asked == "headed":
        return [max(1, count)]
    header_found = count and len(rows[count - 1].fields) == len(rows[count].fields)
    return [count] if header_found else [count + more for more in _words_over_words(rows[count:])]


def _recurs(rows: list[Row], i: int) -> bool:
    labels, own = set(rows[i].fields[:2]), rows[i].fields
    return any(not labels.isdisjoint(row.fields[:3]) for row in rows[i + 1 :] if row.fields != own)


def _heads_an_index(rows: list[Row], i: int) -> bool:
    """pandas leaves the index without a name, and calls nameless columns 0, 1, 2."""
    fields, below = rows[i].fields, rows[i + 1 :]
    if len(fields) > 2 and not fields[0]:
        return i == 0 or len(rows[i - 1].fields) != len(fields)
    if len(fields) < 2 or fields != [str(j) for j in range(len(fields))] or not below:
        return False
    if all(len(row.fields) == len(fields) + 1 for row in below):
        return below[0].fields[0] == "0" and is_index(below)
    return not any(is_number(label) for row in below for label in row.fields[:2])


def _differs_in_kind(rows: list[Row], i: int) -> bool:
    """A row of words that never recur, above numbers or above rows of another width."""
    fields, below = rows[i].fields, [row.fields for row in rows[i + 1 : i + 50]]
    if all(map(is_number, fields[:2])) or _recurs(rows, i):
        return False
    body = [row for row in below[2:] or below[-1:] if len(row) > 1] or below[-1:]
    over_numbers = any(
        not is_number(field) and all(len(row) > j and is_number(row[j]) for row in body)
        for j, field in enumerate(fields)
    )
    widths = set(map(len, body))
    title = len(fields) not in (2, *widths) and not all(map(is_number, fields[2:] or "x"))
    lone_vertex = len(fields) == 1 and len(fields[0].split()) == 1 and fields[0][-1] != ":"
    return over_numbers or (title and not lone_vertex)


def _words_over_words(rows: list[Row]) -> list[int]:
    """A header of unknown words would be an edge that touches no other; is this one a header?"""
    first, below = rows[0].fields, rows[1:]
    if len(first) < 2 or not below or any(map(is_number, first)) or _recurs(rows, 0):
        return [0]
    ends, labels = first[:2], column(below, 0) + column(below, 1)
    stems = {re.sub(r"\d+$", "", label) for label in labels}
    if any(re.sub(r"\d+$", "", end) in stems for end in ends):  # v1 v2 above v3 v4
        return [0]
    if numbered_ends(first) and (len(first[0]) > 3 or first[0] in ("V1", "X1")):
        return [1]
    if len(first) < min(len(row.fields) for row in below) and len(set(column(below, 0))) == len(
        below
    ):
        return [1]
    for has_style in str.islower, str.isupper, lambda label: bool(re.search(r"\d", label)):
        if len(below) > 2 and all(map(has_style, labels)) and not any(map(has_style, ends)):
            return [1]
    uses = Counter(labels)
    apart = sum(all(uses[v] == 1 for v in row.fields[:2]) for row in below if row.fields[1:])
    letters = all(len(v) == 1 for v in [*ends, *uses]) and "".join(ends).lower() != "uv"
    return [0] if letters or 4 * apart >= len(below) else [0, 1]


def end_columns(table: Table, header: list[str], rows: list[Row]) -> dict[str, list[int]]:
    """The two columns of the ends, by the format that reads them so; several if in doubt."""
    if named := named_ends(header) or numbered_ends(header):
        return {"edgelist": named}
    width = max(len(row.fields) for row in rows)
    free = [j for j in range(width) if j >= len(header) or not NO_END.fullmatch(header[j].lower())]
    if table.asked == "indexed" and 0 in free:
        free.remove(0)
    if len(free) < 3:
        return {"edgelist": free if len(free) == 2 else [0, 1]}
    a, b, c = free[:3]
    A, B, C = (set(column(rows, j)) for j in (a, b, c))
    numeric_a, numeric_b, numeric_c = (all(map(is_number, X)) for X in (A, B, C))
    plain, indexed, related = {"edgelist": [a, b]}, {"indexed": [b, c]}, {"sif": [a, c]}
    if rows[0].fields[-1] == "{}" and not header:  # as networkx writes
        return plain
    if numeric_a and numeric_b and numeric_c:
        if not all(map(is_count, B | C)) or len(rows) < 2:
            return plain
        if not all(float(x.replace(",", ".")).is_integer() for x in A) and B & C:
            return indexed  # the weights come first
        return _index_or_weight(rows, plain, indexed) if a == 0 and is_index(rows) else plain
    if A & B:
        return plain
    if numeric_b == numeric_c and (B & C or (a == 0 and numeric_a and is_index(rows))):
        return indexed if B & C else plain | indexed
    if (
        numeric_b
        or numeric_a != numeric_c
        or (table.separator == SPACES and 1 < len(B) == len(rows))
    ):
        return plain
    if table.separator == SPACES and len(B) == 1 and len(C) < len(A) == len(rows) and not A & C:
        raise table.misfit(rows[0], "two labels, or with --format sif a relation between them")
    if (A & C and not numeric_a) or (len(B) == 1 and (A & C or table.separator == SPACES)):
        return related
    return plain | related if A & C or (len(B) < len(C) and not numeric_c) else plain


def _index_or_weight(
    rows: list[Row], plain: dict[str, list[int]], indexed: dict[str, list[int]]
) -> dict[str, list[int]]:
    """Three columns of whole numbers, of which the first counts up: `i u v`, or `u v weight`?"""
    full = [list(map(int, row.fields[:3])) for row in rows if all(map(is_count, row.fields[:3]))]
    full = [numbers for numbers in full if len(numbers) == 3]

    def simple(edges: list[set[int]]) -> bool:
        return len({frozenset(edge) for edge in edges if len(edge) == 2}) == len(edges)

    if not simple([{u, v} for u, v, _ in full]):
        return indexed if all(u != v for _, u, v in full) else plain | indexed
    path = all(v == u + 1 for u, v, _ in full[:-1])
    parents = all(v < u for u, v, _ in full) and any(not v < w <= len(full) + 2 for _, v, w in full)
    if path or parents:
        return plain
    return plain | indexed if simple([{u, v} for _, u, v in full]) else plain
