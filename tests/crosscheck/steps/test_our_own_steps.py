"""The paper code and the fast path pass every subject. Their steps are traced or spied."""

import inspect
from functools import partial
from random import Random

import our_runs
import pytest

from grundy_ref import Run, bounds, generate, solve, tracing
from grundy_ref.b_coloring.multistart import randomized_constructive
from grundy_ref.chromatic import recombination, sdp_operators
from grundy_ref.chromatic.costs import f1, f2
from grundy_ref.chromatic.diversity import distance
from grundy_ref.chromatic.dsatur import assign_uncolored, dsatur, k_limited_dsatur
from grundy_ref.chromatic.evolution import hybrid_algorithm
from grundy_ref.chromatic.karger import karger
from grundy_ref.chromatic.kempe import kempe_interchange
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.chromatic.relabelling import canonical_form, coll_relabelling
from grundy_ref.chromatic.tabucol import tabu_search
from grundy_ref.crosscheck.climb import Climb
from grundy_ref.crosscheck.function import Function
from grundy_ref.crosscheck.settings import Settings
from grundy_ref.crosscheck.steps.tally import MOST_EVENTS
from grundy_ref.crosscheck.subjects import ALGORITHMS
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.construction import FastConstruction
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.fast.greedy import FAST_ORDERS
from grundy_ref.fast.karger import fast_loops
from grundy_ref.fast.masks import lowest
from grundy_ref.fast.tabucol import FastTabuSearch
from grundy_ref.grundy import greedy, moves
from grundy_ref.grundy import population as brkga
from grundy_ref.grundy.connecting import connecting_edges
from grundy_ref.grundy.decoders import encode
from grundy_ref.grundy.local_search import color_sequence
from grundy_ref.grundy.population_sizes import population_sizes


def traced(function, *arguments):
    """Its result, and its events as pairs of kind and fields."""
    events = []
    with tracing(lambda event: events.append((event.kind, event.fields))):
        return function(*arguments), events


def of_kind(events, kind):
    return [fields for own, fields in events if own == kind]


def coloring(colors):
    return {v: color for v, color in enumerate(colors) if color}


def cut(side):
    return tuple({v for v, own in enumerate(side) if own == i} for i in (1, 2))


class Spy(Random):
    """Notes its draws, and the local variables of the function that drew last."""

    def __init__(self, seed):
        super().__init__()
        self.inner, self.draws, self.locals = Random(seed), [], {}

    def __getattribute__(self, name):
        if name not in ("random", "choice", "sample"):
            return super().__getattribute__(name)

        def draw(*arguments):
            self.locals = inspect.currentframe().f_back.f_locals
            self.draws.append(getattr(self.inner, name)(*arguments))
            return self.draws[-1]

        return draw


def tabucol(G, k, colors, moves, seed, **departures):
    outcome, events = traced(
        partial(tabu_search, **departures), G, coloring(colors), k, moves, Random(seed)
    )
    yield from (
        ("move", e["vertex"], e["color"], e["tenure"]) for e in of_kind(events, "tabu-move")
    )
    yield "colors", outcome.coloring


def fast_tabucol(G, k, colors, moves, seed):
    steps, frames = [], []

    def note_the_last_move():
        frames[:] = frames or [inspect.currentframe().f_back]
        if (now := frames[0].f_locals)["step"] > len(steps):
            steps.append(("move", now["v"], now["new"] + 1, now["until"] - now["step"]))

    outcome = FastTabuSearch(G)(G, coloring(colors), k, moves, Random(seed), note_the_last_move)
    if outcome.moves:
        note_the_last_move()
    return [*steps, ("colors", outcome.coloring)]


def construction(G, alpha, beta, seed):
    for kind, e in traced(randomized_constructive, G, alpha, beta, Random(seed))[1]:
        if kind in ("seed", "spread"):
            yield "color", e["vertex"], e["color"]
        elif kind == "expand":
            yield "expand", e["vertex"]
        elif kind == "remove-color":
            yield "remove", e["color"]
        elif kind == "recolor":
            yield "recolor", e["vertex"], e["color"], int(e["criterion"][1])


def fast_construction(G, alpha, beta, seed):
    fast, picked, rng = FastConstruction(G), [], Spy(seed)
    pick = fast._pick
    fast._pick = lambda *arguments: picked.append(pick(*arguments)) or picked[-1]
    c, sees = fast._initial_coloring(alpha, rng.inner, Run())
    for i, v in enumerate([picked[0], *picked]):
        yield ("expand", v) if v in [picked[0], *picked][:i] else ("color", v, c[v])
    fast._remove_colors(c[:], sees, alpha, beta, rng, Run())
    draws = iter(rng.draws)
    for r in draws:
        yield "remove", r
        for v in [v for v in G if c[v] == r]:
            coin, c[v] = next(draws), next(draws)
            yield "recolor", v, c[v], 4 if coin < 0.5 else 5


def local_search(G, order, decoder, connected):
    orders, run, keys = [order], Run(), encode(order)
    run.offer = lambda colors, S: orders.append(S)
    assert decoder(G, connected).local_search([keys[v] for v in G], run) == orders[-1]
    return [("order", S) for S in orders]


def move(G, order, vertex, neighbor):
    v, u, p = vertex, neighbor, moves.positions(order)
    f, fc = moves.first_neighbor_positions(G, p), moves.earlier_neighbor_counts(G, p)
    stays = (
        moves.can_move_left(f, p, u, v) if p[u] < p[v] else moves.can_move_right(G, f, fc, p, u, v)
    )
    S, _, colors = color_sequence(G, order, first_fit(G, order), v, p[u], min(p[u], p[v]) - 1)
    return [("connected", stays), ("order", S), ("colors", colors)]


def generation(G, p_e, p_m, rho_e, chromosomes, seed, decoder=brkga.PrintedDecoder):
    sizes = population_sizes(len(chromosomes), p_e, p_m)
    decoder, rng = decoder(G, False), Random(seed)
    P = brkga.ranked([decoder.individual(x) for x in chromosomes], rng)
    P, events = traced(brkga.next_generation, P, sizes, rho_e, decoder, rng)

    def number(keys):
        return chromosomes.index(list(keys.values())) + 1

    def millionths(keys):
        return [round(1e6 * key) for key in keys.values()]

    for i, x in enumerate(chromosomes, 1):
        yield from (("elite", i) for one in P if one.x is x)
    yield from (("mutant", millionths(e["keys"])) for e in of_kind(events, "mutant"))
    for e in of_kind(events, "offspring"):
        yield "offspring", number(e["elite_keys"]), number(e["other_keys"]), millionths(e["keys"])


def k_limited(G, k, seed):
    c, events = traced(k_limited_dsatur, G, k, Random(seed))
    first = [e["vertex"] for e in of_kind(events, "saturation")]
    return [("color", v, c[v]) for v in dict.fromkeys([*first, *G])]


def n_point(G, k, parent1, parent2, seed, operator=recombination.n_point):
    child, events = traced(operator, coloring(parent1), coloring(parent2), k, Random(seed))
    yield "relabelled", of_kind(events, "relabel")[0]["coloring"]
    yield from (("take", j) for e in of_kind(events, "graft") for j in e["colors"])
    yield "colors", child


def isets(G, k, parents, seed, operator=recombination.isets):
    rng = Spy(seed)
    child, events = traced(operator, G, list(map(coloring, parents)), k, rng)
    for p, e in enumerate(of_kind(events, "unclash")):
        yield from (("uncolor", p + 1, v) for v in rng.draws[p] if v in e["vertices"])
    yield "colors", of_kind(events, "inherit")[-1]["coloring"]
    if swaps := of_kind(events, "kempe"):
        yield from (("interchange", e["vertices"][0], e["color"]) for e in swaps)
        yield "colors", child


def hea_replacement(G, individuals, draws, seed):
    rng, outcomes = Random(seed), [(c, 1 + f2(G, c), 0) for c in map(coloring, individuals)]
    for _ in range(draws):
        made = iter([*outcomes, ({}, 0, 0)])  # in place of TabuCol
        run = partial(hybrid_algorithm, tabu=lambda *_, made=made: next(made))
        events = traced(run, G, 9, 1, "gpx", len(outcomes), 0, rng)[1]
        yield "parents", of_kind(events, "parents")[0]["individuals"]
        yield "replace", [of_kind(events, "replace")[0]["individual"]]


def plain_karger(G, seed):
    events = of_kind(traced(karger, G, Random(seed))[1], "contract")
    return [("contract", e["vertices"][0], e["others"][0]) for e in events]


def fast_karger(G, seed):
    fast_loops(G).karger(G, rng := Spy(seed), None)
    masks = rng.locals["inside"]
    for i in range(len(G), len(masks)):
        part = next(mask for mask in reversed(masks[:i]) if mask & masks[i])
        yield "contract", lowest(part), lowest(masks[i] ^ part)


def selection(G, side, individuals, draws, seed, loops=lambda G: sdp_operators.PLAIN):
    rng, pop, fitness = Random(seed), list(map(coloring, individuals)), loops(G).compute_fitness
    for _ in range(draws):
        yield "select", [i + 1 for i in sdp_operators.select(G, pop, cut(side), rng, fitness)]


def harmonize(G, k, side, colors, draws, seed, loops=lambda G: sdp_operators.PLAIN):
    arguments = G, coloring(colors), cut(side), k, Random(seed), loops(G).munkres
    for _ in range(draws):
        child, events = traced(sdp_operators.harmonize, *arguments)
        yield "side", " AB".index(of_kind(events, "harmonize")[0]["side"])
        yield "colors", child


def mutation(G, k, colors, draws, seed):
    rng = Random(seed)
    return [("colors", sdp_operators.mutate(coloring(colors), k, rng)) for _ in range(draws)]


def sdp_replacement(
    G, parent1, parent2, child1, child2, draws, seed, loops=lambda G: sdp_operators.PLAIN
):
    rng, children = Random(seed), [coloring(child1), coloring(child2)]
    for _ in range(draws):
        pop = [coloring(parent1), coloring(parent2)]
        i = sdp_operators.replace(G, pop, [0, 1], children, rng, loops(G).compute_fitness)
        yield "replace", i + 1, children.index(pop[i]) + 1


def cut_crossover(G, parent1, parent2, side):
    children = sdp_operators.crossover(coloring(parent1), coloring(parent2), cut(side))
    return zip(["child1", "child2"], children, strict=True)


def costs(G, colors):
    return [("f1", int(1e6 * f1(G, coloring(colors)))), ("f2", f2(G, coloring(colors)))]


def one_step(word, function):
    """A port that calls the function with the arguments that it names, and prints its result."""

    def port(G, **input):
        known = {
            name: coloring(x) if name in ("parent1", "parent2") else x for name, x in input.items()
        }
        known |= {
            "G": G,
            "rng": Random(input["seed"]),
            "parents": [*map(coloring, input.get("parents", []))],
        }
        known |= dict.fromkeys(["c", "partial"], coloring(input.get("colors", [])))
        known |= {"v": input.get("vertex"), "i": input.get("color"), "colors": input.get("take")}
        return word, function(
            **{
                name: known[name]
                for name in inspect.signature(function).parameters
                if name in known
            }
        )

    return port


def brkgas(decoder):
    names = "brkga", "connected-brkga", "brkga-ls", "connected-brkga-ls"
    return {x: partial(our_runs.brkga, decoder=decoder, connected="connected" in x) for x in names}


PAPER_CODE = brkgas(brkga.PrintedDecoder) | {
    "hea": partial(our_runs.hea, tabucol=tabucol),
    "msbcol": partial(our_runs.msbcol, construction=construction),
    "sdp-gc": partial(our_runs.sdp_gc, karger=plain_karger),
    "bounds": lambda G: bounds(G).items(),
    "connect": lambda G: [("edge", edge) for edge in connecting_edges(G)],
    "smallest-degree-first": one_step("order", greedy.smallest_degree_first),
    "maximum-degree-first": one_step("order", greedy.maximum_degree_first),
    "connected-smallest-degree-first": one_step("order", greedy.connected_smallest_degree_first),
    "connected-maximum-degree-first": one_step("order", greedy.connected_maximum_degree_first),
    "brkga-generation": generation,
    "move": move,
    "local-search": partial(local_search, decoder=brkga.PrintedDecoder, connected=False),
    "connected-local-search": partial(local_search, decoder=brkga.PrintedDecoder, connected=True),
    "randomized-constructive": construction,
    "dsatur": lambda G: [("color", pair) for pair in dsatur(G).items()],
    "k-limited-dsatur": k_limited,
    "tabucol": tabucol,
    "gpx": one_step("colors", recombination.gpx),
    "multix": one_step("colors", recombination.multix),
    "isets": isets,
    "kempe": partial(isets, operator=recombination.kempe),
    "n-point": n_point,
    "gga": partial(n_point, operator=recombination.gga),
    "random-perturbation": one_step("colors", recombination.random_perturbation),
    "assign-uncolored": one_step("colors", assign_uncolored),
    "hea-replacement": hea_replacement,
    "coll-relabelling": one_step("relabelled", coll_relabelling),
    "canonical-form": one_step("colors", canonical_form),
    "replace-classes": one_step("colors", recombination.replace_classes),
    "kempe-interchange": one_step("colors", kempe_interchange),
    "costs": costs,
    "distance": one_step(
        "distance", lambda parent1, parent2: int(1e6 * distance(parent1, parent2))
    ),
    "karger": plain_karger,
    "sdp-selection": selection,
    "cut-crossover": cut_crossover,
    "harmonize": harmonize,
    "sdp-mutation": mutation,
    "sdp-replacement": sdp_replacement,
}
FAST_PATH = brkgas(FastDecoder) | {
    "hea": partial(our_runs.hea, tabucol=fast_tabucol),
    "msbcol": partial(our_runs.msbcol, construction=fast_construction),
    "sdp-gc": partial(our_runs.sdp_gc, karger=fast_karger, loops=fast_loops),
    "connected-smallest-degree-first": one_step(
        "order", FAST_ORDERS["connected smallest-degree first"]
    ),
    "brkga-generation": partial(generation, decoder=FastDecoder),
    "local-search": partial(local_search, decoder=FastDecoder, connected=False),
    "connected-local-search": partial(local_search, decoder=FastDecoder, connected=True),
    "randomized-constructive": fast_construction,
    "tabucol": fast_tabucol,
    "karger": fast_karger,
    "sdp-selection": partial(selection, loops=fast_loops),
    "harmonize": partial(harmonize, loops=fast_loops),
    "sdp-replacement": partial(sdp_replacement, loops=fast_loops),
}
CASES = [(name, PAPER_CODE[name]) for name in ALGORITHMS] + list(FAST_PATH.items())


def check(port, subject, **choices):
    settings = Settings(random_cases=40, max_vertices=12, shrink_time=0, **choices)
    climb = Climb(subject, Function(port), settings, repeat=str)
    return climb.run(), climb.subject.tally


@pytest.mark.parametrize(("subject", "port"), CASES, ids=[name for name, _ in CASES])
def test_it_passes(subject, port):
    report, tally = check(port, subject)
    assert report.passed and report.checked >= 38, report
    assert len(tally.counts) <= MOST_EVENTS  # on which the rate of false alarms rests


@pytest.mark.parametrize("crossover", CROSSOVERS)
def test_the_hybrid_algorithm_passes_with_each_operator(crossover):
    report, tally = check(
        partial(PAPER_CODE["hea"], crossover=crossover), "hea", crossover=crossover
    )
    assert report.passed and len(tally.counts) <= MOST_EVENTS, report


@pytest.mark.parametrize("departure", ["returns_last", "tenure_by_vertices"])
def test_a_departure_is_named_and_accepted_when_it_is_asked_for(departure):
    search = partial(tabucol, **{departure: True})
    for subject, port in ("tabucol", search), ("hea", partial(our_runs.hea, tabucol=search)):
        assert check(port, subject, **{departure: True})[0].passed
    assert f"--set {departure}=true" in check(search, "tabucol")[0].counterexample.message
    assert not check(tabucol, "tabucol", **{departure: True})[0].passed

    G, budget = generate("rand", 30, 0.5), {"iterations": 4, "k": 5, "population": 3}
    runs = [
        solve(G, "chromatic", "hea", fast=fast, tabu_iterations=30, **budget, **{departure: is_set})
        for fast, is_set in [(False, True), (True, True), (False, False)]
    ]
    plain, fast, printed = (run.details["recombinations"] for run in runs)
    assert plain == fast != printed


@pytest.mark.parametrize("subject", ALGORITHMS)
@pytest.mark.parametrize("change", [lambda x: x + 1, lambda x: -1, lambda x: 10**17])
def test_a_changed_last_number_fails_and_breaks_no_judge(subject, change):
    def changed(G, **input):
        *steps, last = Function(PAPER_CODE[subject]).steps(G, input, ALGORITHMS[subject]) or [None]
        return (
            [*steps, (last.word, *last.numbers[:-1], change(last.numbers[-1] + 2))] if last else []
        )

    assert check(changed, subject)[0].counterexample.kind == "wrong"
