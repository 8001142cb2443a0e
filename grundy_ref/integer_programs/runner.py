"""One model within a run: writing it, telling it, solving it, and recording its figures."""

import importlib.util
import math
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from grundy_ref.core.errors import InputError, SolverMissingError, require
from grundy_ref.core.flags import CUT_SHORT, TIMED_OUT
from grundy_ref.core.run import Run
from grundy_ref.core.system.files import PathLike, check_writable, write_text
from grundy_ref.core.trace import listening, trace
from grundy_ref.integer_programs.describing import Drawing, tell_assignment, tell_model
from grundy_ref.integer_programs.in_a_child import HOW_TO_INSTALL, perform_in_child
from grundy_ref.integer_programs.model import Assignment, Meaning, Model, check_solver
from grundy_ref.integer_programs.solving import UNFINISHED, Job, Outcome, perform

SECONDS_IF_SOLVED = 3  # for a model that is solved only for its figures


def solver_installed() -> bool:
    """Whether python-mip is there; this does not load it."""
    return importlib.util.find_spec("mip") is not None


def check_options(solver: str, write_model: PathLike | None) -> None:
    """Refuse bad options of an integer-program method before it does any work."""
    check_solver(solver)
    if not solver_installed():
        raise SolverMissingError(f"this method needs python-mip; {HOW_TO_INSTALL}")
    if write_model is not None:
        known = Path(write_model).suffix in (".lp", ".mps")
        require(known, f"cannot write the model as {write_model}: the name must end in .lp or .mps")
        check_writable(write_model)


def solve_model(
    build: Callable[[str], Model],
    start: Assignment | None,
    run: Run,
    solver: str = "highs",
    write_model: PathLike | None = None,
    *,
    is_users: bool = False,
    relaxation: bool = True,
    drawing: Drawing | None = None,
) -> Outcome:
    """Build and solve a model within the time left, and put its figures into the run's details.

    `build` takes the solver's name. Ours goes to a child process. If it `is_users`, it stays in
    this process, which is the one for that user's code, and its outcome has no bound. The caller
    keeps its own start: a solver may ignore it, time out or die.
    """
    check_options(solver, write_model)
    run.details |= unknown_figures(solver)
    do = partial(_perform_here, run=run) if is_users else perform_in_child
    if write_model is not None:
        _write(build, write_model, do, run)
    meanings = _tell_model(build, start, drawing, do, run) if listening() else {}
    seconds = run.seconds_left
    if run.solved:
        trace("rule", reason="the start meets the bound; the model is solved only for its figures")
        seconds = min(seconds, SECONDS_IF_SOLVED)
    run.check()

    outcome = do(Job(build, solver, start, time.time() + seconds, relaxation=relaxation), seconds)
    run.details |= outcome.figures | {"solver_status": outcome.status}
    trace("model", status=outcome.status, **{"rows": 0, "variables": 0} | outcome.figures)
    if outcome.assignment and listening():
        tell_assignment("the solution", outcome.assignment, meanings, drawing)
    if outcome.status in UNFINISHED:  # a solver stops a little before the deadline
        run.flags.add(TIMED_OUT)
    if outcome.status.startswith("FAILED"):
        run.flag(CUT_SHORT, f"{solver} {outcome.status}; the result is what was known without it")
    if is_users:
        run.notes += _notes_on_a_users_model(outcome)
        return replace(outcome, bound=None)
    return outcome


def unknown_figures(solver: str) -> dict[str, None]:
    """The details of a run whose model was not built."""
    return dict.fromkeys(["rows", "variables", "solver_bound", *["nodes"] * (solver == "highs")])


def _perform_here(job: Job, seconds: float, run: Run) -> Outcome:
    def so_far(outcome: Outcome) -> None:
        run.details |= outcome.figures
        run.report()

    run.report()
    return perform(job, so_far)


def _notes_on_a_users_model(outcome: Outcome) -> list[str]:
    notes = []
    if outcome.unknown_in_start:
        lacking = f"it lacks the variable {outcome.unknown_in_start}"
        notes.append(f"the model got no warm start, since {lacking}; the part `start` can give one")
    if outcome.status in ("INFEASIBLE", "INT_INFEASIBLE", "UNBOUNDED"):
        notes.append(f"the solver finds the model {outcome.status.lower()}; try crosscheck -m")
    if (bound := outcome.figures.get("solver_bound")) is not None:
        notes.append(f"the solver claims the bound {bound:g} for the changed model; not checked")
    return notes


def _tell_model(
    build: Callable[[str], Model],
    start: Assignment | None,
    drawing: Drawing | None,
    do: Callable[[Job, float], Outcome],
    run: Run,
) -> dict[str, Meaning]:
    """And the start, if it fits. The model is built once more, without charge to the run."""
    left = run.seconds_left
    outcome = do(Job(build, "highs", start, math.inf, only_describe=True), left)
    run.deadline = time.monotonic() + left
    if outcome.description is None:
        return {}
    tell_model(outcome.description)
    if start and not outcome.unknown_in_start:
        tell_assignment("the warm start", start, outcome.description.meanings, drawing)
    return outcome.description.meanings


def _write(
    build: Callable[[str], Model], path: PathLike, do: Callable[[Job, float], Outcome], run: Run
) -> None:
    outcome = do(Job(build, "highs", None, math.inf, Path(path).suffix), run.seconds_left)
    if outcome.model_text is None:
        cause = "the time limit ran out" if outcome.status == "TIME_LIMIT" else outcome.status
        run.model_failure = f"cannot write {path}: {cause}"
        return
    try:
        write_text(path, outcome.model_text)
        run.model_failure = None
    except InputError as error:
        run.model_failure = str(error)
