"""From the events of a run to the steps of its page."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from grundy_ref.core.errors import TooLargeError
from grundy_ref.core.graph import Graph, check_graph, graph_from_edges, numbered
from grundy_ref.core.narration.lesson import Lesson
from grundy_ref.core.narration.wording import ALL, GENERATION, WORDINGS
from grundy_ref.core.problems import GRUNDY
from grundy_ref.core.result import Result
from grundy_ref.core.system.text import harmless
from grundy_ref.core.trace import Event
from grundy_ref.pictures.layout import lay_out
from grundy_ref.pictures.page.explanation import Explanation, as_script, page_of
from grundy_ref.pictures.page.scene import Scene
from grundy_ref.pictures.page.source_lines import excerpt
from grundy_ref.pictures.tags import tags_of
from grundy_ref.solving import solve

MAX_VERTICES = 100
PATIENCE = 3  # the page shows three times the repeats of --trace
BYTES_FOR_REPEATS = 1_100_000
BYTES_FOR_ALL = 1_700_000
LONGEST_NAME = 1000  # characters
SIDE = 1000  # of the picture
RING = 1.35  # the outermost mark around a vertex, in radii
FEW_VERTICES = 20  # up to here a name of 8 characters has room beside its vertex, and else one of 5
PHASES = {"local-search", "b-colors"}  # chapters, beside the generations and starts
DRAWN_FIELDS = {"vertex", "neighbor", "vertices", "others", "queue", "degrees", "edges", "color"}
DRAWN_FIELDS |= {"colors", "parent", "fitnesses", "mean", "goal", "path", "why"}
DRAWN_FIELDS |= {"stranded", "moves", "old", "tenure", "side"}


class Recorder:
    """A listener that collects the steps of one run on G."""

    def __init__(self, G: Graph) -> None:
        check_graph(G)
        if len(G) > MAX_VERTICES:
            raise TooLargeError(
                f"a page can draw up to {MAX_VERTICES} vertices, not {len(G):,}; use --trace"
            )
        self.G, self.index = G, {v: i for i, v in enumerate(G)}
        self.scene = Scene(list(numbered(G).edges))
        # Melo's second phase may recolor a vertex several times.
        self.lesson = Lesson(self._add, PATIENCE, longest_series=3 * MAX_VERTICES)
        self.steps: list[dict[str, Any]] = []
        self.functions: dict[str, list[tuple[int, str]]] = {}
        self.parts: dict[str, int] = {}  # of scenes, as JSON: many steps share each
        self.bytes = self.left_out = 0

    def __call__(self, event: Event) -> None:
        # The lesson may come back to this event later, as a heading; so it carries its scene.
        scene = self.scene.at(event.relabelled(self.index))
        self.lesson(replace(event, fields=event.fields | {"scene": scene}))

    def _add(self, event: Event, left_out: int, essential: bool) -> None:
        self.left_out += left_out
        in_series = WORDINGS[event.kind].times == ALL and not self.left_out
        room = BYTES_FOR_ALL if essential or in_series else BYTES_FOR_REPEATS
        if self.bytes > room and event.kind != "result":
            self.left_out += 1
            return
        fields, level = event.relabelled(self.index).fields, WORDINGS[event.kind].level
        scene = fields.pop("scene")
        step = {
            "kind": event.kind,
            "words": _words(replace(event, fields=fields), len(self.G)),
            "place": event.place,
            "depth": event.depth,
            "leftOut": self.left_out,
            "chapter": event.kind in PHASES or (level is not None and level <= GENERATION),
            "fields": {name: x for name, x in fields.items() if name in DRAWN_FIELDS},
            "scene": {name: self._number(part) for name, part in scene.items()},
        }
        if found := event.source and excerpt(event.kind, event.place, *event.source):
            step["function"], step["marked"] = found.name, found.marked
            self.functions[found.name] = found.lines
        self.steps.append(step)
        self.bytes += len(as_script(step).encode())
        self.left_out = 0

    def _number(self, part: object) -> int:
        text = as_script(part)
        if text not in self.parts:
            self.parts[text] = len(self.parts)
            self.bytes += len(text.encode())
        return self.parts[text]

    def explanation(self, result: Result, name: str = "") -> Explanation:
        """The page, once the run has ended."""
        H = numbered(graph_from_edges(self.G, [*self.G.edges(), *result.added_edges]))
        spacing = min(180, 0.85 * SIDE / max(1, len(H)) ** 0.5)
        layout = lay_out(H, SIDE, spacing, spacing / 3)
        title = f"{result.method} for {result.problem}"
        names = [_name(v) for v in self.G]
        run = {
            "title": _name(f"{title} on {name}" if name else title),
            "problem": result.problem,
            "headline": result.headline,
            "labels": names,
            "tags": tags_of(names, 8 if len(names) <= FEW_VERTICES else 5),
            "points": [_pair(point) for point in layout.points],
            "radius": round(layout.radius / RING, 1),
            "edges": list(H.edges),
            "bends": {f"{u},{v}": _pair(point) for (u, v), point in layout.bends.items()},
            "added": [sorted(self.index[v] for v in edge) for edge in result.added_edges],
            "steps": self.steps,
            "parts": [json.loads(text) for text in self.parts],
            "functions": self.functions,
        }
        return Explanation(page_of(run), result)


def _pair(point: complex) -> list[float]:
    return [round(point.real, 1), round(point.imag, 1)]


def _name(label: object) -> str:
    text = harmless(str(label))
    return text if len(text) <= LONGEST_NAME else text[:LONGEST_NAME] + " ..."


@dataclass(frozen=True)
class _Placeholder:
    """Stands for a vertex while its sentence is made."""

    vertex: int

    def __str__(self) -> str:
        return f"\0{self.vertex}\0"


def _words(event: Event, n: int) -> list[str | int]:
    """The sentence as text and vertices in turn. Further lines that list vertices are tables."""
    first, *more = event.relabelled([_Placeholder(v) for v in range(n)]).lines
    sentence = "; ".join([first, *(line for line in more if "\0" not in line)])
    parts = re.split(r"\0(\d+)\0", sentence)
    return [int(part) if i % 2 else harmless(part) for i, part in enumerate(parts)]


def explain(
    G: Graph, problem: str = GRUNDY, method: str | Callable[..., object] = "auto", **options: Any
) -> Explanation:
    """Solve, and return the run as a page that a notebook displays.

    The `options` are those of `solve`.

    >>> page = explain(nx.petersen_graph(), "chromatic", method="dsatur")
    >>> page.save(folder / "run.html")
    >>> page.result.value
    3
    """
    recorder, also = Recorder(G), options.pop("trace", None)

    def listen(event: Event) -> None:
        recorder(event)
        if also:
            also(event)

    return recorder.explanation(solve(G, problem, method, trace=listen, **options))
