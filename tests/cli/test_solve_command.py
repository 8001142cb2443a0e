import json
import os
import signal
import subprocess
import sys

import pytest
from support import PROGRAM, run_program

from grundy_ref.core.problems import PROBLEMS

P4 = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n"


@pytest.mark.parametrize("problem", PROBLEMS)
def test_what_solve_stores_verify_accepts(cli, problem):
    status, out, _ = cli(f"solve petersen bip_9_0.2 -p {problem} --connect --json -o out.jsonl")
    assert status == 0 and out == cli.read("out.jsonl") and len(out.splitlines()) == 2
    for name in "petersen", "bip_9_0.2":
        status, out, _ = cli(f"verify {name} out.jsonl")
        assert status == 0 and f"valid {problem} solution" in out


def test_the_json_line(cli):
    record = json.loads(cli("solve p4.col --json", {"p4.col": P4})[1])
    expected = {"format": 1, "graph": "p4.col", "problem": "grundy", "method": "auto", "seed": 0}
    assert record | expected | {"value": 3, "upper_bound": 3, "optimal": True} == record
    assert sorted(record["order"]) == [1, 2, 3, 4] and list(record["coloring"]) == list("1234")


def test_bounds_methods_and_generate(cli):
    assert cli("generate binomial 3 -o tree.g6")[0] == 0
    found = json.loads(cli("bounds tree.g6 --json")[1])
    assert (found["n"], found["max_degree_plus_one"], found["psi"], found["m"]) == (8, 4, 4, 3)
    assert "p edge 25 160" in cli("generate queen5_5")[1]
    assert "crossover=gpx" in cli("methods -p chromatic")[1]


def test_settings_and_trace(cli):
    command = "solve cycle5 -p chromatic -m hea --set k=2 --set crossover=gga --iterations 1"
    status, out, err = cli(f"{command} --trace --json")
    assert status == 0 and json.loads(out)["details"]["k"] == 2 and "of parent 2" in err


def test_a_bad_graph_does_not_lose_the_others(cli):
    status, out, err = cli("solve bad.col petersen -o out.jsonl", {"bad.col": "p edge 1 1\ne 1 2"})
    assert status == 2 and "bad.col, line 2" in err
    assert "Grundy number = 4" in out and json.loads(cli.read("out.jsonl"))["value"] == 4


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve missing.col", "no such file"),
        ("solve .", "cannot read"),
        ("solve petersen -m best", "choose from auto"),
        ("solve petersen -m dsatur", "belongs to the problem chromatic"),
        ("solve petersen -p chromatic --set k=3", "tabucol, hea, sdp-gc can take it"),
        ("solve cycle2", "cycle2: the number of vertices"),
        ("solve petersen -t -1", "time limit"),
        ("solve petersen --set seed=1", "no parameter"),
        ("solve petersen -o no/out.json", "no folder"),
        ("solve p4.col -o p4.col", "already uses"),
        ("solve petersen --write-model a.lp", "integer program"),
        ("solve petersen --plot a.gif", ".svg or .png|matplotlib"),
        ("solve bip_9_0.1 -p connected-grundy", "--connect"),
        ("generate queen", "queen ROWS"),
        ("report p4.col", "expected a run record"),
        ("experiment petersen -p grundy -m greedy -o p4.col", "expected a run record"),
    ],
)
def test_bad_usage(cli, command, message):
    status, out, err = cli(command, {"p4.col": P4})
    assert (status, out, cli.read("p4.col")) == (2, "", P4)
    assert any(part in err for part in message.split("|"))


def test_solve_does_not_replace_the_records_of_an_experiment(cli):
    cli("experiment cube -p grundy -m greedy -o runs.jsonl")
    before = cli.read("runs.jsonl")
    assert cli("solve cube -o runs.jsonl")[0] == 2 and cli.read("runs.jsonl") == before


@pytest.mark.slow
def test_standard_input_and_a_narrow_encoding():
    done = run_program("solve", "-", "--json", input="A_\nBw\n")
    assert [json.loads(line)["value"] for line in done.stdout.splitlines()] == [2, 3]
    done = run_program("bounds", "petersen", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("method", ["brkga-ls", "ip-standard"])
def test_ctrl_c_prints_the_best_so_far(method):
    command = [*PROGRAM, "solve", "rand_40_0.5", "-m", method, "-t", "inf", "--json", "--trace"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}

    def default_interrupt():  # a background job would inherit "ignore"
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, preexec_fn=default_interrupt, **pipes) as process:
        next(line for line in process.stderr if "best so far" in line)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert process.returncode == 130 and "Traceback" not in err
    assert json.loads(out)["notes"] == ["interrupted"]


def test_a_repeated_problem_or_method_gives_a_result_for_each(cli):
    command = "solve g.g6 -p grundy -p connected-grundy -m exact -m greedy --json"
    status, out, err = cli(command, {"g.g6": "A?\nCh\n"})
    found = [(x["graph6"], x["problem"], x["method"]) for x in map(json.loads, out.splitlines())]
    both = [("Ch", p, m) for p in ("grundy", "connected-grundy") for m in ("exact", "greedy")]
    assert found == [("A?", "grundy", "exact"), ("A?", "grundy", "greedy"), *both]
    assert status == 2 and "connect" in err
    assert json.loads(cli("bounds g.g6 --json")[1].splitlines()[1])["graph6"] == "Ch"


@pytest.mark.parametrize("command", ["solve cube --seed 1 --seed 2", "spectrum cube -k 2 -k 3"])
def test_an_option_of_one_value_is_not_taken_twice(command):
    done = run_program(*command.split())
    assert done.returncode == 2 and "given twice" in done.stderr
