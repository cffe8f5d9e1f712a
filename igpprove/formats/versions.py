"""The kind and the version of a saved document."""

import json
from typing import Any

from igpprove.trusted.errors import InputError, Place


def _starts_like(content: bytes, kind: str) -> bool:
    """Whether this is the beginning of such a document, however little of it is left."""
    start, opening = (b"".join(x.split()) for x in (content[:200], f'{{"kind": "{kind}"'.encode()))
    return opening.startswith(start.rstrip(b"\0")) or f'"{kind}"'.encode() in content


def parse_saved(content: bytes, file: str, kind: str, newest: int) -> dict[str, Any]:
    """A JSON document that this program wrote, of a version that it knows."""
    place = Place(file)
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        place, document = Place(file, error.lineno, error.colno), None
    except (ValueError, RecursionError):
        document = None
    if document is None and _starts_like(content, kind):
        cause = f"this {kind.split()[-1]} is damaged: it is cut short, or is no longer JSON"
        cure = f"Restore it, or delete it and run `igpprove run --{kind.split()[-1]} PATH` again."
        raise InputError(cause, cure, place)
    if (
        not isinstance(document, dict)
        or document.get("kind") != kind
        or type(document.get("format")) is not int
    ):
        cure = f"Give a file that `igpprove run --{kind.split()[-1]} PATH` wrote."
        raise InputError(f"this is not an {kind}", cure, place)
    if not 1 <= document["format"] <= newest:
        cause = (
            f"this {kind} has format {document['format']}, and this release reads up to {newest}"
        )
        raise InputError(cause, "Upgrade igpprove.", place)
    return document
