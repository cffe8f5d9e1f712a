"""Things that a file may say and its writer probably did not mean. They change no meaning."""

from collections.abc import Iterator
from itertools import pairwise

from igpprove.reading.family import Family
from igpprove.reading.lists import DEFINITIONS
from igpprove.reading.validation import ADD_MODEL, rises_to_1
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.shape import Shape
from igpprove.trusted.family.source import Source
from igpprove.trusted.family.syntax import Alternatives, Chain, Conditions, Name, Node, walk, write


def _lists(conditions: Conditions) -> Iterator[Conditions]:
    yield conditions
    for item in conditions:
        for option in item.options if isinstance(item, Alternatives) else ():
            yield from _lists(option)


def _shared_bounds(first: Node, second: Node, others: Conditions) -> InputError | None:
    match first, second:
        case Chain((low, Name() as a), (up,)), Chain((Name() as b, high), (down,)):
            pass
        case _:
            return None
    if a == b or up[0] != down[0] or up[0] not in "<>":
        return None
    if any(isinstance(x, Name) for x in walk(low)) or a in walk(high) or b in walk(high):
        return None
    if first.place is None or second.place is None or first.place.line != second.place.line:
        return None
    bounds = [x for x in others if isinstance(x, Chain) and x not in (first, second)]
    if all(any(name in x.sides for x in bounds) for name in (a, b)):
        return None
    both = ", ".join(write(Chain((low, x, high), (up, down))) for x in (a, b))
    cause = (
        f"`{write(first)}, {write(second)}` is read as one condition on {a.name} and one on "
        f"{b.name}. Were both bounds meant for both names?"
    )
    cure = f"If so, write `{both}`. If not, put the two on lines of their own."
    return InputError(cause, cure, first.place)


def comma_pairs(source: Source) -> Iterator[InputError]:
    """A paper's `0 < a, b <= 1/2` bounds both names on both sides. In a list it does not."""
    for conditions in (source.domain, *(claim.hypotheses for claim in source.claims)):
        for items in _lists(conditions):
            for first, second in pairwise(items):
                if slip := _shared_bounds(first, second, items):
                    yield slip


def unmarked_rounding(source: Source, shape: Shape) -> Iterator[InputError]:
    """`pieces` and `formula` need not give the value at 1, so F is read as a π that jumps there."""
    key = next((key for key in DEFINITIONS if key in source.places), None)
    if source.is_rounding or not key or not shape.values or shape.values[-1].constant != 0:
        return
    points = zip(shape.breakpoints, shape.values, strict=True)
    if shape.left[-1].constant == 1 and any((x - shape.f).is_zero and y.is_zero for x, y in points):
        cause = "π(f) is 0, and π tends to 1 at 1, as a rounding function does"
        yield InputError(cause, "If it is one, add `form: superadditive`.", source.places[key])


def unmarked_model(family: Family, shape: Shape) -> Iterator[InputError]:
    """Like `unmarked_rounding`, for a file that has no f and may be dual-feasible."""
    source = family.source
    key = next((key for key in DEFINITIONS if key in source.places), None)
    if key and not family.mentions_f and "f" not in source.places and rises_to_1(family, shape):
        cause = "the function goes from 0 to 1, but is read with the period 1, and so with π(1) = 0"
        yield InputError(cause, ADD_MODEL, source.places[key])


def misplaced_f(family: Family, shape: Shape) -> Iterator[InputError]:
    """A name `f` is taken as the right-hand side, whether or not the value there is 1."""
    source = family.source
    if "f" in source.places or source.is_rounding:
        return
    point = family.test_point

    def is_one(value: Formula) -> bool:
        return bool((value.at(point) if point else value.constant) == 1)

    def is_f(x: Formula) -> bool:
        if point and not family.parameters:  # 1/sqrt(2) is sqrt(2)/2
            return bool(x.at(point) == shape.f.at(point))
        return (x - shape.f).is_zero

    points = list(zip(shape.breakpoints, shape.values, strict=True))
    at_f = [value for x, value in points if is_f(x)]
    peaks = [x for x, value in points[1:-1] if value.constant == 1]
    if "f" not in (*source.parameters, *source.let):
        if not peaks and not any(map(is_one, at_f)):
            cause = "no inner breakpoint has the value 1, so π is not minimal, whatever f is"
            cure = f"f is taken as {write(source.f)}. Scale the values, or add a line `f: ...`."
            yield InputError(cause, cure, source.places.get("values", source.places[""]))
    elif peaks and not any(map(is_one, at_f)):
        peak = PLAIN.write(Speller(family.ring).formula(peaks[0]))
        cause = f"the name `f` is taken as the right-hand side, but the value is 1 at {peak}"
        cure = (
            f"If that is the right-hand side, add `f: {peak}`, and give `f` another name "
            "everywhere else, in that formula too. If not, add `f: f`."
        )
        key = "parameters" if "f" in source.parameters else "let"
        yield InputError(cause, cure, source.places.get(key))
