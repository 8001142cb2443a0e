import time
from functools import partial

import networkx as nx
import pytest
from support import optimum_of

import grundy_ref
from grundy_ref.chromatic.dsatur import dsatur
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck import assert_correct, check_function
from grundy_ref.crosscheck.truth import attainable
from grundy_ref.definitions.brute_force import all_colorings
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.fast.first_fit import FirstFit
from grundy_ref.grundy.decoders import decode, sequence
from grundy_ref.grundy.ip_representatives import build_connected_representatives

QUICK = {"max_vertices": 5}


def representatives(G, repairs):
    return optimum_of(build_connected_representatives(G, repairs=repairs))


def first_gap(G):
    feasible = {max(c.values()) for c in all_colorings(G, "b-coloring")}
    return next(k for k in sorted(feasible) if k + 1 not in feasible)


def without_isolated(G):
    return grundy_ref.solve(nx.Graph(G.edges)).value


@pytest.mark.slow
@pytest.mark.parametrize(
    ("faulty", "subject", "most"),
    [
        (lambda G: 1 + max(d for _, d in G.degree), "grundy", 3),
        (grundy_ref.grundy_number, "connected-grundy", 4),
        (partial(representatives, repairs=0), "connected-grundy", 4),
        (partial(representatives, repairs=1), "connected-grundy", 6),
        (first_gap, "b-coloring", 8),
        (dsatur, "chromatic", 8),
        (lambda G, x: decode(G, {v: -x[v] for v in G}), "decoder", 2),
        (decode, "connected-decoder", 4),
        (without_isolated, "grundy", 1),
        (lambda G: grundy_ref.bounds(G)["delta2_plus_one"], "psi", 4),
    ],
)
def test_planted_faults_are_caught_and_shrunk(faulty, subject, most):
    case = check_function(faulty, subject).counterexample
    assert case.n <= most and case.kind == "wrong" and case.got != case.expected
    assert not check_function(faulty, subject, graph6=case.graph6).passed


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_our_exact_search(problem):
    assert_correct(lambda G: grundy_ref.solve(G, problem, "exact"), problem, max_vertices=8)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "method"),
    [(p, m) for p in PROBLEMS[:2] for m in ("ip-standard", "ip-representatives")]
    + [("b-coloring", "ip"), ("b-coloring", "msbcol-star")],
)
def test_our_integer_programs(problem, method):
    assert_correct(lambda G: grundy_ref.solve(G, problem, method), problem, max_vertices=4)


@pytest.mark.slow
def test_our_fast_path():
    def fast_decoder(G, x, connected):
        return grundy_ref.first_fit(G, FastDecoder(G, connected).sequence([x[v] for v in G]))

    assert_correct(lambda G, order: FirstFit(G).count(order), "first-fit", max_vertices=65)
    assert_correct(partial(fast_decoder, connected=False), "decoder", max_vertices=33)
    assert_correct(partial(fast_decoder, connected=True), "connected-decoder", max_vertices=33)
    for problem, method in ("grundy", "brkga-ls"), ("b-coloring", "msbcol"), ("chromatic", "hea"):
        fast = partial(grundy_ref.solve, problem=problem, method=method, iterations=1, fast=True)
        assert_correct(fast, problem, heuristic=True, **QUICK)


@pytest.mark.slow
@pytest.mark.parametrize("bound", grundy_ref.bounds(nx.Graph()))
def test_our_bounds(bound):
    assert_correct(lambda G: grundy_ref.bounds(G)[bound], bound, **QUICK)


def test_a_failure_among_large_cases_is_shrunk_to_the_least_size_and_stays_connected():
    report = check_function(grundy_ref.grundy_number, "connected-grundy", min_vertices=9)
    case = report.counterexample
    assert case.n == 9 and len(case.edges) <= 10 and nx.is_connected(nx.Graph(case.edges))


@pytest.mark.slow
def test_a_heuristic_needs_an_attainable_value():
    def one_less(G):
        return max(grundy_ref.chromatic_number(G), grundy_ref.b_chromatic_number(G) - 1)

    case = check_function(one_less, "b-coloring", heuristic=True).counterexample
    assert (case.kind, case.got, case.expected) == ("unattainable", 3, 4)
    assert {max(c.values()) for c in all_colorings(nx.Graph(case.edges), "b-coloring")} == {2, 4}
    gaps = check_function(nx.greedy_color, "grundy", heuristic=True, **QUICK).to_dict()["gaps"]
    assert gaps["total"] > 0 and gaps["largest"] == 1


@pytest.mark.parametrize("problem", ["grundy", "connected-grundy", "b-coloring", "chromatic"])
def test_attainable_values_are_those_of_brute_force(problem):
    for G in filter(nx.is_connected, nx.graph_atlas_g()[1:209:5]):
        found = {max(c.values()) for c in all_colorings(G, problem)}
        assert {k for k in range(8) if attainable(G, problem, k)} == found


@pytest.mark.slow
@pytest.mark.parametrize(
    ("function", "kind"),
    [
        (lambda G: 1 / 0, "crash"),
        (lambda G: time.sleep(60), "hang"),
        (lambda G: "three", "unreadable"),
        (lambda G: dict.fromkeys(G, 1), "invalid"),
    ],
)
def test_other_failures(function, kind):
    limit = 0.05 if kind == "hang" else None
    assert check_function(function, "grundy", time_limit=limit).counterexample.kind == kind
    with pytest.raises(AssertionError, match="FAILED"):
        assert_correct(function, "grundy", time_limit=limit)


@pytest.mark.parametrize("connected", [False, True])
def test_a_decoder_may_return_its_order(connected):
    subject = "connected-decoder" if connected else "decoder"
    assert_correct(partial(sequence, connected=connected), subject, **QUICK)
    case = check_function(lambda G, x: sequence(G, x, connected)[::-1], subject).counterexample
    assert "read as an order, position 1" in case.message


def test_several_graphs_can_be_given():
    assert check_function(lambda G: 3, "grundy", graph6=["Ch", "Bw"]).checked == 2
    assert not check_function(lambda G: 3, "grundy", graphs=[nx.star_graph("abc")]).passed
    with pytest.raises(grundy_ref.InputError, match="graph6 must be text"):
        check_function(lambda G: 3, "grundy", graph6=7)


@pytest.mark.slow
def test_a_pass_says_what_was_tried_and_what_was_not():
    dsatur_of_networkx = partial(nx.greedy_color, strategy="DSATUR")
    text = str(check_function(dsatur_of_networkx, "chromatic", shrink_time=0))
    assert "numberings" in text and "sample" in text
    text = str(check_function(dsatur_of_networkx, "chromatic", heuristic=True, max_vertices=3))
    assert "only validity was checked" in text and "tabucol" in text
