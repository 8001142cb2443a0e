"""Files that can be read as edge lists but are meant otherwise, and would give a wrong graph."""

import re

from grundy_ref.core.graph import Graph
from grundy_ref.formats.source import Source, excerpt

Row = tuple[int, str, list[str]]  # a line's number, text and fields

AS_ADJACENCY_LIST = "this looks like an adjacency list; read it with --format adjlist"


def check_first_rows(source: Source, rows: list[Row]) -> None:
    """Refuse a matrix, an adjacency list or brackets around edges; warn where it is in doubt."""
    number, table = rows[0][0], [fields for _, _, fields in rows]
    if len(rows) > 2 and all(len(fields) > 2 and set(fields) <= {"0", "1"} for fields in table):
        cause = "this looks like an adjacency matrix; give an edge list or a Matrix Market file"
        raise source.error(number, cause)
    if all(re.fullmatch(r"[(\[{]+[^)\]}]*", fields[0]) for fields in table):
        raise source.error(
            number, f"expected two labels without brackets, not {excerpt(rows[0][1])}"
        )
    if all(re.match(r"\w+\s*:(\s|$)", line) for _, line, _ in rows):
        raise source.error(number, AS_ADJACENCY_LIST)

    heads, widths = {fields[0] for fields in table}, set(map(len, table))
    labels = {label for fields in table for label in fields}
    once = len(heads) == len(table) and all(len(set(fields)) == len(fields) for fields in table)
    if once and max(widths) > 2 and (labels == heads or all(map(str.isdigit, labels))):
        certain = labels == heads or len(widths) > 2
        if certain and max(widths) > 3:
            raise source.error(number, AS_ADJACENCY_LIST)
        if certain or max(widths) > 3 or len(widths) > 1:
            source.warn(number, f"only two columns were read, but {AS_ADJACENCY_LIST}")


def check_first_edge(source: Source, row: Row, G: Graph, rows_below: int) -> None:
    """Warn if the first edge may be the two counts of the graph, or the names of the columns."""
    number, line, fields = row
    if len(fields) < 2:
        return
    # Read as an edge, each of the two counts may have added a vertex.
    counts = any(fields == [str(len(G) - added), str(rows_below)] for added in range(3))
    apart = [v for v, d in G.degree if d == 1 and G.degree(next(iter(G[v]))) == 1]
    names = len(G) > 4 and set(apart) == set(fields[:2]) and "".join(apart).isalpha()
    if (counts and rows_below > 2) or names:
        source.warn(
            number, f"read {excerpt(line)} as an edge; if it is a header, put '# ' before it"
        )
