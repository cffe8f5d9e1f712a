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
from igpprove.documents.data import FORMAT, Json, model_data
from igpprove.spelling.levels import spoken
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.kernel.verdicts import Verdict

_NO_JUMPS = " Only continuous functions are listed: those with jumps were not searched."


def _texts(numbers: Iterable[Exact]) -> list[str]:
    return [str(x) for x in numbers]


def _setting(function: GridFunction) -> Json:
    return {"f": str(function.f)} if function.model.has_f else model_data(function.model)


def function_data(function: GridFunction, verdict: Verdict) -> Json:
    return {
        "format": FORMAT,
        "family": function.name,
        "grid": function.grid,
        **_setting(function),
        "breakpoints": _texts(function.breakpoints),
        "values": _texts(function.values),
        "slopes": function.slopes,
        "verdict": verdict,
        "continuous_only": True,
    }


def function_file(function: GridFunction) -> Json:
    """f is given, since the value may be 1 at other points too."""
    slopes = counted(function.slopes, "slope")
    return {
        "description": f"A function with {slopes} on the grid of {function.grid}.",
        **_setting(function),
        "breakpoints": _texts(function.breakpoints),
        "values": _texts(function.values),
    }


def _row(function: GridFunction, verdict: Verdict) -> list[Line]:
    points = zip(function.breakpoints[1:-1], function.values[1:-1], strict=True)
    return [
        [function.name],
        *([[str(function.f)]] if function.model.has_f else []),
        [str(function.slopes)],
        [spoken(verdict, function.model)],
        [" ".join(f"({x},{y})" for x, y in points)],
    ]


def _conclusion(search: GridSearch) -> Line:
    slopes = Counter(x.slopes for x, verdict in search.tested if verdict == Verdict.EXTREME)
    words = counted(slopes.total(), "extreme function")
    if search.slopes > (2 if search.model.period else 1):  # the fewest that any function has
        words += f" with at least {search.slopes} slopes"
    if slopes:
        words += ": " + ", ".join(f"{slopes[k]} with {counted(k, 'slope')}" for k in sorted(slopes))
    polytope = f"the polytope of {search.model.minimal} functions"
    tested = f"Tested {len(search.tested)} of the vertices of {polytope}."
    if search.complete:
        return [f"Found {words}. There are no others that are continuous. ", tested, _NO_JUMPS]
    why = search.obstacle or "some vertices are undecided"
    more = Strong("There may be more", "open")
    return [f"Found {words}. ", more, f": {why}. ", tested, _NO_JUMPS]


def _title(search: GridSearch) -> str:
    grid = f"breakpoints at multiples of 1/{search.grid}"
    if not search.model.has_f:
        return f"Continuous {search.model.name} functions with {grid}"
    where = "f ≤ 1/2" if len(search.peaks) > 1 else f"f = {Rational(search.peaks[0], search.grid)}"
    return f"Continuous functions with {grid}, and {where}"


def search_document(search: GridSearch, shown: Sequence[tuple[GridFunction, Verdict]]) -> Document:
    blocks: list[Block] = [Heading(_title(search))]
    if shown:
        f = ["f"] if search.model.has_f else []
        points = f"points between (0,0) and (1,{search.model.at_one})"
        header = ("name", *f, "slopes", "verdict", points)
        blocks.append(TableBlock(header, [_row(*entry) for entry in shown]))
    blocks.append(Paragraph(_conclusion(search)))
    return Document(blocks)
