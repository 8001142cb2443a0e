"""What earlier releases stored still opens."""

import json
import shlex

from support import ROOT

from grundy_ref.core.problems import PROBLEMS

STORED = ROOT / "tests" / "stored"


def test_stored_solutions_of_format_1_still_verify(cli):
    files = [shlex.quote(str(STORED / name)) for name in ("graph.col", "solutions-1.jsonl")]
    status, out, _ = cli(f"verify {' '.join(files)}")
    assert status == 0 and [line.split()[2] for line in out.splitlines()] == list(PROBLEMS)


def test_stored_runs_of_format_1_are_still_reported_and_resumed(cli):
    stored = (STORED / "runs-1.jsonl").read_text()
    command = "experiment petersen -p grundy -m greedy brkga --iterations 3 --seeds 2 -o runs.jsonl"
    assert "0 new, 4 already done" in cli(command, {"runs.jsonl": stored})[1]
    assert cli.read("runs.jsonl") == stored and json.loads(stored.splitlines()[0])["format"] == 1
    assert "petersen,brkga,1,2,4,4,0,4,0,1," in cli("report runs.jsonl --format csv")[1]
