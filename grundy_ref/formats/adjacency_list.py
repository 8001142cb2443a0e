"""Adjacency lists: a vertex and its neighbors on each line, as networkx writes them."""

import re
from collections.abc import Iterable, Iterator

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source


def read_adjacency_list(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[Graph]:
    """The graph, with its labels sorted. A colon may follow the first vertex of a line."""
    builder = GraphBuilder(source)
    for number, line in lines:
        labels = [] if line[0] in "#%" else re.findall(r"[^\s,;:]+", line)
        for v in labels:
            builder.add_vertex(number, v)
        for v in labels[1:]:
            builder.add_edge(number, labels[0], v)
    yield builder.graph(sort_labels=True)
