"""The judges of the local search and its move. Carvalho et al. (2024), Algorithms 2 and 3.

Lines 7 and 8 give no order for their loops, so any improving move may be the first.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice
from random import Random
from typing import NamedTuple

from grundy_ref.core.graph import Graph, Order, Vertex, numbered
from grundy_ref.core.trace import tracing
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, listed
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.grundy.decoders import encode, sequence
from grundy_ref.grundy.moves import (
    can_move_left,
    can_move_right,
    earlier_neighbor_counts,
    first_neighbor_positions,
    move,
    positions,
)
from grundy_ref.grundy.population import random_keys

MOVES_TO_TRY = 600  # in the search for a telling start
POOR_STARTS = 12
FEW = 4  # improving moves


class _Move(NamedTuple):
    """The vertex v moves to the position of its neighbor u."""

    v: Vertex
    u: Vertex
    to_the_left: bool
    result: Order

    def __str__(self) -> str:
        return f"moving vertex {self.v} {'before' if self.to_the_left else 'after'} {self.u}"

    @property
    def proposition(self) -> int:
        return 7 if self.to_the_left else 8


class _Neighborhood:
    """The moves from the sequence S, with the tables of line 6."""

    def __init__(self, G: Graph, S: Order) -> None:
        self.N = {v: list(neighbors) for v, neighbors in G.adjacency()}  # quicker to read than G
        self.S, self.p = S, positions(S)
        self.f = first_neighbor_positions(self.N, self.p)
        self.fc = earlier_neighbor_counts(self.N, self.p)

    def __iter__(self) -> Iterator[_Move]:
        N, S, p = self.N, self.S, self.p
        return (_Move(v, u, p[u] < p[v], move(S, v, p[u])) for v in N for u in N[v])

    def stays_connected(self, one: _Move) -> bool:
        if one.to_the_left:
            return can_move_left(self.f, self.p, one.u, one.v)
        return can_move_right(self.N, self.f, self.fc, self.p, one.u, one.v)

    def improving(
        self, connected: bool, value: Callable[[Order], int] | None = None
    ) -> Iterator[_Move]:
        value = value or partial(_value, self.N)
        now = value(self.S)
        better = (one for one in self if value(one.result) > now)
        return (one for one in better if not connected or self.stays_connected(one))


def _value(G: Graph, S: Order) -> int:
    return max(first_fit(G, S).values())


def _draw_start(G: Graph, rng: Random, connected: bool) -> Input:
    """Either a start with few colors, for a long search, or one with few improving moves.

    A skipped move shows only where no other improves. The fast path only chooses the start, and
    has no say in the verdict.
    """
    H, labels = numbered(G), list(G)
    decoder = FastDecoder(H, connected)
    orders = (decoder.sequence(random_keys(len(H), rng)) for _ in count())
    best, fewest = min(islice(orders, POOR_STARTS), key=decoder.first_fit.count), FEW
    tries = MOVES_TO_TRY // (2 * H.number_of_edges() + len(H)) if rng.random() < 2 / 3 else 0
    for S in islice(orders, tries):
        improving = _Neighborhood(H, S).improving(connected, decoder.first_fit.count)
        if 0 < (found := len(list(islice(improving, fewest)))) < fewest:
            best, fewest = S, found
        if fewest == 1:
            break
    return {"order": [labels[v] for v in best]}


def _judge_search(G: Graph, steps: Steps, order: Order, connected: bool) -> Order:
    S = steps.order()
    if order != S:
        cause, place = "the first order is not the given one", "Carvalho Alg. 3, line 2"
        raise steps.wrong(cause, f"order {listed(order)}", place)
    while steps.coming == "order":
        S_new = steps.order()
        _judge_kept_move(G, steps, S, S_new, connected)
        S = S_new
    if improving := list(_Neighborhood(G, S).improving(connected)):
        one = improving[0]
        place = f"Carvalho Alg. 3, lines {'9-13' if one.to_the_left else '14-18'}"
        if connected and all(other.v == S[0] for other in improving):
            place += "; the errata repair Proposition 8, so that the first vertex may move"
        cause = f"it stopped at {listed(S)}, with {_value(G, S)} colors; "
        cause += f"{one} gives {_value(G, one.result)}"
        raise steps.wrong(cause, f"order {listed(one.result)}", place)
    return S


def _judge_kept_move(G: Graph, steps: Steps, S: Order, S_new: Order, connected: bool) -> None:
    moves = _Neighborhood(G, S)
    made = next((one for one in moves if one.result == S_new), None)
    if made is None:
        cause, place = "no move of one vertex to a neighbor's position gives that", "lines 7-8"
    elif connected and not moves.stays_connected(made):
        cause = f"{made} breaks the connection"
        place = f"line {9 if made.to_the_left else 14}, Proposition {made.proposition}"
    elif _value(G, S_new) <= _value(G, S):
        cause = f"{made} leads from {_value(G, S)} colors to {_value(G, S_new)}, which is no gain"
        place = f"line {11 if made.to_the_left else 16}"
    else:
        return
    allowed = "; ".join(map(str, moves.improving(connected))) or "no more steps"
    cause = f"move {steps.taken - 1} went from {listed(S)} to {listed(S_new)}; {cause}"
    raise steps.wrong(cause, allowed, f"Carvalho Alg. 3, {place}")


def _draw_move(G: Graph, rng: Random) -> Input:
    v = rng.choice(list(G))
    with tracing(None):
        order = sequence(G, encode(rng.sample(list(G), len(G))), connected=True)
    return {"order": order, "vertex": v, "neighbor": rng.choice(sorted(G[v]))}


def _judge_move(G: Graph, steps: Steps, order: Order, vertex: Vertex, neighbor: Vertex) -> None:
    moves = _Neighborhood(G, order)
    (right,) = [one for one in moves if (one.v, one.u) == (vertex, neighbor)]
    connected = moves.stays_connected(right)
    if steps.take("connected") != (connected,):
        place = f"Carvalho Proposition {right.proposition}"
        place += ", as the errata repair it" if vertex == order[0] else ""
        cause = f"{right} {'keeps' if connected else 'breaks'} the connection"
        raise steps.wrong(cause, f"connected {connected:d}", place)
    if steps.order() != right.result:
        allowed = f"order {listed(right.result)}"
        raise steps.wrong(f"{right} gives another order", allowed, "Carvalho Alg. 2, line 1")
    steps.expect("colors", first_fit(G, right.result), "first-fit along the new order")


def _local_search(connected: bool) -> Algorithm:
    draw = partial(_draw_start, connected=connected)
    judge = partial(_judge_search, connected=connected)
    return Algorithm(
        "Carvalho Alg. 3", ["order ..."], draw, judge, connected, 450, smallest=7, largest=14
    )


LOCAL_SEARCH = _local_search(connected=False)
CONNECTED_LOCAL_SEARCH = _local_search(connected=True)
MOVE = Algorithm(
    "Carvalho Alg. 2", ["connected c", "order ...", "colors ..."], _draw_move, _judge_move, True
)
