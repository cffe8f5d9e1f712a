"""The simplex method of `farkas`, against PPL's."""

import random

import pytest

from igpprove.regions.farkas import farkas
from igpprove.regions.polyhedra import is_linear, simplex_point
from igpprove.trusted.algebra.conditions import SIGNS
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import ring_of
from igpprove.trusted.checker.identities import check_identity


@pytest.mark.parametrize("names", ["x", "xy", "wxyz"])
def test_there_is_an_identity_exactly_if_there_is_no_point(names):
    """Small coefficients make many of the systems degenerate."""
    chooser, xs, empty = random.Random(0), variables(ring_of(tuple(names))), 0
    for _ in range(300):
        forms = (
            sum(chooser.randint(-2, 2) * x for x in xs) + chooser.choice([-1, 0, 0, 1])
            for _ in range(chooser.randint(2, 3 * len(xs)))
        )
        relations = ["<", "<=", "<=", "=", ">=", ">=", ">"]
        conditions = [form.has_sign(SIGNS[chooser.choice(relations)]) for form in forms]
        if not (rows := list(filter(is_linear, conditions))):
            continue
        if simplex_point(rows, len(xs)) is None:
            check_identity(identity := farkas(rows))
            assert set(identity.conditions) <= set(rows)
            empty += 1
        else:
            with pytest.raises(AssertionError, match="have a point"):
                farkas(rows)
    assert 30 < empty < 270
