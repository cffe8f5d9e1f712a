"""What cannot be exported."""

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.family import PlainFamily


class NotExportable(Exception):
    """Its message is the reason, as a clause. Nothing is wrong with the theorem."""


def refusal(reason: object, place: Place) -> InputError:
    cure = "Save a certificate instead, which `verify` checks. docs/coq.md says what Coq takes."
    return InputError(f"the theorem cannot be written for Coq: {reason}", cure, place)


def check_exportable(family: PlainFamily) -> None:
    """What can be told before the search."""
    if family.varies:
        raise NotExportable("the family has cases, from integers, floors or minima")
    if family.shapes[0].has_jumps:
        raise NotExportable("π has jumps")
