"""One graph, or a question: all readers try a table, and their graphs must agree."""

from collections.abc import Callable, Iterable

from grundy_ref.core.errors import InputError
from grundy_ref.core.graph import Graph
from grundy_ref.formats.source import excerpt
from grundy_ref.formats.tables.adjacency_lists import adjacency_list, trivial_graph_format
from grundy_ref.formats.tables.counted import counted, metis
from grundy_ref.formats.tables.edge_lists import edge_list, headed, indexed, sif
from grundy_ref.formats.tables.headers import has_index_corner, is_known_header, names_an_end
from grundy_ref.formats.tables.margins import set_margins_aside, tell_of_margins
from grundy_ref.formats.tables.matrix import matrix
from grundy_ref.formats.tables.table import Misfit, Reading, Table

# A reader is told whether its format is named. If not, it may give None for a table unlike it.
SHAPES: dict[str, Callable[[Table, bool], Reading | None]] = {
    "edgelist": edge_list,
    "headed": headed,
    "indexed": indexed,
    "counted": counted,
    "metis": metis,
    "adjlist": adjacency_list,
    "matrix": matrix,
    "sif": sif,
    "tgf": trivial_graph_format,
}
EDGE_LISTS = ("edgelist", "headed", "indexed")
READ_ANY_HEADER = ("edgelist", "matrix", "tgf")  # as an edge, as labels, as a vertex
CALLED_EDGES = (".edgelist", ".edges", ".el")


def read_table(
    table: Table, format: str | None, shapes: Iterable[str] = SHAPES
) -> tuple[Graph, str]:
    """The graph in this `format` or else the one that the `shapes` agree on, and its format."""
    set_margins_aside(table)
    if format:
        try:
            reading = SHAPES[format](table, True)
        except Misfit as misfit:
            raise table.source.error(misfit.line, misfit.cause) from None
        if reading is None:
            raise table.source.error(None, "there is no edge below the heading")
    else:
        format, reading = _agreed(table, shapes)
    header = table.header
    if format != "tgf":
        tell_of_margins(table, reading.builder)
    if header and not is_known_header(header.fields) and format not in READ_ANY_HEADER:
        reading.builder.warn(header.number, f"took {excerpt(header.text)} as a heading")
    return reading.builder.graph(sort_labels=not reading.keeps_order), format


def _agreed(table: Table, shapes: Iterable[str]) -> tuple[str, Reading]:
    names = table.header.fields if table.header else []
    if names_an_end(names) and not has_index_corner(names):
        possible = (*EDGE_LISTS, "matrix") if names[2:] else EDGE_LISTS  # V1, V2, V3 may be labels
        shapes = [format for format in shapes if format in possible]
    readings, stops = {}, []
    for format in shapes:
        try:
            if reading := SHAPES[format](table, False):
                readings[format] = reading
        except Misfit as misfit:
            stops.append((misfit.line, misfit.cause))
    fitting = {format: one for format, one in readings.items() if not one.doubt}
    rivals = {format: one for format, one in readings.items() if one.doubt and one.is_a_rival}
    if any(one.outweighs_edge_list for one in fitting.values()):
        fitting, rivals = {x: one for x, one in fitting.items() if x not in EDGE_LISTS}, {}
    elif "edgelist" in fitting and table.source.name.lower().endswith(CALLED_EDGES):
        return "edgelist", fitting["edgelist"]
    if fitting:
        (format, reading), *others = (fitting | rivals).items()
        if all(reading.builder.same_graph(one.builder) for _, one in others):
            return format, reading
        question = f"{table.source.name} can be read in several ways; choose one:"
        raise InputError("\n".join([question, *_choices(fitting | rivals)]))
    # The line at which the reader that got furthest stopped.
    doubts = [one.doubt for one in (rivals or readings).values() if one.doubt]
    line, cause = max(doubts if rivals else doubts + stops, key=lambda stop: stop[0])
    advice = ["To read it all the same, name a format:", *_choices(readings)] if readings else []
    raise table.source.error(line, "\n".join([cause, *advice]))


def _choices(readings: dict[str, Reading]) -> list[str]:
    lines = []
    for format, one in readings.items():
        size = f"{len(one.builder.neighbors)} vertices, {one.builder.edges} edges"
        but = f", though {one.doubt[1]}" if one.doubt else ""
        lines.append(f"  --format {format:<9} {size}: {one.how}{but}")
    return lines
