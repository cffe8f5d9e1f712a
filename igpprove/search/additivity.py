"""Where one function is additive: its tight vertices, and the faces and moves around them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import lcm

from igpprove import clock
from igpprove.algebra.numbers import Rational, is_rational
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number
from igpprove.kernel.witnesses import Asymmetry, Equation, Move, Violation

Face = tuple[int, int, int]


def plain(pi: Function) -> tuple[list[Number], list[Number], list[Number]]:
    """The knots, values and slopes as exact numbers, whatever field the function is over."""
    knots, values, slopes = (
        [pi.judge.peek(x) for x in xs] for xs in (pi.knots, pi.values, pi.slopes)
    )
    return knots, values, slopes


def _scaled(pi: Function) -> list[list[Number]]:
    """Knots, values, slopes and intercepts; as integers, which are faster, if they stay short."""
    b, v, s = plain(pi)
    if all(map(is_rational, (*b, *v))):
        width = lcm(*(x.denominator for x in b))
        height = lcm(*(y.denominator for y in v), *((slope / width).denominator for slope in s))
        if width * height < 2**200:
            scales = ((b, width), (v, height), (s, Rational(height, width)))
            b, v, s = ([int(x * scale) for x in xs] for xs, scale in scales)
    return [b, v, s, [v[k] - s[k] * b[k] for k in range(2 * pi.n)]]


def defects(pi: Function) -> Iterator[Violation | Asymmetry]:
    """Each failure of symmetry, and of subadditivity at a pair of convex breakpoints."""
    for i in range(pi.n):
        mirror = 1 + pi.f - pi.knots[i]
        if pi.values[i] + pi.line(pi.piece_at(mirror), mirror) != 1:
            yield Asymmetry(i)
    b, v, s, offsets = _scaled(pi)
    convex = [i for i in range(1, pi.n) if s[i - 1] < s[i]]
    for first, i in enumerate(convex):
        clock.check()
        x, height, k = b[i], v[i], i
        for j in convex[first:]:
            z = x + b[j]
            while b[k + 1] < z:
                k += 1
            if height + v[j] < offsets[k] + s[k] * z:
                yield Violation(i, j)


@dataclass
class Additivity:
    """Dictionaries serve as sets with a fixed order."""

    pi: Function
    vertices: list[Equation] = field(default_factory=list)
    faces: dict[Face, None] = field(default_factory=dict)
    moves: dict[int, dict[Move, None]] = field(default_factory=dict)  # by the piece they start from

    def scan(self, rows: Iterable[int]) -> "Additivity":
        """Add the tight vertices whose x is one of the given breakpoints."""
        n, (b, v, s, offsets) = self.pi.n, _scaled(self.pi)
        labels: dict[Number, int] = {}
        slopes = [labels.setdefault(slope, len(labels)) for slope in s]
        for i in rows:
            clock.check()
            x, height, k = b[i], v[i], i
            for j in range(i, n):
                z = x + b[j]
                while b[k + 1] <= z:
                    k += 1
                if height + v[j] == offsets[k] + s[k] * z:
                    self.vertices.append(Equation("sum", i, j))
                    self._around(slopes, (i - 1, i), (j - 1, j), (k - (b[k] == z), k))
            j = 0
            for k in range(i + 1, i + n):
                y = b[k] - x
                while b[j + 1] <= y:
                    j += 1
                if height + offsets[j] + s[j] * y == v[k] and b[j] != y:
                    self.vertices.append(Equation("difference", i, k))
                    self._around(slopes, (i - 1, i), (j, j), (k - 1, k))
        return self

    def _around(self, slopes: list[int], *sides: tuple[int, int]) -> None:
        """At a tight vertex, a direction stays additive if the slopes that it uses agree.

        Each of x, y and x + y comes with the pieces to its left and right, which may be one.
        """
        n, (xs, ys, zs) = self.pi.n, sides
        for a, b, c in ((0, 0, 0), (1, 1, 1), (0, 1, 0), (0, 1, 1), (1, 0, 0), (1, 0, 1)):
            i, j, k = xs[a], ys[b], zs[c]
            if slopes[i] == slopes[j] == slopes[k]:
                k += n * ((i < 0) + (j < 0))
                self.faces[min(i % n, j % n), max(i % n, j % n), k] = None
        for fixed, moving in ((xs, ys), (ys, xs)):
            for j, k in zip(moving, zs, strict=True) if fixed[0] != fixed[1] and fixed[1] else ():
                if slopes[j] == slopes[k]:
                    j, k = j % n, k + n * (j < 0)
                    self._add(j, Move("forward", fixed[1], k))
                    self._add(k % n, Move("backward", fixed[1], j + n * (k < n)))
        for i, j in zip(xs, reversed(ys), strict=True) if zs[0] != zs[1] else ():
            if slopes[i] == slopes[j]:
                wraps = zs[1] // n + (i < 0) + (j < 0)  # x + y is the breakpoint plus this
                for source, target in ((i, j), (j, i)) if wraps < 2 else ():
                    self._add(source % n, Move("reflect", zs[1] % n, target % n + n * (1 - wraps)))

    def _add(self, piece: int, move: Move) -> None:
        self.moves.setdefault(piece, {})[move] = None
