"""What the lemmas check. An index counts breakpoints or pieces from 0, over the span."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.sides import AT, Sides

Face: TypeAlias = tuple[int, int, int]  # the pieces of x, y and x + y
Jump: TypeAlias = tuple[int, int]  # a breakpoint, and a side of it
EquationForm: TypeAlias = Literal["f", "period", "start", "sum", "difference"]
IntegerForm: TypeAlias = tuple[int, ...]  # see zigzag.py
Intervals: TypeAlias = tuple[tuple[Number, Number], ...]


@dataclass(frozen=True)
class Asymmetry:
    """π(x) + π(f − x) ≠ 1 at breakpoint i, or in the limit from one side."""

    i: int
    side: int = AT


@dataclass(frozen=True)
class Violation:
    """π(x) + π(y) < π(x + y) at breakpoints i and j, or in the limit from some sides."""

    i: int
    j: int
    sides: Sides = (AT, AT, AT)


@dataclass(frozen=True)
class Steep:
    """π is continuous, and not last slope ≤ slope i ≤ first slope with last < first."""

    i: int


@dataclass(frozen=True)
class Fall:
    """Piece i has a negative slope; or π jumps down on one side of breakpoint i."""

    i: int
    side: int = AT


@dataclass(frozen=True)
class Minimality:
    """Minimality needs no data: every vertex is checked."""


@dataclass(frozen=True)
class Subadditivity:
    """It needs no data either, and asks for no symmetry."""


@dataclass(frozen=True)
class Excess:
    """π(x) + π(y) < π(x + y), where x is knot i, and y (sum) or x + y (difference) is knot j."""

    form: Literal["sum", "difference"]
    i: int
    j: int
    sides: Sides = (AT, AT, AT)


@dataclass(frozen=True)
class Move:
    """x ↦ x + b, x − b or b − x for breakpoint `at`. The last two add the period, if any."""

    way: Literal["forward", "backward", "reflect"]
    at: int
    target: int  # the piece in which it lands
    side: int = AT  # from which π is read at b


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


@dataclass(frozen=True)
class Strip:
    """Where two chains of moves both translate a piece, by lengths with an irrational ratio."""

    piece: int
    first: tuple[Move, ...]
    second: tuple[Move, ...]


Step: TypeAlias = Projection | Image | Sweep | Strip


@dataclass(frozen=True)
class Equation:
    """p(f) = 0, p(1) = 0, p starts flat, or additivity where x is knot i.

    Then knot j is y (sum) or x + y (difference).
    """

    form: EquationForm
    i: int = 0
    j: int = 0
    sides: Sides = (AT, AT, AT)


@dataclass(frozen=True)
class Covering:
    """Extremality. Step number k makes patch k: an interval where a perturbation is affine."""

    faces: tuple[Face, ...]
    steps: tuple[Step, ...]
    overlaps: tuple[tuple[int, int], ...]
    cover: tuple[int, ...]  # patches, from 0 to 1
    equations: tuple[Equation, ...]
    jumps: tuple[Jump, ...] = ()  # where π jumps, unless it is two-sided
    two_sided: bool = False  # use only the rules that hold if π jumps on both sides of 0
    breakpoints: tuple[Number, ...] = ()  # if given, the indices count these, which include π's


@dataclass(frozen=True)
class Perturbation:
    """A piecewise linear p, whose breakpoints include those of π."""

    breakpoints: tuple[Number, ...]
    values: tuple[Number, ...]
    left: tuple[Number, ...] = ()  # the limits, if p jumps
    right: tuple[Number, ...] = ()


@dataclass(frozen=True)
class Orbit:
    """Points x + ε or x − ε, for every small ε > 0, that can all carry the same odd bump."""

    right_of: tuple[Number, ...]  # in [0, 1)
    left_of: tuple[Number, ...]  # in (0, 1]


@dataclass(frozen=True)
class Uncovered:
    """Open intervals, each in one piece, that no face reaches. Valid for rational data only."""

    intervals: Intervals


@dataclass(frozen=True)
class Lattice:
    """Uncovered intervals whose moves, measured from the anchors, are multiples of one t."""

    intervals: Intervals
    anchors: tuple[Number, ...]
    t: Number
    multiples: tuple[int, ...]


@dataclass(frozen=True)
class Hole:
    """Uncovered intervals with two translations, which together are longer than each interval."""

    intervals: Intervals
    anchors: tuple[Number, ...]
    t1: Number
    t2: Number


@dataclass(frozen=True)
class Dichotomy:
    """Uncovered intervals with moves by m·t₁ + n·t₂, and a covering for irrational t₁/t₂."""

    intervals: Intervals
    anchors: tuple[Number, ...]
    t1: Number
    t2: Number
    multiples: tuple[tuple[int, int], ...]
    covering: Covering


@dataclass(frozen=True)
class Breakpoint:
    """Of a zigzag: the one of that row and index, moved by whole periods."""

    row: int
    index: IntegerForm
    period: int = 0


@dataclass(frozen=True)
class Split:
    """One naming for the indices at which the form is at most −1, and one for the others."""

    form: IntegerForm
    below: "Breakpoint | Split"
    above: "Breakpoint | Split"


Naming: TypeAlias = Breakpoint | Split  # a breakpoint for each value of the indices i and j


@dataclass(frozen=True)
class IndexedMinimality:
    mirrors: tuple[Naming, ...]  # f − x, for x in each row
    sums: tuple[Naming, ...]  # a breakpoint that bounds π(x + y), for each pair of rows of corners


@dataclass(frozen=True)
class IndexedViolation:
    """π(x) + π(y) is below both lines through `near`, at x + y."""

    x: Breakpoint
    y: Breakpoint
    near: Breakpoint


@dataclass(frozen=True)
class IndexedSubadditivity:
    """The `sums` of IndexedMinimality, with no symmetry."""

    sums: tuple[Naming, ...]


@dataclass(frozen=True)
class IndexedExcess:
    """A violation, where subadditivity is all that is asked."""

    violation: IndexedViolation


@dataclass(frozen=True)
class IndexedAsymmetry:
    """π(x) − 1, plus either line through `near` at f − x, has this sign."""

    x: Breakpoint
    near: Breakpoint
    sign: int


@dataclass(frozen=True)
class IndexedNegative:
    """π(x) < 0."""

    x: Breakpoint


@dataclass(frozen=True)
class TwoSlopes:
    """A minimal zigzag is extreme, by the two-slope theorem of Gomory and Johnson."""


IndexedDefect: TypeAlias = IndexedViolation | IndexedAsymmetry | IndexedNegative
Indexed: TypeAlias = (
    IndexedMinimality | IndexedDefect | TwoSlopes | IndexedSubadditivity | IndexedExcess
)
NotExtreme: TypeAlias = Perturbation | Orbit | Uncovered | Lattice | Hole | Dichotomy
NotMinimal: TypeAlias = Asymmetry | Violation | Steep | Fall
Witness: TypeAlias = (
    NotMinimal | Minimality | Covering | NotExtreme | Subadditivity | Excess | Indexed
)
