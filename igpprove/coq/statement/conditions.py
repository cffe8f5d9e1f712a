"""Conditions as the statement prints them, as terms, and as the statements that Coq derives."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from igpprove.coq.certificate import algebra
from igpprove.coq.certificate.goals import Goal, Join, flat, joined
from igpprove.coq.refusal import NotExportable
from igpprove.coq.statement.formulas import Formulas, Real, as_expression, divisors_of
from igpprove.coq.terms import Term
from igpprove.theorem.abbreviations import replaced
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    SIGNS,
    TRUE,
    Condition,
    Conjunction,
    atom,
    conjuncts,
)
from igpprove.trusted.algebra.polynomials import Poly
from igpprove.trusted.family.syntax import (
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Number,
    Sum,
    walk,
)

_COQ_RELATIONS = {"!=": "<>"}
_COMPARISON, _NEGATION, _AND, _OR = range(4)  # how loosely each binds


class Written(NamedTuple):
    """`meaning` and `defined` are `as_statement` and `defined` of library/checker/Formulas.v."""

    text: str
    looseness: int
    term: Term
    meaning: Goal
    defined: Goal

    def operand(self, loosest: int = _NEGATION) -> str:
        return self.text if self.looseness <= loosest else f"({self.text})"

    def __invert__(self) -> "Written":
        text = f"~ {self.operand(-1)}"
        return Written(text, _NEGATION, ("Negated", self.term), ~self.meaning, self.defined)

    def under(self, goal: Goal) -> Goal:
        return Join("and", self.defined, Join("implies", ~self.meaning, goal))

    def unless(self, goal: Goal) -> Goal:
        """`under` of the negation. A certificate proves it from the alternatives of ¬goal."""
        return Join("and", self.defined, Join("implied", self.meaning, goal))


TRIVIAL = Written("True", _COMPARISON, "Trivial", TRUE, TRUE)


def conjoined(parts: Sequence[Written]) -> Written:
    *earlier, b = parts or [TRIVIAL]
    for a in reversed(earlier):
        text, term = f"{a.operand()} /\\ {b.operand(_AND)}", ("Conjoined", a.term, b.term)
        b = Written(text, _AND, term, Join("and", a.meaning, b.meaning), a.under(b.defined))
    return b


def _disjoined(parts: Sequence[Written]) -> Written:
    *earlier, b = parts or [~TRIVIAL]
    later = b.operand()
    for a in reversed(earlier):
        later, term = f"{a.operand()} \\/ {later}", ("Disjoined", a.term, b.term)
        meaning, defined = Join("or", a.meaning, b.meaning), Join("and", a.defined, b.defined)
        b = Written(later, _OR, term, meaning, defined)
    return b


def compared(formulas: Formulas, x: Real, relation: str, y: Real) -> Written:
    gap, signs, divisors = x.value - y.value, SIGNS[relation], divisors_of(x, y)
    hints = formulas.algebra.residue(gap), formulas.algebra.factors(divisors)
    return Written(
        f"{x.text} {_COQ_RELATIONS.get(relation, relation)} {y.text}",
        _COMPARISON,
        ("Compare", x.term, algebra.SIGNS[signs], y.term, *hints),
        gap.has_sign(signs),
        joined("and", (atom(poly, NONZERO) for poly in divisors)),
    )


def _chain(formulas: Formulas, chain: Chain) -> Written:
    sides = list(map(formulas.real, chain.sides))
    pairs = zip(pairwise(sides), chain.relations, strict=True)
    links = [compared(formulas, x, relation, y) for (x, y), relation in pairs]
    whole = conjoined(links)
    if len(links) == 2 and {*chain.relations} <= {"<", "<="}:  # Coq has a notation for these
        text = f"{links[0].text} {chain.relations[1]} {sides[2].text}"
        return whole._replace(text=text, looseness=_COMPARISON)
    return whole


def written(formulas: Formulas, conditions: Conditions) -> Written:
    """They must be `spelled_out`."""
    parts = []
    for item in conditions:
        if isinstance(item, Alternatives):
            parts.append(_disjoined([written(formulas, option) for option in item.options]))
        else:
            assert isinstance(item, Chain)
            parts.append(_chain(formulas, item))
    return conjoined(parts)


def _without_choices(
    formulas: Formulas, left: Expression, relation: str, right: Expression
) -> Conditions:
    """The same comparison, with alternatives in place of min, max and abs."""
    calls = (x for x in walk(left, right) if isinstance(x, Call))
    call = next((x for x in calls if x.function in ("min", "max", "abs")), None)
    if call is None:
        return (Chain((left, right), (relation,)),)
    rivals = call.arguments + ((Sum(((-1, call.arguments[0]),)),) if call.function == "abs" else ())
    sides = [(replaced(left, call, x), replaced(right, call, x)) for x in rivals]
    options = [_without_choices(formulas, x, relation, y) for x, y in sides]
    if relation[0] in "<>" and call in (left, right):
        is_greater_side = (call == right) == (relation[0] == "<")
        if is_greater_side == (call.function == "min"):
            return tuple(item for option in options for item in option)
        # Where one rival is undefined the comparison is false, so no other may decide it alone.
        if not any(map(formulas.may_divide, walk(*rivals))):
            return (Alternatives(tuple(options)),)
    order = "<=" if call.function == "min" else ">="
    wins = [
        tuple(
            item for y in rivals if y is not x for item in _without_choices(formulas, x, order, y)
        )
        for x in rivals
    ]
    return (Alternatives(tuple(a + b for a, b in zip(wins, options, strict=True))),)


def _plain(formulas: Formulas, item: Chain | Alternatives | Call) -> Conditions:
    if isinstance(item, Call):
        raise NotExportable("it speaks of rational numbers")
    if isinstance(item, Alternatives):
        return (item,)
    pairs = zip(pairwise(item.sides), item.relations, strict=True)
    links = tuple(
        x for (a, b), relation in pairs for x in _without_choices(formulas, a, relation, b)
    )
    is_plain = all(isinstance(x, Chain) and {*x.sides} <= {*item.sides} for x in links)
    return (item,) if is_plain and len(links) == len(item.relations) else links


def nonzero(poly: Poly) -> Chain:
    return Chain((as_expression(poly.ring, poly.raw), Number(0)), ("!=",))


def supposed(premise: Written) -> Conjunction:
    """The conditions among its conjuncts."""
    parts = conjuncts(flat(premise.meaning))
    return tuple(x for x in parts if isinstance(x, Condition) and x not in (TRUE, FALSE))


IsKnown = Callable[[Conjunction, Condition], bool]  # it follows from these and the domain


def spelled_out(
    formulas: Formulas, conditions: Conditions, is_known: IsKnown, given: Conjunction = ()
) -> Iterator[Chain | Alternatives]:
    """Without min, max and abs, and with `q <> 0` before each division that may be by zero.

    Such a condition is false for igpprove, while in Coq the quotient would be some number.
    """
    for item in (plain for x in conditions for plain in _plain(formulas, x)):
        if isinstance(item, Alternatives):
            options = (spelled_out(formulas, x, is_known, given) for x in item.options)
            yield Alternatives(tuple(map(tuple, options)))
            continue
        assert isinstance(item, Chain)
        for poly in divisors_of(*map(formulas.real, item.sides)):
            if not is_known(given, is_nonzero := atom(poly, NONZERO)):
                yield nonzero(poly)
                given = (*given, is_nonzero)
        yield item
        given = (*given, *supposed(_chain(formulas, item)))
