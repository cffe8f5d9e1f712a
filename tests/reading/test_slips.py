"""Warnings about files that say something else than their writers meant."""

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.theorem.slips import slips

PEAK = "parameters: [f, a, b]\nbreakpoints: [0, f, 1]\nvalues: [0, 1, 0]\n"
SLOPES = "parameters: [f]\nbreakpoints: [0, f, 1]\nslopes: [1/f, -1/f]\n"
MIRRORED = "parameters: [f]\nbreakpoints: [0, 1 - f, 1]\nvalues: [0, 1, 0]\n"


@pytest.mark.parametrize(
    ("text", "place", "cause", "cure"),
    [
        (PEAK + "domain: [0 < a, b <= 1/2]", "4:10", "both names", "0 < a <= 1/2, 0 < b <= 1/2"),
        (PEAK + "claims: [{if: [1 > a, b > f], then: extreme}]", "4:16", "both", "1 > b > f"),
        (MIRRORED, "1:13", "the value is 1 at 1 - f", "`f: 1 - f`"),
        (
            PEAK.replace("f, 1]", "f, b, 1]").replace("0, 1, 0", "0, a, 1, 0"),
            "1:13",
            "at b",
            "f: b",
        ),
        ("values: [0, 2, 0]", "1:9", "whatever f is", "taken as 1/2"),
        (SLOPES, "3:9", "π(1) = 0 only where f = 1/2", "slopes"),
        (
            SLOPES.replace("-1/f", "1/f"),
            "3:9",
            "no point meets the requirement that π(1)",
            "slopes",
        ),
        (
            PEAK + "domain: [f > 1]",
            "1:1",
            "no point meets the requirement that 0 < f < 1",
            "domain",
        ),
    ],
)
def test_a_slip_has_place_cause_and_cure(text, place, cause, cure):
    (warning,) = slips(igpprove.parse(text, "a.yaml"))
    first, second = warning.splitlines()
    assert first.startswith(f"a.yaml:{place}: warning: ")
    assert cause in first
    assert cure in second


@pytest.mark.parametrize(
    "text",
    [
        PEAK + "domain:\n  - 0 < a\n  - b <= 1/2",
        PEAK + "domain: [0 < a, a <= 1/2, 0 < b, b < a]",
        PEAK + "domain: [a < 1, 0 < a, b < 1, 0 < b]",
        MIRRORED + "f: f",
        SLOPES + "domain: [2*f = 1]",
    ],
)
def test_saying_what_is_meant_ends_the_warning(text):
    assert slips(igpprove.parse(text)) == []


def test_no_bundled_family_has_a_slip():
    assert [warning for name in bundled() for warning in slips(igpprove.load(name))] == []
