"""Guessing which few conditions leave no point. A solver can take a minute to name them."""

from igpprove.regions.polyhedra import is_linear
from igpprove.regions.questions import Question
from igpprove.regions.rungs.hunting import by_hunting
from igpprove.trusted.algebra.conditions import Conjunction

_EFFORT = 32, 30  # of each hunt: its starts and its steps


def guessed_core(question: Question) -> Conjunction:
    """Leave out each nonlinear condition without which a hunt still finds no point."""
    kept = list(question.conditions)
    for condition in sorted(kept, key=lambda c: c.rank, reverse=True):
        if not is_linear(condition):
            rest = [c for c in kept if c != condition]
            if by_hunting(question.only(rest), *_EFFORT) is None:
                kept = rest
    return tuple(kept)
