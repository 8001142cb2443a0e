"""b-colorings with many colors: fix k, name a head for each class, and repair fault after fault.

A fault is a head that misses a color, or a clash. Without faults the heads are b-vertices.
"""

import os
from collections.abc import Generator
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.construction import FastConstruction
from grundy_ref.fast.masks import Planes, decrement, increment, neighbor_masks, smallest
from grundy_ref.search.bit_graph import random_member
from grundy_ref.search.steps import Steps

PATIENCE = int(
    os.environ.get("PAT", 30)
)  # moves for each vertex without a new low, before a restart
UPHILL = float(os.environ.get("UP", 0.05))  # the chance to accept one more fault
TEN = int(os.environ.get("TEN", 5))
KICK = float(os.environ.get("KICK", 0.02))


def more_b_colors(G: Graph, rng: Random, run: Run) -> Steps:
    """Try for more colors than the run's best: from that coloring, or from the highest degrees."""
    adjacent = neighbor_masks(G)
    neighbors = [list(row) for _, row in G.adjacency()]
    by_degree = sorted(G, key=G.degree, reverse=True)
    construct = FastConstruction(G)
    stride, fresh = 1, False
    for _ in range(10):
        run.offer(construct(G, 0, 0.1, rng, run))
        yield 1000
    while run.best is not None and run.bound is not None:
        k = min(run.bound, run.value + stride)
        state = Repair(adjacent, neighbors, k, rng)
        if fresh:
            yield from state.fill(
                {}, sorted(by_degree, key=lambda v: -len(neighbors[v]) - rng.random())
            )
        else:
            rank = {color: i for i, color in enumerate(sorted(set(run.best.coloring.values())))}
            yield from state.fill(
                {v: rank[color] for v, color in run.best.coloring.items()}, by_degree
            )
        if (yield from state.search(PATIENCE * len(G) // stride)):
            run.offer({v: color + 1 for v, color in enumerate(state.color)})
            stride = 2 * stride if state.step < 3 * len(G) else 1
        else:
            # Feasible values can have gaps, so some tries aim higher.
            stride = (
                1
                if stride > 1 or rng.random() < 0.7
                else rng.randint(2, max(2, run.bound - run.value))
            )
            fresh = not fresh


class Repair:
    """A complete coloring with the colors 0 to k - 1, which may have faults."""

    def __init__(
        self, adjacent: list[int], neighbors: list[list[int]], k: int, rng: Random
    ) -> None:
        self.adjacent, self.neighbors, self.k, self.rng = adjacent, neighbors, k, rng
        self.everything = (1 << len(adjacent)) - 1
        self.color = [-1] * len(adjacent)
        self.classes = [0] * k
        self.counts: list[Planes] = [[0] for _ in range(k)]  # each vertex's neighbors in a class
        self.unseen = [self.everything] * k  # the vertices neither in a class nor next to it
        self.once = [0] * k  # the vertices outside a class with exactly one neighbor in it
        self.clashing = [0] * k
        self.lack: Planes = []  # for each vertex, how many colors it misses
        for _ in range(k):
            increment(self.lack, self.everything)
        self.head = [-1] * k
        self.heads = 0
        self.eligible = sum(1 << v for v, row in enumerate(neighbors) if len(row) >= k - 1)
        self.tabu_until = [0] * len(adjacent)
        self.step = 0

    def fill(self, start: dict[int, int], preferred: list[int]) -> Steps:
        """Take over a coloring with fewer colors, found new classes, and color what is left."""
        for v, color in start.items():
            self.recolor(v, color)
            yield 5
        for color in range(self.k):
            if not self.classes[color]:
                self.recolor(next(v for v in preferred if not self.heads >> v & 1), color)
            self.elect(color)
        for color in range(self.k):
            self.elect(color)
        for v in preferred:
            if self.color[v] < 0:
                self.recolor(v, self._best_color(v)[1])
                yield 5 + self.k

    def recolor(self, v: int, new: int) -> None:
        """Move v, which must not be a head, to another class."""
        old, self.color[v] = self.color[v], new
        for color, count in (old, decrement), (new, increment):
            if color >= 0:
                own = self.classes[color] = self.classes[color] ^ 1 << v
                planes = self.counts[color]
                count(planes, self.adjacent[v])
                several = 0
                for plane in planes[1:]:
                    several |= plane
                seen = planes[0] | several
                unseen = self.everything ^ (seen | own)
                changed = unseen ^ self.unseen[color]
                if changed:
                    (increment if count is decrement else decrement)(self.lack, changed)
                self.unseen[color], self.clashing[color] = unseen, seen & own
                self.once[color] = seen & ~(several | own)

    def elect(self, color: int, among: int = -1) -> None:
        """Make a member that misses the fewest colors the head of its class."""
        _, best = smallest(self.lack, self.classes[color] & among)
        self.heads &= ~self.classes[color]
        self.head[color] = random_member(best & self.eligible or best, self.rng.random())
        self.heads |= 1 << self.head[color]

    def search(self, patience: int) -> Generator[int, None, bool]:
        """Repair until no fault is left, or for `patience` moves without a new low."""
        draw, colors = self.rng.random, range(self.k)
        unseen, clashing = self.unseen, self.clashing
        fewest, deadline = self.k + 1, patience
        while self.step <= deadline:
            self.step += 1
            heads = self.heads
            faulty = [c for c in colors if unseen[c] & heads or clashing[c]]
            if not faulty:
                return True
            if len(faulty) < fewest:
                fewest, deadline = len(faulty), self.step + patience
            color = faulty[int(draw() * len(faulty))]
            v = random_member(unseen[color] & heads | clashing[color], draw())
            own = self.color[v]
            if own == color:
                w, (change, color) = v, self._best_color(v)
            else:
                self.elect(own)
                if self.head[own] != v:
                    continue
                if draw() < KICK:
                    self._replace_head(v)
                    continue
                change, w = self._best_helper(v, color)
            if change < self.k and (change < 1 or draw() < UPHILL ** int(change)):
                old = self.color[w]
                if self.head[old] == w:
                    self.elect(old, ~(1 << w))
                self.recolor(w, color)
                self.tabu_until[w] = self.step + 2 + int(draw() * TEN)
            yield 15 + self.k // 4 + len(self.neighbors[v]) // 2
        return False

    def _leaving(self, v: int) -> float:
        """How many faults arise when v leaves its class, a successor's included if v is the head."""
        old, row = self.color[v], self.adjacent[v]
        if old < 0:
            return 0
        change = (row & self.once[old] & self.heads).bit_count() - (
            row & self.classes[old]
        ).bit_count()
        if self.head[old] != v:
            return change
        if not (successors := self.classes[old] & self.eligible & ~(1 << v)):
            return self.k**2
        return change + smallest(self.lack, successors)[0] - smallest(self.lack, 1 << v)[0]

    def _best_color(self, v: int) -> tuple[float, int]:
        """The least change in faults by recoloring v, plus a random fraction, and that color."""
        row, draw = self.adjacent[v], self.rng.random
        served = row & self.heads
        change, color = min(
            ((row & own).bit_count() - (served & unseen).bit_count() + draw(), color)
            for color, (own, unseen) in enumerate(zip(self.classes, self.unseen, strict=True))
            if color != self.color[v]
        )
        return change + self._leaving(v), color

    def _best_helper(self, head: int, color: int) -> tuple[float, int]:
        """The same for giving the missing color to a neighbor of the head, and that neighbor."""
        adjacent, classes, once, colors = self.adjacent, self.classes, self.once, self.color
        heads, step, tabu_until, draw = self.heads, self.step, self.tabu_until, self.rng.random
        own, missing = classes[color], self.unseen[color] & heads
        least, best = float(self.k**2), -1
        for w in self.neighbors[head]:
            row, old = adjacent[w], colors[w]
            change: float = (row & own).bit_count() - (row & missing).bit_count()
            if self.clashing[old]:
                change -= (row & classes[old]).bit_count()
            if change < least and tabu_until[w] <= step:
                change += (row & once[old] & heads).bit_count()
                if change < least:
                    if heads >> w & 1:
                        change = (
                            (row & own).bit_count() - (row & missing).bit_count() + self._leaving(w)
                        )
                    if (change := change + draw()) < least:
                        least, best = change, w
        return least, best

    def _replace_head(self, head: int) -> None:
        """Swap colors with the vertex that misses the fewest, if that is no more than the head."""
        if not (candidates := self.eligible & ~self.heads):
            return
        count, best = smallest(self.lack, candidates)
        v, color = random_member(best, self.rng.random()), self.color[head]
        other = self.color[v]
        if count <= smallest(self.lack, 1 << head)[0] and other != color:
            self.recolor(v, color)
            self.elect(color, 1 << v)
            if self.adjacent[v] >> head & 1:
                self.recolor(head, other)
