"""The point at which a command looks at a family."""

from collections.abc import Mapping

from igpprove.reading.family import Family
from igpprove.reading.values import Value, read_values
from igpprove.search.cases import constructible_points
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import InputError, Place


def point_of(family: Family, at: Mapping[str, Value] | None = None) -> Point:
    """The test point as changed by `at`; some constructible point if neither gives one."""
    place = Place(family.source.places[""].file)
    values = family.test_point.as_dict() if family.test_point else {}
    values |= read_values(family, at or {}, "--at")
    missing = [name for name in family.parameters if name not in values]
    if missing and values:
        cause = f"--at gives no value for `{missing[0]}`, and the file has no `test_point`"
        raise InputError(cause, "Give every parameter a value.", place)
    if not missing:
        return family.point(values)
    if point := next(constructible_points(family), None):
        return point
    cause = "the function is not constructible for any values of the parameters"
    raise InputError(
        cause, "Check `domain` and the breakpoints; `test --at` names what fails.", place
    )
