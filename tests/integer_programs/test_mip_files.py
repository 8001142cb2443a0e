"""A written model has the true optimum in every solver that is installed."""

import importlib.util
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from grundy_ref import InputError, generate, solve
from grundy_ref.definitions.brute_force import brute_force
from grundy_ref.solving.methods import METHODS

READ_IN_HIGHS = """import mip, sys
for path in sys.argv[1:]:
    model = mip.Model(solver_name=mip.HIGHS)
    model.read(path)
    print(model.optimize().name, model.objective_value)"""
GRAPHS = [nx.empty_graph(1), nx.complete_graph(3), nx.bull_graph()]


def program(name, package=None, inside=None):
    spec = package and importlib.util.find_spec(package)
    found = [Path(spec.origin).parent / inside / name] if spec else []
    return next((str(path) for path in found if path.exists()), shutil.which(name))


def optima_in(solver, paths):
    if solver == "glpk":
        form = "--lp" if paths[0].suffix == ".lp" else "--freemps"
        commands = [[program("glpsol"), form, path, "-o", "/dev/stdout"] for path in paths]
        pattern = r"INTEGER OPTIMAL\nObjective:\s+\S+ = (\S+)"
    elif solver == "cbc":
        commands = [[program("cbc", "cbcbox", "cbc_dist/bin"), path, "-solve"] for path in paths]
        pattern = r"Optimal solution found.*\s+Objective value:\s+(\S+)"
    else:
        commands = [[sys.executable, "-c", READ_IN_HIGHS, *paths]]
        pattern = r"OPTIMAL (\S+)"
    if commands[0][0] is None:
        pytest.skip(f"{solver} is not installed")
    out = "".join(
        subprocess.run(command, capture_output=True, text=True, cwd=paths[0].parent).stdout
        for command in commands
    )
    values = re.findall(pattern, out)
    assert len(values) == len(paths), out
    sign = -1 if paths[0].suffix == ".mps" else 1
    return {path: sign * float(value) for path, value in zip(paths, values, strict=True)}


@pytest.fixture(scope="module", params=[".lp", ".mps"])
def true_optima(request, tmp_path_factory):
    """Each written model's path, with the value that brute force gives."""
    folder, optima = tmp_path_factory.mktemp("models"), {}
    for m in METHODS:
        if "write_model" not in m.parameters or m.name == "msbcol-plus":  # which fixes vertices
            continue
        for G in GRAPHS + [nx.petersen_graph()] * (m.name == "ip"):
            path = folder / f"{m.problem}-{m.name}-{len(G)}{request.param}"
            solve(G, m.problem, m.name, write_model=path)
            optima[path] = brute_force(G, m.problem)
    return optima


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["highs", "cbc", "glpk"])
def test_every_model_has_the_true_optimum(solver, true_optima):
    assert optima_in(solver, list(true_optima)) == pytest.approx(true_optima)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ip", "msbcol-star"])
def test_a_model_that_is_not_written_in_time_is_an_error(tmp_path, method):
    (path := tmp_path / "old.lp").write_text("old")
    with pytest.raises(InputError, match="cannot write") as caught:
        solve(generate("rand", 150, 0.5), "b-coloring", method, 0.01, write_model=path)
    assert path.read_text() == "old" and caught.value.result.value > 0
