"""What `solve` returns, and its text, HTML and JSON forms."""

import html
import json
import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from numbers import Integral
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.core.graph import Coloring, Edge, Order, Vertex
from grundy_ref.core.problems import NUMBER_NAMES
from grundy_ref.core.system.text import printable
from grundy_ref.core.version import FORMAT

LABEL_WIDTH = 13
TABLE_COLORS = 6  # the classes that a notebook shows


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """A verified coloring, and what is proved about the optimum.

    `coloring` solves `problem` with `value` colors, counted from 1. The optimum lies from
    `lower_bound` to `upper_bound`, and `reason` says what proves the bound that the coloring does
    not. First-fit along `order` gives the coloring of a Grundy problem; `b_vertices` has one for
    each color of a b-coloring; `clique` is the largest found for χ. `added_edges` are those that
    connected the graph. The run of `method` with `seed` took `seconds` and `iterations`; `history`
    has (seconds, value) for each improvement, `details` the method's figures and `notes` remarks.
    The graph has `n` vertices and so many `edges`. If it came from a file, `read_as` is the format,
    and the first `notes` are the warnings about that file. `flags` are such as "timed_out", and
    `files` has a digest of each further file of yours that your code opened.

    >>> import networkx as nx, grundy_ref
    >>> result = grundy_ref.solve(nx.path_graph("abcd"), "grundy")
    >>> result
    <Result grundy: 3 colors, optimal (auto)>
    >>> result.lower_bound, result.upper_bound, len(result.color_classes())
    (3, 3, 3)
    """

    problem: str
    method: str
    value: int
    lower_bound: int
    upper_bound: int
    coloring: Coloring
    order: Order | None = None
    b_vertices: dict[int, Vertex] | None = None
    clique: Order | None = None
    added_edges: list[Edge] = field(default_factory=list)
    seed: int = 0
    seconds: float = 0.0
    iterations: int = 0
    history: list[tuple[float, int]] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    reason: str = ""
    edges: int | None = None
    read_as: str | None = None
    flags: frozenset[str] = frozenset()
    files: dict[str, str] = field(default_factory=dict)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.coloring)

    @property
    def optimal(self) -> bool:
        """Whether the value is proved to be the optimum."""
        return self.lower_bound == self.upper_bound

    @property
    def timed_out(self) -> bool:
        """Whether the time limit ended the run, before a proof or its last iteration."""
        return TIMED_OUT in self.flags

    @property
    def time_to_best(self) -> float:
        """The seconds after which the coloring was found."""
        return self.history[-1][0] if self.history else 0.0

    def color_classes(self) -> dict[int, list[Vertex]]:
        """The vertices of each color."""
        classes: dict[int, list[Vertex]] = {color: [] for color in range(1, self.value + 1)}
        for v, color in self.coloring.items():
            classes[color].append(v)
        return classes

    def to_dict(self) -> dict[str, Any]:
        """The stored form; labels other than integers become text."""
        record: dict[str, Any] = {"format": FORMAT}
        for name in "problem", "method", "value", "lower_bound", "upper_bound", "optimal":
            record[name] = getattr(self, name)
        record |= {"n": self.n, "edges": self.edges, "read_as": self.read_as}
        record |= {"reason": self.reason, "coloring": colors_by_text(self.coloring)}
        if self.order is not None:
            record["order"] = [json_label(v) for v in self.order]
        if self.b_vertices is not None:
            record["b_vertices"] = {str(c): json_label(v) for c, v in self.b_vertices.items()}
        if self.clique is not None:
            record["clique"] = [json_label(v) for v in self.clique]
        if self.added_edges:
            record["added_edges"] = [[json_label(v) for v in edge] for edge in self.added_edges]
        record[TIMED_OUT] = self.timed_out
        record |= dict.fromkeys(sorted(self.flags), True)
        return record | {
            "seed": self.seed,
            "seconds": round(self.seconds, 4),
            "time_to_best": round(self.time_to_best, 4),
            "iterations": self.iterations,
            "history": [[round(seconds, 4), value] for seconds, value in self.history],
            "details": self.details,
            "notes": self.notes,
        }

    def to_json(self) -> str:
        """`to_dict` as one line of JSON."""
        return json.dumps(self.to_dict())

    def __repr__(self) -> str:
        state = "optimal" if self.optimal else f"bounds {self.lower_bound}..{self.upper_bound}"
        return f"<Result {self.problem}: {self.value} colors, {state} ({self.method})>"

    def __str__(self) -> str:
        lines = [self.headline]
        for label, text in self._rows():
            lines += textwrap.wrap(
                text,
                width=100,
                initial_indent=f"  {label:<{LABEL_WIDTH}} ",
                subsequent_indent=" " * (LABEL_WIDTH + 3),
                break_long_words=False,
                break_on_hyphens=False,
            )
        return printable("\n".join(lines))

    def _repr_html_(self) -> str:
        cell = 'style="text-align:left"'
        shown = self._rows()
        if self.value > TABLE_COLORS:
            last = [label for label, _ in shown].index(f"color {self.value}")
            shown[last - self.value + TABLE_COLORS : last] = [("...", "see .color_classes()")]
        shown = [(label, textwrap.shorten(text, 200, placeholder=" ...")) for label, text in shown]
        rows = "".join(
            f"<tr><th {cell}>{html.escape(label)}</th><td {cell}>{html.escape(text)}</td></tr>"
            for label, text in shown
        )
        return f"<p><b>{html.escape(self.headline)}</b></p><table>{rows}</table>"

    @property
    def headline(self) -> str:
        """The outcome in one line."""
        number = NUMBER_NAMES[self.problem]
        if self.optimal:
            return f"{number} = {self.value} (optimal)"
        return (
            f"{self.value} colors; the {number} is between "
            f"{self.lower_bound} and {self.upper_bound} (not proved)"
        )

    def _rows(self) -> list[tuple[str, str]]:
        rows = [
            ("bounds", f"lower {self.lower_bound}, upper {self.upper_bound}"),
            *([("reason", self.reason)] if self.reason else []),
            ("method", f"{self.method}, seed {self.seed}, {self.seconds:.2f} s; coloring verified"),
        ]
        rows += [(f"color {c}", listed(members)) for c, members in self.color_classes().items()]
        if self.order:
            rows.append(("order", listed(self.order)))
        if self.b_vertices:
            pairs = (f"{c}:{_shown(v)}" for c, v in self.b_vertices.items())
            rows.append(("b-vertices", " ".join(pairs) + " (color:vertex)"))
        if self.clique:
            rows.append(("clique", listed(self.clique)))
        if self.added_edges:
            rows.append(("added edges", ", ".join(map(listed, self.added_edges))))
        for name, value in self.details.items():
            if value is not None and not isinstance(value, list):  # series are for plots and JSON
                shown = round(value, 3) if isinstance(value, float) else value
                rows.append((name.replace("_", " "), str(shown)))
        return rows + [("note", note) for note in self.notes]


def colors_by_text(coloring: Coloring) -> dict[str, int]:
    """A coloring for JSON, whose keys are text."""
    by_text = {str(v): color for v, color in coloring.items()}
    require(
        len(by_text) == len(coloring),
        "two vertices have the same label as text (such as 1 and '1'); relabel the graph",
    )
    return by_text


def json_label(v: Vertex) -> int | str:
    """An integer as it is, and any other label as text."""
    return int(v) if isinstance(v, Integral) and not isinstance(v, bool | Enum) else str(v)


def _shown(v: Vertex) -> str:
    """A label as text, quoted if it could be misread or could steer a terminal."""
    plain = not isinstance(v, str) or (v.isprintable() and v.split() == [v])
    return str(v) if plain else repr(v)


def listed(vertices: Iterable[Vertex]) -> str:
    """The labels in one line."""
    return " ".join(map(_shown, vertices))
