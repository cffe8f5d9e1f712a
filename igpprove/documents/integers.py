"""The words for a family that varies with integers and floors."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from igpprove.documents.blocks import Display, Inline, Math
from igpprove.documents.explanations import assignments
from igpprove.documents.shapes import Words, equation
from igpprove.reading.family import Family
from igpprove.spelling.notation import Phrase
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import Condition, Description
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.family.source import Range
from igpprove.trusted.family.syntax import Chain, Expression, Name, Number

_UNBROKEN = 5  # members of a set


def _ranges(integers: Mapping[str, Range]) -> list[Inline]:
    ranges: list[Inline] = []
    for name, (first, last) in integers.items():
        low, high = Number(Rational(first)), Number(Rational(first if last is None else last))
        if ranges:
            ranges.append(" and ")
        if last is None:
            ranges.append(Math(Chain((Name(name), low), (">=",))))
        elif low == high:
            ranges.append(Math(Chain((Name(name), low), ("=",))))
        else:
            between = ", " if high.value == low.value + 1 else ", …, "
            ranges.append(Math(Phrase((Chain((Name(name), low), ("=",)), between, high))))
    return ranges


def integer_ranges(family: Family) -> list[Inline]:
    """The range that was proved: m = 2, …, 4 and d = 1, 2 be integers."""
    kind = " be integers" if len(family.integers) > 1 else " be an integer"
    return [*_ranges(family.integers), kind]


def extent(family: Family) -> list[Inline]:
    """The fixed values and the ranges, to which all that is proved of the family is limited."""
    fixed, ranges = assignments(family.fixed), _ranges(family.integers)
    return [*fixed, " and ", *ranges] if fixed and ranges else [*fixed, *ranges]


def _integer_value(family: Family, condition: Condition) -> tuple[str, Exact] | None:
    """The name and the value, if the condition is like m = 2."""
    if not (condition.is_atom and condition.signs == ZERO and sum(condition.poly.degrees) == 1):
        return None
    name, raw = family.ring.names[condition.poly.degrees.index(1)], condition.poly.raw
    if name not in family.integers:
        return None
    slope, *offset = map(int, raw.coeffs())
    return name, Rational(-sum(offset), slope)


def _with_commas(entries: Iterable[Words]) -> Words:
    return [word for entry in entries for word in (", ", *entry)][1:]


def _tuple(items: Sequence[Expression]) -> Words:
    words = _with_commas([item] for item in items)
    return words if len(items) == 1 else ["(", *words, ")"]


def _membership(names: Sequence[str], choices: Sequence[tuple[Exact, ...]]) -> list[Math]:
    """(m, n) ∈ {(1, 1), (1, 3)}. A long set comes in parts, between which a row may break."""
    entries = [_tuple([Number(x) for x in choice]) for choice in sorted(choices)]
    entries[0] = [*_tuple([Name(name) for name in names]), " ∈ {", *entries[0]]
    entries[-1].append("}")
    parts = (entries[k : k + _UNBROKEN] for k in range(0, len(entries), _UNBROKEN))
    return [Math(Phrase(tuple(_with_commas(part)))) for part in parts]


def grouped(family: Family, speller: Speller, description: Description) -> Display:
    """Terms that differ only in the values of the integers share their other conditions."""
    groups = defaultdict(list)
    for term in description:
        found = {c: _integer_value(family, c) for c in sorted(term, key=lambda c: c.rank)}
        shared = tuple(c for c in found if found[c] is None)
        pairs = sorted(filter(None, found.values()), key=lambda x: family.parameters.index(x[0]))
        groups[tuple(name for name, _ in pairs), shared].append(tuple(x for _, x in pairs))
    rows = []
    for k, ((names, shared), choices) in enumerate(groups.items()):
        if names and len(choices) > 1:
            row = _membership(names, choices)
        else:
            row = [equation(name, Number(x)) for name, x in zip(names, choices[0], strict=True)]
        rows.append(("or" if k else "", [*row, *map(Math, speller.conjunction(shared))]))
    return Display(rows)
