"""The judges of DSatur and the greedy orders. No paper gives a rule for their last ties."""

from collections.abc import Callable, Mapping
from functools import partial
from random import Random
from typing import Any

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, in_braces, no_input, random_k
from grundy_ref.crosscheck.steps.protocol import Input, Step
from grundy_ref.crosscheck.steps.tally import Draw
from grundy_ref.crosscheck.truth import Undecided
from grundy_ref.definitions.first_fit import color_vertex, first_fit

FIRST_VERTEX = Draw("the first vertex, among those of its degree", "Lewis 3, random ties")
MOST_BEGINNINGS = 2000
RANDOM_COLOR = Draw("a color for a vertex that has no free one", "Lewis 3")


def _judge_order(G: Graph, steps: Steps, *, smallest: bool, connected: bool) -> None:
    """The smallest degree counts in the graph H of the vertices not yet taken; the largest in G."""
    H = {v: set(G[v]) for v in G}
    degree: Callable[[Vertex], int] = (lambda v: len(H[v])) if smallest else G.degree
    reached: set[Vertex] = set()
    for position, v in enumerate(steps.order(), 1):
        candidates = [u for u in H if u in reached] if connected and reached else list(H)
        extreme = (min if smallest else max)(map(degree, candidates))
        best = [u for u in candidates if degree(u) == extreme]
        if v not in best:
            where = " among the vertices that are left" if smallest else ""
            cause = f"it has degree {degree(v)}{where}, and vertex {best[0]} has {extreme}"
            if v not in candidates:
                cause = "it has no earlier neighbor"
            raise steps.wrong(f"position {position} has vertex {v}; {cause}", in_braces(best))
        reached |= H[v]
        for u in H.pop(v):
            H[u].remove(v)


def _saturations(G: Graph, c: Coloring) -> dict[Vertex, int]:
    return {v: len({c[u] for u in G[v] if u in c}) for v in G if v not in c}


def _follow_saturation(
    G: Graph, steps: Steps, c: Coloring, candidates: dict[Vertex, int]
) -> Vertex:
    """One step: a candidate of the highest saturation gets its lowest free color."""
    v, color = steps.take("color", f"{in_braces(candidates)} have no color yet")
    best = [u for u in candidates if candidates[u] == max(candidates.values())]
    if v not in best:
        cause = "it has a color" if v in c else "it has no free color, and comes at the end"
        if v in candidates:
            cause = f"it sees {candidates[v]} colors, and {best[0]} sees {candidates[best[0]]}"
        raise steps.wrong(f"step {steps.taken} took vertex {v}; {cause}", in_braces(best))
    c[v] = color_vertex(G, v, c)
    if color != c[v]:
        cause = f"step {steps.taken} gave vertex {v} color {color}; its lowest free one is {c[v]}"
        raise steps.wrong(cause, f"color {v} {c[v]}")
    return v


def _judge_dsatur(G: Graph, steps: Steps) -> None:
    c: Coloring = {}
    while saturation := _saturations(G, c):
        v = _follow_saturation(G, steps, c, saturation)
        tied = [u for u in saturation if saturation[u] == saturation[v]]
        best = [u for u in tied if G.degree(u) == max(map(G.degree, tied))]
        if v not in best:
            cause = f"step {steps.taken} took vertex {v}, of degree {G.degree(v)}; {best[0]} sees "
            cause += f"as many colors, and has degree {G.degree(best[0])}"
            raise steps.wrong(cause, in_braces(best), "Lewis 2, ties go to the largest degree")


def _draw_k(G: Graph, rng: Random) -> Input:
    return {"k": random_k(G, rng)}


def _judge_k_limited_dsatur(G: Graph, steps: Steps, k: int) -> Coloring:
    """Random ties may come before the degree or after it, and from one ranking or from many."""
    c: Coloring = {}
    while free := {v: seen for v, seen in _saturations(G, c).items() if seen < k}:
        v = _follow_saturation(G, steps, c, free)
        if len(c) == 1:
            steps.tally.choice(FIRST_VERTEX, v, [u for u in G if G.degree(u) == G.degree(v)])
    while left := [v for v in G if v not in c]:
        v, color = steps.take("color", f"{in_braces(left)} have no color yet")
        if v not in left or color not in range(1, k + 1):
            allowed = f"one of {in_braces(left)}, with a color from 1 to {k}"
            raise steps.wrong(f"step {steps.taken} gave vertex {v} color {color}", allowed)
        steps.tally.choice(RANDOM_COLOR, color, range(1, k + 1))
        c[v] = color
    return c


def _as_an_order(G: Graph, result: Any) -> list[Step]:
    """The steps of an order, or of a coloring that lists the vertices in one."""
    return [Step("order", tuple(result))]


def _as_dsatur(G: Graph, result: Any) -> list[Step]:
    """The steps of an order or of a coloring, which may list its vertices in any order."""
    if not isinstance(result, Mapping) and sorted(result) == list(G):
        c = first_fit(G, result)
        return [Step("color", pair) for pair in c.items()]
    c = dict(result) if isinstance(result, Mapping) else dict(zip(G, result, strict=False))
    c = {v: color + (0 in c.values()) for v, color in c.items()}
    order = dict.fromkeys([*_longest_dsatur_order(G, c), *c])
    return [Step("color", (v, c[v])) for v in order]


def _longest_dsatur_order(G: Graph, c: Coloring) -> Order:
    """Backtrack over the ties for an order that gives c, and else return the longest beginning."""
    longest: Coloring = {}
    waiting, seen = [longest], set[frozenset[Vertex]]()
    while waiting and len(longest) < len(G) and len(seen) < MOST_BEGINNINGS:
        if frozenset(done := waiting.pop()) not in seen:
            seen.add(frozenset(done))
            longest = max(longest, done, key=len)
            rank = {v: (x, G.degree(v)) for v, x in _saturations(G, done).items()}
            highest = max(rank.values(), default=None)
            tied = [v for v in reversed(c) if v in rank and rank[v] == highest]
            waiting += [done | {v: c[v]} for v in tied if color_vertex(G, v, done) == c[v]]
    if waiting and len(longest) < len(G):
        raise Undecided("there are too many ways to break the ties")
    return list(longest)


def _greedy_order(place: str, *, smallest: bool, connected: bool) -> Algorithm:
    judge = partial(_judge_order, smallest=smallest, connected=connected)
    return Algorithm(place, ["order ..."], no_input, judge, connected, steps_of=_as_an_order)


DSATUR = Algorithm("Lewis 2", ["color v c"], no_input, _judge_dsatur, steps_of=_as_dsatur)
K_LIMITED_DSATUR = Algorithm("Lewis 3", ["color v c"], _draw_k, _judge_k_limited_dsatur)
SMALLEST_DEGREE_FIRST = _greedy_order(
    "Carvalho Alg. 4, unconnected", smallest=True, connected=False
)
MAXIMUM_DEGREE_FIRST = _greedy_order("Carvalho 5.2, unconnected", smallest=False, connected=False)
CONNECTED_SMALLEST_DEGREE_FIRST = _greedy_order(
    "Carvalho Alg. 4, lines 4 and 9", smallest=True, connected=True
)
CONNECTED_MAXIMUM_DEGREE_FIRST = _greedy_order("Carvalho 5.2", smallest=False, connected=True)
