import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from support import run_program

from grundy_ref import InputError, VariantError, solve
from grundy_ref.experiments import plan, read_runs, run_experiment
from grundy_ref.experiments.tasks import perform, run_key

MINE = """\
import networkx as nx
from my_helper import STRATEGY
from grundy_ref.chromatic.recombination import gpx
open("imported", "w").close()

def good(G, strategy=STRATEGY, iterations=1):
    print("chatter", strategy, iterations)
    return nx.greedy_color(G, strategy)

def wrong(G):
    return dict.fromkeys(G, 1)

def broken(G):
    return 1 / 0

def cross(parent1, parent2, k):
    return gpx(parent2, parent1, k)
"""
FILES = {"mine.py": MINE, "my_helper.py": "STRATEGY = 'largest_first'"}
SOLVER = """\
import sys
edges = [line.split()[1:] for line in open(sys.argv[1]) if line[0] == "e"]
print(eval(sys.argv[2]))
"""


@pytest.mark.parametrize("name", ["mine.py:good", "mine:good", "./mine.py:good"])
def test_a_function_by_name(cli, name):
    options = "--set strategy=DSATUR --set iterations=7 --json"
    status, out, err = cli(f"solve cube -p chromatic -m {name} {options}", FILES)
    assert (status, json.loads(out)["method"], err) == (0, name, "chatter DSATUR 7\n")


@pytest.mark.parametrize("jobs", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_a_fault_has_status_1_and_loses_no_other_graph(cli, jobs):
    status, out, err = cli(f"solve cube path1 -p chromatic -m mine.py:wrong --jobs {jobs}", FILES)
    assert status == 1 and "cube: mine.py:wrong gave an invalid chromatic solution: vertex 1" in err
    assert out.startswith("path1")
    status, _, err = cli(f"solve cube -m mine.py:broken --jobs {jobs}")
    assert status == 1 and 'mine.py", line 14' in err.splitlines()[1] and "1 / 0" in err


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        ("-m none.py:f", 2, "no file none.py"),
        ("-m no.such:f", 2, "no module no.such"),
        ("-m mine.py:nothing", 2, "no function or class 'nothing'"),
        ("-m mine.py", 2, "FILE.py:FUNCTION"),
        ("-m brkga --set decoder=mine", 2, "FILE.py:NAME"),
        ("-m mine.py:good -o my_helper.py", 2, "already uses"),
        ("-m typo.py:f", 1, 'typo.py", line 1'),
        ("-m networkx:greedy_color --set strategy=DSATUR", 0, ""),
        ("-m brkga --iterations 1 --set p_e=0.1 --set p-e=0.2", 2, "--sweep p_e=0.1,0.2"),
    ],
)
def test_what_is_said_about_a_name(cli, options, status, message):
    found, _, err = cli(f"solve cube {options}", FILES | {"typo.py": "def f(:"})
    assert found == status and message in err


@pytest.mark.slow
def test_an_edit_is_a_new_run_and_a_report_runs_nothing(cli):
    command = (
        "experiment myciel3 -p chromatic -m dsatur mine.py:good mine.py:wrong hea "
        "--set crossover=mine.py:cross --set population=2 --iterations 1 -o runs"
    )
    status, out, _ = cli(command, FILES)
    assert status == 1 and "4 new, 0 already done, 1 failed" in out
    assert "0 new" in cli(command)[1]
    _, out, _ = cli(command, {"my_helper.py": "STRATEGY = 'smallest_last'  # edited"})
    assert "3 new, 1 already done" in out and "chatter smallest_last" in out
    Path("imported").unlink()
    assert "mine.py:good" in run_program("report", "runs").stdout and not Path("imported").exists()


def test_a_task_carries_its_code(cli, tmp_path):
    Path("here").mkdir()
    cli("methods", {f"here/{name}": text for name, text in FILES.items()})
    (task,) = plan(["cube"], "chromatic", ["here/mine.py:good"])
    plan(["cube"], "chromatic", ["networkx:greedy_color"])
    shutil.rmtree("here")
    assert perform(task)["value"] == 2


def keys(*methods, **options):
    return {run_key(task.head) for task in plan(["cube"], "chromatic", methods, **options)}


def test_functions_without_a_file_are_told_apart():
    def notebook(cell):
        exec(f"{cell}\ndef f(G): return [helper(v) for v in G]", names := {"__name__": "cell"})
        return names["f"]

    def closure(strategy):
        return lambda G: nx.greedy_color(G, strategy)

    cells = [f"N = {n}\ndef helper(v): return v {sign} N" for n in (1, 2) for sign in "+*"]
    assert len(keys(*map(notebook, cells * 2))) == 4
    assert len(keys(*map(closure, ["DSATUR", "smallest_last", "DSATUR"]))) == 2
    assert len(keys("hea", sweep={"crossover": ["gpx", *map(notebook, cells)]})) == 5


def test_a_function_that_no_job_could_import_is_refused(tmp_path):
    with pytest.raises(InputError, match="top level of a file"):
        run_experiment(plan(["cube"], "grundy", [lambda G: list(G)]), tmp_path / "runs", jobs=2)


def test_a_sweep_goes_to_the_methods_that_have_the_parameter(cli):
    sweeps = "--sweep p_e=0.1,0.2 --sweep b=1,2 --sweep b=3"
    assert (
        cli(f"experiment cube -p grundy -m greedy brkga brkga-ls {sweeps} --iterations 1 -o r")[0]
        == 0
    )
    found = [(run["parameters"].get("p_e"), run["parameters"].get("b")) for run in read_runs("r")]
    both = [(p_e, b) for p_e in (0.1, 0.2) for b in (1, 2, 3)]
    assert found == [(None, None), (0.1, None), (0.2, None), *both]
    for wrong in "--sweep q=1,2", "--sweep p_e=0.1,x", "--sweep p_e=0.1 --set p_e=0.2":
        assert cli(f"experiment cube -p grundy -m brkga {wrong} -o r")[0] == 2


def program(name, answer):
    return "--program " + shlex.quote(
        f"{name}={shlex.join([sys.executable, '-S', 'my solver.py', '{}', answer])}"
    )


@pytest.mark.slow
def test_programs(cli):
    answers = {
        "full": "[1, 2, 1, 2 + {seed}]",
        "bare": "{seconds} // 20",
        "wrong": "[1, 1, 2, 1]",
        "impossible": "1",
        "crash": "1 / 0",
    }
    programs = " ".join(program(*one) for one in answers.items())
    command = f"experiment path4 -p chromatic {programs} --seeds 2 -t 60 -o runs"
    assert cli(command, {"my solver.py": SOLVER})[0] == 1
    runs = {(run["method"], run["seed"]): run for run in read_runs("runs")}
    assert [(runs["full", i]["value"], runs["full", i]["optimal"]) for i in (0, 1)] == [
        (2, True),
        (3, False),
    ]
    bare = {"value": 3, "verified": False, "lower_bound": 2, "upper_bound": 4, "optimal": False}
    assert bare.items() <= runs["bare", 0].items() and "verified" not in runs["full", 0]
    assert "vertex 1 and its neighbor 2" in runs["wrong", 0]["error"]
    assert "from 2 to 4" in runs["impossible", 0]["error"]
    assert "ZeroDivisionError" in runs["crash", 0]["error"]
    assert "2 new" in cli(command)[1]
    assert "10 new" in cli(command, {"my solver.py": SOLVER + "\n"})[1]


def test_a_program_is_ended_and_gets_no_shell(cli, monkeypatch):
    monkeypatch.setattr("grundy_ref.experiments.programs.with_grace", lambda _: 0.3)
    programs = "--program 'slow=sleep 600' --program 'shell=echo 2 > out'"
    _, _, err = cli(f"experiment cube -p grundy {programs} -o runs")
    assert "timed out" in err and not Path("out").exists()
    for wrong in "a=./nothing", "auto=echo 1", 'a=echo "1':
        assert cli(f"experiment cube -p grundy --program '{wrong}' -o runs")[0] == 2


@pytest.mark.slow
def test_a_script_resumes_until_its_function_changes(tmp_path):
    script = """
import networkx as nx
from grundy_ref.core.run import anytime
from grundy_ref.experiments import plan, run_experiment
from grundy_ref.grundy.population import Decoder
NAMES = {"DSATUR", "largest_first"}
@anytime
def mine(G, rng, run): run.offer(nx.greedy_color(G, min(NAMES)))
class Mine(Decoder):
    def fitness(self, x): return super().fitness(x) + 0
if __name__ == "__main__":
    methods = [mine, nx.greedy_color, "brkga"]
    for _ in "ab":
        tasks = plan(["cube"], "grundy", methods, iterations=1, parameters={"decoder": Mine})
        done = run_experiment(tasks, "runs", jobs=JOBS)
        print(done.finished, done.failed, end="; ")
"""

    def output(text):
        (tmp_path / "study.py").write_text(text)
        return subprocess.check_output([sys.executable, "study.py"], cwd=tmp_path, text=True)

    assert output(script.replace("JOBS", "2")) == "3 0; 0 0; "
    assert output(script.replace("JOBS", "1").replace("+ 0", "- 0")) == "1 0; 0 0; "


@pytest.mark.parametrize("how", [["solver.py"], ["-m", "solver"]])
def test_an_edit_to_what_a_program_imports_makes_new_runs(how, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "solver.py").write_text("import tuning\n")
    codes = set()
    for text in "x = 1", "x = 2", "x = 1":
        (tmp_path / "tuning.py").write_text(text)
        (task,) = plan(["petersen"], "chromatic", programs={"mine": [sys.executable, *how]})
        codes.add(task.head["code"])
    assert len(codes) == 2


def test_what_a_function_offered_outlives_its_crash(cli):
    code = "def f(G, rng, run):\n    run.offer({v: v + 1 for v in G})\n    return 1 / 0\n"
    status, _, err = cli("solve path4 -p chromatic -m late.py:f -o out.json", {"late.py": code})
    assert status == 1 and "ZeroDivisionError" in err and '"value": 4' in cli.read("out.json")
    with pytest.raises(VariantError) as caught:
        solve(nx.path_graph(4), "chromatic", lambda G: 1 / 0)
    assert caught.value.result is None


def test_the_hash_covers_the_middle_of_a_large_array_and_a_graph():
    numpy = pytest.importorskip("numpy")

    def using(data):
        return lambda G: data and list(G)

    weights = [numpy.where(numpy.arange(5000) == 2500, x, 0) for x in (1, 2, 1)]
    assert len(keys(*map(using, weights))) == 2
    assert len(keys(*(using(nx.path_graph(n)) for n in (3, 4, 3)))) == 2
