"""What `test` returns for a finite group."""

from typing import TYPE_CHECKING

from igpprove.api.results import PathLike
from igpprove.api.verdict_results import TestResult
from igpprove.documents.blocks import Document
from igpprove.documents.data import Json
from igpprove.documents.groups import group_data, group_document, reason
from igpprove.documents.text import plain_line
from igpprove.trusted.errors import InputError
from igpprove.witnesses.groups import GroupOutcome

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


class GroupResult(TestResult, GroupOutcome):
    @property
    def reason(self) -> str:
        return plain_line(reason(self))

    def document(self) -> Document:
        return group_document(self)

    def data(self) -> Json:
        return group_data(self)

    def figure(self) -> "Figure":
        from igpprove.pictures.group_plot import group_figure
        from igpprove.pictures.scale import check_graph

        check_graph(self)
        return group_figure(self)

    def plot(self, *, additivity: bool = False) -> "Figure":
        """The values on the group, with two functions that they are the mean of, if any."""
        if additivity:
            cause = "the additivity diagram is drawn for the real function only"
            raise InputError(cause, "Test it without `group`.")
        return super().plot()

    def certificate(self, path: PathLike) -> None:
        cure = "Save the result as .json, which has the witness."
        raise InputError("a verdict on a finite group has no certificate", cure)
