"""Proves the theorems of the atlas again from their files, and verifies them with no solver.

python -m tests.atlas_proofs [COUNT [SEED]]    all of them, or a seeded sample
"""

import random
import sys
import time

from igpprove.parallel.workers import Workers, usable_cores
from igpprove.reading.loading import atlas_entries, load
from igpprove.theorem.certificate import write_certificate
from igpprove.theorem.proving import prove
from igpprove.theorem.verification import parse_certificate, verify


def fault(name):
    """Why the family's claim is not confirmed, or None."""
    theorem = prove(load(name), claims_only=True)
    if (status := theorem.claims[0].status) != "holds":
        return f"the claim is not proved: {status}"
    checked = verify(parse_certificate(write_certificate(theorem).encode(), name), "none")
    if checked.unconfirmed:
        return f"{len(checked.unconfirmed)} obligations have no identity"
    return (
        None if checked.theorem.claims[0].status == "holds" else "the certificate lacks the claim"
    )


def timed(name):
    start = time.process_time()
    return fault(name), time.process_time() - start


def main(count=None, seed=0):
    names = list(atlas_entries())
    if count is not None:
        names = random.Random(int(seed)).sample(names, int(count))
    faults = 0
    with Workers(usable_cores()).fork() as workers:
        futures = [workers.submit(timed, name) for name in names]
        for name, future in zip(names, futures, strict=True):
            why, seconds = workers.collect(future)
            faults += why is not None
            print(f"{name}: {why or 'verified'}, {seconds:.1f} s", flush=True)
    print(f"{len(names) - faults} of {len(names)} verified with no solver")
    return int(faults > 0)


if __name__ == "__main__":
    from tests import atlas_proofs  # so that a worker finds `timed` under this module's name

    sys.exit(atlas_proofs.main(*sys.argv[1:]))
