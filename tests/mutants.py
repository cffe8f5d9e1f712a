"""Removes each requirement of the kernel and the checker in turn, and sees that some test fails.

python -m tests.mutants [kernel] [checker]
"""

import ast
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
_DEMANDS = re.compile(r"(.*\.)?_?(require\w*|demand|admit|check_\w+|unconfirmed\.append)")
_TESTS = {
    "kernel": ("tests/test_kernel.py",),
    "checker": ("tests/test_checker.py", "tests/test_kernel.py"),
}


def requirements(folders=("kernel", "checker")):
    """Each statement that rejects, or calls something in order that it may."""
    for path in sorted(p for name in folders for p in (ROOT / "igpprove" / name).glob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            call = node.value if isinstance(node, ast.Expr) else None
            demands = isinstance(call, ast.Call) and _DEMANDS.fullmatch(ast.unparse(call.func))
            if demands or isinstance(node, ast.Raise):
                yield path, node


def passes(copy, tests):
    command = [sys.executable, "-B", "-m", "pytest", "-xq", "-p", "no:cacheprovider", *tests]
    status = subprocess.run(command, cwd=copy, capture_output=True).returncode
    assert status in (0, 1), "the tests did not run"
    return status == 0


def survives(copy, path, node):
    original, target = path.read_text("utf-8"), copy / path.relative_to(ROOT)
    lines = original.splitlines()
    lines[node.lineno - 1 : node.end_lineno] = [" " * node.col_offset + "pass"]
    target.write_text("\n".join(lines), "utf-8")
    try:
        return passes(copy, _TESTS[path.parent.name])
    finally:
        target.write_text(original, "utf-8")


def main(folders):
    mutants, survivors = list(requirements(folders)), 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("igpprove", "families", "tests"):
            shutil.copytree(ROOT / name, copy / name)
        shutil.copy(ROOT / "pyproject.toml", copy)
        for tests in map(_TESTS.get, folders):
            assert passes(copy, tests), f"{' '.join(tests)} must pass without a mutation"
        for path, node in mutants:
            if survives(copy, path, node):
                survivors += 1
                print(f"{path.relative_to(ROOT)}:{node.lineno} survives", flush=True)
    print(f"{len(mutants) - survivors} of {len(mutants)} mutants fail a test.")
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ("kernel", "checker")))
