"""Each prover alone, since in `auto` a heuristic or a bound could hide its faults."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from search_checks import answer, check_b_prover, check_grundy_provers
from support import finished, graphs, optimum_of, sample, seeds, small_graphs, truth

import grundy_ref
from grundy_ref import Run, generate, solve
from grundy_ref.b_coloring.formulation import build_b_coloring
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck.cases import relabelled
from grundy_ref.definitions.brute_force import brute_force
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.ip_standard import build_standard
from grundy_ref.search.connected.provers import ConnectedSearch
from grundy_ref.search.engine import memo
from grundy_ref.search.engine.bit_graph import BitGraph, has_matching
from grundy_ref.search.engine.steps import in_turns, recurse, take_turns
from grundy_ref.search.grundy.rules import forest_witness
from grundy_ref.search.grundy.upward import Upward
from grundy_ref.search.plan import PROVERS


@pytest.mark.slow
@settings(max_examples=120)
@given(graphs(1, 15))
def test_both_directions_decide_every_k(G):
    check_grundy_provers(G)


@settings(max_examples=100)
@given(graphs(1, 11, connected=True))
def test_the_connected_search_decides_every_k(G):
    search = ConnectedSearch(Upward(BitGraph(G, G)))
    found = [k for k in range(1, len(G) + 2) if answer(search.reach(k))]
    assert found == [*range(1, truth(G, "connected-grundy") + 1)]


@settings(max_examples=100)
@given(graphs(1, 11))
@pytest.mark.slow
def test_the_b_search_decides_every_k(G):
    check_b_prover(G)


@given(graphs(1, 15))
def test_the_chromatic_provers_alone(G):
    run = Run(minimize=True)
    run.prove(1)
    run.offer({v: v + 1 for v in G})
    take_turns(run, in_turns(run, PROVERS["chromatic"](G, run)))
    assert run.value == run.bound == truth(G, "chromatic")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_agreement_with_brute_force(problem):
    connected = problem == "connected-grundy"
    for G in small_graphs(5, connected) + Random(0).sample(small_graphs(7, connected), 40):
        expected = brute_force(G, problem)
        for method in "exact", "auto":
            result = solve(G, problem, method, None)
            assert (result.value, result.optimal) == (expected, True)


@pytest.mark.slow
def test_agreement_with_the_integer_programs():
    for G in sample([9, 9, 10], seed=3):
        assert grundy_ref.grundy_number(G) == optimum_of(build_standard(G))
    for G in sample([10, 11, 12, 12, 13, 13, 14], seed=3):
        assert solve(G, "b-coloring", "exact", None).value == optimum_of(build_b_coloring(G))


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=20)
@given(graphs(10, 15, connected=True), seeds)
def test_relabelling_changes_nothing(problem, G, seed):
    one, other = (solve(H, problem, "exact", None) for H in (G, relabelled(G, Random(seed))))
    assert one.optimal and other.optimal and one.value == other.value


@given(st.integers(1, 12), seeds)
def test_forests(n, seed):
    rng = Random(seed)
    G = nx.empty_graph(n)
    G.add_edges_from((v, rng.randrange(v)) for v in range(1, n) if rng.random() < 0.9)
    G = relabelled(G, rng)
    assert max(first_fit(G, forest_witness(G)).values()) == truth(G, "grundy")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("G", "problem", "value"),
    [
        (generate("binomial", 12), "grundy", 13),
        (generate("crown", 9), "grundy", 9),
        (generate("crown", 40), "connected-grundy", 2),
        (generate("myciel", 4), "chromatic", 5),
        (generate("queen", 6), "chromatic", 7),
        (nx.cycle_graph(5001), "chromatic", 3),
        (nx.disjoint_union_all([nx.petersen_graph()] * 30), "grundy", 4),
    ],
)
def test_known_values(G, problem, value):
    result = solve(G, problem, time_limit=60)
    assert (result.value, result.optimal) == (value, True)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_bounds_hold_wherever_the_search_is_cut(problem):
    G = sample([18], connected=True, seed=4)[0]
    optimum = solve(G, problem, "exact", None).value
    for iterations in 0, 1, 2, 4, 8:
        result = solve(G, problem, "exact", None, iterations)
        assert result.lower_bound <= optimum <= result.upper_bound


def test_a_full_memo_costs_no_correctness(monkeypatch):
    monkeypatch.setattr(memo, "MAX_BYTES", 1500)
    for G in sample([11, 12, 12], seed=5):
        search, most = Upward(BitGraph(G, G)), truth(G, "grundy")
        assert not answer(search.reach(search.graph.everything, most + 1))
        assert answer(search.reach(search.graph.everything, most))
        assert len(search.below) <= search.below.capacity < 12


@pytest.mark.parametrize(
    ("settings", "status"),
    [
        ({"IP_GAP": 0}, "OPTIMAL"),  # a small model gets its turn whatever the gap
        ({"IP_ROWS_IF_SMALL": 0, "IP_AFTER_IF_SPARSE": 0}, "OPTIMAL"),
        ({"IP_ROWS_IF_SMALL": 0, "IP_AFTER": 0}, None),  # the Petersen graph is sparse
        ({"IP_ROWS_IF_SMALL": 0, "IP_AFTER": 0, "SPARSE": 0}, "OPTIMAL"),
        ({"IP_ROWS_IF_SMALL": 0, "IP_AFTER_IF_SPARSE": 0, "IP_GAP": 0}, None),
    ],
)
def test_auto_gives_the_integer_program_a_small_model_or_a_narrow_gap(
    monkeypatch, settings, status
):
    for name, value in ({"IP_AFTER_IF_SMALL": 0} | settings).items():
        monkeypatch.setattr(f"grundy_ref.search.portfolio.{name}", value)
    result = solve(numbered(nx.petersen_graph()), "b-coloring", time_limit=200)
    assert (result.value, result.optimal, result.details.get("solver_status")) == (3, True, status)


@given(st.lists(st.integers(0, 63), max_size=7))
def test_matchings(rows):
    B = nx.Graph((i, f"bit {j}") for i, row in enumerate(rows) for j in range(6) if row >> j & 1)
    size = len(nx.max_weight_matching(B))
    assert has_matching(rows, size) and not has_matching(rows, size + 1)


@pytest.mark.parametrize(
    ("G", "problem"),
    [
        (nx.gnp_random_graph(14, 0.4, seed=2), "grundy"),
        (nx.complement(nx.cycle_graph(13)), "grundy"),
        (nx.petersen_graph(), "b-coloring"),
        (nx.gnp_random_graph(30, 0.5, seed=2), "chromatic"),
    ],
)
def test_each_branch_continues_the_path_of_an_earlier_one(G, problem):
    events, paths = [], [[]]
    solve(G, problem, "exact", None, 10, trace=events.append)
    for step in (event.fields for event in events if event.kind == "branch"):
        *before, newest = step["path"]
        assert sorted(newest) == sorted(step["vertices"])
        assert sorted(v for choice in step["path"] for v in choice) == sorted(step["coloring"])
        # The search from the top color begins with a whole clique.
        assert before in paths or all(len(choice) == 1 for choice in before)
        paths.append(step["path"])
    assert max(map(len, paths)) >= 3


def test_the_upward_prover_denies_no_clique_that_exists():
    denied = 0
    for seed in range(40):
        G = nx.gnp_random_graph(8 + seed // 2, 0.3 + seed % 7 / 10, seed=seed)
        search, largest = Upward(BitGraph(G, G)), max(map(len, nx.find_cliques(G)))
        assert all(search.has_clique(search.graph.everything, k) for k in range(largest + 1))
        denied += not search.has_clique(search.graph.everything, largest + 1)
    assert denied >= 35


@pytest.mark.parametrize(("pairs", "singletons"), [(0, 5), (2, 2), (3, 4), (5, 2), (6, 3)])
def test_the_upward_prover_finds_a_witness_without_an_edge_to_spare(pairs, singletons):
    classes = [[2 * i, 2 * i + 1] for i in range(pairs)]
    classes += [[2 * pairs + i] for i in range(singletons)]
    for seed in range(10):
        rng = Random(seed)
        G = nx.empty_graph(2 * pairs + singletons)
        for lower, higher in combinations(classes, 2):
            G.add_edges_from((v, rng.choice(lower)) for v in higher)
        graph = BitGraph(G, G)
        assert finished(recurse(Upward(graph).reach(graph.everything, len(classes))))
