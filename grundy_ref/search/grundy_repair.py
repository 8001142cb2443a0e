"""Repair toward a witness for k colors, under a clique that is pinned to the top colors.

A colored vertex needs all lower colors. Vertices that nobody needs can stay without a color.
"""

from random import Random

from grundy_ref.fast.masks import members
from grundy_ref.search.repair import NO_COLOR, NO_MOVE, Move, Repair


class GrundyRepair(Repair):
    """Without faults, `classes` is a witness."""

    def __init__(self, adjacent: list[int], neighbors: list[list[int]], k: int, rng: Random):
        super().__init__(adjacent, neighbors, k, rng)
        self.pinned: set[int] = set()
        self.above = [0] * k  # the vertices with a higher color
        self.blind = [(1 << k) - 1] * len(adjacent)  # the colors that a vertex does not see
        self.weight = [[1] * k for _ in adjacent]  # [v][c]: of v missing color c

    def missing(self) -> list[int]:
        return [a & b for a, b in zip(self.above, self.unseen, strict=True)]

    def sight_changed(self, color: int, vertices: int, gained: bool) -> None:
        for v in members(vertices):
            self.blind[v] ^= 1 << color

    def recolor(self, v: int, new: int) -> None:
        low, high = sorted([self.color[v], new])
        for color in range(max(0, low), high):
            self.above[color] ^= 1 << v
        super().recolor(v, new)

    def mend(self, v: int, color: int, faulty: list[int]) -> None:
        clash = self.color[v] == color
        move = (
            NO_MOVE
            if v in self.pinned
            else self._best_recoloring(v, self.k if clash else color + 1)
        )
        if not clash:
            move = self._best_helper(v, color, move)
        if move[0] >= 0 and clash:
            self.blame[v] += 1
        elif move[0] >= 0:
            self.weight[v][color] += 1
        self.consider(move)

    def _miss_weight(self, color: int, vertices: int) -> int:
        """What it weighs if these vertices miss the color."""
        weight, total = self.weight, 0
        while vertices:
            v = vertices.bit_length() - 1
            vertices ^= 1 << v
            total += weight[v][color]
        return total

    def _own_weight(self, v: int, color: int) -> int:
        """The weight of what v would miss if it had this color."""
        weights = self.weight[v]
        return sum([weights[c] for c in members(self.blind[v] & (1 << color) - 1)])

    def _relief(self, v: int) -> float:
        """The weight of the faults that v takes along when it leaves its class."""
        old = self.color[v]
        if old == NO_COLOR or not (self.clashing[old] or self.blind[v] & (1 << old) - 1):
            return 0
        return self.clash_weight(v, self.adjacent[v] & self.classes[old]) + self._own_weight(v, old)

    def _damage(self, v: int) -> int:
        """The weight of the faults that it leaves behind."""
        old = self.color[v]
        if old == NO_COLOR:
            return 0
        return self._miss_weight(old, self.adjacent[v] & self.once[old] & self.above[old])

    def _best_recoloring(self, v: int, limit: int) -> Move:
        """No color for v, or another one below `limit`."""
        row, barred, draw = self.adjacent[v], self.barred_colors(v), self.rng.random
        so_far = self._damage(v) - self._relief(v)
        best = NO_MOVE if NO_COLOR in barred else (so_far + draw(), v, NO_COLOR)
        for color in range(limit):
            change = so_far + draw()
            if helped := row & self.above[color] & self.unseen[color]:
                change -= self._miss_weight(color, helped)
            if change < best[0] and color not in barred:
                change += self.clash_weight(v, row & self.classes[color])
                best = min(best, (change, v, color))
            if self.blind[v] >> color & 1:
                so_far += self.weight[v][color]
        return best

    def _best_helper(self, v: int, color: int, best: Move) -> Move:
        """A neighbor of v to take the color that v misses, if that is better than `best`."""
        missing, draw = self.above[color] & self.unseen[color], self.rng.random
        lower = (1 << color) - 1
        for w in self.neighbors[v]:
            if w in self.pinned or self.tabu_until[w] > self.step:
                continue
            row = self.adjacent[w]
            change = draw() - self._miss_weight(color, row & missing) - self._relief(w)
            if change + (self.blind[w] & lower).bit_count() < best[0]:  # each weighs 1 or more
                change += self.clash_weight(w, row & self.classes[color])
                if change < best[0]:
                    change += self._own_weight(w, color) + self._damage(w)
                    best = min(best, (change, w, color))
        return best
