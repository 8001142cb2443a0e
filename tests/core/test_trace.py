import networkx as nx
import pytest

from grundy_ref import generate, solve
from grundy_ref.core.trace import MESSAGES

RUNS = [
    ("grundy", "greedy", {}, {"order", "first-fit", "best", "bound"}),
    ("grundy", "brkga-ls", {"g_lim": 1, "population": 3}, {"generation", "move", "reset"}),
    (
        "b-coloring",
        "msbcol",
        {},
        {"start", "seed", "spread", "candidates", "remove-color", "recolor"},
    ),
    ("chromatic", "hea", {"k": 4}, {"target", "tabu-move", "inherit", "uncolored", "replace"}),
    ("chromatic", "hea", {"k": 4, "crossover": "gga"}, {"graft"}),
    ("chromatic", "hea", {"k": 4, "crossover": "kempe"}, {"kempe"}),
    ("chromatic", "sdp-gc", {"k": 4}, {"cut", "select", "harmonize"}),
]


@pytest.mark.parametrize(("problem", "method", "options", "kinds"), RUNS)
def test_events_use_the_callers_labels_and_change_nothing(problem, method, options, kinds):
    G, events = nx.relabel_nodes(generate("myciel", 4), "v{}".format), []
    options = options | ({"population": 3, "tabu_iterations": 5} if method == "hea" else {})
    traced = solve(G, problem, method, None, 8, fast=True, trace=events.append, **options)
    assert traced.coloring == solve(G, problem, method, None, 8, **options).coloring
    assert kinds <= {event.kind for event in events}
    for event in events:
        named = [event.fields[name] for name in ("vertex", "neighbor") if name in event.fields]
        assert set(named + event.fields.get("vertices", [])) <= set(G) and str(event)


def test_every_kind_of_event_occurs():
    events = []
    solve(nx.petersen_graph(), "b-coloring", "ip", 0.01, trace=events.append)
    expected = {kind for *_, kinds in RUNS for kind in kinds}
    assert expected | {event.kind for event in events} == set(MESSAGES)
