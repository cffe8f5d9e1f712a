"""Coq accepts what is exported, and nothing that was changed."""

import re

import pytest

import igpprove
from igpprove.coq.export import export
from tests.conftest import DRLM, family_of, proved
from tests.coq.running import AXIOMS, Coq, axioms, without_library
from tests.programs import COQC, needs

pytestmark = needs(COQC, "Coq")

TENT = {"breakpoints": [0, "f", 1], "values": [0, 1, 0]}
FAMILIES = {
    "asymmetric": {"parameters": ["f", "h"], "breakpoints": [0, "f", 1], "values": [0, "h", 0]},
    "with empty pieces": {
        "parameters": ["f", "b"],
        "breakpoints": [0, "f", "b", "1 + f - b", 1],
        "values": [0, 1, "1 - (b - f)/(1 - f)", "(b - f)/(1 - f)", 0],
        "empty_pieces": "allow",
    },
    "lengths and repeats": {
        "parameters": ["f"],
        "lengths": [{"repeat": 2, "items": ["f/2"]}, "1 - f"],
        "slopes": [{"repeat": 2, "items": ["1/f"]}, "-(1 - f)^-1"],
    },
    "an equation": {
        "parameters": ["f", "down"],
        "breakpoints": [0, "f", 1],
        "slopes": ["1/f", "down"],
    },
    "a value at 1 that is 0 by an equation": {
        "parameters": ["f", "v"],
        "breakpoints": [0, "f", 1],
        "values": [0, 1, "v"],
    },
    "an f that is not the right-hand side": {
        "parameters": ["f"],
        "f": "1 - f",
        "breakpoints": [0, "1 - f", 1],
        "values": [0, 1, 0],
    },
    "a maximum that is not defined everywhere": {
        "parameters": ["f"],
        "claims": [{"iff": ["max(f, 1/(4*f - 1)) > 0"], "then": "extreme", "expect": "fails"}],
        **TENT,
    },
    "several roots": {"parameters": ["f"], "domain": ["f < 1/4 or f = 1/3 or f > 1/2"], **TENT},
    "a root": {"parameters": ["t"], "f": "t/sqrt(2)", **TENT},
    "no parameters": {"f": "2/3", **TENT},
    "sum": {
        "parameters": ["in", "λ"],
        "f": "in",
        "let": {"pi": "λ"},
        "breakpoints": [0, "in", 1],
        "values": [0, "pi", 0],
        "claims": [
            {"name": 'a *) "b', "if": ["abs(λ - 1) <= 0"], "then": "extreme"},
            {"name": "divides", "iff": ["1/λ = 1"], "then": "minimal"},
            {"name": "not", "if": ["λ > max(1, in)"], "then": "not minimal"},
            {"name": "wrong", "iff": ["λ = 1", "in < 1/2"], "then": "extreme", "expect": "fails"},
        ],
    },
}
# They have a perturbation, shares, and a lattice with images.
BUNDLED = ("chen_3_slope_not_extreme", "cpl3", "hildebrand_5_slope_28_1_family")


@pytest.fixture(scope="module")
def coq(tmp_path_factory):
    return Coq(tmp_path_factory.mktemp("coq"))


@pytest.fixture(scope="module")
def drlm():
    return without_library(export(igpprove.prove(igpprove.parse(DRLM, "drlm.yaml"))))


def test_a_whole_file_rests_on_the_reals_and_classical_logic(coq):
    assert (coq.first.returncode, coq.first.stderr) == (0, "")
    assert "Classical_Prop.classic" in axioms(coq.first.stdout) <= AXIOMS


def test_families_of_all_kinds(coq):
    theorems = [igpprove.prove(family_of(name=name, **data)) for name, data in FAMILIES.items()]
    theorems += [*map(proved, BUNDLED), proved("mir_rounding"), proved("gj_2_slope", f="3/5")]
    exports = list(map(export, theorems))
    assert [x.omissions for x in exports] == [[]] * len(exports)
    text = re.sub(r"(?m)^Print Assumptions.*$", "", without_library(*exports))
    done = coq.run(text)
    assert (done.returncode, done.stderr) == (0, "")
    assert "lambda <> 0 /\\ 1/lambda = 1" in text
    assert "extreme right_hand_side pi" in text
    assert "Theorem sum__wrong_fails " in text


def test_the_theorem_is_not_empty(coq, drlm):
    uses = """
    Example at_the_test_point : exists pi, extreme (1/12) pi.
    Proof. eexists. apply (drlm (1/12) (1/6)); lra. Qed.
    Example beyond_the_wall : exists pi, minimal (1/12) pi /\\ ~ extreme (1/12) pi.
    Proof.
      eexists. split; [apply (drlm_minimal (1/12) (1/3)); lra|].
      intro H. apply (drlm (1/12) (1/3)) in H; lra.
    Qed.
    """
    done = coq.run(drlm + uses)
    assert (done.returncode, done.stderr) == (0, "")


def changed(text, old, new, count):
    assert re.search(old, text)
    return re.sub(old, new, text, count=count)


@pytest.mark.parametrize(
    ("old", "new", "count"),
    [
        (r"4\*b <= 1 \+ f", "3*b <= 1 + f", 1),  # in the statement alone
        (r"4\*b <= 1 \+ f", "4*b < 1 + f", 0),  # in its lemmas too
        (r"\[0; f; b; ", "[0; f; b/2; ", 0),
        (r"\(Term 1\b", "(Term 2", 1),
        (r"\(Orbit\s+\[", "(Orbit [Integer 0; ", 1),
    ],
    ids=["condition", "relation", "breakpoint", "identity", "witness"],
)
def test_a_change_is_rejected(coq, drlm, old, new, count):
    done = coq.run(changed(drlm, old, new, count))
    assert done.returncode == 1
    assert re.search(r"Unable to unify|expected to have type", " ".join(done.stderr.split()))
