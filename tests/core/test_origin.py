"""A note about a file reaches every result that is made from it."""

import json
import pickle

import networkx as nx
import pytest
from file_checks import read, read_aloud

from grundy_ref import solve

FILES = {"doubt.txt": "from,to\n2,1\n1,3\n2,4\n4,4\n", "plain.txt": "a b\nb c\n"}


def test_a_result_has_the_warnings_of_its_file_and_the_graph_stays_plain():
    G, told = read_aloud(FILES["doubt.txt"])
    result = solve(pickle.loads(pickle.dumps(G)))
    assert (result.n, result.edges, result.read_as, result.notes) == (4, 3, "edgelist", [told])
    assert G.graph == {} and b"grundy_ref." not in pickle.dumps(G)
    assert solve(read(FILES["plain.txt"])).notes == []
    assert solve(nx.path_graph(2)).read_as is None


@pytest.mark.parametrize("command", ["solve", "bounds", "spectrum"])
def test_each_line_of_json_says_what_was_read(cli, command):
    _, out, _ = cli(f"{command} doubt.txt plain.txt petersen --json", FILES)
    doubt, plain, named = map(json.loads, out.splitlines())
    assert (doubt["n"], doubt["edges"], doubt["read_as"]) == (4, 3, "edgelist")
    assert "loop" in doubt["notes"][0]
    assert (plain["read_as"], plain["notes"], named["read_as"]) == ("edgelist", [], None)


def test_each_graph_of_a_stream_has_only_its_own_warnings(cli):
    looped = nx.to_sparse6_bytes(nx.Graph([(0, 0), (0, 1)]), header=False).decode()
    _, out, _ = cli("solve g.s6 --json", {"g.s6": looped + ":An\n"})
    assert [len(json.loads(line)["notes"]) for line in out.splitlines()] == [1, 0]


def test_records_keep_the_doubt_and_the_report_names_the_instance(cli):
    cli("experiment doubt.txt plain.txt -p grundy -m greedy exact -o runs.jsonl", FILES)
    records = [json.loads(line) for line in cli.read("runs.jsonl").splitlines()]
    said = {(run["graph"], run["read_as"], len(run["notes"])) for run in records}
    assert said == {("doubt.txt", "edgelist", 1), ("plain.txt", "edgelist", 0)}
    _, out, err = cli("report runs.jsonl --format csv")
    assert [line.split(",")[-1] for line in out.split()] == ["read_with_warning", "1", "1", "", ""]
    assert "doubt was read with a warning" in err and "plain" not in err
    assert "read with warning" in cli("report runs.jsonl --against greedy")[1]
