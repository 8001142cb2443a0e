"""Each prover alone, since in `auto` a heuristic or a bound could hide its faults."""

from functools import cache
from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import finished, graphs, optimum_of, sample, seeds, small_graphs

import grundy_ref
from grundy_ref import Run, generate, solve
from grundy_ref.b_coloring.formulation import build_b_coloring
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck.cases import relabelled
from grundy_ref.definitions.brute_force import all_colorings, brute_force
from grundy_ref.definitions.first_fit import color_vertex, first_fit
from grundy_ref.grundy.ip_standard import build_standard
from grundy_ref.search.b_coloring.provers import BSearch
from grundy_ref.search.connected.provers import ConnectedSearch
from grundy_ref.search.engine import memo
from grundy_ref.search.engine.bit_graph import BitGraph, has_matching
from grundy_ref.search.engine.steps import recurse, take_turns
from grundy_ref.search.grundy.downward import Downward
from grundy_ref.search.grundy.forests import forest_witness
from grundy_ref.search.grundy.upward import Upward
from grundy_ref.search.portfolio import PROVERS


def answer(call):
    return finished(recurse(call))


def grundy_by_recursion(G):
    """Γ(G) = 1 + max Γ(G - I), without any pruning."""
    complement = nx.complement(G)

    @cache
    def grundy(rest):
        classes = nx.find_cliques(nx.Graph(complement.subgraph(rest)))
        return max((1 + grundy(rest.difference(one)) for one in classes), default=0)

    return grundy(frozenset(G))


def connected_grundy_by_states(G):
    """All connected partial colorings, level by level."""
    level = {frozenset([(v, 1)]) for v in G}
    for _ in range(len(G) - 1):
        level = {
            state | {(v, color_vertex(G, v, c))}
            for state, c in ((state, dict(state)) for state in level)
            for v in {v for u in c for v in G[u]} - c.keys()
        }
    return max(color for state in level for _, color in state)


@settings(max_examples=150)
@given(graphs(1, 12))
def test_both_directions_decide_every_k(G):
    truth = grundy_by_recursion(G)
    for kind in Upward, Downward:
        graph = BitGraph(G, sorted(G, key=G.degree))
        search = kind(graph)
        for k in range(len(G) + 1, 0, -1):
            witness = answer(search.reach(graph.everything, k))
            assert bool(witness) == (k <= truth)
            assert not witness or max(first_fit(G, graph.order_of(witness)).values()) >= k


@settings(max_examples=120)
@given(graphs(1, 8, connected=True))
def test_the_connected_search_decides_every_k(G):
    truth, search = connected_grundy_by_states(G), ConnectedSearch(Upward(BitGraph(G, G)))
    assert [k for k in range(1, len(G) + 2) if answer(search.reach(k))] == [*range(1, truth + 1)]


@settings(max_examples=150)
@given(graphs(1, 8))
def test_the_b_search_decides_every_k(G):
    feasible = {max(c.values()) for c in all_colorings(G, "b-coloring")}
    found = {k for k in range(1, len(G) + 1) if answer(BSearch(BitGraph(G, G), k).start())}
    assert found == feasible


@given(graphs(1, 9))
def test_the_chromatic_provers_alone(G):
    run = Run(minimize=True)
    run.prove(1)
    run.offer({v: v + 1 for v in G})
    take_turns(run, dict.fromkeys(PROVERS["chromatic"](G, run), 1))
    assert run.value == run.bound == brute_force(G, "chromatic")


@pytest.mark.parametrize("problem", PROBLEMS)
def test_agreement_with_brute_force(problem):
    connected = problem == "connected-grundy"
    for G in small_graphs(5, connected) + Random(0).sample(small_graphs(7, connected), 40):
        truth = brute_force(G, problem)
        for method in "exact", "auto":
            result = solve(G, problem, method, None)
            assert (result.value, result.optimal) == (truth, True)


def test_agreement_with_the_integer_programs():
    for G in sample([9, 9, 10], seed=3):
        assert grundy_ref.grundy_number(G) == optimum_of(build_standard(G))
    for G in sample([10, 11, 12, 12, 13, 13, 14], seed=3):
        assert solve(G, "b-coloring", "exact", None).value == optimum_of(build_b_coloring(G))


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
    assert max(first_fit(G, forest_witness(G)).values()) == grundy_by_recursion(G)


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
    truth = solve(G, problem, "exact", None).value
    for iterations in 0, 1, 2, 4, 8:
        result = solve(G, problem, "exact", None, iterations)
        assert result.lower_bound <= truth <= result.upper_bound


def test_a_full_memo_costs_no_correctness(monkeypatch):
    monkeypatch.setattr(memo, "MAX_BYTES", 1500)
    for G in sample([11, 12, 12], seed=5):
        search, truth = Upward(BitGraph(G, G)), grundy_by_recursion(G)
        assert not answer(search.reach(search.graph.everything, truth + 1))
        assert answer(search.reach(search.graph.everything, truth))
        assert len(search.below) <= search.below.capacity < 12


def test_auto_lets_the_integer_program_settle_a_sparse_b_coloring(monkeypatch):
    monkeypatch.setattr("grundy_ref.search.portfolio.IP_AFTER", 0)
    result = solve(numbered(nx.petersen_graph()), "b-coloring", time_limit=200)
    assert (result.value, result.optimal, result.details["solver_status"]) == (3, True, "OPTIMAL")


@given(st.lists(st.integers(0, 63), max_size=7))
def test_matchings(rows):
    B = nx.Graph((i, f"bit {j}") for i, row in enumerate(rows) for j in range(6) if row >> j & 1)
    size = len(nx.max_weight_matching(B))
    assert has_matching(rows, size) and not has_matching(rows, size + 1)
