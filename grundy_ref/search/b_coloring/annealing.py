"""Annealing toward a b-coloring with small classes, as dense graphs have.

Each class has a head. A fault is a head without a neighbor in another class, or a clash.
"""

from collections.abc import Generator
from itertools import count
from math import log
from random import Random

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph, random_member

ROUND = 40  # moves between two looks at where the faults are
LEAST_MOVES = 100  # for each vertex
FOCUS, NEW_HEAD, SWAP, FREE_SWAP = 0.5, 0.1, 0.92, 0.3  # shares of the moves


class BAnnealing:
    """k classes, of which each must have a vertex with k - 1 neighbors or more."""

    def __init__(self, graph: BitGraph, classes: list[int], rng: Random) -> None:
        self.graph, self.rng, k = graph, rng, len(classes)
        self.eligible = sum(
            1 << v for v, row in enumerate(graph.adjacent) if row.bit_count() >= k - 1
        )
        self.classes, self.unseen, self.clashes = [0] * k, [0] * k, [0] * k
        self.color = [0] * graph.n
        self.lack = [0] * graph.n  # how many other classes a vertex does not see
        for i, own in enumerate(classes):
            self._put(i, own, *self._measure(own))
        self.head = list(map(self._best_head, classes))

    def _measure(self, own: int) -> tuple[int, int]:
        """The vertices that do not see this class, and its clashes."""
        graph, unseen, clashes = self.graph, -1, 0
        while own:
            v = own.bit_length() - 1
            own ^= 1 << v
            unseen &= graph.apart[v]
            clashes += (own & graph.adjacent[v]).bit_count()
        return unseen, clashes

    def _put(self, i: int, own: int, unseen: int, clashes: int) -> None:
        for v in members(unseen ^ self.unseen[i]):
            self.lack[v] += 1 if unseen >> v & 1 else -1
        for v in members(own & ~self.classes[i]):
            self.color[v] = i
        self.classes[i], self.unseen[i], self.clashes[i] = own, unseen, clashes

    def _best_head(self, own: int) -> int:
        if (own := own & self.eligible) & own - 1:
            return min(members(own), key=self.lack.__getitem__)
        return own.bit_length() - 1

    def search(
        self, temperature: float, clash_weight: float, moves: int
    ) -> Generator[int, None, bool]:
        """True once no fault is left. The further it stays from that, the sooner it gives up."""
        classes, unseen, clashes, head = self.classes, self.unseen, self.clashes, self.head
        color, lack, draw, adjacent = self.color, self.lack, self.rng.random, self.graph.adjacent
        partners = [members(row) or [v] for v, row in enumerate(self.graph.apart)]
        heads, n = sum(1 << v for v in head), self.graph.n
        fewest = len(classes)
        for done in count(0, ROUND):
            state = zip(classes, unseen, clashes, head, strict=True)
            faulty = [own for own, row, clash, h in state if clash or lack[h] or row & heads]
            fewest = min(fewest, len(faulty))
            if not faulty or done > LEAST_MOVES * n + moves * min(1, (4 / fewest) ** 3):
                break
            suspects = members(sum(faulty))
            yield 4 * ROUND + len(classes) // 8
            for _ in range(ROUND):
                v = suspects[int(draw() * len(suspects))] if draw() < FOCUS else int(draw() * n)
                i, allowed = color[v], -temperature * log(1 - draw())
                if draw() < NEW_HEAD:
                    if self.eligible >> v & 1 and lack[v] - lack[head[i]] <= allowed:
                        heads ^= 1 << head[i] ^ 1 << v
                        head[i] = v
                    continue
                # v joins the class of a non-neighbor, mostly in exchange for a neighbor.
                if (j := color[partners[v][int(draw() * len(partners[v]))]]) == i:
                    continue
                moved, u, in_the_way = 1 << v, -1, classes[j] & adjacent[v]
                if draw() < (SWAP if in_the_way else FREE_SWAP):
                    moved |= 1 << (u := random_member(in_the_way or classes[j], draw()))
                a, b, head_a, head_b = classes[i] ^ moved, classes[j] ^ moved, head[i], head[j]
                if head_a == v and head_b == u:
                    head_a, head_b = u, v
                elif head_a == v:
                    head_a = self._best_head(a)
                elif head_b == u:
                    head_b = self._best_head(b)
                if head_a < 0 or head_b < 0:
                    continue
                B = heads ^ 1 << head[i] ^ 1 << head[j] ^ 1 << head_a ^ 1 << head_b
                allowed += (unseen[i] & B).bit_count() + (unseen[j] & B).bit_count()
                allowed += lack[head[i]] + lack[head[j]] - lack[head_a] - lack[head_b]
                allowed += clash_weight * (clashes[i] + clashes[j])
                if allowed < 0:
                    continue
                of_a = self._measure(a)
                if (allowed := allowed - (of_a[0] & B).bit_count() - clash_weight * of_a[1]) < 0:
                    continue
                of_b = self._measure(b)
                if (of_b[0] & B).bit_count() + clash_weight * of_b[1] <= allowed:
                    heads, head[i], head[j] = B, head_a, head_b
                    self._put(i, a, *of_a)
                    self._put(j, b, *of_b)
        return not faulty
