"""An edge in each row: bare, below a header, beside an index, or with a relation in between."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from grundy_ref.formats.builder import GraphBuilder, normal_form
from grundy_ref.formats.source import Line, excerpt, is_count, is_number, number_in
from grundy_ref.formats.tables.headers import (
    NO_END,
    has_index_corner,
    is_known_header,
    named_ends,
    names_neighbors,
)
from grundy_ref.formats.tables.labels import (
    MISSING,
    NO_MATRIX,
    doubts_about_bits,
    doubts_about_labels,
    with_plain_integers,
)
from grundy_ref.formats.tables.margins import CAPTION, TOTAL
from grundy_ref.formats.tables.table import (
    COLON,
    SPACES,
    Misfit,
    Reading,
    Row,
    Table,
    cell,
    column,
    has_row_names,
    is_index,
)


def edge_list(table: Table, is_named: bool) -> Reading:
    """The ends are in the columns that a known header names, or else in the first two."""
    header, rows = table.header, table.rows
    if header and is_known_header(header.fields):
        return _below_header(table, header, rows, "every line below the header is an edge")
    reading = _edges(table, [header, *rows] if header else rows, [0, 1], "every line is an edge")
    if header:
        reading.doubt = header.number, f"{excerpt(header.text)} is a header or an edge"
    return reading


def headed(table: Table, is_named: bool) -> Reading | None:
    """The first row is a header, whatever it says."""
    header, rows = table.header, table.rows
    if header is None:
        header, *rows = rows
        if not rows or not (is_named or _may_be_header(table)):
            return None
    elif is_known_header(header.fields) and not is_named:
        return None  # that is `edge_list`
    return _below_header(table, header, rows, f"line {header.number} is a header")


def indexed(table: Table, is_named: bool) -> Reading | None:
    """The first column numbers the edges. Only a known header says so beyond doubt."""
    header, rows = table.header, table.rows
    if header is None and rows[1:] and not (is_count(rows[0].fields[0]) and rows[0].fields[2:]):
        header, *rows = rows
    is_told = header and (_is_r_style(header, rows) or _names_all_columns(header, rows))
    if not is_named and (is_told or not is_index(rows) or not rows[0].fields[2:]):
        return None
    reading = _edges(table, rows, [1, 2], "the first column numbers the edges")
    # As ends, its numbers would make a loop or go far beyond the other two columns.
    ends = column(rows, 1) + column(rows, 2)
    has_loop = any(cell(row, 0) == cell(row, 1) for row in rows)
    is_beyond = len(rows) >= 8 and all(is_count(v) and int(v) < len(rows) - 1 for v in ends)
    reading.is_a_rival = bool(header or has_loop or is_beyond) and not reading.doubt
    reading.doubt = reading.doubt or (rows[0].number, "the first column is an index or an end")
    return reading


def sif(table: Table, is_named: bool) -> Reading | None:
    """Each row has a vertex, a relation and some neighbors."""
    builder, relations = GraphBuilder(table.source), set(column(table.rows, 1)) - {""}
    if not is_named and any(map(is_number, relations)):
        return None
    for row in table.rows:
        if len(row.fields) == 2 or not all(row.fields):
            if not is_named:
                return None
            raise Misfit(row, "a vertex, a relation and its neighbors")
        builder.add_star(row.number, [row.fields[0], *row.fields[2:]])
    if not is_named and not (relations and relations.isdisjoint(builder.neighbors)):
        return None
    doubt = table.rows[0].number, "the second column is a relation or an end"
    return Reading(builder, "the second column is a relation", doubt)


def _may_be_header(table: Table) -> bool:
    """The first row has words that stand nowhere else, or is what pandas writes for no names."""
    first, *rows = table.rows
    is_pandas = first.fields == list(map(str, range(max(2, len(first.fields)))))
    below = {normal_form(x) for row in rows for x in row.fields[: 2 if is_pandas else None]}
    if is_pandas and has_row_names(first.fields, rows):
        return first.text[0] == " "
    if is_pandas:
        return table.separator != SPACES and below.isdisjoint("01")
    are_words = not any(is_number(x) or x in MISSING for x in first.fields[:2])
    fits = len(first.fields) <= len(rows[0].fields)
    return are_words and fits and below.isdisjoint(map(normal_form, first.fields[:2]))


def _is_r_style(header: Row | None, rows: list[Row]) -> bool:
    """R and a printed data frame leave the index without a field in the header."""
    return bool(header and header.text[0] in ' "' and has_row_names(header.fields, rows))


def _names_all_columns(header: Row, rows: list[Row]) -> bool:
    return is_known_header(header.fields) and not has_row_names(header.fields, rows)


def _below_header(table: Table, header: Row, rows: list[Row], how: str) -> Reading:
    names = ["", *header.fields] if _is_r_style(header, rows) else header.fields
    named = named_ends(names)
    ends = named or ([1, 2] if has_index_corner(names) else [0, 1])
    if any(NO_END.fullmatch(names[j]) for j in ends if j < len(names)):
        raise Misfit(header, "a header with both ends of an edge, such as source,target")
    reading = _edges(table, rows, ends, how, further_are_named=bool(named))
    wider = next((row for row in rows if len(row.fields) > max(2, len(names))), None)
    if wider and (is_index(rows) or not all(map(is_number, wider.fields[len(names) :]))):
        reading.doubt = wider.number, "the row has more fields than the header has names"
    elif names_neighbors(names) or (has_index_corner(names) and not named and not is_index(rows)):
        reading.doubt = header.number, f"{excerpt(header.text)} does not name two ends"
    return reading


def _edges(
    table: Table, rows: list[Row], ends: list[int], how: str, further_are_named: bool = False
) -> Reading:
    """A row with only one end is a vertex without an edge."""
    pairs = [Row(row.number, row.text, [v for j in ends if (v := cell(row, j))]) for row in rows]
    pairs, builder = with_plain_integers(pairs), GraphBuilder(table.source)
    for pair in pairs:
        if not pair.fields:
            raise Misfit(pair, "an edge")
        builder.add_star(pair.number, pair.fields)
    doubts = chain(
        doubts_about_bits(rows),
        () if further_are_named else _doubts_about_columns(table, rows, ends),
        doubts_about_labels(table, pairs),
        _doubts_about_rows(table, pairs),
    )
    return Reading(builder, how, next(doubts, None))


def _doubts_about_columns(table: Table, rows: list[Row], ends: list[int]) -> Iterator[Line]:
    """Beside the ends there may be weights, as many in each row."""
    full = [row for row in rows if cell(row, ends[1])]
    width = len(full[0].fields) if full else 0
    for row in rows:
        further = row.fields[ends[1] + 1 :]
        if len(row.fields) != (width if cell(row, ends[1]) else ends[1]):
            yield row.number, f"expected a row like the others, not {excerpt(row.text)}"
        for x in further:
            if x and not is_number(x) and x not in MISSING:
                yield row.number, f"{excerpt(x)} is no weight, so it may be a further vertex"
    weights = width - ends[1] - 1
    values = (
        {number_in(x) for row in rows for x in row.fields[1:] if is_number(x)} if weights else {}
    )
    if values == {0, 1} and rows[1:]:
        yield rows[0].number, NO_MATRIX
    if (weights > 1 and len(rows) <= 2 * width) or table.separator == COLON:
        yield rows[0].number, "the rows may be lists or those of a matrix, not edges"


def _doubts_about_rows(table: Table, pairs: list[Row]) -> Iterator[Line]:
    """A count, a remark or an end mark could be taken for a vertex or an edge."""
    uses = Counter(v for pair in pairs for v in set(pair.fields))
    first, last = pairs[0], pairs[-1]
    if not table.header and len(first.fields) == 1 and is_number(first.fields[0]):
        yield first.number, f"{excerpt(first.text)} may be a count or a vertex"
    is_end_mark = TOTAL.fullmatch(last.fields[0]) or last.fields == ["0", "0"]
    if pairs[1:] and first.fields[0].lower() == "graph" and uses[first.fields[0]] == 1:
        yield first.number, f"{excerpt(first.text)} may be an edge or a title"
    if pairs[1:] and is_end_mark and uses[last.fields[0]] == 1:
        yield last.number, f"{excerpt(last.text)} may be an edge, a total or an end mark"
    edges = [pair.fields for pair in pairs if pair.fields[1:]]
    if not edges:
        yield first.number, f"expected two ends of an edge, not {excerpt(first.text)}"
    kinds = Counter(tuple(map(is_number, edge)) for edge in edges)
    if len(edges) > 2 and set(kinds) == {(False, True)} and all(uses[u] == 1 for u, _ in edges):
        yield first.number, "the first column may name the edges, or the second hold values"
    most_words = max((len(v.split()) for edge in edges for v in edge), default=1)
    for pair in pairs:
        if pair.fields[1:]:  # such as the one pair of numbers among names
            is_alone = all(uses[v] == 1 for v in pair.fields)
            is_odd = is_alone and len(kinds) > 1 and kinds[tuple(map(is_number, pair.fields))] == 1
        else:
            words = pair.fields[0].split()
            is_odd = len(words) > most_words or (
                len(words) > 1 and not uses.keys().isdisjoint(words)
            )
        if is_odd:
            yield pair.number, f"expected a row like the others, not {excerpt(pair.text)}"
    captions = [number for number, text in table.comments if CAPTION.match(text.strip("#%/ "))]
    if captions[1:]:
        yield captions[1], "the file may hold several graphs"
