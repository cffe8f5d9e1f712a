"""From the JSON of a certificate to what the checker checks.

A misreading proves nothing false: the checker states what it was given, not what the file says.
"""

from dataclasses import dataclass, replace
from typing import Any

from igpprove.formats.certificates import FORMAT, KIND
from igpprove.formats.plain_family import read_conditions, read_definitions
from igpprove.formats.proofs import Json, ProofDecoder
from igpprove.formats.searches import read_choices, read_family, read_tree, with_plain_family
from igpprove.formats.strict import entry, one_of
from igpprove.formats.values import ValueReader
from igpprove.formats.versions import parse_saved
from igpprove.reading.budget import check_roots
from igpprove.reading.family import Family
from igpprove.trusted.checker.abbreviations import written_out
from igpprove.trusted.checker.certificate import Certificate, ClaimStatus, RatioRegion, Wording
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.checker.tree import Path, region_names
from igpprove.trusted.checker.wording import of_wording
from igpprove.trusted.errors import InputError, Rejected, Undecided, at
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import is_rational_only


@dataclass(frozen=True)
class SavedCertificate:
    family: Family
    certificate: Certificate
    numbers: dict[Path, int]  # of the nodes
    lemmas: list[Lemma]  # whether or not a proof cites them


def parse_certificate(content: bytes, file: str) -> Json:
    return parse_saved(content, file, KIND, FORMAT)


def _ratio_regions(values: ValueReader, stated: Any) -> tuple[RatioRegion, ...]:
    """A certificate of format 1 has none."""
    entries = entry(stated, "irrational", list) if "irrational" in stated else []
    return tuple(
        (values.formula(entry(x, "ratio")), values.description(entry(x, "region"))) for x in entries
    )


def _status(values: ValueReader, claim: Claim, data: Any, version: int) -> ClaimStatus:
    if entry(data, "name") != claim.written.name:
        raise Rejected("its name is not that of the family's claim")
    status = one_of(entry(data, "status"), ("holds", "fails", "undecided"))
    stated = ClaimStatus(status, entry(data, "rational_only", bool))
    if status == "fails":
        stated = replace(stated, refuted_at=values.point(entry(data, "counterexample")))
    if status == "holds" and not claim.written.both_ways and entry(data, "necessary") is not None:
        stated = replace(stated, necessary=entry(data, "necessary", bool))
    if stated.necessary is False:
        stated = replace(stated, beyond=values.point(entry(data, "beyond")))
    if version < FORMAT:
        return stated
    return replace(
        stated,
        is_vacuous=entry(data, "vacuous", bool),
        undefined=values.optional_point(entry(data, "undefined")),
        by_regions=entry(data, "by_regions", bool),
    )


def _with_wording(family: Family, certificate: Certificate, data: Any) -> Certificate:
    domain, regions = entry(data, "domain"), entry(data, "regions", dict).items()
    wording = Wording(
        None if domain is None else read_conditions(domain),
        entry(data, "exact", bool),
        {
            one_of(name, region_names(certificate.tree.level)): read_conditions(x)
            for name, x in regions
        },
        read_choices(family.ring, data),
        read_definitions(data.get("let", {})),
    )
    try:  # once within the limits on formulas, which the checker does not have
        plain = written_out(family, wording)
        check_roots([x for xs in (plain.domain or (), *plain.regions.values()) for x in xs], None)
        for _ in of_wording(family, certificate.tree, certificate.regions, wording):
            pass
    except RecursionError as error:
        raise Rejected("it is nested too deeply") from error
    except (InputError, Undecided) as error:
        raise Rejected(error.args[0]) from error
    return replace(certificate, wording=wording)


def read_certificate(document: Json, family: Family | None = None) -> SavedCertificate:
    """One of an earlier format comes without its proofs. A part is given its family."""
    version = document["format"]
    document = with_plain_family(document) if version == 1 else document
    family, stated = family or read_family(document), entry(document, "theorem", dict)
    values = ValueReader(family.ring)
    proofs = ProofDecoder(family.ring, document) if version == FORMAT else None
    tree, numbers = read_tree(document, family.ring, proofs)
    names = "constructible", *region_names(tree.level)
    with at("theorem"):
        regions = {x: values.description(entry(entry(stated, "regions"), x)) for x in names}
        certificate = Certificate(tree, regions, _ratio_regions(values, stated))
        if len(claims := claims_at(family, tree.level)) != len(entry(stated, "claims", list)):
            raise Rejected("its claims are not those of the family")
    statuses = []
    for claim, data in zip(claims, stated["claims"], strict=True):
        with at(f"claim {claim.written.name}"):
            statuses.append(_status(values, claim, data, version))
    certificate = replace(certificate, claims=tuple(statuses))
    if proofs is None:
        return SavedCertificate(family, certificate, numbers, [])
    with at("wording"):
        certificate = _with_wording(family, certificate, entry(stated, "wording"))
    certificate = replace(certificate, proofs=proofs.sets(entry(document, "sets")))
    return SavedCertificate(family, certificate, numbers, proofs.lemmas)


def check_flags(document: Json, certificate: Certificate) -> None:
    """The flags only repeat the tree, for those who read the file."""
    tree = certificate.tree
    is_limited = any(is_rational_only(node.witness) for node in tree.leaves())
    with at("theorem"):
        for key, truth in (("complete", tree.is_complete), ("rational_only", is_limited)):
            if entry(document["theorem"], key) is not truth:
                raise Rejected(f"its `{key}` flag is wrong")
