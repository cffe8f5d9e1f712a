"""From one extreme function to a family: free all its data, and solve what the proof needs."""

from collections import Counter
from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import Any

from igpprove import clock
from igpprove.algebra.conditions import atom
from igpprove.algebra.formulas import Formula, constant, substitute, variables
from igpprove.algebra.polynomials import ZERO, Point, ring_of
from igpprove.discovery.derived import derived_data, in_order
from igpprove.discovery.equations import Embedding
from igpprove.errors import OutOfTime
from igpprove.family.family import Family
from igpprove.kernel.function import Function
from igpprove.kernel.witnesses import Witness
from igpprove.search.finder import ONE_FUNCTION, find_witness
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller

_LETTERS = "abcdeghkmnpqrtuvwyz"
_SHORT = 14  # characters of a formula that needs no name


def bends_only(pi: Function) -> Function:
    kept = [k for k in range(pi.n + 1) if k in (0, pi.n) or pi.slopes[k - 1] != pi.slopes[k]]
    return Function(pi.judge, [pi.knots[k] for k in kept], [pi.values[k] for k in kept], pi.f)


class _Freed:
    """A variable for f, and for each breakpoint and slope, less those that symmetry fixes.

    Slopes stand in for values, because the equations of a proof are then at most quadratic.
    """

    def __init__(self, pi: Function) -> None:
        self.pi, self.top = pi, pi.breakpoints.index(pi.f)
        self.own = [k for k in range(1, pi.n) if k != self.top and k < self.mirror(k)]
        pieces = [k for k in range(pi.n) if k <= self.mirror_piece(k)]
        self.ring = ring_of(("f", *(f"x{k}" for k in self.own), *(f"s{k}" for k in pieces)))
        self.point = Point(
            self.ring, [pi.f, *(pi.knots[k] for k in self.own), *(pi.slopes[k] for k in pieces)]
        )
        named = dict(zip(self.ring.names, variables(self.ring), strict=True))
        zero, f = constant(self.ring, 0), named["f"]
        knots = {0: zero, self.top: f, pi.n: zero + 1}
        for k in self.own:
            knots[k], knots[self.mirror(k)] = named[f"x{k}"], f + int(k > self.top) - named[f"x{k}"]
        breakpoints = [knots[k] for k in range(pi.n + 1)]
        rises = (
            named[f"s{min(k, self.mirror_piece(k))}"] * (b - a)
            for k, (a, b) in enumerate(pairwise(breakpoints))
        )
        self.data = [f, *breakpoints, *accumulate(rises, initial=zero)]

    def mirror(self, k: int) -> int:
        return self.top - k + self.pi.n * (k > self.top)

    def mirror_piece(self, k: int) -> int:
        return self.mirror(k + 1)

    def embed(self, witness: Witness, slopes_first: bool, most: int | None) -> Embedding:
        def reluctance(i: int) -> int:
            return 2 if i == 0 else int((i > len(self.own)) != slopes_first)

        return Embedding(self.point, witness, list(self.data), reluctance).solve(most)

    def file(self, embedding: Embedding) -> dict[str, Any]:
        letters = iter([*_LETTERS, *(f"p{k}" for k in range(len(self.ring.names)))])
        names = ["f" if i == 0 else next(letters) for i in embedding.free]
        speller, lower, data = _restricted(embedding, names)
        f, *breakpoints = map(lower, embedding.data[: self.pi.n + 2])
        values = list(map(lower, embedding.data[self.pi.n + 2 :]))
        slopes = [
            (w - v) / (b - a)
            for (a, b), (v, w) in zip(pairwise(breakpoints), pairwise(values), strict=True)
        ]
        distinct = sorted(
            dict.fromkeys(slopes), key=lambda s: -s.at(speller.point) if speller.point else 0
        )
        uses = Counter(
            p for x in (f, *distinct, *(breakpoints[k] for k in self.own)) for p, _ in x.denominator
        )
        shared = [poly for poly, count in uses.items() if count > 1 and len(poly.terms) > 3]
        let = {
            f"d{k}": PLAIN.write(speller.abbreviate(poly, f"d{k}"))
            for k, poly in enumerate(shared, 1)
        }

        def text(x: Formula) -> str:
            return PLAIN.write(speller.formula(x))

        let |= {} if "f" in names else {"f": text(f)}
        written = list(map(text, breakpoints))
        written[self.top] = "f"
        for count, k in enumerate(
            (
                k
                for k in self.own
                if max(len(written[k]), len(written[self.mirror(k)]) - 6) > _SHORT
            ),
            1,
        ):
            let[f"x{count}"], written[k] = written[k], f"x{count}"
            written[self.mirror(k)] = f"{'1 + ' * (k > self.top)}f - x{count}"
        labels = {slope: f"s{k}" for k, slope in enumerate(distinct, 1)}
        let |= {label: text(slope) for slope, label in labels.items()}
        return in_order(
            {**data, "let": let, "breakpoints": written, "slopes": [labels[s] for s in slopes]}
        )


def _restricted(
    embedding: Embedding, names: list[str]
) -> tuple[Speller, Callable[[Formula], Formula], dict[str, Any]]:
    """Over the ring of the free variables: its speller, the way into it, and the first keys."""
    ring = ring_of(tuple(names))
    kept = dict(zip(embedding.free, variables(ring), strict=True))
    images = [kept.get(i, constant(ring, 0)) for i in range(len(embedding.point.coordinates))]
    point = Point(ring, [embedding.point.coordinates[i] for i in embedding.free])
    speller = Speller(ring, point)
    equations = (substitute(atom(poly, ZERO), ring, images) for poly in embedding.unsolved)
    data = {
        "parameters": names,
        "test_point": {name: str(x) for name, x in point.as_dict().items()},
        "domain": [PLAIN.write(speller.condition(equation)) for equation in equations],
    }
    return speller, lambda x: x.substituted(ring, images), data


def free_function(pi: Function, most: int | None) -> tuple[dict[str, Any], Embedding]:
    freed = _Freed(bends_only(pi))
    witness = find_witness(freed.pi, ONE_FUNCTION)
    embedding = freed.embed(witness, True, most)
    if embedding.unsolved:  # for given slopes, every equation is linear in the breakpoints
        try:
            with clock.limit(clock.remaining() / 4):
                embedding = min(
                    embedding,
                    freed.embed(witness, False, most),
                    key=lambda e: len(e.unsolved),
                )
        except OutOfTime:
            clock.check()
    return freed.file(embedding), embedding


def eliminate(
    family: Family, point: Point, witness: Witness, most: int | None
) -> tuple[dict[str, Any], Embedding]:
    """For a family that has its parameters already: only solve the equations."""

    def reluctance(i: int) -> int:
        return family.f.involves(i) + any(x.involves(i) for x in family.breakpoints)

    embedding = Embedding(
        point, witness, [family.f, *family.breakpoints, *family.values], reluctance
    ).solve(most)
    speller, lower, keys = _restricted(embedding, [family.parameters[i] for i in embedding.free])
    data = derived_data(
        family,
        {family.parameters[i]: speller.formula(lower(x)) for i, x in embedding.solved.items()},
    )
    domain = data.get("domain", [])
    keys["domain"] = [*(domain if isinstance(domain, list) else [domain]), *keys["domain"]]
    return in_order(data | keys), embedding
