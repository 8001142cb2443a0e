"""Adjacency matrices: bare, below their size, or with labels above or before the rows."""

import re

from grundy_ref.core.graph import Edge
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, excerpt, is_count, is_number, number_in
from grundy_ref.formats.tables.table import Misfit, Reading, Row, Table, column

NO_EDGE = {"", "-", ".", "inf", "infinity", "∞", "false"}
EDGE = {"true": 1.0, "x": 1.0}
TOO_LARGE_BY_CHANCE = 4  # rows: no list of edges is so square and symmetric


def matrix(table: Table, is_named: bool) -> Reading | None:
    """A cell other than 0, or a word for it, is an edge."""
    header, rows = table.header, table.rows
    if _is_size(rows[0], len(rows) - 1):
        rows = rows[1:]
    if all(re.fullmatch(f"[01]{{{len(rows)}}}", " ".join(row.fields)) for row in rows):
        rows = [row._replace(fields=list(row.fields[0])) for row in rows]
    if header is None and _is_row_of_labels(rows):
        header, *rows = rows
    n, owners = len(rows), column(rows, 0)
    names = header.fields[-n:] if header and len(header.fields) - n in (0, 1) else None
    has_corner = header is not None and len(header.fields) == n + 1  # then rows may end early
    is_labelled = len(set(owners)) == n and (has_corner or len(rows[0].fields) == n + 1)
    if not is_named and not has_corner and len(rows[0].fields) != n + is_labelled:
        return None
    labels = owners if is_labelled else names or list(map(str, range(n)))
    # In another case, or with the letter that R puts before a number.
    is_respelled = all(
        name.casefold() in (v.casefold(), f"v{v}", f"x{v}")
        for name, v in zip(names or (), labels, strict=False)
    )
    columns = names if names and not is_respelled else labels
    if len(set(labels)) < n or set(columns) != set(labels):
        raise Misfit(header or rows[0], "the same labels above the columns and before the rows")

    builder, weights = GraphBuilder(table.source, labels), {}
    for u, row in zip(labels, rows, strict=True):
        cells = row.fields[is_labelled:]
        if len(cells) > n or (len(cells) < n and not has_corner):
            raise Misfit(row, f"the {n} cells of a row of the adjacency matrix")
        for v, x in zip(columns, cells, strict=False):
            if weight := _weight(row, x):
                weights[u, v] = weight
                builder.add_edge(row.number, u, v)
    builder.directed = any(weights.get((v, u)) != x for (u, v), x in weights.items())
    reading = Reading(builder, "it is an adjacency matrix", keeps_order=True)
    reading.doubt = _doubt(rows, weights, builder)
    is_certain = n >= TOO_LARGE_BY_CHANCE or names is not None
    reading.outweighs_edge_list = is_certain
    reading.is_a_rival = n > 2 and (not builder.loops or (is_certain and not builder.directed))
    return reading


def _is_size(row: Row, n: int) -> bool:
    """Whether it is `n` or, where a row of the matrix is longer, `n n` or `n m`."""
    size, *others = row.fields
    return n > 0 and size == str(n) and (not others or (n > 2 and is_count(" ".join(others))))


def _is_row_of_labels(rows: list[Row]) -> bool:
    """Whether the first row has a label for each other row, which may begin with it."""
    first, *others = rows
    names = first.fields[-len(others) :]
    if len(others) < 2 or len(set(names)) != len(others) or len(first.fields) > len(rows):
        return False
    if len(first.fields) == len(rows):
        is_corner = not is_number(first.fields[0]) and first.fields[0] not in NO_EDGE - {""}
        return is_corner and set(names) == set(column(others, 0))
    return len(others) > 2 or not any(map(is_number, names))


def _weight(row: Row, x: str) -> float:
    if x.lower() in NO_EDGE:
        return 0
    if not is_number(x) and x.lower() not in EDGE:
        raise Misfit(row, f"numbers of the matrix in place of {excerpt(x)}")
    return EDGE.get(x.lower()) or number_in(x)


def _doubt(rows: list[Row], weights: dict[Edge, float], builder: GraphBuilder) -> Line | None:
    values = [x for (u, v), x in weights.items() if u != v]
    if builder.directed:
        return rows[0].number, "the matrix is not symmetric"
    if len(values) == len(rows) * (len(rows) - 1) and set(values) - {1}:
        odd = min(values) if min(values) < 0 else max(values)
        return rows[0].number, f"no cell of the matrix says 'no edge', unless {odd:g} does"
    if [line for line, _ in builder.loops] == [rows[-1].number]:
        return rows[-1].number, "the last row of the matrix may hold totals"
    return None
