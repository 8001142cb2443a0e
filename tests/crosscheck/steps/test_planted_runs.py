"""A fault in the wiring of a whole run is found and named, though each part is faithful."""

import re
from functools import partial
from random import Random

import networkx as nx
import ports
import pytest

from grundy_ref import first_fit
from grundy_ref.chromatic.dsatur import dsatur, dsatur_order
from grundy_ref.crosscheck import check_function
from grundy_ref.grundy.greedy import smallest_degree_first


def numbers(step):
    return list(step[1] if isinstance(step[1], list) else step[1:])


def hea(G, k, population, moves, iterations, seed, how=""):
    rng, steps, P, costs = Random(seed), [], [], []

    def improved(c):
        own_seed = seed if how == "TabuCol seeded anew" else rng.getrandbits(32)
        steps.extend(ports.tabucol(G, k, c, moves, own_seed))
        best = numbers(steps[-1])
        return best, sum(best[u] == best[v] for u, v in G.edges)

    while len(P) < population and all(costs):
        c = {}
        while len(c) < len(G):
            seen = {v: {c[u] for u in G[v] if u in c} for v in G if v not in c}
            v = max(seen, key=lambda v: (len(seen[v]) < k, len(seen[v]), rng.random()))
            c[v] = min({*range(1, k + 1)} - seen[v] or [rng.randint(1, k)])
            steps.append(("color", v, c[v]))
        best, cost = improved([c[v] for v in G])
        P.append(best)
        costs.append(cost)
    for _ in range(iterations - (how == "ends early") if all(costs) else 0):
        if how == "seeded anew":
            rng.seed(seed)
        a, b = rng.sample(range(population), 2)
        if how == "the best is a parent":
            a, b = sorted(range(population), key=costs.__getitem__)[:2]
        steps.append(("parents", a + 1, b + 1))
        steps.extend(ports.gpx(G, k, P[a], P[a if how == "one parent twice" else b]))
        child = [color or rng.randint(1, k) for color in numbers(steps[-1])]
        steps.append(("colors", child))
        best, cost = improved(child)
        if not cost:
            break
        i = (min if how == "the better is replaced" else max)(a, b, key=costs.__getitem__)
        steps.append(("replace", i + 1))
        P[i] = {"not stored": P[i], "stored too early": child}.get(how, best)
        costs[i] = costs[i] if how == "stale costs" else cost
    return steps


def msbcol(G, alpha, beta, starts, seed, how=""):
    rng, steps, made = Random(seed), [], []
    for i in range(1, starts + (how != "ends early")):
        own = list(
            ports.randomized_constructive(
                G, alpha, beta, seed if how == "seeded anew" else rng.getrandbits(32)
            )
        )
        if how == "colors left over" and made:  # a vertex that has a color already gets none
            own = [step for step in own if step[0] != "color" or step == own[0]]
        steps += [("start", i), *own]
        made.append({step[1]: step[2] for step in own if step[0].endswith("color")})
    best = max(made, key=lambda c: len(set(c.values())))
    return [*steps, ("colors", made[-1] if how == "the last result" else best)]


def brkga_ls(G, population, p_e, p_m, rho_e, generations, b, g_lim, seed, how=""):
    rng, steps, x = Random(seed), [], {}

    def order(i):
        return sorted(G, key=lambda v: -x[i][v])

    def ranked(P):
        return sorted(P, key=lambda i: (-fitness(i), rng.random()))

    def fitness(i):
        return max(first_fit(G, order(i)).values())

    def born(*step, keys=None):
        x[len(x) + 1] = keys or [rng.randrange(10**6) for _ in G]
        steps.append((*step, x[len(x)]))
        return len(x)

    elite = round(p_e * population)
    P = ranked([born("mutant") for _ in range(population)])
    best, idle = fitness(P[0]), 0
    for _ in range(generations):
        steps += [("elite", i) for i in P[:elite]]
        new = [born("mutant") for _ in range(round(p_m * population))]
        while elite + len(new) < population:
            one, other = rng.choice(P[:elite]), rng.choice(P[elite:])
            keys = [x[one if rng.random() < rho_e else other][v] for v in G]
            new.append(born("offspring", one, other, keys=keys))
        P, idle = ranked(P[:elite] + new), idle + 1
        if fitness(P[0]) > best:
            new = []
            for i in [P[0], *rng.sample(P[1:elite], b - 1)]:
                steps += [("improve", i), *ports.local_search(G, order(i), connected=False)]
                S = order(i) if how == "the search is not stored" else numbers(steps[-1])
                new.append(born("encoded", keys=[900_000 - 1000 * S.index(v) for v in G]))
            gone = P[:b] if how == "the best are replaced" else P[-b:]
            steps += [("replace", i) for i in gone]
            P = ranked([i for i in P if i not in gone] + new)
            best, idle = fitness(P[0]), idle if how == "the count is not reset" else 0
        elif idle == g_lim:
            steps.append(("reset", P[0]))
            kept = P[-1] if how == "the reset loses the best" else P[0]
            P, idle = ranked([kept, *(born("mutant") for _ in P[1:])]), 0
    return [*steps, ("colors", first_fit(G, order(P[-(how == "the last result")])))]


PORTS = {"hea": hea, "msbcol": msbcol, "brkga-ls": brkga_ls}
FAULTS = {
    "hea": {
        "not stored": r"iteration \d: GPX does not fit parents \d and \d; .*is the offspring of",
        "stored too early": "would fit if parent . were the offspring of iteration . before its",
        "one parent twice": "iteration .: GPX does not fit",
        "stale costs": "the offspring replaces the weaker",
        "the better is replaced": "the offspring replaces the weaker",
        "the best is a parent": "the pair of parents",
        "seeded anew": "seeded anew",
        "TabuCol seeded anew": "seeded anew",
        "ends early": "the steps end, but `parents a b` is due",
    },
    "msbcol": {
        "seeded anew": "seeded anew",
        "colors left over": "start 2: Algorithm 1",
        "the last result": "the first of the best is start",
        "ends early": "`start i` is due",
    },
    "brkga-ls": {
        "the reset loses the best": "generation .: .*(not in the population|fitness|the parents)",
        "the search is not stored": "do not decode to the order",
        "the best are replaced": "the worst have",
        "the count is not reset": "generation .: .* is due|another step",
        "the last result": "the result is not the coloring",
    },
}


@pytest.mark.parametrize(("subject", "how"), [(s, how) for s in FAULTS for how in FAULTS[s]])
def test_a_planted_fault_is_named(subject, how):
    report = check_function(partial(PORTS[subject], how=how), subject, shrink_time=0)
    assert re.search(FAULTS[subject][how], report.counterexample.message), report


@pytest.mark.parametrize(
    ("subject", "reading"),
    [("hea", "after the move"), ("msbcol", "goes on at m(G)"), ("brkga-ls", "only if it beats")],
)
def test_a_faithful_port_passes_and_its_reading_is_named(subject, reading):
    report = check_function(PORTS[subject], subject, random_cases=50, max_vertices=14)
    assert report.passed and reading in str(report), report


@pytest.mark.parametrize(
    ("function", "subject", "passes"),
    [
        (dsatur, "dsatur", True),
        (dsatur_order, "dsatur", True),
        (lambda G: [c for _, c in sorted(nx.greedy_color(G, "DSATUR").items())], "dsatur", True),
        (nx.greedy_color, "dsatur", False),
        (smallest_degree_first, "smallest-degree-first", True),
        (nx.greedy_color, "maximum-degree-first", True),
        (lambda G: list(G), "maximum-degree-first", False),
    ],
)
def test_a_coloring_or_an_order_needs_no_adapter(function, subject, passes):
    report = check_function(function, subject, random_cases=40, max_vertices=16, shrink_time=0)
    assert report.passed == passes and (passes or report.counterexample.kind == "wrong"), report


def test_a_kempe_chain_that_is_cut_short_is_named(monkeypatch):
    from test_our_own_steps import PAPER_CODE

    def cut_short(G, **input):
        with monkeypatch.context() as patched:
            patched.setattr("grundy_ref.chromatic.kempe.kempe_chain", lambda G, c, v, i: [v])
            return list(PAPER_CODE["kempe"](G, **input))

    message = check_function(cut_short, "kempe", shrink_time=0).counterexample.message
    assert re.search(r"cut short\? Two colors swap on all of \{\d+, .*\} at step", message)
