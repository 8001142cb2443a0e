"""A formula is satisfiable exactly if the plain recurrence finds a better coloring."""

import shutil
import subprocess
from functools import cache

import networkx as nx
import pytest

from grundy_ref import solve, verify
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck.cases import all_graphs
from grundy_ref.definitions.encodings import better_formula, coloring_in

pytestmark = pytest.mark.skipif(not shutil.which("cadical"), reason="needs cadical")


def model_of(F):
    done = subprocess.run(["cadical", "-q"], input=F.dimacs([]), text=True, capture_output=True)
    assert done.returncode in (10, 20), done.stderr
    words = [x for line in done.stdout.splitlines() if line[0] == "v" for x in line.split()[1:]]
    return list(map(int, words)) if done.returncode == 10 else None


@cache
def optima(problem, most):
    graphs = [G for G in all_graphs(most) if problem != "connected-grundy" or nx.is_connected(G)]
    return [(numbered(G, first=1), solve(G, problem, "recurrence", None).value) for G in graphs]


def is_better(problem, value, than):
    return value < than if problem == "chromatic" else value > than


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_graph_up_to_six_vertices_and_every_value(problem):
    for G, best in optima(problem, 6):
        for value in range(1, len(G) + 1):
            model = model_of(F := better_formula(G, problem, value))
            assert (model is not None) == is_better(problem, best, value), (G.edges, value)
            if model:
                c = coloring_in(F, G, problem, model)
                c = {v: sorted({*c.values()}).index(color) + 1 for v, color in c.items()}
                order = list(c) if "grundy" in problem else None
                assert is_better(problem, verify(G, problem, c, order), value)


def test_one_formula_covers_the_values_beyond_a_gap():
    cube = numbered(nx.cubical_graph(), first=1)  # it has b-colorings with 2 and 4 colors only
    assert model_of(better_formula(cube, "b-coloring", 2))
    assert not model_of(better_formula(cube, "b-coloring", 4))


def families(problem):
    """Those of the definition: the clique and the classes of a Grundy coloring only save time."""
    F = better_formula(numbered(nx.path_graph(4), first=1), problem, 1, with_classes=False)
    # For Γc an earlier neighbor of each lower color is such a neighbor too.
    implied = {"clique", "grundy"} if problem == "connected-grundy" else {"clique"}
    return [(problem, family.name) for family in F.families if family.name not in implied]


@pytest.mark.parametrize(("problem", "name"), [x for one in PROBLEMS for x in families(one)])
def test_without_any_family_some_model_is_no_better_coloring(problem, name):
    def goes_wrong(G, best, value):
        F = better_formula(G, problem, value, with_classes=False)
        F.families = [family for family in F.families if family.name != name]
        if not (model := model_of(F)):
            return False
        c = coloring_in(F, G, problem, model)
        return not is_better(problem, best, value) or len(c) < len(G)

    larger = numbered(nx.from_graph6_bytes(b"HXcNNnt"), first=1)  # a subgraph of it has a larger χb
    graphs = [(larger, solve(larger, problem, "recurrence").value), *optima(problem, 6)]
    assert any(goes_wrong(G, best, x) for G, best in graphs for x in (best, best - 1))
