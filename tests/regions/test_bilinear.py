"""Questions that are linear in the values once the breakpoints are fixed, from eight pieces."""

from igpprove.formats.values import ValueReader
from igpprove.regions.ladder import ROUNDS, Ladder
from igpprove.regions.questions import Question
from igpprove.regions.region import Region
from igpprove.regions.rungs.cores import guessed_core
from igpprove.regions.rungs.identities import by_identity
from igpprove.regions.rungs.multipliers import Linear
from igpprove.trusted.algebra.polynomials import ring_of
from tests.regions.test_ladder import check_lemma

RING = ring_of(tuple("fabcpqr"))
ORDER = ["a > 0", "b - a > 0", "c - b > 0", "f - 2*c > 0", "f - 1 < 0"]
SHARES = [*(f"{x} >= 0" for x in "pqr"), *(f"{x} - 1 <= 0" for x in "pqr")]
WALLS = [
    "f*p - f*r - a*p - 2*c*p + 2*c*r + a < 0",
    "2*f*q - f*r - a*p + b*p - b*q - 2*c*q + 2*c*r + a - q > 0",
    "a*p - b*p + b*q - c*q + c*r - a <= 0",
]
IDLE = "f*p*q - 5 < 0"


def question_of(*texts):
    region = Region(RING, ValueReader(RING).conjunction([*ORDER, *SHARES, *texts]))
    return Question(region.chart, (), region._starts, ROUNDS)


def test_the_values_are_the_last_variables_in_which_all_is_linear():
    assert sorted(question_of(*WALLS).values) == [4, 5, 6]
    assert question_of("a*b - c > 0").values == ()


def test_multipliers_in_the_breakpoints_prove_what_no_constants_can():
    """p ≥ a/b and q ≥ b/c, so cp + cq ≥ a + b."""
    question = question_of("b*p - a >= 0", "c*q - b >= 0", "c*p + c*q - a - b < 0")
    check_lemma(by_identity(question, Linear(1), None))
    with_points = question_of("b*p - a >= 0", "c*q - b >= 0", "c*p + c*q - 2*a - b < 0")
    assert by_identity(with_points, Linear(2), None) is None
    assert Ladder().answer(with_points).coordinates


def test_a_guessed_core_leaves_out_an_idle_wall_and_keeps_the_others():
    core = guessed_core(question_of(*WALLS, "2*f - 3*a - 1 < 0", IDLE))
    curved = {c for c in core if c.poly.degree > 1}
    assert curved == set(ValueReader(RING).conjunction(WALLS))


def test_a_projection_from_a_guessed_core_is_a_proof():
    check_lemma(Ladder()._by_guessed_core(question_of(*WALLS, "2*f - 3*a - 1 < 0"), None))
    assert Ladder()._by_guessed_core(question_of(*WALLS), None) is None
