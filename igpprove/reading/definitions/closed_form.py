"""From `formula` to breakpoints and values.

One point of the parameters proposes them. They are then proved to give the formula on the whole
domain, which is split for that as far as the formula has cases.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise, zip_longest

from igpprove.reading.budget import LimitedScope, check_roots, number
from igpprove.reading.definitions.junctions import Row
from igpprove.reading.definitions.relaxation import compared, definitions_of, is_root
from igpprove.reading.definitions.tracing import Line, Segment, Trace
from igpprove.reading.formulas.substitution import integer
from igpprove.reading.validation import value_at_1
from igpprove.regions.geometry import partition, simple_point
from igpprove.regions.region import Region
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import NONZERO, TRUE, Condition, Statement, all_of, atom
from igpprove.trusted.algebra.formulas import Formula, are_equal, constant
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import ZERO, Point, Poly, ring_of
from igpprove.trusted.errors import InputError, Undecided
from igpprove.trusted.family.meaning import Varies, roots_in
from igpprove.trusted.family.source import Jump, Source
from igpprove.trusted.family.syntax import (
    ROUNDINGS,
    Call,
    Chain,
    Conditions,
    Expression,
    walk,
    write,
)

_MOST_CASES = 200  # of one piece
_MOST_RIVALS = 20


class Unordered(Exception):
    """The domain does not fix the breakpoints. With `needed` it would."""

    def __init__(self, needed: Conditions, keeps_test_point: bool) -> None:
        self.needed, self.keeps_test_point = needed, keeps_test_point


def _vanishing(trace: Trace) -> list[Poly]:
    polys = dict.fromkeys(poly for x in trace.guard for poly, _ in x.factors)
    return [poly for poly in polys if trace.point.sign(poly) == ZERO]


class ClosedForm:
    def __init__(
        self, source: Source, has_f: bool, formula: Expression, fixed: Mapping[str, Exact]
    ) -> None:
        self.source, self.has_f, self.formula, self.fixed = source, has_f, formula, fixed
        trees = [*source.trees(), formula]
        check_roots(trees, formula.place)
        self.roots = roots_in(trees)
        self.parameters = [name for name in source.parameters if name not in fixed]
        self.ring = ring_of((*self.parameters, *self.roots))
        self.has_floor = any(isinstance(x, Call) and x.function in ROUNDINGS for x in walk(formula))
        self.one = constant(self.ring, 1)
        self.at_1 = constant(self.ring, value_at_1(source))
        inside = (Chain((integer(0), source.f, integer(1)), ("<", "<")),) if has_f else ()
        self.conditions: Conditions = (*source.domain, *inside)
        self.varying: Conditions = ()  # those of them that have cases
        scope = self._scope(None)
        self.known: list[Statement] = [is_root(scope.values[x], y) for x, y in self.roots.items()]
        scope = scope.after(scope.define_uniform())
        self.known += scope.start.defined
        for item in self.conditions:
            try:
                self.known.append(scope.conjunction((item,)))
            except Varies:
                self.varying += (item,)

    def _scope(self, point: Point | None) -> LimitedScope:
        scope = LimitedScope(self.ring, self.fixed, definitions_of(self.source, self.has_f), point)
        scope.is_slice = bool(self.fixed)
        return scope

    def _find(self, *statements: Statement) -> Point | None:
        statement = all_of([*self.known, *statements])
        if self.parameters:
            return Region(self.ring).find(statement)
        point = Point(self.ring, list(self.roots.values()))
        return point if statement.holds(point) else None

    def _trace(self, point: Point) -> tuple[Trace, Statement]:
        """A trace at the point, and the rest of the domain as it reads under the trace's guard."""
        scope = self._scope(point)
        found = scope.define(scope.definitions if self.varying else ())
        rest, found = scope.conditions(self.varying, found)
        return Trace(scope, found, self.formula), all_of([*found.defined, rest])

    def _cases(
        self, *assumed: Statement, is_simple: bool = False
    ) -> Iterator[tuple[Trace, Statement]]:
        """Traces in the domain, until their guards cover it. The caller adds to each guard."""
        pending = partition(Region(self.ring), all_of([*self.known, *assumed]))[0]
        for _ in range(_MOST_CASES):
            point = None
            while pending and point is None:
                point = (region := pending.pop()).point()
            if point is None:
                return
            if is_simple or self.has_floor:  # near a wall, floor(x/a) has very many steps
                point = simple_point(Region(self.ring, region.conditions, point))
            trace, domain = self._trace(point)
            if is_inside := domain.holds(point):
                yield trace, all_of([*region.conditions, domain])
            covered = all_of([*trace.guard, domain if is_inside else ~domain])
            pending += partition(region, covered)[1]
        raise Undecided("it has too many cases")

    def _answers(self, claim: Callable[[Trace], Statement], *assumed: Statement) -> Iterator[bool]:
        """Whether the claim holds, case by case."""
        for trace, part in self._cases(*assumed):
            statement = claim(trace)
            yield statement == TRUE or (
                statement.holds(trace.point) and not self._find(part, *trace.guard, ~statement)
            )

    def _is_in_order(self, segments: list[Segment], relation: str, *assumed: Statement) -> bool:
        return all(self._answers(lambda _: all_of(self._order(segments, relation)), *assumed))

    def _test_point(self) -> Point | None:
        if not (written := self.source.test_point):
            return None
        values = [number(written[name]) for name in self.parameters]
        return Point(self.ring, [*values, *self.roots.values()])

    def _box(self) -> Statement:
        values = self._scope(None).values
        reals = (values[name] for name in self.parameters if name not in self.source.integers)
        return all_of(compared(y, ">") for x in reals for y in (x, 1 - x))

    def _start(self, *assumed: Statement) -> Trace | None:
        """In the domain: at the test point, or else between 0 and 1, if that can be."""
        point = self._test_point() if self.parameters else self._find()
        if point and all_of([*self.known, *assumed]).holds(point):
            trace, domain = self._trace(point)
            if domain.holds(point):
                return trace
        if not self.parameters:
            return None
        for preferred in (self._box(), TRUE):
            for trace, _ in self._cases(*assumed, preferred, is_simple=True):
                return trace
        return None

    def _proposal(self) -> tuple[Trace, list[Segment]] | None:
        """From a point where nothing coincides that the domain lets differ."""
        avoided: list[Statement] = []
        tried = set()
        trace = self._start()
        while trace:
            segments = list(trace.segments(self.one - 1, self.one))
            for poly in _vanishing(trace):
                if poly not in tried:
                    tried.add(poly)
                    if better := self._start(*avoided, atom(poly, NONZERO)):
                        avoided.append(atom(poly, NONZERO))
                        trace = better
                        break
            else:
                return trace, self._merged(trace, segments)
        return None

    def _is_same(self, trace: Trace, a: Formula, b: Formula) -> bool:
        if (a - b).is_zero or (a - b).at(trace.point) != 0:
            return (a - b).is_zero
        return self._find(~are_equal(a, b)) is None

    def _merged(self, trace: Trace, segments: list[Segment]) -> list[Segment]:
        kept = segments[:1]
        for segment in segments[1:]:
            line = kept[-1].line
            pairs = [*zip(line, segment.line, strict=True), (segment.value, line.at(segment.start))]
            if not all(self._is_same(trace, a, b) for a, b in pairs):
                kept.append(segment)
        return kept

    def _ends(self, segments: list[Segment]) -> list[tuple[Formula, Formula]]:
        return list(pairwise([*(x.start for x in segments), self.one]))

    def _order(self, segments: list[Segment], relation: str) -> list[Condition]:
        """The breakpoints are in order, and they and the values are defined."""
        formulas = (y for x in segments for y in (x.start, x.value, *x.line))
        defined = [atom(poly, NONZERO) for x in formulas for poly, _ in x.denominator]
        order = [compared(a - b, relation) for a, b in self._ends(segments)]
        return list(dict.fromkeys([*defined, *order]))

    def _is_line(self, start: Formula, end: Formula, line: Line, trace: Trace) -> Statement:
        equations = []
        for k, found in enumerate(trace.segments(start, end)):
            inside = [(found.value, line.at(found.start))] if k else []
            new = all_of(are_equal(a, b) for a, b in (*zip(found.line, line, strict=True), *inside))
            if not new.holds(trace.point):
                return new
            equations.append(new)
        return all_of(equations)

    def _has_value(self, segment: Segment, trace: Trace) -> Statement:
        is_at_1 = trace.sign(segment.start - 1) == ZERO
        return are_equal(segment.value, self.at_1 if is_at_1 else trace.value(segment.start))

    def _is_proved(self, segments: list[Segment], *assumed: Statement) -> bool:
        if not self._is_in_order(segments, "<=", *assumed):
            return False
        claims: list[Callable[[Trace], Statement]] = []
        for x, (start, end) in zip(segments, self._ends(segments), strict=True):
            claims += [partial(self._has_value, x), partial(self._is_line, start, end, x.line)]
        # In turns, since one claim may hold in endlessly many cases while another soon fails.
        answers = (self._answers(claim, *assumed) for claim in claims)
        return all(map(all, zip_longest(*answers, fillvalue=True)))

    def _needed(self, conditions: list[Condition], point: Point) -> list[Condition]:
        """Conditions that hold at the point, and imply these within the domain."""
        signs: dict[Condition, None] = {}
        for condition in conditions:
            factors = [atom(poly, point.sign(poly)) for poly, _ in condition.factors]
            signs |= dict.fromkeys([condition] if condition.is_atom else factors)
        kept = sorted(signs, key=lambda x: x.rank)
        for condition in reversed(list(kept)):
            others = [x for x in kept if x != condition]
            with suppress(Undecided):
                kept = kept if self._find(*others, ~condition) else others
        return kept

    def _merit(self, proposal: tuple[Trace, list[Segment]]) -> tuple[bool, int]:
        """The case that was meant probably has values from 0 to 1, and the most pieces."""
        trace, segments = proposal
        ends = zip(segments, self._ends(segments), strict=True)
        values = [x.line.at(end).at(trace.point) for x, both in ends for end in both]
        return min(values) >= 0 and max(values) == 1, len(segments)

    def _rivals(self) -> Iterator[tuple[Trace, list[Segment]]]:
        """Other cases that a cure may name, where no test point says which is meant."""
        with suppress(Undecided, InputError):
            for trace, _ in islice(self._cases(self._box()), _MOST_RIVALS):
                segments = list(trace.segments(self.one - 1, self.one))
                if not any(self._find(atom(poly, NONZERO)) for poly in _vanishing(trace)):
                    yield trace, self._merged(trace, segments)

    def _refusal(self, trace: Trace, segments: list[Segment]) -> Unordered:
        if not (self.source.test_point or self.has_floor):  # a floor may give ever more pieces
            trace, segments = max([(trace, segments), *self._rivals()], key=self._merit)
        needed = self._needed(self._order(segments, "<"), trace.point)
        if not needed or not self._is_proved(segments, *needed):
            needed = self._needed(trace.guard, trace.point)
        point = self._test_point()
        conditions = Speller(self.ring, trace.point).conjunction(needed)
        return Unordered(conditions, point is None or all_of(needed).holds(point))

    def rows(self) -> tuple[list[Row], bool]:
        """The rows, and whether a piece may be empty. There are none if the domain is empty."""
        if (proposal := self._proposal()) is None:
            return [], False
        trace, segments = proposal
        peak = next((x.start for x in segments[1:] if x.value.constant == 1), None)
        inside = []
        if peak is not None and self.source.model.has_f and not self.has_f:  # it will be f
            inside = [compared(peak, ">"), compared(1 - peak, ">")]
        may_be_empty = False
        if self.parameters:
            if not self._is_proved(segments, *inside):
                raise self._refusal(trace, segments)
            may_be_empty = not self._is_in_order(segments, "<", *inside)
        rows = list(self._rows(trace, segments))
        if value_at_1(self.source):
            self._check_end(trace, segments[-1].line)
        return rows, may_be_empty

    def _check_end(self, trace: Trace, line: Line) -> None:
        """The value at 1 is 1 whatever the formula says, so one that says otherwise is a slip."""
        is_rounding = self.source.is_rounding
        if not is_rounding and line.at(self.one).at(trace.point) == 1:
            return
        if (last := trace.value(self.one)).at(trace.point) != 1:
            g = "F" if is_rounding else self.source.model.letter
            cure = (
                f"Scale {g} so that {g}(1) = 1. If it jumps at 1, write `floor(x)` for that jump."
            )
            cause = f"{g}(1) is {write(Speller(self.ring, trace.point).formula(last))}, not 1"
            raise InputError(cause, cure, self.formula.place)

    def _rows(self, trace: Trace, segments: list[Segment]) -> Iterator[Row]:
        speller, place = Speller(self.ring, trace.point), self.formula.place

        def spelled(x: Formula) -> Expression:
            return replace(speller.formula(x), place=place)

        points = [*((x.start, x.value) for x in segments), (self.one, self.at_1)]
        lines = pairwise([None, *(x.line for x in segments), None])
        for (x, value), sides in zip(points, lines, strict=True):
            left, right = (
                spelled(line.at(x))
                if line and not self._is_same(trace, line.at(x), value)
                else None
                for line in sides
            )
            at = spelled(value)
            yield spelled(x), Jump(left, at, right, place=place) if left or right else at
