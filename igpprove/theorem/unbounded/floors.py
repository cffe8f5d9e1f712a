"""The same family with an integer in place of each floor, which `domain` ties to its argument."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from itertools import chain, count
from typing import Any

from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import integer, plus
from igpprove.regions.region import BRIEF, Region
from igpprove.search.cases import BOUNDED, floors_of
from igpprove.spelling.names import indices_of
from igpprove.theorem.unbounded.lengths import in_lengths_and_slopes
from igpprove.trusted.algebra.conditions import SIGNS, Statement, all_of, any_of
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.family.blocks import NotInBlocks
from igpprove.trusted.family.meaning import has_names
from igpprove.trusted.family.source import Jump, Repeat, Source, WrittenClaim
from igpprove.trusted.family.syntax import (
    Call,
    Chain,
    Expression,
    Name,
    Node,
    Sum,
    walk,
    write,
)

_FORMULAS = ("f", "domain", "let", "breakpoints", "lengths", "values", "slopes", "claims")
_LEAST = -10  # a floor that may be lower counts as unbounded below


def _unused_names(source: Source) -> Iterator[str]:
    taken = {x.name for x in walk(*source.trees()) if isinstance(x, Name)}
    taken |= {*source.parameters, *source.let, *indices_of(source)}
    return (x for x in chain("knmj", (f"k_{i}" for i in count(1))) if x not in taken)


class _Rewriting:
    """If a floor and a ceiling have one argument, that is an integer either always or never."""

    def __init__(self, family: Family, are_equal: bool) -> None:
        source, self._are_equal = family.source, are_equal
        self._calls = [call for call in floors_of(family) if has_names(call)]
        self._unused, self._let = _unused_names(source), {x: name for name, x in source.let.items()}
        self.floors: dict[str, Call] = {}
        self.ties: list[Chain] = []
        self.has_both = False
        formulas = {key: self._rewritten(getattr(source, key)) for key in _FORMULAS}
        formulas["let"] = {k: x for k, x in formulas["let"].items() if k not in self.floors}
        formulas["domain"] += tuple(self.ties)
        self.source = replace(
            source,
            parameters=(*source.parameters, *self.floors),
            integers=source.integers | dict.fromkeys(self.floors, (_LEAST, None)),
            test_point=None,
            places={"domain": source.places[""], "integers": source.places[""]} | source.places,
            floors=dict(self.floors),
            **formulas,
        )

    def _rewritten(self, x: Any) -> Any:
        if isinstance(x, dict):
            return {key: self._rewritten(value) for key, value in x.items()}
        if isinstance(x, tuple):
            return tuple(map(self._rewritten, x))
        if isinstance(x, Call) and x in self._calls:
            return self._meaning(x)
        if isinstance(x, Node | WrittenClaim):
            return replace(x, **{f.name: self._rewritten(getattr(x, f.name)) for f in fields(x)})
        return x

    def _meaning(self, call: Call) -> Expression:
        (written,) = call.arguments
        x, ceiling = self._rewritten(written), Call("ceil", (written,))
        is_up = ceiling in self._calls
        has_both = is_up and any(
            Call(kind, (written,)) in self._calls for kind in ("floor", "frac")
        )
        named = ceiling if is_up else Call("floor", (written,))
        name = next((name for name, known in self.floors.items() if known == named), None)
        if name is None:
            self.floors[name := self._let.get(named) or next(self._unused)] = named
            self.ties.append(self._tie(Name(name), x, is_up, has_both))
            self.has_both |= has_both
        k = Name(name)
        floor = plus(k, -1) if has_both and not self._are_equal else k
        return {"ceil": k, "floor": floor, "frac": Sum(((1, x), (-1, floor)))}[call.function]

    def _tie(self, k: Name, x: Expression, is_up: bool, has_both: bool) -> Chain:
        if has_both and self._are_equal:
            return Chain((x, k), ("=",))
        if is_up:
            return Chain((plus(k, -1), x, k), ("<", "<" if has_both else "<="))
        return Chain((k, x, plus(k, 1)), ("<=", "<"))


def _needed(family: Family) -> Statement:
    """It holds wherever there is a function."""
    source = family.source
    repeats = (x for x in source.lengths or source.breakpoints if isinstance(x, Repeat))
    counts = tuple(Chain((x.count, integer(0)), (">=",)) for x in repeats)
    statements = [x for _, x in family.uniform_items(counts)]
    return all_of([*statements, *(requirement.statement for requirement in family.common)])


def _with_least_values(source: Source, whole: Family) -> Source:
    family, ranges = Family(source, whole.fixed), dict(source.integers)
    region, needed = Region(family.ring), _needed(family)
    for name, call in source.floors.items():
        k = variables(family.ring)[family.ring.names.index(name)]
        for low in range(_LEAST, BOUNDED):
            if not region.implies(any_of((~needed, (k - low).has_sign(SIGNS[">"]))), BRIEF + 1):
                break
        if low == _LEAST:
            raise NotInBlocks(f"{write(call)} has no least value under `domain`")
        ranges[name] = low, None
    return replace(source, integers=ranges)


def _has_points(source: Source, whole: Family) -> bool:
    plain = Family(source, whole.fixed)
    if Region(plain.ring).find(_needed(plain)) is None:
        return False
    source = _with_least_values(source, whole)
    family = Family(in_lengths_and_slopes(source, whole.fixed), whole.fixed).indexed()
    return Region(family.ring).find(family.constructible) is not None


def with_integers_for_floors(family: Family) -> Source:
    """The two families have the same functions. May raise NotInBlocks or Undecided."""
    rewriting = _Rewriting(family, are_equal=False)
    if not rewriting.floors:
        return family.source
    _check_blocks(rewriting.source, family)
    _check_divisors(family, rewriting.floors.values())
    if rewriting.has_both:
        if len(rewriting.floors) > 1:
            raise NotInBlocks("it has a floor and a ceiling of one formula, and further floors")
        if _has_points(_Rewriting(family, are_equal=True).source, family):
            raise NotInBlocks("it has a floor and a ceiling of one formula, which may be equal")
    return _with_least_values(rewriting.source, family)


def _check_divisors(family: Family, calls: Iterable[Call]) -> None:
    """An integer needs its floor to be defined everywhere. The file may use it only in places."""
    source = family.source
    lists = (source.breakpoints, source.lengths, source.values, source.slopes)
    items = (x.count if isinstance(x, Repeat) else x for items in lists for x in items or ())
    evaluated = [source.f, *source.let.values(), *(x for x in items if not isinstance(x, Jump))]
    arguments = {x.arguments for x in walk(*evaluated) if isinstance(x, Call)}
    for call in (call for call in calls if call.arguments not in arguments):
        found = [x for _, x in family.uniform_items((Chain(2 * call.arguments, ("=",)),))]
        if not (found and Region(family.ring).implies(any_of((~_needed(family), *found)))):
            raise NotInBlocks(f"{write(call)} may be undefined where the function is not")


def _check_blocks(source: Source, whole: Family) -> None:
    """Most families fail here, before any solver is asked."""
    large = replace(
        source, integers=source.integers | dict.fromkeys(source.floors, (BOUNDED, None))
    )
    Family(in_lengths_and_slopes(large, whole.fixed), whole.fixed).indexed()


def has_large_floors(family: Family) -> bool:
    """For an indexed family: whether they reach beyond the cases that would be listed."""
    named = dict(zip(family.ring.names, variables(family.ring), strict=True))
    large = any_of((named[name] - BOUNDED).has_sign(SIGNS[">"]) for name in family.source.floors)
    return Region(family.ring).find(all_of((family.constructible, large))) is not None
