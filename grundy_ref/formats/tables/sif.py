"""Cytoscape's simple interaction format: a vertex, a relation, and any number of neighbors."""

from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import is_number
from grundy_ref.formats.tables.cells import is_label
from grundy_ref.formats.tables.table import Confidence, Reading, Table, column, widths


def simple_interactions(table: Table) -> Iterator[Reading]:
    """With three columns it is left to the edge list, which may have a header.

    >>> list(simple_interactions(table("a pd b c / b pd c / d")))
    [<sif, SURE: a-b a-c b-c d>]
    """
    if not (table.asked or has_relations_and_lists(table)):
        return
    builder = GraphBuilder(table.source)
    for row in table.rows:
        if len(row.fields) == 2 or "" in row.fields:
            raise table.unexpected(row, "a vertex, a relation and neighbors")
        builder.add_star(row.number, [row.fields[0], *row.fields[2:]])
    one_kind = len({is_number(v) for v in builder.neighbors}) == 1
    if table.asked or (one_kind and relations_link_vertices(table) and not are_sentences(table)):
        ragged = len(widths(table.rows) - {1}) > 1
        yield Reading("sif", builder, Confidence.SURE if ragged else Confidence.LIKELY)


def has_relations_and_lists(table: Table) -> bool:
    """Whether words fill the second column, and a row has several fields behind it.

    >>> has_relations_and_lists(table("a pd b c / b pp c"))
    True
    """
    if table.header or table.separator not in " \t" or max(widths(table.rows)) <= 3:
        return False
    return all(is_label(x) and not is_number(x) for x in set(column(table.rows, 1)))


def relations_link_vertices(table: Table) -> bool:
    """Whether relations recur and are no vertices, and what follows them has rows of its own.

    >>> relations_link_vertices(table("a pd b c / b pp c / c pp d"))
    True
    """
    sources, relations = set(column(table.rows, 0)), set(column(table.rows, 1))
    targets = {v for row in table.rows for v in row.fields[2:]}
    linked = len(relations) == 1 or not targets.isdisjoint(sources)
    return linked and len(relations) < len(table.rows) and relations.isdisjoint(sources | targets)


def are_sentences(table: Table) -> bool:
    """Whether all rows have one width and one first or third word, as a star with two-word labels
    has too.

    >>> are_sentences(table("a is next to b / b is next to c"))
    True
    """
    constant = any(len(set(column(table.rows, j))) == 1 for j in (0, 2))
    return constant and len(widths(table.rows) - {1}) == 1
