import ast
import subprocess
import sys
from functools import cache

import pytest
from support import ROOT

PACKAGE = ROOT / "grundy_ref"
PAPERS = {"grundy", "b_coloring", "chromatic"}
# An entry imports only from the layers above its own, so no two import each other.
LAYERS = [
    {"core"},
    {"definitions", "generators"},
    {"integer_programs", "formats"},
    {"chromatic"},
    {"grundy", "b_coloring"},
    {"fast"},
    {"search"},
    {"solving"},
    {"pictures", "crosscheck"},
    {"experiments", "interface"},
    {"cli"},
]
SOLVERS = {"integer_programs", *PAPERS, "fast", "search"}
ENTRIES = {path.relative_to(PACKAGE).parts[0].removesuffix(".py") for path in PACKAGE.rglob("*.py")}
ENTRIES -= {"__init__", "__main__"}


@cache
def imported_by(entry):
    """The full names of all that a module or package at the top imports."""
    names = set()
    for path in [*PACKAGE.glob(f"{entry}.py"), *PACKAGE.glob(f"{entry}/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                names |= {f"{node.module}.{alias.name}" for alias in node.names}
            elif isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
    return names


def entries_used_by(entry):
    ours = [name for name in imported_by(entry) if name.startswith("grundy_ref.")]
    return {name.split(".")[1] for name in ours} - {entry}


def test_the_top_of_the_package_is_the_list_of_layers():
    assert set().union(*LAYERS) == ENTRIES and len(ENTRIES) <= 16


@pytest.mark.parametrize("entry", sorted(ENTRIES))
def test_imports_point_one_way(entry):
    (level,) = [i for i, layer in enumerate(LAYERS) if entry in layer]
    assert entries_used_by(entry) <= set().union(*LAYERS[:level])
    assert "grundy_ref" not in imported_by(entry)
    assert not [name for name in imported_by(entry) if name.startswith("numpy")]


@pytest.mark.parametrize("entry", sorted(SOLVERS))
def test_a_solver_knows_of_no_file_and_no_named_graph(entry):
    assert not entries_used_by(entry) & {"formats", "generators"}


@pytest.mark.parametrize("entry", sorted(SOLVERS))
def test_the_definitions_share_only_first_fit_with_what_they_judge(entry):
    shared = [name for name in imported_by(entry) if name.startswith("grundy_ref.definitions")]
    assert all(name.startswith("grundy_ref.definitions.first_fit.") for name in shared)


@pytest.mark.slow
@pytest.mark.parametrize("heavy", ["mip", "matplotlib", "distributed"])
def test_solving_does_not_load(heavy):
    code = f"""
import sys, grundy_ref.cli.main
assert grundy_ref.cli.main.main(["solve", "petersen"]) == 0
assert {heavy!r} not in sys.modules"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize("paper", sorted(PAPERS))
def test_a_paper_is_imported_alone(paper):
    modules = ", ".join(
        f"grundy_ref.{paper}.{path.stem}" for path in PACKAGE.glob(f"{paper}/[a-z]*.py")
    )
    code = f"import sys, {modules}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    entries = {name.split(".")[1] for name in loaded if name.startswith("grundy_ref.")}
    assert paper in entries <= {"core", "definitions", "integer_programs", *PAPERS}
