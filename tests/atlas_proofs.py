"""Verifies the claim of each family in the shipped atlas, with no solver.

python -m tests.atlas_proofs [COUNT [SEED]]    all of them, or a seeded sample

A certificate that `make atlas-again` has saved serves if it is about the shipped family.
Any other claim is proved once.
"""

import random
import sys
import time
from collections import Counter
from pathlib import Path

from igpprove.bundle import atlas_entries, load
from igpprove.discovery.atlas.proving import proves_its_claim
from igpprove.discovery.atlas.steps import saved_result
from igpprove.discovery.written import has_its_claim
from igpprove.parallel.workers import Workers, usable_cores
from igpprove.theorem.proving import prove

STEPS = Path("build/atlas-again")
ALONE, SAVED = "proved and checked with no solver", "verified from a certificate with no solver"


def outcome(name, steps=None):
    family, step = load(name), steps and saved_result(steps, name)
    if step and proves_its_claim(step["certificate"], family, "none"):
        return SAVED
    theorem = prove(family, claims_only=True)  # which has passed the checker
    if not has_its_claim(theorem):
        return f"not proved: {theorem.claims[0].status}"
    return "resting on a solver" if theorem.by_solver else ALONE


def timed(name):
    start = time.process_time()
    return outcome(name, STEPS), time.process_time() - start


def main(count=None, seed=1):
    names, tally = list(atlas_entries()), Counter()
    if count is not None:
        names = random.Random(int(seed)).sample(names, int(count))
    with Workers(usable_cores()).fork() as workers:
        futures = [workers.submit(timed, name) for name in names]
        for name, future in zip(names, futures, strict=True):
            words, seconds = workers.collect(future)
            tally[words] += 1
            print(f"{name}: {words}, {seconds:.1f} s", flush=True)
    print(", ".join(f"{count} {words}" for words, count in tally.most_common()))
    return int(not tally.keys() <= {ALONE, SAVED})


if __name__ == "__main__":
    from tests import atlas_proofs  # so that a worker finds `timed` under this module's name

    sys.exit(atlas_proofs.main(*sys.argv[1:]))
