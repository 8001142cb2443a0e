"""Handing the formulation to a solver, as far as it fits."""

from collections.abc import Collection
from functools import partial

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.formulation import (
    build_b_coloring,
    model_size,
    observation_1,
    read_b_coloring,
    start_b_coloring,
)
from grundy_ref.core.errors import TooLargeError
from grundy_ref.core.flags import MODEL_SKIPPED
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.run import Run
from grundy_ref.core.system.files import PathLike
from grundy_ref.integer_programs.describing import Drawing
from grundy_ref.integer_programs.model import Assignment, Formulation, check_model_size
from grundy_ref.integer_programs.runner import check_options, solve_model, unknown_figures

B_FORMULATION = Formulation(build_b_coloring, start_b_coloring, read_b_coloring)


def check_before_start(
    G: Graph, solver: str, write_model: PathLike | None, formulation: Formulation = B_FORMULATION
) -> None:
    """Refuse at once if even a start one short of m(G) would leave too large a model."""
    check_options(solver, write_model)
    if not formulation.is_users:
        check_model_size(*model_size(G, observation_1(G, m_bound(G))), instead="msbcol")


def solve_formulation(
    G: Graph,
    V_b: Collection[Vertex],
    V_0: Collection[Vertex],
    start: Assignment | None,
    run: Run,
    solver: str,
    write_model: PathLike | None,
    formulation: Formulation = B_FORMULATION,
    relaxation: bool = True,
) -> Coloring:
    """The solver's coloring, if any. The run gets it, and the bound unless V_b fixes vertices."""
    try:
        check_model_size(*model_size(G, V_0), instead="msbcol")
    except TooLargeError as refusal:  # the start is still worth returning
        if not formulation.is_users:
            run.flag(MODEL_SKIPPED, f"the integer program was skipped: {refusal}")
            run.details |= unknown_figures(solver)
            return {}
    if V_b:
        run.details["fixed_vertices"] = len(V_b)
    outcome = solve_model(
        partial(formulation.build, G, V_b=V_b, V_0=V_0),
        start,
        run,
        solver,
        write_model,
        is_users=formulation.is_users,
        relaxation=relaxation,
        drawing=Drawing(list(G), partial(formulation.read, G)),
    )
    c: Coloring = formulation.read(G, outcome.assignment) if outcome.assignment else {}
    if c:
        run.offer(c)
    if outcome.bound is not None and not V_b:
        run.prove(outcome.bound, outcome.solver)
    return c
