import json
import subprocess

from support import PROGRAM, run_program, sample

from grundy_ref.formats.writing import graph_text


def outcomes(text):
    return [(one["graph"], one["coloring"]) for one in map(json.loads, text.splitlines())]


def test_jobs_keep_the_order_the_errors_and_the_file(tmp_path):
    lines = [graph_text(G, "graph6") for G in sample([18, *[7] * 200, 17, 3])]
    stream = "".join([*lines[:50], "G?\n", *lines[50:]])
    one = run_program("solve", "-", "--json", input=stream)
    two = run_program("solve", "-", "--json", "--jobs", 2, "-o", tmp_path / "f", input=stream)
    assert (two.returncode, two.stderr) == (2, one.stderr)
    assert outcomes(one.stdout) == outcomes(two.stdout) == outcomes((tmp_path / "f").read_text())
    assert len(outcomes(two.stdout)) == len(lines)


def test_jobs_answer_before_the_input_ends_and_stop_with_their_reader():
    pipes = dict.fromkeys(["stdin", "stdout"], subprocess.PIPE)
    command = [*PROGRAM, "solve", "-", "--json", "--format", "graph6", "--jobs", "2"]
    with subprocess.Popen(command, bufsize=0, **pipes) as program:
        program.stdin.write(b"Ch\n" * 5000)
        assert all(json.loads(program.stdout.readline())["value"] == 3 for _ in range(300))
        program.stdout.close()
        assert program.wait(60) == 0
