"""With something left uncovered: a finite orbit, or intervals that are closed under the moves."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.sides import AT, LEFT, RIGHT
from igpprove.trusted.kernel.witnesses import Intervals, Orbit
from igpprove.witnesses.additivity import Additivities
from igpprove.witnesses.closure import Closure, Interval

_SHORT = 50


class _Edge(NamedTuple):
    """π is additive for x between low and high, and y at breakpoint j."""

    j: int
    low: Exact
    high: Exact
    borders_face: bool


def _edges_from(pi: Function, table: Additivities, i: int) -> list[_Edge]:
    b, s, edges, first = table.knots, table.slopes, [], i
    for j in range(pi.n):
        start, end = b[i] + b[j], b[i + 1] + b[j]
        if start >= table.end:
            break
        while b[first + 1] <= start:
            first += 1
        for k in range(first, pi.span):
            if b[k] >= end:
                break
            if s[i] != s[k]:
                continue
            rise = table.intercepts[k] + s[k] * b[j] - table.intercepts[i]
            on_left, at, on_right = (rise == table.limits[side][j] for side in (LEFT, AT, RIGHT))
            if on_left or at or on_right:
                on_left = on_left and pi.has_side(j, LEFT)
                borders_face = (on_left and s[j - 1] >= s[i]) or (on_right and s[i] >= s[j])
                edges.append(_Edge(j, b[k] - b[j], b[k + 1] - b[j], borders_face))
    return edges


def _orbit(
    pi: Function, edges_from: Callable[[int], list[_Edge]], start: Number, most: int
) -> Orbit | None:
    """The orbit of start + ε, unless it is too long or meets an additive face."""
    peek = pi.context.peek
    members, pending = {(peek(start), RIGHT): start}, [(start, RIGHT)]
    while pending:
        clock.check()
        if len(members) > most:
            return None
        x, side = pending.pop()
        neighbours = [(pi.mirror(x), -side)]
        for edge in edges_from(pi.piece_at(x, side)):
            if (edge.low, AT) < (peek(x), side) < (edge.high, AT):
                if edge.borders_face:
                    return None
                neighbours.append((x + pi.knots[edge.j], side))
        for y, way in neighbours:
            y = y - 1 if (peek(y), way) > (1, AT) else y
            if (peek(y), way) not in members:
                members[peek(y), way] = y
                pending.append((y, way))
    in_order = sorted(members)
    return Orbit(
        right_of=tuple(members[x, side] for x, side in in_order if side == RIGHT),
        left_of=tuple(members[x, side] for x, side in in_order if side == LEFT),
    )


def each_orbit(pi: Function, starts: Iterable[Number], most: int) -> Iterator[Orbit]:
    edges_from = cache(partial(_edges_from, pi, Additivities(pi)))
    return filter(None, (_orbit(pi, edges_from, start, most) for start in starts))


def smallest_orbit(pi: Function, starts: Iterable[Number], most: int) -> Orbit | None:
    best, edges_from = None, cache(partial(_edges_from, pi, Additivities(pi)))
    for start in starts:
        if orbit := _orbit(pi, edges_from, start, most):
            best, most = orbit, 2 * len(orbit.right_of) - 1
            if most < 2:
                break
        elif most > _SHORT:  # one long orbit makes others likely
            most = max(most // 4, _SHORT)
    return best


def uncovered_intervals(closure: Closure) -> list[tuple[int, Interval]]:
    """Each gap with its piece, in the function's own field."""
    b, found = closure.pi.knots, []
    for k, before, after in closure.gaps():
        low = closure.ends(before)[1] if before else b[k]
        high = closure.ends(after)[0] if after else b[k + 1]
        found.append((k, (low, high)))
    return found


def centres(pi: Function) -> list[Number]:
    """The fixed points of the reflections x ↦ b − x."""
    return [x / 2 for x in (pi.knots[:-1] if pi.model.period else pi.knots[1:])]


def orbit_starts(pi: Function, gaps: Sequence[Interval]) -> Iterator[Number]:
    """Fixed points of reflections first: they stay uncovered longest as parameters change."""
    peek = pi.context.peek
    for x in centres(pi):
        if any(peek(low) < peek(x) < peek(high) for low, high in gaps):
            yield x
    for low, high in gaps[:20]:
        yield from (low, (low + high) / 2)


def closed_groups(closure: Closure, gaps: list[tuple[int, Interval]]) -> list[Intervals]:
    """The sets of gaps that the moves keep among themselves, the smallest first."""
    peek = closure.pi.context.peek
    ends = [(piece, peek(low), peek(high)) for piece, (low, high) in gaps]
    groups: list[list[int]] = []
    for start in range(len(gaps)):
        if any(start in group for group in groups):
            continue
        groups.append(group := [start])
        for piece, low, high in (ends[k] for k in group):
            clock.check()
            for move in closure.additivity.moves.get(piece, ()):
                _, left, right = closure.image(low, high, move)
                met = (k for k, (_, a, b) in enumerate(ends) if max(a, left) < min(b, right))
                group += [k for k in met if k not in group]
    return [tuple(gaps[k][1] for k in sorted(group)) for group in sorted(groups, key=len)]
