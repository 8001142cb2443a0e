"""The fields of events that the algorithms do not have at hand."""

from collections.abc import Iterable, Mapping

from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.trace import if_listening, listening, trace

REFUSALS = {
    "before": "none of its neighbors would come before it (Proposition 7)",
    "after": "a neighbor in between would lose its only earlier neighbor (Proposition 8)",
}


def tell_colored(G: Graph, v: Vertex, colors: Coloring, Q: Iterable[Vertex]) -> None:
    """One round of the connected decoder."""
    if listening():
        seen = {colors[u] for u in G[v] if colors[u] > 0}
        place = "Carvalho Alg. 1, lines 5-10"
        trace(
            "first-fit", vertex=v, color=colors[v], seen=seen, queue=Q, coloring=colors, place=place
        )


@if_listening
def tell_least_degree(j: int, v: Vertex, Q: list[Vertex], H: Mapping[Vertex, set[Vertex]]) -> None:
    """Line 9 of Algorithm 4."""
    trace("least-degree", j=j, vertex=v, degrees={u: len(H[u]) for u in Q}, coloring={})


def tell_refusal(allowed: bool, side: str, v: Vertex, u: Vertex) -> bool:
    """The verdict on a move, as it was."""
    if not allowed:
        trace("move-refused", vertex=v, side=side, neighbor=u, why=REFUSALS[side])
    return allowed
