"""Results as JSON. Fields may be added to a format; none changes its name or meaning."""

from typing import Any

from igpprove.documents.claim_lines import claim_statement, conclusion, is_for_rationals
from igpprove.documents.explanations import reason
from igpprove.documents.text import plain_line
from igpprove.formats.values import write_number, write_ratios, write_witness
from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import expanded
from igpprove.reading.writing import conditions_data
from igpprove.theorem.theorem import ClaimResult, Theorem
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.family.syntax import Expression, write
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Asymmetry, Excess, Fall, Violation
from igpprove.witnesses.outcome import Outcome, parameters_at
from igpprove.witnesses.subadditivity import pair_of

FORMAT = 1
Json = dict[str, Any]
# What `verify` passes on from a certificate, or leaves null, without checking it.
_UNCHECKED = ["family", "cells.dimension", "claims.name"]


def model_data(model: Model) -> Json:
    """As in a family file, the default model is not named."""
    return {} if model == GOMORY_JOHNSON else {"model": model.name}


def header(family: Family) -> Json:
    return {"format": FORMAT, "family": family.name, **model_data(family.model)}


def _fixed(family: Family) -> Json:
    return {name: str(x) for name, x in family.fixed.items()}


def _point(point: Point | None) -> Json | None:
    return {name: write_number(x) for name, x in parameters_at(point).items()} if point else None


def _example(family: Family, point: Point | None) -> Json | None:
    """As --at takes it: without the integers that stand for floors."""
    values = _point(point)
    return values and {name: x for name, x in values.items() if name not in family.source.floors}


def point_data(family: Family, point: Point, verdict: Verdict) -> Json:
    return {
        **header(family),
        "fixed": _fixed(family),
        "point": _point(point),
        "verdict": verdict,
    }


def unread_data(name: str, why: str) -> Json:
    """For `test` and `cell`, if a budget ran out before there was a point."""
    unknown = {"fixed": None, "point": None, "verdict": Verdict.UNDECIDED, "f": None, "facet": None}
    return {"format": FORMAT, "family": name, **unknown, "witness": {"reason": why}}


def _function_data(pi: Function) -> Json:
    columns = {"breakpoints": pi.breakpoints, "values": pi.values}
    if pi.has_jumps:
        columns |= {"left": pi.left, "right": pi.right}
    written = {key: list(map(write_number, xs[: pi.n + 1])) for key, xs in columns.items()}
    return {**model_data(pi.model), "f": write_number(pi.f) if pi.model.has_f else None, **written}


def test_data(
    outcome: Outcome, halves: tuple[Function, Function] | None, is_facet: bool = False
) -> Json:
    witness = {**(write_witness(outcome.witness) or {}), "reason": plain_line(reason(outcome))}
    pi = outcome.function
    if pi and isinstance(outcome.witness, Asymmetry | Fall):
        witness["x"] = write_number(pi.knots[outcome.witness.i])
    elif pi and isinstance(outcome.witness, Violation | Excess):
        witness["x"], witness["y"] = map(write_number, pair_of(pi, outcome.witness))
    if outcome.uncovered:
        witness["uncovered"] = write_witness(outcome.uncovered)
    if halves:
        witness["mean_of"] = list(map(_function_data, halves))
    return {
        **point_data(outcome.family, outcome.location, outcome.verdict),
        "f": write_number(pi.f) if pi and outcome.has_f else None,
        "facet": is_facet or None,
        "witness": witness,
    }


def _claim_data(family: Family, result: ClaimResult) -> Json:
    refutation, written = result.refutation, result.claim.written
    why, proved_for = refutation and plain_line(reason(refutation)), None
    if is_for_rationals(result):
        part = "it" if result.claim.negated else "its converse"
        why, proved_for = f"{part} is proved for rational parameters only", "rational parameters"
    elif result.status == "holds":
        proved_for = "real parameters"
    return {
        "name": result.name,
        "statement": plain_line(claim_statement(family, written)),
        "iff" if written.both_ways else "if": conditions_data(written.hypotheses),
        "then": conclusion(written),
        "status": result.status,
        "proved_for": proved_for,
        "vacuous": result.is_vacuous,
        "counterexample": _example(family, result.refuted_at),
        "rational_only": result.rational_only,
        "as_expected": result.is_expected,
        "reason": why,
        "necessary": result.necessary,
        "beyond": _example(family, result.beyond),
        "undefined_at": _example(family, result.undefined),
    }


def _written_out(family: Family, formula: Expression) -> Expression:
    """With no name from `let`, which JSON does not have."""
    while (plainer := expanded(formula, family.source.let)) != formula:
        formula = plainer
    return formula


def theorem_data(theorem: Theorem, with_cells: bool = True) -> Json:
    family = theorem.family
    floors = {name: write(_written_out(family, x)) for name, x in family.source.floors.items()}
    cells = [
        {
            "verdict": cell.verdict,
            "dimension": cell.dimension,
            "point": _point(cell.node.point),
            "constraints": cell.constraints,
            "rational_only": cell.rational_only,
            **({"ratio": write_witness(cell.ratio)} if cell.ratio else {}),
        }
        for cell in (theorem.cells if with_cells else ())
    ]
    return {
        **header(family),
        "parameters": [name for name in family.parameters if name not in floors],
        **({"floors": floors} if floors else {}),
        "fixed": _fixed(family),
        "level": theorem.tree.level,
        "complete": theorem.complete,
        "checked": True,
        "by_solver": theorem.by_solver,
        "rational_only": theorem.rational_only,
        "regions": theorem.regions,
        "irrational": write_ratios(theorem.irrational),
        "unsimplified": sorted(theorem.unsimplified),
        **({"cells": cells} if with_cells else {}),
        "claims": [_claim_data(family, result) for result in theorem.claims],
        **({"unchecked": _UNCHECKED} if theorem.is_from_certificate else {}),
    }
