"""Repair toward a witness for k colors, under a clique that is pinned to the top colors.

A colored vertex needs all lower colors. Vertices that nobody needs can stay without a color.
"""

from random import Random

from grundy_ref.fast.masks import lowest, members
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.engine.repair import NO_COLOR, NO_MOVE, Move, Repair
from grundy_ref.search.grundy.beams import Classes, random_clique

CLIQUE_TRIES = 10


class GrundyRepair(Repair):
    """Without faults, `classes` is a witness."""

    def __init__(self, adjacent: list[int], neighbors: list[list[int]], k: int, rng: Random):
        super().__init__(adjacent, neighbors, k, rng)
        self.pinned: set[int] = set()
        self.above = [0] * k  # the vertices with a higher color
        self.blind = [(1 << k) - 1] * len(adjacent)  # the colors that a vertex does not see
        self.weight = [[1] * k for _ in adjacent]  # [v][c]: of v missing color c

    def start(self, graph: BitGraph, witness: Classes) -> None:
        """Pin most of the witness's top clique and a few more vertices, over its lower classes.

        The graph's vertices must be sorted by rising degree.
        """
        rng = self.rng
        eligible = [v for v, row in enumerate(self.neighbors) if len(row) >= self.k - 1]
        # A class of one vertex is adjacent to everything above it, and so can move to the top.
        lower = [own for own in witness[:-1] if own.bit_count() > 1]
        top = [lowest(own) for own in witness if own not in lower]
        dropped = rng.choice([0, 0.1])
        top = [v for v in top if v >= eligible[0] and rng.random() >= dropped]
        common = sum(1 << v for v in eligible[int(rng.random() ** 2 * len(eligible)) :])
        for v in top:
            common &= self.adjacent[v]
        if common:
            cliques = [random_clique(graph, common, rng) for _ in range(1 if top else CLIQUE_TRIES)]
            more = members(max(cliques, key=int.bit_count))
            top += more[len(more) - min(len(more), rng.randint(0, 4)) :] if top else more
        top = sorted(top)[-self.k :]
        self.pinned = set(top)
        for color, v in enumerate(top, self.k - len(top)):
            self.recolor(v, color)
        for color, own in enumerate(lower[: self.k - len(top)]):
            for v in set(members(own)) - self.pinned:
                self.recolor(v, color)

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
