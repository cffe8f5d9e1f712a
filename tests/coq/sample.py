"""Has Coq check the export of many families, and counts what it accepts.

python -m tests.coq.sample bundled [COUNT [SEED]]  Gomory-Johnson, without hundreds of pieces
python -m tests.coq.sample atlas [COUNT [SEED]]    an `if` family is searched inside its claim
python -m tests.coq.sample FILE...                 family files or certificates

The library is compiled once, so its time is not in that of a family.
"""

import random
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import igpprove
from igpprove.bundle import atlas_entries, bundled
from igpprove.coq.export import export
from igpprove.coq.refusal import NotExportable, check_exportable
from igpprove.reading.levels import asked_of
from igpprove.theorem.proving import prove
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from tests.coq.running import AXIOMS, Coq, axioms, without_library

ACCEPTED, WRONG = "accepted", "NOT ACCEPTED"
MOST_BREAKPOINTS = 300


def theorem_of(name):
    if name.endswith(".json"):
        return igpprove.verify(name).theorem
    family = igpprove.load(name)
    check_exportable(family, asked_of(family.source, None))
    is_if = name in atlas_entries() and not family.source.claims[0].both_ways
    return prove(family, claims_only=is_if)


def outcome(coq, name):
    """A word for the tally, and the details."""
    try:
        exported = export(theorem_of(name))
    except NotExportable as error:
        return f"refused, because {error}", ""
    start, text = time.monotonic(), without_library(exported)
    done = coq.run(text)
    if done.returncode or not axioms(done.stdout) <= AXIOMS:
        return WRONG, done.stdout + done.stderr
    details = f"{len(text) // 1000} kB, {time.monotonic() - start:.1f} s"
    word = ACCEPTED if exported.is_whole else f"{ACCEPTED} in one direction"
    return word, " ".join((details, *exported.omissions))


def is_tried(name):
    family = igpprove.load(name)
    is_long = not family.varies and len(family.breakpoints) > MOST_BREAKPOINTS
    return family.model == GOMORY_JOHNSON and not is_long


def chosen(group, count=None, seed=1):
    names = list(atlas_entries()) if group == "atlas" else [x for x in bundled() if is_tried(x)]
    return random.Random(int(seed)).sample(names, int(count)) if count else names


def main(*words):
    names = chosen(*words) if words[0] in ("bundled", "atlas") else words
    tally = Counter()
    with tempfile.TemporaryDirectory() as folder:
        coq = Coq(Path(folder))
        for name in names:
            word, details = outcome(coq, name)
            tally[word] += 1
            print(f"{name}: {word}. {details}", flush=True)
    print("; ".join(f"{count} {word}" for word, count in tally.most_common()))
    return int(WRONG in tally)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
