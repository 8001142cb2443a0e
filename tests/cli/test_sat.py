"""`verify --write-cnf` and `--sat`, with a real solver and with some that cannot be believed."""

import shutil
import subprocess

import networkx as nx
import pytest

from grundy_ref import NotOptimalError, fingerprint, generate, optimality_cnf, solve, verify_optimal

pytestmark = pytest.mark.skipif(not shutil.which("cadical"), reason="needs cadical")


def test_the_written_formula_names_its_claim_and_is_refuted(cli):
    cli("solve petersen -p b-coloring -o best.json")
    assert cli("verify petersen best.json --write-cnf better.cnf")[0] == 0
    text = cli.read("better.cnf")
    assert fingerprint(generate("petersen")) in text and "b-chromatic number is at most 3" in text
    assert subprocess.run(["cadical", "-q", "better.cnf"], capture_output=True).returncode == 20
    assert cli("verify petersen best.json --write-cnf best.json")[0] == 2


def test_a_label_stays_in_its_comment():
    G = nx.Graph([("a\n1 0", "é")])
    lines = optimality_cnf(G, solve(G)).encode("ascii").splitlines()
    header = next(i for i, line in enumerate(lines) if not line.startswith(b"c "))
    assert lines[header].startswith(b"p cnf")


def test_a_model_becomes_the_better_coloring():
    with pytest.raises(NotOptimalError) as caught:
        verify_optimal(nx.path_graph("abcd"), "grundy", order="abcd", sat="cadical")
    assert max(caught.value.coloring.values()) == 3 and set(caught.value.order) == set("abcd")


@pytest.mark.parametrize(("graph", "by_grundy"), [("petersen", True), ("path4", False)])
def test_it_says_where_the_grundy_number_is_the_proof(cli, graph, by_grundy):
    cli(f"solve {graph} -p connected-grundy -o best.json")
    status, out, _ = cli(f"verify {graph} best.json --optimal --sat cadical")
    assert status == 0 and "cadical" in out and "not checked" in out
    assert ("the Grundy number is no larger" in out) == by_grundy


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("--sat cadical --checker 'sh yes.sh'", 0, "sh has checked its proof"),
        ("--sat cadical --checker 'sh no.sh'", 3, "did not accept its proof"),
        ("--sat cadical --checker true", 3, "did not accept its proof"),
        ("--sat 'sh liar.sh'", 3, "printed no model of one"),
        ("--sat 'sh crash.sh'", 3, "gave no verdict"),
        ("--sat true", 3, "gave no verdict"),
        ("--sat 'sh slow.sh' -t 0.2", 3, "ran out"),
        ("--sat ./nothing", 2, "cannot run"),
    ],
)
def test_a_verdict_is_reported_for_what_it_is(cli, options, status, words):
    files = {
        "yes.sh": 'test -s "$1" && test -f "$2" && echo s VERIFIED',
        "no.sh": "echo s NOT VERIFIED",
        "liar.sh": "echo s SATISFIABLE; echo v 1 2 0; exit 10",
        "crash.sh": "echo s UNSATISFIABLE; exit 1",
        "slow.sh": "sleep 600",
    }
    cli("solve myciel3 -p chromatic -o best.json", files)
    found, out, err = cli(f"verify myciel3 best.json --optimal {options}")
    assert found == status and words in out + err
