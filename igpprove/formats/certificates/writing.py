"""From what the checker has proved to the text of its certificate."""

import json

from igpprove.formats.certificates import FORMAT, KIND
from igpprove.formats.proofs import TABLES, Json, ProofEncoder
from igpprove.formats.searches import write_choices, write_search
from igpprove.formats.values import write_description, write_point, write_ratios
from igpprove.trusted.checker.certificate import ClaimStatus, Wording
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.family.syntax import write
from igpprove.trusted.kernel.verdicts import is_rational_only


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


def _theorem(proved: Proved) -> Json:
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


def certificate_data(proved: Proved) -> Json:
    proofs = ProofEncoder()
    search = write_search(proved.family, proved.certificate.tree, proofs)
    nodes, sets = search.pop("nodes"), proofs.sets(proved.certificate.proofs)
    head = {"kind": KIND, "format": FORMAT, **search, "theorem": _theorem(proved)}
    return {**head, "nodes": nodes, "sets": sets, **proofs.tables}


def write_certificate(proved: Proved) -> str:
    """One node or lemma to a line keeps the file short and its differences readable."""
    parts = []
    for key, value in certificate_data(proved).items():
        if key in ("nodes", "sets", *TABLES):
            rows = ",\n".join(json.dumps(row, separators=(",", ":")) for row in value)
            parts.append(f' "{key}": [\n{rows}\n ]')
        else:
            parts.append(json.dumps({key: value}, indent=1)[2:-2])
    return "{\n" + ",\n".join(parts) + "\n}\n"
