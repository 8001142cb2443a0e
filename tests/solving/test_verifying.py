"""What `verify` and `solve` accept as a solution."""

import json

import networkx as nx
import pytest

import grundy_ref
from grundy_ref import solve, verify
from grundy_ref.solving.methods import Method


def test_verify_takes_results_lists_and_classes():
    G = nx.path_graph("abcd")
    result = solve(G)
    assert verify(G, result) == verify(G, "grundy", result) == verify(G, "chromatic", result) == 3
    assert verify(G, "grundy", [0, 1, 2, 0]) == verify(G, "grundy", [["a", "d"], ["b"], ["c"]]) == 3
    assert verify(G, "grundy", result.color_classes()) == 3
    for wrong in [1, 2, 3], [1, 1, 2, 3], [["a", "c"], ["b", "d", "a"]], [["a", "c"], ["b"]]:
        with pytest.raises(grundy_ref.InvalidColoringError):
            verify(G, "chromatic", wrong)


def test_verify_takes_numpys_integers():
    np = pytest.importorskip("numpy")
    G = nx.path_graph(4)
    assert verify(G, "connected-grundy", np.array([0, 1, 0, 1], dtype=np.uint8)) == 2
    assert verify(G, "grundy", np.array([0, 1, 0, 1], dtype=np.uint8), np.arange(4)) == 2
    assert verify(G, "b-coloring", np.array([[0, 2], [1, 3]])) == 2


@pytest.mark.parametrize(
    ("faulty", "message"),
    [
        (lambda G, rng, run: run.offer({0: 1, 1: 1, 2: 2}), "wrong coloring"),
        (lambda G, rng, run: run.prove(1), "wrong bound"),
    ],
)
def test_no_result_leaves_unverified(monkeypatch, faulty, message):
    method = Method("grundy", "faulty", faulty, "", "")
    monkeypatch.setattr("grundy_ref.solving.solver.find_method", lambda *_: method)
    with pytest.raises(grundy_ref.GrundyRefError, match=message):
        solve(nx.path_graph(3))


@pytest.mark.parametrize(
    ("record", "status"),
    [
        ({"value": 3, "colors": [1, 2, 3, 1]}, 0),
        ({"value": 3, "colors": [1, 1, 1, 1]}, 1),
        ({"value": 3, "classes": [[1, 2], [3], [4]]}, 1),
        ({"value": 3, "ordering": [1, 2, 3, 4]}, 1),
        ({"numColors": 3, "colouring": [1, 2, 3, 1]}, 0),
        ({"num_colors": 4, "coloring": [1, 2, 3, 1]}, 1),
        ({"grundy_number": 4, "order": [1, 4, 2, 3]}, 1),
        ({"colors": 4, "assignment": [1, 2, 3, 1]}, 1),
        ({"colors": [1, 2, 3], "coloring": [1, 2, 3, 1]}, 0),
    ],
)
def test_what_a_record_says_under_other_keys_is_checked(cli, record, status):
    assert cli("verify path4 s.json", {"s.json": json.dumps(record)})[0] == status


def test_keys_that_are_not_checked_are_named(cli):
    files = {"s.json": '{"coloring": [1, 2, 3, 1], "k": 9}'}
    assert "(not checked: k)" in cli("verify path4 s.json", files)[1]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("1 1\n2 1\n3 2\n4 1\n", "", "vertex 1 and its neighbor 2"),
        ("1 1\n2 2\n3 3\n", "", "vertex 4 is missing"),
        ("1 1\n2 2\n2 1\n3 3\n4 1\n", "", "twice"),
        ("  node color\n0 1 1\n1 2 1\n2 3 1\n3 4 1\n", "-p chromatic", "not proper"),
        ("1 3\n2\n", "", "vertex 4 is missing"),
        ("[[1, 3], [2, 4, 1]]", "", "twice"),
        ("s col 4\nl 1 1\nl 2 2\nl 3 3\nl 4 1\n", "", "given as 4"),
        ("1 4 2 3\n", "--order -p connected-grundy", "vertex 4 has no earlier neighbor"),
        ('{"coloring": [1, 2, 3, 1], "upper_bound": 2}', "", "beyond the claimed bound"),
        ('{"coloring": [1, 2, 1, 2], "clique": [1, 3]}', "-p chromatic", "not adjacent"),
    ],
)
def test_a_wrong_solution_fails_the_check(cli, content, options, message):
    status, _, err = cli(f"verify path4 s.txt {options}", {"s.txt": content})
    assert status == 1 and message in err
