"""Telling a header from an edge: by the names that it has, or by how unlike the edges it is."""

import re
from collections import Counter
from itertools import combinations

from grundy_ref.formats.source import is_number
from grundy_ref.formats.tables.cells import MISSING
from grundy_ref.formats.tables.table import SAMPLE, SPACES, Confidence, Table, column, is_index

END_NAME = re.compile(
    r"(source|target|src|dst|dest|destination|from|to|tail|head|start|end)"
    r"[ _]?(node|vertex)?[ _]?(id)?|(node|vertex|id|column)[ _]?[12abuv]"
)
VERTEX_NAMES = ("node", "vertex", "id", "neighbor", "neighbour")
NEIGHBORS = re.compile(r"(?i)neighbou?r(s|ing)|adjacen(t|cy)|borders|nachbarn|voisins|vecinos")
NUMBERED = re.compile(r"(.*\D)[12]|(.+[ _])[ab]")  # course1, Interactor A
# These could be labels too, so alone they prove no header.
USUAL_PAIRS = {"u v", "i j", "origin destination", "parent child", "von nach", "origen destino"}
HEADER_WITHIN = 10  # rows from the top


def named_ends(fields: list[str]) -> list[int]:
    """The two columns that the `fields` of a header name as the ends of an edge, or none.

    >>> named_ends(["Id", "Source", "Target"]), named_ends(["oak", "elm"])
    ([1, 2], [])
    """
    names = [field.lower().lstrip("#%:") for field in fields]
    ends = [i for i, name in enumerate(names) if END_NAME.fullmatch(name)]
    if len(ends) < 2:
        ends = [i for i, name in enumerate(names) if i in ends or name in VERTEX_NAMES]
    return ends[:2] if len(ends) >= 2 else []


def numbered_ends(fields: list[str]) -> list[int]:
    """The first two `fields` that have one name, numbered 1 and 2 or A and B; or none.

    >>> numbered_ends(["Gene A", "How", "Gene B"])
    [0, 2]
    """
    matches = [NUMBERED.fullmatch(name.lower()) for name in fields[:SAMPLE]]
    stems = [match and (match[1] or match[2]) for match in matches]
    pairs = combinations(range(len(stems)), 2)
    return next(([i, j] for i, j in pairs if stems[i] and stems[i] == stems[j]), [])


def names_neighbors(fields: list[str]) -> bool:
    """Whether a column after the first is called `neighbors` or the like.

    >>> names_neighbors(["State", "Borders"])
    True
    """
    return bool(NEIGHBORS.search(" ".join(fields[1:])))


def has_usual_names(fields: list[str]) -> bool:
    """Whether a row that was taken as a header says what everyone's headers say.

    >>> has_usual_names(["u", "v", "weight"]), has_usual_names(["who", "whom"])
    (True, False)
    """
    usual = named_ends(fields) or numbered_ends(fields) or usual_ends(fields)
    return bool(usual) and not any(map(is_number, fields))


def usual_ends(fields: list[str]) -> list[int]:
    """The two of the first three `fields` that are `u` and `v` or the like; or none.

    >>> usual_ends(["Kante", "Von", "Nach"])
    [1, 2]
    """
    pairs = combinations(range(len(fields[:3])), 2)
    return next(([i, j] for i, j in pairs if f"{fields[i]} {fields[j]}".lower() in USUAL_PAIRS), [])


# A header that is beyond doubt.


def find_header(table: Table, uses: Counter[str]) -> int | None:
    """Which row is a header beyond doubt. `uses` says how often each field stands in the table."""
    for i, row in enumerate(table.rows[:HEADER_WITHIN]):
        titled = row.fields[0] and (is_above_a_rule(table, i) or names_neighbors(row.fields))
        if named_ends(row.fields) or titled:
            repeats = sum(other.fields == row.fields for other in table.rows)  # of joined tables
            if all(uses[name] <= repeats for name in row.fields[:2] if name):  # so no vertex
                return i
        elif has_empty_corner(table, i) or is_pandas_default(table, i):
            return i
    return None


def is_above_a_rule(table: Table, i: int) -> bool:
    """Whether row i has words, and the rule of a Markdown table below it.

    >>> is_above_a_rule(table("| x | y | / |---|---| / | a | b |"), 0)
    True
    """
    row = table.rows[i]
    below = dict(table.comments[:SAMPLE]).get(row.number + 1, "")
    ruled = bool(re.match(r"[-: ]*[|+]", below))
    return ruled and not is_number(row.fields[-1]) and i + 1 < len(table.rows)


def has_empty_corner(table: Table, i: int) -> bool:
    """Whether row i begins a table, and has no name above the index or the labels of the rows.

    >>> has_empty_corner(table(",p,q / 0,a,b"), 0)
    True
    """
    fields = table.rows[i].fields
    begins_table = i == 0 or len(table.rows[i - 1].fields) != len(fields)
    return not fields[0] and len(fields) > 2 and all(fields[1:3]) and begins_table


def is_pandas_default(table: Table, i: int) -> bool:
    """Whether row i is `0 1 ...`, above an index or above labels that are no numbers.

    >>> is_pandas_default(table("0,1 / a,b / b,c"), 0), is_pandas_default(table("0,1 / 1,2"), 0)
    (True, False)
    """
    fields = table.rows[i].fields
    if len(fields) < 2 or fields != [str(j) for j in range(len(fields))]:
        return False
    if not (below := table.rows[i + 1 :]):
        return False
    if all(len(row.fields) == len(fields) + 1 for row in below):
        return below[0].fields[0] == "0" and is_index(below)
    return not any(is_number(label) for row in below for label in row.fields[:2])


# A header of unknown words, which could also be an edge that touches no other.


def confidence_in_header(table: Table) -> Confidence | None:
    """How likely the first of several rows is a header.

    >>> confidence_in_header(table("who,whom / ann,bob / bob,cy")).name
    'LIKELY'
    >>> confidence_in_header(table("who whom / ann bob / bob cy")).name
    'POSSIBLE'
    """
    if table.asked == "headed" or (not table.asked and lists_all_vertices(table)):
        return Confidence.SURE
    if not could_be_names(table):
        return None
    if has_numbered_names(table) or lacks_name_for_index(table) or is_spelled_otherwise(table):
        return Confidence.SURE
    if not table.asked and has_usual_pair_above_names(table):
        return Confidence.SURE
    if all_are_letters(table):
        return None
    # Headers are rare between spaces, and one row below says little.
    reasons_against = [lone_edges_are_common(table), table.separator == SPACES, not table.rows[2:]]
    if not any(reasons_against):
        return Confidence.LIKELY
    return Confidence.POSSIBLE if sum(reasons_against) == 1 else None


def _ends_below(table: Table) -> Counter[str]:
    """How often each label is an end in the rows below the first."""
    return Counter(column(table.rows[1:], 0) + column(table.rows[1:], 1))


def lists_all_vertices(table: Table) -> bool:
    """Whether the first row names all vertices; if it were a list of neighbors, its first would
    begin no other row.

    >>> lists_all_vertices(table("1 2 3 4 / 1 2 / 2 3 / 3 4"))
    True
    """
    first, below = table.rows[0].fields, table.rows[1:]
    if len(first) <= len(below[0].fields) or len(set(first)) < len(first):
        return False
    return first[0] in column(below, 0) and set(first) == set(_ends_below(table))


def could_be_names(table: Table) -> bool:
    """Whether the first row has words that stand nowhere else, even with another number.

    >>> could_be_names(table("who,whom / ann,bob")), could_be_names(table("v1,v2 / v3,v4"))
    (True, False)
    """
    first = table.rows[0].fields
    if len(first) < 2 or any(is_number(x) or x in MISSING for x in first):
        return False
    below = {x for row in table.rows[1:] for x in row.fields}
    return set(map(_stem, below)).isdisjoint(map(_stem, first))


def _stem(label: str) -> str:
    return re.sub(r"\d+$", "", label)


def has_numbered_names(table: Table) -> bool:
    """Whether the first row numbers one name, which is too long for a label or is R's default.

    >>> has_numbered_names(table("Course1,Course2 / art,law"))
    True
    """
    first = table.rows[0].fields
    return bool(numbered_ends(first)) and (len(first[0]) > 3 or first[0] in ("V1", "X1"))


def has_usual_pair_above_names(table: Table) -> bool:
    """Whether the first row is `u v` or the like, and no label below is a single letter.

    >>> has_usual_pair_above_names(table("u,v / ann,bob"))
    True
    """
    no_letters = all(len(v) > 1 for v in _ends_below(table))
    return no_letters and bool(usual_ends(table.rows[0].fields))


def lacks_name_for_index(table: Table) -> bool:
    """Whether the rows below the first have one more column, which counts them.

    >>> lacks_name_for_index(table("who whom / 1 ann bob / 2 bob cy"))
    True
    """
    first, *below = table.rows
    return len(first.fields) < len(below[0].fields) and is_index(below)


def is_spelled_otherwise(table: Table) -> bool:
    """Whether all labels are in lower case, in capitals or with digits, but not the first row.

    >>> is_spelled_otherwise(table("Von;Nach / ash;elm / elm;oak / oak;yew"))
    True
    """
    names, labels = table.rows[0].fields[:2], _ends_below(table).keys() - MISSING
    styles = str.islower, str.isupper, lambda label: bool(re.search(r"\d", label))
    unlike = any(all(map(style, labels)) and not any(map(style, names)) for style in styles)
    return unlike and len(table.rows) > 3


def all_are_letters(table: Table) -> bool:
    """Whether the first row is single letters like all others, and not `u v`.

    >>> all_are_letters(table("a,b / c,d / d,e"))
    True
    """
    names = table.rows[0].fields[:2]
    return (
        all(len(v) == 1 for v in [*names, *_ends_below(table)]) and "".join(names).lower() != "uv"
    )


def lone_edges_are_common(table: Table) -> bool:
    """Whether a quarter of the other edges touch no other, so that one more is no surprise.

    >>> lone_edges_are_common(table("ann,bob / cy,di / ed,flo"))
    True
    """
    below, uses = table.rows[1:], _ends_below(table)
    lone = sum(all(uses[v] == 1 for v in row.fields[:2]) for row in below if row.fields[1:])
    return 4 * lone >= len(below)
