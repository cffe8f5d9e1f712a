"""One function, or one cell, in plain words."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from math import prod
from string import Formatter
from typing import Any

import flint

from igpprove.algebra.formulas import Formula
from igpprove.algebra.numbers import Exact, Rational, is_rational
from igpprove.algebra.polynomials import Point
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
from igpprove.family.syntax import Alternatives, Call, Chain, Expression, Name, Number, Product, Sum
from igpprove.kernel import patches
from igpprove.kernel.function import Function, refine
from igpprove.kernel.judge import Reason, Verdict
from igpprove.kernel.sides import AT, FROM, LEFT, RIGHT
from igpprove.kernel.witnesses import (
    Asymmetry,
    Covering,
    Dichotomy,
    Hole,
    Image,
    Intervals,
    Lattice,
    Orbit,
    Perturbation,
    Strip,
    Sweep,
    Uncovered,
    Violation,
    Witness,
)
from igpprove.reading.family import Family
from igpprove.search.additivity import value_at
from igpprove.search.outcome import Outcome, parameters_at
from igpprove.search.relations import OfNumbers
from igpprove.search.translations import finite_orbits
from igpprove.search.wall import Wall
from igpprove.spelling.names import symbols_of
from igpprove.spelling.saved import write_number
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
_MOST_COEFFICIENT = 10**12  # of the polynomial of a number that is written with a square root
_WHY_CLOSED = {
    Uncovered: "closed under the moves",
    Lattice: "on which all translations are multiples of one",
    Hole: "each shorter than its two translations together",
    Dichotomy: "with two translations, whose orbits are dense if their ratio is irrational",
}


def verdict_word(verdict: Verdict) -> Strong:
    good = verdict in (Verdict.EXTREME, Verdict.MINIMAL)
    return Strong(
        WORDS[verdict], "good" if good else "open" if verdict == Verdict.UNDECIDED else "plain"
    )


def _expression(x: Exact) -> Expression | None:
    """A rational number, or a short one of the form a + b√d. None for any other."""
    if is_rational(x):
        return Number(Rational(x))
    *lower, top = x.isolated()[0]
    if len(lower) != 2 or max(map(abs, (top, *lower))) > _MOST_COEFFICIENT:
        return None
    middle, discriminant = Rational(-lower[1], 2 * top), lower[1] ** 2 - 4 * top * lower[0]
    outside = prod(int(p) ** (e // 2) for p, e in flint.fmpz(discriminant).factor())
    root, scale = Number(Rational(discriminant // outside**2)), abs(Rational(outside, 2 * top))
    above = [Number(Rational(scale.numerator))] if scale.numerator > 1 else []
    below = (Number(Rational(scale.denominator)),) if scale.denominator > 1 else ()
    surd = Product((*above, Call("sqrt", (root,))), below)
    sign, rational = 1 if x > middle else -1, Number(abs(middle))
    if middle == 0:
        return surd if sign > 0 else Sum(((-1, surd),))
    if middle < 0:
        return Sum(((sign, surd), (-1, rational)))
    return Sum(((1, rational), (sign, surd)))


def number(x: Exact) -> Inline:
    expression = _expression(x)
    return Math(expression) if expression else repr(x)


def _named(left: Expression, x: Exact) -> list[Inline]:
    expression = _expression(x)
    return [Math(Chain((left, expression), ("=",)))] if expression else [Math(left), f" = {x!r}"]


def _added(x: Expression, y: Expression) -> Sum:
    return Sum(((1, Call("π", (x,))), (1, Call("π", (y,)))))


def assignments(values: Mapping[str, Exact]) -> list[Inline]:
    line: list[Inline] = []
    for name, x in values.items():
        line += [", " if line else "", *_named(Name(name), x)]
        if not _expression(x):
            line.append(f" (a root of {write_number(x)['polynomial']})")
    return line


def at_point(point: Point, word: str = " at ") -> list[Inline]:
    values = parameters_at(point)
    return [word, *assignments(values)] if values else []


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


def _listed(items: Sequence[list[Inline]]) -> list[Inline]:
    """`a, b and c`, or the first few and a count of the rest."""
    if len(items) > _MOST_LISTED:
        items = [*items[:_MOST_LISTED], [f"{len(items) - _MOST_LISTED} more"]]
    line = list(items[0])
    for k, item in enumerate(items[1:], 2):
        line += [" and " if k == len(items) else ", ", *item]
    return line


def _uncovered(intervals: Iterable[tuple[Exact, Exact]]) -> list[Inline]:
    joined: list[tuple[Exact, Exact]] = []
    for low, high in intervals:
        joined.append((joined.pop()[0], high) if joined and joined[-1][1] == low else (low, high))
    listed = _listed([fill("({}, {})", *interval) for interval in joined])
    if len(joined) == 1:
        return ["the interval ", *listed, " is uncovered"]
    return ["the intervals ", *listed, " are uncovered"]


def _covering_summary(witness: Covering, pieces: int) -> str:
    moves = sum(isinstance(step, Image | Sweep) for step in witness.steps)
    strips = sum(isinstance(step, Strip) for step in witness.steps)
    counts = ((len(witness.faces), "additive face"), (strips, "strip"), (moves, "move"))
    *first, last = (counted(count, noun) for count, noun in counts if count)
    means = f"{', '.join(first)} and {last}" if first else last
    verb = "covers" if len(witness.faces) + strips + moves == 1 else "cover"
    if witness.breakpoints:
        pieces = len(witness.breakpoints) - 1
    listed = set(witness.jumps) & set(product(range(pieces), (LEFT, RIGHT)))
    jumps = 2 * pieces if witness.two_sided else len(listed)
    slopes = counted(len(witness.equations) - jumps, "slope")
    if jumps:
        unknowns = f"a perturbation's {slopes} and {counted(jumps, 'jump')}"
        return f"{means} {verb} all but finitely many points, and additivity fixes {unknowns}"
    return f"{means} {verb} [0, 1], and the additivity equations fix its {slopes}"


def cell_summary(pi: Function, witness: Witness, speller: Speller) -> list[Inline]:
    """The witness of a cell, in which the breakpoints of π are formulas."""
    match witness:
        case Asymmetry(i, side):
            words = "symmetry fails at the breakpoint {}" + FROM[side]
            return fill(words, pi.knots[i], speller=speller)
        case Violation(i, j, (u, v, w)):
            words = f"subadditivity fails at the breakpoints {{}}{FROM[u]} and {{}}{FROM[v]}"
            if w != AT:
                words += f", with their sum{FROM[w]}"
            return fill(words, pi.knots[i], pi.knots[j], speller=speller)
    return [_summary(pi, witness)]


def _summary(pi: Function, witness: Witness) -> str:
    """What kind of witness a minimal function has."""
    match witness:
        case Covering():
            return _covering_summary(witness, pi.n)
        case Perturbation():
            return (
                "everything is covered, but the slope system leaves a piecewise linear perturbation"
            )
        case Orbit(points):
            return f"an orbit of {2 * len(points)} uncovered points carries a perturbation"
        case Uncovered() | Lattice() | Hole() | Dichotomy():
            intervals = counted(len(witness.intervals), "uncovered interval")
            return f"{intervals}, {_WHY_CLOSED[type(witness)]}"
    return "it is symmetric, and subadditive at every vertex"


def _approach(name: Expression, x: Exact, side: int) -> list[Inline]:
    if side == AT:
        return _named(name, x)
    return [Math(name), " tends to ", number(x), FROM[side]]


def _asymmetry(pi: Function, witness: Asymmetry) -> list[Inline]:
    x, side = pi.knots[witness.i], witness.side
    both = _added(_X, Sum(((1, Name("f")), (-1, _X))))
    total = value_at(pi, x, side) + value_at(pi, 1 + pi.f - x, -side)
    if side == AT:
        return ["symmetry fails at ", *_named(_X, x), ", where ", *_named(both, total), ", not 1"]
    limit: list[Inline] = [Math(both), " tends to ", number(total)]
    return ["symmetry fails as ", *_approach(_X, x, side), ", where ", *limit, ", not 1"]


def _violation(pi: Function, witness: Violation) -> list[Inline]:
    x, y, (u, v, w) = pi.knots[witness.i], pi.knots[witness.j], witness.sides
    total = Sum(((1, _X), (1, _Y)))
    parts, whole = _added(_X, _Y), Call("π", (total,))
    less, more = value_at(pi, x, u) + value_at(pi, y, v), value_at(pi, x + y, w)
    if u == v == AT:
        where: list[Inline] = [*_named(_X, x), ", ", *_named(_Y, y), ", where "]
        compared: list[Inline] = [*_named(parts, less), " is less than ", *_named(whole, more)]
        return ["subadditivity fails at ", *where, *compared]
    coordinates = ((_X, x, u), (_Y, y, v), (total, x + y, w))
    moving = [_approach(*coordinate) for coordinate in coordinates if coordinate[2] != AT]
    line: list[Inline] = ["subadditivity fails as ", *_listed(moving)]
    for name, value, side in coordinates:
        if side == AT:
            line += [", with ", *_named(name, value)]
    limits = fill("{} tends to {}, which is less than the limit {} of {}", parts, less, more, whole)
    return [*line, ". There ", *limits]


def _dense_moves(pi: Function, witness: Covering) -> list[Inline]:
    """For each strip, the translations that cover it."""
    pi = refine(pi, witness.breakpoints) if witness.breakpoints else pi
    line: list[Inline] = []
    for step in witness.steps:
        if isinstance(step, Strip):
            patch, t1, t2 = patches.strip(pi, step, 0)
            words = (
                "the translations by {} and {} act on the interval ({}, {}), and their ratio {} "
                "is irrational, so every perturbation is affine on that strip; "
            )
            line += fill(words, t1, t2, patch.lows[0], patch.highs[0], t1 / t2)
    return line


def _lengths(witness: Lattice) -> list[Exact]:
    return sorted({abs(m * witness.t) for m in witness.multiples if m * witness.t != 0})


def _several_translations(pi: Function, intervals: Intervals) -> list[Inline]:
    """A remark on an interval and its mirror image, whose translations could have been dense."""
    found = finite_orbits(pi, intervals, OfNumbers(pi)) if len(intervals) == 2 else None
    if isinstance(found, Lattice) and len(_lengths(found)) > 1:
        return ["; ", *_one_lattice(found)]
    return []


def _one_lattice(witness: Lattice) -> list[Inline]:
    lengths = _lengths(witness)
    listed = [[number(t)] for t in lengths]
    match lengths:
        case []:
            return ["no translation acts there"]
        case [t]:
            return fill("only the translation by {} and its multiples act there", t)
        case [t1, t2]:
            ratio = fill(" act there, and their ratio {} is rational", t1 / t2)
            return ["the translations by ", *_listed(listed), *ratio]
    return ["the translations by ", *_listed(listed), " act there, and their ratios are rational"]


def _hole(witness: Hole) -> list[Inline]:
    ratio = witness.t1 / witness.t2
    kind = "rational" if is_rational(ratio) else "irrational"
    words = (
        f"the translations by {{}} and {{}} act there. Their ratio {{}} is {kind}, "
        "but together they are longer than each interval"
    )
    return fill(words, witness.t1, witness.t2, ratio)


def reason(outcome: Outcome) -> list[Inline]:
    pi, witness = outcome.function, outcome.witness
    if outcome.obstacle or pi is None:
        return [outcome.obstacle]
    match witness:
        case Asymmetry():
            return _asymmetry(pi, witness)
        case Violation():
            return _violation(pi, witness)
        case Covering():
            return [*_dense_moves(pi, witness), _summary(pi, witness)]
        case Orbit(points):
            start = fill("a perturbation fits just right of {}", points[0])
            if outcome.uncovered:
                remark = _several_translations(pi, outcome.uncovered)
                return [*_uncovered(outcome.uncovered), *remark, ", and ", *start]
            return start
        case Lattice() | Hole():
            why = _one_lattice(witness) if isinstance(witness, Lattice) else _hole(witness)
            finite = ", so orbits are finite and carry a perturbation"
            return [*_uncovered(witness.intervals), "; ", *why, finite]
        case Uncovered(intervals):
            enough = ", which for rational breakpoints gives a perturbation"
            return [*_uncovered(intervals), *_several_translations(pi, intervals), enough]
        case Dichotomy():  # where the ratio is irrational, the witness is its covering
            lengths = (witness.t1, witness.t2, witness.t1 / witness.t2)
            words = (
                "; the moves there add up to multiples of {} and {}, and their ratio {} is "
                "rational, so orbits are finite and carry a perturbation"
            )
            return [*_uncovered(witness.intervals), *fill(words, *lengths)]
        case None:
            return ["the witness of its cell shows this"]
    return [_summary(pi, witness)]


def _title(family: Family, point: Point) -> list[Inline]:
    values = {**family.fixed, **point.as_dict()}
    ordered = {name: values[name] for name in family.source.parameters}
    return [Strong(family.name), *([" at ", *assignments(ordered)] if ordered else [])]


def _rows(pi: Function, first: Function, second: Function) -> Iterator[list[Line]]:
    """A row for each breakpoint of the halves, and for each limit that is not the value."""
    for k, x in enumerate(first.breakpoints):
        for side in (LEFT, AT, RIGHT):
            is_outside = (k, side) in ((0, LEFT), (first.n, RIGHT))
            if side == AT or (side in first.jumps[k] | second.jumps[k] and not is_outside):
                heights = (value_at(pi, x, side), first.limit(k, side), second.limit(k, side))
                yield [[number(x), FROM[side]], *([number(y)] for y in heights)]


def test_document(outcome: Outcome, halves: tuple[Function, Function] | None) -> Document:
    line = [*_title(outcome.family, outcome.location), " is ", verdict_word(outcome.verdict), ": "]
    blocks: list[Block] = [Paragraph([*line, *reason(outcome), "."])]
    if halves and halves[0].n > _MOST_ROWS:
        size = f"minimal functions with {halves[0].n} pieces"
        blocks.append(Paragraph([f"It is the mean of two {size}, which --json lists."]))
    elif halves and (pi := outcome.function):
        blocks.append(
            Paragraph(["It is the mean of the minimal functions π₁ and π₂ with these breakpoints:"])
        )
        blocks.append(Table(("x", "π", "π₁", "π₂"), list(_rows(pi, *halves))))
    elif outcome.verdict == Verdict.MINIMAL_NOT_EXTREME:
        blocks.append(Paragraph(["The two functions that it is the mean of are too long to list."]))
    return Document(blocks, symbols_of(outcome.family))


def cell_document(
    family: Family,
    point: Point,
    verdict: Verdict,
    walls: Iterable[Wall],
    remark: str,
    ratio: Formula | None = None,
) -> Document:
    speller = Speller(family.ring, point)

    def origin(why: Reason) -> list[Inline]:
        return fill(*why, speller=speller)

    rows: list[list[Line]] = [
        [[Math(speller.condition(wall.condition))], origin(wall.why)] for wall in walls
    ]
    scope = "wherever these conditions hold:" if rows else "for all values of the parameters."
    line = [*_title(family, point), " is ", verdict_word(verdict), "."]
    if family.parameters:
        line.append(f" The same proof applies {scope}")
    blocks: list[Block] = [Paragraph(line)]
    if rows:
        blocks.append(Table(("condition", "comes from"), rows))
    if ratio is not None:
        words = "That proof shows that it is extreme there if and only if {} is irrational."
        blocks.append(Paragraph(fill(words, ratio, speller=speller)))
    elif remark:
        blocks.append(Paragraph([remark]))
    return Document(blocks, symbols_of(family))
