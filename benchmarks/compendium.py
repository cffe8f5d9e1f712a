"""Pass each function of cutgeneratingfunctionology's compendium to `igpprove.test`, as an object.

Run it in the peer's environment, with igpprove installed there:

    .venv-peer/bin/python benchmarks/compendium.py [--limit SECONDS] [NAME ...]

A row has our verdict and the peer's, each within the limit. A last line counts the rows.
"""

import argparse
import inspect
import logging
import multiprocessing
from collections import Counter
from pathlib import Path

from cutgeneratingfunctionology import igp

import igpprove

EXAMPLES = ("extreme_functions", "survey_examples", "crazy_perturbation_examples")


def is_an_example(x):
    """It is defined in one of the peer's files of examples, and needs no arguments."""
    if not inspect.isfunction(x):
        return isinstance(x, igp.ParametricFamily)
    if not Path(x.__code__.co_filename).name.startswith(EXAMPLES):
        return False
    return x.__code__.co_argcount == len(x.__defaults__ or ())


def compendium():
    """The extreme functions, and then the other examples."""
    extreme = [name for name in dir(igp.extreme_functions) if not name.startswith("_")]
    others = (name for name, x in vars(igp).items() if name not in extreme and is_an_example(x))
    return [*extreme, *sorted(others)]


def ours(h):
    try:
        return str(igpprove.test(h).verdict)
    except igpprove.InputError as error:
        return f"refused ({error.cause})"


def theirs(h):
    if not igp.minimality_test(h):
        return "not_minimal"
    return "extreme" if igp.extremality_test(h) else "minimal_not_extreme"


def answer(test, name, pipe):
    try:
        pipe.send(test(getattr(igp, name)()))
    except Exception as error:  # a row of the table, and no verdict
        pipe.send(f"error ({type(error).__name__}: {str(error)[:80]})")


def within(seconds, test, name):
    """In a child process, because the peer has no time limit of its own."""
    here, there = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=answer, args=(test, name, there))
    child.start()
    result = here.recv() if here.poll(seconds) else "out of time"
    child.kill()
    child.join()
    return result


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*")
    parser.add_argument("--limit", type=float, default=20)
    options = parser.parse_args()
    logging.disable(logging.CRITICAL)
    ours(igp.gmic())  # the children then have every library loaded
    counts = Counter()
    for name in options.names or compendium():
        verdicts = [within(options.limit, test, name) for test in (ours, theirs)]
        counts["the same" if verdicts[0] == verdicts[1] else "different"] += 1
        print(name, *verdicts, sep="\t", flush=True)
    print(", ".join(f"{count} {word}" for word, count in counts.items()))


if __name__ == "__main__":
    main()
