"""The papers' own fast heuristics, with which our searches begin."""

from random import Random

import networkx as nx

from grundy_ref.b_coloring.multistart import ALPHA, BETA
from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import B_COLORING, GRUNDY, ORDER_PROBLEMS
from grundy_ref.core.run import Run
from grundy_ref.core.trace import tracing
from grundy_ref.fast.construction import FastConstruction
from grundy_ref.fast.greedy import FAST_ORDERS
from grundy_ref.grundy.greedy import PLAIN_ORDERS
from grundy_ref.search.start import offer_order


def offer_construction(G: Graph, problem: str, rng: Random, run: Run) -> None:
    """Offer the orders of `greedy`, or the first start of `msbcol`. For χ, DSatur came before."""
    if problem == B_COLORING:
        run.offer(FastConstruction(G)(G, ALPHA, BETA, rng, run))
    if problem not in ORDER_PROBLEMS:
        return
    rules = dict(PLAIN_ORDERS) if problem == GRUNDY else {}
    if nx.is_connected(G):  # also for Γ, which must not begin below Γc
        rules |= FAST_ORDERS
    for make_order in rules.values():
        if not run.solved:
            with tracing(None):
                order = make_order(G)
            offer_order(G, run, order)
