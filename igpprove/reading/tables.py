"""A function as a table of two columns, in the forms in which spreadsheets save one."""

import csv
import re
from pathlib import PurePath

from igpprove.errors import InputError, Place
from igpprove.reading.document import Items, Table, Text, Tree, clean
from igpprove.reading.limits import PIECES
from igpprove.reading.pasted import unfenced

_DELIMITERS = "\t;|,"
_NUMERIC = re.compile(r"[-−+=('$ ]*(?:\.?[0-9]|[¼-¾⅐-⅞√]|sqrt|QQ|\\)")
_DATE = re.compile(
    r"\d+[-/.]\d+[-/.]\d+(?: .*)?|\d+[- .]+[^\W\d]{3,}\.?(?:[- ]\d+)?|[^\W\d]{3}-\d+"
)
_VALUE_HEADING = re.compile(r"(?i)y|v|values?|(?:pi|π|f|h|y)\s*\(.*\)|pi|π")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．／", "0123456789./")
Row = list[Text]


def is_table(text: str, file: str) -> bool:
    """By its name; text without one is a table if it has rows, and nothing of YAML."""
    suffix = PurePath(file).suffix.lower()
    if suffix in (".csv", ".tsv", ".yaml", ".yml", ".json"):
        return suffix in (".csv", ".tsv")
    has_rows = len(re.findall(r"(?m)^\W*\d.*[,;\t]", text.replace("\r", "\n"))) > 1
    return has_rows and not re.search(r"[:\[{]", text)


def _rows(lines: list[str], delimiter: str, file: str) -> list[Row]:
    """The cells that are not empty, of the rows that are not empty."""
    reader, rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), []
    try:
        for cells in reader:
            row, column = [], 1
            for cell in cells:
                place = Place(file, reader.line_num, column)
                if text := cell.strip():
                    row.append(Text(text, place, place))
                column += len(cell) + 1
            if row and not row[0].text.startswith("#"):
                rows.append(row)
    except csv.Error as error:
        place = Place(file, reader.line_num)
        raise InputError(f"this is not a table: {error}", "Check the quotes.", place) from error
    return rows


def _is_data(row: Row) -> bool:
    return len(row) > 1 and all(_NUMERIC.match(cell.text) for cell in row[:2])


def _delimiter(lines: list[str], file: str) -> str:
    """The one that gives most rows of numbers. A comma may be a decimal one, so it loses ties."""
    if declared := re.fullmatch(r'"?sep=(.)"?', lines[0]):
        return declared[1]
    return max(_DELIMITERS, key=lambda c: sum(map(_is_data, _rows(lines, c, file))))


def _number(cell: Text) -> Text:
    text = re.sub(r"^(?:'|=\"(?=.*\"$)|=)|\"$", "", cell.text)  # what keeps 4/5 from being a date
    if _DATE.fullmatch(text):
        cure = (
            "A spreadsheet makes dates of fractions: format the cells as text, and type them again."
        )
        raise InputError(f"`{text}` looks like a date", cure, cell.place)
    if not _NUMERIC.match(text) or re.search(r"[0-9] +[^\W\d]", text):
        raise InputError(
            f"`{text[:40]}` is not a number", "Correct it, or delete the row.", cell.place
        )
    if re.fullmatch(r"[-−+]?\d+,\d+(?:[eE][-+]?\d+)?", text):
        text = text.replace(",", ".")
    return Text(text, cell.place, cell.end)


def _point(row: Row, is_swapped: bool) -> Tree:
    row, others = row[:2], row[2:]
    if len(row) < 2:
        cause = "this row needs a breakpoint and its value, and has one cell"
        raise InputError(cause, "Fill in the other, or delete the row.", row[0].place)
    if third := next((cell for cell in others if _NUMERIC.match(cell.text)), None):
        cure = "Keep two columns of numbers. Write 0.5, or put 0,5 in quotes."
        raise InputError("this row has a third number", cure, third.place)
    cells: list[Tree] = [_number(cell) for cell in (reversed(row) if is_swapped else row)]
    return Items(cells, row[0].place, row[-1].end, inline=False)


def parse_table(text: str, file: str) -> Tree:
    """The tree of a family file with these `points`. Titles, headings and notes are skipped."""
    lines = unfenced(clean(text, file), file).translate(_FULL_WIDTH).split("\n")
    rows = _rows(lines, _delimiter(lines, file), file)
    first = next((i for i, row in enumerate(rows) if _is_data(row)), None)
    if first is None:
        cure = "Give a breakpoint and its value on each line, from `0,0` to `1,0`."
        raise InputError("this table has no row of numbers", cure, Place(file, 1, 1))
    if first and rows[first - 1][0].text == "0":  # a first point with a bad value is no heading
        first -= 1
    if len(rows) - first > PIECES + 1:
        cause = f"there are more than the limit of {PIECES} pieces"
        raise InputError(cause, "Use fewer breakpoints.", rows[-1][0].place)
    headings = [bool(_VALUE_HEADING.fullmatch(x.text)) for x in rows[first - 1]] if first else []
    points = [_point(row, is_swapped=headings == [True, False]) for row in rows[first:]]
    start, end = points[0].place, points[-1].end
    pair = Text("points", start, start), Items(points, start, end, inline=False)
    return Table([pair], start, end, inline=False)
