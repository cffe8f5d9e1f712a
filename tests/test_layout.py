"""The architecture, as docs/architecture.md states it."""

import ast
import doctest
from collections import defaultdict

import igpprove
import igpprove.api
from tests.conftest import ROOT

LAYERS = [
    "algebra",
    "kernel",
    "family",
    "regions",
    "tracing",
    "search",
    "theorem",
    "discovery",
    "report",
    "cli",
]
HOMES = {
    "flint": "algebra",
    "gmpy2": "algebra",
    "yaml": "family",
    "ppl": "regions",
    "z3": "regions",
    "cvc5": "regions",
    "distributed": "search",
    "matplotlib": "report",
    "click": "cli",
    "rich": "cli",
}


def imports():
    for layer in LAYERS:
        for path in (ROOT / "igpprove" / layer).glob("*.py"):
            for node in ast.walk(ast.parse(path.read_text())):
                if isinstance(node, ast.Import):
                    yield from ((layer, alias.name.split(".")) for alias in node.names)
                elif isinstance(node, ast.ImportFrom):
                    yield layer, node.module.split(".")


def test_imports_run_one_way():
    used = {
        (layer, name[1])
        for layer, name in imports()
        if name[0] == "igpprove" and name[1:2] and name[1] in LAYERS
    }
    assert ("search", "kernel") in used
    assert [pair for pair in used if LAYERS.index(pair[0]) < LAYERS.index(pair[1])] == []


def test_each_library_has_one_home():
    users = defaultdict(set)
    for layer, name in imports():
        users[name[0]].add(layer)
    assert {library: users[library] for library in HOMES} == {
        library: {home} for library, home in HOMES.items()
    }


def test_the_kernel_stays_small():
    assert (
        sum(len(path.read_text().splitlines()) for path in (ROOT / "igpprove/kernel").glob("*.py"))
        < 850
    )


def test_the_examples_in_the_public_interface_run():
    assert sorted(igpprove.__all__) == sorted(igpprove.api.__all__)
    for module in (igpprove, igpprove.api):
        failed, attempted = doctest.testmod(module)
        assert (failed, attempted > 0) == (0, True)
