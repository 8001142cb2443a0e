"""IP, MSBCOL* and MSBCOL⁺. Melo et al. (2021), Sections 4.2, 4.3 and 5.2.

c is a b-coloring, and K_c has its colors. V_b has one b-vertex of each color, and V_0 the vertices
that can be no b-vertex in a better coloring.
"""

from collections.abc import Callable
from random import Random

from grundy_ref.b_coloring.formulation import model_size
from grundy_ref.b_coloring.multistart import (
    ALPHA,
    BETA,
    Construction,
    msbcol,
    randomized_constructive,
)
from grundy_ref.b_coloring.preconditions import b_coloring
from grundy_ref.b_coloring.solving import B_FORMULATION, check_before_start, solve_formulation
from grundy_ref.core.graph import Coloring, Graph, Vertex, number_of_colors
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.core.run import Run, Solution, anytime
from grundy_ref.core.system.files import PathLike
from grundy_ref.core.trace import trace
from grundy_ref.integer_programs.model import Assignment, Formulation, Model, check_model_size
from grundy_ref.integer_programs.runner import check_options


@checked(c=b_coloring)
def fixing_sets(G: Graph, c: Coloring) -> tuple[list[Vertex], set[Vertex]]:
    """Vᵇ and V⁰ for the b-coloring c. Algorithm 6, lines 1 to 7.

    >>> fixing_sets(nx.path_graph(4), {0: 1, 1: 2, 2: 1, 3: 2})
    ([2, 1], {0, 3})
    """
    K_c = set(c.values())
    V_b, V_0 = [], set()  # 1
    for k in sorted(K_c):  # 2
        b_vertices = [v for v in G if c[v] == k and {c[w] for w in G[v]} == K_c - {k}]
        u = max(b_vertices, key=G.degree)  # 3
        V_b.append(u)  # 4
    for u in set(G) - set(V_b):  # 5
        if G.degree(u) < len(K_c):  # 6
            V_0.add(u)  # 7
    trace("fixing", vertices=V_b, others=V_0, coloring=c)
    return V_b, V_0


@checked(G=nonempty_graph, c=b_coloring)
def mip_ls(
    G: Graph,
    c: Coloring,
    run: Run | None = None,
    solver: str = "highs",
    write_model: PathLike | None = None,
    formulation: Formulation = B_FORMULATION,
) -> Coloring:
    """The best b-coloring found that keeps the b-vertices of c. Algorithm 6.

    MAXTIME is the time left in `run`, if any. The model is restricted, so its bound proves nothing.

    >>> c = mip_ls(nx.path_graph(5), {0: 1, 1: 2, 2: 1, 3: 2, 4: 1})
    >>> len(set(c.values()))
    3
    """
    run = run or Run()
    run.offer(c)
    V_b, V_0 = fixing_sets(G, c)  # 1-7
    warm_start = formulation.start(G, c, V_b)
    c_star = solve_formulation(G, V_b, V_0, warm_start, run, solver, write_model, formulation)  # 8
    return max(c, c_star, key=number_of_colors)  # 9: a solver may drop its warm start


@checked(G=nonempty_graph, c=b_coloring)
def solve_from_incumbent(
    G: Graph,
    c: Coloring,
    run: Run,
    solver: str = "highs",
    write_model: PathLike | None = None,
    formulation: Formulation = B_FORMULATION,
    relaxation: bool = True,
) -> None:
    """The whole formulation with c as warm start, less what Observation 2 rules out.

    Section 5.2 (c) rules out degrees up to the value of c; only smaller ones may go. `relaxation`
    asks for the LP bound among the run's details.

    >>> run = Run()
    >>> solve_from_incumbent(nx.cycle_graph(4), {0: 1, 1: 2, 2: 1, 3: 2}, run)
    >>> run.value, run.bound
    (2, 2)
    """
    run.offer(c)
    V_b, V_0 = fixing_sets(G, c)
    warm_start = formulation.start(G, c, V_b)
    solve_formulation(G, (), V_0, warm_start, run, solver, write_model, formulation, relaxation)


@anytime
def ip(
    G: Graph,
    rng: Random,
    run: Run,
    build: Callable[..., Model] | None = None,
    read: Callable[[Graph, Assignment], Coloring] | None = None,
    *,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> Solution | None:
    """IP: the formulation (1)-(6), without a start and without fixing.

    `build` and `read` replace the functions of those names. `solver` is "highs" or "cbc", and
    `write_model` an .lp or .mps file.

    >>> ip(nx.cubical_graph(), 0, Run()).value
    4
    """
    check_options(solver, write_model)
    if build is None:
        check_model_size(*model_size(G), instead="msbcol")
    solve_formulation(
        G, (), (), None, run, solver, write_model, B_FORMULATION.changed(build, None, read)
    )
    return run.best


@anytime
def msbcol_star(
    G: Graph,
    rng: Random,
    run: Run,
    construct: Construction = randomized_constructive,
    build: Callable[..., Model] | None = None,
    start: Callable[..., Assignment] | None = None,
    read: Callable[[Graph, Assignment], Coloring] | None = None,
    *,
    alpha: float = ALPHA,
    beta: float = BETA,
    it_max: int | None = None,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> Solution | None:
    """MSBCOL*: MSBCOL, then the whole formulation from its best b-coloring.

    The arguments are those of `msbcol` and of `ip`; `start` replaces `start_b_coloring`.

    >>> run = Run()
    >>> msbcol_star(nx.petersen_graph(), 0, run).value, run.bound
    (3, 3)
    """
    formulation = B_FORMULATION.changed(build, start, read)
    check_before_start(G, solver, write_model, formulation)
    if best := msbcol(G, rng, run, construct, alpha=alpha, beta=beta, it_max=it_max):
        run.details["msbcol_value"] = best.value
        solve_from_incumbent(G, best.coloring, run, solver, write_model, formulation)
    return run.best


@anytime
def msbcol_plus(
    G: Graph,
    rng: Random,
    run: Run,
    construct: Construction = randomized_constructive,
    build: Callable[..., Model] | None = None,
    start: Callable[..., Assignment] | None = None,
    read: Callable[[Graph, Assignment], Coloring] | None = None,
    *,
    alpha: float = ALPHA,
    beta: float = BETA,
    it_max: int | None = None,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> Solution | None:
    """MSBCOL⁺, the matheuristic: MSBCOL, then MIP-LS. Section 4.3.

    `start` and the other arguments are as for `msbcol_star`.

    >>> run = Run()
    >>> msbcol_plus(nx.petersen_graph(), 0, run).value, run.bound
    (3, 4)
    """
    formulation = B_FORMULATION.changed(build, start, read)
    check_before_start(G, solver, write_model, formulation)
    if best := msbcol(G, rng, run, construct, alpha=alpha, beta=beta, it_max=it_max):  # Step 1
        run.details["msbcol_value"] = best.value
        run.conclude(mip_ls(G, best.coloring, run, solver, write_model, formulation))  # Step 2
    return run.best
