import json
import os
import signal
import subprocess
import sys

import pytest
from support import PROGRAM, run_program, sample

from grundy_ref.formats.writing import graph_text


def outcomes(text):
    return [(one["graph"], one["coloring"]) for one in map(json.loads, text.splitlines())]


@pytest.mark.slow
def test_jobs_keep_the_order_the_errors_and_the_file(tmp_path):
    lines = [graph_text(G, "graph6") for G in sample([18, *[7] * 200, 17, 3])]
    stream = "".join([*lines[:50], "G?\n", *lines[50:]])
    one = run_program("solve", "-", "--json", input=stream)
    two = run_program("solve", "-", "--json", "--jobs", 2, "-o", tmp_path / "f", input=stream)
    assert (two.returncode, two.stderr) == (2, one.stderr)
    assert outcomes(one.stdout) == outcomes(two.stdout) == outcomes((tmp_path / "f").read_text())
    assert len(outcomes(two.stdout)) == len(lines)


@pytest.mark.slow
def test_jobs_answer_before_the_input_ends_and_stop_with_their_reader():
    pipes = dict.fromkeys(["stdin", "stdout"], subprocess.PIPE)
    command = [*PROGRAM, "solve", "-", "--json", "--format", "graph6", "--jobs", "2"]
    with subprocess.Popen(command, bufsize=0, **pipes) as program:
        program.stdin.write(b"Ch\n" * 5000)
        assert all(json.loads(program.stdout.readline())["value"] == 3 for _ in range(300))
        program.stdout.close()
        assert program.wait(60) == 0


ENDLESS = """
import grundy_ref
def endless(G, rng, run):
    run.offer(grundy_ref.first_fit(G, G))
    print("offered", flush=True)
    while True:
        pass
"""


def in_a_terminal(*arguments, **options):
    """Started so that a signal to its group reaches the workers too, as Ctrl-C does."""
    return subprocess.Popen(
        [*PROGRAM, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **options,
    )


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_keeps_the_colorings_in_progress(tmp_path):
    (tmp_path / "mine.py").write_text(ENDLESS)
    options = ["-m", "mine.py:endless", "-t", "inf", "--jobs", "2", "--json", "-o", "out"]
    with in_a_terminal("solve", "cube", "petersen", "path4", *options, cwd=tmp_path) as program:
        seen = ""
        while seen.count("offered") < 2:
            seen += program.stderr.readline() or pytest.fail(seen)
        os.killpg(program.pid, signal.SIGINT)
        out, err = program.communicate(timeout=60)
    assert (program.returncode, err.strip()) == (130, "interrupted")
    assert [name for name, _ in outcomes(out)] == ["cube", "petersen"]
    assert (tmp_path / "out").read_text() == out


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_while_the_workers_start_prints_no_traceback(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import os, signal, sys\n"
        "if '--multiprocessing-fork' in sys.argv: os.killpg(0, signal.SIGINT)"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    with in_a_terminal("solve", "rand_90_0.5", "-t", "inf", "--jobs", "2", env=env) as program:
        _, err = program.communicate(timeout=60)
    assert (program.returncode, err) == (130, "interrupted\n")


@pytest.mark.slow
def test_jobs_in_a_script_from_standard_input(tmp_path):
    script = """
from grundy_ref.experiments import plan, run_experiment
print(run_experiment(plan(["cube"], "grundy", ["greedy"], 2), "runs", jobs=2))
def mine(G): return list(G)
run_experiment(plan(["cube"], "grundy", [mine]), "runs", jobs=2)"""
    options = {"input": script, "cwd": tmp_path, "capture_output": True, "text": True}
    done = subprocess.run([sys.executable, "-"], timeout=120, **options)
    assert "finished=2, failed=0" in done.stdout and "top level of a file" in done.stderr


@pytest.mark.slow
def test_a_file_named_like_a_module_of_pythons_breaks_nothing(tmp_path):
    for name in "select", "socket", "random":
        (tmp_path / f"{name}.py").write_text("raise SystemExit(7)")
    done = run_program("solve", "cube", "path3", "--jobs", 2, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
