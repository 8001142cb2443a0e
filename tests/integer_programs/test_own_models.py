"""A changed model is solved, compared and checked, and its bound is never ours."""

import json
import re

import networkx as nx
import pytest

from grundy_ref import InputError, Run, VariantError, explain, generate, solve
from grundy_ref.b_coloring.formulation import build_b_coloring
from grundy_ref.crosscheck import check_method
from grundy_ref.experiments import plan, read_runs, summarize
from grundy_ref.experiments.tasks import perform
from grundy_ref.grundy.ip_methods import ip_standard
from grundy_ref.grundy.ip_standard import build_standard
from grundy_ref.integer_programs import binaries, family, new_model, variables_of
from grundy_ref.solving.methods import METHODS

mip = pytest.importorskip("mip")
pytestmark = pytest.mark.slow

PROGRAMS = [(m.problem, m.name) for m in METHODS if m.formulation]
C4 = nx.cycle_graph(4)  # Γ = 2, and our bound is 3
MINE = """
import time
from grundy_ref.grundy.ip_standard import build_standard

def same(G, solver):
    return build_standard(G, solver)

def capped(G, solver, most: int = 2):
    model = build_standard(G, solver)
    for w in model.vars:
        if w.name == f"w_{most + 1}":
            model += w <= 0, "cap"
    return model

def slow(G, solver):
    time.sleep(600)
"""


@pytest.mark.parametrize(("problem", "method"), PROGRAMS)
@pytest.mark.parametrize("G", [C4, nx.complete_graph(3)], ids=["open", "start meets the bound"])
def test_every_run_has_the_figures_of_its_model(problem, method, G):
    result = solve(G, problem, method, 60)
    details = result.details
    assert details["rows"] > 0 and details["variables"] > 0 and details["nodes"] >= 0
    assert details["lp_bound"] >= details["solver_bound"] == result.value


def test_the_figures_are_those_of_the_model():
    model, details = build_standard(C4), solve(C4, "grundy", "ip-standard").details
    assert (details["rows"], details["variables"]) == (model.num_rows, model.num_cols)
    assert (details["lp_bound"], details["solver_bound"]) == (3, 2)
    assert "nodes" not in solve(C4, "grundy", "ip-standard", solver="cbc").details


def test_a_long_relaxation_is_left_out():
    solve(C4, "grundy", "ip-standard")  # the worker is ready
    details = solve(generate("rand", 30, 0.5), "grundy", "ip-representatives", 1.5).details
    assert details["rows"] > 9000 and "lp_bound" not in details


def test_a_users_bound_is_never_the_results():
    def same(G, solver):
        return build_standard(G, solver)

    result = solve(C4, "grundy", "ip-standard", build=same)
    assert (result.value, result.upper_bound, result.details["solver_bound"]) == (2, 3, 2)
    ip_standard(C4, None, run := Run(), build=same)
    assert run.bound is None


def test_reports_show_the_claim_beside_what_is_proved(cli):
    sweep = "--sweep build=none,mine.py:same,mine.py:capped --set most=1"
    cli(f"experiment c4.edges -p grundy -m ip-standard {sweep} -o r.jsonl", FILES)
    with pytest.warns(match="claimed, and not checked by us"):
        ours, capped, same = summarize(read_runs("r.jsonl"))
    assert (ours["proved"], same["proved"], same["claimed_solved"]) == (1, 0, 1)
    assert (same["claimed_bound"], same["claimed_gap_percent"]) == (2, 0)
    assert "claimed_bound" not in ours and capped["claim_refuted"] == 1


FILES = {"mine.py": MINE, "c4.edges": "1 2\n2 3\n3 4\n4 1\n"}


def test_building_a_users_model_counts_against_the_limit(cli):
    _, out, _ = cli("solve c4.edges -m ip-standard --set build=mine.py:slow -t 0.2 --json", FILES)
    record = json.loads(out)
    assert record["value"] == 2 and record["seconds"] < 30 and "was ended" in record["notes"][-1]


def test_a_keyword_must_be_one_that_the_function_names(cli):
    status, _, err = cli("solve cube -m ip-standard --set build=mine.py:same --set most=2", FILES)
    assert status == 2 and "no parameter 'most'" in err
    status, _, err = cli("solve cube -m ip-standard --set most=x --set build=mine.py:capped")
    assert status == 2 and "most must be int" in err


def renamed(G, solver):
    """The standard model for the vertices' colors, with c_v_k in place of x_k_v."""
    model, K = new_model(solver), range(1, len(G) + 1)
    c = binaries(model, "c", [(v, k) for v in G for k in K])
    used = binaries(model, "used", K)
    model.objective = mip.xsum(used.values())
    for k in K:
        model += used[k] <= mip.xsum(c[v, k] for v in G)
        for u, v in G.edges:
            model += c[u, k] + c[v, k] <= 1
    for v in G:
        model += mip.xsum(c[v, k] for k in K) == 1
        for k in K:
            for j in range(1, k):
                model += c[v, k] <= mip.xsum(c[u, j] for u in G[v])
    return model


def read_renamed(G, assignment):
    return [v for _, v in sorted(index[::-1] for symbol, index in assignment if symbol == "c")]


def test_a_model_with_other_variables_needs_its_own_reader():
    G = generate("binomial", 3)
    with pytest.raises(VariantError, match="needs its own `read`"):
        solve(G, "grundy", "ip-standard", build=renamed)
    result = solve(G, "grundy", "ip-standard", build=renamed, read=read_renamed)
    assert result.value == 4 and "no warm start" in result.notes[0]
    parts = {"build": renamed, "read": read_renamed, "start": lambda G, order: {"used_1": 1}}
    assert "no warm start" not in str(solve(G, "grundy", "ip-standard", **parts).notes)


def test_what_is_no_model_is_named():
    with pytest.raises(VariantError, match="gave NoneType, not a python-mip model"):
        solve(C4, "grundy", "ip-standard", build=lambda G, solver: None)


def test_the_matheuristic_fixes_the_b_vertices_of_a_model_that_does_not():
    G, seen = generate("rand", 14, 0.3), []

    def whole(G, solver):
        seen.append(build_b_coloring(G, solver))
        return seen[0]

    def restricted(G, solver, V_b, V_0):
        seen.append(list(V_b))
        return build_b_coloring(G, solver, V_b, V_0)

    results = [solve(G, "b-coloring", "msbcol-plus", build=f) for f in (whole, restricted, None)]
    model, V_b = seen
    assert {u - 1 for (u, _), x in variables_of(model, "x").items() if x.lb} == set(V_b)
    assert len({result.details["solver_bound"] for result in results}) == 1


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_rows_are_named_by_family(tmp_path, suffix):
    def one_more(G, solver):
        model = build_standard(G, solver)
        model += variables_of(model, "w")[1] == 1
        return model

    solve(C4, "grundy", "ip-standard", build=one_more, write_model=tmp_path / f"m{suffix}")
    text = (tmp_path / f"m{suffix}").read_text()
    assert "grundy_3_1_2" in text and "one_color_4" in text and "row_" in text
    assert "constr(" not in text


def test_the_page_draws_the_solution_and_puts_variables_into_words():
    G, events = nx.path_graph(["Alt", "{0}", "Celle", "Diez"]), []
    result = solve(G, "grundy", "ip-representatives", trace=events.append)
    start, solution = (event for event in events if event.kind == "assignment")
    assert start.fields["coloring"].keys() == set(G)
    assert len(set(solution.fields["coloring"].values())) == result.value
    sentences = [str(event) for event in events if event.kind == "variable"]
    assert "X_1_4 = 1: Alt represents Diez" in sentences
    assert " represents " in explain(G, "grundy", "ip-representatives").html


def failure(method, problem, **parameters):
    return check_method(method, problem, parameters, max_vertices=6).counterexample


@pytest.mark.parametrize(("repairs", "graph"), [(0, nx.path_graph(4)), (1, nx.cycle_graph(6))])
def test_the_check_finds_the_faults_of_the_printed_model(cli, repairs, graph):
    command = f"crosscheck -p connected-grundy -m ip-representatives --set repairs={repairs} --json"
    # The long search for the hexagon is that of examples/study/printed_formulation.py.
    status, out, _ = cli(command + " --graph6 EhEG" * repairs)
    found = json.loads(out)["counterexample"]
    assert status == 1 and nx.is_isomorphic(nx.Graph(found["edges"]), graph)
    assert "a row is missing" in found["message"]
    assert cli(found["repeat"].removeprefix("grundy-ref"))[0] == 1


def test_a_cut_off_optimum_names_its_row(cli):
    status, out, _ = cli("crosscheck -p grundy -m ip-standard --set build=mine.py:capped", FILES)
    assert status == 1 and "vertices  3" in out and "violates the row cap: w_3 ≤ 0" in out


def test_a_row_that_only_the_warm_start_would_hide_shows():
    def first_is_first(G, solver):
        model = build_standard(G, solver)
        row = family(model, "symmetry", "Vertex 1 has color 1.")
        model += variables_of(model, "x")[1, 1] == 1, row()
        return model

    found = failure("ip-standard", "grundy", build=first_is_first)
    assert found.n == 4 and "symmetry: x_1_1 = 1 (Vertex 1 has color 1)" in found.message


@pytest.mark.parametrize(
    ("problem", "method", "build", "dropped"),
    [
        ("grundy", "ip-standard", build_standard, "grundy"),
        ("grundy", "ip-standard", build_standard, "proper"),
        ("b-coloring", "ip", build_b_coloring, "b_vertex"),
        ("b-coloring", "msbcol-plus", build_b_coloring, "represents"),
    ],
)
def test_a_missing_family_shows(problem, method, build, dropped):
    def without(G, solver):
        model = build(G, solver)
        for row in model.constrs:
            if re.match(dropped + r"_\d", row.name):
                row.rhs = 99 if row.expr.sense == "<" else -99
        return model

    assert failure(method, problem, build=without).n <= 6


@pytest.mark.parametrize(("problem", "method"), PROGRAMS[:4] + PROGRAMS[-1:])
def test_our_models_pass(problem, method):
    report = check_method(method, problem, max_vertices=4)
    assert report.passed and "no warm start" in report.tried


def test_a_model_is_not_checked_for_another_subject():
    with pytest.raises(InputError, match="checks a function of yours"):
        check_method("ip-standard", "tabucol")


def test_a_model_without_a_solution_is_marked_and_solves_nothing():
    def infeasible(G, solver):
        model = build_standard(G, solver)
        model += variables_of(model, "w")[1] <= 0
        return model

    def one_short(G, solver):
        model = build_standard(G, solver)
        model.objective = mip.xsum(variables_of(model, "w").values()) - 1
        return model

    sweep = {"build": [infeasible, one_short]}
    tasks = plan({"triangle": nx.complete_graph(3)}, "grundy", ["ip-standard"], sweep=sweep)
    with pytest.warns(UserWarning, match="claimed"):
        first, second = summarize(list(map(perform, tasks)))
    assert first["greedy_fallback"] == first["claim_refuted"] == 1
    assert (second["claimed_solved"], second["claim_refuted"]) == (0, 1)


def test_a_start_that_does_not_fit_is_not_handed_to_the_users_reader():
    def one_variable(G, solver):
        model = new_model(solver)
        model.objective = 2 * model.add_var("a_1", var_type="B")
        return model

    def read(G, assignment):
        return list(G) if ("a", (1,)) in assignment else []

    assert explain(C4, "grundy", "ip-standard", build=one_variable, read=read).result.value == 2


def with_row(make_row):
    def build(G, solver):
        model = build_standard(G, solver)
        size = {
            k: sum(x for (j, _), x in variables_of(model, "x").items() if j == k) for k in (1, 2)
        }
        if G.edges:
            model += make_row(size), family(model, "mine", "My row.")()
        return model

    return {"build": build}


def test_a_row_that_fails_only_on_seven_vertices_is_found():
    larger = with_row(lambda size: size[1] >= size[2])
    report = check_method(
        "ip-standard", "grundy", larger, min_vertices=7, random_cases=0, shrink_time=0
    )
    assert report.counterexample.n == 7 and "violates the row mine" in report.counterexample.message


def test_a_valid_row_is_told_from_one_that_leaves_an_optimum():
    def rows(make_row):
        return check_method("ip-standard", "grundy", with_row(make_row), max_vertices=4).rows

    (verdict,) = rows(lambda size: size[2] >= 1)
    assert "valid" in verdict and "mine" not in verdict
    assert "mine cuts off solutions, as on B" in rows(lambda size: size[1] >= size[2])[0]
