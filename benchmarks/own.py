"""Time one job in igpprove: CPU seconds after imports, from the file to the printed result."""

import json
import sys
import time

import numpy.random  # noqa: F401  # numpy would otherwise import it during the job

import igpprove
from igpprove.discovery.vertices.solutions import classify
from igpprove.documents.discoveries import classification_document
from igpprove.documents.explanations import test_document
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.memory import collect_rarely
from igpprove.parallel.workers import Workers


def run(job):
    theorem = igpprove.prove(job["family"], fix=job.get("fix"))
    assert theorem.complete
    return theorem_document(theorem), len(theorem.tree.leaves())


def test(job):
    outcome = igpprove.test(job["family"])
    assert outcome.verdict == "extreme"
    return test_document(outcome, None), None


def vertices(job):
    found = classify(igpprove.load(job["family"]), job["unknowns"], Workers())
    assert not found.obstacle
    return classification_document(found), len(found.arrangement), len(found.solutions)


def main():
    job, _ = json.loads(sys.argv[1]), igpprove.prove  # the first use imports the libraries
    collect_rarely()  # as the command does
    start = time.process_time()
    work = {"run": run, "test": test, "vertices": vertices}[job["kind"]]
    document, cells, *formulas = work(job)
    Terminal().render(document)
    print(json.dumps({"cpu": time.process_time() - start, "cells": cells, "formulas": formulas}))


if __name__ == "__main__":
    main()
