"""Counts above the edges: `n m`, `m n`, `n n m`, `n` or `m`, and vertices numbered from 0 or 1."""

from collections.abc import Iterator

from grundy_ref.core.graph import MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.source import is_count, is_number
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.table import SPACES, Confidence, Reading, Row, Table

BEYOND_CHANCE = 50  # an edge list of this length hardly begins with its own counts


class Counted:
    """A table as its `counts` and the `edges` below; `n` and `m` are what the counts stand for."""

    def __init__(self, table: Table) -> None:
        fields, rows = _top_and_rest(table)
        self.table, self.counts = table, list(map(int, fields))
        self.rows = _one_edge_on_each(rows, self.counts[-1])
        self.edges = _edges(table, self.rows, self.counts)
        self.used = {v for edge in self.edges for v in edge}
        self.first_vertex = 0 if 0 in self.used else 1
        self.n, self.m = self.counts[0], self.counts[:2][-1]
        if len(self.counts) == 3 and self.n == self.m != len(self.edges):  # rows, columns, entries
            self.m = self.counts[2]
        if len(self.used) == self.m < self.n == len(self.edges):
            self.n, self.m = self.m, self.n


def counts_and_edges(table: Table) -> Iterator[Reading]:
    """Vertices that the count includes, but no edge has, are isolated.

    >>> list(counts_and_edges(table("4 4 2 / 2 1 / 3 2")))
    [<counted, SURE: 1-2 2-3 4>]
    """
    if not may_begin_with_counts(table):
        return
    counted, top = Counted(table), table.rows[0]
    confidence = confidence_in_counts(counted)
    if counts_only_edges(counted) or has_a_numbering_of_its_own(counted):
        builder = GraphBuilder(table.source, sorted(counted.used))
        confidence = Confidence.SURE if counted.m >= BEYOND_CHANCE else Confidence.LIKELY
    elif _exceeds_n(counted):
        numbers = f"{counted.first_vertex} to {max(counted.used)}"
        raise table.unexpected(top, f"a count of the vertices {numbers}")
    elif confidence or table.asked:
        builder = numbered_builder(table.source, top.number, counted.n, counted.first_vertex)
    else:
        return
    for row, edge in zip(counted.rows, counted.edges, strict=True):
        builder.add_edge(row.number, *edge)
    if len(counted.counts) > 1:
        builder.check_count(counted.m, len(counted.edges))
    yield Reading("counted", builder, confidence or Confidence.POSSIBLE)


def may_begin_with_counts(table: Table) -> bool:
    """Whether up to three whole numbers come first, and no header calls them an edge.

    >>> may_begin_with_counts(body("3 2 / 1 2")), may_begin_with_counts(body("from to / 3 2 / 1 2"))
    (True, False)
    """
    fields, _ = _top_and_rest(table)
    headed = named_ends(table.header) or (table.header and table.separator != SPACES)
    return len(fields) <= 3 and all(map(is_count, fields)) and not headed


def _top_and_rest(table: Table) -> tuple[list[str], list[Row]]:
    """The counts may stand on one line, or on two."""
    first, *rows = table.rows
    if len(first.fields) == 1 and rows and len(rows[0].fields) == 1:
        return first.fields + rows[0].fields, rows[1:]
    return first.fields, rows


def _one_edge_on_each(rows: list[Row], m: int) -> list[Row]:
    """nauty's `showg -e` has several edges on a line, with two spaces between them."""
    if not rows or len(rows[0].fields) <= 3:
        return rows
    pairs = [Row(row.number, x, x.split()) for row in rows for x in row.text.split("  ")]
    return pairs if len(pairs) == m else rows


def _edges(table: Table, rows: list[Row], counts: list[int]) -> list[tuple[int, int]]:
    edges: list[tuple[int, int]] = []
    for row in rows:
        numbers = all(map(is_count, row.fields[:2])) and all(map(is_number, row.fields[2:]))
        if not (numbers and 2 <= len(row.fields) == len(rows[0].fields) <= 3):
            # Counts that fit this well are no edge, so no other shape need be tried.
            points_then_edges = "." in row.fields[0] and len(rows) == sum(counts) > 5
            all_edges_are_read = len(edges) == counts[-1] > 4
            want = "two vertices, and no coordinates" if points_then_edges else "two vertices"
            raise table.unexpected(row, want, fatal=points_then_edges or all_edges_are_read)
        edges.append((int(row.fields[0]), int(row.fields[1])))
        if max(edges[-1]) > max(counts) and len(rows) not in counts:
            raise table.unexpected(row, f"vertices up to {counts[0]}")
    return edges


def _exceeds_n(counted: Counted) -> bool:
    return max(counted.used, default=0) >= counted.n + counted.first_vertex


def counts_only_edges(counted: Counted) -> bool:
    """Whether the one count is that of the edges, and cannot be that of the vertices.

    >>> counts_only_edges(Counted(table("2 / 5 6 / 6 7")))
    True
    """
    m = len(counted.edges)
    if counted.counts != [m] or m == len(counted.used):
        return False
    return m != max(counted.used) and len(counted.rows[0].fields) == 2


def has_a_numbering_of_its_own(counted: Counted) -> bool:
    """Whether both counts are right, though the vertices have numbers beyond n.

    >>> has_a_numbering_of_its_own(Counted(table("5 4 / 10 20 / 20 30 / 30 40 / 40 50")))
    True
    """
    both_fit = counted.m == len(counted.edges) > 3 and len(counted.used) - counted.n in (0, 1)
    return both_fit and _exceeds_n(counted)


def confidence_in_counts(counted: Counted) -> Confidence | None:
    """How likely the first row holds counts, and no edge or lone vertex.

    >>> confidence_in_counts(Counted(table("4,3 / 2,1 / 1,3 / 2,4"))).name  # or a square
    'LIKELY'
    >>> confidence_in_counts(Counted(table("100 3 / 1 2 / 2 3 / 3 4"))).name
    'POSSIBLE'
    """
    n, top = counted.n, counted.table.rows[0].fields
    possible = Confidence.POSSIBLE if n <= MAX_VERTICES else None
    if len(top) == 1 and len(counted.table.rows) == len(counted.edges) + 1:  # n alone
        if n == len(counted.used) > 0:
            return Confidence.SURE
        return Confidence.LIKELY if most_vertices_have_edges(counted) else possible
    if not m_counts_the_edges(counted):
        if not could_be_miscounted(counted):
            return None
        return Confidence.LIKELY if n + 1 < counted.m <= 2 * len(counted.edges) else possible
    if can_be_no_edge(counted):
        return Confidence.SURE
    weighted_edge = len(top) == 3 and top[0] != top[1]
    if weighted_edge or not most_vertices_have_edges(counted):
        return possible
    return Confidence.SURE if would_be_an_odd_edge(counted) else Confidence.LIKELY


def most_vertices_have_edges(counted: Counted) -> bool:
    """Whether n leaves no vertex isolated, or with three edges or more at most half.

    >>> most_vertices_have_edges(Counted(table("6 2 / 6 4 / 6 5")))
    False
    """
    used = len(counted.used)
    return counted.n == used > 0 or (counted.n <= 2 * used and len(counted.edges) > 2)


def m_counts_the_edges(counted: Counted) -> bool:
    """Whether m is the number of rows, or of edges if some stand twice.

    >>> m_counts_the_edges(Counted(table("2 1 / 1 2 / 2 1")))
    True
    """
    return counted.m in (len(counted.edges), len(set(map(frozenset, counted.edges))))


def could_be_miscounted(counted: Counted) -> bool:
    """Whether the first row may be counts with a wrong m.

    Then n fits, and read as an edge the row would add a vertex that no other row has.

    >>> could_be_miscounted(Counted(table("4 6 / 1 2 / 2 3 / 3 4")))
    True
    """
    n, m, used = counted.n, counted.m, counted.used
    new_vertex = m > n + 1 or (n == len(used) and not used >= {n, m})
    return most_vertices_have_edges(counted) and new_vertex


def can_be_no_edge(counted: Counted) -> bool:
    """Whether counts that are right cannot be an edge.

    That is so if n equals m, their row has another length, or m is too large to fit by chance.

    >>> can_be_no_edge(Counted(table("3 2 / 1 2 7 / 2 3 9")))
    True
    """
    rows = counted.table.rows
    own_width = len(rows[0].fields) != len(rows[-1].fields)
    return counted.n == counted.m > 0 or own_width or counted.m >= BEYOND_CHANCE


def would_be_an_odd_edge(counted: Counted) -> bool:
    """Whether the counts, as an edge, would leave a gap in the numbers or alone be out of order.

    >>> would_be_an_odd_edge(Counted(table("4 6 / 1 2 / 1 3 / 1 4 / 2 3 / 2 4 / 3 4")))
    True
    """
    in_order = counted.edges == sorted((min(edge), max(edge)) for edge in counted.edges)
    return counted.m > counted.n + 1 or (in_order and counted.m >= 6)
