"""JSON, and lists and dicts as Python, numpy and other languages print them."""

import ast
import json
import re
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from grundy_ref.formats.source import Line, Source, excerpt
from grundy_ref.formats.table import Row, Table

DictMaker: TypeAlias = Callable[[list[tuple[Any, Any]]], Any]

OPENING = re.compile(r"([A-Za-z_][\w.]*\((?=[\[{<]))?[\[({]")  # also array([ and EdgeView([
ANNOUNCED = re.compile(r"""[\[{]\s*(["'\[({]|$)|\{\s*\}""")  # no label begins like this
NOISE = re.compile(
    r"\bnp\.\w+\(([^()]*)\)|,\s*dtype=\w+|<class '\w+'>,|\b[A-Za-z_][\w.]*(?=\([\[{<])"
)
STRING = r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""
CLOSING = {"[": "]", "(": ")", "{": "}"}


def literals(source: Source, lines: list[Line], make_dict: DictMaker) -> list[tuple[int, Any]]:
    """The lists and dicts that make up the text, with their lines; none if it is other text."""
    if not lines or not OPENING.match(lines[0][1].lstrip()):
        return []
    starts = dict(lines)
    text = "\n".join(starts.get(number, "") for number in range(1, lines[-1][0] + 1))
    try:
        return list(_json_values(text, make_dict))
    except RecursionError:
        raise source.error(None, "invalid JSON: it is nested too deeply") from None
    except json.JSONDecodeError as error:
        values = _printed_values(text, make_dict)
        if not values and ANNOUNCED.match(lines[0][1].lstrip()):
            raise source.error(error.lineno, f"invalid JSON: {error.msg}") from None
        return values


def _json_values(text: str, make_dict: DictMaker) -> Iterator[tuple[int, Any]]:
    decoder, position, line = json.JSONDecoder(object_pairs_hook=make_dict), 0, 1
    while start := re.compile(r"\S").search(text, position):
        line += text.count("\n", position, start.start())
        if start[0] not in "[{":
            raise json.JSONDecodeError("Extra data", text, start.start())
        value, position = decoder.raw_decode(text, start.start())
        yield line, value
        line += text.count("\n", start.start(), position)


def _printed_values(text: str, make_dict: DictMaker) -> list[tuple[int, Any]]:
    """Where commas separate, a bare word may have spaces in it."""
    text = NOISE.sub(lambda match: match[1] or "", text)
    word = r"[^\s\[\](){},:=;]+" + r"(?: +[^\s\[\](){},:=;]+)*" * ("," in text)
    top: list[tuple[int, Any]] = []
    stack: list[tuple[str, list[Any]]] = []
    line = 1
    for token in re.findall(rf"{STRING}|{word}|[\[\](){{}}:=\n]", text):
        if token == "\n":
            line += 1
        elif token in CLOSING and len(stack) < 20:
            stack.append((token, []))
        elif not stack or token in CLOSING or token == "...":  # numpy's mark for what it left out
            return []
        elif token in CLOSING.values():
            opening, items = stack.pop()
            value: Any = items
            if any(item is Ellipsis for item in items):
                keys, marks, values = items[::3], items[1::3], items[2::3]
                if len(items) % 3 or any(mark is not Ellipsis for mark in marks):
                    return []
                names = [str(tuple(key)) if isinstance(key, list) else key for key in keys]
                value = make_dict(list(zip(names, values, strict=True)))
            elif opening == "(" and len(items) == 1 and isinstance(items[0], list | dict):
                value = items[0]
            if token != CLOSING[opening]:
                return []
            (stack[-1][1] if stack else top).append(value if stack else (line, value))
        else:
            stack[-1][1].append(Ellipsis if token in (":", "=") else _scalar(token))
    return [] if stack else top


def _scalar(token: str) -> Any:
    if token[0] in "\"'" or re.fullmatch(
        r"-?(0|[1-9]\d{0,17})(\.\d*(e[-+]\d+)?)?|True|False", token
    ):
        try:
            return ast.literal_eval(token)
        except (SyntaxError, ValueError):
            return token
    return token


def as_text(value: Any) -> str:
    """A value as the label that it stands for; a list is what JSON makes of a tuple."""
    if isinstance(value, dict):
        return "{}"
    return "" if value is None else str(tuple(value) if isinstance(value, list) else value)


def as_table(source: Source, number: int, data: Any) -> Table:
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
    rows = [Row(number + i, str(row), list(map(as_text, row))) for i, row in enumerate(data) if row]
    table = Table(source, [], separator=",")
    table.rows = rows
    return table
