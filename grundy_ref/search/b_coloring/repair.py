"""Repair toward a b-coloring. Each class has a head, which needs all other colors."""

from random import Random

from grundy_ref.fast.masks import Planes, decrement, increment, members, smallest
from grundy_ref.search.engine.bit_graph import random_member
from grundy_ref.search.engine.repair import NO_MOVE, Move, Repair

HEAD_MOVES = 0.4  # how often a head with a fault is replaced and not helped


class BRepair(Repair):
    """The search needs every vertex colored, and a head for every class."""

    def __init__(self, adjacent: list[int], neighbors: list[list[int]], k: int, rng: Random):
        super().__init__(adjacent, neighbors, k, rng)
        self.eligible = sum(1 << v for v, row in enumerate(neighbors) if len(row) >= k - 1)
        self.head: dict[int, int] = {}
        self.heads = 0
        self.weight = [[1] * k for _ in range(k)]  # [c][i]: of head i missing color c
        self.lack: Planes = []  # for each vertex, how many colors it does not see
        for _ in range(k):
            increment(self.lack, self.everything)

    def missing(self) -> list[int]:
        heads = self.heads
        return [
            unseen & heads & ~own for unseen, own in zip(self.unseen, self.classes, strict=True)
        ]

    def sight_changed(self, color: int, vertices: int, gained: bool) -> None:
        (decrement if gained else increment)(self.lack, vertices)

    def mend(self, v: int, color: int, faulty: list[int]) -> None:
        if self.heads >> v & 1 and self.rng.random() < HEAD_MOVES:
            self._try_another_head(v)
            return
        clash = self.color[v] == color
        move = self._best_recoloring(v) if clash else self._best_helper(v, color)
        if move[0] >= 0 and self.careful:  # it moves seldom, so all faults have to press
            for c in faulty:
                for head in members(self.unseen[c] & self.heads & ~self.classes[c]):
                    self.weight[c][self.color[head]] += 1
                for u in members(self.clashing[c]):
                    self.blame[u] += 0.5
        elif move[0] >= 0 and clash:
            self.blame[v] += 1
        elif move[0] >= 0:
            self.weight[color][self.color[v]] += 1
        self.consider(move)

    def elect(self, color: int) -> None:
        """Make a member that sees the most colors the head of its class."""
        _, best = smallest(self.lack, self.classes[color])
        self._appoint(color, random_member(best & self.eligible or best, self.rng.random()))

    def _appoint(self, color: int, v: int) -> None:
        if color in self.head:
            self.heads ^= 1 << self.head[color]
        self.head[color] = v
        self.heads |= 1 << v

    def _miss_weight(self, color: int, heads: int) -> int:
        """What it weighs if these heads miss the color; its own head never does."""
        weights, colors, total = self.weight[color], self.color, 0
        while heads:
            v = heads.bit_length() - 1
            heads ^= 1 << v
            if colors[v] != color:
                total += weights[colors[v]]
        return total

    def _total_weight(self) -> float:
        total = 0.0
        for color, heads in enumerate(self.missing()):
            if heads or self.clashing[color]:
                total += self._miss_weight(color, heads)
                for v in members(self.clashing[color]):
                    total += self.blame[v] * (self.adjacent[v] & self.classes[color]).bit_count()
        return total

    def _best_recoloring(self, v: int) -> Move:
        """Another color for a clashing vertex or, if it is a head, for one that it clashes with."""
        draw, old = self.rng.random, self.color[v]
        if self.head[old] == v:
            v = random_member(self.adjacent[v] & self.classes[old], draw())
        row, barred, best = self.adjacent[v], self.barred_colors(v), NO_MOVE
        served = row & self.heads
        leaving: float = self._miss_weight(old, served & self.once[old])
        leaving -= self.clash_weight(v, row & self.classes[old])
        for color, unseen in enumerate(self.unseen):
            change = leaving + draw() - self._miss_weight(color, served & unseen)
            if change < best[0] and color not in barred:
                change += self.clash_weight(v, row & self.classes[color])
                best = min(best, (change, v, color))
        return best

    def _best_helper(self, head: int, color: int) -> Move:
        """A neighbor of the head to take the color that it misses."""
        adjacent, classes, heads, draw = self.adjacent, self.classes, self.heads, self.rng.random
        missing, best = self.unseen[color] & heads, NO_MOVE
        for w in self.neighbors[head]:
            row, old = adjacent[w], self.color[w]
            if self.head[old] == w or self.tabu_until[w] > self.step:
                continue
            change = draw() - self._miss_weight(color, row & missing)
            if self.clashing[old]:
                change -= self.clash_weight(w, row & classes[old])
            if change < best[0]:  # from here on it can only grow
                change += self.clash_weight(w, row & classes[color])
            if change < best[0]:
                change += self._miss_weight(old, row & self.once[old] & heads)
                best = min(best, (change, w, color))
        return best

    def _try_another_head(self, head: int) -> None:
        """Bring in a successor, swapping colors if the two are adjacent; undo it if it is worse."""
        draw, color, pool = self.rng.random, self.color[head], self.eligible & ~self.heads
        pool = pool & self.rng.choice([self.classes[color], ~self.adjacent[head], -1]) or pool
        if not pool:
            return
        v = random_member(smallest(self.lack, pool)[1] if draw() < 0.7 else pool, draw())
        if self.tabu_until[v] > self.step:
            return
        other, before = self.color[v], self._total_weight()
        moved = [] if other == color else [v, head] if self.adjacent[v] >> head & 1 else [v]
        for u, new in zip(moved, (color, other), strict=False):
            self.recolor(u, new)
        self._appoint(color, v)
        if self._total_weight() <= before:
            self.make_tabu(head)
            return
        for u, old in zip(moved, (other, color), strict=False):
            self.recolor(u, old)
        self._appoint(color, head)
