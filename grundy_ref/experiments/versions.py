"""Which version of a user's code is the current one, when records of several are kept."""

from collections.abc import Iterable
from contextlib import suppress

from grundy_ref.core.errors import InputError
from grundy_ref.experiments.programs import program_fields
from grundy_ref.experiments.tasks import Record, hashed_parameters, run_key
from grundy_ref.solving.edits import edited
from grundy_ref.solving.methods import find_method
from grundy_ref.solving.variants.identity import code_hash
from grundy_ref.solving.variants.opened import are_unchanged, digest
from grundy_ref.solving.variants.references import Reference, referenced


def with_versions(records: list[Record]) -> list[Record]:
    """Where runs of one code read a file with different contents, a former one shows in `code`."""
    digests: dict[tuple[str, str], set[str]] = {}
    for record in records:
        for path, x in record["files"].items() if "files" in record else ():
            digests.setdefault((record.get("code", ""), path), set()).add(x)

    def told_apart(record: Record) -> Record:
        code, files = record.get("code", ""), record.get("files", {})
        edited = {path: x for path, x in files.items() if len(digests[code, path]) > 1}
        differing = [x for path, x in edited.items() if x != digest(path)]
        return record | {"code": f"{code}+{code_hash(differing)[:4]}"} if differing else record

    return list(map(told_apart, records)) if digests else records


def current_version(records: list[Record]) -> Record:
    """The record whose code and files are on disk now or, if none is, the last."""
    on_disk = [
        record
        for record in records
        if records[1:]
        and (record.get("code", "").partition("+")[0] or None) == _code_on_disk(record)
        and are_unchanged(record.get("files", {}))
    ]
    return (on_disk or records)[-1]


def _code_on_disk(record: Record) -> str | None:
    """The hash of the files that the record names. They are only read."""
    with suppress(InputError, OSError):
        if "command" in record:
            fields = program_fields(record["method"], record["command"], record.get("pattern"))
            return str(fields["code"])
        method = referenced(record["method"])
        given = {name: referenced(x) for name, x in record.get("parameters", {}).items()}
        references = [x for x in (method, *given.values()) if isinstance(x, Reference)]
        edits = edited(None if references else find_method(record["problem"], method).modules)
        if (references or edits) and all(one.files for one in references):
            return code_hash([method, hashed_parameters(given), *edits.values()])
    return None


def to_repeat(records: list[Record], planned: Iterable[Record]) -> list[Record]:
    """Records to write once more, so that the file ends with the versions that are planned.

    After an edit is reverted there is no new run to show it.
    """
    edited = [record for record in records if "code" in record]
    last = {_method_of(record): record["code"] for record in edited}
    current = {(_method_of(head), head["code"]) for head in planned if "code" in head}
    latest = {(_method_of(record), record["code"]): record for record in edited}
    return [
        record
        for (method, code), record in latest.items()
        if (method, code) in current and (method, last[method]) not in current
    ]


def _method_of(record: Record) -> str:
    """The same for all runs of one method with its settings, whatever the version."""
    return run_key(record | dict.fromkeys(("graph", "fingerprint", "seed", "code")))
