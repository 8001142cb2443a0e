"""Collecting the edges of a file into a simple graph, within the size limits."""

import re
import unicodedata
from collections.abc import Iterable

import networkx as nx

from grundy_ref.core.errors import TooLargeError
from grundy_ref.core.graph import MAX_EDGES, MAX_VERTICES, Graph, Vertex, check_size
from grundy_ref.formats.source import Source

WHOLE_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")
LOOPS_NAMED = 5


class GraphBuilder:
    """Drops loops with a warning, and counts an edge once however often it is listed."""

    def __init__(self, source: Source, vertices: Iterable[Vertex] = ()) -> None:
        self.source = source
        self.warnings: list[tuple[int | None, str]] = []
        self.neighbors: dict[Vertex, set[Vertex]] = {}
        self.edges, self.directed = 0, False
        self.loops: list[tuple[int | None, Vertex]] = []
        for v in vertices:
            self.add_vertex(None, v)

    def check_size(self, line: int | None, vertices: int, edges: int = 0) -> None:
        """Refuse a graph beyond the limits, naming the file."""
        try:
            check_size(vertices, edges)
        except TooLargeError as error:
            raise TooLargeError(self.source.located(line, str(error))) from None

    def warn(self, line: int | None, message: str) -> None:
        """Keep a `message` about a `line`, to be told if this graph is the one."""
        self.warnings.append((line, message))

    def fits_count(self, declared: int, listed: int) -> bool:
        """Whether the `declared` edges are as `listed`, or all distinct ones once or twice."""
        distinct = self.edges, self.edges + len({v for _, v in self.loops})
        return declared in (listed, *distinct, *(2 * m for m in distinct))

    def check_count(self, declared: int, listed: int) -> None:
        """Refuse fewer edges than are `declared`, and note more."""
        if not self.fits_count(declared, listed):
            tell = self.lacks if declared > self.edges else self.warn
            tell(None, f"the header gives {declared} edges, but {self.edges} were read")

    def lacks(self, line: int | None, cause: str) -> None:
        """A part of the graph is missing. What is there is read only under a named format."""
        advice = "the file may be cut short; a named --format reads what is there"
        self.source.require(self.source.format, line, f"{cause}: {advice}")
        self.warn(line, cause)

    def add_vertex(self, line: int | None, v: Vertex) -> None:
        """Add v unless it is known."""
        if v not in self.neighbors:
            self.neighbors[v] = set()
            if len(self.neighbors) > MAX_VERTICES:
                self.check_size(line, len(self.neighbors))

    def add_star(self, line: int | None, labels: Iterable[Vertex]) -> None:
        """Add these vertices, and an edge from the first to each other one."""
        first, *others = labels
        self.add_vertex(line, first)
        for v in others:
            self.add_vertex(line, v)
            self.add_edge(line, first, v)

    def add_edge(self, line: int | None, u: Vertex, v: Vertex) -> None:
        """Add an edge between known vertices."""
        if u == v:
            self.loops.append((line, v))
        elif v not in self.neighbors[u]:
            self.neighbors[u].add(v)
            self.neighbors[v].add(u)
            self.edges += 1
            if self.edges > MAX_EDGES:
                self.check_size(line, 0, self.edges)

    def same_graph(self, other: "GraphBuilder") -> bool:
        """Whether both have the same vertices and edges, as text."""
        theirs = {str(v): neighbors for v, neighbors in other.neighbors.items()}
        return len(theirs) == len(self.neighbors) and all(
            str(v) in theirs and set(map(str, neighbors)) == set(map(str, theirs[str(v)]))
            for v, neighbors in self.neighbors.items()
        )

    def graph(self, sort_labels: bool = False) -> Graph:
        """The graph. Text labels become integers if all of them are written as such.

        With `sort_labels`, for files that list no vertices, the order of the edges has no effect.
        """
        self._merge_spellings()
        for warning in self.warnings:
            self.source.warn(*warning)
        if self.directed:
            self.source.warn(None, "the graph is directed; directions were ignored")
        for line, v in self.loops[:LOOPS_NAMED]:
            self.source.warn(line, f"dropped the loop at vertex {v!r}")
        if len(self.loops) > LOOPS_NAMED:
            self.source.warn(None, f"dropped {len(self.loops) - LOOPS_NAMED} more loops")
        vertices = sorted(self.neighbors, key=_natural) if sort_labels else list(self.neighbors)
        whole = all(isinstance(v, str) and WHOLE_NUMBER.fullmatch(v) for v in vertices)
        labels = [int(v) for v in vertices] if whole else vertices
        index = {v: i for i, v in enumerate(vertices)}
        G = nx.empty_graph(labels)
        for i, v in enumerate(vertices):
            later = sorted(j for j in map(index.__getitem__, self.neighbors.pop(v)) if j > i)
            G.add_edges_from((labels[i], labels[j]) for j in later)
        return G

    def rename(self, names: dict[Vertex, str]) -> None:
        """Call the vertices by these names, if each has one of its own."""
        distinct = {normal_form(names[v]) for v in self.neighbors if v in names}
        if len(distinct) == len(self.neighbors):
            self.loops = [(line, names[v]) for line, v in self.loops]
            self.neighbors = {names[v]: {*map(names.get, x)} for v, x in self.neighbors.items()}

    def _merge_spellings(self) -> None:
        """A label keeps its spelling, unless the file has several: these become one vertex."""
        foreign = [v for v in self.neighbors if isinstance(v, str) and not v.isascii()]
        for normal, spellings in nx.utils.groups({v: normal_form(v) for v in foreign}).items():
            for v in sorted(spellings - {normal}) if len(spellings) > 1 else ():
                self.add_vertex(None, normal)
                for u in self.neighbors.pop(v):
                    self.neighbors[u].remove(v)
                    self.add_edge(None, normal, u)


def numbered_builder(source: Source, line: int | None, n: int, first: int = 1) -> GraphBuilder:
    """A builder with n vertices, numbered from `first`."""
    GraphBuilder(source).check_size(line, n)
    return GraphBuilder(source, range(first, first + n))


def normal_form(label: object) -> str:
    """The label as text, with é as one character however it was typed."""
    return unicodedata.normalize("NFC", str(label))


def _natural(label: Vertex) -> tuple[list[tuple[int, str]], str]:
    """Sorts v2 before v10."""
    parts = enumerate(re.split(r"0*([0-9]+)", str(label)))
    return [(len(part) if i % 2 else 0, part) for i, part in parts], str(label)
