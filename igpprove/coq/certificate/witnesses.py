"""Each witness as a term of library/kernel/Witnesses.v."""

from collections.abc import Callable

from igpprove.coq.certificate.coverings import covering_term
from igpprove.coq.refusal import NotExportable
from igpprove.coq.terms import Term, integers, naturals
from igpprove.trusted.kernel import witnesses
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.perturbations import side_by_side
from igpprove.trusted.kernel.verdicts import check

Given = Callable[[Number], Term]


def _perturbation(pi: Function, witness: witnesses.Perturbation, given: Given) -> Term:
    """Coq does not refine π itself. It is told in which piece of π each piece of p lies."""
    refined, p = side_by_side(pi, witness)
    if p.has_jumps:
        raise NotExportable("a perturbation has jumps")
    holders = [pi.piece_at(x) for x in p.breakpoints[:-1]]
    for i, k in enumerate(holders):
        for literal in (
            pi.knots[k] <= p.knots[i],
            p.knots[i + 1] <= pi.knots[k + 1],
            refined.values[i] == pi.line(k, p.knots[i]),
            refined.slopes[i] == pi.slopes[k],
        ):
            pi.context.require(("the refined function is the same",), literal)
    columns = [xs for g in (refined, p) for xs in (g.values[: p.n + 1], g.slopes[: p.n])]
    bends, *data = ([*map(given, xs)] for xs in (p.breakpoints, *columns))
    return "Perturbation", ("LinearPerturbation", bends, naturals(holders), *data)


def _intervals(witness: witnesses.Lattice | witnesses.Hole, given: Given) -> Term:
    anchored = zip(witness.intervals, witness.anchors, strict=True)
    return [("Anchored", *map(given, ends), given(anchor)) for ends, anchor in anchored]


def _term(pi: Function, witness: witnesses.Witness, given: Given) -> Term:
    match witness:
        case witnesses.Asymmetry(i):
            return "Asymmetry", i
        case witnesses.Violation(i, j):
            return "Violation", i, j
        case witnesses.Steep(i):
            return "Steep", i
        case witnesses.Minimality():
            return "Minimality"
        case witnesses.Orbit(right_of, left_of):
            return "Orbit", [*map(given, right_of)], [*map(given, left_of)]
        case witnesses.Lattice(t=t, multiples=multiples):
            return "Lattice", _intervals(witness, given), given(t), integers(multiples)
        case witnesses.Hole(t1=t1, t2=t2):
            return "Hole", _intervals(witness, given), given(t1), given(t2)
        case witnesses.Covering():
            return "Covering", covering_term(pi, witness, given)
        case witnesses.Perturbation():
            return _perturbation(pi, witness, given)
        case witnesses.Dichotomy():
            raise NotExportable("a cell is decided by whether a ratio is rational")
        case witnesses.Uncovered():
            raise NotExportable("a cell is decided for rational parameters only")
    raise NotExportable(f"Coq has no check for the witness {type(witness).__name__}")


def witness_term(pi: Function, witness: witnesses.Witness, given: Given) -> Term:
    """It runs the kernel too, so that the context of π sees each comparison that Coq will make."""
    term = _term(pi, witness, given)
    check(pi, witness, is_minimal=not isinstance(witness, witnesses.Minimality))
    return term
