"""Counts in the first row, and below them the edges or, as in METIS, each vertex's neighbors."""

import re
from bisect import bisect
from collections.abc import Iterator
from itertools import chain

from grundy_ref.core.graph import MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.source import Source, excerpt, is_count, is_number
from grundy_ref.formats.tables.labels import (
    doubts_about_bits,
    doubts_about_labels,
    with_plain_integers,
)
from grundy_ref.formats.tables.table import SHOWG, Misfit, Reading, Row, Table

BORNE_OUT = 30  # so many rows do not fit their counts by chance
METIS_HEAD = re.compile(
    r"(?P<n>\d{1,9})( (?P<m>\d{1,9})( (?P<code>[01]{1,3})( (?P<weights>\d))?)?)?"
)


def counted(table: Table, is_named: bool) -> Reading:
    """`n m`, `m n`, `n n m`, `n` or `m`, and then the edges."""
    head, *rows = table.rows
    if rows[1:] and len(head.fields) == len(rows[0].fields) == 1:  # n above m
        head = head._replace(fields=head.fields + rows.pop(0).fields)
    if not all(map(is_count, head.fields)):
        raise Misfit(head, "the numbers of vertices and edges")
    below = rows.pop() if rows[1:] and len(rows[-1].fields) == 1 else None
    pairs = with_plain_integers(list(_pairs(table, rows)))
    labels = {v for pair in pairs for v in pair.fields}
    first = 0 if "0" in labels else 1
    # How many vertices the labels need: up to the highest number, or one for each name.
    are_numbered = all(map(is_count, labels))
    needed = max(map(int, labels), default=0) + 1 - first if are_numbered else len(labels)
    n, m = _n_and_m(head, len(pairs), needed)
    if n and m and n - 1 <= m < len(pairs) and _are_on(n, pairs[:m]) and m > 2:
        cause = "the counted edges end above this line, so the file may hold several graphs"
        raise table.source.error(pairs[m].number, f"{cause}; else name --format edgelist")
    is_in_range = n is not None and are_numbered and needed <= n
    if n is not None and not is_in_range and not (n == len(labels) > 2 and m == len(pairs)):
        raise Misfit(head, f"a count of the {len(labels)} vertices below")
    if (
        n is not None
        and not is_named
        and m != len(pairs)
        and (n > MAX_VERTICES or (m or 0) > n * n)
    ):
        raise Misfit(head, "counts that a graph can have")

    builder = GraphBuilder(table.source)
    if n is not None and is_in_range:
        builder = numbered_builder(table.source, head.number, n, first)
    for pair in pairs:
        builder.add_star(pair.number, map(int, pair.fields) if is_in_range else pair.fields)
    what = "edges" if n is None else "vertices" if m is None else "vertices and edges"
    reading = Reading(builder, f"line {head.number} counts the {what}")
    reading.doubt = next(chain(doubts_about_bits(rows), doubts_about_labels(table, pairs)), None)
    if n is None or m is None:
        is_plain = needed == n if m is None else needed > m
        if not is_plain:
            reading.doubt = head.number, f"{head.fields[0]} may count the vertices or the edges"
    else:
        _check_edges(reading, head, m, len(pairs), is_named)
        reading.is_a_rival = m > min(n, len(pairs))
        is_dense = m > n + 1 and head.fields[-1] == str(m)
        is_exact = is_in_range and m in (len(pairs), builder.edges)
        reading.outweighs_edge_list = is_exact and (is_dense or m >= BORNE_OUT)
    if below:  # such as a k, or a vertex to start from
        reading.doubt = below.number, f"{excerpt(below.text)} is no edge"
        reading.is_a_rival = m == len(pairs)
        builder.warn(below.number, f"skipped {excerpt(below.text)}, which is no edge")
    return reading


def _pairs(table: Table, rows: list[Row]) -> Iterator[Row]:
    """The two ends of each edge. nauty's showg prints several side by side."""
    is_showg = any(SHOWG.match(row.text) for row in table.margins)
    for row in rows:
        fields = row.fields
        is_like_the_first = len(fields) == len(rows[0].fields) > 1
        if is_showg and len(fields) % 2 == 0:
            yield from (row._replace(fields=fields[j : j + 2]) for j in range(0, len(fields), 2))
        elif is_like_the_first and all(fields[:2]) and all(map(is_number, fields[2:])):
            yield row._replace(fields=fields[:2])
        else:
            raise Misfit(row, "an edge like the others")


def _n_and_m(head: Row, listed: int, needed: int) -> tuple[int | None, int | None]:
    """What the counts stand for, if so many edges are `listed` and so many vertices `needed`."""
    match [int(x) if is_count(x) else None for x in head.fields]:
        case [int(count)]:
            return (None, count) if needed != count == listed else (count, None)
        case [int(m), int(n)] if m == listed != n == needed > 2:
            return n, m
        case [int(n), int(m)]:
            return n, m
        case [int(n), int(columns), int(m)] if columns == n:
            return n, m
    raise Misfit(head, "the numbers of vertices and edges")


def _are_on(n: int, pairs: list[Row]) -> bool:
    """Whether the edges have just the vertices 1 to n, or 0 to n - 1."""
    labels = {v for pair in pairs for v in pair.fields}
    return len(labels) == n and all(is_count(v) and int(v) <= n for v in labels)


def _check_edges(reading: Reading, head: Row, m: int, listed: int, is_named: bool) -> None:
    if is_named:
        reading.builder.check_count(m, listed)
    elif not reading.builder.fits_count(m, listed):
        reading.doubt = head.number, f"the first line counts {m} edges, but there are {listed}"


def metis(table: Table, is_named: bool) -> Reading:
    """`n m`, perhaps with a code for weights, or `n`; then line i has the neighbors of vertex i."""
    head, *rows = table.rows
    counts = METIS_HEAD.fullmatch(" ".join(head.fields))
    if not counts or int(counts["n"]) < len(rows) or not (rows or is_named):
        raise Misfit(head, "the numbers of vertices and edges, as in METIS")
    n = int(counts["n"])
    has_size, has_weights, has_edge_weights = (x == "1" for x in (counts["code"] or "").zfill(3))
    start = has_size + has_weights * int(counts["weights"] or 1)
    # An empty line is a vertex without neighbors, unless there are enough rows.
    comments = sorted(number for number, _ in table.comments)
    lines = [row.number - bisect(comments, row.number) for row in table.rows]
    places = range(n) if len(rows) == n else [line - lines[0] - 1 for line in lines[1:]]
    lists = {
        i: row.fields[start :: 1 + has_edge_weights] for i, row in zip(places, rows, strict=True)
    }
    builder = symmetric_lists(table.source, n, lists)
    if builder is None:
        raise Misfit(head, "counts above one graph in which each vertex lists those that list it")
    reading = Reading(builder, "each line has the neighbors of one vertex", is_a_rival=True)
    if counts["m"]:
        _check_edges(reading, head, int(counts["m"]), builder.edges, is_named)
    reading.outweighs_edge_list = builder.edges > n + 1 or len(rows) >= BORNE_OUT
    return reading


def symmetric_lists(source: Source, n: int, lists: dict[int, list[str]]) -> GraphBuilder | None:
    """The graph whose vertex at place i, from 0, has the neighbors lists[i], if there is one.

    The vertices count from 1 or from 0. Each list may begin with its length, or be closed by 0.
    """
    if not all(is_count(v) for row in lists.values() for v in row) or max(lists, default=0) >= n:
        return None
    forms = [lists]
    if all(row[:1] == [str(len(row) - 1)] for row in lists.values()):
        forms.append({i: row[1:] for i, row in lists.items()})
    if all(row[-1:] == ["0"] for row in lists.values()):
        forms.append({i: row[:-1] for i, row in lists.items()})
    for form in forms:
        for first in 1, 0:
            arcs = [(i + first, int(v)) for i, row in form.items() for v in row]
            turned = {(v, u) for u, v in arcs if u != v}
            if len(turned) == len(arcs) and turned.issuperset(arcs):
                builder = numbered_builder(source, None, n, first)
                for u, v in arcs:
                    builder.add_edge(None, u, v)
                return builder
    return None
