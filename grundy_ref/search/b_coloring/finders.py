"""b-colorings with many colors: choose k, start from a k-coloring with faults, and repair it."""

from functools import partial
from random import Random

from grundy_ref.core.graph import Coloring, Graph, renumbered_colors
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import neighbor_masks
from grundy_ref.search.b_coloring.annealing import BAnnealing
from grundy_ref.search.b_coloring.repair import BRepair
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.repair import NO_COLOR
from grundy_ref.search.engine.steps import TURN, Shares, Steps, as_long_as

PATIENCE = 2, 40  # steps for each vertex without a new low; it grows by one with each failure
EASY = 3  # steps for each vertex: after so quick a success, the next try aims twice as far
SMALL_CLASS = 4.5  # vertices, on average: up to here the annealing takes part
CLIMATES = (0.2, 1.3), (0.2, 0.8), (0.26, 2), (0.3, 2), (0.32, 2)  # temperature, clash weight


def b_finders(G: Graph, rng: Random, run: Run) -> Shares:
    """The searches, with their shares of the work."""
    shares: Shares = {more_b_colors(G, rng, run): 1}
    if len(G) <= MAX_VERTICES:
        shares[small_classes(G, rng, run)] = 3
    return shares


def small_classes(G: Graph, rng: Random, run: Run) -> Steps:
    """Anneal for more colors, from the best coloring or afresh.

    A larger k is often no harder than the next one, so a success doubles the stride.
    """
    graph, moves, stride, climate = BitGraph(G, G), 1000 * len(G), 1, CLIMATES[0]
    while not run.solved:
        assert run.best is not None and run.bound is not None
        k = min(run.bound, run.value + stride)
        if len(G) > SMALL_CLASS * k:
            stride = rng.randint(1, run.value)
            yield 50 * TURN
            continue
        known = run.best.coloring if rng.random() < 0.5 else {}
        annealing = BAnnealing(graph, _heads_apart(graph, known, k, rng), rng)
        yield 10 * len(G)
        if (yield from as_long_as(partial(run.improves, k), annealing.search(*climate, moves))):
            run.offer(graph.coloring_of(annealing.classes))
            stride *= 2
        elif run.improves(k):
            stride = stride // 2 or rng.choice([1, 1, 1, 2, 3, 4])
            moves, climate = moves + moves // 10, rng.choice(CLIMATES)


def _heads_apart(graph: BitGraph, known: Coloring, k: int, rng: Random) -> list[int]:
    """k classes, each with a vertex of high degree; as far as possible those of `known`."""
    rank = [row.bit_count() + rng.random() for row in graph.adjacent]
    by_degree = sorted(range(graph.n), key=rank.__getitem__, reverse=True)
    classes = [0] * k
    color = renumbered_colors(known, first=0) or {v: i % k for i, v in enumerate(by_degree)}
    spare = []
    for v in by_degree:
        if classes[color[v]] or rank[v] < k - 1:
            spare.append(v)
        else:
            classes[color[v]] = 1 << v
    for v in spare:
        classes[classes.index(0) if 0 in classes else color[v]] |= 1 << v
    return classes


def more_b_colors(G: Graph, rng: Random, run: Run) -> Steps:
    """Try for more colors than the run's best: from that coloring, or from the highest degrees."""
    adjacent = neighbor_masks(G)
    neighbors = [list(row) for _, row in G.adjacency()]
    stride, fresh, patience = 1, False, PATIENCE[0]
    while run.best is not None and run.bound is not None:
        repair = BRepair(adjacent, neighbors, min(run.bound, run.value + stride), rng)
        yield from fill(repair, {} if fresh else run.best.coloring)
        if (yield from repair.search(max(2, patience // stride) * len(G))):
            run.offer({v: color + 1 for v, color in enumerate(repair.color)})
            stride = 2 * stride if repair.step < EASY * len(G) else 1
        else:
            # Feasible values can have gaps, so some tries aim higher.
            leap, room = stride == 1 and rng.random() < 0.5, max(1, run.bound - run.value)
            stride = rng.choice([room, rng.randint(1, room), min(2, room)]) if leap else 1
            patience = min(patience + 1, PATIENCE[1])
            fresh = leap or rng.random() < 0.5


def fill(repair: BRepair, known: Coloring) -> Steps:
    """Take over a coloring with fewer colors, found the other classes, and color what is left."""
    rank = [len(row) + repair.rng.random() for row in repair.neighbors]
    preferred = sorted(range(len(rank)), key=rank.__getitem__, reverse=True)
    for v, color in renumbered_colors(known, first=0).items():
        repair.recolor(v, color)
        yield 5
    for color in range(repair.k):
        if not repair.classes[color]:
            repair.recolor(next(v for v in preferred if not repair.heads >> v & 1), color)
        repair.elect(color)
        yield 5
    for v in preferred:
        if repair.color[v] == NO_COLOR:
            row, draw = repair.adjacent[v], repair.rng.random
            faults = [
                (row & own).bit_count() - (row & missing).bit_count() + draw()
                for own, missing in zip(repair.classes, repair.missing(), strict=True)
            ]
            repair.recolor(v, faults.index(min(faults)))
            yield 5 + repair.k
