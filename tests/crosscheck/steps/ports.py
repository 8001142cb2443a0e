"""Ports written from the papers, with none of the package's code.

`how` names a planted fault or another faithful reading; without it a port is plainly faithful.
"""

import math
from collections import Counter
from itertools import permutations
from random import Random


def tabucol(G, k, colors, moves, seed, how=""):
    rng, c, tabu = Random(seed), list(colors), {}
    N = [list(G[v]) for v in G]
    cost = lowest = sum(c[u] == c[v] for u, v in G.edges)
    best = c[:]
    for step in range(1, moves + (how != "a move too few")):
        if not cost:
            break
        limit = {"no aspiration": -1, "loose aspiration": lowest + 1}.get(how, lowest)
        limit = cost if how == "aspiration by the current cost" else limit
        after = {}
        for v in reversed(range(len(G))) if "backward" in how else range(len(G)):
            seen = Counter(c[u] for u in N[v])
            if seen[c[v]] or how == "any vertex moves":
                after |= {(v, j): cost + seen[j] - seen[c[v]] for j in range(1, k + 1) if j != c[v]}
        allowed = [move for move in after if tabu.get(move, 0) < step or after[move] < limit]
        ties = [move for move in allowed if after[move] == min(map(after.get, allowed))]
        v, j = rng.choice(ties or list(after))
        if ties and "first tie" in how:
            v, j = ties[0]
        for move in ties if how == "a coin for each tie" else ():
            v, j = move if move == ties[0] or rng.random() < 0.5 else (v, j)
        f2 = cost if "cost before" in how else after[v, j]
        rounding = math.floor if "floor" in how else round if "round" in how else math.ceil
        t = rounding(0.6 * f2) + rng.randrange(9 if "0 to 8" in how else 10)
        t += how == "floor plus one"
        until = step + t + {"a step short": -1, "a step long": 1}.get(how, 0)
        tabu[v, c[v]] = max(until, tabu.get((v, c[v]), 0)) if how == "a tabu list" else until
        c[v], cost = j, after[v, j]
        yield "move", v, j, t
        if cost < lowest or (cost == lowest and how == "the latest of the best"):
            best, lowest = c[:], cost
    yield "colors", c if how == "last coloring" else best


def first_fit(G, order):
    c = {}
    for v in order:
        c[v] = min(set(range(1, len(c) + 2)) - {c.get(u) for u in G[v]})
    return c


def local_search(G, order, connected, how=""):
    N, n = {v: set(G[v]) for v in G}, len(G)

    def skips(v, u):
        here, there = order.index(v), order.index(u)
        return {
            "never left": there < here,
            "never right": there > here,
            "the first stays": here == 0,
            "the last stays": here == n - 1,
            "never to the front": there == 0,
            "never to the end": there == n - 1,
            "no swap": abs(here - there) == 1,
            "vertex n stays": v == n - 1,
        }.get(how)

    def better_orders():
        value = max(first_fit(N, order).values())
        for v in sorted(G, reverse=how == "backward"):
            for u in G if how == "any position" else N[v]:
                S = [w for w in order if w != v]
                S.insert(order.index(u), v)
                broken = connected and any(N[w].isdisjoint(S[:i]) for i, w in enumerate(S) if i)
                if (how == "breaks" or not broken) and not skips(v, u):
                    yield from [S] * (max(first_fit(N, S).values()) > value)

    yield "order", *order
    while order := next(better_orders(), None):
        yield "order", *order
        if how == "one move":
            return


def randomized_constructive(G, alpha, beta, seed, how=""):
    rng, d, c = Random(seed), dict(G.degree), {}
    m = max(i for i, x in enumerate(sorted(d.values(), reverse=True), 1) if x >= i - 1)
    scan = sorted(G, reverse=how == "backward")

    def seen(v):
        return {c[u] for u in G[v] if u in c}

    def by_value(candidates, p, what):
        top, bottom = max(map(p, candidates)), min(map(p, candidates))
        a = {f"{what} ignores α": 0, f"{what} takes all": 1}.get(how, alpha)
        RCL = [x for x in candidates if p(x) >= top - a * (top - bottom)]
        return RCL[0] if how == "first candidate" else rng.choice(RCL)

    def by_rank(ranked):
        size = math.ceil(beta * len(ranked)) + (how == "RCL too long")
        return rng.choice(ranked[: max(1, int(beta * len(ranked))) if how == "floor" else size])

    Q = [max(scan, key=d.get)]
    c[Q[0]] = 1
    yield "color", Q[0], 1
    while Q:
        Q.remove(v := by_value(Q, d.get, "p1"))
        yield "expand", v
        while waiting := [u for u in scan if u in G[v] and u not in c]:
            Q.append(u := by_value(waiting, d.get, "p2"))
            free = set(range(1, max(d.values()) + 2)) - seen(u)
            K_m = {c[w] for w in c if d[w] >= m - 1} if d[u] >= m - 1 and how != "no Km" else set()
            c[u] = min(free - seen(v) - K_m or free - seen(v) or free)
            yield "color", u, c[u]
    K = set(c.values())
    while lacking := K - {c[v] for v in G if seen(v) | {c[v]} == K}:
        K.remove(r := by_rank(sorted(lacking, reverse=how != "lowest color")))
        yield "remove", r
        coin = rng.random()
        for v in [v for v in scan if c[v] == r]:
            free, sees = sorted(K - seen(v)), [seen(u) for u in scan if u in G[v]]
            coin = coin if how == "one coin for a color" else rng.random()
            if p4 := coin < (0.6 if how == "unfair coin" else 0.5):
                zeta = {j: sum(j not in colors for colors in sees) for j in free}
                c[v] = by_value(free, zeta.get, "p4")
            else:
                M = filter(None, ([j for j in free if j not in colors] for colors in sees))
                c[v] = by_rank(min(M, key=len, default=free))
            yield "recolor", v, c[v], 4 if p4 else 5


def multix(G, k, parents, how=""):
    child, rests = [0] * len(G), {}
    for i in range(1, k + 1):
        counted = [v for v in G if not child[v] or how == "stale sizes"]
        sizes = {
            (p, j): sum(parent[v] == j for v in counted)
            for p, parent in enumerate(parents)
            for j in range(1, k + 1)
            if rests.get(p, 0) < i and (how != "parent 1 begins" or i > 1 or p == 0)
        }
        p, j = max(sorted(sizes, reverse=how == "last tie"), key=sizes.get)
        rests[p] = i + {"no turns": 0, "rests once": 1}.get(how, len(parents) // 2)
        child = [x or i * (own == j) for x, own in zip(child, parents[p], strict=True)]
    return [("colors", *child)]


def gpx(G, k, parent1, parent2, how=""):
    return multix(G, k, [parent1, parent2], how)


def karger(G, seed, how=""):
    rng, owner = Random(seed), list(G)
    shuffled = rng.sample(list(G.edges), G.number_of_edges())
    for _ in range(len(G) - 2 - (how == "stops early")):
        edges = [(u, v) for u, v in shuffled if owner[u] != owner[v]]
        if how == "parallel edges once":
            edges = list({tuple(sorted((owner[u], owner[v]))) for u, v in edges})
        if how == "a vertex first":
            start = rng.choice(sorted(set(owner)))
            edges = [(u, v) for u, v in edges if start in (owner[u], owner[v])]
        u, v = edges[0] if how == "shuffled once" else rng.choice(edges)
        yield "contract", v, u
        owner = [owner[u] if x == owner[v] else x for x in owner]


def generation(G, p_e, p_m, rho_e, chromosomes, seed, how=""):
    rng, p = Random(seed), len(chromosomes)
    value = [max(first_fit(G, sorted(G, key=lambda v: -x[v])).values()) for x in chromosomes]
    ranked = sorted(range(p), key=value.__getitem__, reverse=how != "fewest colors")
    elite, others = ranked[: int(p_e * p)], ranked[int(p_e * p) :]
    yield from (("elite", i + 1) for i in elite)
    for _ in range(int(p_m * p)):
        yield "mutant", [rng.randrange(900_000 if how == "low keys" else 10**6) for _ in G]
    for _ in range(p - len(elite) - int(p_m * p)):
        a = elite[0] if how == "always the best" else rng.choice(elite)
        b = rng.choice(ranked if how == "any second parent" else others)
        coins = [rng.random() < (0.5 if how == "no bias" else rho_e) for _ in G]
        coins = coins[:1] * len(G) if how == "one coin" else coins
        yield (
            "offspring",
            a + 1,
            b + 1,
            [int(1e6 * chromosomes[a if coins[v] else b][v]) for v in G],
        )


def dsatur(G, how=""):
    c = {}
    while left := [v for v in sorted(G, reverse=True) if v not in c]:
        count = len if how == "counts neighbors" else lambda colors: len(set(colors))
        degree = {v: 0 if how == "no degrees" else len(G[v]) for v in G}
        v = max(left, key=lambda v: (count([c[u] for u in G[v] if u in c]), degree[v]))
        c = first_fit(G, [*c, v])
        yield "color", v, c[v]


def smallest_degree_first(G, how=""):
    order = []
    while left := [v for v in sorted(G, reverse=True) if v not in order]:
        reached = [v for v in left if set(G[v]) & set(order) and how != "unconnected"]
        counted = set(G if how == "degrees in G" else left)
        order.append(min(reached or left, key=lambda v: len(counted & set(G[v]))))
    return "order", order


def clashes(G, c, within=None):
    return sum(c[u] == c[v] for u, v in G.edges if within is None or (within[u] and within[v]))


def selection(G, side, individuals, draws, seed, how=""):
    rng, fitness = Random(seed), []
    for own in (1, 1) if how == "both on A" else (1, 2):
        inside = [x == own for x in side]
        edges = clashes(G, [0] * len(G), inside)
        values = [1 - clashes(G, c, inside) / max(1, edges) for c in individuals]
        values = [x > 0 if how == "uniform" else x for x in values]
        fitness.append(values if any(values) else [1] * len(values))
    for _ in range(draws):
        yield "select", *(rng.choices(range(1, len(x) + 1), x)[0] for x in fitness)


def harmonize(G, k, side, colors, draws, seed, how=""):
    rng, best = Random(seed), {}
    for own in 1, 2:
        names = list(permutations(range(1, k + 1)))[: 2 if how == "few permutations" else None]
        renamed = (
            [new[c - 1] if side[v] == own else c for v, c in enumerate(colors)] for new in names
        )
        best[own] = min(renamed, key=lambda c: clashes(G, c))
    for _ in range(draws):
        own = 1 if how == "always A" else rng.choice([1, 2])
        yield from [("side", own), ("colors", best[own])]


def mutation(G, k, colors, draws, seed, how=""):
    rng = Random(seed)
    for _ in range(draws):
        genes = [v for v in G if rng.random() < 1 / len(G)]
        genes = [rng.randrange(len(G))] if how == "exactly one gene" else genes
        shift = {v: rng.randrange(0 if how == "may keep its color" else 1, k) for v in genes}
        yield "colors", [(c - 1 + shift.get(v, 0)) % k + 1 for v, c in enumerate(colors)]


def sdp_replacement(G, parent1, parent2, child1, child2, draws, seed, how=""):
    rng = Random(seed)
    for _ in range(draws):
        ties = [1, 2] if how == "first tie" else rng.sample([1, 2], 2)
        parent = max(ties, key=lambda i: clashes(G, [parent1, parent2][i - 1]))
        pick = max if how == "worse child" else min
        yield "replace", parent, pick([2, 1], key=lambda i: clashes(G, [child1, child2][i - 1]))


def hea_replacement(G, individuals, draws, seed, how=""):
    rng, cost = Random(seed), {i: clashes(G, c) for i, c in enumerate(individuals, 1)}
    for _ in range(draws):
        parents = rng.sample(list(cost)[: -1 if how == "never the last" else None], 2)
        yield "parents", parents
        yield "replace", max(cost if how == "worst of all" else parents, key=cost.get)


def n_point(G, k, parent1, parent2, seed, how=""):
    rng = Random(seed)
    names = list(permutations(range(1, k + 1)))[: 1 if how == "no relabelling" else None]
    common = Counter(zip(parent1, parent2, strict=True))
    new = max(names, key=lambda new: sum(common[i, j] for j, i in enumerate(new, 1)))
    parent2 = [new[c - 1] for c in parent2]
    yield "relabelled", parent2
    p = 0.6 if how == "unfair coin" else 0.5
    yield "colors", [parent1[v] if rng.random() < p else parent2[v] for v in G]
