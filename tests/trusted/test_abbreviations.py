"""The names that a wording introduces stand for their formulas, and for nothing else."""

import pytest

import igpprove
from igpprove.formats.plain_family import read_definitions
from igpprove.theorem.verification import verify
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.errors import Rejected
from tests.trusted.test_shapes import NESTED
from tests.trusted.test_wording import with_wording


def with_names(let, extreme="t <= 1", **more):
    return with_wording(let=let, regions={"extreme": [extreme]}, **more)


def test_a_name_may_use_those_before_it():
    assert verify(with_names({"s": "1 + f", "t": "4*b/s"})).complete


DOUBLING = {"t0": "b"} | {f"t{k + 1}": f"t{k} + t{k}" for k in range(17)}


@pytest.mark.parametrize(
    ("let", "reason"),
    [
        ({"t": "3*b/(1 + f)"}, "wording of the extreme region"),
        ({"t": "4*b*(5*f - 1)/(1 + f)/(5*f - 1)"}, "wording of the extreme region"),
        ({"t": "4*b/s", "s": "1 + f"}, "`s` is not defined before"),
        ({"t": "t"}, "`t` is not defined before"),
        ({"b": "4*b", "t": "b/(1 + f)"}, "not a new name"),
        ({"floor": "1", "t": "4*b/(1 + f)"}, "not a new name"),
        (DOUBLING | {"t": "4*b/(1 + f)"}, "too long"),
    ],
)
def test_a_forged_name_is_rejected(let, reason):
    with pytest.raises(Rejected, match=reason):
        verify(with_names(let))


def test_a_domain_with_names_is_checked():
    with pytest.raises(Rejected, match="wording of the constructible region"):
        verify(with_names({"t": "4*b/(1 + f)"}, domain=["t > 0"]))


@pytest.mark.parametrize("name", ["i", "j", "m", "f"])
def test_an_index_or_an_integer_is_no_new_name(name):
    with pytest.raises(Rejected, match="not a new name"):
        written_out(igpprove.parse(NESTED), Wording(let=read_definitions({name: "1"})))
