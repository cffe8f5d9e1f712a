"""The failures that are not bugs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A position in a user's file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)


class InputError(Exception):
    """Bad input: where it is, what is wrong and how to mend it."""

    def __init__(self, cause: str, cure: str, place: Place | None = None) -> None:
        super().__init__(cause, cure, place)
        self.cause, self.cure, self.place = cause, cure, place

    def __str__(self) -> str:
        return f"{f'{self.place}: ' if self.place else ''}{self.cause}\n  {self.cure}"


class InputWarning(UserWarning):
    """Input that is read, but perhaps not as its writer meant."""


class Undecided(Exception):
    """A question outran its budget. The argument says which; it is never an answer."""


class TooLarge(Undecided):
    """A polynomial or a number would pass a limit on size."""


class OutOfTime(Exception):
    """The user's time limit has passed."""


class Rejected(Exception):
    """A witness or a certificate does not prove what it says."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Say where in the document a rejection arose."""
    try:
        yield
    except (Rejected, TooLarge) as error:
        raise Rejected(f"{place}: {error}") from error
