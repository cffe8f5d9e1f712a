"""What propagation concludes is true on a grid, and the proof that it writes is accepted."""

import math
import operator
from contextlib import suppress
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from igpprove.deduction.facts import Facts
from igpprove.deduction.writing import ProofWriter
from igpprove.formats.certificates.format_2 import Split, followed
from igpprove.regions.charts import essential
from igpprove.trusted.algebra.conditions import FALSE, SIGNS, all_of, any_of, merged
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import ring_of
from igpprove.trusted.checker.proofs import Lemma, ProofChecker
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.errors import Rejected

X, Y, Z = variables(ring_of(("x", "y", "z")))
POLYNOMIALS = [X, Y, Z, X - Y, X + Z - 1, X * Y - Z, Y * Z + X, X * X - Y]
SOLVABLE = [(X * Y - Z, 0), (Y * Z + X, 2)]  # each with the variable that y multiplies
GRID = list(product(range(-2, 3), repeat=3))
TESTS = {"<": operator.lt, "<=": operator.le, "=": operator.eq}
TESTS |= {">": operator.gt, ">=": operator.ge, "!=": operator.ne}


def value(poly, point):
    """On Python's integers, with none of the product's evaluation."""
    return sum(c * math.prod(map(pow, point, monomial)) for monomial, c in poly.terms)


def holds(condition, point):
    if not condition.factors:
        return bool(condition.signs)
    (relation,) = (text for text, signs in SIGNS.items() if signs == condition.signs)
    return TESTS[relation](math.prod(value(p, point) ** e for p, e in condition.factors), 0)


def conditions():
    factors = st.lists(st.sampled_from(POLYNOMIALS), min_size=1, max_size=3)
    return st.builds(
        lambda xs, relation: math.prod(xs).has_sign(SIGNS[relation]),
        factors,
        st.sampled_from(list(SIGNS)),
    )


LISTS = st.lists(conditions(), max_size=3)
STEPS = st.one_of(
    st.tuples(st.just("assume"), LISTS),
    st.tuples(st.just("exclude"), LISTS.filter(bool)),
    st.tuples(st.just("solve"), st.tuples(st.sampled_from(POLYNOMIALS), st.integers(0, 2))),
)


@settings(max_examples=80)
@given(st.lists(STEPS, max_size=5), LISTS)
def test_facts_are_true(steps, questions):
    facts, points = Facts(), GRID
    for kind, data in steps:
        if kind == "assume":
            facts = facts.assuming(*merged(data))
            points = [p for p in points if all(holds(c, p) for c in data)]
        elif kind == "exclude":
            facts.exclude(Lemma(tuple(data), None))
            points = [p for p in points if not all(holds(c, p) for c in data)]
        else:
            equation = data[0].has_sign(SIGNS["="])
            facts.assume(equation)
            points = [p for p in points if holds(equation, p)]
            try:
                facts = facts.solving(equation.poly, data[1])
            except Rejected:
                continue
    assert not (facts.is_empty and points)
    for fact in facts.conditions():
        assert all(holds(fact, p) for p in points)
    for question in questions:
        reduced = facts.reduce(question)
        assert all(holds(reduced, p) == holds(question, p) for p in points)


@given(st.sampled_from(["<", ">", "!="]), st.sampled_from(SOLVABLE), LISTS)
def test_solving_keeps_signs_whatever_the_sign_of_the_divisor(relation, step, questions):
    formula, variable = step
    known = Y.has_sign(SIGNS[relation]), formula.has_sign(SIGNS["="])
    facts = Facts(known).solving(known[1].poly, variable)
    points = [p for p in GRID if all(holds(c, p) for c in known)]
    for question in questions:
        reduced = facts.reduce(question)
        assert not any(poly.degrees[variable] for poly, _ in reduced.factors)
        assert [holds(reduced, p) for p in points] == [holds(question, p) for p in points]


def check(known, goal, refutation, lemmas=(), facts=None):
    """The written proof passes, and cites no lemma but these."""

    def check_lemma(lemma):
        assert lemma in lemmas

    writer = ProofWriter(known)
    if facts:
        writer.follow(facts.last)
    ProofChecker(check_lemma).prove(SignTable(known), goal, writer.whole_proof(goal, refutation))


@settings(max_examples=80)
@given(st.lists(LISTS, max_size=4), conditions(), conditions())
def test_what_splits_refute_has_no_point_and_has_a_proof(clauses, first, second):
    tree = Split(first, Split(second, None, None), Split(second, None, None))
    denial = all_of(map(any_of, clauses))
    if refutation := followed(Facts(), denial, tree):
        assert not any(all(any(holds(c, p) for c in cs) for cs in clauses) for p in GRID)
        check((), ~denial, refutation)


@settings(max_examples=100)
@given(st.randoms(note_method_calls=False, use_true_random=True))
def test_whatever_propagation_refutes_has_a_proof(random):
    def some(most):
        return tuple(
            math.prod(random.choices(POLYNOMIALS[:6], k=random.randint(1, 3))).has_sign(
                random.randint(1, 6)
            )
            for _ in range(random.randint(1, most))
        )

    equation = random.choice(POLYNOMIALS).has_sign(SIGNS["="])
    known, lemmas = (*some(3), equation), [Lemma(some(3), None) for _ in range(4)]
    facts = Facts(known)
    if random.random() < 0.5 and not facts.is_empty:
        with suppress(Rejected):
            facts = facts.solving(equation.poly, random.randrange(3))
    for lemma in lemmas:
        facts.exclude(lemma)
    if facts.is_empty:
        check(known, FALSE, facts.refutation(), lemmas)
    for _ in range(10):
        goal = any_of(all_of(some(2)) for _ in range(random.randint(1, 3)))
        if refutation := followed(facts.assuming(), ~goal, None):
            check(known, goal, refutation, lemmas, facts)


@settings(max_examples=250)
@given(st.randoms(note_method_calls=False))
def test_the_essential_facts_say_all_that_was_assumed(random):
    products = [X, Y, Z, X * Y, X * Y, X * Y, X * Z, X * Y * Z, X * X * Y]
    assumed = [random.choice(products).has_sign(random.randint(1, 6)) for _ in range(4)]
    kept = essential(Facts(assumed))
    for point in product((-1, 0, 1), repeat=3):
        assert all(holds(c, point) for c in kept) == all(holds(c, point) for c in assumed)


def test_an_equation_of_two_inequalities_waits_for_its_factor():
    product_is_zero = [(X * Y).has_sign(SIGNS[relation]) for relation in (">=", "<=")]
    facts = Facts([*product_is_zero, X.has_sign(SIGNS["!="])])
    assert Y.has_sign(SIGNS["="]) in facts.conditions()
