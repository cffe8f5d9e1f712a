"""A theorem as a careful author would print it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from igpprove.documents.blocks import (
    Block,
    Bullets,
    Display,
    Document,
    Heading,
    Inline,
    Math,
    Paragraph,
    Proposition,
    Strong,
    counted,
    listed,
)
from igpprove.documents.cases import case_rows
from igpprove.documents.cells import cell_list, how_checked, how_proved
from igpprove.documents.claim_lines import claim_line
from igpprove.documents.explanations import assignments
from igpprove.documents.integers import grouped, integer_ranges
from igpprove.documents.shapes import equation, existence, is_brief, kind_of_function, shape
from igpprove.reading.family import Family
from igpprove.spelling.arguments import reworded
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import Symbols, symbols_of
from igpprove.spelling.notation import Phrase
from igpprove.spelling.requirements import wording
from igpprove.spelling.speller import Speller
from igpprove.theorem.abbreviations import needed
from igpprove.theorem.degenerate import degeneracy
from igpprove.theorem.printed import (
    EVERYWHERE,
    MOST_ASIDE,
    NOWHERE,
    either,
    options_of,
    ratio_cases,
    speller_of,
    stated_cases,
    stated_domain,
    stated_region,
)
from igpprove.theorem.theorem import ClaimResult, Theorem
from igpprove.trusted.algebra.conditions import FALSE, Description
from igpprove.trusted.checker.tree import region_names, sides
from igpprove.trusted.family.syntax import Alternatives, Conditions, Name
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from igpprove.trusted.kernel.verdicts import Verdict

__all__ = ["display", "how_proved", "preamble", "statement_document", "theorem_document"]

Part = Paragraph | Display
_MOST_UNDECIDED = 24
_MOST_UNSEARCHED = 6  # they only deny the hypotheses, one by one
_MOST_UNSIMPLIFIED = 40


def _rows(cases: Sequence[Conditions]) -> Display:
    return Display([("or" if k else "", [*map(Math, case)]) for k, case in enumerate(cases)])


def display(speller: Speller, description: Description) -> Display:
    return _rows([speller.conjunction(term) for term in description])


def _size(description: Description) -> int:
    return sum(map(len, description))


def _minimal_is_extreme(theorem: Theorem) -> bool:
    """By the verdicts of the cells, however the two regions were described."""
    verdicts = {node.verdict for node in theorem.tree.leaves()}
    return verdicts == {Verdict.EXTREME, Verdict.NOT_MINIMAL}


def opening_of(family: Family) -> list[Inline]:
    """The words that introduce the fixed values and the parameters. There may be none."""
    clauses: list[list[Inline]] = [assignments(family.fixed)] if family.fixed else []
    if reals := [name for name in family.parameters if name not in family.integers]:
        kind = " be real numbers" if len(reals) > 1 else " be a real number"
        clauses.append([*listed(Math(Name(name)) for name in reals), kind])
    if family.integers:
        clauses.append(integer_ranges(family))
    opening: list[Inline] = []
    for clause in clauses:
        opening += [", let " if opening else "Let ", *clause]
    return opening


def preamble(family: Family) -> Iterator[Block]:
    yield Heading(family.name)
    description, reference = family.source.description, family.source.reference
    if description or reference:
        source = f"Source: {reference}" if reference else ""
        yield Paragraph([f"{description} {source}".strip()])


class _Author:
    """Writes one theorem. Unless `in_full`, it leaves out what is too long to read, and says so."""

    def __init__(self, theorem: Theorem, in_full: bool) -> None:
        self.theorem, self.family, self.in_full = theorem, theorem.family, in_full
        self.model, self.letter = self.family.model, self.family.model.letter
        self.speller, self.domain = speller_of(theorem), stated_domain(theorem)
        self.general = theorem.wording.regions if self.family.varies else {}
        self.level = theorem.tree.level
        self.regions = {name: stated_region(theorem, name) for name in region_names(self.level)}
        self.unsimplified = set(theorem.unsimplified).difference(self.general)
        if _minimal_is_extreme(theorem) and not self.general:
            self.regions["minimal"] = self.regions["extreme"]
            self.unsimplified.discard("minimal")
        self._defined: set[str] = set()
        # The reader of a certificate has no other file in which to look the function up.
        self._shows_the_function = in_full or theorem.is_from_certificate or is_brief(self.family)

    def statement(self) -> Iterator[Part]:
        theorem = self.theorem
        yield from self._hypotheses()
        if self.domain == NOWHERE:
            yield self._defined_nowhere()
            return
        yield from self._conclusion(self.level, f"Then {self.letter} is ")
        if self.level != Verdict.EXTREME or theorem.claims_only or self._is_crowded():
            return
        minimal = self.regions["minimal"]
        is_exact = theorem.complete or {"minimal", "extreme"} <= set(self.general)
        if minimal != self.regions["extreme"] or minimal == NOWHERE or theorem.irrational:
            yield from self._conclusion("minimal", "It is ")
        elif is_exact and self.general.get("minimal") != () and minimal != EVERYWHERE:
            yield Paragraph([f"Otherwise it is not {self.model.minimal}."])

    def remarks(self) -> Iterator[Block]:
        unsimplified = self.unsimplified
        if floors := self.family.source.floors:
            yield Paragraph(
                ["Here ", *listed(equation(name, x) for name, x in floors.items()), "."]
            )
        is_somewhere = self.regions.get("extreme") or self.theorem.irrational
        if self.model != GOMORY_JOHNSON:  # "extreme" alone would be read in the usual model
            yield Paragraph([f"The theorem is about {self.model.name} functions."])
        elif self.level == Verdict.EXTREME and is_somewhere and not self.family.source.has_limits:
            yield Paragraph(["Being continuous, π is a facet exactly where it is extreme."])
        if self._is_crowded():
            unsimplified = unsimplified - {"minimal"}
            regions = counted(len(self.regions["minimal"]), "region")
            proved = f"It is proved {self.model.minimal} on {regions}"
            yield Paragraph([f"{proved}, which --full prints."])
        if names := [spoken(name, self.model) for name in self.regions if name in unsimplified]:
            subject = f"The conditions for {' and for '.join(names)}"
            yield Paragraph([f"{subject} are exact, but were not simplified."])
        if not self.theorem.complete and not self.theorem.unfinished:
            yield from self._undecided()

    def _where(self, rows: Display, conditions: Conditions) -> Iterator[Display]:
        """The rows, and the abbreviations in them that the reader has not met yet."""
        unseen = {} if self._shows_the_function else self.family.source.let
        used = needed({**unseen, **self.theorem.wording.let}, conditions).items()
        new = [equation(name, x) for name, x in used if name not in self._defined]
        self._defined.update(name for name, _ in used)
        if new:
            yield replace(rows, end=",")
        yield Display([("where", new)], rows.end) if new else rows

    def _hypotheses(self) -> Iterator[Part]:
        family = self.family
        opening = opening_of(family)
        function: list[Inline] = [f"{self.letter} be ", *kind_of_function(family), " with"]
        if domain := self._domain_rows():
            yield Paragraph([*opening, " with"] if opening else ["Suppose that"])
            yield from self._where(replace(domain, end=","), self.theorem.wording.domain or ())
            yield Paragraph(["and let ", *function])
        else:
            yield Paragraph([*opening, ", and let " if opening else "Let ", *function])
        yield from shape(family, self._shows_the_function, self.level != Verdict.SUBADDITIVE)
        if family.varies and self.domain != NOWHERE and not self.theorem.wording.is_domain_exact:
            yield Paragraph(existence(family))

    def _domain_rows(self) -> Display | None:
        """Exactly where π is defined if that is known, and else all of the file's `domain`."""
        family, written = self.family, self.theorem.wording.domain
        if written is not None and self.domain != NOWHERE:
            return _rows((written,) if family.varies else options_of(written)) if written else None
        if family.varies or self.domain == NOWHERE:
            return _rows([family.source.domain]) if family.source.domain else None
        if family.parameters and self.domain != EVERYWHERE:
            return display(self.speller, self.domain)
        return None

    def _defined_nowhere(self) -> Paragraph:
        requirements = self.family.common if self.family.varies else self.family.requirements()
        fatal = (r for r in requirements if r.statement == FALSE)
        texts = (reworded(wording(r), self.family) if r.kind == "f" else wording(r) for r in fatal)
        cause = next((f": it is false that {text}" for text in texts), "")
        scope = " for any values of the parameters" if self.family.parameters else ""
        return Paragraph(
            [f"Then {self.letter} is ", Strong("not constructible"), f"{scope}{cause}."]
        )

    def _conclusion(self, name: str, lead: str) -> Iterator[Part]:
        region, varies = self.regions[name], bool(self.family.parameters)
        word = Strong(spoken(name, self.model))
        is_exact = not sides(self.theorem.tree, name)[2]
        is_limited = name == "extreme" and self.theorem.is_limited and varies
        by_ratio = ratio_cases(self.theorem) if name == "extreme" else []
        if name in self.general and not by_ratio:  # the hypotheses leave out what is undecided
            is_exact, region = True, region if self.general[name] else EVERYWHERE
        if region == EVERYWHERE:
            yield Paragraph([lead, "always " if varies else "", word, "."])
        elif region == NOWHERE and not by_ratio and not is_exact:
            yield Paragraph([lead, "nowhere proved to be ", word, "."])
        elif region == NOWHERE and not by_ratio:
            scope = " for rational parameters" if is_limited else ""
            yield Paragraph([lead, "never " if varies else "not ", word, f"{scope}."])
        else:
            link = " if and only if" if is_exact and not is_limited else " if"
            yield from self._conditions(name, [lead, word, link], by_ratio)
            if is_limited:
                scope = "" if is_exact else " outside the undecided region"
                yield Paragraph([f"The converse{scope} is proved for rational parameters only."])

    def _conditions(
        self, name: str, lead: list[Inline], by_ratio: list[Conditions]
    ) -> Iterator[Part]:
        region = self.regions[name]
        is_huge = name in self.theorem.unsimplified and _size(region) > _MOST_UNSIMPLIFIED
        if is_huge and not self.in_full and not by_ratio and name not in self.general:
            where = f" the parameters lie in a union of {counted(len(region), 'region')}"
            size = f" with {_size(region)} conditions, which --full and --json print."
            yield Paragraph([*lead, where, size])
            return
        if by_ratio:
            cases = [*map(self.speller.conjunction, region), *by_ratio]
        elif self.family.varies and name not in self.general:
            yield Paragraph([*lead, " one of these holds:" if len(region) > 1 else ""])
            yield grouped(self.family, self.speller, region)
            return
        else:
            cases = [*stated_cases(self.theorem, name)]
        conditions = either(cases)
        if self.family.varies and conditions[1:] and isinstance(conditions[-1], Alternatives):
            common, conditions = conditions[:-1], conditions[-1:]
            yield Paragraph(lead)
            yield from self._where(replace(_rows([common]), end=","), common)
            lead = ["and"]
        is_subject = name == self.level
        *parts, rows = case_rows(lead, conditions, is_subject, cache(self._remark))
        yield from parts
        assert isinstance(rows, Display)
        yield from self._where(rows, conditions)

    def _remark(self, case: Conditions) -> Phrase | None:
        """What π is in a degenerate case."""
        found = degeneracy(self.theorem, case)
        if found is None:
            return None
        what = " is gmic" if found.is_gmic else f" has at most {found.slopes} slopes"
        return Phrase((f"(here {self.letter}{what})",))

    def _is_crowded(self) -> bool:
        """Whether the minimal region would crowd out a theorem on extremality."""
        if self.level != Verdict.EXTREME or "minimal" in self.general:
            return False
        minimal = self.regions["minimal"]
        is_aside = minimal != self.regions["extreme"]
        return is_aside and _size(minimal) > MOST_ASIDE and not self.in_full

    def _undecided(self) -> Iterator[Block]:
        theorem, region = self.theorem, self.regions["undecided"]
        word = Strong("Not searched" if theorem.claims_only else "Undecided", "open")
        if theorem.is_from_certificate:  # its own reasons are free text, which is not checked
            why = "the certificate has no witness there"
        else:
            nodes = (node for node in theorem.tree.leaves() if node.verdict == Verdict.UNDECIDED)
            why = "; ".join(dict.fromkeys(node.obstacle for node in nodes if node.obstacle))
        line: list[Inline] = [word, f" ({why}):" if why else ":"]
        most = _MOST_UNSEARCHED if theorem.claims_only else _MOST_UNDECIDED
        if region == EVERYWHERE:
            yield Paragraph([*line, " every constructible point."])
        elif region == NOWHERE:
            yield Paragraph([*line, " cells without a point, which --cells undecided lists."])
        elif _size(region) > most and not self.in_full:
            regions = counted(len(region), "region")
            yield Paragraph([*line, f" {regions}, which --cells undecided lists."])
        else:
            yield Paragraph(line)
            yield display(self.speller, region)


def _is_sufficient(result: ClaimResult) -> bool:
    return result.status == "holds" and not result.claim.written.both_ways


def _converse(theorem: Theorem) -> Iterator[Paragraph]:
    """For a search of the whole space that did not end, though an `if` claim is proved."""
    if theorem.is_from_certificate or (theorem.claims_only and not theorem.unfinished):
        return
    why = f" ({theorem.unfinished})" if theorem.unfinished else ""
    if _only_the_converse_is_open(theorem):
        what = f", that is, what {theorem.family.model.letter} is outside the hypotheses."
        what += f" That search did not finish{why}"
        yield Paragraph(
            [Strong("Only the converse is open", "open"), what, "; --claims-only skips it."]
        )
    elif theorem.unfinished or all(map(_is_sufficient, theorem.claims)):
        skip = "--claims-only searches only inside the hypotheses."
        yield Paragraph([f"The search of the whole space did not finish{why}. {skip}"])


def _only_the_converse_is_open(theorem: Theorem) -> bool:
    return all(
        _is_sufficient(x) and x.necessary is None and x.claim.conclusion == theorem.tree.level
        for x in theorem.claims
    )


def statement_document(theorem: Theorem) -> Document:
    """The theorem with nothing around it."""
    statement = Proposition(list(_Author(theorem, False).statement()))
    return Document([statement], _symbols(theorem))


def _symbols(theorem: Theorem) -> Symbols:
    return {**symbols_of(theorem.family), **dict.fromkeys(theorem.wording.let, "")}


def theorem_document(
    theorem: Theorem, cells: str | None = None, closing: Sequence[Block] = (), in_full: bool = False
) -> Document:
    """`cells` is "all" or a verdict, to list them."""
    family, author = theorem.family, _Author(theorem, in_full)
    # A certificate's description and reference could say anything.
    blocks: list[Block] = [Heading(family.name)]
    if not theorem.is_from_certificate:
        blocks = list(preamble(family))
    blocks.append(Proposition(list(author.statement())))
    lines = [claim_line(family, x, in_full, theorem) for x in theorem.claims]
    claims = [Bullets(lines)] if lines else []
    if not theorem.complete and any(map(_is_sufficient, theorem.claims)):
        blocks += [*claims, *_converse(theorem), *author.remarks()]
    else:
        blocks += [*author.remarks(), *claims]
    if cells:
        blocks.append(cell_list(theorem, cells))
    blocks += closing or [
        Paragraph([how_proved(theorem)]),
        Paragraph([how_checked(theorem.by_solver)]),
    ]
    return Document(blocks, _symbols(theorem))
