"""The part of the file that nobody has to trust: data, the checks on them, and short proofs."""

from igpprove.coq.certificate.algebra import Algebra
from igpprove.coq.sources import imports
from igpprove.coq.terms import Definitions, Term, filled, written

_CHUNK = 200  # items of a table in one definition; a long list is too deep for Coq's parser


def _algebra(name: str, algebra: Algebra) -> str:
    definitions, arguments = list[str](), list[Term]()
    for kind, items in algebra.tables().items():
        chunks = {f"{name}_{kind}_{k}": items[k : k + _CHUNK] for k in range(0, len(items), _CHUNK)}
        definitions += [
            f"Definition {x} : list {kind} :=\n{written(c)}.\n" for x, c in chunks.items()
        ]
        arguments.append(("concat", [*chunks]))
    return (
        f"{''.join(definitions)}Definition {name} :=\n{written(('algebra_of', *arguments))}.\n"
        f"Definition {name}_is_one : is_algebra {name} := algebra_of_is_algebra _ _ _ _.\n"
    )


class Script:
    def __init__(self) -> None:
        self.definitions = Definitions()
        self._algebras: dict[str, Algebra] = {}
        self._lemmas: list[str] = []

    def add_algebra(self, algebra: Algebra) -> str:
        """Its tables are written last, when they are complete."""
        name = f"algebra_{len(self._algebras) + 1}"
        self._algebras[name] = algebra
        return name

    def lemma(self, statement: str, *tactics: str) -> str:
        name = f"lemma_{len(self._lemmas) + 1}"
        proof = "\n".join(filled(tactic.split(), "  ") for tactic in tactics)
        self._lemmas.append(f"Lemma {name} :\n{statement}.\nProof.\n{proof}\nQed.\n")
        return name

    def checked(self, check: Term) -> str:
        """A lemma that the check returns true."""
        return self.lemma(f"{written(check)} = true", "vm_compute. reflexivity.")

    def __str__(self) -> str:
        return "\n".join(
            (
                f"Import\n{filled(imports(), '  ')}.\n",
                "Local Open Scope positive_scope.\nLocal Notation sequence := (list number).\n",
                *(_algebra(name, algebra) for name, algebra in self._algebras.items()),
                str(self.definitions),
                "Local Open Scope R_scope.\n",
                *self._lemmas,
            )
        )
