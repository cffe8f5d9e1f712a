"""What `prove` and `verify` return."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from igpprove import files
from igpprove.api.inputs import Values, values_of
from igpprove.api.results import PathLike, Result
from igpprove.api.running import ONE_AT_A_TIME, working
from igpprove.coq.names import check_file_name
from igpprove.coq.refusal import NotExportable, refusal
from igpprove.documents import verification
from igpprove.documents.blocks import Document, Strong
from igpprove.documents.data import Json, theorem_data
from igpprove.documents.theorems import theorem_document
from igpprove.formats.certificates.writing import write_certificate
from igpprove.reading.values import Value
from igpprove.spelling.printable import printable
from igpprove.theorem.theorem import Cell, Theorem
from igpprove.theorem.verification import Verification
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import InputError, InputWarning, Place

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


class ProvedTheorem(Result, Theorem):
    @classmethod
    def of(cls, theorem: Theorem) -> "ProvedTheorem":
        result = cls.__new__(cls)
        vars(result).update(vars(theorem))
        return result

    def _cell(self, node: Node) -> Cell:
        with ONE_AT_A_TIME:  # `cells` are tidied on first use, by the solvers
            return super()._cell(node)

    def document(self) -> Document:
        return theorem_document(self)

    def data(self) -> Json:
        return theorem_data(self)

    def html_extras(self, document: Document) -> str:
        from igpprove.pictures.explorer import theorem_extras

        return theorem_extras(self, document)

    def figure(self) -> "Figure":
        from igpprove.pictures.views import theorem_figure

        return theorem_figure(self)

    def plot(
        self,
        axes: Sequence[str] | None = None,
        *,
        at: Values | None = None,
        window: Mapping[str, tuple[Value, Value]] | None = None,
        claim: str | None = None,
    ) -> "Figure":
        """The cells, on one or two axes. The other parameters keep their values at the test point.

        `at` changes those values, `window` gives an axis its range, and `claim` lays the hypotheses
        of that claim over the cells. With no parameter, it draws the function.
        """
        from igpprove.pictures.figures import drawing
        from igpprove.pictures.views import theorem_figure

        with working("drawing"), drawing():
            return theorem_figure(self, axes, values_of(at, "at", False), window or {}, claim)

    def certificate(self, path: PathLike) -> None:
        """Save the proof for `verify`."""
        files.check_result_path(Path(path))
        files.write(Path(path), write_certificate(self.proved))

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        """As for each result, and for Coq if the name ends in .v."""
        if Path(path).suffix != ".v":
            return super().save(path, standalone=standalone)
        from igpprove.coq.document import coq_file
        from igpprove.coq.export import export

        check_file_name(os.fspath(path))
        files.check_result_path(Path(path))
        try:
            with working(f"writing {Path(path).name}"):
                exported = export(self)
        except NotExportable as error:
            raise refusal(error, Place(os.fspath(path))) from None
        files.write(Path(path), coq_file([exported]))
        for omission in exported.omissions:
            warnings.warn(f"{os.fspath(path)}: {omission}", InputWarning, stacklevel=2)


class VerifyResult(Result, Verification):
    """Its `theorem` is proved, and can be printed, only if nothing is `unconfirmed`."""

    def __init__(self, done: Verification, name: str, solver: str) -> None:
        super().__init__(**vars(done))
        self._name, self._solver = printable(name), solver
        if isinstance(done.theorem, Theorem):
            self.theorem = ProvedTheorem.of(done.theorem)

    def _proved(self) -> ProvedTheorem:
        if not isinstance(self.theorem, ProvedTheorem):
            cause = f"the theorem is not proved: nothing confirms that {self.unconfirmed[0]}"
            raise InputError(cause, "Verify it with a solver, or more time.", Place(self._name))
        return self.theorem

    def _unconfirmed(self) -> tuple[str, Strong, str]:
        why = verification.why_unconfirmed(self, self._solver)
        return self._name, verification.UNCONFIRMED, why

    def document(self) -> Document:
        if not isinstance(self.theorem, Theorem):
            return verification.unverified_document(*self._unconfirmed())
        closing = verification.closing_blocks(self, self.theorem, self._solver)
        return theorem_document(self.theorem, closing=closing)

    def data(self) -> Json:
        if not isinstance(self.theorem, Theorem):
            data = verification.unverified_data(*self._unconfirmed())
        else:
            data = theorem_data(self.theorem) | verification.verified_data(self)
        return data | verification.counts_data(self)

    def figure(self) -> "Figure":
        return self._proved().figure()

    def certificate(self, path: PathLike) -> None:
        """Save the proof again, in today's format."""
        self._proved().certificate(path)

    def save(self, path: PathLike, *, standalone: bool = False) -> None:
        if Path(path).suffix == ".v":
            self._proved().save(path)
        else:
            super().save(path, standalone=standalone)
