"""Whoever takes an answer takes it in the same forms, and judges it alike."""

import json

import networkx as nx
import pytest

from grundy_ref import InputError, InvalidColoringError, solve, verify
from grundy_ref.crosscheck import check_function
from grundy_ref.crosscheck.answers import _fault

pytestmark = pytest.mark.filterwarnings("ignore::grundy_ref.InputWarning")
WORDS = ["red", "blue", "green", "gold"]


def classes(c):
    return {k: [v for v in c if c[v] == k] for k in sorted(set(c.values()))}


FORMS = {
    "dict": dict,
    "text keys": lambda c: {str(v): k for v, k in c.items()},
    "list": lambda c: list(c.values()),
    "floats": lambda c: [float(k) for k in c.values()],
    "pairs": lambda c: list(c.items()),
    "classes": lambda c: [set(part) for part in classes(c).values()],
    "classes by color": classes,
    "classes by a float": lambda c: {float(k): part for k, part in classes(c).items()},
    "records": lambda c: [{"vertex": v, "color": k} for v, k in c.items()],
    "another program's record": lambda c: {
        "colors": list(c.values()),
        "num_colors": len(classes(c)),
    },
    "words": lambda c: {v: WORDS[k - 1] for v, k in c.items()},
    "list of words": lambda c: [WORDS[k - 1] for k in c.values()],
    "pairs with words": lambda c: [(v, WORDS[k - 1]) for v, k in c.items()],
    "classes by word": lambda c: {WORDS[k - 1]: part for k, part in classes(c).items()},
}


def accepted(judge):
    try:
        return judge() == 2
    except InvalidColoringError:
        return False


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("colors", "proper"), [([1, 2, 1], True), ([1, 2, 2], False)])
def test_a_call_a_variant_a_file_and_a_vector_get_one_verdict(cli, form, colors, proper):
    G, answer = nx.path_graph(3), FORMS[form](dict(enumerate(colors)))
    assert accepted(lambda: verify(G, "chromatic", answer)) == proper
    assert accepted(lambda: solve(G, "chromatic", lambda _: answer).value) == proper
    files = {"g.edges": "0 1\n1 2\n", "s.txt": repr(answer)}
    assert cli("verify g.edges s.txt -p chromatic", files)[0] == (0 if proper else 1)
    graph = {"n": 3, "edges": [[1, 2], [2, 3]]}
    vector = {"kind": "chromatic", "graph": graph, "expected": {"value": 2}}
    stored = json.loads(json.dumps(FORMS[form](dict(enumerate(colors, 1))), default=list))
    coloring = stored["colors"] if form == "another program's record" else stored
    assert (_fault(vector, {"coloring": coloring}) is None) == proper


@pytest.mark.parametrize("form", ["pairs", "classes", "text keys"])
def test_first_fit_may_answer_in_any_form(form):
    def first_fit(G, order):
        colors = nx.greedy_color(G, lambda *_: order)
        return FORMS[form]({v: colors[v] + 1 for v in G})

    assert check_function(first_fit, "first-fit", max_vertices=3).passed


@pytest.mark.parametrize(
    "labels", [[1, "1", 1.5], [(0, (0, 1)), (1,), ()], [frozenset("a"), "a", None.__class__]]
)
@pytest.mark.parametrize("form", ["dict", "list", "classes", "classes by color"])
def test_a_caller_keeps_labels_of_any_type(labels, form):
    c = dict(zip(labels, [1, 2, 1], strict=True))
    assert verify(nx.path_graph(labels), "grundy", FORMS[form](c), labels) == 2


def test_verify_takes_no_other_numbering_no_words_for_grundy_and_no_set_of_colors():
    G = nx.path_graph(3)
    with pytest.raises(InvalidColoringError, match="vertex 3 is in the coloring but not"):
        verify(G, "chromatic", {1: 1, 2: 2, 3: 1})
    with pytest.raises(InvalidColoringError, match="must be numbers"):
        verify(G, "grundy", ["red", "blue", "red"])
    with pytest.raises(InputError, match="a set of colors"):
        verify(G, "chromatic", {1, 2, 3})


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("SOLUTION: {1: 1, 2: 2, 3: 1, 4: 2}", 0),
        ("SOLUTION: {1: 1, 2: 2, 3: 2, 4: 1}", 1),
        ("coloring = {1: 'red',\n 2: 'blue', 3: 'red',\n 4: 'blue'}", 0),
        ("The best coloring is {1: 0, 2: 1, 3: 0, 4: 1}", 0),
        ("Coloring:\n{1: 1, 2: 2, 3: 1, 4: 2}\nTime: 0.1 s", 0),
        ("Colors: [1, 2, 1, 2]", 0),
        ("Classes: [[1, 3], [2, 4]]", 0),
        ("Colors used: 2\nResult: [(1, 1), (2, 2), (3, 1), (4, 2)]", 0),
        ("Colors used: 3\nResult: {1: 1, 2: 2, 3: 1, 4: 2}", 1),
        ("Color 1: [1, 3]\nColor 2: [2, 4]", 0),
    ],
)
def test_a_printed_solution_behind_a_caption(cli, text, status):
    assert cli("verify path4 s.txt -p chromatic", {"s.txt": text})[0] == status


@pytest.mark.parametrize("colors", ["1 2 1 2", "1 1\n2 2\n3 1\n4 2", "Color 1: 1 3\nColor 2: 2 4"])
@pytest.mark.parametrize(
    ("above", "below", "status"),
    [
        ("colors used : 2", "", 0),
        ("Reading the graph ...\nSolution found", "Time: 0.25 s\nNumber of colors = 2", 0),
        ("", "colors used : 3", 1),
        ("", "Used 3 colors", 1),
        ("", "2 colors used", 0),
    ],
)
def test_lines_of_text_around_the_colors_are_passed_over(cli, colors, above, below, status):
    files = {"s.txt": f"{above}\n{colors}\n{below}"}
    assert cli("verify path4 s.txt -p chromatic", files)[0] == status


@pytest.mark.parametrize(
    "text",
    [
        "Color 1: 1 3\nColor 2: 2 4\nColor 3: 1",
        "Result\n1 1\n2 2\n3 1\nThe end",
        "1 2 3 4\nColors: 1 1 1 1",
        "1 2 3 4\nred red red",
        "First: [1, 2, 1, 2]\nFinal coloring: 1 1 2 2",
        "1 red\n2 Red\n3 red\n4 blue",
    ],
)
def test_no_faulty_row_is_passed_over_as_text(cli, text):
    assert cli("verify path4 s.txt -p chromatic", {"s.txt": text})[0] != 0
