"""Matrix Market: an entry other than zero is an edge. The vertices are 1 to n."""

from collections.abc import Iterable, Iterator

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt


def read_matrix_market(source: Source, lines: Iterable[Line]) -> Iterator[Graph]:
    """The graph of a square matrix in coordinate or array form."""
    lines = iter(lines)
    number, banner = next(lines)
    words = banner.lower().split()
    if len(words) != 5 or words[0].lstrip("%") != "matrixmarket" or words[1] != "matrix":
        raise source.error(number, "expected '%%MatrixMarket matrix FORM FIELD SYMMETRY'")
    dense, symmetry = words[2] == "array", words[4]
    rows = (_numbers(source, *line) for line in lines if line[1][0] not in "%#")
    number, size = next(rows, (number, []))
    if len(size) != (2 if dense else 3) or not all(x.is_integer() and x >= 0 for x in size):
        raise source.error(number, "expected the numbers of rows, columns and entries")
    n, declared = int(size[0]), int(size[-1])
    if size[0] != size[1]:
        raise source.error(number, f"a {n} by {int(size[1])} matrix is not square")
    GraphBuilder(source).check_size(number, n, 0 if dense else declared // 2)
    builder = GraphBuilder(source, range(1, n + 1))
    below = {"general": -n, "skew-symmetric": 1}.get(symmetry, 0)  # where a column begins
    cells = ((i, j) for j in range(1, n + 1) for i in range(max(1, j + below), n + 1))
    if dense:
        declared = sum(n + 1 - max(1, j + below) for j in range(1, n + 1))
    listed = 0
    for number, fields in rows:
        i, j, *values = (
            [*next(cells, (0, 0)), *fields] if dense else [*fields, 0][: max(2, len(fields))]
        )
        if not all(1 <= x <= n and x == int(x) for x in (i, j)):
            raise source.error(number, f"the entry is not in the {n} by {n} matrix")
        if not values or any(values):
            builder.add_edge(number, int(i), int(j))
        listed += 1
    if listed != declared:
        source.warn(None, f"the header gives {declared} entries, but {listed} were read")
    yield builder.graph()


def _numbers(source: Source, number: int, line: str) -> tuple[int, list[float]]:
    try:
        return number, [float(field.replace(",", ".")) for field in line.split()]
    except ValueError:
        raise source.error(number, f"expected numbers, not {excerpt(line)}") from None
