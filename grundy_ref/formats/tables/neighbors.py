"""From the rows of an adjacency list to bare lists: a vertex, and then each neighbor in a field.

The vertex that a list begins with is its *owner*.
"""

import re
from itertools import product

from grundy_ref.formats.source import is_count
from grundy_ref.formats.tables.headers import NEIGHBORS
from grundy_ref.formats.tables.table import COLON, SAMPLE, Row, Table, cell, column

# What may stand between the neighbors in a cell.
PUNCTUATION = r"[\t,;|]"
CONJUNCTIONS = r"[\t,;|/&]|\sand\s"
ANY_SPACE = r"[\s,;|]|\.$"  # only for labels without spaces
NO_NEIGHBOR = re.compile(r"(?i)[-–—]*|\(?none\)?|n/a")
END_OF_LIST = {"#", "-1", "-999", "0", "NULL", "None", "null", "nil"}


def share_with_a_list(lists: list[Row]) -> float:
    """The share of the listed neighbors that own a list.

    >>> share_with_a_list(table("a b c / b a d").rows)
    0.5
    """
    owners, listed = set(column(lists, 0)), [v for row in lists for v in row.fields[1:]]
    return sum(v in owners for v in listed) / max(1, len(listed))


def are_symmetric(lists: list[Row]) -> bool:
    """Whether there is an edge, and the first few stand at both their ends.

    >>> are_symmetric(table("a b c / b a / c a").rows), are_symmetric(table("a b c / b / c").rows)
    (True, False)
    """
    listed = {row.fields[0]: row.fields[1:] for row in lists}
    arcs = [(u, v) for u in list(listed)[:SAMPLE] for v in listed[u][:SAMPLE]]
    return bool(arcs) and all(u in listed.get(v, ()) for u, v in arcs)


# Several neighbors in one cell.


def split_cells(table: Table) -> list[Row] | None:
    """The lists, split in the way that gives most neighbors a list; None if the rows are best.

    >>> [row.fields for row in split_cells(table("a,b;c / b,a / c,a"))]
    [['a', 'b', 'c'], ['b', 'a'], ['c', 'a']]
    """
    named, by_colon = bool(_neighbor_columns(table)), table.separator == COLON
    unannounced = not by_colon and not table.asked
    one_cell = named or not unannounced or all(len(row.fields) <= 2 for row in table.rows)
    ways = [PUNCTUATION, CONJUNCTIONS, ANY_SPACE]
    if not (unannounced or labels_may_have_spaces(table)):
        ways.reverse()

    best, best_closure = None, -1.0 if named or by_colon else share_with_a_list(table.rows)
    for gaps, layout in product(ways, _layouts(table)):
        if best_closure == 1:
            break
        lists = _split_at(gaps, layout, keep_owner=by_colon or gaps != ANY_SPACE)
        share = share_with_a_list(lists)
        convincing = share > 0.5 or gaps == PUNCTUATION or not unannounced
        if share > best_closure and convincing and (one_cell or are_symmetric(lists)):
            best, best_closure = lists, share
    return best


def labels_may_have_spaces(table: Table) -> bool:
    """Whether an owner has two words, or the neighbors have commas between them.

    >>> labels_may_have_spaces(table("Oak: Red Elm, Ash")), labels_may_have_spaces(table("a: b c"))
    (True, False)
    """
    return any(re.search(r"^\w+ \w.*:|\w\W*[,;]\W*\w", row.text) for row in table.rows[:SAMPLE])


def _neighbor_columns(table: Table) -> list[int]:
    return [j for j, name in enumerate(table.header) if j and NEIGHBORS.search(name)]


def _layouts(table: Table) -> list[list[Row]]:
    """The ways to find the owner and its cells: among other columns, or behind a caption."""
    layouts, named = [table.rows], _neighbor_columns(table)
    if len(named) == 1 and len(table.header) > 2:  # the owner is in a column before the neighbors
        layouts = [
            [row._replace(fields=[cell(row, j), cell(row, named[0])]) for row in table.rows]
            for j in reversed(range(named[0]))
        ]
    if re.match(r"(?i)(vertex|node) ", table.rows[-1].text):  # Vertex a: b c
        layouts.append([_without_caption(row) for row in layouts[0]])
    return layouts


def _without_caption(row: Row) -> Row:
    return row._replace(fields=[row.fields[0].partition(" ")[2], *row.fields[1:]])


def _split_at(gaps: str, rows: list[Row], keep_owner: bool) -> list[Row]:
    lists = []
    for number, text, fields in rows:
        if keep_owner:
            owner, parts = fields[0], re.split(gaps, "\t".join(fields[1:]))
        else:
            owner, *parts = re.split(gaps, "\t".join(fields))
        labels = (part.strip().strip(" '\"[]{}") for part in parts)
        lists.append(
            Row(number, text, [owner, *(v for v in labels if not NO_NEIGHBOR.fullmatch(v))])
        )
    return _without_periods(lists) if end_in_periods(lists) else lists


# What stands above, before and behind the lists.


def end_in_periods(lists: list[Row]) -> bool:
    """Whether a period closes each list, and is no part of its last label. A semicolon will do
    for all lists but the last.

    >>> end_in_periods(table("Oak,Elm,Ash. / Elm,Oak. / Ash,Oak.").rows)
    True
    >>> end_in_periods(table("Oak Inc.,Elm Inc. / Elm Inc.,Oak Inc.").rows)
    False
    """
    filled = [row for row in lists if len(row.fields) > 1]
    if not all(row.fields[-1].endswith(".") or row.text.endswith(";") for row in filled):
        return False
    lasts = [row.fields[-1] for row in filled if row.fields[-1].endswith(".")]
    others = {v for row in lists for v in row.fields[:-1] or row.fields}
    known_without_it = any(v[:-1] in others for v in lasts)
    inner = [v for row in filled for v in row.fields[1:-1]]
    only_at_the_end = len(lasts) == len(filled) and inner and not any(v[-1] == "." for v in inner)
    return bool(known_without_it or only_at_the_end)


def _without_periods(lists: list[Row]) -> list[Row]:
    inner = {v for row in lists for v in row.fields[:-1]}  # these keep theirs, as `Jr.` does
    bare = []
    for row in lists:
        *fields, last = row.fields
        last = last if last in inner else last.removesuffix(".").rstrip()
        is_vertex = not fields or not NO_NEIGHBOR.fullmatch(last)
        bare.append(row._replace(fields=[*fields, last] if is_vertex else fields))
    return bare


def without_heading(table: Table, lists: list[Row], were_split: bool) -> list[Row]:
    """The `lists` below their count, or below a header whose words are no vertices."""
    if len(lists) < 3:
        return lists
    above_cells = were_split and not table.header and begin_with_two_new_words(lists)
    heading = begin_with_their_count(lists, table.asked) or begin_with_a_header(lists)
    return (
        lists[1:]
        if above_cells or (heading and share_with_a_list(bare_lists(lists[1:])) == 1)
        else lists
    )


def begin_with_their_count(lists: list[Row], asked: str | None = None) -> bool:
    """Whether the first row counts the others, and is not needed as the list of that vertex.

    >>> begin_with_their_count(table("3 / 1 2 3 / 2 1 / 3 1").rows)
    True
    """
    first, owners = lists[0].fields, set(column(lists[1:], 0))
    counts = first[0] == str(len(lists) - 1) and len(first) <= 2
    return counts and (first[0] in owners or ("0" in owners and not asked))


def _could_be_header(lists: list[Row]) -> bool:
    """Whether the first row has several words, none of which owns another list."""
    first = lists[0].fields
    return len(first) > 1 and not is_count(first[0]) and set(column(lists[1:], 0)).isdisjoint(first)


def begin_with_a_header(lists: list[Row]) -> bool:
    """Whether no word of the first row owns a list, while all other edges stand at both ends.

    >>> begin_with_a_header(table("Room,Doors / a,b / b,a").rows)
    True
    """
    return _could_be_header(lists) and are_symmetric(lists[1:])


def begin_with_two_new_words(lists: list[Row]) -> bool:
    """Whether the first row is two words that stand nowhere else.

    >>> begin_with_two_new_words(table("Course,Conflicts / art,law,math / law,math").rows)
    True
    """
    first = lists[0].fields
    if len(first) != 2 or len(first[0]) < 2 or not _could_be_header(lists):
        return False
    return all(set(first).isdisjoint(row.fields) for row in lists[1:])


def bare_lists(lists: list[Row]) -> list[Row]:
    """The `lists` without the mark that ends each, or the number of neighbors that begins each."""
    if end_in_a_mark(lists):
        return [row._replace(fields=row.fields[:-1]) for row in lists]
    if begin_with_degrees(lists):
        return _without_degrees(lists)
    return lists


def end_in_a_mark(lists: list[Row]) -> bool:
    """Whether all lists end in one mark that owns no list. A 0 could also be a vertex that all are
    joined to, so the lists must be mutual without it, or complete and rising.

    >>> end_in_a_mark(table("1 2 3 0 / 2 3 0 / 3 0").rows), end_in_a_mark(table("1 0 / 2 1 0").rows)
    (True, False)
    """
    marks = {row.fields[-1] for row in lists}
    if len(marks) != 1 or not marks <= END_OF_LIST.difference(column(lists, 0)):
        return False
    if marks != {"0"}:
        return True
    bare = [row._replace(fields=row.fields[:-1]) for row in lists]
    return are_symmetric(bare) or (share_with_a_list(bare) == 1 and all(map(_is_rising, bare)))


def _is_rising(row: Row) -> bool:
    return all(map(is_count, row.fields)) and row.fields == sorted(row.fields, key=int)


def begin_with_degrees(lists: list[Row]) -> bool:
    """Whether the field behind each owner counts the neighbors that follow.

    >>> begin_with_degrees(table("0 2 1 2 / 1 1 0 / 2 1 0").rows)
    True
    """
    if len(lists) <= 2 or not all(cell(row, 1) == str(len(row.fields) - 2) for row in lists):
        return False
    bare = _without_degrees(lists)
    beyond_chance = len(bare) >= 10 or are_symmetric(bare)
    return beyond_chance and share_with_a_list(bare) == 1


def _without_degrees(lists: list[Row]) -> list[Row]:
    return [row._replace(fields=[row.fields[0], *row.fields[2:]]) for row in lists]


def multiline_lists(rows: list[Row]) -> list[Row]:
    """networkx's multiline form: a vertex and its degree, then a row `neighbor {}` for each.

    >>> [row.fields for row in multiline_lists(table("a 2 / b {} / c {} / b 0").rows)]
    [['a', 'b', 'c'], ['b']]
    """
    lists: list[Row] = []
    degrees = []
    for row in rows:
        if lists and cell(row, 1).startswith("{"):
            lists[-1].fields.append(row.fields[0])
        elif len(row.fields) == 2 and is_count(row.fields[1]):
            lists.append(row._replace(fields=row.fields[:1]))
            degrees.append(int(row.fields[1]))
        else:
            return []
    return lists if degrees == [len(row.fields) - 1 for row in lists] else []
