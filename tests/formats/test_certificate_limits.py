"""Whatever a certificate holds, `verify` ends, and never with a bug report."""

import json
import random
import re
import signal

import psutil
import pytest

import igpprove
from tests.conftest import ROOT, finish, start, wait_for

DATA = ROOT / "tests/data"
STORED = [f"certificate_{x}" for x in ("format_1", "format_2", "format_3", "with_jumps")]
ODD = [None, True, -1, 0, 1, 7, 10**30, 1.5, "", "0", "x", "1/0", "0 > 0", [], [[]], [0], {}]


def stored(name="certificate_format_2"):
    return json.loads((DATA / f"{name}.json").read_text())


def with_lemma(conditions, proof):
    """The new conditions are the first of the table, in a certificate with no other proofs."""
    lemma = {"given": list(range(len(conditions))), "proof": proof}
    return stored() | {"conditions": conditions, "lemmas": [lemma], "proofs": {}}


def with_rows(**rows):
    """Format 3, whose tables have 11 polynomials, 34 statements and 1 lemma before these."""
    document = stored("certificate_format_3")
    return document | {table: document[table] + more for table, more in rows.items()}


def with_wording(*conditions):
    document = stored("certificate_format_3")
    document["theorem"]["wording"]["regions"]["extreme"] = list(conditions)
    return document


def with_point(*degrees, version=2):
    document = stored(f"certificate_format_{version}")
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
        with_point(60, 59, version=3),
        with_rows(polynomials=[f"{X}^501 + 1"]),
        with_rows(polynomials=[f"{X} + {'7' * 60_000}"]),
        with_rows(statements=[{"all": [k, k]} for k in range(33, 90)]),
        with_rows(
            polynomials=[text[:-4] for text in SWELLING],
            statements=[["=", 11], [">", 12]],
            lemmas=[{"given": [34, 35], "steps": [{"solve": 11, "for": Y}]}],
        ),
        with_rows(
            polynomials=[DENSE[:-4]],
            statements=[[">", 11]],
            lemmas=[{"given": [34], "identity": [["1", [34] * 20]]}],
        ),
    ],
)
def test_what_is_too_large_is_refused(command, folder, document):
    (folder / "c.json").write_text(json.dumps(document))
    assert "would pass the limit" in command("verify", "c.json", status=1).stderr


def nested(depth):
    proof = {}
    for _ in range(depth):
        proof = {"steps": [{"show": 1, **proof}]}
    return proof


CHAIN = [{"any" if k % 2 else "all": [k, 1]} for k in range(33, 5033)]
MALFORMED = {
    "later statement": (with_rows(statements=[{"all": [35]}, True]), "index 35"),
    "own statement": (with_rows(statements=[{"any": [34]}]), "index 34"),
    "own lemma": (with_rows(lemmas=[{"given": [], "lemma": 1}]), "index 1"),
    "last lemma": (with_rows(lemmas=[{"given": [], "lemma": -1}]), "index -1"),
    "no condition": (with_rows(lemmas=[{"given": [14]}]), "not a single condition"),
    "constant": (with_rows(polynomials=["3"]), "a variable"),
    "fraction": (with_rows(polynomials=["1/2*f"]), "integer coefficients"),
    "square": (with_rows(statements=[[">", 0, 0]]), "some factor once"),
    "cube": (with_rows(statements=[[">", 0, 0, 0, 1]]), "at most twice"),
    "long term": (with_rows(lemmas=[{"given": [1], "identity": [["1", [1] * 21]]}]), "up to 20"),
    "deep proof": (with_rows(lemmas=[{"given": [], **nested(300)}]), "deeply|its goal"),
    "deep goal": (
        with_rows(statements=CHAIN, sets=[{"given": [], "goals": [{"goal": 5033}]}]),
        "too deeply",
    ),
    "exponent": (with_wording("f^1000000000 > 0"), "wording"),
    "tower": (with_wording("f > 9^(9^(9^9))"), "wording"),
    "power": (with_wording("((f + b + 1)^90)^90 > 0"), "wording"),
    "unknown root": (with_wording("f < sqrt(3)"), "wording"),
    "high root": (with_wording("f < 2^(1/100000)"), "wording"),
    "unknown name": (with_wording("g < 1"), "wording"),
    "division": (with_wording("1/(f - f) < 1"), "wording"),
    "brackets": (with_wording("(" * 3000 + "f" + ")" * 3000 + " > 0"), "wording|too deeply"),
}


@pytest.mark.parametrize("what", MALFORMED)
def test_what_breaks_a_rule_of_format_3_is_rejected(command, folder, what):
    document, reason = MALFORMED[what]
    (folder / "c.json").write_text(json.dumps(document))
    assert re.search(reason, command("verify", "c.json", status=1).stderr)


def places(node):
    for key in range(len(node)) if isinstance(node, list) else node:
        yield node, key
        if isinstance(node[key], list | dict):
            yield from places(node[key])


@pytest.mark.parametrize("name", STORED)
def test_a_malformed_certificate_is_no_bug(folder, name):
    generator, refused = random.Random(0), 0
    for _ in range(150):
        document = stored(name)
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
