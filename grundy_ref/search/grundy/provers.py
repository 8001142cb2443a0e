"""The exact searches for Γ, set up on a graph."""

from functools import partial

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, provers
from grundy_ref.search.grundy.downward import Downward
from grundy_ref.search.grundy.upward import Upward
from grundy_ref.search.start import offer_order
from grundy_ref.search.structure.matchings import has_only_pairs, matching_searches


def grundy_provers(G: Graph, run: Run) -> Shares:
    """Both directions, since neither wins everywhere."""
    if len(G) > MAX_VERTICES:
        return {}
    graph = BitGraph(G, sorted(G, key=G.degree))
    if has_only_pairs(graph):
        searches = matching_searches(graph, False, run.deadline)
    else:
        searches = {
            "from color 1 upward": partial(Upward(graph).reach, graph.everything),
            "from the top color downward": partial(Downward(graph).reach, graph.everything),
        }
    return provers(run, searches, lambda witness: offer_order(G, run, graph.order_of(witness)))
