"""Which two columns of an edge table hold the ends of the edges.

A header may say so. Otherwise three columns can be `u v weight`, `index u v` or `u relation v`,
and the ends are the two that share their labels.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from grundy_ref.formats.source import is_count
from grundy_ref.formats.tables.cells import MISSING, Kind, kind_of
from grundy_ref.formats.tables.headers import named_ends, numbered_ends, usual_ends
from grundy_ref.formats.tables.table import SPACES, Confidence, Row, Table, column, is_index, widths

NO_END = re.compile(r"|unnamed: 0|index|idx|row|#|no\.?|nr\.?|edge[ _]?(id)?|weight|cost|distance")
EDGE_TAGS = {"e", "E", "edge"}


class Ends(NamedTuple):
    """Two columns that may hold the ends, and the format that takes them."""

    format: str
    columns: list[int]
    confidence: Confidence


def end_columns(table: Table) -> list[Ends]:
    """The ways to find the ends; the likeliest first.

    >>> [(one.format, one.columns) for one in end_columns(table("a to x / b to y"))]
    [('sif', [0, 2]), ('edgelist', [0, 1])]
    """
    free = candidate_columns(table)
    plain = Ends(table.asked or "edgelist", free[:2] if len(free) > 1 else [0, 1], Confidence.PLAIN)
    if len(free) < 3 or table.asked in ("edgelist", "indexed") or not columns_can_tell(table):
        return [plain]
    left, middle, right = free[:3]
    first, second, third = (set(column(table.rows, j)) - MISSING for j in free[:3])
    indexed = related = None
    if kind_of(first) == kind_of(second) == kind_of(third) == Kind.WHOLE:
        if left == 0 and is_index(table.rows):
            indexed = confidence_in_numbered_edges(table.rows)
    elif kind_of(first) != kind_of(second) or first.isdisjoint(second):
        indexed = confidence_in_split(with_index_first(table, free))
        related = confidence_in_split(with_relation_between(table, free))
    choices = [Ends("indexed", [middle, right], indexed)] if indexed else []
    choices += [Ends("sif", [left, right], related)] if related else []
    return sorted([*choices, plain], key=lambda one: one.confidence, reverse=True)


def candidate_columns(table: Table) -> list[int]:
    """The two columns that the header names as ends, or all that it names as nothing else.

    >>> candidate_columns(body("Nr,x,y / 1,5,6 / 2,6,7"))
    [1, 2]
    """
    header = table.header
    others = [j for j, name in enumerate(header) if NO_END.fullmatch(name.lower())]
    columns = range(1 if table.asked == "indexed" else 0, max(widths(table.rows)))
    usual = usual_ends(header) if table.asked in (None, "headed") else []
    named = named_ends(header) or numbered_ends(header) or usual
    return named or [j for j in columns if j not in others]


def columns_can_tell(table: Table) -> bool:
    """One row of words shows no pattern, and networkx's attributes always follow the ends.

    >>> columns_can_tell(table("A B red")), columns_can_tell(table("a b {} / b c {}"))
    (False, False)
    """
    first = table.rows[0].fields
    return (len(table.rows) > 1 or is_count(first[0])) and "{}" not in first


# Three columns that are not all whole numbers.


class Split(NamedTuple):
    """Three columns as the two ends and a spare one, which is an index or a relation."""

    spare: set[str]
    sources: set[str]
    targets: set[str]
    spare_fits_its_role: bool  # an index has a value for each row, and a relation only a few
    may_be_a_tag: bool  # the spare column may be a fixed keyword, such as `e` or `to`


def with_index_first(table: Table, columns: Sequence[int] = (0, 1, 2)) -> Split:
    """The columns as `index u v`."""
    index, sources, targets = (set(column(table.rows, j)) for j in columns[:3])
    all_differ = len(index) == len(table.rows)
    numbered = all(value[-1].isdigit() for value in index)
    serial = all_differ and (numbered or bool(table.header and sources & targets))
    # If `e` were the center of a star, no leaf would be repeated.
    tagged = index <= EDGE_TAGS and len(sources) < len(table.rows)
    return Split(index, sources, targets, serial, tagged)


def with_relation_between(table: Table, columns: Sequence[int] = (0, 1, 2)) -> Split:
    """The columns as `u relation v`."""
    sources, relations, targets = (set(column(table.rows, j)) for j in columns[:3])
    few = len(relations) < len(targets)
    return Split(relations, sources, targets, few, table.separator == SPACES)


def confidence_in_split(split: Split) -> Confidence | None:
    """How likely the spare column holds no ends.

    >>> confidence_in_split(with_relation_between(table("a pp b / b pp c"))).name
    'SURE'
    >>> confidence_in_split(with_index_first(table("e1,a,x / e2,b,y"))).name
    'POSSIBLE'
    """
    if not ends_are_alike(split):
        return None
    linked = not split.sources.isdisjoint(split.targets)
    constant = len(split.spare) == 1
    weights = kind_of(split.spare) == Kind.FRACTION
    # Numbers are shared by chance, as between a vertex and a weight; names are not.
    names = kind_of(split.sources) == Kind.WORD
    if linked and (constant or weights or split.spare_fits_its_role):
        beyond_chance = constant or names or len(split.spare) >= len(split.sources)
        return Confidence.SURE if beyond_chance else Confidence.POSSIBLE
    if weights or spare_is_a_tag(split) or (linked and names):
        return Confidence.LIKELY
    return Confidence.POSSIBLE if linked or spare_could_be_no_end(split) else None


def ends_are_alike(split: Split) -> bool:
    """Whether both ends are names or both whole numbers, and the spare column is of one kind.

    >>> ends_are_alike(with_index_first(table("a b 5 / c d 7")))
    False
    """
    kind = kind_of(split.sources)
    alike = kind == kind_of(split.targets) and kind in (Kind.WORD, Kind.WHOLE)
    return alike and kind_of(split.spare) != Kind.OTHER


def spare_is_a_tag(split: Split) -> bool:
    """Whether the spare column is one word, and the targets too many for an attribute's values.

    >>> spare_is_a_tag(with_relation_between(table("a to x / b to y")))
    True
    """
    unlike_ends = kind_of(split.spare) != kind_of(split.sources)
    many_targets = len(split.targets) >= len(split.sources)
    return len(split.spare) == 1 and split.may_be_a_tag and (unlike_ends or many_targets)


def spare_could_be_no_end(split: Split) -> bool:
    """Whether the spare column is like an index or a relation, though the others share no label.

    >>> spare_could_be_no_end(with_index_first(table("1,a,x / 2,b,y")))
    True
    """
    kind = kind_of(split.spare)
    odd_constant = len(split.spare) == 1 and kind != kind_of(split.sources)
    looks_the_part = split.spare_fits_its_role or odd_constant
    return looks_the_part and (kind == Kind.WORD or len(split.spare) >= len(split.targets))


# Three columns of whole numbers, of which the first counts up: `index u v`, or `u v weight`?


def triples(rows: list[Row]) -> list[tuple[int, ...]]:
    """The first three numbers of each row that has them."""
    full = (row.fields[:3] for row in rows if len(row.fields) >= 3)
    return [tuple(map(int, fields)) for fields in full if all(map(is_count, fields))]


def confidence_in_numbered_edges(rows: list[Row]) -> Confidence | None:
    """How likely the first column is an index, and not a vertex with one edge on each row.

    >>> confidence_in_numbered_edges(table("0 0 1 / 1 0 2").rows).name  # else `0 0` is a loop
    'LIKELY'
    >>> confidence_in_numbered_edges(table("0 2 3 / 1 3 4 / 2 4 5").rows).name
    'POSSIBLE'
    """
    numbers = triples(rows)
    if any(index == u for index, u, _ in numbers):
        return Confidence.LIKELY
    if any(u == v for _, u, v in numbers) or is_weighted_path(numbers) or is_weighted_tree(numbers):
        return None
    repeats_an_edge = len({frozenset(row[:2]) for row in numbers}) < len(numbers)
    outgrows_labels = len(numbers) > max(max(row[1:]) for row in numbers)
    return Confidence.LIKELY if repeats_an_edge or outgrows_labels else Confidence.POSSIBLE


def is_weighted_path(numbers: list[tuple[int, ...]]) -> bool:
    """Whether each vertex is joined to the next; the last row may close a cycle.

    >>> is_weighted_path(triples(table("1 2 5 / 2 3 1 / 3 1 2").rows))
    True
    """
    return all(v == u + 1 for u, v, _ in numbers[:-1])


def is_weighted_tree(numbers: list[tuple[int, ...]]) -> bool:
    """Whether each vertex has an earlier parent, and some third number can be no later vertex.

    >>> is_weighted_tree(triples(table("1 0 20 / 2 0 3 / 3 1 7").rows))
    True
    """
    parents = all(parent < v for v, parent, _ in numbers)
    return parents and any(not parent < third <= len(numbers) + 2 for _, parent, third in numbers)
