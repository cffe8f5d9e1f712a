"""Time one job in cutgeneratingfunctionology. Runs in the peer's own environment.

Reads the job as JSON from the command line and prints CPU seconds after imports and a cell count.
"""

import json
import logging
import resource
import sys
import time

from cutgeneratingfunctionology import igp


def cell_complex(job):
    fixed = {name: igp.QQ(value) for name, value in job.get("fixed", {}).items()}
    complex_ = igp.SemialgebraicComplex(getattr(igp, job["family"]), job["names"], **fixed)
    point = [igp.QQ(value) for value in job["point"]]
    complex_.bfs_completion(var_value=point, goto_lower_dim=job["all_dimensions"])
    return len(complex_.components)


def extremality(job):
    if not igp.extremality_test(job["function"]):
        raise AssertionError("the peer finds the function not extreme")


def cpl3(job):
    regions = igp.cpl_regions_with_thetas_and_components()
    igp.cpl_thetas_and_regions_extreme(regions)
    return len(regions)


def main():
    logging.disable(logging.CRITICAL)
    job = json.loads(sys.argv[1])
    if job["kind"] == "extremality":
        job["function"] = getattr(igp, job["family"])()
    start = time.process_time()
    # The kernel ends the process at the cap, so the cap counts CPU time as the figures do.
    cap = int(start + job["cap"]) + 1
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (cap, cap))
    cells = {"complex": cell_complex, "extremality": extremality, "cpl3": cpl3}[job["kind"]](job)
    print(json.dumps({"cpu": time.process_time() - start, "cells": cells}))


if __name__ == "__main__":
    main()
