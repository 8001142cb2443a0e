"""Many colors without three independent vertices: a small maximal matching of the complement T."""

from collections.abc import Generator
from math import log
from random import Random

from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.grundy.beams import Classes

TEMPERATURE = 0.11
ROUND = 50  # moves


def fewer_pairs(
    graph: BitGraph, start: Classes, k: int, rng: Random, moves: int
) -> Generator[int, None, Classes]:
    """A Grundy coloring with k colors, or no classes.

    It keeps n - k pairs of `start`, and anneals until no edge of T joins two single vertices.
    """
    apart, draw, n = graph.apart, rng.random, graph.n
    partners = list(map(members, apart))
    pairs = [members(own) for own in start if own & own - 1]
    mate = {
        a: b
        for u, v in rng.sample(pairs, min(len(pairs), max(0, n - k)))
        for a, b in ((u, v), (v, u))
    }
    singles = [v for v in range(n) if v not in mate and partners[v]]
    U = sum(1 << v for v in singles)
    cost = sum((apart[v] & U).bit_count() for v in singles) // 2
    for _ in range(moves // ROUND):
        if not cost:
            pairs_found = [1 << u | 1 << v for u, v in mate.items() if u < v]
            return pairs_found + [1 << v for v in range(n) if v not in mate]
        yield 2 * ROUND
        for _ in range(ROUND):
            # a pairs with b. Then the mate of b is single, or some other pair if b was.
            a = singles[int(draw() * len(singles))]
            b = partners[a][int(draw() * len(partners[a]))]
            new: tuple[int, ...]
            old: tuple[int, ...]
            if b in mate:
                rest, new, old = U ^ 1 << a, (mate[b],), (a,)
            elif (c := int(draw() * n)) in mate:
                rest, new, old = U ^ 1 << a ^ 1 << b, (c, mate[c]), (a, b)
            else:
                continue
            change = 0
            for u, v in zip(new, old, strict=True):
                change += (apart[u] & rest).bit_count() - (apart[v] & rest).bit_count()
            if change <= 0 or change <= -TEMPERATURE * log(1 - draw()):
                for u, v in zip(new, old, strict=True):
                    singles[singles.index(v)] = u
                    rest |= 1 << u
                    del mate[u]
                mate[a], mate[b], U, cost = b, a, rest, cost + change
                if not cost:
                    break
    return []
