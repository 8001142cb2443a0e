"""A graph as neighbor masks, and the operations that several searches need."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import takewhile
from typing import Any, TypeAlias

from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.trace import caller, listening, trace
from grundy_ref.fast.masks import Planes, members

# Above this many vertices one step on masks takes too long, and no proof is in reach anyway.
MAX_VERTICES = 2000

Classes: TypeAlias = list[int]  # as masks, from the lowest color


def origins(G: Graph) -> Sequence[int]:
    """For each vertex of a part, its number in the whole graph."""
    found: Sequence[int] = G.graph.get("origins", range(len(G)))
    return found


class BitGraph:
    """The subgraph of G on `vertices`; bit i stands for vertices[i]."""

    def __init__(self, G: Graph, vertices: Iterable[int]) -> None:
        self.vertices = list(vertices)
        self.n = len(self.vertices)
        self.everything = (1 << self.n) - 1
        bit = {v: 1 << i for i, v in enumerate(self.vertices)}
        self.adjacent = [sum([bit.get(u, 0) for u in G.neighbors(v)]) for v in self.vertices]
        self.closed = [row | 1 << i for i, row in enumerate(self.adjacent)]
        self.apart = [self.everything ^ row for row in self.closed]  # the complement
        self.origins = origins(G) if listening() else None
        self.work = 0
        self.path: list[int] = []  # the choices that led to the last step that was told

    def spent(self) -> int:
        """The work that searches have added up since the last call."""
        work, self.work = self.work, 0
        return work

    def tell(self, kind: str, mask: int, classes: Sequence[int], **fields: Any) -> None:
        """Trace a step on the vertices in `mask`; `classes` has those that are colored by then.

        The field `others` is a mask too, and `lacks` has pairs of a vertex and a color.
        """
        if (names := self.origins) is None or not mask:
            return
        newest = [mask] if kind == "branch" else []
        earlier = sum(classes) & ~sum(newest)
        # The last path holds as far as its vertices are still colored.
        kept = list(takewhile(lambda choice: not choice & ~earlier, self.path))
        self.path = kept + [new for own in classes if (new := own & earlier & ~sum(kept))] + newest
        *path, vertices = ({names[v] for v in self.order_of([one])} for one in [*self.path, mask])
        coloring = {names[v]: color for v, color in self.coloring_of(classes).items()}
        fields |= {"vertices": sorted(vertices), "path": list(map(sorted, path))}
        if "others" in fields:
            fields["others"] = sorted({names[v] for v in self.order_of([fields["others"]])})
        if "lacks" in fields:
            fields["lacks"] = [(names[self.vertices[v]], color) for v, color in fields["lacks"]]
        trace(kind, coloring=coloring, **{"source": caller()} | fields)

    def tell_symmetry(self, v: int, images: int, classes: Sequence[int]) -> None:
        """Trace that the `images` of v are not tried, since v has failed."""
        if self.origins is not None and (others := images & ~(1 << v)):
            keeping = " that keeps the earlier choices" if classes else ""
            self.tell("symmetry", 1 << v, classes, others=others, keeping=keeping, source=caller())

    def coloring_of(self, classes: Iterable[int]) -> dict[int, int]:
        """The vertices of G in these masks with the colors 1, 2 and so on."""
        return {v: i for i, own in enumerate(classes, 1) for v in self.order_of([own])}

    def classes_of(self, coloring: Coloring) -> Classes:
        """The classes of a coloring of G, as far as they have vertices here."""
        classes: Classes = [0] * (max(coloring.values()) + 1)
        for i, v in enumerate(self.vertices):
            classes[coloring[v]] |= 1 << i
        return [own for own in classes if own]

    def order_of(self, classes: Iterable[int]) -> list[int]:
        """The vertices of G in these masks, class by class."""
        return [self.vertices[i] for mask in classes for i in members(mask)]

    def able(self, k: int) -> int:
        """The vertices with enough neighbors to see k - 1 colors."""
        return sum(1 << v for v, row in enumerate(self.adjacent) if row.bit_count() >= k - 1)

    def neighbors_of(self, mask: int) -> int:
        """The vertices with a neighbor in `mask`."""
        adjacent, found = self.adjacent, 0
        while mask:
            v = mask.bit_length() - 1
            found |= adjacent[v]
            mask ^= 1 << v
        return found

    def components(self, mask: int) -> list[int]:
        """The connected components of the subgraph on `mask`."""
        return _components(self.adjacent, mask)

    def join_parts(self, mask: int) -> list[int]:
        """The components of its complement: between two of them it has all edges."""
        return _components(self.apart, mask)

    def maximal_independent_sets(self, mask: int, keep: Callable[[int], bool]) -> Iterator[int]:
        """Those of the subgraph on `mask` whose growing parts all pass `keep`.

        Each part that passes yields 0 until it is maximal, so that the caller can pause.
        """
        closed = self.closed
        stack = [(0, mask, mask)]  # the set, what may join it, and what it does not dominate
        while stack:
            chosen, allowed, undominated = stack.pop()
            if not keep(chosen):
                continue
            yield 0 if undominated else chosen
            if undominated:
                # Some vertex of each closed neighborhood must join: take the one with the fewest.
                options = [closed[v] & allowed for v in members(undominated)]
                for v in members(min(options, key=int.bit_count)):
                    stack.append((chosen | 1 << v, allowed & ~closed[v], undominated & ~closed[v]))
                    allowed ^= 1 << v


def _components(rows: list[int], mask: int) -> list[int]:
    found = []
    while mask:
        frontier = mask & -mask
        unreached = mask ^ frontier
        while frontier and unreached:
            v = frontier.bit_length() - 1
            new = rows[v] & unreached
            frontier ^= new | 1 << v
            unreached ^= new
        found.append(mask ^ unreached)
        mask = unreached
    return found


def counters(start: int, mask: int) -> Planes:
    """One counter for each member of `mask`, all at `start`."""
    return [mask if start >> digit & 1 else 0 for digit in range(start.bit_length())]


def random_member(mask: int, draw: float) -> int:
    """A member of `mask`, chosen by a draw from [0, 1); each is as likely."""
    above, start, step = int(draw * mask.bit_count()), 0, 1 << mask.bit_length().bit_length()
    while above and (step := step >> 1):  # by halving, the member with so many above it
        if (mask >> start + step).bit_count() > above:
            start += step
    return start if above else mask.bit_length() - 1


def has_matching(rows: Sequence[int], size: int) -> bool:
    """Whether `size` of the rows can each get a bit of their own."""
    owner: dict[int, int] = {}
    taken, spare = 0, len(rows) - size
    for row in rows:
        if len(owner) >= size:
            break
        # Breadth first along rows that could give up their bit, until one has a free bit.
        came_from: dict[int, tuple[int, int]] = {}
        queue, seen = [(row, 0)], 0
        for current, held in queue:
            if free := current & ~taken:
                bit = free & -free
                taken |= bit
                owner[bit] = current
                while held:
                    owner[held], held = came_from[held]
                break
            for i in members(current & ~seen):
                came_from[1 << i] = current, held
                queue.append((owner[1 << i], 1 << i))
            seen |= current
        else:
            spare -= 1
            if spare < 0:
                return False
    return len(owner) >= size
