"""Rows as text, Markdown, CSV or LaTeX."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain, groupby
from typing import Any, Self

from grundy_ref.core.errors import require
from grundy_ref.core.system.latex import latex_text
from grundy_ref.core.system.text import harmless
from grundy_ref.experiments.reports.tabulars import Column, one_tabular, tabulars_for_a_page

TABLE_FORMATS = ("text", "markdown", "csv", "latex")
SMALLEST_P = 0.001


class Best(float):
    """A figure that no other method beats on its instance; LaTeX sets it in bold."""


class Probability(float):
    """A figure that is printed to three decimals, and in full in CSV."""


class Closing(dict[str, Any]):
    """A row of means or totals below the others."""


class Heading(str):
    """The name of a column that holds one figure of one method."""

    method: str
    figure: str

    def __new__(cls, method: str, figure: str) -> Self:
        heading = super().__new__(cls, f"{method} {figure}")
        heading.method, heading.figure = method, figure
        return heading

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.method, self.figure


def table_text(rows: Sequence[Mapping[str, object]], format: str = "text") -> str:
    """The table, with a column for each key that some of the rows has.

    `format` is "text", "markdown", "csv" or "latex", which is a tabular for the package booktabs.

    >>> print(table_text([{"instance": "a|b", "best": 3.0}], "markdown"), end="")
    | instance | best |
    |:---------|-----:|
    | a\\|b     |    3 |
    """
    require(format in TABLE_FORMATS, f"unknown table format {format!r}")
    names = _column_names(rows)
    if format == "csv":
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow([_cell(name, format) for name in names])
        writer.writerows([_cell(row.get(name), format) for name in names] for row in rows)
        return text.getvalue()
    columns = [_column(name, rows, format) for name in names]
    if format == "markdown":
        return _markdown(columns)
    if format == "text":
        return _text(columns)
    closing_rows = sum(isinstance(row, Closing) for row in rows)
    is_wide = closing_rows or "percent" in names or any(one.method for one in columns)
    return tabulars_for_a_page(columns, closing_rows) if is_wide else one_tabular(columns)


def _column_names(rows: Sequence[Mapping[str, object]]) -> list[str]:
    return list(dict.fromkeys(chain.from_iterable(rows)))


def _column(name: str, rows: Sequence[Mapping[str, object]], format: str) -> Column:
    method, figure = (name.method, name.figure) if isinstance(name, Heading) else ("", name)
    values = [row.get(name) for row in rows]
    return Column(
        method=_cell(method, format),
        title=_cell(figure.replace("_", " "), format),
        cells=[_cell(value, format) for value in values],
        is_text=any(issubclass(kind, str) for kind in set(map(type, values))),
    )


def _text(columns: list[Column]) -> str:
    """A method's name stands above its columns, in a line of its own."""
    padded, methods = [], []
    for method, group in groupby(columns, key=lambda column: column.method):
        own = [column.padded() for column in group]
        width = sum(len(cells[0]) + 2 for cells in own) - 2
        own[0] = [" " * (len(method) - width) + cell for cell in own[0]]
        methods.append(f" {method} ".center(width, "-") if 0 < len(method) < width - 3 else method)
        methods[-1] = methods[-1].rjust(width)
        padded += own
    lines = [methods] if any(column.method for column in columns) else []
    return "".join("  ".join(line).rstrip() + "\n" for line in [*lines, *zip(*padded, strict=True)])


def _markdown(columns: list[Column]) -> str:
    padded = [one._replace(title=f"{one.method} {one.title}".strip()).padded() for one in columns]
    head, *body = (f"| {' | '.join(line)} |\n" for line in zip(*padded, strict=True))
    rules = [
        ":" + "-" * (len(cells[0]) + 1) if column.is_text else "-" * (len(cells[0]) + 1) + ":"
        for column, cells in zip(columns, padded, strict=True)
    ]
    return "".join([head, f"|{'|'.join(rules)}|\n", *body])


def _probability(p: float, format: str) -> str:
    if format == "csv":
        return repr(float(p))
    if p >= SMALLEST_P:
        return f"{p:.3f}"
    return f"$<$ {SMALLEST_P}" if format == "latex" else f"< {SMALLEST_P}"


@lru_cache(maxsize=10_000, typed=True)
def _number(value: float, format: str) -> str:
    if isinstance(value, Probability):
        return _probability(value, format)
    digits = 4 if format == "csv" or abs(value) < 0.005 else 2  # so that a short time is not 0
    text = f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0").rstrip(".")
    if format != "latex":
        return text
    return rf"\textbf{{{text}}}" if isinstance(value, Best) else text.replace("-", "$-$")


def _cell(value: object, format: str) -> str:
    if isinstance(value, float):
        return _number(value, format)
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = value if value.isprintable() else harmless(value)
    if format == "csv":  # a spreadsheet would run these as formulas
        return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text
    if format == "markdown":
        text = re.sub(r"[\\|`*\[\]~$]|\b_|_\b", r"\\\g<0>", text)
        return text.replace("&", "&amp;").replace("<", "&lt;")
    return latex_text(value) if format == "latex" else text
