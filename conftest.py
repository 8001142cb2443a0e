"""Settings for all tests, and the names that docstring examples use without importing them."""

import gc
from random import Random

import networkx as nx
import pytest
from hypothesis import settings

from grundy_ref import Run

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The garbage collector need not go through the collected tests again and again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def _example_names(request, doctest_namespace):
    if isinstance(request.node, pytest.DoctestItem):
        if request.node.name.endswith((".draw", ".plot_runs")):
            pytest.importorskip("matplotlib")
        folder = request.getfixturevalue("tmp_path")
        doctest_namespace.update(nx=nx, Random=Random, Run=Run, folder=folder)
