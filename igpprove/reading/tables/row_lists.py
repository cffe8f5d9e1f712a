"""A table with one function on each row, as a list of breakpoints and a list of values."""

import re

from igpprove.reading.document import Text
from igpprove.reading.tables.cells import (
    Row,
    filled,
    has_failed,
    has_lists,
    is_comment,
    is_number,
    list_in,
)
from igpprove.reading.tables.headings import (
    names_a_model,
    refuse_jump_note,
    role_of,
    skipped_cells,
    skipped_line,
    speaks_of_jumps,
    take_f,
)
from igpprove.reading.tables.points import Entry
from igpprove.trusted.errors import InputError

_LISTS = ("x", "value", "left", "right")
_EXAMPLE = 'Write the row like `"[0, 4/5]","[0, 1]"`.'


def _lists(row: Row, heading: Row, skipped: Row) -> dict[str, Text]:
    """The cells that are lists, by role. Those that the heading does not name are x and value."""
    roles = dict(enumerate(map(role_of, heading)))
    lists: dict[str, Text] = {}
    unnamed = []
    for k, cell in enumerate(row):
        role = roles.get(k)
        if list_in(cell) is None:
            if cell.text[:1] == "[" or (role in _LISTS and cell.text and not is_number(cell)):
                raise InputError(f"`{cell.text[:40]}` is not a list", _EXAMPLE, cell.place)
        elif role in _LISTS and role not in lists:
            lists[role] = cell
        elif role == "slope" or not re.search(r"\d", cell.text):
            skipped.append(cell)
        else:
            unnamed.append(cell)
    for role in ("x", "value"):
        if role not in lists and not unnamed:
            cause = f"this row has no list of {'breakpoints' if role == 'x' else 'values'}"
            cell = next(filter(has_failed, row), filled(row)[0])
            cause = f"`{cell.text}` is not a list" if has_failed(cell) else cause
            raise InputError(cause, _EXAMPLE, cell.place)
        if role not in lists:
            lists[role] = unnamed.pop(0)
    if unnamed:
        cure = "Delete it, or name the lists in a heading, such as `x,left,value,right`."
        raise InputError("it is not known what this list holds", cure, unnamed[0].place)
    return lists


def _fill(entry: Entry, row: Row, heading: Row, skipped: Row) -> None:
    lists = _lists(row, heading, skipped)
    columns = {key: list_in(cell) or [] for key, cell in lists.items()}
    for key, items in columns.items():
        if not items:
            raise InputError("this list is empty", _EXAMPLE, lists[key].place)
        if len(items) != len(columns["x"]):
            cause = f"this list has {len(items)} items, for {len(columns['x'])} breakpoints"
            cure = "Give one for each breakpoint, and write 0.5, not 0,5."
            raise InputError(cause, cure, lists[key].place)
    entry.points = [dict(zip(columns, x, strict=True)) for x in zip(*columns.values(), strict=True)]
    for k, cell in enumerate(row):
        if not cell.text or list_in(cell) is not None:
            continue
        title = heading[k] if k < len(heading) and heading[k].text else None
        role, has_digits = role_of(title) if title else None, re.search(r"\d", cell.text)
        if f := cell if role == "f" else take_f([cell])[1]:
            entry.f.append(f)
        elif title and title.text.lower() == "model" and names_a_model(cell.text):
            entry.models.append(cell)
        elif role == "name":
            entry.name = cell
        elif has_digits and not title and speaks_of_jumps(cell):
            raise refuse_jump_note(cell)
        elif not title and is_number(cell) and not cell.text.isdecimal():
            cause = f"it is not known whether `{cell.text[:40]}` is f"
            cure = (
                f"If so, write `f = {cell.text[:40]}`, or head its column `f`. If not, delete it."
            )
            raise InputError(cause, cure, cell.place)
        elif not (title or entry.name or is_number(cell)):
            entry.name = cell
        elif has_digits:
            skipped.append(cell)


def _has_bracket(row: Row) -> bool:
    return any(list_in(cell) or re.match(r"\[\W*\d", cell.text) for cell in row)


def _heading(above: list[Row]) -> Row:
    """The last line above the functions that names a column."""
    named = (row for row in reversed(above) if len(filled(row)) > 1 and any(map(role_of, row)))
    return next(named, [])


def row_entries(rows: list[Row]) -> list[Entry]:
    entries: list[Entry] = []
    above: list[Row] = []
    heading: Row = []
    warnings: list[str] = []
    skipped: Row = []
    common_f: Row = []
    for row in rows:
        is_function = has_lists(row) or _has_bracket(row)
        if not is_function:
            row, f = take_f(row)
            common_f += [f] if f else []
            if not filled(row):
                continue
        is_bad = any(map(has_failed, row)) or (bool(entries) and is_number(filled(row)[0]))
        if is_comment(row) or not (is_function or is_bad):
            warnings += skipped_line(row)
            above += [] if entries or is_function else [row]
            continue
        heading = heading if entries else _heading(above)
        entries.append(entry := Entry(filled(row)[0].place, is_row=True))
        try:
            _fill(entry, row, heading, skipped)
        except InputError as error:
            entry.error = error
    for entry in entries:
        entry.f += common_f
    entries[0].warnings = warnings + skipped_cells(skipped)
    return entries
