"""Each row of the manual's table of published conditions is a counterexample."""

import pytest

import igpprove
from igpprove.bundle import bundled
from tests.conftest import ROOT

LINES = (ROOT / "docs/literature.md").read_text().partition("\n## ")[0].splitlines()
ROWS = [[cell.strip(" `") for cell in x.split("|")[1:6]] for x in LINES if x.startswith("| `")]


@pytest.mark.parametrize(("name", "claim", "finding", "point", "verdict"), ROWS)
def test_a_row(name, claim, finding, point, verdict):
    family = igpprove.load(name)
    outcome = igpprove.test(family, dict(item.split("=") for item in point.split(",")))
    assert outcome.verdict == verdict.replace(" ", "_")
    number = [x.name for x in family.source.claims].index(claim)
    options = family.shape_at(outcome.location).hypotheses[number].values()
    is_met = any(hypotheses.holds(outcome.location) for hypotheses in options)
    assert (is_met, verdict == "extreme") == (finding == "false", finding == "not necessary")


def test_every_false_claim_of_the_catalogue_has_a_row():
    names = [name for name, path in bundled().items() if "expect" in path.read_text()]
    claims = [(name, x) for name in names for x in igpprove.load(name).source.claims]
    false = {(name, x.name) for name, x in claims if x.expect == "fails"}
    assert false == {(name, claim) for name, claim, finding, *_ in ROWS if finding == "false"}
