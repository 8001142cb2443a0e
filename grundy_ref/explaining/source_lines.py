"""The function that told an event, and the statement that the event is about."""

import ast
import linecache
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parents[1]


@cache
def excerpt(file: str, line: int) -> tuple[dict[str, Any], list[int]] | None:
    """The function's numbered lines without its docstring, and the first and last line to mark."""
    lines = linecache.getlines(file)
    around = [
        node
        for node in ast.walk(_tree(file))
        if isinstance(node, ast.stmt) and node.lineno <= line <= (node.end_lineno or 0)
    ]
    functions = [node for node in around if isinstance(node, ast.FunctionDef)]
    if not functions:
        return None
    function = functions[0]
    docstring = _span(function.body[0]) if ast.get_docstring(function) else range(0)
    name = (
        Path(file).relative_to(PACKAGE).as_posix()
        if Path(file).is_relative_to(PACKAGE)
        else Path(file).name
    )
    shown = [
        [i, lines[i - 1][function.col_offset :].rstrip()]
        for i in _span(function)
        if i not in docstring
    ]
    statement = _subject(around, docstring)
    body = getattr(statement, "body", None)
    last = body[0].lineno - 1 if body else _span(statement)[-1]
    return {"name": f"{name}: {function.name}", "lines": shown}, [statement.lineno, last]


@cache
def _tree(file: str) -> ast.Module:
    return ast.parse("".join(linecache.getlines(file)))


def _span(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def _call_name(node: ast.stmt) -> str:
    call = node.value if isinstance(node, ast.Expr) else None
    return ast.unparse(call.func).rpartition(".")[2] if isinstance(call, ast.Call) else ""


def _subject(around: list[ast.stmt], docstring: range) -> ast.stmt:
    """A call that only tells is about the statement before it; one that opens, about the next."""
    *_, parent, statement = around
    name = _call_name(statement)
    if not name.startswith(("trace", "tell", "family")):
        return statement
    blocks = (getattr(parent, part, []) for part in ("body", "orelse", "finalbody"))
    block = next((one for one in blocks if statement in one), [statement])
    work = [one for one in block if one.lineno not in docstring]
    work = [one for one in work if not _call_name(one).startswith(("trace", "tell", "family"))]
    before = [one for one in work if one.lineno < statement.lineno and name != "family"]
    after = [one for one in work if one.lineno > statement.lineno]
    found: ast.stmt = before[-1] if before else after[0] if after else parent
    return found
