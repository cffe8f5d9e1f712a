"""Each requirement of each lemma, by a witness that breaks that one alone. See mutants.py."""

import json
from dataclasses import replace
from functools import cache

import pytest

import igpprove
from igpprove.formats.values import ValueReader
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.checker.exact import ExactContext
from igpprove.trusted.checker.points import PointContext
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.covering import runs_of
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.patches import Patch, sweep
from igpprove.trusted.kernel.sides import SIDES
from igpprove.trusted.kernel.system import SlopeSystem
from igpprove.trusted.kernel.verdicts import check
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Equation,
    Minimality,
    Move,
    Orbit,
    Perturbation,
    Projection,
    Strip,
    Sweep,
    Uncovered,
    Violation,
    Witness,
)
from igpprove.witnesses.finder import ONE_CELL
from igpprove.witnesses.parametric import extremality_witness
from tests import oracles
from tests.conftest import ROOT, family_of

FORGERIES = [
    json.loads(line) for line in (ROOT / "tests/data/forgeries.txt").read_text().splitlines()
]


class Elsewhere(PointContext):
    """Takes its hints at the test point and its truths at another point, as on a cell."""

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
    reader = ValueReader(family.ring)
    context = Elsewhere(reader.point(case["hints"]), reader.point(case["truths"]))
    with pytest.raises(Rejected) as rejection:
        context.check(family, reader.value(case["witness"], Witness))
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
        Function(ExactContext(), numbers(breakpoints), numbers(values), Rational(f))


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
    return Elsewhere(*(ValueReader(family.ring).point({"u": u}) for u in (hint, truth)))


@pytest.mark.parametrize(("hint", "truth"), [("1/4", "3/4"), ("3/4", "1/4")])
def test_the_slope_system_reads_a_point_in_the_run_that_holds_it(hint, truth):
    family = family_of(parameters=["u"], breakpoints=[0, "1/2", 1], values=[0, 1, 0])
    context = judge_of(family, hint, truth)
    pi = context.function(family)
    with pytest.raises(Rejected, match="the slope system reads"):
        SlopeSystem(pi, pi.breakpoints, [0, 1]).value(context.number(*variables(family.ring)))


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


def test_an_observer_rejects_what_fails_at_its_point():
    family = igpprove.load("gmic")
    with pytest.raises(Rejected, match="subadditivity fails"):
        PointContext(family.test_point).check(family, Violation(1, 1))
    (f,) = variables(family.ring)
    with pytest.raises(Rejected, match="is not defined"):
        PointContext(family.test_point).number(f / (f - Rational(4, 5)))


def test_a_piece_that_is_empty_at_the_test_point_is_so_on_the_cell():
    family = family_of(
        parameters=["u"], breakpoints=[0, "u", "1/2", 1], values=[0, 0, 1, 0], empty_pieces="allow"
    )
    with pytest.raises(Rejected, match="is empty"):
        judge_of(family, "0", "1/4").function(family)


def test_a_cell_stays_in_one_case_of_a_floor():
    family = family_of(parameters=["u"], f="1/ceil(1/u)", breakpoints=[0, "f", 1], values=[0, 1, 0])
    assert judge_of(family, "2/5", "3/7").function(family).n == 2
    with pytest.raises(Rejected, match="stay in one case"):
        judge_of(family, "2/5", "2/7").function(family)


def test_no_sides_but_the_thirteen_are_read():
    pi = igpprove.test("drlm_3_slope_limit").function
    assert sorted(SIDES) == oracles.APPROACHES
    with pytest.raises(Rejected, match="cannot be read"):
        check(pi, Violation(1, 1, (1, 1, 0)))


def test_with_jumps_the_pairs_with_zero_are_checked():
    values = [0, {"left": "9/20", "at": "1/2", "right": "11/20"}, 1, 0]
    outcome = igpprove.test(family_of(breakpoints=[0, "1/4", "1/2", 1], values=values))
    with pytest.raises(Rejected, match="subadditivity at x = 0 from"):
        check(outcome.function, Minimality())


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"two_sided": False}, "continuous on one side of 0"),
        ({"steps": (Strip(0, (), ()),)}, "dense moves prove nothing"),
    ],
)
def test_a_two_sided_function_gets_the_rules_for_it(change, reason):
    outcome = igpprove.test(ROOT / "tests/data/seamed.yaml")
    with pytest.raises(Rejected, match=reason):
        check(outcome.function, replace(outcome.witness, **change))


def test_under_the_two_sided_rules_patches_must_overlap():
    pi = igpprove.test("gmic", {"f": "1/2"}).function
    patches = [Patch(0, [0], [pi.f], 0)]
    patches += [Patch(1, [low], [low + Rational(1, 4)], 0) for low in numbers("1/2 3/4")]
    assert runs_of(pi, patches, {0: 0}, two_sided=False)[1] == [0]
    with pytest.raises(Rejected, match="no gap from 3/4 to 3/4"):
        runs_of(pi, patches, {0: 0}, two_sided=True)


def test_under_the_two_sided_rules_a_sweep_needs_more_than_its_period():
    pi = refine(igpprove.test("gmic").function, numbers("0 1/5 4/5 1"))
    patch, moves = Patch(1, [pi.knots[1]], [2 * pi.knots[1]], 0), [Move("forward", 1, 1)]
    assert sweep(pi, patch, moves, two_sided=False).highs == [Rational(4, 5)]
    with pytest.raises(Rejected, match="sweeps the piece"):
        sweep(pi, patch, moves, two_sided=True)


def test_equations_that_leave_a_jump_free_are_rejected():
    outcome = igpprove.test("drlm_3_slope_limit")
    equations = (Equation("f"),) * len(outcome.witness.equations)
    with pytest.raises(Rejected, match="leave a jump free"):
        check(outcome.function, replace(outcome.witness, equations=equations))


@pytest.mark.parametrize(("hint", "truth"), [("1/4", "3/4"), ("3/4", "1/4"), ("3/4", "1/2")])
def test_the_slope_system_reads_a_point_on_its_side_of_a_jump(hint, truth):
    family = family_of(parameters=["u"], breakpoints=[0, "1/2", 1], values=[0, 1, 0])
    context = judge_of(family, hint, truth)
    pi = context.function(family)
    system = SlopeSystem(pi, [pi.knots[0], pi.knots[2]], [0], [(1, 1)])
    with pytest.raises(Rejected, match="on one side of the jump"):
        system.value(context.number(*variables(family.ring)))


@cache
def two_translations():
    family = igpprove.load(ROOT / "tests/data/two_translations.yaml")
    point = family.point({"t1": Rational(7, 1009), "t2": Rational(19, 1013)})
    return family, point, extremality_witness(family, point, ONE_CELL)


def test_a_strip_needs_an_irrational_ratio_on_the_whole_cell():
    family, rational, witness = two_translations()
    with pytest.raises(Rejected, match="have a rational ratio"):
        PointContext(rational).check(family, witness.covering)
    irrational = igpprove.test(family, {"t1": "7/1009", "t2": "sqrt(2)/75"}).location
    assert PointContext(irrational).check(family, witness.covering) == "extreme"
    with pytest.raises(Rejected, match="have an irrational ratio"):
        Elsewhere(irrational, rational).check(family, witness.covering)


def test_forged_dichotomies():
    family, point, witness = two_translations()
    halved = {"t1": witness.t1 / 2, "multiples": tuple((2 * m, n) for m, n in witness.multiples)}
    turned = tuple((-m, -n) for m, n in witness.multiples)
    for change, reason in [
        (halved, "the ratio of the witness"),
        ({"t1": -witness.t1, "t2": -witness.t2, "multiples": turned}, "is positive"),
        ({"anchors": witness.anchors[1:]}, "needs one anchor"),
    ]:
        with pytest.raises(Rejected, match=reason):
            PointContext(point).check(family, replace(witness, **change))


def test_a_verdict_for_rational_parameters_does_not_rest_on_a_root():
    plain = two_translations()[0].plain
    let = {"t2": "sqrt(2)/100"} | plain["let"]
    family = family_of(**plain | {"parameters": ["t1"], "test_point": {"t1": "1/200"}, "let": let})
    ends = family.breakpoints[8:12]
    with pytest.raises(Rejected, match="has a root"):
        PointContext(family.test_point).check(family, Uncovered((ends[:2], ends[2:])))
