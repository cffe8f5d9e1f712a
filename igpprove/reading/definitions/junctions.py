"""From `pieces` to breakpoints and values: one of each wherever two intervals meet."""

from dataclasses import replace
from functools import cache
from typing import TypeAlias

from igpprove.reading import limits
from igpprove.reading.definitions.intervals import (
    Interval,
    check_affine,
    in_order,
    interval_of,
    is_in_order,
    refuse_misfit,
)
from igpprove.reading.definitions.pieces import Piece, Pieces, RepeatedPieces, with_index
from igpprove.reading.definitions.relaxation import Relaxation, compared
from igpprove.reading.formulas.substitution import X, divisors, integer, mentions, plus
from igpprove.reading.validation import value_at_1
from igpprove.spelling.requirements import basic_demands
from igpprove.trusted.algebra.conditions import TRUE, Statement, all_of
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import Call, Expression, Name, Sum, substituted, write

Row: TypeAlias = tuple[Item, Item]  # a breakpoint and its value, or a repeat of each
Behind: TypeAlias = tuple[Interval, ...]  # the last interval, and the single points after it
Assumed: TypeAlias = tuple[Statement, ...]

_MOST_STEPS = 200  # through repeats whose counts vary
_ONE_REPEAT = (
    " Where a `repeat` varies with a floor, list the pieces from left to right, without "
    "`otherwise`, and put those that alternate into one repeat."
)


def repeated(count: Expression, index: str | None, rows: list[Row]) -> Row:
    lists = (tuple(row[k] for row in rows) for k in (0, 1))
    places, values = (Repeat(count, index, items, place=count.place) for items in lists)
    return places, values


class _Joiner:
    def __init__(self, scope: Relaxation, place: Place, may_be_empty: bool, source: Source) -> None:
        self.at_1 = value_at_1(source)  # unless a piece gives it
        self.model = source.model
        self.scope, self.place, self.may_be_empty = scope, place, may_be_empty
        self._is_proved = cache(scope.proves)
        self.otherwise: Piece | None = None
        self.lacks_zero: Place | None = None
        self.size = self.steps = 0

    def unrolled(self, items: Pieces) -> Pieces:
        """Without the repeats whose count is a number."""
        found: list[Piece | RepeatedPieces] = []
        for item in items:
            self.size += 1
            limits.check("the number of pieces", self.size, limits.PIECES, item.place)
            if isinstance(item, Piece):
                check_affine(self.scope, item)
                found.append(item)
            elif mentions(item.count, X):
                raise InputError("a `repeat` cannot depend on x", "Correct it.", item.count.place)
            elif self.scope.has_reals(item.count):
                cure = "Use a name from `integers`, or floor(...) or ceil(...)."
                raise InputError("this `repeat` is not an integer", cure, item.count.place)
            elif (count := self.scope.formula(item.count).constant) is None:
                found.append(item)
            elif count < 0 or count.denominator != 1:
                cause = f"this `repeat` is {count}"
                raise InputError(cause, "Give an integer that is not negative.", item.count.place)
            else:
                for k in range(int(count)):
                    found += self.unrolled(with_index(item.items, item.index, integer(k)))
        return tuple(found)

    def _value(self, then: Expression, at: Expression, assumed: Assumed) -> Expression:
        value = substituted(then, {X: at})
        return value if self._keeps_denominators(then, assumed) else self.scope.shortest(value)

    def _keeps_denominators(self, node: Expression, assumed: Assumed) -> bool:
        """A denominator may cancel only where it is proved not to be zero."""
        nonzero = (self.scope.sign(x, "!=", integer(0)) for x in divisors(node))
        return not all(self._is_proved(x, *assumed) for x in nonzero)

    def _equal(self, a: Expression, b: Expression, assumed: Assumed) -> bool:
        return self.scope.proves(self.scope.sign(a, "=", b), *assumed)

    def _at(self, at: Expression, owners: list[Interval], assumed: Assumed) -> Expression | None:
        """The value that the pieces which hold this point give it."""
        if not owners:
            return self._value(self.otherwise.then, at, assumed) if self.otherwise else None
        first, *others = (self._value(x.then, at, assumed) for x in owners)
        for other, owner in zip(others, owners[1:], strict=True):
            if not self._equal(first, other, assumed):
                cause = (
                    f"two pieces hold x = {write(at)}, and give it the values {write(first)} and "
                    f"{write(other)}, which are not proved to agree"
                )
                cure = "Correct a formula. For a jump, leave this x to one piece: write < for <=."
                raise InputError(cause, cure, owner.place)
        return first

    def junction(self, behind: Behind, ahead: Interval | None, assumed: Assumed) -> Row:
        """Nothing is `ahead` of 1, and no interval is `behind` 0."""
        before = next((x for x in behind if not x.is_point), None)
        points = [x for x in behind if x.is_point]
        place = (ahead or (behind[-1] if behind else self)).place
        end = before.high.at if before else integer(0)
        at = ahead.low.at if ahead else integer(1)
        for start in (*(x.low.at for x in points), at):
            if not self._equal(end, start, assumed):
                refuse_misfit(self.scope, end, start, place, *assumed)
        at = at if before else integer(0)
        owners = [before] if before and before.high.is_closed else []
        owners += [*points, *([ahead] if ahead and ahead.low.is_closed else [])]
        value = self._at(at, owners, assumed)
        # The values at 0 and at 1 are known, so the pieces may leave out one of them.
        if before is None and value is None:
            self.lacks_zero, value = place, integer(0)
        elif ahead is None and not owners and self.lacks_zero:
            at, place, value = integer(0), self.lacks_zero, None
        elif ahead is None and not owners:
            value = integer(self.at_1)
        if value is None:
            cure = f"Write <= for < in one piece, or add `{{if: x = {write(at)}, then: ...}}`."
            raise InputError(f"there is a gap: no piece has x = {write(at)}", cure, place)
        sides = [self._value(x.then, at, assumed) if x else None for x in (before, ahead)]
        left, right = (x if x and not self._equal(x, value, assumed) else None for x in sides)
        if sides[1] and not right and self._keeps_denominators(sides[1], assumed):
            value = sides[1]
        item = Jump(left, value, right) if left or right else value
        return replace(at, place=place), replace(item, place=place)

    def _facts(self, intervals: Behind) -> Assumed:
        return tuple(is_in_order(self.scope, x, self.may_be_empty) for x in intervals)

    def _leading(self, items: Pieces) -> Behind:
        pieces = (x for x in items if isinstance(x, Piece) and x.comparisons is not None)
        return tuple(filter(None, (interval_of(self.scope, x) for x in pieces)))

    def _round(self, repeat: RepeatedPieces, k: Expression) -> Pieces:
        return self.unrolled(with_index(repeat.items, repeat.index, k))

    def _ending(self, items: Pieces, assumed: Assumed) -> Behind:
        """What lies behind after one round of a repeat."""
        behind: Behind = ()
        for item in reversed(items):
            if isinstance(item, RepeatedPieces):
                if not self.scope.proves(compared(self.scope.formula(item.count), ">"), *assumed):
                    break
                return self._ending(self._round(item, plus(item.count, -1)), assumed) + behind
            behind = self._leading((item,)) + behind
            if behind and not behind[0].is_point:
                return behind
        cure = "Let the repeat end with an interval."
        raise InputError("this repeat may have no last interval", cure, self.place)

    def rows(self, behind: Behind, items: Pieces, assumed: Assumed, is_last: bool) -> list[Row]:
        """The junctions before each of the items, which are in order. `is_last` adds that at 1."""
        self.steps += 1
        limits.check("the cases of these repeats", self.steps, _MOST_STEPS, self.place)
        assumed += self._facts(behind + self._leading(items))
        rows: list[Row] = []
        for i, item in enumerate(items):
            if isinstance(item, RepeatedPieces):
                return rows + self._repeat(behind, item, items[i + 1 :], assumed, is_last)
            if item.comparisons is None:
                raise InputError(
                    "`otherwise` has no fixed place here", "Give its ends.", item.place
                )
            for interval in self._leading((item,)):
                rows += [] if interval.is_point else [self.junction(behind, interval, assumed)]
                behind = (*behind, interval) if interval.is_point else (interval,)
        return rows + ([self.junction(behind, None, assumed)] if is_last else [])

    def _repeat(
        self, behind: Behind, repeat: RepeatedPieces, rest: Pieces, assumed: Assumed, is_last: bool
    ) -> list[Row]:
        """The first round follows other pieces than the later ones do, so it is set apart."""
        scope, count = self.scope, repeat.count
        n, some = scope.formula(count), (*assumed, compared(scope.formula(count), ">="))
        may_be_none = not scope.proves(compared(n, ">"), *assumed)
        some += (compared(n - 1, ">="),)
        first = self._round(repeat, integer(0))
        some += self._facts(self._leading(first))
        k = Name(repeat.index) if repeat.index else integer(0)
        later = (*some, compared(scope.formula(k), ">="), compared(n - 2 - scope.formula(k), ">="))
        fewer = replace(scope.shortest(plus(count, -1)), place=count.place)
        rows = self.rows(behind, first, some, False)
        if not scope.excludes(all_of(later)):
            previous = self._ending(self._round(repeat, k), later)
            rounds = self.rows(previous, self._round(repeat, plus(k, 1)), later, False)
            rows.append(repeated(fewer, repeat.index, rounds))
        rows += self.rows(self._ending(self._round(repeat, fewer), some), rest, some, is_last)
        if not may_be_none:
            return rows
        once = Call("min", (count, integer(1)), place=count.place)
        never = Sum(((1, integer(1)), (-1, once)), place=count.place)
        without = self.rows(behind, rest, (*assumed, compared(n, "=")), is_last)
        return [repeated(once, None, rows), repeated(never, None, without)]

    def sorted_rows(self, pieces: list[Piece]) -> list[Row]:
        others = [x for x in pieces if x.comparisons is None]
        if len(others) > 1:
            raise InputError("`otherwise` appears twice", "Remove one of the two.", others[1].place)
        self.otherwise = others[0] if others else None
        intervals = self._leading(tuple(pieces))
        self.scope.facts += self._facts(intervals)
        if self.scope.excludes(TRUE):
            needed, keys = basic_demands(self.model)
            cause = f"no point meets {needed} with the ends of the pieces in order"
            cure = f"Check {keys.replace(' and', ',')} and the pieces."
            raise InputError(cause, cure, self.place)
        rows: list[Row] = []
        behind: Behind = ()
        for x in in_order(
            self.scope, list(intervals), self.otherwise, self.place, self.may_be_empty
        ):
            rows += [] if x.is_point else [self.junction(behind, x, ())]
            behind = (*behind, x) if x.is_point else (x,)
        return [*rows, self.junction(behind, None, ())]


def rows_of_pieces(
    scope: Relaxation, pieces: Pieces, place: Place, may_be_empty: bool, source: Source
) -> list[Row]:
    joiner = _Joiner(scope, place, may_be_empty, source)
    items = joiner.unrolled(pieces)
    plain = [x for x in items if isinstance(x, Piece)]
    if len(plain) == len(items):
        return joiner.sorted_rows(plain)
    try:
        return joiner.rows((), items, (), is_last=True)
    except InputError as error:
        is_misfit = any(word in error.cause for word in ("gap", "overlap", "otherwise"))
        raise InputError(error.cause, error.cure + _ONE_REPEAT * is_misfit, error.place) from None
