"""A hash of a user's code, which changes when the code does."""

import ctypes
import hashlib
import inspect
import os
import pickle
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import networkx as nx

from grundy_ref.core.graph import fingerprint
from grundy_ref.solving.variants.hosts import loaded
from grundy_ref.solving.variants.references import PACKAGE, Reference, is_installed

NOT_CODE = ("__module__", "__firstlineno__", "__slotnames__")  # of a class
DATA_LIBRARIES = ("numpy", "pandas", "scipy")  # which print only a part


def code_hash(code: object) -> str:
    """Twelve digits for `code`: the files of a Reference, or all that an object is made of."""
    return hashlib.sha256("\0".join(_pieces(code, {})).encode(errors="replace")).hexdigest()[:12]


def _pieces(x: Any, seen: dict[int, object]) -> Iterator[str]:
    """A function from a notebook has no file, so objects are read, and what they refer to."""
    if x is None or isinstance(x, str | bytes | int | float):
        yield repr(x)
    elif isinstance(x, tuple | frozenset) or id(x) not in seen:  # the compiler may share constants
        seen[id(x)] = x
        yield str(len(parts := _parts(x)))
        for part in parts:
            yield from _pieces(part, seen)


def _parts(x: Any) -> list[Any]:
    match x:
        case Reference():
            return [x.files or loaded(x)]
        case list() | tuple():
            return list(x)
        case set() | frozenset():
            return sorted(map(repr, x))
        case Mapping():
            return list(x.items())
        case partial():
            return [x.func, x.args, x.keywords]
        case MethodType():
            return [x.__func__, x.__self__]
        case property():
            return [x.fget]
        case CodeType():
            return [x.co_code, x.co_names, x.co_consts]
        case ModuleType():
            file = Path(getattr(x, "__file__", None) or PACKAGE)
            return [file.read_bytes()] if file.is_file() and PACKAGE not in file.parents else []
        case FunctionType() if any(map(_is_users, [x.__module__, x.__globals__.get("__name__")])):
            used = [x.__globals__.get(name) for name in _names(x.__code__)]
            cells = inspect.getclosurevars(x).nonlocals
            return [x.__code__, x.__defaults__, x.__kwdefaults__, cells, used, vars(x)]
        case type() if _is_users(x.__module__):
            return [x.__bases__, {name: y for name, y in vars(x).items() if name not in NOT_CODE}]
    if _is_users(type(x).__module__):
        return [type(x), getattr(x, "__dict__", None)]
    if isinstance(x, nx.Graph):
        return [fingerprint(x)]
    if isinstance(x, ctypes.CDLL):
        return [Path(x._name).read_bytes() if os.path.isfile(x._name or "") else x._name]
    if type(x).__module__.partition(".")[0] in DATA_LIBRARIES and not callable(x):
        with suppress(pickle.PicklingError, TypeError, AttributeError):
            return [hashlib.sha256(pickle.dumps(x, protocol=4)).digest()]
    # What is left comes from a library: its name will do, with its file or the function it wraps.
    is_ours = str(getattr(x, "__module__", "")).startswith(PACKAGE.name)
    wrapped = None if is_ours else getattr(x, "__wrapped__", None)
    inner = wrapped or (inspect.getmodule(x) if callable(x) else None)
    return [re.sub(r" at 0x\w+", "", repr(x)), inner]


def _names(code: CodeType) -> list[str]:
    inner = (name for one in code.co_consts if isinstance(one, CodeType) for name in _names(one))
    return [*code.co_names, *inner]


def _is_users(name: str | None) -> bool:
    """Whether this module is the user's; that of a notebook has neither a file nor a spec."""
    module = sys.modules.get(name or "builtins")
    file = getattr(module, "__file__", None)
    return not is_installed(Path(file)) if file else not getattr(module, "__spec__", None)
