"""Writes reference.md from the signatures and docstrings: python docs/make_reference.py"""

import dataclasses
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

EXPORTING = ["", ".crosscheck", ".experiments", ".generators", ".integer_programs"]
PAPERS = [".definitions", ".grundy", ".b_coloring", ".chromatic"]
INTERNAL = (
    ".telling",
    ".reporting",
    ".model_sizes",
    ".solving",
    ".preconditions",
    ".own_crossover",
)
INTRODUCTION = """\
# Reference

Every public function and class, with the first sentence of its docstring. `help()` has the rest,
and each module's docstring says what the paper's symbols stand for. [python.md](python.md) shows
them at work, and [papers.md](papers.md) finds them by their place in a paper.
`python docs/make_reference.py` writes this page.

Throughout, `G` is a networkx graph, `rng` a `random.Random` or a seed, and a coloring a dict from
vertices to colors, which count from 1.
"""


def is_listed(thing):
    return inspect.isfunction(thing) or inspect.isclass(thing)


def exported():
    """For each package with an `__all__`, its functions and classes by name."""
    for package in EXPORTING:
        module = importlib.import_module("grundy_ref" + package)
        things = {name: getattr(module, name) for name in module.__all__}
        yield module.__name__, {name: x for name, x in things.items() if is_listed(x)}


def of_the_papers():
    """Likewise for each module of the definitions and the papers."""
    for package in PAPERS:
        folder = importlib.import_module("grundy_ref" + package)
        for found in pkgutil.iter_modules(folder.__path__, folder.__name__ + "."):
            things = vars(importlib.import_module(found.name)).items()
            own = {name: x for name, x in things if is_listed(x) and x.__module__ == found.name}
            if not found.name.endswith(INTERNAL):
                yield found.name, {name: x for name, x in own.items() if name[0] != "_"}


def parameters(thing):
    """Those of a class count only if they are ours, not inherited from Python or networkx."""
    if inspect.isclass(thing) and not issubclass(thing, tuple):
        is_ours = getattr(thing.__init__, "__module__", "").startswith("grundy_ref")
        if not (is_ours or dataclasses.is_dataclass(thing)):
            return []
    return list(inspect.signature(thing).parameters.values())


def signature(thing):
    """Without annotations, and with `...` for a default that is no plain value."""
    words = []
    for one in parameters(thing):
        if one.kind is one.KEYWORD_ONLY and not any(word[0] == "*" for word in words):
            words.append("*")
        word = {one.VAR_POSITIONAL: "*", one.VAR_KEYWORD: "**"}.get(one.kind, "") + one.name
        if one.default is not one.empty:
            plain = one.default is None or isinstance(one.default, int | float | str)
            word += f"={one.default!r}" if plain else "=..."
        words.append(word)
    return f"({', '.join(words)})"


def first_sentence(thing):
    paragraph = " ".join(inspect.getdoc(thing).split("\n\n")[0].split())
    return re.split(r"(?<=\.)(?<!al\.) (?=[A-Z`])", paragraph)[0].replace("|", "\\|")


def page():
    parts = [INTRODUCTION]
    for module, things in [*exported(), *of_the_papers()]:
        rows = [f"- `{name}{signature(x)}`: {first_sentence(x)}" for name, x in things.items()]
        if rows:
            parts.append(f"## {module}\n\n" + "\n".join(rows) + "\n")
    return "\n".join(parts)


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(page(), encoding="utf-8")
