"""Graphs in JSON or as printed lists: nodes and links, an object of neighbors, or rows."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Any

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.literals import (
    OPENING,
    as_rows,
    as_text,
    behind_caption,
    is_nested,
    literals,
)
from grundy_ref.formats.source import Source, excerpt
from grundy_ref.formats.tables.counted import symmetric_lists
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.shapes import read_table
from grundy_ref.formats.tables.splitting import COMMENT
from grundy_ref.formats.tables.table import LITERAL, Table

WRAPPERS = ("graph", "elements", "data")  # JSON Graph Format, and Cytoscape
EDGE_KEYS = ("edges", "links", "adjacency")
GRAPH_CAPTION = re.compile(r"(?i)^[EGA]?$|edge|graph|link|adj|matrix")
END_KEYS = (("source", "from", "u"), ("target", "to", "v"))
NODES = re.compile(r"(?i)n|v|((n|num|number)_?(of_?)?)?(nodes|vertices)|(node|vertex)_?count")


def read_literal(source: Source, format: str | None) -> tuple[Graph, str] | None:
    """The graph and its format, or None if the text is not made of lists and dicts.

    They may stand behind a caption, as in `graph = {1: [2], 2: [1]}` or `Edges: [(1, 2)]`.
    """

    def each_once(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
        if len(data := dict(pairs)) < len(pairs):
            raise source.error(None, f"a key stands twice in {excerpt(str(pairs))}")
        return data

    lines = (line for line in source.lines() if not COMMENT.match(line[1]))
    caption, top = behind_caption(list(islice(lines, 2)))
    begins = OPENING.match("".join(text for _, text in top)) and GRAPH_CAPTION.search(caption)
    found = literals(source, [*top, *lines], each_once) if begins else []
    if not found or (caption and found[1:]):
        source.require(format != "json", None, "expected JSON, which begins with { or [")
        return None
    data = found[0][1] if len(found) == 1 else [value for _, value in found]
    if isinstance(data, list) and _are_several_graphs(data):
        raise source.several_graphs(found[1][0] if found[1:] else None)
    if isinstance(data, dict) and not (named_ends(list(map(str, data))) and "nodes" not in data):
        return _of_object(source, data).graph(), "json"
    if isinstance(data, list) and 0 < len(data) <= 3 and not is_nested(data):  # a single edge
        data = [data]
    return _of_rows(source, found[0][0], data, None if format == "json" else format)


def _of_rows(source: Source, line: int, data: Any, format: str | None) -> tuple[Graph, str]:
    """Edges, as pairs or records; the rows of a matrix; or the neighbors of each vertex in turn."""
    for j in 0, 1:  # before the rows take their memory
        ends = {as_text(row[j]) for row in data if isinstance(row, list) and row[j:]}
        GraphBuilder(source).check_size(line, len(ends - {""}))
    rows = [
        row._replace(fields=_without_attributes(row.fields)) for row in as_rows(source, line, data)
    ]
    has_names = isinstance(data, dict) or isinstance(data[0], dict)
    if not has_names and format in (None, "metis"):
        lists = {row.number - line: row.fields for row in rows}
        if builder := symmetric_lists(source, len(data), lists):
            are_pairs = not format and len(data) > 3 and all(len(x) == 2 for x in data)
            question = "these may be edges or neighbors; name --format edgelist or --format metis"
            source.require(not are_pairs, line, question)
            return builder.graph(), "metis"
    table = Table(source, rows, LITERAL)
    return read_table(
        table, format, ["edgelist", "headed"] if has_names else ["edgelist", "adjlist", "matrix"]
    )


def _without_attributes(fields: list[str]) -> list[str]:
    return fields if fields[-1] or len(fields) == 1 else fields[:-1]


def _are_several_graphs(items: list[Any]) -> bool:
    """Whether each item has a list of lists or of records, and so is no edge or row.

    >>> _are_several_graphs([{"links": []}, {"links": []}]), _are_several_graphs([[1, 2], [2, 3]])
    (True, False)
    """
    if all(isinstance(item, dict) for item in items):
        lists = [[x for x in item.values() if isinstance(x, list)] for item in items]
        return len(items) > 1 and all(lists) and not named_ends(list(map(str, items[0])))
    nested = all(isinstance(x, list) and all(isinstance(y, list) for y in x) for x in items)
    return len(items) > 1 and nested and max(map(len, items)) > 2  # two may be ends that are tuples


def _of_object(source: Source, data: dict[Any, Any]) -> GraphBuilder:
    if isinstance(data.get("graphs"), list) and _are_several_graphs(data["graphs"]):
        raise source.several_graphs(None)
    for key in EDGE_KEYS:
        if isinstance(data.get(key), list) and all(is_nested([x]) for x in data[key]):
            return _nodes_and_links(source, data, key)
    for key in WRAPPERS:
        if isinstance(data.get(key), dict) and data[key].keys() & {"edges", "links"}:
            return _of_object(source, data[key])
    keys = {tuple(row) if isinstance(row, dict) else () for row in data.values()}
    if len(keys) == 1 and 0 < len(*keys) < len(data):
        raise source.error(None, "this is a table by its index; save it with orient='records'")
    builder, vertices = GraphBuilder(source, map(as_text, data)), set(map(as_text, data))
    for v, neighbors in data.items():
        if isinstance(neighbors, dict) and vertices.issuperset(map(as_text, neighbors)):
            neighbors = [u for u, weight in neighbors.items() if weight != 0]
        listed = isinstance(neighbors, list) and not any(isinstance(u, dict) for u in neighbors)
        if not listed or any(isinstance(u, list) and as_text(u) not in vertices for u in neighbors):
            raise source.error(None, f"expected nodes and links, or neighbors at {excerpt(str(v))}")
        builder.add_star(None, map(as_text, [v, *neighbors]))
    apart = all(builder.neighbors[v].isdisjoint(vertices) for v in vertices) and builder.edges > 2
    if apart and len(data) in (2, 3) and len(set(map(len, data.values()))) == 1:
        raise source.error(None, "these may be columns or neighbors; name them source and target")
    return builder


def _nodes_and_links(source: Source, data: dict[Any, Any], key: str) -> GraphBuilder:
    given = [value for name, value in data.items() if NODES.fullmatch(str(name))]
    nodes: Any = max(given, key=lambda value: is_nested([value]), default=[])
    if type(nodes) is int:
        first = int(not any(isinstance(edge, list) and 0 in edge[:2] for edge in data[key]))
        nodes = list(numbered_builder(source, None, nodes, first).neighbors)
    source.require(is_nested([nodes]), None, "expected a list of nodes, or their number")
    ids = [as_text(_field(node, ["id", "key", "name", "label"], i)) for i, node in enumerate(nodes)]
    builder = GraphBuilder(source, ids)
    source.require(len(builder.neighbors) == len(ids), None, "two nodes have the same id")
    if key == "adjacency":
        fits = len(ids) == len(data[key]) and all(isinstance(u, dict) for x in data[key] for u in x)
        source.require(fits, None, "expected for each node a list of neighbors with their ids")
        edges: Any = [[v, u.get("id")] for v, row in zip(ids, data[key], strict=True) for u in row]
    else:
        edges = [_ends(source, edge) for edge in data[key]]
    # D3 and older networkx refer to nodes that have names by their positions.
    by_position = all(type(v) is int and 0 <= v < len(ids) for edge in edges for v in edge)
    by_position &= not any(str(v) in builder.neighbors for edge in edges for v in edge)
    for edge in edges:
        ends = [ids[v] if by_position else as_text(v) for v in edge]
        if "" in ends or (ids and not all(v in builder.neighbors for v in ends)):
            raise source.error(None, f"{excerpt(str(edge))} does not join two of the nodes")
        builder.add_star(None, ends)
    builder.directed = data.get("directed") is True
    return builder


def _field(record: Any, names: Iterable[str], default: Any) -> Any:
    if not isinstance(record, dict):
        return record
    if isinstance(record.get("data"), dict) and "id" not in record:
        record = record["data"]
    return next((record[name] for name in names if name in record), default)


def _ends(source: Source, edge: Any) -> list[Any]:
    if isinstance(edge, dict):
        edge = [_field(edge, names, None) for names in END_KEYS]
    if len(edge) not in (2, 3):
        raise source.error(None, f"expected an edge as two nodes, not {excerpt(str(edge))}")
    return [_field(v, ["id"], None) for v in edge[:2]]
