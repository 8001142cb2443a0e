"""What the site's reference promises of each name. `.ci/run` builds the site itself."""

import inspect
import re
import sys
from importlib import import_module

import pytest
from support import ROOT

pytest.importorskip("sphinx")
sys.path.insert(0, str(ROOT / "docs" / "_site"))
reference = import_module("reference")

LISTED = [
    (module, name, thing)
    for names, modules_of in [
        (reference.EXPORTING, reference.exported),
        (reference.PAPERS, reference.of_a_paper),
    ]
    for package in names
    for module, things in modules_of(import_module("grundy_ref" + package))
    for name, thing in things.items()
]


def test_each_name_has_an_example():
    assert [name for _, name, thing in LISTED if ">>>" not in inspect.getdoc(thing)] == []


def test_each_parameter_is_explained():
    unexplained = []
    for module, name, function in LISTED:
        prose = inspect.getdoc(function).partition(">>>")[0] + module.__doc__
        known = {*re.findall(r"\w+", prose), *reference.common_parameters()}
        own = inspect.signature(function).parameters if inspect.isfunction(function) else ()
        unexplained += [f"{name}({x})" for x in own if x not in known]
    assert not unexplained, " ".join(unexplained)


def test_each_function_of_the_papers_index_is_listed():
    index = (ROOT / "docs" / "papers.md").read_text("utf-8")
    linked = set(re.findall(r"\[`(\w+)`\]\(\.\./grundy_ref/(?!core|generators)", index))
    assert linked - {name for _, name, _ in LISTED} == set()
