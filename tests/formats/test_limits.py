"""An oversize file is refused while its bytes are read, before any reader has seen a line."""

import gzip

import networkx as nx
import pytest

from grundy_ref import TooLargeError, read_graph
from grundy_ref.core.graph import MAX_EDGES
from grundy_ref.formats.solutions import read_solutions

PIECE = 100_000


def packed(folder, start, edge, times=MAX_EDGES + PIECE):
    """gzip reads files that follow each other as one, so a piece is packed only once."""
    path = folder / "big.gz"
    path.write_bytes(gzip.compress(start) + gzip.compress(edge * PIECE) * (times // PIECE))
    return path


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "edge"),
    [
        (b"", b"1 2\n"),
        (b"", b"1 2\r"),
        (b"p edge 2 1\n", b"e 1 2\n"),
        (b"*Vertices 2\n*Edges\n", b"1 2\n"),
        (b"[", b"[1,2],"),
        (b'{"1": [', b"2,"),
        (b"graph [\n", b"edge [source 1 target 2]"),
    ],
)
def test_repeated_edges_count(tmp_path, start, edge):
    with pytest.raises(TooLargeError, match="repeats included"):
        read_graph(packed(tmp_path, start, edge))


def test_a_solution_has_few_rows(tmp_path):
    with pytest.raises(TooLargeError, match="repeats included"):
        read_solutions(packed(tmp_path, b"", b"1 2\n", 10 * PIECE), nx.path_graph(2))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.stu", " ".join(map(str, range(5000))).encode()),
        ("a.s6", b":~?@?" + b"?" * 14_000_000),
        ("a.col.b", b"14\np edge 5000 0\n" + b"\xff" * 1_600_000),
    ],
    ids=["cliques", "sparse6", "binary"],
)
def test_edges_that_are_packed_tightly_are_counted_first(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(TooLargeError, match="edges are over the limit"):
        read_graph(tmp_path / name)
