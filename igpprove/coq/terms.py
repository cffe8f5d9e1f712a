"""Terms of Coq, and the definitions of a certificate."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

WIDTH = 100

# A string stands as it is, and an integer is a numeral of the type that its place asks for.
# A tuple is an application, and a list is a list.
Term: TypeAlias = str | int | tuple["Term", ...] | list["Term"]


def naturals(numbers: Iterable[int]) -> Term:
    return f"[{'; '.join(map(str, numbers))}]%nat"


def integers(numbers: Iterable[int]) -> Term:
    return f"[{'; '.join(map(str, numbers))}]%Z"


def _pieces(term: Term) -> Iterator[str]:
    """Without recursion, since a long proof is a deep term."""
    pending = [term]
    while pending:
        match x := pending.pop():
            case str():
                yield x
            case int():
                yield str(x) if x >= 0 else f"({x})"
            case _:
                opening, between, closing = (
                    ("(", " ", ")") if type(x) is tuple else ("[", "; ", "]")
                )
                spaced = [piece for item in x for piece in (between, item)][1:]
                pending += reversed([opening, *spaced, closing])


def filled(items: Iterable[str], indent: str, width: int = WIDTH) -> str:
    """The items with spaces between them, in lines that break only there."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) < width:
            lines[-1] += f" {item}"
        else:
            lines.append(indent + item)
    return "\n".join(lines)


def written(term: Term) -> str:
    return filled("".join(_pieces(term)).split(), "  ", WIDTH - len(" = true."))


class Definitions:
    """Each term is written once, under a name, and may use the names before it."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, str], str] = {}

    def name(self, term: Term, kind: str) -> str:
        """`kind` is the term's type."""
        return self._names.setdefault((written(term), kind), f"{kind}_{len(self._names) + 1}")

    def __str__(self) -> str:
        return "".join(
            f"Definition {name} : {kind} :=\n{text}.\n"
            for (text, kind), name in self._names.items()
        )
