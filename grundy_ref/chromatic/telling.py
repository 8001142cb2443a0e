"""The fields of events that the algorithms do not have at hand."""

from collections import Counter
from collections.abc import Mapping, Sequence

from grundy_ref.chromatic.costs import clashing_edges, color_classes
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.trace import if_listening, trace

Move = tuple[Vertex, int]


@if_listening
def tell_colorings(kind: str, name: str, colorings: Sequence[Coloring]) -> None:
    """An event for each coloring, with its classes and its number from 1 in the field `name`."""
    for number, c in enumerate(colorings, 1):
        classes = color_classes(c, max(c.values(), default=0)).values()
        trace(kind, **{name: number}, classes=classes, coloring=c)


@if_listening
def tell_tabu_start(G: Graph, c: Coloring) -> None:
    """The coloring from which TabuCol starts."""
    edges = clashing_edges(G, c)
    trace("tabu-start", cost=len(edges), edges=edges, coloring=c)


@if_listening
def tell_tabu_move(
    c: Coloring, v: Vertex, old: int, cost_after: Mapping[Move, int], tabu: set[Move], t: int
) -> None:
    """The move of v, with the tabu moves that were at least as good."""
    cost, why = cost_after[v, c[v]], ""
    if (v, c[v]) in tabu:
        why = "; it is tabu, but beats the best (aspiration)"
        if len(tabu) == len(cost_after):
            why = "; every move is tabu, so it is chosen among them"
    refused = [
        (*move, x) for move, x in cost_after.items() if move in tabu and x <= cost and not why
    ]
    fields = {"why": why, "tenure": t, "moves": refused, "coloring": c}
    trace("tabu-move", vertex=v, old=old, color=c[v], cost=cost, **fields)


@if_listening
def tell_matching(H: Counter[tuple[int, int]], m: dict[int, int], child: Coloring) -> None:
    """The matrix of Harmonize, row by row."""
    trace("matching", H=[[H[i, j] for j in m] for i in m], mapping=m, coloring=child)


@if_listening
def tell_replaced(G: Graph, pop: Sequence[Coloring], i: int) -> None:
    """The child that SDP-GC has put in place i."""
    cost = len(clashing_edges(G, pop[i]))
    trace("replace", cost=cost, individual=i + 1, coloring=pop[i], place="Aguilar-Canepa 3.7")
