"""Connected orders with many colors: from a Grundy coloring, or by a random walk over orders."""

import math
from collections.abc import Sequence
from itertools import chain
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.core.working_graph import WorkingGraph
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph, random_member
from grundy_ref.search.engine.steps import TURN, Shares, Steps
from grundy_ref.search.grundy.beams import Classes
from grundy_ref.search.grundy.finders import Team
from grundy_ref.search.start import offer_connected_order
from grundy_ref.search.structure.reductions import Settled, expanded

MOVES_PER_VERTEX = 100  # between two restarts
TEMPERATURE = 0.15


def connected_finders(G: Graph, rng: Random, run: Run, settled: Sequence[Settled] = ()) -> Shares:
    """The searches for Γ, step for step, and beside them one that connects their colorings.

    As for Γ, they search with cliques in place of the `settled` modules.
    """
    latest: dict[int, Classes] = {}  # for each number of colors
    settled = settled if len(settled) < len(G) else ()
    cliques = [clique for _, clique in settled]
    kept = sorted(chain(*cliques))
    H = WorkingGraph.induced(G, kept, cliques) if settled else G
    team = Team(H, rng, lambda classes: latest.update({len(classes): classes}))
    graph, own_rng = BitGraph(G, G) if settled else team.graph, Random(repr(rng.getstate()))

    def in_graph(classes: Classes) -> Classes:
        if not settled:
            return classes
        of_cliques = {kept[v]: color for v, color in team.graph.coloring_of(classes).items()}
        masks = [0] * len(classes)
        for v, color in expanded(settled, of_cliques).items():
            masks[color - 1] |= 1 << v
        return masks

    def connecting() -> Steps:
        while True:
            if not (better := [k for k in latest if run.improves(k)]):
                yield TURN
                continue
            classes = latest[own_rng.choice([max(better), own_rng.choice(better)])]
            witness = minimal_witness(graph, in_graph(classes), own_rng)
            order, colors = follow_witness(graph, witness, own_rng)
            if run.improves(colors):
                offer_connected_order(G, run, order)
            yield graph.n * (3 + len(classes) // 8)

    shares = team.shares() | {connecting(): 25}
    if len(G) <= MAX_VERTICES:
        shares[walk_over_orders(G, own_rng, run)] = 15
    return shares


def minimal_witness(graph: BitGraph, classes: Classes, rng: Random) -> Classes:
    """One vertex of the top color, and of each lower class only what the vertices above need."""
    above = 1 << random_member(classes[-1], rng.random())
    witness = [above]
    for color_class in reversed(classes[:-1]):
        kept, undominated = 0, above
        while undominated:
            options = graph.adjacent[random_member(undominated, rng.random())] & color_class
            v = random_member(options, rng.random())
            kept |= 1 << v
            undominated &= ~graph.adjacent[v]
        witness.append(kept)
        above |= kept
    return witness[::-1]


def follow_witness(graph: BitGraph, witness: Classes, rng: Random) -> tuple[list[int], int]:
    """A connected order that gives the witness its colors as far as it can, and the colors used.

    Another vertex is taken only while its color does no harm, unless nothing else can go next.
    """
    adjacent, W = graph.adjacent, sum(witness)
    harmless = [own | ~(W | graph.neighbors_of(own)) for own in witness]
    sees = [0] * (graph.n + 1)
    order: list[int] = []
    unplaced = graph.everything
    reached = 1 << random_member(witness[0], rng.random())
    while waiting := reached & unplaced:
        before, ready = unplaced, -1
        for color, welcome in enumerate(harmless):
            while free := reached & unplaced & ready & welcome & ~sees[color]:
                v = random_member(free & W or free, rng.random())
                order.append(v)
                unplaced ^= 1 << v
                sees[color] |= adjacent[v]
                reached |= adjacent[v]
            ready &= sees[color]
        if unplaced == before:
            v = random_member(waiting & ready or waiting & ~W or waiting, rng.random())
            order.append(v)
            unplaced ^= 1 << v
            sees[next(color for color, seen in enumerate(sees) if not seen >> v & 1)] |= adjacent[v]
            reached |= adjacent[v]
    return [graph.vertices[v] for v in order], sees.index(0)


def walk_over_orders(G: Graph, rng: Random, run: Run) -> Steps:
    """Move one vertex of a connected order; besides the colors, count how high all vertices get."""
    decoder, n = FastDecoder(G, connected=True), len(G)
    work = 5 + 2 * n + G.number_of_edges() // 15

    def score(order: list[int]) -> float:
        colors = list(map(int.bit_length, decoder.first_fit.color_bits(order)))
        if run.improves(max(colors)):
            offer_connected_order(G, run, order)
        return max(colors) + sum([color * color for color in colors]) / (n * run.value)

    while run.best is not None and run.best.order is not None:
        from_best = rng.random() < 0.5
        order = run.best.order if from_best else decoder.connected_order(rng.sample(range(n), n))
        current = score(order)
        for _ in range(MOVES_PER_VERTEX * n):
            moved = order[:]
            moved.insert(rng.randrange(n), moved.pop(rng.randrange(n)))
            moved = decoder.connected_order(moved)
            change = score(moved) - current
            if change >= 0 or rng.random() < math.exp(change / TEMPERATURE):
                order, current = moved, current + change
            yield work
