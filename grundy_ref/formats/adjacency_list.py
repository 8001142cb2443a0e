"""The shapes with a vertex's neighbors on one row: adjacency lists, METIS and SIF."""

import re
from collections import Counter
from collections.abc import Iterator

from grundy_ref.core.graph import MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.headers import named_ends
from grundy_ref.formats.notations import hides_vertices
from grundy_ref.formats.source import Source, excerpt, is_count, is_number
from grundy_ref.formats.table import (
    CONNECTOR,
    SPACES,
    Reading,
    Row,
    Table,
    Unreadable,
    column,
    split_fields,
)

HEAD = re.compile(r"([^:,;\t{]+?)\s*(:|<?-+>)(\s*)([^:>]*)")  # as in "a: b, c" and "a -> [b, c]"
NO_NEIGHBOR = re.compile(r"[(\[{][^)\]}]*|\{\}|\([\d.]+\)|```.*")  # a stray mark, or a weight


def adjacency_list(table: Table) -> Iterator[Reading]:
    """A vertex and its neighbors on each row."""
    rows, by_colon = _lists(table)
    stamped = any(text.startswith("# GMT ") for _, text in table.comments)  # by networkx
    if counted := _counted_lists(rows, stamped):
        rows = counted
    heads = {row.fields[0] for row in rows}
    declared = by_colon or counted or table.asked == "adjlist"
    if not (declared or stamped) and (len(heads) < len(rows) or named_ends(table.rows[0].fields)):
        raise table.source.error(None, "expected one row for each vertex")
    builder = GraphBuilder(table.source)
    for row in rows:
        if "" in row.fields or any(map(NO_NEIGHBOR.fullmatch, row.fields)):
            misfit = table.misfit(row, "a vertex and its neighbors")
            raise Unreadable(misfit) if by_colon or stamped else misfit
        builder.add_star(row.number, row.fields)
    closed = len(builder.neighbors) == len(heads)  # each neighbor has a row
    widths = {len(row.fields) for row in rows}
    apart = not any(v in heads for row in rows for v in row.fields[1:])
    if by_colon:
        _check_captions(table, rows, builder, apart)
    listed = sum(len(row.fields) - 1 for row in rows)
    if stamped and not (closed or declared):
        cause = "networkx writes a row for each vertex, but here some have none"
        raise Unreadable(table.source.located(None, f"{cause}; have the labels spaces in them?"))
    if declared or stamped:
        certain = not (by_colon and apart and widths == {3})  # "e1: a b" may be a named edge
    elif max(widths) <= 2 or any(len(set(row.fields)) < len(row.fields) for row in rows):
        return
    elif closed:
        ragged = len(widths) > 1 and (listed == builder.edges or max(widths) > 3)
        certain = ragged or listed == 2 * builder.edges
        if not certain and widths == {3}:  # weights that happen to be labels
            return
    else:
        gapless = all(is_count(v) and int(v) <= len(builder.neighbors) for v in builder.neighbors)
        if not gapless or len(widths - {1}) == 1:
            return
        certain = max(widths) > 3
    yield table.reading("adjlist", builder, rows[0], certain)


def _check_captions(table: Table, rows: list[Row], builder: GraphBuilder, apart: bool) -> None:
    """What stands before a colon may be a caption, as in `Edge 7: a b`, and no vertex."""
    heads, listed = Counter(column(rows, 0)), [v for row in rows for v in row.fields[1:]]
    again = next((row for row in rows if heads[row.fields[0]] > 1 and row.fields[2:]), None)
    if again and heads.keys() >= set(listed):
        cause = f"{excerpt(again.fields[0])} has two lists of neighbors; are these two graphs?"
        raise Unreadable(table.source.located(again.number, cause))
    if table.asked != "adjlist" and apart:
        if again or any(" " in v for v in heads):
            raise table.misfit(rows[0], "a vertex and its neighbors")
        if hides_vertices(builder.neighbors, list(heads), listed, CONNECTOR):
            raise Unreadable(table.misfit(rows[0], "a vertex and its bare neighbors"))


def _lists(table: Table) -> tuple[list[Row], bool]:
    """The rows, and whether a colon on each of them shows that they are lists."""
    asked = table.asked == "adjlist"
    texts = [text for _, text in table.lines]
    if not texts or not all(HEAD.fullmatch(x) or not re.search(r"[\s,;:]", x) for x in texts):
        signs = set("".join(texts))
        for mark in [mark for mark in "\t,;" if mark in signs and '"' not in signs]:
            rows = [Row(i, text, split_fields(text, mark)) for i, text in table.lines]
            listed = {v for row in rows for v in row.fields[1:]}
            if listed and all(row.fields for row in rows) and listed <= set(column(rows, 0)):
                return rows, False  # each neighbor has a row, so labels may have spaces in them
        if asked and texts and table.separator != "\t" and '"' not in signs:
            return [Row(i, text, re.findall(r"[^\s,;]+", text)) for i, text in table.lines], False
        if table.separator == CONNECTOR:
            raise table.misfit(table.rows[0], "a vertex and its neighbors")
        return table.rows if asked else table.untitled, False
    parts = [(number, text, HEAD.fullmatch(text)) for number, text in table.lines]
    found = [match for _, _, match in parts if match]
    spaced = any(" " in match[1] for match in found)
    commas = any(re.search(r"\w\W*,\W*\w", match[4]) for match in found)
    words = spaced or (commas and not all(is_count(match[1]) for match in found))
    rows = []
    for number, text, match in parts:
        labels = (
            [match[1], *re.split("[,;]" if words else r"[\s,;]", match[4])] if match else [text]
        )
        rows.append(Row(number, text, [v for label in labels if (v := label.strip(" '\"[]{}"))]))
    if not all(row.fields for row in rows):
        raise table.source.error(None, "expected a vertex at the start of each row")
    colons = all(match[2] == ":" and (match[3] or not match[4]) for match in found)
    return rows, bool(found) and (colons or (commas and not is_number(rows[0].fields[-1])))


def _counted_lists(rows: list[Row], stamped: bool) -> list[Row]:
    """networkx's multiline form: a vertex and its degree, then a row `neighbor {}` for each."""
    lists, i = [], 0
    while i < len(rows):
        vertex, degree, *more = [*rows[i].fields, ""]
        below = rows[i + 1 : i + 1 + int(degree)] if is_count(degree) and len(more) == 1 else None
        if below is None or len(below) != int(degree):
            return []
        if not all(len(row.fields) > 1 and row.fields[1][0] == "{" for row in below):
            return []
        lists.append(rows[i]._replace(fields=[vertex, *column(below, 0)]))
        i += 1 + len(below)
    return lists if stamped or len(lists) < len(rows) else []


def metis(table: Table) -> Iterator[Reading]:
    """`n m`, then on line i the neighbors of vertex i. Each edge stands at both its ends.

    Such lists are also taken under a bare `n` or under nothing, numbered from 0, or each behind
    its length.
    """
    first, *rows = table.untitled
    if len(rows) > MAX_VERTICES and table.asked != "metis":
        return
    if odd := next((row for row in table.untitled if not all(map(is_count, row.fields))), None):
        raise table.misfit(odd, "whole numbers")
    n, m, flags, weights = [*map(int, first.fields), 0, 0, 0][:4]
    sizes, weighted_vertices, weighted_edges = (digit == "1" for digit in f"{flags:03}"[:3])
    skipped = sizes + weighted_vertices * max(1, weights)
    degrees_first = not flags and all(int(row.fields[0]) == len(row.fields) - 1 for row in rows)
    skips = []  # how many numbers may stand before the neighbors
    if len(first.fields) <= 4 and set(str(flags)) <= {"0", "1"} and len(rows) <= n:
        skips = [skipped, 1] if degrees_first and len(rows) == n > 2 else [skipped]
    for skip in skips:
        lists = {
            i: [int(v) for v in row.fields[skip :: 1 + weighted_edges]]
            for i, row in _by_line(table, first.number + 1, rows).items()
        }
        builder = symmetric_lists(table.source, n, lists)
        if builder and (builder.edges == m or len(first.fields) == 1) and (rows or table.asked):
            yield table.reading("metis", builder, first, len(first.fields) > 1 or skip > skipped)
    lists = {
        i: list(map(int, row.fields))
        for i, row in _by_line(table, first.number, table.untitled).items()
    }
    if len(lists) > 2 and (builder := symmetric_lists(table.source, max(lists) + 1, lists)):
        yield table.reading("metis", builder, first, len(set(map(len, lists.values()))) > 2)
    elif table.asked == "metis":
        raise table.misfit(first, "'VERTICES EDGES' above lists that have each edge at both ends")


def _by_line(table: Table, start: int, rows: list[Row]) -> dict[int, Row]:
    """The rows by their position from 0, where an empty line counts and a comment does not."""
    comments = {number for number, _ in table.comments}
    numbers = (i for i in range(start, rows[-1].number + 1 if rows else 0) if i not in comments)
    position = {number: i for i, number in enumerate(numbers)}
    return {position[row.number]: row for row in rows}


def symmetric_lists(source: Source, n: int, lists: dict[int, list[int]]) -> GraphBuilder | None:
    """The graph, if list i has the neighbors of vertex i + 1, or of i, each edge at both ends."""
    for base in 1, 0:
        arcs = {(i + base, v) for i, neighbors in lists.items() for v in neighbors}
        once = len(arcs) == sum(map(len, lists.values())) and max(lists, default=0) < n
        if once and all(u != v and (v, u) in arcs for u, v in arcs):
            builder = numbered_builder(source, None, n, base)
            for u, v in arcs:
                builder.add_edge(None, u, v)
            return builder
    return None


def simple_interactions(table: Table) -> Iterator[Reading]:
    """SIF: a vertex, a relation and any number of neighbors; tabs, if any, separate."""
    rows, asked = table.rows, table.asked == "sif"
    if asked and any("\t" in row.text for row in rows):
        rows = [row._replace(fields=split_fields(row.text, "\t")) for row in rows]
    if short := next((row for row in rows if len(row.fields) == 2 or "" in row.fields), None):
        raise table.misfit(short, "a vertex, a relation and neighbors")
    widths, relations = {len(row.fields) for row in rows} - {1}, Counter(column(rows, 1))
    if not asked and (max(widths, default=0) <= 3 or any(map(is_number, relations))):
        return  # with three columns it is an edge list, which may have a header
    builder = GraphBuilder(table.source)
    for row in rows:
        builder.add_star(row.number, [row.fields[0], *row.fields[2:]])
    one_kind = len({is_number(v) for v in builder.neighbors}) == 1
    targets = {v for row in rows for v in row.fields[2:]}
    linked = len(relations) == 1 or not targets.isdisjoint(column(rows, 0))
    shared = len(relations) < len(rows) and relations.keys().isdisjoint(builder.neighbors)
    # As in "a is next to b", or a star whose labels have two words.
    prose = len(widths) == 1 and 1 in (len(set(column(rows, j))) for j in (0, 2))
    spaced = table.separator in (SPACES, "\t")
    if asked or (one_kind and linked and shared and spaced and not prose):
        yield Reading("sif", builder, certain=len(widths) > 1)
