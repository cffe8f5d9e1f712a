"""Conditions, proofs and stored certificates, for tests that owe nothing to the search."""

import json

from igpprove.formats.values import ValueReader
from igpprove.theorem.verification import LazySolver
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.checker.checker import Checker
from igpprove.trusted.checker.identities import Identity, Term
from tests.conftest import ROOT

RING = ring_of(("x", "y"))
X, Y = variables(RING)
condition = ValueReader(RING).condition


def stored(name="format_3"):
    """Formats 2 and 3 have one family. Node 0 is minimal; in it, 1 is not extreme and 2 is."""
    return json.loads((ROOT / f"tests/data/certificate_{name}.json").read_text("utf-8"))


def point(*coordinates, ring=RING):
    return Point(ring, list(map(Rational, coordinates)))


def conditions(text, ring=RING):
    return ValueReader(ring).conjunction(text.split(", ")) if text else ()


def identity(*terms):
    return Identity(tuple(Term(Rational(c), conditions(text), *rest) for c, text, *rest in terms))


def with_solver(family):
    return Checker(family, LazySolver(family.ring))


def confirm(family, obligations):
    """Raises Rejected if one of them is false."""
    with_solver(family).confirm(obligations, {})
