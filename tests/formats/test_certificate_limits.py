"""Whatever a certificate holds, `verify` ends, and never with a bug report."""

import copy
import json
import random
import signal

import psutil
import pytest

import igpprove
from tests.conftest import ROOT, finish, start, wait_for

DATA = ROOT / "tests/data"
STORED = ["certificate_format_1", "certificate_format_2", "certificate_with_jumps"]
ODD = [None, True, -1, 0, 1, 7, 10**30, 1.5, "", "0", "x", "1/0", "0 > 0", [], [[]], [0], {}]


def stored(name="certificate_format_2"):
    return json.loads((DATA / f"{name}.json").read_text())


def with_lemma(conditions, proof):
    """The new conditions are the first of the table, in a certificate with no other proofs."""
    lemma = {"given": list(range(len(conditions))), "proof": proof}
    return stored() | {"conditions": conditions, "lemmas": [lemma], "proofs": {}}


def with_point(*degrees):
    document = stored()
    for name, degree in zip(document["nodes"][0]["point"], degrees, strict=True):
        root = {"polynomial": f"x^{degree} + 3*x - 1", "interval": ["0", "1/2"]}
        document["nodes"][0]["point"][name] = root
    return document


X, Y = stored()["family"]["parameters"]
DENSE = " + ".join(f"{X}^{i}*{Y}^{j}" for i in range(20) for j in range(20 - i)) + " > 0"
SWELLING = [f"{X}^400 + {X} + {Y} = 0", f"{Y}^450 + {X} + 3 > 0"]


@pytest.mark.parametrize(
    "document",
    [
        with_point(500, 499),
        with_point(60, 59),
        with_lemma([f"{X}^500 + {Y}^500 + {X}^250*{Y}^249 + 1 > 0"], None),
        with_lemma([f"{X}^501 + 1 > 0"], None),
        with_lemma([f"{X} + {'7' * 60_000} > 0"], None),
        with_lemma(SWELLING, {"solve": 0, "for": Y, "then": None}),
        with_lemma([DENSE], {"identity": [["1", [0] * 20]]}),
    ],
)
def test_what_is_too_large_is_refused(command, folder, document):
    (folder / "c.json").write_text(json.dumps(document))
    assert "would pass the limit" in command("verify", "c.json", status=1).stderr


def places(node):
    for key in range(len(node)) if isinstance(node, list) else node:
        yield node, key
        if isinstance(node[key], list | dict):
            yield from places(node[key])


@pytest.mark.parametrize("name", STORED)
def test_a_malformed_certificate_is_no_bug(folder, name):
    generator, original, refused = random.Random(0), stored(name), 0
    for _ in range(150):
        document = copy.deepcopy(original)
        holder, key = generator.choice(list(places(document)))
        if generator.random() < 0.2:
            del holder[key]
        else:
            holder[key] = generator.choice(ODD)
        (folder / "c.json").write_text(json.dumps(document))
        try:
            igpprove.verify("c.json", solver="none")
        except (igpprove.Rejected, igpprove.InputError):
            refused += 1
    assert refused > 75


@pytest.fixture
def slow(folder):
    """Each polynomial is within the limits, and FLINT takes seconds to factor it."""
    conditions = [f"{X}^300 + {Y}^30 + {X}^150*{Y}^14 + {X} + {k} > 0" for k in range(1, 2000)]
    (folder / "slow.json").write_text(json.dumps(with_lemma(conditions, None)))
    return "slow.json"


def test_the_time_limit_ends_it(slow):
    assert "Theorem" not in finish(start("verify", slow, "--time-limit", 0.2), 3)


def test_ctrl_c_ends_it(slow):
    run = start("verify", slow, "--jobs", 1)
    wait_for(psutil.Process(run.pid).children)
    run.send_signal(signal.SIGINT)
    assert finish(run, 130) == ""
