import json
import shlex

import pytest
from support import ROOT

from grundy_ref.core.problems import PROBLEMS

STORED = ROOT / "tests" / "stored"


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("1 1\n2 2\n3 3\n4 1\n", ""),
        ("vertex,color\n1,1\n2,2\n3,3\n4,1\n", ""),
        ("Color;Node;note\n1;1.0;a\n2;2.0;b\n3;3.0;\n1;4.0;c\n", ""),
        ("0 0\n1 1\n2 2\n3 0\n", ""),
        ("1\n2\n3\n1\n", ""),
        ("3\n1 2 3 1\n", ""),
        ("c found\ns col 3\nl 1 1\nl 2 2\nl 3 3\nl 4 1\n", ""),
        ('{"1": 0, "2": 1, "3": 2, "4": 0}', ""),
        ("1 4 2 3\n", "--order"),
        ("[1, 4,\n 2, 3]", "--order"),
    ],
)
def test_what_other_programs_write(cli, content, options):
    status, out, _ = cli(f"verify path4 s.txt {options}", {"s.txt": content})
    assert (status, out) == (0, "path4: valid grundy solution with 3 colors\n")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("1 1\n2 1\n3 2\n4 1\n", "", "vertex 1 and its neighbor 2"),
        ("1 1\n2 2\n3 3\n", "", "vertex 4 is missing"),
        ("1 1\n2 2\n2 1\n3 3\n4 1\n", "", "twice"),
        ("s col 4\nl 1 1\nl 2 2\nl 3 3\nl 4 1\n", "", "given as 4"),
        ("1 4 2 3\n", "--order -p connected-grundy", "vertex 4 has no earlier neighbor"),
        ('{"coloring": [1, 2, 3, 1], "upper_bound": 2}', "", "beyond the claimed bound"),
        ('{"coloring": [1, 2, 1, 2], "clique": [1, 3]}', "-p chromatic", "not adjacent"),
    ],
)
def test_a_wrong_solution_fails_the_check(cli, content, options, message):
    status, _, err = cli(f"verify path4 s.txt {options}", {"s.txt": content})
    assert status == 1 and message in err


@pytest.mark.parametrize(
    ("content", "message"),
    [("", "empty"), ("1 red\n2 blue\n", "line 1"), ('{"format": 99}', "a later one may read it")],
)
def test_an_unreadable_solution_is_bad_input(cli, content, message):
    status, _, err = cli("verify path4 s.txt", {"s.txt": content})
    assert status == 2 and message in err


def test_stored_solutions_of_format_1_still_verify(cli):
    files = [shlex.quote(str(STORED / name)) for name in ("graph.col", "solutions-1.jsonl")]
    status, out, _ = cli(f"verify {' '.join(files)}")
    assert status == 0 and [line.split()[2] for line in out.splitlines()] == list(PROBLEMS)


def test_stored_runs_of_format_1_are_still_reported_and_resumed(cli):
    stored = (STORED / "runs-1.jsonl").read_text()
    command = "experiment petersen -p grundy -m greedy brkga --iterations 3 --seeds 2 -o runs.jsonl"
    assert "0 new, 4 already done" in cli(command, {"runs.jsonl": stored})[1]
    assert cli.read("runs.jsonl") == stored and json.loads(stored.splitlines()[0])["format"] == 1
    assert "petersen,brkga,1,2,4,4,4,0,1," in cli("report runs.jsonl --format csv")[1]
