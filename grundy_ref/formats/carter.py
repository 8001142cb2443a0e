"""Exam timetabling data of Carter, Laporte and Lee (1996). The vertices are exam numbers."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations
from pathlib import Path

from grundy_ref.core.graph import Graph
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt, open_source


def read_carter(source: Source, lines: Iterable[Line]) -> Iterator[Graph]:
    """Each line of a .stu file is a clique; the .crs file beside it adds exams nobody takes."""
    builder = GraphBuilder(source)
    for number, line in lines:
        exams = _exams(source, number, line)
        builder.check_size(number, len(exams), len(exams) * (len(exams) - 1) // 2)
        for exam in exams:
            builder.add_vertex(number, exam)
        for u, v in combinations(exams, 2):
            builder.add_edge(number, u, v)
    if courses := _course_file(source.name):
        with open_source(courses) as listing:
            for number, line in listing.lines():
                builder.add_vertex(None, _exams(listing, number, line)[0])
    yield builder.graph(sort_labels=True)


def _exams(source: Source, number: int, line: str) -> list[str]:
    if not re.fullmatch(r"[0-9]{1,18}(\s+[0-9]{1,18})*", line):
        raise source.error(number, f"expected exam numbers, not {excerpt(line)}")
    return list(dict.fromkeys(str(int(field)) for field in line.split()))


def _course_file(name: str) -> Path | None:
    stem, found = re.subn(r"\.stu(\.gz|\.bz2|\.xz|\.zip)?$", "", name, flags=re.IGNORECASE)
    paths = [Path(stem + suffix) for suffix in (".crs", ".CRS", ".crs.gz")]
    return next((path for path in paths if found and path.is_file()), None)
