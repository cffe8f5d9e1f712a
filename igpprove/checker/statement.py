"""What a checked certificate proves, in plain text and in the very formulas that were checked."""

import json
from collections.abc import Iterator

from igpprove.algebra.conditions import FALSE, Description
from igpprove.checker.claims import Ruling
from igpprove.checker.verify import Certificate
from igpprove.family.family import PlainFamily
from igpprove.family.syntax import Alternatives, write
from igpprove.kernel.judge import Verdict
from igpprove.kernel.witnesses import Uncovered

_REMARKS = ("name", "description", "reference", "test_point", "symbols", "claims")
_MODEL = (
    "π has period 1 and is affine between its breakpoints, and f is the right-hand side",
    "to define π, the domain must hold, no denominator be 0, the lists fit, and 0 < f < 1",
    "the breakpoints must also rise from 0 to 1, with the value 0 at both ends",
)
# Each is said if its key occurs in the family.
_LEGEND = {
    "integers": "each of the integers is taken only within its range, unless it is fixed",
    "lengths": "the breakpoints are 0 and the sums of the lengths",
    "slopes": "π is continuous, with π(0) = 0",
    "at": "`at` is a value; `left` and `right` are its limits in [0, 1], and default to it",
    "empty_pieces": "breakpoints may coincide, if their values do",
    "repeat": "`repeat` lists its items that many times, and its `index` counts them from 0",
}


def _family(family: PlainFamily) -> Iterator[str]:
    data = {key: value for key, value in family.plain.items() if key not in _REMARKS}
    yield from _MODEL
    for key, value in data.items():
        yield f"{key}: " + json.dumps(value, ensure_ascii=False).replace('"', "")
    yield from (f"fixed: {name} = {x}" for name, x in family.fixed.items())
    yield from (words for key, words in _LEGEND.items() if f'"{key}":' in json.dumps(data))


def _where(region: Description, word: str = "where") -> str:
    terms = [term for term in region if FALSE not in term]
    if not terms or () in terms:
        return "everywhere" if terms else "nowhere"
    return f"{word} " + " or ".join(f"({' and '.join(map(str, term))})" for term in terms)


def _verdicts(certificate: Certificate) -> Iterator[str]:
    regions, tree = certificate.regions, certificate.tree
    is_open = certificate.family.varies and not tree.is_complete
    caveat = ", except that it may be undefined at undecided points" if is_open else ""
    yield f"π is defined {_where(regions['constructible'], 'exactly where')}{caveat}"
    if not tree.nodes:
        return
    yield f"within that set, π is minimal {_where(regions['minimal'])}"
    if tree.level == Verdict.EXTREME and (regions["extreme"] or not certificate.irrational):
        yield f"within that set, π is extreme {_where(regions['extreme'])}"
    for ratio, region in certificate.irrational:
        yield f"within that set and {_where(region)}, π is extreme if {ratio} is irrational"
    if not tree.is_complete:
        yield f"within that set, the points are undecided {_where(regions['undecided'])}"
    names = "minimal, or extreme," if tree.level == Verdict.EXTREME else "minimal"
    converse = f"within that set, π is {names} only where that is said above"
    if not tree.is_complete:
        converse += ", or at undecided points"
    if any(isinstance(node.witness, Uncovered) for node in tree.leaves()):
        converse += "; for extreme, this is proved for rational parameters only"
    yield converse


def _claim(ruling: Ruling) -> str:
    written = ruling.claim.written
    conclusion = f"not {written.then}" if written.negated else written.then
    hypotheses = write(Alternatives((written.hypotheses,)))  # with brackets around each `or`
    link = "if and only if" if written.both_ways else "if"
    outcome = "holds wherever π is defined" if ruling.status == "holds" else "is undecided"
    if ruling.is_vacuous:
        outcome = "holds vacuously"
    elif ruling.status == "fails":
        outcome = f"fails at {ruling.example}".removesuffix(" at ")  # if there is no parameter
    elif ruling.rational_only and (written.both_ways or written.negated):
        outcome += " and the parameters are rational"
    name = json.dumps(written.name, ensure_ascii=False)
    return f"claim {name} ({conclusion} {link} {hypotheses}): {outcome}"


def statement(certificate: Certificate) -> list[str]:
    claims = map(_claim, certificate.rulings)
    return [*_family(certificate.family), *_verdicts(certificate), *claims]
