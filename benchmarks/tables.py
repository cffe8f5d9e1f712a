"""The tables of docs/performance.md."""

import json
import os
import platform
import re
import statistics
import subprocess
import sys
import time
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import psutil
from measuring import FIRST_RELEASE, HERE, own
from work import HARD, OUT_OF_REACH, ROWS

COMMAND = str(Path(sys.executable).with_name("igpprove"))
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


def beside(job, released, repeats):
    """Our run and the release's with the median CPU times. They take turns, as the load varies."""
    print(f"Measuring {Path(job['family']).stem}", file=sys.stderr, flush=True)
    pairs = [(own(job), own(job, released)) for _ in range(repeats)]
    sides = (sorted(runs, key=lambda run: run["cpu"]) for runs in zip(*pairs, strict=True))
    return [runs[repeats // 2] for runs in sides]


def hard_job(name):
    return {"kind": "run", "family": str(HERE / "hard" / f"{name}.yaml")}


def hard_families(released, chen, is_wanted):
    """`chen` is the release's run of Chen's family."""
    runs = {name: beside(hard_job(name), released, 1) for name in filter(is_wanted, HARD)}
    gains = [before["cpu"] / now["cpu"] for now, before in runs.values()]
    for name in filter(is_wanted, OUT_OF_REACH):
        now = own(hard_job(name))
        runs[name] = now, own(hard_job(name), released, cap=max(now["cpu"], chen["cpu"]))
    rows = [
        [
            f"`{name}`",
            seconds(now, 1),
            now["cells"],
            f"{now['megabytes']:.0f} MB",
            seconds(before, 1),
            ratio(before, now),
            ratio(now, chen),
        ]
        for name, (now, before) in runs.items()
    ]
    header = ["family", "igpprove", "cells", "memory", FIRST_RELEASE, "gain", "times its Chen"]
    text = table(header, rows)
    if gains:
        mean = statistics.geometric_mean(gains)
        text += f"\n\nThe geometric mean of the first {len(gains)} gains is {mean:.1f}×."
    return text


def against_peer(runs, theirs):
    rows = []
    for label, (ours, _) in runs.items():
        other = theirs["rows"][label]
        memory = f"{over(other)}{other['megabytes']:.0f} MB"
        rows.append([label, seconds(other, 0), other["cells"] or "", memory, ratio(other, ours, 0)])
    text = table(["work", "peer", "its cells", "its memory", "igpprove's gain"], rows)
    return f"{text}\n\nThe peer was measured on {theirs['measured']}."


def comparisons(released, theirs, words=()):
    def is_wanted(label):
        return not words or any(word in label for word in words)

    *small, (chen, _, chen_job) = ROWS
    runs = {label: beside(job, released, 5) for label, _, job in small if is_wanted(label)}
    runs[chen] = beside(chen_job, released, 3)
    rows = [
        [
            label,
            seconds(now),
            now["cells"] or "",
            f"{now['megabytes']:.0f} MB",
            seconds(before),
            ratio(before, now),
        ]
        for label, (now, before) in runs.items()
    ]
    parts = {
        "speed": table(["work", "igpprove", "cells", "memory", FIRST_RELEASE, "gain"], rows),
        "hard": hard_families(released, runs[chen][1], is_wanted),
    }
    return parts | ({"peer": against_peer(runs, theirs)} if theirs else {})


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


def single_figures(folder, released):
    chen = {"family": "chen_4_slope", "certificate": str(folder / "chen.json")}
    search, check = (own({"kind": kind, **chen}) for kind in ("run", "verify"))
    size = Path(chen["certificate"]).stat().st_size
    _, old_check = (own({"kind": kind, **chen}, released) for kind in ("run", "verify"))
    one, two = (watched(COMMAND, "run", "chen_4_slope", "-q", "-j", jobs) for jobs in "12")
    steps = {"family": str(HERE / "hard/cpl3_unequal.yaml"), "unknowns": ["theta1", "theta2"]}
    unequal = own({"kind": "vertices", **steps})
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
        ["Chen: CPU time of `run --certificate`", seconds(search, 1)],
        ["Chen's certificate: size, obligations", f"{size / 1000:.0f} kB, {check['cells']}"],
        [
            f"Chen: CPU time of `verify`, and at {FIRST_RELEASE}",
            f"{seconds(check)}, {seconds(old_check, 1)}",
        ],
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
        path.write_text(mir.replace("8*alpha", f"{n}*alpha"), "utf-8")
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
