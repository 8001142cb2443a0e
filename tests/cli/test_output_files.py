"""A file is written whole, and never over input or records."""

import json
import lzma
import os
import sys

import pytest
from support import run_program

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals, modes and limits")


@pytest.mark.slow
def test_a_full_disk_leaves_the_old_model(tmp_path):
    import resource

    (path := tmp_path / "model.lp").write_text("old")
    done = run_program(
        *["solve", "petersen", "-m", "ip-standard", "--write-model", path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert (done.returncode, path.read_text()) == (2, "old") and "cannot write" in done.stderr


@pytest.mark.slow
def test_records_and_input_are_not_overwritten(cli, tmp_path):
    cli("experiment cube -p grundy -m greedy -o runs.jsonl")
    for command in "generate cube", "vectors", "solve cube":
        assert cli(f"{command} -o runs.jsonl")[0] == 2 and "greedy" in cli.read("runs.jsonl")
    cli("generate cube -o f.col")
    with open("f.col") as file:
        assert run_program("solve", "-", "-o", "f.col", stdin=file).returncode == 2
    assert cli("generate cube -o x.png")[0] == 2 and not os.path.exists("x.png")


def test_the_mode_of_a_file_stays(cli):
    cli("generate cube -o f.col")
    os.chmod("f.col", 0o600)
    assert cli("generate petersen -o f.col")[0] == 0 and os.stat("f.col").st_mode & 0o777 == 0o600


def test_a_forgotten_name_after_o_costs_no_graph(cli, tmp_path):
    files = dict.fromkeys(["a.col", "b.col"], "p edge 2 1\ne 1 2\n")
    assert cli("solve -o a.col b.col", files)[0] == 2
    assert (tmp_path / "a.col").read_text() == files["a.col"]
    assert cli("solve b.col -o out.csv")[0] == cli("solve a.col -o out.csv")[0] == 0


def test_a_numbered_file_replaces_no_input(cli, tmp_path):
    files = {"page-2": "a b\n"}
    assert cli("solve cube page-2 -m greedy --explain page", files)[0] == 2
    assert (tmp_path / "page-2").read_text() == files["page-2"]


@pytest.mark.parametrize("command", ["solve cube", "report runs.jsonl", "generate cube", "vectors"])
def test_packed_or_resaved_records_are_not_overwritten(cli, tmp_path, command):
    cli("experiment cube -p grundy -m greedy -o runs.jsonl")
    text = "\n" + cli.read("runs.jsonl")
    for name, data in ("r.xz", lzma.compress(text.encode())), ("r.txt", text.encode("utf-16")):
        (tmp_path / name).write_bytes(data)
        assert cli(f"{command} -o {name}")[0] == 2 and (tmp_path / name).read_bytes() == data


def test_solve_replaces_only_solutions_and_only_solve_does(cli):
    files = {"a.txt": "1 2\n", "b.txt": "a b\n", "a.json": "[[1, 2]]", "empty": ""}
    assert [cli(f"solve b.txt -o {name}", files)[0] for name in ("a.txt", "a.json")] == [2, 2]
    assert cli("solve b.txt -o empty")[0] == cli("solve a.txt -o empty")[0] == 0
    assert cli("generate cube -o empty")[0] == 2 and cli.read("a.txt") == "1 2\n"


def test_what_a_start_file_knew_survives(cli):
    def known():
        lines = map(json.loads, cli.read("f").splitlines())
        return [(x["graph"], x["problem"], x["lower_bound"], x["upper_bound"]) for x in lines]

    cli("solve myciel3 petersen -p chromatic -o f")
    proved = known()
    assert cli("solve myciel3 -p chromatic -m heuristic --iterations 0 --start f -o f")[0] == 0
    assert known() == proved
    cli("solve path4 -m greedy -o f")
    assert cli("solve path4 -p chromatic -p grundy --start f -o f")[0] == 0
    assert known() == [("path4", "grundy", 3, 3), ("path4", "chromatic", 2, 2)]


def test_an_experiment_names_each_file_that_it_passes_over(cli):
    os.mkdir("graphs")
    files = {"b.json": "[[1, 2]]", "license_net.col": "p edge 1 0", "LICENSE": "", "x.json": "3"}
    files = {f"graphs/{name}": text for name, text in files.items()}
    status, out, err = cli("experiment graphs -p grundy -m greedy -o r", files)
    assert status == 0 and "2 new" in out and "passed over LICENSE, x.json;" in err


def test_no_unknown_packing_and_no_parameter_gets_round_the_check(cli, tmp_path):
    cli("experiment cube -p grundy -m greedy -o runs.lp")
    (tmp_path / "runs.bak").write_bytes(lzma.compress(cli.read("runs.lp").encode()))
    assert cli("generate cube -o runs.bak")[0] == 2
    assert cli("solve path4 -m ip-standard --set write_model=runs.lp")[0] == 2
