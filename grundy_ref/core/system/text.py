"""Text that comes from users, on its way in and out."""

import sys


def printable(text: str) -> str:
    """The `text` with those characters escaped that standard output could not take."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def harmless(text: str) -> str:
    """The text without characters that could steer a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def plain_number(text: str) -> float:
    """The number, as an int if it is whole: 10.0 and 1e1 are both 10."""
    number = float(text)
    return int(number) if number.is_integer() else number
