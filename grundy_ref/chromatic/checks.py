"""Effort in constraint checks. Lewis (2015), Section 3."""

import math
from typing import Any

import networkx as nx

from grundy_ref.core.deadline_graph import DeadlineGraph
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, Vertex
from grundy_ref.core.run import Run


class CountingGraph(DeadlineGraph):
    """A graph that counts each adjacency-list entry and each degree that is read from it.

    >>> G = CountingGraph(nx.star_graph(3))
    >>> list(G[0]), G.checks
    ([1, 2, 3], 3)
    """

    checks = 0

    def __getitem__(self, v: Vertex) -> Any:
        neighbors = super().__getitem__(v)
        self.checks += len(neighbors)
        return neighbors

    @property
    def degree(self) -> Any:
        """The table of all degrees."""
        self.checks += len(self)
        return nx.classes.reportviews.DegreeView(self)


def count_checks(G: Graph, checks: int) -> None:
    """Add checks that do not read G, if G counts them.

    Lewis's TabuCol counts n² for setting up its table, 2 for each move that it weighs, and 3 for
    each neighbor that it updates.

    >>> G = CountingGraph(nx.star_graph(3))
    >>> count_checks(G, 16)
    >>> G.checks
    16
    """
    if isinstance(G, CountingGraph):
        G.checks += checks


class Effort:
    """The graph of a run, counting its constraint checks against an optional budget."""

    def __init__(self, G: Graph, run: Run, checks: int | None) -> None:
        require(checks is None or checks >= 1, "checks must be 1 or more")
        self.G, self.run, self.limit = CountingGraph.sharing(G), run, checks or math.inf

    def spent(self) -> bool:
        """Whether the checks or the time have run out."""
        return self.G.checks >= self.limit or self.run.seconds_left <= 0
