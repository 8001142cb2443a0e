"""Families by name, and the built-in graph names such as queen5_5."""

import inspect
import re
from collections.abc import Callable, Sequence
from functools import partial

import networkx as nx

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Graph, check_size, numbered
from grundy_ref.generators import random_graphs, structured


def _classic(make: Callable[[int], Graph], least: int, dense: bool = False) -> Callable[..., Graph]:
    def family(n: int) -> Graph:
        require(n >= least, f"the number of vertices must be {least} or more")
        check_size(n, n * (n - 1) // 2 if dense else n)
        return numbered(make(n), first=1)

    return family


FAMILIES: dict[str, Callable[..., Graph]] = {
    "rand": random_graphs.random_graph,
    "geo": random_graphs.geometric_graph,
    "bip": random_graphs.bipartite_graph,
    "cbip": random_graphs.bipartite_complement_graph,
    "flat": random_graphs.flat_graph,
    "myciel": structured.mycielski_graph,
    "insertions": structured.insertions_graph,
    "fullins": structured.full_insertions_graph,
    "queen": structured.queen_graph,
    "hamming": structured.hamming_graph,
    "johnson": structured.johnson_graph,
    "binomial": structured.binomial_tree,
    "crown": structured.crown_graph,
    "path": _classic(nx.path_graph, 1),
    "cycle": _classic(nx.cycle_graph, 3),
    "complete": _classic(nx.complete_graph, 1, dense=True),
    "cube": lambda: numbered(nx.cubical_graph(), first=1),
    "petersen": lambda: numbered(nx.petersen_graph(), first=1),
}
ALIASES = {
    "random": "rand",
    "geometric": "geo",
    "bipartite": "bip",
    "mycielski": "myciel",
    "binomial-tree": "binomial",
}
# A family's name and its arguments, as in queen5_5, hamming6-2, rand_20_0.4 or 2-Insertions_3.
NAME = re.compile(r"(?:(\d+)-)?([a-z]+)((?:[-_]?\d+(?:\.\d+)?)(?:[-_]\d+(?:\.\d+)?)*)?")


def usage(family: str) -> str:
    """The family with its arguments.

    >>> usage("rand")
    'rand N P [SEED]'
    """
    parameters = inspect.signature(FAMILIES[family]).parameters.values()
    words = [p.name.upper() if p.default is p.empty else f"[{p.name.upper()}]" for p in parameters]
    return " ".join([family, *words])


def generate(family: str, *arguments: float | str, seed: int | None = None) -> Graph:
    """A graph of a family; the arguments are numbers, or numbers as text. A built-in name does too.

    >>> print(generate("queen", 3, "4"))
    Graph with 12 nodes and 46 edges
    >>> print(generate("queen3_4"))
    Graph with 12 nodes and 46 edges
    """
    G = None if arguments else named_graph(family, seed)
    return _of_family(family, arguments, seed) if G is None else G


def _of_family(family: str, arguments: Sequence[float | str], seed: int | None) -> Graph:
    family = ALIASES.get(family.lower(), family.lower())
    require(family in FAMILIES, f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")
    make = FAMILIES[family]
    parameters = inspect.signature(make).parameters
    if seed is not None and "seed" in parameters:
        make = partial(make, seed=seed)
    try:
        inspect.signature(make).bind(*arguments)
        values = [
            (float if parameter.annotation is float else int)(str(argument))
            for parameter, argument in zip(parameters.values(), arguments, strict=False)
        ]
    except (TypeError, ValueError):
        given = " ".join(map(str, [family, *arguments]))
        raise InputError(f"expected '{usage(family)}', not '{given}'") from None
    return make(*values)


def named_graph(name: str, seed: int | None = None) -> Graph | None:
    """The graph with a built-in name, or None if the name is not of that kind.

    >>> print(named_graph("myciel4"), named_graph("1-FullIns_3"), named_graph("x.col"), sep="\\n")
    Graph with 23 nodes and 71 edges
    Graph with 30 nodes and 100 edges
    None
    """
    match = NAME.fullmatch(name.lower())
    if match is None or ALIASES.get(match[2], match[2]) not in FAMILIES:
        return None
    arguments = re.findall(r"[\d.]+", f"{match[1] or ''} {match[3] or ''}")
    try:
        return _of_family(match[2], arguments, seed)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None
