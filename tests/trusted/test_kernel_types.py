"""No lemma takes the truth value of a comparison of Numbers: it must ask its context.

mypy refuses most misuses of a Number by itself, but lets `if x < y` pass whatever type the
comparison has. So this looks up the types that it inferred.
"""

import ast

from mypy import build
from mypy.modulefinder import BuildSource
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

from tests.conftest import ROOT

KERNEL = ROOT / "igpprove" / "trusted" / "kernel"
CARELESS = """
from igpprove.trusted.kernel.function import Function
def lemma(pi: Function) -> None:
    x, y = pi.knots[0], pi.f
    pi.context.require(("fine",), x < y if pi.context.grants(x == y) and pi.n < 2 else x > y)
    if x < y: pass
    a = x if x != y else y
    b = [k for k in pi.knots if k <= y]
    pi.context.grants(x < y < 1)
    pi.context.grants(x < y or y < x)
    any(k > y for k in pi.knots)
"""


def truth_values(tree):
    for node in ast.walk(tree):
        match node:
            case ast.If() | ast.IfExp() | ast.While() | ast.Assert():
                yield node.test
            case ast.comprehension():
                yield from node.ifs
            case ast.BoolOp():
                yield from node.values
            case ast.UnaryOp(op=ast.Not()):
                yield node.operand
            case ast.Compare(ops=[_, _, *_]):
                yield node
            case ast.Call(func=ast.Name(id="any" | "all" | "bool"), args=[argument]):
                yield getattr(argument, "elt", argument)


def lines_that_branch(texts):
    options = Options()
    options.export_types = options.preserve_asts = options.ignore_missing_imports = True
    options.incremental, options.no_site_packages, options.python_executable = False, True, None
    options.mypy_path, options.show_traceback = [str(ROOT)], True
    sources = [BuildSource(f"{name}.py", name, text) for name, text in texts.items()]
    result = build.build(sources, options)
    for name, text in texts.items():
        literals = {
            (x.line, x.end_line, x.column, x.end_column)
            for x in get_subexpressions(result.files[name])
            if str(result.types.get(x)).endswith("context.Literal")
        }
        for x in truth_values(ast.parse(text)):
            if (x.lineno, x.end_lineno, x.col_offset, x.end_col_offset) in literals:
                yield name, x.lineno


def test_only_a_careless_lemma_branches_on_a_comparison():
    paths = sorted(KERNEL.glob("[a-z]*.py"))
    texts = {f"igpprove.trusted.kernel.{path.stem}": path.read_text("utf-8") for path in paths}
    assert len(texts) > 10
    found = set(lines_that_branch(texts | {"careless": CARELESS}))
    assert found == {("careless", line) for line in range(6, 12)}
