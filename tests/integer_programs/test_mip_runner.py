import gc
import os
import subprocess
import sys
import time
from types import SimpleNamespace

import networkx as nx
import pytest

from grundy_ref import InputError, Run, TooLargeError, generate, solve
from grundy_ref.grundy.ip_standard import build_standard
from grundy_ref.integer_programs.runner import solve_model
from grundy_ref.integer_programs.solving import trusted_bound


def die(solver):
    os._exit(1)


def build_forever(solver):
    time.sleep(600)


def fail(solver):
    raise RuntimeError("no model")


@pytest.mark.slow
@pytest.mark.parametrize(("build", "note"), [(die, "process died"), (fail, "no model")])
def test_a_failing_solver_is_survived(build, note):
    run = Run(60)
    outcome = solve_model(build, None, run)
    assert (outcome.assignment, outcome.bound) == (None, None) and note in run.notes[0]


@pytest.mark.slow
def test_building_counts_against_the_limit():
    assert solve_model(build_forever, None, Run(0.1)).status == "TIME_LIMIT"


@pytest.mark.parametrize(
    ("solver", "status", "value", "bound", "trusted"),
    [
        ("cbc", "FEASIBLE", 8, 8, None),
        ("cbc", "OPTIMAL", 7.999999999999988, 0, 8),
        ("highs", "FEASIBLE", 8, 9.99999999, 10),
        ("highs", "FEASIBLE", 8, 9.7, 9),
        ("highs", "FEASIBLE", 8, float("inf"), None),
        ("highs", "FEASIBLE", 8, -1.797e308, None),
        ("highs", "INFEASIBLE", None, 0, None),
    ],
)
def test_which_bounds_are_trusted(solver, status, value, bound, trusted):
    model = SimpleNamespace(objective_value=value, max_mip_gap=1e-4, max_mip_gap_abs=0)
    model.solver = SimpleNamespace(get_objective_bound=lambda: bound)
    assert trusted_bound(model, solver, status) == trusted


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_a_written_model_keeps_its_names(tmp_path, suffix):
    path = tmp_path / f"my model{suffix}"
    solve(nx.path_graph(["a b", "[c]", "-d"]), method="ip-standard", solver="cbc", write_model=path)
    text = path.read_text()
    assert "x_1_2" in text and "[c]" not in text


def test_a_missing_folder_is_refused_before_solving(tmp_path):
    with pytest.raises(InputError, match="no folder"):
        solve(nx.path_graph(3), method="ip-standard", write_model=tmp_path / "no" / "a.lp")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "method"),
    [
        ("grundy", "ip-standard"),
        ("grundy", "ip-representatives"),
        ("connected-grundy", "ip-standard"),
        ("connected-grundy", "ip-representatives"),
        ("b-coloring", "ip"),
        ("b-coloring", "msbcol-star"),
        ("b-coloring", "msbcol-plus"),
    ],
)
def test_a_model_that_cannot_fit_is_refused(problem, method):
    with pytest.raises(TooLargeError, match=r"about [\d,]+ rows.*Use the method"):
        solve(generate("rand", 400, 0.3), problem, method)


@pytest.mark.slow
def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import grundy_ref as g\nprint(g.solve(g.generate('cube'), 'b-coloring', 'ip', 60).value)"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "4\n"


def report_the_collector(solver):
    import mip

    models = sum(isinstance(one, mip.Model) for one in gc.get_objects())
    build_standard(nx.path_graph(3), solver)
    raise RuntimeError(f"{models} old models, collector on: {gc.isenabled()}")


def test_the_collector_finds_no_model_in_the_middle_of_a_job():
    for _ in range(2):
        outcome = solve_model(report_the_collector, None, Run(60))
        assert "0 old models, collector on: False" in outcome.status


@pytest.mark.slow
def test_a_gap_that_a_model_allows_is_no_bound():
    def loose(G, solver):
        model = build_standard(G, solver)
        model.max_mip_gap = 0.9
        return model

    result = solve(generate("rand", 14, 0.5), method="ip-standard", build=loose)
    assert result.details["solver_bound"] >= solve(generate("rand", 14, 0.5)).value > result.value


@pytest.mark.slow
def test_the_record_says_that_the_solver_ran_out_of_time():
    result = solve(generate("rand", 25, 0.5), method="ip-standard", time_limit=1)
    assert result.to_dict()["timed_out"] and "None" not in str(result)
    assert not solve(nx.path_graph(4), method="ip-standard").to_dict()["timed_out"]
