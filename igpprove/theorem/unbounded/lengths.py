"""The same family by the lengths and slopes of its pieces, in blocks that use no index."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import integer
from igpprove.regions.rewriting import conditions_in
from igpprove.spelling.speller import Speller
from igpprove.theorem.unbounded.sequences import (
    Block,
    differences,
    in_even_blocks,
    regrouped,
    repeated,
    singles,
)
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.formulas import Formula, variables
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.family.blocks import NotInBlocks
from igpprove.trusted.family.meaning import Local, Varies
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import Chain, Expression, Name, walk

Indices = dict[str, Formula]
_MOST_ROUNDS = 6  # of a repeat that is written out


def _factors(statement: Statement) -> set[Poly]:
    return {poly for condition in conditions_in(statement) for poly, _ in condition.factors}


def _with_index(source: Source) -> Source:
    """With one more parameter, the first, to stand for an index."""
    name = "index"
    while name in (*source.parameters, *source.let):
        name += "_"
    return replace(source, parameters=(name, *source.parameters), test_point=None)


class _Lists:
    """Reads lists in blocks. `needed` gets what they require, which their new form may not."""

    def __init__(self, source: Source, fixed: Mapping[str, Exact]) -> None:
        self.family = family = Family(_with_index(source), fixed)
        self._scope, self._index = family.uniform_scope(), variables(family.ring)[0]
        self.needed: dict[Chain, None] = {}
        self._nonzero = {x for statement in self._scope.start.defined for x in _factors(statement)}

    def _formula(self, node: Expression | Jump, indices: Indices) -> Formula:
        node, start = node.at if isinstance(node, Jump) else node, self._scope.start
        x, found = self._scope.evaluate(node, start, Local(indices))
        for divisor, nonzero in found.divisors[len(start.divisors) :]:
            if _factors(nonzero) and _factors(nonzero) <= self._nonzero:
                continue
            if any(isinstance(y, Name) and y.name in indices for y in walk(divisor)):
                raise NotInBlocks("a denominator has the index of a repeat")
            self._nonzero |= _factors(nonzero)
            self.needed[Chain((divisor, integer(0)), ("!=",))] = None
        return x

    def is_positive(self, rounds: Formula) -> bool:
        """For all values of the integers, if it is linear in them."""
        ring, ranges = self.family.ring, self.family.integers
        least = Point(ring, [Rational(ranges[x][0] if x in ranges else 0) for x in ring.names])
        rises = all(c > 0 for monomial, c in ring.terms(rounds.numerator) if any(monomial))
        return not rounds.denominator and rises and rounds.at(least) > 0

    def blocks(self, items: Iterable[Item], indices: Indices) -> Iterator[Block]:
        for item in items:
            if not isinstance(item, Repeat):
                yield from singles([self._formula(item, indices)])
            elif (
                count := (rounds := self._formula(item.count, indices)).constant
            ) is None or count > _MOST_ROUNDS:
                yield self._repeated(item, rounds, indices)
            elif count.denominator == 1 and count >= 0:
                for k in range(int(count)):
                    yield from self.blocks(item.items, indices | {item.index or "": rounds * 0 + k})
            else:
                raise NotInBlocks(f"a repeat has the count {count}")

    def _round(self, repeat: Repeat, indices: Indices, k: Formula) -> list[Formula]:
        items = [item for item in repeat.items if not isinstance(item, Repeat)]
        if len(items) < len(repeat.items):
            raise NotInBlocks("a repeat stands inside one whose count is not fixed")
        return [self._formula(item, indices | {repeat.index or "": k}) for item in items]

    def _repeated(self, repeat: Repeat, rounds: Formula, indices: Indices) -> Block:
        known = len(self.needed)
        this, following = (self._round(repeat, indices, self._index + k) for k in (0, 1))
        steps = [b - a for a, b in zip(this, following, strict=True)]
        if not steps or any(x.involves(0) or not (x - steps[0]).is_zero for x in steps):
            raise NotInBlocks("its pieces change from round to round")
        if not self.is_positive(rounds):
            if len(self.needed) > known:
                raise NotInBlocks("a repeat with a denominator of its own may have no round")
            count = Speller(self.family.ring).formula(rounds)
            self.needed[Chain((count, integer(0)), (">=",))] = None
        return Block(rounds, self._round(repeat, indices, rounds * 0), steps[0])

    def plain(self, items: Iterable[Item]) -> list[Block]:
        return list(in_even_blocks(self.blocks(items, {})))

    def differences(self, items: Iterable[Item]) -> list[Block]:
        return list(in_even_blocks(differences(list(self.blocks(items, {})), self.is_positive)))


def _slope(lists: _Lists, pieces: list[tuple[Formula, Formula, Formula]]) -> Formula:
    """That of pieces, each given by its count, its length and its rise."""
    present = [(x, y) for rounds, x, y in pieces if lists.is_positive(rounds) and not x.is_zero]
    if not present:
        raise NotInBlocks("a slope may have no piece")
    length, rise = present[0]
    if any(not (x * rise - y * length).is_zero for _, x, y in pieces):
        raise NotInBlocks("it does not have two slopes that alternate")
    slope, factors = rise / length, dict(length.ring.factor(length.numerator)[1])
    if lists.family.source.allows_empty_pieces and any(p in factors for p, _ in slope.denominator):
        raise NotInBlocks("a slope is not defined where its piece is empty")
    return slope


def _slopes(lists: _Lists, lengths: list[Block], rises: list[Block]) -> Block:
    lengths, rises = regrouped(lengths), regrouped(rises)
    sizes = [[(x.rounds, len(x.entries)) for x in blocks] for blocks in (lengths, rises)]
    if not lengths or sizes[0] != sizes[1]:
        raise NotInBlocks("its values are not repeated as its breakpoints are")
    pairs = zip(lengths, rises, strict=True)
    pieces = [(a.rounds, *x) for a, b in pairs for x in zip(a.entries, b.entries, strict=True)]
    count = sum((rounds for rounds, _, _ in pieces[1:]), pieces[0][0])
    return repeated(count / 2, [_slope(lists, pieces[k::2]) for k in (0, 1)])


def _written(blocks: list[Block]) -> Iterator[Item]:
    for rounds, entries, _ in blocks:
        spell = Speller(rounds.ring).formula
        items = tuple(map(spell, entries))
        yield from items if rounds.constant == 1 else [Repeat(spell(rounds), None, items)]


def _is_plain(items: Iterable[Item]) -> bool:
    repeats = [x for x in items if isinstance(x, Repeat)]
    return all(not x.index and len(x.items) % 2 == 0 and _is_plain(x.items) for x in repeats)


def _rewritten(source: Source, fixed: Mapping[str, Exact]) -> Source:
    lists = _Lists(source, fixed)
    lengths = (
        lists.plain(source.lengths) if source.lengths else lists.differences(source.breakpoints)
    )
    if source.values:
        slopes = tuple(_written([_slopes(lists, lengths, lists.differences(source.values))]))
    else:
        slopes = source.slopes or ()
    return replace(
        source,
        domain=(*source.domain, *lists.needed),
        breakpoints=(),
        lengths=tuple(_written(lengths)),
        values=None,
        slopes=slopes,
        places=dict.fromkeys(("domain", "lengths", "slopes"), source.places[""]) | source.places,
    )


def in_lengths_and_slopes(source: Source, fixed: Mapping[str, Exact]) -> Source:
    """The two families have the same functions. May raise NotInBlocks."""
    is_left_alone = source.is_rounding or not source.model.period  # the checker says why not
    if is_left_alone or (source.lengths and source.slopes and _is_plain(source.lengths)):
        return source
    if source.has_limits:
        raise NotInBlocks("it is written with jumps")
    try:
        return _rewritten(source, fixed)
    except Varies:
        raise NotInBlocks("a floor, a minimum or a power in it has cases") from None
