"""Graphs as text, with their vertices numbered in their order."""

import gzip
from collections.abc import Callable

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.files import PathLike, replacing
from grundy_ref.core.graph import Graph, check_graph, numbered
from grundy_ref.formats.dimacs import dimacs_text
from grundy_ref.formats.graph6 import graph6_text
from grundy_ref.formats.reading import format_by_name


def _edge_list(G: Graph) -> str:
    require(G.edges, "an edge list cannot hold a graph without edges; use dimacs")
    lines = [f"{u} {v}" for u, v in G.edges] + [str(v) for v in nx.isolates(G)]
    return "\n".join(lines)


def _matrix_market(G: Graph) -> str:
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    size = f"{len(G)} {len(G)} {G.number_of_edges()}"
    return "\n".join([banner, size, *(f"{v} {u}" for u, v in G.edges)])


WRITERS: dict[str, Callable[[Graph], str]] = {
    "graph6": graph6_text,
    "sparse6": lambda G: nx.to_sparse6_bytes(G, header=False).decode().strip(),
    "edgelist": _edge_list,
    "graphml": lambda G: "\n".join(nx.generate_graphml(G)),
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "mtx": _matrix_market,
}
WRITTEN_FORMATS = ("dimacs", *WRITERS)


def graph_text(G: Graph, format: str = "dimacs", comment: str = "") -> str:
    """G in a text format; only DIMACS keeps the comment.

    >>> graph_text(nx.path_graph("abc"), "edgelist")
    '1 2\\n2 3\\n'
    """
    check_graph(G)
    known = ", ".join(WRITTEN_FORMATS)
    require(format in WRITTEN_FORMATS, f"cannot write the format {format!r}; choose from {known}")
    if format == "dimacs":
        return dimacs_text(G, comment)
    return WRITERS[format](numbered(G, first=1)) + "\n"


def write_graph(G: Graph, path: PathLike, format: str | None = None, comment: str = "") -> None:
    """Store G in the format that the name stands for, or DIMACS; gzipped if it ends in .gz.

    >>> write_graph(nx.path_graph(4), folder / "p4.g6")
    >>> (folder / "p4.g6").read_text()
    'Ch\\n'
    """
    name = str(path).lower()
    if format is None and name.removesuffix(".gz").endswith((".s6", ".sparse6")):
        format = "sparse6"
    data = graph_text(G, format or format_by_name(path) or "dimacs", comment).encode()
    with replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(data, mtime=0) if name.endswith(".gz") else data)
