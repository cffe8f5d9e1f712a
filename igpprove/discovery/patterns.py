"""Patterns of slopes, which rule out most families before any formula is read."""

from collections.abc import Hashable, Sequence

from igpprove.discovery.freeing import bends_only
from igpprove.kernel.function import Function
from igpprove.reading.atlas import Pattern


def numbered(to_f: Sequence[Hashable], from_f: Sequence[Hashable]) -> Pattern:
    """Slopes get their numbers as they first occur."""
    numbers = {slope: k for k, slope in enumerate(dict.fromkeys([*to_f, *from_f]), 1)}
    return Pattern(tuple(numbers[x] for x in to_f), tuple(numbers[x] for x in from_f))


def reflected(pattern: Pattern) -> Pattern:
    """That of x ↦ π(−x), without ties."""
    return numbered(pattern.from_f[::-1], pattern.to_f[::-1])


def pattern_of(pi: Function) -> Pattern:
    """π must be continuous and minimal, so that it bends at f."""
    pi = bends_only(pi)
    slopes = pi.slopes[: pi.n]
    ranks = [sum(other < slope for other in slopes) for slope in slopes]  # a root has no hash
    top = pi.breakpoints.index(pi.f)
    return numbered(ranks[:top], ranks[top:])


def admits(family: Pattern, function: Pattern) -> bool:
    """Whether some values of the family's slopes give the function's pattern.

    Neighbouring pieces with tied slopes are one piece of the function.
    """
    if family.pieces < function.pieces or family.slopes < function.slopes:
        return False
    ours, theirs = (*family.to_f, *family.from_f), (*function.to_f, *function.from_f)

    def fits(i: int, k: int, values: dict[int, int]) -> bool:
        """With the family's piece i in the function's piece k."""
        if k == len(theirs) or (i < len(family.to_f)) != (k < len(function.to_f)):
            return False
        if values.get(ours[i], theirs[k]) != theirs[k]:
            return False
        equal = (slope for slope, value in values.items() if value == theirs[k])
        if any(x != ours[i] and tuple(sorted((x, ours[i]))) not in family.ties for x in equal):
            return False
        if i == len(ours) - 1:
            return k == len(theirs) - 1
        return any(fits(i + 1, after, values | {ours[i]: theirs[k]}) for after in (k + 1, k))

    return fits(0, 0, {})
