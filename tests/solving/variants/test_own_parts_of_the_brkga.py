import pytest

from grundy_ref import Run, VariantError, explain, first_fit, generate, solve
from grundy_ref.core.graph import numbered
from grundy_ref.grundy.brkga import framework
from grundy_ref.grundy.decoders import encode
from grundy_ref.grundy.local_search import local_search
from grundy_ref.grundy.population import Decoder, PrintedDecoder
from grundy_ref.grundy.reporting import ReportingDecoder

G = numbered(generate("rand", 16, 0.5, seed=3))


class Rising(Decoder):
    """The lowest key comes first."""

    def sequence(self, x):
        return sorted(self.G, key=x.__getitem__)


class RisingWithKeys(Rising):
    def encode(self, S):
        return [S.index(v) / len(S) for v in self.G]


class TwoKeysEach(Decoder):
    def __init__(self, G, connected):
        super().__init__(G, connected)
        self.number_of_keys = 2 * len(G)

    def sequence(self, x):
        return sorted(self.G, key=lambda v: x[2 * v] + x[2 * v + 1])


def colors(order):
    return max(first_fit(G, order).values())


def populations(decoder, seed, run):
    """Those before and after the first local search."""
    seen, reporting = [], ReportingDecoder(decoder(G, False), run, None)
    framework(G, False, 1, 6, b=1, rng=seed, decoder=reporting, log=lambda _, P: seen.append(P))
    return seen


@pytest.mark.parametrize("decoder", [Rising, RisingWithKeys, TwoKeysEach])
@pytest.mark.parametrize("seed", range(4))
def test_fitness_and_local_search_follow_from_the_sequence(decoder, seed):
    (before, *_), P = populations(decoder, seed, run := Run())
    sequence = decoder(G, False).sequence
    improved = colors(local_search(G, encode(sequence(before.x)), False))
    assert all(one.fitness == colors(sequence(one.x)) for one in P)
    assert run.value == improved
    if decoder is RisingWithKeys:
        assert P[0].fitness == improved and not run.notes
    else:
        assert P.count(before) == 2 and "`encode`" in run.notes[0]


def test_more_keys_than_vertices_can_be_explained():
    assert explain(G, "grundy", "brkga-ls", decoder=TwoKeysEach, iterations=1).result.value > 4


@pytest.mark.parametrize("scale", [lambda k: k / 100, lambda k: k + 0.25, lambda k: k - 50])
def test_a_fitness_counts_only_by_its_ranking(scale):
    class Scaled(Decoder):
        def fitness(self, x):
            return scale(super().fitness(x))

    ours, mine = (solve(G, "grundy", "brkga-ls", None, 4, decoder=one) for one in (Decoder, Scaled))
    assert mine.order == ours.order
    ours, mine = ([one.x for one in populations(d, 0, Run())[1]] for d in (Decoder, Scaled))
    assert mine == ours


@pytest.mark.parametrize("problem", ["grundy", "connected-grundy"])
def test_a_local_search_of_ones_own_keeps_the_fast_decoder(problem, monkeypatch):
    starts = []

    def as_printed(H, order, connected):
        starts.append(order)
        return local_search(H, encode(order), connected)

    ours = solve(G, problem, "brkga-ls", None, 3)
    monkeypatch.setattr(PrintedDecoder, "fitness", None)
    mine = solve(G, problem, "brkga-ls", None, 3, fast=True, local_search=as_printed)
    assert starts and (mine.order, mine.details) == (ours.order, ours.details)
    assert "does not apply to the local_search" in mine.notes[0]


@pytest.mark.parametrize(
    ("search", "said"),
    [
        (lambda G, order, connected: None, "NoneType, not an order"),
        (lambda G, order, connected: order[1:], "is missing from the order"),
        (lambda G, order, connected: sorted(G, key=lambda v: v in G[0]), "no earlier neighbor"),
    ],
)
def test_a_wrong_local_search_is_named(search, said):
    with pytest.raises(VariantError, match=f"the local_search <lambda> gave.*{said}"):
        solve(G, "connected-grundy", "brkga-ls", iterations=1, local_search=search)


def test_a_note_says_where_the_fast_path_does_not_apply():
    result = solve(G, "grundy", "brkga", iterations=1, fast=True, decoder=Rising)
    assert "without_fast" in result.flags and "Rising" in result.notes[0]
