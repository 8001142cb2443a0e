"""b-colorings with many colors: choose k, start from a k-coloring with faults, and repair it."""

from collections.abc import Generator
from random import Random

from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import neighbor_masks
from grundy_ref.search.b_repair import Repair
from grundy_ref.search.b_state import HeadedColoring
from grundy_ref.search.steps import Steps

PATIENCE = 30  # steps for each vertex without a new low, before the next try
EASY = 3  # steps for each vertex: after so quick a success, the next try aims twice as far


def more_b_colors(G: Graph, rng: Random, run: Run) -> Steps:
    """Try for more colors than the run's best: from that coloring, or from the highest degrees."""
    adjacent = neighbor_masks(G)
    neighbors = [list(row) for _, row in G.adjacency()]
    stride, fresh = 1, False
    while run.best is not None and run.bound is not None:
        k = min(run.bound, run.value + stride)
        by_degree = sorted(G, key=lambda v: -len(neighbors[v]) - rng.random())
        state = yield from _start(adjacent, k, {} if fresh else run.best.coloring, by_degree, rng)
        repair = Repair(state, neighbors, rng.random() < 0.5, rng)
        if (yield from repair.search(PATIENCE * len(G) // stride)):
            run.offer({v: color + 1 for v, color in enumerate(state.color)})
            stride = 2 * stride if repair.step < EASY * len(G) else 1
        else:
            # Feasible values can have gaps, so some tries aim higher.
            leap = stride == 1 and rng.random() < 0.4
            stride = rng.randint(1, max(1, run.bound - run.value)) if leap else 1
            fresh = leap or rng.random() < 0.5


def _start(
    adjacent: list[int], k: int, known: Coloring, preferred: list[int], rng: Random
) -> Generator[int, None, HeadedColoring]:
    """Take over a coloring with fewer colors, found the other classes, and color what is left."""
    state = HeadedColoring(adjacent, k)
    rank = {color: i for i, color in enumerate(sorted(set(known.values())))}
    for v, color in known.items():
        state.recolor(v, rank[color])
        yield 5
    for color in range(k):
        if not state.classes[color]:
            state.recolor(next(v for v in preferred if not state.heads >> v & 1), color)
        state.elect(color, rng)
        yield 5
    for v in preferred:
        if state.color[v] < 0:
            row = adjacent[v]
            faults = [
                (row & own).bit_count() - (row & state.heads & unseen).bit_count() + rng.random()
                for own, unseen in zip(state.classes, state.unseen, strict=True)
            ]
            state.recolor(v, faults.index(min(faults)))
            yield 5 + k
    return state
