"""The cells of a theorem on a line or a plane of its parameters, ready to be drawn."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from igpprove.pictures.scale import check_walls
from igpprove.reading.budget import number
from igpprove.reading.family import Family, hypotheses_of
from igpprove.reading.hints import suggestion
from igpprove.regions.geometry import dimension, height, settle, simple_points
from igpprove.regions.region import Region
from igpprove.regions.rewriting import substitute, substituted
from igpprove.regions.samples import to_float
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Condition,
    Conjunction,
    Statement,
    all_of,
    any_of,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.checker.claims import refuting_part
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.checker.wording import truth_on_roots
from igpprove.trusted.errors import InputError, Place, Undecided
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict, is_rational_only

Range = tuple[float, float]
_FAR = 1000  # a region that reaches this many times beyond its points is taken as unbounded
_MOST_POINTS = 20
_FIRST_COUNTS = 12
_BITS = 40  # of a root


@dataclass(frozen=True)
class Piece:
    """Part of a cell within the slice. Its region has a seed and is open in its chart."""

    number: int  # of the cell, from 1
    verdict: Verdict
    region: Region
    dimension: int
    rational_only: bool = False
    ratio: Formula | None = None  # in the parameters of the whole family


def home_point(theorem: Theorem) -> Point | None:
    """Where slices pass by default: the test point, or else a point of the best cell."""
    family = theorem.family
    if (point := family.test_point) and family.is_listed(point):
        return point
    leaves = sorted(theorem.tree.leaves(), key=lambda node: node.verdict != Verdict.EXTREME)
    return next((x.point for x in leaves if x.point and family.is_listed(x.point)), None)


def default_axes(family: Family) -> tuple[str, ...]:
    """The last two real parameters: f comes first by custom, and is usually the one that is held.

    Where there are fewer, an integer is an axis.
    """
    reals = [name for name in family.parameters if name not in family.integers]
    return (*reals[-2:], *reversed(family.integers))[:2]


def held_values(family: Family, axes: Sequence[str], point: Point | None) -> dict[str, Exact]:
    """Rational values for the parameters that are not axes."""
    values = dict.fromkeys(family.parameters, Rational(1, 2))
    values |= {name: Rational(low) for name, (low, _) in family.integers.items()}
    values |= point.as_dict() if point else {}
    return {
        name: x if is_rational(x) else x.near(10)
        for name, x in values.items()
        if name in family.parameters and name not in axes
    }


def strata(region: Region) -> Iterator[tuple[Region, int]]:
    """The region in parts of one dimension each. What only borders an open part is left out."""
    pending = [region]
    while pending:
        with suppress(Undecided):
            if (point := (region := pending.pop()).point()) is None:
                continue
            part, walls = settle(region.within((), point))
            size = dimension(part)
            yield from ((p, 0) for p in _points(part)) if size == 0 else [(part, size)]
            pending += [region.within((*walls[:k], ~wall)) for k, wall in enumerate(walls)]


def _points(region: Region) -> Iterator[Region]:
    """A finite set, one point at a time."""
    point, elsewhere = region.seed, list[Statement]()
    while point is not None and len(elsewhere) < _MOST_POINTS:
        yield region.within((), point)
        gaps = [
            x - Rational(to_float(c))
            for x, c in zip(variables(region.ring), point.coordinates, strict=True)
        ]
        elsewhere.append(
            any_of(
                (side * gap - Rational(1, 10**6)).has_sign(SIGNS[">"])
                for gap in gaps
                for side in (1, -1)
            )
        )
        point = region.find(all_of(elsewhere))


class Slice:
    def __init__(self, theorem: Theorem, values: Mapping[str, Exact], axes: Sequence[str]) -> None:
        self.theorem, self.family = theorem, theorem.family.fix(values)
        self.axes = [self.family.parameters.index(name) for name in axes]
        self.ring = ring_of(self.family.parameters)
        free = dict(zip(self.ring.names, variables(self.ring), strict=True))
        numbers = {name: x.near(_BITS) for name, x in theorem.family.roots.items()} | dict(values)
        names = theorem.family.ring.names
        self._images = [free[x] if x in free else constant(self.ring, numbers[x]) for x in names]

    def formula(self, formula: Formula) -> Formula:
        """A formula of the theorem, on the slice. A root such as sqrt(2) is rounded."""
        return substituted(formula, self.ring, self._images)

    def _condition(self, condition: Condition) -> Condition:
        if (truth := truth_on_roots(self.theorem.family, condition)) is not None:
            return TRUE if truth else FALSE
        return substitute(condition, self.ring, self._images)

    def region(self, conditions: Iterable[Condition]) -> Region:
        region = Region(self.ring, map(self._condition, conditions))
        check_walls(self.family, region)
        return region

    @property
    def counts(self) -> dict[str, range]:
        """Where the theorem holds for all counts: those drawn, of each integer on an axis."""
        ranges = self.family.integers if self.theorem.family.is_indexed else {}
        return {name: range(low, low + _FIRST_COUNTS) for name, (low, _) in ranges.items()}

    def _regions(self, conditions: Conjunction) -> Iterator[Region]:
        named = dict(zip(self.ring.names, variables(self.ring), strict=True))
        lines = ([(named[x] - k).has_sign(SIGNS["="]) for k in ks] for x, ks in self.counts.items())
        return map(self.region(conditions).within, product(*lines))

    def pieces_of(self, nodes: Sequence[Node]) -> list[Piece]:
        return [
            Piece(
                k,
                node.verdict,
                part,
                size,
                is_rational_only(node.witness),
                self.theorem.ratio(node),
            )
            for k, node in enumerate(nodes, 1)
            for region in self._regions(node.cell)
            for part, size in strata(region)
        ]

    @cached_property
    def pieces(self) -> list[Piece]:
        return self.pieces_of(self.theorem.tree.leaves())

    @cached_property
    def constructible(self) -> list[Region]:
        return [x for root in self.theorem.tree.roots for x in self._regions(root.region)]

    @property
    def passes_test_point(self) -> bool:
        written = self.family.source.test_point
        return written is not None and all(
            number(written[x]) == v for x, v in self.family.fixed.items()
        )

    def claim(self, name: str) -> Claim:
        claims = {claim.written.name: claim for claim in self.theorem.family.claims}
        if name not in claims:
            cure = suggestion(name, claims, f"Its claims are: {', '.join(claims)}.")
            cure = cure if claims else "Add it under `claims`, or drop --claim."
            raise InputError(
                f"there is no claim `{name}`", cure, Place(self.family.source.places[""].file)
            )
        given = {key: rewritten(x, self._condition) for key, x in claims[name].given.items()}
        return replace(claims[name], given=given)

    def where(self, statement: Statement) -> Iterator[tuple[Region, int]]:
        for root in self.constructible:
            for part, conditions in root.branches(statement):
                yield from strata(part.within(conditions))

    def counterexample(self, claim: Claim) -> Point | None:
        """One that lies in the slice."""
        if claim.ratios:  # only the theorem's own example is known to be irrational as it must
            examples = (j.refuted_at for j in self.theorem.claims if j.name == claim.written.name)
            return next(examples, None) if self.ring is self.theorem.family.ring else None
        found: list[Point] = []
        for piece in self.pieces:
            is_true = _meets(piece.verdict, claim, self.theorem.tree.level)
            if is_true is None or (is_true and not claim.written.both_ways):
                continue
            with suppress(Undecided):
                wrong = ~hypotheses_of(claim) if is_true else hypotheses_of(claim)
                is_limited = piece.rational_only and claim.conclusion == Verdict.EXTREME
                points = simple_points(piece.region, wrong)
                found += (point for point in points if point.is_rational or not is_limited)
        return min((x for x in found if self._refutes(x, claim)), key=height, default=None)

    def _refutes(self, point: Point, claim: Claim) -> bool:
        """By the checker's own rule, on the whole family: a slice rounds its roots."""
        family = self.theorem.proved.family
        values = {**self.family.fixed, **point.as_dict(), **family.roots}
        whole = Point(family.ring, [values[name] for name in family.ring.names])
        (original,) = (x for x in family.claims if x.written.name == claim.written.name)
        return refuting_part(whole, original, self.theorem.tree) is not None


def _meets(verdict: Verdict, claim: Claim, level: Verdict) -> bool | None:
    """Whether the conclusion of the claim is true of a cell; None if the verdict does not tell."""
    if verdict == Verdict.UNDECIDED:
        return None
    if claim.conclusion not in LEVELS[level]:
        return None
    if claim.conclusion == Verdict.MINIMAL:
        has_property = verdict != Verdict.NOT_MINIMAL
    elif verdict == Verdict.MINIMAL:
        return None
    else:
        has_property = verdict == claim.conclusion
    return has_property != claim.negated


def default_slice(theorem: Theorem) -> Slice:
    axes = default_axes(theorem.family)
    return Slice(theorem, held_values(theorem.family, axes, home_point(theorem)), axes)


def extent(regions: Sequence[Region], points: Sequence[Point], variable: int) -> Range:
    """The range of one coordinate. Where it is unbounded, it reaches well past the given points."""
    seen = [to_float(point.coordinates[variable]) for point in points] or [0.5]
    spread = max(max(seen) - min(seen), abs(max(seen)), abs(min(seen)), 0.25)

    def passes(side: int, bound: float) -> bool:
        for region in regions:
            beyond = (side * variables(region.ring)[variable] - Rational(bound)).has_sign(
                SIGNS[">"]
            )
            with suppress(Undecided):
                if not region.excludes(beyond):
                    return True
        return False

    def end(side: int) -> float:
        low, step = max(side * x for x in seen), spread / 4
        if passes(side, low + _FAR * spread):
            return side * (low + spread / 2)
        while passes(side, low + step):
            low, step = low + step, 2 * step
        for _ in range(8):
            step /= 2
            if passes(side, low + step):
                low += step
        return side * (low + step)

    return end(-1), end(1)


def fitted_window(slices: Sequence[Slice], given: Mapping[str, Range]) -> list[Range]:
    """One window for all the slices, with a margin in which the edges of the region show."""
    regions = [region for s in slices for region in s.constructible]
    points = [piece.region.seed for s in slices for piece in s.pieces if piece.region.seed]
    window = []
    for variable in slices[0].axes:
        low, high = extent(regions, points, variable)
        margin = (high - low) / 25 if high - low > abs(high) / 200 else max(abs(high), 0.2) / 2
        window.append(
            given.get(slices[0].family.parameters[variable], (low - margin, high + margin))
        )
    return window
