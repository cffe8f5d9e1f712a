"""One function, or one cell, in plain words."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from string import Formatter
from typing import Any

from igpprove.documents.blocks import (
    Block,
    Document,
    Inline,
    Line,
    Math,
    Paragraph,
    Strong,
    TableBlock,
    counted,
)
from igpprove.formats.values import write_number
from igpprove.reading.family import Family
from igpprove.spelling.arguments import Letters, letters_of, printed_names
from igpprove.spelling.levels import spoken
from igpprove.spelling.names import symbols_of
from igpprove.spelling.numbers import closed_form
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.traced import Traced
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.family.syntax import (
    Alternatives,
    Call,
    Chain,
    Expression,
    Name,
    Number,
    Sum,
)
from igpprove.trusted.kernel import patches
from igpprove.trusted.kernel.function import Function, refine
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.orbits import check_lattice
from igpprove.trusted.kernel.sides import AT, FROM, LEFT, RIGHT, VERTEX
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.trusted.kernel.witnesses import (
    Asymmetry,
    Covering,
    Dichotomy,
    Excess,
    Fall,
    Hole,
    Image,
    Intervals,
    Lattice,
    Move,
    Orbit,
    Perturbation,
    Steep,
    Strip,
    Subadditivity,
    Sweep,
    Uncovered,
    Violation,
    Witness,
)
from igpprove.witnesses.additivity import value_at
from igpprove.witnesses.outcome import Outcome, parameters_at
from igpprove.witnesses.relations import OfNumbers
from igpprove.witnesses.subadditivity import pair_of
from igpprove.witnesses.translations import finite_orbits

_MOST_LISTED = 6
MOST_ROWS = 60
_MOST_COEFFICIENT = 10**12  # of the polynomial of a number that is written with a square root
# A witness bounds what the moves do. It does not show that any of them acts.
_FROM_ANCHORS = "measured from an anchor for each interval, the moves there shift by"
_WHY_CLOSED = {
    Uncovered: "closed under the moves",
    Lattice: "whose moves, measured from anchors, shift by multiples of one length",
    Hole: "whose moves, measured from anchors, shift by at most two lengths, "
    "which together are longer than each interval",
    Dichotomy: "whose orbits are finite if a ratio is rational, and a covering if it is not",
}


def verdict_word(verdict: Verdict, model: Model = GOMORY_JOHNSON) -> Strong:
    good = verdict in LEVELS
    words = spoken(verdict, model)
    return Strong(words, "good" if good else "open" if verdict == Verdict.UNDECIDED else "plain")


def _expression(x: Exact) -> Expression | None:
    return closed_form(x, _MOST_COEFFICIENT)


def number(x: Exact) -> Inline:
    expression = _expression(x)
    return Math(expression) if expression else repr(x)


def _named(left: Expression, x: Exact) -> list[Inline]:
    expression = _expression(x)
    return [Math(Chain((left, expression), ("=",)))] if expression else [Math(left), f" = {x!r}"]


def _added(pi: Function, x: Expression, y: Expression) -> Sum:
    return Sum(((1, Call(pi.model.letter, (x,))), (1, Call(pi.model.letter, (y,)))))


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
            if isinstance(x, Expression | Chain | Alternatives):
                line.append(Math(x))
            else:
                line.append(x if isinstance(x, str) else number(x))
    return line


def _listed(items: Sequence[list[Inline]]) -> list[Inline]:
    """`a, b and c`, or the first few and a count of the rest."""
    if len(items) > _MOST_LISTED:
        items = [*items[:_MOST_LISTED], [f"{len(items) - _MOST_LISTED} more"]]
    line = list(items[0])
    for k, item in enumerate(items[1:], 2):
        line += [" and " if k == len(items) else ", ", *item]
    return line


def _joined(intervals: Intervals) -> Intervals:
    joined: list[tuple[Exact, Exact]] = []
    for low, high in intervals:
        joined.append((joined.pop()[0], high) if joined and joined[-1][1] == low else (low, high))
    return tuple(joined)


def _proper(intervals: Intervals) -> Intervals:
    """A witness may list empty intervals too."""
    return tuple(sorted((low, high) for low, high in intervals if low < high))


def _uncovered(intervals: Intervals) -> list[Inline]:
    listed = _listed([fill("({}, {})", *interval) for interval in intervals])
    if len(intervals) == 1:
        return ["the interval ", *listed, " is uncovered"]
    return ["the intervals ", *listed, " are uncovered"]


def _moves(witness: Covering) -> Iterator[Move]:
    for step in witness.steps:
        if isinstance(step, Image):
            yield step.move
        elif isinstance(step, Sweep):
            yield from step.moves


def _covering_summary(witness: Covering, pieces: int) -> str:
    """Components may share a slope of π, so their number is not that of the slopes."""
    strips = {step for step in witness.steps if isinstance(step, Strip)}
    faces, moves = set(witness.faces), set(_moves(witness))
    counts = {"additive face": len(faces), "strip": len(strips), "move": len(moves)}
    *first, last = (counted(count, noun) for noun, count in counts.items() if count)
    means = f"{', '.join(first)} and {last}" if first else last
    verb = "covers" if sum(counts.values()) == 1 else "cover"
    if witness.breakpoints:
        pieces = len(witness.breakpoints) - 1
    listed = set(witness.jumps) & set(product(range(pieces), (LEFT, RIGHT)))
    jumps = 2 * pieces if witness.two_sided else len(listed)
    components = counted(len(witness.equations) - jumps, "component")
    covered = "all but finitely many points" if jumps else "[0, 1]"
    unknowns = f"slope on {'it' if components == '1 component' else 'each'}"
    if jumps:
        unknowns += f", and its {counted(jumps, 'possible jump')},"
    starts_flat = any(equation.form == "start" for equation in witness.equations)
    forces = "additivity and the flat first piece force" if starts_flat else "additivity forces"
    return (
        f"{means} {verb} {covered} in {components}, "
        f"and {forces} a perturbation's {unknowns} to be 0"
    )


def _steep(pi: Function, i: int, speller: Speller | None = None) -> list[Inline]:
    if i == 0:
        return ["the first slope is not greater than the last"]
    words = "the slope right of {} does not lie between the last slope and a greater first one"
    return fill(words, pi.knots[i], speller=speller)


def _fall(pi: Function, witness: Fall, speller: Speller | None = None) -> list[Inline]:
    i, side = witness.i, witness.side
    if side == AT:
        words = "it decreases between the breakpoints {} and {}"
        return fill(words, pi.knots[i], pi.knots[i + 1], speller=speller)
    words = f"it jumps down on the {'left' if side == LEFT else 'right'} of the breakpoint {{}}"
    return fill(words, pi.knots[i], speller=speller)


def _size_of_fall(pi: Function, witness: Fall) -> list[Inline]:
    i, side = witness.i, witness.side
    if side == AT:
        return fill(", with the slope {}", pi.slopes[i])
    return fill(", from {} to {}", *(pi.limit(i, x) for x in sorted((side, AT))))


def cell_summary(pi: Function, witness: Witness, speller: Speller) -> list[Inline]:
    """The witness of a cell, in which the breakpoints of π are formulas."""
    match witness:
        case Asymmetry(i, side):
            words = "symmetry fails at the breakpoint {}" + FROM[side]
            return fill(words, pi.knots[i], speller=speller)
        case Steep(i):
            return _steep(pi, i, speller)
        case Fall():
            return _fall(pi, witness, speller)
        case Violation(i, j, (u, v, w)):
            words = (
                f"{pi.model.subadditivity} fails at the breakpoints {{}}{FROM[u]} and {{}}{FROM[v]}"
            )
            if w != AT:
                words += f", with their sum{FROM[w]}"
            return fill(words, pi.knots[i], pi.knots[j], speller=speller)
        case Excess(sides=sides):
            words = f"subadditivity fails at {VERTEX[sides]}"
            return fill(words, *pair_of(pi, witness), speller=speller)
    return [_summary(pi, witness)]


def _summary(pi: Function, witness: Witness) -> str:
    """What kind of witness a minimal function has."""
    match witness:
        case Covering():
            return _covering_summary(witness, pi.n)
        case Perturbation():
            change = "adding or subtracting a small piecewise linear perturbation"
            return f"{change} keeps it {pi.model.minimal}"
        case Orbit(right_of, left_of):  # some of them may coincide
            size = len(right_of) + len(left_of)
            return f"an orbit of at most {size} uncovered points carries a perturbation"
        case Uncovered() | Lattice() | Hole() | Dichotomy():
            return f"uncovered intervals, {_WHY_CLOSED[type(witness)]}"
        case Subadditivity():
            return "the inequality holds at every vertex" + ", in limits too" * pi.has_jumps
    if pi.model.never_falls:
        return f"it is symmetric, never decreases, and is {pi.model.subadditive} at every vertex"
    return f"it is symmetric, and {pi.model.subadditive} at every vertex"


def _approach(name: Expression, x: Exact, side: int) -> list[Inline]:
    if side == AT:
        return _named(name, x)
    return [Math(name), " tends to ", number(x), FROM[side]]


def _asymmetry(pi: Function, witness: Asymmetry, letters: Letters) -> list[Inline]:
    x, side, name, f = pi.knots[witness.i], witness.side, Name(letters.x), Name(letters.f)
    centre = f if pi.model.has_f else Number(Rational(1))
    both = _added(pi, name, Sum(((1, centre), (-1, name))))
    total = value_at(pi, x, side) + value_at(pi, pi.mirror(x), -side)
    line: list[Inline]
    if side == AT:
        line = ["symmetry fails at ", *_named(name, x), ", where ", *_named(both, total)]
    else:
        limit: list[Inline] = [Math(both), " tends to ", number(total)]
        line = ["symmetry fails as ", *_approach(name, x, side), ", where ", *limit]
    line.append(", not 1")
    return line if letters.f == "f" else [*line, ", for the right-hand side ", *_named(f, pi.f)]


def _violation(pi: Function, witness: Violation | Excess, letters: Letters) -> list[Inline]:
    (x, y), (u, v, w) = pair_of(pi, witness), witness.sides
    first, second = Name(letters.x), Name(letters.y)
    total = Sum(((1, first), (1, second)))
    parts, whole = _added(pi, first, second), Call(pi.model.letter, (total,))
    fails, than = f"{pi.model.subadditivity} fails", "less" if pi.model.sign > 0 else "greater"
    apart, joined = value_at(pi, x, u) + value_at(pi, y, v), value_at(pi, x + y, w)
    if u == v == AT:
        where: list[Inline] = [*_named(first, x), ", ", *_named(second, y), ", where "]
        compared: list[Inline] = [*_named(parts, apart), f" is {than} than "]
        return [f"{fails} at ", *where, *compared, *_named(whole, joined)]
    coordinates = ((first, x, u), (second, y, v), (total, x + y, w))
    moving = [_approach(*coordinate) for coordinate in coordinates if coordinate[2] != AT]
    line: list[Inline] = [f"{fails} as ", *_listed(moving)]
    for name, value, side in coordinates:
        if side == AT:
            line += [", with ", *_named(name, value)]
    words = f"{{}} tends to {{}}, which is {than} than the limit {{}} of {{}}"
    return [*line, ". There ", *fill(words, parts, apart, joined, whole)]


def _leads_to_identity(pi: Function, p: Perturbation) -> bool:
    """Whether p is x less the function. Its breakpoints include those of the function."""
    columns = {AT: p.values, LEFT: p.left or p.values, RIGHT: p.right or p.values}
    return all(
        y == x - value_at(pi, x, side)
        for side, ys in columns.items()
        for x, y in zip(p.breakpoints, ys, strict=True)
        if (x > 0 or side != LEFT) and (x < 1 or side != RIGHT)
    )


def _towards_identity(pi: Function, letters: Letters) -> list[Inline]:
    x = Name(letters.x)
    words = (
        "its first slope is {}, not 0, and adding or subtracting a small multiple of {} "
        f"keeps it {pi.model.minimal}"
    )
    return fill(words, pi.slopes[0], Sum(((1, x), (-1, Call(pi.model.letter, (x,))))))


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


def _lengths(shifts: Iterable[Exact]) -> list[Exact]:
    return sorted({abs(t) for t in shifts if t != 0})


def _shifts(witness: Lattice | Hole) -> list[Inline]:
    if isinstance(witness, Hole):
        lengths = _lengths((witness.t1, witness.t2))
    else:
        lengths = _lengths(m * witness.t for m in witness.multiples)
    if not lengths:
        return ["each interval has an anchor, and the moves keep a point's distance from it"]
    line = [f"{_FROM_ANCHORS} no length but ", *_listed([[number(t)] for t in lengths])]
    if len(lengths) == 2:
        ratio = lengths[0] / lengths[1]
        kind = "rational" if is_rational(ratio) else "irrational"
        line += fill(f", whose ratio {{}} is {kind}", ratio)
        if isinstance(witness, Hole):
            line.append(", but together they are longer than each interval")
    elif len(lengths) > 2:
        line.append(", whose ratios are rational")
    return line


def _gaps(pi: Function, intervals: Intervals) -> list[Inline]:
    """With a remark on an interval and its mirror image, whose moves could have been dense."""
    intervals = _proper(intervals)
    with suppress(OutOfTime):  # the verdict does not need the remark
        found = finite_orbits(pi, intervals, OfNumbers(pi)) if len(intervals) == 2 else None
        if isinstance(found, Lattice) and len(_lengths(m * found.t for m in found.multiples)) > 1:
            check_lattice(pi, found)
            return [*_uncovered(intervals), "; ", *_shifts(found)]
    return _uncovered(_joined(intervals))


def reason(outcome: Outcome) -> list[Inline]:
    """Only what the kernel checked of the witness, since a certificate may bring any."""
    pi, witness = outcome.function, outcome.witness
    if outcome.obstacle:
        return [outcome.obstacle]
    if pi is None or witness is None:
        return ["the witness of its cell shows this"]
    finite = ", so orbits are finite and carry a perturbation"
    match witness:
        case Asymmetry():
            return _asymmetry(pi, witness, letters_of(outcome.family))
        case Steep(i):
            return _steep(pi, i)
        case Fall():
            return [*_fall(pi, witness), *_size_of_fall(pi, witness)]
        case Perturbation() if pi.slopes[0] != 0 and _leads_to_identity(pi, witness):
            return _towards_identity(pi, letters_of(outcome.family))
        case Violation() | Excess():
            return _violation(pi, witness, letters_of(outcome.family))
        case Covering():
            slopes = f"it has {counted(len(set(pi.slopes)), 'slope')}; "
            return [slopes, *_dense_moves(pi, witness), _summary(pi, witness)]
        case Orbit(points):
            start = fill("a perturbation fits just right of {}", points[0])
            return [*_gaps(pi, outcome.uncovered), ", and ", *start] if outcome.uncovered else start
        case Lattice() | Hole():
            return [*_uncovered(_proper(witness.intervals)), "; ", *_shifts(witness), finite]
        case Uncovered(intervals):
            return [*_gaps(pi, intervals), ", which for rational breakpoints gives a perturbation"]
        case Dichotomy():  # where the ratio is irrational, the witness is its covering
            words = (
                f"; {_FROM_ANCHORS} integer combinations of {{}} and {{}}, "
                "whose ratio {} is rational"
            )
            shifts = fill(words, witness.t1, witness.t2, witness.t1 / witness.t2)
            return [*_uncovered(_proper(witness.intervals)), *shifts, finite]
    return [_summary(pi, witness)]


def title(family: Family, point: Point) -> list[Inline]:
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


def test_document(
    outcome: Outcome, halves: tuple[Function, Function] | None, is_facet: bool = False
) -> Document:
    family, model = outcome.family, outcome.family.model
    line = [*title(family, outcome.location), " is ", verdict_word(outcome.verdict, model), ": "]
    blocks: list[Block] = [Paragraph([*line, *reason(outcome), "."])]
    if is_facet:
        blocks.append(Paragraph(["It is a ", Strong("facet", "good"), " too."]))
    if halves and halves[0].n > MOST_ROWS:
        size = f"{model.minimal} functions with {halves[0].n} pieces"
        blocks.append(Paragraph([f"It is the mean of two {size}, which --json lists."]))
    elif halves and (pi := outcome.function):
        first, second = f"{model.letter}₁", f"{model.letter}₂"
        functions = f"the {model.minimal} functions {first} and {second}"
        if {first, second} & printed_names(family):
            first, second, functions = "first", "second", f"two {model.minimal} functions"
        blocks.append(Paragraph([f"It is the mean of {functions} with these breakpoints:"]))
        header = (letters_of(family).x, model.letter, first, second)
        blocks.append(TableBlock(header, list(_rows(pi, *halves))))
    elif outcome.verdict == Verdict.MINIMAL_NOT_EXTREME:
        blocks.append(Paragraph(["Two functions that it is the mean of were not worked out."]))
    return Document(blocks, symbols_of(outcome.family))
