"""Our own models are built and solved in a child process, which a deadline or Ctrl-C can end."""

import gc
import importlib.util
import io
import os
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import partial

from grundy_ref.core.errors import SolverMissingError
from grundy_ref.core.run import GRACE_SECONDS
from grundy_ref.core.system.children import ChildDied, after, kept_child, tell_parent
from grundy_ref.integer_programs.model import load_solver
from grundy_ref.integer_programs.solving import Job, Outcome, perform

HOW_TO_INSTALL = "install it with: pip install cffi highsbox && pip install --no-deps mip"


def start_solver(solver: str, build: object = None) -> None:
    """Have the child load the solver, and the module of the function `build`."""
    with kept_child(__name__) as child:
        try:
            child.call(partial(_prepare, solver, build))
        except ChildDied as death:
            raise _not_loaded(solver, death) from None


def perform_in_child(job: Job, seconds: float) -> Outcome:
    """The outcome or, if the child has to be ended or dies, what was known by then."""
    so_far = [Outcome("TIME_LIMIT")]
    with kept_child(__name__) as child:
        try:
            return child.call(partial(_perform, job), so_far.append, after(seconds + GRACE_SECONDS))
        except TimeoutError:
            return so_far[-1]
        except ChildDied:
            return replace(so_far[-1], status="FAILED (the solver's process died)")


def load_or_refuse(solver: str) -> None:
    """Load the solver in this process."""
    try:
        load_solver(solver)
    except Exception as error:
        raise _not_loaded(solver, error) from None


def _not_loaded(solver: str, error: Exception) -> SolverMissingError:
    if solver == "cbc" and not importlib.util.find_spec("cbcbox"):
        return SolverMissingError("the solver cbc is missing; install it with: pip install cbcbox")
    cause = f"{type(error).__name__}: {error}"
    return SolverMissingError(f"the solver {solver} does not load ({cause}); {HOW_TO_INSTALL}")


def _prepare(solver: str, build: object = None) -> None:
    with open(os.devnull, "wb") as nowhere:  # solvers print even when told not to
        os.dup2(nowhere.fileno(), 1)
        os.dup2(nowhere.fileno(), 2)
    gc.disable()  # a model is freed between jobs, and never in the middle of a call to a solver
    gc.collect(0)  # the youngest objects: all since the last job
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        load_or_refuse(solver)


def _perform(job: Job) -> Outcome:
    _prepare(job.solver)
    try:
        return perform(job, tell_parent)
    except Exception as error:
        return Outcome(f"FAILED ({type(error).__name__}: {error})")
