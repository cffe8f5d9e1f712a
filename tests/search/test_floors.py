"""Nested floors, floors that only the lists bound, and floors that nothing uses."""

import json
import math
import re
from fractions import Fraction
from itertools import product

import pytest

import igpprove
from igpprove.search.cases import floors_of
from igpprove.trusted.algebra.conditions import all_of
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.family.syntax import write
from tests import oracles
from tests.conftest import ROOT

DATA = ROOT / "tests" / "data" / "floors"
NESTED = (DATA / "nested_floor.yaml").read_text()
UNUSED = (DATA / "unused_floor.yaml").read_text()
THREE_STEPS = (ROOT / "benchmarks" / "three_step_mir.yaml").read_text()
STEPS = """
parameters: [f, w]
domain: [0 < w < f < 1]
let: {n: ceil(f/w), r: w*frac(f/w), up: (1 - r*n)/(r*n*(1 - f)), down: -1/(1 - f)}
lengths: [{repeat: n - 1, items: [r, w - r]}, r, 1 - f]
slopes: [{repeat: n, items: [up, down]}]
"""
BOUNDED = {
    "a product": STEPS.replace("f < 1]", "f < 1, n*f <= 2, 2*f >= 1]"),
    "a maximum": STEPS.replace("f < 1]", "f < 1, 'max(n, 2) <= 3']"),
    "a repeat": STEPS.replace(
        "r, 1 - f]", "r, {repeat: 4 - n, items: [(1 - f)/(5 - n)]}, (1 - f)/(5 - n)]"
    ).replace("down]}]", "down]}, {repeat: 4 - n, items: [down]}]"),
    "a length": STEPS.replace("r, 1 - f]", "r, (1 - f)*(4 - n)/4, (1 - f)*n/4]").replace(
        "down]}]", "down]}, down]"
    ),
    "an index": """
        parameters: [f]
        let: {n: floor(1/f)}
        breakpoints: [0, f, {repeat: n, index: k, items: [f + (k + 1)*(1 - f)/4]}, 1]
        values: [0, 1, {repeat: n, index: k, items: [1 - (k + 1)/4]}, 0]
    """,
    "a minimum inside": STEPS.replace("n: ceil(f/w)", "n: 'ceil(min(f/w, 1/w))'").replace(
        "f < 1]", "f < 1, n <= 3]"
    ),
    "another floor": STEPS.replace("f < 1]", "f < 1, n <= floor(1 + 3*f)]"),
}


def proved(text, **options):
    """The theorem, once its certificate has been verified with no solver."""
    theorem = igpprove.prove(igpprove.parse(text), certificate="c.json", **options)
    assert igpprove.verify("c.json", solver="none").complete == theorem.complete
    return theorem


def statement(theorem):
    return list(map(write, theorem.wording.regions["extreme"]))


def test_two_nested_floors(folder):
    theorem = proved(NESTED)
    (claim,) = theorem.claims
    assert (theorem.complete, claim.status, claim.necessary) == (True, "holds", True)
    assert statement(theorem) == ["t1 <= 1/a1", "t2 <= a1/a2"]
    regions = theorem.regions
    for i, j, k in product(range(1, 7), range(1, 9), range(1, 12)):
        f, a1, a2 = Fraction(i, 7), Fraction(j, 10), Fraction(k, 40)
        t1, t2 = math.ceil(f / a1), math.ceil(f % a1 / a2)
        is_defined = a2 < a1 < f and t1 <= 3 and t2 <= 3 and f % a1 % a2 > 0
        point = {"f": f, "a1": a1, "a2": a2}
        assert oracles.inside(regions["constructible"], point) == is_defined
        if is_defined:
            assert oracles.inside(regions["extreme"], point) == (t1 * a1 <= 1 and t2 * a2 <= a1)


def test_three_nested_floors(folder, monkeypatch):
    monkeypatch.setattr("igpprove.theorem.planting._MANY_CASES", 4)
    theorem = proved(THREE_STEPS.replace("t1 <= 4, t2 <= 4, t3 <= 4", "t1 <= 2, t2 <= 2, t3 <= 4"))
    (options,) = statement(theorem)
    assert options.startswith("(t2 = 1 and t1 <= 1/a1 and a3*t3 <= a1) or (t2 >= 2 and ")
    (claim,) = theorem.claims
    assert (theorem.complete, claim.status, claim.necessary) == (True, "holds", False)


def test_the_order_of_the_breakpoints_bounds_a_floor(folder):
    theorem = proved((DATA / "floor_bounded_by_order.yaml").read_text())
    assert (theorem.complete, statement(theorem)) == (True, ["4*b <= 1 + f"])


@pytest.mark.parametrize("name", BOUNDED)
def test_other_bounds_on_a_floor(name, folder):
    assert proved(BOUNDED[name]).complete


@pytest.mark.parametrize(
    "spare",
    [
        "spare: ceil(1/(1 - f))",
        "spare: ceil(1/(1 - f))\n  more: frac(spare/w)*f^-1",
        "spare: ceil(1/(1 - f))\n  more: 1/spare",
    ],
)
def test_a_floor_that_nothing_uses_makes_no_cases(spare, folder):
    theorem = proved(UNUSED.replace("spare: ceil(1/(1 - f))", spare))
    assert (theorem.complete, theorem.claims[0].status) == (True, "holds")
    assert list(map(write, floors_of(theorem.family))) == ["ceil(f/w)", "floor(f/w)"]


def test_an_unused_definition_keeps_its_denominators():
    family = igpprove.parse(UNUSED.replace("1/(1 - f))\nl", "1/(5*f - 4))\nl"))
    assert igpprove.test(family, {"f": "4/5", "w": "3/10"}).verdict == "not_constructible"
    assert igpprove.test(family, {"f": "7/10", "w": "3/10"}).verdict == "extreme"


@pytest.mark.parametrize(
    ("hypotheses", "status"),
    [
        ("spare <= 2, w*n <= 1", "holds"),
        ("2 <= spare + 1 <= n + 3", "fails"),
        ("spare = 2", "holds"),
    ],
)
def test_a_floor_that_only_a_claim_compares_makes_no_cases(hypotheses, status, folder):
    theorem = proved(UNUSED.replace("iff: [w*n <= 1]", f"if: [{hypotheses}]"))
    assert (theorem.complete, theorem.claims[0].status) == (True, status)


@pytest.mark.parametrize("bounds", [", t1 <= 2", ", t2 <= 2", ""])
def test_the_cure_for_a_rest_leaves_none(bounds, command, folder):
    text = NESTED.replace(", t1 <= 3, t2 <= 3", bounds)
    (folder / "a.yaml").write_text(text)
    options = "--max-floor", "2", "--certificate", "c.json"
    words = " ".join(command("run", "a.yaml", *options, status=3).stdout.split())
    assert "all by identities" in command("verify", "c.json", "--solver", "none", status=3).stdout
    (cure,) = set(re.findall("add `([^`]*)` to `domain`", words))
    assert igpprove.prove(igpprove.parse(text.replace("a1 < f", f"a1 < f, {cure}"))).complete


@pytest.mark.parametrize("text", [NESTED, *BOUNDED.values()], ids=["nested", *BOUNDED])
def test_a_partial_case_excludes_no_constructible_point(text):
    family = igpprove.parse(text)
    calls = tuple(map(write, floors_of(family)))
    axes = {"f": (7, 10, 12, 17), "w": (3, 4, 6, 7), "a1": (5, 6, 8), "a2": (1, 2, 3)}
    checked = 0
    for values in product(*(axes[name] for name in family.parameters)):
        point = family.point(
            {x: Rational(k, 20) for x, k in zip(family.parameters, values, strict=True)}
        )
        for size in range(len(calls) + 1) if family.obstacle(point) is None else ():
            case = family.partial_case(Choice(point, calls[:size]))
            assert all_of((*case.guard, case.necessary)).holds(point)
            checked += 1
    assert checked


def test_a_certificate_needs_its_partial_cases(folder):
    proved(NESTED.replace("<= 3", "<= 2"))
    whole = json.loads((folder / "c.json").read_text())
    wider = json.loads(
        json.dumps(whole).replace("t2 <= 2", "t2 <= 3").replace("a2 <= 2", "a2 <= 3")
    )
    malformed = whole | {"partial_cases": [{"point": None, "calls": []}]}
    for forged in (whole | {"partial_cases": []}, wider, malformed):
        (folder / "c.json").write_text(json.dumps(forged))
        with pytest.raises(igpprove.Rejected):
            igpprove.verify("c.json")


def test_a_checkpoint_from_before_partial_cases_is_begun_again(command, folder):
    (folder / "k.json").write_text((DATA / "checkpoint_without_partial_cases.json").read_text())
    command("run", str(DATA / "nested_floor.yaml"), "--checkpoint", "k.json", status=2)
    command("run", str(DATA / "floor_bounded_by_order.yaml"), "--checkpoint", "k.json")
