"""Another program as a method of an experiment."""

import os
import platform
import shutil
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from time import monotonic
from typing import Any

from grundy_ref.core.errors import InputError, VariantError, WrongAnswerError, require
from grundy_ref.core.flags import TIMED_OUT
from grundy_ref.core.graph import Graph, numbered
from grundy_ref.core.problems import CHROMATIC
from grundy_ref.core.run import Run, with_grace
from grundy_ref.core.system.processes import words_of
from grundy_ref.core.system.text import plain_number
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.program import Program
from grundy_ref.search.start import prove_first_bound
from grundy_ref.solving.claims import check_claim
from grundy_ref.solving.methods import METHODS, find_method
from grundy_ref.solving.solver import solve, working_copy
from grundy_ref.solving.variants.identity import code_hash
from grundy_ref.solving.variants.opened import Opened
from grundy_ref.solving.variants.parts import faulting
from grundy_ref.solving.variants.references import referenced

SCRIPTS = (".py", ".sh", ".jar", ".jl", ".r", ".js", ".rb", ".pl", ".lua", ".m", ".sage", ".dll")


def program_fields(name: str, command: str | Sequence[str], pattern: str | None) -> dict[str, Any]:
    """What the records of the program `name` say beforehand.

    `command` is its words, or text to split into them, and `pattern` is as for `crosscheck`.
    """
    require(all(m.name != name for m in METHODS), f"{name} is our method; rename the program")
    program = Program(words_of(command), pattern)
    program.check_placeholders("an experiment", ["seed", "seconds"])
    first, *others = words = program.command
    found = shutil.which(first)
    require(found, f"cannot run {first}: there is no such program, or it is not executable")
    # An argument may also be a file that the program writes, which must not count as an edit.
    files = [word for word in others if os.path.isfile(word) and _is_code(word)]
    python = [w for flag, w in pairwise(words) if flag == "-m" or (w in files and w[-3:] == ".py")]
    imported = [getattr(referenced(f"{where}:main"), "files", ()) for where in python]
    contents = [Path(file).read_bytes() for file in [str(found), *files]]
    code = code_hash([words, pattern, contents, imported])
    return {"method": name, "parameters": {}, "command": words, "pattern": pattern, "code": code}


def run_program(G: Graph, head: dict[str, Any], opened: Opened) -> dict[str, Any]:
    """The rest of the record that begins with `head`. `opened` gets the files in the command."""
    name, problem, limit = head["method"], head["problem"], head["time_limit"]
    _check_same_program(head)
    seed, seconds = str(head["seed"]), "inf" if limit is None else str(plain_number(limit))
    words = [word.replace("{seed}", seed).replace("{seconds}", seconds) for word in head["command"]]
    program = Program(words, head["pattern"])
    program.time_limit = with_grace(limit)
    H = working_copy(G, problem, head["connect"])[0]
    as_given, started = numbered(H, program.first_vertex), monotonic()
    try:
        with opened.watching():
            claim = program(as_given)
    except Fault as fault:
        kind = VariantError if fault.kind in ("crash", "hang") else WrongAnswerError
        raise kind(f"{name}: {fault}") from None
    except InputError as error:  # it did not start, which may be this machine's fault
        raise VariantError(str(error)) from None
    spent = round(monotonic() - started, 4)
    if claim.value is not None and claim.coloring is None and claim.order is None:
        record = _unverified(H, problem, claim.value, name)
    else:
        with faulting(name, problem):
            check_claim(as_given, problem, claim)
        method = replace(find_method(problem, lambda _: claim), name=name)
        record = solve(
            G, problem, method, None, seed=head["seed"], connect=head["connect"]
        ).to_dict()
    record[TIMED_OUT] = not record["optimal"] and limit is not None and spent >= limit
    return record | {"seconds": spent, "time_to_best": spent, "history": [[spent, record["value"]]]}


def _check_same_program(head: dict[str, Any]) -> None:
    """A worker may have another file under that name, and a rebuild may come between two runs."""
    name = head["method"]
    try:
        code = program_fields(name, head["command"], head["pattern"])["code"]
    except InputError as error:
        raise VariantError(str(error)) from None
    if code != head["code"]:
        where = f"in {os.getcwd()} on {platform.node()}"
        raise VariantError(
            f"{name} was not run: {where} it differs from the program that was planned"
        )


def _is_code(file: str) -> bool:
    return file.lower().endswith(SCRIPTS) or shutil.which(os.path.abspath(file)) is not None


def _unverified(G: Graph, problem: str, value: int, name: str) -> dict[str, Any]:
    """A bare number proves nothing, so the bounds are ours alone."""
    run = Run(minimize=problem == CHROMATIC)
    prove_first_bound(G, problem, run)
    bound = run.bound or 0
    lower, upper = (bound, len(G)) if run.minimize else (min(1, len(G)), bound)
    if not lower <= value <= upper:
        cause = f"but every {problem} solution has from {lower} to {upper} colors"
        raise WrongAnswerError(f"{name} printed {value}, {cause}")
    bounds = {"lower_bound": lower, "upper_bound": upper, "optimal": False, "reason": run.reason}
    return {"value": value, "verified": False, **bounds}
