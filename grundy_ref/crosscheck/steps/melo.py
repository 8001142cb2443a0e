"""The judge of the randomized construction. Melo et al. (2021), Algorithms 1 to 4.

The pseudocode assumes a connected graph.
"""

from collections.abc import Sequence
from random import Random

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.candidate_lists import rcl_by_rank, rcl_by_value
from grundy_ref.b_coloring.find_b_coloring import zeta
from grundy_ref.b_coloring.initial_coloring import (
    ColorNeighborhoods,
    heuristic_color_vertex,
    update,
)
from grundy_ref.core.graph import Coloring, Graph, Vertex, max_degree
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, in_braces
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Draw

RCL_SIZE = "the errata settle that RCL(β) has the best ⌈β·size⌉ candidates"
EXPANDED = Draw("the vertex v of Q", "Melo Alg. 2, lines 9-10")
COLORED = Draw("the uncolored neighbor u", "Melo Alg. 2, lines 13-14")
REMOVED = Draw("the color r to remove", f"Melo Alg. 4, lines 3-4; {RCL_SIZE}")
CRITERION = Draw("the criterion", "Melo Alg. 4, line 6: p4 or p5, with 50% each")
BY_P4 = Draw("a new color by p4", "Melo Alg. 4, lines 6-7")
BY_P5 = Draw(
    "a new color by p5",
    f"Melo Alg. 4, lines 6-7; {RCL_SIZE}, and that M* is the smallest set that is not empty",
)


def _draw_input(G: Graph, rng: Random) -> Input:
    """These values are exact in binary, so no port is failed for a rounding error."""
    return {
        "alpha": rng.choice([0, 0, 0.125, 0.25, 0.5, 0.75, 1]),
        "beta": rng.choice([0.125, 0.125, 0.25, 0.5, 0.75, 1]),
    }


class _Construction:
    """The paper's structures, as far as the port's steps have told them."""

    def __init__(self, G: Graph, steps: Steps, alpha: float, beta: float) -> None:
        self.G, self.steps, self.alpha, self.beta = G, steps, alpha, beta
        self.d, self.m, self.delta = dict(G.degree), m_bound(G), max_degree(G)
        self.c: Coloring = {}
        self.N_c: ColorNeighborhoods = {v: set() for v in G}
        self.K_c, self.K_m = set[int](), set[int]()
        self.last_criterion: int | None = None

    def follow_initial_coloring(self) -> None:
        """Algorithm 2."""
        G, steps, place = self.G, self.steps, "Melo Alg. 2, lines 3-5"
        v_delta, color = steps.take("color", place=place)
        if self.d[v_delta] < self.delta or color != 1:
            vertex = f"vertex {v_delta}, of degree {self.d[v_delta]},"
            cause = f"step {steps.taken} gave {vertex} color {color}"
            allowed = f"color 1 for a vertex of degree {self.delta}"
            raise steps.wrong(f"{cause}; it begins with {allowed}", allowed, place)
        self._color(v_delta, 1)
        Q = [v_delta]
        while Q:
            (v,) = steps.take("expand", f"Q is {in_braces(Q)}", EXPANDED.place)
            self._judge_vertex(EXPANDED, v, Q, "Q")
            upsilon = [w for w in G[v] if w not in self.c]
            while upsilon:
                why = f"the neighbors {in_braces(upsilon)} of {v} have no color"
                u, color = steps.take("color", why, "Melo Alg. 2, line 12")
                self._judge_vertex(COLORED, u, upsilon, f"the uncolored neighbors of {v}")
                self._judge_first_color(v, u, color)
                self._color(u, color)
                Q.append(u)
                upsilon.remove(u)
            Q.remove(v)

    def _color(self, u: Vertex, color: int) -> None:
        self.c[u] = color
        update(self.G, u, color, self.N_c, self.K_c, self.K_m, self.m)

    def _judge_vertex(self, draw: Draw, v: Vertex, candidates: list[Vertex], name: str) -> None:
        RCL = rcl_by_value(candidates, self.d.__getitem__, self.alpha)
        degrees = " ".join(f"{u}:{self.d[u]}" for u in sorted(candidates))
        why = f"α = {self.alpha}, and {name} with their degrees are {degrees}"
        self._judge_candidate(draw, "vertex", v, RCL, why)
        self.steps.tally.choice(draw, v, RCL, {"degree": self.d.get})

    def _judge_candidate(
        self, draw: Draw, noun: str, chosen: int, RCL: Sequence[int], why: str
    ) -> None:
        if chosen not in RCL:
            cause = f"step {self.steps.taken} took {noun} {chosen}, but the RCL is {in_braces(RCL)}"
            raise self.steps.wrong(f"{cause}: {why}", f"a {noun} of {in_braces(RCL)}", draw.place)

    def _judge_first_color(self, v: Vertex, u: Vertex, color: int) -> None:
        N_c, K_prime = self.N_c, range(1, self.delta + 2)
        right = heuristic_color_vertex(self.G, v, u, N_c, K_prime, self.K_m, self.m)
        if color != right:
            cause = (
                f"step {self.steps.taken} gave vertex {u} color {color}, not {right}: "
                f"d({u}) = {self.d[u]}, m(G) = {self.m}, Nc({u}) = {in_braces(N_c[u])}, "
                f"Nc({v}) = {in_braces(N_c[v])}, Km = {in_braces(self.K_m)}"
            )
            raise self.steps.wrong(cause, f"color {u} {right}", "Melo Alg. 3")

    def follow_find_b_coloring(self) -> None:
        """Algorithm 4."""
        steps, c = self.steps, self.c
        while K_b_bar := self._colors_without_b_vertex():
            why = f"the colors {in_braces(K_b_bar)} have no b-vertex"
            (r,) = steps.take("remove", why, "Melo Alg. 4, line 2")
            RCL = rcl_by_rank(sorted(K_b_bar, reverse=True), self.beta)
            self._judge_candidate(REMOVED, "color", r, RCL, f"β = {self.beta}, and {why}")
            steps.tally.choice(REMOVED, r, RCL)
            while U_r := [v for v in c if c[v] == r]:
                self._follow_recoloring(r, U_r)
            self.K_c.remove(r)
            for colors in self.N_c.values():
                colors.discard(r)
        if steps.coming == "remove":
            (r,) = steps.take("remove")
            cause = f"step {steps.taken} removes color {r}, but every color has a b-vertex"
            place = "Melo Alg. 4, lines 9-12; by the errata a removed color also leaves each Nc"
            raise steps.wrong(cause, "no more steps", place)

    def _colors_without_b_vertex(self) -> set[int]:
        c = self.c
        return self.K_c - {c[v] for v in c if self.N_c[v] | {c[v]} == self.K_c}

    def _follow_recoloring(self, r: int, U_r: list[Vertex]) -> None:
        steps, place = self.steps, "Melo Alg. 4, lines 5-6"
        v, color, p = steps.take("recolor", f"{in_braces(U_r)} still have color {r}", place)
        if v not in U_r or p not in (4, 5):
            allowed = f"a vertex of color {r}, that is of {in_braces(U_r)}, by criterion 4 or 5"
            raise steps.wrong(f"step {steps.taken} recolors {v} by criterion {p}", allowed, place)
        steps.tally.add(CRITERION, "p4", p == 4, 0.5)
        if self.last_criterion:
            steps.tally.add(CRITERION, "the same as before", p == self.last_criterion, 0.5)
        self.last_criterion = p
        free = sorted(self.K_c - self.N_c[v] - {r})
        (self._judge_by_p4 if p == 4 else self._judge_by_p5)(v, color, free)
        self.c[v] = color
        for u in self.G[v]:
            self.N_c[u].add(color)

    def _judge_by_p4(self, v: Vertex, color: int, free: list[int]) -> None:
        zeta_v = zeta(self.G, self.N_c, v, free)
        RCL = rcl_by_value(free, zeta_v.__getitem__, self.alpha)
        values = " ".join(f"{r}:{zeta_v[r]}" for r in free)
        why = f"α = {self.alpha}, and the free colors of vertex {v} with their ζ are {values}"
        self._judge_candidate(BY_P4, "color", color, RCL, why)
        self.steps.tally.choice(BY_P4, color, RCL, {"ζ": zeta_v.get})

    def _judge_by_p5(self, v: Vertex, color: int, free: list[int]) -> None:
        """Several neighbors may miss equally few colors, and then M* is the set of any of them."""
        M = [[r for r in free if r not in self.N_c[u]] for u in self.G[v]]
        M = [M_uv for M_uv in M if M_uv] or [free]
        smallest = sorted({tuple(M_uv) for M_uv in M if len(M_uv) == min(map(len, M))})
        lists = {rcl_by_rank(M_star, self.beta) for M_star in smallest}
        RCL = sorted(set[int]().union(*lists))
        why = f"β = {self.beta}, and for vertex {v} M* is {' or '.join(map(in_braces, smallest))}"
        self._judge_candidate(BY_P5, "color", color, RCL, why)
        if len(lists) == 1:
            self.steps.tally.choice(BY_P5, color, RCL)


def _judge(G: Graph, steps: Steps, alpha: float, beta: float) -> Coloring:
    construction = _Construction(G, steps, alpha, beta)
    construction.follow_initial_coloring()
    construction.follow_find_b_coloring()
    return construction.c


RANDOMIZED_CONSTRUCTIVE = Algorithm(
    "Melo Alg. 1",
    ["color v c", "expand v", "remove r", "recolor v c p"],
    _draw_input,
    _judge,
    connected=True,
    cases=500,
    largest=30,
)
