"""What `test` and `cell` return."""

from functools import cached_property
from typing import TYPE_CHECKING

from igpprove.api.results import PathLike, Result
from igpprove.api.running import ONE_AT_A_TIME, working
from igpprove.api.theorems import prove
from igpprove.documents.blocks import Document
from igpprove.documents.data import Json, test_data
from igpprove.documents.explanations import reason, test_document
from igpprove.documents.local import cell_data, cell_document
from igpprove.documents.text import plain_line
from igpprove.search.local import LocalCell
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.verdicts import LEVELS, Verdict
from igpprove.witnesses.facets import is_facet
from igpprove.witnesses.outcome import Outcome, parameters_at
from igpprove.witnesses.single import decide, halves

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


def _graph(outcome: Outcome) -> "Figure":
    from igpprove.pictures.function_plot import function_figure
    from igpprove.pictures.scale import check_graph

    check_graph(outcome)
    return function_figure(outcome)


def _level_of(verdict: Verdict) -> Verdict:
    """The least that must be asked to get the verdict."""
    return next((x for x in reversed(LEVELS) if verdict in LEVELS[x]), Verdict.EXTREME)


class TestResult(Result, Outcome):
    __test__ = False  # or pytest would collect it

    @property
    def reason(self) -> str:
        return plain_line(reason(self))

    @cached_property
    def facet(self) -> bool | None:
        """True, or None if that is not proved."""
        with ONE_AT_A_TIME:
            return is_facet(self) or None

    @cached_property
    def _halves(self) -> tuple[Function, Function] | None:
        return halves(self)

    def document(self) -> Document:
        return test_document(self, self._halves, bool(self.facet))

    def data(self) -> Json:
        return test_data(self, self._halves, bool(self.facet))

    def figure(self) -> "Figure":
        return _graph(self)

    def plot(self, *, additivity: bool = False) -> "Figure":
        """The function with its perturbation, if it has one; or the additivity diagram."""
        if not additivity:
            return super().plot()
        from igpprove.pictures.figures import drawing
        from igpprove.pictures.function_plot import additivity_figure

        with working("drawing"), drawing():
            return additivity_figure(self)

    def certificate(self, path: PathLike) -> None:
        """Save a proof for `verify`: that of the family with each parameter fixed at the point."""
        level, point = _level_of(self.verdict), parameters_at(self.location)
        prove(self.family, fix=point, level=level, certificate=path)


class CellResult(Result, LocalCell):
    def document(self) -> Document:
        return cell_document(self)

    def data(self) -> Json:
        return cell_data(self)

    def figure(self) -> "Figure":
        return _graph(decide(self.family, self.location, _level_of(self.verdict)))
