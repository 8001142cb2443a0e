"""What a picture of a colored graph holds, in inches, for matplotlib and TikZ alike."""

import cmath
import colorsys
import math
import textwrap
from collections.abc import Collection, Mapping
from itertools import combinations
from typing import Any, NamedTuple

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Graph, Vertex, graph_from_edges, numbered
from grundy_ref.core.result import Result
from grundy_ref.pictures.layout import ALWAYS_CLEAR, lay_out, lead_edges
from grundy_ref.pictures.tags import tags_of, width_of

DRAWN_AS_GRAPH = 60  # vertices
RADIUS = 0.19  # it reaches the corners of a b-vertex's square
SPACING = 0.6
MARGIN = 0.7
LETTER = 0.08  # the width of a character in a label
LINE = 0.17  # the height of a line of text
LABEL_DROP = 0.25  # from the center of a vertex to that of its label
LONGEST_LABEL = 24  # characters
KEY_WIDTH = 52  # characters in a column of the key
CIRCLE = 20  # its width in points
SQUARE = 17
HALO = 32
LABEL_SIZE = 8  # points, for which LETTER and LINE hold


class Mark(NamedTuple):
    """A vertex as it is drawn; `size` is 1 unless the vertices had to shrink."""

    at: complex
    size: float
    color: int | None
    label: str
    square: bool
    highlighted: bool


class Emphasis(NamedTuple):
    """The vertices that are drawn as squares, those with a halo, and the labels' size in points."""

    b_vertices: Collection[Vertex]
    highlighted: Collection[Vertex]
    label_size: float | None


class Line(NamedTuple):
    """An edge as it is drawn; a bent one has the `control` point of its curve."""

    start: complex
    control: complex | None
    end: complex
    added: bool
    clashes: bool

    @property
    def cross(self) -> complex:
        """Where a clash is marked: off the middle, in which edges often meet."""
        control = (self.start + self.end) / 2 if self.control is None else self.control
        return 0.36 * self.start + 0.48 * control + 0.16 * self.end


class Scene(NamedTuple):
    """A point p of the scene is `origin + unit * p` in the caller's positions."""

    edges: list[Line]
    marks: list[Mark]
    captions: list[tuple[complex, str]]  # each with its left end
    corners: tuple[complex, complex]
    origin: complex
    unit: float
    label_size: float | None


def scene_of(
    G: Graph,
    result: Result,
    emphasis: Emphasis,
    pos: Mapping[Vertex, Any] | None,
    room: float | None = None,
) -> Scene:
    """`result` on `G`, above its order, a legend and a key, with the vertices at `pos` if given.

    With `room`, it is the graph alone, in a square of so many inches.
    """
    margin = MARGIN if room is None else room / 10
    side = 4.2 + min(len(G), DRAWN_AS_GRAPH) / 10 if room is None else room - 2 * margin
    radius = min(RADIUS, side / 4 / max(len(G), 16) ** 0.5)
    H, labels = numbered(graph_from_edges(G, [*G.edges(), *result.added_edges])), list(G)
    if pos is None:
        layout, origin, unit = lay_out(H, side, SPACING * radius / RADIUS, radius), 0j, 1.0
    else:
        points, origin, unit = _fitted(G, pos, side)
        layout = lead_edges(H, points, side, radius)

    points, added = layout.points, set(map(frozenset, result.added_edges))
    names = [printable(v, None) for v in G]
    scale = (emphasis.label_size or LABEL_SIZE) / LABEL_SIZE
    taller = max(0, scale - 1) * LINE  # than a label of the usual size
    has_key = room is None and not _names_fit(names, points, side, scale)
    tags = dict(zip(G, tags_of(names) if has_key else names, strict=True))

    def mark(v: Vertex, at: complex, size: float = 1) -> Mark:
        is_square, has_halo = v in emphasis.b_vertices, v in emphasis.highlighted
        return Mark(at, size, result.coloring.get(v), tags[v], is_square, has_halo)

    marks = [mark(v, p, layout.radius / RADIUS) for v, p in zip(G, points, strict=True)]
    edges = []
    for u, v in H.edges:
        clashes = marks[u].color is not None and marks[u].color == marks[v].color
        is_added = {labels[u], labels[v]} in added
        edges.append(Line(points[u], layout.bends.get((u, v)), points[v], is_added, clashes))
    peaks = [(p + 2 * control + q) / 4 for p, control, q, *_ in edges if control is not None]
    heights = [p.imag for p in points + peaks] or [0]
    bottom, captions = min(heights) - taller, []
    if room is None:
        if result.order and len(G) <= DRAWN_AS_GRAPH:
            captions.append((complex(-0.15, bottom - 0.7), "first-fit order"))
            step = max(SPACING, scale * LETTER * max(width_of(one.label) + 1 for one in marks))
            for i, v in enumerate(result.order):
                row, column = divmod(i, int(side / step) + 1)
                marks.append(mark(v, complex(column * step, bottom - 1 - row * (SPACING + taller))))
            bottom = marks[-1].at.imag - taller
        legend = "inside: color; below: vertex"
        legend += "; square: b-vertex" if emphasis.b_vertices else ""
        legend += "; dashed: added edge" if added else ""
        legend += "; ×: clash" if any(edge.clashes for edge in edges) else ""
        captions.append((complex(-0.15, bottom - 0.6), legend))
        if key := _key(list(tags.values()), names, complex(-0.15, bottom - 0.9), side + margin):
            captions += key
            bottom = min(at.imag for at, _ in key) + 0.5
    corners = complex(-margin, bottom - margin), complex(side + margin, max(heights) + margin)
    return Scene(edges, marks, captions, corners, origin, unit, emphasis.label_size)


def _names_fit(names: list[str], points: list[complex], side: float, scale: float) -> bool:
    """Whether each name, below its vertex, stays in the picture and clear of all else."""
    halves = [scale * LETTER * width_of(name) / 2 for name in names]
    for v, (at, half) in enumerate(zip(points, halves, strict=True)):
        if len(names[v]) > LONGEST_LABEL or half > MARGIN + min(at.real, side - at.real):
            return False
        for u, other in enumerate(points):
            across, down = abs(other.real - at.real), at.imag - other.imag
            on_label = across < half + halves[u] and abs(down) < scale * LINE
            on_vertex = across < half + RADIUS and abs(down - LABEL_DROP) < RADIUS
            if u != v and (on_label or on_vertex):
                return False
    return True


def _key(
    tags: list[str], names: list[str], corner: complex, width: float
) -> list[tuple[complex, str]]:
    """The names that tags stand for, in columns from the top left `corner` on."""
    entries = [f"{tag}: {name}" for tag, name in zip(tags, names, strict=True) if tag != name]
    wrapped = (textwrap.wrap(entry, KEY_WIDTH) for entry in sorted(entries, key=str.casefold))
    lines = [line for entry in wrapped for line in entry]
    column_width = LETTER * (max(map(width_of, lines), default=0) + 1)
    rows = math.ceil(len(lines) / max(1, int(width / column_width)))
    return [
        (corner + complex(i // rows * column_width, -(i % rows) * LINE), line)
        for i, line in enumerate(lines)
    ]


def _fitted(G: Graph, pos: Any, side: float) -> tuple[list[complex], complex, float]:
    """The positions, moved and scaled into the square, with the origin and unit that undo it."""
    given = {}
    for v in G:
        try:
            x, y = pos[v]
            given[v] = complex(float(x), float(y))
        except (LookupError, TypeError, ValueError):
            raise InputError(f"pos has no pair of numbers (x, y) for vertex {v!r}") from None
        require(cmath.isfinite(given[v]), f"pos has no finite position for vertex {v!r}")
    xs, ys = [p.real for p in given.values()] or [0], [p.imag for p in given.values()] or [0]
    span = max(max(xs) - min(xs), max(ys) - min(ys)) or 1
    for u, v in combinations(G, 2) if len(G) <= ALWAYS_CLEAR else ():
        apart = abs(given[u] - given[v]) > span / 1000
        require(
            apart, f"pos puts the vertices {u!r} and {v!r} in one place, so one would be hidden"
        )
    origin = complex(min(xs) + max(xs) - span, min(ys) + max(ys) - span) / 2
    return [(p - origin) * side / span for p in given.values()], origin, span / side


def fill(color: int | None) -> tuple[float, float, float]:
    """The RGB of `color`: light, for black digits; the golden ratio keeps near colors apart."""
    if color is None:
        return 1, 1, 1
    return colorsys.hls_to_rgb((0.58 + 0.618 * (color - 1)) % 1, 0.74 + 0.06 * (color % 3), 0.8)


def printable(label: object, longest: int | None = LONGEST_LABEL) -> str:
    """`label` as text that is valid in XML. If it is too long, it loses its middle.

    >>> printable("a\\0b"), printable("Linear Algebra II", 10)
    ('a?b', 'Linea…a II')
    """
    text = "".join(c if c.isprintable() else "?" for c in str(label))
    if longest is None or len(text) <= longest:
        return text
    return text[: longest // 2] + "…" + text[len(text) - (longest - 1) // 2 :]
