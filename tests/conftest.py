import shlex
from pathlib import Path

import pytest
from support import needs_benchmarks

from grundy_ref.cli.main import main


def pytest_collection_modifyitems(items):
    """The public graphs come last: they stay in memory, which slows every later fork."""
    items.sort(key=lambda item: needs_benchmarks.mark in item.own_markers)


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder with the given files."""
    monkeypatch.chdir(tmp_path)

    def run(command, files=None):
        for name, content in (files or {}).items():
            Path(name).write_text(content)
        return main(shlex.split(command)), *capsys.readouterr()

    run.read = lambda name: Path(name).read_text()
    return run
