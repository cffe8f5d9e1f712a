"""Making pasted text fit for YAML. Every character keeps its line and its column."""

import re

from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.source import KEYS

# Unicode sets these code points aside for the internal use of programs.
_SYNTAX, _MASKS = "{}[],|", "\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4\ufdd5"
_MASK, _UNMASK = str.maketrans(_SYNTAX, _MASKS), str.maketrans(_MASKS, _SYNTAX)
_FENCE = re.compile(r"(?:`{3,}|~{3,})\s*[\w.+-]*")
_KEY = re.compile(rf"(?:{'|'.join(KEYS)}|points)\s*:|\s+- ", re.IGNORECASE)
_OPENING = re.compile(
    r"""(?:\\[A-Za-z]+\ *|[\^_}\]])\{                 # an argument in LaTeX
      | \\\{ | \{(?=\\|[^\W\d_]'+\})                  # a set, or a group
      | \\sqrt\[
      | (?:\b(?:min|max|Fraction|Rational)|(?:\bin|∈))\ *(?:\\left)?[(\[]
    """,
    re.VERBOSE,
)
_ALONE = re.compile(r"(?<!\\)\\,|\|(?![-+0-9]* *(?:#|$))")  # a thin space, and a bar


def unfenced(text: str, file: str) -> str:
    """The code block of a Markdown text, with the lines around it emptied."""
    lines = text.split("\n")
    fences = [i for i, line in enumerate(lines) if _FENCE.fullmatch(line)]
    if not fences:
        return text
    if len(fences) > 2:
        place = Place(file, fences[2] + 1, 1)
        raise InputError("a second code block starts here", "Keep one family to a file.", place)
    start, end = [*fences, len(lines)][:2]
    if len(fences) == 1 and not any(lines[start + 1 :]):  # only the closing fence was copied
        start, end = -1, start
    for i, line in enumerate(lines):
        if not start < i < end:
            if _KEY.match(line):
                cure = "Move it between the two ``` lines, or delete those."
                raise InputError("this line is outside the code block", cure, Place(file, i + 1, 1))
            lines[i] = ""
    return "\n".join(lines)


def _extent(line: str, start: int) -> tuple[int, bool]:
    """Where the bracket at `start` ends, and whether it closes. An interval mixes two kinds."""
    depth = 0
    for i in range(start, len(line)):
        if line[i] == '"' or line[i : i + 2] in (": ", " #"):
            return i, False
        depth += (line[i] in "([{") - (line[i] in ")]}")
        if depth == 0:
            return i, True
    return len(line), False


def _masked_line(line: str) -> str:
    parts, done, end = [], 0, 0
    while opening := _OPENING.search(line, end):  # a closing brace may open a second argument
        start = opening.end() - 1
        end, is_closed = _extent(line, start)
        if is_closed:
            parts += [line[done:start], line[start : end + 1].translate(_MASK)]
            done = end + 1
        elif end - start < 100:  # a table whose first key is LaTeX, as in {\lambda_{1}: 1/2}
            end = start + 1
    return _ALONE.sub(lambda x: x[0].translate(_MASK), "".join(parts) + line[done:])


def masked(text: str) -> str:
    r"""With the brackets and commas of `\frac{1}{5}`, `(0, 1/2]` and `min(a, b)` hidden."""
    return "\n".join(map(_masked_line, text.split("\n")))


def unmasked(text: str) -> str:
    return text.translate(_UNMASK)
