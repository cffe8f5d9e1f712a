"""What a checked certificate proves, in plain text and in the very formulas that were checked."""

import json
from collections.abc import Iterable, Iterator

from igpprove.trusted.algebra.conditions import FALSE, Description
from igpprove.trusted.checker.certificate import Certificate, ClaimStatus
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.tree import sides
from igpprove.trusted.family.family import Claim, PlainFamily
from igpprove.trusted.family.source import Item, Jump, Repeat
from igpprove.trusted.family.syntax import Alternatives, Name, write
from igpprove.trusted.kernel.models import Model
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Uncovered

_REMARKS = ("name", "description", "reference", "test_point", "symbols", "claims")
_MODEL = (
    "π has period 1 and is affine between its breakpoints, and {0} is the right-hand side",
    "to define π, the domain must hold, no denominator be 0, the lists fit, and 0 < {0} < 1",
    "the breakpoints must also rise from 0 to 1, with the value 0 at both ends",
)
_ROUNDING = (
    "π(x) = (x − F(x))/({0} − F({0})), where {0} is the right-hand side and the lists give F",
    "F(x + 1) = F(x) + 1, and F is affine between its breakpoints",
    _MODEL[1],
    "the breakpoints must also rise from 0 to 1, with F(0) = 0, F(1) = 1 and F({0}) < {0}",
)
_WITHOUT_PERIOD = (
    "π is a function on [0, 1] that is affine between its breakpoints",
    "to define π, the domain must hold, no denominator be 0, and the lists fit",
    "the breakpoints must also rise from 0 to 1, with the value 0 at 0 and the value 1 at 1",
)
# Each is said if the family has its key, or such an item in a list. A name is no key.
_LEGEND = {
    "integers": "each of the integers is taken only within its range, unless it is fixed",
    "lengths": "the breakpoints are 0 and the sums of the lengths",
    "slopes": "π is continuous, with π(0) = 0",
    "at": "`at` is a value; `left` and `right` are its limits in [0, 1], and default to it",
    "empty_pieces": "breakpoints may coincide, if their values do",
    "repeat": "`repeat` lists its items that many times, and its `index` counts them from 0",
}


def _kinds(items: Iterable[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Jump):
            yield "at"
        elif isinstance(item, Repeat):
            yield from ("repeat", *_kinds(item.items))


def _right_hand_side(family: PlainFamily) -> str:
    """Its symbol: f, unless that names something else."""
    source, symbol = family.source, "f"
    while source.f != Name("f") and symbol in (*source.parameters, *source.let):
        symbol = "rhs" if symbol == "f" else f"{symbol}_"
    return symbol


def _family(family: PlainFamily) -> Iterator[str]:
    data = {key: value for key, value in family.plain.items() if key not in _REMARKS}
    source, f = family.source, _right_hand_side(family)
    letter = source.model.letter
    meaning = (
        _ROUNDING if source.is_rounding else _MODEL if source.model.period else _WITHOUT_PERIOD
    )
    yield from (words.replace("π", letter).format(f) for words in meaning)
    for key, value in data.items():
        text = json.dumps(value, ensure_ascii=False).replace('"', "")
        yield f"{f if key == 'f' else key}: {text}"
    yield from (f"fixed: {name} = {x}" for name, x in family.fixed.items())
    lists = (source.breakpoints, source.lengths, source.values, source.slopes)
    used = {*data, *_kinds(item for items in lists for item in items or ())}
    letter = "F" if source.is_rounding else letter
    yield from (words.replace("π", letter) for key, words in _LEGEND.items() if key in used)


def _where(region: Description, word: str = "where") -> str:
    terms = [term for term in region if FALSE not in term]
    if not terms or () in terms:
        return "everywhere" if terms else "nowhere"
    return f"{word} " + " or ".join(f"({' and '.join(map(str, term))})" for term in terms)


def _is_limited(certificate: Certificate) -> bool:
    return any(isinstance(node.witness, Uncovered) for node in certificate.tree.leaves())


def _region(certificate: Certificate, name: str, model: Model) -> Iterator[str]:
    """A region says where a verdict is proved. If it is empty, that alone excludes nothing."""
    where, pi = _where(certificate.regions[name]), model.letter
    word = model.minimal if name == "minimal" else name
    if where != "nowhere":
        yield f"within that set, {pi} is {word} {where}"
    elif name == "extreme" and certificate.irrational:
        return
    elif sides(certificate.tree, name)[2]:
        yield f"within that set, no point is proved to be {word}"
    elif name == "extreme" and _is_limited(certificate):
        yield f"within that set, {pi} is not extreme where the parameters are rational"
    else:
        yield f"within that set, {pi} is {word} nowhere"


def _verdicts(family: PlainFamily, certificate: Certificate) -> Iterator[str]:
    regions, tree = certificate.regions, certificate.tree
    model, pi = family.model, family.model.letter
    is_open = family.varies and not tree.is_complete
    caveat = ", except that it may be undefined at undecided points" if is_open else ""
    if tree.level == Verdict.EXTREME and model.period and not family.source.has_limits:
        yield "no limit is listed, so π is a facet exactly if it is extreme"
    yield f"{pi} is defined {_where(regions['constructible'], 'exactly where')}{caveat}"
    if not tree.nodes:
        return
    if tree.level == Verdict.EXTREME:
        yield from _region(certificate, "minimal", model)
    yield from _region(certificate, tree.level, model)
    for ratio, region in certificate.irrational:
        yield f"within that set and {_where(region)}, {pi} is extreme if {ratio} is irrational"
    if not tree.is_complete:
        yield f"within that set, the points are undecided {_where(regions['undecided'])}"
    names = {Verdict.EXTREME: f"{model.minimal}, or extreme,", Verdict.MINIMAL: model.minimal}
    level = names.get(tree.level, tree.level)
    converse = f"within that set, {pi} is {level} only where that is said above"
    if not tree.is_complete:
        converse += ", or at undecided points"
    if _is_limited(certificate):
        converse += "; for extreme, this is proved for rational parameters only"
    yield converse


def _claim(claim: Claim, stated: ClaimStatus, model: Model) -> str:
    written = claim.written
    hypotheses = write(Alternatives((written.hypotheses,)))  # with brackets around each `or`
    link = "if and only if" if written.both_ways else "if"
    holds = f"holds wherever {model.letter} is defined"
    outcome = holds if stated.status == "holds" else "is undecided"
    if stated.is_vacuous:
        outcome = "holds vacuously"
    elif stated.status == "fails":
        outcome = f"fails at {stated.refuted_at}".removesuffix(" at ")  # if there is no parameter
    elif stated.rational_only and (written.both_ways or written.negated):
        outcome += " and the parameters are rational"
    name = json.dumps(written.name, ensure_ascii=False)
    return f"claim {name} ({written.words_in(model)} {link} {hypotheses}): {outcome}"


def statement(proved: Proved) -> list[str]:
    family, certificate = proved.family, proved.certificate
    pairs = zip(claims_at(family, certificate.tree.level), certificate.claims, strict=True)
    claims = (_claim(claim, stated, family.model) for claim, stated in pairs)
    return [*_family(family), *_verdicts(family, certificate), *claims]
