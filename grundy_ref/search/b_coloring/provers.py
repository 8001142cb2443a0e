"""Deciding whether a b-coloring with exactly k colors exists.

First the k b-vertices are chosen; then the other vertices are colored. If two b-vertices are not
adjacent, each one's class needs a further member that is adjacent to the other. There are only
n - k vertices to be such members, and counting them prunes most choices.
"""

from collections.abc import Iterable
from typing import TypeAlias

from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import B_COLORING
from grundy_ref.core.run import Run
from grundy_ref.fast.masks import lowest, members
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph, has_matching
from grundy_ref.search.engine.steps import Call, Decider, Shares, descend, prover
from grundy_ref.search.structure.matchings import has_only_pairs, matching_searches
from grundy_ref.search.structure.symmetry import Symmetry

IMPOSSIBLE = 10**9  # further members
LACKS_TOLD = 4
TOO_FEW = "too few vertices can show them all colors"
STUCK = "they cannot finish the b-coloring"
DEMAND_WORK = 2  # for each color that a b-vertex still misses

# For each vertex as a b-vertex: how many further members it needs, and who would suffice alone.
Needs: TypeAlias = dict[int, tuple[int, int]]


def b_provers(G: Graph, run: Run) -> Shares:
    """Every k is decided on its own, since the feasible values can have gaps."""
    if len(G) > MAX_VERTICES:
        return {}
    graph = BitGraph(G, sorted(G, key=G.degree, reverse=True))

    searches: dict[str, Decider] = {"b-vertices first": lambda k: BSearch(graph, k).start()}
    if has_only_pairs(graph):
        searches = matching_searches(graph, True, run.deadline)

    def offer(classes: list[int]) -> None:
        run.offer(graph.coloring_of(classes))

    return {prover(run, B_COLORING, name, reach, offer): 1 for name, reach in searches.items()}


class BSearch:
    """The search for one k; its answer is a list of k classes, or None.

    A vertex leaves the candidates only if no b-coloring has it beside the b-vertices so far. So a
    set of them that fails does so whatever the candidates, and with it all its images.
    """

    def __init__(self, graph: BitGraph, k: int) -> None:
        self.graph, self.k, self.apart = graph, k, graph.apart
        self.symmetry = Symmetry(graph)

    def start(self) -> Call:
        """A b-vertex needs k - 1 neighbors."""
        eligible = members(self.graph.able(self.k))
        return self._choose_b_vertices(
            [], {v: (0, self.apart[v]) for v in eligible}, symmetric=True
        )

    def _members_needed(self, missing: int, pool: int) -> tuple[int, int]:
        """At least how many of `pool` reach all `missing` b-vertices, and which do so alone."""
        if not missing:
            return 0, 0
        adjacent = self.graph.adjacent
        alone = pool
        rows = []
        while missing:
            b_vertex = missing.bit_length() - 1
            missing ^= 1 << b_vertex
            rows.append(row := adjacent[b_vertex] & pool)
            if not row:
                return IMPOSSIBLE, 0
            alone &= row
        if alone:
            return 1, alone
        # Two are enough if one serves the hardest b-vertex, and a non-neighbor all that it leaves.
        hardest = min(rows, key=int.bit_count)
        self.graph.work += len(rows) // 8 * hardest.bit_count()
        while hardest:
            w = hardest.bit_length() - 1
            bit = 1 << w
            hardest ^= bit
            partners = self.apart[w]
            for row in rows:
                if not row & bit:
                    partners &= row
            if partners:
                return 2, 0
        return 3, 0

    def _choose_b_vertices(self, b_vertices: list[int], needs: Needs, symmetric: bool) -> Call:
        """`needs` has the b-vertices and the candidates, as they were before the last choice."""
        graph, apart, symmetry = self.graph, self.apart, self.symmetry
        classes = [1 << v for v in b_vertices]
        B = sum(classes)
        others, to_choose, needs = graph.everything ^ B, self.k - len(b_vertices), needs.copy()
        newest = graph.adjacent[b_vertices[-1]] if b_vertices else -1
        for v, (_, alone) in needs.items():
            if not newest >> v & 1 and v != b_vertices[-1]:
                alone &= newest
                needs[v] = (
                    (1, alone) if alone else self._members_needed(apart[v] & B, apart[v] & others)
                )
        yield 20 + 2 * len(needs) + graph.spent()
        # All further members of all classes are different vertices, and none is a b-vertex.
        spare = graph.n - self.k - sum([needs[v][0] for v in b_vertices])
        cost = {v: count for v, (count, _) in needs.items() if others >> v & 1}
        extra = self._extra_members(
            b_vertices, needs, cost, spare - self._least_cost(cost, to_choose)
        )
        cost = {v: cost[v] for v in extra if cost[v] <= spare}
        if len(cost) < to_choose or self._least_cost(cost, to_choose) > spare:
            graph.tell("give-up", B, classes, why=TOO_FEW, **self._first_lack(b_vertices))
            return None
        if symmetry.has_failed(form := symmetry.form_if_useful(B, induced=False), self.k):
            graph.tell("give-up", B, classes, why="their image under a symmetry has failed")
            return None
        if not to_choose:
            missing, allowed = self._missing_and_allowed(b_vertices)
            if found := (yield from descend(self._color(classes, missing, allowed, others))):
                return found
        candidates = sum(1 << v for v in cost)
        orbit = symmetry.orbits(B, candidates) if symmetric and to_choose else {}
        while 0 < to_choose <= len(cost) and self._least_cost(cost, to_choose) <= spare:
            v = max(cost, key=lambda u: (cost[u] + extra[u], (apart[u] & candidates).bit_count()))
            left = {u: needs[u] for u in (*b_vertices, *cost)}
            graph.tell("branch", 1 << v, [*classes, 1 << v], what="as a b-vertex")
            if found := (
                yield from descend(self._choose_b_vertices([*b_vertices, v], left, bool(orbit)))
            ):
                return found
            graph.tell_symmetry(v, images := orbit.get(v, 1 << v) & candidates, classes)
            for u in members(images):
                candidates ^= 1 << u
                del cost[u]
        symmetry.note_failure(form, self.k)
        return None

    def _missing_and_allowed(self, b_vertices: list[int]) -> tuple[list[int], list[int]]:
        """For each one's class: the b-vertices that miss it, and the vertices that may join it."""
        B = sum(1 << v for v in b_vertices)
        return [self.apart[v] & B for v in b_vertices], [self.apart[v] & ~B for v in b_vertices]

    def _extra_members(
        self, b_vertices: list[int], needs: Needs, candidates: Iterable[int], slack: int
    ) -> dict[int, int]:
        """How many more members the classes need beside each candidate, if the slack allows it."""
        extra = dict.fromkeys(candidates if slack >= 0 else (), 0)
        pool = sum(1 << v for v in extra)
        for b_vertex in b_vertices if extra else ():
            # A class that needs none then needs one, and a lone member may miss the candidate.
            count, alone = needs[b_vertex]
            reached = self.graph.neighbors_of(alone) if count else 0
            for v in members(pool & self.apart[b_vertex] & ~reached) if count <= 1 else ():
                extra[v] += 1
        return {v: more for v, more in extra.items() if more <= slack}

    def _least_cost(self, cost: dict[int, int], count: int) -> int:
        """At least how many further members `count` more classes need; singletons form a clique."""
        costs = sorted(cost.values())
        free = 0 if costs[:1] != [0] else sum(1 << v for v, count in cost.items() if not count)
        surplus = min(count, free.bit_count())
        while free and surplus:  # a clique has one vertex of each independent set
            surplus -= 1
            independent = free
            while independent:
                v = lowest(independent)
                free ^= 1 << v
                independent &= self.apart[v]
        return sum(costs[:count]) + surplus

    def _color(self, classes: list[int], missing: list[int], allowed: list[int], left: int) -> Call:
        """Color the vertices `left`. For each class: who misses it, and who may join it."""
        adjacent = self.graph.adjacent
        while left:
            yield 8 + 3 * self.k + self.graph.spent()
            choices = self._fewest_choices(missing, allowed, left)
            if not choices:
                self.graph.tell("give-up", left, classes, why=STUCK, **self._lack(missing, allowed))
                return None
            i, v = choices[0]
            bit = 1 << v
            grown, still_missing = classes[:], missing[:]
            still_allowed = [mask & ~bit for mask in allowed]
            grown[i] |= bit
            still_missing[i] &= ~adjacent[v]
            still_allowed[i] &= ~adjacent[v]
            self.graph.tell("branch", bit, grown, what="in a class")
            if found := (
                yield from descend(self._color(grown, still_missing, still_allowed, left ^ bit))
            ):
                return found
            if len(choices) == 1:
                return None
            allowed[i] ^= bit
        return None if any(missing) else classes

    def _fewest_choices(
        self, missing: list[int], allowed: list[int], left: int
    ) -> list[tuple[int, int]]:
        """Pairs (class, vertex) of which one must hold; none if the coloring cannot be finished."""
        adjacent = self.graph.adjacent
        once = twice = 0
        for mask in allowed:
            twice |= once & mask
            once |= mask
        if left & ~once:
            return []
        needs = [self._members_needed(*pair) for pair in zip(missing, allowed, strict=True)]
        spare = left.bit_count() - sum(count for count, _ in needs)
        lone = [alone for count, alone in needs if count == 1]
        # A class that does not get a lone member of its own takes one more.
        if spare < 0 or not has_matching(lone, len(lone) - spare):
            return []
        if forced := left & ~twice:
            return self._classes_for(lowest(forced), allowed)
        if not any(missing):
            return min((self._classes_for(v, allowed) for v in members(left)), key=len)
        self.graph.work += DEMAND_WORK * sum(map(int.bit_count, missing))
        demands: dict[int, list[int]] = {}
        fewest, best = IMPOSSIBLE, (0, 0)
        for i, b_vertices in enumerate(missing):
            # With no vertex to spare, a class that can do with one member has to.
            pool = needs[i][1] if not spare and needs[i][0] == 1 else allowed[i]
            for b_vertex in members(b_vertices):
                row = adjacent[b_vertex] & pool
                demands.setdefault(b_vertex, []).append(row)
                if row.bit_count() < fewest:
                    fewest, best = row.bit_count(), (i, row)
        # A b-vertex needs a different neighbor for each color that it misses.
        if not all(
            has_matching(rows, len(rows)) for rows in demands.values() if len(rows) > fewest
        ):
            return []
        i, row = best
        most_useful_first = sorted(
            members(row), key=lambda v: -(adjacent[v] & missing[i]).bit_count()
        )
        return [(i, v) for v in most_useful_first]

    def _first_lack(self, b_vertices: list[int]) -> dict[str, list[tuple[int, int]]]:
        """`_lack`, before any other vertex has a color."""
        is_traced = self.graph.origins is not None
        return self._lack(*self._missing_and_allowed(b_vertices)) if is_traced else {}

    def _lack(self, missing: list[int], allowed: list[int]) -> dict[str, list[tuple[int, int]]]:
        """For a trace: b-vertices with a color that they lack, the hardest to mend first."""
        if self.graph.origins is None:
            return {}
        lacks = sorted(
            ((self.graph.adjacent[v] & allowed[i]).bit_count(), v, i + 1)
            for i, b_vertices in enumerate(missing)
            for v in members(b_vertices)
        )
        return {"lacks": [(v, color) for _, v, color in lacks[:LACKS_TOLD]]} if lacks else {}

    def _classes_for(self, v: int, allowed: list[int]) -> list[tuple[int, int]]:
        return [(i, v) for i, mask in enumerate(allowed) if mask >> v & 1]
