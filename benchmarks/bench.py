"""The benchmark.

    bench.py                      time igpprove alone, and print the first table
    bench.py PYTHON STATE PAGE    also the peer, which PYTHON has, and rewrite PAGE's tables

The peer's results are saved in the file STATE as they come, so that a broken run can go on.
"""

import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import psutil
from measuring import HERE, own, peer
from work import ROWS

COMMAND = str(Path(sys.executable).with_name("igpprove"))
CHEN_POINT = {"f": "7/10", "s_pos": "2", "s_neg": "-4", "lambda_1": "1/4"}


def table(header, rows):
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def comparison(theirs):
    speed, size = [], []
    for label, target, _, job in ROWS:
        ours, other = own(job, 3 if target else 1), theirs.get(label)
        row = [label, f"{ours['cpu']:.2f} s", ours["cells"] or ""]
        whole = [label, f"{ours['wall']:.1f} s", f"{ours['megabytes']:.0f} MB"]
        if other:
            over = "> " * other.get("capped", False)
            ratio = f"{over}{other['cpu'] / ours['cpu']:.0f}×"
            row += [f"{over}{other['cpu']:.0f} s", other["cells"] or "", ratio]
            row.append(f"{target}×" if target else "")
            whole += [f"{over}{other['wall']:.0f} s", f"{over}{other['megabytes']:.0f} MB"]
        speed.append(row)
        size.append(whole)
    more = ["peer", "its cells", "ratio", "target"] * bool(theirs)
    return {
        "speed": table(["work", "igpprove", "cells", *more], speed),
        "size": table(["work", "igpprove", "memory", *["peer", "its memory"] * bool(theirs)], size),
    }


def watched(*command):
    """Wall seconds, and the peak of the memory of the process and its workers together."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children())))
        time.sleep(0.05)
    assert process.returncode == 0
    return time.perf_counter() - start, peak / 2**20


def wall(*command, repeats):
    def once():
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(repeats))


def single_figures(folder):
    chen = {"family": "chen_4_slope", "certificate": str(folder / "chen.json")}
    search, check = (own({"kind": kind, **chen}, 1) for kind in ("run", "verify"))
    one, two = (watched(COMMAND, "run", "chen_4_slope", "-q", "-j", jobs) for jobs in "12")
    steps = {"family": str(HERE / "cpl3_unequal.yaml"), "unknowns": ["theta1", "theta2"]}
    unequal = own({"kind": "vertices", **steps}, 1)
    usage = wall(COMMAND, "--help", repeats=31)
    click = wall(sys.executable, "-c", "import click", repeats=31)
    words = "chen_4_slope", "-q", "--fix", "f=7/10,s_pos=2,s_neg=-4"
    plain = wall(COMMAND, "run", *words, repeats=3)
    drawn = wall(COMMAND, "plot", *words, "-o", folder / "a.png", repeats=3)
    rows = [
        ["Chen, `--jobs 1`: wall time, memory", f"{one[0]:.1f} s, {one[1]:.0f} MB"],
        [
            "Chen, `--jobs 2`: wall time, memory of all processes",
            f"{two[0]:.1f} s, {two[1]:.0f} MB",
        ],
        ["gain from the second core", f"{one[0] / two[0]:.2f}×"],
        ["Chen: CPU time of `run`, of `verify`", f"{search['cpu']:.1f} s, {check['cpu']:.1f} s"],
        [
            "`vertices` of CPL3 with unequal steps: CPU time, cells, formulas",
            f"{unequal['cpu']:.1f} s, {unequal['cells']}, {unequal['formulas'][0]}",
        ],
        ["`igpprove --help`, `import click`", f"{1000 * usage:.0f} ms, {1000 * click:.0f} ms"],
        ["what `plot` adds to `run`, on Chen's slice", f"{drawn - plain:.1f} s"],
    ]
    return table(["what", "measured"], rows)


def repeated(path, k, **keys):
    """π(kx) for the backward three-slope function: 4k pieces."""
    xs, ys = ["0", "f", "b", "1 + f - b"], ["0", "1", "b/(1 + f)", "(1 + f - b)/(1 + f)"]
    breakpoints = [f"({x} + {i})/{k}" for i in range(k) for x in xs]
    data = {"f": f"f/{k}", "breakpoints": [*breakpoints, "1"], "values": [*ys * k, "0"], **keys}
    path.write_text(json.dumps(data))
    return str(path)


def growth(folder):
    path, tests, runs, slices = folder / "a.yaml", [], [], []
    for n in (250, 500, 1000, 2000, 4000):
        family = repeated(path, round(Fraction(n, 4)), let={"f": "1/12", "b": "1/6"})
        cpu = own({"kind": "test", "family": family}, 1)["cpu"]
        tests.append([4 * round(Fraction(n, 4)), f"{cpu:.2f} s", f"{1e6 * cpu / n**2:.1f} µs"])
    for k in (1, 2, 4, 8, 16):
        done = own({"kind": "run", "family": repeated(path, k, parameters=["f", "b"])}, 1)
        runs.append([4 * k, f"{done['cpu']:.2f} s", done["cells"]])
    for free in (1, 2, 3, 4):
        fixed = dict(list(CHEN_POINT.items())[: 5 - free])
        done = own({"kind": "run", "family": "chen_4_slope", "fix": fixed}, 1)
        slices.append([free, f"{done['cpu']:.2f} s", done["cells"]])
    steps, mir = [], (HERE.parent / "families/dg_2_step_mir.yaml").read_text("utf-8")
    for n in (4, 8, 16, 30):
        path.write_text(mir.replace("8*alpha", f"{n}*alpha"), "utf-8")
        done = own({"kind": "run", "family": str(path)}, 1)
        steps.append([n, f"{done['cpu']:.2f} s", done["cells"]])
    return {
        "steps": table(["steps", "`run`", "cells"], steps),
        "test": table(["pieces", "`test`", "per n²"], tests),
        "pieces": table(["pieces", "`run`", "cells"], runs),
        "parameters": table(["free parameters", "`run`", "cells"], slices),
    }


def hardware():
    info = Path("/proc/cpuinfo")
    model = info.exists() and re.search(r"model name\s*: (.*)", info.read_text())
    return (
        f"Measured on {model[1] if model else platform.machine()} with {os.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}."
    )


def main(python, state, page):
    theirs = json.loads(state.read_text()) if state.exists() else {}
    for label, _, job, _ in ROWS:
        if label not in theirs:
            print(f"The peer is running {label}", flush=True)
            theirs[label] = peer(str(python.absolute()), job)
            state.write_text(json.dumps(theirs, indent=1))
    with tempfile.TemporaryDirectory() as name:
        parts = comparison(theirs) | {"figures": single_figures(Path(name))} | growth(Path(name))
    text = page.read_text()
    for key, part in (parts | {"hardware": hardware()}).items():
        start, end = f"<!-- {key} -->", f"<!-- /{key} -->"
        text = f"{text[: text.index(start)]}{start}\n{part}\n{text[text.index(end) :]}"
    page.write_text(text)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:])) if sys.argv[1:] else print(comparison({})["speed"])
