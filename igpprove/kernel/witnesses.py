"""What the lemmas check. An index counts breakpoints or pieces from 0, on [0, 2]."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from igpprove.kernel.judge import Number


@dataclass(frozen=True)
class Asymmetry:
    """π(x) + π(f − x) ≠ 1 at breakpoint i."""

    i: int


@dataclass(frozen=True)
class Violation:
    """π(x) + π(y) < π(x + y) at breakpoints i and j."""

    i: int
    j: int


@dataclass(frozen=True)
class Minimality:
    """Minimality needs no data: every vertex is checked."""


@dataclass(frozen=True)
class Move:
    """x ↦ x + b, x + 1 − b or 1 + b − x, for breakpoint `at`, landing in piece `target`."""

    way: Literal["forward", "backward", "reflect"]
    at: int
    target: int


@dataclass(frozen=True)
class Projection:
    """The x, y or x + y (side 0, 1 or 2) of one of the covering's faces."""

    face: int
    side: int


@dataclass(frozen=True)
class Image:
    """An earlier patch, carried by a move."""

    patch: int
    move: Move


@dataclass(frozen=True)
class Sweep:
    """All that an earlier patch reaches by repeating moves that add up to a translation."""

    patch: int
    moves: tuple[Move, ...]


Step: TypeAlias = Projection | Image | Sweep


@dataclass(frozen=True)
class Equation:
    """p(f) = 0, p(1) = 0, or additivity where x is knot i and y (sum) or x + y is knot j."""

    form: Literal["f", "period", "sum", "difference"]
    i: int = 0
    j: int = 0


@dataclass(frozen=True)
class Covering:
    """Extremality. Step number k makes patch k: an interval where a perturbation is affine."""

    faces: tuple[tuple[int, int, int], ...]
    steps: tuple[Step, ...]
    overlaps: tuple[tuple[int, int], ...]
    cover: tuple[int, ...]  # patches, from 0 to 1
    equations: tuple[Equation, ...]


@dataclass(frozen=True)
class Perturbation:
    """A piecewise linear p, whose breakpoints include those of π."""

    breakpoints: tuple[Number, ...]
    values: tuple[Number, ...]


@dataclass(frozen=True)
class Orbit:
    """Points x + ε or x − ε, for every small ε > 0, that can all carry the same odd bump."""

    right_of: tuple[Number, ...]  # in [0, 1)
    left_of: tuple[Number, ...]  # in (0, 1]


@dataclass(frozen=True)
class Uncovered:
    """Open intervals, each in one piece, that no face reaches. Valid for rational data only."""

    intervals: tuple[tuple[Number, Number], ...]


Witness: TypeAlias = (
    Asymmetry | Violation | Minimality | Covering | Perturbation | Orbit | Uncovered
)
