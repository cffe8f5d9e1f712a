"""Removes each requirement of the kernel in turn, and sees that some test fails.

python -m tests.mutants
"""

import ast
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
_DEMANDS = re.compile(r"(.*\.)?_?(require\w*|reaches|check_\w+)")


def requirements():
    """Each statement of the kernel that rejects, or calls something in order that it may."""
    for path in sorted((ROOT / "igpprove/kernel").glob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            call = node.value if isinstance(node, ast.Expr) else None
            demands = isinstance(call, ast.Call) and _DEMANDS.fullmatch(ast.unparse(call.func))
            if demands or isinstance(node, ast.Raise):
                yield path, node


def survives(path, node):
    with tempfile.TemporaryDirectory() as folder:
        for name in ("igpprove", "families", "tests"):
            shutil.copytree(ROOT / name, Path(folder, name))
        shutil.copy(ROOT / "pyproject.toml", folder)
        lines = path.read_text().splitlines()
        lines[node.lineno - 1 : node.end_lineno] = [" " * node.col_offset + "pass"]
        Path(folder, path.relative_to(ROOT)).write_text("\n".join(lines))
        command = [sys.executable, "-m", "pytest", "-xq", "tests/test_kernel.py"]
        status = subprocess.run(command, cwd=folder, capture_output=True).returncode
    assert status in (0, 1), "the tests did not run"
    return status == 0


if __name__ == "__main__":
    mutants = list(requirements())
    survivors = [f"{path.name}:{node.lineno}" for path, node in mutants if survives(path, node)]
    print(f"{len(mutants) - len(survivors)} of {len(mutants)} mutants fail a test.", *survivors)
    sys.exit(bool(survivors))
