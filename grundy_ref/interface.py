"""The names that `import grundy_ref` offers."""

from grundy_ref.core.errors import (
    GrundyRefError,
    InputError,
    InputWarning,
    Interrupted,
    InvalidColoringError,
    NotProvedError,
    TooLargeError,
    VariantError,
    WrongAnswerError,
)
from grundy_ref.core.graph import fingerprint
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.core.result import Result
from grundy_ref.core.run import Run
from grundy_ref.core.trace import Event, tracing
from grundy_ref.core.version import VERSION as __version__
from grundy_ref.formats.reading import read_graph, read_graphs
from grundy_ref.formats.writing import write_graph
from grundy_ref.generators import generate
from grundy_ref.pictures import draw
from grundy_ref.pictures.page import Explanation, explain
from grundy_ref.solving import (
    b_chromatic_number,
    bounds,
    chromatic_number,
    connected_grundy_number,
    first_fit,
    grundy_number,
    solve,
    spectrum,
    verify,
    verify_optimal,
    witness,
)
from grundy_ref.solving.spectra import Spectrum
from grundy_ref.solving.verifying import NotDecidedError, NotOptimalError, optimality_cnf

__all__ = [
    "PROBLEMS",
    "Event",
    "Explanation",
    "GrundyRefError",
    "InputError",
    "InputWarning",
    "Interrupted",
    "InvalidColoringError",
    "NotDecidedError",
    "NotOptimalError",
    "NotProvedError",
    "Result",
    "Run",
    "Spectrum",
    "TooLargeError",
    "VariantError",
    "WrongAnswerError",
    "__version__",
    "b_chromatic_number",
    "bounds",
    "chromatic_number",
    "connected_grundy_number",
    "draw",
    "explain",
    "fingerprint",
    "first_fit",
    "generate",
    "grundy_number",
    "optimality_cnf",
    "read_graph",
    "read_graphs",
    "solve",
    "spectrum",
    "tracing",
    "verify",
    "verify_optimal",
    "witness",
    "write_graph",
]
