"""Finding the formulas in which a theorem is printed, and the proofs that they say the same."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from igpprove.deduction.lemmas import cited, rests_on_a_solver
from igpprove.reading.family import Family
from igpprove.regions.geometry import irredundant
from igpprove.regions.ladder import ROUNDS
from igpprove.regions.polyhedra import is_linear
from igpprove.regions.prover import Prover
from igpprove.regions.region import Region
from igpprove.regions.rewriting import normalised
from igpprove.spelling.sizes import (
    MOST_CONDITIONS,
    MOST_SYMBOLS,
    comparisons,
    is_short,
    size,
    symbols,
)
from igpprove.spelling.speller import Speller
from igpprove.theorem.describe import Unsimplified, describe
from igpprove.theorem.planting import UNSEARCHED, ranges_of
from igpprove.theorem.printed import (
    MOST_ASIDE,
    either,
    plain_region,
    typical_point,
    without_constants,
)
from igpprove.theorem.shortening import Short, Shortener, shared_by
from igpprove.theorem.solved import SolvedCase, solved_cases
from igpprove.trusted.algebra.conditions import SIGNS, Conjunction, Description, merged
from igpprove.trusted.checker.certificate import ClaimStatus, Proofs, Wording
from igpprove.trusted.checker.claims import claims_at
from igpprove.trusted.checker.tree import Tree, sides
from igpprove.trusted.checker.wording import of_wording
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.syntax import Chain, Conditions, Name

_MOST_TO_COMPLEMENT = 3 * MOST_CONDITIONS  # the complement of a longer region is long too
_MOST_IN_COMPLEMENT = 24


def _with_strict_bounds_on_f(family: Family, term: Conjunction) -> Conjunction:
    """0 < f < 1 holds wherever there is a function, so it may replace a weaker bound."""
    if not family.model.has_f:
        return term
    bounds = [x.has_sign(SIGNS[">"]) for x in (family.f, 1 - family.f)]
    ends = {bound.poly for bound in bounds if bound.is_atom}
    others = (condition for condition in term if condition not in bounds)
    if not any(poly in ends for condition in others for poly, _ in condition.factors):
        return term
    rest = [c for c in merged((*bounds, *term)) if c not in bounds]
    return merged((*bounds, *irredundant(Region(family.ring, rest), keep=bounds)))


def _domain(family: Family, constructible: Description) -> Description:
    ranges = ranges_of(family)  # the theorem opens with them
    terms = without_constants(
        family, tuple(tuple(c for c in x if c not in ranges) for x in constructible)
    )
    strict = tuple(_with_strict_bounds_on_f(family, term) for term in terms)
    return without_constants(family, strict)


def _spelled(case: SolvedCase, speller: Speller) -> Conditions:
    equations = (
        Chain((Name(speller.ring.names[i]), speller.formula(formula)), ("=",))
        for i, formula in case.solutions.items()
    )
    return (*equations, *speller.conjunction(case.conditions))


def _solved(
    tree: Tree, constructible: Description, region: Description, speller: Speller
) -> Iterator[Conditions]:
    """The terms of a region, each with its equations solved where that is possible."""
    ring, (first, *others) = speller.ring, constructible
    domain = tuple(c for c in first if all(c in term for term in others))
    points = [node.point for _, node in tree if node.point]
    for case in solved_cases(ring, domain, region, points):
        # Factors are turned to be positive in the case that they belong to.
        conditions = case.as_conjunction(ring)
        inside = (point for point in points if all(c.holds(point) for c in conditions))
        yield _spelled(
            case, Speller(ring, next(inside, speller.point)) if case.solutions else speller
        )


def _proofs(
    prover: Prover, family: Family, tree: Tree, regions: Mapping[str, Description], x: Wording
) -> Proofs | None:
    """None unless it is proved without a solver: a wording is not worth trusting one."""
    with suppress(Undecided, OutOfTime):
        proofs = prover.prove(of_wording(family, tree, regions, x), ROUNDS - 1)
        lemmas = (lemma for proof in (proofs or {}).values() for lemma in cited(proof))
        return None if any(map(rests_on_a_solver, lemmas)) else proofs
    return None


def _claimed(family: Family, tree: Tree, claims: Sequence[ClaimStatus]) -> Iterator[Short]:
    """The hypotheses of the claims that are likely to be the theorem itself."""
    is_whole = not any(root.obstacle == UNSEARCHED for root in tree.roots)
    for claim, stated in zip(claims_at(family, tree.level), claims, strict=True):
        is_exact = claim.written.both_ways if is_whole else len(claims) == 1
        is_plain = claim.conclusion == tree.level and not claim.negated and not claim.ratios
        if is_exact and is_plain and stated.status == "holds" and claim.written.hypotheses:
            yield Short(claim.written.hypotheses, {})


class _Proposer:
    """Each method gives the forms of one part of the theorem, the best first."""

    def __init__(
        self, prover: Prover, family: Family, tree: Tree, constructible: Description
    ) -> None:
        self.prover, self.family, self.tree = prover, family, tree
        self.constructible = constructible
        self.speller = Speller(family.ring, typical_point(family, tree))
        self.shortener = Shortener(family, self.speller)

    def _region(self, conditions: Conjunction) -> Region:
        return self.prover.region(conditions, self.speller.point)

    def domain(self) -> Iterator[Wording]:
        terms = _domain(self.family, self.constructible)
        plain = self.speller.description(terms)
        if any(symbols(x) > MOST_SYMBOLS for x in comparisons(plain)):
            linear = tuple(filter(is_linear, shared_by(terms)))
            short = self.shortener.short(terms, self._region(linear))
            if short.size < size(plain):
                yield Wording(short.conditions, is_domain_exact=True, let=short.let)
        yield Wording(plain, is_domain_exact=True)

    def region(self, name: str, terms: Description, claimed: list[Short]) -> Iterator[Wording]:
        for short in self._forms(name, terms, claimed):
            yield Wording(regions={name: short.conditions}, let=short.let)

    def _by_complement(self, name: str, rival: Short, given: Region) -> Iterator[Short]:
        """Each way to fail is often one violated inequality in one position of the breakpoints."""
        inside, outside, unknown = sides(self.tree, name)
        count = len(comparisons(rival.conditions))
        if unknown or not MOST_CONDITIONS < count <= _MOST_TO_COMPLEMENT:
            return
        cells = [list(map(self.prover.cell, nodes)) for nodes in (outside, inside)]
        terms = describe(cells[0], cells[1], min(count, _MOST_IN_COMPLEMENT))
        if not isinstance(terms, Unsimplified) and all(terms):
            short = self.shortener.excluding(tuple(map(normalised, terms)), given)
            if len(comparisons(short.conditions)) < count and short.size < rival.size:
                yield short

    def _forms(self, name: str, terms: Description, claimed: list[Short]) -> Iterator[Short]:
        plain = Short(self.speller.description(terms), {})
        if not is_short(plain.conditions):
            # The family's author may have found a short form already.
            yield from (x for x in claimed if is_short(x.conditions))
            given = self._region(shared_by(self.constructible))
            short = self.shortener.short(terms, given)
            yield from (x for x in claimed if 4 * x.size <= 5 * short.size)
            if name == self.tree.level:
                yield from self._by_complement(name, short, given)
            is_enough = is_short(short.conditions) and short.size < plain.size
            if is_enough or 5 * short.size <= 4 * plain.size:
                yield short
                yield self.shortener.short(terms, None)
        yield Short(either(_solved(self.tree, self.constructible, terms, self.speller)), {})


def state_wording(
    prover: Prover,
    family: Family,
    tree: Tree,
    regions: Mapping[str, Description],
    simplified: list[str],
    claims: Sequence[ClaimStatus],
) -> tuple[Wording, Proofs]:
    """For a family of one shape. What is not proved is left out, and is then printed plainly."""
    wording, proofs = Wording(), Proofs()
    if not tree.roots:
        return wording, proofs
    proposer = _Proposer(prover, family, tree, regions["constructible"])
    parts = [proposer.domain()]
    for name in simplified:
        region = plain_region(family, tree, name, regions[name])
        is_aside = name == "minimal" and regions[name] != regions["extreme"]
        if any(region) and name == tree.level:
            parts.append(proposer.region(name, region, list(_claimed(family, tree, claims))))
        elif any(region) and is_aside and sum(map(len, region)) <= MOST_ASIDE:
            parts.append(proposer.region(name, region, []))
    with suppress(OutOfTime, Undecided):
        for forms in parts:
            for part in forms:
                if (more := _proofs(prover, family, tree, regions, part)) is not None:
                    whole = wording if part.domain is None else part
                    worded, let = {**wording.regions, **part.regions}, {**wording.let, **part.let}
                    wording, proofs = replace(whole, regions=worded, let=let), proofs | more
                    proposer.shortener.keep(let)
                    break
    return wording, proofs


def state_general(
    prover: Prover,
    family: Family,
    tree: Tree,
    regions: Mapping[str, Description],
    found: list[Wording],
) -> tuple[Wording, Proofs]:
    """For a family that varies: the last of the statements found that is proved."""
    for wording in reversed(found):
        if (proofs := _proofs(prover, family, tree, regions, wording)) is not None:
            return wording, proofs
    return Wording(), {}
