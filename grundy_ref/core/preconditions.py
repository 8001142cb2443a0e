"""What the papers take for granted, checked when a user calls one of their functions.

A rule gets the name of an argument and the whole call, and raises an InputError if it is broken.
"""

import inspect
import math
import os
import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import wraps
from numbers import Real
from typing import Any, ParamSpec, TypeAlias, TypeVar, get_args

import networkx as nx

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Vertex, check_graph
from grundy_ref.core.numbers import whole

P = ParamSpec("P")
T = TypeVar("T")
Call: TypeAlias = dict[str, Any]  # the arguments by name
Rule: TypeAlias = Callable[[str, Call], None]

PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


def checked(**own_rules: Rule) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Check each named argument by its rule, and G, k and their like by those in USUAL_RULES.

    The package's own calls are not checked, so an algorithm pays once and not in its inner loops.

    >>> checked(c=coloring)(lambda G, c, k: None)(nx.path_graph(2), {0: 0, 1: 1}, 2)
    Traceback (most recent call last):
    grundy_ref.core.errors.InputError: c gives vertex 0 the color 0, but the colors are 1 to k...
    """

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        signature = inspect.signature(function)
        annotations = {name: one.annotation for name, one in signature.parameters.items()}
        rules: dict[str, Rule] = {name: truth_value for name, x in annotations.items() if x is bool}
        rules |= USUAL_RULES | own_rules

        @wraps(function)
        def with_check(*args: P.args, **kwargs: P.kwargs) -> T:
            if sys._getframe(1).f_code.co_filename.startswith(PACKAGE):
                return function(*args, **kwargs)
            call = signature.bind(*args, **kwargs)
            for name, rule in rules.items():
                if name in call.arguments and not _is_no_limit(
                    name, call.arguments[name], annotations[name]
                ):
                    if isinstance(call.arguments[name], Iterator):  # the rule would use it up
                        call.arguments[name] = list(call.arguments[name])
                    rule(name, call.arguments)
            return function(*call.args, **call.kwargs)

        return with_check

    return decorate


def _is_no_limit(name: str, value: object, annotation: object) -> bool:
    """None passes where the annotation allows it, and so does infinity for a budget."""
    if value is None:
        return type(None) in get_args(annotation)
    return name in ("iterations", "generations") and annotation is float and value == math.inf


def truth_value(name: str, call: Call) -> None:
    """It is true or false, and so no other argument that has slipped into its place."""
    require(call[name] in (True, False), f"{name} must be True or False, not {call[name]!r}")


def graph(name: str, call: Call) -> None:
    """It is undirected and has no loops. Of parallel edges the function gets only one."""
    check_graph(call[name])
    if call[name].is_multigraph():
        call[name] = nx.Graph(call[name])


def nonempty_graph(name: str, call: Call) -> None:
    """Likewise, and it has a vertex."""
    graph(name, call)
    require(len(call[name]), "the graph has no vertices")


def at_least(least: int) -> Rule:
    """It is a whole number from `least` on."""

    def rule(name: str, call: Call) -> None:
        call[name] = whole(call[name], name, least)

    return rule


def share(name: str, call: Call) -> None:
    """It is a number from 0 to 1."""
    x = call[name]
    require(isinstance(x, Real) and 0 <= float(x) <= 1, f"{name} must be from 0 to 1, not {x!r}")


def nonempty(name: str, call: Call) -> None:
    """It has a member."""
    require(len(call[name]), f"{name} is empty")


def vertex(name: str, call: Call) -> None:
    """It is in the graph, if the call has one."""
    _check_known(name, [call[name]], call)


def distinct_vertices(name: str, call: Call) -> None:
    """It lists vertices, none of them twice."""
    listed = list(call[name])
    _check_known(name, listed, call)
    for v, count in Counter(listed).items():
        require(count == 1, f"{name} has vertex {v!r} {count} times")


def all_vertices(name: str, call: Call) -> None:
    """It lists each vertex once."""
    distinct_vertices(name, call)
    check_covers(name, set(call[name]), _vertices(call))


def partial_coloring(name: str, call: Call) -> None:
    """It gives some vertices a color, which is from 1 to k if the call has a k."""
    c, k = call[name], call.get("k")
    require(isinstance(c, Mapping), f"{name} must be a dict from vertices to colors")
    if not all(v in c for v in call.get("G", ())):  # that of a larger graph will do
        _check_known(name, c, call)
    for v, color in c.items():
        if not isinstance(color, Real) or color % 1:
            raise InputError(f"{name} gives vertex {v!r} {color!r}, but a color is a whole number")
        if k is not None and not 1 <= float(color) <= k:
            advice = "; add 1 to colors that count from 0" if color == 0 else ""
            wrong = f"{name} gives vertex {v!r} the color {color}"
            raise InputError(f"{wrong}, but the colors are 1 to k = {k}{advice}")


def coloring(name: str, call: Call) -> None:
    """Likewise, for every vertex."""
    partial_coloring(name, call)
    check_covers(name, call[name], _vertices(call))


def each(rule: Rule, least: int = 1) -> Rule:
    """It lists at least so many colorings, and `rule` holds for each."""

    def for_each(name: str, call: Call) -> None:
        require(len(call[name]) >= least, f"{name} must have {least} or more colorings")
        members = {f"{name}[{i}]": c for i, c in enumerate(call[name])}
        for member in members:
            rule(member, call | members)

    return for_each


def check_covers(name: str, present: Collection[Vertex], vertices: Collection[Vertex]) -> None:
    """Raise an InputError unless the argument called `name` has all these vertices."""
    for v in vertices:
        if v not in present:
            raise InputError(f"{name} lacks vertex {v!r}")


def _check_known(name: str, listed: Collection[Vertex], call: Call) -> None:
    for v in listed if "G" in call else ():
        if v not in call["G"]:
            raise InputError(f"{name} has {v!r}, which is no vertex of the graph")


def _vertices(call: Call) -> Collection[Vertex]:
    """Those of the graph or, in a call without one, those of all its colorings."""
    if "G" in call:
        return list(call["G"])
    return {v: None for c in call.values() if isinstance(c, Mapping) for v in c}


USUAL_RULES: dict[str, Rule] = {
    "G": graph,
    "k": at_least(1),
    "u": vertex,
    "v": vertex,
    "alpha": share,
    "beta": share,
    "rho_e": share,
    "epsilon": share,
}
