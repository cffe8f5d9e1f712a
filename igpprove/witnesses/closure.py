"""The covered intervals of one function: projections of faces, spread by moves."""

import heapq
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count, pairwise

from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact
from igpprove.trusted.kernel import patches
from igpprove.trusted.kernel.witnesses import Face, Move, Strip
from igpprove.witnesses.additivity import Additivity

Origin = Face | Strip
Interval = tuple[Exact, Exact]
_LONGEST_SWEEP = 8  # moves


@dataclass(eq=False)
class Span:
    """A covered interval inside a piece, and how it was reached."""

    piece: int
    low: Exact
    high: Exact
    origin: Origin
    side: int = 0
    parent: "Span | None" = None
    moves: tuple[Move, ...] = ()
    is_sweep: bool = False
    depth: int = 0
    number: int = -1  # in order of acceptance, so a parent's is smaller


@dataclass
class _Block:
    """Spans that overlap in a chain."""

    low: Exact
    high: Exact
    spans: list[Span] = field(default_factory=list)


class Closure:
    def __init__(self, additivity: Additivity) -> None:
        self.additivity, self.pi = additivity, additivity.pi
        self.knots = [self.pi.context.peek(x) for x in self.pi.knots]
        self.two_sided = self.additivity.two_sided
        self.blocks: list[list[_Block]] = [[] for _ in range(self.pi.n)]
        self.overlaps: list[tuple[Span, Span]] = []  # a spanning forest of the origins
        self._leaders: dict[Origin, Origin] = {}
        self._numbers = count()
        self._maps: dict[tuple[str, int], tuple[int, Exact]] = {}
        spans = [span for face in additivity.faces for span in self._projections(face)]
        # Long spans first: they are the ones that survive a change of the parameters.
        spans.sort(key=lambda span: span.low - span.high)
        self._unspread = [span for span in spans if self._accept(span)]

    def component(self, origin: Origin) -> Origin:
        path = []
        while origin in self._leaders:
            path.append(origin)
            origin = self._leaders[origin]
        self._leaders.update(dict.fromkeys(path, origin))
        return origin

    def add_strip(self, strip: Strip) -> None:
        """Count a strip as covered. Its moves are applied by the next `spread`."""
        patch, _, _ = patches.strip(self.pi, strip, 0)
        low, high = map(self.pi.context.peek, (patch.lows[0], patch.highs[0]))
        span = Span(strip.piece, low, high, strip)
        if self._accept(span):
            self._unspread.append(span)

    def clip(self, k: int, low: Exact, high: Exact) -> tuple[int, Exact, Exact]:
        period, b = self.pi.period_of(k), self.knots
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
            own, other = self.component(span.origin), self.component(block.spans[0].origin)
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

    def affine_map(self, move: Move) -> tuple[int, Exact]:
        if (key := (move.way, move.at)) not in self._maps:
            sign, shift = patches.affine_map(self.pi, move)
            self._maps[key] = sign, self.pi.context.peek(shift)
        return self._maps[key]

    def image(self, low: Exact, high: Exact, move: Move) -> tuple[int, Exact, Exact]:
        sign, shift = self.affine_map(move)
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
                (_, low, high), (sign, shift) = self.image(low, high, move), self.affine_map(move)
                turn, t = sign * turn, sign * t + shift - self.pi.period_of(move.target)
            low, high = min(low, low - t), max(high, high - t)
            filled = min(high, start.high) - max(low, start.low)
            if turn == 1 and t != 0 and (abs(t) < filled if self.two_sided else abs(t) <= filled):
                return Span(
                    span.piece, low, high, span.origin, 0, start, moves, True, start.depth + 1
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
                        piece, low, high, span.origin, 0, span, (move,), False, span.depth + 1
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
        # If π is two-sided, spans must overlap: none may start just where the last one ends.
        find = bisect_left if self.two_sided else bisect_right
        for block in (block for blocks in self.blocks for block in blocks):
            spans, reached, k = sorted(block.spans, key=lambda span: span.low), block.low, 0
            while reached < block.high:
                start, search = k, find if k else bisect_right
                k = search(spans, reached, key=lambda span: span.low)
                chosen.append(max(spans[start:k], key=lambda span: (span.high, -span.number)))
                reached = chosen[-1].high
        return chosen

    def ends(self, span: Span) -> Interval:
        """The ends of a span in the function's own field, so with formulas if it is traced."""
        pi = self.pi
        root, *descendants = reversed(list(ancestry([span])))
        if isinstance(root.origin, Strip):
            patch, _, _ = patches.strip(pi, root.origin, 0)
        else:
            patch = patches.projection(pi, root.origin, root.side, 0)
        for step in descendants:
            if step.is_sweep:
                patch, _ = patches.translation(pi, step.piece, step.moves, 0)
            else:
                patch = patches.image(pi, patch, step.moves[0])
        return patch.lows[0], patch.highs[0]

    def seams(self) -> list[Span]:
        """The spans that end inside a piece, where another covered interval only touches them."""
        return [
            max(block.spans, key=lambda span: span.high)
            for blocks in self.blocks
            for block, following in pairwise(blocks)
            if block.high == following.low
        ]


def ancestry(spans: Iterable[Span]) -> Iterator[Span]:
    """The spans and all that they come from, each once."""
    seen = set()
    for start in spans:
        span: Span | None = start
        while span is not None and span not in seen:
            seen.add(span)
            yield span
            span = span.parent
