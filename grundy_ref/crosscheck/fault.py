"""How a judge says that an implementation has failed."""

from typing import Any


class Fault(Exception):
    """An implementation failed on one graph. The kinds are listed in docs/cross-checking.md.

    `how` tells faults of one kind apart, such as two exceptions.
    """

    def __init__(self, kind: str, message: str, got: Any = None, how: str = "gave no answer"):
        super().__init__(message)
        self.kind, self.got, self.how = kind, got, how
        self.input: Any = None  # what the subject takes beside the graph
        self.allowed = ""  # what the paper allows in place of a wrong step
        self.is_minor = False  # it is reported only if no small graph shows a graver fault

    def __reduce__(self) -> Any:
        return Fault, (self.kind, str(self)), vars(self)
