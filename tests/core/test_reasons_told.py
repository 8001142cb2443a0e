"""A trace says why: what a bound means, what symmetry covers, and which color is lacking."""

import networkx as nx
import pytest

from grundy_ref import generate, solve
from grundy_ref.core.narration.lesson import Lesson
from grundy_ref.core.narration.wording import MEANINGS


def events_of(G, *arguments, **options):
    events = []
    solve(G, *arguments, trace=events.append, **options)
    return events


def test_each_bound_of_the_papers_is_explained_and_has_its_direction():
    told = set()
    for G in nx.graph_atlas_g()[20:200:3]:
        for problem, method in ("grundy", "greedy"), ("b-coloring", "msbcol"):
            events = events_of(G, problem, method, iterations=1)
            told |= {
                (e.fields["direction"], e.fields["reason"]) for e in events if e.kind == "bound"
            }
    assert told == {("upper", value) for name, value in MEANINGS if name == "reason"}
    events = events_of(nx.cycle_graph(5), "chromatic", "dsatur")
    assert [e.fields["direction"] for e in events if e.kind == "bound"] == ["lower"]


def test_every_first_b_vertex_is_tried_or_covered_by_a_symmetry():
    G = nx.petersen_graph()
    events = events_of(G, "b-coloring", "exact")
    (root,) = [e.fields for e in events if e.kind == "symmetry" and not e.fields["path"]]
    assert sorted(root["vertices"] + root["others"]) == list(G)


@pytest.mark.parametrize("G", [generate("petersen"), generate("kneser", 6, 2)])
def test_the_color_that_a_b_vertex_is_said_to_lack(G):
    events = events_of(G, "b-coloring", "exact")
    steps = [e.fields for e in events if e.kind == "give-up" and "lacks" in e.fields]
    assert steps
    for step in steps:
        c = step["coloring"]
        assert all(color not in {c[v], *map(c.get, G[v])} for v, color in step["lacks"])


@pytest.mark.parametrize("seed", range(4))
def test_a_strict_cut_that_is_announced_is_shown(seed):
    kinds = []
    lesson = Lesson(lambda event, *_: kinds.append(event.kind))
    solve(generate("myciel", 3), "chromatic", "sdp-gc", None, 40, seed, k=3, trace=lesson)
    announced = [kind for kind in kinds[kinds.index("strict") :] if kind in ("strict", "cut")]
    assert all(announced[i + 1] == "cut" for i, kind in enumerate(announced) if kind == "strict")
