"""TabuCol with all moves weighed at once.

Cell j·n + v of a mask stands for giving vertex v the color j + 1. The number of neighbors that v
has of that color is kept in bit planes over all cells, so a move costs a few integer operations.
"""

from collections import defaultdict
from collections.abc import Callable
from random import Random

from grundy_ref.chromatic.checks import CountingGraph
from grundy_ref.chromatic.tabucol import TabuOutcome, tenure
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.fast.masks import Planes, decrement, increment, neighbor_masks, smallest


class FastTabuSearch:
    """`tabu_search` for one graph."""

    def __init__(self, G: Graph) -> None:
        self.adjacent = neighbor_masks(G)
        self.degree = [d for _, d in G.degree]

    def __call__(
        self,
        G: Graph,
        start: Coloring,
        k: int,
        limit: float,
        rng: Random,
        spent: Callable[[], bool] = lambda: False,
        *,
        returns_last: bool = False,
        tenure_by_vertices: bool = False,
    ) -> TabuOutcome:
        adjacent, degree, n = self.adjacent, self.degree, len(G)
        counting = isinstance(G, CountingGraph)
        if counting:
            G.checks += n * n
        color = [start[v] - 1 for v in range(n)]
        classes, planes = self._tables(color, k)
        clashes = [(adjacent[v] & classes[color[v]]).bit_count() for v in range(n)]
        cost = best_cost = sum(clashes) // 2
        best, clashing = color[:], n - clashes.count(0)
        column = sum(1 << j * n for j in range(k))  # the cells of vertex 0
        # levels[c]: the cells of the vertices with c clashes. Level 0 is never read.
        levels = [0] * (max(clashes) + 1)
        for v in range(n):
            if clashes[v]:
                levels[clashes[v]] |= column << v
        # The cells that change a color, and those of them that are not tabu.
        movable = ((1 << k * n) - 1) ^ sum(members << j * n for j, members in enumerate(classes))
        allowed = movable
        tabu_until: dict[int, int] = {}
        expiring: defaultdict[int, list[int]] = defaultdict(list)
        step = 0
        while cost and k > 1 and step < limit and not spent():
            for cell in expiring.pop(step, ()):
                if tabu_until[cell] == step:
                    allowed |= movable & 1 << cell
            step += 1
            while not levels[-1]:
                levels.pop()
            ties = 0
            if cost - len(levels) + 1 < best_cost:  # only then can a tabu move aspire
                change, ties = _best_moves(planes, levels, movable)
            if not ties or cost + change >= best_cost:
                change, ties = _best_moves(planes, levels, allowed)
                if not ties:
                    change, ties = _best_moves(planes, levels, movable)
            for _ in range(rng.choice(range(ties.bit_count()))):
                ties &= ties - 1
            entered = ties & -ties
            new, v = divmod(entered.bit_length() - 1, n)
            old, color[v], neighbors = color[v], new, adjacent[v]
            cost += change
            base = clashing if tenure_by_vertices else cost
            if counting:
                G.checks += 2 * clashing * (k - 1) + 3 * degree[v]

            increment(planes, neighbors << new * n)
            decrement(planes, neighbors << old * n)
            classes[old] ^= 1 << v
            classes[new] ^= 1 << v
            affected = neighbors & (classes[old] | classes[new]) | 1 << v
            while affected:
                u = affected.bit_length() - 1
                affected ^= 1 << u
                cells = column << u
                if clashes[u]:
                    levels[clashes[u]] ^= cells
                    clashing -= 1
                level = clashes[u] = (adjacent[u] & classes[color[u]]).bit_count()
                if level:
                    clashing += 1
                    while level >= len(levels):
                        levels.append(0)
                    levels[level] ^= cells
            left = old * n + v
            movable ^= entered | 1 << left
            allowed &= movable
            tabu_until[left] = until = step + tenure(base, rng)
            expiring[until].append(left)
            if cost < best_cost:
                best, best_cost = color[:], cost
        if returns_last:
            best, best_cost = color, cost
        return TabuOutcome({v: best[v] + 1 for v in start}, best_cost, step)

    def _tables(self, color: list[int], k: int) -> tuple[list[int], Planes]:
        """The members of each class, and the neighbor counts of all cells."""
        classes = [0] * k
        rows: list[Planes] = [[] for _ in range(k)]
        for v, j in enumerate(color):
            classes[j] |= 1 << v
            increment(rows[j], self.adjacent[v])
        planes = [0] * max(map(len, rows))
        for j, row in enumerate(rows):
            for i, plane in enumerate(row):
                planes[i] |= plane << j * len(color)
        return classes, planes


def _best_moves(planes: Planes, levels: list[int], cells: int) -> tuple[int, int]:
    """The least change of cost among these cells of clashing vertices, and the cells with it."""
    least = ties = 0
    for level in range(len(levels) - 1, 0, -1):
        if ties and -level > least:  # a vertex cannot gain more than its own clashes
            break
        if candidates := levels[level] & cells:
            count, candidates = smallest(planes, candidates)
            if not ties or count - level < least:
                least, ties = count - level, candidates
            elif count - level == least:
                ties |= candidates
    return least, ties
