"""The results of `search`."""

from collections import Counter
from collections.abc import Iterable, Sequence

from igpprove.discovery.grids.search import GridFunction, GridSearch
from igpprove.documents.blocks import (
    Block,
    Document,
    Heading,
    Line,
    Paragraph,
    Strong,
    TableBlock,
    counted,
)
from igpprove.documents.data import FORMAT, Json
from igpprove.documents.explanations import WORDS
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.kernel.verdicts import Verdict

_NO_JUMPS = " Only continuous functions are listed: those with jumps were not searched."


def _texts(numbers: Iterable[Exact]) -> list[str]:
    return [str(x) for x in numbers]


def function_data(function: GridFunction, verdict: Verdict) -> Json:
    return {
        "format": FORMAT,
        "family": function.name,
        "grid": function.grid,
        "f": str(function.f),
        "breakpoints": _texts(function.breakpoints),
        "values": _texts(function.values),
        "slopes": function.slopes,
        "verdict": verdict,
        "continuous_only": True,
    }


def function_file(function: GridFunction) -> Json:
    """f is given, since the value may be 1 at other points too."""
    return {
        "description": f"A function with {function.slopes} slopes on the grid of {function.grid}.",
        "f": str(function.f),
        "breakpoints": _texts(function.breakpoints),
        "values": _texts(function.values),
    }


def _row(function: GridFunction, verdict: Verdict) -> list[Line]:
    points = zip(function.breakpoints[1:-1], function.values[1:-1], strict=True)
    return [
        [function.name],
        [str(function.f)],
        [str(function.slopes)],
        [WORDS[verdict]],
        [" ".join(f"({x},{y})" for x, y in points)],
    ]


def _conclusion(search: GridSearch) -> Line:
    slopes = Counter(x.slopes for x, verdict in search.tested if verdict == Verdict.EXTREME)
    words = counted(slopes.total(), "extreme function")
    if search.slopes > 2:
        words += f" with at least {search.slopes} slopes"
    if slopes:
        words += ": " + ", ".join(f"{slopes[k]} with {k} slopes" for k in sorted(slopes))
    tested = f"Tested {len(search.tested)} of the vertices of the polytope of minimal functions."
    if search.complete:
        return [f"Found {words}. There are no others that are continuous. ", tested, _NO_JUMPS]
    why = search.obstacle or "some vertices are undecided"
    more = Strong("There may be more", "open")
    return [f"Found {words}. ", more, f": {why}. ", tested, _NO_JUMPS]


def search_document(search: GridSearch, shown: Sequence[tuple[GridFunction, Verdict]]) -> Document:
    where = "f ≤ 1/2" if len(search.peaks) > 1 else f"f = {Rational(search.peaks[0], search.grid)}"
    grid = f"breakpoints at multiples of 1/{search.grid}"
    blocks: list[Block] = [Heading(f"Continuous functions with {grid}, and {where}")]
    if shown:
        header = ("name", "f", "slopes", "verdict", "points between (0,0) and (1,0)")
        blocks.append(TableBlock(header, [_row(*entry) for entry in shown]))
    blocks.append(Paragraph(_conclusion(search)))
    return Document(blocks)
