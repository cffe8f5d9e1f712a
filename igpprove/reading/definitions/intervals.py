"""The interval of each piece, and the order in which the intervals fill [0, 1]."""

from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from igpprove.reading.definitions.pieces import Comparison, Piece
from igpprove.reading.definitions.relaxation import Relaxation, compared
from igpprove.reading.formulas.substitution import X, divisors, integer, mentions
from igpprove.trusted.algebra.conditions import FALSE, Statement
from igpprove.trusted.algebra.formulas import Formula, are_equal
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import (
    Call,
    Expression,
    Name,
    Power,
    Sum,
    substituted,
    walk,
    write,
)

_MIRRORED = {"<": ">", "<=": ">=", "=": "=", ">=": "<=", ">": "<"}
_BOTH_ENDS = "Give each piece both its ends, as in `f < x <= b`."
GAP = "Add a piece for it, or let one piece start where another ends."
OVERLAP = "Let each piece start where another ends, and give both its ends: `f < x <= b`."


class End(NamedTuple):
    at: Expression
    is_closed: bool


@dataclass(frozen=True)
class Interval:
    low: End
    high: End
    then: Expression
    place: Place
    is_point: bool = False

    def __str__(self) -> str:
        if self.is_point:
            return f"x = {write(self.low.at)}"
        low, high = ("<=" if end.is_closed else "<" for end in (self.low, self.high))
        return f"{write(self.low.at)} {low} x {high} {write(self.high.at)}"


def _line(scope: Relaxation, node: Expression) -> tuple[Formula, Formula] | None:
    """The slope and the value at 0, if the formula is affine in x."""
    inner = [x for x in walk(node) if isinstance(x, Call)]
    exponents = [x.exponent for x in walk(node) if isinstance(x, Power)]
    if any(mentions(x, X) for x in (*inner, *exponents, *divisors(node))):
        return None
    at_0, at_1 = (scope.formula(substituted(node, {X: integer(n)})) for n in (0, 1))
    rest = scope.formula(node) - at_0 - (at_1 - at_0) * scope.values[X]
    return (at_1 - at_0, at_0) if rest.is_zero else None


def check_affine(scope: Relaxation, piece: Piece) -> None:
    if _line(scope, piece.then) is None:
        cure = "Write a*x + b. Split the piece at each corner, or use the key `formula` for min, "
        cure += "max, abs and floor of x."
        cause = f"`{write(piece.then)[:60]}` is not affine in x"
        raise InputError(cause, cure, piece.then.place or piece.place)


def _solved(scope: Relaxation, comparison: Comparison, place: Place) -> tuple[str, Expression]:
    """The comparison with x alone on the left."""
    left, relation, right = comparison
    if left == Name(X) and not mentions(right, X):
        return relation, right
    if right == Name(X) and not mentions(left, X):
        return _MIRRORED[relation], left
    text = f"{write(left)} {relation} {write(right)}"
    if not (mentions(left, X) or mentions(right, X)):
        cure = "Put a condition on the parameters under `domain`, and bound x here."
        raise InputError(f"`{text}` does not mention x", cure, place)
    if line := _line(scope, Sum(((1, left), (-1, right)))):
        for sign, solved in ((">", relation), ("<", _MIRRORED[relation])):
            if scope.proves(compared(line[0], sign)):
                return solved, scope.spelled(-line[1] / line[0])
    raise InputError(f"`{text}` cannot be solved for x", _BOTH_ENDS, place)


def _tightest(scope: Relaxation, ends: list[End], inward: str, place: Place) -> End:
    for end in sorted(ends, key=lambda end: end.is_closed):
        if all(
            scope.proves(scope.sign(end.at, inward + "=" * (x.is_closed >= end.is_closed), x.at))
            for x in ends
            if x is not end
        ):
            return end
    texts = " and ".join(write(end.at) for end in ends)
    cause = f"x has the bounds {texts} on one side, and `domain` does not fix their order"
    raise InputError(cause, "Keep one of them, or order them under `domain`.", place)


def interval_of(scope: Relaxation, piece: Piece) -> Interval | None:
    """A missing end is that of [0, 1). None stands for an interval such as a < x < a."""
    lows, highs = [], []
    for comparison in piece.comparisons or ():
        relation, bound = _solved(scope, comparison, piece.place)
        end = End(scope.shortest(bound), "=" in relation)
        lows += [end] if relation[0] != "<" else []
        highs += [end] if relation[0] != ">" else []
    low = _tightest(scope, lows or [End(integer(0), True)], ">", piece.place)
    high = _tightest(scope, highs or [End(integer(1), False)], "<", piece.place)
    is_point = (scope.formula(low.at) - scope.formula(high.at)).is_zero
    if is_point and low.is_closed and not highs:  # x >= 1
        high = low
    if is_point and not (low.is_closed and high.is_closed):
        return None
    return Interval(low, high, piece.then, piece.place, is_point)


def is_in_order(scope: Relaxation, interval: Interval, may_be_empty: bool) -> Statement:
    """Constructibility asks this of neighbouring breakpoints, so the proofs may assume it."""
    relation = "<=" if may_be_empty or interval.is_point else "<"
    condition = scope.sign(interval.low.at, relation, interval.high.at)
    if condition == FALSE:
        cure = "Write the lower end first, and keep both within [0, 1]."
        raise InputError(f"no x has {interval}", cure, interval.place)
    return condition


def refuse_misfit(
    scope: Relaxation, end: Expression, start: Expression, place: Place, *assumed: Statement
) -> NoReturn:
    """The pieces so far reach `end`, and the next begins at `start`."""
    a, b = write(end), write(start)
    if scope.proves(scope.sign(end, "<", start), *assumed):
        raise InputError(f"there is a gap: no piece has {a} < x < {b}", GAP, place)
    if scope.proves(scope.sign(end, ">", start), *assumed):
        if scope.formula(start).constant == 1 or scope.formula(end).constant == 0:
            cause = f"the pieces reach {b if scope.formula(end).constant == 0 else a}"
            cure = f"Give {scope.letter} on [0, 1] only."
            raise InputError(f"{cause}, outside [0, 1]", cure, place)
        cause = f"the pieces overlap: this one starts at {b}, and another reaches {a}"
        raise InputError(cause, OVERLAP, place)
    cause = f"the pieces leave a gap or overlap between {a} and {b}, unless these are equal"
    raise InputError(cause, OVERLAP, place)


class _Chain:
    """Lays the intervals end to end, from 0. `otherwise` fills the gaps."""

    def __init__(
        self, scope: Relaxation, intervals: list[Interval], otherwise: Piece | None
    ) -> None:
        self.scope, self.otherwise = scope, otherwise
        self.rest = sorted(intervals, key=lambda x: not x.is_point)
        self.lows = {id(x): scope.formula(x.low.at) for x in intervals}
        self.done: list[Interval] = []
        self.gaps: list[Interval] = []

    def _starting(self, at: Expression) -> Interval | None:
        here = self.scope.formula(at)
        same = (x for x in self.rest if (self.lows[id(x)] - here).is_zero)
        equal = (x for x in self.rest if self.scope.proves(are_equal(self.lows[id(x)], here)))
        return next(same, None) or next(equal, None)

    def _first(self) -> Interval:
        """Of the rest, by proof. Where several start together, a single point is first."""
        scope, first = self.scope, self.rest[0]
        for other in self.rest[1:]:
            if not scope.proves(scope.sign(first.low.at, "<=", other.low.at)):
                first = other
        return first

    def _fill(self, at: Expression, end: Expression, place: Place) -> None:
        if self.otherwise is None or self.scope.proves(self.scope.sign(at, ">", end)):
            refuse_misfit(self.scope, at, end, place)
        gap = Interval(End(at, False), End(end, False), self.otherwise.then, self.otherwise.place)
        self.done.append(gap)
        self.gaps.append(gap)

    def lay(self, place: Place) -> list[Interval]:
        at: Expression = integer(0)
        while self.rest:
            if (following := self._starting(at)) is None:
                following = self._first()
                self._fill(at, following.low.at, following.place)
            self.rest = [x for x in self.rest if x is not following]
            self.done.append(following)
            at, place = following.high.at, following.place
        if not self.scope.proves(self.scope.sign(at, "=", integer(1))):
            self._fill(at, integer(1), place)
        return self.done


def in_order(
    scope: Relaxation, intervals: list[Interval], otherwise: Piece | None, place: Place, weak: bool
) -> list[Interval]:
    """The intervals from 0 to 1. `weak` says that they may be empty."""
    chain = _Chain(scope, intervals, otherwise)
    ordered = chain.lay(place)
    doubts = [x for x in chain.gaps if not scope.proves(is_in_order(scope, x, weak))]
    if doubts and len(chain.gaps) > 1:  # one gap has its place between the others, as any piece
        needed = ", ".join(f"{write(x.low.at)} < {write(x.high.at)}" for x in doubts)
        cause = "`domain` does not fix the order of the pieces around `otherwise`"
        raise InputError(cause, f"Add `{needed}` to `domain`.", doubts[0].place)
    scope.facts += [is_in_order(scope, x, weak) for x in chain.gaps]
    return ordered
