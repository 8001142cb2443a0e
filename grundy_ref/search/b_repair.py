"""Repairing one fault after another. A fault that resists gains weight, until a move pays."""

import math
from collections.abc import Generator
from random import Random

from grundy_ref.fast.masks import members, smallest
from grundy_ref.search.b_state import HeadedColoring
from grundy_ref.search.bit_graph import random_member

HEAD_MOVES = 0.4  # how often a faulty head is replaced and not helped
TENURE = 2, 5  # in steps

Move = tuple[float, int, int]  # the change of weight plus a random fraction, a vertex, a color
NO_MOVE: Move = math.inf, -1, -1


class Repair:
    """The search on one complete coloring.

    A careful search makes no move that adds weight, and raises the weight of all faults when it is
    stuck; that suits structured graphs. The other always moves, and raises only the fault at hand.
    """

    def __init__(
        self, state: HeadedColoring, neighbors: list[list[int]], careful: bool, rng: Random
    ) -> None:
        self.state, self.neighbors, self.careful, self.rng = state, neighbors, careful, rng
        # missing[c][i]: the weight of the head of class i missing color c.
        self.missing = [[1] * state.k for _ in range(state.k)]
        self.blame = [1.0] * len(neighbors)  # a clash weighs as much as both its ends
        self.tabu_until = [0] * len(neighbors)
        self.left = [-1] * len(neighbors)  # the color that a vertex had last
        self.step = 0

    def search(self, patience: int) -> Generator[int, None, bool]:
        """True once no fault is left; False after `patience` steps without a new low."""
        state, draw = self.state, self.rng.random
        fewest, deadline = state.k + 1, patience
        while faulty := state.faulty_colors():
            self.step += 1
            if len(faulty) < fewest:
                fewest, deadline = len(faulty), self.step + patience
            if self.step > deadline:
                return False
            color = faulty[int(draw() * len(faulty))]
            v = random_member(state.unseen[color] & state.heads | state.clashing[color], draw())
            yield 15 + state.k // 4 + len(self.neighbors[v]) // 2
            if state.heads >> v & 1 and draw() < HEAD_MOVES:
                self._try_another_head(v)
                continue
            clash = state.color[v] == color
            change, w, new = self._best_recoloring(v) if clash else self._best_helper(v, color)
            if change >= 0:
                self._raise_weights(faulty, v, color)
            if change < (1 if self.careful else math.inf):
                self._make_tabu(w)
                state.recolor(w, new)
        return True

    def _make_tabu(self, v: int) -> None:
        self.tabu_until[v] = self.step + self.rng.randrange(*TENURE)
        self.left[v] = self.state.color[v]

    def _raise_weights(self, faulty: list[int], v: int, color: int) -> None:
        state = self.state
        if self.careful:
            for c in faulty:
                for head in members(state.unseen[c] & state.heads):
                    self.missing[c][state.color[head]] += 1
                for u in members(state.clashing[c]):
                    self.blame[u] += 0.5
        elif state.color[v] == color:
            self.blame[v] += 1
        else:
            self.missing[color][state.color[v]] += 1

    def _weight_missed(self, color: int, heads: int) -> int:
        """What it weighs if these heads miss the color."""
        weights, colors, total = self.missing[color], self.state.color, 0
        while heads:
            v = heads.bit_length() - 1
            heads ^= 1 << v
            total += weights[colors[v]]
        return total

    def _weight_clashing(self, v: int, others: int) -> float:
        """What it weighs if v clashes with these vertices."""
        blame, total = self.blame, 0.0
        while others:
            u = others.bit_length() - 1
            others ^= 1 << u
            total += blame[u] + blame[v]
        return total

    def _weight(self) -> float:
        state, total = self.state, 0.0
        for color in state.faulty_colors():
            total += self._weight_missed(color, state.unseen[color] & state.heads)
            for v in members(state.clashing[color]):
                total += self.blame[v] * (state.adjacent[v] & state.classes[color]).bit_count()
        return total

    def _best_recoloring(self, v: int) -> Move:
        """Another color for a clashing vertex or, if it is a head, for one that it clashes with."""
        state, draw, old = self.state, self.rng.random, self.state.color[v]
        if state.head[old] == v:
            v = random_member(state.adjacent[v] & state.classes[old], draw())
        row = state.adjacent[v]
        served = row & state.heads
        leaving = self._weight_missed(old, served & state.once[old]) - self._weight_clashing(
            v, row & state.classes[old]
        )
        barred = old, self.left[v] if self.tabu_until[v] > self.step else old
        best = NO_MOVE
        for color, unseen in enumerate(state.unseen):
            change = leaving + draw()
            if served & unseen:
                change -= self._weight_missed(color, served & unseen)
            if change < best[0] and color not in barred:
                best = min(
                    best, (change + self._weight_clashing(v, row & state.classes[color]), v, color)
                )
        return best

    def _best_helper(self, head: int, color: int) -> Move:
        """A neighbor of the head to take the color that it misses."""
        state, step, tabu_until, draw = self.state, self.step, self.tabu_until, self.rng.random
        adjacent, colors, heads = state.adjacent, state.color, state.heads
        joined, missing = state.classes[color], state.unseen[color] & heads
        best = NO_MOVE
        for w in self.neighbors[head]:
            row, old = adjacent[w], colors[w]
            if tabu_until[w] > step or state.head[old] == w:
                continue
            change = draw() - self._weight_missed(color, row & missing)
            if state.clashing[old]:
                change -= self._weight_clashing(w, row & state.classes[old])
            if change < best[0]:  # from here on it can only grow
                change += self._weight_clashing(w, row & joined)
            if change < best[0]:
                change += self._weight_missed(old, row & state.once[old] & heads)
                best = min(best, (change, w, color))
        return best

    def _try_another_head(self, head: int) -> None:
        """Bring in a successor, swapping colors if the two are adjacent; undo it if it is worse."""
        state, draw = self.state, self.rng.random
        color, pool = state.color[head], state.eligible & ~state.heads
        pool = pool & self.rng.choice([state.classes[color], ~state.adjacent[head], -1]) or pool
        if not pool:
            return
        v = random_member(smallest(state.lack, pool)[1] if draw() < 0.7 else pool, draw())
        if self.tabu_until[v] > self.step:
            return
        other, before = state.color[v], self._weight()
        moved = [] if other == color else [v, head] if state.adjacent[v] >> head & 1 else [v]
        for u, new in zip(moved, (color, other), strict=False):
            state.recolor(u, new)
        state.appoint(color, v)
        if self._weight() <= before:
            self._make_tabu(head)
            return
        for u, old in zip(moved, (other, color), strict=False):
            state.recolor(u, old)
        state.appoint(color, head)
