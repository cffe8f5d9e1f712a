"""Whether an extreme function is proved to be a facet."""

from dataclasses import replace

from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.facets import check_facet
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Covering
from igpprove.witnesses.additivity import Additivity
from igpprove.witnesses.closure import Closure
from igpprove.witnesses.finder import ONE_FUNCTION, with_seams
from igpprove.witnesses.outcome import Outcome
from igpprove.witnesses.slopes import solve_slopes

_MOST_CUTS = 3  # times that seams become breakpoints


def _covering(pi: Function) -> Covering | None:
    """One that counts no additivity in the limit."""
    refined = pi
    for _ in range(_MOST_CUTS + 1):
        closure = Closure(Additivity(refined, counts_limits=False).scan(range(refined.n)))
        closure.spread(ONE_FUNCTION.spans, ONE_FUNCTION.depth)
        if any(closure.gaps()):
            return None
        if not closure.seams():
            if not isinstance(witness := solve_slopes(closure), Covering):
                return None
            return (
                witness if refined is pi else replace(witness, breakpoints=(*refined.breakpoints,))
            )
        refined = refine(refined, with_seams(closure))
    return None


def is_facet(outcome: Outcome) -> bool:
    """False says only that it is not proved."""
    pi, witness = outcome.function, outcome.witness
    if outcome.verdict != Verdict.EXTREME or pi is None or not isinstance(witness, Covering):
        return False
    if not pi.model.period:
        return False
    try:
        if covering := _covering(pi) if pi.has_jumps else witness:
            check_facet(pi, covering)
    except (Undecided, OutOfTime):
        return False
    return covering is not None
