"""With something left uncovered: a finite orbit, or intervals that are closed under the moves."""

from collections.abc import Iterable, Iterator

from igpprove import clock
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Number
from igpprove.kernel.witnesses import Orbit, Uncovered
from igpprove.search.additivity import plain
from igpprove.search.closure import Closure, Interval

_SHORT = 50


def _orbit(pi: Function, start: Number, most: int) -> Orbit | None:
    """The orbit of start + ε, unless it is too long or meets an additive face."""
    peek, (b, v, s) = pi.judge.peek, plain(pi)
    members, pending = {(peek(start), 1): start}, [(start, 1)]
    while pending:
        clock.check()
        if len(members) > most:
            return None
        x, side = pending.pop()
        i, place = pi.piece_at(x, side), peek(x)
        height, k, neighbours = v[i] + s[i] * (place - b[i]), i, [(1 + pi.f - x, -side)]
        for j in range(pi.n):
            z = place + b[j]
            while b[k + 1] < z or (side > 0 and b[k + 1] == z):
                k += 1
            if s[i] == s[k] and height + v[j] == v[k] + s[k] * (z - b[k]):
                if not s[j - 1] < s[i] < s[j]:
                    return None
                neighbours.append((x + pi.knots[j], side))
        for y, way in neighbours:
            y = y - 1 if (peek(y), way) > (1, 0) else y
            if (peek(y), way) not in members:
                members[peek(y), way] = y
                pending.append((y, way))
    return Orbit(
        *(tuple(members[key] for key in sorted(members) if key[1] == side) for side in (1, -1))
    )


def smallest_orbit(pi: Function, starts: Iterable[Number], most: int) -> Orbit | None:
    best = None
    for start in starts:
        if orbit := _orbit(pi, start, most):
            best, most = orbit, 2 * len(orbit.right_of) - 1
            if most < 2:
                break
        elif most > _SHORT:  # one long orbit makes others likely
            most = max(most // 4, _SHORT)
    return best


def uncovered_intervals(closure: Closure) -> list[tuple[int, Interval]]:
    b = closure.pi.knots
    return [
        (
            k,
            (
                closure.ends(before)[1] if before else b[k],
                closure.ends(after)[0] if after else b[k + 1],
            ),
        )
        for k, before, after in closure.gaps()
    ]


def orbit_starts(pi: Function, gaps: list[Interval]) -> Iterator[Number]:
    """Fixed points of reflections first: they stay uncovered longest as parameters change."""
    peek = pi.judge.peek
    for x in pi.knots[:-1]:
        if any(peek(low) < peek(x) / 2 < peek(high) for low, high in gaps):
            yield x / 2
    for low, high in gaps[:20]:
        yield from (low, (low + high) / 2)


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
    fewest = min(groups, key=len)
    return Uncovered(tuple(gaps[k][1] for k in sorted(fewest)))
