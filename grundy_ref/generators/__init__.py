"""The graph families of the papers and of textbooks. The vertices are 1 to n."""

from grundy_ref.generators.catalog import FAMILIES, generate, named_graph
from grundy_ref.generators.random_graphs import (
    bipartite_complement_graph,
    bipartite_graph,
    flat_graph,
    geometric_graph,
    random_graph,
)
from grundy_ref.generators.structured import (
    binomial_tree,
    crown_graph,
    full_insertions_graph,
    hamming_graph,
    insertions_graph,
    johnson_graph,
    mycielski_graph,
    queen_graph,
)

__all__ = [
    "FAMILIES",
    "binomial_tree",
    "bipartite_complement_graph",
    "bipartite_graph",
    "crown_graph",
    "flat_graph",
    "full_insertions_graph",
    "generate",
    "geometric_graph",
    "hamming_graph",
    "insertions_graph",
    "johnson_graph",
    "mycielski_graph",
    "named_graph",
    "queen_graph",
    "random_graph",
]
