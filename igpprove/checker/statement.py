"""What a checked certificate proves, in plain text and in the very formulas that were checked."""

import json

from igpprove.algebra.conditions import Description
from igpprove.checker.claims import Ruling
from igpprove.checker.verify import Certificate
from igpprove.family.syntax import Alternatives, write
from igpprove.kernel.judge import Verdict
from igpprove.kernel.witnesses import Uncovered

_REMARKS = ("name", "description", "reference", "test_point", "symbols", "claims")


def _region(region: Description) -> str:
    if not region or () in region:
        return "everywhere" if region else "nowhere"
    return "where " + " or ".join(f"({' and '.join(map(str, term))})" for term in region)


def _claim(ruling: Ruling) -> str:
    written = ruling.claim.written
    conclusion = f"not {written.then}" if written.negated else written.then
    hypotheses = write(Alternatives((written.hypotheses,)))  # with brackets around each `or`
    link = "if and only if" if written.both_ways else "if"
    outcome = ruling.status
    if ruling.is_vacuous:
        outcome = "holds vacuously"
    elif ruling.status == "fails":
        outcome = f"fails at {ruling.example}"
    elif ruling.rational_only and (written.both_ways or written.negated):
        outcome = "holds for rational parameters"
    return f"claim {json.dumps(written.name)} ({conclusion} {link} {hypotheses}): {outcome}"


def statement(certificate: Certificate) -> list[str]:
    family, regions, tree = certificate.family, certificate.regions, certificate.tree
    lines = []
    for key, value in family.plain.items():
        if key not in _REMARKS:
            lines.append(f"{key}: " + json.dumps(value, ensure_ascii=False).replace('"', ""))
    lines += [f"fixed: {name} = {x}" for name, x in family.fixed.items()]
    domain = "defined, or beyond the listed cases," if family.varies else "defined"
    lines.append(f"it is {domain} exactly {_region(regions['constructible'])}")
    for name in ("minimal", "extreme") if tree.nodes else ():
        if name == "minimal" or tree.level == Verdict.EXTREME:
            places = [_region(regions[name])]
            if name == "extreme" and certificate.irrational:
                by_ratio = (f"{_region(r)} if {x} is irrational" for x, r in certificate.irrational)
                places = [*places, *by_ratio] if regions[name] else list(by_ratio)
            lines.append(f"within that set it is {name} {', and '.join(places)}")
    if tree.nodes:
        converse = "at the other points of that set it is not"
        if not tree.is_complete:
            converse += f", except that it is undecided {_region(regions['undecided'])}"
        if any(isinstance(node.witness, Uncovered) for node in tree.leaves()):
            converse += "; `not extreme` is proved for rational parameters only"
        lines.append(converse)
    return lines + [_claim(ruling) for ruling in certificate.rulings]
