"""Adjacency matrices: bare, below their size, or with labels above or beside them."""

import re
from collections.abc import Iterator

from grundy_ref.formats.builder import DIRECTED, GraphBuilder
from grundy_ref.formats.source import is_number
from grundy_ref.formats.table import Reading, Row, Table

TRUTH = {"": 0.0, "false": 0.0, "true": 1.0, "inf": 0.0, "infinity": 0.0, "∞": 0.0}


def adjacency_matrix(table: Table) -> Iterator[Reading]:
    """An entry other than zero is an edge. Without labels the vertices are 0 to n - 1."""
    for start in range(min(3, len(table.rows))):  # a title and a header may come first
        above, rows = table.rows[start - 1].fields if start else [], table.rows[start:]
        n = len(rows)
        if all(re.fullmatch(f"[01]{{{n}}}", row.text) for row in rows):
            rows = [row._replace(fields=list(row.text)) for row in rows]
        width = max(len(row.fields) for row in rows)
        header = above[-n:] if len(above) in (n, n + 1) and len(set(above[-n:])) == n > 1 else []
        sized = bool(above) and set(above) == {str(n)}
        skipped = table.rows[: start - bool(header or sized)]
        if any(all(map(is_number, row.fields)) for row in skipped):
            continue
        side = [row.fields[0] for row in rows]
        for beside in (True, False) if len(set(side)) == n else (False,):
            if width == n + beside or (beside and set(header) == set(side) and width <= n):
                labels = side if beside else header or [str(i) for i in range(n)]
                columns = header if set(header) == set(labels) else labels
                named = beside and set(header) == set(side) and not all(map(is_number, side))
                cells = [row._replace(fields=row.fields[beside:]) for row in rows]
                filled = any(row.fields for row in cells)
                if filled and (found := _matrix(table, cells, labels, columns, named)):
                    certain = found.certain or named or (sized and not beside)
                    yield table.reading("matrix", found.builder, table.rows[len(skipped)], certain)
    if table.asked == "matrix":
        raise table.misfit(table.rows[0], "a square matrix of numbers")


def _matrix(
    table: Table, rows: list[Row], labels: list[str], columns: list[str], named: bool
) -> Reading | None:
    n, entries = len(rows), {}
    for u, row in zip(labels, rows, strict=True):
        if (len(row.fields) != n or "" in row.fields) and not named:
            return None
        for v, field in zip(columns, row.fields, strict=False):
            if field != "0":
                if not is_number(field) and field.lower() not in TRUTH:
                    return None
                if (
                    x := float(field.replace(",", "."))
                    if is_number(field)
                    else TRUTH[field.lower()]
                ):
                    entries[u, v] = x
        GraphBuilder(table.source).check_size(row.number, n, len(entries) // 2 - n)
    symmetric = all(entries.get((v, u)) == x for (u, v), x in entries.items())
    hollow, binary = all(u != v for u, v in entries), set(entries.values()) <= {1}
    # A short edge list can be square too, and by chance pass one of these checks, but hardly two.
    passed = symmetric + hollow + binary + (n > 3) - (n < 3)
    if passed < 2 and not (named or table.asked == "matrix" or ((hollow or binary) and n == 3)):
        return None
    builder = GraphBuilder(table.source, labels)
    line = dict(zip(labels, rows, strict=True))
    for u, v in entries:
        builder.add_edge(line[u].number, u, v)
    builder.warnings += [(None, DIRECTED)] * (not symmetric)
    return Reading("matrix", builder, passed >= 2 or (binary and n == 3))
