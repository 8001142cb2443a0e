"""DIMACS graphs, as text and binary, and their dialect PACE. The vertices are 1 to n."""

import io
import re

from grundy_ref.core.graph import Graph, numbered
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source, excerpt, is_count, is_number

# Vertex weights, geometry and generator parameters say nothing about the edges.
IGNORED_LINES = {"n", "d", "v", "x"}
PACE_KINDS = {"tw", "tww", "td", "tdp", "cep", "ds"}
GRAPH_KINDS = {"edge", "edges", "col", "clq", "band", "sp", "max", *PACE_KINDS}


def read_dimacs(source: Source) -> GraphBuilder:
    """The graph of a text file."""
    builder, declared, listed = None, 0, 0
    for number, line in source.lines():
        kind, *fields = line.lower().split()
        if kind != "e" and (kind == "a" or (is_count(kind) and len(fields) == 1)):
            kind, fields = "e", fields if kind == "a" else [kind, *fields]  # an arc; PACE's pair
        if kind == "e" and builder is not None:
            builder.add_edge(number, *_edge(source, number, line, fields, len(builder.neighbors)))
            listed += 1
        elif kind == "e":
            raise source.error(number, "an edge comes before the header 'p edge VERTICES EDGES'")
        elif kind == "p" and builder is not None:
            raise source.several_graphs(number)
        elif kind == "p":
            builder, declared = _header(source, number, line)
        elif kind[0] not in "c#%" and not (kind in IGNORED_LINES and builder is not None):
            raise source.error(number, f"expected an edge 'e U V', not {excerpt(line)}")
    if builder is None:
        raise source.error(None, "there is no header 'p edge VERTICES EDGES'")
    builder.check_count(declared, listed)
    return builder


def read_dimacs_binary(source: Source) -> GraphBuilder:
    """The graph of a binary file: the preamble's length, the preamble, the lower triangle."""
    file = io.BytesIO(source.data)
    length = file.readline(20).strip()
    source.require(length.isdigit(), 1, "binary DIMACS begins with the length of its preamble")
    preamble = file.read(min(int(length), 1 << 24)).decode("latin-1").splitlines()
    headers = [(i, line) for i, line in enumerate(preamble, 2) if line.lower().split()[:1] == ["p"]]
    source.require(headers, None, "the preamble has no header 'p edge VERTICES EDGES'")
    builder, declared = _header(source, *headers[0])
    rows = {u: file.read((u + 7) // 8) for u in builder.neighbors}
    builder.check_size(None, 0, sum(int.from_bytes(row).bit_count() for row in rows.values()))
    for u, row in rows.items():
        source.require(8 * len(row) >= u, None, f"the file is cut short in the row of vertex {u}")
        bits = f"{int.from_bytes(row):0{8 * len(row)}b}"[:u]
        builder.add_star(None, [u, *(one.end() for one in re.finditer("1", bits))])
    source.require(not file.read(64).strip(), None, "there is data after the last vertex")
    builder.check_count(declared, builder.edges)
    return builder


def dimacs_text(G: Graph, comment: str = "") -> str:
    """G as DIMACS text, with its vertices numbered from 1 in their order.

    >>> print(dimacs_text(nx.path_graph("abc")), end="")
    p edge 3 2
    e 1 2
    e 2 3
    """
    edges = numbered(G, first=1).edges
    lines = [f"c {line}" for line in comment.splitlines()] + [f"p edge {len(G)} {len(edges)}"]
    return "\n".join(lines + [f"e {u} {v}" for u, v in edges]) + "\n"


def _header(source: Source, number: int, line: str) -> tuple[GraphBuilder, int]:
    fields = line.lower().split()
    known = fields[3:] and fields[1] in GRAPH_KINDS and all(map(is_count, fields[2:4]))
    if not (known and _is_remark(fields[4:])):
        raise source.error(number, f"expected 'p edge VERTICES EDGES', not {excerpt(line)}")
    n, declared = int(fields[2]), int(fields[3])
    GraphBuilder(source).check_size(number, n, declared)
    return GraphBuilder(source, range(1, n + 1)), declared


def _is_remark(fields: list[str]) -> bool:
    return not fields or fields[0] == "c" or fields[0][0] in "#%"


def _edge(source: Source, number: int, line: str, fields: list[str], n: int) -> tuple[int, int]:
    ends = len(fields) >= 2 and is_count(fields[0]) and is_count(fields[1])
    # A weight or a remark may follow.
    if not ends or (fields[2:] and not _is_remark(fields[3 if is_number(fields[2]) else 2 :])):
        raise source.error(number, f"expected an edge 'e U V', not {excerpt(line)}")
    u, v = int(fields[0]), int(fields[1])
    if not (0 < u <= n and 0 < v <= n):
        raise source.error(number, f"vertex {v if 0 < u <= n else u} is out of range 1 to {n}")
    return u, v
