"""The b-coloring construction, with one mask for each color: the vertices that see it."""

from bisect import bisect_right, insort
from collections.abc import Sequence
from random import Random

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.candidate_lists import rcl_by_rank, rcl_by_value
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import Planes, increment, lowest, members, neighbor_masks, smallest


class FastConstruction:
    """`randomized_constructive` for one graph."""

    def __init__(self, G: Graph) -> None:
        self.adjacent = neighbor_masks(G)
        self.rank = [-d for _, d in G.degree]  # ascending rank is falling degree
        self.by_degree = sorted(G, key=self.rank.__getitem__)
        self.m = m_bound(G)

    def __call__(self, G: Graph, alpha: float, beta: float, rng: Random, run: Run) -> Coloring:
        c, sees = self._initial_coloring(alpha, rng, run)
        self._remove_colors(c, sees, alpha, beta, rng, run)
        return dict(enumerate(c))

    def _pick(self, ranked: list[int], alpha: float, rng: Random) -> int:
        """Remove a random vertex of RCL(α), which is a prefix of the ranked list."""
        rank = self.rank
        best, worst = -rank[ranked[0]], -rank[ranked[-1]]
        size = bisect_right(ranked, -(best - alpha * (best - worst)), key=rank.__getitem__)
        return ranked.pop(rng.choice(range(size)))

    def _initial_coloring(self, alpha: float, rng: Random, run: Run) -> tuple[list[int], list[int]]:
        """Algorithms 2 and 3. Sets of colors are masks too, with bit k for color k."""
        adjacent, rank = self.adjacent, self.rank
        palette_size = 1 - min(rank)
        palette = (2 << palette_size) - 2
        c, sees = [0] * len(rank), [0] * (palette_size + 1)
        uncolored, K_m = (1 << len(rank)) - 1, 0
        for root in self.by_degree:
            if c[root]:
                continue
            high = -rank[root] >= self.m - 1
            k = c[root] = lowest((high and palette & ~K_m) or palette)
            sees[k] |= adjacent[root]
            uncolored ^= 1 << root
            K_m |= high << k
            Q = [root]
            while Q:
                run.check()
                v = self._pick(Q, alpha, rng)
                waiting = adjacent[v] & uncolored
                if not waiting:
                    continue
                new_to_v = palette
                for w in members(adjacent[v] ^ waiting):
                    new_to_v &= ~(1 << c[w])
                uncolored ^= waiting
                upsilon = sorted(members(waiting), key=rank.__getitem__)
                while upsilon:
                    u = self._pick(upsilon, alpha, rng)
                    high, bit = -rank[u] >= self.m - 1, 1 << u
                    k = c[u] = (
                        (high and _first_free(new_to_v & ~K_m, sees, bit))
                        or _first_free(new_to_v, sees, bit)
                        or _first_free(palette, sees, bit)
                    )
                    sees[k] |= adjacent[u]
                    new_to_v &= ~(1 << k)
                    if high:
                        K_m |= 1 << k
                    insort(Q, u, key=rank.__getitem__)
        return c, sees

    def _remove_colors(
        self, c: list[int], sees: list[int], alpha: float, beta: float, rng: Random, run: Run
    ) -> None:
        """Algorithm 4."""
        K_c = sorted(set(c))
        classes = dict.fromkeys(K_c, 0)
        for v, k in enumerate(c):
            classes[k] |= 1 << v
        lacking = K_c[::-1]
        while True:
            b_vertices = -1
            for k in K_c:
                b_vertices &= sees[k] | classes[k]
                if not b_vertices:
                    break
            else:
                lacking = [k for k in lacking if not classes[k] & b_vertices]
            if not lacking:
                return
            r = rng.choice(rcl_by_rank(lacking, beta))
            lacking.remove(r)
            K_c.remove(r)
            for v in members(classes[r]):
                run.check()
                bit, neighbors = 1 << v, self.adjacent[v]
                free = [k for k in K_c if not sees[k] & bit]
                k = c[v] = rng.choice(_candidates(free, sees, neighbors, alpha, beta, rng))
                classes[k] |= bit
                sees[k] |= neighbors


def _first_free(colors: int, sees: list[int], bit: int) -> int:
    """The lowest of these colors that the vertex does not see, or 0."""
    while colors:
        k = (colors & -colors).bit_length() - 1
        if not sees[k] & bit:
            return k
        colors &= colors - 1
    return 0


def _candidates(
    free: list[int], sees: list[int], neighbors: int, alpha: float, beta: float, rng: Random
) -> Sequence[int]:
    """The restricted candidate list by criterion p₄ or p₅."""
    if rng.random() < 0.5:
        d = neighbors.bit_count()
        zeta = {k: d - (neighbors & sees[k]).bit_count() for k in free}
        return rcl_by_value(free, zeta.__getitem__, alpha)
    missed: Planes = []  # for each neighbor, how many free colors it misses
    misses_some = 0
    for k in free:
        missing = neighbors ^ (neighbors & sees[k])
        increment(missed, missing)
        misses_some |= missing
    if misses_some:
        u = 1 << lowest(smallest(missed, misses_some)[1])
        free = [k for k in free if not sees[k] & u]
    return rcl_by_rank(free, beta)
