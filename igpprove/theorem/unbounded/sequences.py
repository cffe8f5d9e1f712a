"""Lists of formulas in blocks, whose counts are formulas too: their differences and regroupings."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from igpprove.trusted.algebra.formulas import Formula
from igpprove.trusted.family.blocks import NotInBlocks


class Block(NamedTuple):
    """An entry outside all repeats is a block of one round."""

    rounds: Formula
    entries: list[Formula]  # in the round 0
    step: Formula  # of each entry, from one round to the next

    @property
    def is_single(self) -> bool:
        return self.rounds.constant == 1 and len(self.entries) == 1


def repeated(rounds: Formula, entries: list[Formula]) -> Block:
    return Block(rounds, entries, rounds * 0)


def singles(entries: Iterable[Formula]) -> list[Block]:
    return [repeated(x**0, [x]) for x in entries]


def _differences(points: list[Formula]) -> list[Formula]:
    return [b - a for a, b in pairwise(points)]


def differences(blocks: list[Block], is_positive: Callable[[Formula], bool]) -> Iterator[Block]:
    """Those of a list that starts with 0. They must be right if a block has no round, too."""
    if not (blocks and blocks[0].entries[0].is_zero):
        raise NotInBlocks("a list is not seen to start with 0")
    last = None
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        rounds, entries, step = block
        if not block.is_single and last is not None and (entries[-1] - step - last).is_zero:
            yield repeated(rounds, _differences([last, *entries]))  # as if from a round before
            last += rounds * step
            continue
        if last is not None:
            yield from singles([entries[0] - last])
        pattern, beyond = _differences([*entries, entries[0] + step]), entries[0] + rounds * step
        if block.is_single:
            last = entries[0]
        elif is_positive(rounds):
            yield from (repeated(rounds - 1, pattern), *singles(pattern[:-1]))
            last = beyond - pattern[-1]
        elif following and following.is_single and (following.entries[0] - beyond).is_zero:
            yield repeated(rounds, pattern)  # the next entry begins one more round
            last = None
        else:
            raise NotInBlocks("a repeat that may have no round does not fit its neighbours")


def in_even_blocks(blocks: Iterable[Block]) -> Iterator[Block]:
    """2m + 1 rounds of three entries are m rounds of six, and three entries more."""
    for block in blocks:
        rounds, entries, step = block
        terms = rounds.ring.terms(rounds.numerator)
        if not step.is_zero:
            raise NotInBlocks("its pieces change from round to round")
        if block.is_single or len(entries) % 2 == 0:
            yield block
        elif all(c % (2 if any(monomial) else 1) == 0 for monomial, c in terms):
            odd = int(sum(c for monomial, c in terms if not any(monomial)) % 2)
            yield from (repeated((rounds - odd) / 2, 2 * entries), *singles(odd * entries))
        else:
            raise NotInBlocks("a repeated block may have an odd number of pieces")


def _are_same(first: list[Formula], second: list[Formula]) -> bool:
    return len(first) == len(second) and all(
        (a - b).is_zero for a, b in zip(first, second, strict=True)
    )


def regrouped(blocks: Iterable[Block]) -> list[Block]:
    """Each repeat starts as early, and has as many rounds, as it can. So equal lists look alike."""
    done: list[Block] = []
    pending = list(blocks)
    while pending:
        rounds, entries, _ = block = pending.pop(0)
        if not block.is_single:
            while done and done[-1].is_single and _are_same(done[-1].entries, entries[-1:]):
                pending.insert(0, done.pop())
                entries = [entries[-1], *entries[:-1]]
            size = len(entries)
            while _are_same([x.entries[0] for x in pending[:size] if x.is_single], entries):
                rounds, pending = rounds + 1, pending[size:]
        done.append(repeated(rounds, entries))
    return done
