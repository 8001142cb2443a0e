"""What the formulations share: a model with safe names, and the limits on its size.

`mip` takes over a second to load, so it is imported inside functions.
"""

import gc
import re
import sys
from collections.abc import Callable, Iterable
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from grundy_ref.core.errors import TooLargeError, require

if TYPE_CHECKING:
    from mip import Model as Model
else:
    Model = Any

Index: TypeAlias = tuple[int, ...]
# The non-zero variables of a solution: {("x", (1, 2)): 1.0} stands for x_1_2 = 1.
Assignment: TypeAlias = dict[tuple[str, Index], float]

SOLVERS = {"highs": "HiGHS", "cbc": "CBC"}
MAX_ROWS = 1_000_000
MAX_TERMS = 20_000_000


class Family(NamedTuple):
    """What a family of rows says, and the file and line that begin it."""

    meaning: str
    source: tuple[str, int]


class Meaning(NamedTuple):
    """What a variable says, with a letter in braces for each part of its index."""

    letters: list[str]
    text: str


class Formulation(NamedTuple):
    """How to build a model, to turn a solution into its variables, and to turn them back.

    A solution is an order for the Grundy problems, and else a coloring.
    """

    build: Callable[..., Model]
    start: Callable[..., Assignment]
    read: Callable[..., Any]

    def changed(self, build: Any = None, start: Any = None, read: Any = None) -> "Formulation":
        """The formulation with a user's functions in place of some of its own."""
        build = _UsersBuild(build) if build else self.build
        return Formulation(build, start or self.start, read or self.read)

    @property
    def is_users(self) -> bool:
        """Whether its model was changed, and so proves nothing."""
        return isinstance(self.build, _UsersBuild)


class _UsersBuild(partial[Model]):
    pass


def check_solver(solver: str) -> None:
    """Refuse an unknown name, which python-mip would silently read as CBC."""
    require(solver in SOLVERS, f"unknown solver {solver!r}; choose from {', '.join(SOLVERS)}")


def check_model_size(rows: int, terms: int, instead: str) -> None:
    """Refuse a model that would not fit, before any of it is built."""
    if rows > MAX_ROWS or terms > MAX_TERMS:
        raise TooLargeError(
            f"the model would have about {rows:,} rows and {terms:,} terms; the limits are "
            f"{MAX_ROWS:,} and {MAX_TERMS:,}. Use the method {instead} or heuristic"
        )


@cache
def load_solver(solver: str) -> None:
    """Load the library of `solver`, and have it free one model.

    cffi looks up the function that frees a model at its first use, under a lock. If that use came
    from the garbage collector during another look-up, the process would wait for itself for ever.
    """
    import mip

    check_solver(solver)
    mip.Model(solver_name=SOLVERS[solver])
    gc.collect()


def new_model(solver: str = "highs") -> Model:
    """An empty, silent, single-threaded maximization model.

    >>> new_model("cbc").sense
    'MAX'
    """
    import mip

    load_solver(solver)
    model = mip.Model(sense=mip.MAXIMIZE, solver_name=SOLVERS[solver])
    model.verbose = 0
    model.threads = 1
    if solver == "cbc":
        model.preprocess = 0  # with a start and a short limit, its preprocessing can abort
    return model


def family(model: Model, name: str, meaning: str = "") -> Callable[..., str]:
    """Begin the family of rows called `name` in `model`. The result names a row by its indices.

    A trace tells the `meaning`.

    >>> row = family(new_model(), "clique", "A clique has each color at most once.")
    >>> row(3, 1)
    'clique_3_1'
    """
    require(re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII), f"{name!r} is no name for rows in a file")
    caller = sys._getframe(1)
    source = caller.f_code.co_filename, caller.f_lineno
    families_of(model)[name] = Family(meaning or f"The rows {name}.", source)
    return lambda *index: variable_name(name, index)


def families_of(model: Model) -> dict[str, Family]:
    """The families of rows that have been begun, by name."""
    families: dict[str, Family] = vars(model).setdefault("families", {})
    return families


def meanings_of(model: Model) -> dict[str, Meaning]:
    """What the variables stand for, by their symbol."""
    meanings: dict[str, Meaning] = vars(model).setdefault("meanings", {})
    return meanings


def variable_name(symbol: str, index: Index) -> str:
    """A name that LP and MPS files keep.

    >>> variable_name("x", (1, 2))
    'x_1_2'
    """
    return "_".join([symbol, *map(str, index)])


def split_name(name: str) -> tuple[str, Index]:
    """The symbol and the index of a variable or a row.

    >>> split_name("one_color_3"), split_name("x_1_2")
    (('one_color', (3,)), ('x', (1, 2)))
    """
    symbol, *index = re.split(r"_(?=\d+(?:_\d+)*$)", name)
    return symbol, tuple(map(int, index))


def define(model: Model, pattern: str, meaning: str) -> str:
    """Say what the variables of a pattern such as x_k_v stand for; this returns their symbol."""
    symbol, *letters = pattern.split("_") if meaning else [pattern]
    if meaning:
        meanings_of(model)[symbol] = Meaning(letters, meaning)
    return symbol


def binaries(model: Model, name: str, indices: Iterable[Any], meaning: str = "") -> dict[Any, Any]:
    """A binary variable in `model` for each of the `indices`: integers, or tuples of them.

    With a `meaning` for traces, the `name` has a letter for each part of the index. The letters u
    and v stand for vertices.

    >>> x = binaries(new_model(), "x_k_v", [(1, 2)], "vertex {v} has color {k}")
    >>> x[1, 2].name
    'x_1_2'
    """
    symbol = define(model, name, meaning)
    return {
        i: model.add_var(variable_name(symbol, i if isinstance(i, tuple) else (i,)), var_type="B")
        for i in indices
    }


def variables_of(model: Model, symbol: str) -> dict[Any, Any]:
    """The model's variables with this symbol, by index, as `binaries` returned them.

    >>> from grundy_ref.grundy.ip_standard import build_standard
    >>> list(variables_of(build_standard(nx.path_graph(2)), "w"))
    [1, 2]
    """
    named = ((*split_name(variable.name), variable) for variable in model.vars)
    return {i[0] if len(i) == 1 else i: variable for name, i, variable in named if name == symbol}


def assignment_of(model: Model) -> Assignment:
    """The non-zero variables of a solved model.

    >>> model = new_model()
    >>> model.objective = model.add_var("x_1", ub=1)
    >>> _ = model.optimize()
    >>> assignment_of(model)
    {('x', (1,)): 1.0}
    """
    # Solvers return values such as 0.99999999.
    return {split_name(x.name): value for x in model.vars if (value := round(x.x, 3))}


def chosen(assignment: Assignment, symbol: str) -> list[Index]:
    """The indices at which the binary variable `symbol` is 1.

    >>> chosen({("x", (1, 2)): 1.0, ("w", (1,)): 1.0}, "x")
    [(1, 2)]
    """
    return [index for (name, index), value in assignment.items() if name == symbol and value > 0.5]
