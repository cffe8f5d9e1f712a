"""The tables of docs/performance.md."""

import json
import os
import platform
import re
import statistics
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

from measuring import HERE, command, median, own
from work import CHEN, HARD, ROWS

COMMAND = str(Path(sys.executable).with_name("igpprove"))
FUNCTIONS = ["0,0 1/8,1 1/4,2/9 7/8,7/9 1,0", "0,0 4/15,7/12 1/3,5/12 3/5,1 1,0"]
CHEN_POINT = {"f": "7/10", "s_pos": "2", "s_neg": "-4", "lambda_1": "1/4"}


def table(header, rows):
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def over(run):
    """A run that was stopped gives only a lower bound."""
    return "> " if run.get("capped") else ""


def seconds(run, digits=2):
    return f"{over(run)}{run['cpu']:.{digits}f} s"


def ratio(slower, faster, digits=1):
    return f"{over(slower)}{slower['cpu'] / faster['cpu']:.{digits}f}×"


def megabytes(run):
    return f"{over(run)}{run['megabytes']:.0f} MB"


def against_peer(theirs):
    rows = []
    for label, _, job in ROWS:
        ours, other = median([own(job) for _ in range(3)]), theirs["rows"][label]
        rows.append([label, seconds(ours), ours["cells"] or "", megabytes(ours)])
        rows[-1] += [seconds(other, 0), other["cells"] or "", megabytes(other)]
        rows[-1].append(ratio(other, ours, 0))
    header = ["work", "igpprove", "cells", "memory", "peer", "its cells", "its memory", "gain"]
    return f"{table(header, rows)}\n\nThe peer was measured on {theirs['measured']}."


def hard_family(family, folder):
    print(f"Measuring {family.stem}", file=sys.stderr, flush=True)
    result, certificate = folder / "result.json", folder / "certificate.json"
    one, two = (command("run", family, "--jobs", jobs) for jobs in (1, 2))
    written = command("run", family, "--jobs", 1, "--certificate", certificate)
    verified = command("verify", certificate, "--solver", "none", "--jobs", 1, "-o", result)
    return [
        f"`{family.stem}`",
        len(json.loads(result.read_text("utf-8"))["cells"]),
        seconds(one, 1),
        megabytes(one),
        f"{one['wall'] / two['wall']:.2f}×",
        seconds(written, 1),
        f"{certificate.stat().st_size / 1000:,.0f} kB",
        seconds(verified, 1),
    ]


def hard_families(folder):
    header = ["family", "cells", "`run`", "memory", "second core", "with `--certificate`"]
    rows = [hard_family(family, folder) for family in (CHEN, *HARD)]
    return table([*header, "its size", "`verify`"], rows)


def wall(*command, repeats):
    def once():
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(repeats))


def identified(folder, rows):
    (folder / "function.csv").write_text("\n".join(rows.split()), "utf-8")
    return folder / "function.csv"


def single_figures(folder):
    steps = {"family": str(HERE / "hard/cpl3_unequal.yaml"), "unknowns": ["theta1", "theta2"]}
    unequal = own({"kind": "vertices", **steps})
    mir = command("run", HERE / "three_step_mir.yaml", "--jobs", 1)
    looks = [wall(COMMAND, "identify", identified(folder, x), repeats=5) for x in FUNCTIONS]
    usage = wall(COMMAND, "--help", repeats=31)
    click = wall(sys.executable, "-c", "import click", repeats=31)
    words = "chen_4_slope", "-q", "--fix", "f=7/10,s_pos=2,s_neg=-4"
    plain = wall(COMMAND, "run", *words, repeats=3)
    drawn = wall(COMMAND, "plot", *words, "-o", folder / "a.png", repeats=3)
    rows = [
        ["`run` on the three-step MIR function: CPU time", seconds(mir, 1)],
        ["`identify`, wall time: three slopes; two slopes", "{:.2f} s; {:.2f} s".format(*looks)],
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
        cpu = own({"kind": "test", "family": family})["cpu"]
        tests.append([4 * round(Fraction(n, 4)), f"{cpu:.2f} s", f"{1e6 * cpu / n**2:.1f} µs"])
    for k in (1, 2, 4, 8, 16):
        done = own({"kind": "run", "family": repeated(path, k, parameters=["f", "b"])})
        runs.append([4 * k, f"{done['cpu']:.2f} s", done["cells"]])
    for free in (1, 2, 3, 4):
        fixed = dict(list(CHEN_POINT.items())[: 5 - free])
        done = own({"kind": "run", "family": "chen_4_slope", "fix": fixed})
        slices.append([free, f"{done['cpu']:.2f} s", done["cells"]])
    steps, mir = [], (HERE.parent / "families/dg_2_step_mir.yaml").read_text("utf-8")
    for n in (4, 8, 16, 30):
        path.write_text(mir.replace("alpha < f]", f"alpha < f < {n}*alpha]"), "utf-8")
        done = own({"kind": "run", "family": str(path)})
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
