"""One function, or one cell, in plain words."""

from collections.abc import Iterable, Mapping
from string import Formatter
from typing import Any

from igpprove.algebra.formulas import Formula
from igpprove.algebra.numbers import Exact, Rational, is_rational
from igpprove.algebra.polynomials import Point
from igpprove.checker.storage import write_number
from igpprove.checker.traced import Traced
from igpprove.documents.blocks import (
    Block,
    Document,
    Inline,
    Line,
    Math,
    Paragraph,
    Strong,
    Table,
    counted,
)
from igpprove.family.family import Family
from igpprove.family.source import Alternatives
from igpprove.family.syntax import Call, Chain, Expression, Name, Number, Sum
from igpprove.kernel.function import Function
from igpprove.kernel.judge import Reason, Verdict
from igpprove.kernel.witnesses import (
    Asymmetry,
    Covering,
    Orbit,
    Perturbation,
    Projection,
    Uncovered,
    Violation,
    Witness,
)
from igpprove.search.outcome import Outcome
from igpprove.search.recording import Wall
from igpprove.spelling.speller import Speller

WORDS = {
    Verdict.NOT_CONSTRUCTIBLE: "not constructible",
    Verdict.NOT_MINIMAL: "not minimal",
    Verdict.MINIMAL: "minimal",
    Verdict.MINIMAL_NOT_EXTREME: "minimal but not extreme",
    Verdict.EXTREME: "extreme",
    Verdict.UNDECIDED: "undecided",
}
_X, _Y = Name("x"), Name("y")
_MOST_LISTED = 6
_MOST_ROWS = 60


def verdict_word(verdict: Verdict) -> Strong:
    good = verdict in (Verdict.EXTREME, Verdict.MINIMAL)
    return Strong(
        WORDS[verdict], "good" if good else "open" if verdict == Verdict.UNDECIDED else "plain"
    )


def number(x: Exact) -> Inline:
    return Math(Number(Rational(x))) if is_rational(x) else repr(x)


def _named(left: Expression, x: Exact) -> list[Inline]:
    return [Math(Chain((left, Number(x)), ("=",)))] if is_rational(x) else [Math(left), f" = {x!r}"]


def _added(x: Expression, y: Expression) -> Sum:
    return Sum(((1, Call("π", (x,))), (1, Call("π", (y,)))))


def assignments(values: Mapping[str, Exact]) -> list[Inline]:
    line: list[Inline] = []
    for name, x in values.items():
        line += [", " * bool(line), *_named(Name(name), x)]
        if not is_rational(x):
            line.append(f" (a root of {write_number(x)['polynomial']})")
    return line


def at_point(point: Point, word: str = " at ") -> list[Inline]:
    return [word, *assignments(point.as_dict())] if point.coordinates else []


def fill(text: str, *subjects: Any, speller: Speller | None = None) -> list[Inline]:
    """A format string, with its subjects set as mathematics."""
    line: list[Inline] = []
    for k, (literal, slot, _, _) in enumerate(Formatter().parse(text)):
        line.append(literal)
        if slot is not None:
            x = subjects[int(slot or k)]
            x = x.formula if isinstance(x, Traced) else x
            x = speller.formula(x) if speller and isinstance(x, Formula) else x
            line.append(Math(x) if isinstance(x, Expression | Chain | Alternatives) else number(x))
    return line


def _intervals(intervals: Iterable[tuple[Exact, Exact]]) -> list[Inline]:
    joined: list[tuple[Exact, Exact]] = []
    for low, high in intervals:
        joined.append((joined.pop()[0], high) if joined and joined[-1][1] == low else (low, high))
    line: list[Inline] = ["the interval " if len(joined) == 1 else "the intervals "]
    for k, interval in enumerate(joined[:_MOST_LISTED]):
        line += fill(", ({}, {})" if k else "({}, {})", *interval)
    more = f" and {len(joined) - _MOST_LISTED} more" if len(joined) > _MOST_LISTED else ""
    return [*line, more, " is uncovered" if len(joined) == 1 else " are uncovered"]


def summary(witness: Witness | None) -> str:
    """What kind of witness this is, with no numbers from the function."""
    match witness:
        case Asymmetry(i):
            return f"symmetry fails at breakpoint {i}"
        case Violation(i, j):
            return f"subadditivity fails at breakpoints {i} and {j}"
        case Covering(faces, steps, _, _, equations):
            moves = sum(not isinstance(step, Projection) for step in steps)
            by = counted(len(faces), "additive face") + (
                f" and {counted(moves, 'move')}" if moves else ""
            )
            slopes = counted(len(equations), "slope")
            return f"{by} cover [0, 1], and the additivity equations fix its {slopes}"
        case Perturbation():
            return (
                "everything is covered, but the slope system leaves a piecewise linear perturbation"
            )
        case Orbit(points):
            return f"an orbit of {2 * len(points)} uncovered points carries a perturbation"
        case Uncovered(intervals):
            return f"{counted(len(intervals), 'uncovered interval')}, closed under the moves"
    return "none" if witness is None else "it is symmetric, and subadditive at every vertex"


def reason(outcome: Outcome) -> list[Inline]:
    pi = outcome.function
    if outcome.obstacle or pi is None:
        return [outcome.obstacle]

    def value(x: Exact) -> Exact:
        return pi.line(pi.piece_at(x), x)

    match outcome.witness:
        case Asymmetry(i):
            x = pi.knots[i]
            mirror = Sum(((1, Name("f")), (-1, _X)))
            total = _named(_added(_X, mirror), value(x) + value(1 + pi.f - x))
            return ["symmetry fails at ", *_named(_X, x), ", where ", *total, ", not 1"]
        case Violation(i, j):
            x, y = pi.knots[i], pi.knots[j]
            whole = Call("π", (Sum(((1, _X), (1, _Y))),))
            where = ["subadditivity fails at ", *_named(_X, x), ", ", *_named(_Y, y), ", where "]
            parts = _named(_added(_X, _Y), value(x) + value(y))
            return [*where, *parts, " is less than ", *_named(whole, value(x + y))]
        case Orbit(points):
            start = fill("a perturbation fits just right of {}", points[0])
            return (
                [*_intervals(outcome.uncovered), ", and ", *start] if outcome.uncovered else start
            )
        case Uncovered(intervals):
            return [*_intervals(intervals), ", which for rational breakpoints gives a perturbation"]
        case None:
            return ["the witness of its cell shows this"]
    return [summary(outcome.witness)]


def _title(family: Family, point: Point) -> list[Inline]:
    values = {**family.fixed, **point.as_dict()}
    ordered = {name: values[name] for name in family.source.parameters}
    return [Strong(family.name), *([" at ", *assignments(ordered)] if ordered else [])]


def test_document(outcome: Outcome, halves: tuple[Function, Function] | None) -> Document:
    line = [*_title(outcome.family, outcome.location), " is ", verdict_word(outcome.verdict), ": "]
    blocks: list[Block] = [Paragraph([*line, *reason(outcome), "."])]
    if halves and halves[0].n > _MOST_ROWS:
        size = f"minimal functions with {halves[0].n} pieces"
        blocks.append(Paragraph([f"It is the mean of two {size}, which --json lists."]))
    elif halves and (pi := outcome.function):
        first, second = halves
        columns = zip(first.breakpoints, first.values, second.values, strict=False)
        rows = [[[number(y)] for y in (x, pi.line(pi.piece_at(x), x), u, v)] for x, u, v in columns]
        blocks.append(
            Paragraph(["It is the mean of the minimal functions π₁ and π₂ with these breakpoints:"])
        )
        blocks.append(Table(("x", "π", "π₁", "π₂"), rows))
    elif outcome.verdict == Verdict.MINIMAL_NOT_EXTREME:
        blocks.append(Paragraph(["The two functions that it is the mean of are too long to list."]))
    return Document(blocks, outcome.family.source.symbols)


def cell_document(
    family: Family, point: Point, verdict: Verdict, walls: Iterable[Wall], remark: str
) -> Document:
    speller = Speller(family.ring, point)

    def origin(why: Reason) -> list[Inline]:
        return fill(*why, speller=speller)

    rows: list[list[Line]] = [
        [[Math(speller.condition(wall.condition))], origin(wall.why)] for wall in walls
    ]
    scope = "wherever these conditions hold:" if rows else "for all values of the parameters."
    reach = f" The same proof applies {scope}" * bool(family.parameters)
    line = [
        *_title(family, point),
        " is ",
        verdict_word(verdict),
        f".{reach}",
    ]
    blocks: list[Block] = [
        Paragraph(line),
        *([Table(("condition", "comes from"), rows)] if rows else []),
    ]
    return Document([*blocks, *([Paragraph([remark])] if remark else [])], family.source.symbols)
