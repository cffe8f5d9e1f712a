"""What the words of a table say: the names of its columns, its f, and what is skipped."""

import re
import unicodedata
from dataclasses import replace

from igpprove.reading.document import Text
from igpprove.reading.tables.cells import Row, filled, has_failed, is_number, is_numeric, shown
from igpprove.trusted.errors import InputError

LIMITS = "x,left,value,right"
_PI = r"(?:pi|phi|varphi|psi|f|g|h|y|v|val|values?)"
_F = r"f(?:_?0)?|rhs|right.?hand.?side"


def _side(word: str, sign: str) -> str:
    named = rf"(?:{_PI}|lim|limits?|{_PI}\(\w\))?(?:from|at|on)?(?:the)?\(?(?:{word})\)?"
    return (
        rf"{named}(?:hand|sided?)?(?:{_PI}|lim|limits?)?(?:\(.*\))?"
        rf"|(?:{_PI}|lim|limit){sign}(?:\(\w\))?|{_PI}\(\w{sign}0?\)|{_PI}\(\w\){sign}"
    )


# Matched against a heading in lower case, without spaces and the marks of LaTeX.
_ROLES = {
    "left": _side("left|l(?![)])|below|before|minus", "-"),
    "right": _side("right|r(?![)])|above|after|plus", r"\+"),
    "x": r"x[is]?|x(?:values?|coordinates?)|(?:breakpoints?|bkpts?|knots?)(?:\(?x\)?)?|abscissa",
    "value": r"(?:y|v|pi)[is]?|at|vals?|(?:function|pi|y)?values?(?:\(?pi.*|at.*)?|function"
    rf"|{_PI}\([^-+]*\)",
    "f": _F,
    "name": r"(?:function)?(?:name|label)|title",
    "slope": r"slopes?.*|lengths?|widths?",
    "counter": r"#|[ijkn]|id|idx|index|no|nr|num|number|row|unnamed:0",
}
_JUMP = re.compile(
    r"(?i)\blim(?:its?)?\b|jump|discontin|\b(?:left|right)\W*(?:value\W*)?\d|[-−+⁻⁺]\}?\)"
)
_F_CELL = re.compile(rf"(?i)[#%/ ]*\$?(?:{_F})\$?\s*(?:(?::=|[=:,;\s])\s*(.*?)[$,;]*)?")
_MODEL_LINE = re.compile(r"(?i)[#%/ ]*model\s*(?:[=:,;]\s*)*?[=:,;\s]\s*([^\W\d][\w -]*?)[\s,;]*")
_GIVES_NUMBER = re.compile(r"[=:]\s*[-−]?\.?\d+(?![\d:-])|(?<![\d./])\d+[./]\d+(?![\d./])")


def role_of(cell: Text) -> str | None:
    text = unicodedata.normalize("NFKC", cell.text).lower().replace("π", "pi").replace("φ", "phi")
    text = re.sub(r"(?<=[a-z])-(?=[a-z])|[\s$\\{}^_*`.]", "", re.sub("[−–]", "-", text))
    if text == "r":  # papers call the argument of π so
        return None
    text = text.removeprefix("#") or text
    return next((role for role, words in _ROLES.items() if re.fullmatch(words, text)), None)


def speaks_of_jumps(cell: Text) -> bool:
    return bool(_JUMP.search(cell.text))


def take_f(row: Row) -> tuple[Row, Text | None]:
    """The row without its `f,1/3` or `f = 1/3`, and that number."""
    cells = filled(row)
    for k, cell in enumerate(cells):
        if not (match := _F_CELL.fullmatch(cell.text)):
            continue
        rest = [replace(cell, text=match[1])] if match[1] else []
        rest += [x for x in cells[k + 1 :] if x.text not in "=:"]
        if not rest:
            continue
        if is_number(rest[0]) and k == 0 and len(rest) == 2 and is_numeric(rest[1]):
            cause = f"the line {shown(row)} has two numbers for f"
            raise InputError(cause, "Keep one, as in `f = 1/2` or `f = 0.5`.", cell.place)
        is_bad = k == 0 and (has_failed(rest[0]) or (len(rest) == 1 and is_numeric(rest[0])))
        is_bad = is_bad and not cell.text.startswith("#")
        if (is_number(rest[0]) or is_bad) and not any(map(is_number, rest[1:])):
            used = (cell.place, rest[0].place)
            return [replace(x, text="") if x.place in used else x for x in row], rest[0]
    return row, None


def names_a_model(text: str) -> bool:
    """Whether it is meant to, even if it is misspelt."""
    return bool(re.match(r"(?i)dual|dff|gomory", text))


def take_model(rows: list[Row]) -> tuple[list[Row], list[Text]]:
    """The rows without a line `model,dual-feasible` or `model: dual-feasible`, and those names.

    A title such as `Model one` stays a title.
    """
    kept: list[Row] = []
    names: list[Text] = []
    for row in rows:
        cells = filled(row)
        match = _MODEL_LINE.fullmatch(" ".join(cell.text for cell in cells))
        if match and names_a_model(match[1]):
            names.append(replace(cells[-1], text=match[1]))
        else:
            kept.append(row)
    return kept, names


def refuse_jump_note(cell: Text) -> InputError:
    cause = f"`{cell.text[:40]}` seems to give a jump, but it would be skipped as a note"
    cure = (
        f"Give limits in columns, under the heading `{LIMITS}`, in rows such as "
        "`1/2,1,1,1/3`, or `0,,0,` without a jump. If it is only a note, delete it."
    )
    return InputError(cause, cure, cell.place)


def skipped_line(row: Row) -> list[str]:
    """The warning about a title, a comment or a last remark, if it holds a number."""
    cells = [replace(cell, text=cell.text.lstrip("# ")) for cell in filled(row)]
    if not any(is_number(cell) or _GIVES_NUMBER.search(cell.text) for cell in cells):
        return []
    return [
        f"{cells[0].place}: warning: the line {shown(row)} is skipped, with the numbers in it\n"
        "  If it gives f, write that alone on a line, as in `f = 1/3`. If not, delete the numbers."
    ]


def skipped_cells(cells: Row) -> list[str]:
    """One warning for all the cells that hold numbers and are not read, by their first."""
    if not cells:
        return []
    more = f", and so are {len(cells) - 1} more cells with numbers" if cells[1:] else ""
    more = ", and so is 1 more cell with a number" if len(cells) == 2 else more
    return [
        f"{cells[0].place}: warning: `{cells[0].text[:40]}` is skipped{more}\n"
        f"  Only the columns {LIMITS.replace(',', ', ')} and f are read. "
        "Delete the others to end this warning."
    ]
