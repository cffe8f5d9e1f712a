"""The claim of a written file, as it is read back, is a theorem of that file."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from igpprove.reading.family import Family
from igpprove.reading.loading import from_data, parse
from igpprove.reading.writing import to_yaml
from igpprove.regions.confirming import checking
from igpprove.regions.prover import Prover
from igpprove.theorem.deciding import ClaimDecider
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Remarks, Theorem
from igpprove.theorem.verification import LazySolver
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Description
from igpprove.trusted.checker.checker import Checker, Parts, Proved
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.coordinates import Coordinates, inside_source, outside_source
from igpprove.trusted.errors import Undecided
from igpprove.trusted.family.syntax import Expression, substituted


def read_back(data: Mapping[str, Any], name: str) -> Family:
    """The family in the file's text, which is the same in YAML and in JSON."""
    family = parse(to_yaml(dict(data)), name)
    if family.plain != from_data(data, name).plain:
        raise AssertionError("a family file does not read back as it was written")
    return family


def _without_names(change: Coordinates, taken: Collection[str]) -> Coordinates:
    """A claim may have brought some of its names into the file, so these are written out."""
    meanings: dict[str, Expression] = {}
    let: dict[str, Expression] = {}
    for name, formula in change.let.items():
        (meanings if name in taken else let)[name] = substituted(formula, meanings)
    inside, outside = (substituted(x, meanings) for x in (change.inside, change.outside))
    return replace(change, let=let, inside=inside, outside=outside)


def _on_the_same_cells(family: Family, proved: Proved, whole: Description = ()) -> Proved:
    """The checker takes the old proofs afresh, as proofs about this family.

    For a part of a family, a point without a function is sought outside the `whole`.
    """
    old, checker = proved.certificate, Checker(family, LazySolver(family.ring))
    if proved.parts:
        change, outside, inside = proved.parts
        change = _without_names(change, family.source.let)
        rest = Family(outside_source(family.source, change), family.fixed)
        traded = Family(inside_source(family.source, change), family.fixed)
        outside = _on_the_same_cells(rest, outside, (change.constructible,))
        parts = Parts(change, outside, _on_the_same_cells(traded, inside))
        with clock.grace(math.inf), checking():
            return checker.join(parts, old.proofs)
    regions = {**old.regions, "constructible": whole or old.regions["constructible"]}
    decider = ClaimDecider(family, old.tree, regions, Prover(family.ring))
    decided = list(map(decider.decide, claims_at(family, old.tree.level)))
    proofs = dict(old.proofs)
    for _, more in decided:
        proofs |= more
    let = {name: x for name, x in old.wording.let.items() if name not in family.source.let}
    statuses, wording = tuple(status for status, _ in decided), replace(old.wording, let=let)
    with clock.grace(math.inf), checking():
        return checker.check(replace(old, claims=statuses, wording=wording, proofs=proofs))


def has_its_claim(theorem: Theorem) -> bool:
    """For all real parameters. Of an `if`, `rational_only` qualifies only the converse."""
    (claim,) = theorem.claims
    return claim.status == "holds" and not (claim.claim.written.both_ways and claim.rational_only)


def theorem_of_file(data: Mapping[str, Any], name: str, known: Theorem | None = None) -> Theorem:
    """The checker's word that the file's one claim holds. May raise Undecided.

    `known` is a theorem of the same functions on the same domain. It saves a second search.
    """
    family = read_back(data, name)
    if known and not family.varies:
        proved = _on_the_same_cells(family, known.proved)
        theorem = Theorem(family, proved, Remarks(unsimplified=known.unsimplified))
    else:
        theorem = prove(family, claims_only=True)
    (claim,) = theorem.claims
    if claim.status == "fails":
        raise AssertionError(f"the claim that was written fails at {claim.refuted_at}")
    if not has_its_claim(theorem):
        raise Undecided("the claim that was written could not be checked")
    return theorem
