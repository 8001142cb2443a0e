"""Optimality as a formula, and as the verdict of a user's SAT solver and proof checker."""

import json
import re
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

from grundy_ref.core.errors import InputError, InvalidColoringError
from grundy_ref.core.graph import Coloring, Graph, fingerprint, numbered, renumbered_colors
from grundy_ref.core.problems import (
    CHROMATIC,
    CONNECTED_GRUNDY,
    GRUNDY,
    NUMBER_NAMES,
    ORDER_PROBLEMS,
)
from grundy_ref.core.run import BudgetSpent, Run
from grundy_ref.core.system.processes import Command, ending_group, own_group, words_of
from grundy_ref.core.version import VERSION
from grundy_ref.definitions.encodings import better_formula, coloring_in
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.grundy.connecting import connect_components, connecting_edges

SATISFIABLE, UNSATISFIABLE = 10, 20  # the exit statuses of the SAT competitions
VERDICTS = {"SATISFIABLE": SATISFIABLE, "UNSATISFIABLE": UNSATISFIABLE}


class NoVerdict(Exception):
    """The message says why the solver or the checker has decided nothing."""


def cnf_text(G: Graph, problem: str, value: int) -> str:
    """DIMACS CNF that is satisfiable exactly if some coloring of G beats `value` colors."""
    number = {v: i for i, v in enumerate(G, 1)}
    added = connecting_edges(G) if problem == CONNECTED_GRUNDY else []
    side = "least" if problem == CHROMATIC else "most"
    comments = [
        f"grundy-ref {VERSION}, from grundy_ref/definitions/encodings.py",
        f"graph: fingerprint {fingerprint(G)}, {len(G)} vertices, {G.number_of_edges()} edges",
        f"claim: the {NUMBER_NAMES[problem]} is at {side} {value}",
        "The claim holds exactly if this formula is unsatisfiable.",
        *(f"the edge {number[u]} {number[v]} is added, to connect the graph" for u, v in added),
        *(f"vertex {i} is {json.dumps(str(v))}" for v, i in number.items() if str(v) != str(i)),
    ]
    H = numbered(connect_components(G) if added else G, first=1)
    return better_formula(H, problem, value).dimacs(comments)


def decided_by_sat(
    G: Graph, problem: str, value: int, solver: Command, checker: Command | None, clock: Run
) -> Coloring | str:
    """A verified better coloring, or the words for who says that there is none."""
    if problem == CONNECTED_GRUNDY:  # a connected order is an order, and its formula is harder
        found = decided_by_sat(G, GRUNDY, value, solver, checker, clock)
        if isinstance(found, str):
            return f"the Grundy number is no larger: {found}"
    H, labels, name = numbered(G, first=1), list(G), Path(words_of(solver)[0]).name
    F = better_formula(H, problem, value)
    with tempfile.TemporaryDirectory(prefix="grundy-ref-") as folder:
        formula, proof = Path(folder, "better.cnf"), Path(folder, "better.proof")
        formula.write_text(F.dimacs([]), "utf-8")
        status, output = _run(solver, formula, proof, checker is not None, clock)
        said = {VERDICTS.get(word) for word in re.findall(r"(?m)^s (\w+)", output)}
        verdicts = said | ({status} - {0})
        if verdicts == {UNSATISFIABLE}:
            return f"{name} finds no better one; {_checked(checker, formula, proof, clock)}"
    if verdicts != {SATISFIABLE}:
        raise NoVerdict(f"{name} gave no verdict (exit status {status})")
    model = re.findall(r"-?\d+", " ".join(re.findall(r"(?m)^v (.*)", output)))
    c = renumbered_colors(coloring_in(F, H, problem, map(int, model)), first=1)
    with suppress(InvalidColoringError):
        colors = verify_coloring(H, problem, c, list(c) if problem in ORDER_PROBLEMS else None)
        if colors < value if problem == CHROMATIC else colors > value:
            return {labels[v - 1]: color for v, color in c.items()}
    raise NoVerdict(f"{name} says that there is a better coloring, but printed no model of one")


def _checked(checker: Command | None, formula: Path, proof: Path, clock: Run) -> str:
    if checker is None:
        return "its proof was not checked"
    name = Path(words_of(checker)[0]).name
    status, output = _run(checker, formula, proof, True, clock)
    if status not in (0, UNSATISFIABLE) or not re.search(r"(?m)^[sc] VERIFIED", output):
        raise NoVerdict(f"the solver finds no better coloring, but {name} did not accept its proof")
    return f"{name} has checked its proof"


def _run(
    command: Command, formula: Path, proof: Path, needs_proof: bool, clock: Run
) -> tuple[int, str]:
    """Its exit status and output. A file for which it has no placeholder goes at its end."""
    words = words_of(command)
    for placeholder, is_needed in ("{}", True), ("{proof}", needs_proof):
        if is_needed and not any(placeholder in word for word in words):
            words.append(placeholder)
    words = [word.replace("{}", str(formula)).replace("{proof}", str(proof)) for word in words]
    with tempfile.TemporaryFile() as output:
        try:
            process = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=output, **own_group()
            )
        except OSError as error:
            raise InputError(f"cannot run {words[0]}: {error.strerror}") from None
        with ending_group(process):
            try:
                status = process.wait(clock.time_limit and max(0, min(clock.seconds_left, 1e8)))
            except subprocess.TimeoutExpired:
                raise BudgetSpent from None
        output.seek(0)
        return status, output.read().decode(errors="replace").replace("\r", "\n")
