"""The manual's figures about the papers are those of the kept records."""

import importlib
import re
import runpy
import sys

import pytest
from support import BENCHMARKS, ROOT, needs_benchmarks

from grundy_ref.experiments import read_runs

pytest.importorskip("matplotlib")
pytestmark = pytest.mark.slow

FOLDER = ROOT / "examples" / "reproduce"
KEPT = sorted((ROOT / "instances" / "runs").glob("*.jsonl.xz"))


@pytest.fixture
def reproduce(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(FOLDER)

    def run(script, *arguments):
        monkeypatch.setattr(sys, "argv", [script, *map(str, arguments)])
        runpy.run_path(str(FOLDER / script), run_name="__main__")

    return run


def test_the_pages_have_what_the_records_give(reproduce, tmp_path):
    pages = {
        name: (ROOT / "docs" / name).read_text("utf-8")
        for name in ("reproduction.md", "formulations.md", "results.md")
    }
    for name, text in pages.items():
        emptied = re.sub(r"(<!-- (?!end)[\w-]+ -->\n).*?(<!-- end -->)", r"\1\2", text, flags=re.S)
        assert emptied != text
        (tmp_path / name).write_text(emptied, "utf-8")
    reproduce("all.py", "--pages", *pages)
    assert {name: (tmp_path / name).read_text("utf-8") for name in pages} == pages
    assert all("<svg" in path.read_text("utf-8") for path in tmp_path.glob("runs/figures/*"))


def test_the_kept_records_are_small_whole_and_of_no_one_machine():
    assert KEPT and sum(path.stat().st_size for path in KEPT) < 10_000_000
    for path in KEPT:
        records = read_runs(path)
        assert records and not any("error" in record for record in records)
        assert not re.search(r"""['" ]/\w+/""", str([record.get("notes") for record in records]))


@needs_benchmarks
def test_a_rerun_gives_the_kept_records_again(reproduce, capsys):
    reproduce("lewis2015.py", "--rerun", BENCHMARKS, "--only", "lewis-graphs")
    (kept,) = (read_runs(path) for path in KEPT if path.name.startswith("lewis-graphs"))
    again = read_runs("runs/lewis-graphs.jsonl")
    assert [run["details"] for run in again] == [run["details"] for run in kept]
    assert re.search(r"car-s-91 +682 +0 +77 +472 +87.4", capsys.readouterr().out)  # his Table 1


def test_sdp_gc_gets_no_credit_for_a_k_that_it_missed(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    records = read_runs(ROOT / "instances" / "runs" / "aguilar-tables.jsonl.xz")
    bars = importlib.import_module("aguilar2021").distances_chart(records).data
    assert list(bars["the paper"].values()) == [23, 11, 12, 0]  # as its Figure 5 says
    missed = sum(run["details"]["fewest_clashes"] > 0 for run in records)
    assert list(bars["our run"].values())[-1] == missed > 0
