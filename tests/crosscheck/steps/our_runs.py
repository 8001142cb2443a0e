"""The whole algorithms of the package as ports. Their steps are traced or spied."""

import inspect
from random import Random
from unittest.mock import patch

from grundy_ref import Run, tracing
from grundy_ref.b_coloring.multistart import multistart_b_col
from grundy_ref.chromatic import sdp_gc as sdp
from grundy_ref.chromatic.evolution import hybrid_algorithm
from grundy_ref.chromatic.sdp_operators import PLAIN
from grundy_ref.grundy import brkga as framework
from grundy_ref.grundy import population as individuals


class Sampling(Random):
    """Keeps its last sample."""

    def sample(self, *arguments):
        self.last = super().sample(*arguments)
        return self.last


def hea(G, k, population, moves, iterations, seed, tabucol, crossover="gpx"):
    """`tabucol` is the port of that part."""
    steps, rng, last = [], Sampling(seed), {}

    def tabu(G, c, k, moves, rng, spent):
        with tracing(None):
            steps.extend(tabucol(G, k, [c[v] for v in G], moves, rng.getrandbits(32)))
        best = steps[-1][1]
        return best, sum(best[u] == best[v] for u, v in G.edges), 0

    def hear(event):
        e = event.fields
        match event.kind:
            case "saturation":
                steps.append(("color", e["vertex"], e["color"]))
            case "uncolored" if "parents" not in last:
                steps.extend(("color", v, e["coloring"][v]) for v in e["vertices"])
            case "uncolored":
                partial = {v: x for v, x in e["coloring"].items() if v not in e["vertices"]}
                steps.extend([("colors", partial), ("colors", e["coloring"])])
            case "parents":
                steps.append(("parents", e["individuals"]))
            case "relabel":
                steps.append(("relabelled", e["coloring"]))
            case "graft":
                steps.extend(("take", j) for j in e["colors"])
            case "unclash":
                steps.extend(("uncolor", e["parent"], v) for v in rng.last if v in e["vertices"])
            case "kempe":
                if steps[-1][0] != "interchange":
                    steps.append(("colors", last["inherit"]["coloring"]))
                steps.append(("interchange", e["vertices"][0], e["color"]))
            case "replace":
                steps.append(("replace", e["individual"]))
        last[event.kind] = e

    with tracing(hear):
        hybrid_algorithm(G, k, iterations, crossover, population, moves, rng, tabu=tabu)
    return steps


def msbcol(G, alpha, beta, starts, seed, construction):
    """`construction` is the port of that part."""
    steps = []

    def construct(G, alpha, beta, rng):
        own = list(construction(G, alpha, beta, rng.getrandbits(32)))
        steps.extend([("start", 1 + sum(step[0] == "start" for step in steps)), *own])
        return {step[1]: step[2] for step in own if step[0].endswith("color")}

    best = multistart_b_col(G, alpha, beta, starts, seed, construct=construct)
    return [*steps, ("colors", best)]


def brkga(G, population, p_e, p_m, rho_e, generations, seed, decoder, connected, b=0, g_lim=None):
    steps, born, logged, parents = [], [], [], []
    evolve, cross = framework.next_generation, individuals.biased_crossover

    def number(x):
        return 1 + next(i for i, other in enumerate(born) if other is x)

    class Spied(decoder):
        def individual(self, x):
            born.append(x)
            is_improved = steps and steps[-1][0] == "order"
            word = "offspring" if parents else "encoded" if is_improved else "mutant"
            steps.append((word, parents[:], [round(1e6 * key) for key in x]))
            parents.clear()
            return super().individual(x)

        def improved(self, x):
            steps.extend([("improve", number(x)), ("order", self.sequence(x))])
            run = Run()
            run.offer = lambda colors, S: steps.append(("order", S))
            return self.encode(self.local_search(x, run))

    def next_generation(P, sizes, *rest):
        steps.extend(("elite", number(one.x)) for one in P[: sizes.elite])
        return evolve(P, sizes, *rest)

    def crossover(elite, other, *rest):
        parents.extend([number(elite), number(other)])
        return cross(elite, other, *rest)

    def log(generation, P):
        living = [number(one.x) for one in P]
        if steps[-1][0] == "encoded":
            steps.extend(("replace", i) for i in logged if i not in living)
        logged[:] = living

    def trace(kind, **fields):
        steps.extend([("reset", logged[0])] if kind == "reset" else [])

    spies = {"next_generation": next_generation, "trace": trace}
    with (
        patch.multiple(framework, **spies),
        patch.object(individuals, "biased_crossover", crossover),
    ):
        settings = generations, population, p_e, p_m, rho_e, b, g_lim, seed
        c = framework.framework(G, connected, *settings, decoder=Spied(G, connected), log=log)
    return [*steps, ("colors", c)]


def sdp_gc(G, k, population, generations, seed, karger, loops=lambda G: PLAIN):
    """`karger` is the port of that part."""
    steps = []

    def contract(G, rng, apart):
        steps.extend(own := list(karger(G, rng.getrandbits(32))))
        A = {0}
        for _ in G:
            A.update(*({u, v} for _, u, v in own if u in A or v in A))
        steps.append(("cut", [2 - (v in A) for v in G]))
        return A, set(G) - A

    def replaced(i, pop, parents, children, **_):
        return [("replace", parents.index(i) + 1, children.index(pop[i]) + 1)]

    tell = {
        "init_population": lambda pop, **_: [("colors", c) for c in pop],
        "select": lambda pair, **_: [("select", pair[0] + 1, pair[1] + 1)],
        "crossover": lambda children, **_: zip(["child1", "child2"], children, strict=True),
        "harmonize": lambda c, **_: [("colors", c)],
        "mutate": lambda c, **_: [("colors", c)],
        "replace": replaced,
    }

    def spied(name, function):
        def call(*arguments):
            result = function(*arguments)
            steps.extend(
                tell[name](result, **inspect.signature(function).bind(*arguments).arguments)
            )
            return result

        return call

    def hear(event):
        if event.kind == "harmonize":
            steps.append(("side", " AB".index(event.fields["side"])))

    spies = {name: spied(name, getattr(sdp, name)) for name in tell}
    with patch.multiple(sdp, **spies), tracing(hear):
        inner = loops(G)._replace(karger=contract)
        c = sdp.evolve_by_cuts(G, k, population, generations, seed, strict_threshold=1, loops=inner)
    return [*steps, ("colors", c)]
