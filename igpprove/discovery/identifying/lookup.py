"""Which known families contain an extreme function."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from igpprove.bundle import bundled, bundled_outlines, load
from igpprove.discovery.bends import bends_only
from igpprove.discovery.identifying.matching import (
    may_contain,
    orientations,
    parameters_of,
    reflection,
)
from igpprove.discovery.identifying.patterns import (
    Placement,
    may_lie_at,
    may_tie,
    pattern_of,
    placements,
)
from igpprove.discovery.identifying.periods import divisions
from igpprove.formats.atlas import AtlasEntry, Pattern
from igpprove.formats.atlas_index import Tie
from igpprove.reading.family import Family
from igpprove.reading.loading import parse
from igpprove.search.cases import Cases, find_cases
from igpprove.spelling.arguments import letters_of
from igpprove.trusted.algebra.conditions import any_of
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.parts import hypotheses_hold
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.family import Claim
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict

FOUND_BY = "Found by `igpprove"  # how a reference begins that is no publication
_AFTER = "After "  # and one of a family that only builds on publications


def is_published(family: Family) -> bool:
    reference = family.source.reference
    return bool(reference) and not reference.startswith((FOUND_BY, _AFTER))


def _placements_in(entry: AtlasEntry, pi: Function) -> list[Placement]:
    """Those that the index allows within the family's theorem."""
    if pi.has_jumps:
        return []
    pi = bends_only(pi)
    every = placements(entry.pattern, pattern_of(pi))
    return [x for x in every if may_lie_at(entry.positions, x, list(pi.breakpoints))]


@dataclass(frozen=True)
class Known:
    """A family to look in. Unless `run` is known to decide it, its claims are its theorem."""

    name: str
    given: Family
    is_decided: bool = False
    entry: AtlasEntry | None = field(default=None, compare=False)  # if it is of an atlas

    @cached_property
    def _cases(self) -> Cases:
        given = self.given
        return find_cases(given) if given.varies and given.cases is None else Cases(given, [], ())

    @property
    def family(self) -> Family:
        return self._cases.family

    @property
    def is_published(self) -> bool:
        return is_published(self.given)

    @property
    def claims(self) -> list[Claim]:
        """Those that say where the family is extreme."""
        return [
            claim
            for claim in self.family.claims
            if claim.conclusion == Verdict.EXTREME
            and not claim.negated
            and claim.written.expect == "holds"
        ]

    def claims_at(self, point: Point) -> list[Claim]:
        return [claim for claim in self.claims if hypotheses_hold(claim, point)]

    def locate(self, pi: Function) -> Point | None:
        """Where the family is this extreme function; within a claim, if that is possible."""
        if not may_contain(self.given, pi):
            return None
        only = _placements_in(self.entry, pi) if self.entry else None
        if only == []:
            return None
        point = parameters_of(pi, self.family, only=only)
        if point is None and self._cases.caps and not self.is_decided:
            raise Undecided("its cases have no end, and only the first were searched; bound them")
        if point is None or not self.claims or self.claims_at(point):
            return point
        claimed = any_of(x for claim in self.claims for x in claim.given.values())
        better = parameters_of(pi, self.family, claimed, only)
        if better is not None and self.claims_at(better):
            return better
        return point if self.is_decided else None


def known_families(model: Model | None = None) -> list[Known]:
    """The bundled families, or those of one model."""
    others = {name for name, x in bundled_outlines().items() if model and x.model != model.name}
    paths = {name: path for name, path in bundled().items() if name not in others}
    every = (Known(name, load(path), is_decided=True) for name, path in paths.items())
    return [known for known in every if model in (None, known.given.model)]


class Atlas:
    """Families by their patterns of slopes. One is read only when a function may be in it."""

    def __init__(
        self, entries: Iterable[AtlasEntry], ties: Mapping[str, list[Tie]] | None = None
    ) -> None:
        self._ties = ties or {}
        self.entries = {entry.name: entry for entry in entries}
        self._known: dict[str, Known] = {}
        self._by_pattern: dict[Pattern, list[AtlasEntry]] = {}
        for entry in self.entries.values():
            self._by_pattern.setdefault(entry.pattern, []).append(entry)

    def known(self, name: str) -> Known:
        if name not in self._known:
            entry = self.entries[name]
            self._known[name] = Known(name, parse(entry.text, name), entry=entry)
        return self._known[name]

    def candidates(self, pi: Function) -> list[Known]:
        """No other has this extreme function, or its reflection, in its theorem."""
        return list(map(self.known, self.fitting_names(pi)))

    def fitting_names(self, pi: Function) -> list[str]:
        if pi.has_jumps or pi.model != GOMORY_JOHNSON:
            return []
        names = {*self._fitting(bends_only(pi)), *self._fitting(bends_only(reflection(pi)))}
        return [name for name in self.entries if name in names]

    def _fitting(self, pi: Function) -> Iterator[str]:
        own, breakpoints = pattern_of(pi), list(pi.breakpoints)
        for pattern, entries in self._by_pattern.items():
            for starts in placements(pattern, own):
                placed = (x for x in entries if may_lie_at(x.positions, starts, breakpoints))
                for entry in placed:
                    if may_tie(
                        pattern, entry.positions, self._ties.get(entry.name, ()), starts, pi
                    ):
                        yield entry.name


@dataclass(frozen=True)
class Match:
    """π(x) is φ(kx), or φ(−kx) if it is reflected, where φ is the family at the point."""

    known: Known
    point: Point
    is_reflected: bool
    multiple: int = 1  # k
    is_beyond: bool = False  # the ranges of the integers and floors in the family's file

    @property
    def claims(self) -> list[str]:
        return [claim.written.name for claim in self.known.claims_at(self.point)]

    @property
    def rank(self) -> tuple[int, ...]:
        """Published families first, and among them the one that says most with the least."""
        family = self.known.family
        return (
            not self.known.is_published,
            self.is_beyond,
            bool(family.parameters),
            len(family.shape_at(self.point).breakpoints),
            not self.claims,
            len(family.parameters) + family.varies,
            self.multiple,
            self.is_reflected,
        )


@dataclass(frozen=True)
class Finding:
    """What is said of a match. Unlike a family, it passes quickly between processes."""

    name: str
    point: Point
    parameters: tuple[str, ...]
    argument: str  # the family's letter for x
    f: Exact  # the family's right-hand side at the point
    is_reflected: bool
    multiple: int
    is_beyond: bool
    is_published: bool
    has_claims: bool
    claims: list[str]  # those that cover the point
    rank: tuple[int, ...]

    @staticmethod
    def of(match: Match) -> "Finding":
        known = match.known
        return Finding(
            known.name,
            match.point,
            known.family.parameters,
            letters_of(known.family).x,
            known.family.shape_at(match.point).f.at(match.point),
            match.is_reflected,
            match.multiple,
            match.is_beyond,
            known.is_published,
            bool(known.claims),
            match.claims,
            match.rank,
        )


@dataclass(frozen=True)
class Searched:
    """How many families of each kind were looked in."""

    others: int
    published_families: int = 0
    published_functions: int = 0
    atlas: int = 0
    grid: int = 0  # the largest that the atlas covers
    are_bundled: bool = False
    passed_over: int = 0  # given ones of another model, which are not in the total

    @property
    def total(self) -> int:
        return self.others + self.published_families + self.published_functions + self.atlas


@dataclass
class Findings:
    matches: list[Finding] = field(default_factory=list)
    undecided: dict[str, str] = field(default_factory=dict)


@dataclass
class Identification:
    matches: list[Match] = field(default_factory=list)
    undecided: dict[str, str] = field(default_factory=dict)  # why, by the family's name

    def findings(self) -> Findings:
        return Findings(list(map(Finding.of, self.matches)), self.undecided)


def identify(pi: Function, families: Iterable[Known]) -> Identification:
    """One match for each family that contains π or else its reflection. π must be extreme."""
    found, functions = Identification(), orientations(pi)
    for known in families:
        for function in functions:
            try:
                point = known.locate(function)
            except (Undecided, OutOfTime) as error:
                found.undecided[known.name] = str(error)
                continue
            if point is not None:
                found.matches.append(Match(known, point, function is not pi))
                found.undecided.pop(known.name, None)
                break
    found.matches.sort(key=lambda match: match.rank)
    return found


def identify_multiples(
    pi: Function, candidates: Callable[[Function], Iterable[Known]]
) -> Identification:
    """Like `identify`, for each φ with π(x) = φ(kx). A family's match has its least k."""
    found = Identification()
    for k, function in divisions(pi):
        matched = [(x.known.name, x.known.given.source) for x in found.matches]
        left = (x for x in candidates(function) if (x.name, x.given.source) not in matched)
        more = identify(function, left)
        found.matches += (replace(match, multiple=k) for match in more.matches)
        found.undecided |= more.undecided
        for match in more.matches:
            found.undecided.pop(match.known.name, None)
    found.matches.sort(key=lambda match: match.rank)
    return found
