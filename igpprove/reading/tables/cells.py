"""The rows and cells of a table, in the forms in which spreadsheets and programs save them."""

import csv
import re
from dataclasses import replace

from igpprove.reading.budget import number
from igpprove.reading.document import Text, clean
from igpprove.reading.formulas.names import Names
from igpprove.reading.formulas.parser import parse_formula
from igpprove.reading.pasted import unfenced
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import InputError, Place

Row = list[Text]  # with its empty cells

_DELIMITERS = "\t;|,"
_MASKS = "\ufdd0\ufdd1\ufdd2\ufdd3"  # Unicode sets these aside for the internal use of programs
_MASK, _UNMASK = str.maketrans(_DELIMITERS, _MASKS), str.maketrans(_MASKS, _DELIMITERS)
_BRACKETED = re.compile(r'\[[^\[\]"]*\]|\b(?:Fraction|Rational)\(-?\d+, *\d+\)')
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．／－，", "0123456789./-,")
_NUMERIC = re.compile(
    r"""[-−–+=('"$ ]*(?:[.,]?[0-9]|[¼-¾⅐-⅞√]|sqrt|QQ|(?:Fraction|Rational)\("""
    r"|\\(?!(?:pi|phi|psi|lim|text|mathrm)\b))"
)
_WORDS = re.compile(r"[0-9]\.? +[^\W\d]")
_REMARK = re.compile(r" \([^\W\d_]+(?: [^\W\d_]+)*\)$")
_REPEATING = re.compile(r"[-−+]?\d*[.,](?:\d*\(\d+\)|\d+(?:\.\.\.|…))")
_ONE_SIDE = re.compile(r"[\d.,/]+ ?\^?[-−+⁻⁺]")
_DATE = re.compile(
    r"\d+[-/.]\d+[-/.]\d+(?:[ T].*)?|\d+[- .]+[^\W\d]{3,}\.?(?:[- ]\d+)?|[^\W\d]{3}-\d+"
)
# What a program writes where it has no number.
_FAILED = re.compile(
    r"(?i)[-+]?(?:nan|inf(?:inity)?|∞)|<?n[/.]?a\.?>?|null|none|nil|missing|undefined|error|\?+"
    r"|err:\d+|#(?:[\w/]+[!?]|n/?[av]|##+)"
)
_RULE = re.compile(r"[-=:+ ]*")


def filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def shown(row: Row) -> str:
    return f"`{', '.join(cell.text for cell in filled(row))[:50]}`"


def is_numeric(cell: Text) -> bool:
    """Whether it begins as a number does."""
    return bool(_NUMERIC.match(cell.text))


def is_number(cell: Text) -> bool:
    return is_numeric(cell) and not _WORDS.search(cell.text) and not _DATE.fullmatch(cell.text)


def has_failed(cell: Text) -> bool:
    return bool(_FAILED.fullmatch(cell.text))


def is_comment(row: Row) -> bool:
    first, *others = filled(row)
    is_cell = has_failed(first) and bool(others)
    return first.text.startswith("#") and not is_cell


def is_point(row: Row) -> bool:
    cells = filled(row)
    return len(cells) > 1 and all(map(is_numeric, cells[:2]))


def list_in(cell: Text) -> Row | None:
    """The items of a cell such as `[0, 1/8, 1/4]`."""
    if cell.text[:1] + cell.text[-1:] not in ("[]", "()", "{}"):
        return None
    inside = cell.text[1:-1]
    separators = next((c for c in ";," if c in inside), " \t" if cell.text[0] == "[" else "")
    items, depth, start = [], 0, 0
    for i, c in enumerate(inside + separators[:1]):
        depth += (c in "([{") - (c in ")]}")
        if depth < 0:
            return None
        if depth == 0 and c in separators:
            place = replace(cell.place, column=cell.place.column + start + 1)
            items.append(Text(inside[start:i].strip(" \t\n'\""), place, place))
            start = i + 1
    if " " in separators:
        items = filled(items)
    elif items and not items[-1].text:
        items.pop()
    return items if len(items) > 1 or cell.text[0] == "[" else None


def has_lists(row: Row) -> bool:
    lists = [items for cell in row if (items := list_in(cell)) and any(map(is_numeric, items))]
    return len(lists) > 1 and max(map(len, lists)) > 1


def _split(lines: list[str], delimiter: str, file: str) -> list[Row]:
    reader, rows, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), [], 1
    try:
        for cells in reader:
            row, column = [], 1
            for cell in cells:
                place = Place(file, line, column)
                row.append(Text(cell.translate(_UNMASK).strip(), place, place))
                column += len(cell) + 1
            if not all(_RULE.fullmatch(cell.text) for cell in row):
                rows.append(row)
            line = reader.line_num + 1
    except csv.Error as error:
        place = Place(file, line)
        raise InputError(f"this is not a table: {error}", "Check the quotes.", place) from error
    return rows


def _score(rows: list[Row]) -> tuple[int, int]:
    numbers = sum(sum(map(is_numeric, row)) > 1 for row in rows if not is_comment(row))
    return sum(map(has_lists, rows)), numbers


def rows_of(text: str, file: str) -> list[Row]:
    """The rows that are not empty.

    The delimiter gives most rows of numbers. A comma may be a decimal one, so it loses ties.
    """
    text = unfenced(clean(text, file), file).translate(_FULL_WIDTH)
    lines = [_BRACKETED.sub(lambda x: x[0].translate(_MASK), line) for line in text.split("\n")]
    # A quote in a comment opens no cell.
    lines = [x.replace('"', "") if x.startswith("#") and x.count('"') % 2 else x for x in lines]
    if declared := re.fullmatch(r'"?sep=([^"])"?', lines[0]):
        return _split(["", *lines[1:]], declared[1], file)
    return max((_split(lines, c, file) for c in _DELIMITERS if c in text or c == ","), key=_score)


def number_in(cell: Text) -> Text:
    """The cell as a formula."""
    text = re.sub(r"^(?:'|=\"(?=.*\"$)|=)|\"$", "", cell.text)  # what keeps 4/5 from being a date
    if not text:
        raise InputError("a number is missing here", "Fill it in.", cell.place)
    if _DATE.fullmatch(text):
        cure = (
            "A spreadsheet makes dates of fractions: format the cells as text, and type them again."
        )
        raise InputError(f"`{text}` looks like a date", cure, cell.place)
    if _REPEATING.fullmatch(text):  # as a formula, 0.1(6) would be the product 0.6
        cure = "Write a fraction, such as 1/6 for 0.1(6) or 0.1666..., or * for a product."
        raise InputError(f"`{text[:40]}` looks like a repeating decimal", cure, cell.place)
    if _ONE_SIDE.fullmatch(text):
        cure = "Give each x once, with its limits under the heading `x,left,value,right`."
        raise InputError(f"`{text[:40]}` looks like one side of a jump", cure, cell.place)
    if not _NUMERIC.match(text) or _WORDS.search(text) or _REMARK.search(text):
        cure = "Write the number that it stands for, such as 0, 4/5 or 0.8."
        raise InputError(f"`{text[:40]}` is not a number", cure, cell.place)
    if re.fullmatch(r"[-−+]?\d*,\d+(?:[eE][-+]?\d+)?", text):
        text = text.replace(",", ".")
    return Text(text, cell.place, cell.end)


def value_of(formula: Text) -> Exact:
    return number(parse_formula(formula.text, formula.place, Names(None)))
