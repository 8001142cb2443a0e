"""From a file or standard input to numbered lines of text, and the wording of their faults."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO, Any, TypeAlias

from charset_normalizer import from_bytes

from grundy_ref.core.errors import InputError, InputWarning, require
from grundy_ref.core.system.files import PathLike

Line: TypeAlias = tuple[int, str]  # its number and its text

ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252", "cp1251"]
NUMBER = re.compile(r"[-+]?(\d++[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
DAMAGED = (zlib.error, lzma.LZMAError, zipfile.BadZipFile, EOFError, NotImplementedError)
NO_TEXT = "this is binary data, or text whose --encoding must be named"


@dataclass
class Source:
    """The bytes of an input, which words its own errors and warnings.

    `format` and `asked_encoding` are what the user has named, if anything.
    """

    name: str
    data: bytes = b""
    format: str | None = None
    asked_encoding: str | None = None
    warnings: list[str] = field(default_factory=list)  # about the graph that is being read

    @cached_property
    def encoding(self) -> str:
        """The one that was named, or else the likeliest. Bytes are not valid Unicode by chance."""
        if self.asked_encoding:
            return self.asked_encoding
        matches = list(from_bytes(self.data, cp_isolation=ENCODINGS, threshold=1.0))
        self.require(matches, None, NO_TEXT)
        matches.sort(key=lambda match: ENCODINGS.index(match.encoding))  # for ties
        return min(matches, key=lambda match: ("utf" not in match.encoding, match.chaos)).encoding

    def all_lines(self) -> Iterator[Line]:
        """Each line as it stands, but for its end and the marks that editors put around a text."""
        try:
            for number, line in enumerate(
                io.TextIOWrapper(io.BytesIO(self.data), self.encoding), 1
            ):
                self.require("\0" not in line, number, NO_TEXT)
                yield number, line.strip("\ufeff\x1a\n")
        except (UnicodeError, LookupError) as error:
            raise self.error(None, f"the text cannot be read as {self.encoding}") from error

    def lines(self) -> Iterator[Line]:
        """The lines that are not blank, without outer white space."""
        return ((number, text) for number, line in self.all_lines() if (text := line.strip()))

    def error(self, line: int | None, cause: str, column: int | None = None) -> InputError:
        """An error with the file, the `line`, the `column` of a cell (from 1) and the `cause`."""
        return InputError(self.located(f"{line}, column {column}" if column else line, cause))

    def several_graphs(self, line: int | None) -> InputError:
        """The error for a second graph that begins in this `line`."""
        return self.error(line, "the file holds several graphs; give each a file of its own")

    def require(self, condition: object, line: int | None, cause: str) -> None:
        """Raise the error for this `line` and `cause` unless the `condition` holds."""
        if not condition:
            raise self.error(line, cause)

    def warn(self, line: int | None, message: str) -> None:
        """Tell the user what was skipped or does not add up."""
        self.warnings.append(self.located(line, message))
        warnings.warn(self.warnings[-1], InputWarning, stacklevel=2)

    def located(self, line: int | str | None, message: str) -> str:
        """The `message` behind the file's name and the `line`; data from no file has neither."""
        return f"{self.name}{f', line {line}' if line else ''}: {message}" if self.name else message


def joined(lines: Iterable[Line]) -> str:
    """The `lines` as one text, with the blank ones put back."""
    text, last = io.StringIO(), 1
    for number, line in lines:
        text.write("\n" * (number - last) + line)
        last = number
    return text.getvalue()


def excerpt(text: str) -> str:
    """The start of a piece of input, quoted for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def is_number(text: str) -> bool:
    """Whether the text is a decimal number, with a point or a comma."""
    return text.isdecimal() or bool(NUMBER.fullmatch(text))


def number_in(text: str) -> float:
    """The value of a `text` that `is_number`."""
    return float(text.replace(",", "."))


def is_count(text: str) -> bool:
    """Whether the text is a whole number from 0, in plain digits."""
    return text.isascii() and text.isdigit() and len(text) < 19


def _open_zip(path: PathLike, mode: str) -> IO[bytes]:
    with zipfile.ZipFile(path) as archive:
        files = [x for x in archive.infolist() if not re.search(r"/$|^__MACOSX/", x.filename)]
        require(len(files) == 1, f"{path}: the zip has {len(files)} files, not one; unpack it")
        require(not files[0].flag_bits & 1, f"{path}: the zip has a password; unpack it")
        return archive.open(files[0])


UNPACKERS: dict[str, Any] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
    ".zip": _open_zip,
}


def name_of(path: PathLike) -> str:
    """What messages call a file."""
    return "standard input" if path == "-" else os.fspath(path)


def is_packed(path: PathLike) -> bool:
    """Whether the name is that of a compressed file."""
    return Path(path).suffix.lower() in UNPACKERS


@contextmanager
def opened(path: PathLike) -> Iterator[IO[bytes]]:
    """A file, unpacked as its suffix says, or standard input for "-"."""
    kind = type(path).__name__
    require(isinstance(path, str | os.PathLike), f"expected the path of a file, not {kind}")
    require(path != "-" or sys.stdin, "cannot read standard input: it is closed")
    suffix = Path(path).suffix.lower()
    try:
        if path == "-":
            yield sys.stdin.buffer
        else:
            with UNPACKERS.get(suffix, open)(path, "rb") as file:
                yield file
    except (*DAMAGED, OSError) as error:
        cause = getattr(error, "strerror", None) or f"it is no {suffix} file, or is cut short"
        raise InputError(f"cannot read {name_of(path)}: {cause}") from error


def read_source(path: PathLike) -> Source:
    """All of a file that holds no graph, and so has no limit."""
    with opened(path) as file:
        return Source(name_of(path), file.read())
