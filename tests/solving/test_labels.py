"""Each method takes any labels, and no result depends on hashes or the order of edges."""

import json
import os
import subprocess
import sys

import networkx as nx
import pytest

from grundy_ref import solve, verify
from grundy_ref.solving.methods import METHODS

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
