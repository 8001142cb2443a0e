import json
import os
import subprocess
import sys

import networkx as nx
import pytest
from support import sample

import grundy_ref
from grundy_ref import InputError, solve, verify
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.solving.methods import METHODS, Method

every_method = pytest.mark.parametrize("m", METHODS, ids=lambda m: f"{m.problem}/{m.name}")
LABELS = [7, "7 up", (1, 2), frozenset([3]), 2.5]


@every_method
def test_every_method_keeps_the_callers_labels(m):
    G = nx.MultiGraph(nx.cycle_graph(LABELS))
    G.add_edge(7, "7 up")
    result = solve(G, m.problem, m.name, iterations=30)
    assert result.coloring.keys() == set(LABELS)
    assert verify(G, m.problem, result.coloring, result.order) == result.value == 3
    assert (result.order is not None) == m.problem.endswith("grundy")
    assert (result.b_vertices is not None) == (m.problem == "b-coloring")


@every_method
def test_graphs_without_edges(m):
    for n in 0, 1, 1 if m.problem == "connected-grundy" else 3:
        result = solve(nx.empty_graph(n), m.problem, m.name)
        assert (result.value, result.optimal) == (min(n, 1), True)


@every_method
def test_a_spent_budget_still_gives_a_valid_result(m):
    G = nx.petersen_graph()
    truth = {"grundy": 4, "connected-grundy": 4, "b-coloring": 3, "chromatic": 3}[m.problem]
    result = solve(G, m.problem, m.name, time_limit=1e-6)
    assert verify(G, m.problem, result.coloring, result.order) == result.value
    assert result.lower_bound <= truth <= result.upper_bound


@pytest.mark.slow
def test_results_do_not_depend_on_hash_seed_or_edge_order():
    code = """
import json, random, sys, networkx as nx, grundy_ref
from grundy_ref.solving.methods import METHODS
edges = [(f"v{u}", f"v{v}") for u, v in nx.gnp_random_graph(24, 0.4, seed=1).edges]
random.Random(sys.argv[1]).shuffle(edges)
G = nx.empty_graph(f"v{v}" for v in range(24))
G.add_edges_from(edges)
small_only = "brute-force", "recurrence"
methods = [m for m in METHODS if "solver" not in m.parameters and m.name not in small_only]
results = [grundy_ref.solve(G, m.problem, m.name, None, 12, seed=5) for m in methods]
print(json.dumps([[r.coloring, r.order, r.upper_bound] for r in results]))"""
    outputs = [
        subprocess.check_output(
            [sys.executable, "-c", code, seed], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in ("1", "2")
    ]
    assert json.loads(outputs[0]) == json.loads(outputs[1]) != []


@pytest.mark.parametrize(
    ("G", "options", "message"),
    [
        (nx.DiGraph([(1, 2)]), {}, "to_undirected"),
        (nx.Graph([(1, 1)]), {}, "vertex 1 has a loop"),
        ("graph.col", {}, "read_graph"),
        (nx.empty_graph(50_001), {}, "limit of 50,000"),
        (nx.empty_graph(2), {"problem": "connected-grundy"}, "connect=True"),
        (nx.path_graph(11), {"method": "brute-force"}, "use the method exact"),
        (nx.path_graph(3), {"problem": "edge"}, "choose from grundy"),
        (nx.path_graph(3), {"method": "hea"}, "grundy has no method 'hea'"),
        (nx.path_graph(3), {"method": "brkga", "rho": 1}, "no parameter 'rho'"),
        (nx.path_graph(3), {"method": "brkga", "population": 2.5}, "must be int . None, not"),
        (nx.path_graph(3), {"method": "brkga", "p_e": 0.95}, "p_e"),
        (nx.path_graph(3), {"method": "ip-standard", "solver": "gurobi"}, "unknown solver"),
        (nx.path_graph(3), {"time_limit": float("nan")}, "time limit"),
        (nx.path_graph(3), {"iterations": -1}, "iterations"),
    ],
)
def test_bad_input_names_its_cause(G, options, message):
    with pytest.raises(InputError, match=message):
        solve(G, **options)


@pytest.mark.parametrize(
    ("G", "order", "message"),
    [
        (nx.DiGraph([(0, 1)]), [0, 1], "directed"),
        (nx.path_graph(2), [0, 9], "9 is in the order but not"),
        (nx.path_graph(2), [0, 1, 0], "2 times"),
    ],
)
def test_first_fit_checks_its_input(G, order, message):
    with pytest.raises(InputError, match=message):
        grundy_ref.first_fit(G, order)


def test_connect_lists_the_added_edges_and_leaves_the_graph_alone():
    G = nx.Graph(["ab", "bc", "de"])
    result = solve(G, "connected-grundy", connect=True)
    assert result.added_edges == [("b", "d")] and G.number_of_edges() == 3
    assert verify(G, "connected-grundy", result.coloring, result.order, connect=True) == 2


def test_a_number_that_is_not_proved_is_an_exception_with_the_result():
    with pytest.raises(grundy_ref.NotProvedError, match="lies between") as caught:
        grundy_ref.grundy_number(sample([60])[0], iterations=3)
    assert caught.value.result.lower_bound < caught.value.result.upper_bound


@pytest.mark.parametrize("problem", PROBLEMS)
def test_ctrl_c_carries_the_best_so_far(problem):
    def interrupt(run):
        if run.best:
            raise KeyboardInterrupt

    G = sample([40], connected=True)[0]
    with pytest.raises(grundy_ref.Interrupted) as caught:
        solve(G, problem, progress=interrupt)
    result = caught.value.result
    assert verify(G, problem, result.coloring, result.order) == result.value


@pytest.mark.parametrize(
    ("faulty", "message"),
    [
        (lambda G, rng, run: run.offer({0: 1, 1: 1, 2: 2}), "wrong coloring"),
        (lambda G, rng, run: run.prove(1), "wrong bound"),
    ],
)
def test_no_result_leaves_unverified(monkeypatch, faulty, message):
    method = Method("grundy", "faulty", faulty, "", "")
    monkeypatch.setattr("grundy_ref.solving.solver.find_method", lambda *_: method)
    with pytest.raises(grundy_ref.GrundyRefError, match=message):
        solve(nx.path_graph(3))


def test_verify_takes_results_lists_and_classes():
    G = nx.path_graph("abcd")
    result = solve(G)
    assert verify(G, result) == verify(G, "grundy", result) == verify(G, "chromatic", result) == 3
    assert verify(G, "grundy", [0, 1, 2, 0]) == verify(G, "grundy", [["a", "d"], ["b"], ["c"]]) == 3
    assert verify(G, "grundy", result.color_classes()) == 3
    for wrong in [1, 2, 3], [1, 1, 2, 3], [["a", "c"], ["b", "d", "a"]], [["a", "c"], ["b"]]:
        with pytest.raises(grundy_ref.InvalidColoringError):
            verify(G, "chromatic", wrong)


def test_verify_takes_numpys_integers():
    np = pytest.importorskip("numpy")
    G = nx.path_graph(4)
    assert verify(G, "connected-grundy", np.array([0, 1, 0, 1], dtype=np.uint8)) == 2
    assert verify(G, "grundy", np.array([0, 1, 0, 1], dtype=np.uint8), np.arange(4)) == 2
    assert verify(G, "b-coloring", np.array([[0, 2], [1, 3]])) == 2


@every_method
def test_on_a_large_graph_a_method_ends_in_the_midst_of_a_step(m, monkeypatch):
    monkeypatch.setattr("grundy_ref.core.deadline_graph.DEADLINE_FROM", 0)
    monkeypatch.setattr("grundy_ref.core.deadline_graph.LAST_STEP_SECONDS", 0)
    result = solve(G := nx.petersen_graph(), m.problem, m.name, time_limit=1e-6, fast=True)
    assert verify(G, result) == result.value
