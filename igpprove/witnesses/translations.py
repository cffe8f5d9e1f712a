"""The translations that act on uncovered intervals: their orbits are finite, or they are dense."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import lcm

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.kernel import patches
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.orbits import Link, require_closed
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Dichotomy,
    Hole,
    Intervals,
    Lattice,
    Move,
    Strip,
)
from igpprove.witnesses.closure import Closure, Interval
from igpprove.witnesses.relations import Relations

_LONGEST_LOOP = 6  # moves
_MOST_CHAINS = 150  # of one length
_MOST_LOOPS = 24


def _links(pi: Function, intervals: Intervals) -> list[Link]:
    """Those that act at the test point."""
    links = require_closed(pi, intervals)
    return [link for link in links if not any(map(pi.context.grants, link.unless))]


def _carried_anchors(middles: Sequence[Number], links: Sequence[Link]) -> tuple[Number, ...]:
    """One point carried along the links, and fixed by a reflection if they add up to any.

    The offsets that remain are translations which the moves really make.
    """
    anchors, signs, reached = list(middles), {0: 1}, [0]
    mirrors_first = sorted(links, key=lambda link: link.sign)
    for source in reached:
        for link in mirrors_first:
            if link.source == source and link.target not in signs:
                anchors[link.target] = link.sign * anchors[source] + link.shift
                signs[link.target] = link.sign * signs[source]
                reached.append(link.target)
    for link in mirrors_first:
        if link.source in signs and link.sign * signs[link.source] != signs[link.target]:
            step = signs[link.target] * link.offset(anchors) / 2
            return tuple(x + signs.get(k, 0) * step for k, x in enumerate(anchors))
    return tuple(anchors)


def _anchorings(intervals: Intervals, links: Sequence[Link]) -> Iterator[tuple[Number, ...]]:
    middles = tuple((low + high) / 2 for low, high in intervals)
    yield _carried_anchors(middles, links)
    yield middles


def _as_integers(rows: Sequence[Sequence[Exact]]) -> tuple[int, list[tuple[int, ...]]]:
    """A common denominator, and the distinct rows times it."""
    scale = lcm(*(int(c.denominator) for row in rows for c in row))
    return scale, sorted({tuple(int(c * scale) for c in row) for row in rows})


def _positive(pi: Function, t: Number) -> Number:
    return -t if pi.context.peek(t) < 0 else t


def finite_orbits(
    pi: Function, intervals: Intervals, relations: Relations
) -> Lattice | Hole | None:
    """For closed intervals: a reason, valid for all real data, why their orbits are finite."""
    links, peek = _links(pi, intervals), pi.context.peek
    for anchors in _anchorings(intervals, links):
        offsets = [link.offset(anchors) for link in links]
        basis, rows = relations.express(offsets)
        if not basis:
            return Lattice(intervals, anchors, pi.knots[0], (0,))
        if len(basis) == 1:
            scale, multiples = _as_integers(rows)
            return Lattice(intervals, anchors, basis[0] / scale, tuple(m for (m,) in multiples))
        steps = [(link.sign, *map(abs, row)) for link, row in zip(links, rows, strict=True)]
        if set(steps) <= {(-1, 0, 0), (1, 0, 0), (1, 1, 0), (1, 0, 1)}:
            t1, t2 = (_positive(pi, t) for t in basis)
            ends = zip(intervals, anchors, strict=True)
            reach = max(
                max(peek(anchor - low), peek(high - anchor)) for (low, high), anchor in ends
            )
            if 2 * reach < peek(t1 + t2):
                return Hole(intervals, anchors, t1, t2)
    return None


@dataclass(frozen=True)
class _Chain:
    """Moves that add up to x ↦ sign·x + shift, and the image of a gap under them."""

    moves: tuple[Move, ...]
    sign: int
    shift: Exact
    piece: int
    low: Exact
    high: Exact

    def then(self, closure: Closure, move: Move) -> "_Chain":
        sign, shift = closure.affine_map(move)
        shift = sign * self.shift + shift - closure.pi.period_of(move.target)
        image = closure.image(self.low, self.high, move)
        return _Chain((*self.moves, move), sign * self.sign, shift, *image)

    @property
    def hull(self) -> Interval:
        """For a translation to the right: from the start of its domain to the end of its image."""
        return self.low - self.shift, self.high


def _loops(closure: Closure, gap: Interval) -> Iterator[list[_Chain]]:
    """For each length in turn, the chains so far that translate part of a gap to the right."""
    low, high = map(closure.pi.context.peek, gap)
    start = _Chain((), 1, closure.knots[0], closure.pi.piece_at(gap[0]), low, high)
    frontier, loops, widest = [start], [], {(start.piece, 1, start.shift): high - low}
    for _ in range(_LONGEST_LOOP):
        reached = {}
        for chain in frontier[:_MOST_CHAINS]:
            clock.check()
            for move in closure.additivity.moves.get(chain.piece, ()):
                longer = chain.then(closure, move)
                key, width = (longer.piece, longer.sign, longer.shift), longer.high - longer.low
                if width > widest.get(key, 0):
                    widest[key], reached[key] = width, longer
        frontier = list(reached.values())
        loops += [c for c in frontier if (c.piece, c.sign) == (start.piece, 1) and c.shift > 0]
        yield sorted(loops, key=lambda loop: loop.shift)[:_MOST_LOOPS]


def dense_strip(closure: Closure, gap: Interval, relations: Relations) -> Strip | None:
    """The widest strip in a gap whose two translations are independent."""
    for loops in _loops(closure, gap):
        fitting = []
        for first, second in combinations(loops, 2):
            lows, highs = zip(first.hull, second.hull, strict=True)
            if first.shift + second.shift <= (width := min(highs) - max(lows)):
                fitting.append((width, Strip(first.piece, first.moves, second.moves)))
        for _, strip in sorted(fitting, key=lambda pair: -pair[0]):
            if relations.rank(*patches.strip(closure.pi, strip, 0)[1:]) == 2:
                return strip
    return None


def dichotomy(
    pi: Function, covering: Covering, strips: Mapping[Strip, Intervals], relations: Relations
) -> Covering | Dichotomy | None:
    """What a covering with strips proves. Each strip comes with the closed intervals around it."""
    pairs = {strip: patches.strip(pi, strip, 0)[1:] for strip in strips}
    varying = [strip for strip, (t1, t2) in pairs.items() if not relations.are_constant([t1 / t2])]
    if not varying:
        peek = pi.context.peek
        return None if any(is_rational(peek(t1 / t2)) for t1, t2 in pairs.values()) else covering
    (t1, t2), intervals = pairs[varying[0]], strips[varying[0]]
    if any(relations.rank(s1 * t2 - s2 * t1) for s1, s2 in pairs.values()):
        return None
    links = _links(pi, intervals)
    for anchors in _anchorings(intervals, links):
        basis, rows = relations.express([t1, t2, *(link.offset(anchors) for link in links)])
        if len(basis) == 2:
            scale, multiples = _as_integers(rows[2:])
            known = tuple((m, n) for m, n in multiples)
            return Dichotomy(intervals, anchors, t1 / scale, t2 / scale, known, covering)
    return None
