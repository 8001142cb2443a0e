"""The copy of a caller's graph on which a method runs, which also enforces its deadline."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from time import monotonic
from typing import Any, Self

import networkx as nx

from grundy_ref.core.graph import Graph, Vertex
from grundy_ref.core.run import BudgetSpent

DEADLINE_FROM = 1000  # vertices: from here on one step of a method can take seconds
LAST_STEP_SECONDS = 0.2  # for a method to hand in what it has


class DeadlineGraph(nx.Graph):  # type: ignore[misc]
    """Reading a neighborhood is quick, and ends the method once its time is up.

    So a long loop of paper code needs no look at the clock.
    """

    deadline = math.inf

    @classmethod
    def numbered(cls, G: Graph) -> Self:
        """As `core.graph.numbered`, but without a dict of attributes for each edge."""
        return cls._from_rows({v: G.neighbors(v) for v in G})

    @classmethod
    def induced(
        cls, G: Graph, vertices: Sequence[int], cliques: Iterable[Sequence[int]] = ()
    ) -> Self:
        """The numbered subgraph on these vertices, with all edges within each of `cliques`."""
        rows = {v: set(G[v]) for v in vertices}
        for clique in cliques:
            for v in clique:
                rows[v].update(u for u in clique if u != v)
        H = cls._from_rows({v: filter(rows.__contains__, row) for v, row in rows.items()})
        H.deadline = getattr(G, "deadline", math.inf)
        return H

    @classmethod
    def _from_rows(cls, rows: Mapping[Vertex, Iterable[Vertex]]) -> Self:
        H, number = cls(), {v: i for i, v in enumerate(rows)}
        no_attributes: dict[str, Any] = {}
        H._node = dict.fromkeys(range(len(rows)), no_attributes)
        H._adj = {
            i: dict.fromkeys(sorted([number[u] for u in rows[v]]), no_attributes)
            for v, i in number.items()
        }
        return H

    @classmethod
    def sharing(cls, G: Graph) -> Self:
        """The same graph, not a copy."""
        H = cls()
        H._node, H._adj, H.deadline = G._node, G._adj, getattr(G, "deadline", math.inf)
        return H

    @contextmanager
    def until(self, deadline: float) -> Iterator[None]:
        """Leave the block if it still reads this graph after the deadline."""
        self.deadline = deadline + LAST_STEP_SECONDS if len(self) >= DEADLINE_FROM else math.inf
        try:
            with suppress(BudgetSpent):
                yield
        finally:
            self.deadline = math.inf

    def __getitem__(self, v: Vertex) -> Any:
        if self.deadline != math.inf:
            keep_time(self)
        return self._adj[v]

    @property
    def edges(self) -> Any:
        """The edges, unless the time is up."""
        keep_time(self)
        return nx.classes.reportviews.EdgeView(self)

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"deadline": math.inf}  # a solver's process has its own


def keep_time(G: Graph) -> None:
    """Raise BudgetSpent after G's deadline; for a long loop that works on a copy of G."""
    if monotonic() > getattr(G, "deadline", math.inf):
        raise BudgetSpent("the time limit ran out")
