"""graph6 and sparse6, one graph on each line. The vertices are 0 to n - 1."""

import io
import re
from collections.abc import Iterable, Iterator

import networkx as nx

from grundy_ref.core.errors import InputError
from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt

HEADER = re.compile(r">>(graph6|sparse6)<<")
ALPHABET = re.compile(r"[?-~]+")
KEPT_LENGTH = 1000  # a result repeats a line up to this long, to say which graph it is about
PLUS_63 = bytes((x + 63) % 256 for x in range(256))
NOT_ZERO = re.compile(r"[^?]")


def read_graph6(source: Source, lines: Iterable[Line]) -> Iterator[Graph | InputError]:
    """Each graph as soon as its line is read; a bad line gives its error and spoils no other."""
    for number, line in lines:
        if line := HEADER.sub("", line, count=1):
            try:
                G = _graph(source, number, line)
            except InputError as error:
                yield error
            else:
                G.graph["graph6"] = line if len(line) <= KEPT_LENGTH else None
                yield G
            source.next_graph()


def is_graph6(line: str) -> bool:
    """Whether the line has the alphabet and the length of a graph."""
    if line.startswith((">>graph6<<", ">>sparse6<<")) or re.fullmatch(
        r":[?-~]+|~[?-~]{100,}", line
    ):
        return True
    n = ord(line[0]) - 63
    return bool(ALPHABET.fullmatch(line)) and len(line) == 1 + (n * (n - 1) // 2 + 5) // 6


def parse_graph6(text: str) -> Graph:
    """The graph of one line.

    >>> list(parse_graph6("Ch").edges)
    [(0, 1), (1, 2), (2, 3)]
    """
    return _graph(Source("graph6", io.BytesIO()), None, text)


def graph6_text(G: Graph) -> str:
    """G in graph6, with its vertices in their order.

    >>> graph6_text(nx.path_graph(4))
    'Ch'
    """
    n, number = len(G), {v: i for i, v in enumerate(G)}
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    body = bytearray((n * (n - 1) // 2 + 5) // 6)  # networkx would visit every pair
    for u, v in G.edges():
        i, j = sorted((number[u], number[v]))
        position, bit = divmod(j * (j - 1) // 2 + i, 6)
        body[position] |= 32 >> bit
    return (bytes(size) + body).translate(PLUS_63).decode()


def _graph(source: Source, number: int | None, line: str) -> Graph:
    sparse = line.startswith(":")
    name, data = ("sparse6", line[1:]) if sparse else ("graph6", line)
    if line.startswith(("&", ";")):
        raise source.error(number, "digraph6 and incremental sparse6 are not supported")
    if not ALPHABET.fullmatch(data):
        raise source.error(number, f"invalid {name} {excerpt(line)}: only ? to ~ may appear")
    start, digits = (2, 6) if data.startswith("~~") else (1, 3) if data.startswith("~") else (0, 1)
    if len(data) < start + digits:
        raise source.error(number, f"invalid {name} {excerpt(line)}: it is cut short")
    n = 0
    for character in data[start : start + digits]:
        n = 64 * n + ord(character) - 63
    body = data[start + digits :]
    # Both formats are checked before they are decoded, so that a refusal comes at once.
    most_edges = 6 * len(body) // (2 * n.bit_length() + 2) if sparse else 0
    GraphBuilder(source).check_size(number, n, most_edges)
    builder = GraphBuilder(source, range(n))
    if not sparse and len(body) != (expected := (n * (n - 1) // 2 + 5) // 6):
        cause = f"{n} vertices need {expected} characters after the first, not {len(body)}"
        raise source.error(number, f"invalid graph6 {excerpt(line)}: {cause}")
    if not sparse and len(body) > 1_000_000:
        ones = sum(body.count(chr(63 + x)) * x.bit_count() for x in range(64))
        builder.check_size(number, n, ones)
    edges = nx.from_sparse6_bytes(line.encode()).edges() if sparse else _edges(body, n)
    for u, v in edges:
        builder.add_edge(number, u, v)
    return builder.graph()


def _edges(body: str, n: int) -> Iterator[tuple[int, int]]:
    """Like networkx's reader, but it skips empty stretches, so large sparse graphs are quick."""
    v = first_of_column = 0
    for match in NOT_ZERO.finditer(body):
        for offset, bit in enumerate(f"{ord(match[0]) - 63:06b}"):
            position = 6 * match.start() + offset
            while position >= first_of_column + v:
                first_of_column, v = first_of_column + v, v + 1
            if bit == "1" and v < n:
                yield position - first_of_column, v
