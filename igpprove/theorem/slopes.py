"""The slopes of a family, as formulas."""

from itertools import pairwise

from igpprove.reading.family import Family
from igpprove.trusted.algebra.formulas import Formula


def slopes_of(family: Family) -> list[Formula]:
    """Of each piece, for a family of one shape. There are none if a piece may be empty."""
    shape = family.shapes[0]
    lengths = [end - start for start, end in pairwise(shape.breakpoints)]
    if family.source.allows_empty_pieces or any(x.is_zero for x in lengths):
        return []
    return [(shape.left[k + 1] - shape.right[k]) / x for k, x in enumerate(lengths)]
