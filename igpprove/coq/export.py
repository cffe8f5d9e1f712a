"""Which statements a theorem and its claims give, and what is left out."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from igpprove.coq.lemmas import Lemmas
from igpprove.coq.refusal import NotExportable, check_claim, check_exportable
from igpprove.coq.script import Script
from igpprove.coq.statement.propositions import Proposition, of_claim, of_minimality, of_region
from igpprove.coq.statement.remarks import remarks
from igpprove.coq.theorems import Theorems
from igpprove.theorem.printed import is_the_theorem, typical_point
from igpprove.theorem.theorem import Theorem


class Stated(NamedTuple):
    suffix: str  # of its name, after the family's
    subject: str  # such as "the claim NAME"
    statement: str
    lemma: str  # that proves it, in the script


@dataclass
class Export:
    """The first statement is the main theorem."""

    name: str
    stated: list[Stated] = field(default_factory=list)
    script: str = ""
    is_whole: bool = True  # the main theorem has all that `run` prints of it
    omissions: list[str] = field(default_factory=list)  # sentences on what Coq cannot be given
    remarks: list[str] = field(default_factory=list)  # other sentences for the reader of the file


class _Exporter:
    def __init__(self, theorem: Theorem) -> None:
        self._theorem, self._lemmas = theorem, Lemmas(theorem, Script())
        self._theorems = Theorems(theorem, self._lemmas)
        self._export = Export(theorem.family.name)

    def _leave_out(self, subject: str, reason: NotExportable) -> None:
        self._export.omissions.append(f"The file for Coq leaves out {subject}, because {reason}.")

    @contextmanager
    def _optional(self, subject: str) -> Iterator[str]:
        try:
            yield subject
        except NotExportable as error:
            self._leave_out(subject, error)

    def _add_universal(self, suffix: str, subject: str, proposition: Proposition) -> None:
        proven, refusals = self._theorems.universal(proposition, is_main=not self._export.stated)
        self._export.stated.append(Stated(suffix, subject, *proven))
        for direction, reason in refusals.items():
            self._leave_out(f"the direction `{direction}` of {subject}", reason)

    def _add_example(self) -> None:
        point = typical_point(self._theorem.family, self._theorem.tree)
        if point and point.is_rational and self._lemmas.domain:
            with self._optional("a point that meets the hypotheses") as subject:
                proven = self._theorems.example(point)
                self._export.stated.append(Stated("example", subject, *proven))

    def _add_minimality(self) -> None:
        if proposition := of_minimality(self._theorem):
            with self._optional("the theorem on minimality") as subject:
                self._add_universal("minimal", subject, proposition)

    def _add_claims(self) -> None:
        for k, result in enumerate(self._theorem.claims):
            name, claim = result.name, result.claim
            if result.status == "holds" and not is_the_theorem(self._theorem, claim):
                with self._optional(f"the claim {name}") as subject:
                    check_claim(claim.written)
                    self._add_universal(name, subject, of_claim(claim, k))
            elif result.refuted_at:
                with self._optional(f"a counterexample to the claim {name}") as subject:
                    check_claim(claim.written)
                    proven = self._theorems.counterexample(claim, result.refuted_at)
                    self._export.stated.append(Stated(f"{name} fails", subject, *proven))

    def export(self, main: Proposition) -> Export:
        export = self._export
        self._add_universal("", "the theorem", main)
        export.is_whole = not export.omissions
        self._add_example()
        self._add_minimality()
        self._add_claims()
        export.script = str(self._lemmas.script)
        export.remarks = list(remarks(self._theorem, self._lemmas.parameters.formulas.identifiers))
        return export


def export(theorem: Theorem) -> Export:
    """Raises NotExportable if no direction of the main theorem can be."""
    check_exportable(theorem.family, theorem.tree.level)
    if not theorem.tree.roots:
        raise NotExportable("π is defined nowhere")
    if (main := of_region(theorem, theorem.tree.level)) is None:
        raise NotExportable(f"π is nowhere proved to be {theorem.tree.level}")
    try:
        return _Exporter(theorem).export(main)
    except RecursionError:  # a conjunction nests once for each of its parts
        raise NotExportable("its statement is nested too deeply") from None
