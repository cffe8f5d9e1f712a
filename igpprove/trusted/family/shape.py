"""The formulas of a family's function in one case of its integers, floors and repeats."""

import operator
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, pairwise, product
from typing import Any

from igpprove.trusted.algebra.conditions import FALSE, SIGNS, Statement, all_of, any_of, merged
from igpprove.trusted.algebra.formulas import Formula, are_equal, constant
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.meaning import Findings, Local, Scope
from igpprove.trusted.family.source import Item, Jump, Repeat, Source, WrittenClaim
from igpprove.trusted.family.syntax import PREDICATES, Call, Conditions, Expression, Name, walk

Entry = tuple[Expression | Jump, dict[str, int]]  # an item, and the indices of its repeats


@dataclass(frozen=True)
class Requirement:
    """One condition of constructibility. Its `kind` and `subjects` only serve to word it."""

    statement: Statement
    kind: str
    place: Place | None
    subjects: tuple[Any, ...] = ()


def requirements_on_f(f: Formula, source: Source) -> list[Requirement]:
    statement = all_of(x.has_sign(SIGNS[">"]) for x in (f, 1 - f))
    return [Requirement(statement, "f", source.f.place, (f,))] if source.model.has_f else []


def ratios_of(claim: WrittenClaim) -> list[Expression]:
    calls = (x for x in walk(*claim.hypotheses) if isinstance(x, Call) and x.function in PREDICATES)
    return list(dict.fromkeys(call.arguments[0] for call in calls))


class Shape:
    """Wherever `guard` and the `requirements` hold, these formulas give the family's function."""

    def __init__(self, source: Source, scope: Scope, outer: Iterable[Requirement]) -> None:
        self.source, self._scope = source, scope
        self.requirements = list(outer)
        self._found = scope.define(source.let)  # `_formula` and `_conditions` add to it
        self.breakpoints: tuple[Formula, ...] = ()
        self.values: tuple[Formula, ...] = ()
        self.left: tuple[Formula, ...] = ()
        self.right: tuple[Formula, ...] = ()
        self._set_function()
        self.f = self._formula(source.f, {})
        if "f" in scope.definitions:
            self._formula(Name("f"), {})  # a comparison may use only names that are known
        for node, nonzero in self._found.divisors:
            self._require(nonzero, "denominator", node.place, node)
        self.requirements += requirements_on_f(self.f, source)
        if self.breakpoints:
            self._require_function(self._written)
        self.written_values = self.values
        if self.breakpoints and source.is_rounding:
            self._convert_rounding()
        domain = [
            Requirement(self._conditions((item,)), "domain", source.places["domain"], (item,))
            for item in source.domain
        ]
        self.requirements = [*domain, *self.requirements]
        self.constructible = all_of(r.statement for r in self.requirements)
        self.hypotheses = [dict(self._hypotheses(claim)) for claim in source.claims]
        self.guard = merged(self._found.guard)  # last, since each formula may have added to it

    def _set_function(self) -> None:
        source = self.source
        places = self._expand(source.lengths or source.breakpoints, {})
        heights = self._expand(source.slopes or source.values or (), {})
        self._written = [item for item, _ in places]
        if self.fit(len(places), len(heights)):
            self._set_breakpoints(places)
            self._set_values(heights)

    @cached_property
    def has_jumps(self) -> bool:
        limits = zip(self.left + self.right, 2 * self.values, strict=True)
        return any(not (limit - value).is_zero for limit, value in limits)

    def meaning(self, conditions: Conditions) -> Statement | None:
        """What further conditions mean in this case, unless they have cases of their own in it."""
        statement, found = self._scope.conditions(conditions, Findings(self._found.names))
        return statement if found.stay_within(self.guard) else None

    def _require(self, statement: Statement, kind: str, place: Place | None, *about: Any) -> None:
        self.requirements.append(Requirement(statement, kind, place, about))

    def _formula(self, node: Expression, indices: dict[str, int]) -> Formula:
        local = Local({name: constant(self._scope.ring, k) for name, k in indices.items()})
        formula, self._found = self._scope.evaluate(node, self._found, local)
        return formula

    def _conditions(self, items: Conditions, irrational: Collection[Expression] = ()) -> Statement:
        statement, self._found = self._scope.conditions(items, self._found, irrational)
        return statement

    def _expand(self, items: Iterable[Item], indices: dict[str, int]) -> list[Entry]:
        entries: list[Entry] = []
        for item in items:
            if isinstance(item, Repeat):
                for k in range(self.count(item, indices)):
                    inner = indices | {item.index: k} if item.index else indices
                    entries += self._expand(item.items, inner)
            else:
                entries.append((item, indices))
        return entries

    def count(self, repeat: Repeat, indices: dict[str, int]) -> int:
        formula = self._formula(repeat.count, indices)
        if (count := formula.constant) is None:
            cure = "Use a name from `integers`, or floor(...) or ceil(...)."
            raise InputError("this `repeat` is not an integer", cure, repeat.count.place)
        if count.denominator == 1 and count >= 0:
            return int(count)
        kind = "negative" if count.denominator == 1 else "fraction"
        self._require(FALSE, kind, repeat.count.place, repeat.count, formula)
        return 0

    def fit(self, places: int, heights: int) -> bool:
        source = self.source
        across = "lengths" if source.lengths else "breakpoints"
        up = "slopes" if source.slopes else "values"
        pieces = places if source.lengths else places - 1
        needed = pieces if source.slopes else pieces + 1
        if pieces < 1:
            self._require(FALSE, "pieces", source.places.get(across))
        elif heights != needed:
            subjects = places, across, needed, up, heights
            self._require(FALSE, "count", source.places.get(up), *subjects)
        return pieces >= 1 and heights == needed

    def _sums(self, steps: Iterable[tuple[Formula, Place | None]]) -> tuple[Formula, ...]:
        sums = [constant(self._scope.ring, 0)]
        for step, place in steps:
            sums.append(self._scope.combine(operator.add, sums[-1], step, place))
        return tuple(sums)

    def _set_breakpoints(self, entries: list[Entry]) -> None:
        formulas = [(self._formula(_at(x), indices), x.place) for x, indices in entries]
        written = tuple(x for x, _ in formulas)
        self.breakpoints = self._sums(formulas) if self.source.lengths else written

    def _set_values(self, entries: list[Entry]) -> None:
        values = tuple(self._formula(_at(x), indices) for x, indices in entries)
        if self.source.slopes:
            pieces = zip(values, pairwise(self.breakpoints), entries, strict=True)
            self.left = self.values = self.right = self._sums(
                (self._scope.combine(operator.mul, slope, end - start, x.place), x.place)
                for slope, (start, end), (x, _) in pieces
            )
            return
        left, right = list(values), list(values)
        for i, (x, indices) in enumerate(entries):
            if not isinstance(x, Jump):
                continue
            if (x.left and i == 0) or (x.right and i == len(entries) - 1):
                cause = "breakpoint 0 has no `left` limit, and breakpoint 1 no `right` limit"
                cure = "π has period 1: write `left` at breakpoint 1, and `right` at breakpoint 0."
                cure = cure if self.source.model.period else "Remove it: the domain is [0, 1]."
                raise InputError(cause, cure, x.place)
            left[i] = self._formula(x.left, indices) if x.left else values[i]
            right[i] = self._formula(x.right, indices) if x.right else values[i]
        if self.source.model.period:
            left[0], right[-1] = left[-1], right[0]
        self.values, self.left, self.right = values, tuple(left), tuple(right)

    def _require_function(self, written: list[Expression | Jump]) -> None:
        source, b, v = self.source, self.breakpoints, self.values
        relation = "<=" if source.allows_empty_pieces else "<"
        letter, at_1 = (
            ("F", 1) if source.is_rounding else (source.model.letter, source.model.at_one)
        )
        self._require(b[0].has_sign(SIGNS["="]), "first", written[0].place, b[0])
        kind = "total" if source.lengths else "last"
        self._require((b[-1] - 1).has_sign(SIGNS["="]), kind, written[-1].place, b[-1])
        for i in range(len(b) - 1):
            in_order = (b[i] - b[i + 1]).has_sign(SIGNS[relation])
            if source.lengths:
                place = written[i].place
                kind = "weak length" if source.allows_empty_pieces else "length"
                self._require(in_order, kind, place, written[i], b[i + 1] - b[i])
            else:
                place = written[i + 1].place
                subjects = written[i], written[i + 1], relation, b[i], b[i + 1]
                self._require(in_order, "order", place, *subjects)
            if source.allows_empty_pieces:
                one_value = any_of((~are_equal(b[i], b[i + 1]), are_equal(v[i], v[i + 1])))
                self._require(one_value, "two values", place, b[i], v[i], v[i + 1], letter)
        place = source.places["slopes" if source.slopes else "values"]
        for x, value, wanted in ((0, v[0], 0), (1, v[-1], at_1)):
            is_right = (value - wanted).has_sign(SIGNS["="])
            self._require(is_right, "end", place, x, value, letter, wanted)

    def _f_is(self, relation: str, x: Formula) -> bool:
        holds, self._found = self._scope.decide((self.f - x).has_sign(SIGNS[relation]), self._found)
        return holds

    def _value_at_f(self) -> Formula:
        """Unless f is written as a breakpoint, the piece that holds it is a case."""
        b, f, combine = self.breakpoints, self.f, self._scope.combine
        for x, value in zip(b, self.values, strict=True):
            if (f - x).is_zero:
                return value
        last = len(b) - 1
        k = next((k for k in range(1, last) if self._f_is("<=", b[k])), last)
        length, jumps = b[k] - b[k - 1], not (self.left[k] - self.values[k]).is_zero
        # Where π is defined, b[k − 1] < f ≤ b[k]. So if the length is 0, any value will do.
        if length.is_zero or (k < last and jumps and self._f_is("=", b[k])):
            return self.values[k]
        slope = combine(operator.truediv, self.left[k] - self.right[k - 1], length, None)
        return self.right[k - 1] + combine(operator.mul, slope, f - b[k - 1], None)

    def _convert_rounding(self) -> None:
        """The values and limits so far are those of F. From here on they are those of π."""
        rounded = self._value_at_f()
        gap, place = self.f - rounded, self.source.places["form"]
        self._require(gap.has_sign(SIGNS[">"]), "rounds down", place, rounded, self.f)
        divisor = gap + 1 if gap.is_zero else gap  # then no point is constructible

        def converted(heights: tuple[Formula, ...]) -> tuple[Formula, ...]:
            pairs = zip(self.breakpoints, heights, strict=True)
            return tuple(
                self._scope.combine(operator.truediv, x - y, divisor, place) for x, y in pairs
            )

        self.values, left, right = map(converted, (self.values, self.left, self.right))
        self.left, self.right = (left[-1], *left[1:]), (*right[:-1], right[0])

    def _hypotheses(self, claim: WrittenClaim) -> Iterator[tuple[tuple[bool, ...], Statement]]:
        """For each choice of which of the claim's ratios are irrational."""
        ratios = ratios_of(claim)
        for choice in product((False, True), repeat=len(ratios)):
            irrational = list(compress(ratios, choice))
            yield choice, self._conditions(claim.hypotheses, irrational)


def _at(item: Expression | Jump) -> Expression:
    return item.at if isinstance(item, Jump) else item
