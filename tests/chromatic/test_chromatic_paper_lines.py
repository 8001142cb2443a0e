"""What Lewis (2015) and Aguilar-Canepa et al. (2021) say of single steps."""

from collections import Counter
from itertools import pairwise, permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import colored_graphs, seeds

from grundy_ref import InputError, Run, generate, solve, tracing
from grundy_ref.chromatic import recombination as ops
from grundy_ref.chromatic import sdp_gc
from grundy_ref.chromatic.checks import CountingGraph
from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.dsatur import k_limited_dsatur
from grundy_ref.chromatic.evolution import hybrid_algorithm
from grundy_ref.chromatic.hea import hea
from grundy_ref.chromatic.karger import full_karger, karger
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.chromatic.own_crossover import operator_for
from grundy_ref.chromatic.relabelling import heaviest_matching
from grundy_ref.chromatic.sdp_operators import roulette
from grundy_ref.chromatic.tabucol import tabu_search
from grundy_ref.chromatic.targets import targets

GROETZSCH = generate("myciel", 3)


def told(kinds, *arguments, **options):
    events = []
    solve(GROETZSCH, "chromatic", *arguments, trace=events.append, **options)
    return [event for event in events if event.kind in kinds]


@given(colored_graphs(), seeds)
def test_tabucol_makes_the_best_move_that_is_not_tabu_or_beats_the_best(case, seed):
    (G, k, c), events, tabu_until = case, [], {}
    with tracing(events.append):
        outcome = tabu_search(counted := CountingGraph.sharing(G), c, k, 25, Random(seed))
    best, checks = f2(G, c), len(G) ** 2
    for step, move in enumerate((event.fields for event in events), 1):
        clashing = [v for v in G if any(c[u] == c[v] for u in G[v])]
        moves = {(v, j): f2(G, c | {v: j}) for v in clashing for j in range(1, k + 1) if j != c[v]}
        allowed = [x for one, x in moves.items() if tabu_until.get(one, 0) < step or x < best]
        assert move["cost"] == min(allowed or moves.values())
        assert 0 <= move["tenure"] - 0.6 * move["cost"] < 10
        tabu_until[move["vertex"], move["old"]] = step + move["tenure"]
        c, best = move["coloring"], min(best, move["cost"])
        checks += 2 * len(moves) + 3 * G.degree(move["vertex"])
    assert (outcome.moves == 25 or best == 0) and counted.checks == checks


def test_the_offspring_replaces_the_weaker_parent():
    costs, steps = Random(1).sample(range(1, 100), 25), []
    scripted = iter(costs)
    best = hybrid_algorithm(
        GROETZSCH,
        3,
        20,
        population=5,
        rng=0,
        tabu=lambda G, c, *_: (c, next(scripted), 0),
        log=lambda P, new, parents=(), _=(): steps.append((list(P), new, parents)),
    )
    assert len(steps) == 25 and best.cost == min(costs)
    for (before, _, _), (after, offspring, colorings) in pairwise(steps[4:]):
        (gone,) = set(before) - set(after)
        parents = [one for one in before if any(one.c is c for c in colorings)]
        assert len(parents) == 2 and gone is max(parents, key=lambda one: one.cost)
        assert after[before.index(gone)] is offspring


@pytest.mark.parametrize("costs", [[3, 0], [3, 2, 4, 1, 0]])
def test_the_hybrid_algorithm_ends_with_the_first_proper_coloring(costs):
    scripted = iter([*costs, 7])
    best = hybrid_algorithm(
        GROETZSCH, 3, population=3, tabu=lambda G, c, *_: (c, next(scripted), 0)
    )
    assert best.cost == 0 and list(scripted) == [7]


@pytest.mark.parametrize("crossover", [*CROSSOVERS, ops.gga])
def test_hea_is_the_hybrid_algorithm(crossover):
    G, options = generate("queen", 5), {"population": 4, "tabu_iterations": 8}
    best = hybrid_algorithm(G, 6, 50, crossover, **options, rng=1)
    result = solve(G, "chromatic", "hea", None, 50, 1, k=6, crossover=crossover, **options)
    assert f2(G, best.c) == best.cost == result.details["fewest_clashes"] == 0
    assert ops.color_classes(best.c, 6) == ops.color_classes(result.coloring, 6)


@pytest.mark.parametrize(("crossover", "counts"), [("gpx", {2}), ("multix", {2, 3, 4, 5, 6})])
def test_section_5_takes_two_to_six_parents(crossover, counts):
    options = {"k": 3, "crossover": crossover, "population": 8, "tabu_iterations": 0}
    chosen = told({"parents"}, "hea", None, 30, **options)
    assert {len(event.fields["individuals"]) for event in chosen} == counts


def test_the_random_perturbation_is_as_large_as_that_of_gpx():
    parents = [{v: v % 3 + 1 for v in GROETZSCH}, {v: v // 4 + 1 for v in GROETZSCH}]
    perturbed = CROSSOVERS["random"].recombine(GROETZSCH, parents, 3, Random(0))
    assert len(perturbed) == len(ops.gpx(*parents, 3)) < 11


def test_gga_moves_in_some_classes_but_never_all():
    grafts = told({"graft"}, "hea", None, 30, k=3, crossover="gga", population=2, tabu_iterations=0)
    assert {len(event.fields["colors"]) for event in grafts} == {1, 2}


def test_kempe_makes_2k_interchanges_with_any_other_color():
    swaps = told({"kempe"}, "hea", None, 9, k=3, crossover="kempe", population=2, tabu_iterations=0)
    assert len(swaps) == 9 * 2 * 3
    assert {(e.fields["old"], e.fields["color"]) for e in swaps} == set(permutations([1, 2, 3], 2))


@pytest.mark.parametrize("name", ["gpx", "gga", "multix", "kempe"])
def test_an_operator_as_a_function_runs_as_it_does_by_name(name):
    options = {"k": 3, "population": 4, "tabu_iterations": 2}
    runs = [], []
    for events, crossover in zip(runs, (name, getattr(ops, name)), strict=True):
        with tracing(lambda event, events=events: event.kind == "replace" and events.append(event)):
            hea(GROETZSCH, Random(0), Run(iterations=5), crossover=crossover, **options)
    assert len(runs[0]) == 5 and runs[0] == runs[1]


def test_an_operator_gets_unnamed_arguments_in_order():
    operator = operator_for(lambda x, y, n, unused=0: {0: x[0] - y[0] + n})
    assert operator.recombine(nx.path_graph(1), [{0: 1}, {0: 2}], 4, None) == {0: 3}
    with pytest.raises(InputError, match="not for e"):
        operator_for(lambda a, b, c, d, e: a)


@given(seeds)
def test_the_matching_is_the_heaviest(seed):
    rng, colors = Random(seed), range(1, 6)
    w = {(i, j): rng.randrange(20) for i in colors for j in colors}
    heaviest = max(sum(w[pair] for pair in enumerate(p, 1)) for p in permutations(colors))
    assert sum(w[pair] for pair in heaviest_matching(w, 5).items()) == heaviest


def test_algorithm_1_returns_its_elite():
    costs = [f2(GROETZSCH, c) for c in sdp_gc.init_population(GROETZSCH, 9, 3, rng=0)]
    elite = sdp_gc.evolve_by_cuts(GROETZSCH, 3, 9, generations=0, rng=0)
    assert f2(GROETZSCH, elite) == min(costs) < max(costs)


def test_sdp_gc_reports_what_algorithm_1_returns(monkeypatch):
    def monochrome(*arguments, evolve_by_cuts=sdp_gc.evolve_by_cuts, **options):
        return dict.fromkeys(evolve_by_cuts(*arguments, **options), 1)

    monkeypatch.setattr(sdp_gc, "evolve_by_cuts", monochrome)
    result = solve(GROETZSCH, "chromatic", "sdp-gc", None, 2000, k=5)
    assert result.details["fewest_clashes"] == GROETZSCH.number_of_edges()


def test_a_cut_is_strict_when_the_elite_is_above_the_threshold():
    events = told({"elite", "strict"}, "sdp-gc", None, 40, k=3, strict_threshold=0.82)
    pairs = [(e, later) for e, later in pairwise(events) if e.kind == "elite"]
    above = [max(elite.fields["fitnesses"]) > 0.82 for elite, _ in pairs]
    assert above == [later.kind == "strict" for _, later in pairs] and len(set(above)) == 2
    for elite, later in pairs:
        assert later.kind == "elite" or later.fields["vertices"] in elite.fields["edges"]


def test_full_karger_repeats_as_often_as_section_3_3_says():
    calls = Counter()

    def counted(G, rng, apart):
        calls["karger"] += 1
        return karger(G, rng, apart)

    full_karger(nx.path_graph(4), Random(0), contract=counted)
    assert calls["karger"] == 17  # ⌈4 · 3 · ln 4⌉


def test_tabucol_starts_as_it_is_asked_and_shares_its_moves_among_all_k():
    firsts = [told({"order"}, "tabucol", None, 1, start=start) for start in ("random", "dsatur")]
    assert [events[0].fields["rule"] for events in firsts] == ["random", "DSatur"]
    assert not told({"saturation"}, "tabucol", None, 1, k=3, start="random")
    assert told({"saturation"}, "tabucol", None, 1, k=3, start="dsatur")
    result = solve(generate("queen", 6), "chromatic", "tabucol", None, 150)
    assert result.iterations == 150 and len(result.history) > 1


def test_k_falls_by_one():
    assert [
        event.fields["k"] for event in told({"target"}, "tabucol", None, 5, start="dsatur")
    ] == [3]


def test_a_clash_is_repaired_with_one_new_color_for_one_end():
    run, c = Run(), {0: 1, 1: 2, 2: 1, 3: 2, 4: 1}
    for target in targets(nx.cycle_graph(5), run, 2):
        with target:
            target.offer(c, 1)
    assert run.best.coloring == c | {4: 3}


def test_a_k_below_the_clique_is_called_impossible():
    result = solve(nx.complete_graph(4), "chromatic", "tabucol", None, 5, k=3)
    assert "the clique shows that it is impossible" in result.notes[0]


def test_dsatur_takes_each_vertex_once():
    assert sorted(e.fields["vertex"] for e in told({"saturation"}, "dsatur")) == sorted(GROETZSCH)


def test_dsatur_by_degree_breaks_ties_at_random_only_among_equal_degrees():
    for seed in range(20):
        assert k_limited_dsatur(nx.path_graph(3), 2, Random(seed), by_degree=True)[1] == 1


def test_karger_contracts_edges_while_there_are_any():
    G = nx.Graph([(0, 1), (1, 2)])
    G.add_node(3)
    assert all(karger(G, Random(seed)) == ({0, 1, 2}, {3}) for seed in range(20))


def test_the_roulette_ends_at_the_last_individual_whatever_the_rounding():
    class Highest(Random):
        def uniform(self, low, high):
            return high

    assert roulette([0.5, 0.5], Highest()) == 1
