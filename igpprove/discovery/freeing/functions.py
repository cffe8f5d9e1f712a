"""From one extreme function to a family: free all its data, and solve what the proof needs."""

from collections.abc import Callable, Mapping
from itertools import chain, count, pairwise
from typing import Any

from igpprove.discovery.bends import bends_only
from igpprove.discovery.derived import derived_data, in_order
from igpprove.discovery.freeing.definitions import FLAT, Definer, Definition
from igpprove.discovery.freeing.equations import Embedding
from igpprove.reading.family import Family
from igpprove.regions.rewriting import substitute, substituted
from igpprove.spelling.notation import PLAIN
from igpprove.spelling.speller import Speller
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import atom
from igpprove.trusted.algebra.formulas import Formula, constant, variables
from igpprove.trusted.algebra.numbers import Exact, is_rational
from igpprove.trusted.algebra.polynomials import ZERO, Point, ring_of
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from igpprove.trusted.kernel.sides import RIGHT
from igpprove.trusted.kernel.witnesses import Witness
from igpprove.witnesses.finder import ONE_FUNCTION, find_witness

_LETTERS = "abcdeghkmnpqrtuvwyz"
_SHORT = 14  # characters of a formula that needs no name


class _Freed:
    """A variable for f, and for each breakpoint, slope and jump, less those that symmetry fixes.

    In a model without f, that is the number 1, and all the pieces lie before it.
    Slopes stand in for values, because the equations of a proof are then at most quadratic.
    """

    def __init__(self, pi: Function) -> None:
        self.pi, self.top = pi, pi.breakpoints.index(pi.f)
        self.own = [k for k in range(1, pi.n) if k != self.top and k < self.mirror(k)]
        start = {"f": pi.f} if pi.model.has_f else {}
        start |= {f"x{k}": pi.knots[k] for k in self.own}
        # A jump to the left of a breakpoint is the mirror image of one to the right.
        start |= {f"j{k}": pi.right[k] - pi.values[k] for k in range(pi.n) if RIGHT in pi.jumps[k]}
        start |= {f"s{k}": pi.slopes[k] for k in range(pi.n) if k <= self.mirror_piece(k)}
        self.ring = ring_of(tuple(start))
        self.point = Point(self.ring, list(start.values()))
        self._named = dict(zip(self.ring.names, variables(self.ring), strict=True))
        self.f = self._named.get("f", constant(self.ring, 1))
        breakpoints = [self._breakpoint(k) for k in range(pi.n + 1)]
        values, left, right = self._heights(breakpoints)
        self.columns = [breakpoints, values, left, right] if pi.has_jumps else [breakpoints, values]

    def _breakpoint(self, k: int) -> Formula:
        f = self.f
        ends = {0: constant(self.ring, 0), self.top: f, self.pi.n: constant(self.ring, 1)}
        if k in ends:
            return ends[k]
        if k in self.own:
            return self._named[f"x{k}"]
        total = f + 1 if k > self.top else f  # of a breakpoint and its mirror image
        return total / 2 if k == self.mirror(k) else total - self._named[f"x{self.mirror(k)}"]

    def _heights(self, breakpoints: list[Formula]) -> list[list[Formula]]:
        """The values, the left limits and the right limits, integrated from 0."""
        zero = constant(self.ring, 0)
        values, left, right = [zero], [zero], []
        for k, (start, end) in enumerate(pairwise(breakpoints)):
            slope = self._named[f"s{min(k, self.mirror_piece(k))}"]
            right.append(values[k] + self._named.get(f"j{k}", zero))
            left.append(right[k] + slope * (end - start))
            values.append(left[k + 1] + self._named.get(f"j{self.mirror(k + 1)}", zero))
        return [values, left, [*right, values[-1]]]

    def mirror(self, k: int) -> int:
        return self.top - k + (self.pi.n if k > self.top else 0)

    def mirror_piece(self, k: int) -> int:
        return self.mirror(k + 1)

    def embed(self, witness: Witness, slopes_first: bool, most: int | None) -> Embedding:
        def reluctance(i: int) -> int:
            kind = self.ring.names[i][0]
            return 2 if kind == "f" else int((kind == "x") == slopes_first)

        embedding = Embedding(self.pi.model, self.point, witness, self.f, self.columns, reluctance)
        return embedding.solve(most)

    def _slopes(self, embedding: Embedding) -> list[Formula]:
        """Of each piece. A function with jumps is written by its values instead."""
        breakpoints, values, *limits = embedding.columns
        steps = zip(pairwise(breakpoints), pairwise(values), strict=True)
        return [] if limits else [(w - v) / (b - a) for (a, b), (v, w) in steps]

    def _names(self, free: list[int], labels: dict[Formula, str]) -> list[str]:
        """Letters for breakpoints. Slopes are s1, s2, ... and jumps j1, j2, ..."""
        letters = chain(_LETTERS, (f"p{k}" for k in count()))
        unused = {"x": letters, "s": (f"s{k}" for k in count(1)), "j": (f"j{k}" for k in count(1))}
        kinds = ((self.ring.names[i][0], variables(self.ring)[i]) for i in free)
        return ["f" if kind == "f" else labels.get(x) or next(unused[kind]) for kind, x in kinds]

    def file(self, embedding: Embedding, surds: Mapping[Exact, str]) -> dict[str, Any]:
        slopes = self._slopes(embedding)
        # Flat pieces are the rule in a function that never falls, so their slope needs no name.
        named = (s for s in slopes if not (s.is_zero and self.pi.model.never_falls))
        steepest_first = sorted(dict.fromkeys(named), key=lambda s: -s.at(self.point))
        labels = {slope: f"s{k}" for k, slope in enumerate(steepest_first, 1)}
        point, lower, data = _restricted(embedding, self._names(embedding.free, labels))
        data["test_point"] = {name: surds.get(x, str(x)) for name, x in point.as_dict().items()}
        definer = Definer(point, {label: lower(slope) for slope, label in labels.items()})
        breakpoints, *heights = ([definer.lifted(x) for x in xs] for xs in embedding.columns)
        lengths = (end - start for start, end in pairwise(breakpoints))
        pieces = [(labels.get(s, FLAT), length) for s, length in zip(slopes, lengths, strict=False)]
        defined = definer.slope_definitions(pieces[: self.top], pieces[self.top :])
        written = [x.formula for x in defined.values()] if slopes else chain(*heights)
        let = definer.name_denominators(
            dict.fromkeys([*written, *(breakpoints[k] for k in (self.top, *self.own))])
        )

        def text(x: Formula) -> str:
            return definer.text(Definition(x))

        if self.pi.model.has_f and "f" not in data["parameters"]:
            let["f"] = text(breakpoints[self.top])
        data["breakpoints"] = self._shortened(list(map(text, breakpoints)), let)
        if slopes:
            let |= {label: definer.text(definition) for label, definition in defined.items()}
            data["slopes"] = [label for label, _ in pieces]
        else:
            data["values"] = _items(*([text(y) for y in ys] for ys in heights))
        return in_order(data | {"let": let})

    def _shortened(self, written: list[str], let: dict[str, str]) -> list[str]:
        """The breakpoints, with names for the long ones, which are added to `let`."""
        f = written[self.top] = "f" if self.pi.model.has_f else "1"
        lengths = {k: max(len(written[k]), len(written[self.mirror(k)]) - 6) for k in self.own}
        for number, k in enumerate((k for k in self.own if lengths[k] > _SHORT), 1):
            name = f"x{number}"
            let[name], written[k] = written[k], name
            written[self.mirror(k)] = f"1 + f - {name}" if k > self.top else f"{f} - {name}"
        return written


def _items(values: list[str], left: list[str], right: list[str]) -> list[str | dict[str, str]]:
    """The `values` of a file. A limit is written only where it is not the value."""
    items: list[str | dict[str, str]] = []
    for before, at, after in zip(left, values, right, strict=True):
        sides = {"left": before, "at": at, "right": after}
        jump = {side: y for side, y in sides.items() if side == "at" or y != at}
        items.append(jump if len(jump) > 1 else at)
    return items


def _restricted(
    embedding: Embedding, names: list[str]
) -> tuple[Point, Callable[[Formula], Formula], dict[str, Any]]:
    """Moves the embedding's formulas to the ring of the free variables.

    Returns the point in that ring, the way into it, and the first keys of the file.
    """
    ring = ring_of(tuple(names))
    kept = dict(zip(embedding.free, variables(ring), strict=True))
    images = [kept.get(i, constant(ring, 0)) for i in range(len(embedding.point.coordinates))]
    point = Point(ring, [embedding.point.coordinates[i] for i in embedding.free])
    speller = Speller(ring, point)
    equations = (substitute(atom(poly, ZERO), ring, images) for poly in embedding.unsolved)
    data = {
        "model": embedding.model.name if embedding.model != GOMORY_JOHNSON else None,
        "parameters": names,
        "test_point": {name: str(x) for name, x in point.as_dict().items()},
        "domain": [PLAIN.write(speller.condition(equation)) for equation in equations],
    }

    def lower(x: Formula) -> Formula:
        return substituted(x, ring, images)

    embedding.rewrite(lower)
    return point, lower, data


def surds_of(family: Family, point: Point) -> dict[Exact, str]:
    """Formulas for the irrational numbers that may be freed. The parameters must be rational."""
    ring, shape = family.ring, family.shape_at(point)
    images = [
        constant(ring, x) if name in family.parameters else root
        for name, x, root in zip(ring.names, point.coordinates, variables(ring), strict=True)
    ]
    b, values, left, right = (
        [substituted(x, ring, images) for x in xs]
        for xs in (shape.breakpoints, shape.values, shape.left, shape.right)
    )
    pieces = [k for k in range(len(b) - 1) if b[k].at(point) != b[k + 1].at(point)]
    slopes = [(left[k + 1] - right[k]) / (b[k + 1] - b[k]) for k in pieces]
    jumps = [right[k] - values[k] for k in pieces]
    speller = Speller(ring, point)
    return {
        x.at(point): PLAIN.write(speller.formula(x))
        for x in (*b, *slopes, *jumps)
        if not is_rational(x.at(point))
    }


def free_function(
    pi: Function, most: int | None, surds: Mapping[Exact, str] | None = None
) -> tuple[dict[str, Any], Embedding]:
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
    return freed.file(embedding, surds or {}), embedding


def eliminate(
    family: Family, point: Point, witness: Witness, most: int | None
) -> tuple[dict[str, Any], Embedding]:
    """For a family that has its parameters already: only solve the equations."""

    def reluctance(i: int) -> int:
        return family.f.involves(i) + any(x.involves(i) for x in family.breakpoints)

    limits = [family.left, family.right] if family.has_jumps else []
    columns = [list(column) for column in (family.breakpoints, family.values, *limits)]
    embedding = Embedding(family.model, point, witness, family.f, columns, reluctance).solve(most)
    home, lower, keys = _restricted(embedding, [family.parameters[i] for i in embedding.free])
    speller = Speller(home.ring, home)
    data = derived_data(
        family,
        {family.parameters[i]: speller.formula(lower(x)) for i, x in embedding.solved.items()},
    )
    domain = data.get("domain", [])
    keys["domain"] = [*(domain if isinstance(domain, list) else [domain]), *keys["domain"]]
    return in_order(data | keys), embedding
