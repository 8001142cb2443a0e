"""PartialCol (Blöchliger and Zufferey 2008): tabu search over proper colorings of some vertices."""

from collections import defaultdict
from collections.abc import Generator
from random import Random

from grundy_ref.fast.masks import Planes, decrement, increment, members, smallest
from grundy_ref.search.engine.bit_graph import BitGraph

WINDOW, STUCK = 1500, 8  # if so many moves meet so few different costs, the tenure grows


def partial_col(
    graph: BitGraph, start: list[int], moves: int, rng: Random
) -> Generator[int, None, list[int]]:
    """These classes, changed until they hold all vertices or the moves are used up.

    A move gives an uncolored vertex a color, and takes it from as few of its neighbors as can be.
    """
    adjacent, classes, draw = graph.adjacent, start[:], rng.random
    counts: list[Planes] = [[] for _ in classes]  # each vertex's neighbors in a class
    for planes, own in zip(counts, classes, strict=True):
        for v in members(own):
            increment(planes, adjacent[v])
    uncolored = graph.everything - sum(classes)
    allowed = [graph.everything] * len(classes)
    expiring: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    tenure, costs = 0, set()
    for move in range(moves):
        if not uncolored:
            break
        for color, vertices in expiring.pop(move, ()):
            allowed[color] |= vertices
        fewest = graph.n
        best: list[tuple[int, int]] = []
        for color, planes in enumerate(counts):
            if candidates := uncolored & allowed[color]:
                count, vertices = smallest(planes, candidates)
                if count < fewest:
                    fewest, best = count, []
                if count == fewest:
                    best.append((color, vertices))
        yield 8 + len(classes)
        if not best:
            continue
        color, vertices = best[int(draw() * len(best))]
        v = rng.choice(members(vertices))
        evicted = classes[color] & adjacent[v]
        classes[color] ^= evicted | 1 << v
        uncolored ^= evicted | 1 << v
        increment(counts[color], adjacent[v])
        for u in members(evicted):
            decrement(counts[color], adjacent[u])
        allowed[color] &= ~evicted
        costs.add(cost := uncolored.bit_count())
        expiring[move + 1 + int(0.6 * cost + 10 * draw()) + tenure].append((color, evicted))
        if move % WINDOW == 0:
            tenure = tenure + rng.randint(5, 30) if len(costs) <= STUCK else tenure * 3 // 4
            costs.clear()
    return classes
