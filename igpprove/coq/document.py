"""The exported file: the statements first, then all that proves them, and then the theorems."""

import textwrap
from collections.abc import Sequence

from igpprove.coq import sources
from igpprove.coq.export import Export
from igpprove.coq.names import commented, identifier
from igpprove.coq.terms import WIDTH, filled

_OPENING = "Written by igpprove. Run coqc on this file: it needs only the standard library."
_MIDDLE = (
    "The rest proves these statements, and need not be read: a checker with its proof of "
    "soundness, and a certificate for it. The last lines name each statement as a theorem."
)


def _comment(text: str) -> str:
    lines = textwrap.wrap(commented(text), WIDTH - 6)
    return "(* " + "\n   ".join(lines) + " *)\n" if lines else ""


class _Names:
    """All names at the top level of the file differ."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def new(self, *words: str) -> str:
        name = identifier(" ".join(filter(None, words)), self._taken)
        self._taken.add(name)
        return name


def sections(exports: Sequence[Export]) -> tuple[str, str]:
    """The statements, and what follows the library."""
    names, statements, proofs, theorems = _Names(), [], [], []
    for export, main in zip(exports, [names.new(x.name) for x in exports], strict=True):
        module = names.new("Certificate of", main)
        proofs.append(f"Module {module}.\n{export.script}End {module}.\n")
        for x in export.stated:
            name = names.new(main, x.suffix) if x.suffix else main
            statement = names.new(name, "statement")
            sentences = (*export.remarks, *export.omissions)
            if x is not export.stated[0]:
                sentences = (f"{x.subject[0].upper()}{x.subject[1:]}.",)
            remark = _comment(" ".join(sentences))
            statements.append(f"{remark}Definition {statement} : Prop :=\n{x.statement}.\n")
            heading = filled((f"Theorem {name} :", f"{statement}."), "").replace("\n", "\n  ")
            theorems.append(f"{heading}\nProof. exact {module}.{x.lemma}. Qed.\n")
        theorems.append(f"Print Assumptions {main}.\n")
    return "\n".join(statements), "\n".join((*proofs, *theorems))


def coq_file(exports: Sequence[Export]) -> str:
    statements, proofs = sections(exports)
    opening = _comment(_OPENING) + sources.definitions()
    return "\n".join((opening, statements, _comment(_MIDDLE), sources.library(), proofs))
