"""The formulas of a family for all values of its integers at once, if it is a zigzag."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from igpprove.trusted.algebra.conditions import SIGNS, Condition, Statement, any_of
from igpprove.trusted.algebra.formulas import Formula, constant
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError
from igpprove.trusted.family.meaning import Scope
from igpprove.trusted.family.shape import Requirement, Shape
from igpprove.trusted.family.source import Item, Jump, Range, Repeat, Source
from igpprove.trusted.kernel.witnesses import IntegerForm

_MOST_WRITTEN_OUT = 2  # rounds


class NotInBlocks(InputError):
    """The family is not of this form. It may well have a function at each point."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause, "Give each integer a last value.")


class Block(NamedTuple):
    """The entries of a list that are repeated together. Any other entry is a block of its own."""

    rounds: Formula
    form: IntegerForm  # the same number
    entries: list[Formula]


class BlockShape(Shape):
    """Where the integers are integers and the `requirements` hold, the function has these `blocks`
    of lengths, and its two `slopes` alternate. It lists no breakpoints.
    """

    def __init__(
        self,
        source: Source,
        scope: Scope,
        outer: Iterable[Requirement],
        ranges: Mapping[str, Range],
    ) -> None:
        self._ranges = ranges
        self._doubtful: list[Statement] = []  # the divisors in repeats that may have no round
        super().__init__(source, scope, outer)

    def _set_function(self) -> None:
        source = self.source
        if not source.model.period or source.is_rounding:
            raise NotInBlocks("such a proof needs π itself, in the Gomory-Johnson model")
        if not (source.lengths and source.slopes):
            raise NotInBlocks("it is not given by `lengths` and `slopes`")
        self.blocks, slopes = (list(self._blocks(x, {})) for x in (source.lengths, source.slopes))
        if not _factors(self._doubtful) <= _factors(self._found.defined):
            raise NotInBlocks("a repeat with a denominator of its own may have no round")
        self.slopes = _alternating(slopes)
        if not (self._size(self.blocks) - self._size(slopes)).is_zero:
            raise NotInBlocks("the numbers of its lengths and its slopes may differ")
        self._require_lengths()

    def _size(self, blocks: list[Block]) -> Formula:
        return self._sums((block.rounds * len(block.entries), None) for block in blocks)[-1]

    def _require_lengths(self) -> None:
        source, place = self.source, self.source.places["lengths"]
        positive = SIGNS[">=" if source.allows_empty_pieces else ">"]
        pieces = [(block.rounds, x) for block in self.blocks for x in block.entries]
        for count, length in pieces:
            is_proper = any_of((count.has_sign(SIGNS["<="]), length.has_sign(positive)))
            self._require(is_proper, "block length", place, length)
        total = self._sums((count * x, place) for count, x in pieces)[-1]
        self._require((total - 1).has_sign(SIGNS["="]), "total", place, total)
        rises = (count * x * self.slopes[k % 2] for k, (count, x) in enumerate(pieces))
        end = self._sums((rise, place) for rise in rises)[-1]
        self._require(end.has_sign(SIGNS["="]), "end", source.places["slopes"], 1, end, "π", 0)

    def _blocks(self, items: Iterable[Item], indices: dict[str, int]) -> Iterator[Block]:
        for item in items:
            if not isinstance(item, Repeat):
                one = constant(self._scope.ring, 1)
                yield Block(one, self.form(one), self._entries((item,), indices))
            elif (count := self._formula(item.count, indices)).constant is None or _is_long(
                item, count
            ):
                yield self._repeated(item, count, indices)
            else:
                for k in range(self.count(item, indices)):
                    inner = indices | {item.index: k} if item.index else indices
                    yield from self._blocks(item.items, inner)

    def _entries(self, items: Iterable[Item], indices: dict[str, int]) -> list[Formula]:
        entries = []
        for item in items:
            if isinstance(item, Repeat | Jump):
                raise NotInBlocks("a repeat stands inside one whose count is not fixed")
            entries.append(self._formula(item, indices))
        return entries

    def _repeated(self, repeat: Repeat, count: Formula, indices: dict[str, int]) -> Block:
        if repeat.index:
            raise NotInBlocks(f"its pieces may change with the index `{repeat.index}`")
        if len(repeat.items) % 2:
            raise NotInBlocks("a repeated block has an odd number of pieces")
        form, before = self.form(count), self._found
        entries = self._entries(repeat.items, indices)
        if not self._is_positive(form):  # with no round its items are not evaluated
            self._doubtful += self._found.defined[len(before.divisors) :]
            self._found = before
        self._require(count.has_sign(SIGNS[">="]), "negative", repeat.place, repeat.count, count)
        return Block(count, form, entries)

    def form(self, count: Formula) -> IntegerForm:
        ring = count.ring
        terms = dict(ring.terms(count.numerator))
        names = (None, *self._ranges)
        monomials = (tuple(int(x == name) for x in ring.names) for name in names)
        first, *rest = numbers = [terms.pop(monomial, Rational(0)) for monomial in monomials]
        if terms or count.denominator or any(c.denominator != 1 for c in numbers):
            raise NotInBlocks(
                f"the count {count} is not linear in the integers, with whole factors"
            )
        return int(first), 0, 0, *map(int, rest)

    def _is_positive(self, form: IntegerForm) -> bool:
        pairs = list(zip(form[3:], self._ranges.values(), strict=True))
        return all(c >= 0 for c, _ in pairs) and form[0] + sum(c * low for c, (low, _) in pairs) > 0


def _is_long(repeat: Repeat, count: Formula) -> bool:
    """Whether a repeat of a constant count is better left as one block than written out."""
    is_flat = not repeat.index and not any(isinstance(item, Repeat) for item in repeat.items)
    return is_flat and len(repeat.items) % 2 == 0 and (count.constant or 0) > _MOST_WRITTEN_OUT


def _alternating(blocks: list[Block]) -> list[Formula]:
    """Repeated blocks have even lengths, so the counts do not change which places are even."""
    slopes = [x for block in blocks for x in block.entries]
    is_regular = all((x - slopes[k % 2]).is_zero for k, x in enumerate(slopes))
    if not slopes or len(slopes) % 2 or not is_regular:
        raise NotInBlocks("it does not have two slopes that alternate")
    return slopes[:2]


def _factors(statements: Iterable[Statement]) -> set[object]:
    """Of statements that say "this product is not 0". Any other stands for itself."""
    each = (x.factors or [x] if isinstance(x, Condition) else [x] for x in statements)
    return {factor for factors in each for factor in factors}
