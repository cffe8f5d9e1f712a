"""One statement for all the cases of a family that varies.

Conditions in the integers and floors are guessed, and then proved against the cells of each case.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from typing import Any

from igpprove.reading.family import Family
from igpprove.regions.geometry import irredundant, partition
from igpprove.regions.region import Region
from igpprove.regions.rewriting import conditions_in, disjuncts
from igpprove.search.cases import floors_of
from igpprove.spelling.speller import Speller
from igpprove.theorem.describe import describe
from igpprove.theorem.fitting import fitted
from igpprove.trusted.algebra.conditions import (
    FALSE,
    SIGNS,
    TRUE,
    Description,
    Statement,
    all_of,
    any_of,
)
from igpprove.trusted.algebra.formulas import quotient, variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Poly, ring_of
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.tree import Node, Tree, region_names, sides
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.family.meaning import Scope, Varies
from igpprove.trusted.family.partial import Choice, PartialCase
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.syntax import (
    Alternatives,
    Chain,
    Conditions,
    Expression,
    Name,
    Number,
    substituted,
    walk,
    write,
)
from igpprove.trusted.family.syntax import Node as Written

Chains = tuple[Chain, ...]
Case = Shape | PartialCase
Part = tuple[Case, Region]  # of one case
_ZERO = Number(Rational(0))
_FEWEST_SHARING = 4  # cases; fewer are as well listed
_ORDERS = ("<=", ">=", "<", ">", "=")


def _links(conditions: Iterable[Written]) -> Iterator[Chain]:
    for chain in (x for x in walk(*conditions) if isinstance(x, Chain)):
        for pair, relation in zip(pairwise(chain.sides), chain.relations, strict=True):
            yield Chain(pair, (relation,))


class _Generaliser:
    def __init__(self, family: Family, region_of: Callable[[Node], Region]) -> None:
        self.family, self.region_of = family, region_of
        self.scopes: dict[Shape, Scope] = {}
        for shape, point in zip(family.shapes, family.cases or (), strict=True):
            scope = family.scope(point)
            self.scopes[shape] = scope.after(scope.define(scope.definitions))
        self.choices: list[Choice] = []  # of the partial cases that were made on the way
        self.meaning = cache(self._meaning)

    def _meaning(self, chain: Chain, shape: Case) -> Statement | None:
        """None if the condition has no one meaning throughout the case.

        In a partial case this is only a consequence, which may serve to exclude points.
        """
        with suppress(InputError):
            return shape.meaning((chain,))
        return None

    def _holds_at_seed(self, chain: Chain, part: Part) -> bool:
        statement, seed = self.meaning(chain, part[0]), part[1].seed
        return statement is not None and (seed is None or statement.holds(seed))

    def _both(self, chains: Iterable[Chain], shape: Case) -> Statement:
        """A condition without one meaning is not relied on to exclude anything."""
        return all_of(self.meaning(chain, shape) or TRUE for chain in chains)

    def _is_necessary(self, chain: Chain, yes: Sequence[Part]) -> bool:
        with suppress(Undecided):
            return all(region.implies(self.meaning(chain, shape) or FALSE) for shape, region in yes)
        return False

    def _suffice(self, chains: Sequence[Chain], no: Sequence[Part]) -> bool:
        parts = [(self._both(chains, shape), region) for shape, region in no]
        if any(region.seed and statement.holds(region.seed) for statement, region in parts):
            return False
        with suppress(Undecided):
            return all(region.implies(~statement) for statement, region in parts)
        return False

    def separate(
        self, guesses: Iterable[Chain], yes: Sequence[Part], no: Sequence[Part]
    ) -> Chains | None:
        """Few of the guesses, the earlier the better, that hold on `yes` and nowhere on `no`."""
        likely = [x for x in dict.fromkeys(guesses) if all(self._holds_at_seed(x, p) for p in yes)]
        for chain in likely if no else ():
            if self._suffice([chain], no) and self._is_necessary(chain, yes):
                return (chain,)
        chosen = [chain for chain in likely if no and self._is_necessary(chain, yes)]
        if not self._suffice(chosen, no):
            return None
        for chain in reversed(list(chosen)):
            if self._suffice(rest := [x for x in chosen if x != chain], no):
                chosen = rest
        return tuple(chosen)

    def _counts(self, shapes: Sequence[Shape]) -> dict[Expression, list[int]]:
        """What is an integer in each case, with its values. Of two that move as one, one stays."""
        family, floors = self.family, floors_of(self.family)
        named = [Name(name) for name, x in family.source.let.items() if set(walk(x)) & set(floors)]
        counts: dict[Expression, list[int]] = {}
        nodes: list[Expression] = [*map(Name, family.integers), *named, *floors]
        for node in nodes:
            with suppress(InputError):  # it may mention an index
                values: list[Any] = [self.scopes[shape].formula(node).constant for shape in shapes]
                if all(x is not None and x.denominator == 1 for x in values):
                    gaps = (
                        {x - y for x, y in zip(values, ys, strict=True)} for ys in counts.values()
                    )
                    if len(set(values)) > 1 and all(len(gap) > 1 for gap in gaps):
                        counts[node] = list(map(int, values))
        return counts

    def fits(self, walls: dict[Shape, set[Poly]]) -> Iterator[Chain]:
        """Conditions that are these walls in their cases, then bounds on the counts."""
        family, counts = self.family, self._counts(list(walls))
        reals = [i for i, name in enumerate(family.ring.names) if name not in family.integers]
        meanings = {f"#{k}": node for k, node in enumerate(counts)}
        ring = ring_of((*(family.ring.names[i] for i in reals), *meanings))
        by_counts: dict[tuple[int, ...], set[Poly]] = defaultdict(set)
        for k, polys in enumerate(walls.values()):
            by_counts[tuple(values[k] for values in counts.values())] |= polys
        for raw in sorted(fitted(by_counts, reals, ring), key=len):
            for relation in _ORDERS:
                condition = quotient(ring, raw).has_sign(SIGNS[relation])
                yield substituted(Speller(ring).condition(condition), meanings)
        for node, values in counts.items():
            for k in sorted(set(values)):
                yield from (Chain((node, Number(Rational(k))), (r,)) for r in ("=", "<=", ">="))
        for pair in combinations(counts, 2):
            yield from (Chain(pair, (relation,)) for relation in _ORDERS)

    def parts(self, nodes: Iterable[Node]) -> list[tuple[Shape, Region]]:
        """Raises Undecided for a cell that is in no listed case, or has no point to tell."""
        found = []
        for node in nodes:
            if node.point is None:
                raise Undecided("a cell has no point")
            shape, region = self.family.shape_at(node.point), self.region_of(node)
            if not region.implies(all_of(shape.guard)):
                raise Undecided("a cell reaches beyond its case")
            found.append((shape, region))
        return found

    def region(self, tree: Tree, name: str) -> Conditions | None:
        yes, no, unknown = sides(tree, name)
        listed = [~all_of(shape.guard) for shape in self.family.shapes]
        if not yes or not all(self.region_of(node).implies(all_of(listed)) for node in unknown):
            return None
        inside, outside = self.parts(yes), self.parts(no)
        walls: dict[Shape, set[Poly]] = {}
        for shape in dict.fromkeys(shape for shape, _ in (*inside, *outside)):
            met, missed = ([x for s, x in parts if s is shape] for parts in (inside, outside))
            terms = describe(met, missed)
            walls[shape] = {poly for term in terms for c in term for poly, _ in c.factors}
        found = self._statement(walls, inside, outside)
        return self._in_two(walls, inside, outside) if found is None else found

    def claimed(self, tree: Tree) -> Iterator[tuple[str, Conditions]]:
        """The hypotheses of each `iff` claim that agrees with the cells at their points."""
        for claim in claims_at(self.family, tree.level):
            if claim.written.both_ways and not claim.negated and not claim.ratios:
                yes, no, _ = sides(tree, claim.conclusion)
                truths = [
                    {x.point and claim.given[()].holds(x.point) for x in xs} for xs in (yes, no)
                ]
                if truths == [{True}, {False}]:
                    yield str(claim.conclusion), claim.written.hypotheses

    def _statement(
        self, walls: dict[Shape, set[Poly]], inside: Sequence[Part], outside: Sequence[Part]
    ) -> Chains | None:
        claimed = _links(x for claim in self.family.source.claims for x in claim.hypotheses)
        speller = Speller(self.family.ring)
        guards = map(speller.condition, dict.fromkeys(c for shape in walls for c in shape.guard))
        return self.separate((*claimed, *guards, *self.fits(walls)), inside, outside)

    def _in_two(
        self, walls: dict[Shape, set[Poly]], inside: Sequence[Part], outside: Sequence[Part]
    ) -> Conditions | None:
        """One statement for the least value of a count, which may lack a step, and one for more."""
        for node, values in self._counts(list(walls)).items():
            least, options = min(values), []
            for relation, k in (("=", least), (">=", least + 1)):
                shapes = (x for x, y in zip(walls, values, strict=True) if min(y, least + 1) == k)
                own = {shape: walls[shape] for shape in shapes}
                yes, no = ([x for x in parts if x[0] in own] for parts in (inside, outside))
                which = Chain((node, Number(Rational(k))), (relation,))
                is_settled = all(self.meaning(which, shape) == TRUE for shape in own)
                if len(own) < _FEWEST_SHARING or not yes or not is_settled:
                    break
                if (chains := self._statement(own, yes, no)) is None:
                    break
                options.append((which, *chains))
            else:
                return (Alternatives(tuple(options)),)
        return None

    def _written_requirements(self, shape: Shape) -> Iterator[Chain]:
        for requirement in shape.requirements:
            match requirement.kind, requirement.subjects:
                case "domain", (item,):
                    yield from _links([item])
                case "length" | "weak length" | "negative" as kind, (x, _):
                    yield Chain((x, _ZERO), (">" if kind == "length" else ">=",))
                case "order", (left, right, relation, *_):
                    yield Chain((left, right), (relation,))

    def within(self, caps: Chains) -> Statement:
        """It holds wherever the caps on nested floors do."""
        cases = self.family.partial_cases if caps else ()
        return all_of(any_of((~all_of(x.guard), self._both(caps, x))) for x in cases)

    def _finest(self, case: PartialCase, region: Region) -> PartialCase:
        """If the open floors have one value on the region, conditions on them mean more there."""
        if region.seed:
            with suppress(InputError, Undecided):
                calls = tuple(map(write, floors_of(self.family)))
                finer = self.family.partial_case(choice := Choice(region.seed, calls))
                if region.implies(all_of(finer.guard)):
                    self.choices.append(choice)
                    return finer
        return case

    def domain(self, common: Statement) -> Chains | None:
        """What the cases require beyond `common`."""
        inside: list[Part] = []
        outside: list[Part] = []
        for shape in self.family.shapes:
            for region in partition(Region(self.family.ring), all_of((*shape.guard, common)))[0]:
                yes, no = partition(region, shape.constructible)
                inside += [(shape, x) for x in yes]
                outside += [(shape, x) for x in no]
        for case in self.family.partial_cases:
            excluded = all_of((*case.guard, common, ~case.necessary))
            regions = partition(Region(self.family.ring), excluded)[0]
            outside += [(self._finest(case, region), region) for region in regions]
        shapes = self.family.shapes
        written = [x for shape in shapes for x in self._written_requirements(shape)]
        divisors = (r for shape in shapes for r in shape.requirements if r.kind == "denominator")
        written += [Chain((r.subjects[0], _ZERO), ("!=",)) for r in divisors]
        return self.separate(written, inside, outside)


def _common_domain(family: Family, caps: Chains) -> tuple[Statement, Chains | None]:
    """The requirements of all cases and the caps, and a short way to write them if there is one."""
    named = dict(zip(family.ring.names, variables(family.ring), strict=True))
    common = all_of([*(r.statement for r in family.common), family.uniform(caps)])
    given = [
        x.has_sign(SIGNS[">="])
        for name, (low, high) in family.integers.items()
        for x in (named[name] - low, *([] if high is None else [high - named[name]]))
    ]
    given += [c for r in family.common if r.kind == "root" for c in conditions_in(r.statement)]
    inside, outside = partition(Region(family.ring, given), common)
    if len(inside) == 1:  # its own conditions are the familiar ones, such as 0 < f < 1
        own = [c for c in inside[0].conditions if c not in given]
        terms: Description = (irredundant(Region(family.ring, own), given),)
    else:
        terms = describe(inside, outside)
    if len(terms) != 1:
        return common, None
    return common, Speller(family.ring, inside[0].seed).conjunction(terms[0])


def _whole_domain(family: Family, words: Chains | None, caps: Chains) -> Conditions:
    """The file's `domain` and the caps. `words` stand for the caps and the common requirements."""
    if words is None:
        return (*family.source.domain, *caps)
    said = [r.subjects[0] for r in family.common if r.kind == "domain"]
    return (*words, *(item for item in family.source.domain if item not in said))


def _is_uniform(family: Family, chain: Chain) -> bool:
    try:
        family.uniform((chain,))
    except Varies:
        return False
    return True


def generalise(
    family: Family, tree: Tree, caps: Chains, region_of: Callable[[Node], Region]
) -> list[Wording]:
    """One statement for all cases; and then the same with its exact domain, if that is found.
    The last may have the words of a claim, where no others were found.

    There is none if the listed cases leave out more than the caps do, or if time runs out first.
    """
    found = []
    with suppress(Undecided, OutOfTime):
        generaliser = _Generaliser(family, region_of)
        nested = tuple(cap for cap in caps if not _is_uniform(family, cap))
        caps = tuple(cap for cap in caps if cap not in nested)
        common, words = _common_domain(family, caps)
        if Region(family.ring).find(all_of((common, generaliser.within(nested), family.beyond))):
            return []
        regions: dict[str, Conditions] = {}
        found.append(Wording((*_whole_domain(family, words, caps), *nested), False, regions))
        for name in dict.fromkeys((str(tree.level), region_names(tree.level)[0])):
            with suppress(Undecided):
                if (chains := generaliser.region(tree, name)) is not None:
                    regions[name] = chains
        if words is not None and (more := generaliser.domain(common)) is not None:
            found.append(
                Wording((*words, *more, *nested), True, regions, tuple(generaliser.choices))
            )
        if claimed := {name: x for name, x in generaliser.claimed(tree) if name not in regions}:
            found.append(replace(found[-1], regions=regions | claimed))
    return found


def polynomial_regions(family: Family, general: Wording) -> dict[str, Description]:
    """Those of the general regions that need no floor, as conditions on polynomials."""
    found = {}
    for name, chains in general.regions.items():
        with suppress(Varies, InputError):
            found[name] = tuple(disjuncts(family.uniform(chains)))
    return found
