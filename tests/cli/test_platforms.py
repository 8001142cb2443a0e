import io
import json
import os
import sys
from types import SimpleNamespace

import networkx as nx
import pytest
from support import run_program

from grundy_ref import InputError, solve, spectrum
from grundy_ref.core.system.pool import Pool
from grundy_ref.core.system.processes import command_line, own_group
from grundy_ref.experiments.records import appending

CP1252 = {"env": os.environ | {"PYTHONIOENCODING": "cp1252"}, "encoding": "cp1252"}


@pytest.mark.slow
def test_a_cp1252_console_gets_codes_for_symbols():
    done = run_program("solve", "karate", "-p", "connected-grundy", "--trace", **CP1252)
    for text in done.stdout, done.stderr:
        assert r"\u0393c \u2264 \u0393" in text
    assert r"\u0394\u2082 + 1" in run_program("bounds", "cube", **CP1252).stdout
    assert json.loads(run_program("solve", "cube", "--json", **CP1252).stdout)["reason"][0] == "Ψ"


def test_the_branches_for_windows(monkeypatch, tmp_path):
    def locked(*_):
        raise PermissionError

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(LK_NBLCK=2, locking=locked))
    monkeypatch.setattr(sys, "platform", "win32")
    assert command_line(["my solver.exe", "{}"]) == '"my solver.exe" {}'
    assert list(own_group()) == ["creationflags"]
    with pytest.raises(InputError, match="another experiment"), appending(tmp_path / "runs.jsonl"):
        pass


def test_without_mip(monkeypatch, cli):
    monkeypatch.setitem(sys.modules, "mip", None)
    status, out, err = cli("solve petersen -p b-coloring -m ip")
    assert (status, out) == (2, "") and "pip install --no-deps mip" in err
    assert cli("solve petersen -p b-coloring")[::2] == (0, "")
    assert cli("methods")[1].count("needs mip") == 7


def test_results_print_under_a_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    G = nx.path_graph(["é", "東", "b"])
    print(solve(nx.petersen_graph()), solve(G), spectrum(G), flush=True)
    printed = console.buffer.getvalue().decode("cp1252")
    assert "\\u03a8" in printed and "é" in printed and "\\u6771" in printed


def test_windows_gets_no_more_jobs_than_it_allows(monkeypatch):
    monkeypatch.setattr(
        "grundy_ref.core.system.pool.sys", SimpleNamespace(platform="win32", modules=sys.modules)
    )
    with Pool(100) as pool:
        assert pool.jobs == 61
