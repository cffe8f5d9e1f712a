from itertools import product

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from igpprove.formats.values import ValueReader
from igpprove.regions.geometry import dimension, irredundant
from igpprove.regions.linearity import linear_variables
from igpprove.regions.polyhedra import simplex_point
from igpprove.regions.region import Region
from igpprove.regions.rungs import elimination, nlsat
from igpprove.regions.smtlib import script
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import SIGNS, merged
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import ring_of
from igpprove.trusted.errors import OutOfTime, Undecided

RING = ring_of(("a", "b", "c"))
A, B, C = variables(RING)


def region(*texts):
    found = Region(RING, ValueReader(RING).conjunction(list(texts)))
    return found.within((), found.point())


def conditions(random, monomials, most=5):
    def polynomial():
        return sum(
            (random.choice([-2, -1, 1, 2]) * m for m in random.sample(monomials, 2)),
            A * 0 + random.randint(-1, 1),
        )

    def condition():
        formula = polynomial() * (
            polynomial() if random.random() > 0.8 and len(monomials) > 5 else 1
        )
        return formula.has_sign(SIGNS[random.choice(["<", "<", "<=", "<=", ">", ">=", "=", "!="])])

    return [condition() for _ in range(random.randint(2, most))]


def has_points(statements):
    """z3's own front end, on the conditions as they were given."""
    solver = z3.SolverFor("QF_NRA")
    solver.from_string(script(RING, statements))
    return {"sat": True, "unsat": False}[str(solver.check())]


@settings(max_examples=120)
@given(st.randoms(note_method_calls=False))
def test_the_ladder_agrees_with_plain_z3(random):
    *base, extra = conditions(random, [A, B, C, A * B, A * C, A * A])
    truth = has_points([*base, extra])
    assert Region(RING, base).excludes(extra) != truth
    point = Region(RING, base).point(extra)
    assert (point is not None) == truth
    assert point is None or all(c.holds(point) for c in (*base, extra))


@settings(max_examples=120)
@given(st.randoms(note_method_calls=False))
def test_elimination_and_its_cores_agree_with_plain_z3(random):
    system = [
        c
        for c in merged(conditions(random, [A, B, C, A * B, A * C], 7))
        if c.factors and c.signs != SIGNS["!="]
    ]
    if system:
        point, core = elimination.solve(RING, system, linear_variables(system), 3)
        assert has_points(system) == (point is not None)
        assert all(c.holds(point) for c in system) if point else not has_points(core)


@given(st.randoms(note_method_calls=False))
def test_the_simplex_method_respects_strictness(random):
    system = [c for c in conditions(random, [A, B, C], 7) if c.factors and c.signs != SIGNS["!="]]
    assert (simplex_point(system, 3) is not None) == has_points(system)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["a > 0"], 3),
        (["a*b - 1 = 0"], 2),
        (["a^2 + b^2 - 3 = 0"], 2),
        (["a^2 + b^2 <= 0"], 1),
        (["a >= 0", "b >= 0", "a + b <= 0"], 1),
        (["a^2 - 2 = 0", "b^2 - 3 = 0", "c - a*b = 0"], 0),
        (["a^2 + b^2 + c^2 - 1 <= 0", "a - 1 >= 0"], 0),
    ],
)
def test_dimension(texts, expected):
    assert dimension(region(*texts)) == expected


def test_irredundant_drops_what_is_implied():
    kept = irredundant(region("a > 0", "b > 0", "a*b - 1 > 0", "a + b - 1 > 0"))
    assert list(map(str, kept)) == ["a > 0", "a*b - 1 > 0"]


def hard_conditions():
    ring = ring_of(tuple("uvwxyz"))
    xs = variables(ring)
    polys = [
        sum(((i * j + k) % 7 - 3) * xs[i] ** 3 * xs[j] ** 2 for i, j in product(range(6), repeat=2))
        - k
        for k in range(1, 6)
    ]
    return [(p.has_sign(SIGNS["="]),) for p in polys]


def test_a_solver_limit_is_never_an_answer():
    with pytest.raises(Undecided):
        nlsat.solve(hard_conditions(), [0])


def test_the_time_limit_reaches_inside_the_solver():
    with clock.limit(0.3), pytest.raises(OutOfTime):
        nlsat.solve(hard_conditions(), [6])
    assert region("a^2 - 2 = 0").seed.coordinates[0] ** 2 == 2
