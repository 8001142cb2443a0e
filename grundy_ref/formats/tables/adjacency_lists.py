"""A row for each vertex: its list of neighbors or, in the Trivial Graph Format, its name."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, excerpt, is_count, is_number
from grundy_ref.formats.tables.headers import names_neighbors
from grundy_ref.formats.tables.labels import doubts_about_labels, with_plain_integers
from grundy_ref.formats.tables.table import ARROW, COLON, Misfit, Reading, Row, Table

FILLER = re.compile(r"(?i)and|none|nil|empty|\(.*\)")


def adjacency_list(table: Table, is_named: bool) -> Reading | None:
    """Each row has a vertex and some of its neighbors."""
    is_announced = bool(table.header and names_neighbors(table.header.fields))
    is_marked = is_announced or table.separator in (COLON, ARROW)
    multiline = _multiline(table.rows)
    rows = multiline or _without_periods(list(_whole_rows(table)))
    stated = rows.pop(0) if is_marked and rows[1:] and is_count(rows[0].text.strip()) else None
    owners: set[str] = set()
    for row in rows:
        if not row.fields[0] or row.fields[0] in owners:
            if not is_named and table.separator != COLON:
                return None
            raise Misfit(row, "one list for each vertex, and not several graphs")
        owners.add(row.fields[0])
    rows = with_plain_integers([_taken_apart(row, owners) for row in rows])
    doubt = next(chain(_doubts(rows, is_marked), doubts_about_labels(table, rows)), None)
    if (
        "0" not in owners
        and all(row.fields[-1] == "0" for row in rows)
        and any(row.fields[2:] for row in rows)
    ):
        rows = [row._replace(fields=row.fields[:-1]) for row in rows]
        doubt = rows[0].number, "0 may be a vertex, or the end of each list"
    builder = GraphBuilder(table.source)
    for row in rows:
        builder.add_star(row.number, row.fields)
    if stated and int(stated.text) != len(builder.neighbors):
        raise Misfit(stated, f"the number of vertices, {len(builder.neighbors)}")
    reading = Reading(builder, "each line has a vertex and its neighbors", doubt)
    is_symmetric = sum(len(row.fields) - 1 for row in rows) == 2 * builder.edges
    reading.outweighs_edge_list = bool(multiline) or (is_symmetric and len(rows) >= 4)
    return reading


def _multiline(rows: list[Row]) -> list[Row]:
    """networkx's form: a vertex and a count, then a line with attributes for each neighbor."""
    lists, rest = [], iter(rows)
    for row in rest:
        if len(row.fields) != 2 or not is_count(row.fields[1]):
            return []
        below = list(islice(rest, int(row.fields[1])))
        if len(below) < int(row.fields[1]) or not all(one.text.endswith("}") for one in below):
            return []
        lists.append(row._replace(fields=[row.fields[0], *(one.fields[0] for one in below)]))
    return lists if len(lists) < len(rows) else []


def _whole_rows(table: Table) -> Iterator[Row]:
    """showg breaks a long list, which ends at its semicolon."""
    is_broken = table.separator == COLON and table.rows[-1].text.rstrip().endswith(";")
    whole = table.rows[0]
    for row in table.rows[1:]:
        if is_broken and ":" not in row.text:
            whole = whole._replace(fields=whole.fields + row.fields)
        else:
            yield whole
            whole = row
    yield whole


def _without_periods(rows: list[Row]) -> list[Row]:
    """A period may close each list, or the last, unless labels have one elsewhere."""
    if not rows[-1].fields[-1].endswith(".") or any(
        v[-1:] == "." for row in rows for v in row.fields[:-1]
    ):
        return rows
    return [row._replace(fields=[v.removesuffix(".") for v in row.fields]) for row in rows]


def _taken_apart(row: Row, owners: set[str]) -> Row:
    """One cell may have all the neighbors."""
    owner, *others = filter(None, row.fields)
    if len(others) == 1 and others[0] not in owners:
        gap = r"\s+" if owners.issuperset(others[0].split()) else r"\s*[,;|]\s*"
        others = list(filter(None, re.split(gap, others[0])))
    return row._replace(fields=[owner, *others])


def _doubts(rows: list[Row], is_marked: bool) -> Iterator[Line]:
    """Without a mark or a header, each neighbor must have a list. With one, it must be alike."""
    owners, are_numbers = {row.fields[0] for row in rows}, is_number(rows[0].fields[0])
    if not is_marked and not any(row.fields[1:] for row in rows):
        yield rows[0].number, "no row has two vertices"
    for row in rows:
        if len(set(row.fields)) < len(row.fields):
            yield row.number, f"{excerpt(row.text)} has a vertex twice"
        for v in row.fields:
            if is_marked and is_number(v) != are_numbers:
                yield row.number, f"{excerpt(row.text)} mixes names and numbers"
            elif not is_marked and v not in owners:
                yield row.number, f"{excerpt(v)} has no list of its own"
            elif v not in owners and FILLER.fullmatch(v):
                yield row.number, f"{excerpt(v)} may be a vertex or just a word"
    # Among lists that mostly name each other, one that no other names may be a caption.
    arcs = {(row.fields[0], v) for row in rows for v in row.fields[1:]}
    if not are_numbers and 2 * sum((v, u) in arcs for u, v in arcs) >= len(arcs):
        listed = {v for _, v in arcs}
        for row in rows:
            if row.fields[1:] and row.fields[0] not in listed:
                yield row.number, f"{excerpt(row.fields[0])} may be a vertex or a caption"


def trivial_graph_format(table: Table, is_named: bool) -> Reading | None:
    """An id and perhaps a name for each vertex, a line `#`, the edges. Distinct names are taken."""
    marks = [at for at, text in table.comments if text == "#" and at > table.rows[0].number]
    if len(marks) != 1:
        table.source.require(not is_named, None, "expected one line # between vertices and edges")
        return None
    builder, names = GraphBuilder(table.source), {}
    for row in sorted([*table.rows, *filter(None, [table.header]), *table.margins]):
        v, *others = row.text.split()
        if row.number < marks[0] and v not in names:
            builder.add_vertex(row.number, v)
            names[v] = " ".join(others) or v
        elif row.number > marks[0] and others and names.keys() >= {v, others[0]}:
            builder.add_edge(row.number, v, others[0])
        else:
            raise Misfit(row, "a new vertex, or below the # an edge between those above")
    builder.rename(names)
    return Reading(builder, f"the vertices stand above line {marks[0]}", keeps_order=True)
