"""An edit of the paper code shows, with --fast and in experiments. The edits go into a copy."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, run_program

from grundy_ref.solving.edits import RELEASED, digests_on_disk

TABUCOL = ["-p", "chromatic", "-m", "tabucol", "--set", "k=9", "--iterations", "300"]


def test_the_digests_are_those_of_the_files():
    assert json.loads(RELEASED.read_text()) == digests_on_disk(), "run: python .ci/seal.py"


class Copy:
    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "grundy_ref", folder / "grundy_ref")

    def edit(self, file, old, new):
        path = self.folder / "grundy_ref" / file
        text, time = path.read_text("utf-8"), path.stat().st_mtime
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")
        os.utime(path, (time + 2, time + 2))  # Python's bytecode goes by whole seconds

    def run(self, *arguments):
        done = run_program(*arguments, cwd=self.folder)
        assert done.returncode == 0, done.stderr
        return done.stdout


@pytest.fixture
def package(tmp_path):
    return Copy(tmp_path)


@pytest.mark.slow
def test_the_fast_path_gives_way_to_an_edit_of_what_it_replaces(package):
    def solved(*options):
        return json.loads(package.run("solve", "queen9_9", *TABUCOL, "--json", *options))

    package.edit("chromatic/recombination.py", "turn = 1 - turn", "turn = 0")
    before = solved("--fast")
    assert not any("fast path" in note for note in before["notes"])
    package.edit("chromatic/tabucol.py", "or cost < best_f2", "or cost <= best_f2")
    plain, fast = solved(), solved("--fast")
    assert plain["details"] == fast["details"] != before["details"]
    assert "chromatic/tabucol.py" in fast["notes"][0]


@pytest.mark.slow
def test_runs_are_done_again_after_an_edit_of_their_code_and_told_apart(package):
    def records():
        options = "-m", "dsatur", "tabucol", "-p", "chromatic", "--iterations", 50
        package.run("experiment", "queen6_6", *options, "-o", "runs.jsonl")
        return list(map(json.loads, (package.folder / "runs.jsonl").read_text().splitlines()))

    before = records()
    assert not any("code" in record for record in before)
    package.edit("chromatic/tabucol.py", "6 * f2 / 10", "9 * f2 / 10")
    *old, new = records()
    assert old == before and new["method"] == "tabucol"
    assert list(new["edited"]) == ["chromatic/tabucol.py"]
    rows = package.run("report", "runs.jsonl", "--format", "csv").splitlines()[1:]
    methods = {row.split(",")[1] for row in rows}
    assert methods == {"dsatur", "tabucol", f"tabucol code={new['code']}"}
    package.edit("chromatic/tabucol.py", "9 * f2 / 10", "6 * f2 / 10")
    assert records() == [*before, new]


@pytest.mark.slow
def test_an_edit_while_python_runs_is_credited_to_no_run(package):
    code = """
import pathlib, grundy_ref.experiments as experiments
path = pathlib.Path("grundy_ref/chromatic/tabucol.py")
path.write_bytes(path.read_bytes().replace(b"6 * f2", b"9 * f2"))
print(len(experiments.plan(["petersen"], "grundy", ["brkga"])))
experiments.plan(["petersen"], "chromatic", ["hea"])"""
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=package.folder, capture_output=True, text=True
    )
    assert done.stdout == "1\n" and "chromatic/tabucol.py was edited" in done.stderr
