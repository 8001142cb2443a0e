"""Choosing among the shapes that fit a table, and telling what was skipped or could be otherwise.

A shape yields its readings of a table that is regular in its way. It yields none for a table of
another kind, and raises at the row that spoils one of its own kind.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeAlias

from grundy_ref.core.errors import InputError, TooLargeError
from grundy_ref.core.graph import Graph
from grundy_ref.formats.source import excerpt
from grundy_ref.formats.tables.adjacency_list import adjacency_list
from grundy_ref.formats.tables.counted import counts_and_edges
from grundy_ref.formats.tables.doubts import (
    doubts_about_labels,
    doubts_about_shape,
    drop_missing_ends,
)
from grundy_ref.formats.tables.edge_list import edge_list
from grundy_ref.formats.tables.headers import has_usual_names
from grundy_ref.formats.tables.konect import konect
from grundy_ref.formats.tables.margins import without_margins
from grundy_ref.formats.tables.matrix import adjacency_matrix
from grundy_ref.formats.tables.metis import metis
from grundy_ref.formats.tables.regularity import EdgeTable, is_plainly_edges
from grundy_ref.formats.tables.several_graphs import refuse_several_graphs
from grundy_ref.formats.tables.sif import simple_interactions
from grundy_ref.formats.tables.table import Confidence, FatalTableError, Reading, Row, Table
from grundy_ref.formats.tables.tgf import trivial_graph_format

# Splits the input again for a given format, without warnings.
Resplit: TypeAlias = Callable[[str], Table]


class Shape(NamedTuple):
    """A shape's reader, and its name in messages."""

    read: Callable[[Table], Iterator[Reading]]
    name: str
    has_margins: bool = True


# Of equally likely readings the first is taken.
SHAPES = {
    "konect": Shape(konect, "KONECT", has_margins=False),
    "tgf": Shape(trivial_graph_format, "TGF", has_margins=False),
    "matrix": Shape(adjacency_matrix, "an adjacency matrix"),
    "metis": Shape(metis, "METIS lists of neighbors"),
    "adjlist": Shape(adjacency_list, "an adjacency list"),
    "counted": Shape(counts_and_edges, "counts above the edges"),
    "sif": Shape(simple_interactions, "edges with a relation between their ends"),
    "edgelist": Shape(edge_list, "an edge list"),
    "headed": Shape(edge_list, "edges below a header"),
    "indexed": Shape(edge_list, "edges beside an index column"),
}
# What a file called .edges can be. A shape after the edge list is tried only if that is refused.
LISTS_OF_EDGES = ("konect", "counted", "edgelist", "matrix")
STATED_SIZE = re.compile(r"(?i)(?:(?:\b[nv]|vertices|nodes|order|dimension)\W+|^(?=\d+ ))(\d+)")
SHOWG_TITLE = re.compile(r"Graph \d+, order \d+\.")


class Offers(NamedTuple):
    """The `readings` of a table's `body` by all shapes, and the last `error` that one raised."""

    body: Table
    readings: list[Reading]
    error: InputError


def read_table(
    table: Table, formats: Iterable[str], edges_first: bool, resplit: Resplit
) -> tuple[Graph, str]:
    """The graph of a `table`, and what it was read as: the format asked for, or one of `formats`.

    With `edges_first` a plain edge list gives way only to a reading that is sure.
    """
    refuse_several_graphs(table)
    body, readings, error = _offers(table, [table.asked] if table.asked else formats)
    for reading in readings:
        drop_missing_ends(body, reading)
    chosen = _likeliest(readings, bool(table.asked), edges_first)
    if chosen is None:
        raise error if table.asked else _with_advice(error, readings, resplit)

    doubts = list(doubts_about_shape(table, body, chosen))
    fatal = [doubt for doubt in doubts if doubt.fatal]
    if table.asked:  # a named format drops the minor doubts, and makes the fatal ones warnings
        doubts = fatal
    elif fatal:
        raise table.source.error(fatal[0].line, fatal[0].message)
    _tell_margins(table, body, chosen)
    if not table.asked:
        _tell_rivals(table, chosen, readings)
    for doubt in [*doubts, *doubts_about_labels(chosen)]:
        table.source.warn(doubt.line, doubt.message)
    lists_vertices = chosen.format in ("tgf", "matrix")
    return chosen.builder.graph(sort_labels=not lists_vertices), chosen.format


def _offers(table: Table, formats: Iterable[str]) -> Offers:
    """Try the shapes in turn, until one is sure or the table is a plain edge list."""
    readings: list[Reading] = []
    body, error = table, table.unexpected(table.rows[0], SHAPES[table.asked or "edgelist"].name)
    # The three kinds of edge list have one reader, which is asked once.
    for shape in {SHAPES[name].read: SHAPES[name] for name in formats}.values():
        if any(one.confidence == Confidence.SURE or one.format == "edgelist" for one in readings):
            break
        if body is table and shape.has_margins:
            body = without_margins(table)
        try:
            for reading in shape.read(body):  # those before an error count
                readings.append(reading)
        except (TooLargeError, FatalTableError):
            raise
        except InputError as unexpected:
            error = unexpected
    return Offers(body, readings, error)


def _likeliest(readings: list[Reading], asked: bool, edges_first: bool) -> Reading | None:
    fit = [one for one in readings if asked or one.confidence > Confidence.POSSIBLE]
    if edges_first and all(one.confidence < Confidence.SURE for one in fit):
        fit = [one for one in fit if one.format == "edgelist"] or fit
    return max(fit, key=lambda one: one.confidence, default=None)


# A refusal, and its advice.


def _with_advice(error: InputError, possible: list[Reading], resplit: Resplit) -> InputError:
    formats = dict.fromkeys([*(one.format for one in possible), "edgelist"])
    advice = [
        f"; if this is {SHAPES[name].name}, give --format {name}"
        for name in formats
        if is_worth_advising(name, resplit)
    ]
    return InputError(f"{error}{''.join(advice)}")


def is_worth_advising(format: str, resplit: Resplit) -> bool:
    """Whether the format reads the table, and the graph raises no doubt.

    >>> is_worth_advising("edgelist", lambda format: table("a b old road / b c", format))
    True
    >>> is_worth_advising("edgelist", lambda format: table("1 2 / Subtotal 3 / 2 3", format))
    False
    """
    try:
        table = resplit(format)
        body, readings, _ = _offers(table, [format])
    except InputError:
        return False
    reading = _likeliest(readings, asked=True, edges_first=False)
    if reading is None:
        return False
    if any(doubts_about_shape(table, body, reading)) or any(doubts_about_labels(reading)):
        return False
    # These two formats read nearly anything, so that they do so proves little.
    if format == "adjlist":  # else the rows may be labels of several words
        return 3 * len(body.rows) >= 2 * len(reading.builder.neighbors)
    return format != "edgelist" or is_plainly_edges(EdgeTable(body, reading.builder))


# The warnings about a reading.


def _tell_margins(table: Table, body: Table, chosen: Reading) -> None:
    start, stop = max(chosen.start, body.rows[0].number), body.rows[-1].number
    for row in table.rows:
        if row.number < start:
            _refuse_lost_vertices(table, row, chosen)
            if not is_expected_heading(row, body, chosen):
                table.source.warn(
                    row.number, f"took {excerpt(row.text)} as a heading, not as an edge"
                )
        elif row.number > stop and row.fields != body.header:
            table.source.warn(row.number, f"skipped {excerpt(row.text)}, unlike the rows above")


def _refuse_lost_vertices(table: Table, heading: Row, chosen: Reading) -> None:
    """A heading that counts more vertices than have a row cannot be skipped: they would be lost."""
    n, size = len(chosen.builder.neighbors), STATED_SIZE.search(heading.text)
    if size and n < float(size[1]) != len(table.rows) - 1:  # it may count the edges
        cause = f"{excerpt(heading.text)} counts more vertices than the {n} that are listed"
        raise table.source.error(heading.number, f"{cause}; list the others, or leave it out")


def is_expected_heading(row: Row, body: Table, chosen: Reading) -> bool:
    """Whether skipping this row is no news: a known header, the size, or a matrix's labels.

    >>> plain = table("My roads / source,target / a,b")
    >>> inner = without_margins(plain)
    >>> [is_expected_heading(row, inner, next(edge_list(inner))) for row in plain.rows[:2]]
    [False, True]
    """
    in_body = row.number >= body.rows[0].number
    if not in_body and row not in body.titles:  # a header beyond doubt
        return True
    if in_body and body.asked == "headed":
        return True
    if row.text == str(len(chosen.builder.neighbors)):
        return True
    words = {*row.fields, *row.text.split()}
    labels_columns = chosen.format == "matrix" and words >= chosen.builder.neighbors.keys()
    return labels_columns or has_usual_names(row.fields) or bool(SHOWG_TITLE.fullmatch(row.text))


def _tell_rivals(table: Table, chosen: Reading, readings: list[Reading]) -> None:
    for rival in readings:
        # Lists with each edge at both its ends are a rival even to a reading that is sure.
        matters = rival is not chosen and (
            chosen.confidence < Confidence.SURE or rival.format == "metis"
        )
        if matters and _adjacency(rival) != _adjacency(chosen):
            other = f"with --format {rival.format} it is {_described(rival)}"
            table.source.warn(None, f"read as {_described(chosen)}; {other}")


def _described(one: Reading) -> str:
    size = f"n = {len(one.builder.neighbors)}, m = {one.builder.edges}"
    return f"{SHAPES[one.format].name} ({size})"


def _adjacency(reading: Reading) -> dict[str, set[str]]:
    return {str(v): set(map(str, others)) for v, others in reading.builder.neighbors.items()}
