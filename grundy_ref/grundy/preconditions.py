"""What Carvalho et al. (2024) take for granted of keys, sequences and positions."""

import math
from collections.abc import Mapping
from numbers import Real

from grundy_ref.core.errors import require
from grundy_ref.core.preconditions import Call, Rule, check_covers, graph
from grundy_ref.definitions.first_fit import first_fit


def keys(name: str, call: Call) -> None:
    """It gives each vertex a number. A list does so for the vertices 0 to n - 1."""
    x = call[name]
    is_too_long = not isinstance(x, Mapping) and len(x) > len(call["G"])
    require(not is_too_long, f"{name} has more keys than G has vertices; give a dict")
    check_covers(name, x if isinstance(x, Mapping) else range(len(x)), call["G"])
    for v in call["G"]:
        is_number = isinstance(x[v], Real) and not math.isnan(x[v])
        require(is_number, f"the key of vertex {v!r} must be a number, not {x[v]!r}")


def chromosome(name: str, call: Call) -> None:
    """It lists as many keys as the decoder takes, or as the elite parent has."""
    require(not isinstance(call[name], Mapping), f"{name} must be a list of keys, not a dict")
    n = call["self"].number_of_keys if "self" in call else len(call["elite"])
    require(len(call[name]) == n, f"{name} has {len(call[name])} keys, but {n} are needed")


def whole_population(name: str, call: Call) -> None:
    """It has as many individuals as `sizes` says, the fittest first."""
    fitnesses, p = [one.fitness for one in call[name]], call["sizes"].population
    is_ranked = len(fitnesses) == p and fitnesses == sorted(fitnesses, reverse=True)
    require(is_ranked, f"{name} must have {p} individuals, the fittest first")


def in_sequence(name: str, call: Call) -> None:
    """It is a vertex of S."""
    require(call[name] in call["S"], f"{name} = {call[name]!r} is not in the sequence S")


def a_position(name: str, call: Call) -> None:
    """It is a position of S."""
    n = len(call["S"])
    require(call[name] in range(1, n + 1), f"{name} must be from 1 to {n}, not {call[name]!r}")
    call[name] = int(call[name])


def before_the_move(name: str, call: Call) -> None:
    """The vertices up to this position keep their places when v moves."""
    last = min(call["n_position"], list(call["S"]).index(call["v"]) + 1) - 1
    wrong = f"{name} must be from 0 to {last}, before both positions of v, not {call[name]!r}"
    require(call[name] in range(last + 1), wrong)


def first_fit_of_sequence(name: str, call: Call) -> None:
    """It is the coloring that first-fit gives along S."""
    is_it = call[name] == first_fit(call["G"], call["S"])
    require(is_it, f"{name} must be what first-fit gives along S, with colors from 1")


def all_positions(name: str, call: Call) -> None:
    """It gives the vertices the positions 1 to n."""
    p = call[name]
    require(isinstance(p, Mapping), f"{name} must be a dict from vertices to positions")
    check_covers(name, p, call.get("G") or p)
    from_1 = sorted(p.values()) == list(range(1, len(p) + 1))
    require(from_1, f"{name} must give the vertices the positions 1 to {len(p)}")


def first_neighbors(name: str, call: Call) -> None:
    """It gives each vertex a position from 1, which is not its own."""
    f, p = call[name], call["p"]
    check_covers(name, f, p)
    fits = all(f[v] >= 1 and f[v] != p[v] for v in p)
    require(fits, f"{name} must be what first_neighbor_positions gives for p")


def placed(side: str) -> Rule:
    """It comes "before" or "after" v."""

    def rule(name: str, call: Call) -> None:
        p, u, v = call["p"], call[name], call["v"]
        check_covers("p", p, [u, v])
        fits = p[u] < p[v] if side == "before" else p[u] > p[v]
        require(fits, f"{name} = {u!r} must come {side} v = {v!r}")

    return rule


def numbered_from_1(name: str, call: Call) -> None:
    """The graph's vertices are 1 to n."""
    graph(name, call)
    G = call[name]
    require(set(G) == set(range(1, len(G) + 1)), "the vertices of G must be 1 to n")
