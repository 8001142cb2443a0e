"""Building a model and solving it, in whatever process has been chosen for that."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from grundy_ref.integer_programs.describing import Description, describe
from grundy_ref.integer_programs.files import model_text
from grundy_ref.integer_programs.model import (
    SOLVERS,
    Assignment,
    Model,
    assignment_of,
    variable_name,
)

# A solver overruns its limit, and what it found is lost if the parent has to end it.
RESERVE_SHARE = 0.1
MAX_RESERVE_SECONDS = 1.0
LEAST_SECONDS = 0.05
RELAXATION_SHARE = 0.1  # of the time that is left
TERMS_A_SECOND = 200_000  # a relaxation with more is not even begun
NO_GAP = 0.5  # of a color
UNFINISHED = ("TIME_LIMIT", "FEASIBLE", "NO_SOLUTION_FOUND")  # the statuses at a time limit


@dataclass(frozen=True)
class Job:
    """A model to build, and then to solve, to put into text or to describe."""

    build: Callable[[str], Model]  # takes the solver's name
    solver: str
    start: Assignment | None
    deadline: float  # as time.time(), which all processes share
    model_suffix: str | None = None  # if given, the model is not solved but put into text
    only_describe: bool = False
    relaxation: bool = False  # whether to solve that first


@dataclass(frozen=True)
class Outcome:
    """What a solver found. `bound` is None unless it can be trusted."""

    status: str
    assignment: Assignment | None = None
    bound: int | None = None
    solver: str = ""  # its name, to be cited
    figures: dict[str, Any] = field(default_factory=dict)  # for the run's details
    objective: float | None = None
    unknown_in_start: str | None = None  # a variable that the model lacks, so that it got no start
    model_text: str | None = None
    description: Description | None = None


def perform(job: Job, so_far: Callable[[Outcome], object] = lambda _: None) -> Outcome:
    """`so_far` gets the outcome to report if the solver never returns."""
    model = job.build(job.solver)
    if job.only_describe:
        unknown = _set_start(model, job.start) if job.start else None
        return Outcome("DESCRIBED", description=describe(model), unknown_in_start=unknown)
    if job.model_suffix is not None:
        return Outcome("WRITTEN", model_text=model_text(model, job.model_suffix))
    solver = "cbc" if model.solver_name.upper() == "CBC" else job.solver
    figures = {"rows": model.num_rows, "variables": model.num_cols}
    so_far(Outcome("TIME_LIMIT", figures=figures))
    seconds = RELAXATION_SHARE * (job.deadline - time.time())
    if job.relaxation and (lp_bound := _lp_bound(model, solver, seconds)) is not None:
        figures = figures | {"lp_bound": lp_bound}
        so_far(Outcome("TIME_LIMIT", figures=figures))

    unknown = _set_start(model, job.start) if job.start else None
    seconds = job.deadline - time.time()
    seconds -= min(RESERVE_SHARE * seconds, MAX_RESERVE_SECONDS)
    status = model.optimize(max_seconds=max(seconds, LEAST_SECONDS)).name
    bound = _solver_bound(model, solver, status)
    figures = figures | {"solver_bound": bound} | _nodes(model, solver)
    outcome = Outcome(status, solver=SOLVERS[solver], figures=figures, unknown_in_start=unknown)
    if status not in ("OPTIMAL", "FEASIBLE"):
        return outcome
    found = {"assignment": assignment_of(model), "objective": round(model.objective_value, 6)}
    return replace(outcome, **found, bound=trusted_bound(model, solver, status))


def _set_start(model: Model, start: Assignment) -> str | None:
    """It returns a variable of the start that the model lacks, if there is one."""
    by_name = {variable.name: variable for variable in model.vars}
    values = {variable_name(*key): x for key, x in start.items()}
    if unknown := [name for name, x in values.items() if x and name not in by_name]:
        return unknown[0]
    model.start = [(by_name[name], x) for name, x in values.items() if name in by_name]
    return None


def _lp_bound(model: Model, solver: str, seconds: float) -> float | None:
    if model.num_nz > TERMS_A_SECOND * seconds:
        return None
    status = model.optimize(max_seconds=seconds, relax=True).name
    bound: float | None = round(model.objective_value, 6) if status == "OPTIMAL" else None
    if solver == "highs":  # which would else take this solution as a start, and keep this limit
        model.solver._lib.Highs_clearSolver(model.solver._model)
    model.solver.set_max_seconds(math.inf if solver == "highs" else 1e9)
    return bound


def _solver_bound(model: Model, solver: str, status: str) -> float | None:
    """A solver says OPTIMAL once it is within the gap that the model allows."""
    if status not in ("OPTIMAL", "FEASIBLE", "NO_SOLUTION_FOUND"):
        return None
    found = None if status == "NO_SOLUTION_FOUND" else model.objective_value
    if status == "OPTIMAL" and max(model.max_mip_gap * found, model.max_mip_gap_abs) < NO_GAP:
        return float(round(model.objective_value, 6))
    if solver == "cbc":  # which can report a false bound
        return None
    bound, least = model.solver.get_objective_bound(), 1 if found is None else found - 1e-4
    return round(bound, 6) if bound is not None and least <= bound < math.inf else None


def trusted_bound(model: Model, solver: str, status: str) -> int | None:
    """The solver's bound as a number of colors, if it came with a solution."""
    bound = _solver_bound(model, solver, status) if status != "NO_SOLUTION_FOUND" else None
    return None if bound is None else int(bound + 1e-4)


def _nodes(model: Model, solver: str) -> dict[str, int]:
    """python-mip has no property for them, and they can be read only from HiGHS."""
    if solver != "highs":
        return {}
    from mip.highs import ffi

    count = ffi.new("int64_t*")
    model.solver._lib.Highs_getInt64InfoValue(model.solver._model, b"mip_node_count", count)
    return {"nodes": max(0, count[0])}
