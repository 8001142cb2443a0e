import re
import shutil
import subprocess
import sys

import networkx as nx
import pytest

from grundy_ref import InputError, draw, solve
from grundy_ref.experiments import table_text

AWKWARD = ["a_b & c", "50% #1", "$x^2$", r"\input{x}", "}~", "<a|b>", "[x];", "Bühl", "α北", "^^5c"]


def test_tikz_needs_no_matplotlib(monkeypatch, tmp_path):
    G = nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(2))
    result = solve(G, "connected-grundy", connect=True)
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert draw(G, result, tmp_path / "a.tex") is None
    source = (tmp_path / "a.tex").read_text("utf-8")
    assert (source.count(r"\draw[edge]"), source.count(r"\draw[added]")) == (5, 1)
    colors = [int(color) for color in re.findall(r"\\node\[vertex,.*\{(\d)\};", source)]
    assert colors == [result.coloring[v] for v in [*G, *result.order]]


def test_an_edge_bends_around_a_vertex_on_its_line(tmp_path):
    draw(nx.complete_graph(3), [1, 2, 3], tmp_path / "a.tex", pos={v: (v, 0) for v in range(3)})
    source = (tmp_path / "a.tex").read_text("utf-8")
    assert (source.count(" -- "), source.count("controls")) == (2, 1)


def test_frames_differ_only_in_their_colors_and_clashes(tmp_path):
    places = set()
    for coloring, white, clashes in ({}, 4, 0), ({0: 1, 2: 1}, 2, 0), ({0: 1, 1: 1, 2: 1}, 1, 2):
        draw(nx.path_graph(4), coloring, tmp_path / "a.tex", title=None)
        source = (tmp_path / "a.tex").read_text("utf-8")
        assert source.count("vertex, fill=white") == white and "vertices" not in source
        assert (source.count(r"\draw[edge]"), source.count(r"\draw[clash]")) == (
            3 - clashes,
            2 * clashes,
        )
        places.add(tuple(re.findall(r"scale=\{.*|boundingbox.*|node\[vertex label.*", source)))
    assert len(places) == 1


def test_a_large_graph_shows_its_classes(tmp_path):
    draw(nx.star_graph(70), [1] + [2] * 70, tmp_path / "a.tex")
    source = (tmp_path / "a.tex").read_text("utf-8")
    assert re.findall(r"\\node\[above\].*\{(\d+)\}", source) == ["1", "70"]
    draw(nx.star_graph(70), {}, tmp_path / "a.tex")
    assert "0 colors on 0 of 71" in (tmp_path / "a.tex").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="no LaTeX or pdftotext"
)
@pytest.mark.parametrize("main", ["picture", "thesis"])
def test_awkward_labels_compile_and_stay_text(main, tmp_path):
    G = nx.cycle_graph(AWKWARD)
    draw(G, solve(G, "b-coloring"), tmp_path / "picture.tex")
    (tmp_path / "thesis.tex").write_text(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{tikz}"
        r"\begin{document}\input{picture}\par The end\end{document}"
    )
    options = {"cwd": tmp_path, "encoding": "utf-8", "errors": "replace"}
    subprocess.check_output(["pdflatex", "-interaction=nonstopmode", main], **options)
    text = subprocess.check_output(["pdftotext", f"{main}.pdf", "-"], **options)
    assert [label for label in AWKWARD if label not in text] == ["α北"]
    assert "α" in text and "[U+5317]" in text
    assert ("The end" in text) == (main == "thesis")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_no_european_character_breaks_a_document_without_fontenc(tmp_path):
    letters = "".join(map(chr, [*range(0xA1, 0x500), *range(0x1E00, 0x2070)]))
    draw(nx.path_graph(["Wąs", "Đo", "«x»"]), [1, 1, None], tmp_path / "picture.tex")
    table = table_text(
        [{"instance": letters[i : i + 40]} for i in range(0, len(letters), 40)], "latex"
    )
    for body in r"\input{picture}", table:
        (tmp_path / "plain.tex").write_text(
            rf"\documentclass{{article}}\usepackage{{tikz,booktabs}}\begin{{document}}{body}\end{{document}}",
            encoding="utf-8",
        )
        subprocess.run(["pdflatex", "-halt-on-error", "plain"], cwd=tmp_path, input=b"", check=True)


def test_a_result_is_not_drawn_over_a_graph_that_it_does_not_solve(tmp_path):
    result = solve(nx.path_graph(4))
    with pytest.raises(InputError, match="another graph"):
        draw(nx.cycle_graph(4), result, tmp_path / "wrong.tex")


def test_a_slide_has_squares_halos_and_larger_labels(tmp_path):
    G, path = nx.path_graph(5), tmp_path / "a.tex"
    draw(G, [3, 1, 2, 3, 2], path, b_vertices=True, highlight=[0], label_size=14)
    source = path.read_text("utf-8")
    assert re.findall(r"node\[b-vertex.*\{(\d)\};", source) == ["1", "2"]
    assert (source.count(r"\node[halo"), source.count(r"\fontsize{14}")) == (1, 5)


@pytest.mark.parametrize(
    ("n", "wish"),
    [
        (3, {"highlight": [7]}),
        (3, {"b_vertices": [1]}),
        (3, {"label_size": 0}),
        (70, {"highlight": [1]}),
    ],
)
def test_a_mark_that_cannot_be_drawn_is_refused(n, wish, tmp_path):
    with pytest.raises(InputError):
        draw(nx.path_graph(n), {}, tmp_path / "a.tex", **wish)
