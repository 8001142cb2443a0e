"""Unions, joins and modules, each for the problems for which it is sound."""

from collections.abc import Callable, Sequence
from itertools import chain

import networkx as nx

from grundy_ref.core.graph import Coloring, Graph, renumbered_colors
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.core.run import Run, Solution
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.start import offer_connected_order, offer_order
from grundy_ref.search.structure.modules import Cograph, maximal_modules
from grundy_ref.search.structure.parts import Part, Reduction

LISTED_PARTS = 12  # in a reason

# The classes of an optimal coloring of a module, and for each class a vertex that stands for it.
Settled = tuple[list[list[int]], list[int]]


def by_union(G: Graph, problem: str, run: Run) -> Reduction | None:
    """Γ and χ are the largest over the components. χb is not: one P3 has 2, and three have 3."""
    if problem not in (GRUNDY, CHROMATIC) or nx.is_connected(G):
        return None
    assert run.best is not None and run.bound is not None
    known, known_by, start = min(run.value, run.bound), run.reason, run.best.coloring
    components = list(map(sorted, nx.connected_components(G)))
    # A component with few vertices cannot matter, but one part is needed to report.
    large = [one for one in components if len(one) > known] or components[:1]
    parts = [Part(G, one, problem, run) for one in large]

    def lift(solutions: list[Solution]) -> None:
        if problem == GRUNDY:
            offer_order(G, run, max(solutions, key=lambda one: one.value).order or [])
        else:
            colorings = (renumbered_colors(one.coloring, first=1) for one in solutions)
            run.offer(start | {v: color for c in colorings for v, color in c.items()})

    def reason() -> str:
        top = max(parts, key=lambda part: part.bound or 0)
        small = known_by if run.minimize else "its size"
        why = top.reason if (top.bound or 0) >= known else small
        return f"the largest over {len(components)} components: {why}"

    def largest(values: list[int]) -> int:
        return max(known, *values)

    return Reduction("each component", parts, largest, lift, reason, largest_counts=True)


def by_join(G: Graph, graph: BitGraph, problem: str, run: Run) -> Reduction | None:
    """The parts of a join share no color, so all four numbers add up.

    For Γc the parts count with Γ: any order is connected once it has a vertex of two parts.
    """
    if len(masks := graph.join_parts(graph.everything)) == 1:
        return None
    of_parts = GRUNDY if problem == CONNECTED_GRUNDY else problem
    parts = [Part(G, graph.order_of([mask]), of_parts, run) for mask in masks]

    def lift(solutions: list[Solution]) -> None:
        if of_parts == GRUNDY:
            orders = [one.order or [] for one in solutions]
            offer_order(G, run, chain([order[0] for order in orders], *orders))
        else:
            coloring: Coloring = {}
            for one in solutions:
                first = max(coloring.values(), default=0) + 1
                coloring |= renumbered_colors(one.coloring, first)
            run.offer(coloring)

    def reason() -> str:
        terms = [str(part.bound) for part in parts]
        terms[LISTED_PARTS:] = ["..."] * (len(terms) > LISTED_PARTS)
        return f"join of {len(parts)} parts: {' + '.join(terms)}"

    return Reduction("each part of the join", parts, sum, lift, reason)


def by_twins(
    G: Graph, graph: BitGraph, modules: list[Cograph], problem: str, run: Run
) -> Reduction | None:
    """Of a module that is a cograph only a largest clique counts, except for χb.

    The rest of the graph sees only which colors a module has, and from when on.
    """
    if problem == B_COLORING or sum(len(module.clique) for module in modules) == len(G):
        return None
    settled = [
        (
            [graph.order_of([own]) for own in module.classes],
            [graph.vertices[v] for v in module.clique],
        )
        for module in modules
    ]
    return _with_cliques(G, settled, problem, run, "twins merged")


def by_modules(
    G: Graph, graph: BitGraph, problem: str, run: Run, settle: Callable[[Part], None]
) -> Reduction | None:
    """A module counts as a clique of Γ(M) or χ(M) vertices (Asté, Havet, Linhares-Sales 2010)."""
    if problem not in (GRUNDY, CHROMATIC):
        return None
    if len(settled := settled_modules(G, graph, problem, run, settle)) == len(G):
        return None
    return _with_cliques(G, settled, problem, run, "modules replaced by cliques")


def settled_modules(
    G: Graph, graph: BitGraph, problem: str, run: Run, settle: Callable[[Part], None]
) -> list[Settled]:
    """G must be neither a union nor a join. A module that `settle` leaves open stays as it is."""
    settled: list[Settled] = []
    for mask in maximal_modules(graph, run.check):
        vertices = graph.order_of([mask])
        classes = [[v] for v in vertices]
        if len(graph.join_parts(mask)) < len(vertices):  # no clique yet
            settle(part := Part(G, vertices, problem, run))
            if part.solved:
                by_color = nx.utils.groups(part.solution.coloring)
                classes = [sorted(by_color[color]) for color in sorted(by_color)]
        if len(classes) < len(vertices):
            settled.append((classes, [own[0] for own in classes]))
        else:
            settled += [([[v]], [v]) for v in vertices]
    return settled


def expanded(settled: Sequence[Settled], of_cliques: Coloring) -> Coloring:
    """Each module's classes, from the lowest on, take the colors that its clique has."""
    coloring: Coloring = {}
    for classes, clique in settled:
        colors = sorted(of_cliques[v] for v in clique if v in of_cliques)
        coloring |= {v: color for color, own in zip(colors, classes, strict=False) for v in own}
    return coloring


def _with_cliques(G: Graph, settled: list[Settled], problem: str, run: Run, how: str) -> Reduction:
    cliques = [clique for _, clique in settled]
    part = Part(G, sorted(chain(*cliques)), problem, run, cliques)

    def lift(solutions: list[Solution]) -> None:
        if problem == CONNECTED_GRUNDY:  # these cliques are real, so the part is a subgraph
            offer_connected_order(G, run, solutions[0].order or [])
            return
        coloring = expanded(settled, solutions[0].coloring)
        if problem == GRUNDY:
            offer_order(G, run, sorted(coloring, key=coloring.__getitem__))
        else:
            run.offer(coloring)

    return Reduction(
        f"the graph with {how}", [part], sum, lift, lambda: f"{part.reason}, with {how}"
    )
