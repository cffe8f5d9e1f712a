"""Extremality of a minimal function: cover [0, 1], then show that the slopes must vanish."""

from itertools import pairwise, product

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import from_flint, is_rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.kernel.context import LemmaContext, Number, index
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.orbits import require_two_translations
from igpprove.trusted.kernel.patches import Patch, check_face, image, projection, strip, sweep
from igpprove.trusted.kernel.sides import FROM, LEFT, RIGHT
from igpprove.trusted.kernel.system import SlopeSystem
from igpprove.trusted.kernel.witnesses import (
    Covering,
    Dichotomy,
    Image,
    Jump,
    Projection,
    Strip,
    Sweep,
)

Translations = list[tuple[Number, Number]]  # t₁ and t₂ of each strip


def unknown_jumps(pi: Function, two_sided: bool, listed: tuple[Jump, ...]) -> list[Jump]:
    """Where p may jump. If π is continuous on one side of 0, that is only where π does."""
    every = list(product(range(pi.n), (LEFT, RIGHT)))
    if two_sided:
        return every
    if pi.jumps[0] == {LEFT, RIGHT}:
        pi.context.require(("π is continuous on one side of 0",), pi.left[0] == 0, pi.right[0] == 0)
    for k, side in every:
        if side in pi.jumps[k] and (k, side) not in listed:
            why = (f"{pi.model.letter} is continuous at {{}}{FROM[side]}", pi.knots[k])
            pi.context.require(why, pi.limit(k, side) == pi.values[k])
    return [jump for jump in every if jump in listed]


def patches_of(pi: Function, witness: Covering) -> tuple[list[Patch], Translations]:
    for face in witness.faces:
        check_face(pi, face)
    patches: list[Patch] = []
    strips: Translations = []
    for step in witness.steps:
        clock.check()
        match step:
            case Projection(origin, coordinate):
                face = witness.faces[index(origin, len(witness.faces))]
                patch = projection(pi, face, coordinate, origin)
            case Image(earlier, move):
                patch = image(pi, patches[index(earlier, len(patches))], move)
            case Sweep(earlier, moves):
                patch = sweep(pi, patches[index(earlier, len(patches))], moves, witness.two_sided)
            case Strip():
                if witness.two_sided:
                    raise Rejected(
                        "dense moves prove nothing under the rules for a two-sided function"
                    )
                patch, t1, t2 = strip(pi, step, origin=len(witness.faces) + len(strips))
                strips.append((t1, t2))
        patches.append(patch)
    return patches, strips


def labels_of(pi: Function, witness: Covering, patches: list[Patch]) -> dict[int, int]:
    """A label for each origin, shared by origins whose patches overlap."""
    labels = {patch.origin: patch.origin for patch in patches}
    for pair in witness.overlaps:
        a, b = (patches[index(k, len(patches))] for k in pair)
        for low, high in product(a.lows + b.lows, a.highs + b.highs):
            pi.context.require(("covered intervals overlap from {} to {}", low, high), low < high)
        old, new = labels[a.origin], labels[b.origin]
        labels = {origin: new if label == old else label for origin, label in labels.items()}
    return labels


def runs_of(
    pi: Function, cover: list[Patch], labels: dict[int, int], two_sided: bool
) -> tuple[list[Number], list[int]]:
    """Cut [0, 1] into runs on which p has the slope of one component."""

    def require_no_gap(low: Number, high: Number, strictly: bool = False) -> None:
        why = ("covered intervals leave no gap from {} to {}", high, low)
        pi.context.require(why, low < high if strictly else low <= high)

    cuts, components = [pi.knots[0]], []
    frontier = [pi.knots[0]]  # all is covered up to the least of these
    last_piece = -1
    for patch, following in zip(cover, [*cover[1:], None], strict=True):
        # If π is two-sided, p may jump where patches only touch, so that must be at a breakpoint.
        strictly = two_sided and patch.piece <= last_piece
        for low, high in product(patch.lows, frontier):
            require_no_gap(low, high, strictly)
        frontier, last_piece = patch.highs, patch.piece
        if following is None or labels[following.origin] != labels[patch.origin]:
            cut = pi.knots[pi.n] if following is None else patch.highs[0]
            for high in frontier:
                require_no_gap(cut, high)
            frontier = [cut]
            cuts.append(cut)
            components.append(labels[patch.origin])
    for left, right in pairwise(cuts):
        why = ("the component that ends at {} comes before {}", left, right)
        pi.context.require(why, left <= right)
    return cuts, components


def _extreme_if_irrational(pi: Function, witness: Covering) -> Translations:
    """π is extreme if each of the pairs returned has an irrational ratio."""
    if witness.breakpoints:
        pi = refine(pi, witness.breakpoints)
    jumps = unknown_jumps(pi, witness.two_sided, witness.jumps)
    patches, strips = patches_of(pi, witness)
    if not witness.cover:
        raise Rejected("nothing is covered")
    cover = [patches[index(k, len(patches))] for k in witness.cover]
    labels = labels_of(pi, witness, patches)
    cuts, components = runs_of(pi, cover, labels, witness.two_sided)
    SlopeSystem(pi, cuts, components, jumps).require_only_zero(witness.equations)
    return strips


def _require_irrational(context: LemmaContext, t1: Number, t2: Number) -> None:
    """t₁/t₂ is a root of an irreducible polynomial that is not linear. t₂ is positive."""
    ratio = context.peek(t1) / context.peek(t2)
    if is_rational(ratio):
        raise Rejected("the translations of a strip have a rational ratio")
    coefficients = [from_flint(c) for c in ratio.minimal_polynomial.coeffs()]
    degree = len(coefficients) - 1
    terms = [t1**k * t2 ** (degree - k) * c for k, c in enumerate(coefficients)]
    value = sum(terms[1:], terms[0])
    context.require(("the translations by {} and {} have an irrational ratio", t1, t2), value == 0)


def check_covering(pi: Function, witness: Covering) -> None:
    for t1, t2 in _extreme_if_irrational(pi, witness):
        _require_irrational(pi.context, t1, t2)


def check_dichotomy(pi: Function, witness: Dichotomy) -> None:
    """π is extreme if and only if the witness's t₁/t₂ is irrational."""
    require_two_translations(pi, witness)
    for t1, t2 in _extreme_if_irrational(pi, witness.covering):
        why = ("the translations by {} and {} have the ratio of the witness", t1, t2)
        pi.context.require(why, t1 * witness.t2 == t2 * witness.t1)
