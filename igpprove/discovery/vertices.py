"""All extreme functions of a family whose values are affine in some unknowns.

For fixed breakpoints the minimal functions form a polytope in the unknowns, and only its
vertices can be extreme. Within a chamber of the arrangement its inequalities keep their form.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, combinations_with_replacement, pairwise, product
from typing import Any

from igpprove import clock
from igpprove.algebra.conditions import (
    FALSE,
    NONZERO,
    SIGNS,
    Condition,
    Description,
    Statement,
    all_of,
    any_of,
    atom,
    conditions_in,
    conjuncts,
    rewritten,
    union,
)
from igpprove.algebra.formulas import Formula, are_equal, constant, substitute, variables
from igpprove.algebra.matrices import determinant
from igpprove.algebra.polynomials import ZERO, Point, Poly, ring_of
from igpprove.discovery.arrangement import Chamber, chambers, walls_of
from igpprove.discovery.derived import derived_data, with_theorem
from igpprove.errors import InputError, OutOfTime, Place, Undecided
from igpprove.family.family import Family
from igpprove.family.loading import from_data
from igpprove.family.notation import PLAIN
from igpprove.family.spelling import Speller
from igpprove.kernel.judge import Verdict
from igpprove.regions.geometry import dimension, irredundant, partition
from igpprove.regions.region import BRIEF, Region
from igpprove.regions.workers import Workers
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem

Row = tuple[Formula, ...]  # the constant, then the coefficient of each unknown
Values = tuple[Formula, ...]


@dataclass(frozen=True)
class Solution:
    unknowns: tuple[str, ...]
    values: Values
    theorem: Theorem  # of the family with these values put in

    @cached_property
    def extreme(self) -> Description:
        """Where it is extreme, with the conditions under which it is defined."""
        regions = self.theorem.descriptions
        pairs = product(regions["constructible"], regions["extreme"])
        terms = (Region(self.theorem.family.ring, a + b) for a, b in pairs)
        try:
            return tuple(irredundant(term) for term in terms if not term.excludes(rounds=BRIEF))
        except OutOfTime:
            return tuple(a + b for a, b in product(regions["constructible"], regions["extreme"]))

    def file(self, name: str) -> dict[str, Any]:
        source = self.theorem.family.source
        values = ", ".join(f"{x} = {PLAIN.write(source.let[x])}" for x in self.unknowns)
        about = {"name": name, "description": f"{source.name} with {values}."}
        return with_theorem(source.data | about, self.theorem)


@dataclass
class Classification:
    family: Family
    unknowns: tuple[str, ...]
    arrangement: list[Chamber] = field(default_factory=list)
    solutions: list[Solution] = field(default_factory=list)
    candidates: int = 0
    obstacle: str = ""  # why the list may be incomplete
    rational_only: bool = False


def _defined(values: Values) -> list[Condition]:
    return [atom(poly, NONZERO) for value in values for poly, _ in value.denominator]


def _agree(a: Values, b: Values) -> Statement:
    """Where a is defined: b is defined too, and equal to it."""
    return all_of((*_defined(b), *map(are_equal, a, b)))


class _Polytope:
    """The family's data over the ring of the other parameters."""

    def __init__(self, family: Family, unknowns: Sequence[str]) -> None:
        self.family, self.unknowns = family, unknowns
        self.columns = [family.parameters.index(name) for name in unknowns]
        self.ring = ring_of(tuple(name for name in family.parameters if name not in unknowns))
        kept = dict(zip(self.ring.names, variables(self.ring), strict=True))
        self.zero = constant(self.ring, 0)
        self.images = [kept.get(name, self.zero) for name in family.parameters]
        for x, written in zip(
            (family.f, *family.breakpoints),
            (family.written_f, *family.source.breakpoints),
            strict=True,
        ):
            if name := self.unknown_in(x):
                self.refuse(
                    f"the breakpoint {PLAIN.write(written)} depends on `{name}`", written.place
                )
        self.f, *self.breakpoints = map(self.lowered, (family.f, *family.breakpoints))
        self.values = list(map(self.row, family.values))
        free = (
            s
            for s in conjuncts(family.constructible)
            if not any(self.mentions(c) for c in conditions_in(s))
        )
        self.base = rewritten(all_of(free), lambda c: substitute(c, self.ring, self.images))
        self._solutions: dict[tuple[Row, ...], Values | None] = {}

    def refuse(self, cause: str, place: Place | None = None) -> None:
        cure = "Name parameters that appear in the values only, linearly and independently."
        places = self.family.source.places
        raise InputError(cause, cure, place or places.get("values") or places["slopes"])

    def unknown_in(self, x: Formula) -> str | None:
        return next((self.family.parameters[i] for i in self.columns if x.involves(i)), None)

    def mentions(self, condition: Condition) -> bool:
        return any(poly.degrees[i] for poly, _ in condition.factors for i in self.columns)

    def lowered(self, x: Formula) -> Formula:
        return x.substituted(self.ring, self.images)

    def row(self, value: Formula) -> Row:
        slopes = [value.derivative(i) for i in self.columns]
        if name := next(filter(None, map(self.unknown_in, slopes)), None):
            self.refuse(f"the values are not affine in {', '.join(self.unknowns)}: see `{name}`")
        return tuple(map(self.lowered, (value, *slopes)))

    def check_injective(self) -> None:
        rows = [row[1:] for row in dict.fromkeys(self.values)]
        minors = (
            determinant(chosen).has_sign(ZERO) for chosen in combinations(rows, len(self.columns))
        )
        if point := Region(self.ring).find(all_of((self.base, all_of(minors)))):
            where = f" at {point}" if point.coordinates else ""
            self.refuse(
                f"different values of {', '.join(self.unknowns)} give the same function{where}"
            )

    def inequalities(self, point: Point) -> dict[Row, int]:
        """Minimality, in the form that it has on the chamber of the point."""
        b, v, rows = self.breakpoints, self.values, {}
        one = (self.zero + 1, *(self.zero for _ in self.columns))
        pieces = [k for k in range(len(b) - 1) if b[k].at(point) < b[k + 1].at(point)]
        starts = [b[k].at(point) for k in pieces]

        def minus(first: Row, *rest: Row) -> Row:
            return tuple(
                x - sum(others, self.zero) for x, *others in zip(first, *rest, strict=True)
            )

        def value(x: Formula) -> Row:
            x = x - 1 if x.at(point) >= 1 else x
            k = pieces[bisect_right(starts, x.at(point)) - 1]
            share = (x - b[k]) / (b[k + 1] - b[k])
            return tuple(u + share * (w - u) for u, w in zip(v[k], v[k + 1], strict=True))

        for i, j in combinations_with_replacement(pieces[1:], 2):
            rows[minus(value(b[i] + b[j]), v[i], v[j])] = SIGNS["<="]
        equations = [v[0], v[-1], *(minus(one, v[k], value(1 + self.f - b[k])) for k in pieces)]
        equations += [minus(v[k], v[k + 1]) for k in range(len(b) - 1) if k not in pieces]
        return rows | dict.fromkeys(equations, ZERO)

    def solve(self, rows: tuple[Row, ...]) -> Values | None:
        if rows not in self._solutions:
            below = determinant([row[1:] for row in rows])
            columns = range(1, len(rows) + 1)
            tops = (
                determinant([(*row[1:k], -row[0], *row[k + 1 :]) for row in rows]) for k in columns
            )
            self._solutions[rows] = None if below.is_zero else tuple(top / below for top in tops)
        return self._solutions[rows]

    def vertices(self, region: Region, point: Point, known: Any) -> Iterator[tuple[Values, Region]]:
        """Formulas, other than the known ones, each with the part of the region where it is one."""
        rows, planes = self.inequalities(point), set()
        for row in rows:
            if (lead := next((x for x in row[1:] if not x.is_zero), None)) is not None:
                planes.add(tuple(x / lead for x in row))
        subsets = combinations(sorted(planes, key=repr), len(self.columns))
        for values in dict.fromkeys(filter(None, map(self.solve, subsets))):
            clock.check()
            if values in known:
                continue
            conditions = _defined(values)
            for row, signs in rows.items():
                slack = sum((a * x for a, x in zip(row[1:], values, strict=True)), row[0])
                conditions.append(slack.has_sign(signs))
                if region.reduce(conditions[-1]) == FALSE:
                    break
            else:
                if found := region.point(*conditions):
                    yield (
                        values,
                        Region(
                            self.ring,
                            (*region.conditions, *map(region.sharpen, conditions)),
                            found,
                            sampled=False,
                        ),
                    )


def _closed(
    polytope: _Polytope, arrangement: list[Chamber], walls: list[Poly]
) -> Iterator[tuple[Region, Point]]:
    """Enough chambers, with their sides, to cover all.

    The inequalities keep their form on the sides of a chamber, except where a piece is empty.
    """
    lengths = {
        p for a, b in pairwise(polytope.breakpoints) for p, _ in (b - a).has_sign(ZERO).factors
    }
    strict = lengths | {p for c in conditions_in(polytope.base) for p, _ in c.factors}
    covered: list[list[Condition]] = []
    for chamber in sorted(arrangement, key=lambda chamber: -chamber.dimension):
        seed = chamber.region.seed
        assert seed is not None
        is_open = chamber.dimension == len(polytope.ring.names)
        if is_open or not any(all(c.holds(seed) for c in conditions) for conditions in covered):
            signs = [atom(p, seed.sign(p) | (0 if p in strict else ZERO)) for p in walls]
            covered.append(
                [
                    *signs,
                    *(
                        c
                        for c in chamber.region.conditions
                        if c.poly not in walls or c.poly in strict
                    ),
                ]
            )
            region = Region(polytope.ring, covered[-1])
            yield Region(polytope.ring, irredundant(region), seed, sampled=False), seed


def _size(values: Values) -> tuple[int, str]:
    return len(repr(values)), repr(values)


def _candidates(polytope: _Polytope, arrangement: list[Chamber], walls: list[Poly]) -> list[Values]:
    """A formula that is a vertex on a thin set only is dropped if another equals it there."""
    known: dict[Values, None] = {}
    thin = []
    for region, point in _closed(polytope, arrangement, walls):
        for values, where in polytope.vertices(region, point, known):
            if (size := dimension(where)) == len(polytope.ring.names):
                known[values] = None
            else:
                thin.append((-size, _size(values), values, where))
    for *_, values, where in sorted(thin, key=lambda entry: entry[:2]):
        seed = where.seed
        assert seed is not None
        twins = (
            _agree(values, other)
            for other in known
            if all(c.holds(seed) for c in _defined(other))
            and all(x.at(seed) == y.at(seed) for x, y in zip(values, other, strict=True))
        )
        if values not in known and not any(map(where.implies, twins)):
            known[values] = None
    return sorted(known, key=_size)


def _merged(solutions: list[Solution]) -> list[Solution]:
    """Without each solution whose extreme functions the others all give."""
    kept = list(solutions)
    for solution in reversed(solutions):
        others = [other for other in kept if other is not solution]
        repeated = any_of(
            all_of((union(other.extreme), _agree(solution.values, other.values)))
            for other in others
        )
        cells = [node for node in solution.theorem.tree.leaves() if node.verdict == Verdict.EXTREME]
        try:
            if all(node.point and repeated.holds(node.point) for node in cells) and all(
                Region(solution.theorem.family.ring, node.cell, node.point).implies(repeated)
                for node in cells
            ):
                kept = others
        except (Undecided, OutOfTime):  # keeping a formula is always right
            continue
    return kept


def classify(family: Family, unknowns: Sequence[str], workers: Workers) -> Classification:
    names = tuple(dict.fromkeys(family.parameter(name, "--for") for name in unknowns))
    polytope, result = _Polytope(family, names), Classification(family, names)
    try:
        polytope.check_injective()
        walls = walls_of(list(dict.fromkeys((*polytope.breakpoints, polytope.f))))
        parts, _ = partition(Region(polytope.ring), polytope.base)
        result.arrangement = [chamber for part in parts for chamber in chambers(part, walls)]
        candidates = _candidates(polytope, result.arrangement, walls)
        result.candidates = len(candidates)
        speller = Speller(polytope.ring, parts[0].seed if parts else None)
        files = (
            derived_data(family, dict(zip(names, map(speller.formula, values), strict=True)))
            for values in candidates
        )
        tasks = [(from_data(data, family.name),) for data in files]
        for values, theorem in zip(candidates, workers.each(prove, tasks), strict=True):
            if isinstance(theorem, Exception):
                raise Undecided(str(theorem))
            result.rational_only |= theorem.rational_only
            result.obstacle = result.obstacle or next(
                (n.obstacle for n in theorem.tree.leaves() if n.obstacle), ""
            )
            if theorem.descriptions["extreme"]:
                result.solutions.append(Solution(names, values, theorem))
    except (Undecided, OutOfTime) as error:
        result.obstacle = str(error)
    result.solutions = _merged(result.solutions)
    return result
