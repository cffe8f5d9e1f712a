"""Refusing what no choice of options can mend: lists that do not fit, or a bad test point."""

from igpprove.reading.family import Family
from igpprove.spelling.requirements import complaint
from igpprove.trusted.algebra.conditions import FALSE
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.shape import Requirement, Shape
from igpprove.trusted.family.source import Source

_ORDERS = ("order", "length", "weak length")
ADD_MODEL = "If it is a dual-feasible function, add `model: dual-feasible`."
_CURES = {
    "pieces": "List them from 0 to 1, such as `breakpoints: [0, f, 1]`.",
    "fraction": "Use an integer, or put floor(...) or ceil(...) around the formula.",
}


def form_hint(requirement: Requirement, point: Point | None) -> str:
    """A further cure, if the requirement is π(1) = 0 and the value there is 1."""
    if requirement.kind != "end":
        return ""
    x, value, _, wanted = requirement.subjects
    if (x, wanted) == (1, 0) and (value.at(point) if point else value.constant) == 1:
        return f" If this is a rounding function, add `form: superadditive` instead. {ADD_MODEL}"
    return ""


def rises_to_1(family: Family, shape: Shape) -> bool:
    """Whether it tends to 0 at 0 and to 1 at 1, at the test point if there is one."""
    point = family.test_point
    if not shape.values:
        return False
    if point and not all(
        r.statement.holds(point) for r in shape.requirements if r.kind == "denominator"
    ):
        return False
    return [y.at(point) if point else y.constant for y in (shape.right[0], shape.left[-1])] == [
        0,
        1,
    ]


def value_at_1(source: Source) -> int:
    """Of the function that the file lists."""
    return 1 if source.is_rounding else source.model.at_one


def _list_cure(requirement: Requirement) -> str | None:
    if requirement.kind == "count" and "slopes" in requirement.subjects:
        return "Give one for each piece."
    if requirement.kind == "count":
        return "Give one for each breakpoint, 0 and 1 included."
    return _CURES.get(requirement.kind)


def check_lists(shape: Shape, point: Point | None = None) -> None:
    """A negative `repeat` only makes a point not constructible. The other misfits are errors."""
    for requirement in shape.requirements:
        if requirement.kind == "negative" and point:
            return
        where = f"at {point}, " if point and point.coordinates else ""
        if cure := _list_cure(requirement):
            raise InputError(where + complaint(requirement, point), cure, requirement.place)
        if requirement.kind == "negative":
            raise InputError(complaint(requirement, point), "Correct it.", requirement.place)


def _check_repeated_breakpoints(shape: Shape) -> None:
    b, v = shape.breakpoints, shape.written_values
    places = [r.place for r in shape.requirements if r.kind in _ORDERS]
    for i, place in enumerate(places):
        is_repeated = (b[i + 1] - b[i]).is_zero
        if is_repeated and (v[i + 1] - v[i]).constant not in (None, 0):
            run = [v[k] for k in range(i, min(i + 3, len(b))) if (b[k] - b[i]).is_zero]
            if b[i].is_zero:
                jump = f"{{at: 0, right: {run[-1]}}}"
            elif b[i].constant == 1:
                jump = f"{{left: {run[0]}, at: {value_at_1(shape.source)}}}"
            else:
                jump = (
                    f"{{left: {run[0]}, at: {run[1] if len(run) > 2 else '...'}, right: {run[-1]}}}"
                )
            once = "leave out the length 0" if shape.source.lengths else "list the breakpoint once"
            cure = f"For a jump, {once}, with the value `{jump}`."
            raise InputError(
                "a breakpoint is repeated with two values, as if for a jump", cure, place
            )


def _cure(family: Family, obstacle: Requirement, point: Point) -> str:
    at_1 = value_at_1(family.source)
    if obstacle.kind == "rounds down":
        return "Correct F or f. With F(f) ≥ f, the cut does not remove the fractional point."
    if obstacle.kind == "last" and obstacle.subjects[0].at(point) < 1:
        last = "a last slope" if family.source.slopes else f"the value {at_1}"
        return f"Add the breakpoint 1 with {last}, or correct the last breakpoint."
    if obstacle.kind == "first" and obstacle.subjects[0].at(point) > 0:
        first = "a first slope" if family.source.slopes else "the value 0"
        return f"Add the breakpoint 0 with {first}, or correct the first breakpoint."
    if obstacle.kind == "end" and at_1 and obstacle.subjects[0] == 1:
        _, value, letter, _ = obstacle.subjects
        if value.at(point) == 0 and not family.model.period:
            return "Correct the function. If it is periodic, remove `model`."
        jump = "If it jumps at 1, give the value 1 at that point."
        return f"Scale {letter} so that {letter}(1) = 1. {jump}"
    if obstacle.kind == "end" and "formula" in family.source.places:
        return "Correct the formula, so that it is 0 at x = 0."
    if obstacle.kind == "end" and "pieces" in family.source.places:
        x = obstacle.subjects[0]
        piece = f"{{if: x = {x}, then: 0}}"
        jumps = f"If {obstacle.subjects[2]} jumps there"
        return f"Correct the piece. {jumps}, leave x = {x} out of it, and add `{piece}`."
    if obstacle.kind == "end" and family.source.values:
        jump = "{at: 0, right: ...}" if obstacle.subjects[0] == 0 else "{left: ..., at: 0}"
        return f"Correct the value. If it is the limit of a jump, write `{jump}`."
    if not family.parameters or (obstacle.statement == FALSE and not family.varies):
        return "Correct the formula."
    if "test_point" in family.source.places or len(family.parameters) == len(family.integers):
        return "Correct the formula, or choose another `test_point`."
    return "Correct the formula, or choose other values under `parameters`."


def validate(family: Family) -> None:
    if family.varies:
        family.uniform(())  # this meets the errors in the names that have no cases
    else:
        check_lists(family.shape)
        _check_repeated_breakpoints(family.shape)
    if (point := family.test_point) is None:
        return
    if obstacle := family.obstacle(point):
        if _list_cure(obstacle):
            check_lists(family.shape_at(point), point)
        if obstacle.kind in (*_ORDERS, "two values"):
            _check_repeated_breakpoints(family.shape_at(point))
        subject = f"at the test point {point}" if family.parameters else "as written"
        cause = f"the function is not constructible {subject}: {complaint(obstacle, point)}"
        place = obstacle.place or family.source.places[""]
        cure = _cure(family, obstacle, point) + form_hint(obstacle, point)
        raise InputError(cause, cure, place)
