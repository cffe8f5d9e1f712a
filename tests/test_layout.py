"""The architecture, as docs/architecture.md states it."""

import ast
import doctest
import sys
import tomllib
from collections import defaultdict
from functools import cache

import igpprove
import igpprove.api
from tests.conftest import ROOT

PACKAGE = ROOT / "igpprove"
LAYERS = [
    *("trusted", "files", "statistics", "memory", "spelling", "deduction", "parallel", "regions"),
    *("reading", "formats", "bundle", "witnesses", "functions", "search", "theorem", "discovery"),
    *("documents", "pictures", "coq", "api", "cli", "__init__", "__main__"),
]
HOMES = {
    "gmpy2": {"trusted"},
    "yaml": {"reading"},
    "distributed": {"parallel"},
    "highspy": {"regions"},
    "ppl": {"regions"},
    "z3": {"regions"},
    "cvc5": {"regions"},
    "matplotlib": {"pictures"},
    "click": {"cli"},
    "rich": {"cli"},
}


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def modules(layers):
    return [path for path in PACKAGE.rglob("*.py") if layer_of(path) in layers]


@cache
def import_statements(path):
    nodes = ast.walk(ast.parse(path.read_text("utf-8")))
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]


def imports(layers):
    """Each layer with a layer or a library that it imports, inside a function or not."""
    for path in modules(layers):
        for node in import_statements(path):
            if isinstance(node, ast.Import):
                names = [alias.name for alias in node.names]
            else:
                assert node.level == 0, f"{path} has a relative import"
                names = [f"{node.module}.{alias.name}" for alias in node.names]
            for name in names:
                yield layer_of(path), name.removeprefix("igpprove.").partition(".")[0]


def test_every_module_has_a_layer():
    assert {layer_of(path) for path in PACKAGE.rglob("*.py")} == set(LAYERS)


def test_imports_run_one_way():
    used = {(user, name) for user, name in imports(LAYERS) if name in LAYERS}
    assert ("search", "trusted") in used
    assert [pair for pair in used if LAYERS.index(pair[0]) < LAYERS.index(pair[1])] == []


def test_each_library_has_its_home():
    users = defaultdict(set)
    for layer, name in imports(LAYERS):
        users[name].add(layer)
    assert {library: users[library] for library in HOMES} == HOMES


def test_the_trusted_code_imports_nothing_untrusted():
    own = {"trusted"}
    standard = sys.stdlib_module_names - {*LAYERS, "importlib", "runpy", "pickle", "subprocess"}
    assert {name for _, name in imports(own)} - standard == own | {"flint", "gmpy2"}
    for path in modules(own):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        names = {node.id for node in nodes if isinstance(node, ast.Name)}
        assert names.isdisjoint({"__import__", "eval", "exec"}), path


def test_the_examples_in_the_public_interface_run():
    assert sorted(igpprove.__all__) == sorted(igpprove.api.__all__)
    inside = (x for name, x in sys.modules.items() if name.startswith("igpprove.api."))
    results = [doctest.testmod(module) for module in (igpprove, *inside)]
    assert sum(x.failed for x in results) == 0 < sum(x.attempted for x in results[1:])


def test_the_wheel_has_every_package():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"]
    folders = {path.parent.relative_to(ROOT) for path in (ROOT / "igpprove").rglob("*.py")}
    assert {".".join(folder.parts) for folder in folders} <= set(listed["packages"])
