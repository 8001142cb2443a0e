import shlex
from pathlib import Path

import pytest

from grundy_ref.cli.main import main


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
