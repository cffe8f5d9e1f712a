"""A large description is found term by term, on the workers."""

from igpprove.discovery.classifying.symmetric import Symmetric
from igpprove.parallel.workers import Workers
from igpprove.theorem import describe
from igpprove.theorem.proving import prove
from igpprove.theorem.regions import state_region
from igpprove.trusted.algebra.conditions import union
from igpprove.trusted.checker.tree import sides

FAMILY = Symmetric(3, 3).by_slopes


def test_terms_that_are_found_apart_are_short_and_the_same_for_any_workers(monkeypatch):
    monkeypatch.setattr(describe, "_MANY_CELLS", 1)
    alone = prove(FAMILY)
    inside, outside, _ = sides(alone.tree, "extreme")
    extreme = union(alone.descriptions["extreme"])
    assert all(extreme.holds(node.point) for node in inside)
    assert not any(extreme.holds(node.point) for node in outside)
    assert (alone.by_solver, "extreme" in alone.unsimplified) == (0, False)
    assert len(alone.descriptions["extreme"]) < len(inside)
    arguments = alone.family, alone.tree, alone.descriptions["constructible"], "extreme", None
    with Workers(2, patience=0) as workers:
        assert state_region(*arguments, workers).description == alone.descriptions["extreme"]
