"""A table is read as it is meant, or refused with its cause. In the files, " / " ends a line."""

import re
import textwrap

import networkx as nx
import pytest
from file_checks import cases, described, read, read_aloud

from grundy_ref import InputError

pytestmark = pytest.mark.filterwarnings("ignore::grundy_ref.InputWarning")
PATH = "1~2 2~3 3~4"


def graph_of(text, name="graph.txt", **options):
    return described(read(text.replace(" / ", "\n"), name, **options))


def refusal(text, name="graph.txt", **options):
    with pytest.raises(InputError) as caught:
        graph_of(text, name, **options)
    return str(caught.value)


@cases(
    ("text", "graph"),
    {
        "a matrix below R's names": ("V1,V2,V3 / 0,1,0 / 1,0,1 / 0,1,0", "V1~V2 V2~V3"),
        "and with its row names": (",V1,V2,V3 / 1,0,1,0 / 2,1,0,1 / 3,0,1,0", "1~2 2~3"),
        "a matrix below its two sizes": ("3 3 / 0 1 0 / 1 0 1 / 0 1 0", "0~1 1~2"),
        "n above m": ("4 / 3 / 1 2 / 2 3 / 3 4", PATH),
        "lists in brackets": ("1: [2] / 2: [1, 3] / 3: [2, 4] / 4: [3]", PATH),
        "an empty first column": (",Source,Target / ,1,2 / ,2,3 / ,3,4", PATH),
        "two edges": ("1 2 / 2 3", "1~2 2~3"),
        "one edge between large numbers": ("519501 66172", "519501~66172"),
        "a weighted path": ("1 2 5 / 2 3 1 / 3 4 2", PATH),
        "a weight of zero": ("1 2 0 / 1 3 1 / 2 3 2", "1~2 1~3 2~3"),
        "decimal commas": ("a b 0,5 / b c 1,5", "a~b b~c"),
        "tabs and spaces": ("1\t2 / 2 3 / 3  4", PATH),
        "empty rows and columns": ("1;2;; / ;;; /  / 2;3;; / 3;4;;", PATH),
        "a comma in a name": ("Lee, K;Roe, J / Roe, J;Poe, E", "Lee, K~Roe, J Poe, E~Roe, J"),
        "a hyphen inside a label": ("a-b c-d / c-d e", "a-b~c-d c-d~e"),
        "a dash in a label between commas": ("A - B,C / C,D - E", "A - B~C C~D - E"),
        "spaces beside a dash": ("El Paso - Reno / Reno - St Paul", "El Paso~Reno Reno~St Paul"),
        "a colon inside a label": ("u:1,x / u:2,x", "u:1~x u:2~x"),
        "labels that begin with a hash": ("#rust #go / #go ann", "#go~#rust #go~ann"),
        "a hashtag begins a row": ("from,to / ann,bob / #java,dee", "#java~dee ann~bob"),
        "an edge that is commented out": ("a b / #b c / b d", "a~b b~d"),
        "comments of two words": ("//first part / 1 2 / #second part / 2 3", "1~2 2~3"),
        "a remark behind an edge": ("1 2 #first / 2 3", "1~2 2~3"),
        "a quoted line break": ('from,to,note / a,b,"two /  / # lines" / b,c,x', "a~b b~c"),
        "a quote in quotes": ('"a ""x""",b / b,c', 'a "x"~b b~c'),
        "NA in quotes": ('a,"NA" / a,b', "NA~a a~b"),
        "letters in both cases": ("a A / A b", "A~a A~b"),
        "whole numbers with exponents": ("1E+00,2 / 2.00E+00,3", "1~2 2~3"),
        "floats beside an empty cell": ("from,to / 1,2.0 / 2,3.0 / 4,", "1~2 2~3 4"),
        "two ways to type an accent": ("\u00e9 a / e\u0301 b", "a~\u00e9 b~\u00e9"),
        "a source and a sink among numbers": ("s 1 / 1 2 / 2 3 / 3 t", "1~2 1~s 2~3 3~t"),
        "a vertex that is called source": ("source 1 / 1 2 / 2 sink", "1~2 1~source 2~sink"),
        "Gephi's header": ("Source,Target,Type / a,b,Undirected / b,c,Undirected", "a~b b~c"),
        "a header above two rows": ("source,target / 0,1 / 1,0", "0~1"),
        "u and v behind an id": ("edge,u,v / 1,0,3", "0~3"),
        "R's default names": ('"V1" "V2" / "1" 1 2 / "2" 2 3', "1~2 2~3"),
        "pandas' default names": (",0,1 / 0,a,b / 1,b,c", "a~b b~c"),
        "a header in a comment": ("# id source target / 7 1 2 / 8 2 3", "1~2 2~3"),
        "a dense graph below its counts": (
            "4 6 / 1 2 / 1 3 / 1 4 / 2 3 / 2 4 / 3 4",
            "1~2 1~3 1~4 2~3 2~4 3~4",
        ),
        "counts above names": ("3 2 / ann bob / bob cy", "ann~bob bob~cy"),
        "n above the edges": ("4 / 0 1 / 1 2 / 2 3", "0~1 1~2 2~3"),
        "rows, columns and entries": ("4 4 2 / 2 1 / 3 2", "1~2 2~3 4"),
        "METIS with weights": ("3 2 011 / 9 2 5 / 9 1 5 3 6 / 9 2 6", "1~2 2~3"),
        "lists whose neighbors have none": ("ann: art law / bob: art", "ann~art ann~law art~bob"),
        "lists behind arrows": ("a -> b, c / b -> c", "a~b a~c b~c"),
        "a caption before each vertex": ("Vertex a: b c / Vertex b: a", "a~b a~c"),
        "a header of neighbors": ("Vertex: Neighbors / 1: 2 / 2: 1 3 / 3: 2", "1~2 2~3"),
        "periods behind lists": ("Red Elm: Oak, Ash. / Yew: .", "Ash~Red Elm Oak~Red Elm Yew"),
        "periods in names": (
            "A Inc.: B Inc., C Inc. / B Inc.: A Inc.",
            "A Inc.~B Inc. A Inc.~C Inc.",
        ),
        "lists of one length": ("1 2 3 4 / 2 1 3 4 / 3 1 2 4 / 4 1 2 3", "1~2 1~3 1~4 2~3 2~4 3~4"),
        "a long lone name": ("A,B,C / B,A / C,A / Isle of the North", "A~B A~C Isle of the North"),
        "a matrix with colons": ("0: 0 1 1 / 1: 1 0 0 / 2: 1 0 0", "0~1 0~2"),
        "the labels of a matrix": ("a b c / a 0 1 1 / b 1 0 0 / c 1 0 0", "a~b a~c"),
        "columns in another order": (",c,b,a / a,1,1,0 / b,0,0,1 / c,0,0,1", "a~b a~c"),
        "a corner with a name": ("Name;1;2;3 / 1;0;1;0 / 2;1;0;1 / 3;0;1;0", "1~2 2~3"),
        "an empty corner between tabs": ("\ta\tb / a\t0\t1 / b\t1\t0", "a~b"),
        "KONECT's two sides": ("% bip unweighted / 1 1 / 1 2", "l1~r1 l1~r2"),
        "a dict behind a caption": ("graph = {1: [2, 3], / 2: [1], 3: [1]}", "1~2 1~3"),
        "pairs below a caption": ("Edges: / [(1, 2), (2, 3)]", "1~2 2~3"),
        "lists by place": ('[["1", "2", "3"], ["0"], ["0"], ["0"]]', "0~1 0~2 0~3"),
    },
)
def test_an_ordinary_file_needs_no_flag_and_draws_no_warning(text, graph):
    G, told = read_aloud(text.replace(" / ", "\n"))
    assert (described(G), told) == (graph, "")


@cases(
    ("text", "readings"),
    {
        "counts or a triangle": (
            "3 2 / 1 2 / 1 3",
            {"counted": "1~2 1~3", "edgelist": "1~2 1~3 2~3"},
        ),
        "counts above too few edges": (
            "4 9 / 1 2 / 2 3 / 3 4",
            {"counted": PATH, "edgelist": PATH + " 4~9"},
        ),
        "a number below counted edges": (
            "5 3 / 1 2 / 2 3 / 3 4 / 2",
            {"counted": PATH + " 5", "edgelist": "1~2 2~3 3~4 3~5"},
        ),
        "a weight or a neighbor": ("0 1 2 / 1 / 2", {"edgelist": "0~1 2", "adjlist": "0~1 0~2"}),
        "a header or an edge": ("who,whom / a,b", {"headed": "a~b", "edgelist": "a~b who~whom"}),
        "pandas' header": ("0,1 / 5,6 / 6,7", {"headed": "5~6 6~7", "edgelist": "0~1 5~6 6~7"}),
        "an index or an end": (
            "Nr,A,B / 1,5,6 / 2,6,7",
            {"indexed": "5~6 6~7", "headed": "1~5 2~6"},
        ),
        "three rows of three": (
            "0 0 2 / 0 0 3 / 2 3 0",
            {"matrix": "0~2 1~2", "edgelist": "2~3 0"},
        ),
        "children or an attribute": (
            "a;b;c / b;d;e",
            {"adjlist": "a~b a~c b~d b~e", "edgelist": "a~b b~d"},
        ),
        "a relation or an end": ("a to x / b to y", {"sif": "a~x b~y", "edgelist": "a~to b~to"}),
        "a vertex or a missing value": ("a,None / a,b", {"edgelist": "None~a a~b"}),
        "two spellings": ("Oak,Elm / Elm,OAK", {"edgelist": "Elm~OAK Elm~Oak"}),
        "a word among numbers": ("1 2 / 2 l / 2 3", {"edgelist": "1~2 2~3 2~l"}),
        "lists closed by 0": ("1: 2 3 0 / 2: 3 0 / 3: 0", {"adjlist": "1~2 1~3 2~3"}),
        "999 in a matrix": ("0 1 999 / 1 0 1 / 999 1 0", {"matrix": "0~1 0~2 1~2"}),
        "a directed matrix": ("0 1 0 0 / 0 0 1 0 / 0 0 0 1 / 0 0 0 0", {"matrix": "0~1 1~2 2~3"}),
        "edges or neighbors": (
            "[[2, 4], [1, 3], [2, 4], [1, 3]]",
            {"edgelist": "1~3 2~4", "metis": "1~2 1~4 2~3 3~4"},
        ),
    },
)
def test_a_doubtful_file_is_refused_and_the_flags_that_are_offered_read_it(text, readings):
    offered = re.findall(r"--format (\w+)", refusal(text))
    for format, graph in readings.items():
        assert format in offered and graph_of(text, format=format) == graph


def test_the_question_gives_the_size_of_each_graph():
    assert refusal("4 3 / 1 2 / 2 3 / 1 3").splitlines()[1:] == [
        "  --format edgelist  4 vertices, 4 edges: every line is an edge",
        "  --format counted   4 vertices, 3 edges: line 1 counts the vertices and edges",
    ]


@cases(
    ("text", "format", "graph"),
    {
        "m n": ("3 4 / 1 2 / 2 3 / 3 4", "counted", PATH),
        "m": ("3 / 1 2 / 2 3 / 3 4", "counted", PATH),
        "showg's edges": ("Graph 1, order 4. / 4 3 / 0 1  0 2  2 3", "counted", "0~1 0~2 2~3"),
        "lists behind their length": ("3 / 2 2 3 / 1 1 / 1 1", "metis", "1~2 1~3"),
        "lists by place closed by 0": ("3 / 2 3 0 / 1 0 / 1 0", "metis", "1~2 1~3"),
        "neighbors in one cell": ("a,b;c / b,a;c", "adjlist", "a~b a~c b~c"),
        "the same below any header": ("Room;Next to / 1;2, 3 / 2;1", "adjlist", "1~2 1~3"),
        "the same in quotes": ('a,"b, c" / b,a', "adjlist", "a~b a~c"),
        "an index": ("0,a,b / 1,b,c", "indexed", "a~b b~c"),
        "further columns": ("a,b,friend / b,c,foe", "edgelist", "a~b b~c"),
        "pairs in brackets": ("(a b, c) / (c, d)", "edgelist", "a b~c c~d"),
        "relations": ("a pd b c / b pp c / d", "sif", "a~b a~c b~c d"),
        "names above edges": ("1 oak / 2 elm / 3 ash / # / 1 2", "tgf", "elm~oak ash"),
        "words for no edge": ("- 2 inf / 2 - false / inf false -", "matrix", "0~1 2"),
        "labels above the columns only": ("a,b,c / 0,1,0 / 1,0,0 / 0,0,0", "matrix", "a~b c"),
    },
)
def test_each_dialect_reads_under_its_format(text, format, graph):
    assert graph_of(text, format=format) == graph


@pytest.mark.parametrize(
    ("text", "name", "graph"),
    [
        ("3 2 / 1 2 / 1 3", "g.edges", "1~2 1~3 2~3"),
        ("0 1 1 / 1 0 0 / 1 0 0", "g.edges", "0~1 0~2"),
        ("2 / 0 1 / 1", "g.adjlist", "0~1 2"),
        ("1 2 3 / 2 3 1", "g.adjlist", "1~2 1~3 2~3"),
    ],
)
def test_a_telling_name_picks_the_reader(text, name, graph):
    assert graph_of(text, name) == graph


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("{} / 1 2 / 2 3 / 3 4", ["n = 4", "Nodes: 4", "My first graph", "Graph 1", "x y"]),
        ("{} / from,to,km / 1,2,5 / 2,3,6 / 3,4,7", ["Roads,,", "Roads, 2026"]),
        ("from,to,km / 1,2,5 / 2,3,6 / 3,4,7 / {}", ["Total,,18", ",,18"]),
        ("{} / 1: 2 / 2: 1 3 / 3: 4", ["My graph, as lists"]),
        ("1 2 / 2 3 / 3 4 / {}", ["END"]),
    ],
)
def test_a_title_or_a_total_is_skipped_with_a_note(text, skipped):
    for row in skipped:
        G, told = read_aloud(text.format(row).replace(" / ", "\n"))
        assert described(G) == PATH and repr(row) in told


@cases(
    "text",
    {
        "students and their courses": "Ann,ALG,BIO,CHE / Bo,ALG,BIO / Cy,BIO,DAT",
        "no second end": "source,weight / Ann,1 / Bo,2",
        "an empty second end": "source,target / a, / b,",
        "a table of vertices": "node,color / 1,2 / 2,1",
        "a comment or an edge": "ann bob / #rust bob",
        "a caption among lists": "Vertices: a b c / a: b / b: a c / c: b",
        "a word for no neighbor": "a: b / b: a / c: none",
        "weights in parentheses": "a -> b(4) c(2) / b -> a(4) / c -> a(2)",
        "edges beside their weights": "1-2 4 / 1-3 7 / 2-3 1",
        "names of edges": "e1 1 2 / e2 1 3 / e3 2 3",
        "a heading that counts lost vertices": "n=7 m=2 / 1 2 / 2 3",
        "a title or an edge": "Graph A / A B / B C",
        "an open quote": 'a,b / b,"c / c,d',
        "incidences": "1 1 0 0 / 0 1 1 0 / 0 0 1 1 / 1 0 1 0 / 1 0 0 1",
        "a row for each end": "0 1 2 0 / 1 2 3 2",
        "points above the edges": "3 3 / 0.1 0.2 / 0.5 0.9 / 1.5 2.5 / 1 2 / 2 3 / 1 3",
        "bullets": "- a, b / - b, c / - c, d",
        "Prolog": "edge(1,2). / edge(2,3).",
        "edges side by side": "1->2, 2->3, 3->4",
        "labels with spaces between spaces": "New York Boston / Boston St Paul / St Paul Reno",
        "a value above names": "density 0.5 / a b / b c / b 7",
        "a count below names": "a b / b c / 3 2",
        "an end mark": "1 2 / 2 3 / 0 0",
        "a title that counts lost vertices": "VERTICES = 9 / 1 2 / 2 3",
        "a subtotal": "1 2 / 2 3 / Subtotal 3 / 3 4",
        "METIS with a missing neighbor": "4 6 / 2 3 4 / 1 3 4 / 1 2 4 / 1 2",
        "a matrix with totals": "0 1 1 2 / 1 0 0 1 / 1 0 0 1 / 2 1 1 4",
        "a spreadsheet error in a matrix": "#DIV/0!,1,1,0 / 1,0,1,0 / 1,1,0,1 / 0,0,1,0",
        "Markdown": "| x | y | / |---|---| / | a | b |",
    },
)
def test_any_other_table_is_refused_with_its_line(text):
    assert re.search(r"line \d", refusal(text))


def test_a_header_without_a_second_end_is_an_error_under_any_flag():
    assert "both ends" in refusal("source,weight / Ann,1 / Bo,2", format="edgelist")


def edges(G):
    return [f"{u} {v}" for u, v in G.edges]


@cases(
    "write",
    {
        "adjlist": lambda G: [f"{v}: {' '.join(map(str, G[v]))}" for v in G],
        "matrix": lambda G: [" ".join(str(int(u in G[v])) for u in G) for v in G],
        "counted": lambda G: [f"{len(G)} {G.size()}", *edges(G)],
        "metis": lambda G: [f"{len(G)} {G.size()}", *(" ".join(map(str, G[v])) for v in G)],
        "captions": lambda G: [f"# Graph {len(G)}", *edges(G)],
        "headers": lambda G: ["source target", *edges(G)],
        "dimacs": lambda G: [f"p edge {len(G)} {G.size()}", *(f"e {edge}" for edge in edges(G))],
        "pajek": lambda G: ["*Network a", f"*Vertices {len(G)}", "*Edges", *edges(G)],
        "gml": lambda G: list(nx.generate_gml(G)),
        "json": lambda G: [str(nx.to_dict_of_lists(G))],
    },
)
def test_several_graphs_are_never_merged(write):
    graphs = [nx.convert_node_labels_to_integers(nx.wheel_graph(n), 1) for n in (7, 5, 6)]
    for some in graphs[:2], graphs[1:], graphs:
        assert "line" in refusal(" /  / ".join(" / ".join(write(G)) for G in some))


def test_showg_breaks_its_long_lines():
    G = nx.wheel_graph(60)
    lists = (f"{v:3} : {' '.join(map(str, sorted(G[v])))};" for v in G)
    text = "\n".join(textwrap.fill(line, 78, subsequent_indent="    ") for line in lists)
    assert graph_of(f"\nGraph 1, order 60.\n{text}\n") == described(G)


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize("flaw", ["NaN", "n/a", "#DIV/0!", "about 1", "Degree"])
@pytest.mark.parametrize("place", [(0, 0), (1, 0), (2, 3)])
def test_a_flawed_matrix_is_no_edge_list(labelled, flaw, place):
    G = nx.cycle_graph("abcde")
    rows = [[str(int(G.has_edge(u, v))) for v in G] for u in G]
    if flaw == "Degree":
        rows.append(["2"] * 5)
    else:
        rows[place[0]][place[1]] = flaw
    if labelled:
        rows = [["", *G], *([v, *row] for v, row in zip([*G, flaw], rows, strict=False))]
    assert "line" in refusal("\n".join(map(",".join, rows)))
