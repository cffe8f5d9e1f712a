"""How long the theorems of an atlas are, from the texts of its families. Nothing is proved.

    python benchmarks/statements.py [ATLAS_FILE]

A statement is a family's claim with all the definitions under its `let`. Each comparison, or
chain such as 0 < a < b, is one condition. On a screen the definitions start a new line, and so does
each alternative, unless all of them are single conditions.
"""

import math
import statistics
import sys
from pathlib import Path
from typing import NamedTuple

import yaml

from igpprove.formats.atlas import decode
from igpprove.spelling.sizes import MOST_CONDITIONS

SHIPPED = Path(__file__).parent.parent / "families" / "atlas.json.gz"
LINES, COLUMNS = 24, 80


class Size(NamedTuple):
    conditions: int
    characters: int
    longest: int  # characters of one condition or definition
    lines: int


def rows_of(items):
    """The conditions that stand together, and then those of each alternative."""
    yield [x for x in items if isinstance(x, str)]
    for item in (x for x in items if isinstance(x, dict)):
        ((word, parts),) = item.items()
        options = [x if isinstance(x, list) else [x] for x in (parts if word == "any" else [parts])]
        if all(len(x) == 1 for x in options):
            options = [[x for (x,) in options]]
        for option in options:
            yield from rows_of(option)


def size_of(text):
    data = yaml.load(text, yaml.BaseLoader)
    (claim,) = data["claims"]
    rows = list(rows_of(claim.get("iff") or claim.get("if") or []))
    conditions = sum(map(len, rows))
    rows.append([f"{name} = {formula}" for name, formula in data.get("let", {}).items()])
    lengths = [len(", ".join(row)) for row in rows]
    longest = max((len(x) for row in rows for x in row), default=0)
    return Size(conditions, sum(lengths), longest, sum(math.ceil(n / COLUMNS) for n in lengths))


def report(texts):
    sizes = list(map(size_of, texts))
    yield f"{len(sizes)} statements"
    titles = ("conditions", "characters", "characters of the longest formula", "lines")
    for title, column in zip(titles, zip(*sizes, strict=True), strict=True):
        yield f"{title}: median {statistics.median(column):g}, largest {max(column)}"
    few, fits = f"{MOST_CONDITIONS} conditions", f"one screen ({LINES} lines of {COLUMNS})"
    counts = {
        few: sum(x.conditions <= MOST_CONDITIONS for x in sizes),
        fits: sum(x.lines <= LINES for x in sizes),
        "both": sum(x.conditions <= MOST_CONDITIONS and x.lines <= LINES for x in sizes),
    }
    for title, count in counts.items():
        yield f"within {title}: {count} ({count / len(sizes):.0%})"


if __name__ == "__main__":
    path = Path(sys.argv[1]) if sys.argv[1:] else SHIPPED
    print(*report(entry.text for entry in decode(path.read_bytes()).values()), sep="\n")
