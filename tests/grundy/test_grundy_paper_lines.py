"""What the text of Carvalho et al. (2024) says of single steps of the BRKGA."""

from collections import Counter
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import graphs, sample, seeds

from grundy_ref import Run, first_fit, solve, tracing
from grundy_ref.grundy import brkga
from grundy_ref.grundy.bounds import ColorSets, delta2_plus_one, psi_bound, stair_factor
from grundy_ref.grundy.brkga import framework
from grundy_ref.grundy.decoders import encode
from grundy_ref.grundy.local_search import color_sequence, local_search
from grundy_ref.grundy.population import PrintedDecoder
from grundy_ref.grundy.population_sizes import population_sizes, size_that_fits


def logged(G, generations, **options):
    """The events of a run, and each population that it logs."""
    events, populations = [], []
    with tracing(events.append):
        framework(
            G, generations=generations, rng=0, log=lambda _, P: populations.append(P), **options
        )
    return events, populations


def test_figure_3_searches_after_each_new_best_and_resets_after_g_lim_generations_without():
    class Scripted(PrintedDecoder):
        value = 3

        def fitness(self, x):
            return self.value

    def spent():
        decoder.value = next(script, None)
        return decoder.value is None

    G, script = nx.path_graph(3), iter([3, 3, 4, 4, 4, 4, 4, 4, 4, 5])
    decoder = Scripted(G, False)
    events, _ = logged(G, 99, b=1, g_lim=3, decoder=decoder, spent=spent)
    signs = {"generation": ".", "local-search": "L", "reset": "R"}
    assert "".join(signs.get(event.kind, "") for event in events) == ".L..L...R...R.L"


def test_figure_4_fills_a_generation_and_ranks_it():
    events, (before, after) = logged(sample([12])[0], 2, p=20, b=0)
    events = events[max(i for i, event in enumerate(events) if event.kind == "evolve") :]
    elite = [dict(enumerate(one.x)) for one in before[:6]]
    kinds = Counter(event.kind for event in events)
    assert (kinds["mutant"], kinds["offspring"]) == (2, 12)
    for child in (event.fields for event in events if event.kind == "offspring"):
        assert child["elite_keys"] in elite and child["other_keys"] not in elite
    fitnesses = [one.fitness for one in after]
    assert fitnesses == sorted(fitnesses, reverse=True) and len(set(fitnesses)) > 1


@pytest.mark.parametrize(("b", "searches"), [(3, 3), (9, 6)])
def test_b_elite_individuals_are_searched_from(b, searches):
    events, (before, _) = logged(sample([8])[0], 1, p=20, b=b)
    starts = [list(e.fields["keys"].values()) for e in events if e.kind == "local-search"]
    assert len(starts) == searches == sum(one.x in starts for one in before[:6])
    assert starts[0] == before[0].x


def test_the_methods_report_what_figure_3_returns(monkeypatch):
    G = sample([20])[0]
    c, result = framework(G, generations=3, rng=4), solve(G, "grundy", "brkga-ls", None, 3, 4)
    assert c == first_fit(G, c) and max(c.values()) == result.value

    def forgetful(*arguments, **options):
        framework(*arguments, **options)
        return first_fit(G, G)

    monkeypatch.setattr(brkga, "framework", forgetful)
    assert solve(G, "grundy", "brkga-ls", None, 3, 4).order == list(G)


def test_the_sizes_of_section_5_2():
    G = nx.empty_graph(50)
    assert [size_that_fits(G, None, share, Run()) for share in (3, 1.7)] == [150, 85]
    assert population_sizes(4, 0.5, 0.49) == (4, 2, 1)
    assert population_sizes(3, 0.7, 0.1) == (3, 2, 0)  # the offspring is never crowded out


def test_a_population_too_large_for_the_memory_is_cut():
    run = Run()
    assert size_that_fits(nx.empty_graph(4000), None, 3, run) == 5000 and run.notes
    assert size_that_fits(nx.empty_graph(40), None, 3, run := Run()) == 120 and not run.notes


def test_the_improvements_are_logged_by_generation():
    G, events = sample([24], seed=3)[0], []
    result = solve(G, "grundy", "brkga", None, 15, trace=events.append, population=6)
    firsts = {}
    for event in events:
        if event.kind == "generation":
            firsts.setdefault(event.fields["value"], event.fields["number"])
    assert result.details["improvements"] == [[g, value] for value, g in firsts.items()]
    assert len(firsts) > 1


@given(graphs(2, 9), seeds)
def test_algorithm_2_recolors_nothing_that_cannot_change(G, seed):
    """Line 6: until a color changes, only v and its neighbors up to its place are looked at."""
    rng, read = Random(seed), []
    S = rng.sample(list(G), len(G))
    old, new = rng.sample(range(1, len(G) + 1), 2)
    v, c = S[old - 1], first_fit(G, S)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            "grundy_ref.grundy.local_search.color_vertex", lambda _, w, __: read.append(w) or c[w]
        )
        moved, _, _ = color_sequence(G, S, c, v, new, min(old, new) - 1)
    assert read == [w for w in moved[min(old, new) - 1 : new] if w == v or w in G[v]]


@given(graphs(2, 9, connected=True), seeds)
def test_algorithm_3_tries_each_neighbor_once_and_stops_at_the_first_improvement(G, seed):
    events, run = [], Run()
    with tracing(events.append):
        S = local_search(G, encode(Random(seed).sample(list(G), len(G))), False, run)
    kinds = [event.kind for event in events if event.kind in ("scan", "move", "move-tried")]
    assert kinds[-1 - 2 * len(G.edges) :] == ["scan"] + ["move-tried"] * 2 * len(G.edges)
    assert all(kinds[i + 1] == "scan" for i, kind in enumerate(kinds) if kind == "move")
    tried = [event.fields for event in events if event.kind == "move-tried"]
    assert all(one["coloring"] == first_fit(G, one["order"]) for one in tried)
    last = [(one["vertex"], S[one["position"] - 1]) for one in tried[-2 * len(G.edges) :]]
    assert last == [(v, u) for v in G for u in G[v]]
    assert (run.best.order == S) if "move" in kinds else run.best is None


@given(graphs(most=9))
def test_u_is_the_best_of_the_three_bounds(G):
    assert min(stair_factor(G), psi_bound(G), delta2_plus_one(G)) == ColorSets(G).U


@pytest.mark.parametrize("n", [1, 2, 5])
def test_each_bound_is_tight_on_a_clique(n):
    K = nx.complete_graph(n)
    assert [bound(K) for bound in (stair_factor, psi_bound, delta2_plus_one)] == [n] * 3


def test_the_stair_factor_of_a_clique_less_an_edge():
    assert stair_factor(nx.complete_multipartite_graph(1, 1, 1, 2)) == 4


@given(graphs(2, 9, connected=True), seeds)
def test_lines_9_and_14_try_each_move_or_refuse_it_on_its_side(G, seed):
    events = []
    with tracing(events.append):
        S = local_search(G, encode(Random(seed).sample(list(G), len(G))))
    last_scan = max(i for i, event in enumerate(events) if event.kind == "scan")
    pairs = [(v, u) for v in G for u in G[v]]
    for (v, u), event in zip(pairs, events[last_scan + 1 :], strict=True):
        side = "before" if S.index(u) < S.index(v) else "after"
        assert event.kind == "move-tried" or event.fields["side"] == side
