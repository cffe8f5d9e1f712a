"""From the JSON of a certificate to what the checker checks. docs/certificates.md has the format.

A misreading proves nothing false: the checker states what it was given, not what the file says.
"""

from dataclasses import replace
from typing import Any

from igpprove.formats.strict import entry, one_of, rational, typed
from igpprove.formats.trees import Reader, read_search
from igpprove.reading.family import judged_claims
from igpprove.trusted.algebra.conditions import NONZERO, SIGNS, TRUE, Condition, Conjunction, merged
from igpprove.trusted.algebra.polynomials import ZERO, Poly, Ring, expand
from igpprove.trusted.checker.checker import Certificate
from igpprove.trusted.checker.claims import Ruling
from igpprove.trusted.checker.identities import Identity, Lemma, Proof, Solve, Split, Term
from igpprove.trusted.checker.obligations import Brief
from igpprove.trusted.checker.ratios import RatioRegion
from igpprove.trusted.checker.tree import REGIONS
from igpprove.trusted.errors import Rejected, at
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.context import index
from igpprove.trusted.kernel.verdicts import is_rational_only

MOST_FACTORS = 20  # of a term, so that a slip cannot exhaust the machine


class _ProofReader:
    def __init__(self, ring: Ring, document: Any) -> None:
        self._reader = Reader(ring)
        texts = entry(document, "conditions", list)
        with at("conditions"):
            self._conditions = list(map(self._normal, texts))

    def _normal(self, text: Any) -> Condition:
        """An identity multiplies the polynomial as it is written, so reading must not change it."""
        condition = self._reader.condition(text)
        written = self._reader.polynomial(text.rsplit(" ", 2)[0])
        if condition.signs in (ZERO, NONZERO) and not condition.is_atom:  # squares may stay
            (both,) = merged(written.has_sign(SIGNS[x]) for x in ("<=", ">=")) or (TRUE,)
            condition = both if condition.signs == ZERO else ~both
        product = expand(self._reader.ring, condition.factors)
        if not condition.factors or product != written.numerator:
            raise Rejected(f"{text!r:.60} is not in normal form")
        return condition

    def _condition(self, number: Any) -> Condition:
        return self._conditions[index(typed(number, int), len(self._conditions))]

    def _conjunction(self, numbers: Any) -> Conjunction:
        return tuple(map(self._condition, typed(numbers, list)))

    def _term(self, data: Any) -> Term:
        if len(typed(data, list)) not in (2, 3) or len(typed(data[1], list)) > MOST_FACTORS:
            raise Rejected(f"{data!r:.60} is not a term of up to {MOST_FACTORS} conditions")
        polynomial = self._reader.polynomial(data[2]) if len(data) == 3 else None
        return Term(rational(data[0]), self._conjunction(data[1]), polynomial)

    def _equation(self, data: Any) -> tuple[Poly, int]:
        equation, names = self._condition(entry(data, "solve")), self._reader.ring.names
        return equation.factors[0][0], names.index(one_of(entry(data, "for"), names))

    def _proof(self, data: Any, depth: int = 0) -> Proof:
        if data is None:
            return None
        if depth > 200:
            raise Rejected("a proof is nested too deeply")
        if "identity" in typed(data, dict):
            return Identity(tuple(map(self._term, entry(data, "identity", list))))
        if "solve" in data:
            return Solve(*self._equation(data), self._proof(entry(data, "then"), depth + 1))
        sides = (self._proof(entry(data, side), depth + 1) for side in ("true", "false"))
        return Split(self._condition(entry(data, "split")), *sides)

    def lemma(self, number: int, data: Any) -> Lemma:
        with at(f"lemma {number}"):
            return Lemma(self._conjunction(entry(data, "given")), self._proof(entry(data, "proof")))

    def brief(self, name: str, data: Any) -> Brief:
        with at(f"the proofs for {name:.60}"):
            return Brief(
                [self._equation(x) for x in entry(data, "equations", list)],
                [typed(x, int) for x in entry(data, "lemmas", list)],
                [self._proof(x) for x in entry(data, "trees", list)],
            )


def _ratio_regions(reader: Reader, stated: Any) -> tuple[RatioRegion, ...]:
    """A certificate of format 1 has none."""
    entries = entry(stated, "irrational", list) if "irrational" in stated else []
    return tuple(
        (reader.formula(entry(x, "ratio")), reader.description(entry(x, "region"))) for x in entries
    )


def _ruling(reader: Reader, claim: Claim, stated: Any) -> Ruling:
    with at(f"claim {claim.written.name}"):
        if entry(stated, "name") != claim.written.name:
            raise Rejected("its name is not that of the family's claim")
        status = one_of(entry(stated, "status"), ("holds", "fails", "undecided"))
        ruling = Ruling(claim, status, entry(stated, "rational_only", bool))
        if status == "fails":
            return replace(ruling, example=reader.point(entry(stated, "counterexample")))
        if status == "undecided" or claim.written.both_ways or entry(stated, "necessary") is None:
            return ruling
        if entry(stated, "necessary", bool):
            return replace(ruling, necessary=True)
        return replace(ruling, necessary=False, example=reader.point(entry(stated, "beyond")))


def read_theorem(document: Any) -> Certificate:
    """The family, the tree and the regions, without the claims and the proofs."""
    family, tree, numbers = read_search(document)
    stated, reader = entry(document, "theorem"), Reader(family.ring)
    with at("theorem"):
        regions = {x: reader.description(entry(entry(stated, "regions"), x)) for x in REGIONS}
        return Certificate(family, tree, numbers, regions, _ratio_regions(reader, stated))


def read_certificate(document: Any) -> Certificate:
    certificate, stated = read_theorem(document), document["theorem"]
    ring = certificate.family.ring
    claims = judged_claims(certificate.family, certificate.tree.level)
    if len(claims) != len(entry(stated, "claims", list)):
        raise Rejected("theorem: its claims are not those of the family")
    pairs = zip(claims, stated["claims"], strict=True)
    certificate.claims = [_ruling(Reader(ring), claim, data) for claim, data in pairs]
    if "proofs" in document:
        reader = _ProofReader(ring, document)
        lemmas, briefs = entry(document, "lemmas", list), entry(document, "proofs", dict)
        certificate.lemmas = [reader.lemma(k, data) for k, data in enumerate(lemmas)]
        certificate.briefs = {name: reader.brief(name, data) for name, data in briefs.items()}
    return certificate


def check_flags(document: Any, certificate: Certificate) -> None:
    """The flags only repeat the tree, for those who read the file."""
    tree = certificate.tree
    is_limited = any(is_rational_only(node.witness) for node in tree.leaves())
    with at("theorem"):
        for key, truth in (("complete", tree.is_complete), ("rational_only", is_limited)):
            if entry(document["theorem"], key) is not truth:
                raise Rejected(f"its `{key}` flag is wrong")
