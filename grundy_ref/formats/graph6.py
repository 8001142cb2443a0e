"""graph6 and sparse6, one graph on each line. The vertices are 0 to n - 1."""

import re
from collections.abc import Iterable, Iterator
from math import isqrt

import networkx as nx

from grundy_ref.core.errors import InputError
from grundy_ref.core.graph import Graph
from grundy_ref.core.origin import Origin, set_origin
from grundy_ref.formats.builder import numbered_builder
from grundy_ref.formats.source import Line, Source, excerpt

HEADER = re.compile(r">>(graph6|sparse6)<<")
ALPHABET = re.compile(r"[?-~]+")
KEPT_LENGTH = 1000  # a result repeats a line up to this long, to say which graph it is about
PLUS_63 = bytes((x + 63) % 256 for x in range(256))
MINUS_63 = bytes((x - 63) % 256 for x in range(256))
NOT_ZERO = re.compile(r"[^?]")


def read_graph6(
    source: Source, lines: Iterable[Line], format: str | None
) -> Iterator[Graph | InputError]:
    """Each graph as soon as its line is read; a bad line gives its error and spoils no other."""
    for number, line in lines:
        if line := HEADER.sub("", line, count=1):
            try:
                G = _graph(source, number, line)
                G.graph["graph6"] = line if len(line) <= KEPT_LENGTH else None
                set_origin(G, Origin(format or "graph6", tuple(source.warnings)))
                yield G
            except InputError as error:
                yield error
            source.warnings.clear()


def is_graph6(line: str) -> bool:
    """Whether the line has the alphabet and the length of a graph."""
    if HEADER.match(line) or re.fullmatch(r":[?-~]+|~[?-~]{100,}", line):
        return True
    n = ord(line[0]) - 63
    return bool(ALPHABET.fullmatch(line)) and len(line) == 1 + (n * (n - 1) // 2 + 5) // 6


def parse_graph6(text: str) -> Graph:
    """The graph of one line.

    >>> list(parse_graph6("Ch").edges)
    [(0, 1), (1, 2), (2, 3)]
    """
    return _graph(Source("graph6"), None, text)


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
    invalid = f"invalid {name} {excerpt(line)}"
    source.require(line[:1] not in "&;", number, "digraph6 and incremental sparse6 are not read")
    source.require(ALPHABET.fullmatch(data), number, f"{invalid}: only ? to ~ may appear")
    start, digits = (2, 6) if data.startswith("~~") else (1, 3) if data.startswith("~") else (0, 1)
    source.require(len(data) >= start + digits, number, f"{invalid}: it is cut short")
    n = sum((ord(x) - 63) << 6 * i for i, x in enumerate(reversed(data[start : start + digits])))
    body, builder = data[start + digits :], numbered_builder(source, number, n, first=0)
    # Both formats are checked before they are decoded, so that a refusal comes at once.
    if sparse:  # each item is an edge, but for at most n that go on to another vertex
        builder.check_size(number, n, 6 * len(body) // ((n - 1).bit_length() + 1) - n)
    else:
        expected = (n * (n - 1) // 2 + 5) // 6
        cause = f"{n} vertices need {expected} characters after the first, not {len(body)}"
        source.require(len(body) == expected, number, f"{invalid}: {cause}")
        builder.check_size(number, n, int.from_bytes(body.encode().translate(MINUS_63)).bit_count())
    for u, v in nx.from_sparse6_bytes(line.encode()).edges() if sparse else _edges(body, n):
        builder.add_edge(number, u, v)
    return builder.graph()


def _edges(body: str, n: int) -> Iterator[tuple[int, int]]:
    """Like networkx's reader, but it skips empty stretches, so large sparse graphs are quick."""
    for match in NOT_ZERO.finditer(body):
        for position, bit in enumerate(f"{ord(match[0]) - 63:06b}", 6 * match.start()):
            # Column v of the upper triangle begins at v (v - 1) / 2.
            if bit == "1" and (v := (1 + isqrt(1 + 8 * position)) // 2) < n:
                yield position - v * (v - 1) // 2, v
