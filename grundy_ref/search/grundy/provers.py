"""The exact searches for Γ and Γc, set up on a graph."""

from collections.abc import Callable
from functools import partial

import networkx as nx

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.definitions.verifiers import connected_order
from grundy_ref.search.connected.provers import ConnectedSearch
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Call, Steps, tighten
from grundy_ref.search.grundy.downward import Downward
from grundy_ref.search.grundy.forests import forest_witness
from grundy_ref.search.grundy.upward import Upward
from grundy_ref.search.start import offer_connected_order, offer_order


def settle_special_cases(G: Graph, run: Run, connected: bool) -> None:
    """Forests need no search for Γ, and bipartite graphs none for Γc."""
    if connected and nx.is_bipartite(G):
        run.prove(min(2, len(G)))  # by induction, each side keeps the color that it began with
    elif not connected and G.number_of_edges() < len(G) and nx.is_forest(G):
        offer_order(G, run, forest_witness(G))
        run.prove(run.value)


def grundy_provers(G: Graph, run: Run) -> list[Steps]:
    """Both directions, since neither wins everywhere."""
    components = sorted(map(sorted, nx.connected_components(G)), key=len, reverse=True)
    return [tighten(run, _by_components(G, run, components, kind)) for kind in (Upward, Downward)]


def _by_components(
    G: Graph, run: Run, components: list[list[int]], kind: type[Upward | Downward]
) -> Callable[[int], Call]:
    kept: dict[int, Upward | Downward] = {}  # only the largest keeps its memo from k to k

    def decide(k: int) -> Call:
        for i, vertices in enumerate(components):
            if len(vertices) < k:
                break
            if len(vertices) > MAX_VERTICES:
                return False
            search = kept.get(i) or kind(BitGraph(G, sorted(vertices, key=G.degree)))
            kept.setdefault(0, search)
            yield len(vertices)
            if witness := (yield search.reach(search.graph.everything, k)):
                offer_order(G, run, search.graph.order_of(witness))
                return False
        return True

    return decide


def connected_provers(G: Graph, run: Run) -> list[Steps]:
    """Γc ≤ Γ brings the bound down to Γ; the connected search takes it from there."""
    if len(G) > MAX_VERTICES:
        return []
    graph = BitGraph(G, sorted(G, key=G.degree))
    upward = Upward(graph)
    search = ConnectedSearch(upward)

    def decide_connected(k: int) -> Call:
        if (yield upward.reach(graph.everything, k)) and (classes := (yield search.reach(k))):
            coloring = first_fit(G, graph.order_of(classes))
            offer_connected_order(G, run, connected_order(G, coloring))
            return False
        return True

    def decide_plain(downward: Downward, k: int) -> Call:
        witness = yield downward.reach(graph.everything, k)
        if witness:
            upward.witnesses.remember(graph.everything, witness)
        return not witness

    return [tighten(run, decide_connected), tighten(run, partial(decide_plain, Downward(graph)))]
