"""The same family by the lengths and slopes of its pieces, in blocks that use no index."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import integer
from igpprove.regions.rewriting import conditions_in
from igpprove.spelling.speller import Speller
from igpprove.trusted.algebra.conditions import Statement
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Point, Poly
from igpprove.trusted.family.blocks import NotInBlocks
from igpprove.trusted.family.meaning import Local, Varies
from igpprove.trusted.family.source import Item, Jump, Repeat, Source
from igpprove.trusted.family.syntax import Chain, Expression, Name, walk

Indices = dict[str, Formula]
_MOST_ROUNDS = 20  # of a repeat with a constant count


class _Block(NamedTuple):
    rounds: Formula
    entries: list[Formula]  # in the round 0
    steps: list[Formula]  # from each round to the next


def _plain(rounds: Formula, entries: list[Formula]) -> _Block:
    return _Block(rounds, entries, [x * 0 for x in entries])


def _differences(points: list[Formula]) -> list[Formula]:
    return [b - a for a, b in pairwise(points)]


def _factors(statement: Statement) -> set[Poly]:
    return {poly for condition in conditions_in(statement) for poly, _ in condition.factors}


def _with_index(source: Source) -> Source:
    """With one more parameter, to stand for an index."""
    name = "index"
    while name in (*source.parameters, *source.let):
        name += "_"
    return replace(source, parameters=(name, *source.parameters), test_point=None)


class _Lists:
    def __init__(self, source: Source, fixed: Mapping[str, Exact]) -> None:
        self.family = family = Family(_with_index(source), fixed)
        self.scope, self.index = family.uniform_scope(), variables(family.ring)[0]
        self.one = constant(family.ring, 1)
        self.divisors: dict[Expression, None] = {}  # that add to those of the definitions
        self._nonzero = {x for s in self.scope.start.defined for x in _factors(s)}

    def _formula(self, node: Expression | Jump, indices: Indices) -> Formula:
        node = node.at if isinstance(node, Jump) else node
        known = len(self.scope.start.divisors)
        x, found = self.scope.evaluate(node, self.scope.start, Local(indices))
        for divisor, nonzero in found.divisors[known:]:
            if _factors(nonzero) and _factors(nonzero) <= self._nonzero:
                continue
            self._nonzero |= _factors(nonzero)
            if any(isinstance(y, Name) and y.name in indices for y in walk(divisor)):
                raise NotInBlocks("a denominator has the index of a repeat")
            self.divisors[divisor] = None
        return x

    def is_positive(self, rounds: Formula) -> bool:
        """For all values of the integers, if it is linear in them."""
        ring, ranges = self.family.ring, self.family.integers
        least = Point(ring, [Rational(ranges[x][0] if x in ranges else 0) for x in ring.names])
        rises = all(c > 0 for monomial, c in ring.terms(rounds.numerator) if any(monomial))
        return not rounds.denominator and rises and rounds.at(least) > 0

    def blocks(self, items: Iterable[Item], indices: Indices) -> Iterator[_Block]:
        for item in items:
            if not isinstance(item, Repeat):
                yield _plain(self.one, [self._formula(item, indices)])
            elif (count := (rounds := self._formula(item.count, indices)).constant) is None:
                yield self._repeated(item, rounds, indices)
            elif count.denominator == 1 and 0 <= count <= _MOST_ROUNDS:
                for k in range(int(count)):
                    yield from self.blocks(item.items, indices | {item.index or "": self.one * k})
            else:
                raise NotInBlocks(f"a repeat has the count {count}")

    def _round(self, repeat: Repeat, indices: Indices, k: Formula) -> list[Formula]:
        if any(isinstance(item, Repeat) for item in repeat.items):
            raise NotInBlocks("a repeat stands inside one whose count varies")
        items = (item for item in repeat.items if not isinstance(item, Repeat))
        return [self._formula(item, indices | {repeat.index or "": k}) for item in items]

    def _repeated(self, repeat: Repeat, rounds: Formula, indices: Indices) -> _Block:
        known = len(self.divisors)
        this, following = (self._round(repeat, indices, self.index + k) for k in (0, 1))
        steps = [b - a for a, b in zip(this, following, strict=True)]
        if not steps or any(step.involves(0) for step in steps):
            raise NotInBlocks("the items of a repeat are not linear in its index")
        if len(self.divisors) > known and not self.is_positive(rounds):
            raise NotInBlocks("a repeat with a denominator may have no round")
        return _Block(rounds, self._round(repeat, indices, self.one * 0), steps)

    def gaps(self, blocks: list[_Block]) -> Iterator[_Block]:
        """The differences of a list that starts with 0."""
        if not (blocks and blocks[0].entries[0].is_zero):
            raise NotInBlocks("a list is not seen to start with 0")
        last = None
        for k, (rounds, entries, steps) in enumerate(blocks):
            step, first = steps[0], entries[0]
            if any(not (other - step).is_zero for other in steps):
                raise NotInBlocks("its pieces change from round to round")
            if rounds.constant is None and last is not None and (entries[-1] - step - last).is_zero:
                yield _plain(rounds, _differences([last, *entries]))  # as if from a round before
                last = last + rounds * step
                continue
            if last is not None:
                yield _plain(self.one, [first - last])
            following = blocks[k + 1] if k + 1 < len(blocks) else None
            pattern, beyond = _differences([*entries, first + step]), first + rounds * step
            if rounds.constant is not None:
                last = first
            elif self.is_positive(rounds):
                yield _plain(rounds - 1, pattern)
                yield from (_plain(self.one, [x]) for x in pattern[:-1])
                last = beyond - pattern[-1]
            elif (
                following and following.rounds.constant and (following.entries[0] - beyond).is_zero
            ):
                yield _plain(rounds, pattern)  # the next item begins one more round
                last = None
            else:
                raise NotInBlocks("a repeat that may have no round does not fit its neighbours")

    def slopes(self, lengths: list[_Block], rises: list[_Block]) -> list[Formula]:
        if [(x.rounds, len(x.entries)) for x in lengths] != [
            (x.rounds, len(x.entries)) for x in rises
        ]:
            raise NotInBlocks("its values are not repeated as its breakpoints are")
        pairs = zip(lengths, rises, strict=True)
        pieces = [(a.rounds, *x) for a, b in pairs for x in zip(a.entries, b.entries, strict=True)]
        slopes = []
        for alike in (pieces[0::2], pieces[1::2]):
            present = (x for x in alike if self.is_positive(x[0]) and not x[1].is_zero)
            _, length, rise = next(present, (None, None, None))
            if (
                length is None
                or rise is None
                or any(not (x * rise - y * length).is_zero for _, x, y in alike)
            ):
                raise NotInBlocks("it does not have two slopes that alternate")
            slopes.append(rise / length)
            factors = dict(self.family.ring.factor(length.numerator)[1])
            if self.family.source.allows_empty_pieces and any(
                p in factors for p, _ in slopes[-1].denominator
            ):
                raise NotInBlocks("a slope is not defined where its piece is empty")
        return slopes


def _even(blocks: Iterable[_Block]) -> Iterator[_Block]:
    """2m rounds of three pieces are m rounds of six."""
    for block in blocks:
        rounds, entries, steps = block
        if not all(step.is_zero for step in steps):
            raise NotInBlocks("its pieces change from round to round")
        terms = rounds.ring.terms(rounds.numerator)
        if rounds.constant is not None or len(entries) % 2 == 0:
            yield block
        elif all(c % (2 if any(monomial) else 1) == 0 for monomial, c in terms):
            odd = sum(c for monomial, c in terms if not any(monomial)) % 2  # then one round stays
            yield _plain((rounds - odd) / 2, 2 * entries)
            yield from (_plain(rounds**0, [x]) for x in entries if odd)
        else:
            raise NotInBlocks(
                "a repeated block has an odd number of pieces, or a count that is no integer"
            )


def _written(speller: Speller, blocks: Iterable[_Block]) -> Iterator[Item]:
    for rounds, entries, _ in blocks:
        items = tuple(map(speller.formula, entries))
        yield from items if rounds.constant == 1 else [Repeat(speller.formula(rounds), None, items)]


def _is_plain(items: Iterable[Item]) -> bool:
    repeats = [x for x in items if isinstance(x, Repeat)]
    return all(not x.index and len(x.items) % 2 == 0 and _is_plain(x.items) for x in repeats)


def _rewritten(source: Source, fixed: Mapping[str, Exact]) -> Source:
    if source.has_limits:
        raise NotInBlocks("it is written with jumps")
    lists = _Lists(source, fixed)
    places = list(lists.blocks(source.lengths or source.breakpoints, {}))
    lengths = list(_even(places if source.lengths else lists.gaps(places)))
    speller, slopes = Speller(lists.family.ring), source.slopes
    if source.values:
        rises = list(_even(lists.gaps(list(lists.blocks(source.values, {})))))
        pieces = sum((x.rounds * len(x.entries) for x in lengths), lists.one * 0)
        slopes = tuple(_written(speller, [_plain(pieces / 2, lists.slopes(lengths, rises))]))
    counts = (x.rounds for x in places if not lists.is_positive(x.rounds))
    needed = [Chain((x, integer(0)), ("!=",)) for x in lists.divisors]
    needed += [Chain((speller.formula(x), integer(0)), (">=",)) for x in counts]
    return replace(
        source,
        domain=(*source.domain, *needed),
        breakpoints=(),
        lengths=tuple(_written(speller, lengths)),
        values=None,
        slopes=slopes,
        places=dict.fromkeys(("domain", "lengths", "slopes"), source.places[""]) | source.places,
    )


def in_lengths_and_slopes(source: Source, fixed: Mapping[str, Exact]) -> Source:
    """The two families have the same functions. May raise NotInBlocks."""
    is_left_alone = source.is_rounding or not source.model.period  # the checker says why not
    if is_left_alone or (source.lengths and source.slopes and _is_plain(source.lengths)):
        return source
    try:
        return _rewritten(source, fixed)
    except Varies:
        raise NotInBlocks("a floor, a minimum or a power in it has cases") from None
