"""Settings for all tests, and the names that docstring examples use without importing them."""

import gc
import io
from collections import Counter
from random import Random

import networkx as nx
import pytest
from hypothesis import settings

from grundy_ref import Run
from grundy_ref.formats.source import Source
from grundy_ref.formats.tables.edge_list import edges_between
from grundy_ref.formats.tables.margins import UsualRow, without_margins
from grundy_ref.formats.tables.regularity import EdgeTable
from grundy_ref.formats.tables.splitting import table_of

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
        if ".formats.tables." in request.node.name:
            doctest_namespace.update(table=table, body=body, rows_where=rows_where)
            doctest_namespace.update(graph_of=edges_between, edges_of=edges_of)


def table(text, asked=None):
    """The table of a file whose lines end in " / "."""
    source = Source("example", io.BytesIO(text.replace(" / ", "\n").encode()))
    return table_of(source.for_trial(), asked)


def body(text):
    return without_margins(table(text))


def rows_where(predicate, text):
    """The rows that a predicate of `margins` holds for."""
    whole = table(text)
    usual = UsualRow(whole, Counter(field for row in whole.rows for field in row.fields))
    return [row.text for row in whole.rows if predicate(row, usual)]


def edges_of(text):
    return EdgeTable(table(text), edges_between(table(text)))
