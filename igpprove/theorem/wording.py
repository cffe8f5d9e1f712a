"""Finding the formulas in which a theorem is printed, and the proofs that they say the same."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from igpprove.deduction.lemmas import cited, rests_on_a_solver
from igpprove.reading.family import Family
from igpprove.regions.geometry import irredundant
from igpprove.regions.ladder import ROUNDS
from igpprove.regions.prover import Prover
from igpprove.regions.region import Region
from igpprove.spelling.speller import Speller
from igpprove.theorem.printed import (
    MOST_ASIDE,
    either,
    plain_region,
    typical_point,
    without_constants,
)
from igpprove.theorem.solved import SolvedCase, solved_cases
from igpprove.trusted.algebra.conditions import SIGNS, Conjunction, Description, merged
from igpprove.trusted.checker.certificate import Proofs, Wording
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.checker.wording import of_wording
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.syntax import Chain, Conditions, Name


def _with_strict_bounds_on_f(family: Family, term: Conjunction) -> Conjunction:
    """0 < f < 1 holds wherever there is a function, so it may replace a weaker bound."""
    bounds = [x.has_sign(SIGNS[">"]) for x in (family.f, 1 - family.f)]
    ends = {bound.poly for bound in bounds if bound.is_atom}
    others = (condition for condition in term if condition not in bounds)
    if not any(poly in ends for condition in others for poly, _ in condition.factors):
        return term
    rest = [c for c in merged((*bounds, *term)) if c not in bounds]
    return merged((*bounds, *irredundant(Region(family.ring, rest), keep=bounds)))


def _domain(family: Family, constructible: Description, speller: Speller) -> Conditions:
    terms = without_constants(family, constructible)
    strict = tuple(_with_strict_bounds_on_f(family, term) for term in terms)
    return speller.description(without_constants(family, strict))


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


def _of_one_shape(
    family: Family, tree: Tree, regions: Mapping[str, Description], simplified: list[str]
) -> Iterator[Wording]:
    """Its parts, each of which may be taken or left."""
    speller, constructible = (
        Speller(family.ring, typical_point(family, tree)),
        regions["constructible"],
    )
    yield Wording(_domain(family, constructible, speller), is_domain_exact=True)
    for name in simplified:
        region = plain_region(family, tree, name, regions[name])
        if any(region) and (name == tree.level or sum(map(len, region)) <= MOST_ASIDE):
            yield Wording(regions={name: either(_solved(tree, constructible, region, speller))})


def state_wording(
    prover: Prover,
    family: Family,
    tree: Tree,
    regions: Mapping[str, Description],
    simplified: list[str],
) -> tuple[Wording, Proofs]:
    """For a family of one shape. What is not proved is left out, and is then printed plainly."""
    wording, proofs = Wording(), Proofs()
    with suppress(OutOfTime, Undecided):
        for part in _of_one_shape(family, tree, regions, simplified) if tree.roots else ():
            if (more := _proofs(prover, family, tree, regions, part)) is not None:
                whole = wording if part.domain is None else part
                wording = replace(whole, regions={**wording.regions, **part.regions})
                proofs |= more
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
