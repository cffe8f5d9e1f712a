"""The words for a family that varies with integers and floors."""

from collections import defaultdict

from igpprove.algebra.conditions import Condition, Description
from igpprove.algebra.numbers import Rational
from igpprove.algebra.polynomials import ZERO
from igpprove.documents.blocks import Display, Inline, Math
from igpprove.family.syntax import Chain, Name, Number
from igpprove.reading.family import Family
from igpprove.spelling.notation import Phrase
from igpprove.spelling.speller import Speller


def integer_ranges(family: Family) -> list[Inline]:
    """The range that was proved: m = 2, …, 4 and d = 1, 2 be integers."""
    ranges: list[Inline] = []
    for name, ends in family.integers.items():
        low, high = (Number(Rational(k)) for k in ends)
        if ranges:
            ranges.append(" and ")
        if low == high:
            ranges.append(Math(Chain((Name(name), low), ("=",))))
        else:
            between = ", " if high.value == low.value + 1 else ", …, "
            ranges.append(Math(Phrase((Chain((Name(name), low), ("=",)), between, high))))
    return [*ranges, " be integers" if len(ranges) > 1 else " be an integer"]


def _fixes_an_integer(family: Family, condition: Condition) -> bool:
    if not (condition.is_atom and condition.signs == ZERO):
        return False
    degrees = zip(family.ring.names, condition.poly.degrees, strict=True)
    return all(name in family.integers for name, degree in degrees if degree)


def grouped(family: Family, speller: Speller, description: Description) -> Display:
    """Terms that differ only in the values of the integers share their other conditions."""
    groups = defaultdict(list)
    for term in description:
        values = tuple(c for c in term if _fixes_an_integer(family, c))
        groups[frozenset(c for c in term if c not in values)].append(values)
    rows = []
    for k, (shared, cases) in enumerate(groups.items()):
        chains = speller.conjunction(sorted(shared, key=lambda c: c.rank))
        choices = [speller.conjunction(sorted(case, key=lambda c: c.rank)) for case in cases]
        if len(choices) == 1:
            row = [Math(chain) for chain in (*choices[0], *chains)]
        else:
            row = [Math(chain) for chain in chains]
            for i, choice in enumerate(choices):
                words: list[str | Chain] = ["or " if i else "for "]
                for j, chain in enumerate(choice):
                    words += [" and ", chain] if j else [chain]
                row.append(Math(Phrase(tuple(words))))
        rows.append(("or" if k else "", row))
    return Display(rows)
