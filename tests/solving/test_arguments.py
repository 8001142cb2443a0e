"""What `solve` refuses, and what it leaves as it was."""

import networkx as nx
import pytest

import grundy_ref
from grundy_ref import InputError, solve, verify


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
