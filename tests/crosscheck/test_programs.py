import json
import os
import re
import select
import shlex
import sys

import pytest
from support import ROOT

from grundy_ref.cli.main import main
from grundy_ref.crosscheck import check_program

PYTHON = [sys.executable, "-S"]
SOLVER = [*PYTHON, str(ROOT / "examples" / "crosscheck" / "faulty_solver.py")]


def printing(text):
    return [*PYTHON, "-c", f"print({text!r})"]


@pytest.mark.slow
def test_a_correct_program_passes(capsys):
    options = ["crosscheck", "-p", "grundy", "--max-vertices", "4", "--json"]
    assert main([*options, "--", *SOLVER, "--fixed", "{}"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["passed"] and report["checked"] > 18 and report["counterexample"] is None


@pytest.mark.slow
def test_the_planted_fault_and_the_command_that_repeats_it(capsys):
    assert main(["crosscheck", "-p", "grundy", "--json", "--", *SOLVER, "{}"]) == 1
    case = json.loads(capsys.readouterr().out)["counterexample"]
    assert (case["n"], len(case["edges"]), case["expected"], case["got"]) == (5, 4, 3, 2)
    assert main(shlex.split(case["repeat"])[1:]) == 1
    assert case["graph6"] in capsys.readouterr().out


@pytest.mark.slow
def test_our_own_json_on_standard_input():
    command = [sys.executable, "-m", "grundy_ref", "solve", "-", "--json"]
    assert check_program(command, "grundy", graph6="Ch").passed


@pytest.mark.parametrize(
    ("output", "pattern", "kind"),
    [
        ("3", None, None),
        ("1 1\n2 2\n3 3\n4 1", None, None),
        ('{"value": 3, "order": [1, 4, 2, 3]}', None, None),
        ("4 vertices\nbest: 2\nbest: 3 (0.1 s)", r"best: (\d+)", None),
        ("1 4\n2\n3", None, None),
        ("2", None, "wrong"),
        ("1 1\n2 3\n3 2\n4 3", None, "invalid"),
        ('{"value": 3, "order": [1, 2, 3, 4]}', None, "invalid"),
        ("the answer is 3", None, "unreadable"),
        ("", None, "unreadable"),
        ("3", "best", "unreadable"),
    ],
)
def test_kinds_of_output_on_the_path(output, pattern, kind):
    case = check_program(printing(output), "grundy", pattern, graph6="Ch").counterexample
    assert (case and case.kind) == kind


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("raise SystemExit('boom')", "crashed.*boom"),
        ("while True: print(99 * 'x')", "too much output"),
    ],
)
def test_a_crash_and_endless_output(code, message):
    assert re.search(message, str(check_program([*PYTHON, "-c", code], "grundy", time_limit=60)))


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_a_hang_ends_the_whole_process_group(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    command = ["sh", "-c", 'exec > "$0"; sleep 600 & echo started; wait', str(pipe)]
    assert check_program(command, "grundy", time_limit=1).counterexample.kind == "hang"
    assert os.read(reader, 100) == b"started\n"
    # The pipe ends only once the sleeping grandchild is gone too.
    assert select.select([reader], [], [], 30)[0] and os.read(reader, 100) == b""
    os.close(reader)


def test_a_missing_program_is_bad_usage(capsys, tmp_path):
    assert main(["crosscheck", "-p", "grundy", "--", str(tmp_path / "no solver")]) == 2
    assert "cannot run" in capsys.readouterr().err
    assert main(["crosscheck", "-p", "grundy", "--", *PYTHON, str(tmp_path / "no.py"), "{}"]) == 2
    assert main(["crosscheck", "-p", "decoder", "--", *printing("1")]) == 2
    assert "must have {keys}" in capsys.readouterr().err


DECODER = """import struct, sys
lines = [line.split() for line in open(sys.argv[1])]
x = [struct.unpack(sys.argv[3], struct.pack(sys.argv[3], float(s)))[0] for s in open(sys.argv[2])]
order = list(map(int, x)) if sys.argv[4] == "first-fit" else sorted(
    range(1, len(x) + 1), key=lambda v: -x[v - 1])
c = dict()
for v in order:
    taken = {c.get(int(e[1]) + int(e[2]) - v) for e in lines if e[0] == "e" and str(v) in e}
    c[v] = min(set(range(len(x))) - taken)
print(*(c[v] for v in sorted(c)))"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("subject", "file", "type", "status"),
    [
        ("first-fit", "{order}", "d", 0),
        ("decoder", "{keys}", "d", 0),
        ("decoder", "{keys}", "f", 1),
    ],
)
def test_parts_of_a_program(subject, file, type, status, capsys):
    command = [*PYTHON, "-c", DECODER, "{}", file, type, subject]
    assert main(["crosscheck", "-p", subject, "--max-vertices", "3", "--", *command]) == status
    assert ("has color" in capsys.readouterr().out) == bool(status)


def test_a_bound_from_the_command_line():
    assert check_program(printing("3"), "psi", graph6="Ch").passed
    assert (
        check_program(printing("4"), "psi", graph6="Ch", shrink_time=0).counterexample.expected == 3
    )


def test_a_long_log_is_no_failure():
    code = "import sys; sys.stderr.write('x' * 40_000_000); print(3)"
    assert check_program([*PYTHON, "-c", code], "grundy", graph6="Ch").passed


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("-p connected-grundy --heuristic -- port {} keys={keys}", "does not fill {keys}"),
        ("-p grundy -- port {seconds}", "does not fill {seconds}"),
        ("-p tabucol -- port {} {input} {order}", "does not fill {order}"),
        ("-p tabucol -- port {}", "must have {input}"),
        ("-p tabucol --heuristic -- port {input}", "heuristic is for the four problems"),
        ("-p tabucol --pattern x -- port {input}", "no pattern"),
    ],
)
def test_what_does_not_suit_the_subject_is_bad_usage(cli, words, said):
    status, _, err = cli(f"crosscheck {words}")
    assert status == 2 and said in err


def test_each_case_has_a_seed_of_its_own_and_repeat_keeps_it(cli):
    command = shlex.join(["sh", "-c", "echo {seed} >> seeds; echo 1"])
    out = cli(f"crosscheck -p chromatic --json --shrink-time 0 -- {command}")[1]
    assert cli(json.loads(out)["counterexample"]["repeat"].removeprefix("grundy-ref"))[0] == 1
    *first, again = map(int, cli.read("seeds").split()[:4])
    assert len(set(first)) == 3 and again == first[-1]


@pytest.mark.parametrize(
    ("output", "kind"),
    [
        ("c my own line\r\ncontract 1 2\r\ncontracted 7\r\n contract\t4  3", None),
        ("contract 1 2\ncontract 1 3", None),
        ("contract 1 3\ncontract 1 2", "wrong"),
        ("contract 0 1\ncontract 1 2", "wrong"),
        ("contract 1 2", "wrong"),
        ("contract 1 2\ncontract 3 4\ncontract 2 3", "wrong"),
        ("contract 1 2 3", "unreadable"),
        ("contract a b", "unreadable"),
        ("", "unreadable"),
    ],
)
def test_steps_on_the_path(output, kind):
    report = check_program(["printf", output], "karger", graph6="Ch", shrink_time=0)
    assert (report.counterexample and report.counterexample.kind) == kind


def test_the_cases_can_come_from_a_file(cli):
    files = {"all.g6": "Bw\nA?\nC~\nCh\n"}  # K3, two isolated vertices, K4, a path
    options = "crosscheck -p connected-grundy --graphs all.g6"
    status, out, _ = cli(f"{options} --max-vertices 3 -- echo 3", files)
    assert status == 0 and "1 cases" in out and "the given graphs" in out
    report = json.loads(cli(f"{options} --max-vertices 3 --json -- echo 3")[1])
    assert report["left_out"] == {"not connected": 1, "of another size": 2}
    assert cli(f"{options} -- echo 3")[0] == 1
