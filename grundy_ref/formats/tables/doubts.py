"""One check of the graph that came out of a table, whichever shape was taken.

A table can fit a shape and still mean something else. Then the labels of its vertices tend to be
marks for missing values, coordinates or cells of a matrix.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import excerpt, is_count, is_number, number_in
from grundy_ref.formats.tables.cells import MISSING
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.several_graphs import block_that_repeats_edges, counted_graphs
from grundy_ref.formats.tables.table import (
    SAMPLE,
    SPACES,
    Reading,
    Row,
    Table,
    column,
    is_index,
    widths,
)

DECLARING_SHAPES = ("matrix", "metis", "tgf", "konect")  # these say which vertices there are
CLOSING_MARKS = ".,;:!?。"
SPELLINGS_NAMED = 3
SEARCHED_ROWS = 100_000  # for edges below coordinates


class Doubt(NamedTuple):
    """What is implausible, and where. A `fatal` one refuses a file whose format is guessed."""

    line: int | None
    message: str
    fatal: bool = False


def doubts_about_labels(reading: Reading) -> Iterator[Doubt]:
    """The doubts that no choice of a format settles."""
    groups = similar_labels(reading.builder)
    for labels in groups[:SPELLINGS_NAMED]:
        named = " and ".join(map(excerpt, labels[:SPELLINGS_NAMED]))
        more = f" ({len(groups)} such cases)" if len(groups) > SPELLINGS_NAMED else ""
        yield Doubt(None, f"{named} are different vertices, but spelled nearly alike{more}")
    filler = filler_of_gaps(reading.weights, len(reading.builder.neighbors))
    if filler is not None:
        cause = (
            f"{filler:.15g} fills {reading.weights.count(filler)} cells, and was read as an edge"
        )
        yield Doubt(None, f"{cause}; if it stands for no edge, write 0 or inf")


def doubts_about_shape(table: Table, body: Table, reading: Reading) -> Iterator[Doubt]:
    """The signs that the `table`, whose inner rows are the `body`, is of another shape."""
    graph, top = reading.builder, body.rows[0].number
    if reading.format in DECLARING_SHAPES:
        return
    if are_bits_beside_labels(body):
        cause = "all fields but the first are 0 or 1, as in a matrix that is not square"
        yield Doubt(top, f"{cause} or a table of properties", fatal=len(_bits(body.rows[0])) > 2)
    elif "{}" in graph.neighbors:  # what is left of networkx's attributes
        cause = "the attributes of an edge would be a vertex; put labels with spaces in quotes"
        yield Doubt(_line_of(body, "{}"), cause, fatal=True)
    elif points := points_above_edges(table):
        cause = f"these {len(points)} rows look like coordinates; leave only the edges below them"
        yield Doubt(points[0].number, cause, fatal=True)
    elif are_scattered_pairs(graph):
        lone = f"{len(graph.isolated_edges())} edges touch no other and join numbers far apart"
        yield Doubt(None, f"{lone}, so they may be coordinates")
    elif (word := word_among_numbers(body, graph)) is not None:
        yield Doubt(_line_of(body, word), f"{excerpt(word)} is the one vertex that is no number")
    if reading.format != "edgelist":
        return
    if begins_with_pandas_header(body, graph):
        cause = f"{excerpt(body.rows[0].text)} was read as an edge, but touches no other"
        yield Doubt(top, f"{cause}; if it is pandas' header, give --format headed")
    if len(counted := counted_graphs(body)) > 1 and len(body.rows) >= 3 * len(counted):
        cause = "these may be the counts of a second graph; if the file holds several graphs"
        yield Doubt(counted[1].number, f"{cause}, give each a file of its own")
    elif line := block_that_repeats_edges(body):
        cause = "from here edges come again; if the file holds several graphs"
        yield Doubt(line, f"{cause}, give each a file of its own")


def _line_of(table: Table, label: str) -> int | None:
    """The first line that has the label in a field of its own, or else among others in a cell."""
    alone = (row.number for row in table.rows if label in row.fields)
    among_others = (row.number for row in table.rows if label in row.text)
    return next(chain(alone, among_others), None)


# Marks for a missing value.


def drop_missing_ends(table: Table, reading: Reading) -> None:
    """Take out of the graph what only marks a missing value, and keep the other end."""
    graph = reading.builder
    if reading.format in DECLARING_SHAPES:
        return
    for mark in sorted(MISSING & graph.neighbors.keys()):
        rows = [row for row in table.rows if mark in row.text and is_bare_in(row, mark)]
        owns_a_list = reading.format == "adjlist" and mark in column(table.rows, 0)
        if not rows or owns_a_list or is_a_code(table, graph, mark):
            continue
        if table.asked:
            if kept_among_numbers(graph):
                graph.warn(rows[0].number, f"{mark!r} is a vertex, since a format is named")
            continue
        # R writes Namibia with quotes, and a missing value without.
        quoted = {v for row in table.rows if f'"{mark}"' in row.text for v in row.fields}
        true_neighbors = graph.neighbors[mark] & quoted
        graph.remove_vertex(mark)
        if true_neighbors:
            graph.add_star(None, [mark, *true_neighbors])
        count = f" ({len(rows)} rows have it)" if len(rows) > 1 else ""
        cause = f"took {mark!r} as a missing value, not as a vertex{count}"
        graph.warn(rows[0].number, f"{cause}; if it is one, put it in quotes")


def is_bare_in(row: Row, mark: str) -> bool:
    """Whether the row has the mark on its own and without quotes.

    >>> [is_bare_in(row, "NA") for row in table('"yew",NA / "oak","NA" / DNA,RNA').rows]
    [True, False, False]
    """
    return bool(re.search(rf"""(?<![\w"'#/]){re.escape(mark)}(?![\w"'])""", row.text))


def is_a_code(table: Table, graph: GraphBuilder, mark: str) -> bool:
    """Whether it is NA among other codes of two capitals, which have no quotes either.

    >>> codes = table("ZA,NA / ZA,BW")
    >>> is_a_code(codes, graph_of(codes), "NA")
    True
    """
    if mark != "NA":
        return False
    others = graph.neighbors.keys() - MISSING
    codes = {v for v in others if re.fullmatch("[A-Z]{2}", v)}
    quoted = any(f'"{v}"' in row.text for row in table.rows[:SAMPLE] for v in codes & {*row.fields})
    # In a table of countries and their languages, only one column has codes.
    beside = {v for j in (0, 1) if mark in (cells := set(column(table.rows, j))) for v in cells}
    fills_a_side = any(
        side and 2 * len(codes & side) >= len(side) for side in (others, beside - MISSING)
    )
    return fills_a_side and not quoted


def kept_among_numbers(graph: GraphBuilder) -> bool:
    """Whether marks for a missing value are the only vertices that are no numbers.

    >>> kept_among_numbers(graph_of(table("1,2 / 3,NA")))
    True
    """
    return all(map(is_number, graph.neighbors.keys() - MISSING))


# The labels.


def similar_labels(graph: GraphBuilder) -> list[list[str]]:
    """The groups of labels that differ only in case, width or a closing mark.

    >>> similar_labels(graph_of(table("Oak,Elm / OAK,Ash / Elm,Oak.")))
    [['OAK', 'Oak', 'Oak.']]
    """
    groups: dict[str, set[str]] = {}
    for label in map(str, graph.neighbors):
        plain = " ".join(unicodedata.normalize("NFKC", label).casefold().split())
        # The two ways to type é become one vertex anyway.
        spelling = unicodedata.normalize("NFC", label)
        groups.setdefault(plain.rstrip(CLOSING_MARKS) or plain, set()).add(spelling)
    return [sorted(labels) for labels in groups.values() if len(labels) > 1]


def word_among_numbers(table: Table, graph: GraphBuilder) -> str | None:
    """The one label that is no number, unless it begins several plain edges, as a hub does.

    >>> typo, star = table("1 2 / 2 3 / 3 l / 3 4"), table("hub 1 / hub 2 / hub 3")
    >>> word_among_numbers(typo, graph_of(typo)), word_among_numbers(star, graph_of(star))
    ('l', None)
    """
    words: list[str] = [v for v in graph.neighbors if not is_number(str(v))]
    if len(words) != 1 or len(graph.neighbors) < 4:
        return None
    word = words[0]
    begins_edges = column(table.rows, 0).count(word) > 1 and word not in column(table.rows, 1)
    plain_edges = max(widths(table.rows)) == 2 or named_ends(table.header)
    return None if begins_edges and plain_edges else word


# Signs that the table holds something other than edges.


def are_bits_beside_labels(table: Table) -> bool:
    """Whether each row has a label of its own, and then only 0 and 1, which both occur.

    >>> are_bits_beside_labels(table("a,0,1 / b,1,1 / c,1,0"))
    True
    >>> are_bits_beside_labels(table("1 0 1 / 2 0 1 / 3 1 1"))  # a tree with weights
    False
    """
    rows = table.rows
    if len(rows) < 3 or named_ends(table.header):
        return False
    if not all(re.fullmatch(r"[01][01\s,;]*|", x) for row in rows for x in row.fields[1:]):
        return False
    cells = list(map(_bits, rows))
    if {x for row in cells for x in row} != {"0", "1"} or len(set(column(rows, 0))) < len(rows):
        return False
    if not any(map(is_number, column(rows, 0))):
        return True
    # Numbered rows may be a small tree, with one weight for all edges.
    return len(set(map(len, cells))) == 1 and len({x for row in cells for x in row[1:]}) == 2


def _bits(row: Row) -> list[str]:
    return re.findall(r"\d+", " ".join(row.fields[1:]))


def points_above_edges(table: Table) -> list[Row]:
    """The first k rows, if they have large numbers, and all below are edges on k vertices.

    >>> [row.text for row in points_above_edges(table("3 / 10 25 / 30 45 / 50 25 / 0 1 / 1 2"))]
    ['10 25', '30 45', '50 25']
    """
    rows = [row for row in table.rows[:SEARCHED_ROWS] if all(map(is_number, row.fields))]
    counts = [int(x) for x in rows[0].fields if is_count(x)] if rows else []
    stated = None  # the number of vertices
    if len(counts) == 2 and len(rows) == 1 + sum(counts):  # n m
        stated, rows = counts[0], rows[1:]
    elif len(counts) == 1 == len(rows[0].fields):
        stated = counts[0]
    rows = [row for row in rows if len(row.fields) > 1]  # m may stand above the edges
    highest = 0
    for k in reversed(range(3, len(rows))):
        ends = rows[k].fields[:2]
        if not all(map(is_count, ends)) or (highest := max(highest, *map(int, ends))) > k:
            break
        if len(rows) - k < 2:  # one small edge at the end may be chance
            continue
        counted = k == stated and 2 * share_of_coordinates(rows[:k], beyond=k) >= 1
        just_k_vertices = k - highest <= 1 and len(rows[k].fields) == 2
        if counted or (just_k_vertices and 4 * share_of_coordinates(rows[:k], beyond=4 * k) >= 3):
            return rows[:k]
    return []


def share_of_coordinates(rows: list[Row], beyond: int) -> float:
    """If the rows are `x y` or `id x y`, the share of x and y that are negative or `beyond` this.

    >>> share_of_coordinates(table("1 10 25 / 2 0 45").rows, beyond=2)
    0.75
    """
    if widths(rows) != {2} and not (widths(rows) == {3} and is_index(rows)):
        return 0
    values = [number_in(x) for row in rows for x in row.fields[-2:]]
    return sum(not 0 <= x <= beyond for x in values) / len(values)


def are_scattered_pairs(graph: GraphBuilder) -> bool:
    """Whether the isolated edges look like coordinates.

    Their ends are then numbers that lie far apart, and these edges are either nearly all edges, or
    as many as the other vertices.

    >>> are_scattered_pairs(graph_of(table("110 205 / 330 145 / 450 360 / 170 415")))
    True
    """
    lone = graph.isolated_edges()
    ends = [str(v) for edge in lone for v in edge]
    nearly_all = len(lone) >= 4 and 5 * len(lone) >= 4 * graph.edges
    one_for_each = len(lone) >= 3 and len(lone) == len(graph.neighbors) - len(ends)
    if not (nearly_all or one_for_each) or not all(map(is_number, ends)):
        return False
    numbers = list(map(number_in, ends))
    return max(numbers) - min(numbers) > 10 * len(numbers) or any(x % 1 for x in numbers)


def filler_of_gaps(weights: Sequence[float], n: int) -> float | None:
    """The weight that seems to stand for no edge in a matrix of n rows: 999, or -1.

    >>> filler_of_gaps([4, 999, 4, 3, 999, 3], 3), filler_of_gaps([4, -1, 4, 3, -1, 3], 3)
    (999, -1)
    """
    counts = Counter(weights)
    if len(counts) < 2:
        return None
    lowest, second_lowest, *_ = sorted(counts)
    *_, second_highest, highest = sorted(counts)
    no_other_gaps = len(weights) == n * (n - 1)
    if lowest < 0 < second_lowest and no_other_gaps:
        return lowest
    nines = bool(re.fullmatch("99+", f"{highest:.15g}"))
    far_above = highest >= 100 and highest >= 10 * second_highest
    if nines and (no_other_gaps or highest > 99):
        return highest
    return highest if far_above and no_other_gaps else None


def begins_with_pandas_header(table: Table, graph: GraphBuilder) -> bool:
    """Whether the first row is `0,1`, and apart from all other labels.

    >>> ids = table("0,1 / 101,102 / 102,103")
    >>> begins_with_pandas_header(ids, graph_of(ids))
    True
    """
    top = table.rows[0].fields
    if table.header or len(table.rows) < 2 or top != [str(j) for j in range(max(2, len(top)))]:
        return False
    if any({"0", "1"}.intersection(row.fields[:2]) for row in table.rows[1:]):
        return False
    # A graph that is numbered from 0 may well have such an edge, above all if it has more of them.
    like_own_edge = table.separator == SPACES or len(graph.isolated_edges()) > 1
    return not ("2" in graph.neighbors and like_own_edge)
