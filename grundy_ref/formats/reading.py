"""Telling a file's format, and reading its graphs."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.files import PathLike
from grundy_ref.core.graph import Graph
from grundy_ref.formats.adjacency_list import read_adjacency_list
from grundy_ref.formats.carter import read_carter
from grundy_ref.formats.dimacs import read_dimacs, read_dimacs_binary
from grundy_ref.formats.edge_list import read_edge_list
from grundy_ref.formats.graph6 import read_graph6
from grundy_ref.formats.markup import read_gml, read_graphml
from grundy_ref.formats.matrix_market import read_matrix_market
from grundy_ref.formats.source import Source, open_source

Line = tuple[int, str]

TEXT_READERS: dict[str, Callable[[Source, Iterable[Line]], Iterator[Graph]]] = {
    "dimacs": read_dimacs,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "edgelist": read_edge_list,
    "adjlist": read_adjacency_list,
    "graphml": read_graphml,
    "gml": read_gml,
    "mtx": read_matrix_market,
    "stu": read_carter,
}
FORMATS = (*TEXT_READERS, "dimacs-binary")
SUFFIXES = {
    **dict.fromkeys([".col", ".clq", ".dimacs"], "dimacs"),
    **dict.fromkeys([".g6", ".graph6", ".s6", ".sparse6"], "graph6"),
    **dict.fromkeys([".edgelist", ".edges", ".el", ".csv", ".tsv"], "edgelist"),
    ".adjlist": "adjlist",
    ".b": "dimacs-binary",
    ".graphml": "graphml",
    ".gml": "gml",
    ".mtx": "mtx",
    ".stu": "stu",
}
BINARY_START = re.compile(rb"\d+\r?\n([cC].*\n|\r?\n)*[pP]\s+[a-zA-Z]+\s+\d")
SNIFFED_LINES = 1000


def read_graphs(path: PathLike, format: str | None = None) -> Iterator[Graph]:
    """The graphs of a file, or of standard input for "-", one by one.

    Only graph6 and sparse6 files hold more than one.

    >>> path = folder / "two.g6"
    >>> _ = path.write_text("A_\\nBw\\n")
    >>> [G.number_of_edges() for G in read_graphs(path)]
    [1, 3]
    """
    known = format is None or format in FORMATS
    require(known, f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    with open_source(path) as source:
        if format == "dimacs-binary" or (format is None and BINARY_START.match(source.head)):
            yield from read_dimacs_binary(source)
            return
        lines = source.lines()
        seen = [line] if (line := next(lines, None)) else []
        if not seen:
            raise source.error(None, "the file is empty")
        format = format or format_by_name(source.name)
        if format not in TEXT_READERS:
            format = _format_by_content(seen, lines)
        yield from TEXT_READERS[format](source, chain(seen, lines))


def read_graph(path: PathLike, format: str | None = None) -> Graph:
    """The one graph of a file. Bad input raises InputError; oddities give an InputWarning.

    >>> path = folder / "three.col"
    >>> _ = path.write_text("p edge 3 1\\ne 1 2\\n")
    >>> G = read_graph(path)
    >>> list(G), list(G.edges)
    ([1, 2, 3], [(1, 2)])
    """
    with closing(graph for graph in read_graphs(path, format)) as graphs:
        G = next(graphs, None)
        if G is None:
            raise InputError(f"{path}: the file holds no graph")
        require(next(graphs, None) is None, f"{path} holds several graphs; use read_graphs")
    return G


def format_by_name(name: PathLike) -> str | None:
    """The format that a file's suffix stands for, if any.

    >>> format_by_name("queen.COL.gz"), format_by_name("notes.txt")
    ('dimacs', None)
    """
    return SUFFIXES.get(Path(str(name).lower().removesuffix(".gz")).suffix)


def _format_by_content(seen: list[Line], lines: Iterator[Line]) -> str:
    """Reads on into `seen` only as far as needed, so that a stream of graph6 is not held up."""
    first = seen[0][1]
    if first.lower().lstrip("%").startswith("matrixmarket"):
        return "mtx"
    if re.match(r"<(\?xml|graphml|!)", first):
        return "graphml"
    if first.startswith((">>graph6<<", ">>sparse6<<")) or _is_graph6(first):
        return "graph6"
    while True:
        line = seen[-1][1]
        if re.match(r"p\s+[a-z]+\s+\d+\s+\d+|e\s+\d+\s+\d+$", line, re.IGNORECASE):
            return "dimacs"
        if re.match(r"graph\s*\[", line) or (line == "[" and seen[-2:][0][1] == "graph"):
            return "gml"
        if len(seen) > SNIFFED_LINES and line[0] not in "cC":
            return "edgelist"
        if (following := next(lines, None)) is None:
            # A lone word is likelier a damaged graph6 than a graph of one vertex.
            return "graph6" if len(seen) == 1 and not re.search(r"[\s,;]", line) else "edgelist"
        seen.append(following)


def _is_graph6(line: str) -> bool:
    if re.fullmatch(r":[?-~]+|~[?-~]{100,}", line):
        return True
    n = ord(line[0]) - 63
    return bool(re.fullmatch(r"[?-~]+", line)) and len(line) == 1 + (n * (n - 1) // 2 + 5) // 6
