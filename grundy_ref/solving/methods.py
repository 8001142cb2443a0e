"""The one table of methods: problem, name, function and citation."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeAlias

from grundy_ref.b_coloring.ip_methods import ip, msbcol_plus, msbcol_star
from grundy_ref.b_coloring.multistart import msbcol
from grundy_ref.b_coloring.solving import B_FORMULATION
from grundy_ref.chromatic.hea import hea
from grundy_ref.chromatic.sdp_gc import sdp_gc
from grundy_ref.chromatic.tabucol import tabucol
from grundy_ref.chromatic.targets import dsatur_with_clique
from grundy_ref.core.errors import InputError
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    GRUNDY,
    ORDER_PROBLEMS,
    PROBLEMS,
    check_problem,
)
from grundy_ref.core.storable import name_of
from grundy_ref.definitions.methods import enumerate_all, recurrence
from grundy_ref.fast.construction import FastConstruction
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.fast.greedy import FAST_ORDERS
from grundy_ref.fast.karger import fast_loops
from grundy_ref.fast.tabucol import FastTabuSearch
from grundy_ref.grundy.brkga import brkga, brkga_ls
from grundy_ref.grundy.greedy import greedy
from grundy_ref.grundy.ip_methods import (
    CONNECTED_REPRESENTATIVES,
    CONNECTED_STANDARD,
    REPRESENTATIVES,
    STANDARD,
    ip_representatives,
    ip_standard,
)
from grundy_ref.search.portfolio import auto, exact, heuristic
from grundy_ref.solving.method import FastPath, Method
from grundy_ref.solving.variants.references import Reference, referenced

CARVALHO = "Carvalho et al. (2024)"
SILVA = "Silva et al. (2024)"
MELO = "Melo et al. (2021)"
LEWIS = "Lewis (2015)"
AGUILAR = "Aguilar-Canepa et al. (2021)"
OURS = "not from the papers"

FAST_ORDER_RULES = FastPath(
    "connected_orders", lambda G: FAST_ORDERS, ("fast.greedy", "grundy.greedy")
)
FAST_DECODER = FastPath("decoder", lambda G: FastDecoder, ("fast.decoder", "grundy.population"))
FAST_CONSTRUCTION = FastPath(
    "construct", FastConstruction, ("fast.construction", "b_coloring.multistart")
)
FAST_TABU = FastPath("tabu", FastTabuSearch, ("fast.tabucol", "chromatic.tabucol"))
FAST_CUTS = FastPath("loops", fast_loops, ("fast.karger", "chromatic.sdp_operators"))

# For each problem: name, function, citation, summary, fast path.
Row: TypeAlias = tuple[str, Callable[..., object], str, str, FastPath | None]
TABLE: dict[str, list[Row]] = {
    GRUNDY: [
        ("greedy", greedy, CARVALHO, "the best of three greedy orders", FAST_ORDER_RULES),
        ("brkga", brkga, SILVA, "biased random-key genetic algorithm", FAST_DECODER),
        ("brkga-ls", brkga_ls, CARVALHO, "BRKGA with reset and local search", FAST_DECODER),
        ("ip-standard", ip_standard, SILVA, "standard integer program", None),
        ("ip-representatives", ip_representatives, SILVA, "program by representatives", None),
    ],
    CONNECTED_GRUNDY: [
        ("greedy", greedy, CARVALHO, "the best of three greedy orders", FAST_ORDER_RULES),
        ("brkga", brkga, CARVALHO, "biased random-key genetic algorithm", FAST_DECODER),
        ("brkga-ls", brkga_ls, CARVALHO, "BRKGA with reset and local search", FAST_DECODER),
        ("ip-standard", ip_standard, CARVALHO, "standard integer program", None),
        ("ip-representatives", ip_representatives, CARVALHO, "program by representatives", None),
    ],
    B_COLORING: [
        ("msbcol", msbcol, MELO, "multi-start heuristic", FAST_CONSTRUCTION),
        ("msbcol-plus", msbcol_plus, MELO, "matheuristic", FAST_CONSTRUCTION),
        ("msbcol-star", msbcol_star, MELO, "warm-started ip", FAST_CONSTRUCTION),
        ("ip", ip, MELO, "integer program", None),
    ],
    CHROMATIC: [
        ("dsatur", dsatur_with_clique, LEWIS, "first-fit by saturation", None),
        ("tabucol", tabucol, LEWIS, "tabu search", FAST_TABU),
        ("hea", hea, LEWIS, "hybrid evolutionary algorithm", FAST_TABU),
        ("sdp-gc", sdp_gc, AGUILAR, "genetic algorithm on random cuts", FAST_CUTS),
    ],
}
FOR_EVERY_PROBLEM: list[Row] = [
    ("auto", auto, OURS, "bounds, heuristic and exact search together", None),
    ("exact", exact, OURS, "combinatorial exact search", None),
    ("heuristic", heuristic, OURS, "local search for large graphs", None),
    ("recurrence", recurrence, OURS, "plain exponential algorithms, up to 14 or 18 vertices", None),
    ("brute-force", enumerate_all, OURS, "every order or partition, up to 10 vertices", None),
]
FORMULATIONS = {
    (GRUNDY, "ip-standard"): STANDARD,
    (GRUNDY, "ip-representatives"): REPRESENTATIVES,
    (CONNECTED_GRUNDY, "ip-standard"): CONNECTED_STANDARD,
    (CONNECTED_GRUNDY, "ip-representatives"): CONNECTED_REPRESENTATIVES,
    (B_COLORING, "msbcol-plus"): B_FORMULATION,
    (B_COLORING, "msbcol-star"): B_FORMULATION,
    (B_COLORING, "ip"): B_FORMULATION,
}


def _all_methods() -> Iterator[Method]:
    for problem in PROBLEMS:
        for name, function, citation, summary, fast in FOR_EVERY_PROBLEM:
            yield Method(problem, name, function, citation, summary, {"problem": problem}, fast)
    for problem, rows in TABLE.items():
        fixed = {"connected": problem == CONNECTED_GRUNDY} if problem in ORDER_PROBLEMS else {}
        for name, function, citation, summary, fast in rows:
            formulation = FORMULATIONS.get((problem, name))
            yield Method(problem, name, function, citation, summary, fixed, fast, formulation)


METHODS = tuple(_all_methods())


def find_method(problem: str, name: "str | Callable[..., object] | Reference | Method") -> Method:
    """The method for `problem` that `name` stands for, or an InputError that lists ours.

    It is a name from the table, a user's function, or text such as mine.py:function.

    >>> find_method("b-coloring", "msbcol").citation
    'Melo et al. (2021)'
    """
    check_problem(problem)
    if isinstance(name, Method):
        return name
    offered = [method for method in METHODS if method.problem == problem]
    if callable(function := referenced(name)) or isinstance(function, Reference):
        shown = name_of(name)
        if any(method.name == shown for method in METHODS):  # its records must not pass for ours
            shown = f"{function.__module__}:{shown}"
        return Method(
            problem, shown, function, OURS, "a variant", is_variant=True, siblings=offered
        )
    for method in offered:
        if method.name == name:
            return replace(method, siblings=offered)
    names = ", ".join(method.name for method in offered)
    elsewhere = " and ".join(method.problem for method in METHODS if method.name == name)
    hint = f" (it belongs to the problem {elsewhere})" if elsewhere else ""
    raise InputError(
        f"{problem} has no method {name!r}{hint}; choose from {names}, or give FILE.py:FUNCTION"
    )
