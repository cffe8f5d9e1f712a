"""The polytope of minimal, or maximal, functions in unknowns on which the values are affine."""

from bisect import bisect_right
from collections.abc import Container, Iterator, Sequence
from itertools import combinations, combinations_with_replacement

from igpprove.reading.family import Family
from igpprove.regions.region import Region
from igpprove.regions.rewriting import conditions_in, derivative, substitute, substituted
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import (
    FALSE,
    NONZERO,
    SIGNS,
    Condition,
    all_of,
    atom,
    conjuncts,
    rewritten,
)
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.matrices import determinant
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.errors import InputError, Place

Row = tuple[Formula, ...]  # the constant, then the coefficient of each unknown
Values = tuple[Formula, ...]


def defined(values: Values) -> list[Condition]:
    return [atom(poly, NONZERO) for value in values for poly, _ in value.denominator]


class Polytope:
    """The family's data over the ring of the other parameters."""

    def __init__(self, family: Family, unknowns: Sequence[str]) -> None:
        self.family, self.unknowns = family, unknowns
        if family.has_jumps:
            cause = "this function has jumps, and `vertices` classifies continuous functions only"
            cure = "Use `run`, which gives the conditions under which it is extreme."
            raise InputError(cause, cure, family.source.places["values"])
        if family.roots:
            cause = f"`vertices` needs rational coefficients, and the file has {min(family.roots)}"
            cure = "Write a parameter in its place, or use `run`."
            raise InputError(cause, cure, family.source.places[""])
        self.columns = [family.parameters.index(name) for name in unknowns]
        self.ring = ring_of(tuple(name for name in family.parameters if name not in unknowns))
        kept = dict(zip(self.ring.names, variables(self.ring), strict=True))
        self.zero = constant(self.ring, 0)
        self.images = [kept.get(name, self.zero) for name in family.parameters]
        places = family.source.places
        for x in (family.f, *family.breakpoints):
            if name := self.unknown_in(x):
                place = places.get("breakpoints") or places.get("lengths")
                self.refuse(f"the breakpoint {x} depends on `{name}`", place)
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
        return substituted(x, self.ring, self.images)

    def row(self, value: Formula) -> Row:
        slopes = [derivative(value, i) for i in self.columns]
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
        """Minimality or maximality, in the form that it has on the chamber of the point."""
        b, v, rows = self.breakpoints, self.values, {}
        model, zeros = self.family.model, [self.zero for _ in self.columns]
        one, at_one = (self.zero + 1, *zeros), (self.zero + model.at_one, *zeros)
        pieces = [k for k in range(len(b) - 1) if b[k].at(point) < b[k + 1].at(point)]
        starts = [b[k].at(point) for k in pieces]

        def minus(first: Row, *rest: Row) -> Row:
            return tuple(
                x - sum(others, self.zero) for x, *others in zip(first, *rest, strict=True)
            )

        def value(x: Formula) -> Row:
            x = x - model.period if x.at(point) >= 1 else x
            k = pieces[bisect_right(starts, x.at(point)) - 1]
            share = (x - b[k]) / (b[k + 1] - b[k])
            return tuple(u + share * (w - u) for u, w in zip(v[k], v[k + 1], strict=True))

        for i, j in combinations_with_replacement(pieces[1:], 2):
            if model.period or (b[i] + b[j]).at(point) < 1:
                rows[minus(value(b[i] + b[j]), v[i], v[j])] = SIGNS[
                    "<=" if model.sign > 0 else ">="
                ]
        if model.never_falls:
            rows[v[pieces[0] + 1]] = SIGNS[">="]
        equations = [v[0], minus(v[-1], at_one)]
        equations += [minus(one, v[k], value(model.period + self.f - b[k])) for k in pieces]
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

    def vertices(
        self, region: Region, point: Point, known: Container[Values]
    ) -> Iterator[tuple[Values, Region]]:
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
            conditions = defined(values)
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
