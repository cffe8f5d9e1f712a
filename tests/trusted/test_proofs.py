"""Each rule of a proof, used rightly and forged."""

import pytest

import igpprove
from igpprove.trusted.algebra.conditions import FALSE, TRUE, all_of, any_of, merged
from igpprove.trusted.checker.checker import Checker, Unconfirmed
from igpprove.trusted.checker.identities import Identity, Term
from igpprove.trusted.checker.obligations import Obligation
from igpprove.trusted.checker.proofs import Clash, Lemma, Proof, Show, Solve
from igpprove.trusted.errors import Rejected
from tests.trusted.handmade import X, Y, condition, conditions, identity


def checker():
    """Lemmas and obligations are checked without a look at the family."""
    return Checker(igpprove.load("gmic"))


def proof(*parts):
    return Proof(parts[:-1], parts[-1])


def show(text, *parts):
    return Show(condition(text), proof(*parts))


def solve(text, variable):
    return Solve(condition(text).poly, variable)


def clash(text):
    return Clash(condition(text))


def lemma(given, *parts):
    return Lemma(conditions(given), proof(*parts))


BELOW = identity((1, "x > 0"), (1, "x + 1 <= 0"), (1, ""))  # x − (x + 1) + 1
TRUE_LEMMA = lemma("x > 0, x + 1 <= 0", BELOW)
TRUE_LEMMAS = [
    TRUE_LEMMA,
    lemma("x^2 + 1 <= 0", identity((1, "x^2 + 1 <= 0"), (1, "", X), (1, ""))),
    lemma("x = 0, x*y - 1 > 0", identity((-1, "x = 0", Y), (1, "x*y - 1 > 0"), (1, ""))),
    lemma("x != 0, x^2 + y^2 <= 0", identity((1, "x != 0"), (1, "", Y), (1, "x^2 + y^2 <= 0"))),
    lemma("x^2 + x > 0, x + 1 <= 0, x + 1 > 0", clash("x + 1 > 0")),
    lemma("x^2 + x < 0, x > 0", show("x + 1 > 0", BELOW), clash("x^2 + x < 0")),
    lemma("x - y = 0, x > 0, y < 0", solve("x - y = 0", 0), clash("y < 0")),
    lemma("x*y - 1 = 0, x > 0, y < 0", solve("x*y - 1 = 0", 0), clash("y < 0")),
    lemma("x > 0, y > 0, x + 1 < 0", TRUE_LEMMA),
]


@pytest.mark.parametrize("true", TRUE_LEMMAS)
def test_a_true_lemma_passes(true):
    (judge := checker()).check_lemma(true)
    assert (judge.by_solver, judge.unconfirmed) == (0, [])


ONE = X * 0 + 1
FORGED_LEMMAS = [
    (lemma("x > 0", identity((1, "x > 0"), (-1, "x > 0"))), "not positive"),
    (lemma("x > 0", identity((0, "x > 0"))), "not positive"),
    (lemma("x > 0", identity((1, "x > 0", ONE), (-1, "x > 0", ONE))), "not positive"),
    (lemma("x >= 0, x <= 0", identity((1, "x >= 0"), (1, "x <= 0"))), "no strict term"),
    (lemma("x = 0", identity((1, "", X), (-1, "x = 0", X))), "no strict term"),
    (lemma("x > 0", identity()), "no strict term"),
    (lemma("x > 0", Identity((Term(1, (TRUE,)),))), "constant"),
    (lemma("x > 0", BELOW), r"uses x \+ 1 <= 0"),
    (lemma("x >= 0, x <= 0", identity((1, "x > 0"), (1, "x <= 0"))), "uses x > 0"),
    (lemma("x > 0", identity((1, "x > 0"), (-1, "x = 0"))), "uses x = 0"),
    (lemma("x > 0, x - 1 <= 0", identity((1, "x > 0"), (1, "x - 1 <= 0"))), "do not add up"),
    (lemma("x > 0", None), "before it reaches its goal"),
    (lemma("x > 0", show("x + 1 > 0", BELOW), None), "before it reaches its goal"),
    (lemma("x > 0", show("x + 1 <= 0", None), BELOW), "before it reaches its goal"),
    (lemma("x > 0", show("x + 1 <= 0", BELOW), BELOW), "not known there"),
    # What a step supposes ends with that step.
    (lemma("x > 0", show("x + 1 > 0", BELOW), BELOW), "not known there"),
    (lemma("x > 0", clash("x > 0")), "uses x <= 0"),
    (lemma("x > 0", clash("x < 0")), "uses x < 0"),
    (lemma("x > 0", Clash(FALSE)), "not known there"),
    (lemma("x*y >= 0, x >= 0, y < 0", clash("y < 0")), "uses y >= 0"),
    (lemma("x > 0", TRUE_LEMMA), r"uses x \+ 1 <= 0"),
    (lemma("x > 0", lemma("x > 0", None)), "before it reaches its goal"),
    # A lemma's proof has its own conditions only.
    (lemma("x > 0, x + 1 <= 0", lemma("x > 0", BELOW)), r"uses x \+ 1 <= 0"),
    (lemma("x > 0, y < 0", solve("x - y = 0", 0), clash("y < 0")), "is not known"),
    (lemma("x - y >= 0, x > 0, y < 0", solve("x - y = 0", 0), clash("y < 0")), "is not known"),
    (lemma("x^2 - y = 0, x > 0", solve("x^2 - y = 0", 0), None), "not linear"),
    (lemma("y = 0, x > 0", solve("y = 0", 0), None), "not linear"),
    (lemma("x*y - y^3 + y^2 + x = 0", solve("x*y - y^3 + y^2 + x = 0", 0), None), "by zero"),
]


@pytest.mark.parametrize(("forged", "reason"), FORGED_LEMMAS)
def test_a_forged_lemma_is_rejected(forged, reason):
    with pytest.raises(Rejected, match=reason):
        checker().check_lemma(forged)


def confirm(given, goal, *parts, offered_on=None):
    offered = conditions(given if offered_on is None else offered_on)
    obligation = Obligation(conditions(given), goal, ("it is so",))
    checker().confirm([obligation], {(offered, goal): proof(*parts)})


def test_a_proof_supposes_only_that_the_plain_alternatives_fail():
    confirm("x > 0", condition("x + 1 > 0"), BELOW)
    confirm("x > 0", any_of(conditions("y > 0, x + 1 > 0")), BELOW)
    nested = any_of([condition("y > 0"), all_of(conditions("x + 1 > 0, y <= 0"))])
    confirm("x > 0", nested, show("x + 1 > 0", BELOW), None)
    with pytest.raises(Rejected, match=r"the proof that it is so: .* uses x \+ 1 <= 0"):
        confirm("x > 0", nested, BELOW)
    with pytest.raises(Rejected, match="before it reaches its goal"):
        confirm("x > 0", nested, None)


def test_a_branch_may_end_at_the_goal():
    goal = any_of(all_of(conditions(f"x > 0, y {relation} 0")) for relation in (">", "<="))
    confirm("x > 0", goal, show("y > 0", None), None)
    with pytest.raises(Rejected, match="before it reaches its goal"):
        confirm("x >= 0", goal, show("y > 0", None), None)


def test_a_proof_serves_its_own_set_only():
    confirm("x > 0, y > 0", condition("x + 1 > 0"), BELOW, offered_on="y > 0, x > 0")
    with pytest.raises(Unconfirmed, match="it is so"):
        confirm("", condition("x + 1 > 0"), BELOW, offered_on="x > 0")


def test_a_lemma_without_a_proof_is_open_without_a_solver():
    with pytest.raises(Unconfirmed, match="no point has x > 0"):
        confirm("x > 0", condition("y > 0"), Lemma(conditions("x > 0"), None))


def test_weak_inequalities_can_merge_into_an_equation_with_a_square():
    assert list(map(str, merged(conditions("x^2*y >= 0, x^2*y <= 0")))) == ["x^2*y = 0"]
