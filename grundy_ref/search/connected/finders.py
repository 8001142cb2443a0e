"""Connected orders with many colors, made from Grundy colorings."""

from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run
from grundy_ref.search.engine.bit_graph import BitGraph, Classes, random_member
from grundy_ref.search.engine.steps import Steps
from grundy_ref.search.grundy.finders import search_graph
from grundy_ref.search.grundy.walk import Walk
from grundy_ref.search.start import offer_connected_order

LENGTHS = 0.1, 0.1, 0.1, 1, 1, 8  # the moves of a walk for each vertex
TRIED = 0.2  # the share of its colorings that are tried, of those with enough colors


def connecting(G: Graph, rng: Random, run: Run, grundy: Run) -> Steps:
    """Walk away from the best coloring of the run for Γ, and connect the colorings on the way.

    Some walks begin with the best connected coloring instead, or with none. No order is offered
    that has more colors than the run for Γ knows.
    """
    graph = search_graph(G)
    while grundy.best is not None and run.best is not None:
        starts = [graph.classes_of(one.coloring) for one in (grundy.best, run.best)]
        walk = Walk(graph, rng.choice([*starts, starts[0], []]), rng)
        yield 2 * graph.n
        for _ in range(1 + int(rng.choice(LENGTHS) * graph.n)):
            yield walk.move_work
            if walk.move() and run.improves(len(classes := walk.classes)) and rng.random() < TRIED:
                order, colors = follow_witness(graph, minimal_witness(graph, classes, rng), rng)
                if run.value < colors <= grundy.value:
                    offer_connected_order(G, run, order)
                yield graph.n * (3 + len(classes) // 8)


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
