"""All extreme functions of a family whose values are affine in some unknowns.

For fixed breakpoints the minimal functions form a polytope in the unknowns, and only its
vertices can be extreme. Within a chamber of the arrangement its inequalities keep their form.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Any

from igpprove.discovery.derived import derived_data, with_theorem
from igpprove.discovery.vertices.arrangement import Chamber, chambers, walls_of
from igpprove.discovery.vertices.polytope import Polytope, Values, defined
from igpprove.discovery.written import theorem_of_file
from igpprove.parallel.workers import Workers
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.reading.values import parameter
from igpprove.regions.confirming import Confirmer, checking
from igpprove.regions.geometry import dimension, irredundant, partition
from igpprove.regions.region import BRIEF, Region
from igpprove.regions.rewriting import conditions_in
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Description, Statement, all_of, any_of, atom, union
from igpprove.trusted.algebra.formulas import are_equal
from igpprove.trusted.algebra.polynomials import ZERO, Point, Poly
from igpprove.trusted.checker.obligations import Obligation, on_cell
from igpprove.trusted.checker.wording import check_formula
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.plain_form import plain_form
from igpprove.trusted.kernel.verdicts import Verdict

_SECONDS_FOR_A_FILE = 10  # past the time limit


@dataclass(frozen=True)
class Solution:
    unknowns: tuple[str, ...]
    values: Values
    theorem: Theorem  # of the family with these values put in
    extreme: Description  # with the conditions under which it is defined
    by_solver: int

    def file(self, name: str) -> dict[str, Any]:
        """It has no claim if that cannot be checked in time."""
        source = self.theorem.family.source
        values = ", ".join(f"{x} = {PLAIN.write(source.let[x])}" for x in self.unknowns)
        about = {"name": name, "description": f"{source.name} with {values}."}
        data = with_theorem(plain_form(source) | about, self.theorem)
        try:
            with clock.grace(_SECONDS_FOR_A_FILE):
                theorem_of_file(data, name, self.theorem)
        except (Undecided, OutOfTime):
            del data["claims"]
        return data


def _solution(unknowns: tuple[str, ...], values: Values, theorem: Theorem) -> Solution:
    """The checker confirms that the short conditions say what the theorem's regions do."""
    family, regions = theorem.family, theorem.descriptions
    with checking(), clock.grace(math.inf):
        for name, value in zip(unknowns, values, strict=True):
            check_formula(theorem.proved.family, family.source.let[name], value)
    long = tuple(a + b for a, b in product(regions["constructible"], regions["extreme"]))
    confirmer, why = Confirmer(family), ("the printed conditions are those of the theorem",)
    try:
        terms = (Region(family.ring, term) for term in long)
        short = tuple(irredundant(term) for term in terms if not term.excludes(rounds=BRIEF))
        for first, second in ((short, long), (long, short)):
            confirmer.require(Obligation(term, union(second), why) for term in first)
    except (Undecided, OutOfTime):
        return Solution(unknowns, values, theorem, long, theorem.by_solver)
    return Solution(unknowns, values, theorem, short, theorem.by_solver + confirmer.by_solver)


@dataclass
class Classification:
    family: Family
    unknowns: tuple[str, ...]
    arrangement: list[Chamber] = field(default_factory=list)
    solutions: list[Solution] = field(default_factory=list)
    candidates: int = 0
    obstacle: str = ""  # why the list may be incomplete
    rational_only: bool = False
    by_solver: int = 0


def _agree(a: Values, b: Values) -> Statement:
    """Where a is defined: b is defined too, and equal to it."""
    return all_of((*defined(b), *map(are_equal, a, b)))


def _closed(
    polytope: Polytope, arrangement: list[Chamber], walls: list[Poly]
) -> Iterator[tuple[Region, Point]]:
    """Enough chambers, with their sides, to cover all.

    The inequalities keep their form on the sides of a chamber, except where a piece is empty.
    """
    lengths = {
        p for a, b in pairwise(polytope.breakpoints) for p, _ in (b - a).has_sign(ZERO).factors
    }
    strict = lengths | {p for c in conditions_in(polytope.base) for p, _ in c.factors}
    covered: list[tuple[Statement, Statement]] = []
    for chamber in sorted(arrangement, key=lambda chamber: -chamber.dimension):
        own, seed = chamber.region, chamber.region.seed
        assert seed is not None
        is_open = chamber.dimension == len(polytope.ring.names)
        # One point speaks for the signs of the walls, which are constant. The rest needs a proof.
        homes = (rest for sides, rest in covered if sides.holds(seed) and rest.holds(seed))
        if is_open or not any(map(own.implies, homes)):
            signs = [atom(p, seed.sign(p) | (0 if p in strict else ZERO)) for p in walls]
            others = [c for c in own.conditions if c.poly not in walls or c.poly in strict]
            covered.append((all_of(signs), all_of(others)))
            region = Region(polytope.ring, (*signs, *others))
            yield Region(polytope.ring, irredundant(region), seed, sampled=False), seed


def _size(values: Values) -> tuple[int, str]:
    return len(repr(values)), repr(values)


def _candidates(polytope: Polytope, arrangement: list[Chamber], walls: list[Poly]) -> list[Values]:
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
            if all(c.holds(seed) for c in defined(other))
            and all(x.at(seed) == y.at(seed) for x, y in zip(values, other, strict=True))
        )
        if values not in known and not any(map(where.implies, twins)):
            known[values] = None
    return sorted(known, key=_size)


def _drop_repeats(result: Classification) -> None:
    """A solution goes if the checker confirms that the others give all its extreme functions."""
    for solution in result.solutions[::-1]:
        others = [other for other in result.solutions if other is not solution]
        repeated = any_of(
            all_of((union(other.extreme), _agree(solution.values, other.values)))
            for other in others
        )
        cells = [node for node in solution.theorem.tree.leaves() if node.verdict == Verdict.EXTREME]
        confirmer = Confirmer(solution.theorem.family)
        with suppress(Undecided, OutOfTime):  # keeping a formula is always right
            if all(node.point and repeated.holds(node.point) for node in cells) and confirmer.holds(
                on_cell(node, repeated, "other formulas repeat this one") for node in cells
            ):
                result.solutions = others
                result.by_solver += confirmer.by_solver


def classify(family: Family, unknowns: Sequence[str], workers: Workers) -> Classification:
    names = tuple(dict.fromkeys(parameter(family, name, "--for") for name in unknowns))
    polytope, result = Polytope(family, names), Classification(family, names)
    try:
        polytope.check_injective()
        walls = walls_of(
            list(dict.fromkeys((*polytope.breakpoints, polytope.f))), family.model.period
        )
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
                result.solutions.append(_solution(names, values, theorem))
                result.by_solver += result.solutions[-1].by_solver
            else:
                result.by_solver += theorem.by_solver
    except (Undecided, OutOfTime) as error:
        result.obstacle = str(error)
    _drop_repeats(result)
    return result
