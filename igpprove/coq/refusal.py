"""What cannot be exported."""

from igpprove.trusted.family.family import PlainFamily


class NotExportable(Exception):
    """Its message is the reason, as a clause. Nothing is wrong with the theorem."""


def check_exportable(family: PlainFamily) -> None:
    """What can be told before the search."""
    if family.varies:
        raise NotExportable("the family has cases, from integers, floors or minima")
    if family.shapes[0].has_jumps:
        raise NotExportable("π has jumps")
