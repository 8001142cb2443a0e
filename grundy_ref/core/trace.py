"""Events that tell, in the papers' terms, what an algorithm does.

Paper code calls `trace(kind, ...)`, which returns at once when nobody listens.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeAlias

from grundy_ref.core.graph import Coloring, Graph, Vertex

# Fields named "vertex", "neighbor" and "vertices" hold vertices, so that they can be relabelled.
MESSAGES = {
    "best": "best so far: {value} colors",
    "bound": "proved bound: {bound}",
    "order": "order ({rule}): {vertices}",
    "first-fit": "  vertex {vertex} gets color {color}: its colored neighbors have {seen}",
    "generation": "generation {number}: the fittest has {value} colors",
    "reset": "reset after {generations} generations without improvement",
    "move": "move vertex {vertex} {side} its neighbor {neighbor}: {value} colors",
    "model": "integer program: {variables} variables, {rows} rows, status {status}",
    "start": "start {number}: a b-coloring with {value} colors",
    "seed": "  vertex {vertex} has the highest degree left and gets color {color}",
    "spread": "  vertex {vertex}, next to {neighbor}, gets color {color}",
    "candidates": "    the candidate colors of vertex {vertex} are {colors}; the least is taken",
    "remove-color": "  color {color} has no b-vertex and is removed",
    "recolor": "    vertex {vertex} takes color {color} by criterion {criterion}",
    "target": "looking for a coloring with k = {k}",
    "tabu-move": "    move vertex {vertex} from color {old} to {color}: {cost} clashes",
    "inherit": "  class {color} is inherited from parent {parent}: {vertices}",
    "graft": "  classes {colors} of parent 2 replace those of parent 1",
    "uncolored": "  given random colors: {vertices}",
    "kempe": "  Kempe interchange of colors {old} and {color} on {vertices}",
    "replace": "an offspring with {cost} clashes replaces individual {individual}",
    "cut": "cut with side A: {vertices}",
    "select": "  parents: individual {mom} for side A, individual {dad} for side B",
    "harmonize": "  harmonize: side {side} is recolored by {mapping}",
}


@dataclass(frozen=True)
class Event:
    """One step of an algorithm; `str` gives it as a sentence.

    >>> print(Event("remove-color", {"color": 4}))
      color 4 has no b-vertex and is removed
    """

    kind: str
    fields: dict[str, Any]

    def __str__(self) -> str:
        text = {
            name: (", ".join(map(str, value)) or "none") if isinstance(value, list) else value
            for name, value in self.fields.items()
        }
        return MESSAGES[self.kind].format(**text)

    def relabelled(self, labels: Sequence[Vertex]) -> "Event":
        """The same event with vertex numbers replaced by labels."""
        fields = dict(self.fields)
        for name in {"vertex", "neighbor"} & set(fields):
            fields[name] = labels[fields[name]]
        if "vertices" in fields:
            fields["vertices"] = [labels[v] for v in fields["vertices"]]
        return Event(self.kind, fields)


Listener: TypeAlias = Callable[[Event], object]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def tracing(listener: Listener | None) -> Iterator[None]:
    """Send the events of the enclosed calls to `listener`.

    >>> with tracing(print):
    ...     trace("best", value=3)
    best so far: 3 colors
    """
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def current_listener() -> Listener | None:
    """The listener of the enclosing `tracing` block."""
    return _listener.get()


def trace(kind: str, **fields: object) -> None:
    """Report one event."""
    if (listener := _listener.get()) is not None:
        listener(Event(kind, fields))


def trace_first_fit(G: Graph, rule: str, order: Iterable[Vertex], colors: Coloring) -> None:
    """Report a finished first-fit vertex by vertex, which keeps tracing out of its inner loop."""
    if _listener.get() is None:
        return
    order = list(order)
    trace("order", rule=rule, vertices=order)
    colored = set()
    for v in order:
        seen = sorted({colors[u] for u in G[v] if u in colored})
        trace("first-fit", vertex=v, color=colors[v], seen=seen)
        colored.add(v)
