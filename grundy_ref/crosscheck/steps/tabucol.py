"""The judge of TabuCol. Lewis (2015), Section 3."""

import math
from functools import partial
from random import Random
from typing import TypeAlias

from grundy_ref.chromatic.costs import f2
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.crosscheck.steps.judging import (
    Algorithm,
    Steps,
    as_list,
    by_vertex,
    listed,
    random_colors,
    random_k,
)
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Draw

Move: TypeAlias = tuple[Vertex, int]  # a vertex and its new color

TIE = Draw("one of the equally good moves", "Lewis 3, ties are broken randomly")
TENURE = "Lewis 3, t = ⌈0.6·f₂⌉ + r with r from 0 to 9"
BEFORE, AFTER = "f₂ is the cost before the move", "f₂ is the cost after the move"
VERTICES_BEFORE = "the tenure counts the clashing vertices before the move"
VERTICES_AFTER = "the tenure counts the clashing vertices after the move"
AS_HIS_PROGRAM = "as in Lewis's own program, which --set {}=true accepts"
MOVES_PER_VERTEX = 4


def _draw_input(G: Graph, rng: Random) -> Input:
    k = random_k(G, rng)
    moves = rng.randint(1, min(MOVES_PER_VERTEX * len(G), 100))
    return {"k": k, "colors": random_colors(G, k, rng), "moves": moves}


class _Search:
    """The state of the port's search, as far as its steps have told it."""

    def __init__(self, G: Graph, steps: Steps, k: int, c: Coloring, by_vertices: bool) -> None:
        self.G, self.steps, self.k, self.c = G, steps, k, c
        self.C = {v: [0] * (k + 1) for v in G}  # C[v][j]: v's neighbors of color j
        for v in G:
            for u in G[v]:
                self.C[v][c[u]] += 1
        self.cost = self.best_cost = f2(G, c)
        self.best_colorings = [dict(c)]
        self.number = 0  # of the move
        # A move that is marked while it is still tabu: its new mark may replace the old, or not.
        self.last_mark: dict[Move, int] = {}
        self.longest_mark: dict[Move, int] = {}
        self.readings = (VERTICES_BEFORE, VERTICES_AFTER) if by_vertices else (BEFORE, AFTER)
        self.tenure_readings = set(self.readings)  # that fit this case so far

    def follow_move(self) -> None:
        self.number += 1
        why = f"after {self.number - 1} moves the cost is {self.cost}, and moves are left"
        v, j, t = self.steps.take("move", why)
        cost_after = {
            (u, i): self.cost + self.C[u][i] - self.C[u][self.c[u]]
            for u in self.G
            if self.C[u][self.c[u]]
            for i in range(1, self.k + 1)
            if i != self.c[u]
        }
        self._judge_choice((v, j), cost_after)
        bases = {BEFORE: self.cost, VERTICES_BEFORE: self._clashing_vertices()}
        self._make(v, j, t, cost_after[v, j])
        self._judge_tenure(t, bases | {AFTER: self.cost, VERTICES_AFTER: self._clashing_vertices()})

    def _clashing_vertices(self) -> int:
        return sum(self.C[v][self.c[v]] > 0 for v in self.G)

    def _best_moves(self, cost_after: dict[Move, int], tabu_until: dict[Move, int]) -> list[Move]:
        allowed = [
            move
            for move, cost in cost_after.items()
            if tabu_until.get(move, 0) < self.number or cost < self.best_cost
        ]
        least = min(map(cost_after.__getitem__, allowed), default=None)
        return [move for move in allowed if cost_after[move] == least]

    def _judge_choice(self, move: Move, cost_after: dict[Move, int]) -> None:
        best = self._best_moves(cost_after, self.last_mark)
        also = best
        if self.longest_mark != self.last_mark:
            also = self._best_moves(cost_after, self.longest_mark)
        every_move_is_tabu = not best or not also  # of this the paper says nothing
        if move not in cost_after or not (every_move_is_tabu or move in best or move in also):
            self._fail_choice(move, cost_after, best)
        if best and best == also:
            self.steps.tally.choice(TIE, move, best, {"color": lambda one: one[1]})

    def _fail_choice(self, move: Move, cost_after: dict[Move, int], best: list[Move]) -> None:
        (v, j), steps = move, self.steps
        took = f"move {self.number} took vertex {v} to color {j}"
        allowed = ", ".join(f"{u} to {i}" for u, i in best or cost_after)
        if move not in cost_after:
            cause = f"the colors are from 1 to {self.k}"
            if j == self.c[v] or not self.C[v][self.c[v]]:
                cause = "it has that color" if j == self.c[v] else "it is in no clash"
            raise steps.wrong(f"{took}, but {cause}", allowed, "Lewis 3, the neighborhood")
        took += f", for {cost_after[move]} {'clash' if cost_after[move] == 1 else 'clashes'}"
        so_far = f"the best so far, {self.best_cost}"
        if (until := self.last_mark.get(move, 0)) >= self.number and (
            cost_after[move] >= self.best_cost
        ):
            cause = f"that is tabu up to move {until}, and does not beat {so_far}"
            raise steps.wrong(f"{took}; {cause}", allowed, "Lewis 3, tabu moves and aspiration")
        u, i = better = min(best, key=lambda one: self.last_mark.get(one, 0))
        if (until := self.last_mark.get(better, 0)) >= self.number:
            cause = f"{u} to {i} is tabu, but gives {cost_after[better]}, which beats {so_far}"
            raise steps.wrong(f"{took}; {cause}", allowed, "Lewis 3, aspiration")
        state = f"was tabu only up to move {until}" if until else "is not tabu"
        cause = f"{u} to {i} {state}, and gives {cost_after[better]}"
        raise steps.wrong(f"{took}; {cause}", allowed, "Lewis 3, the best move")

    def _judge_tenure(self, t: int, bases: dict[str, int]) -> None:
        """`bases` has, for each reading, the number of which t takes 0.6."""
        least = {reading: math.ceil(6 * base / 10) for reading, base in bases.items()}
        fitted_so_far = sorted(self.tenure_readings)
        misfits, tally = {x for x in least if t - least[x] not in range(10)}, self.steps.tally
        self.tenure_readings -= misfits
        tally.contradicted |= misfits
        tally.hint = ""
        if {VERTICES_BEFORE, VERTICES_AFTER} - tally.contradicted - set(self.readings):
            departure = AS_HIS_PROGRAM.format("tenure_by_vertices")
            tally.hint = f"; all tenures so far would fit the clashing vertices, {departure}"
        for reading in self.readings:
            r, draw = t - least[reading], Draw("r", TENURE, reading)
            if r in range(10):
                for outcome, values in ("0", [0]), ("9", [9]), ("0 to 4", range(5)):
                    tally.add(draw, f"r = {outcome}", r in values, len(values) / 10)
                tally.count_repeat(draw, r, dict.fromkeys(range(10), 1))
            else:
                move = f"a move from {bases[BEFORE]} clashes to {bases[AFTER]} had the tenure {t}"
                tally.rule_out(draw, move)
        if not self.tenure_readings:
            allowed = ", or ".join(
                f"from {least[one]} to {least[one] + 9} if {one} ({bases[one]})"
                for one in fitted_so_far
            )
            if len(fitted_so_far) == 1:
                allowed += "; an earlier tenure does not fit the other reading"
            cause = f"move {self.number} has the tenure {t}, which must be {allowed}{tally.hint}"
            raise self.steps.wrong(cause, f"a tenure {allowed}", TENURE)

    def _make(self, v: Vertex, j: int, t: int, cost: int) -> None:
        i, self.c[v], self.cost = self.c[v], j, cost
        for u in self.G[v]:
            self.C[u][i] -= 1
            self.C[u][j] += 1
        self.last_mark[v, i] = self.number + t
        self.longest_mark[v, i] = max(self.number + t, self.longest_mark.get((v, i), 0))
        if cost < self.best_cost:
            self.best_cost, self.best_colorings = cost, []
        if cost == self.best_cost:
            self.best_colorings.append(dict(self.c))


def _judge(
    G: Graph,
    steps: Steps,
    k: int,
    colors: list[int],
    moves: int,
    returns_last: bool,
    tenure_by_vertices: bool,
) -> Coloring:
    search = _Search(G, steps, k, by_vertex(G, colors), tenure_by_vertices)
    while search.cost and search.number < moves:
        search.follow_move()
    if returns_last:
        steps.expect("colors", search.c, "returns_last is set")
        return search.c
    result = steps.coloring(why="all moves are made" if search.cost else "no clash is left")
    if result not in search.best_colorings:
        found = "the last coloring" if result == search.c else "a coloring"
        cause = f"the result is {found}, with the cost {f2(G, result)}"
        cause += f", and not the best that the search has seen, with {search.best_cost}"
        cause += f"; that is {AS_HIS_PROGRAM.format('returns_last')}" * (result == search.c)
        best = listed(as_list(G, search.best_colorings[0]))
        raise steps.wrong(cause, f"colors {best}", "Lewis 3, the best solution is taken")
    return result


def tabucol(returns_last: bool = False, tenure_by_vertices: bool = False) -> Algorithm:
    """The subject as printed, or with these departures."""
    judge = partial(_judge, returns_last=returns_last, tenure_by_vertices=tenure_by_vertices)
    return Algorithm("Lewis 3", ["move v j t", "colors ..."], _draw_input, judge)
