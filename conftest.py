"""Names that the docstring examples use without importing them."""

from random import Random

import networkx as nx
import pytest

from grundy_ref import Run


@pytest.fixture(autouse=True)
def _example_names(request, doctest_namespace):
    if isinstance(request.node, pytest.DoctestItem):
        folder = request.getfixturevalue("tmp_path")
        doctest_namespace.update(nx=nx, Random=Random, Run=Run, folder=folder)
