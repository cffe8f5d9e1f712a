"""The results of `vertices` and `discover`."""

from collections import Counter
from pathlib import Path

from igpprove.discovery.classifying.naming import Namesake
from igpprove.discovery.freeing.discover import Discovery
from igpprove.discovery.freeing.recognising import Recognition
from igpprove.discovery.vertices.solutions import Classification, Solution
from igpprove.documents.blocks import (
    Block,
    Display,
    Document,
    Inline,
    Line,
    Math,
    Paragraph,
    Proposition,
    Strong,
    counted,
    listed,
)
from igpprove.documents.cells import how_checked
from igpprove.documents.data import Json, header
from igpprove.documents.explanations import assignments
from igpprove.documents.shapes import equation, kind_of_function, shape
from igpprove.documents.theorems import display, preamble, theorem_document
from igpprove.formats.values import write_description
from igpprove.reading.family import Family
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.theorem.printed import EVERYWHERE, speller_of
from igpprove.trusted.family.syntax import Alternatives, Expression, Name


def arrangement_counts(result: Classification) -> dict[str, int]:
    counts = Counter(chamber.dimension for chamber in result.arrangement)
    return {str(size): counts[size] for size in sorted(counts, reverse=True)}


def classification_data(result: Classification) -> Json:
    solutions = [
        {
            "values": {
                name: PLAIN.write(s.theorem.family.source.let[name]) for name in result.unknowns
            },
            "extreme": write_description(s.extreme),
        }
        for s in result.solutions
    ]
    return {
        **header(result.family),
        "complete": not result.obstacle,
        "checked": True,
        "by_solver": result.by_solver,
        "completeness_checked": False,
        "rational_only": result.rational_only,
        "arrangement": arrangement_counts(result),
        "solutions": solutions,
    }


def _formula(result: Classification, number: int, solution: Solution) -> Proposition:
    theorem = solution.theorem
    values = listed([equation(name, theorem.family.source.let[name]) for name in result.unknowns])
    defined = f", {result.family.model.letter} is defined and "
    line = [f"(Formula {number}.) With ", *values, defined, Strong("extreme")]
    if solution.extreme == EVERYWHERE:
        return Proposition([Paragraph([*line, "."])])
    link = " if and only if" if theorem.complete and not theorem.rational_only else " if"
    return Proposition([Paragraph([*line, link]), display(speller_of(theorem), solution.extreme)])


def _completeness(result: Classification) -> Line:
    counts, size = arrangement_counts(result), counted(len(result.arrangement), "cell")
    if len(counts) > 1:
        size = f"{' + '.join(map(str, counts.values()))} = {size}, by falling dimension"
    line: list[Inline] = [f"The arrangement of breakpoints has {size}. "]
    if result.obstacle:
        known = line if result.arrangement else []  # or it was not worked out
        return [*known, Strong("The list may be incomplete", "open"), f": {result.obstacle}."]
    scope = " with rational parameters" if result.rational_only else ""
    if result.candidates > len(result.solutions):
        line.append(
            f"Of {counted(result.candidates, 'formula')} for vertices, those left out are nowhere "
            f"extreme{scope} or repeat these. "
        )
    return [*line, f"No other function of the family{scope} is extreme."]


def _what_is_checked(result: Classification) -> list[Block]:
    sentences = []
    if result.solutions:
        count = result.by_solver
        how = f"with {counted(count, 'step')} by the solver z3" if count else "with no solver"
        sentences.append(f"The checker has accepted each formula's theorem, {how}.")
    if not result.obstacle:
        sentences.append(
            "That the list is complete rests on the enumeration of the vertices, "
            "which is exact but does not pass the checker."
        )
    return [Paragraph([" ".join(sentences)])] if sentences else []


def classification_document(result: Classification) -> Document:
    family = result.family
    given = [" at ", *assignments(family.fixed)] if family.fixed else []
    opening = [f"Let {family.model.letter} be ", *kind_of_function(family), *given, " with"]
    blocks: list[Block] = [*preamble(family), Paragraph(opening), *shape(family)]
    blocks += [_formula(result, k, solution) for k, solution in enumerate(result.solutions, 1)]
    blocks += [Paragraph(_completeness(result)), *_what_is_checked(result)]
    return Document(blocks, symbols_of(family))


def claimed_conclusion(family: Family) -> list[Paragraph | Display]:
    """The one claim of a discovered family, which must have been proved."""
    (claim,) = family.source.claims
    domain = [part for x in family.source.domain for part in (" and ", Math(x))]
    lead: list[Inline] = [f"Where {family.model.letter} is defined", *domain]
    lead += [", it is ", Strong("extreme")]
    if not (hypotheses := claim.hypotheses):
        return [Paragraph([*lead, "."])]
    first = hypotheses[0]
    options = first.options if isinstance(first, Alternatives) else (hypotheses,)
    rows = [("or" if k else "", list(map(Math, option))) for k, option in enumerate(options)]
    link = " if and only if" if claim.both_ways else " if"
    return [Paragraph([*lead, link]), Display(rows)]


def _change(family: Family, namesake: Namesake) -> dict[str, Expression]:
    speller = Speller(family.ring, family.test_point)
    return {name: speller.formula(x) for name, x in namesake.parameters.items()}


def namesakes_data(family: Family, known: Recognition) -> Json:
    return {
        each.known.name: {name: PLAIN.write(x) for name, x in _change(family, each).items()}
        for each in known.namesakes
    }


def _recognition(family: Family, known: Recognition) -> list[Block]:
    """The best name that was proved: of the family, or else of its test point alone."""
    letter = family.model.letter
    if known.namesakes:
        best = known.namesakes[0]
        line: list[Inline] = [f"Where this theorem says that {letter} is extreme, "]
        line += [f"{letter} is the bundled family ", Strong(best.known.name)]
        changed = {name: x for name, x in _change(family, best).items() if x != Name(name)}
        for k, (name, x) in enumerate(changed.items()):
            line += [", " if k else ", whose ", Math(Name(name)), " is ", Math(x)]
        if not changed:
            line.append(", with the same parameters")
        elif len(changed) < len(best.parameters):
            line.append(". Its other parameters are the same")
        return [Paragraph([*line, "."])]
    if known.matches:
        match = known.matches[0]
        subject = f"the reflection of {letter}" if match.is_reflected else letter
        where = "At the test point, " if family.parameters or family.model.has_f else ""
        line = [f"{where}{subject} is in the bundled family ", Strong(match.known.name)]
        there = " there" if where else ""
        return [Paragraph([*line, f". `igpprove identify` gives its parameters{there}."])]
    return []


def discovery_document(found: Discovery, known: Recognition, path: Path | None) -> Document:
    """`path` is that of the family's file, if one is written."""
    family, saved = found.family, f"Written to {path}."
    named = _recognition(family, known)
    if found.theorem:
        document = theorem_document(found.theorem)
        last = [Paragraph([saved])] if path else []
        return Document([*document.blocks, *named, *last], document.symbols)
    names = listed([Math(Name(name)) for name in family.parameters])
    lead = ["For real ", *names, ", let"] if names else ["Let"]
    opening = [*lead, f" {family.model.letter} be "]
    statement = [
        Paragraph([*opening, *kind_of_function(family), " with"]),
        *shape(family),
        *claimed_conclusion(family),
    ]
    remark = "The whole space was not decided, so this is the region around the test point. "
    if path:
        remark += f"{saved} Check it with `run --claims-only`. "
    remark += how_checked(found.of_file.by_solver)
    blocks = [*preamble(family), Proposition(statement), *named, Paragraph([remark])]
    return Document(blocks, symbols_of(family))
