"""The results of `vertices` and `discover`."""

from collections import Counter
from pathlib import Path

from igpprove.checker.storage import write_description
from igpprove.discovery.discover import Discovery
from igpprove.discovery.vertices import Classification
from igpprove.documents.blocks import (
    Block,
    Display,
    Document,
    Math,
    Paragraph,
    Proposition,
    Strong,
    counted,
    listed,
)
from igpprove.documents.data import Json, header
from igpprove.documents.explanations import assignments
from igpprove.documents.theorems import display, equation, preamble, shape, theorem_document
from igpprove.family.source import Alternatives
from igpprove.family.syntax import Name
from igpprove.spelling.notation import PLAIN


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
        "rational_only": result.rational_only,
        "arrangement": arrangement_counts(result),
        "solutions": solutions,
    }


def classification_document(result: Classification) -> Document:
    family = result.family
    given = [" at ", *assignments(family.fixed)] if family.fixed else []
    opening = Paragraph(
        ["Let π be the continuous piecewise linear function of period 1", *given, " with"]
    )
    blocks: list[Block] = [*preamble(family), opening, *shape(family)]
    for number, solution in enumerate(result.solutions, 1):
        theorem = solution.theorem
        values = listed(
            [equation(name, theorem.family.source.let[name]) for name in result.unknowns]
        )
        link = " if and only if" if theorem.complete and not theorem.rational_only else " if"
        line = [f"(Formula {number}.) With ", *values, ", π is defined and ", Strong("extreme")]
        if solution.extreme == ((),):
            blocks.append(Proposition([Paragraph([*line, "."])]))
        else:
            blocks.append(
                Proposition([Paragraph([*line, link]), display(theorem.speller, solution.extreme)])
            )
    counts = arrangement_counts(result)
    total = counted(len(result.arrangement), "cell")
    sizes = f"{' + '.join(map(str, counts.values()))} = {total}, by falling dimension"
    closing = [
        f"The arrangement of breakpoints has {sizes if len(counts) > 1 else total}. ",
        f"Of {counted(result.candidates, 'formula')} for vertices, those left out are nowhere "
        "extreme or repeat these. "
        * (result.candidates > len(result.solutions) and not result.obstacle),
    ]
    if result.obstacle:
        return Document(
            [
                *blocks,
                Paragraph(
                    [
                        *closing,
                        Strong("The list may be incomplete", "open"),
                        f": {result.obstacle}.",
                    ]
                ),
            ],
            family.source.symbols,
        )
    scope = " with rational parameters" * result.rational_only
    closing.append(f"No other function of the family{scope} is extreme.")
    return Document([*blocks, Paragraph(closing)], family.source.symbols)


def discovery_document(found: Discovery, path: Path) -> Document:
    family, saved = found.family, f"Written to {path}."
    if found.theorem:
        document = theorem_document(found.theorem)
        return Document([*document.blocks, Paragraph([saved])], document.symbols)
    hypotheses = family.claims[0].written.hypotheses
    options = (
        hypotheses[0].options
        if hypotheses and isinstance(hypotheses[0], Alternatives)
        else (hypotheses,)
    )
    names = listed([Math(Name(name)) for name in family.parameters])
    statement = [
        Paragraph(
            [
                "For real ",
                *names,
                ", let π be the continuous piecewise linear function of period 1 with",
            ]
        ),
        *shape(family),
        Paragraph(["Where π is defined, it is ", Strong("extreme"), " if" if hypotheses else "."]),
        *(
            [
                Display(
                    [("or" * bool(k), list(map(Math, option))) for k, option in enumerate(options)]
                )
            ]
            if hypotheses
            else []
        ),
    ]
    remark = "The whole space was not decided, so this is the region around the test point. "
    remark += f"{saved} Check it with `run --claims-only`."
    return Document(
        [*preamble(family), Proposition(statement), Paragraph([remark])], family.source.symbols
    )
