"""All continuous extreme functions on a grid."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from igpprove import files
from igpprove.api.families import public_family
from igpprove.api.functions import Function
from igpprove.api.inputs import values_of
from igpprove.api.listings import Listing
from igpprove.api.model_names import model_named
from igpprove.api.running import ONE_AT_A_TIME, Report, running
from igpprove.api.whole_numbers import whole_number
from igpprove.discovery.grids.search import FINEST, WITHIN_REACH, GridSearch
from igpprove.documents.blocks import Document
from igpprove.documents.grids import function_data, function_file, search_document
from igpprove.documents.rendering import Content, rendered
from igpprove.parallel.workers import Workers
from igpprove.reading.loading import from_data
from igpprove.reading.values import Value, exact
from igpprove.reading.writing import to_yaml
from igpprove.trusted.algebra.numbers import is_rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model
from igpprove.trusted.kernel.verdicts import Verdict


class Spelling(NamedTuple):
    """Of the arguments, for messages."""

    grid: str = "grid"
    f: str = "f"
    time_limit: str = "time_limit"
    example: str = "f='1/%d'"


class Search(Listing):
    def __init__(self, found: GridSearch, every_vertex: bool) -> None:
        self._found, self.complete, self.obstacle = found, found.complete, found.obstacle
        self.shown = [
            (x, v) for x, v in found.tested if every_vertex or v != Verdict.MINIMAL_NOT_EXTREME
        ]
        # The table names the undecided ones, but a loop over the functions would not see that.
        self._listed = [(x, v) for x, v in self.shown if every_vertex or v == Verdict.EXTREME]
        self.verdicts = [verdict for _, verdict in self._listed]

    @cached_property
    def functions(self) -> list[Function]:
        """The extreme ones; with `all`, every vertex, in the order of `verdicts`."""
        with ONE_AT_A_TIME:
            return [
                public_family(from_data(function_file(x), x.name)).at() for x, _ in self._listed
            ]

    def document(self) -> Document:
        return search_document(self._found, self.shown)

    def contents(self) -> list[Content]:
        """The table is one document, and in JSON each function is an object."""
        objects = (Content("", None, function_data(*entry)) for entry in self.shown)
        return [Content(f"grid {self._found.grid}", self.document()), *objects]

    def _text(self, format: str, standalone: bool, place: Place) -> str:
        return rendered(self.contents(), format, standalone)

    def _save_folder(self, folder: Path) -> None:
        for function, _ in self.shown:
            files.write(folder / f"{function.name}.yaml", to_yaml(function_file(function)))


def _check_reach(grid: int, time_limit: float | None, words: Spelling) -> None:
    if grid > FINEST:
        cause = f"grids finer than {FINEST} are out of reach"
        raise InputError(cause, f"Choose one up to {WITHIN_REACH}.", Place(words.grid))
    if grid > WITHIN_REACH and time_limit is None:
        cause = f"the grid of {grid} is out of reach: finding its vertices may take hours"
        cure = f"Choose one up to {WITHIN_REACH}, or give {words.time_limit} to try all the same."
        raise InputError(cause, cure, Place(words.grid))


def _peaks(grid: int, given: "Value | None", model: Model, words: Spelling) -> list[int]:
    """The numerators of f. Those above one half give only reflections."""
    if not model.has_f:
        if given is not None:
            cause = f"a {model.name} function has no right-hand side f"
            raise InputError(cause, f"Leave {words.f} out.", Place(words.f))
        return [grid]
    if given is None:
        return list(range(1, grid // 2 + 1))
    f = exact(given, words.f)
    if not is_rational(f) or not 0 < f < 1 or (f * grid).denominator != 1:
        cause = f"{given} is not a point of the grid between 0 and 1"
        cure = f"Give a multiple of 1/{grid}, as in {words.example % grid}."
        raise InputError(cause, cure, Place(words.f))
    return [int(f * grid)]


def plan(
    grid: int,
    f: "Value | None",
    slopes: int,
    model: Model,
    time_limit: float | None,
    words: Spelling,
) -> GridSearch:
    """It refuses bad arguments before a worker is started or a folder is made."""
    _check_reach(grid, time_limit, words)
    return GridSearch(grid, _peaks(grid, f, model, words), slopes, model)


def carry_out(planned: GridSearch, every_vertex: bool, workers: Workers, report: Report) -> Search:
    planned.run(workers, report)
    return Search(planned, every_vertex)


def search(
    grid: int,
    *,
    f: "Value | None" = None,
    slopes: int = 0,
    all: bool = False,
    model: str = GOMORY_JOHNSON.name,
    time_limit: float | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Search:
    """The continuous extreme functions whose breakpoints are multiples of 1/grid.

    Without `f` it takes each f ≤ 1/2. `slopes` is the least number of different slopes.
    `all` lists every vertex of the polytope of minimal functions.
    With `model="dual-feasible"` these are the maximal functions, and there is no f.
    """
    grid, slopes = whole_number(grid, "grid", 2), whole_number(slopes, "slopes", 0)
    f = None if f is None else values_of({"f": f}, "f", round=False)["f"]
    planned = plan(grid, f, slopes, model_named(model), time_limit, Spelling())
    with running(f"grid {grid}", time_limit, jobs, scheduler) as (workers, report):
        return carry_out(planned, all, workers, report)
