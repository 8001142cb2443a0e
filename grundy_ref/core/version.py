"""The version of the package, and of what it stores."""

from collections.abc import Mapping

from grundy_ref.core.errors import require

VERSION = "2.0.0"

# Solutions, run records and vectors carry this number as "format".
FORMAT = 1


def check_format(record: Mapping[str, object]) -> None:
    """Refuse what a later release stored, since its fields may mean something else."""
    found = record.get("format", FORMAT)
    known = type(found) is int and 1 <= found <= FORMAT
    require(known, f"format {found!r} is unknown to grundy_ref {VERSION}; a later one may read it")
