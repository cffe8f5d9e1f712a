"""CPU time of `run --jobs 1` beside the last release. With words, only the families that have one.

python benchmarks/release.py [WORD ...]
"""

import io
import statistics
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from measuring import HERE, command, median
from tables import ratio, seconds, table
from work import CHEN, HARD

RELEASE = "c0581d1"
LONG = 10  # seconds; a shorter run is repeated
REPEATS = 3


def unpack(folder):
    """A copy of the project at that commit. It runs on our libraries."""
    line = ["git", "archive", RELEASE]
    archive = subprocess.run(line, cwd=HERE.parent, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    command("run", "gmic", project=folder)  # so that its modules are compiled, as ours are


def beside(family, released):
    """Our median run and the release's. They take turns, as the load varies."""
    print(f"Measuring {family.stem}", file=sys.stderr, flush=True)
    words, pairs = ("run", family, "--jobs", 1), []
    while not pairs or (len(pairs) < REPEATS and pairs[0][1]["cpu"] < LONG):
        pairs.append((command(*words), command(*words, project=released)))
    return [median(runs) for runs in zip(*pairs, strict=True)]


def main(words):
    chosen = [x for x in (CHEN, *HARD) if not words or any(word in x.stem for word in words)]
    with tempfile.TemporaryDirectory() as name:
        unpack(Path(name))
        runs = {family: beside(family, Path(name)) for family in chosen}
    rows = [
        [f"`{family.stem}`", seconds(now, 1), seconds(before, 1), ratio(before, now, 2)]
        for family, (now, before) in runs.items()
    ]
    print(table(["family", "now", RELEASE, "gain"], rows))
    if gains := [before["cpu"] / now["cpu"] for x, (now, before) in runs.items() if x != CHEN]:
        mean = statistics.geometric_mean(gains)
        print(f"\nThe geometric mean of the gains on {len(gains)} hard families is {mean:.2f}×.")


if __name__ == "__main__":
    main(sys.argv[1:])
