"""Renaming colors. Lewis (2015), Section 2.1.1.

c gives each vertex its color, from 1 to k, and w[i, j] is the weight of matching i with j.
"""

import math
from collections import Counter
from collections.abc import Mapping

from grundy_ref.core.graph import Coloring
from grundy_ref.core.preconditions import checked, coloring, partial_coloring
from grundy_ref.core.trace import trace


def heaviest_matching(w: Mapping[tuple[int, int], float], k: int) -> dict[int, int]:
    """The permutation i → j of the colors 1..k with the largest total weight w[i, j].

    >>> heaviest_matching({(1, 2): 5, (1, 1): 2, (2, 2): 2}, 2)
    {1: 2, 2: 1}
    """
    # The Hungarian method: each i enters along a cheapest augmenting path, found under potentials.
    colors = range(1, k + 1)
    cost = {i: [0, *(-w.get((i, j), 0) for j in colors)] for i in colors}
    u, v, owner = [0.0] * (k + 1), [0.0] * (k + 1), [0] * (k + 1)
    for i in colors:
        owner[0], j = i, 0  # the path begins at a column 0 that stands for i
        distance, previous = dict.fromkeys(colors, math.inf), {}
        reached = {0: 0.0}
        while owner[j]:
            row, base = cost[owner[j]], reached[j] - u[owner[j]]
            for other, known in distance.items():
                if (shorter := base + row[other] - v[other]) < known:
                    distance[other], previous[other] = shorter, j
            j = min(distance, key=distance.__getitem__)
            reached[j] = distance.pop(j)
        for other, length in reached.items():
            u[owner[other]] += reached[j] - length
            v[other] -= reached[j] - length
        while j:
            owner[j], j = owner[previous[j]], previous[j]
    return dict(sorted((owner[j], j) for j in colors))


@checked(parent1=coloring, parent2=coloring)
def coll_relabelling(parent1: Coloring, parent2: Coloring, k: int) -> Coloring:
    """Parent 2 with its colors renamed to match parent 1 on as many vertices as possible.

    After Coll et al.; Figure 2. It undoes the swap of the colors 2 and 4 in Section 2.1.1:

    >>> parent1 = dict(enumerate([1, 4, 3, 4, 3, 5, 2, 2, 4, 1], 1))
    >>> parent2 = dict(enumerate([1, 2, 3, 2, 3, 5, 4, 4, 2, 1], 1))
    >>> coll_relabelling(parent1, parent2, 5) == parent1
    True
    """
    w = Counter((parent2[v], parent1[v]) for v in parent1)  # |U₂ⱼ ∩ U₁ᵢ|
    new_label = heaviest_matching(w, k)
    relabelled = {v: new_label[j] for v, j in parent2.items()}
    trace("relabel", mapping=new_label, coloring=relabelled)
    return relabelled


@checked(c=partial_coloring)
def canonical_form(c: Coloring) -> Coloring:
    """Colors numbered by first appearance, so that (3) and (4) hold. After Tucker et al.

    The vertices count in the order in which c lists them. The coloring of Figure 1:

    >>> list(canonical_form(dict(enumerate([1, 4, 3, 4, 3, 5, 2, 2, 4, 1], 1))).values())
    [1, 2, 3, 2, 3, 4, 5, 5, 2, 1]
    """
    new_label: dict[int, int] = {}
    return {v: new_label.setdefault(color, len(new_label) + 1) for v, color in c.items()}
