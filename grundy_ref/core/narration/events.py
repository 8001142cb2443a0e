"""One step of an algorithm, and the sentence that tells it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, TypeAlias

from grundy_ref.core.graph import Vertex
from grundy_ref.core.narration.wording import MEANINGS, WORDINGS
from grundy_ref.core.system.text import printable

SourceLine: TypeAlias = tuple[str, int]

# The names of the fields say where they hold vertices, so that these can be relabelled and drawn.
ONE_VERTEX = {"vertex", "neighbor", "stranded"}
VERTEX_LISTS = {"vertices", "others", "queue", "order"}
LISTS_OF_LISTS = {"edges", "classes", "path"}
BY_VERTEX = {"coloring", "keys", "elite_keys", "other_keys", "degrees", "f", "fc"}
VERTEX_FIRST = {"moves", "tabu", "lacks"}  # rows that begin with a vertex
# These stand in braces, so that a set of one does not read as a count.
COLOR_SETS = {"seen", "free", "colors", "lacking", "K_c", "K_b", "K_m", "N_u", "N_v"}
SETS = COLOR_SETS | {"vertices", "others", "queue", "degrees"}
ROW_FORMS = {"edges": "{}-{}", "moves": "{} to {} (f2 = {})", "lacks": "b-vertex {} lacks color {}"}
SEPARATOR = re.compile(r"[\s,:;|{}-]")  # of the names in a sentence


@dataclass(frozen=True)
class Event:
    """One step of an algorithm; `str` gives it as a sentence.

    `kind` names the step, and `fields` holds its values. `depth` counts the steps that it is part
    of, and `source` is the file and line that told it.

    >>> print(Event("remove-color", {"color": 4}))
      color 4 has no b-vertex and is removed
    """

    kind: str
    fields: dict[str, Any]
    depth: int = field(default=0, compare=False, repr=False)
    source: SourceLine | None = field(default=None, compare=False, repr=False)

    @property
    def place(self) -> str:
        """Where the paper has this step, or nothing."""
        return str(self.fields.get("place", WORDINGS[self.kind].place))

    @property
    def texts(self) -> dict[str, str]:
        """Each field as it stands in a sentence."""
        fields = _with_vertices(self.fields, _Name)
        texts = {name: _text(name, value) for name, value in fields.items()}
        if self.kind == "variable":
            texts["says"] = texts["says"].format(*fields["vertices"])
        if self.kind != "order":  # whose vertices are a sequence
            for name in SETS & texts.keys():
                texts[name] = f"{{{texts[name]}}}" if self.fields[name] else "{}"
        return texts

    @property
    def lines(self) -> list[str]:
        """The sentence, and below it what is set in lines of its own."""
        return [line.strip() for line in self._filled()]

    def _filled(self) -> list[str]:
        wording, texts = WORDINGS[self.kind], self.texts
        template = wording.text
        if set(re.findall(r"\{(\w+)\}", wording.more)) <= texts.keys():
            template += wording.more
        for name, text in texts.items():
            if text == "1":  # 1 clash, 1 row
                template = re.sub(
                    rf"(\{{{name}\}} (clash|color|move|mutant|row))e?s\b", r"\1", template
                )
        return [line.format(**texts) for line in template.split("\n")]

    def __str__(self) -> str:
        return printable("\n".join(self._filled()))

    def relabelled(self, labels: Sequence[Vertex] | Mapping[Vertex, Vertex]) -> "Event":
        """The same event with each vertex v replaced by `labels[v]`."""
        fields = dict(self.fields)
        for name in BY_VERTEX & fields.keys():  # a user's decoder may have further keys
            fields[name] = dict(islice(fields[name].items(), len(labels)))
        return replace(self, fields=_with_vertices(fields, labels.__getitem__))


@dataclass(frozen=True)
class _Name:
    """A vertex in a sentence: in quotes if it could run together with the next one."""

    vertex: Vertex

    def __str__(self) -> str:
        v = self.vertex
        return repr(v) if isinstance(v, str) and (not v or SEPARATOR.search(v)) else str(v)


def _with_vertices(fields: dict[str, Any], new: Callable[[Any], Any]) -> dict[str, Any]:
    """The fields with `new(v)` for each vertex v."""
    changed = dict(fields)
    for name, value in fields.items():
        if name in ONE_VERTEX:
            changed[name] = new(value)
        elif name in VERTEX_LISTS:
            changed[name] = [new(v) for v in value]
        elif name in LISTS_OF_LISTS:
            changed[name] = [[new(v) for v in part] for part in value]
        elif name in BY_VERTEX:
            changed[name] = {new(v): x for v, x in value.items()}
        elif name in VERTEX_FIRST:
            changed[name] = [[new(v), *rest] for v, *rest in value]
    return changed


def _text(name: str, value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.3f}"
    if name in BY_VERTEX:
        return " ".join(f"{v}:{_text('', x)}" for v, x in value.items())
    if name == "mapping":
        return ", ".join(f"{old} → {new}" for old, new in value.items())
    if not isinstance(value, list):
        return MEANINGS.get((name, str(value)), str(value))
    if name in ("classes", "H"):
        return " | ".join(" ".join(map(str, part)) or "-" for part in value)
    parts = (ROW_FORMS[name].format(*x) if name in ROW_FORMS else _text("", x) for x in value)
    return ", ".join(parts) or "none"
