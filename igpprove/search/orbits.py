"""With something left uncovered: a finite orbit, or intervals that are closed under the moves."""

from collections.abc import Iterable, Iterator

from igpprove import clock
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number
from igpprove.kernel.witnesses import Orbit, Uncovered
from igpprove.search.additivity import plain
from igpprove.search.closure import Closure, Interval


def _orbit(pi: Function, start: Number, most: int) -> Orbit | None:
    peek, (b, v, s) = pi.judge.peek, plain(pi)
    points, pending = {peek(start): start}, [start]
    while pending:
        clock.check()
        x = pending.pop()
        i, place = pi.piece_at(x), peek(x)
        if len(points) > most or place == b[i]:
            return None
        height, k, neighbours = v[i] + s[i] * (place - b[i]), i, [1 + pi.f - x]
        for j in range(pi.n):
            z = place + b[j]
            while b[k + 1] < z:
                k += 1
            if height + v[j] == v[k] + s[k] * (z - b[k]):
                if not s[j - 1] < s[i] < s[j]:
                    return None
                neighbours.append(x + pi.knots[j])
        for y in neighbours:
            y = y - 1 if peek(y) >= 1 else y
            if peek(y) not in points:
                points[peek(y)] = y
                pending.append(y)
    return Orbit(tuple(points[x] for x in sorted(points)))


def smallest_orbit(pi: Function, starts: Iterable[Number], most: int) -> Orbit | None:
    best = None
    for start in starts:
        if orbit := _orbit(pi, start, most):
            best, most = orbit, len(orbit.points) - 1
            if most <= 0:
                break
    return best


def uncovered_intervals(closure: Closure) -> list[tuple[int, Interval]]:
    b = closure.pi.knots
    return [
        (k, (closure.ends(before)[1] if before else b[k], closure.ends(after)[0] if after else b[k + 1]))
        for k, before, after in closure.gaps()
    ]


def orbit_starts(pi: Function, gaps: list[Interval]) -> Iterator[Number]:
    """Fixed points of reflections have the shortest orbits; then come points by position."""
    peek = pi.judge.peek
    for x in pi.knots[:-1]:
        if any(peek(low) < peek(x) / 2 < peek(high) for low, high in gaps):
            yield x / 2
    for parts in (2, 3, 7):
        for low, high in gaps[:20]:
            yield low + (high - low) / parts


def closed_intervals(closure: Closure, gaps: list[tuple[int, Interval]]) -> Uncovered:
    """The fewest gaps that the moves keep among themselves."""
    peek = closure.pi.judge.peek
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
    return Uncovered(tuple(gaps[k][1] for k in sorted(min(groups, key=len))))
