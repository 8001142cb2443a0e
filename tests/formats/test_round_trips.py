"""A graph in any writer's form is read back the same, or a message names the flag for it."""

import json
import tempfile
from contextlib import suppress
from itertools import islice
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from file_checks import described, read

from grundy_ref import InputError

pytestmark = pytest.mark.filterwarnings("ignore::grundy_ref.InputWarning")
WORDS = ["ash", "elm", "oak", "yew", "fir", "box", "bay", "lime", "pine", "plum", "teak", "pear"]


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def edges_as(form, header=""):
    return lambda G: (
        header
        + "".join(
            form.format(u=u, v=v, i=i, j=i + 1, w=Random(i).randint(1, 9)) + "\n"
            for i, (u, v) in enumerate(G.edges)
        )
    )


def by_networkx(write, **options):
    def text(G):
        with tempfile.TemporaryDirectory() as folder:
            write(G, Path(folder, "graph"), **options)
            return Path(folder, "graph").read_text(encoding="utf-8")

    return text


def matrix(G, zero=0, one=1):
    return [[one if G.has_edge(u, v) else zero for v in G] for u in G]


def from_1(G):
    return nx.convert_node_labels_to_integers(G, 1)


def with_data(G, **data):
    return nx.Graph((u, v, data) for u, v in G.edges)


def counts(G):
    return f"{len(G)} {G.number_of_edges()}\n"


ONLY_EDGES = {
    "networkx edge list": by_networkx(nx.write_edgelist),
    "one attribute": lambda G: by_networkx(nx.write_edgelist)(with_data(G, weight=2)),
    "a word as attribute": lambda G: by_networkx(nx.write_edgelist)(with_data(G, kind="a b")),
    "two attributes": lambda G: by_networkx(nx.write_edgelist)(with_data(G, weight=0.5, k=1)),
    "weighted": lambda G: by_networkx(nx.write_weighted_edgelist)(with_data(G, weight=0.5)),
    "printed attribute": lambda G: repr(with_data(G, weight=2).edges(data=True)),
    "weight after a colon": edges_as("{u} - {v}: {w}"),
    "bare pairs": by_networkx(nx.write_edgelist, data=False),
    "commas and data": by_networkx(nx.write_edgelist, delimiter=","),
    "weights": edges_as("{u} {v} {w}"),
    "dash": edges_as("{u} - {v}"),
    "dashes": edges_as("{u} -- {v};"),
    "arrow": edges_as("{u}->{v}"),
    "arrow and weight": edges_as("{u} -> {v} 0.{w}"),
    "brackets": edges_as("({u}, {v})"),
    "printed list": lambda G: str(G.edges),
    "printed data": lambda G: repr(G.edges(data=True)),
    "sif": edges_as("{u} pp {v}"),
    "pandas": edges_as("{i},{u},{v}", ",0,1\n"),
    "pandas with weights": edges_as("{i},{u},{v},{w}", ",p,q,r\n"),
    "printed frame": edges_as("{i}  {u}  {v}", "   0  1\n"),
    "R": edges_as('"{j}" {u} {v}', '"V1" "V2"\n'),
    "index": edges_as("{i},{u},{v}"),
    "unknown header": edges_as("{u};{v}", "Von;Nach\n"),
    "unknown header and index": edges_as("{j},{u},{v}", "Kante,Von,Nach\n"),
    "relation": edges_as("{u}\tbinds\t{v}", "Gene A\tHow\tGene B\n"),
    "comments": edges_as("{u} {v}", "#my graph\n%second\n"),
    "nameless records": lambda G: json.dumps([dict(enumerate(edge)) for edge in G.edges]),
    "records": lambda G: json.dumps([{"source": u, "target": v} for u, v in G.edges]),
}
WITH_LABELS = {
    "adjlist": by_networkx(nx.write_adjlist),
    "multiline": by_networkx(nx.write_multiline_adjlist),
    "bare adjlist": lambda G: "\n".join(nx.generate_adjlist(G)),
    "both ways": lambda G: lines([v, *G[v]] for v in G),
    "Boost": lambda G: lines([v, "<-->", *G[v]] for v in G),
    "colons": lambda G: "".join(f"{v}: {', '.join(map(str, G[v]))}\n" for v in G),
    "gml": by_networkx(nx.write_gml),
    "graphml": by_networkx(nx.write_graphml),
    "gexf": by_networkx(nx.write_gexf),
    "pajek": by_networkx(nx.write_pajek),
    "node-link": lambda G: json.dumps(nx.node_link_data(G, edges="links"), indent=1),
    "adjacency data": lambda G: json.dumps(nx.adjacency_data(G)),
    "cytoscape": lambda G: json.dumps(nx.cytoscape_data(G)),
    "neighbors": lambda G: json.dumps(nx.to_dict_of_lists(G)),
    "printed dicts": lambda G: str(nx.to_dict_of_dicts(G)),
    "labelled": lambda G: lines(
        [["", *G], *([v, *row] for v, row in zip(G, matrix(G), strict=True))], ","
    ),
    "tgf": lambda G: lines(enumerate(G, 1)) + "#\n" + lines(from_1(G).edges),
}
UNLABELLED = {
    "matrix": lambda G: lines(matrix(G)),
    "sized": lambda G: f"{len(G)}\n" + lines(matrix(G, "0.0", "2.5e+00"), "\t"),
    "digits": lambda G: lines(matrix(G), ""),
    "nested": lambda G: str(matrix(G)).replace(",", "").replace("] ", "]\n "),
    "metis": lambda G: counts(G) + lines(neighbors for _, neighbors in from_1(G).adjacency()),
    "lists in JSON": lambda G: json.dumps([list(x) for _, x in from_1(G).adjacency()]),
    "degrees first": lambda G: (
        f"{len(G)}\n" + lines([len(x), *x] for _, x in from_1(G).adjacency())
    ),
    "infinity": lambda G: lines(matrix(G, "inf", 3)),
    "counted JSON": lambda G: json.dumps({"numNodes": len(G), "edges": list(from_1(G).edges)}),
    "counted": lambda G: counts(G) + lines(from_1(G).edges),
    "counted from 0": lambda G: counts(G) + lines(nx.convert_node_labels_to_integers(G).edges),
    "pace": lambda G: "p tw " + counts(G) + lines(from_1(G).edges),
    "konect": lambda G: f"% sym unweighted\n% 1 {len(G)} {len(G)}\n" + lines(from_1(G).edges),
}
# The flag for each form that may need one.
FLAGS = {"sif": "sif", "tgf": "tgf", "counted": "counted", "counted from 0": "counted"}
FLAGS |= dict.fromkeys(["index", "unknown header and index"], "indexed")
FLAGS |= dict.fromkeys(["sized", "infinity"], "matrix")  # a complete graph has no cell for no edge
FLAGS |= dict.fromkeys(["metis", "degrees first", "lists in JSON"], "metis")
FLAGS |= {
    "bare adjlist": "adjlist",
    "adjlist": "adjlist",
    "both ways": "adjlist",
    "Boost": "adjlist",
}


def samples(seed):
    rng = Random(seed)
    for _ in range(80):
        n = rng.randint(4, 12)
        G = nx.gnp_random_graph(n, rng.choice([0.2, 0.4, 0.7, 1]), seed=rng)
        labels = rng.choice([range(n), range(1, n + 1), rng.sample(range(n), n), WORDS])
        if G.number_of_edges() > 3:
            yield nx.relabel_nodes(G, dict(enumerate(labels)))
    for G in (
        nx.star_graph(4),
        nx.cycle_graph(4),
        nx.cycle_graph(6),
        nx.complete_bipartite_graph(2, 3),
    ):
        yield from (G, nx.relabel_nodes(G, dict(enumerate(WORDS))))


def read_or_ask(text, format):
    """The graph, and whether its format had to be named as the refusal advised."""
    try:
        return read(text), False
    except InputError as refusal:
        assert f"--format {format}" in str(refusal), text
        return read(text, format=format), True


@pytest.mark.slow
@pytest.mark.parametrize("shape", ONLY_EDGES | WITH_LABELS | UNLABELLED)
def test_a_graph_is_read_back_the_same_or_its_flag_is_asked_for(shape):
    asked = []
    for G in samples(shape):
        text = (ONLY_EDGES | WITH_LABELS | UNLABELLED)[shape](G)
        H, was_asked = read_or_ask(text, FLAGS.get(shape, "edgelist"))
        meant = nx.Graph(G.edges) if shape in ONLY_EDGES else G
        assert (
            nx.is_isomorphic(G, H) if shape in UNLABELLED else described(H) == described(meant)
        ), text
        asked.append(was_asked)
    assert shape in FLAGS or sum(asked) <= 0.1 * len(asked)


@pytest.mark.slow
@pytest.mark.parametrize("data", [{"weight": 3}, {"weight": 0.5, "kind": "a: b"}])
@pytest.mark.parametrize("shape", [shape for shape in WITH_LABELS if shape != "tgf"])
def test_attributes_change_no_graph(shape, data):
    for G in islice(samples(shape), 10):
        nx.set_edge_attributes(G, dict.fromkeys(G.edges, data))
        nx.set_node_attributes(G, "red", "color")
        H, _ = read_or_ask(WITH_LABELS[shape](G), FLAGS.get(shape))
        assert described(H) == described(G)


def tables_of_numbers(G, rng):
    """Each way to write G, whose vertices are 1 to n: its flag, its rows, and what they hold."""
    shift = rng.choice([0, -1])
    edges = [[u + shift, v + shift][:: rng.choice([1, -1])] for u, v in G.edges]
    edges = rng.choice([sorted(map(sorted, edges)), rng.sample(edges, len(edges))])
    parents = [(v, rng.choice([*G[v]])) for v in G if G[v]]
    yield "edgelist", edges, nx.Graph(edges)
    yield "edgelist", [[*edge, rng.randint(1, 30)] for edge in edges], nx.Graph(edges)
    yield "edgelist", [[*edge, rng.randint(1, 30)] for edge in parents], nx.Graph(parents)
    yield "counted", [counts(G).split(), *G.edges], G
    yield "adjlist", [[v, *(u for u in G[v] if u > v)] for v in G], G
    yield "metis", [counts(G).split(), *(G[v] for v in G)], G
    yield "matrix", matrix(G), nx.convert_node_labels_to_integers(G)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_a_flag_is_final_and_nothing_is_guessed(seed):
    rng, asked = Random(seed), []
    for _ in range(40):
        n = rng.randint(2, rng.choice([6, 25]))
        G = from_1(nx.gnm_random_graph(n, rng.randint(1, 2 * n), seed=rng))
        for format, rows, meant in tables_of_numbers(G, rng):
            text = lines(rows)
            assert described(read(text, format=format)) == described(meant), text
            H, was_asked = read_or_ask(text, format)
            assert described(H) == described(meant), text
            if format == "edgelist" and len(rows) == G.size() >= 10:
                asked.append(was_asked)
    assert sum(asked) <= 0.1 * len(asked)


def lists_as(form, joint, item="{u}"):
    return lambda G: "\n".join(
        form.format(v=v, N=joint.join(item.format(u=u) for u in G[v])) for v in G
    )


OTHER_NOTATIONS = [
    *map(edges_as, ["edge({u},{v}).", "<{u},{v}>", "{j}) {u} - {v}", "Edge {j}: {u} {v}"]),
    *map(edges_as, ["Edge: {u} {v}", "Edge: {u} - {v}", "* {u} -> {v}", "{u} {v}: {w}"]),
    *map(edges_as, ["({u}, {v})\t{w}", "{u} -- {v} [color=red]", "{u} - {v} ({w} km)"]),
    *map(edges_as, ["from={u} to={v}", "{u} is next to {v}", "{u}-->|x| {v}", "{u} - {v} road"]),
    lists_as("{v} [{N}]", ", ", "'{u}'"),
    lambda G: json.dumps({i: dict(enumerate(edge)) for i, edge in enumerate(G.edges)}),
    lambda G: "<Sparse array>\n  Coords\tValues\n" + edges_as("  ({u}, {v})\t1")(G),
    lambda G: "My graph, as lists\n\n" + lists_as("{v}: {N}", ", ")(G),
    lambda G: "My graph as lists\n" + lists_as("{v}: {N}", " ")(G),
    lambda G: "```\n" + lists_as("{v}: {N}", ", ")(G) + "\n```",
    lists_as("Vertex {v}: {N}", " "),
    lists_as("{v}: {N}", ", ", "{u} (2.5)"),
    lists_as("{v}: {N}", " ", "({u}, 1)"),
    lambda G: lines(zip(*G.edges, *G.edges, strict=True)),
    lambda G: json.dumps(list(zip(*G.edges, *G.edges, strict=True))),
    lambda G: ", ".join(f"{u}-{v}" for u, v in G.edges),
    lambda G: " ".join(f"{u} {v}" for u, v in G.edges),
    lambda G: counts(G) + lines([i, i + 0.5, 2.25] for i in range(len(G))) + lines(G.edges),
    lambda G: f"V = {set(G)}\nE = {set(G.edges)}",
    lambda G: lists_as("{v}: {N}", " ")(G) + "\n\n" + lists_as("{v}: {N}", " ")(G),
]


@pytest.mark.slow
@pytest.mark.parametrize("write", OTHER_NOTATIONS)
def test_a_notation_that_we_do_not_know_gives_no_other_graph(write):
    for G in islice(samples(0), 40):
        G.remove_nodes_from(list(nx.isolates(G)))
        with suppress(InputError):
            assert described(read(write(G))) == described(G), write(G)


@pytest.mark.parametrize("name", ["graph.txt", "graph.adjlist"])
@pytest.mark.parametrize("delimiter", ",\t")
def test_an_adjacency_list_keeps_the_spaces_in_its_labels(name, delimiter):
    for make in nx.path_graph, nx.star_graph:
        G = make(["New York", "Boston", "St Paul", "San Diego", "El Paso"])
        text = by_networkx(nx.write_adjlist, delimiter=delimiter)(G)
        assert described(read(text, name, format="adjlist")) == described(G)
        assert described(read_or_ask(text, "adjlist")[0]) == described(G)


@pytest.mark.parametrize(
    "write",
    [
        nx.write_network_text,
        nx.write_latex,
        nx.write_edgelist,
        nx.write_adjlist,
        nx.write_multiline_adjlist,
    ],
)
def test_other_writers_and_awkward_labels_give_no_other_graph(write):
    for G in nx.grid_2d_graph(2, 3), nx.path_graph(["New York", "Boston", "St Paul"]):
        with suppress(InputError):
            assert described(read(by_networkx(write)(G))) == described(G)
