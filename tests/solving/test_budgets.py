"""A run that ends early still has a valid result."""

import networkx as nx
import pytest
from support import sample

import grundy_ref
from grundy_ref import solve, verify
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.solving.methods import METHODS

every_method = pytest.mark.parametrize("m", METHODS, ids=lambda m: f"{m.problem}/{m.name}")


@every_method
def test_a_spent_budget_still_gives_a_valid_result(m):
    G = nx.petersen_graph()
    truth = {"grundy": 4, "connected-grundy": 4, "b-coloring": 3, "chromatic": 3}[m.problem]
    result = solve(G, m.problem, m.name, time_limit=1e-6)
    assert verify(G, m.problem, result.coloring, result.order) == result.value
    assert result.lower_bound <= truth <= result.upper_bound


@every_method
def test_on_a_large_graph_a_method_ends_in_the_midst_of_a_step(m, monkeypatch):
    monkeypatch.setattr("grundy_ref.core.deadline_graph.DEADLINE_FROM", 0)
    monkeypatch.setattr("grundy_ref.core.deadline_graph.LAST_STEP_SECONDS", 0)
    result = solve(G := nx.petersen_graph(), m.problem, m.name, time_limit=1e-6, fast=True)
    assert verify(G, result) == result.value


def test_a_number_that_is_not_proved_is_an_exception_with_the_result():
    with pytest.raises(grundy_ref.NotProvedError, match="lies between") as caught:
        grundy_ref.grundy_number(sample([60])[0], iterations=3)
    assert caught.value.result.lower_bound < caught.value.result.upper_bound


@pytest.mark.parametrize("problem", PROBLEMS)
def test_ctrl_c_carries_the_best_so_far(problem):
    def interrupt(run):
        if run.best:
            raise KeyboardInterrupt

    G = sample([40], connected=True)[0]
    with pytest.raises(grundy_ref.Interrupted) as caught:
        solve(G, problem, progress=interrupt)
    result = caught.value.result
    assert verify(G, problem, result.coloring, result.order) == result.value
