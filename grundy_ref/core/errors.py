"""The exceptions and the warning that a caller can meet.

Every module may import this one, so it imports none: each `result` below is a `Result`.
"""

from typing import Any


class GrundyRefError(Exception):
    """Base of the package's errors.

    >>> issubclass(InputError, GrundyRefError)
    True
    """


class InputError(GrundyRefError, ValueError):
    """A graph, file or argument cannot be used; the message names the cause.

    >>> from grundy_ref import solve
    >>> solve(nx.DiGraph([(1, 2)]))
    Traceback (most recent call last):
    grundy_ref.core.errors.InputError: ...
    """


class TooLargeError(InputError):
    """The input is beyond a stated limit.

    >>> from grundy_ref import solve
    >>> solve(nx.path_graph(11), method="brute-force")
    Traceback (most recent call last):
    grundy_ref.core.errors.TooLargeError: ...
    """


class SolverMissingError(InputError):
    """An integer program was asked for, but python-mip or its solver does not load."""


class InvalidColoringError(GrundyRefError, ValueError):
    """A coloring breaks a rule of its problem at `vertex`, as `message` says.

    >>> from grundy_ref import verify
    >>> try:
    ...     verify(nx.path_graph("ab"), "grundy", {"a": 1, "b": 1})
    ... except InvalidColoringError as error:
    ...     error.vertex
    'a'
    """

    def __init__(self, message: str, vertex: object = None) -> None:
        super().__init__(message)
        self.vertex = vertex


class VariantError(GrundyRefError):
    """A user's function or program failed, as `message` says.

    `traceback` has the text from their file on, and `result` what it had offered by then, if any.

    >>> from grundy_ref import solve
    >>> solve(nx.path_graph(2), method=lambda G: 1 / 0)
    Traceback (most recent call last):
    grundy_ref.core.errors.VariantError: ... ZeroDivisionError: division by zero
    """

    result: Any = None
    files: Any = None  # as those of a Result

    def __init__(self, message: str, traceback: str = "") -> None:
        super().__init__(message)
        self.traceback = traceback


class WrongAnswerError(VariantError, InvalidColoringError):
    """A user's function or program gave something that is no solution.

    `message` names the rule that it breaks and `vertex` the place; `traceback` is empty.

    >>> from grundy_ref import solve
    >>> solve(nx.path_graph(2), method=lambda G: {0: 1, 1: 1})
    Traceback (most recent call last):
    grundy_ref.core.errors.WrongAnswerError: ...
    """


class NotProvedError(GrundyRefError):
    """The budget ran out before the optimum was proved; `result` holds what is known.

    >>> from grundy_ref import grundy_number
    >>> try:
    ...     grundy_number(nx.gnp_random_graph(40, 0.5, seed=0), iterations=1)
    ... except NotProvedError as error:
    ...     error.result.optimal
    False
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        result = self.result
        return (
            f"the {result.problem} optimum lies between {result.lower_bound} and "
            f"{result.upper_bound}; a larger time_limit may close the gap"
        )


class ModelNotWrittenError(InputError):
    """`write_model` could not be done; `result` holds what the run found."""

    def __init__(self, message: str, result: Any = None) -> None:
        super().__init__(message)
        self.result = result


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended `solve`; `result` holds the best verified solution so far.

    >>> from grundy_ref import solve
    >>> def press_ctrl_c(run):
    ...     if run.best:
    ...         raise KeyboardInterrupt
    >>> try:
    ...     solve(nx.path_graph(2), progress=press_ctrl_c)
    ... except Interrupted as early:
    ...     early.result.value
    2
    """

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"the best coloring so far has {self.result.value} colors (see .result)"


class InputWarning(UserWarning):
    """A file was read, but something in it was skipped or does not add up.

    >>> import warnings, grundy_ref
    >>> _ = (folder / "loop.col").write_text("p edge 2 2\\ne 1 2\\ne 2 2\\n")
    >>> with warnings.catch_warnings(action="error", category=InputWarning):
    ...     grundy_ref.read_graph(folder / "loop.col")
    Traceback (most recent call last):
    grundy_ref.core.errors.InputWarning: ...loop...
    """


def require(condition: object, message: str) -> None:
    """Raise an InputError with `message` unless `condition` holds."""
    if not condition:
        raise InputError(message)
