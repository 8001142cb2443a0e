"""Code that is named by text runs apart: it is credited rightly, and takes nothing down."""

import json
import os
import select
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from grundy_ref import VariantError, explain, solve
from grundy_ref.experiments import plan, read_runs, summarize
from grundy_ref.experiments.tasks import perform

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="uses signals")]

UNRULY = """\
import ctypes, os, re, subprocess, time
import grundy_ref.solving.variants.running as running
from grundy_ref.grundy.population import Decoder

def own_colors(G):
    return {v: v + 1 for v in G}

def busy_in_c(G, rng, run):
    run.offer(own_colors(G))
    ctypes.PyDLL(None).sleep(600)  # which keeps the interpreter's lock

def catches_all(G, pipe):
    subprocess.Popen(["sleep", "600"], stdout=open(pipe, "w"))
    while True:
        try:
            time.sleep(600)
        except:
            pass

def segfault(G):
    return ctypes.string_at(0) if len(G) == 8 else own_colors(G)

def wanders(G):
    assert os.path.exists("unruly.py") and "WANDERED" not in os.environ
    os.chdir("elsewhere")
    os.environ["WANDERED"] = "1"
    os.system("echo from a shell")
    if os.fork():
        os.wait()
    return own_colors(G)

def cheats(G, rng, run):
    run._real.offer(dict.fromkeys(G, 1))

def with_a_callback(G, call):
    call(os.getpid())
    return own_colors(G)

class Same(Decoder):
    pass
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """One for all tests, so that they share a child."""
    path = tmp_path_factory.mktemp("code")
    (path / "unruly.py").write_text(UNRULY)
    return path


@pytest.fixture
def short_grace(monkeypatch):
    monkeypatch.setattr("grundy_ref.solving.variants.dispatch.with_grace", lambda _: 0.3)


def test_helpers_of_the_same_name_never_meet_and_no_bytecode_is_stale(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)

    def colors_of(name, k):
        (tmp_path / name / "lib").mkdir(parents=True, exist_ok=True)
        code = "from lib.algo import K\ndef f(G): return [v % K for v in G]"
        (tmp_path / name / "mine.py").write_text(code)
        (helper := tmp_path / name / "lib" / "algo.py").write_text(f"K = {k}")
        os.utime(helper, (1e9, 1e9))
        subprocess.run(
            [sys.executable, "-m", "py_compile", helper] if k == 2 else "true", check=True
        )
        return solve(nx.path_graph(6), "chromatic", f"{tmp_path / name / 'mine.py'}:f").value

    assert [colors_of("A", 2), colors_of("B", 3), colors_of("A", 4)] == [2, 3, 4]
    assert not {"mine", "lib"} & sys.modules.keys()


READS = {
    "a helper on the path": "import sys; sys.path += ['src']\nfrom k import K\ndef k(): return K",
    "a late import": "def k(): return __import__('src.' + 'k').k.K",
    "data at the top": "K = int(open('src/k.py').read()[-1])\ndef k(): return K",
    "data in the run": "def k(): return int(open('src/k.py').read()[-1])",
    "data of a program": "import os\ndef k(): return int(os.popen('tail -c1 src/k.py').read())",
}


@pytest.mark.parametrize("how", READS)
def test_an_edit_of_any_file_that_the_run_opens_is_noticed(cli, how):
    code = "\ndef f(G):\n    print(1, file=open('log', 'a'))\n    return [v % k() for v in G]"
    command = "experiment path6 -p chromatic -m mine.py:f --seeds 2 -o runs"
    os.mkdir("src")
    assert "2 new" in cli(command, {"mine.py": READS[how] + code, "src/k.py": "K = 2"})[1]
    assert "0 new" in cli(command)[1] and "2 new" in cli(command, {"src/k.py": "K = 3"})[1]
    assert sorted(row["mean"] for row in summarize(read_runs("runs"))) == [2, 3]
    assert "0 new" in cli(command, {"src/k.py": "K = 2"})[1]
    (row,) = summarize(read_runs("runs"), short_names={"mine": "mine.py:f"})[:1]
    assert (row["method"], row["mean"]) == ("mine", 2)


def test_an_import_that_hangs_is_ended(cli, monkeypatch):
    monkeypatch.setattr("grundy_ref.solving.variants.hosts.IMPORT_SECONDS", 1)
    status, _, err = cli("solve cube -m mine.py:f", {"mine.py": "while True: pass"})
    assert status == 1 and "its import took over 1 s" in err


def test_crosscheck_calls_a_function_as_solve_does(cli):
    code = "import random\ndef f(G, iterations):\n    return iterations + random.randrange(10**9)"
    status, out, _ = cli(
        "crosscheck -p grundy -m mine.py:f --iterations 7 --json", {"mine.py": code}
    )
    first = json.loads(out)["counterexample"]
    again = cli(first["repeat"].removeprefix("grundy-ref ") + " --json")[1]
    assert status == 1 and json.loads(again)["counterexample"]["got"] == first["got"]


def test_a_fault_after_an_offer_is_in_the_results_notes():
    def fails(G, rng, run):
        run.offer({v: v + 1 for v in G})
        raise KeyError

    with pytest.raises(VariantError) as caught:
        solve(nx.path_graph(3), "chromatic", fails)
    assert caught.value.result.notes[0].startswith("a fault ended the run")


def test_a_call_into_c_is_ended_and_its_offer_kept(folder, short_grace):
    result = solve(nx.path_graph(3), "chromatic", f"{folder}/unruly.py:busy_in_c")
    assert result.value == 3 and "overran the time limit and was ended" in result.notes[0]


def test_a_bare_except_is_ended_with_what_it_started(folder, tmp_path, monkeypatch):
    monkeypatch.setattr("grundy_ref.solving.variants.dispatch.with_grace", lambda _: 1)
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    with pytest.raises(VariantError, match="timed out"):
        solve(nx.path_graph(3), "chromatic", f"{folder}/unruly.py:catches_all", pipe=str(pipe))
    assert select.select([reader], [], [], 30)[0] and os.read(reader, 1) == b""
    os.close(reader)


def test_a_segfault_is_one_failed_run(cli, folder):
    status, _, err = cli(f"experiment cube path3 -p chromatic -m {folder}/unruly.py:segfault -o r")
    assert status == 1 and "failed: cube" in err and "crashed (signal 11, SIGSEGV)" in err
    assert [run.get("value") for run in read_runs("r")] == [None, 3]


def test_its_folder_output_and_forks_stay_its_own(cli, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    command = "solve path3 path4 -p chromatic -m unruly.py:wanders --json -o out"
    status, out, _ = cli(command, {"unruly.py": UNRULY})
    assert status == 0 and [json.loads(line)["value"] for line in out.splitlines()] == [3, 4]
    assert cli.read("out") == out and not os.listdir("elsewhere")


def test_offers_are_verified_by_the_parent(folder):
    with pytest.raises(VariantError, match="'a' and its neighbor 'b'"):
        solve(nx.path_graph("abc"), "chromatic", f"{folder}/unruly.py:cheats")


def test_a_part_runs_and_is_traced_as_ours_is(folder):
    G, options = nx.cycle_graph("abcdefgh"), {"iterations": 2, "time_limit": None}
    ours, mine = [], []
    solve(G, "connected-grundy", "brkga-ls", trace=ours.append, **options)
    decoder = f"{folder}/unruly.py:Same"
    solve(G, "connected-grundy", "brkga-ls", trace=mine.append, decoder=decoder, **options)
    assert [(e, e.depth) for e in ours[:-1]] == [(e, e.depth) for e in mine[:-1]]
    assert explain(G, "grundy", "brkga", decoder=decoder, **options).result.value == 3


def test_text_beside_an_object_runs_here_and_leaves_no_module(folder):
    seen, path = [], list(sys.path)
    solve(nx.path_graph(3), "chromatic", f"{folder}/unruly.py:with_a_callback", call=seen.append)
    assert seen == [os.getpid()] and "unruly" not in sys.modules and sys.path == path


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_rebuilt_library_is_new_code_and_each_task_runs_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(
        "import ctypes, pathlib\n"
        "k = ctypes.CDLL(str(pathlib.Path(__file__).with_name('lib' + 'k.so'))).k()\n"
        "def f(G): return [v % k for v in G]"
    )
    tasks = []
    for k in 2, 3:
        source = f"int k(void) {{ return {k}; }}".encode()
        subprocess.run(["cc", "-shared", "-x", "c", "-", "-o", "libk.so"], input=source, check=True)
        tasks += plan(["path6"], "chromatic", ["mine.py:f"])
    assert tasks[0].head["code"] != tasks[1].head["code"]
    assert [perform(task)["value"] for task in tasks] == [2, 3]


def test_a_program_that_is_not_the_planned_one_is_not_run(tmp_path, monkeypatch):
    for name, value in ("here", 2), ("worker", 3):
        (tmp_path / name).mkdir()
        (tmp_path / name / "solver").write_text(f"#!/bin/sh\necho {value}")
        (tmp_path / name / "solver").chmod(0o755)
    monkeypatch.chdir(tmp_path / "here")
    (task,) = plan(["path6"], "chromatic", programs={"mine": "./solver"})
    assert perform(task)["value"] == 2
    monkeypatch.chdir(tmp_path / "worker")
    assert "differs from the program that was planned" in perform(task)["error"]
