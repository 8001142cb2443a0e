"""GraphML and GML, parsed by networkx."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import ParseError

import networkx as nx

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source

# What networkx raises on a malformed file.
MALFORMED = (
    nx.NetworkXError,
    ParseError,
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    RecursionError,
)


def read_graphml(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[Graph]:
    """The first graph of the file; the vertices are the nodes' ids."""
    text = re.sub(r"<\?xml.*?\?>", "", _text(lines), count=1)  # it names an encoding that is gone
    if "<!ENTITY" in text:
        raise source.error(None, "XML entity declarations are not accepted")
    if (graphs := len(re.findall(r"<graph[\s>]", text))) > 1:
        source.warn(None, f"the file has {graphs} graph elements; only the first was read")
    try:
        with warnings.catch_warnings(action="ignore"):  # about attributes, which are not used
            G = nx.read_graphml(io.BytesIO(text.encode()))
    except MALFORMED as error:
        raise source.error(None, f"invalid GraphML: {error}") from error
    yield _simple(source, G)


def read_gml(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[Graph]:
    """The graph; the vertices are the nodes' labels if all differ, and else their ids."""
    # networkx refuses an edge that is listed twice unless the graph is declared a multigraph.
    text = re.sub(r"\bmultigraph\s+\d", "", _text(lines))
    text = re.sub(r"\bgraph(\s*)\[", r"graph\1[ multigraph 1 ", text, count=1)
    try:
        G = nx.parse_gml(text, label=None)
    except MALFORMED as error:
        raise source.error(None, f"invalid GML: {error}") from error
    labels = {v: str(label) for v, label in G.nodes(data="label") if label is not None}
    yield _simple(source, nx.relabel_nodes(G, labels) if len(set(labels.values())) == len(G) else G)


def _text(lines: Iterable[tuple[int, str]]) -> str:
    """The lines in their places, so that the parser's line numbers are the file's."""
    parts, last = [], 1
    for number, line in lines:
        parts.append("\n" * (number - last) + line)
        last = number
    return "".join(parts)


def _simple(source: Source, G: Graph) -> Graph:
    if G.is_directed():
        source.warn(None, "the graph is directed; directions were ignored")
    builder = GraphBuilder(source, G)
    builder.check_size(None, len(G))
    for u, v in G.edges():
        builder.add_edge(None, u, v)
    return builder.graph()
