"""Proves the theorems of the atlas again from their files, and verifies their certificates.

python -m tests.atlas_proofs [COUNT [SEED]]    all of them, or a seeded sample
"""

import random
import sys
import time
from collections import Counter

from igpprove.bundle import atlas_entries, load
from igpprove.formats.certificates.reading import parse_certificate
from igpprove.formats.certificates.writing import write_certificate
from igpprove.parallel.workers import Workers, usable_cores
from igpprove.theorem.proving import prove
from igpprove.theorem.verification import verify

ALONE, WITH_SOLVER = "verified with no solver", "verified with a solver"


def outcome(name):
    theorem = prove(load(name), claims_only=True)
    if (status := theorem.claims[0].status) != "holds":
        return f"not proved: {status}"
    checked = verify(parse_certificate(write_certificate(theorem.proved).encode(), name), "z3")
    if checked.unconfirmed or checked.theorem.claims[0].status != "holds":
        return "not verified"
    return WITH_SOLVER if checked.by_solver else ALONE


def timed(name):
    start = time.process_time()
    return outcome(name), time.process_time() - start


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
    return int(not tally.keys() <= {ALONE, WITH_SOLVER})


if __name__ == "__main__":
    from tests import atlas_proofs  # so that a worker finds `timed` under this module's name

    sys.exit(atlas_proofs.main(*sys.argv[1:]))
