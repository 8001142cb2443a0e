import json
import re
import runpy

import networkx as nx
import pytest
from support import ROOT, truth

STORED = (ROOT / "examples" / "tutorial.ipynb").read_bytes()
NOTEBOOK = json.loads(STORED)
CELLS = NOTEBOOK["cells"]
CODE = [cell for cell in CELLS if cell["cell_type"] == "code"]
PROSE = "\n".join("".join(cell["source"]) for cell in CELLS if cell not in CODE)


def test_it_is_stored_with_its_pictures_and_stays_small():
    for cell in CODE:
        pictures = [one for one in cell["outputs"] if "image/png" in one.get("data", {})]
        assert len(pictures) == ("grundy_ref.draw(" in "".join(cell["source"]))
    assert len(STORED) < 100_000


def test_it_installs_what_the_readmes_small_install_does():
    (line,) = re.findall(r"```sh\n(.*)\n```", PROSE)
    install = line.replace(" matplotlib notebook", "").rpartition(" && ")[0]
    assert "--no-deps mip" in install and install in (ROOT / "README.md").read_text("utf-8")


def test_the_numbering_decides_whether_dsatur_is_right_in_the_exercise():
    G, H = (nx.from_graph6_bytes(one.encode()) for one in re.findall(r'graph6="(\w+)"', PROSE))
    colors = [len(set(nx.greedy_color(one, "DSATUR").values())) for one in (G, H)]
    assert nx.is_isomorphic(G, H) and (len(G), truth(G, "chromatic"), colors) == (7, 3, [4, 3])


def test_each_link_has_a_target():
    assert all((ROOT / "examples" / path).exists() for path in re.findall(r"\]\(([^)#]+)", PROSE))


@pytest.mark.slow
def test_its_outputs_are_current_and_show_what_its_text_says():
    pytest.importorskip("matplotlib")
    names = {"__name__": "__main__"}
    refreshed = runpy.run_path(str(ROOT / "docs" / "refresh_tutorial.py"))["refreshed"]
    assert refreshed(NOTEBOOK, names) == NOTEBOOK, "run python docs/refresh_tutorial.py"
    printed = "".join(
        line for cell in CODE for one in cell["outputs"] for line in one.get("text", [])
    )
    assert "path: {'χ': 2, 'Γc': 2, 'Γ': 3, 'χb': 2}" in printed
    assert "cube: {'χ': 2, 'Γc': 2, 'Γ': 4, 'χb': 4}" in printed
    assert "has no b-vertex and is removed" in printed and "FAILED: chromatic" in printed
    assert truth(names["smaller"], "b-coloring") > truth(names["smallest"], "b-coloring")
    (row,) = names["experiments"].compare_methods(names["records"], "crossover=coin_flips")
    assert (row["wins"], row["losses"], row["wilcoxon_p"]) == (3, 0, 0.25)
