"""One function of a table: from its cells to the tree of a family file.

What a family file would refuse in its own terms is refused here in those of a table.
"""

from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from igpprove.reading.document import Items, Keyed, Text, Tree
from igpprove.reading.fields import choice
from igpprove.reading.limits import PIECES
from igpprove.reading.rounding import Rounding
from igpprove.reading.tables.cells import has_failed, number_in, value_of
from igpprove.reading.tables.headings import LIMITS
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, MODELS, Model

Point = dict[str, Text]  # `x`, `value`, and perhaps `left` and `right`

_SHOWN = 12  # rows of a table in a message
_NO_LIMIT = ("", "-", "–", "—")


@dataclass
class Entry:
    """The cells of one function, as they are written."""

    place: Place
    points: list[Point] = field(default_factory=list)
    f: list[Text] = field(default_factory=list)  # each time that it is given
    models: list[Text] = field(default_factory=list)  # likewise
    name: Text | None = None
    is_row: bool = False  # two lists, which may leave out the point at 1
    warnings: list[str] = field(default_factory=list)
    error: InputError | None = None  # a bad row does not stop the others


def _read(point: Point, rounding: Rounding) -> Point:
    x = rounding.text(number_in(point["x"]))
    read = {"x": x, "value": rounding.text(number_in(point["value"]))}
    for side, outside in (("left", 0), ("right", 1)):
        cell = point.get(side)
        if cell is None or cell.text in _NO_LIMIT or (has_failed(cell) and value_of(x) == outside):
            continue
        read[side] = rounding.text(number_in(cell))
    return read


def _row_with_limits(x: Exact, run: list[Point], model: Model) -> str:
    first, last = run[0], run[-1]
    left, right = (p.get(side, p["value"]).text for p, side in ((first, "left"), (last, "right")))
    if len(run) == 1:
        value = first["value"].text
    else:
        value = run[1]["value"].text if len(run) == 3 else "?"
        value = str(model.at_one * x) if x in (0, 1) else value
    return ",".join((first["x"].text, "" if x == 0 else left, value, "" if x == 1 else right))


def _repeated(points: list[Point], xs: list[Exact], k: int, model: Model) -> InputError:
    x, place = points[k]["x"].text, points[k]["x"].place
    if all(value_of(points[k - 1].get(key, y)) == value_of(y) for key, y in points[k].items()):
        return InputError(f"the point at x = {x} is given twice", "Delete one of the two.", place)
    runs = groupby(zip(xs, points, strict=True), key=lambda pair: pair[0])
    rows = [_row_with_limits(at, [point for _, point in run], model) for at, run in runs]
    if len(rows) > _SHOWN:
        rows = ["...", *rows[max(k - 2, 0) : k + 1], "..."]
    cure = "For a jump, give each x once, in a table with limits"
    is_open = any("?" in row for row in rows)
    cure += f". Put the value of {model.letter} in place of ?:" if is_open else ":"
    cause = f"x = {x} is repeated, which does not say which value {model.letter} takes there"
    return InputError(cause, "\n    ".join([cure, LIMITS, *rows]), place)


def _check_breakpoints(points: list[Point], xs: list[Exact], model: Model) -> None:
    for point, x in zip(points, xs, strict=True):
        if not 0 <= x <= 1:
            cause = f"x = {point['x'].text[:40]} is not between 0 and 1"
            extent = "one period," if model.period else "the function"
            cure = f"Give {extent} from x = 0 to x = 1: correct this x, or scale them all."
            raise InputError(cause, cure, point["x"].place)
    for k, (before, x) in enumerate(pairwise(xs), 1):
        if x == before:
            raise _repeated(points, xs, k, model)
        if x < before:
            this, last = points[k]["x"], points[k - 1]["x"]
            cause = f"the breakpoints must increase, and {this.text} comes after {last.text}"
            cure = "Sort the points by x, or correct this one. If the values come first, "
            cure += "add the heading `value,x`."
            raise InputError(cause, cure, this.place)
    for k, end, word, side in ((0, 0, "first", "right"), (-1, 1, "last", "left")):
        x_cell, value, wanted = points[k]["x"], points[k]["value"], model.at_one * end
        if xs[k] != end:
            cause = f"the {word} breakpoint is {x_cell.text}, and must be {end}"
            cure = f"Add the point x = {end}, with the value {wanted}."
            raise InputError(cause, cure, x_cell.place)
        if value_of(value) != wanted:
            row = f"1,{value.text},{wanted}," if end else f"0,,0,{value.text}"
            cure = (
                f"Write {wanted}. If {value.text} is the {side} limit, use the heading `{LIMITS}` "
                f"and the row `{row}`."
            )
            if end == value_of(value) == 1:
                cure += " For a rounding function, use a YAML file with `form: superadditive`."
                cure += " For a dual-feasible function, add the line `model,dual-feasible`."
            raise InputError(
                f"the value at {end} is {value.text}, and must be {wanted}", cure, value.place
            )


def _join_ends(points: list[Point], warnings: list[str]) -> None:
    """By the period, the left limit at 0 is that at 1, and the right limit at 1 is that at 0."""
    for side, outer, inner in (("left", points[0], points[-1]), ("right", points[-1], points[0])):
        if (limit := outer.pop(side, None)) is None:
            continue
        other = inner.setdefault(side, limit)
        if value_of(limit) == value_of(other):
            continue
        cause = (
            f"the {side} limit is {limit.text} at {outer['x'].text} and {other.text} at "
            f"{inner['x'].text}, but π has the period 1"
        )
        cure = "Make the two equal, or leave this cell empty."
        if value_of(limit) != 0:
            raise InputError(cause, cure, limit.place)
        # A 0 outside [0, 1] only fills the cell.
        warnings.append(f"{limit.place}: warning: {cause}; {other.text} is used\n  {cure}")


def _drop_outer_limits(points: list[Point]) -> None:
    """Without a period there is no left limit at 0, and no right one at 1."""
    for side, point in (("left", points[0]), ("right", points[-1])):
        if _differs(point, side) and value_of(point[side]) != 0:  # a 0 only fills the cell
            cause = f"there is no {side} limit at {point['x'].text}, as the domain is [0, 1]"
            raise InputError(cause, "Leave this cell empty.", point[side].place)
        point.pop(side, None)


def _model(entry: Entry) -> Model:
    names = [choice({"model": cell}, "model", *MODELS) for cell in entry.models]
    for name, cell in zip(names, entry.models, strict=True):
        if name != names[0]:
            cause = f"the model is {name} here, and {names[0]} on line {entry.models[0].place.line}"
            raise InputError(cause, "Keep one of the two.", cell.place)
    return MODELS[names[0]] if names else GOMORY_JOHNSON


def _one_sided(points: list[Point]) -> list[str]:
    """By symmetry a minimal function jumps to both sides or to none, so a column may be lost."""
    given = {side for point in points for side in ("left", "right") if side in point}
    jumps = (p[side] for p in points for side in given & {*p} if _differs(p, side))
    if len(given) != 1 or (jump := next(jumps, None)) is None:
        return []
    (other,) = {"left", "right"} - given
    return [
        f"{jump.place}: warning: no {other} limit is given, so each is taken to be the value\n"
        f"  Fill in a column `{other}`."
    ]


def _differs(point: Point, side: str) -> bool:
    return side in point and value_of(point[side]) != value_of(point["value"])


def _f(entry: Entry, rounding: Rounding) -> Text:
    first, *others = (rounding.text(number_in(cell)) for cell in entry.f)
    for other in others:
        if other.text != first.text and value_of(other) != value_of(first):
            cause = f"f is {other.text} here, and {first.text} on line {first.place.line}"
            raise InputError(cause, "Give it one value.", other.place)
    if not 0 < value_of(first) < 1:
        cause = f"f is {first.text}, and must lie strictly between 0 and 1"
        raise InputError(cause, "Give the fractional part of the right-hand side.", first.place)
    return first


def _table(fields: dict[str, Tree], place: Place) -> Keyed:
    pairs: list[tuple[Tree, Tree]] = [(Text(key, place, place), x) for key, x in fields.items()]
    return Keyed(pairs, place, place, inline=False)


def _value(point: Point) -> Tree:
    value = point["value"]
    limits: dict[str, Tree] = {
        side: point[side] for side in ("left", "right") if _differs(point, side)
    }
    return _table({"at": value, **limits}, value.place) if limits else value


def tree_of(entry: Entry, rounding: Rounding, warnings: list[str]) -> Tree:
    warnings += entry.warnings
    if entry.error:
        raise entry.error
    if len(entry.points) > PIECES + 1:
        cause = f"there are more than the limit of {PIECES} pieces"
        raise InputError(cause, "Use fewer breakpoints.", entry.points[-1]["x"].place)
    points, model = [_read(point, rounding) for point in entry.points], _model(entry)
    xs = [value_of(point["x"]) for point in points]
    if entry.is_row and xs[-1] < 1:
        last = points[-1]["x"]
        points.append(
            {"x": replace(last, text="1"), "value": replace(last, text=str(model.at_one))}
        )
        xs.append(value_of(points[-1]["x"]))
    _check_breakpoints(points, xs, model)
    if model.period:
        _join_ends(points, warnings)
    else:
        _drop_outer_limits(points)
    warnings += _one_sided(points)
    place = entry.place
    fields: dict[str, Tree] = {
        "breakpoints": Items([point["x"] for point in points], place, place, inline=False),
        "values": Items(list(map(_value, points)), place, place, inline=False),
    }
    if entry.f:
        fields["f"] = _f(entry, rounding)
    if entry.models:
        fields["model"] = entry.models[0]
    if entry.name:
        fields["name"] = replace(entry.name, plain=False)
    return _table(fields, place)
