"""The covered intervals of one function: projections of faces, spread by moves."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from igpprove import clock
from igpprove.kernel.covering import affine_map
from igpprove.kernel.judge import Number
from igpprove.kernel.witnesses import Move
from igpprove.search.additivity import Additivity, Face, plain

Interval = tuple[Number, Number]
_LONGEST_SWEEP = 8  # moves


@dataclass(eq=False)
class Span:
    """A covered interval inside a piece, and how it was reached."""

    piece: int
    low: Number
    high: Number
    face: Face
    side: int = 0
    parent: "Span | None" = None
    moves: tuple[Move, ...] = ()
    is_sweep: bool = False
    depth: int = 0
    number: int = -1  # in order of acceptance, so a parent's is smaller


@dataclass
class _Block:
    """Spans that overlap in a chain."""

    low: Number
    high: Number
    spans: list[Span] = field(default_factory=list)


class Closure:
    def __init__(self, additivity: Additivity) -> None:
        self.additivity, self.pi = additivity, additivity.pi
        self.knots = plain(self.pi)[0]
        self.blocks: list[list[_Block]] = [[] for _ in range(self.pi.n)]
        self.overlaps: list[tuple[Span, Span]] = []  # a spanning forest of the faces
        self._leaders: dict[Face, Face] = {}
        self._numbers = count()
        self._maps: dict[tuple[str, int], tuple[int, Number]] = {}
        spans = [span for face in additivity.faces for span in self._projections(face)]
        # Long spans first: they are the ones that survive a change of the parameters.
        spans.sort(key=lambda span: span.low - span.high)
        self._unspread = [span for span in spans if self._accept(span)]

    def component(self, face: Face) -> Face:
        path = []
        while face in self._leaders:
            path.append(face)
            face = self._leaders[face]
        self._leaders.update(dict.fromkeys(path, face))
        return face

    def clip(self, k: int, low: Number, high: Number) -> tuple[int, Number, Number]:
        period, b = k // self.pi.n, self.knots
        return k % self.pi.n, max(low, b[k]) - period, min(high, b[k + 1]) - period

    def _projections(self, face: Face) -> Iterator[Span]:
        (i, j, k), b = face, self.knots
        yield Span(*self.clip(i, b[k] - b[j + 1], b[k + 1] - b[j]), face, 0)
        yield Span(*self.clip(j, b[k] - b[i + 1], b[k + 1] - b[i]), face, 1)
        yield Span(*self.clip(k, b[i] + b[j], b[i + 1] + b[j + 1]), face, 2)

    def _accept(self, span: Span) -> bool:
        """Merge the components that the span overlaps, and say whether it covers anything new."""
        clock.check()
        blocks = self.blocks[span.piece]
        first = bisect_right(blocks, span.low, key=lambda block: block.high)
        last = bisect_left(blocks, span.high, key=lambda block: block.low)
        met, span.number = blocks[first:last], next(self._numbers)
        for block in met:
            own, other = self.component(span.face), self.component(block.spans[0].face)
            if own != other:
                self._leaders[own] = other
                widest = max(
                    block.spans, key=lambda s: min(s.high, span.high) - max(s.low, span.low)
                )
                self.overlaps.append((widest, span))
        if len(met) == 1 and met[0].low <= span.low and span.high <= met[0].high:
            return False
        spans = met[0].spans if met else []
        spans += [*(s for block in met[1:] for s in block.spans), span]
        low, high = min([span.low, *(b.low for b in met)]), max([span.high, *(b.high for b in met)])
        blocks[first:last] = [_Block(low, high, spans)]
        return True

    def _map(self, move: Move) -> tuple[int, Number]:
        if (key := (move.way, move.at)) not in self._maps:
            sign, shift = affine_map(self.pi, move)
            self._maps[key] = sign, self.pi.judge.peek(shift)
        return self._maps[key]

    def image(self, low: Number, high: Number, move: Move) -> tuple[int, Number, Number]:
        sign, shift = self._map(move)
        ends = (shift + low, shift + high) if sign > 0 else (shift - high, shift - low)
        return self.clip(move.target, *ends)

    def _sweep(self, span: Span) -> Span | None:
        """If the span is a shifted copy of an ancestor that it touches, repeat that shift."""
        moves: tuple[Move, ...] = ()
        start = span
        while start.parent and not start.is_sweep and len(moves) < _LONGEST_SWEEP:
            start, moves = start.parent, start.moves + moves
            if start.piece != span.piece:
                continue
            low, high, turn, t = self.knots[span.piece], self.knots[span.piece + 1], 1, 0
            for move in moves:
                (_, low, high), (sign, shift) = self.image(low, high, move), self._map(move)
                turn, t = sign * turn, sign * t + shift - move.target // self.pi.n
            low, high = min(low, low - t), max(high, high - t)
            if turn == 1 and 0 < abs(t) <= min(high, start.high) - max(low, start.low):
                return Span(
                    span.piece, low, high, span.face, 0, start, moves, True, start.depth + 1
                )
        return None

    def spread(self, most_spans: int, most_depth: int) -> bool:
        """Apply moves until nothing new is covered. False if a budget ended it first."""
        ties, finished = count(), True
        heap = [(0, span.low - span.high, next(ties), span) for span in self._unspread]
        self._unspread = []
        while heap:
            *_, span = heapq.heappop(heap)
            if span.depth >= most_depth or (most_spans := most_spans - (span.depth > 0)) < 0:
                finished = False
                continue
            for move in self.additivity.moves.get(span.piece, ()):
                piece, low, high = self.image(span.low, span.high, move)
                if low < high:
                    image = Span(
                        piece, low, high, span.face, 0, span, (move,), False, span.depth + 1
                    )
                    for new in filter(None, (self._sweep(image), image)):
                        if self._accept(new):
                            heapq.heappush(heap, (new.depth, new.low - new.high, next(ties), new))
        return finished

    def gaps(self) -> Iterator[tuple[int, Span | None, Span | None]]:
        """The uncovered intervals: a piece, and the spans that end and start beside the gap."""
        for piece, blocks in enumerate(self.blocks):
            reached, before = self.knots[piece], None
            for block in blocks:
                if reached < block.low:
                    yield piece, before, min(block.spans, key=lambda span: span.low)
                reached, before = block.high, max(block.spans, key=lambda span: span.high)
            if reached < self.knots[piece + 1]:
                yield piece, before, None

    def cover(self) -> list[Span]:
        """Few spans that run from 0 to 1, when there is no gap."""
        chosen = []
        for block in (block for blocks in self.blocks for block in blocks):
            spans, reached, k = sorted(block.spans, key=lambda span: span.low), block.low, 0
            while reached < block.high:
                start, k = k, bisect_right(spans, reached, key=lambda span: span.low)
                chosen.append(max(spans[start:k], key=lambda span: (span.high, -span.number)))
                reached = chosen[-1].high
        return chosen

    def ends(self, span: Span) -> Interval:
        """The ends of a span in the function's own field, so with formulas if it is traced."""
        pi, b = self.pi, self.pi.knots

        def clip(k: int, low: Number, high: Number) -> Interval:
            low, high = max(b[k], low, key=pi.judge.peek), min(b[k + 1], high, key=pi.judge.peek)
            return low - k // pi.n, high - k // pi.n

        root, *descendants = reversed(list(ancestry([span])))
        i, j, k = root.face
        if root.side == 2:
            low, high = clip(k, b[i] + b[j], b[i + 1] + b[j + 1])
        else:
            i, j = (j, i) if root.side else (i, j)
            low, high = clip(i, b[k] - b[j + 1], b[k + 1] - b[j])
        for step in descendants:
            t = b[0]
            if step.is_sweep:
                low, high = b[step.piece], b[step.piece + 1]
            for move in step.moves:
                sign, shift = affine_map(pi, move)
                low, high = clip(move.target, *(sign * low + shift, sign * high + shift)[::sign])
                t = sign * t + shift - move.target // pi.n
            if step.is_sweep:
                low, high = (low - t, high) if pi.judge.peek(t) > 0 else (low, high - t)
        return low, high


def ancestry(spans: Iterable[Span]) -> Iterator[Span]:
    """The spans and all that they come from, each once."""
    seen = set()
    for start in spans:
        span: Span | None = start
        while span is not None and span not in seen:
            seen.add(span)
            yield span
            span = span.parent
