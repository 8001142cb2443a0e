"""Files that resemble several shapes are read as they are meant, or refused."""

import unicodedata

import networkx as nx
import pytest
from file_checks import described, read

from grundy_ref import InputError, read_graph

pytestmark = pytest.mark.filterwarnings("ignore::grundy_ref.InputWarning")


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("4 3\n1 2\n2 3\n3 5\n", "1~2 2~3 3~4 3~5"),
        ("4 9\n1 2\n2 3\n3 4\n", "1~2 2~3 3~4 4~9"),
        ("100 3\n1 2\n2 3\n3 4\n", "100~3 1~2 2~3 3~4"),
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2\n", "1~2 1~4 2~3 3~4"),
        ("1 0 2\n2 0 3\n3 1 1\n", "0~1 0~2 1~3"),
        ("1 2 0\n1 3 1\n2 3 2\n", "1~2 1~3 2~3"),
        ("1 2\n2 3\n", "1~2 2~3"),
        ("a-b c-d\nc-d e\n", "a-b~c-d c-d~e"),
        ("1-2 2-3\n2-3 3-4\n", "1-2~2-3 2-3~3-4"),
        ("A - B,C\nC,D - E\n", "A - B~C C~D - E"),
        ("New York - Boston\nBoston - St Paul\n", "Boston~New York Boston~St Paul"),
        ("#rust #go\n#go ann\n", "#go~#rust #go~ann"),
        ("a b\n#b c\nb d\n", "a~b b~d"),
        ("Exam 1,2\nExam 2,1\n", "1~Exam 2 2~Exam 1"),
        ("a,a:1\nb,b:1\n", "a~a:1 b~b:1"),
        ("<18,young\n>60,old\n", "<18~young >60~old"),
        ("ann: art law\nbob: art\n", "ann~art ann~law art~bob"),
        ("3 2\n1 2 3\n2 3 1\n", "1~2 2~3"),
        ("0 1 3 road\n1 2 5 rail\n0 2 1 rail\n", "0~1 0~2 1~2"),
        ("1E+00,2\n2.00E+00,3\n", "1~2 2~3"),
        ('[["1", "2", "3"], ["0"], ["0"], ["0"]]', "0~1 0~2 0~3"),
        ("1.1 1.10\n1.10 2\n", "1.10~2 1.1~1.10"),
        ("1.0 2.0\n2.0 3.0\n", "1.0~2.0 2.0~3.0"),
        ("from,to\n1,2.0\n2,3.0\n4,\n", "1~2 2~3 4"),
        ("a,b,friend\nb,c,foe\n", "a~b b~c"),
        ("a b\nc d\nd e\n", "a~b c~d d~e"),
        ("v1,v2\nv3,v4\nv4,v5\n", "v1~v2 v3~v4 v4~v5"),
        ("# id source target\n7 1 2\n8 2 3\n", "1~2 2~3"),
        ("1 2 #first\n2 3\n", "1~2 2~3"),
        ("a pd b c\nb pp c\nd\n", "a~b a~c b~c d"),
        ("a -> b, c\nb -> c\n", "a~b a~c b~c"),
        ("% bip unweighted\n1 1\n1 2\n", "l1~r1 l1~r2"),
        ("3 2 011\n9 2 5\n9 1 5 3 6\n9 2 6\n", "1~2 2~3"),
        ("4 4 2\n2 1\n3 2\n", "1~2 2~3 4"),
        ("My graph\n5 7\n0 1\n0 2\n0 3\n0 4\n1 2\n2 3\n3 4\n", "0~1 0~2 0~3 0~4 1~2 2~3 3~4"),
        ("\ta\tb\na\t0\t1\nb\t1\t0\n", "a~b"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n", "1~2 1~3"),
        ("\u00e9 a\ne\u0301 b\n", "a~\u00e9 b~\u00e9"),
        ("e\u0301 a\n", unicodedata.normalize("NFD", "a~\u00e9")),
    ],
)
def test_what_only_resembles_another_shape(text, graph):
    assert described(read(text)) == graph


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("3 2\n1 2\n1 3\n", {"counted": "1~2 1~3", "edgelist": "1~2 1~3 2~3"}),
        ("0 1 2\n1 2\n", {"adjlist": "0~1 0~2 1~2", "edgelist": "0~1 1~2"}),
        (
            "who,whom\nann,bob\n" + "bob,cy\n",
            {"headed": "ann~bob bob~cy", "edgelist": "ann~bob bob~cy who~whom"},
        ),
        ("0 2 3\n1 3 4\n2 4 5\n", {"indexed": "2~3 3~4 4~5", "edgelist": "0~2 1~3 2~4"}),
    ],
)
def test_two_likely_readings_are_refused_and_a_flag_chooses(text, readings):
    with pytest.raises(InputError) as refusal:
        read(text)
    for format, graph in readings.items():
        assert f"--format {format}" in str(refusal.value)
        assert described(read(text, format=format)) == graph


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize("flaw", ["NaN", "n/a", "#DIV/0!", "about 1", "totals"])
@pytest.mark.parametrize("place", [(0, 0), (1, 0), (2, 3)])
def test_a_flawed_matrix_is_no_edge_list(tmp_path, labelled, flaw, place):
    G = nx.cycle_graph("abcde")
    rows = [[str(int(G.has_edge(u, v))) for v in G] for u in G]
    if flaw == "totals":
        rows.append(["2"] * 5)
    else:
        rows[place[0]][place[1]] = flaw
    if labelled:
        rows = [["", *G], *([v, *row] for v, row in zip([*G, "Total"], rows, strict=False))]
    (tmp_path / "m.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    with pytest.raises(InputError):
        read_graph(tmp_path / "m.csv")
