"""What `discover` says of the bundled families."""

from pathlib import Path

import pytest

import igpprove
from igpprove.discovery.freeing.discover import discover
from igpprove.discovery.freeing.recognising import recognise
from igpprove.discovery.identifying.lookup import Known
from igpprove.parallel.workers import Workers
from igpprove.trusted import clock

ROOT = "0,0\nsqrt(2)/2,1\n1,0"
THREE_SLOPES = "0,0\n1/8,1\n1/4,2/9\n7/8,7/9\n1,0"
REFLECTED = "0,0\n1/8,7/9\n3/4,2/9\n7/8,1\n1,0"
JUMPS = "x,left,value,right\n0,,0,0\n1/5,1,1,1/6\n1,5/6,0,"
DRLM = "drlm_backward_3_slope"


@pytest.mark.parametrize(
    ("table", "words", "same_as"),
    [
        (ROOT, "π is the bundled family gmic, with the same parameters.", {"gmic": {"f": "f"}}),
        (THREE_SLOPES, f"{DRLM}, whose b is a. Its other", {DRLM: {"f": "f", "b": "a"}}),
        (REFLECTED, f"test point, the reflection of π is in the bundled family {DRLM}.", {}),
        (JUMPS, "test point, π is in the bundled family drlm_3_slope_limit.", {}),
    ],
)
def test_a_bundled_family_is_named(command, table, words, same_as):
    Path("a.csv").write_text(table)
    assert words in command("discover", "a.csv", "-o", "out.yaml").words
    (answer,) = command("discover", "a.csv", "-o", "out.yaml", "--json").objects
    # Other published families may be the same one again, and they follow.
    assert dict(list(answer["same_as"].items())[:1]) == same_as


def test_one_shared_function_does_not_name_the_family():
    outcome = igpprove.test(igpprove.parse("0,0\n1/2,1\n1,0", "a.csv"))
    found = discover(outcome, "a", Workers())
    part = "parameters: [f]\ndomain: [f > 1/3]\nbreakpoints: [0, f, 1]\nvalues: [0, 1, 0]"
    known = [Known("part", igpprove.parse(part), is_decided=True)]
    result = recognise(found, outcome.function, known)
    assert (len(result.matches), result.namesakes) == (1, [])
    with clock.limit(0):
        assert recognise(found, outcome.function, known).namesakes == []
