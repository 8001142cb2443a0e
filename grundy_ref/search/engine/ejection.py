"""What the ejection searches share: a vertex that enters a class ejects its neighbors there.

So the classes are always independent, and ejected vertices wait without a color. A fault is a
vertex without a neighbor in a class that it must see. Each step takes one fault and makes the best
move that mends it. If that does not lower the total weight of the faults, this one gains weight.
"""

from random import Random

from grundy_ref.search.engine.bit_graph import BitGraph

NO_COLOR = -1
TABU_STEPS = 3  # a vertex stays out of the class that it has left for up to so many steps
NOISE = 0.5  # breaks the ties between moves
SETS_KEPT = 100_000


class Unseen(dict[int, int]):
    """For an independent set, the other vertices that have no neighbor in it."""

    def __init__(self, graph: BitGraph, by_empty_set: int) -> None:
        self.apart, self.by_empty_set = graph.apart, by_empty_set

    def __missing__(self, vertices: int) -> int:
        if len(self) > SETS_KEPT:
            self.clear()
        apart, unseen, rest = self.apart, self.by_empty_set, vertices
        while rest:
            v = rest.bit_length() - 1
            unseen &= apart[v]
            rest ^= 1 << v
        self[vertices] = unseen
        return unseen


def weigh(weights: list[int], vertices: int) -> int:
    """The sum of the weights of the vertices in a mask."""
    total = 0
    while vertices:
        v = vertices.bit_length() - 1
        total += weights[v]
        vertices ^= 1 << v
    return total


class PartialColoring:
    """k independent sets. `imagined` counts further vertices that are adjacent to all of them."""

    def __init__(self, graph: BitGraph, k: int, rng: Random, imagined: int = 0) -> None:
        self.graph, self.k, self.rng = graph, k, rng
        n = graph.n + imagined
        self.unseen_by = Unseen(graph, (1 << n) - 1)
        self.color = [NO_COLOR] * n
        self.classes = [0] * k
        self.unseen = [self.unseen_by[0]] * k  # for each class, the vertices that do not see it
        self.weight = [[1] * n for _ in range(k)]  # [c][v]: of v not seeing the class c
        self.tabu_until = [[0] * n for _ in range(k)]
        self.step = 0

    def add_class(self) -> None:
        """One more, which is empty."""
        self.k += 1
        self.classes.append(0)
        self.unseen.append(self.unseen_by[0])
        self.weight.append([1] * len(self.color))
        self.tabu_until.append([0] * len(self.color))

    def enter(self, v: int, color: int, in_return: int = 0) -> None:
        """Move v into a class, or out of all. An ejected vertex, `in_return`, takes its place."""
        source = self.color[v]
        if source == color:
            return
        if source != NO_COLOR:
            self.set_class(source, self.classes[source] ^ 1 << v)
        if color != NO_COLOR:
            self.set_class(color, self.classes[color] & self.graph.apart[v] | 1 << v)
        if in_return:
            self.set_class(source, self.classes[source] | in_return)

    def set_class(self, color: int, vertices: int) -> None:
        """The vertices must be independent, and in no other class."""
        changed = self.classes[color] ^ vertices
        while changed:
            v = changed.bit_length() - 1
            changed ^= 1 << v
            if vertices >> v & 1:
                self.color[v] = color
            else:
                self.color[v] = NO_COLOR
                self.tabu_until[color][v] = self.step + 1 + int(TABU_STEPS * self.rng.random())
        self.classes[color], self.unseen[color] = vertices, self.unseen_by[vertices]
