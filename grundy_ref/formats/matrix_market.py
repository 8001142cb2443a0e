"""Matrix Market: an entry other than zero is an edge. The vertices are 1 to n."""

import re
from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.source import Line, Source, excerpt, is_number, number_in

FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d)")


def read_matrix_market(source: Source) -> GraphBuilder:
    """The graph of a square matrix in coordinate or array form."""
    number, banner = next(lines := source.lines())
    words = banner.lower().split()
    known = len(words) == 5 and words[0].lstrip("%") == "matrixmarket" and words[1] == "matrix"
    source.require(known, number, "expected '%%MatrixMarket matrix FORM FIELD SYMMETRY'")
    dense, symmetry = words[2] == "array", words[4]
    rows = _rows(source, lines)
    number, size = next(rows, (number, []))
    if len(size) != (2 if dense else 3) or not all(x.is_integer() and x >= 0 for x in size):
        raise source.error(number, "expected the numbers of rows, columns and entries")
    n, declared = int(size[0]), int(size[-1])
    source.require(n == size[1], number, f"a {n} by {int(size[1])} matrix is not square")
    builder = numbered_builder(source, number, n)
    builder.check_size(number, n, 0 if dense else declared)
    below = {"general": -n, "skew-symmetric": 1}.get(symmetry, 0)  # where a column begins
    cells = ((i, j) for j in range(1, n + 1) for i in range(max(1, j + below), n + 1))
    declared = sum(n + 1 - max(1, j + below) for j in range(1, n + 1)) if dense else declared
    listed, entries = 0, {}
    for number, fields in rows:
        entry = [*next(cells, (0, 0)), *fields] if dense else fields
        i, j, *values = entry if entry[1:] else [0, 0]
        if not all(1 <= x <= n and x == int(x) for x in (i, j)):
            raise source.error(number, f"the entry is not in the {n} by {n} matrix")
        if not values or any(values):
            builder.add_edge(number, int(i), int(j))
            entries[i, j] = values
        listed += 1
    builder.directed = symmetry == "general" and entries != {x[::-1]: entries[x] for x in entries}
    if listed != declared:
        tell = builder.lacks if listed < declared else builder.warn
        tell(None, f"the header gives {declared} entries, but {listed} were read")
    return builder


def _rows(source: Source, lines: Iterator[Line]) -> Iterator[tuple[int, list[float]]]:
    """The numbers on each line that is no comment."""
    has_data = False
    for number, line in lines:
        if line[0] not in "%#":
            has_data = True
            yield number, _numbers(source, number, line)
        elif has_data and line.lower().startswith("%%matrixmarket"):
            raise source.several_graphs(number)


def _numbers(source: Source, number: int, line: str) -> list[float]:
    for column, field in enumerate(fields := FORTRAN_EXPONENT.sub("e", line).split(), 1):
        if not is_number(field) and field.lower().lstrip("-") not in ("inf", "nan"):
            raise source.error(number, f"expected a number, not {excerpt(field)}", column)
    return list(map(number_in, fields))
