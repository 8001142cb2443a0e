"""JSON, and lists and dicts as Python prints them."""

import ast
import json
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from grundy_ref.core.errors import GrundyRefError
from grundy_ref.formats.source import Line, Source, excerpt, joined
from grundy_ref.formats.tables.table import Row

DictMaker: TypeAlias = Callable[[list[tuple[Any, Any]]], Any]

OPENING = re.compile(r"\s*([A-Za-z_][\w.]*\((?=[\[{]))?[\[({]")  # also array([ and EdgeView([
SURELY_JSON = re.compile(r"""\s*(\{\s*["'}]|\[\s*["'{]|[\[{]\s*$)""", re.M)  # no row begins so
# `Solution: {`, `edges = [`, `The coloring is {`, or the caption on a line of its own.
CAPTION = re.compile(r"\s*([^\W\d][\w .'’-]*?(?: ?\([\w ]*\))?)(?:\s*(?:[:=]|->)\s*|\s+)(?=[\[{])")


def literals(source: Source, lines: Iterable[Line], make_dict: DictMaker) -> list[tuple[int, Any]]:
    """The lists and dicts that make up the `lines`, with their numbers; none if it is other text.

    `make_dict` gets the pairs of each dict, and `source` words the errors.
    """
    text = joined(lines)
    if not OPENING.match(text):
        return []
    try:
        return list(_json_values(text, make_dict))
    except json.JSONDecodeError as error:
        values = _python_values(text, make_dict)
        if not values and SURELY_JSON.match(text):
            raise source.error(error.lineno, f"invalid JSON: {error.msg}", error.colno) from None
        return values
    except (RecursionError, ValueError) as error:  # Python converts only some thousand digits
        too_much = source.error(None, "invalid JSON: it is nested too deeply, or a number too long")
        raise (error if isinstance(error, GrundyRefError) else too_much) from None


def behind_caption(lines: list[Line]) -> tuple[str, list[Line]]:
    """The caption before a list or dict, if any, and the `lines` without it.

    >>> behind_caption([(1, "Solution: {1: 1,"), (2, "2: 2}")])
    ('Solution', [(1, '{1: 1,'), (2, '2: 2}')])
    """
    caption = CAPTION.match("\n".join(text for _, text in lines[:2]))
    if not caption:
        return "", lines
    number, first = lines[0]
    return caption[1], [(number, first[caption.end() :]), *lines[1:]]


def _json_values(text: str, make_dict: DictMaker) -> Iterator[tuple[int, Any]]:
    decoder, position, line = json.JSONDecoder(object_pairs_hook=make_dict), 0, 1
    while start := re.compile(r"\S").search(text, position):
        line += text.count("\n", position, start.start())
        if start[0] not in "[{":
            raise json.JSONDecodeError("Extra data", text, start.start())
        value, position = decoder.raw_decode(text, start.start())
        yield line, value
        line += text.count("\n", start.start(), position)


def _python_values(text: str, make_dict: DictMaker) -> list[tuple[int, Any]]:
    """Python's parser reads the text, and nothing is run."""

    def value(node: ast.AST) -> Any:
        match node:
            case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
                return [value(item) for item in items]
            case ast.Dict():
                keys = (value(key) if key else None for key in node.keys)
                labels = [as_text(key) if is_nested([key]) else key for key in keys]
                return make_dict(list(zip(labels, map(value, node.values), strict=True)))
            case ast.Expr(value=inner) | ast.Call(args=[inner]):  # such as np.int64(1)
                return value(inner)
            case ast.Name():
                return node.id
            case ast.Constant(value=constant) if constant is ...:  # numpy's mark for a gap
                raise ValueError
        return ast.literal_eval(node)

    try:
        with warnings.catch_warnings(action="ignore"):  # of Python's own grammar
            values = [(statement.lineno, value(statement)) for statement in ast.parse(text).body]
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        if isinstance(error, GrundyRefError):
            raise
        return []
    return values if all(is_nested([x]) for _, x in values) else []


def is_nested(values: Iterable[Any]) -> bool:
    """Whether one of the `values` is a collection."""
    return any(isinstance(value, list | tuple | set | frozenset | dict) for value in values)


def as_text(value: Any) -> str:
    """A value as the label that it stands for; a list is what JSON makes of a tuple."""
    if value is None or isinstance(value, dict):
        return ""
    return str(tuple(value) if isinstance(value, list) else value)


def as_rows(source: Source, number: int, data: Any) -> list[Row]:
    """Lists as rows, and records or named columns as rows below a header."""
    if isinstance(data, dict):
        columns = [list(x.values()) if isinstance(x, dict) else x for x in data.values()]
        if not all(isinstance(x, list) and len(x) == len(columns[0]) for x in columns):
            raise source.error(number, f"expected columns of one length in {excerpt(str(data))}")
        data = [list(data), *map(list, zip(*columns, strict=True))]
    elif all(isinstance(record, dict) for record in data):
        header = list(dict.fromkeys(key for record in data for key in record))
        nameless = header == ["0", "1", "2"][: len(header)] and len(data) != len(header)  # pandas
        names = [f"column{int(key) + 1}" for key in header] if nameless else header
        data = [names, *([record.get(key) for key in header] for record in data)]
    if not all(isinstance(row, list) for row in data) or not any(data):
        raise source.error(number, f"expected a list of lists, not {excerpt(str(data))}")
    return [
        Row(i, json.dumps(values, default=str), list(map(as_text, values)))
        for i, values in enumerate(data, number)
        if values
    ]
