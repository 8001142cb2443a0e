"""Both decoders and the local search of the BRKGA."""

from collections.abc import Iterator
from heapq import heappop, heappush

from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.run import Run
from grundy_ref.fast.first_fit import FirstFit
from grundy_ref.grundy import moves as paper
from grundy_ref.grundy.population import Chromosome, PrintedDecoder

LARGE = 2000  # vertices: a set of so many numbers gets slow as it empties


class FastDecoder(PrintedDecoder):
    """`PrintedDecoder` on integer arrays."""

    def __init__(self, G: Graph, connected: bool) -> None:
        super().__init__(G, connected)
        self.first_fit = FirstFit(G)
        self._vertices = list(G)
        self._neighbor_sets = [set(G[v]) for v in G] if connected else []

    def fitness(self, x: Chromosome) -> int:
        return self.first_fit.count(self.sequence(x))

    def sequence(self, x: Chromosome) -> Order:
        by_key = sorted(self._vertices, key=x.__getitem__, reverse=True)
        return self.connected_order(by_key) if self.connected else by_key

    def connected_order(self, preferred: list[int]) -> list[int]:
        """Always the first vertex of `preferred` among those with an earlier neighbor.

        One pass takes the vertices that are reached in time; only the others need a heap.
        """
        if len(preferred) > LARGE:
            return self._by_heap(preferred)
        neighbor_sets = self._neighbor_sets
        unreached = set(preferred[1:])
        passed_over: dict[int, int] = {}
        released: list[int] = []
        order: list[int] = []
        for rank, v in enumerate(preferred):
            if not unreached:
                return order + preferred[rank:]
            if v in unreached:
                passed_over[v] = rank
                continue
            while True:
                order.append(v)
                if reached := unreached & neighbor_sets[v]:
                    unreached -= reached
                    for u in reached:
                        if u in passed_over:
                            heappush(released, passed_over[u])
                if not released:
                    break
                v = preferred[heappop(released)]
        return order

    def _by_heap(self, preferred: list[int]) -> list[int]:
        waiting = {v: rank for rank, v in enumerate(preferred)}
        heap, order = [waiting.pop(preferred[0])], []
        while heap:
            order.append(preferred[heappop(heap)])
            for u in self.G[order[-1]]:
                if u in waiting:
                    heappush(heap, waiting.pop(u))
        return order

    def local_search(self, x: Chromosome, run: Run | None = None) -> Order:
        S, run = self.sequence(x), run or Run()
        while not run.solved and (better := self._first_improvement(S, run)):
            S = better
            bits = self.first_fit.color_bits(S)
            run.offer({v: bits[v].bit_length() for v in S}, S)
        return S

    def _first_improvement(self, S: Order, run: Run) -> Order | None:
        G, p = self.G, paper.positions(S)
        f: paper.ByVertex = {}
        for v, u, moved in self._improving_moves(S, p, run):
            if not self.connected:
                return moved
            if not f:
                f, fc = paper.first_neighbor_positions(G, p), paper.earlier_neighbor_counts(G, p)
            left = p[u] < p[v]
            if paper.can_move_left(f, p, u, v) if left else paper.can_move_right(G, f, fc, p, u, v):
                return moved
        return None

    def _improving_moves(
        self, S: Order, p: paper.ByVertex, run: Run
    ) -> Iterator[tuple[int, int, Order]]:
        """Each move of v to a neighbor u that adds a color, in the order of Algorithm 3.

        Two positions that give v the same color give the same coloring, so one count serves both.
        """
        count, color_bits = self.first_fit.count, self.first_fit.color_bits
        bits_now = color_bits(S)
        maximum = max(bits_now).bit_length()
        for v, neighbors in self.G.adjacency():
            others = S[: p[v] - 1] + S[p[v] :]
            bits = color_bits(others)
            color_at, taken = {}, 0
            for u in sorted(neighbors, key=p.__getitem__):
                earlier = taken if p[u] < p[v] else taken | bits[u]
                color_at[u] = ~earlier & (earlier + 1)
                taken |= bits[u]
            improves = {bits_now[v]: False}
            for u in neighbors:
                run.check()
                if improves.get(color_at[u], True):
                    moved = [*others[: p[u] - 1], v, *others[p[u] - 1 :]]
                    improves[color_at[u]] = count(moved) > maximum
                    if improves[color_at[u]]:
                        yield v, u, moved
