"""The exceptions and the warning that a caller can meet.

Every module may import this one, so it imports none: each `result` below is a `Result`.
"""

from typing import Any


class GrundyRefError(Exception):
    """Base of the package's errors."""


class InputError(GrundyRefError, ValueError):
    """A graph, file or argument cannot be used; the message names the cause."""


class TooLargeError(InputError):
    """The input is beyond a stated limit."""


class SolverMissingError(InputError):
    """An integer program was asked for, but python-mip or its solver does not load."""


class InvalidColoringError(GrundyRefError, ValueError):
    """A coloring breaks a rule of its problem at `vertex`, as `message` says."""

    def __init__(self, message: str, vertex: object = None) -> None:
        super().__init__(message)
        self.vertex = vertex


class VariantError(GrundyRefError):
    """A user's function or program failed, as `message` says.

    `traceback` has the text from their file on, and `result` what it had offered by then, if any.
    """

    result: Any = None
    files: Any = None  # as those of a Result

    def __init__(self, message: str, traceback: str = "") -> None:
        super().__init__(message)
        self.traceback = traceback


class WrongAnswerError(VariantError, InvalidColoringError):
    """A user's function or program gave something that is no solution.

    `message` names the rule that it breaks and `vertex` the place; `traceback` is empty.
    """


class NotProvedError(GrundyRefError):
    """The budget ran out before the optimum was proved; `result` holds what is known."""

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
    """Ctrl-C ended `solve`; `result` holds the best verified solution so far."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"the best coloring so far has {self.result.value} colors (see .result)"


class InputWarning(UserWarning):
    """A file was read, but something in it was skipped or does not add up."""


def require(condition: object, message: str) -> None:
    """Raise an InputError with `message` unless `condition` holds."""
    if not condition:
        raise InputError(message)
