"""From what the checker has proved to the text of its certificate."""

import json

from igpprove.formats.certificates import FORMAT, KIND
from igpprove.formats.certificates.parts import write_coordinates
from igpprove.formats.proofs import TABLES, Json, ProofEncoder
from igpprove.formats.searches import write_choices, write_search
from igpprove.formats.values import write_description, write_point, write_ratios
from igpprove.trusted.checker.certificate import ClaimStatus, Wording
from igpprove.trusted.checker.checker import Parts, Proved
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.family.syntax import write
from igpprove.trusted.kernel.verdicts import is_rational_only

_OF_THE_WHOLE = ("kind", "format", "family", "fixed", "cases", "partial_cases", "level")


def _claim(name: str, stated: ClaimStatus) -> Json:
    return {
        "name": name,
        "status": stated.status,
        "counterexample": write_point(stated.refuted_at),
        "necessary": stated.necessary,
        "beyond": write_point(stated.beyond),
        "rational_only": stated.rational_only,
        "vacuous": stated.is_vacuous,
        "undefined": write_point(stated.undefined),
        "by_regions": stated.by_regions,
    }


def _wording(wording: Wording) -> Json:
    return {
        "domain": None if wording.domain is None else list(map(write, wording.domain)),
        "exact": wording.is_domain_exact,
        "regions": {name: list(map(write, x)) for name, x in wording.regions.items()},
        "partial_cases": write_choices(wording.choices),
        **({"let": {name: write(x) for name, x in wording.let.items()}} if wording.let else {}),
    }


def theorem_data(proved: Proved) -> Json:
    certificate, tree = proved.certificate, proved.certificate.tree
    names = (claim.written.name for claim in claims_at(proved.family, tree.level))
    return {
        "complete": tree.is_complete,
        "rational_only": any(is_rational_only(node.witness) for node in tree.leaves()),
        "regions": {name: write_description(x) for name, x in certificate.regions.items()},
        "irrational": write_ratios(certificate.irrational),
        "claims": list(map(_claim, names, certificate.claims)),
        "wording": _wording(certificate.wording),
    }


def _in_parts(proved: Proved, parts: Parts) -> Json:
    """The families of the parts follow from the whole one, so they are left out."""
    proofs, family = ProofEncoder(), proved.family
    sets = proofs.sets(proved.certificate.proofs)
    outside, inside = (
        {key: x for key, x in certificate_data(part).items() if key not in _OF_THE_WHOLE}
        for part in (parts.outside, parts.inside)
    )
    return {
        "kind": KIND,
        "format": FORMAT,
        "family": family.plain,
        "fixed": {name: str(x) for name, x in family.fixed.items()},
        "level": proved.certificate.tree.level,
        "theorem": {key: x for key, x in theorem_data(proved).items() if key != "wording"},
        "coordinates": write_coordinates(parts.change),
        "sets": sets,
        **proofs.tables,
        "outside": outside,
        "inside": inside,
    }


def certificate_data(proved: Proved) -> Json:
    if proved.parts:
        return _in_parts(proved, proved.parts)
    proofs = ProofEncoder()
    search = write_search(proved.family, proved.certificate.tree, proofs)
    nodes, sets = search.pop("nodes"), proofs.sets(proved.certificate.proofs)
    head = {"kind": KIND, "format": FORMAT, **search, "theorem": theorem_data(proved)}
    return {**head, "nodes": nodes, "sets": sets, **proofs.tables}


def _text(data: Json) -> str:
    """One node or lemma to a line keeps the file short and its differences readable."""
    parts = []
    for key, value in data.items():
        if key in ("nodes", "sets", *TABLES):
            rows = ",\n".join(json.dumps(row, separators=(",", ":")) for row in value)
            parts.append(f' "{key}": [\n{rows}\n ]')
        elif key in ("outside", "inside"):
            parts.append(f' "{key}": {_text(value)}')
        else:
            parts.append(json.dumps({key: value}, indent=1)[2:-2])
    return "{\n" + ",\n".join(parts) + "\n}"


def write_certificate(proved: Proved) -> str:
    return _text(certificate_data(proved)) + "\n"
