"""Choosing among the shapes that account for every field of a table."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from grundy_ref.core.errors import InputError, TooLargeError
from grundy_ref.core.graph import Graph
from grundy_ref.formats.adjacency_list import adjacency_list, metis, simple_interactions
from grundy_ref.formats.edge_list import counts_and_edges, edge_list, konect, trivial_graph_format
from grundy_ref.formats.matrix import adjacency_matrix
from grundy_ref.formats.table import Reading, Table, Unreadable

# The strictest come first. A shape yields its readings, or raises at a line that does not fit it.
SHAPES: dict[str, tuple[Callable[[Table], Iterator[Reading]], str]] = {
    "konect": (konect, "KONECT"),
    "tgf": (trivial_graph_format, "TGF"),
    "matrix": (adjacency_matrix, "an adjacency matrix"),
    "adjlist": (adjacency_list, "an adjacency list"),
    "metis": (metis, "METIS lists of neighbors"),
    "counted": (counts_and_edges, "counts above the edges"),
    "sif": (simple_interactions, "edges with a relation between their ends"),
    "edgelist": (edge_list, "a plain edge list"),
    "headed": (edge_list, "edges below a header"),
    "indexed": (edge_list, "edges beside an index column"),
}
SORTED = {"konect", "adjlist", "counted", "sif", "edgelist", "headed", "indexed"}


def read_table(table: Table, format: str | None, named: str | None) -> tuple[Graph, str]:
    """The graph and its shape: the `format` asked for, the file's `named` one, or the likely."""
    reading = None
    if format:
        reading = _as(table, format)
    elif named in SHAPES and named != "edgelist":  # any table may be called .edges
        with suppress(InputError):
            reading = _as(table, named)
    table.asked = None
    reading = reading or _the_likely_one(table, named)
    labelled = all(isinstance(v, str) for v in reading.builder.neighbors)
    return reading.builder.graph(reading.format in SORTED and labelled), reading.format


def _as(table: Table, format: str) -> Reading:
    table.asked, found = format, None
    for reading in SHAPES[format][0](table):
        if reading.format == format and (reading.certain or format != "counted"):
            return reading
        found = reading
    if found is None:
        raise table.source.error(None, f"this is not {SHAPES[format][1]}")
    return found


def _the_likely_one(table: Table, named: str | None) -> Reading:
    likely: list[Reading] = []
    misfit = table.source.error(None, "this is in no known format")
    for shape in dict.fromkeys(shape for shape, _ in SHAPES.values()):
        try:
            for reading in shape(table):
                if reading.certain:
                    return reading
                likely.append(reading)
        except (TooLargeError, Unreadable):
            raise
        except InputError as error:
            misfit = error  # the last is the edge list's
    if not likely:
        if len({len(row.fields) for row in table.rows}) > 2:
            raise InputError(f"{misfit}; if this is an adjacency list, give --format adjlist")
        raise misfit
    chosen = next((reading for reading in likely if reading.format == named), None)
    if chosen and not any(reading.format in ("headed", "indexed", "sif") for reading in likely):
        return chosen
    if any(_adjacency(reading) != _adjacency(likely[0]) for reading in likely[1:]):
        formats = dict.fromkeys(reading.format for reading in likely)
        choices = " or ".join(f"{SHAPES[name][1]} (--format {name})" for name in formats)
        raise table.source.error(table.rows[0].number, f"this can be read as {choices}; say which")
    return likely[-1]


def _adjacency(reading: Reading) -> dict[str, set[str]]:
    return {str(v): set(map(str, others)) for v, others in reading.builder.neighbors.items()}
