"""Where one function is additive: its tight vertices, and the faces and moves around them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from math import lcm
from typing import NamedTuple

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.kernel.function import NO_JUMPS, Function
from igpprove.trusted.kernel.minimality import corners
from igpprove.trusted.kernel.monotonicity import possible_falls, rise
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT, SIDES, Jumps, Sides, distinct_sides
from igpprove.trusted.kernel.witnesses import Asymmetry, Equation, Face, Fall, Move, Violation

_BOTH_SIDES: Jumps = frozenset((LEFT, RIGHT))
_ALL_TIGHT = frozenset(SIDES)
_INTO_FACES = (
    (LEFT, LEFT, LEFT),
    (RIGHT, RIGHT, RIGHT),
    *((way, -way, side) for way in (LEFT, RIGHT) for side in (LEFT, RIGHT)),
)


def is_two_sided(pi: Function) -> bool:
    return pi.jumps[0] == _BOTH_SIDES


def value_at(pi: Function, x: Exact, side: int = AT) -> Exact:
    """For exact numbers: π at an x in its span, from that side."""
    k = pi.piece_at(x)
    for knot in (k, k + 1):
        if x == pi.knots[knot]:
            return pi.limit(knot, side)
    return pi.line(k, x)


class Additivities:
    """A function's data as exact numbers, whatever field it is over.

    With `scaled` they are integers if those stay short, which is faster and keeps the signs of Δ.
    A superadditive function is negated. One more piece follows `end`, so that scans stop there.
    """

    def __init__(self, pi: Function, scaled: bool = False) -> None:
        peek, sign = pi.context.peek, pi.model.sign
        b, s = [peek(x) for x in pi.knots], [sign * peek(x) for x in pi.slopes]
        limits = {side: [sign * peek(y) for y in ys] for side, ys in pi.limits.items()}
        heights = [y for ys in limits.values() for y in ys]
        if scaled and all(map(is_rational, (*b, *heights))):
            width = lcm(*(x.denominator for x in b))
            height = lcm(*{y.denominator for y in heights}, *((x / width).denominator for x in s))
            if width * height < 2**200:
                b, s = [int(x * width) for x in b], [int(x * Rational(height, width)) for x in s]
                limits = {side: [int(y * height) for y in ys] for side, ys in limits.items()}
        self.end, b, s = b[-1], [*b, 2 * b[-1]], [*s, s[-1]]
        self.knots, self.slopes, self.limits = b, s, limits
        self.intercepts = [limits[RIGHT][k] - s[k] * b[k] for k in range(pi.span + 1)]

    def read(self, k: int, x: Exact, side: int) -> Exact:
        """π at an x in piece k or at its left end."""
        if x == self.knots[k]:
            return self.limits[side][k]
        return self.intercepts[k] + self.slopes[k] * x


def defects(pi: Function) -> Iterator[Violation | Asymmetry | Fall]:
    """For exact numbers: each failure of what the lemma on minimality asks."""
    for i in range(pi.n):
        for side in (AT, LEFT, RIGHT) if pi.has_jumps else (AT,):
            both = pi.limit(i, side) + value_at(pi, pi.mirror(pi.knots[i]), -side)
            if both != 1 and pi.has_side(i, side):
                yield Asymmetry(i, side)
    for i, side in possible_falls(pi):
        if rise(pi, i, side) < 0:
            yield Fall(i, side)
        elif (i, side) == (0, RIGHT):
            yield Violation(0, 0, (RIGHT, RIGHT, RIGHT))
    yield from violations(pi)


def violations(pi: Function) -> Iterator[Violation]:
    table, among, has_jumps = Additivities(pi, scaled=True), corners(pi), pi.has_jumps
    b, s, limits, v = table.knots, table.slopes, table.limits, table.limits[AT]
    for first, i in enumerate(among):
        clock.check()
        k = i
        for j in among[first:]:
            if (z := b[i] + b[j]) >= table.end:
                break
            while b[k + 1] <= z:
                k += 1
            if not has_jumps:
                if v[i] + v[j] < table.intercepts[k] + s[k] * z:
                    yield Violation(i, j)
                continue
            at_sum = pi.jumps[k] if z == b[k] else NO_JUMPS
            for sides in distinct_sides(pi.jumps[i], pi.jumps[j], at_sum):
                if limits[sides[0]][i] + limits[sides[1]][j] < table.read(k, z, sides[2]):
                    yield Violation(i, j, sides)


class _Coordinate(NamedTuple):
    """x, y or x + y at a vertex, and the pieces on its two sides. At a knot they differ."""

    place: Exact
    left: int
    right: int

    @property
    def is_knot(self) -> bool:
        return self.left != self.right

    def piece(self, side: int) -> int:
        return self.left if side == LEFT else self.right


@dataclass
class Additivity:
    """Dictionaries serve as sets with a fixed order.

    Unless it `counts_limits`, it has only pairs at which π itself is additive, and their limits.
    """

    pi: Function
    counts_limits: bool = True
    vertices: list[Equation] = field(default_factory=list)
    faces: dict[Face, None] = field(default_factory=dict)
    moves: dict[int, dict[Move, None]] = field(default_factory=dict)  # by the piece they start from

    def __post_init__(self) -> None:
        self._table, self._has_jumps = Additivities(self.pi, scaled=True), self.pi.has_jumps
        self._move_sides = (AT, LEFT, RIGHT) if self.counts_limits else (AT,)
        labels: dict[Exact, int] = {}
        self._slopes = [labels.setdefault(slope, len(labels)) for slope in self._table.slopes]

    @property
    def two_sided(self) -> bool:
        """Whether a perturbation may jump on both sides of each breakpoint."""
        return is_two_sided(self.pi) or not self.counts_limits

    def scan(self, rows: Iterable[int]) -> "Additivity":
        """Add the tight vertices whose x is one of the given breakpoints."""
        n, table, has_jumps = self.pi.n, self._table, self._has_jumps
        b, v, s, intercepts = table.knots, table.limits[AT], table.slopes, table.intercepts
        knots = [_Coordinate(x, k - 1, k) for k, x in enumerate(b)]
        for i in rows:
            clock.check()
            x, height, k = b[i], v[i], i
            for j in range(i, n):
                if (z := x + b[j]) > table.end:
                    break
                while b[k + 1] <= z:
                    k += 1
                if has_jumps or height + v[j] == intercepts[k] + s[k] * z:
                    at_sum = knots[k] if z == b[k] else _Coordinate(z, k, k)
                    self._visit(Equation("sum", i, j), knots[i], knots[j], at_sum)
            j = 0
            for k in range(i + 1, min(i + n, self.pi.span + 1)):
                y = b[k] - x
                while b[j + 1] <= y:
                    j += 1
                if (has_jumps or height + intercepts[j] + s[j] * y == v[k]) and b[j] != y:
                    at_y = _Coordinate(y, j, j)
                    self._visit(Equation("difference", i, k), knots[i], at_y, knots[k])
        return self

    def _visit(self, vertex: Equation, x: _Coordinate, y: _Coordinate, z: _Coordinate) -> None:
        """A vertex that is tight, or with jumps may be so from some sides."""
        tight = swapped = _ALL_TIGHT
        if self._has_jumps or not self.pi.model.period:
            if not (tight := self._tight_sides(x, y, z)):
                return
            swapped = frozenset((v, u, w) for u, v, w in tight)
            for sides in distinct_sides(*map(self._jumps_of_perturbation, (x, y, z))):
                if sides in tight:
                    self.vertices.append(Equation(vertex.form, vertex.i, vertex.j, sides))
        else:
            self.vertices.append(vertex)
        self._add_faces(x, y, z, tight)
        self._add_translations(x, y, z, tight)
        self._add_translations(y, x, z, swapped)
        self._add_reflections(x, y, z, tight)

    def _readings(self, x: _Coordinate) -> dict[int, Exact]:
        sides = (s for s in (LEFT, AT, RIGHT) if not x.is_knot or self.pi.has_side(x.right, s))
        return {side: self._table.read(x.right, x.place, side) for side in sides}

    def _tight_sides(self, *coordinates: _Coordinate) -> frozenset[Sides]:
        x, y, z = map(self._readings, coordinates)
        tight = [
            (u, v, w) for u, v, w in SIDES if u in x and v in y and w in z and x[u] + y[v] == z[w]
        ]
        if not self.counts_limits:
            tight = [sides for sides in tight if self._has_one_slope(coordinates, sides)]
        return frozenset(tight)

    def _has_one_slope(self, coordinates: Iterable[_Coordinate], sides: Sides) -> bool:
        pairs = zip(coordinates, sides, strict=True)
        return len({self._slopes[x.piece(side)] for x, side in pairs if side != AT}) <= 1

    def _jumps_of_perturbation(self, coordinate: _Coordinate) -> Jumps:
        if not coordinate.is_knot:
            return NO_JUMPS
        return _BOTH_SIDES if self.two_sided else self.pi.jumps[coordinate.right]

    # From a tight vertex, a direction stays additive if the slopes that it uses agree. Left of 0
    # lies piece -1, which is piece n - 1 a period earlier.

    def _add_faces(
        self, x: _Coordinate, y: _Coordinate, z: _Coordinate, tight: Collection[Sides]
    ) -> None:
        n, slopes = self.pi.n, self._slopes
        for u, v, w in _INTO_FACES:
            i, j, k = x.piece(u), y.piece(v), z.piece(w)
            if slopes[i] == slopes[j] == slopes[k] and (u, v, w) in tight:
                periods = (i, j).count(-1)
                self.faces[min(i % n, j % n), max(i % n, j % n), k + n * periods] = None

    def _add_translations(
        self, fixed: _Coordinate, moving: _Coordinate, z: _Coordinate, tight: Collection[Sides]
    ) -> None:
        n, at, lift = self.pi.n, fixed.right, self.pi.span - self.pi.n
        if not fixed.is_knot or at == 0:
            return
        for way in (LEFT, RIGHT):
            j, k = moving.piece(way), z.piece(way)
            if self._slopes[j] != self._slopes[k]:
                continue
            if j < 0:
                j, k = j + n, k + n
            side = next((side for side in self._move_sides if (side, way, way) in tight), None)
            if side is not None:
                self._add(j, Move("forward", at, k, side))
                self._add(k % n, Move("backward", at, j + lift if k < n else j, side))

    def _add_reflections(
        self, x: _Coordinate, y: _Coordinate, z: _Coordinate, tight: Collection[Sides]
    ) -> None:
        n, lift = self.pi.n, self.pi.span - self.pi.n
        turns, at = divmod(z.right, self.pi.points)
        for way in (LEFT, RIGHT) if z.is_knot else ():
            i, j = x.piece(way), y.piece(-way)
            periods = turns + (i, j).count(-1)  # x + y is the breakpoint plus this
            if self._slopes[i] != self._slopes[j] or periods > 1:
                continue
            side = next((side for side in self._move_sides if (way, -way, side) in tight), None)
            if side is not None:
                for source, target in ((i % n, j % n), (j % n, i % n)):
                    landing = target + lift if periods == 0 else target
                    self._add(source, Move("reflect", at, landing, side))

    def _add(self, piece: int, move: Move) -> None:
        self.moves.setdefault(piece, {})[move] = None
