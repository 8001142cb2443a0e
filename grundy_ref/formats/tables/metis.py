"""Adjacency lists by line number: line i has the neighbors of vertex i, as in METIS below `n m`.

What tells them from other rows of numbers is that each edge stands at both its ends.
"""

from bisect import bisect
from collections.abc import Iterator

from grundy_ref.core.graph import MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.source import Source, is_count
from grundy_ref.formats.tables.table import Confidence, Reading, Row, Table, column, widths

Lists = dict[int, list[str]]  # by their place, from 0


def metis(table: Table) -> Iterator[Reading]:
    """The lists may also stand below a bare `n` or below nothing, and number the vertices from 0.

    >>> list(metis(table("3 2 / 2 / 1 3 / 2")))
    [<metis, SURE: 1-2 2-3>]
    """
    if len(table.rows) > MAX_VERTICES + 1 and not table.asked:
        return
    table = _without_periods(table)
    for row in table.rows:
        for j, field in enumerate(row.fields):
            if not is_count(field):
                raise table.unexpected(row, "a whole number", j)
    if reading := _below_counts(table) or _without_counts(table):
        yield reading
    elif table.asked or is_nearly_metis(table):
        want = "counts above lists with each edge at both its ends"
        raise table.unexpected(table.rows[0], want, fatal=True)


def _without_periods(table: Table) -> Table:
    """Each list may end in a period."""
    if len(table.rows) < 3 or not all(row.text.endswith(".") for row in table.rows[1:]):
        return table
    rows = [row._replace(fields=" ".join(row.fields).rstrip(".").split()) for row in table.rows]
    return table._replace(rows=[row for row in rows if row.fields] or table.rows)


def _counts(table: Table) -> tuple[int, int]:
    """n, and m or 0."""
    n, m, *_ = [*map(int, table.rows[0].fields), 0]
    return n, m


def _below_counts(table: Table) -> Reading | None:
    rows, (n, m) = table.rows[1:], _counts(table)
    if not (rows or table.asked):
        return None
    places = _places_below_counts(table)
    for neighbors in _slices_of_neighbors(table):
        lists = {i: row.fields[neighbors] for i, row in places.items()}
        if builder := symmetric_lists(table.source, n, lists):
            builder.check_count(m or builder.edges, builder.edges)
            signs = [not builder.warnings, len(rows) == n, len(rows) > 4]  # against chance
            if any(signs) or table.asked:
                return Reading(
                    "metis", builder, Confidence.SURE if sum(signs) > 1 else Confidence.LIKELY
                )
    if list_each_edge_once_before_zero(table):
        builder = numbered_builder(table.source, None, n)
        for v, row in enumerate(rows, 1):
            builder.add_star(row.number, [v, *map(int, row.fields[:-1])])
        builder.check_count(m or builder.edges, builder.edges)
        return Reading("metis", builder, Confidence.LIKELY)
    return None


def _without_counts(table: Table) -> Reading | None:
    places = _by_line(table, table.rows[0].number, table.rows)
    stop = -1 if end_in_zero(table.rows) and len(widths(table.rows)) > 1 else None
    lists = {i: row.fields[:stop] for i, row in places.items()}
    builder = symmetric_lists(table.source, max(lists) + 1, lists) if len(lists) > 2 else None
    if builder is None:
        return None
    could_be_edges = widths(table.rows) == {2}
    return Reading("metis", builder, Confidence.POSSIBLE if could_be_edges else Confidence.SURE)


def _slices_of_neighbors(table: Table) -> list[slice]:
    """Where in a row the neighbors may stand, as the header `n m flags weights` says."""
    header, rows = table.rows[0].fields, table.rows[1:]
    n, _, flags, weights = [*map(int, header), 0, 0, 0][:4]
    has_size, has_weights, has_edge_weights = (digit == "1" for digit in f"{flags:03}"[:3])
    if not set(str(flags)) <= {"0", "1"} or len(header) > (4 if has_weights else 3):
        return []
    skipped = (1 if has_size else 0) + (max(1, weights) if has_weights else 0)
    step = 2 if has_edge_weights else 1
    slices = [slice(skipped, None, step)]
    if len(rows) == n > 2 and begin_with_their_length(rows):
        slices.append(slice(1, None, step))
    if len(rows) == n > 1 and len(header) <= 2 and widths(table.rows) != {2} and end_in_zero(rows):
        slices.append(slice(-1))
    return slices


def begin_with_their_length(rows: list[Row]) -> bool:
    """Whether each row begins with the number of neighbors.

    >>> begin_with_their_length(table("1 2 / 2 1 3 / 1 2").rows)
    True
    """
    return all(int(row.fields[0]) == len(row.fields) - 1 for row in rows)


def end_in_zero(rows: list[Row]) -> bool:
    """Whether a 0 closes each row, and stands nowhere else.

    >>> end_in_zero(table("2 3 0 / 1 0 / 1 0 / 0").rows)
    True
    """
    return all(row.fields[-1] == "0" and "0" not in row.fields[:-1] for row in rows)


def list_each_edge_once_before_zero(table: Table) -> bool:
    """Whether n lists end in 0, and each has only later vertices.

    >>> list_each_edge_once_before_zero(table("3 / 2 3 0 / 3 0 / 0"))
    True
    """
    rows, (n, _) = table.rows[1:], _counts(table)
    if len(table.rows[0].fields) > 2 or not len(rows) == n > 2 or not end_in_zero(rows):
        return False
    return all(u < int(v) <= n for u, row in enumerate(rows, 1) for v in row.fields[:-1])


def is_nearly_metis(table: Table) -> bool:
    """Whether the counts about fit ragged lists, so that only a slip spoils their symmetry.

    >>> is_nearly_metis(table("4 6 / 2 3 4 / 1 3 4 / 1 2 4 / 1 2"))
    True
    """
    rows, (n, m) = table.rows[1:], _counts(table)
    if len(table.rows[0].fields) != 2 or n <= 3 or len(widths(rows)) <= 1:
        return False
    listed = [int(v) for row in rows for v in row.fields]
    n_fits = n - 2 <= max(_places_below_counts(table)) < n and max(listed) <= n
    m_fits = abs(len(listed) - 2 * m) <= 2 or len(listed) == m
    could_begin_with_owners = len(set(column(rows, 0))) == len(rows)
    return n_fits and m_fits and not could_begin_with_owners


def _places_below_counts(table: Table) -> dict[int, Row]:
    first, *rows = table.rows
    if len(rows) == int(first.fields[0]):  # no list is empty, so empty lines mean nothing
        return dict(enumerate(rows))
    return _by_line(table, first.number + 1, rows)


def _by_line(table: Table, start: int, rows: list[Row]) -> dict[int, Row]:
    """The rows by their position from 0, where an empty line counts and a comment does not."""
    comments = [number for number, _ in table.comments if number >= start]
    return {row.number - start - bisect(comments, row.number): row for row in rows}


def symmetric_lists(source: Source, n: int, lists: Lists) -> GraphBuilder | None:
    """The graph on `n` vertices, if `lists[i]` has the neighbors of vertex i + 1, or of i.

    Each edge must stand once at each of its ends. `source` is named in the errors.
    """
    if len(lists) > MAX_VERTICES or not all(is_count(v) for x in lists.values() for v in x):
        return None
    neighbors = {i: set(map(int, listed)) for i, listed in lists.items()}
    if max(lists, default=0) >= n or any(len(neighbors[i]) < len(lists[i]) for i in lists):
        return None
    for base in 1, 0:
        arcs = ((i, v - base) for i in lists for v in neighbors[i])
        if all(i != j and i + base in neighbors.get(j, ()) for i, j in arcs):
            builder = numbered_builder(source, None, n, base)
            for i, others in neighbors.items():
                builder.add_star(None, [i + base, *others])
            return builder
    return None
