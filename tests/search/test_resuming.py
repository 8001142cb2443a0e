"""Runs that begin from a given solution."""

import json
from random import Random

import networkx as nx
import pytest
from search_checks import drawn, join, mycielskian, nested, substitution, union
from support import truth

from grundy_ref import InputError, InvalidColoringError, Run, generate, solve
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.definitions.recurrences import optimal_coloring
from grundy_ref.search.structure.modules import merge_twins
from grundy_ref.search.structure.reductions import by_join, by_modules, by_twins, by_union


@pytest.mark.parametrize("method", ["auto", "exact", "heuristic"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_run_does_not_fall_below_its_start(problem, method):
    G = nx.relabel_nodes(generate("rand", 40, 0.5), lambda v: (v, "a"))
    first = solve(G, problem, "heuristic", None, 10)
    again = solve(G, problem, method, None, 0, initial=first)
    assert again.value == again.history[0][1] == first.value
    assert f"began from a given solution with {first.value} colors" in again.notes


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_optimum_is_the_same_from_any_start(problem):
    rng = Random(0)
    for kind in join, union, substitution, nested, mycielskian:
        for G in drawn(kind, 5, 10, 11):
            if problem == "connected-grundy" and not nx.is_connected(G):
                continue
            best = optimal_coloring(G, problem)
            starts = [best, solve(G, problem, "heuristic", None, 0)]
            if problem == "chromatic":  # colors with gaps, and high ones in small components
                colors = rng.sample(range(1, 50), len(G))
                starts += [colors, {v: colors[color - 1] for v, color in best.items()}]
            for start in starts:
                result = solve(G, problem, "exact", initial=start)
                assert result.optimal and result.value == truth(G, problem)


@pytest.mark.parametrize("problem", ["grundy", "b-coloring", "chromatic"])
def test_the_parts_begin_from_the_solution_too(problem):
    def settle(module):
        coloring = optimal_coloring(module.G, problem)
        module.offer(coloring)
        module.prove(module.value)

    gains = 0
    for G in [G for kind in (join, union, substitution) for G in drawn(kind, 12, 10, 12)]:
        run = Run(minimize=problem == "chromatic")
        run.offer(best := optimal_coloring(G, problem))
        run.prove(1 if run.minimize else len(G))
        twins = [cograph.classes() for cograph in merge_twins(G)]
        for reduction in (
            by_union(G, problem, run),
            by_join(G, problem, run),
            by_twins(G, twins, problem, run),
            by_modules(G, problem, run, settle),
        ):
            if reduction:
                before = reduction.combine([part.value for part in reduction.parts])
                reduction.hand_down(best)
                assert reduction.combine([part.value for part in reduction.parts]) == run.value
                gains += before != run.value
    assert gains or problem == "chromatic"  # DSatur is optimal on parts as small as these


def test_a_start_is_verified_and_its_bounds_are_not_believed():
    P = nx.path_graph(4)
    with pytest.raises(InvalidColoringError, match="not Grundy"):
        solve(P, initial=[1, 3, 1, 2])
    false_claim = {"coloring": {"0": 1, "1": 2, "2": 1, "3": 2}, "upper_bound": 2, "optimal": True}
    assert solve(P, initial=false_claim).value == 3
    with pytest.raises(InvalidColoringError, match="connected"):
        solve(P, "connected-grundy", initial=solve(P))
    with pytest.raises(InputError, match="only auto, exact, heuristic"):
        solve(P, method="brkga", initial=solve(P))
    assert solve(nx.Graph(), initial={}).value == 0


def test_a_function_keeps_its_own_parameter_of_that_name():
    def from_vertex(G, initial=0):
        return [initial, *(v for v in G if v != initial)]

    assert solve(nx.path_graph(4), method=from_vertex, initial=3).order[0] == 3


def test_the_command_finds_each_graph_its_solution(cli):
    graphs = "rand_40_0.5 rand_41_0.5"
    cli(f"solve {graphs} -m heuristic --iterations 15 -o first.json")
    status, out, _ = cli("solve rand_41_0.5 rand_40_0.5 --iterations 0 --start first.json --json")
    first = [json.loads(line)["value"] for line in cli.read("first.json").splitlines()]
    assert status == 0 and [json.loads(line)["value"] for line in out.splitlines()] == first[::-1]
    status, out, err = cli("solve petersen rand_40_0.5 --iterations 0 --start first.json")
    assert status == 2 and "none of the 2 solutions" in err and "began from" in out


def test_the_command_can_replace_one_solution_by_a_better(cli, tmp_path):
    options = "two.txt -p connected-grundy --connect -o best.json"
    cli(f"solve {options}", {"two.txt": "a b\nb c\na c\nd e\n"})
    assert cli(f"solve {options} --start best.json")[0] == 0
    assert "began from" in cli.read("best.json")
    G = numbered(generate("petersen"))
    (tmp_path / "stored.json").write_text(solve(G).to_json())
    assert solve(G, initial=tmp_path / "stored.json").history[0][1] == 4


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--start bad.txt", "bad.txt has no valid grundy solution"),
        ("--start missing.json", "cannot read missing.json"),
        ("--start bad.txt -m greedy", "greedy cannot begin"),
        ("--start bad.txt -o bad.txt", "other than our solutions"),
    ],
)
def test_the_command_refuses_a_start_that_it_cannot_use(cli, options, message):
    status, out, err = cli(f"solve path3 {options}", {"bad.txt": "1 1\n2 1\n3 2\n"})
    assert status == 2 and message in err and not out
