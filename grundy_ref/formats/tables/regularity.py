"""Whether a table is a list of edges at all: each column must have one role from top to bottom."""

import re
from collections import Counter

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import excerpt, is_count, is_number
from grundy_ref.formats.tables.bare_labels import (
    ATTACHING_MARK,
    are_bare_labels,
    some_label_is_a_list,
)
from grundy_ref.formats.tables.cells import MISSING, Kind, is_label, kind_of
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.table import ARROWS, SPACES, Row, Table, cell, column

AN_EDGE = "an edge as two labels"


class EdgeTable:
    """A table, the two columns that are taken as its `ends`, and the `graph` that they give."""

    def __init__(self, table: Table, graph: GraphBuilder, ends: list[int] | None = None) -> None:
        self.table, self.rows, self.graph, self.ends = table, table.rows, graph, ends or [0, 1]
        self.left, self.right = (set(column(table.rows, j)) for j in self.ends)
        self.widths = Counter(len(row.fields) for row in table.rows if len(row.fields) > 1)
        self.usual_width = max(self.widths, key=self.widths.__getitem__)


def check_regular(edges: EdgeTable) -> None:
    """Raise unless each further column is under a header, or holds weights or words of its own."""
    table, top = edges.table, edges.rows[0]
    if not named_ends(table.header):
        _check_ends(edges)
    if begins_with_counts(edges):
        raise table.unexpected(top, f"{AN_EDGE}, or counts that fit the rows below")
    for j in range(max(len(table.header), edges.ends[1] + 1), max(edges.widths)):
        if strays := stray_fields(edges, j):
            row = next(row for row in edges.rows if cell(row, j) in strays)
            raise table.unexpected(row, f"{AN_EDGE}, and here a weight or nothing", j)


def _check_ends(edges: EdgeTable) -> None:
    table, width = edges.table, edges.usual_width
    typical = next(row for row in edges.rows if len(row.fields) == width)
    if has_edges_side_by_side(edges):
        raise table.unexpected(typical, "one edge on each line")
    if is_like_a_matrix(edges):
        size = f"{len(edges.rows)} rows of {width} fields"
        cause = f"these {size} look like a matrix, but are no square adjacency matrix"
        raise table.source.error(typical.number, cause)
    if width == 4 and could_all_be_vertices(table):
        edges.graph.warn(None, "all columns may hold ends; took two, as --format edgelist does")
    if not are_bare_labels(edges.left, edges.right, edges.graph, table.separator == ARROWS):
        row, j = _oddest_end(edges)
        cause = f"expected {AN_EDGE}, but {excerpt(cell(row, j))} is several, or has more attached"
        if width > 2 and table.separator != SPACES and some_label_is_a_list(edges.graph):
            cause += "; for lists, name each column in a header, and this one 'neighbors'"
        raise table.source.error(row.number, cause, j + 1)
    if second_end_is_a_measure(edges):
        row = next(row for row in edges.rows if is_number(cell(row, edges.ends[1])))
        raise table.unexpected(row, "a label, and no coordinate or weight", edges.ends[1])


def _oddest_end(edges: EdgeTable) -> tuple[Row, int]:
    """The row and column of an end that shows best why the ends are no bare labels."""
    places = [(row, j) for row in edges.rows[:1000] for j in edges.ends if cell(row, j)]

    def oddness(place: tuple[Row, int]) -> tuple[bool, bool, bool]:
        label = cell(*place)
        return not is_label(label), bool(ATTACHING_MARK.search(label)), " " in label

    return max(places, key=oddness)


def is_plainly_edges(edges: EdgeTable) -> bool:
    """Whether taking the first two columns of an irregular table would lose only remarks.

    >>> remarks, lists = table("a b old road / b c"), table("a b c d / b c")
    >>> [is_plainly_edges(EdgeTable(one, graph_of(one))) for one in (remarks, lists)]
    [True, False]
    """
    graph, vertices = edges.graph, edges.graph.neighbors.keys()
    other_shape = has_edges_side_by_side(edges) or is_like_a_matrix(edges)
    if graph.warnings or graph.loops or other_shape or begins_with_counts(edges):
        return False
    thirds = column(edges.rows, 2)
    weighted = len(thirds) == len(edges.rows) and all(map(is_number, thirds))
    dropped = {x for row in edges.rows for x in row.fields[3 if weighted else 2 :]}
    loses_vertices = any(word in vertices for x in dropped for word in [x, *re.findall(r"\w+", x)])
    kind = kind_of(set(vertices))
    # Among numbered vertices, any whole number may be a neighbor without a row.
    loses_vertices |= kind == Kind.WHOLE and any(map(is_count, dropped))
    one_kind = kind in (Kind.WORD, Kind.WHOLE)
    linked = not edges.left.isdisjoint(edges.right) and not graph.isolated_edges()
    bare = are_bare_labels(edges.left, edges.right, graph, edges.table.separator == ARROWS)
    return one_kind and linked and bare and not loses_vertices


# The table as a whole.


def has_edges_side_by_side(edges: EdgeTable) -> bool:
    """Whether a line seems to hold several edges.

    >>> has_edges_side_by_side(edges_of("0 1  0 3  1 2"))
    True
    """
    long_and_flat = edges.usual_width > 4 and could_all_be_vertices(edges.table)
    return long_and_flat or (edges.usual_width > 2 and has_an_edge_in_each_field(edges.table))


def is_like_a_matrix(edges: EdgeTable) -> bool:
    """Whether the columns are all alike, so that none holds ends.

    >>> is_like_a_matrix(edges_of("0 1 0 / 1 0 1 / 0 1 0 / 1 1 0"))
    True
    """
    width = edges.usual_width
    if width > 4 and is_short_with_zeros(edges):
        return True
    if width > 3 and (has_few_values(edges) or header_repeats_first_column(edges.table)):
        return True
    return width > 2 and has_only_bits(edges)


def _is_about_square(edges: EdgeTable) -> bool:
    return 2 < len(edges.rows) <= edges.usual_width + 2


def is_short_with_zeros(edges: EdgeTable) -> bool:
    """Whether the table is about square, and most rows have a zero or a gap.

    >>> is_short_with_zeros(edges_of("a 0 5 7 2 / b 5 0 3 1 / c 7 3 0 4"))
    True
    """
    if not _is_about_square(edges):
        return False
    with_zero = sum(any(not x.strip("0.") for x in row.fields[1:]) for row in edges.rows)
    return 2 * with_zero > len(edges.rows)


def has_few_values(edges: EdgeTable) -> bool:
    """Whether the table is about square, and as edges it would be loops on a few vertices.

    >>> has_few_values(edges_of("0 2 2 0 / 2 2 0 1 / 1 0 2 2"))
    True
    """
    return _is_about_square(edges) and bool(edges.graph.loops) and len(edges.graph.neighbors) <= 4


def has_only_bits(edges: EdgeTable) -> bool:
    """Whether all is 0, 1 or -1, but perhaps for the labels of the rows.

    >>> has_only_bits(edges_of("a 1 0 0 / b 1 1 0 / c 0 1 1"))
    True
    """
    rows, wide = edges.rows, edges.usual_width > 3
    columns = range(1 if wide else 0, edges.usual_width)
    bits = all({"0", "1", "-1"} >= set(column(rows, j)) for j in columns)
    return bits and len(rows) > 2 and (wide or len(rows) == 3 or bool(edges.graph.loops))


def header_repeats_first_column(table: Table) -> bool:
    """Whether most rows begin with the name of a column.

    >>> header_repeats_first_column(body(",a,b,c / a,0,1,2 / b,1,0,3"))
    True
    """
    return 2 * len(set(table.header) & set(column(table.rows, 0))) > len(table.rows)


def has_an_edge_in_each_field(table: Table) -> bool:
    """Whether the first row is several edges.

    >>> has_an_edge_in_each_field(table("1-2, 2-3, 3-4"))
    True
    """
    return all(re.fullmatch(r"\w+(-+>?|~)\w+", x) for x in table.rows[0].fields)


def could_all_be_vertices(table: Table) -> bool:
    """Whether one or two rows hold only what could be vertices: no weight stands out among them.

    >>> could_all_be_vertices(table("0 1 2 0 / 1 2 3 2"))
    True
    >>> could_all_be_vertices(table("1 2 5 100 / 2 3 0 200"))
    False
    """
    if len(table.rows) > 2 or table.header:
        return False
    fields = {x for row in table.rows for x in row.fields}
    too_large = all(map(is_count, fields)) and max(map(int, fields)) > len(fields) ** 2
    return not too_large and len({kind_of({x}) for x in fields}) == 1


def begins_with_counts(edges: EdgeTable) -> bool:
    """Whether the first row has a width of its own, and the number of rows or of vertices.

    >>> begins_with_counts(edges_of("9 9 3 / 1 2 / 2 3 / 3 4"))
    True
    """
    top = edges.rows[0].fields
    own_width = len(top) != edges.usual_width and edges.widths[len(top)] < 2
    lone_vertex = len(top) == 1 and max(edges.widths) == 2
    if not own_width or lone_vertex or len(edges.rows) <= 2 or not all(map(is_count, top)):
        return False
    return str(len(edges.rows) - 1) in top or str(len(edges.graph.neighbors)) in top


# The columns.


def second_end_is_a_measure(edges: EdgeTable) -> bool:
    """Whether the second column has coordinates: fractions, or numbers among edges between names.

    >>> second_end_is_a_measure(edges_of("a 0 0 / b 10 0 / c 10 10 / a b / b c"))
    True
    """
    left, right = edges.left, edges.right
    if max(edges.widths) <= 2 or (edges.usual_width <= 3 and kind_of(left) == Kind.FRACTION):
        return False
    between_names = len(edges.widths) > 1 and bool(left & right) and kind_of(left) == Kind.WORD
    numbers = set(filter(is_number, right))
    measures = numbers if between_names else {x for x in numbers if kind_of({x}) == Kind.FRACTION}
    return len(measures) > 1 and measures.isdisjoint(left)


def stray_fields(edges: EdgeTable, j: int) -> set[str]:
    """The fields of column j, which has no name, that are neither weights nor attributes.

    >>> stray_fields(edges_of("a b red / b c blue"), 2)
    set()
    >>> stray_fields(edges_of("a b / b New York"), 2)
    {'York'}
    """
    fields = set(column(edges.rows, j))
    words = {x for x in fields - MISSING - {"{}"} if not is_number(x)}
    if is_in_most_rows(edges, j):
        return set() if are_attributes(edges, j, words) else words
    first_unnamed = max(len(edges.table.header), edges.ends[1] + 1)
    return words if j == first_unnamed else fields  # only a weight may be left out


def is_in_most_rows(edges: EdgeTable, j: int) -> bool:
    """Whether j is a column of its own. Between spaces it must be in all rows, since a word in
    some may be the rest of a label.

    >>> is_in_most_rows(edges_of("a,b,old / b,c,new / c,d"), 2)
    True
    """
    return j < edges.usual_width and (edges.table.separator != SPACES or len(edges.widths) == 1)


def are_attributes(edges: EdgeTable, j: int, words: set[str]) -> bool:
    """Whether the `words` of column j are mostly no vertices, and no part of a sentence.

    >>> are_attributes(edges_of("a,b,c / b,c,a"), 2, {"a", "c"})
    False
    """
    if edges.table.separator == SPACES and are_sentences(edges):
        return False
    vertices = words & edges.graph.neighbors.keys()
    if vertices:  # a column may repeat one of the row's own ends, such as the winner
        vertices &= {cell(row, j) for row in edges.rows if cell(row, j) not in row.fields[:j]}
    return 2 * len(vertices) < len(words)


def are_sentences(edges: EdgeTable) -> bool:
    """Whether all rows begin with the same two words, or go on with the same second word.

    >>> are_sentences(edges_of("a is next to b / b is next to c"))
    True
    """
    same_start = edges.graph.edges < min(2, len(edges.rows))
    return same_start or (len(edges.right) == 1 and edges.usual_width > 3)
