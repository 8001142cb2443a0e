"""The Grundy number of a forest, without any search."""

import networkx as nx

from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.run import Run
from grundy_ref.fast.bounds import color_above
from grundy_ref.search.start import offer_order


def settle_forest(G: Graph, run: Run) -> None:
    """Offer an optimal order, if G is a forest."""
    if G.number_of_edges() < len(G) and nx.is_forest(G):
        offer_order(G, run, forest_witness(G))
        run.prove(run.value, "the recurrence over the branches of a forest")


def forest_witness(G: Graph) -> Order:
    """An order of some vertices along which first-fit reaches the Grundy number of the forest.

    The branches at a vertex are independent, so its best color follows from theirs.
    """
    parent: dict[int, int | None] = {}
    for root in G:
        if root not in parent:
            parent[root] = None
            parent.update((v, u) for u, v in nx.bfs_edges(G, root))
    # offered[v][u]: the highest color that v's neighbor u can take without v.
    offered: dict[int, dict[int, int]] = {v: {} for v in G}
    for v, up in reversed(parent.items()):
        if up is not None:
            offered[up][v] = color_above(offered[v].values())
    for v, up in parent.items():
        limits = list(offered[v].values())
        without = {}  # few different limits occur, at most log n
        for limit in set(limits):
            i = limits.index(limit)
            without[limit] = color_above(limits[:i] + limits[i + 1 :])
        for u, limit in offered[v].items():
            if u != up:
                offered[u][v] = without[limit]

    top = max(G, key=lambda v: color_above(offered[v].values()))
    wanted = {top: color_above(offered[top].values())}
    witness = [top]
    for v in witness:  # grows while it is read
        best_first = sorted(
            (u for u in offered[v] if u not in wanted), key=lambda u: -offered[v][u]
        )
        for u, color in zip(best_first, range(wanted[v] - 1, 0, -1), strict=False):
            wanted[u] = color
            witness.append(u)
    return sorted(witness, key=wanted.__getitem__)
