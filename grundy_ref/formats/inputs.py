"""What a GRAPH argument stands for: a file, standard input, a built-in name or a folder."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from grundy_ref.core.errors import InputError, InputWarning, require
from grundy_ref.core.graph import Graph
from grundy_ref.core.origin import origin_of
from grundy_ref.core.system.files import PathLike
from grundy_ref.formats.reading import graphs_or_errors
from grundy_ref.generators import named_graph

NOT_A_GRAPH = re.compile(
    r"(?i)\..*|(readme|licen[cs]e)(\.txt)?|.*\.(crs|md|rst|jsonl|sol|py|svg|png|pdf|lp|mps)(\.\w?z\w?)?"
)


class Input(NamedTuple):
    """A graph, its name, and the format that it was read as; a built-in graph has none."""

    name: str
    G: Graph
    format: str | None


def inputs_of(
    argument: PathLike, format: str | None = None, encoding: str | None = None
) -> Iterator[Input | InputError]:
    """The graphs of an argument, with an error in the place of each that cannot be read."""
    text = os.fspath(argument)
    try:
        if text != "-" and not os.path.isfile(text) and (G := named_graph(text)) is not None:
            yield Input(text, G, None)
            return
        check_exists(text)
        name, count = Path(text).name, 0
        for count, G in enumerate(graphs_or_errors(text, format, encoding), 1):
            if isinstance(G, InputError):
                yield G
            else:
                yield Input(
                    f"{name}#{count}" if "graph6" in G.graph else name, G, origin_of(G).read_as
                )
        require(count, f"{text}: the file holds no graph")
    except InputError as error:
        yield error


def graphs_of(
    argument: PathLike, format: str | None = None, encoding: str | None = None
) -> Iterator[tuple[str, Graph]]:
    """The graphs with their names; those of a graph6 file are numbered, as in all.g6#2.

    `argument` is a file or a built-in name; `format` and `encoding` are as for `read_graph`.

    >>> [(name, len(G)) for name, G in graphs_of("petersen")]
    [('petersen', 10)]
    """
    for one in inputs_of(argument, format, encoding):
        if isinstance(one, InputError):
            raise one
        yield one.name, one.G


def check_exists(argument: str) -> None:
    """Raise an InputError unless the argument is a path, "-" or a built-in name."""
    if argument != "-" and not os.path.exists(argument) and named_graph(argument) is None:
        raise InputError(
            f"cannot read {argument}: no such file, and no built-in name "
            "such as petersen, myciel4 or queen5_5"
        )


def without_folders(arguments: Iterable[PathLike]) -> list[str]:
    """The arguments, each folder replaced by the graph files in and below it.

    A warning names what is passed over.

    >>> _ = (folder / "a.col").write_text("")
    >>> [Path(path).name for path in without_folders([folder, "petersen"])]
    ['a.col', 'petersen']
    """
    found = []
    for argument in [os.fspath(path) for path in arguments]:
        check_exists(argument)
        files = _graph_files(Path(argument)) if os.path.isdir(argument) else [argument]
        require(files, f"there is no graph in the folder {argument}")
        found += files
    return found


def _graph_files(folder: Path) -> list[str]:
    files, passed_over = [], []
    for path in sorted(folder.iterdir()):
        if path.is_dir() and not path.name.startswith(".") and not path.is_symlink():
            files += _graph_files(path)
        elif path.is_file() and not NOT_A_GRAPH.fullmatch(path.name) and not _is_other_json(path):
            files.append(str(path))
        else:
            passed_over.append(path.name)
    if passed_over:
        message = f"{folder}: passed over {', '.join(passed_over)}; name a file to have it read"
        warnings.warn(message, InputWarning, stacklevel=3)
    return files


def _is_other_json(path: Path) -> bool:
    """JSON may be a graph, but also a solution or some settings."""
    if ".json" not in path.name.lower():
        return False
    with warnings.catch_warnings(action="ignore", category=InputWarning):
        return isinstance(next(inputs_of(path)), InputError)


def instance_name(name: str) -> str:
    """The name under which the papers list a graph.

    >>> instance_name("DSJC125.5.col.gz"), instance_name("rand_20_0.4"), instance_name("a.g6#2")
    ('DSJC125.5', 'rand_20_0.4', 'a.g6#2')
    """
    return re.sub(r"(?<=.)(\.[A-Za-z]\w*)+$", "", name)
