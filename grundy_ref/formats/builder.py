"""Collecting the edges of a file into a simple graph, within the size limits."""

import re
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
        self.neighbors: dict[Vertex, set[Vertex]] = {v: set() for v in vertices}
        self.edges = 0
        self.loops: list[tuple[int | None, Vertex]] = []

    def check_size(self, line: int | None, vertices: int, edges: int = 0) -> None:
        """Refuse a graph beyond the limits, naming the file."""
        try:
            check_size(vertices, edges)
        except TooLargeError as error:
            raise TooLargeError(self.source.located(line, str(error))) from None

    def add_vertex(self, line: int | None, v: Vertex) -> None:
        """Add v unless it is known."""
        if v not in self.neighbors:
            self.neighbors[v] = set()
            if len(self.neighbors) > MAX_VERTICES:
                self.check_size(line, len(self.neighbors))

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

    def graph(self, sort_labels: bool = False) -> Graph:
        """The graph. Text labels become integers if all of them are written as such.

        With `sort_labels`, for files that list no vertices, the order of the edges has no effect.
        """
        for line, v in self.loops[:LOOPS_NAMED]:
            self.source.warn(line, f"dropped the loop at vertex {v!r}")
        if len(self.loops) > LOOPS_NAMED:
            self.source.warn(None, f"dropped {len(self.loops) - LOOPS_NAMED} more loops")
        vertices = sorted(self.neighbors, key=_natural) if sort_labels else list(self.neighbors)
        whole = all(isinstance(v, str) and WHOLE_NUMBER.fullmatch(v) for v in vertices)
        labels = [int(v) for v in vertices] if whole else vertices
        index = {v: i for i, v in enumerate(vertices)}
        G = nx.Graph()
        G.add_nodes_from(labels)
        for i, v in enumerate(vertices):
            later = sorted(j for j in map(index.__getitem__, self.neighbors.pop(v)) if j > i)
            G.add_edges_from((labels[i], labels[j]) for j in later)
        return G


def _natural(label: str) -> tuple[list[tuple[int, str]], str]:
    """Sorts v2 before v10."""
    parts = re.split(r"([0-9]+)", label)
    digits = [part.lstrip("0") for part in parts]
    return [(len(digits[i]), digits[i]) if i % 2 else (0, p) for i, p in enumerate(parts)], label
