"""A Grundy solver with a planted fault, to try the cross-check on. It reads DIMACS text.

    grundy-ref crosscheck -p grundy -- python examples/faulty_solver.py {}
    grundy-ref crosscheck -p grundy -- python examples/faulty_solver.py --fixed {}

It follows Γ(G) = 1 + max Γ(G - I) over the maximal independent sets I. The fault is a plausible
shortcut: it tries only the smallest of these sets, since they leave the most vertices.
"""

import sys
from functools import cache


def read(path: str) -> dict[int, set[int]]:
    neighbors: dict[int, set[int]] = {}
    with open(path) as lines:
        for kind, *fields in map(str.split, lines):
            if kind == "p":
                neighbors = {v: set() for v in range(1, int(fields[1]) + 1)}
            elif kind == "e":
                u, v = map(int, fields)
                neighbors[u].add(v)
                neighbors[v].add(u)
    return neighbors


@cache
def maximal_independent_sets(vertices: frozenset) -> set[frozenset]:
    if not vertices:
        return {frozenset()}
    return {
        rest | {v} for v in vertices for rest in maximal_independent_sets(vertices - N[v] - {v})
    }


@cache
def grundy(vertices: frozenset) -> int:
    if not vertices:
        return 0
    classes = maximal_independent_sets(vertices)
    if "--fixed" not in sys.argv:
        classes = {one for one in classes if len(one) == min(map(len, classes))}  # the fault
    return 1 + max(grundy(vertices - one) for one in classes)


N = read(sys.argv[-1])
print(grundy(frozenset(N)))
