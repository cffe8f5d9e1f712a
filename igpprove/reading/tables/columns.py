"""Finding the function in a table: its heading, its columns and its points.

No number is dropped in silence. One that could change the function is refused, and any other gets
a warning.
"""

import re
from dataclasses import replace
from itertools import zip_longest
from pathlib import PurePath

from igpprove.reading.document import Text
from igpprove.reading.tables.cells import (
    Row,
    filled,
    has_failed,
    has_lists,
    is_comment,
    is_number,
    is_numeric,
    is_point,
    list_in,
    number_in,
    rows_of,
)
from igpprove.reading.tables.headings import (
    LIMITS,
    refuse_jump_note,
    role_of,
    skipped_cells,
    skipped_line,
    speaks_of_jumps,
    take_f,
    take_model,
)
from igpprove.reading.tables.points import Entry, Point
from igpprove.reading.tables.row_lists import row_entries
from igpprove.trusted.errors import InputError, Place

Columns = dict[str, int]  # by role
_READ = ("x", "left", "value", "right", "f")
_ZERO, _ONE = (re.compile(rf"['=\"]*{n}(?:[.,]0*)?(?:[eE][-+]?0+)?\"?") for n in "01")


def is_table(text: str, file: str) -> bool:
    """By its name; text without one is a table if it has rows, and nothing of YAML."""
    suffix = PurePath(file).suffix.lower()
    if suffix in (".csv", ".tsv", ".yaml", ".yml", ".json"):
        return suffix in (".csv", ".tsv")
    text = re.sub(r"(?m)^ *(?:#|(?:f|[Mm]odel) *:).*|^[-|: ]+$", "", text.replace("\r", "\n"))
    if re.search(r'\]"? *[,;\t|](?:[^][\n]{0,200}[,;\t|])? *"?\[', text):
        return not re.search(r"[:{]|\[\s*\[", text)
    has_rows = len(re.findall(r"(?m)^[^\w\n]*\d.*[,;\t|]", text)) > 1
    return has_rows and not re.search(r"[:\[{]", text)


def _upright(rows: list[Row]) -> list[Row]:
    """A table may lie on its side, with the rows `x,0,4/5,1` and `π(x),0,1,0`."""
    wide = [row for row in rows if role_of(filled(row)[0]) in _READ and is_point(filled(row)[1:])]
    if len(wide) < 2 or any(map(is_point, rows)):
        return rows
    blank = replace(wide[0][0], text="")
    others = [row for row in rows if row not in wide]
    return [*others, *map(list, zip_longest(*wide, fillvalue=blank))]


def _lie_on_their_side(xs: Row, values: Row) -> bool:
    """Two rows of numbers without labels: one from 0 to 1, and one from 0 to 0."""
    ends = (_ZERO, xs[0]), (_ONE, xs[-1]), (_ZERO, values[0]), (_ZERO, values[-1])
    return len(xs) == len(values) > 2 and all(end.fullmatch(cell.text) for end, cell in ends)


def _is_heading(row: Row) -> bool:
    cells = filled(row)
    if len(cells) < 2 or any(is_number(cell) or has_failed(cell) for cell in cells):
        return False
    roles = [role_of(cell) for cell in cells]
    if is_comment(row):
        return sum(role in _READ for role in roles) > 1
    return any(role in (*_READ, "slope") for role in roles)


def _is_spoiled_point(row: Row, below: Row) -> bool:
    """Whether a row above the first good one is a point too, and no title."""
    cells = filled(row)
    if any(map(has_failed, cells[:2])) and all(has_failed(x) or is_numeric(x) for x in cells[:2]):
        return True
    if not any(_ZERO.fullmatch(cell.text) for cell in filled(below)[:2]):
        return any(is_number(cell) or has_failed(cell) for cell in cells)
    return is_number(cells[0]) and not re.fullmatch(r"[1-9]\d+", cells[0].text)


def _one_cell(cell: Text) -> InputError:
    cause = "this row needs a breakpoint and its value, and has one cell"
    return InputError(cause, "Fill in the other, or delete the row if it is no point.", cell.place)


def _refuse_spoiled_columns(heading: Row, body: list[Row]) -> None:
    """For a table in which no row has two numbers, if there is more to say than that."""
    for row in body:
        cells = filled(row)
        if any(list_in(cell) for cell in cells):
            cure = 'Give two, as in `"[0, 4/5]","[0, 1]"`: the breakpoints and the values.'
            raise InputError("this row has only one list", cure, cells[0].place)
        if heading and len(cells) == 1 and is_number(cells[0]):
            raise _one_cell(cells[0])
        if len(cells) > 1 and (heading or is_number(cells[0])):
            for cell in cells[:2]:
                number_in(cell)


def _parts(rows: list[Row], file: str) -> tuple[Row, list[Row], list[Row]]:
    """The heading, which may be empty, the points, and the other lines."""
    top = next((k for k, row in enumerate(rows) if is_point(row)), len(rows))
    headings = [row for row in rows[:top] if _is_heading(row)]
    heading = max(
        reversed(headings), key=lambda row: sum(role_of(x) in _READ for x in row), default=[]
    )
    start = rows.index(heading) + 1 if heading else 0
    others, body = rows[: max(start - 1, 0)], list[Row]()
    for row in rows[start:]:
        (others if is_comment(row) else body).append(row)
    is_first = (lambda row: sum(map(is_numeric, row)) > 1) if heading else is_point
    first = next((k for k, row in enumerate(body) if is_first(row)), None)
    if first is None:
        _refuse_spoiled_columns(heading, body)
        cure = "Give a breakpoint and its value on each line, from `0,0` to `1,0`, with commas."
        raise InputError("this table has no row of two numbers", cure, Place(file, 1, 1))
    while first and _is_spoiled_point(body[first - 1], body[first]):
        first -= 1
    end = len(body)
    while end > first + 1 and not any(is_numeric(x) or has_failed(x) for x in body[end - 1]):
        end -= 1
    if not any(_ONE.fullmatch(cell.text) for cell in body[end - 1]):
        end = len(body)
    return heading, body[first:end], [*others, *body[:first], *body[end:]]


def _columns(heading: Row, body: list[Row]) -> Columns:
    """Where the heading names no x or no value, they are the first columns that it leaves."""
    roles = [role_of(cell) for cell in heading]
    if "x" not in roles and roles.count("value") > 1:  # as in `y,π(y)`
        roles[roles.index("value")] = "x"
    if "value" not in roles and "f" in roles:  # the function, or its argument, is called f
        is_first = "x" not in roles and not filled(heading[: roles.index("f")])
        roles[roles.index("f")] = "x" if is_first else "value"
    columns = {role: roles.index(role) for role in _READ if role in roles}
    spare = [
        k
        for k, cell in enumerate(heading)
        if roles[k] in (None, "counter", "name") and cell.text and not speaks_of_jumps(cell)
        if any(k < len(row) and is_numeric(row[k]) for row in body)
    ]
    spare.sort(key=lambda k: roles[k] is not None and len(spare) + len(columns) > 2)
    for role in ("x", "value"):
        if role not in columns and not spare:
            cause = f"this heading names no column `{role}`"
            cure = f"Give the columns `x,value`, or with limits `{LIMITS}`."
            raise InputError(cause, cure, filled(heading)[0].place)
        if role not in columns:
            columns[role] = spare.pop(0)
    return columns


def _check_unread(cell: Text, title: Text | None, is_before: bool) -> None:
    """For a cell with digits, in a column that is not read."""
    role = role_of(title) if title else None
    is_counter = is_before and not title and cell.text.isdecimal()
    if role in ("slope", "counter", "name") or is_counter:
        return
    if is_number(cell) or role in _READ:
        cause = f"`{cell.text[:40]}` is a number in a column that would not be read"
        cause += f", `{title.text[:40]}`" if title else ""
        cure = (
            f"Keep two columns of numbers, or name them in a heading: `{LIMITS}`. "
            "Write 0.5, or put 0,5 in quotes."
        )
        raise InputError(cause, cure, cell.place)
    if speaks_of_jumps(cell) or (title and speaks_of_jumps(title)):
        raise refuse_jump_note(cell)


def _point(row: Row, columns: Columns, heading: Row, skipped: Row) -> Point:
    if len(filled(row)) < 2:
        raise _one_cell(filled(row)[0])
    for k, cell in enumerate(row):
        if k not in columns.values() and (re.search(r"\d", cell.text) or is_numeric(cell)):
            title = heading[k] if k < len(heading) and heading[k].text else None
            _check_unread(cell, title, k < min(columns.values()))
            skipped.append(cell)
    blank = replace(row[-1], text="")
    return {role: row[k] if k < len(row) else blank for role, k in columns.items()}


def _entry(rows: list[Row], file: str) -> Entry:
    split = [take_f(row) for row in rows]
    heading, body, others = _parts(_upright([row for row, _ in split if filled(row)]), file)
    entry = Entry(filled(body[0])[0].place, f=[f for _, f in split if f])
    # Two columns may be spaced in any way. With more, the place of a cell says what it is.
    if len(filled(heading)) <= 2 and not any(sum(map(is_numeric, row)) > 2 for row in body):
        is_labelled = bool(heading) and not heading[0].text and not any(map(is_point, body))
        if not is_labelled:
            heading, body = filled(heading), list(map(filled, body))
    elif not heading:
        body = list(map(filled, body))
    if not heading and len(body) == 2 and _lie_on_their_side(*body):
        cure = "If it does, begin the two rows with the cells `x` and `value`."
        raise InputError("this table seems to lie on its side", cure, entry.place)
    columns = _columns(heading, body) if heading else {"x": 0, "value": 1}
    skipped: Row = []
    for row in body:
        if _is_heading(row) and entry.points:
            cure = "Give each function a file of its own, or one row with two lists."
            raise InputError("a second heading begins here", cure, filled(row)[0].place)
        entry.points.append(point := _point(row, columns, heading, skipped))
        if (f := point.pop("f", None)) and f.text:
            entry.f.append(f)
    for row in others:
        entry.warnings += skipped_line(row)
    entry.warnings += skipped_cells(skipped)
    return entry


def table_entries(text: str, file: str) -> list[Entry]:
    """The one function of a table of points, or that of each row of a table of lists."""
    rows, models = take_model(rows_of(text, file))
    is_of_lists = any(has_lists(row) and not is_comment(row) for row in rows)
    entries = row_entries(rows) if is_of_lists else [_entry(rows, file)]
    for entry in entries:
        entry.models += models
    return entries
