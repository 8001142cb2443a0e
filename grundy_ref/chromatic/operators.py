"""The recombination operators by name, in the one form in which the hybrid algorithm calls them."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from grundy_ref.chromatic.recombination import (
    gga,
    gpx,
    isets,
    kempe,
    multix,
    n_point,
    random_perturbation,
)
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.trace import tracing


class Operator(NamedTuple):
    """`recombine(G, parents, k, rng)` makes a partial offspring of two parents, or of up to six."""

    name: str
    recombine: Callable[[Graph, list[Coloring], int, Random], Coloring]
    takes_more_parents: bool = False


def _perturb_as_much_as_gpx(G: Graph, parents: list[Coloring], k: int, rng: Random) -> Coloring:
    with tracing(None):
        uncolored = len(G) - len(gpx(parents[0], parents[1], k))
    return random_perturbation(parents[0], uncolored, rng)


OPERATORS = [
    Operator("gpx", lambda G, parents, k, rng: gpx(parents[0], parents[1], k)),
    Operator("n-point", lambda G, parents, k, rng: n_point(parents[0], parents[1], k, rng)),
    Operator("gga", lambda G, parents, k, rng: gga(parents[0], parents[1], k, rng)),
    Operator("multix", lambda G, parents, k, rng: multix(parents, k), takes_more_parents=True),
    Operator("isets", isets, takes_more_parents=True),
    Operator("kempe", kempe, takes_more_parents=True),
    Operator("random", _perturb_as_much_as_gpx),
]
CROSSOVERS = {operator.name: operator for operator in OPERATORS}
