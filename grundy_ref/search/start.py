"""What every run can have at once: a bound and a greedy solution."""

from collections.abc import Iterable
from itertools import chain

import networkx as nx

from grundy_ref.b_coloring.bound import M_BOUND, m_bound
from grundy_ref.chromatic.dsatur import dsatur
from grundy_ref.chromatic.targets import bound_by_clique
from grundy_ref.core.deadline_graph import DEADLINE_FROM
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.core.run import Run
from grundy_ref.core.trace import tracing
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.bounds import psi_values
from grundy_ref.grundy.bounds import delta2_plus_one, psi_bound, stair_factor


def prove_first_bound(G: Graph, problem: str, run: Run, fast: bool = True) -> None:
    """A clique, m(G), or the best of the bounds on the Grundy number; Ψ comes from `fast` code."""
    if problem == CHROMATIC:
        bound_by_clique(G, run)
    elif problem == B_COLORING:
        run.prove(m_bound(G), M_BOUND)
    else:
        run.prove(max(psi_values(G), default=0) if fast else psi_bound(G), "Ψ (Silva et al. 2024)")
        for bound, reason in (
            (delta2_plus_one, "Δ₂ + 1 (Zaker 2008)"),
            (stair_factor, "the stair factor ζ (Shi et al. 2005)"),
        ):
            if run.seconds_left > 0 or len(G) < DEADLINE_FROM:
                run.prove(bound(G), reason)


def offer_greedy(G: Graph, problem: str, run: Run, hurried: bool = False) -> None:
    """A feasible solution, in about linear time."""
    if problem == GRUNDY:
        offer_order(G, run, sorted(G, key=G.degree))
    if problem in (GRUNDY, CONNECTED_GRUNDY):  # Γ must not begin below Γc
        offer_connected_order(G, run, list(G)[:1])
    elif problem == CHROMATIC:
        with tracing(None):
            c = first_fit(G, sorted(G, key=G.degree)[::-1]) if hurried else dsatur(G)
        run.offer(c)
    else:
        run.offer(without_redundant_colors(G, first_fit(G, G)))


def offer_order(G: Graph, run: Run, beginning: Iterable[int]) -> None:
    """Offer first-fit along these vertices and then the others."""
    order = list(dict.fromkeys([*beginning, *G]))
    run.offer(first_fit(G, order), order)


def offer_classes(G: Graph, problem: str, run: Run, classes: list[list[int]]) -> None:
    """Offer the coloring with these classes; for Γ, first-fit along them."""
    if problem == GRUNDY:
        offer_order(G, run, chain(*classes))
    else:
        run.offer({v: color for color, own in enumerate(classes, 1) for v in own})


def offer_connected_order(G: Graph, run: Run, beginning: Iterable[int]) -> None:
    """Offer first-fit along a connected order, continued breadth first."""
    order = list(beginning)
    placed = set(order)
    for v in order:  # grows while it is read
        new = [u for u in G.neighbors(v) if u not in placed]
        order += new
        placed.update(new)
    offer_order(G, run, order)


def without_redundant_colors(G: Graph, c: Coloring) -> Coloring:
    """Spread each class without a b-vertex over the others; b-vertices of other classes stay so."""
    classes = nx.utils.groups(c)
    for color in sorted(classes):
        others = classes.keys() - {color}
        moves = {}
        for v in classes[color]:
            if not (free := others.difference(map(c.__getitem__, G.neighbors(v)))):
                break
            moves[v] = min(free)
        else:
            del classes[color]
            c |= moves
            for v, new in moves.items():
                classes[new].add(v)
    return c
