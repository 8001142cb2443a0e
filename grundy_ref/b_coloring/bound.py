"""The upper bound m(G) of Melo et al. (2021), Section 1.1."""

from grundy_ref.core.graph import Graph
from grundy_ref.core.preconditions import checked

M_BOUND = "m(G) (Irving and Manlove 1999)"


@checked()
def m_bound(G: Graph) -> int:
    """m(G) = max{i : i - 1 ≤ d(vᵢ)}, with the vertices by falling degree.

    >>> m_bound(nx.petersen_graph())
    4
    """
    degrees = sorted((d for _, d in G.degree), reverse=True)
    return max((i for i, d in enumerate(degrees, 1) if i - 1 <= d), default=0)
