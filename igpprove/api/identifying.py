"""Which known families contain a function."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from igpprove.api.inputs import Given, Values, family_of
from igpprove.api.origins import origin_of
from igpprove.api.results import Result
from igpprove.api.running import working
from igpprove.api.verdicts import test
from igpprove.discovery.identifying import lookup
from igpprove.discovery.identifying.lookup import Findings, Known, Searched
from igpprove.discovery.identifying.shipped import identify_in_shipped, searched_in_shipped
from igpprove.documents.blocks import Document
from igpprove.documents.data import Json
from igpprove.documents.matches import identification_data, identification_document
from igpprove.reading.folders import paths_in
from igpprove.reading.foreign import is_peer_function
from igpprove.reading.loading import entries_of, read_bytes
from igpprove.spelling.printable import printable
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.errors import InputError, InputWarning, Place
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.witnesses.outcome import Outcome, public_values

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


@dataclass(frozen=True)
class Match:
    """π(x) is φ(kx), or φ(−kx) if the match is reflected. φ is the named family at the point.

    A dual-feasible function is that φ itself.
    """

    name: str
    point: dict[str, Exact]
    reflected: bool
    published: bool
    claims: list[str]  # those whose hypotheses hold at the point
    multiple: int = 1  # k
    outside_range: bool = False  # of the integers and floors in the bundled theorem


class Identification(Result):
    def __init__(self, outcome: Outcome, found: Findings, among: Searched) -> None:
        self._outcome, self._found, self._among = outcome, found, among
        self.verdict, self.undecided = outcome.verdict, list(found.undecided)
        self.complete = self.verdict != Verdict.UNDECIDED and not self.undecided
        self.matches = [
            Match(
                x.name,
                public_values(x.point),
                x.is_reflected,
                x.is_published,
                x.claims,
                x.multiple,
                x.is_beyond,
            )
            for x in found.matches
        ]

    def document(self) -> Document:
        return identification_document(self._outcome, self._found, self._among)

    def data(self) -> Json:
        return identification_data(self._outcome, self._found)

    def figure(self) -> "Figure":
        from igpprove.pictures.function_plot import function_figure

        return function_figure(self._outcome)


def look_up(outcome: Outcome, families: Sequence[Known]) -> Identification:
    """With no families, it looks in the shipped ones."""
    found, pi, model = Findings(), outcome.function, outcome.family.model
    alike = [known for known in families if known.given.model == model]
    if outcome.verdict == Verdict.EXTREME and pi:
        if families:
            found = lookup.identify_multiples(pi, lambda _: alike).findings()
        else:
            found = identify_in_shipped(pi)
    given = Searched(len(alike), passed_over=len(families) - len(alike))
    return Identification(outcome, found, given if families else searched_in_shipped(model))


def _names_in(folder: str) -> Iterator[str]:
    """Of its family files, and of each row of a table that has several functions."""
    paths = paths_in(folder, lambda message: warnings.warn(message, InputWarning, stacklevel=2))
    if not paths:
        raise InputError("this folder holds no family files", "Check the path.", Place(folder))
    for path in paths:
        rows = entries_of(read_bytes(path), str(path))
        yield from (f"{path}:{x.place.line}" for x in rows) if len(rows) > 1 else [str(path)]


def _each(families: Any) -> Iterator[Given]:
    is_one = isinstance(families, str | Mapping) or is_peer_function(families)
    for item in families if isinstance(families, Iterable) and not is_one else [families]:
        if isinstance(item, str | os.PathLike) and os.path.isdir(item):
            yield from _names_in(os.fspath(item))
        else:
            yield item


def known_of(families: Given | Iterable[Given], round: bool) -> list[Known]:
    """From a family or a folder, or from several of either."""
    pairs = ((given, family_of(given, None, round)) for given in _each(families))
    return [Known(printable(origin_of(given, family).stem), family) for given, family in pairs]


def identify(
    function: Given,
    at: Values | None = None,
    *,
    fix: Values | None = None,
    among: Given | Iterable[Given] | None = None,
    time_limit: float | None = None,
    round: bool = False,
) -> Identification:
    """Test a function and, if it is extreme, name the families that have it.

    Only families of its model count. In the Gomory-Johnson model, reflections and multiples do too.
    `among` has families or folders of them, in place of the bundled families and the atlas.
    """
    with working("identify"):
        families = [] if among is None else known_of(among, round)
    if among is not None and not families:
        cure = "Give it a family or a folder, or leave it out to look in the bundled families."
        raise InputError("there is no family to look in", cure, Place("among"))
    with working("identify", time_limit):
        return look_up(test(function, at, fix=fix, round=round), families)
