"""Many colors by beam search, one class per level. Classes are listed from the lowest color."""

import math
from collections.abc import Generator
from operator import itemgetter
from random import Random
from typing import TypeAlias

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph, Classes

Beam: TypeAlias = Generator[int, None, Classes]

UPWARD_TRIES = 50  # classes built for each place in the beam
DOWNWARD_TRIES = 8
POWER = 3  # of the degrees that rank a remainder
SOFTNESS = 4  # degrees within about this of the least count almost as the least does
NEEDY_PRICE = 0.3  # of a vertex with few neighbors left
MOST_SHORTFALL = 20  # the cap on the exponent in that price
NOISE = 0.2  # in the choice of a vertex for a dominating set, after the first


def upward_beam(graph: BitGraph, width: int, rng: Random) -> Beam:
    """Remove small maximal independent sets, and keep the remainders with the highest degrees."""
    adjacent = graph.adjacent
    beam: list[tuple[float, int, Classes]] = [(0, graph.everything, [])]
    while True:
        following: dict[int, tuple[float, int, Classes]] = {}
        for _, rest, classes in beam:
            price = {v: ((adjacent[v] & rest).bit_count() + 1) ** 2 for v in members(rest)}
            tries = min(len(price), UPWARD_TRIES * width // len(beam))
            for first in rng.sample(list(price), tries):
                chosen = _cheap_class(graph, price, rest, first)
                left = rest ^ chosen
                if left and left not in following:
                    degrees = [(adjacent[v] & left).bit_count() for v in price if left >> v & 1]
                    following[left] = sum([d**POWER for d in degrees]), left, [*classes, chosen]
                yield 10 + len(price) * (3 + chosen.bit_count() // 2) // 8
        if not following:
            _, rest, classes = beam[0]
            return [*classes, rest]
        beam = sorted(following.values(), key=itemgetter(0), reverse=True)[:width]


def _cheap_class(graph: BitGraph, price: dict[int, int], rest: int, v: int) -> int:
    """From v on, add the one that dominates the most for its price."""
    closed = graph.closed
    chosen, free, vertices = 0, rest, list(price)
    while free := free & ~closed[v]:
        chosen |= 1 << v
        vertices = [u for u in vertices if free >> u & 1]
        gains = [(closed[u] & free).bit_count() / price[u] for u in vertices]
        v = vertices[gains.index(max(gains))]
    return chosen | 1 << v


def _soft_minimum(values: list[int]) -> float:
    """About the least value, and lower the more values are near it."""
    least = min(values)
    nearness = math.fsum([math.exp((least - x) / SOFTNESS) for x in values])
    return least - SOFTNESS * math.log(nearness)


def downward_beam(graph: BitGraph, width: int, rng: Random) -> Beam:
    """Put small dominating sets under a witness W, and keep the W with the most neighbors left.

    The graph's vertices must be sorted by rising degree. Some of them stay without a class.
    W begins as a vertex of high degree.
    """
    adjacent = graph.adjacent
    beam = [(0.0, 1 << v, [1 << v]) for v in range(graph.n)[-width:]]
    while True:
        following: dict[int, tuple[float, int, Classes]] = {}
        for _, W, classes in beam:
            outside = graph.everything ^ W
            left = {w: (adjacent[w] & outside).bit_count() for w in members(W)}
            neediest = sorted(left, key=left.__getitem__)
            price = _prices_under(graph, left, outside)
            yield 10 + graph.n
            for _ in range(DOWNWARD_TRIES * width // len(beam)):
                first = neediest[int(rng.random() ** 2 * len(neediest))]
                chosen = _cheap_dominating_set(graph, price, W, first, rng)
                grown = W | chosen
                if chosen and grown not in following:
                    degrees = [(adjacent[w] & ~grown).bit_count() for w in members(grown)]
                    promise = _soft_minimum(degrees) - len(degrees) / 2
                    following[grown] = promise, grown, [chosen, *classes]
                yield 10 + len(left) + left[neediest[-1]]
        if not following:
            return beam[0][2]
        beam = sorted(following.values(), key=itemgetter(0), reverse=True)[:width]


def _prices_under(graph: BitGraph, left: dict[int, int], outside: int) -> dict[int, float]:
    """A vertex is dear if W's neediest vertices lose it, or if it would be needy itself."""
    least = min(left.values())
    layers = [sum(1 << w for w, d in left.items() if d <= least + j * SOFTNESS) for j in range(3)]
    price = {}
    for v in members(outside):
        row = graph.adjacent[v]
        shortfall = min(MOST_SHORTFALL, (least - (row & outside).bit_count()) / SOFTNESS)
        lost = math.fsum([(row & layer).bit_count() / layer.bit_count() for layer in layers])
        price[v] = 1 + lost + NEEDY_PRICE * math.exp(shortfall)
    return price


def _cheap_dominating_set(
    graph: BitGraph, price: dict[int, float], W: int, first: int, rng: Random
) -> int:
    """An independent set that dominates W, begun at a neighbor of `first`; 0 on a dead end."""
    adjacent = graph.adjacent
    chosen, undominated, allowed = 0, W, graph.everything ^ W
    options, noise = adjacent[first] & allowed, 1.0
    while options:
        gains = {
            u: (adjacent[u] & undominated).bit_count() / price[u] * (1 + noise * rng.random())
            for u in members(options)
        }
        v = max(gains, key=gains.__getitem__)
        chosen |= 1 << v
        allowed &= ~graph.closed[v]
        undominated &= ~adjacent[v]
        if not undominated:
            return chosen
        options = min([adjacent[w] & allowed for w in members(undominated)], key=int.bit_count)
        noise = NOISE
    return 0
