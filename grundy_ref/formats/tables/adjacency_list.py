"""Adjacency lists: one row for each vertex, the *owner* of the list, with its neighbors."""

import re
from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import is_count, is_number
from grundy_ref.formats.tables.bare_labels import are_bare_labels
from grundy_ref.formats.tables.cells import is_label
from grundy_ref.formats.tables.comments import networkx_stamp
from grundy_ref.formats.tables.headers import named_ends, names_neighbors
from grundy_ref.formats.tables.neighbors import (
    bare_lists,
    multiline_lists,
    share_with_a_list,
    split_cells,
    without_heading,
)
from grundy_ref.formats.tables.table import (
    COLON,
    SPACES,
    Confidence,
    Reading,
    Row,
    Table,
    column,
    widths,
)


def adjacency_list(table: Table) -> Iterator[Reading]:
    """The neighbors stand in cells of their own, or all in one.

    >>> list(adjacency_list(table("a: b, c / b: c / d:")))
    [<adjlist, SURE: a-b a-c b-c d>]
    """
    rows, by_networkx = table.rows, networkx_stamp(table.comments) > 0
    multiline = multiline_lists(rows) if by_networkx or any("{" in x.text for x in rows) else []
    announced = bool(table.separator == COLON or by_networkx or multiline or table.asked)
    if not announced and len(set(column(rows, 0))) < len(rows) - 1:  # only a count may recur
        return
    split = multiline or split_cells(table)
    lists = bare_lists(without_heading(table, split or rows, were_split=bool(split)))
    builder = graph_of_lists(table, lists)
    if announced or header_announces_lists(table, lists):
        _check_labels(table, lists, builder, all_own_a_list=by_networkx and not table.asked)
        yield Reading("adjlist", builder, Confidence.SURE, lists[0].number)
        return
    are_edges = named_ends(table.header) and not split
    if not are_edges and (
        confidence := confidence_in_lists(table, lists, builder, were_split=bool(split))
    ):
        yield Reading("adjlist", builder, confidence, lists[0].number)


def graph_of_lists(table: Table, lists: list[Row]) -> GraphBuilder:
    """Each owner joined to its neighbors."""
    builder = GraphBuilder(table.source)
    for row in lists:
        builder.add_star(row.number, [row.fields[0], *filter(None, row.fields[1:])])
    return builder


def _listed(lists: list[Row]) -> list[str]:
    return [v for row in lists for v in row.fields[1:]]


# Lists that are announced, by colons, a header, networkx's comments or the user.


def header_announces_lists(table: Table, lists: list[Row]) -> bool:
    """Whether the header names neighbors; beside other columns, some must own a list.

    >>> states = body("State,Borders / Maine,Vermont")
    >>> header_announces_lists(states, states.rows)
    True
    """
    return names_neighbors(table.header) and (
        len(table.header) == 2 or share_with_a_list(lists) > 0
    )


def _check_labels(
    table: Table, lists: list[Row], graph: GraphBuilder, all_own_a_list: bool
) -> None:
    """A neighbor without a list is a plain label, and no caption stands in place of an owner."""
    owners, listed = set(column(lists, 0)), set(_listed(lists)) - {""}
    odd = {v for v in listed - owners if all_own_a_list or not is_bare_neighbor(v)}
    if not table.asked:
        odd |= {v for v in owners - listed if not is_label(v)} | weights_among_neighbors(lists)
        unrelated = owners.isdisjoint(listed) and not are_bare_labels(owners, listed, graph, True)
        if unrelated or a_vertex_has_two_lists(lists):
            odd |= owners
    for row in lists:
        if not row.fields[0] or not odd.isdisjoint(row.fields):
            raise table.unexpected(
                row, "one row for each vertex, with its bare neighbors", fatal=True
            )


def is_bare_neighbor(text: str) -> bool:
    """Whether the text is a label, and no weight in brackets or rest of an arrow.

    >>> is_bare_neighbor("b"), is_bare_neighbor("(2.5)"), is_bare_neighbor("b->c")
    (True, False, False)
    """
    return is_label(text) and not re.search(r"^\(|->", text)


def weights_among_neighbors(lists: list[Row]) -> set[str]:
    """The numbers without a list that are fractions, or stand among neighbors with names.

    >>> weights_among_neighbors(table("a b 3 / b a 3").rows)
    {'3'}
    """
    owners, listed = set(column(lists, 0)), set(_listed(lists))
    may_be_numbered = is_count(lists[0].fields[0]) or owners.isdisjoint(listed)
    return {v for v in listed - owners if is_number(v) and not (may_be_numbered and is_count(v))}


def a_vertex_has_two_lists(lists: list[Row]) -> bool:
    """Whether an owner recurs, and these are no edges written as `a: b`.

    >>> a_vertex_has_two_lists(table("a b c / a d").rows)
    True
    """
    return len(set(column(lists, 0))) < len(lists) and max(widths(lists)) > 2


# Lists that only their content tells from edges with further columns.


def confidence_in_lists(
    table: Table, lists: list[Row], graph: GraphBuilder, were_split: bool
) -> Confidence | None:
    """How likely the fields after the second are vertices too.

    >>> tree = table("a;b;c / b;d;e / c;f;g")
    >>> confidence_in_lists(tree, tree.rows, graph_of_lists(tree, tree.rows), were_split=False).name
    'LIKELY'
    """
    if not could_be_lists(lists):
        return None
    if len(graph.neighbors) == len(lists):  # each vertex owns a list
        if are_uneven(lists, graph):
            return Confidence.SURE
        if len(_listed(lists)) == 2 * graph.edges:  # a triangle could be three weighted edges
            return Confidence.SURE if len(lists) > 3 or were_split else Confidence.LIKELY
    if table.separator not in " \t,;|" and not were_split:  # a - b - c is a path
        return None
    if any(map(is_number, graph.neighbors)) and not were_split:
        return confidence_in_numbered_lists(lists)
    linked = later_fields_are_vertices(lists)
    # Between spaces, a third field may be the second word of a label.
    if (linked or were_split) and table.separator != SPACES and all(map(is_label, graph.neighbors)):
        return Confidence.LIKELY
    return Confidence.POSSIBLE if linked or len(widths(lists)) > 2 else None


def could_be_lists(lists: list[Row]) -> bool:
    """Whether some row is longer than an edge, no owner recurs, and no row repeats a field.

    >>> could_be_lists(table("1 2 3 / 2 3").rows), could_be_lists(table("1 2 1 / 2 3 1").rows)
    (True, False)
    """
    distinct_owners = len(set(column(lists, 0))) == len(lists)
    repeats = any(len(set(row.fields)) < len(row.fields) for row in lists)
    return max(widths(lists)) > 2 and distinct_owners and not repeats


def are_uneven(lists: list[Row], graph: GraphBuilder) -> bool:
    """Whether the lists differ in length, and not as edges would of which some have a weight.

    >>> lists = table("1 2 3 / 2 3 / 3")
    >>> are_uneven(lists.rows, graph_of_lists(lists, lists.rows))
    True
    """
    each_edge_once = len(_listed(lists)) == graph.edges
    return len(widths(lists)) > 1 and (each_edge_once or max(widths(lists)) > 3)


def confidence_in_numbered_lists(lists: list[Row]) -> Confidence | None:
    """Weights may happen to be labels, so the numbers must leave no gap, and more must fit.

    >>> confidence_in_numbered_lists(table("1 2 3 4 / 2 5").rows).name
    'LIKELY'
    >>> confidence_in_numbered_lists(table("1 2 30 / 2 3").rows) is None
    True
    """
    labels = {v for row in lists for v in row.fields if v}
    if not all(is_count(v) and int(v) <= len(labels) for v in labels):
        return None
    ragged, listed = len(widths(lists) - {1}) > 1, _listed(lists)
    if ragged and max(widths(lists)) > 3:
        return Confidence.LIKELY
    children_of_a_tree = len(set(listed)) == len(listed) > 4
    return Confidence.POSSIBLE if ragged or children_of_a_tree else None


def later_fields_are_vertices(lists: list[Row]) -> bool:
    """Whether a field after the second stands first or second in some row.

    >>> later_fields_are_vertices(table("a;b;c / c;d;e").rows)
    True
    """
    later = {v for row in lists for v in row.fields[2:]}
    return not later.isdisjoint(column(lists, 0) + column(lists, 1))
