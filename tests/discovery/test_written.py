"""The claim of a written file is checked on the cells of a theorem that is known."""

import pytest

from igpprove.discovery import written
from igpprove.discovery.derived import with_theorem
from igpprove.reading.loading import from_data
from igpprove.theorem.proving import prove
from tests.theorem.test_shares import SIX


def test_a_search_in_shares_is_not_repeated(monkeypatch):
    theorem = prove(from_data(SIX, "six"))
    assert theorem.proved.parts
    monkeypatch.delattr(written, "prove")
    checked = written.theorem_of_file(with_theorem(SIX, theorem), "six", theorem)
    assert (checked.claims[0].status, checked.by_solver) == ("holds", 0)
    wrong = SIX | {"claims": [{"name": "Theorem", "if": ["u < 0"], "then": "extreme"}]}
    with pytest.raises(AssertionError, match="the claim that was written fails"):
        written.theorem_of_file(wrong, "six", theorem)
