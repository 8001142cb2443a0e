"""The shapes with one edge on each row: edge lists, counts and edges, KONECT and TGF."""

import re
from collections import Counter
from collections.abc import Iterator

from grundy_ref.core.errors import InputError
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.headers import end_columns, heading_sizes, named_ends
from grundy_ref.formats.notations import NO_LABEL, hides_vertices, is_other_notation
from grundy_ref.formats.source import excerpt, is_count, is_number
from grundy_ref.formats.table import (
    CONNECTOR,
    SPACES,
    Reading,
    Row,
    Table,
    column,
    has_row_names,
    split_fields,
)

AN_EDGE = "an edge as two labels"
MISSING = {"{}", "NA", "NaN", "nan", "None", "null"}


def edge_list(table: Table) -> Iterator[Reading]:
    """Two labels on a row, or one for a lone vertex, among weights, an index and named columns."""
    sizes = heading_sizes(table)
    for size in sizes:
        header, rows = _header_and_rows(table, size)
        for format, ends in end_columns(table, header, rows).items():
            builder = _edges(table, header, rows, ends)
            format = "headed" if size > sizes[0] else format
            yield table.reading(format, builder, table.rows[size], certain=False)


def _header_and_rows(table: Table, size: int) -> tuple[list[str], list[Row]]:
    """The header has a field for each column; it may have been a comment."""
    header, rows = table.rows[size - 1].fields if size else [], table.rows[size:]
    if not rows:
        raise table.source.error(None, "there is no edge below the heading")
    above = [text for number, text in table.comments if number < rows[0].number]
    if above and not header:
        words = split_fields(re.sub("^[#%/ ]*|[\"']", "", above[-1]), table.separator)
        header = words if len(words) == len(rows[0].fields) and named_ends(words) else []
    if size:
        rows = [row for row in rows if row.fields != header] or rows  # tables that were joined
    if table.separator == CONNECTOR:
        rows = _with_weights_apart(table, rows)
    elif len(header) > 1 and has_row_names(header, rows):
        header = ["", *header]
    return header if len(header) > 1 else [], rows


def _with_weights_apart(table: Table, rows: list[Row]) -> list[Row]:
    """`a -> b 2.5` has a weight if every edge has one; `a - b - c` is no edge."""
    if chain := next((row for row in table.rows if len(row.fields) > 2), None):
        raise table.misfit(chain, AN_EDGE)
    weighted = re.compile(r"(\S+?)\s*[\s,;:]\s*[(\[]?(\w+\s*=\s*)?-?[\d.]+[)\]]?")
    edges = [row.fields for row in rows if len(row.fields) == 2]
    if all(len(u.split()) == 1 and weighted.fullmatch(v) for u, v in edges):
        bare = {v: weighted.sub(r"\1", v) for _, v in edges}
        return [row._replace(fields=[bare.get(v, v) for v in row.fields]) for row in rows]
    return rows


def _edges(table: Table, header: list[str], rows: list[Row], ends: list[int]) -> GraphBuilder:
    builder, lone = GraphBuilder(table.source), []
    label = _labeller(column(rows, ends[0]), column(rows, ends[1]))
    for row in rows:
        found = [row.fields[j] for j in ends if j < len(row.fields)]
        found = [v for v in (label.get(field, field) for field in found) if v]
        if not found or (len(found) == 1 and not header and len(row.fields) > max(2, ends[1])):
            raise table.misfit(row, AN_EDGE)
        builder.add_star(row.number, found)
        if len(found) == 1:
            lone.append((row, found[0]))
    if lone and not builder.edges:
        raise table.misfit(lone[0][0], AN_EDGE)
    _check_labels(table, rows, builder, lone)
    if not named_ends(header) and table.asked != "edgelist":
        sides = column(rows, ends[0]), column(rows, ends[1])
        hidden = hides_vertices(builder.neighbors, *sides, table.separator)
        if hidden or is_other_notation(header, rows, ends):
            error = table.misfit(rows[0], AN_EDGE)
            raise InputError(f"{error}; if it is one, give --format edgelist")
    if table.asked != "edgelist" or table.separator == SPACES:
        _check_other_fields(table, header, rows, ends, builder)
    for row, _ in lone[:3]:
        message = f"read {excerpt(row.text)} as a vertex, not as an edge ({len(lone)} in all)"
        builder.warnings.append((row.number, message))
    return builder


def _labeller(first: list[str], second: list[str]) -> dict[str, str]:
    """numpy writes 2 as 2.00e+00, and pandas as 2.0 in a column from which a value is missing."""
    columns = [set(first), set(second) - MISSING]
    fields = columns[0] | columns[1]
    if not all(re.fullmatch(r"\d{1,15}(\.0+)?|\d(\.\d+)?[eE]\+\d\d?", field) for field in fields):
        return {}
    floats = [{"." in field for field in one} for one in columns]
    if any("+" in field for field in fields) or floats in ([{True}, {False}], [{False}, {True}]):
        whole = all(float(field).is_integer() for field in fields)
        names = {field: str(int(float(field))) for field in fields if whole}
    else:
        names = {}
    return names | dict.fromkeys(MISSING - {"{}"}, "")


def _check_labels(
    table: Table, rows: list[Row], builder: GraphBuilder, lone: list[tuple[Row, str]]
) -> None:
    labels = builder.neighbors
    numeric = sum(map(is_number, labels)) > 0.75 * len(labels)
    lone_times = Counter(v for _, v in lone)
    for v in labels:
        parts = re.split(r"[\s,;]+", v.strip("[]"))
        lists_others = len(parts) > 1 and all(part.strip("'") in labels for part in parts)
        prose = v in lone_times and (lone_times[v] > 1 or (len(parts) > 1 and numeric))
        odd = table.asked != "edgelist" and (NO_LABEL.search(v) or lists_others)
        if odd or prose or (numeric and not is_number(v)):
            row = next((row for row in rows if v in row.fields), rows[0])
            if odd or prose:
                raise table.misfit(row, AN_EDGE)
            if not any(map(is_number, row.fields)):
                message = f"read {excerpt(row.text)} as labels, where others are numbers"
                builder.warnings.append((row.number, message))


def _check_other_fields(
    table: Table, header: list[str], rows: list[Row], ends: list[int], builder: GraphBuilder
) -> None:
    """What is not an end must be under a header, a weight, or a column of words of its own."""
    widths = Counter(len(row.fields) for row in rows if len(row.fields) > 1)
    usual = widths.most_common(1)[0][0] if widths else 1
    named = max(len(header), max(ends) + 1)
    columns = len(widths) == 1 and all(map(is_count, builder.neighbors))  # no labels of two words
    worded = named if table.separator == SPACES and not columns else max(named, usual)
    asked = table.asked == "edgelist"
    for row in rows if max(widths, default=0) > named else ():
        extra = row.fields[worded:]
        stray = len(row.fields) > max(named + 1, usual) and not asked
        if stray or not all(is_number(field) or field in MISSING for field in extra):
            raise table.misfit(row, AN_EDGE)
    for j in range(named, usual):
        words = [row for row in rows if row.fields[j:] and not is_number(row.fields[j])]
        vertices = [
            row for row in words if row.fields[j] in builder.neighbors.keys() - row.fields[:j]
        ]
        if 2 * len(vertices) > len(words):
            raise table.misfit(vertices[0], AN_EDGE)
    # A matrix with one bad cell or a row of totals would give edges between 0 and 1.
    square = usual > 3 and abs(len(rows) - usual) <= 2
    few_labels = usual > 2 and len(builder.neighbors) <= 2 + 2 * square and builder.loops
    labelled = square and 2 * len(set(header) & set(column(rows, 0))) > len(rows)
    if len(rows) > 1 and (few_labels or labelled) and not asked:
        raise table.misfit(rows[0], f"{AN_EDGE} or a square adjacency matrix")
    first = rows[0].fields
    if len(rows) > 2 and widths[len(first)] == 1 and str(len(rows) - 1) in first[1:] and not asked:
        raise table.misfit(rows[0], f"{AN_EDGE} or the counts 'VERTICES EDGES'")


def counts_and_edges(table: Table) -> Iterator[Reading]:
    """`n m`, `n n m`, `n` or `m`, and then the edges on the vertices from 0 or 1."""
    first, *rows = table.untitled
    counts = first.fields
    if len(counts) == 1 and rows and len(rows[0].fields) == 1:
        counts, rows = counts + rows[0].fields, rows[1:]
    square = len(counts) == 3 and counts[0] == counts[1]
    if not all(map(is_count, counts)) or (len(counts) > 2 and not square):
        raise table.misfit(first, "the counts 'VERTICES EDGES'")
    n, m, asked = int(counts[0]), int(counts[-1]), table.asked == "counted"
    if not asked and (not rows or named_ends(table.rows[0].fields)):
        return
    if len(counts) == 1 and m == len(rows) and all(len(row.fields) == 2 for row in rows):
        builder = _edges(table, [], rows, [0, 1])
        certain = counts[0] not in builder.neighbors and len(builder.neighbors) + 1 < m
        yield table.reading("counted", builder, first, certain)
    for row in rows:
        numbers = all(map(is_count, row.fields[:2])) and all(map(is_number, row.fields[2:]))
        if not (numbers and 2 <= len(row.fields) == len(rows[0].fields) <= 3):
            raise table.misfit(row, "an edge as two numbers")
        if max(int(row.fields[0]), int(row.fields[1])) > n:
            raise table.misfit(row, f"vertices up to {n}")
    edges = [(int(row.fields[0]), int(row.fields[1])) for row in rows]
    used, distinct = {v for edge in edges for v in edge}, set(map(frozenset, edges))
    if {0, n} <= used:
        raise table.misfit(first, f"the count of the vertices 0 to {n}")
    fits = len(counts) == 1 or m in (len(edges), len(distinct))
    if not asked and (n > 4 * len(used) + len(edges) ** 2 // 10 or (not fits and used & {n, m})):
        return  # too many vertices would be without an edge, or the first row is an edge
    if not fits and not asked and n != len(used):
        return
    builder = numbered_builder(table.source, first.number, n, first=int(0 not in used))
    for row, edge in zip(rows, edges, strict=True):
        builder.add_edge(row.number, *edge)
    if not fits:
        builder.warnings.append((None, f"the header gives {m} edges, but {len(edges)} were read"))
    if len(counts) == 1:
        certain = n == len(used)
    else:
        certain = fits and (
            len(first.fields) != 2 or len(rows[0].fields) != 2 or _no_edge(n, m, edges)
        )
    yield table.reading("counted", builder, first, certain)


def _no_edge(n: int, m: int, edges: list[tuple[int, int]]) -> bool:
    """Whether the counts n and m would be out of place as the first of these edges."""
    used = {v for edge in edges for v in edge}
    if n == m or (n, m) in edges or (m, n) in edges:
        return True
    if used >= {n, m}:
        return False
    labels = used | {n, m}
    if max(labels) - min(labels) >= len(labels):  # they would leave a gap among the numbers
        return n <= 2 * len(used)
    return m > 2 and (edges == sorted(edges) or (m > n and n not in edges[0]))


def konect(table: Table) -> Iterator[Reading]:
    """`% sym`, `% asym` or `% bip`, then `% m n n`. A bipartite file numbers each side from 1."""
    first, second, *_ = [text[1:].split() for _, text in table.comments[:2]] + [[], []]
    if first[:1] not in (["sym"], ["asym"], ["bip"]) or len(first) > 2:
        raise table.source.error(1, "expected '% sym', '% asym' or '% bip' and a kind of weight")
    sides = ("l", "r") if first[0] == "bip" else ("", "")
    builder = GraphBuilder(table.source)
    if len(second) == 3 and all(map(is_count, second)):
        for side, size in zip(sides, second[1:], strict=True):
            for v in range(1, int(size) + 1):
                builder.add_vertex(None, f"{side}{v}")
    for number, text in table.lines:
        row = Row(number, text, text.split())
        if len(row.fields) < 2 or not all(map(is_number, row.fields)):
            raise table.misfit(row, "an edge as two numbers")
        builder.add_star(number, map(str.__add__, sides, row.fields))
    yield Reading("konect", builder, certain=True)


def trivial_graph_format(table: Table) -> Iterator[Reading]:
    """TGF: an id and perhaps a name for each vertex, a line `#`, then the edges."""
    start = table.lines[0][0] if table.lines else 0
    marks = [number for number, text in table.comments if text == "#" and number > start]
    if len(marks) != 1:
        raise table.source.error(None, "expected one line '#' between vertices and edges")
    builder, names = GraphBuilder(table.source), {}
    for number, text in table.lines:
        row = Row(number, text, text.split())
        if number < marks[0]:
            if row.fields[0] in builder.neighbors:
                raise table.misfit(row, "a new vertex")
            builder.add_vertex(number, row.fields[0])
            names[row.fields[0]] = " ".join(row.fields[1:]) or row.fields[0]
        elif len(row.fields) < 2 or not names.keys() >= set(row.fields[:2]):
            raise table.misfit(row, "an edge between the vertices above")
        else:
            builder.add_edge(number, *row.fields[:2])
    like_edges = any(name != v and name.split()[0] in names for v, name in names.items())
    builder.rename(names)
    if builder.edges or table.asked == "tgf" or not like_edges:
        yield Reading("tgf", builder, certain=builder.edges > 0 and not like_edges)
