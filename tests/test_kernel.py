"""Each requirement of each lemma, by a witness that breaks that one alone. See mutants.py."""

import json
from dataclasses import replace

import pytest

import igpprove
from igpprove.algebra.formulas import variables
from igpprove.algebra.numbers import Rational
from igpprove.checker.observer import Observer
from igpprove.checker.storage import Reader
from igpprove.errors import Rejected
from igpprove.kernel.function import Function
from igpprove.kernel.judge import ExactJudge
from igpprove.kernel.system import SlopeSystem
from igpprove.kernel.verdicts import check
from igpprove.kernel.witnesses import (
    Covering,
    Equation,
    Move,
    Orbit,
    Perturbation,
    Projection,
    Sweep,
    Uncovered,
    Violation,
    Witness,
)
from tests.conftest import ROOT, family_of

FORGERIES = [
    json.loads(line) for line in (ROOT / "tests/data/forgeries.txt").read_text().splitlines()
]


class Elsewhere(Observer):
    """Takes its hints at the test point and its truths at another point, as a cell's judge does."""

    def __init__(self, hints, truths):
        super().__init__(hints)
        self.truths = truths

    def require(self, why, *literals):
        if not any(literal.condition.holds(self.truths) for literal in literals):
            raise Rejected(why[0])

    def grants(self, literal):
        return literal.holds and literal.condition.holds(self.truths)


@pytest.mark.parametrize("case", FORGERIES, ids=lambda case: case["breaks"][:40])
def test_a_witness_that_breaks_one_requirement_is_rejected(case):
    family = family_of(**case["family"])
    reader = Reader(family.ring)
    judge = Elsewhere(reader.point(case["hints"]), reader.point(case["truths"]))
    with pytest.raises(Rejected) as rejection:
        judge.check(family, reader.value(case["witness"], Witness))
    assert str(rejection.value) == case["breaks"]


def numbers(text):
    return tuple(map(Rational, text.split()))


@pytest.mark.parametrize(
    ("breakpoints", "values", "f", "reason"),
    [
        ("0 1/2 1", "0 1", "1/2", "one value for each"),
        ("0 1/2 2", "0 1 0", "1/2", "from 0 to 1"),
        ("0 1/2 1", "0 1 1", "1/2", "the value at 0 and at 1"),
        ("0 1/2 1", "0 1 0", "3/2", "0 < f < 1"),
        ("0 1/2 1/3 1", "0 1 1 0", "1/2", "1/2 comes before 1/3"),
    ],
)
def test_what_is_no_function_is_rejected(breakpoints, values, f, reason):
    with pytest.raises(Rejected, match=reason):
        Function(ExactJudge(), numbers(breakpoints), numbers(values), Rational(f))


FACES, STEPS = ((0, 0, 0), (1, 1, 3)), (Projection(0, 0), Projection(1, 0))
EQUATIONS = (Equation("f"), Equation("period"))


@pytest.mark.parametrize(
    ("witness", "reason"),
    [
        (Violation(-1, 1), "index -1"),
        (Orbit((), ()), "the orbit is empty"),
        (Orbit(numbers("2/5"), numbers("2/5")), "stays in the orbit"),
        (Uncovered(()), "has an interior"),
        (Uncovered((numbers("0 4/5"),)), "stays uncovered"),
        (Perturbation(numbers("0 4/5 1"), numbers("0 0 0")), "is not zero"),
        (Perturbation(numbers("0 1/5 3/5 1"), numbers("0 1 -1 0")), "do not include"),
        (Covering(FACES, STEPS, (), (), ()), "nothing is covered"),
        (Covering(FACES, STEPS, (), (0, 1), EQUATIONS[:1]), "2 unknowns need 2 equations"),
        (Covering(FACES, STEPS, (), (0, 1), EQUATIONS[:1] * 2), "only the zero solution"),
        (Covering(FACES, (*STEPS, Sweep(0, ())), (), (0, 1), EQUATIONS), "sweeps the piece"),
        (
            Covering(FACES, (*STEPS, Sweep(0, (Move("reflect", 1, 2),))), (), (0, 1), EQUATIONS),
            "do not add up",
        ),
    ],
)
def test_forged_witnesses_for_the_mixed_integer_cut(witness, reason):
    pi = igpprove.test("gmic").function
    assert check(pi, Covering(FACES, STEPS, (), (0, 1), EQUATIONS)) == "extreme"
    with pytest.raises(Rejected, match=reason):
        check(pi, witness)


def test_only_a_witness_gives_a_verdict():
    with pytest.raises(TypeError):
        check(igpprove.test("gmic").function, None)


def test_a_face_that_lies_past_its_piece_has_no_interior():
    outcome = igpprove.test(family_of(breakpoints=[0, "1/5", "4/5", 1], values=[0, "1/4", 1, 0]))
    with pytest.raises(Rejected, match="has an interior"):
        check(outcome.function, replace(outcome.witness, faces=(*outcome.witness.faces, (1, 1, 0))))


def judge_of(family, hint, truth):
    return Elsewhere(*(Reader(family.ring).point({"u": u}) for u in (hint, truth)))


@pytest.mark.parametrize(("hint", "truth"), [("1/4", "3/4"), ("3/4", "1/4")])
def test_the_slope_system_reads_a_point_in_the_run_that_holds_it(hint, truth):
    family = family_of(parameters=["u"], breakpoints=[0, "1/2", 1], values=[0, 1, 0])
    judge = judge_of(family, hint, truth)
    pi = judge.function(family)
    with pytest.raises(Rejected, match="the slope system reads"):
        SlopeSystem(pi, pi.breakpoints, [0, 1]).value(judge.number(*variables(family.ring)))


@pytest.mark.parametrize("extra", ["1/2", "7/12"])
@pytest.mark.parametrize("kind", [Orbit, Uncovered])
def test_uncovered_points_stay_in_their_piece(extra, kind):
    family = family_of(
        parameters=["u"],
        breakpoints=[0, "1/12", "1/3", extra, "3/4", 1],
        values=[0, 1, "4/13", f"{extra}*12/13", "9/13", 0],
    )
    (u,) = variables(family.ring)
    ends = (u, Rational(13, 12) - u)
    witness = Orbit(ends, ends) if kind is Orbit else Uncovered((ends,))
    assert judge_of(family, "13/25", "51/100").check(family, witness) == "minimal_not_extreme"
    with pytest.raises(Rejected, match=r"lies in (one|the) piece"):
        judge_of(family, "13/25", "9/20").check(family, witness)
