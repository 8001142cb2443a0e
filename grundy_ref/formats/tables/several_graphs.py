"""Noticing that a table holds several graphs, one after the other, which must never be merged."""

import re
from itertools import pairwise, takewhile

from grundy_ref.formats.source import is_count
from grundy_ref.formats.tables.metis import end_in_zero, symmetric_lists
from grundy_ref.formats.tables.table import (
    COLON,
    Row,
    Table,
    cell,
    column,
    is_index,
    lines_after_blanks,
    widths,
)

NUMBERED_GRAPH = re.compile(r"(?i)\W*graph[ _]*(?:no\.? ?|#)?(\d+|(?<= )[a-z])\b[\s,.:=*-]*(.*)")


def refuse_several_graphs(table: Table) -> None:
    """Raise if a second graph begins in the table. With `--format edgelist` only captions count."""
    line = second_caption(table)
    if table.asked != "edgelist":
        line = line or second_set_of_lists(table) or second_size(table) or second_matrix(table)
        line = line or second_counts(table) or second_vertex_section(table)
    if line:
        raise table.source.several_graphs(line)


def second_caption(table: Table) -> int | None:
    """The line of `Graph 2`, if `Graph 1` stands above all data, and both have rows below them.

    >>> second_caption(table("# Graph 1 / a b / # Graph 2 / a c"))
    3
    """
    lines = list(table.comments)
    if table.asked != "edgelist" and NUMBERED_GRAPH.match(table.rows[0].text):
        matches = ((row, NUMBERED_GRAPH.match(row.text)) for row in table.rows)
        # `Graph 1,Graph 2` is an edge.
        lines += [row[:2] for row, x in matches if x and (not x[2] or re.match(r"order|\(", x[2]))]
    captions = [(i, x[1]) for i, text in sorted(lines) if (x := NUMBERED_GRAPH.match(text))]
    if len(captions) < 2 or captions[0][0] > table.rows[0].number:
        return None
    (first, name), (second, other_name) = captions[:2]
    between = any(first < row.number < second for row in table.rows)
    return second if between and name != other_name and second < table.rows[-1].number else None


def second_set_of_lists(table: Table) -> int | None:
    """The line where a vertex gets a second list, if the lists before and after are complete.

    >>> second_set_of_lists(table("1: 2 3 / 2: 1 / 3: 1 / 1: 2 / 2: 1"))
    4
    """
    rows = _without_figures(table.rows) if table.separator == COLON else table.rows
    first = _until_an_owner_recurs(rows)
    second = _until_an_owner_recurs(rows[len(first) :])
    if len(first) < 2 or len(second) < 2 or not (_are_complete(first) and _are_complete(second)):
        return None
    both = first + second
    if any(len(set(row.fields)) < len(row.fields) for row in both):  # as in a matrix
        return None
    lengths, blanks = (
        {len(_words(row)) for row in both},
        lines_after_blanks(table._replace(rows=both)),
    )
    if table.separator == COLON or table.asked == "adjlist":  # edges, too, can be written `a: b`
        sure = second[0].number in blanks or lengths != {2}
    else:  # METIS, too, has blank lines, but its rows begin with any vertex
        unlike_edges = len(lengths) > 1 or min(lengths) > 3
        in_turn = not is_count(first[0].fields[0]) or (is_index(first) and is_index(second))
        sure = blanks == {second[0].number} and unlike_edges and in_turn
    return second[0].number if sure else None


def _without_figures(rows: list[Row]) -> list[Row]:
    """Each graph may have its size above it, and numbered lists a line like `Girth: 3` below."""
    lists = [row for row in rows if not is_count(row.text)]
    numbered = [row for row in lists if is_count(row.fields[0])]
    return numbered or lists


def _until_an_owner_recurs(rows: list[Row]) -> list[Row]:
    owners = set()
    for i, row in enumerate(rows):
        if row.fields[0] in owners:
            return rows[:i]
        owners.add(row.fields[0])
    return rows


def _words(row: Row) -> list[str]:
    return re.findall(r"\w+", " ".join(row.fields))


def _are_complete(lists: list[Row]) -> bool:
    """Whether each neighbor has a list among these.

    >>> _are_complete(table("1: 2 / 2: 1").rows), _are_complete(table("1: 2 / 2: 3").rows)
    (True, False)
    """
    owners = {word for row in lists for word in re.findall(r"\w+", row.fields[0])}
    return all(owners.issuperset(_words(row)) for row in lists)


def second_size(table: Table) -> int | None:
    """The line of a second n, if each has the neighbors of its n vertices below it.

    >>> second_size(table("3 / 2 3 0 / 1 0 / 1 0 / 2 / 2 0 / 1 0"))
    5
    """
    first = _length_below_size(table, 0)
    return table.rows[first + 1].number if first and _length_below_size(table, first + 1) else None


def _length_below_size(table: Table, start: int) -> int:
    """The n in this row, if so many lists by place follow, which may end in 0; else 0."""
    if start >= len(table.rows) or not is_count(table.rows[start].text):
        return 0
    n = int(table.rows[start].text)
    rows = table.rows[start + 1 : start + 1 + n]
    stop = -1 if end_in_zero(rows) else None
    lists = {i: row.fields[:stop] for i, row in enumerate(rows)}
    return n if len(rows) == n and symmetric_lists(table.source, n, lists) else 0


def second_matrix(table: Table) -> int | None:
    """The line where a second symmetric matrix begins, perhaps with its size.

    >>> second_matrix(table("0 1 1 / 1 0 0 / 1 0 0 / 2 / 0 1 / 1 0"))
    4
    """
    if len(table.rows) <= len(_cells(table.rows[-1])) + 1:  # there is room for only one
        return None
    first = _length_of_matrix(table.rows, 0)
    second = first and _length_of_matrix(table.rows, first)
    return table.rows[first].number if second and first + second > 4 else None


def _length_of_matrix(rows: list[Row], start: int) -> int:
    """The number of rows of a symmetric matrix with a zero diagonal that begins here, or 0."""
    top = start
    while top < min(start + 2, len(rows)) and _cells(rows[top])[0].strip("0."):
        top += 1  # the number of graphs, the size or a title
    n = len(_cells(rows[top])) if top < len(rows) else 0
    square = [_cells(row) for row in rows[top : top + n]]
    if n < 2 or len(square) < n or any(len(cells) != n for cells in square):
        return 0
    zero_diagonal = not any(square[i][i].strip("0.") for i in range(n))
    symmetric = square == [list(cells) for cells in zip(*square, strict=True)]
    return top + n - start if zero_diagonal and symmetric else 0


def _cells(row: Row) -> list[str]:
    return list(row.text) if re.fullmatch("[01]+", row.text) else row.fields


def second_counts(table: Table) -> int | None:
    """The line of a second `n m`, if the table is all counted graphs, and that not by chance.

    >>> second_counts(table("3 2 / 1 2 / 2 3 /  / 3 1 / 1 3"))
    5
    """
    tops = counted_graphs(table)
    if len(tops) < 2:
        return None
    parted = {row.number for row in tops[1:]} == lines_after_blanks(table) - {tops[0].number}
    unlike_edges = widths(table.rows) != {2} or any(x.fields[0] == x.fields[1] for x in tops)
    # Two graphs on the same numbers nearly always share an edge.
    repeats = len({tuple(row.fields) for row in table.rows}) < len(table.rows)
    sure = parted or unlike_edges or repeats or table.asked in ("counted", "metis")
    return tops[1].number if sure else None


def counted_graphs(table: Table) -> list[Row]:
    """The rows `n m`, if each is followed by just its graph. Their number may stand first.

    >>> [row.text for row in counted_graphs(table("2 / 3 2 / 1 2 / 2 3 / 2 1 / 1 2"))]
    ['3 2', '2 1']
    """
    rows, tops = table.rows, []
    stated = len(rows[0].fields) == 1
    start = 1 if stated else 0
    while start < len(rows):
        length = _length_below_counts(table, start)
        if not length:
            return []
        tops.append(rows[start])
        start += 1 + length
    return tops if not stated or rows[0].fields == [str(len(tops))] else []


def _length_below_counts(table: Table, start: int) -> int:
    """The number of edges or METIS lists that the counts in this row have below them, or 0."""
    counts = table.rows[start].fields
    if len(counts) != 2 or not all(map(is_count, counts)):
        return 0
    n, m = map(int, counts)
    edges = table.rows[start + 1 : start + 1 + m]
    if len(edges) == m and widths(edges) in ({2}, {3}):
        ends = {v for row in edges for v in row.fields[:2]}
        if all(is_count(v) and int(v) <= n for v in ends) and len(ends) <= n <= 2 * len(ends):
            return m
    lists = {i: row.fields for i, row in enumerate(table.rows[start + 1 : start + 1 + n])}
    graph = symmetric_lists(table.source, n, lists) if len(lists) == n else None
    return n if graph and graph.edges == m else 0


def second_vertex_section(table: Table) -> int | None:
    """The line where TGF names its first vertex again, below the edges and above another `#`.

    >>> second_vertex_section(table("1 a / 2 b / # / 1 2 / 1 c / 2 d / # / 1 2"))
    5
    """
    first = table.rows[0]
    marks = [number for number, text in table.comments if text == "#" and number > first.number]
    if len(marks) < 2:
        return None
    vertices = [row for row in table.rows if row.number < marks[0]]
    ids = set(column(vertices, 0))
    if len(ids) < len(vertices) or not ids.isdisjoint(column(vertices, 1)):
        return None
    between = [row for row in table.rows if marks[0] < row.number < marks[1]]
    edges = list(takewhile(lambda row: cell(row, 0) in ids and cell(row, 1) in ids, between))
    rest = between[len(edges) :]
    return rest[0].number if edges and rest and rest[0].fields[0] == first.fields[0] else None


def block_that_repeats_edges(table: Table) -> int | None:
    """The line, after a gap or with a lone number, from which edges come again as in a new graph.

    >>> block_that_repeats_edges(table("a b / b c /  / a b / a c"))
    4
    """
    starts = [
        i
        for i, (above, row) in enumerate(pairwise(table.rows), 1)
        if row.number > above.number + 1 or (len(row.fields) == 1 and is_count(row.text))
    ]
    if not starts:
        return None
    cuts = [0, *starts, len(table.rows)]
    seen: set[tuple[str, ...]] = set()
    for start, stop in pairwise(cuts):
        block = {tuple(row.fields) for row in table.rows[start:stop]}
        if len(block) > 1 and not seen.isdisjoint(block):
            return table.rows[start].number
        seen |= block
    return None
