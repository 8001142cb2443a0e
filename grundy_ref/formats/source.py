"""From a file or standard input to numbered lines of text: gzip, encodings and line ends."""

import codecs
import gzip
import io
import os
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from grundy_ref.core.errors import InputError, InputWarning, TooLargeError
from grundy_ref.core.files import PathLike

HEAD_BYTES = 1 << 16
MAX_LINE = 250_000_000  # characters: graph6 needs 209 million for 50,000 vertices
MAX_BYTES = 1_000_000_000  # after unzipping: 100 for each of 10 million edges
STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}


class _Rewound(io.RawIOBase):
    """A stream, even a pipe, with its first bytes put back; it ends an endless one."""

    def __init__(self, head: bytes, rest: Any, name: str) -> None:
        self.head, self.rest, self.name, self.total = head, rest, name, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.head[: len(buffer)] or _read_some(self.rest, len(buffer))
        self.head = self.head[len(data) :]
        self.total += len(data)
        if self.total > MAX_BYTES:
            raise TooLargeError(f"{self.name}: over the limit of {MAX_BYTES:,} bytes for one graph")
        buffer[: len(data)] = data
        return len(data)


class Source:
    """An open input, which words its own errors and warnings."""

    def __init__(self, name: str, stream: Any) -> None:
        self.name = name
        self.head: bytes = _read_some(stream, HEAD_BYTES)
        while len(self.head) < 4 and b"\n" not in self.head:  # a pipe may give less at first
            if not (more := _read_some(stream, HEAD_BYTES)):
                break
            self.head += more
        self._raw = _Rewound(self.head, stream, name)
        self.bytes = io.BufferedReader(self._raw, HEAD_BYTES)

    def next_graph(self) -> None:
        """Count bytes anew: a stream of graphs may be as long as it likes."""
        self._raw.total = 0

    def error(self, line: int | None, cause: str) -> InputError:
        """An error with file, line and cause."""
        return InputError(self.located(line, cause))

    def warn(self, line: int | None, message: str) -> None:
        """Tell the user what was skipped or does not add up."""
        warnings.warn(self.located(line, message), InputWarning, stacklevel=2)

    def located(self, line: int | None, message: str) -> str:
        """The message behind the file's name and the line."""
        return f"{self.name}{'' if line is None else f', line {line}'}: {message}"

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, with their numbers and without outer white space."""
        encoding = _encoding(self.head)
        errors = "surrogateescape" if encoding == "utf-8" else "strict"
        text = io.TextIOWrapper(self.bytes, encoding, errors)
        number = 0
        try:
            while line := text.readline(MAX_LINE):
                number += 1
                if len(line) == MAX_LINE:
                    raise TooLargeError(self.located(number, f"over {MAX_LINE:,} characters long"))
                if not line.isascii():
                    line = _repaired(line)
                if "\0" in line:
                    raise self.error(number, "this is binary data, in no known format")
                if line := line.strip().strip("\x1a"):  # DOS ended files with Ctrl-Z
                    yield number, line
        except UnicodeError as error:
            raise self.error(number + 1, f"the text is not valid {encoding}") from error


def excerpt(text: str) -> str:
    """The start of a piece of input, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def is_number(text: str) -> bool:
    """Whether the text is a decimal number, with a point or a comma."""
    try:
        float(text.replace(",", "."))
    except ValueError:
        return False
    return any(map(str.isdigit, text))


@contextmanager
def open_source(path: PathLike) -> Iterator[Source]:
    """Open a file, or standard input for "-", and unzip it if it is gzipped."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        with ExitStack() as files:
            stream: IO[bytes] = (
                sys.stdin.buffer if path == "-" else files.enter_context(open(path, "rb"))
            )
            source = Source(name, stream)
            if source.head.startswith(b"\x1f\x8b"):
                source = Source(name, gzip.GzipFile(fileobj=source.bytes))
            yield source
    except (gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise InputError(f"{name}: the gzip data is damaged or cut short") from error
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from error


def _read_some(stream: Any, size: int) -> bytes:
    """What is there now, so that a pipe is answered line by line."""
    data: bytes = getattr(stream, "read1", stream.read)(size)
    return data


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if len(head) >= 2 and head[:2].count(0) == 1:  # UTF-16 without a byte-order mark
        return "utf-16-le" if head[0] else "utf-16-be"
    return "utf-8"


def _repaired(line: str) -> str:
    """Bytes that are not UTF-8 are taken as Windows-1252; byte-order marks go."""
    return line.translate(STRAY_BYTES).lstrip("\ufeff")
