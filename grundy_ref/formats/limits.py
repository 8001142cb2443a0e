"""Refusing an oversize file while its bytes are read, before it costs time and memory."""

import io
import re
from collections.abc import Iterator
from typing import IO

from grundy_ref.core.errors import TooLargeError
from grundy_ref.core.graph import MAX_EDGES
from grundy_ref.formats.source import Source

MAX_BYTES = 1_000_000_000  # after unpacking: 100 for each of 10 million edges
MAX_LINE = 250_000_000  # bytes: graph6 needs 209 million for 50,000 vertices
MAX_ENTRIES = 200_000  # of a solution in rows, which needs one or two for each vertex
BLOCK = 1 << 16  # bytes
LINES_PER_EDGE = 8  # in indented XML, GML or JSON
FIELDS_PER_EDGE = 10  # with further columns or keys
LONG_ROW = 100  # fields: such rows are lists of neighbors or those of a matrix
GAPS = bytes.maketrans(b",;|", b"   ")
ZERO = re.compile(rb"0(\.0*)?(e\+0+)?|false|inf", re.IGNORECASE)
PREAMBLE = re.compile(rb"^(?:[#%*]|[cp]\s)", re.MULTILINE)


def raw_lines(source: Source, file: IO[bytes]) -> Iterator[bytes]:
    """Each line as soon as it has come."""
    while line := file.readline(MAX_LINE):
        if len(line) == MAX_LINE:
            raise TooLargeError(
                source.located(None, f"a line is over the limit of {MAX_LINE:,} bytes")
            )
        yield line


def read_within_limits(
    name: str, file: IO[bytes], head: bytes = b"", most: int = MAX_EDGES
) -> bytes:
    """The `head` and the rest of the `file`, unless they list more than `most` edges."""
    data, start = io.BytesIO(), io.BytesIO(head)
    edges = 0.0
    while block := start.read(BLOCK) or file.read(BLOCK):
        edges += listed_edges(block) - (0 if data.tell() else len(PREAMBLE.findall(block)))
        data.write(block)
        if data.tell() > MAX_BYTES:
            raise TooLargeError(f"{name}: the file is over the limit of {MAX_BYTES:,} bytes")
        if edges > most:
            limit = f"{most:,} edges or entries, repeats included"
            raise TooLargeError(f"{name}: the file is over the limit of {limit}")
    return data.getvalue()


def listed_edges(block: bytes) -> float:
    """About how many edges a `block` lists, by the mark that its kind of text has for each.

    >>> listed_edges(b"1 2\\n2 3\\n"), listed_edges(b"edge [\\nsource 1\\ntarget 2\\n]\\n")
    (2, 1)
    """
    lines = max(block.count(b"\n"), block.count(b"\r"))
    if sources := block.count(b"source"):
        return max(sources, lines / LINES_PER_EDGE)
    if brackets := sum(map(block.count, b"[{(")):
        return max(brackets, block.count(b",") - FIELDS_PER_EDGE * brackets, lines / LINES_PER_EDGE)
    words = block.translate(GAPS, b"\0").split() if len(block) > 2 * FIELDS_PER_EDGE * lines else []
    if len(words) <= LONG_ROW * lines:
        return max(lines, len(words) / FIELDS_PER_EDGE)
    return len(words) - sum(map(words.count, filter(ZERO.fullmatch, set(words))))
