import math
import warnings
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest
from support import timetable

import grundy_ref
from grundy_ref import InputError, draw
from grundy_ref.cli.main import main
from grundy_ref.pictures.canvas import _font_for


def texts(path):
    return ["".join(node.itertext()) for node in ElementTree.parse(path).findall(".//{*}text")]


def test_without_matplotlib_nothing_is_solved(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    assert main(["solve", "petersen", "--plot", str(tmp_path / "a.svg")]) == 2
    out, err = capsys.readouterr()
    assert out == "" and "pip install matplotlib" in err


@pytest.mark.slow
class TestWithMatplotlib:
    @pytest.fixture(autouse=True)
    def _matplotlib(self):
        pytest.importorskip("matplotlib")

    def test_colors_are_written_and_labels_stay_text(self, tmp_path):
        labels = ["<b>&", "$x^$", "c", "d"]
        G = nx.path_graph(labels)
        grundy_ref.draw(G, grundy_ref.solve(G), tmp_path / "a.svg")
        found = texts(tmp_path / "a.svg")
        assert [found.count(label) for label in labels] == [2] * 4  # in the graph and the order
        assert found.count("3") == 2

    def test_b_vertices_are_marked(self):
        G = nx.cubical_graph()
        axes = grundy_ref.draw(G, grundy_ref.solve(G, "b-coloring")).axes[0]
        assert [line.get_marker() for line in axes.lines].count("s") == 4

    def test_a_slide_has_squares_halos_and_larger_labels(self):
        G, c = nx.path_graph("abcde"), dict(zip("abcde", [3, 1, 2, 3, 2], strict=True))
        pos = {v: (i, 0) for i, v in enumerate(G)}
        axes = draw(G, c, pos=pos, b_vertices=True, highlight=["a", "e"], label_size=20).axes[0]

        def marked(is_mark):
            return [round(line.get_xdata()[0]) for line in axes.lines if is_mark(line)]

        assert marked(lambda line: line.get_marker() == "s") == [1, 2]
        assert marked(lambda line: line.get_color() == "yellow") == [0, 4]
        assert {text.get_size() for text in axes.texts if text.get_text() in G} == {20}

    @pytest.mark.parametrize("problem", ["grundy", "b-coloring"])
    def test_a_large_graph_shows_its_classes(self, problem, tmp_path):
        G = nx.gnp_random_graph(70, 0.2, seed=0)
        result = grundy_ref.solve(G, problem, iterations=2)
        figure = grundy_ref.draw(G, result, tmp_path / "a.png")
        assert sum(bar.get_height() for bar in figure.axes[0].patches) == 70
        assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")

    @pytest.mark.parametrize("n", [0, 1, 2])
    def test_tiny_graphs(self, n, tmp_path):
        G = nx.empty_graph(n)
        grundy_ref.draw(G, grundy_ref.solve(G), tmp_path / "a.svg")
        assert f"Grundy number = {min(n, 1)} (optimal)" in texts(tmp_path / "a.svg")

    def test_a_figure_shows_in_a_notebook_without_pyplot(self):
        G = nx.path_graph(["北京", "東京"])
        with warnings.catch_warnings(record=True, action="always") as caught:
            png = grundy_ref.draw(G, grundy_ref.solve(G))._repr_png_()
        assert png.startswith(b"\x89PNG") and len(caught) == (_font_for("京") is None)

    def test_pdf_is_written_the_same_each_time(self, tmp_path):
        G = nx.path_graph(["Bühl", "$x^$"])
        for name in "a.pdf", "b.PDF":
            draw(G, [1, 2], tmp_path / name)
        first = (tmp_path / "a.pdf").read_bytes()
        assert first.startswith(b"%PDF") and first == (tmp_path / "b.PDF").read_bytes()

    @pytest.mark.parametrize(
        ("coloring", "title", "written"),
        [
            ({"a": 0, "b": 5, "c": 0}, "2 colors", "050"),
            ([{"a", "c"}, {"b"}], "2 colors", "121"),
            ([1.0, 2.0, 2.0], "2 colors (not proper)", "122"),
            ({"c": 0}, "1 color on 1 of 3 vertices", "0"),
            ([1, None, 2], "2 colors on 2 of 3 vertices", "12"),
            ([], "0 colors on 0 of 3 vertices", ""),
        ],
    )
    def test_a_plain_coloring_is_drawn_as_it_is(self, coloring, title, written):
        figure = draw(nx.path_graph("abc"), coloring)
        digits = [text.get_text() for text in figure.axes[0].texts if text.get_text().isdigit()]
        assert figure.get_suptitle() == title and "".join(digits) == written

    def test_only_clashing_edges_are_crossed(self):
        pos = {v: (v, 0) for v in range(5)}
        lines = draw(nx.path_graph(5), {0: 1, 1: 2, 2: 2}, pos=pos).axes[0].lines
        (cross,) = [line for line in lines if line.get_marker() == "X"]
        assert 1 < cross.get_xdata()[0] < 2

    def test_the_title_is_set_or_turned_off(self, tmp_path):
        draw(nx.path_graph(2), path=tmp_path / "a.svg", title="$x^$ & more")
        assert "$x^$ & more" in texts(tmp_path / "a.svg")
        for off in None, False, "":
            assert draw(nx.path_graph(2), [1, 2], title=off).get_suptitle() == ""

    def test_long_names_stand_whole_in_a_key_and_no_text_covers_another(self):
        G = timetable(28)
        figure = draw(G)
        figure.draw_without_rendering()
        written = figure.axes[0].texts
        assert {text.get_text().partition(": ")[2] for text in written} >= set(G)
        boxes = [text.get_window_extent() for text in written]
        assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
        assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())

    def test_pos_and_ax_are_in_the_callers_coordinates(self):
        from matplotlib.figure import Figure

        figure, G = Figure(), nx.cycle_graph("abc")
        untouched, ax = figure.subplots(1, 2)
        pos = {"a": (100, -7), "b": (300, 50), "c": (200, 90), "not in G": (0, 0)}
        assert draw(G, grundy_ref.solve(G), pos=pos, ax=ax) is figure
        drawn = [tuple(line.get_xydata()[0]) for line in ax.lines if line.get_marker() == "o"]
        assert drawn == [pytest.approx(pos[v]) for v in G]
        assert "= 3" in ax.get_title() and not untouched.lines and not figure.get_suptitle()

    @pytest.mark.parametrize("inches", [None, 2])
    @pytest.mark.parametrize("on_a_grid", [False, True])
    def test_as_rendered_no_edge_touches_another_vertex(self, on_a_grid, inches):
        from matplotlib.figure import Figure

        G = grundy_ref.generate("queen3_3" if on_a_grid else "myciel3")
        pos = {v: divmod(i, 3) for i, v in enumerate(G)} if on_a_grid else None
        ax = inches and Figure((inches, inches)).subplots()
        figure = draw(G, grundy_ref.solve(G, "b-coloring"), pos=pos, ax=ax)
        figure.draw_without_rendering()
        lines = figure.axes[0].lines
        pixels = {line: line.get_transform().transform(line.get_xydata()) for line in lines}
        edges, vertices = lines[: len(G.edges)], lines[len(G.edges) :]
        assert len(vertices) == len(G)
        for vertex in vertices:
            width = (vertex.get_markersize() + vertex.get_markeredgewidth()) * figure.dpi / 72
            reach, (center,) = (
                width / 2 * (1.42 if vertex.get_marker() == "s" else 1),
                pixels[vertex],
            )
            for way in (pixels[edge] for edge in edges):
                if min(math.dist(center, way[0]), math.dist(center, way[-1])) > 1e-6:
                    pieces = pairwise(way)
                    points = [a + (b - a) * i / 20 for a, b in pieces for i in range(20)]
                    assert min(math.dist(center, p) for p in points) > reach

    @pytest.mark.parametrize(
        ("options", "message"),
        [
            ({"result": [1, 1.5]}, "1.5"),
            ({"result": {"z": 1}}, "'z', which is not in the graph"),
            ({"title": 3}, "title must be text"),
            ({"result": 3}, "expected a solution"),
            ({"pos": {"a": (0, 0)}}, "for vertex 'b'"),
            ({"pos": {"a": (0, 0, 0), "b": (1, 1, 1)}}, "pair of numbers"),
            ({"pos": {"a": (0, 0), "b": (math.nan, 1)}}, "finite"),
            ({"pos": {"a": (1, 1), "b": (1, 1)}}, "'a' and 'b' in one place"),
            ({"ax": "left"}, "matplotlib axes"),
            ({"path": "a.jpg"}, r"\.pdf or \.tex"),
        ],
    )
    def test_bad_input_names_its_cause(self, options, message):
        with pytest.raises(InputError, match=message):
            draw(nx.path_graph("ab"), **{"result": [1, 2]} | options)
