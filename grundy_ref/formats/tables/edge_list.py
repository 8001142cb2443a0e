"""The plainest shape: one edge on each row, among weights, an index and named columns."""

import re
from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import excerpt, is_count, number_in
from grundy_ref.formats.tables.cells import MISSING, is_summary
from grundy_ref.formats.tables.columns import end_columns
from grundy_ref.formats.tables.headers import confidence_in_header
from grundy_ref.formats.tables.regularity import AN_EDGE, EdgeTable, check_regular
from grundy_ref.formats.tables.table import (
    ARROWS,
    Confidence,
    Reading,
    Row,
    Table,
    cell,
    column,
    has_row_names,
)

WHOLE = re.compile(r"\d{1,15}([.,]0+)?|\d([.,]\d+)?[eE]\+\d\d?")  # 2, 2.0 or 2.00e+00
WEIGHTED = re.compile(r"(\S+?)\s*[\s,;:]\s*[(\[]?(\w+\s*=\s*)?-?[\d.]+[)\]]?")  # b 2.5, b (w=2)
LONE_VERTICES_NAMED = 3


def edge_list(table: Table) -> Iterator[Reading]:
    """Two labels on a row, or one for a lone vertex. The first row may be a header.

    >>> list(edge_list(body("who,whom / ann,bob / bob,cy")))
    [<edgelist, PLAIN: ann-bob bob-cy who-whom>, <headed, LIKELY: ann-bob bob-cy>]
    """
    first, *below = table.rows
    confidence = None if table.header or not below else confidence_in_header(table)
    if confidence != Confidence.SURE:
        yield from _readings(table)
    if confidence == Confidence.SURE or (confidence and table.asked != "edgelist"):
        likeliest = next(_readings(table._replace(header=first.fields, rows=below)))
        yield Reading("headed", likeliest.builder, confidence, below[0].number)


def _readings(table: Table) -> Iterator[Reading]:
    """The likeliest first; one that is not regular ends them."""
    if table.separator == ARROWS:
        table = _without_weights(table)
    elif table.header and has_row_names(table.header, table.rows):
        table = table._replace(header=["", *table.header])
    for format, ends, confidence in end_columns(table):
        builder = edges_between(table, *ends)
        if table.asked != "edgelist":
            check_regular(EdgeTable(table, builder, ends))
        yield Reading(format, builder, confidence)


def _without_weights(table: Table) -> Table:
    for row in table.rows:
        if len(row.fields) > 2:  # a - b - c
            raise table.unexpected(row, AN_EDGE)
    if not all_arrows_have_weights(table):
        return table
    bare = {v: WEIGHTED.sub(r"\1", v) for v in column(table.rows, 1)}
    rows = [row._replace(fields=[bare.get(v, v) for v in row.fields]) for row in table.rows]
    return table._replace(rows=rows)


def all_arrows_have_weights(table: Table) -> bool:
    """Whether a number follows each second end, while no first end has a space in it.

    >>> all_arrows_have_weights(table("a -> b 2.5 / b -> c (w=2)"))
    True
    >>> all_arrows_have_weights(table("Room 1 -> Room 2"))
    False
    """
    edges = [row.fields for row in table.rows if len(row.fields) == 2]
    return all(len(u.split()) == 1 and WEIGHTED.fullmatch(v) for u, v in edges)


def edges_between(table: Table, a: int = 0, b: int = 1) -> GraphBuilder:
    """The edges between the columns `a` and `b`."""
    builder, lone = GraphBuilder(table.source), []
    fields = {*column(table.rows, a), *column(table.rows, b)}
    label = {x: x for x in fields | {""}}
    if are_respelled_numbers(fields - MISSING):
        label |= {x: str(int(number_in(x))) for x in fields - MISSING}
    for row in table.rows:
        u, v = label[cell(row, a)], label[cell(row, b)]
        if u and v:
            builder.add_star(row.number, (u, v))
        elif (u or v) and not has_lost_an_end(table, row, a, b):
            builder.add_vertex(row.number, u or v)
            lone.append(row)
        else:
            raise table.unexpected(row, "a label", b if u else a)
    if len(lone) == len(table.rows) and len(table.header) > 1:
        raise table.source.error(lone[0].number, "no row has both ends of an edge")
    if len(lone) == len(table.rows):
        raise table.unexpected(lone[0], f"{AN_EDGE} with a space, a comma or an arrow between them")
    for number, text, _ in lone[:LONE_VERTICES_NAMED]:
        builder.warn(number, f"read {excerpt(text)} as a vertex, not an edge ({len(lone)} in all)")
    return builder


def has_lost_an_end(table: Table, row: Row, a: int, b: int) -> bool:
    """Whether a row with one end goes on, with no header to explain it, or as a total.

    >>> broken = table("a,b,5 / c,,7")
    >>> has_lost_an_end(broken, broken.rows[1], 0, 1)
    True
    """
    return len(row.fields) > b + 1 and (not table.header or is_summary(cell(row, a)))


def are_respelled_numbers(labels: set[str]) -> bool:
    """Whether whole numbers were written as floats: numpy's 2.00e+00, or 2.0 beside 2, which
    pandas writes in a column from which a value is missing.

    >>> are_respelled_numbers({"1", "2.0"}), are_respelled_numbers({"1.0", "2.0"})
    (True, False)
    """
    if not all(map(WHOLE.fullmatch, labels)):
        return False
    mixed = any(map(is_count, labels)) and not all(map(is_count, labels))
    return (mixed or any("+" in v for v in labels)) and not any(number_in(v) % 1 for v in labels)
