"""Removes each requirement of the kernel and the checker in turn, and sees that some test fails.

python -m tests.mutants [kernel] [checker] [FILE ...]

It also makes the slips that `tests.mutations` lists. A FILE is one that has tests of its own below.

The trusted code is imported once, with a switch around each requirement. A first run of the tests
notes which requirements each one reaches, and a mutant gets only those that reach it.
"""

import ast
import re
import sys
from collections import defaultdict
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from tests.mutations import MUTATIONS

ROOT = Path(__file__).resolve().parents[1]
TRUSTED = ROOT / "igpprove/trusted"
_DEMANDS = re.compile(
    r"(.*\.)?_?(require\w*|check_\w+|demand|ask|meet|confirm|prove|refute|unconfirmed\.append)"
)
_TESTS = {  # a folder has those of its files too
    "kernel": ("trusted/kernel", "trusted/dual_feasible"),
    "kernel/groups.py": ("trusted/groups",),
    "kernel/minimality.py": tuple(
        f"trusted/{x}" for x in ("kernel", "descents", "steep", "dual_feasible")
    ),
    "kernel/facets.py": ("trusted/facets", "trusted/dual_feasible"),
    "kernel/subadditivity.py": ("trusted/subadditivity",),
    "kernel/zigzag.py": ("trusted/indexed",),
    "kernel/indexed.py": ("trusted/indexed",),
    "family/blocks.py": ("trusted/indexed",),
    "family/partial.py": ("trusted/partial",),
    "checker": tuple(f"trusted/{x}" for x in ("proofs", "checker", "claims", "wording", "kernel")),
    "checker/claims.py": ("trusted/claims", "trusted/dual_feasible"),
    "checker/abbreviations.py": ("trusted/abbreviations",),
    "checker/checker.py": (
        "trusted/checker",
        "trusted/wording",
        "trusted/partial",
        "trusted/dual_feasible",
        "theorem/shares",
    ),
    "checker/coordinates.py": ("trusted/coordinates", "theorem/shares"),
    "checker/joining.py": ("trusted/coordinates", "theorem/shares"),
    "checker/overlaps.py": ("trusted/overlaps",),
}


def _is_requirement(node, function):
    """It rejects, or calls something in order that it may, or yields an obligation."""
    value = node.value if isinstance(node, ast.Expr) else None
    if isinstance(value, ast.Yield | ast.YieldFrom):
        return "Obligation" in ast.unparse(function.returns)
    if isinstance(value, ast.Call):
        return bool(_DEMANDS.fullmatch(ast.unparse(value.func)))
    return isinstance(node, ast.Raise)


class Switches:
    def __init__(self):
        self.places = []  # file and line of each requirement
        self.removed = None
        self.reached = {}  # the latest last

    def is_kept(self, place):
        self.reached.pop(place, None)
        self.reached[place] = None
        return place != self.removed


class Switching(ast.NodeTransformer):
    """Puts `if _is_kept(PLACE):` before each requirement, and the like around each slip."""

    def __init__(self, file, places):
        self._file, self._places, self._functions = file, places, [None]
        self.unused = set(MUTATIONS.get(file, ()))

    def _switch(self, place):
        self._places.append(place := f"{self._file}:{place}")
        return ast.Call(ast.Name("_is_kept", ast.Load()), [ast.Constant(place)], [])

    def visit(self, node):
        text = ast.unparse(node) if self._file in MUTATIONS and isinstance(node, ast.expr) else None
        result = super().visit(node)
        for old, new in MUTATIONS.get(self._file, ()):
            if old == text:
                self.unused.discard((old, new))
                test = self._switch(f"{node.lineno}, with `{new}` for `{old}`,")
                result = ast.IfExp(test, result, ast.parse(new, mode="eval").body)
        return result

    def visit_FunctionDef(self, node):
        self._functions.append(node)
        self.generic_visit(node)
        return self._functions.pop()

    def visit_Expr(self, node):
        is_requirement = _is_requirement(node, self._functions[-1])
        self.generic_visit(node)
        if not is_requirement:
            return node
        return ast.copy_location(ast.If(self._switch(node.lineno), [node], []), node)

    def visit_Raise(self, node):
        return self.visit_Expr(node)


class Loader(SourceFileLoader):
    def __init__(self, name, path, switches):
        super().__init__(name, path)
        self._switches = switches

    def exec_module(self, module):
        module._is_kept = self._switches.is_kept
        super().exec_module(module)

    def get_code(self, name):
        """It never reads or writes a cached file."""
        path = Path(self.path).resolve()
        switching = Switching(path.relative_to(TRUSTED).as_posix(), self._switches.places)
        tree = switching.visit(ast.parse(path.read_text("utf-8")))
        return compile(ast.fix_missing_locations(tree), self.path, "exec")


class Finder:
    def __init__(self, modules, switches):
        self._modules, self._switches = modules, switches

    def find_spec(self, name, path, target=None):
        if name not in self._modules:
            return None
        if spec := PathFinder.find_spec(name, path):
            spec.loader = Loader(name, spec.origin, self._switches)
        return spec


def _passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


class Mutating:
    """A plugin that takes the place of pytest's own loop."""

    def __init__(self, switches):
        self._switches, self.survivors = switches, None

    def _suspects(self, items):
        """For each requirement its tests, first those that end soon after it: it stopped them."""
        ranked = defaultdict(list)
        for number, item in enumerate(items):
            self._switches.reached.clear()
            if not _passes(item):
                pytest.exit(f"{item.nodeid} must pass without a mutation")
            for rank, place in enumerate(reversed(self._switches.reached)):
                ranked[place].append((rank, number))
        return {place: [items[k] for _, k in sorted(pairs)] for place, pairs in ranked.items()}

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            pytest.exit("the tests could not be collected")
        suspects, survivors = self._suspects(session.items), []
        for place in self._switches.places:
            self._switches.removed = place
            if all(map(_passes, suspects.get(place, ()))):
                survivors.append(place)
        self.survivors = survivors
        return True


def main(targets):
    if unknown := [x for x in targets if x not in _TESTS]:
        sys.exit(f"{unknown[0]} is none of: {', '.join(_TESTS)}")
    paths = [x.relative_to(TRUSTED) for x in sorted(TRUSTED.glob("*/[!_]*.py"))]
    chosen = [x for x in paths if x.as_posix().startswith(tuple(targets))]
    modules, switches = [f"igpprove.trusted.{x.parent}.{x.stem}" for x in chosen], Switches()
    sys.meta_path.insert(0, Finder(modules, switches))
    for module in modules:
        __import__(module)
    names = (
        name for key, some in _TESTS.items() if key.startswith(tuple(targets)) for name in some
    )
    files = [str(ROOT / f"tests/{x.replace('/', '/test_')}.py") for x in dict.fromkeys(names)]
    plugin = Mutating(switches)
    pytest.main(["-qq", "--tb=no", "-p", "no:cacheprovider", *files], [plugin])
    if plugin.survivors is None:
        return 2
    for place in plugin.survivors:
        print(f"{place} survives")
    count = len(switches.places)
    print(f"{count - len(plugin.survivors)} of {count} mutants fail a test.")
    return 1 if plugin.survivors else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(_TESTS)))
