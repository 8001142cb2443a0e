"""Signs that a notation was split the wrong way, so that the fields are not its vertices."""

import re
from collections.abc import Mapping

from grundy_ref.formats.headers import END_NAME
from grundy_ref.formats.source import is_count, is_number
from grundy_ref.formats.table import CONNECTOR, Row, column

# Half a bracket, a drawn line or a list.
NO_LABEL = re.compile(
    r"^```|^[(\[{][^)\]}]*$|^[^(\[{]*[)\]}][,;.]?$|^[^(]*\).*\([^)]*$|^\{\}$|[\u2500-\u257f]|^\w+:$"
    r"|^[+|L]?[-=<>]{2,}$|^\d+([\s:]+[\d.]+)+$|^\d+(\s*(-+>|--|\s-\s)\s*\d+)+$|^\d+[,;]$"
    r"|\s(-+>|--)\s|-->(\||$)|\s[(\[{][^)\]}]*$|^\\\w+[{\[]"
)
COLLECTION = re.compile(r"[(\[{].*,.*[)\]}]")
PAIR = re.compile(r"\W*(\w+)\s*(?:<?-+>?|~)\s*(\w+)\W*")
KEYED = re.compile(rf"(?i)({END_NAME.pattern})\s*[:=].+|[uv]=.+")


def is_other_notation(header: list[str], rows: list[Row], ends: list[int]) -> bool:
    """Whether the ends of the edges stand elsewhere than in these two columns."""
    A, B = (column(rows, j) for j in ends)
    first = rows[0].fields
    others = {field for row in rows[:2] for field in row.fields[2:]}
    one_kind = all(map(is_count, first)) or not (
        any(map(is_number, first)) or others.isdisjoint(A + B)
    )
    pairs = [PAIR.fullmatch(field) for row in rows[:50] for field in row.fields]
    last = {row.fields[-1] for row in rows if row.fields[2:]}
    signs = [
        ends[0] > 0 and _begin_with_a_vertex(rows),  # a: b, c, d
        "{}" in last and any(map(is_count, last)),  # a degree, then a row for each neighbor
        all(re.search(r"[(\[{][^)\]}]*$", row.fields[0]) for row in rows),  # a [b, c, d]
        len(rows) <= 2 and len(first) > 3 and one_kind and not header,  # tails above heads
        len(first) > 2 and all(pairs) and not header,  # 1-2, 2-3, 3-1
        all(re.fullmatch(r"<[^<>]*>[,;.]?", row.text) for row in rows),  # <1, 2>
        all(map(KEYED.fullmatch, A + B)),  # from=1 to=2
        all(map(COLLECTION.fullmatch, A)) and not any(map(COLLECTION.fullmatch, B)),  # (1, 2) 0.5
        all(map(COLLECTION.fullmatch, B)) and not any(map(COLLECTION.fullmatch, A)),  # V = {1, 2}
    ]
    return any(signs)


def _begin_with_a_vertex(rows: list[Row]) -> bool:
    """Whether most rows begin with a label from the other columns and a colon."""
    heads = [row.fields[0].partition(":") for row in rows]
    labels = {field for row in rows for field in row.fields[1:]}
    return 2 * sum(bool(colon) and v in labels for v, colon, _ in heads) > len(rows)


def hides_vertices(
    neighbors: Mapping[str, set[str]], left: list[str], right: list[str], separator: str
) -> bool:
    """Whether many labels are other vertices with something attached, as in `a - b (3 km)`.

    A true label of several words would stand on both sides, or be adjacent to its own word.
    """
    mark = re.compile(r"\W" if separator == CONNECTOR else r"[|;,=:()\[\]]|\.$")
    worded = {v for v in neighbors if mark.search(v) and not is_number(v)}
    if not worded or worded & set(left) & set(right):
        return False
    for side, other in ((left, right), (right, left)) if separator == CONNECTOR else ():
        shared = set.intersection(*({*re.findall(r"\w+|\S", v)} for v in side or [""]))
        if (
            shared
            and len(set(side)) > 1
            and all(" " in v for v in side)
            and worded.isdisjoint(other)
        ):
            return True
    hiding = sum(
        any(word in neighbors and word not in neighbors[v] for word in re.findall(r"\w+", v))
        for v in worded
    )
    return hiding > 1 and 4 * hiding >= len(neighbors)
