"""Line breaks that show the nesting of a statement. They change nothing but its white space."""

import textwrap
from itertools import accumulate

_OPENING, _CLOSING = "([", ")]"


def _depths(text: str) -> list[int]:
    """How many brackets are open after each character."""
    return list(accumulate((x in _OPENING) - (x in _CLOSING) for x in text))


def _split(text: str, separator: str) -> list[str]:
    """Only outside all brackets."""
    items, start = [], 0
    for k, depth in enumerate(_depths(text)):
        if depth == 0 and text.startswith(separator, k):
            items.append(text[start:k])
            start = k + len(separator)
    return [*items, text[start:]]


def _between(before: str, text: str, after: str, width: int) -> list[str]:
    """Later lines start under the start of the text."""
    first, *later = broken(text, width - len(before) - len(after))
    lines = [before + first, *(" " * len(before) + line for line in later)]
    return [*lines[:-1], lines[-1] + after]


def _alternatives(items: list[str], width: int) -> list[str]:
    marks = ["   ", *["\\/ "] * len(items[1:])]
    pairs = zip(marks, items, strict=True)
    return [line for mark, item in pairs for line in _between(mark, item, "", width)]


def _filled(items: list[str], ending: str, width: int, indent: str = "") -> list[str]:
    """Short items share a line. One that needs several lines has them to itself."""
    lines, has_room = list[str](), False
    for k, item in enumerate(items):
        after = ending if k + 1 < len(items) else ""
        if has_room and len(joined := f"{lines[-1]} {item}{after}") <= width:
            lines[-1] = joined
        else:
            own = _between(indent if k else "", item, after, width)
            lines, has_room = lines + own, len(own) == 1
    return lines


def _definition(text: str, width: int) -> list[str]:
    """The list of a `let` starts a new line, or else its whole value does."""
    start = text.index("[") if "[" in text else text.index(":= ") + len(":= ")
    return [text[:start].rstrip(), *_between("  ", text[start:].removesuffix(" in"), " in", width)]


def broken(text: str, width: int) -> list[str]:
    """It breaks at the connective that binds most loosely, and then within the parts."""
    if len(text) <= width:
        return [text]
    if text.startswith("let "):
        return _definition(text, width)
    for arrow in (" ->", " <->"):
        if len(items := _split(text, f"{arrow} ")) > 1:
            return _filled(items, arrow, width, "  ")
    if len(items := _split(text, " \\/ ")) > 1:
        return _alternatives(items, width)
    for ending in (" /\\", ";"):
        if len(items := _split(text, f"{ending} ")) > 1:
            return _filled(items, ending, width)
    negation = "~ " if text.startswith("~ ") else ""
    inner = text.removeprefix(negation)
    if inner[0] in _OPENING and all(_depths(inner)[:-1]):
        return _between(negation + inner[0], inner[1:-1], inner[-1], width)
    return textwrap.wrap(
        text, max(width, 20), subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
