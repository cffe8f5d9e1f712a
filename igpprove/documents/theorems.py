"""A theorem as a careful author would print it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from igpprove.algebra.conditions import FALSE, Description
from igpprove.checker.tree import sides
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
from igpprove.documents.explanations import (
    WORDS,
    assignments,
    at_point,
    reason,
    summary,
    verdict_word,
)
from igpprove.family.family import Family
from igpprove.family.syntax import Chain, Expression, Name
from igpprove.kernel.judge import Verdict
from igpprove.spelling.speller import Speller
from igpprove.theorem.theorem import Cell, Judgement, Theorem

Part = Paragraph | Display
_MOST_ASIDE = 12  # conditions shown of a region that is not the theorem's subject
_MOST_PIECES = 40


def display(speller: Speller, description: Description, one_per_row: bool = False) -> Display:
    terms = [[Math(chain) for chain in speller.conjunction(term)] for term in description]
    if len(terms) == 1 and one_per_row:
        return Display([("", [condition]) for condition in terms[0]])
    return Display([("or" if k else "", term) for k, term in enumerate(terms)])


def equation(name: str, formula: Expression) -> Math:
    return Math(Chain((Name(name), formula), ("=",)))


def shape(family: Family) -> Iterator[Part]:
    """The data of the function as the file gives them."""
    source = family.source
    if len(source.breakpoints) > _MOST_PIECES:
        yield Paragraph([f"the {len(source.breakpoints) - 1} pieces of its file."])
        return
    key, heights = ("values", source.values) if source.values else ("slopes", source.slopes or ())
    rows = [("breakpoints", [*map(Math, source.breakpoints)]), (key, [*map(Math, heights)])]
    definitions = dict(source.let)
    if family.written_f != Name("f") and "f" in (*source.parameters, *source.let):
        rows.append(("right-hand side", [Math(family.written_f)]))
    elif family.written_f != Name("f"):
        definitions = {"f": family.written_f, **definitions}
    if definitions:
        rows.append(("where", [equation(name, x) for name, x in definitions.items()]))
    yield Display(rows)


def _hypotheses(theorem: Theorem) -> Iterator[Part]:
    family, constructible = theorem.family, theorem.descriptions["constructible"]
    opening: list[Inline] = ["Let ", *assignments(family.fixed)] if family.fixed else []
    if family.parameters:
        names = listed([Math(Name(name)) for name in family.parameters])
        kind = " be real numbers" if len(family.parameters) > 1 else " be a real number"
        opening += [", let " if opening else "Let ", *names, kind]
        if constructible not in ((), ((),)):
            yield Paragraph([*opening, " with"])
            yield replace(display(theorem.speller, constructible), end=",")
            opening = ["and let "]
    lead = opening if opening == ["and let "] else [*opening, ", and let "] if opening else ["Let "]
    yield Paragraph([*lead, "π be the continuous piecewise linear function of period 1 with"])
    yield from shape(family)


def _conclusion(theorem: Theorem, name: str, lead: str) -> Iterator[Part]:
    description, is_subject = theorem.descriptions[name], name == theorem.tree.level
    is_exact = not sides(theorem.tree, name)[2]
    limited = name == "extreme" and theorem.rational_only
    word, varies = Strong(name), bool(theorem.family.parameters)
    if description == ((),):
        yield Paragraph([lead, "always " if varies else "", word, "."])
    elif not description and not is_exact:
        yield Paragraph([lead, "nowhere proved to be ", word, "."])
    elif not description:
        scope = " for rational parameters" * (limited and varies)
        yield Paragraph([lead, "never " if varies else "not ", word, f"{scope}."])
    else:
        link = " if and only if" if is_exact and not limited else " if"
        yield Paragraph([lead, word, link + " one of these holds:" * (len(description) > 1)])
        yield display(theorem.speller, description, is_subject)
        if limited:
            scope = "" if is_exact else " outside the undecided region"
            yield Paragraph([f"The converse{scope} is proved for rational parameters only."])


def _is_long(theorem: Theorem) -> bool:
    """Whether the minimal region would crowd out a theorem on extremality."""
    minimal, extreme = theorem.descriptions["minimal"], theorem.descriptions["extreme"]
    is_aside = theorem.tree.level == Verdict.EXTREME and minimal != extreme
    return is_aside and sum(map(len, minimal)) > _MOST_ASIDE


def _statement(theorem: Theorem) -> Iterator[Part]:
    yield from _hypotheses(theorem)
    descriptions = theorem.descriptions
    if not descriptions["constructible"]:
        family = theorem.family
        fatal = (r for r in family.requirements() if r.statement == FALSE)
        cause = next((f": it is false that {r.wording()}" for r in fatal), "")
        scope = " for any values of the parameters" * bool(family.parameters)
        yield Paragraph(["Then π is ", Strong("not constructible"), f"{scope}{cause}."])
        return
    yield from _conclusion(theorem, theorem.tree.level, "Then π is ")
    if theorem.tree.level == Verdict.EXTREME and not (theorem.claims_only or _is_long(theorem)):
        if descriptions["minimal"] != descriptions["extreme"] or not descriptions["minimal"]:
            yield from _conclusion(theorem, "minimal", "It is ")
        elif theorem.complete and descriptions["minimal"] != ((),):
            yield Paragraph(["Otherwise it is not minimal."])


def _undecided(theorem: Theorem) -> Iterator[Block]:
    obstacles = dict.fromkeys(
        n.obstacle for n in theorem.tree.leaves() if n.verdict == Verdict.UNDECIDED
    )
    description = theorem.descriptions["undecided"]
    line: list[Inline] = [
        Strong("Not searched" if theorem.claims_only else "Undecided", "open"),
        f" ({'; '.join(filter(None, obstacles))})",
    ]
    if description == ((),):
        yield Paragraph([*line, ": every constructible point."])
    elif sum(map(len, description)) > 2 * _MOST_ASIDE:
        yield Paragraph(
            [*line, f": {counted(len(description), 'region')}, which --cells undecided lists."]
        )
    else:
        yield Paragraph([*line, ":"])
        yield display(theorem.speller, description)


def claim_line(judgement: Judgement) -> list[Inline]:
    claim, status = judgement.claim.written, judgement.status
    remark = "" if status == "undecided" else ", as expected" * (status == claim.expect == "fails")
    if status not in ("undecided", claim.expect):
        remark = (
            " on this slice"
            if judgement.is_expected
            else f", but was expected to {claim.expect[:-1]}"
        )
    word = Strong(
        "is undecided" if status == "undecided" else status,
        "open" if status == "undecided" else "good" if judgement.is_expected else "bad",
    )
    scope = " (its converse for rational parameters only)" * (
        judgement.rational_only and status == "holds" and claim.both_ways
    )
    line: list[Inline] = [Strong(claim.name), " ", word, f"{scope}{remark}."]
    if outcome := judgement.refutation:
        met = judgement.claim.hypotheses.holds(outcome.location)
        line += [
            " Its hypotheses hold" if met else " Its conditions fail",
            *at_point(outcome.location),
        ]
        line += [
            f", but π is {WORDS[outcome.verdict]}",
            *([": ", *reason(outcome)] if met else []),
            ".",
        ]
    if judgement.is_vacuous:
        line.append(" It does so vacuously: π is not defined anywhere under its hypotheses.")
    elif judgement.necessary:
        scope = " for rational parameters" * judgement.rational_only
        line.append(f" Its hypotheses are also necessary{scope}.")
    if judgement.beyond:
        line += [
            f" Its hypotheses are not necessary: π is also {claim.then}",
            *at_point(judgement.beyond),
            ".",
        ]
    if judgement.undefined and judgement.undefined.coordinates and not judgement.is_vacuous:
        line += [
            " The hypotheses also admit points where π is not defined,",
            *at_point(judgement.undefined, " such as "),
            ".",
        ]
    return line


def how_proved(theorem: Theorem) -> str:
    counts = Counter(node.verdict for node in theorem.tree.leaves())
    tally = ", ".join(
        f"{counts[verdict]} {WORDS[verdict]}" for verdict in reversed(Verdict) if counts[verdict]
    )
    start = "Proved" if theorem.complete else "Proved in part,"
    return f"{start} in exact arithmetic on {counted(counts.total(), 'cell')}" + (
        f": {tally}." if tally else "."
    )


def cell_row(theorem: Theorem, number: int, cell: Cell) -> list[Sequence[Inline]]:
    conditions = listed(map(Math, theorem.speller.conjunction(cell.conditions))) or ["everywhere"]
    size = "at most " * (cell.node.dimension is None) + str(cell.dimension)
    scope = " (rational parameters only)" * cell.rational_only
    witness = cell.node.obstacle or summary(cell.node.witness) + scope
    return [[str(number)], [verdict_word(cell.verdict)], [size], conditions, [witness]]


def _cells(theorem: Theorem, which: str) -> Iterator[Block]:
    items = []
    for number, cell in enumerate(theorem.cells, 1):
        if which in ("all", cell.verdict):
            _, verdict, size, conditions, witness = cell_row(theorem, number, cell)
            items.append(
                [
                    f"Cell {number}, ",
                    *verdict,
                    ", dimension ",
                    *size,
                    ": ",
                    *conditions,
                    ". Witness: ",
                    *witness,
                    ".",
                ]
            )
    yield Bullets(items) if items else Paragraph(["There are no such cells."])


def preamble(family: Family) -> Iterator[Block]:
    yield Heading(family.name)
    if about := [text for text in (family.source.description, family.source.reference) if text]:
        yield Paragraph(
            [" Source: ".join(about) if family.source.description else f"Source: {about[0]}"]
        )


def theorem_document(
    theorem: Theorem, cells: str | None = None, closing: Sequence[Block] = ()
) -> Document:
    """`cells` is "all" or a verdict, to list them."""
    blocks = [*preamble(theorem.family), Proposition(list(_statement(theorem)))]
    if _is_long(theorem):
        regions = counted(len(theorem.descriptions["minimal"]), "region")
        blocks.append(
            Paragraph([f"It is proved minimal on {regions}, which --level minimal prints."])
        )
    if not theorem.complete:
        blocks += _undecided(theorem)
    if theorem.claims:
        blocks.append(Bullets([claim_line(judgement) for judgement in theorem.claims]))
    if cells:
        blocks += _cells(theorem, cells)
    return Document(
        [*blocks, *(closing or [Paragraph([how_proved(theorem)])])], theorem.family.source.symbols
    )
