"""The table of signs, against every assignment of signs and every point of a grid."""

import math
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import POSITIVE, ZERO, in_order, ring_of
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected

X, Y, Z = variables(ring_of(("x", "y", "z")))
FREE = [x.has_sign(ZERO).poly for x in (X, Y, Z)]  # their signs are independent
TIED = FREE + [x.has_sign(ZERO).poly for x in (X - Y, X + Y, X * Y - Z, X * X - Y, Y * Z + X)]
SIGN_ASSIGNMENTS = list(product((-1, 0, 1), repeat=3))
GRID = list(product(range(-2, 3), repeat=3))


def holds(condition, point):
    """On Python's integers, with none of the product's evaluation."""
    value = math.prod(
        sum(c * math.prod(map(pow, point, monomial)) for monomial, c in poly.terms) ** exponent
        for poly, exponent in condition.factors
    )
    return bool(condition.signs & (1 if value < 0 else 2 if value == 0 else 4))


def products(polys):
    """Some factor is not squared, as in every condition that is read."""
    for size in (1, 2, 3):
        for chosen in product(polys, repeat=size):
            if chosen == tuple(p for p in polys if p in chosen):
                exponents = (es for es in product((1, 2), repeat=size) if 1 in es)
                yield from (in_order(zip(chosen, es, strict=True)) for es in exponents)


def every_condition(polys):
    return [Condition(factors, signs) for factors in products(polys) for signs in range(1, 7)]


QUESTIONS = every_condition(FREE)
WHERE = {c: {p for p in SIGN_ASSIGNMENTS if holds(c, p)} for c in QUESTIONS}
FREE_LISTS = st.lists(st.sampled_from(QUESTIONS), max_size=4)
ATOMS = [c for c in QUESTIONS if c.is_atom]
SHORT = [c for c in every_condition(TIED) if len(c.factors) < 3]
TIED_LISTS = st.lists(st.sampled_from([c for c in SHORT if c.is_atom]) | st.sampled_from(SHORT))


@settings(max_examples=150)
@given(FREE_LISTS)
def test_what_holds_is_true_for_all_signs(known):
    table = SignTable(known)
    points = set(SIGN_ASSIGNMENTS).intersection(*map(WHERE.get, known))
    assert all(map(table.holds, known))
    assert [c for c in QUESTIONS if table.holds(c) and not points <= WHERE[c]] == []


@given(st.tuples(*[st.integers(1, 7)] * 3))
def test_the_signs_of_the_factors_are_used_in_full(masks):
    known = [Condition(((poly, 1),), mask) for poly, mask in zip(FREE, masks, strict=True)]
    points, table = (
        {p for p in SIGN_ASSIGNMENTS if all(holds(c, p) for c in known)},
        SignTable(known),
    )
    assert [c for c in QUESTIONS if table.holds(c) != (points <= WHERE[c])] == []


@settings(max_examples=100)
@given(FREE_LISTS, FREE_LISTS)
def test_a_larger_table_says_no_less_in_any_order(known, more):
    table = SignTable(known)
    before, larger = set(filter(table.holds, QUESTIONS)), table.copy()
    for condition in more:
        larger.add(condition)
    after = set(filter(larger.holds, QUESTIONS))
    assert before <= after == set(filter(SignTable([*more, *known[::-1]]).holds, QUESTIONS))
    assert set(filter(table.holds, QUESTIONS)) == before


@settings(max_examples=100)
@given(TIED_LISTS, st.lists(st.tuples(st.sampled_from(TIED), st.integers(0, 2)), max_size=2))
def test_solving_is_sound_and_keeps_each_condition(known, steps):
    known = known[:3]
    table = SignTable(known)
    for equation, variable in steps:
        known.append(Condition(((equation, 1),), ZERO))
        table.add(known[-1])
        try:
            table = table.solving(equation, variable)
        except Rejected:
            continue
    assert all(map(table.holds, known))
    points = [p for p in GRID if all(holds(c, p) for c in known)][::5]
    assert all(holds(c, p) for c in SHORT[::7] if table.holds(c) for p in points)


@given(st.lists(st.sampled_from(ATOMS), max_size=4), st.sampled_from([X, X - Y, X + Y]))
def test_solving_keeps_what_follows_from_the_signs_of_factors(known, difference):
    table = SignTable([*known, equation := difference.has_sign(ZERO)])
    smaller = table.solving(equation.poly, 0)
    if any(all(holds(c, p) for c in table.conditions) for p in SIGN_ASSIGNMENTS):
        assert [c for c in QUESTIONS if table.holds(c) and not smaller.holds(c)] == []


def test_solving_may_lose_a_consequence_of_a_product():
    """A second checker must agree, or it would ask for other proofs."""
    table = SignTable([(X * Y * Z).has_sign(POSITIVE), equation := (X - Y).has_sign(ZERO)])
    question = ~(X * Y * Z).has_sign(ZERO)  # it becomes yz ≠ 0, and the table has y²z > 0
    assert table.holds(question)
    assert not table.solving(equation.poly, 0).holds(question)
