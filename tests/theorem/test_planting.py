"""The roots of a search."""

import igpprove
from igpprove.theorem import planting
from igpprove.theorem.proving import prove
from tests.conftest import proved

NAME = "gj_forward_3_slope"


def test_a_constructible_set_that_is_slow_to_describe_is_searched_as_it_is_written(monkeypatch):
    tidy = proved(NAME)
    monkeypatch.setattr(planting, "_SECONDS_TO_DESCRIBE", 0)
    plain = prove(igpprove.load(NAME))
    assert plain.complete
    assert [claim.status for claim in plain.claims] == [claim.status for claim in tidy.claims]
    assert plain.descriptions["constructible"] != tidy.descriptions["constructible"]
