"""Solutions as this package stores them, and as other programs write them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from grundy_ref.core.errors import InputError, InvalidColoringError, require
from grundy_ref.core.files import PathLike
from grundy_ref.core.graph import Graph, Vertex, fingerprint
from grundy_ref.core.result import Result
from grundy_ref.core.version import check_format
from grundy_ref.formats.edge_list import split_fields
from grundy_ref.formats.source import Source, excerpt, is_number, open_source

FIELD_TYPES: dict[str, Any] = {
    "problem": str,
    "fingerprint": str,
    "value": int,
    "lower_bound": int,
    "upper_bound": int,
    "optimal": bool,
    "coloring": dict | list,
    "order": list,
    "b_vertices": dict,
    "clique": list,
    "added_edges": list,
}
COMMENT = re.compile(r"#|%|//|c(\s|$)|sep=.$")
Row = tuple[int, list[str]]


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


def solution_record(name: str, G: Graph, result: Result) -> dict[str, Any]:
    """What `solve --json` prints: the result, with the graph's name and fingerprint.

    >>> from grundy_ref import solve
    >>> list(solution_record("p4", nx.path_graph(4), solve(nx.path_graph(4))))[:5]
    ['format', 'graph', 'fingerprint', 'problem', 'method']
    """
    record = result.to_dict()
    head = {"format": record["format"], "graph": name, "fingerprint": fingerprint(G)}
    if G.graph.get("graph6"):
        head["graph6"] = G.graph["graph6"]
    return head | record


def read_solutions(path: PathLike, G: Graph, as_order: bool = False) -> list[Claim]:
    """The solutions in a file; only JSON can hold more than one.

    G tells a vertex named c from a comment, and a value in the first line from a color.

    >>> _ = (folder / "s.txt").write_text("s col 2\\nl 1 1\\nl 2 2\\n")
    >>> [(one.value, one.coloring) for one in read_solutions(folder / "s.txt", nx.Graph([(1, 2)]))]
    [(2, {'1': 1, '2': 2})]
    """
    with open_source(path) as source:
        return parse_solutions(source, G, as_order)


def parse_solutions(source: Source, G: Graph, as_order: bool = False) -> list[Claim]:
    """`read_solutions` on an open source."""
    lines = list(source.lines())
    if not lines:
        raise source.error(None, "it is empty")
    if re.match(r'\{\s*("|\}|$)|\[', lines[0][1]):
        return list(_json_claims(source, lines, as_order))
    labels = set(map(str, G))
    rows = list(_rows(source, lines, labels, as_order))
    if as_order:
        return [Claim(order=[label for _, fields in rows for label in fields])]
    return [_text_claim(source, rows, labels)]


def claim_of(data: object, as_order: bool = False) -> Claim:
    """The claim in a JSON value: our record, a bare coloring, or a list.

    >>> claim_of({"value": 2, "order": [2, 1]}).order, claim_of({"a": 1}).coloring
    ([2, 1], {'a': 1})
    """
    if isinstance(data, list):
        return Claim(order=data) if as_order else Claim(coloring=data)
    if not isinstance(data, Mapping):
        raise InputError(f"expected a solution, not {excerpt(repr(data))}")
    if not data.keys() & {"format", "value", "coloring", "order"}:
        return Claim(coloring=dict(data))
    check_format(data)
    given = {name: data[name] for name in FIELD_TYPES if data.get(name) is not None}
    for name, value in given.items():
        fits = isinstance(value, FIELD_TYPES[name]) and (name == "optimal") == (type(value) is bool)
        require(fits, f'"{name}" cannot be {excerpt(repr(value))}')
    pairs = all(isinstance(edge, list) and len(edge) == 2 for edge in given.get("added_edges", []))
    require(pairs, '"added_edges" must be a list of pairs')
    return Claim(**given)


def _json_claims(source: Source, lines: list[tuple[int, str]], as_order: bool) -> Iterator[Claim]:
    """One JSON value after another, each on one line or on several."""
    text = " ".join(line for _, line in lines)
    decoder = json.JSONDecoder(object_pairs_hook=_each_once)
    position = 0
    while position < len(text):
        try:
            data, end = decoder.raw_decode(text, position)
            yield claim_of(data, as_order)
        except InvalidColoringError:
            raise
        except (ValueError, RecursionError) as error:
            cause = f"invalid JSON: {error.msg}" if hasattr(error, "msg") else str(error)
            raise source.error(_line_at(lines, getattr(error, "pos", position)), cause) from None
        position = end + (text[end : end + 1] == " ")


def _line_at(lines: list[tuple[int, str]], position: int) -> int:
    for number, line in lines:
        position -= len(line) + 1
        if position < 0:
            return number
    return lines[-1][0]


def _each_once(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for label, value in pairs:
        if label in found:
            raise InvalidColoringError(f"vertex {label!r} is in the coloring twice", label)
        found[label] = value
    return found


def _rows(
    source: Source, lines: list[tuple[int, str]], labels: set[str], as_order: bool
) -> Iterator[Row]:
    for number, line in lines:
        pair = re.fullmatch(r"(.+?)\s*(?:->|[\s,;:=])\s*(\d+)", line)
        if as_order and line in labels:
            yield number, [line]
        elif pair and pair[1] in labels and not as_order:
            yield number, [pair[1], pair[2]]
        elif not COMMENT.match(line) or (as_order and line.split()[0] in labels):
            try:
                separator = next((mark for mark in "\t;,:" if mark in line), " ")
                if fields := split_fields(line, separator):
                    yield number, fields
            except ValueError as error:
                raise source.error(number, f"{str(error).lower()} in {excerpt(line)}") from None


def _text_claim(source: Source, rows: list[Row], labels: set[str]) -> Claim:
    def whole(number: int, text: str) -> int:
        if not re.fullmatch(r"[-+]?[0-9]{1,18}([.,]0*)?", text):
            raise source.error(number, f"expected a whole number, not {excerpt(text)}")
        return int(re.split("[.,]", text)[0])

    claim, body = Claim(), []
    for number, fields in rows:
        if len(fields) == 3 and fields[0].lower() == "s" and not is_number(fields[1]):
            claim.value = whole(number, fields[2])
        else:
            body.append((number, fields[1:] if fields[0] in "lL" and len(fields) == 3 else fields))
    while body[1:] and not any(is_number(text) or text in labels for text in body[0][1]):
        number, heading = body.pop(0)
        source.warn(number, f"took {excerpt(' '.join(heading))} as a heading")
        body = _under_heading(heading, body)
    widths = [len(fields) for _, fields in body]
    if widths[:1] == [1] and (len(body) == len(labels) + 1 or max(widths) > 1):
        claim.value = whole(body[0][0], body.pop(0)[1][0])
    if all(len(fields) == 1 for _, fields in body) or (len(body) == 1 and len(labels) > 1):
        colors = [whole(number, text) for number, fields in body for text in fields]
        claim.coloring = colors if body or not labels else None
        return claim
    for number, fields in body:
        if len(fields) != 2:
            raise source.error(number, f"expected 'VERTEX COLOR', not {excerpt(' '.join(fields))}")
    claim.coloring = _each_once(
        (label if label in labels else label.removesuffix(".0"), whole(number, color))
        for number, (label, color) in body
    )
    return claim


def _under_heading(heading: list[str], rows: list[Row]) -> list[Row]:
    """Only the vertex and the color of each row, if the heading names both columns."""
    patterns = "vertex|node", "colou?r"
    found = [[i for i, name in enumerate(heading) if re.fullmatch(p, name, re.I)] for p in patterns]
    if not all(found):
        return rows
    (v, *_), (color, *_) = found
    return [(n, [row[v], row[color]] if len(row) > max(v, color) else row) for n, row in rows]
