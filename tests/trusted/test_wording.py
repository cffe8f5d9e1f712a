"""Printed formulas that say something else than the cells prove."""

from dataclasses import replace

import pytest

import igpprove
from igpprove.formats.certificates.reading import read_certificate
from igpprove.formats.plain_family import read_conditions
from igpprove.theorem.verification import verify
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.checker.wording import check_formula, check_spelling, of_wording
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Minimality
from tests.conftest import family_of
from tests.trusted.handmade import conditions, confirm, point, stored, with_solver


def with_wording(**changes):
    document = stored()
    document["theorem"]["wording"] |= changes
    return document


def test_another_true_wording_of_one_shape_passes():
    assert verify(with_wording(regions={"extreme": ["0 < b <= (1 + f)/4"]})).complete


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"regions": {"extreme": ["4*b < 1 + f"]}}, "wording of the extreme region"),
        ({"regions": {"extreme": ["3*b <= 1 + f"]}}, "wording of the extreme region"),
        ({"regions": {"minimal": ["4*b <= 1 + f"]}}, "wording of the minimal region"),
        ({"domain": ["0 < f < b"]}, "wording of the constructible region"),
        ({"domain": ["0 < f < b", "3*b < 1 + f"]}, "wording of the constructible region"),
        ({"regions": {"extreme": ["floor(1/f) = 1"]}}, "no one meaning"),
        ({"regions": {"extreme": ["rational(f)"]}}, "rationality"),
    ],
)
def test_a_forged_wording_of_one_shape_is_rejected(changes, reason):
    with pytest.raises(Rejected, match=reason):
        verify(with_wording(**changes))


@pytest.mark.parametrize(
    ("text", "reason"), [("floor(1/f) = 1", "no one meaning"), ("g < 1", "theorem: .*`g`")]
)
def test_a_wording_with_no_meaning_is_rejected(text, reason):
    saved = read_certificate(stored())
    wording = Wording(regions={"extreme": read_conditions([text])})
    with pytest.raises(Rejected, match=reason):
        with_solver(saved.family).check(replace(saved.certificate, wording=wording))


def test_a_spelling_is_read_back():
    family = read_certificate(stored()).family
    (f, b), written = variables(family.ring), read_conditions(["f < 2*b"])
    check_spelling(family, written, conditions("f - 2*b < 0", family.ring))
    check_formula(family, family.source.f, f)
    with pytest.raises(Rejected, match="spelled as something else"):
        check_spelling(family, written, conditions("f - 2*b <= 0", family.ring))
    with pytest.raises(Rejected, match="spelled as something else"):
        check_formula(family, family.source.f, b)


def check_by_cases(domain, regions, is_exact=True, listed=(1, 2), is_decided=True):
    """The mixed-integer cut times m, for f < 1/2. It is minimal for m = 1 only."""
    data = {"integers": {"m": "1..2"}, "values": ["0", "m", "0"], "domain": ["2*f < 1"]}
    family = family_of(**igpprove.load("gmic").plain | data | {"test_point": None, "claims": []})
    nodes, points = {}, {m: point("1/4", m, ring=family.ring) for m in listed}
    for m, verdict in zip(listed, (Verdict.MINIMAL, Verdict.NOT_MINIMAL), strict=False):
        node = Node(conditions(f"f > 0, 2*f - 1 < 0, m - {m} = 0", family.ring), points[m])
        decided = replace(node, witness=Minimality(), verdict=verdict)
        nodes[m - 1,] = decided if is_decided or m == 1 else node
    family = family.with_cases(list(points.values()), ())
    tree = Tree(Verdict.MINIMAL, tuple(node.region for node in nodes.values()), nodes)
    written = {name: read_conditions(x) for name, x in regions.items()}
    wording = Wording(domain and read_conditions(domain), is_exact, written)
    confirm(family, of_wording(family, tree, {}, wording))


DOMAIN, MINIMAL = ["0 < f < 1/2"], {"minimal": ["m = 1"]}


@pytest.mark.parametrize(
    ("domain", "regions", "options", "reason"),
    [
        (DOMAIN, {"minimal": ["m >= 1"]}, {}, "wording of the minimal region"),
        (DOMAIN, {"minimal": ["m = 1", "3*f < 1"]}, {}, "wording of the minimal region"),
        (DOMAIN, {"minimal": ["floor(1/f) = 4"]}, {}, "no one meaning"),
        (None, MINIMAL, {}, "needs a domain"),
        (["0 < f < 1"], MINIMAL, {}, "defined on all of the printed domain"),
        (DOMAIN, MINIMAL, {"listed": (1,)}, "defined on all of the printed domain"),
        (["0 < f < 1"], MINIMAL, {"is_exact": False}, "implies the family's"),
        (DOMAIN, MINIMAL, {"is_decided": False}, "no undecided point"),
        (DOMAIN, {"undecided": ["m = 2"]}, {"is_decided": False}, "no wording by cases"),
    ],
)
def test_a_forged_wording_by_cases_is_rejected(domain, regions, options, reason):
    check_by_cases(DOMAIN, MINIMAL)
    check_by_cases(["2*f < 1"], MINIMAL, is_exact=False)
    with pytest.raises(Rejected, match=reason):
        check_by_cases(domain, regions, **options)
