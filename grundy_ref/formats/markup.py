"""GraphML, GEXF and GML.

Only nodes and edges are read. networkx's readers also convert the attributes, and fail on odd ones;
and they hold a whole file before its size can be refused.
"""

import html
import re
from collections.abc import Iterator
from typing import Any
from xml.parsers import expat

from grundy_ref.core.errors import InputError
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source, excerpt, joined

XML_NAMES = {"graphml": "GraphML", "gexf": "GEXF"}
STRUCTURE = {*XML_NAMES, "graph", "nodes", "node", "edges", "edge", "hyperedge"}
NO_ENTITIES = "XML entity declarations are not accepted"
GML_TOKEN = re.compile(r'"[^"]*"?|#.*|[\[\]]|[^\s\[\]"]+')


class _XmlGraph:
    """The nodes and edges of the graph and of the graphs nested in it."""

    def __init__(self, source: Source) -> None:
        self.source, self.builder, self.parser = source, GraphBuilder(source), expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = lambda _: self.counts.pop()
        self.parser.EntityDeclHandler = lambda *_: source.require(False, None, NO_ENTITIES)
        self.counts: list[bool] = []  # for each open element, whether it is part of the graph
        self.nodes: dict[str, set[str]] = {}
        self.name, self.graphs = "GraphML", 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line, depth = tag.rpartition(":")[2], self.parser.CurrentLineNumber, len(self.counts)
        if not depth:
            self.source.require(tag in XML_NAMES, line, f"this XML is <{tag}>, not GraphML or GEXF")
            self.name = XML_NAMES[tag]
        self.graphs += tag == "graph" and depth == 1
        if self.graphs > 1:
            raise self.source.several_graphs(line)
        self.counts.append(tag in STRUCTURE and all(self.counts[-1:]))
        if not self.counts[-1]:
            return
        self.source.require(tag != "hyperedge", line, "a hyperedge cannot be part of a graph")
        needed = {"node": ["id"], "edge": ["source", "target"]}.get(tag, [])
        if missing := [name for name in needed if not attributes.get(name)]:
            raise self.source.error(line, f"invalid {self.name}: this {tag} has no {missing[0]}")
        if needed:
            self.builder.add_star(line, [attributes[name] for name in needed])
        if tag == "node":
            self.nodes[attributes["id"]] = set()
        elif depth == 1 and "directed" in map(attributes.get, ("edgedefault", "defaultedgetype")):
            self.builder.directed = True


def read_xml(source: Source) -> GraphBuilder:
    """The graph of a GraphML or GEXF file; the vertices are the nodes' ids."""
    found = _XmlGraph(source)
    # Only XML's own declaration can tell one code page from another.
    is_declared = not source.asked_encoding and not source.encoding.startswith("utf")
    try:
        found.parser.Parse(
            source.data if is_declared else joined(source.all_lines()).lstrip(), True
        )
    except (expat.ExpatError, ValueError, LookupError) as error:  # the last two: its encoding
        if isinstance(error, InputError):
            raise
        raise source.error(None, f"invalid {found.name}: {error}") from error
    source.require(found.graphs, None, f"invalid {found.name}: it has no graph element")
    found.builder.neighbors = found.nodes | found.builder.neighbors  # in the order of the nodes
    return found.builder


def read_gml(source: Source) -> GraphBuilder:
    """The graph; the vertices are the nodes' labels if all differ, and else their ids."""
    builder, graphs, labels = GraphBuilder(source), 0, {}
    for number, path, values in _gml_lists(source):
        if graphs and path.startswith("graph"):
            raise source.several_graphs(number)
        needed = {"graph node": ["id"], "graph edge": ["source", "target"]}.get(path, [])
        if unclear := [key for key in needed if len(values.get(key, [])) != 1]:
            raise source.error(number, f"invalid GML: this {path[6:]} needs one {unclear[0]}")
        if needed:
            builder.add_star(number, [values[key][0] for key in needed])
        if path == "graph node":
            if (v := values["id"][0]) in labels:
                raise source.error(number, f"invalid GML: two nodes have the id {excerpt(v)}")
            labels[v] = values["label"][0] if "label" in values else None
        elif path == "graph":
            graphs += 1
            builder.directed = values.get("directed") == ["1"]
    source.require(graphs, None, "invalid GML: it has no graph")
    if unknown := [v for v in builder.neighbors if v not in labels]:
        raise source.error(None, f"invalid GML: no node has the id {excerpt(unknown[0])}")
    builder.neighbors = {v: builder.neighbors[v] for v in labels}
    builder.rename({v: label for v, label in labels.items() if label is not None})
    return builder


def _gml_lists(source: Source) -> Iterator[tuple[int, str, Any]]:
    """Each list as it closes: its line, the first three keys on the way to it, and its values."""
    stack: list[tuple[str, dict[str, list[str]]]] = [("", {})]  # each open list's key and values
    key, number = None, 0
    unclosed: list[str] = []  # the lines of a string that goes on
    for number, line in source.lines():
        if unclosed and '"' not in line:
            unclosed.append(line)
            continue
        tokens, unclosed = GML_TOKEN.findall(" ".join([*unclosed, line])), []
        for token in tokens:
            if token.count('"') == 1 and token[0] == '"':
                unclosed = [token]
            elif token[0] == "#" and key is None:
                break
            elif token == "[" and key is not None:
                stack.append((key, {}))
                key = None
            elif token == "]" and key is None and stack[1:2]:
                yield number, " ".join(name for name, _ in stack[1:4]), stack.pop()[1]
            elif key is None and token[0].isidentifier():
                key = token
            elif key is not None and token != "]":
                stack[-1][1].setdefault(key, []).append(_gml_value(token))
                key = None
            else:
                raise source.error(number, f"invalid GML: {excerpt(token)} is out of place")
    source.require(not (stack[1:] or key or unclosed), number, "invalid GML: the file is cut short")


def _gml_value(token: str) -> str:
    """An integer in its plain spelling, or a string without its quotes and entities."""
    is_integer = re.fullmatch(r"[-+]?[0-9]{1,18}", token)
    return str(int(token)) if is_integer else html.unescape(token.strip('"'))
