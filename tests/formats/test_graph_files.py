import gzip
import tempfile
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import BENCHMARKS, benchmark_graphs, graphs, needs_benchmarks

from grundy_ref import InputError, InputWarning, TooLargeError, read_graph, read_graphs, write_graph
from grundy_ref.core.graph import numbered
from grundy_ref.formats.graph6 import graph6_text
from grundy_ref.formats.writing import WRITTEN_FORMATS

pytestmark = pytest.mark.filterwarnings("error::grundy_ref.InputWarning")
PATH = "c café\np edge 4 2\ne 1 2\ne 2 3\n"
MATRIX_MARKET = "%%MatrixMarket matrix coordinate real general\n"


def gzipped(data):
    """Without the time of day: the bytes go into test ids, on which parallel workers must agree."""
    return gzip.compress(data, mtime=0)


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        G = read_graph(tmp_path / name, **options)
        return list(G), list(G.edges)

    return read


@pytest.mark.parametrize("name", ["graph", "graph.col"])
@pytest.mark.parametrize(
    "content",
    [
        PATH,
        PATH.upper().replace(" ", "\t").rstrip(),
        PATH.replace("edge", "col").replace("\n", "\n\nc remark\n"),
        PATH.replace("edge", "edges") + "n 1 70\n",
        PATH.replace("\n", "\r\n"),
        PATH.replace("\n", "\r"),
        PATH + "e 2 1\ne 3 2\n",
        PATH.replace("4 2", "4 4") + "e 2 1\ne 3 2\n",
        *(PATH.encode(code) for code in ("utf-8-sig", "utf-16", "utf-32", "cp1252")),
        b"11\np edge 4 2\n\x00\x80\x40\x00",
    ],
)
def test_dialects_of_dimacs(read, content, name):
    assert read(content, name) == ([1, 2, 3, 4], [(1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (PATH.replace("4 2", "4 1"), "header gives 1 edges, but 2"),
        (PATH + "e 3 3\n", "line 5: dropped the loop at vertex 3"),
        (MATRIX_MARKET + "3 3 3\n1 2 1\n2 1 1\n2 3 1\n", "directions were ignored"),
    ],
)
def test_oddities_give_a_warning(read, content, warning):
    with pytest.warns(InputWarning, match=warning):
        assert read(content)[1] == [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (MATRIX_MARKET + "2 2 2\n1 2 5\n2 1 5\n", [(1, 2)]),
        ("# remark\n1 2\n2\t3\n", [(1, 2), (2, 3)]),
        ("10;2;0,5\n2;3;1,5\n", [(2, 3), (2, 10)]),
        ("1 2 {'weight': 3}\n2 3 {}\n", [(1, 2), (2, 3)]),
        ('"New York", Boston\nBoston,"a, b"\n', [("Boston", "New York"), ("Boston", "a, b")]),
        ("C# F#\nF# Go\n", [("C#", "F#"), ("F#", "Go")]),
        ("1,2\n01,1\n", [("01", "1"), ("1", "2")]),
        ("Évora;Setúbal\r\n".encode("cp1252"), [("Setúbal", "Évora")]),
        ("Тверь,Псков\n".encode("cp1251"), [("Псков", "Тверь")]),
    ],
)
def test_edge_lists(read, content, edges):
    assert read(content)[1] == edges


@pytest.mark.parametrize("heading", ["Id,Source,Target", "weight,from,to", ",node1,node2"])
def test_a_header_says_where_the_ends_are(read, heading):
    assert read(heading + "\n7,1,2\n8,2,3\n") == ([1, 2, 3], [(1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("content", "format", "counts"),
    [
        (PATH.replace("4 2", "4 7"), "dimacs", "7 edges, but 2"),
        (
            MATRIX_MARKET.replace("general", "symmetric") + "3 3 5\n2 1 1\n3 2 1\n",
            "mtx",
            "5 entries, but 2",
        ),
        ("% sym\n% 5 3 3\n1 2\n2 3\n", "konect", "5 edges, but 2"),
        ("3 5\n2\n1 3\n2\n", "metis", "5 edges, but.* 2"),
        ("3 5\n1 2\n2 3\n", "counted", "5 edges, but.* 2"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n", "pajek", "3 rows, but has 2"),
    ],
)
def test_a_file_that_is_cut_short_is_read_only_under_its_format(read, content, format, counts):
    with pytest.raises(InputError, match=counts):
        read(content)
    with pytest.warns(InputWarning, match=counts):
        assert read(content, format=format)[1] == [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    "content",
    [
        PATH.replace("4 2", "3 4"),
        "A small net\n*Vertices 3\n*Edgeslist\n2 -1 3\n",
        MATRIX_MARKET.replace("general", "symmetric")
        + "3 3 3\n2 1 1.0D+00\n3 2 2d0\n3 1 0.0D+00\n",
        "graph [ node [ id 01 ] node [ id 2 ] node [ id 3 ]\n"
        "edge [ source 1 target 02 ] edge [ source 2 target +3 ] ]",
    ],
)
def test_what_the_formats_allow(read, content):
    assert read(content) == ([1, 2, 3], [(1, 2), (2, 3)])


@pytest.mark.parametrize(
    ("name", "encoding"), [("北京", "gbk"), ("Łódź", "cp1250"), ("Zoë", "utf-16-be")]
)
def test_the_encoding_can_be_named(read, cli, tmp_path, name, encoding):
    assert read(f"{name},a\n".encode(encoding), encoding=encoding)[1] == [
        tuple(sorted([name, "a"]))
    ]
    assert name in cli(f"solve graph --encoding {encoding}")[1]
    assert "cannot be read as nonsense" in cli("bounds graph --encoding nonsense")[2]


def test_a_damaged_archive_is_named(read):
    with pytest.raises(InputError, match=r"no \.gz file, or is cut short"):
        read(gzipped(PATH.encode())[:-9], "graph.col.gz")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "graph: the file is empty"),
        (PATH + "e 1 5\n", "graph, line 5: vertex 5 is out of range"),
        (PATH + "e 0 1\n", "line 5: vertex 0"),
        (PATH + "e 1\n", "line 5: expected an edge"),
        ("source,target\n", "no edge below the heading"),
        ("A!", "line 1: invalid graph6"),
        ("1 2\n2 3\nthis is no edge\n3 4\n", "line 3: expected a row like the others"),
        ("0 1 0\n1 0 ?\n0 1 0\n", "line 2: '.' is no weight"),
        ("a b 1\nb c 2\nc d 3 4\n", "line 3: expected a row like the others"),
        ("<graphml><graph/><graph/></graphml>", "several graphs"),
        (MATRIX_MARKET + "2 2 1\n1 2 x\n", "line 3, column 3: expected a number, not 'x'"),
        ('{"a": [' + "9" * 5000 + "]}", "a number too long"),
        ("[" * 100_000, "nested too deeply"),
        ('graph [ label "a' + "\nb" * 50_000, "cut short"),
        ("<graphml>" + "<graph>\n" * 50_000, "invalid GraphML"),
        ("0 1 0\n1 0 1\n0 1 0\n1 1 0\n", "adjacency matrix"),
        ('<graphml><graph><node id="a"/><edge source="a"/></graph></graphml>', "has no target"),
        ("graph [ node [ id 1 ] edge [ source 1 ] ]", "needs one target"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "no node has the id '2'"),
        ("// plan\ndigraph G {\na -> b;\n}", "DOT.*gv2gml"),
        ("version https://git-lfs.github.com/spec/v1\nsize 4\n", "Git LFS"),
        ("<!DOCTYPE html>\n<html></html>", "web page"),
        ('{"nodes": [1, 2], "edges": [[1, 3]]}', "does not join two of the nodes"),
        ('{"a": [1], "b": [2', "invalid JSON"),
        ("a - b - c\nc - d\n", "line 1"),
        ("<graphml><graph>", "invalid GraphML"),
        ("graph [ node [", "invalid GML"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", "not square"),
        (b"11\np edge 4 2\n\x00\x80", "cut short"),
        (gzipped(PATH.encode()), "binary data"),
        (b"\x89PNG\r\n\x1a\n\0\0", "binary data"),
        ("A_\nA_\n", "several graphs"),
    ],
    ids=lambda value: repr(value[:40]),
)
def test_errors_name_file_line_and_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.slow
@pytest.mark.parametrize(
    "content",
    [
        "p edge 50001 0",
        "p edge 50000 10000001",
        "p edge 9999999999 0",
        ":~~??~???",
        "*Vertices 50001",
        pytest.param(
            "<graphml><graph>" + "".join(f'<node id="{i}"/>' for i in range(50_001)), id="xml"
        ),
        pytest.param("graph [" + "".join(f"node [ id {i} ]\n" for i in range(50_001)), id="gml"),
        pytest.param("".join(f"{i} {2 * i}\n" for i in range(140_000)), id="edges"),
        "%%MatrixMarket matrix coordinate pattern symmetric\n60000 60000 0\n",
    ],
)
def test_the_limits(read, content):
    with pytest.raises(TooLargeError, match="limit"):
        read(content)


@pytest.mark.slow
@given(
    graphs(2, 12, connected=True),
    st.sampled_from(WRITTEN_FORMATS),
    st.sampled_from(["", ".gz", ".bz2", ".xz", ".zip"]),
)
def test_each_format_is_told_from_its_content(G, format, suffix):
    with tempfile.TemporaryDirectory() as folder:
        write_graph(G, path := Path(folder, f"graph{suffix}"), format)
        assert nx.utils.graphs_equal(numbered(read_graph(path)), G)


@pytest.mark.parametrize(
    "write", [nx.write_graphml, nx.write_gml, nx.write_graph6, nx.write_sparse6, nx.write_edgelist]
)
def test_what_networkx_writes(write, tmp_path):
    G = nx.gnp_random_graph(70, 0.2, seed=0)
    write(G, tmp_path / "graph")
    assert nx.utils.edges_equal(read_graph(tmp_path / "graph").edges, G.edges)


def test_adjacency_lists(read, tmp_path):
    nx.write_adjlist(G := nx.petersen_graph(), tmp_path / "a.adjlist")
    assert nx.utils.edges_equal(read_graph(tmp_path / "a.adjlist").edges, G.edges)
    assert read("b: a, c\nd:\n", format="adjlist") == (list("abcd"), [("a", "b"), ("b", "c")])


def test_graph6_is_streamed(tmp_path):
    (tmp_path / "all.g6").write_text(">>graph6<<A_\nBw\nA!\n")
    stream = read_graphs(tmp_path / "all.g6")
    assert [len(next(stream)), len(next(stream))] == [2, 3]
    with pytest.raises(InputError, match="line 3"):
        next(stream)


def test_carter_and_the_format_option(read, tmp_path):
    (tmp_path / "exams.crs").write_text("0001 1\n0002 1\n0003 1\n0004 0\n")
    assert read("0001 0002 0003\n", "exams.stu") == ([1, 2, 3, 4], [(1, 2), (1, 3), (2, 3)])
    assert read("1 2 3\n", format="stu")[1] == [(1, 2), (1, 3), (2, 3)]
    assert read("1 2 3\n")[1] == [(1, 2)]


@pytest.mark.slow
@needs_benchmarks
def test_every_benchmark_graph_loads_and_binary_twins_are_equal():
    folders = "small", "medium", "dimacs", "dimacs-chromatic", "dimacs-dialects"
    assert [len(benchmark_graphs(folder)) for folder in folders] == [320, 320, 42, 46, 8]
    texts = {name: G for folder in folders for name, G in benchmark_graphs(folder).items()}
    assert texts["DSJC1000.5"].number_of_edges() == 249_826
    for name, G in benchmark_graphs("dimacs-binary").items():
        assert nx.utils.graphs_equal(G, texts[name])
    with pytest.raises(InputError, match="the header gives 2923 edges, but 2178"):
        read_graph(BENCHMARKS / "medium" / "cbip_80_0.2_03.col")


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".gz", ".bz2", ".xz", ".zip"])
def test_the_limit_on_bytes_holds_after_unpacking(tmp_path, monkeypatch, suffix):
    write_graph(nx.complete_graph(200), path := tmp_path / f"big.col{suffix}")
    monkeypatch.setattr("grundy_ref.formats.limits.MAX_BYTES", 100_000)
    with pytest.raises(TooLargeError, match="bytes"):
        read_graph(path)


@given(graphs(1, 70))
def test_graph6_is_written_as_networkx_writes_it(G):
    assert graph6_text(G).encode() + b"\n" == nx.to_graph6_bytes(G, header=False)


def test_markup_is_read_in_its_encoding_whatever_its_attributes_hold(read):
    graphml = """<?xml version="1.0" encoding="ISO-8859-2"?><graphml>
    <key id="w" for="node" attr.type="int"/><graph><node id="Łódź"><data key="w">many</data>
    <data key="x"><node id="no"/></data></node><node id="b"/><edge source="b" target="Łódź"/>
    </graph></graphml>"""
    expected = ["Łódź", "b"], [("Łódź", "b")]
    assert read(graphml.encode("iso-8859-2")) == read(graphml) == expected
    gml = """graph [ edge [ source 1 target 2 w INF ] # remark
    node [ id 2 label "&#321;ód&#378;" kind room ] node [ id 1 label "b" note "x ]
    y" ] ]"""
    assert read(gml) == expected
