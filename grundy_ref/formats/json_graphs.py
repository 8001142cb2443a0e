"""Graphs in JSON or as printed lists: nodes and links, an object of neighbors, or rows."""

import re
from collections.abc import Iterable
from typing import Any

from grundy_ref.core.graph import MAX_VERTICES, Graph
from grundy_ref.formats.adjacency_list import symmetric_lists
from grundy_ref.formats.builder import DIRECTED, GraphBuilder
from grundy_ref.formats.headers import named_ends
from grundy_ref.formats.literals import as_table, as_text, literals
from grundy_ref.formats.shapes import read_table
from grundy_ref.formats.source import Line, Source, excerpt, is_count

WRAPPERS = ("graph", "elements", "data")  # JSON Graph Format, and Cytoscape
NODES = re.compile(r"(?i)n|v|((n|num|number)_?(of_?)?)?(nodes|vertices)|(node|vertex)_?count")


def read_literal(source: Source, lines: list[Line], format: str | None) -> tuple[Graph, str] | None:
    """The graph and its format, or None if the text is not made of lists and dicts."""

    def each_once(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
        if len(data := dict(pairs)) < len(pairs):
            raise source.error(None, f"a key stands twice in {excerpt(str(pairs))}")
        return data

    found = literals(source, lines, each_once)
    values = [value for _, value in found]
    if len(found) > len({number for number, _ in found}):
        tuples_as_labels = len(lines) > 1 or len(found) == 2 or {} in values or [] in values
        if tuples_as_labels:
            return None
    if not values:
        return None
    data = values[0] if len(values) == 1 else values
    if isinstance(data, list) and data and not any(isinstance(x, list | dict) for x in data):
        data = [data] if len(data) <= 3 else data  # a single edge
    if isinstance(data, dict) and not (named_ends(list(map(str, data))) and "nodes" not in data):
        return _of_object(source, data).graph(), "json"
    lists = _of_neighbor_lists(source, data) if format in (None, "metis") else None
    if lists and (format or set(map(len, data)) != {2}):  # pairs may be edges as well
        return lists.graph(), "metis"
    return read_table(as_table(source, found[0][0], data), format, None if lists else "edgelist")


def _of_neighbor_lists(source: Source, data: Any) -> GraphBuilder | None:
    if not isinstance(data, list) or not 0 < len(data) <= MAX_VERTICES:
        return None
    if not all(isinstance(row, list) for row in data):
        return None
    rows = [[str(v).removesuffix(".0") for v in row] for row in data]
    if not all(is_count(v) for row in rows for v in row):
        return None
    return symmetric_lists(source, len(rows), {i: list(map(int, x)) for i, x in enumerate(rows)})


def _of_object(source: Source, data: dict[Any, Any]) -> GraphBuilder:
    def is_nested(key: str) -> bool:
        return isinstance(data.get(key), list) and all(
            isinstance(x, list | dict) for x in data[key]
        )

    for key in "edges", "links", "adjacency":
        if is_nested(key):
            return _nodes_and_links(source, data, key)
    for key in WRAPPERS:
        if isinstance(data.get(key), dict) and data[key].keys() & {"edges", "links"}:
            return _of_object(source, data[key])
    keys = {tuple(row) if isinstance(row, dict) else () for row in data.values()}
    if len(keys) == 1 and 0 < len(*keys) < len(data):
        raise source.error(None, "this is a table by its index; save it with orient='records'")
    builder = GraphBuilder(source)
    for v in data:
        builder.add_vertex(None, as_text(v))
    vertices = set(builder.neighbors)
    for v, neighbors in data.items():
        if isinstance(neighbors, dict) and vertices.issuperset(map(as_text, neighbors)):
            neighbors = [u for u, weight in neighbors.items() if weight != 0]
        listed = isinstance(neighbors, list) and not any(isinstance(u, dict) for u in neighbors)
        if not listed or any(isinstance(u, list) and as_text(u) not in vertices for u in neighbors):
            given = excerpt(str({v: neighbors}))
            raise source.error(
                None, f"expected nodes and links, or lists of neighbors, not {given}"
            )
        builder.add_star(None, map(as_text, [v, *neighbors]))
    apart = all(builder.neighbors[v].isdisjoint(vertices) for v in vertices)
    if (
        apart
        and len(data) in (2, 3)
        and len(set(map(len, data.values()))) == 1
        and builder.edges > 2
    ):
        raise source.error(
            None, "these may be columns or neighbors; call columns source and target"
        )
    return builder


def _nodes_and_links(source: Source, data: dict[Any, Any], key: str) -> GraphBuilder:
    builder = GraphBuilder(source)
    given = [value for name, value in data.items() if NODES.fullmatch(str(name))]
    nodes: Any = max(given, key=lambda value: isinstance(value, list | dict), default=[])
    if type(nodes) is int:
        builder.check_size(None, nodes)
        first = int(not any(isinstance(edge, list) and 0 in edge[:2] for edge in data[key]))
        nodes = list(range(first, first + nodes))
    if not isinstance(nodes, list | dict):
        raise source.error(None, f"expected a list of nodes, not {excerpt(str(nodes))}")
    ids = [as_text(_field(node, ["id", "key", "name", "label"], i)) for i, node in enumerate(nodes)]
    for v in ids:
        builder.add_vertex(None, v)
    if len(builder.neighbors) < len(ids):
        raise source.error(None, "two nodes have the same id")
    edges: list[list[Any]]
    if key == "adjacency":
        if len(ids) != len(data[key]) or not all(isinstance(u, dict) for x in data[key] for u in x):
            raise source.error(None, "expected for each node a list of neighbors with their ids")
        edges = [[v, u.get("id")] for v, row in zip(ids, data[key], strict=True) for u in row]
    else:
        edges = [_ends(source, edge) for edge in data[key]]
    # D3 and older networkx refer to nodes that have names by their positions.
    by_position = all(type(v) is int and 0 <= v < len(ids) for edge in edges for v in edge)
    by_position &= not any(str(v) in builder.neighbors for edge in edges for v in edge)
    for edge in edges:
        ends = [ids[v] if by_position else as_text(v) for v in edge]
        if "" in ends or (ids and not all(v in builder.neighbors for v in ends)):
            raise source.error(
                None, f"the edge {excerpt(str(edge))} does not join two of the nodes"
            )
        builder.add_star(None, ends)
    builder.warnings += [(None, DIRECTED)] * (data.get("directed") is True)
    return builder


def _field(record: Any, names: Iterable[str], default: Any) -> Any:
    if not isinstance(record, dict):
        return record
    if isinstance(record.get("data"), dict) and "id" not in record:
        record = record["data"]
    return next((record[name] for name in names if name in record), default)


def _ends(source: Source, edge: Any) -> list[Any]:
    if isinstance(edge, dict):
        edge = [
            _field(edge, ["source", "from", "u"], None),
            _field(edge, ["target", "to", "v"], None),
        ]
    if len(edge) not in (2, 3):
        raise source.error(None, f"expected an edge as two nodes, not {excerpt(str(edge))}")
    return [_field(v, ["id"], None) for v in edge[:2]]
