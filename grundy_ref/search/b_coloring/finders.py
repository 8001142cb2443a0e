"""The heuristic for χb: which searches run, with which shares, and how each is restarted."""

from collections.abc import Callable
from functools import partial
from itertools import count
from math import fsum
from random import Random

import networkx as nx

from grundy_ref.b_coloring.multistart import default_it_max
from grundy_ref.core.graph import Coloring, Graph, number_of_colors, renumbered_colors
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import neighbor_masks
from grundy_ref.search.b_coloring.ejection import BEjection
from grundy_ref.search.b_coloring.repair import BRepair
from grundy_ref.search.construction import Starts
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph, Classes
from grundy_ref.search.engine.packing import ALL_CLASSES_FIRST, CLASS_BY_CLASS, pack
from grundy_ref.search.engine.repair import NO_COLOR
from grundy_ref.search.engine.steps import Shares, Steps, as_long_as

LEAST_PATIENCE = 2  # steps for each vertex without a new low; it grows by one with each failure
MOST_PATIENCE = 40
EASY = 3  # steps for each vertex: after so quick a success, the next try aims twice as far
FIRST_LEAP_PROBABILITY = 0.5  # of aiming more than one color higher after a failure
LEAP_DECAY = 0.7  # the factor on it with each leap, until one succeeds
LEAST_LEAP_PROBABILITY = 0.1
FRESH_PROBABILITY = 0.5  # of beginning without the best coloring after a failure

EJECTION_STEPS = 100  # for each vertex, before a restart
EJECTION_GROWTH = 1.5  # the factor on them at each restart

# The shares of the work, where the ejection search has 1.
REPAIR_SHARE = 0.08
REPAIR_SHARE_IF_CLASSES_ARE_LARGE = 4
LARGE_CLASS = 25  # vertices, on average, even at the bound
# The two annealings over small classes pay only on dense graphs.
DENSE = 0.68
DENSE_IF_REGULAR = 0.4
ALMOST_COMPLETE = 0.85
PACKING_SHARE = 0.25
CLASS_BY_CLASS_IF_ALMOST_COMPLETE = 2
ALL_FIRST_IF_ALMOST_COMPLETE = 0.7
ALL_FIRST_IF_REGULAR = 2.5  # where b-colorings are designs, as on Kneser graphs

# The share of the paper's starts, as a factor on that of all other finders.
STARTS_WHILE_UNBEATEN = 1
STARTS_WHILE_STUCK = 0.25
STARTS_OTHERWISE = 0.02


def b_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""
    has_large_classes = len(G) > LARGE_CLASS * (run.bound or 0)
    repair_share = REPAIR_SHARE_IF_CLASSES_ARE_LARGE if has_large_classes else REPAIR_SHARE
    shares: Shares = {repairing(G, rng, run): repair_share}
    if len(G) <= MAX_VERTICES:
        graph = BitGraph(G, G)
        shares[ejecting(graph, rng, run)] = 1
        shares |= _packings(graph, nx.density(G), rng, run)

    def set_share_of_starts(factor: float) -> None:
        shares[starts] = factor * fsum(share for one, share in shares.items() if one is not starts)

    shares[starts := constructing(G, rng, run, set_share_of_starts)] = 1
    return shares


def _packings(graph: BitGraph, density: float, rng: Random, run: Run) -> Shares:
    best: Classes = []

    def best_classes() -> Classes:
        if run.best is not None and len(best) < run.value:
            best[:] = graph.classes_of(run.best.coloring)
        return best

    def offer(classes: Classes) -> None:
        run.offer(graph.coloring_of(classes))

    is_regular = len(set(map(int.bit_count, graph.adjacent))) == 1
    if density < (DENSE_IF_REGULAR if is_regular else DENSE):
        return {}
    class_by_class = all_first = PACKING_SHARE
    if density >= ALMOST_COMPLETE:
        class_by_class, all_first = CLASS_BY_CLASS_IF_ALMOST_COMPLETE, ALL_FIRST_IF_ALMOST_COMPLETE
    elif is_regular:
        all_first = ALL_FIRST_IF_REGULAR
    return {
        pack(graph, rng, CLASS_BY_CLASS, best_classes, offer): class_by_class,
        pack(graph, rng, ALL_CLASSES_FIRST, best_classes, offer): all_first,
    }


def ejecting(graph: BitGraph, rng: Random, run: Run) -> Steps:
    """Try for one color more than the run's best: from that coloring, and in turn from nothing."""
    steps, is_fresh = float(EJECTION_STEPS * graph.n), False
    while run.best is not None and graph.able(k := run.value + 1).bit_count() >= k:
        search = BEjection(graph, k, [] if is_fresh else graph.classes_of(run.best.coloring), rng)
        yield graph.n * (2 + k // 8)
        if (yield from as_long_as(partial(run.improves, k), search.search(int(steps)))):
            run.offer(graph.coloring_of(search.classes))
        if run.improves(k):
            steps, is_fresh = steps * EJECTION_GROWTH, not is_fresh
        else:
            is_fresh = False


def constructing(G: Graph, rng: Random, run: Run, set_share: Callable[[float], None]) -> Steps:
    """The starts of `msbcol`, which get more of the work while the other finders are stuck.

    A start can land beyond a gap in the b-spectrum that those cannot cross.
    """
    starts, it_max = Starts(G, rng, run), default_it_max(G)
    most_colors, value_before = 0, run.value
    for made in count(1):
        run.offer(coloring := starts.make())
        most_colors = max(most_colors, number_of_colors(coloring))
        if made >= it_max:  # the paper stops here
            set_share(STARTS_WHILE_STUCK if most_colors == run.value else STARTS_OTHERWISE)
        elif most_colors == run.value:
            set_share(STARTS_WHILE_UNBEATEN)
        else:
            set_share(STARTS_WHILE_STUCK if run.value == value_before else STARTS_OTHERWISE)
        value_before = run.value
        yield starts.work


def repairing(G: Graph, rng: Random, run: Run) -> Steps:
    """Try for more colors than the run's best: from that coloring, or from the highest degrees."""
    adjacent = neighbor_masks(G)
    neighbors = [list(row) for _, row in G.adjacency()]
    stride, fresh, patience = 1, False, LEAST_PATIENCE
    leap_probability = FIRST_LEAP_PROBABILITY
    while run.best is not None and run.bound is not None:
        repair = BRepair(adjacent, neighbors, min(run.bound, run.value + stride), rng)
        yield from fill(repair, {} if fresh else run.best.coloring)
        if (yield from repair.search(max(LEAST_PATIENCE, patience // stride) * len(G))):
            run.offer({v: color + 1 for v, color in enumerate(repair.color)})
            leap_probability = FIRST_LEAP_PROBABILITY if stride > 1 else leap_probability
            stride = 2 * stride if repair.step < EASY * len(G) else 1
            continue
        patience = min(patience + 1, MOST_PATIENCE)
        if stride == 1 and rng.random() < leap_probability:
            # Feasible values can have gaps, so some tries aim higher.
            room = max(1, run.bound - run.value)
            stride, fresh = rng.choice([room, rng.randint(1, room), min(2, room)]), True
            leap_probability = max(LEAST_LEAP_PROBABILITY, leap_probability * LEAP_DECAY)
        else:
            stride, fresh = 1, rng.random() < FRESH_PROBABILITY


def fill(repair: BRepair, known: Coloring) -> Steps:
    """Take over a coloring with fewer colors, found the other classes, and color what is left."""
    rank = [len(row) + repair.rng.random() for row in repair.neighbors]
    preferred = sorted(range(len(rank)), key=rank.__getitem__, reverse=True)
    for v, color in renumbered_colors(known, first=0).items():
        repair.recolor(v, color)
        yield 5
    for color in range(repair.k):
        if not repair.classes[color]:
            repair.recolor(next(v for v in preferred if not repair.b_vertices >> v & 1), color)
        repair.elect(color)
        yield 5
    for v in preferred:
        if repair.color[v] == NO_COLOR:
            row, draw = repair.adjacent[v], repair.rng.random
            served = row & repair.b_vertices
            faults = [
                (row & own).bit_count() - (served & unseen & ~own).bit_count() + draw()
                for own, unseen in zip(repair.classes, repair.unseen, strict=True)
            ]
            repair.recolor(v, faults.index(min(faults)))
            yield 5 + repair.k
