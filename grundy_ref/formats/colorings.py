"""The shapes of a coloring in rows. The one that lists each of the graph's vertices is right."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from grundy_ref.core.errors import InputError, InvalidColoringError
from grundy_ref.core.graph import Graph, Vertex
from grundy_ref.formats.builder import normal_form
from grundy_ref.formats.source import Source, excerpt, is_number, number_in
from grundy_ref.formats.tables.margins import TOTAL
from grundy_ref.formats.tables.table import Row, cell, column, has_row_names, is_index

VERTEX_NAME = re.compile(r"(vertex|vertices|nodes?)[ _]?(id|name|label)?", re.IGNORECASE)
COLOR_NAME = re.compile(r"(colou?rs?|class)[ _]?(id|no|number|class)?", re.IGNORECASE)
NO_COLOR = re.compile(r"(?i)[-—?.\s]*|none|null|nil|nan|\W?n\W?a\W?|#.*[!?]|missing|(un|not? )\w+")
PAIRS, CLASSES = "'vertex color' rows", "color classes"


@dataclass
class Claim:
    """What a solution says, unchecked. A coloring given as a list follows the graph's order."""

    problem: str | None = None
    fingerprint: str | None = None
    value: int | None = None
    lower_bound: int | None = None
    upper_bound: int | None = None
    optimal: bool = False
    coloring: dict[Vertex, Any] | list[Any] | None = None
    order: list[Vertex] | None = None
    b_vertices: dict[Any, Vertex] = field(default_factory=dict)
    clique: list[Vertex] = field(default_factory=list)
    added_edges: list[list[Vertex]] = field(default_factory=list)
    form: str = "JSON"  # what it was read as
    named_colors: bool = False  # the colors were words, which have no order
    own_labels: bool = False  # it has the graph's very labels, and no numbering of its own
    unread: list[str] = field(default_factory=list)  # the keys of another program's JSON


class Entry(NamedTuple):
    """One vertex and its color, as text."""

    row: Row
    vertex: str
    color: str


Shape = tuple[str, list[Entry]]  # its name, and what it reads


def each_once(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    """The pairs as a dict, unless a vertex has two."""
    found = {}
    for label, value in pairs:
        if label in found:
            raise InvalidColoringError(f"vertex {label!r} is in the coloring twice", label)
        found[label] = value
    return found


def numbers_of_words(colors: list[str]) -> dict[str, int]:
    """A number for each color that is a word. A mark for a missing value is no color."""
    for gap in filter(NO_COLOR.fullmatch, colors):
        raise InvalidColoringError(f"a vertex has no color, but {excerpt(gap)}")
    spellings: dict[str, str] = {}
    for color in colors:
        if (other := spellings.setdefault(color.casefold(), color)) != color and color[1:]:
            raise InputError(f"{excerpt(other)} and {excerpt(color)} may be one color or two")
    return {color: i for i, color in enumerate(dict.fromkeys(colors), 1)}


class Colorings:
    """Reads rows as a coloring of one graph."""

    def __init__(self, source: Source, G: Graph) -> None:
        self.source, self.n, self.labels = source, len(G), set(map(normal_form, G))
        numberings = [{str(first + i) for i in range(self.n)} for first in (0, 1)]
        self.vertex_sets = numberings if self.labels in numberings else [self.labels]

    def label(self, text: str) -> str:
        """The vertex that a field stands for; a spreadsheet may have written 2 as 2.0 or 2E+00."""
        text = normal_form(text)
        respelled = text not in self.labels and is_number(text) and number_in(text).is_integer()
        return f"{number_in(text):.0f}" if respelled and not text.isdigit() else text

    def has(self, text: str) -> bool:
        """Whether the field stands for a vertex."""
        return any(self.label(text) in vertices for vertices in self.vertex_sets)

    def covers(self, fields: list[str]) -> bool:
        """Whether the fields are the vertices, each once."""
        return len(fields) == self.n and set(map(self.label, fields)) in self.vertex_sets

    def is_whole(self, claim: Claim) -> bool:
        """Whether the claim gives each vertex once."""
        if isinstance(claim.coloring, list):
            return len(claim.coloring) == self.n
        return self.covers(list(map(str, claim.coloring or claim.order or [])))

    def whole(self, row: Row, text: str) -> int:
        """The whole number in a field."""
        number = number_in(text) if is_number(text) else 0.5
        if not number.is_integer() or abs(number) > 2**53:
            place = row.fields.index(text) + 1 if text in row.fields else None
            raise self.source.error(row.number, f"{excerpt(text)} is no whole number", place)
        return int(number)

    def read(self, rows: list[Row], nested: bool = False) -> Claim:
        """The coloring. If no shape has all vertices, the nearest shows what is wrong with it."""
        if wide := self._wide(rows):
            return wide
        header, rows = self._without_margins(rows, nested)
        if not nested and (listed := self._color_list(rows)):
            return listed
        starts = [0, 1] if rows[1:] and self._states_value(rows[0]) and not nested else [0]
        shapes = [(i, *shape) for i in starts for shape in self._shapes(header, rows[i:], nested)]
        i, odd, _ = next((row for row in rows if len(row.fields) != 2), rows[0])
        self.source.require(shapes, i, f"expected 'VERTEX COLOR' or a class, not {excerpt(odd)}")
        whole = [shape for shape in shapes if self.covers([entry.vertex for entry in shape[2]])]
        if not whole and len(rows[0].fields) == 1:
            shapes.sort(key=lambda shape: shape[1] != PAIRS)
        start, form, entries = (whole or shapes)[0]
        if not any(self.has(entry.vertex) for entry in entries):
            raise self.source.error(rows[0].number, "none of these is a vertex of the graph")
        colors = [entry.color for entry in entries]
        named = bool(whole) and not any(map(is_number, colors))
        number_of = numbers_of_words(colors) if named else {}
        pairs = ((self.label(v), number_of.get(x) or self.whole(row, x)) for row, v, x in entries)
        claim = self._value(rows[0]) if start else Claim()
        return replace(claim, coloring=each_once(pairs), form=form, named_colors=named)

    def _without_margins(self, rows: list[Row], nested: bool) -> tuple[list[str], list[Row]]:
        """The header, and the rows between it and a total. An empty cell there is no color."""
        header: list[str] = []
        while rows[1:] and TOTAL.fullmatch(last := rows[-1].fields[0]) and not self.has(last):
            self.source.warn(rows[-1].number, f"skipped {excerpt(rows.pop().text)} as a total")
        while rows[1:] and self._is_heading(rows):
            (number, text, header), *rows = rows
            spaced = any(" " in label and label in text for label in self.labels)
            self.source.require(not spaced, number, "put commas between labels with spaces")
            if not nested and not _is_known_header(header):
                self.source.warn(number, f"took {excerpt(' '.join(header))} as a heading")
        color = [j for j, name in enumerate(header) if COLOR_NAME.fullmatch(name)]
        named = color and any(map(VERTEX_NAME.fullmatch, header))
        indexed = "" in header or (is_index(rows) and set(column(rows, 1)) == self.labels)
        empty = [row for row in rows if not cell(row, color[0] if named else 1 + indexed)]
        left_open = named or all(re.search(r'[,;\t] *("")?$', row.text) for row in empty)
        one_each = any(self.covers(column(rows, j)) for j in range(3)) and (header or self.n > 1)
        if empty and left_open and one_each:
            raise InvalidColoringError(f"there is no color in line {empty[0].number}")
        return header, rows

    def _wide(self, rows: list[Row]) -> Claim | None:
        """The vertices on one row and their colors below, as in a data frame of one row."""
        if len(rows) != 2 or self.n < 3 or len(rows[1].fields) - self.n not in (0, 1):
            return None
        colors = rows[1].fields[-self.n :]
        for names in rows[0].fields, re.split(r"\s\s+", rows[0].text):
            if self.covers(vertices := list(filter(None, names))) and all(map(is_number, colors)):
                pairs = zip(vertices, colors, strict=True)
                coloring = {self.label(v): self.whole(rows[1], color) for v, color in pairs}
                return Claim(coloring=coloring, form="a row of vertices above a row of colors")
        return None

    def _is_heading(self, rows: list[Row]) -> bool:
        first, below = rows[0].fields, rows[1:]
        if first in (["0"], ["0", "1"]) and len(below) == self.n:  # pandas' default names
            return has_row_names(first, below) or not self.has(first[0])
        if not first[0] or not any(is_number(text) or self.has(text) for text in first):
            return ":" not in first[:-1]
        numbers_below = all(is_number(row.fields[-1]) for row in below)
        return len(below) == self.n and not any(map(is_number, first)) and numbers_below

    def _states_value(self, row: Row) -> bool:
        """`3`, `3 1` with a flag for optimality, or `Colors: 3`."""
        if row.fields[1:2] == [":"]:
            return len(row.fields) == 3 and is_number(row.fields[2]) and not self.has(row.fields[0])
        return is_number(row.fields[0]) and row.fields[1:] in ([], ["0"], ["1"])

    def _value(self, row: Row) -> Claim:
        value = self.whole(row, row.fields[-1 if ":" in row.fields else 0])
        return Claim(value=value, optimal=row.fields[1:] == ["1"])

    def _color_list(self, rows: list[Row]) -> Claim | None:
        """The colors in the order of the vertices, on one line or one on each."""
        if rows[-1].fields[0] == "v" and rows[-1].fields[1:] and not (rows[2:] or self.has("v")):
            rows = [*rows[:-1], rows[-1]._replace(fields=rows[-1].fields[1:])]
        claim, below = Claim(), [len(row.fields) for row in rows[1:]]
        pairs = self.n == 2 and len(rows[0].fields) == 2 and self.covers(column(rows, 0))
        if below in ([self.n], [1] * self.n) and not pairs and self._states_value(rows[0]):
            claim, rows = self._value(rows[0]), rows[1:]
        fields = [(row, text) for row in rows for text in row.fields]
        one_line = len(rows) == 1 and (self.n > 1 or len(fields) == 1)
        if (one_line or len(fields) == len(rows)) and all(is_number(text) for _, text in fields):
            colors = [self.whole(row, text) for row, text in fields]
            # The vertices themselves, if too high for colors, are classes.
            if max(colors, default=0) <= self.n or not self.covers([x for _, x in fields]):
                return replace(claim, coloring=colors, form="a list of colors")
        return None

    def _shapes(self, header: list[str], rows: list[Row], nested: bool) -> Iterator[Shape]:
        """The likelier first."""
        captioned = all(row.fields[1:2] == [":"] for row in rows)
        spread = [row._replace(fields=_words(row)) for row in rows]
        widths = {len(row.fields) for row in spread}
        even = len(widths) == 1 or any(map(COLOR_NAME.fullmatch, header))
        pairs = self._columns(header, spread) if even else None
        if pairs and not (nested and len(rows) < self.n):
            v, c = pairs
            form = PAIRS if v < c else "'color vertex' rows"
            yield form, [Entry(row, cell(row, v), cell(row, c)) for row in spread]
        entries = []
        for i, row in enumerate(rows, 1):
            color = re.sub(r"^[^\d-]*(\d+).*", r"\1", row.fields[0]) if captioned else str(i)
            entries += [Entry(row, v, color) for v in row.fields[2 if captioned else 0 :]]
        # Rows of one width with more fields than vertices are a table that was not understood.
        few = len(entries) <= self.n + (len(widths) > 1)
        if captioned or nested or (few and all(self.has(entry.vertex) for entry in entries)):
            yield CLASSES, entries
        if not captioned and is_index(rows):
            entries = [Entry(row, v, row.fields[0]) for row in rows for v in row.fields[1:]]
            if self.covers([entry.vertex for entry in entries]):
                yield CLASSES, entries

    def _columns(self, header: list[str], rows: list[Row]) -> tuple[int, int] | None:
        """The columns of the vertex and the color, if all others are named, words or an index."""
        width = max(len(row.fields) for row in rows)
        names = ["", *header] if has_row_names(header, rows) else list(header)
        names = names if len(names) >= width else [""] * width
        free = list(range(width))
        for j in range(width - 1):  # a word that all rows share, as in "l 1 2" or "vertex 1"
            words = set(column(rows, j))
            if len(free) > 2 and len(words) == 1 and not is_number(word := words.pop()):
                free.remove(j)
                names[j + 1] = names[j + 1] or word
        vertex = [j for j in free if VERTEX_NAME.fullmatch(names[j])]
        color = [j for j in free if COLOR_NAME.fullmatch(names[j])]
        if vertex and color:
            return vertex[0], color[0]
        has_vertices = [j for j in free if j not in color and self.covers(column(rows, j))]
        indexed = is_index(rows) or (len(header) > 0 and not names[0])
        if len(free) > 2 and free[0] == 0 and indexed and set(vertex + has_vertices) - {0}:
            free.remove(0)
        vertex = [j for j in vertex + has_vertices if j in free]
        if color and len(vertex) == 1:
            return vertex[0], color[0]
        color_first = color == free[:1] or vertex[:1] == free[1:]
        return (free[color_first], free[not color_first]) if len(free) == 2 else None


def _is_known_header(fields: list[str]) -> bool:
    """Whether it names the vertex and the color, or is what pandas writes for no names."""
    named = any(map(VERTEX_NAME.fullmatch, fields)) and any(map(COLOR_NAME.fullmatch, fields))
    return named or fields in (["", "0"], ["", "0", "1"])


def _words(row: Row) -> list[str]:
    """The fields without a caption's colon; `Vertex 1: Color 2` has four."""
    if row.fields[1:2] != [":"]:
        return row.fields
    caption = re.fullmatch(r"([A-Za-z]+) (\S+)", row.fields[0])
    named = caption and (VERTEX_NAME.fullmatch(caption[1]) or COLOR_NAME.fullmatch(caption[1]))
    return [*(caption.groups() if caption and named else row.fields[:1]), *row.fields[2:]]


def claim_of_rows(source: Source, rows: list[Row], G: Graph, nested: bool = False) -> Claim:
    """The coloring, and the value from a line such as `s col 3`."""
    colorings, value, body = Colorings(source, G), None, []
    lettered = any(x[0] in ("v", "l") and is_number(x[-1]) for *_, x in rows if x[2:])
    for row in rows:
        first, *others = row.fields
        states_value = len(others) == 2 and not is_number(others[0]) and others[0] != ":"
        states_value = not colorings.has(others[0]) if states_value else len(others) == 1
        is_vertex = colorings.has(first) and len(others) == 1 and not lettered
        if first.lower() == "s" and states_value and is_number(others[-1]) and not is_vertex:
            value = colorings.whole(row, others[-1])
        else:
            body.append(row)
    claim = colorings.read(body, nested) if body else Claim(coloring=None if G else [])
    colors = claim.coloring.values() if isinstance(claim.coloring, dict) else claim.coloring or []
    if claim.value in (0, len(G)) and claim.value != len(set(colors)) and ":" not in body[0].fields:
        cause = f"{claim.value} is a wrong number of colors, or else a header; leave it out"
        raise source.error(body[0].number, cause)
    claim.value = value if claim.value is None else claim.value
    return claim
