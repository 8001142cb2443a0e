"""Solutions as other programs and people write them."""

import json
from random import Random

import networkx as nx
import pytest

from grundy_ref import solve
from grundy_ref.core.errors import GrundyRefError
from grundy_ref.formats.answers import claim_of
from grundy_ref.formats.solutions import parse_solutions
from grundy_ref.formats.source import Source


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("1 1\n2 2\n3 3\n4 1\n", ""),
        ("vertex,color\n1,1\n2,2\n3,3\n4,1\n", ""),
        ("Color;Node;note\n1;1.0;a\n2;2.0;b\n3;3.0;\n1;4.0;c\n", ""),
        ("1E+00 1E+00\n2E+00 2E+00\n3E+00 3E+00\n4E+00 1E+00\n", ""),
        ("0 0\n1 1\n2 2\n3 0\n", ""),
        ("1\n2\n3\n1\n", ""),
        ("3\n1 2 3 1\n", ""),
        ("c found\ns col 3\nl 1 1\nl 2 2\nl 3 3\nl 4 1\n", ""),
        ('{"1": 0, "2": 1, "3": 2, "4": 0}', ""),
        ("1 4 2 3\n", "--order"),
        ("[1, 4,\n 2, 3]", "--order"),
    ],
)
def test_what_other_programs_write(cli, content, options):
    status, out, _ = cli(f"verify path4 s.txt {options}", {"s.txt": content})
    assert status == 0 and out.startswith(
        "path4: valid grundy solution with 3 colors (solution read"
    )


FORMS = {
    "index": lambda c: ",vertex,color\n" + rows("{i},{v},{k}", c),
    "index without a header": lambda c: rows("{i} {v} {k}", c),
    "unknown words": lambda c: "nr;Knoten;Farbe\n" + rows("{i};{v};{k}", c),
    "printed frame": lambda c: "   node  color\n" + rows("{i}   {v}  {k}", c),
    "default columns": lambda c: "   0  1\n" + rows("{i}   {v}  {k}", c),
    "printed series": lambda c: rows("{v}    {k}", c) + "Name: color, dtype: int64",
    "series": lambda c: ",0\n" + rows("{v},{k}", c),
    "R": lambda c: '"v" "col"\n' + rows('"{i}" "{v}" {k}', c),
    "color first": lambda c: "color_id\tvertex_id\n" + rows("{k}\t{v}", c),
    "bare color first": lambda c: rows("{k} {v}", c),
    "s and v": lambda c: f"s {max(c.values())}\n" + rows("v {v} {k}", c),
    "sentences": lambda c: rows("Vertex {v} ---> Color {k}", c),
    "captioned sentences": lambda c: rows("Node {v}: color {k}", c),
    "colons": lambda c: rows("{v}: {k}", c),
    "classes": lambda c: "\n".join(" ".join(map(str, X)) for X in classes(c).values()),
    "captions": lambda c: "\n".join(f"Color {k}: {X}" for k, X in classes(c).items()),
    "numbered": lambda c: "\n".join(f"{k}: {' '.join(map(str, X))}" for k, X in classes(c).items()),
    "sets": lambda c: "\n".join(str(set(X)) for X in classes(c).values()),
    "nested": lambda c: json.dumps(list(classes(c).values())),
    "dict of classes": lambda c: str(classes(c)),
    "record of classes": lambda c: json.dumps({"coloring": list(classes(c).values())}),
    "dict": str,
    "numpy dict": lambda c: "{" + ", ".join(f"{v!r}: np.int64({k})" for v, k in c.items()) + "}",
    "items": lambda c: str(list(c.items())),
    "records": lambda c: json.dumps([{"color": k, "node": v} for v, k in c.items()]),
    "wide": lambda c: f",{','.join(map(str, c))}\n0,{','.join(map(str, c.values()))}",
    "nameless records": lambda c: json.dumps([dict(enumerate(pair)) for pair in c.items()]),
    "array": lambda c: str(list(c.values())).replace(",", ""),
    "array repr": lambda c: f"array({list(c.values())}, dtype=int32)",
    "value and flag": lambda c: f"{max(c.values())} 0\n" + " ".join(map(str, c.values())),
}


def rows(form, c):
    return "".join(form.format(i=i, v=v, k=k) + "\n" for i, (v, k) in enumerate(c.items()))


def classes(c):
    return {k: [v for v in c if c[v] == k] for k in sorted(set(c.values()))}


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.filterwarnings("ignore::grundy_ref.InputWarning")
def test_every_form_of_a_solution_gives_the_coloring_that_was_written(form):
    rng = Random(form)
    for _ in range(60):
        n, first = rng.randint(4, 12), rng.randint(0, 1)
        G = nx.empty_graph(rng.choice([range(first, first + n), "acdlsvwxyzpq"[:n]]))
        k = rng.randint(1 + (form in ("classes", "sets")), n - 1)
        c = dict(zip(G, rng.sample([i % k + 1 for i in range(n)], n), strict=True))
        text = FORMS[form](c)
        (claim,) = parse_solutions(Source("s", text.encode()), G)
        found = claim.coloring
        found = found if isinstance(found, list) else [found.get(str(v), found.get(v)) for v in G]
        assert found == list(c.values()), text


def test_colors_as_words_have_no_order(cli):
    files = {"s.txt": "1 red\n2 blue\n3 red\n4 blue\n"}
    assert cli("verify path4 s.txt -p chromatic", files)[0] == 0
    assert cli("verify cycle4 s.txt -p grundy")[0] == 2


@pytest.mark.parametrize("gap", ["None", "NaN", "NA", "-", "?", "missing", "unknown", "#REF!"])
@pytest.mark.parametrize("form", ["1,red\n2,blue\n3,red\n4,%s", "['red', 'blue', 'red', '%s']"])
def test_a_missing_value_is_no_color(cli, form, gap):
    status, _, err = cli("verify path4 s.txt -p chromatic", {"s.txt": form % gap})
    assert status != 0 and "no color" in err


@pytest.mark.parametrize(
    "text",
    [
        "vertex,color\n1,\n2,\n3,\n4,\n",
        "vertex color\n1\n2\n3\n4\n",
        ",Knoten,Farbe\n0,1,\n1,2,\n2,3,\n3,4,\n",
        "1;\n2;\n3;\n4;\n",
        "1\t\n2\t\n3\t\n4\t\n",
        '"1",""\n"2",""\n"3",""\n"4",""\n',
        "1,1\n2,\n3,1\n4,2\n",
        '{"1": "a", "2": "", "3": "a", "4": "b"}',
        '[[1, "a"], [2, null], [3, "a"], [4, "b"]]',
    ],
)
def test_an_empty_cell_is_no_color(cli, text):
    status, _, err = cli("verify path4 s.txt -p chromatic", {"s.txt": text})
    assert status == 1 and "no color" in err


@pytest.mark.parametrize("answer", [(2, {0: 1, 1: 2}), (2, [1, 2]), ([1, 2], 2)])
def test_a_count_beside_the_coloring_is_named_as_the_fault(answer):
    with pytest.raises(GrundyRefError, match="solution: expected the coloring alone"):
        solve(nx.path_graph(2), "chromatic", lambda G: answer)


def test_a_total_is_no_vertex_and_a_bad_cell_has_its_place(cli):
    text = "vertex,color\n1,1\n2,2\n3,1\n4,%s\nTotal,6\n"
    status, _, err = cli("verify path4 s.txt", {"s.txt": text % 2})
    assert status == 0 and "skipped 'Total,6'" in err
    assert "line 5, column 2" in cli("verify path4 s.txt", {"s.txt": text % 2.5})[2]


def test_the_numbers_of_other_libraries_are_colors():
    numpy = pytest.importorskip("numpy")
    colors = list(numpy.array([1, 2, 1]))
    claim = claim_of({"num_colors": numpy.int8(2), "colors": colors}, G=nx.path_graph(3))
    assert json.dumps([claim.value, claim.coloring]) == "[2, [1, 2, 1]]"


@pytest.mark.parametrize(
    ("names", "status"), [("New York  St Paul  El Paso", 1), ("New York St Paul El Paso", 2)]
)
def test_colors_below_names_with_spaces_do_not_go_by_position(cli, names, status):
    files = {"g.csv": "New York,St Paul\nSt Paul,El Paso\n", "s.txt": f"{names}\n0 0 1\n"}
    assert cli("verify g.csv s.txt -p chromatic", files)[0] == status


@pytest.mark.parametrize("text", ["0\n1\n0\n1\n0\n", "4\n1 1\n2 2\n3 1\n4 2\n"])
def test_a_number_that_may_be_a_header_gives_no_verdict(cli, text):
    assert cli("verify path4 s.txt", {"s.txt": text})[0] == 2


def test_a_list_of_colors_for_vertices_out_of_order_gets_a_warning(cli):
    files = {"g.json": '{"3": [1], "1": [2], "2": []}', "s.txt": "1 2 1"}
    assert "not by rising numbers" in cli("verify g.json s.txt -p chromatic", files)[2]


def test_the_output_names_the_formats(cli):
    files = {"g.txt": "0 1 0\n1 0 1\n0 1 0\n", "s.txt": "0 2\n1\n"}
    assert (
        "graph read as matrix, solution read as color classes"
        in cli("verify g.txt s.txt", files)[1]
    )
    assert "g.txt: 3 vertices, 2 edges (read as matrix)" in cli("solve g.txt")[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [("", "empty"), ("1 red\n2 blue\n", "line 1"), ('{"format": 99}', "a later one may read it")],
)
def test_an_unreadable_solution_is_bad_input(cli, content, message):
    status, _, err = cli("verify path4 s.txt", {"s.txt": content})
    assert status == 2 and message in err


@pytest.mark.parametrize("labels", ["abc", "123", "012"])
def test_an_index_beside_the_vertices_is_no_color(cli, labels):
    u, v, w = labels
    files = {"g.edges": f"{u} {v}\n{v} {w}\n", "c.csv": f"0,{u},\n1,{v},\n2,{w},\n"}
    status, _, err = cli("verify g.edges c.csv -p chromatic", files)
    assert status == 1 and "no color" in err
    assert cli("verify g.edges c.csv -p chromatic", {"c.csv": f"0,{u}\n1,{v}\n2,{w}\n"})[0] == 0
