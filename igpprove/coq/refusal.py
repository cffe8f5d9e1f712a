"""What cannot be exported."""

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.source import WrittenClaim
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from igpprove.trusted.kernel.verdicts import Verdict

_NOT_DEFINED = "the export covers only extremality and minimality"


class NotExportable(Exception):
    """Its message is the reason, as a clause. Nothing is wrong with the theorem."""


def refusal(reason: object, place: Place) -> InputError:
    cure = "Choose another format. docs/coq.md says what Coq takes."
    return InputError(f"the theorem cannot be written for Coq: {reason}", cure, place)


def check_claim(claim: WrittenClaim) -> None:
    if claim.then not in (Verdict.EXTREME, Verdict.MINIMAL):
        raise NotExportable(_NOT_DEFINED)


def check_exportable(family: PlainFamily, level: Verdict) -> None:
    """What can be told before the search."""
    if family.model != GOMORY_JOHNSON:
        raise NotExportable(f"the export does not cover {family.model.name} functions")
    if level == Verdict.SUBADDITIVE:
        raise NotExportable(_NOT_DEFINED)
    if family.varies or family.is_indexed:
        raise NotExportable("the family has cases, from integers, floors or minima")
    # `has_jumps` would compare the values at 0 and at 1 too, which are both 0 in the domain.
    shape = family.shapes[0]
    limits, values = shape.left[1:] + shape.right[:-1], shape.values[1:] + shape.values[:-1]
    if any(not (x - y).is_zero for x, y in zip(limits, values, strict=True)):
        raise NotExportable("π is written with jumps")
