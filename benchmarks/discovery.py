"""How many of the extreme functions in a JSON Lines file `discover` embeds in a proved family.

    python benchmarks/discovery.py FUNCTIONS.jsonl FOLDER [SECONDS]

Each line has a name, f, breakpoints, values and a verdict. Each function runs on its own, on one
core, and random points of each theorem are then put to `test`.
"""

import json
import random
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

import igpprove
from igpprove.reading.family import hypotheses_of
from igpprove.regions.region import Region

MOST_PIECES = 30


def random_points(family, count=5):
    """Points of the claim's hypotheses, drawn from the samples of each of their branches."""
    points = []
    whole = Region(family.ring, (), family.test_point)
    for region, conditions in whole.branches(hypotheses_of(family.claims[0])):
        inside = [c for c in family.constructible.parts if hasattr(c, "factors")]
        part = region.within([*conditions, *inside])
        if seed := part.point():
            part = part.within((), seed).resampled()
            points += [seed, *part.sample_points(part.samples, most=50)]
    return random.Random(0).sample(points, min(count, len(points)))


def examine(case, folder, seconds):
    source, target = (folder / f"{case['name']}{end}.yaml" for end in ("", "_family"))
    source.write_text(json.dumps({key: case[key] for key in ("f", "breakpoints", "values")}))
    command = [sys.executable, "-m", "igpprove", "discover", source, "-o", target, "--json", "-j1"]
    start = time.monotonic()
    done = subprocess.run([*command, "--time-limit", seconds], capture_output=True, text=True)
    elapsed = time.monotonic() - start
    if not done.stdout:
        return "none", f"status {done.returncode}: {done.stderr.strip()[-300:]}"
    family, answer = igpprove.load(target), json.loads(done.stdout)
    pi = igpprove.test(family).function
    for x, value in zip(case["breakpoints"], case["values"], strict=True):
        assert pi.line(pi.piece_at(Fraction(x)), Fraction(x)) == Fraction(value)
    points = random_points(family)
    assert all(igpprove.test(family, p.as_dict()).verdict == "extreme" for p in points)
    kind = "whole" if answer["complete"] else "local"
    kind += " (smaller family)" * ("more parameters" in family.source.description)
    figures = f"{len(family.parameters)} parameters, {len(points)} points, {elapsed:.1f} s"
    return kind if family.parameters else "none", figures


def main(path, folder, seconds="60"):
    Path(folder).mkdir(exist_ok=True)
    tally = {}
    for case in map(json.loads, Path(path).read_text().splitlines()):
        if case["verdict"] == "extreme" and len(case["breakpoints"]) <= MOST_PIECES + 1:
            kind, figures = examine(case, Path(folder), seconds)
            tally[kind] = tally.get(kind, 0) + 1
            print(f"{case['name']}: {kind}, {figures}", flush=True)
    print(tally)


if __name__ == "__main__":
    main(*sys.argv[1:])
