"""The names of the four problems."""

from grundy_ref.core.errors import require

GRUNDY = "grundy"
CONNECTED_GRUNDY = "connected-grundy"
B_COLORING = "b-coloring"
CHROMATIC = "chromatic"

PROBLEMS = (GRUNDY, CONNECTED_GRUNDY, B_COLORING, CHROMATIC)
ORDER_PROBLEMS = (GRUNDY, CONNECTED_GRUNDY)

NUMBER_NAMES = {
    GRUNDY: "Grundy number",
    CONNECTED_GRUNDY: "connected Grundy number",
    B_COLORING: "b-chromatic number",
    CHROMATIC: "chromatic number",
}


def check_problem(problem: str) -> None:
    """Raise an InputError unless `problem` is one of the four."""
    require(problem in PROBLEMS, f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
