"""Tables of published figures: those that come with the package, and any other."""

import csv
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.core.problems import CHROMATIC
from grundy_ref.core.system.files import PathLike
from grundy_ref.formats.inputs import instance_name
from grundy_ref.formats.source import is_number, read_source

Row: TypeAlias = dict[str, Any]

KEY_COLUMNS = ("instance", "group", "graph")
PAPERS = {
    "carvalho2024": ["connected_grundy_ip", "connected_grundy_brkga", "grundy_brkga"],
    "silva2024": ["grundy_brkga"],  # their BRKGA, graph by graph, as Carvalho et al. print it
    "melo2021": ["b_coloring", "b_coloring_graphs"],
    "aguilar2021": ["sdp_gc"],
    "lewis2015": ["lewis"],
}
PACKAGE = Path(__file__).parents[2]
FOLDERS = PACKAGE / "published", PACKAGE.parent / "instances" / "published"  # installed; in a clone


@dataclass(frozen=True)
class Published:
    """The rows of a table by instance or group; numbers are floats, empty cells left out.

    >>> read_published("aguilar2021").row("myciel3", "chromatic")["best"]
    4.0
    """

    rows: dict[str, list[Row]]

    def find(self, name: str) -> str | None:
        """The table's name for a graph, whatever the case and the extension of either.

        >>> Published({"r125.1.col": []}).find("R125.1")
        'r125.1.col'
        """
        plain = instance_name(name.removesuffix("#1"))  # a graph6 file numbers even a single graph
        return name if name in self.rows else self._names.get(plain.casefold())

    @cached_property
    def _names(self) -> dict[str, str]:
        return {instance_name(name).casefold(): name for name in self.rows}

    @cached_property
    def _methods(self) -> set[tuple[object, object]]:
        return {(x.get("problem"), x.get("method")) for rows in self.rows.values() for x in rows}

    def row(self, name: str, problem: str, method: str | None = None) -> Row:
        """The row of this method or, if the table knows no such method, that with the best value.

        >>> rows = [{"method": "ip", "best": 8}, {"method": "msbcol", "best": 13}]
        >>> Published({"DSJC125.1": rows}).row("DSJC125.1", "b-coloring", "exact")
        {'method': 'msbcol', 'best': 13}
        """
        rows = [
            row
            for row in self.rows.get(self.find(name) or "", [])
            if row.get("problem", problem) == problem
        ]
        own = [row for row in rows if _same_method(row.get("method"), method)]
        own.sort(key=lambda row: -len(row["method"]))  # "hea crossover=gga" before "hea"
        known = (one for its_problem, one in self._methods if its_problem in (problem, None))
        if any(_same_method(one, method) for one in known):
            return own[0] if own else {}
        rated = [row for row in rows if isinstance(row.get("best"), int | float)]
        rated.sort(key=lambda row: row["best"], reverse=problem != CHROMATIC)
        return (rated or rows or [{}])[0]


def _same_method(published: object, label: str | None) -> bool:
    """Whether our label has the published method's name and all its settings."""
    return isinstance(published, str) and set(published.split()) <= set((label or "").split())


def group_name(instance: str) -> str:
    """The name of an `instance` without the number that ends it, if it has the papers' form.

    >>> group_name("rand_20_0.4_03"), group_name("queen5_5"), group_name("myciel3")
    ('rand_20_0.4', 'queen5_5', 'myciel3')
    """
    return re.sub(r"(_\d+_\d*\.\d+)_\d+$", r"\1", instance)


def read_published(path: PathLike) -> Published:
    """Any CSV table with a column "instance", "group" or "graph", or one of ours.

    `path` is the file, or the name of a paper or table that comes with the package.

    >>> read_published("melo2021").row("DSJC125.1", "b-coloring")["best"]
    17.0

    >>> _ = (folder / "table.csv").write_text("instance,best\\nmyciel3,4\\n")
    >>> read_published(folder / "table.csv").rows
    {'myciel3': [{'best': 4.0}]}
    """
    rows: dict[str, list[Row]] = {}
    for file in _files(os.fspath(path)):
        for name, row in _rows(file):
            rows.setdefault(name, []).append(row)
    return Published(rows)


def _files(name: str) -> Sequence[PathLike]:
    if name == "-" or (os.path.exists(name) and not os.path.isdir(name)):
        return [name]
    ours = {file.stem: file for folder in FOLDERS for file in sorted(folder.glob("*.csv"))}
    stems = PAPERS.get(name.lower(), [name.removesuffix(".csv")])
    known = ", ".join([*PAPERS, *ours])
    require(stems[0] in ours, f"cannot read {name}: no such file, and none of the tables {known}")
    return [ours[stem] for stem in stems]


def _rows(path: PathLike) -> Iterator[tuple[str, Row]]:
    header: list[str] = []
    source = read_source(path)
    for number, line in source.lines():
        if not header:  # titles may come first
            separator = max(",;\t", key=line.count)
            names = [name.strip(' "').lower() for name in line.split(separator)]
            key = next((name for name in KEY_COLUMNS if name in names), "")
            header = names if key else []
            continue
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
        if any(cells[len(header) :]):
            raise source.error(number, f"{len(cells)} cells under {len(header)} column names")
        row: Row = {name: cell for name, cell in zip(header, cells, strict=False) if cell}
        if key in row:
            name = row.pop(key)
            bare = {c: x.strip("*†‡ ") for c, x in row.items()}  # 5* marks an optimum
            numbers = {c: float(x.replace(",", ".")) for c, x in bare.items() if is_number(x)}
            yield name, row | numbers
    if not header:
        raise source.error(None, "expected a CSV table with a column named instance")
