"""Lewis's (2015) hybrid algorithm with a fault in its main loop, to try the check of a run on.

    grundy-ref crosscheck -p hea -- python examples/crosscheck/faulty_hea.py {} {input}

It needs nothing but Python. With --mended after the two files, the marked line is the paper's.
"""

import math
import sys
from random import Random

Coloring = dict[int, int]


def read_lines(path: str) -> list[list[str]]:
    with open(path) as lines:
        return [line.split() for line in lines]


given = {name: int(number) for name, number in read_lines(sys.argv[2])}
graph, rng = read_lines(sys.argv[1]), Random(given["seed"])
vertices = range(1, next(int(line[2]) for line in graph if line[0] == "p") + 1)
edges = [(int(line[1]), int(line[2])) for line in graph if line[0] == "e"]
neighbors = {v: [a + b - v for a, b in edges if v in (a, b)] for v in vertices}
colors = range(1, given["k"] + 1)


def cost(c: Coloring) -> int:
    return sum(c[u] == c[v] for u, v in edges)


def printed(c: Coloring) -> Coloring:
    print("colors", *(c.get(v, 0) for v in vertices))
    return c


def k_limited_dsatur() -> Coloring:
    c: Coloring = {}
    while len(c) < len(vertices):
        seen = {v: {c[u] for u in neighbors[v] if u in c} for v in vertices if v not in c}
        free = [v for v in seen if len(seen[v]) < len(colors)]
        v = max(free or seen, key=lambda v: (len(seen[v]), rng.random()))
        c[v] = min(set(colors) - seen[v]) if free else rng.choice(colors)
        print("color", v, c[v])
    return c


def tabucol(start: Coloring) -> Coloring:
    c, best, tabu_until = dict(start), start, {}
    for step in range(1, given["moves"] + 1):
        clashing = [v for v in vertices if any(c[u] == c[v] for u in neighbors[v])]
        if not clashing:
            break
        after = {(v, j): cost(c | {v: j}) for v in clashing for j in colors if j != c[v]}
        least = cost(best)
        allowed = [x for x in after if tabu_until.get(x, 0) < step or after[x] < least] or after
        v, j = min(allowed, key=lambda move: (after[move], rng.random()))
        tenure = math.ceil(6 * after[v, j] / 10) + rng.randrange(10)
        tabu_until[v, c[v]], c[v] = step + tenure, j
        print("move", v, j, tenure)
        best = dict(c) if after[v, j] < least else best
    return printed(best)


def gpx(one: Coloring, two: Coloring) -> Coloring:
    child: Coloring = {}

    def largest_class(parent: Coloring) -> list[int]:
        return max(
            ([v for v in parent if parent[v] == j and v not in child] for j in colors), key=len
        )

    parents = sorted([one, two], key=lambda parent: -len(largest_class(parent)))
    for i in colors:
        child |= dict.fromkeys(largest_class(parents[(i - 1) % 2]), i)
    return printed(child)


def hybrid_algorithm() -> None:
    P = []
    for _ in range(given["population"]):
        P.append(tabucol(k_limited_dsatur()))
        if cost(P[-1]) == 0:
            return
    for _ in range(given["iterations"]):
        a, b = rng.sample(range(len(P)), 2)
        print("parents", a + 1, b + 1)
        partial = gpx(P[a], P[b])
        child = printed({v: partial.get(v) or rng.choice(colors) for v in vertices})
        improved = tabucol(child)
        if cost(improved) == 0:
            return
        weaker = max(a, b, key=lambda i: cost(P[i]))
        print("replace", weaker + 1)
        P[weaker] = improved if "--mended" in sys.argv else child  # the fault


hybrid_algorithm()
