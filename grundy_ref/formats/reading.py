"""Telling a file's format, and reading its graphs."""

import os
import re
from collections.abc import Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Graph
from grundy_ref.core.origin import Origin, set_origin
from grundy_ref.core.system.files import PathLike
from grundy_ref.formats.carter import read_carter
from grundy_ref.formats.dimacs import read_dimacs, read_dimacs_binary
from grundy_ref.formats.graph6 import is_graph6, read_graph6
from grundy_ref.formats.json_graphs import read_literal
from grundy_ref.formats.konect import read_konect
from grundy_ref.formats.limits import raw_lines, read_within_limits
from grundy_ref.formats.markup import read_gml, read_xml
from grundy_ref.formats.matrix_market import read_matrix_market
from grundy_ref.formats.pajek import read_pajek
from grundy_ref.formats.source import Source, is_packed, name_of, opened
from grundy_ref.formats.tables.shapes import SHAPES, read_table
from grundy_ref.formats.tables.splitting import table_of

READERS = {
    **dict.fromkeys(["dimacs", "pace"], read_dimacs),
    **dict.fromkeys(["graphml", "gexf"], read_xml),
    "dimacs-binary": read_dimacs_binary,
    "gml": read_gml,
    "konect": read_konect,
    "mtx": read_matrix_market,
    "pajek": read_pajek,
    "stu": read_carter,
}
STREAMS = ("graph6", "sparse6")
FORMATS = (*READERS, *STREAMS, "json", *SHAPES)
SUFFIXES = {
    **dict.fromkeys([".col", ".clq", ".dimacs"], "dimacs"),
    **dict.fromkeys([".edgelist", ".edges", ".el", ".csv", ".tsv"], "edgelist"),
    **{f".{name}": name for name in ("adjlist", "graphml", "gml", "mtx", "stu", "graph6")},
    **{f".{name}": name for name in ("gexf", "json", "lgl", "metis", "sif", "tgf", "sparse6")},
    **dict.fromkeys([".xls", ".xlsx", ".ods"], "spreadsheet"),
} | {".g6": "graph6", ".s6": "sparse6", ".b": "dimacs-binary"}
# How a format announces itself near the top: \A on the first line, ^ on any.
ANNOUNCEMENT = re.compile(
    r"""^(?P<mtx> %+matrixmarket\s ) | \A(?P<html> <(!doctype\ )?html )
    | \A(?P<gexf> (<\?xml.*?\?>\s*)?<gexf ) | \A(?P<graphml> <(\?xml|(\w+:)?graphml|!) )
    | ^(?P<pajek> \*vertices\s+\d ) | \A(?P<konect> %\s*(sym|asym|bip)(\ +\w+)?$ )
    | ^(?P<leda> leda\.graph$ ) | ^(?P<gdf> (node|edge)def> )
    | \A(?P<dl> dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\s*[=\s]\s*(full|edge|node|upper|lower)) )
    | ^(?P<dot> (strict\s+)?(di)?graph(\s+(\w+|".*"))?\s*\{ )
    | \A(?P<pointer> version\ https://git-lfs ) | ^(?P<gml> (?-i:graph)\s*\[(?!\s*[(\[]) )
    | ^(?P<pace> p\ +(tww?|tdp?|cep|ds)\s+\d+\s+\d )
    | ^(?P<dimacs> p\s+(edges?|col|clq|band|sp|max|cnf|graph)\s+\d+\s+\d
                 | (e\s+\d+\s+\d+$\n?){2} )""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
REFUSALS = {
    "html": "this is a web page, not a graph; download the raw file",
    "spreadsheet": "this is a spreadsheet; save it as CSV",
    "dot": "this is Graphviz DOT, which is not read; convert it with: gv2gml -o graph.gml FILE",
    "leda": "this is LEDA, which is not read; convert it with networkx's read_leda and write_gml",
    "gdf": "this is GDF, which is not read; export it from Gephi as GraphML or GEXF",
    "dl": "this is UCINET's DL, which is not read; convert it with igraph's Read_DL and write_gml",
    "lgl": "this is LGL, which is not read; save it with igraph's write_graphml",
    "pointer": "this is a Git LFS pointer, not the graph; fetch the file with: git lfs pull",
}
BINARY_START = re.compile(rb"\d+\r?\n([cC].*\n|\r?\n)*[pP]\s+[a-zA-Z]+\s+\d")
NEAR_THE_TOP = 1000  # lines, apart from the comments of DIMACS


def read_graph(path: PathLike, format: str | None = None, encoding: str | None = None) -> Graph:
    """The one graph of a file.

    `path` is the file, or "-" for standard input. `format` is a name that `--format` takes, and
    picks the one reader to try; by default the file's name and content decide. `encoding` names
    that of the text. A file that is broken, or can be read in two ways, raises an InputError.

    >>> path = folder / "three.col"
    >>> _ = path.write_text("p edge 3 1\\ne 1 2\\n")
    >>> G = read_graph(path)
    >>> list(G), list(G.edges)
    ([1, 2, 3], [(1, 2)])
    """
    with closing(graph for graph in read_graphs(path, format, encoding)) as graphs:
        require((G := next(graphs, None)) is not None, f"{path}: the file holds no graph")
        require(next(graphs, None) is None, f"{path} holds several graphs; use read_graphs")
    return G


def read_graphs(
    path: PathLike, format: str | None = None, encoding: str | None = None
) -> Iterator[Graph]:
    """The graphs of a file, one by one. Only graph6 and sparse6 files hold more than one.

    `path`, `format` and `encoding` are as for `read_graph`.

    >>> path = folder / "two.g6"
    >>> _ = path.write_text("A_\\nBw\\n")
    >>> [G.number_of_edges() for G in read_graphs(path)]
    [1, 3]
    """
    for G in graphs_or_errors(path, format, encoding):
        if isinstance(G, InputError):
            raise G
        yield G


def graphs_or_errors(
    path: PathLike, format: str | None = None, encoding: str | None = None
) -> Iterator[Graph | InputError]:
    """As `read_graphs`, but a bad line of a stream gives its error and spoils no other."""
    known = format is None or format in FORMATS
    require(known, f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    with opened(path) as file:
        source = Source(name_of(path), format=format, asked_encoding=encoding)
        member = getattr(file, "name", "") if Path(path).suffix.lower() == ".zip" else path
        by_name = format_by_name(member) or format_by_name(path)
        # A pipe is answered before its second line comes, but in a file the first may be a title.
        lines = raw_lines(source, file)
        head = list(islice(lines, 2 if os.path.isfile(path) else 1))
        if _is_a_stream(head, format or by_name):
            texts = (line.decode("ascii", "replace").strip() for line in chain(head, lines))
            yield from read_graph6(source, enumerate(texts, 1), format or by_name)
            return
        source.data = read_within_limits(source.name, file, b"".join(head))
    if format is None and BINARY_START.match(source.data):
        format = "dimacs-binary"
    if format is None:  # a table of any shape may be called .csv
        is_final = by_name not in (None, "edgelist", "dimacs-binary")
        format = by_name if is_final else _announced(source, may_be_graph6=by_name is None)
    source.require(format not in REFUSALS, None, REFUSALS.get(format or "", ""))
    source.require(format == "dimacs-binary" or any(source.lines()), None, "the file is empty")
    if format in STREAMS:
        yield from read_graph6(source, source.lines(), format)
        return
    if format in READERS:
        G = READERS[format](source).graph(sort_labels=format == "stu")
    else:
        G, format = read_literal(source, format) or read_table(table_of(source), format)
    set_origin(G, Origin(format, tuple(source.warnings)))
    yield G


def format_by_name(name: PathLike) -> str | None:
    """The format that a file's suffix stands for, if any.

    >>> format_by_name("queen.COL.gz"), format_by_name("notes.txt")
    ('dimacs', None)
    """
    return SUFFIXES.get(Path(Path(name).stem if is_packed(name) else name).suffix.lower())


def _is_a_stream(head: list[bytes], format: str | None) -> bool:
    """Whether graph6 begins here in plain ASCII. It may be endless, so it is not read ahead."""
    if not head or not head[0].strip() or not all(re.fullmatch(rb"[!-~]*\r?\n?", x) for x in head):
        return False
    lines = [line.decode().strip() for line in head if line.strip()]
    return format in STREAMS or (format is None and all(map(is_graph6, lines)))


def _announced(source: Source, may_be_graph6: bool) -> str | None:
    lines = (text[:1000] for _, text in source.lines() if not re.match(r"[cC]\s", text))
    top = list(islice(lines, NEAR_THE_TOP))
    if found := ANNOUNCEMENT.search("\n".join(top)):
        return found.lastgroup
    # Lone words are likelier damaged graph6 than a graph without edges.
    words = [text for text in top if not text.startswith("#")]
    lone = not any(re.search(r"[\s,;]|^[\[({]|^\d+$|.:|--|->", text) for text in words)
    is_one = len(words) == 1 or any(map(is_graph6, words))
    return "graph6" if may_be_graph6 and lone and is_one else None
