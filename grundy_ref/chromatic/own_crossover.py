"""A user's choice of crossover as an Operator: a name, a function or counts to replay."""

import inspect
from collections.abc import Callable
from itertools import chain, repeat
from random import Random
from typing import TypeAlias

from grundy_ref.chromatic.operators import CROSSOVERS, Operator
from grundy_ref.chromatic.recombination import random_perturbation
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.preconditions import Call, partial_coloring

Crossover: TypeAlias = Callable[..., Coloring]

ARGUMENTS = ("parent1", "parent2", "k", "rng", "G", "parents")  # that a function can ask for


def operator_for(crossover: str | Crossover, perturbations: list[int] | None = None) -> Operator:
    """The operator that the parameters of `hea` with these names stand for.

    >>> second = operator_for(lambda parent2: parent2)
    >>> second.recombine(nx.path_graph("a"), [{"a": 1}, {"a": 2}], 2, None)
    {'a': 2}
    """
    if perturbations:
        return _replaying(crossover, perturbations)
    if callable(crossover):
        return _calling(crossover)
    known = ", ".join(CROSSOVERS)
    require(crossover in CROSSOVERS, f"unknown crossover {crossover!r}; choose from {known}")
    return CROSSOVERS[crossover]


def name_or_function(name: str, call: Call) -> None:
    """The rule for `checked` that hands the hybrid algorithm an Operator."""
    if not isinstance(call[name], Operator):
        call[name] = operator_for(call[name])


def _replaying(crossover: str | Crossover, perturbations: list[int]) -> Operator:
    require(crossover == "random", 'perturbations needs crossover="random"')
    require(min(perturbations) >= 0, "perturbations cannot be negative")
    counts = chain(perturbations, repeat(perturbations[-1]))
    return Operator(
        "random", lambda G, parents, k, rng: random_perturbation(parents[0], next(counts), rng)
    )


def _calling(function: Crossover) -> Operator:
    asked = _asked_for(function)

    def recombine(G: Graph, parents: list[Coloring], k: int, rng: Random) -> Coloring:
        copies = [dict(parent) for parent in parents]  # the function may change what it gets
        values = dict(zip(ARGUMENTS, (copies[0], copies[1], k, rng, G, copies), strict=True))
        child = function(**{name: values[meant] for name, meant in asked.items()})
        partial_coloring("the offspring", {"the offspring": child, "G": G, "k": k})
        return child

    name = getattr(function, "__name__", str(function))
    return Operator(name, recombine, takes_more_parents="parents" in asked.values())


def _asked_for(function: Crossover) -> dict[str, str]:
    """What each of the function's arguments stands for: its name, or else its position says it."""
    asked = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name in ARGUMENTS:
            asked[name] = name
        elif parameter.default is parameter.empty:
            free = [one for one in ARGUMENTS[:4] if one not in asked.values()]
            require(free, f"a crossover can ask for {', '.join(ARGUMENTS)}, but not for {name}")
            asked[name] = free[0]
    return asked
