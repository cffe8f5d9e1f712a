"""Making a family's outline, and using it in place of the family."""

from itertools import combinations, pairwise

from igpprove import files
from igpprove.bundle import bundled, load, outlines_path
from igpprove.discovery.identifying.matching import always_jumps, with_its_cases
from igpprove.discovery.identifying.patterns import (
    may_lie_at,
    numbered,
    pattern_of,
    placements,
    positions_of,
)
from igpprove.formats.atlas import Pattern
from igpprove.formats.outlines import Outline, ShapeOutline, checksum, encode
from igpprove.formats.values import ValueReader, write_point
from igpprove.reading.family import Family
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.kernel.function import Function


def _lengths(shape: Shape) -> list[Formula]:
    return [end - start for start, end in pairwise(shape.breakpoints)]


def _shape_outline(family: Family, shape: Shape) -> ShapeOutline | None:
    """Patterns of slopes need pieces that are not empty, and a breakpoint that is always f."""
    top = next((k for k, x in enumerate(shape.breakpoints) if (x - shape.f).is_zero), None)
    if top is None or family.source.allows_empty_pieces:
        return None
    slopes = [(shape.left[i + 1] - shape.right[i]) / x for i, x in enumerate(_lengths(shape))]
    firsts = [next(k for k, y in enumerate(slopes) if (x - y).is_zero) for x in slopes]
    pattern = numbered(firsts[:top], firsts[top:])
    positions = positions_of(family.ring, shape.breakpoints)
    return ShapeOutline(list(pattern.to_f), list(pattern.from_f), positions)


def outline_of(family: Family, content: bytes) -> Outline:
    family = with_its_cases(family)
    shapes = [] if always_jumps(family) else family.shapes
    if not family.source.allows_empty_pieces:
        shapes = [shape for shape in shapes if not any(x.is_zero for x in _lengths(shape))]
    outlines = [_shape_outline(family, shape) for shape in shapes]
    return Outline(
        checksum(content),
        any(shape.has_jumps for shape in family.shapes),
        None if None in outlines else list(filter(None, outlines)),
        None if family.cases is None else list(map(write_point, family.cases)),
        [[write_point(choice.point), list(choice.calls)] for choice in family.choices],
    )


def outline_bundled() -> dict[str, Outline]:
    return {name: outline_of(load(path), path.read_bytes()) for name, path in bundled().items()}


def may_fit(outline: Outline, pi: Function) -> bool:
    """If not, the family does not contain π. π must be extreme, with no needless breakpoint."""
    if pi.has_jumps:
        return outline.has_jumps
    if outline.shapes is None:
        return True
    own, breakpoints = pattern_of(pi), list(pi.breakpoints)
    for shape in outline.shapes:
        ties = tuple(combinations(sorted({*shape.to_f, *shape.from_f}), 2))
        pattern = Pattern(tuple(shape.to_f), tuple(shape.from_f), ties)
        if any(may_lie_at(shape.positions, x, breakpoints) for x in placements(pattern, own)):
            return True
    return False


def with_outlined_cases(family: Family, outline: Outline) -> Family:
    """Like `with_its_cases`, with no search for them."""
    if outline.cases is None:
        return family
    point = ValueReader(family.ring).point
    choices = [Choice(point(at), tuple(calls)) for at, calls in outline.choices]
    return family.with_cases(list(map(point, outline.cases)), choices)


if __name__ == "__main__":
    files.write(outlines_path(), encode(outline_bundled()))
