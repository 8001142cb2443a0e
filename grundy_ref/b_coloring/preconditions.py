"""What Melo et al. (2021) take for granted of a coloring and of the sets that go with it."""

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.preconditions import Call, coloring


def proper_coloring(name: str, call: Call) -> None:
    """It gives each vertex a color that no neighbor has."""
    coloring(name, call)
    c = call[name]
    for u, v in call["G"].edges:
        require(c[u] != c[v], f"{name} gives the neighbors {u!r} and {v!r} the same color")


def b_coloring(name: str, call: Call) -> None:
    """Likewise, and each color has a b-vertex."""
    proper_coloring(name, call)
    lacking = set(call[name].values()) - _colors_with_a_b_vertex(call["G"], call[name])
    require(not lacking, f"{name} is no b-coloring: the colors {sorted(lacking)} have no b-vertex")


def coloring_with_its_sets(name: str, call: Call) -> None:
    """It is proper, and N_c, K_c and K_b belong to it."""
    proper_coloring(name, call)
    G, c = call["G"], call[name]
    N_c = {v: {c[u] for u in G[v]} for v in G}
    require(call["N_c"] == N_c, "N_c must have the colors on the neighbors of each vertex")
    require(call["K_c"] == set(c.values()), "K_c must have the colors that c uses")
    require(
        call["K_b"] == _colors_with_a_b_vertex(G, c), "K_b must have the colors with a b-vertex"
    )


def _colors_with_a_b_vertex(G: Graph, c: Coloring) -> set[int]:
    K_c = set(c.values())
    return {c[v] for v in G if {c[u] for u in G[v]} == K_c - {c[v]}}
