"""A function given by `pieces` or by `formula`, as a source with breakpoints and values."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, product

from igpprove.reading import limits
from igpprove.reading.definitions.junctions import Row, repeated, rows_of_pieces
from igpprove.reading.definitions.pieces import Piece, Pieces, formulas_in, indices_in
from igpprove.reading.definitions.relaxation import Relaxation
from igpprove.reading.formulas.bounds import with_bounds
from igpprove.reading.formulas.substitution import X, divisors, integer, is_not_zero, mentions, plus
from igpprove.spelling.requirements import basic_demands
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import TRUE
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.errors import InputError, Undecided
from igpprove.trusted.family.source import Jump, Repeat, Source
from igpprove.trusted.family.syntax import (
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Sum,
    write,
)

_MOST_CASES = 1000  # of the integers together
Fixed = Mapping[str, Exact]


def _assignments(source: Source) -> Iterator[dict[str, Exact]]:
    ranges = [range(low, high + 1) for low, high in source.integers.values() if high is not None]
    if len(ranges) < len(source.integers):
        yield {
            name: Rational(low) for name, (low, _) in source.integers.items()
        }  # its errors first
        cause = "this definition is read one value of the integers at a time, and they have no end"
        cure = "Give each integer a last value, or write `lengths` and `slopes` with `repeat`."
        raise InputError(cause, cure, source.places.get("integers"))
    count = math.prod(map(len, ranges))
    limits.check("the cases of the integers", count, _MOST_CASES, source.places.get("integers"))
    for values in product(*ranges):
        yield dict(zip(source.integers, map(Rational, values), strict=True))


def _ranges(source: Source) -> tuple[Chain, ...]:
    return tuple(
        Chain((integer(low), Name(name)), ("<=",))
        if high is None
        else Chain((integer(low), Name(name), integer(high)), ("<=", "<="))
        for name, (low, high) in source.integers.items()
    )


def _narrowed(source: Source, conditions: Conditions) -> Source:
    return replace(source, domain=source.domain + conditions)


def _is_case(fixed: Fixed) -> Expression:
    """1 where the integers have these values, and 0 elsewhere."""
    gaps = (Call("abs", (plus(Name(name), -int(k)),)) for name, k in fixed.items())
    return Call("max", (integer(0), Sum(((1, integer(1)), *((-1, x) for x in gaps)))))


class _Translation:
    def __init__(self, source: Source, has_f: bool, written: Pieces | Expression) -> None:
        self.source, self.has_f, self.written = source, has_f and source.model.has_f, written
        is_pieces = isinstance(written, tuple)
        self.place = source.places["pieces" if is_pieces else "formula"]
        self.trees = list(formulas_in(written)) if isinstance(written, tuple) else [written]
        self.free = [X, *(indices_in(written) if isinstance(written, tuple) else ())]
        self.may_be_empty = source.allows_empty_pieces
        # What `domain` lacks to fix the order of a formula's breakpoints, case by case.
        self.needed: list[tuple[Fixed, Conditions]] = []
        self.keeps_test_point = True

    def _scope(self, source: Source, fixed: Fixed) -> Relaxation:
        return Relaxation(source, self.has_f, self.trees, self.free, fixed)

    def defined(self, source: Source, rows: Sequence[Row] = ()) -> Conditions:
        """No denominator as written is zero, where the source and the rows do not say so already.

        Those of a repeat stay in its items, since it may have no round.
        """
        scope, found = self._scope(source, {}), []
        places = [x for x, _ in rows if not isinstance(x, Repeat | Jump)]
        relation = "<=" if self.may_be_empty else "<"
        scope.facts += [scope.sign(a, relation, b) for a, b in pairwise(places)]
        trees = self.trees
        if isinstance(self.written, tuple):
            trees = list(formulas_in(tuple(x for x in self.written if isinstance(x, Piece))))
        for divisor in dict.fromkeys(divisors(*trees)):
            if not mentions(divisor, *self.free):
                scope.divisor(divisor, scope.formula(divisor))
                if not scope.proves(nonzero := scope.sign(divisor, "!=", integer(0))):
                    scope.facts.append(nonzero)
                    found.append(is_not_zero(divisor))
        return tuple(found)

    def rows(self, source: Source, fixed: Fixed) -> list[Row]:
        source = replace(with_bounds(source), let=source.let)  # the function may use any of them
        if isinstance(self.written, tuple):
            scope = self._scope(source, fixed)
            if fixed and scope.excludes(TRUE):
                return []
            return rows_of_pieces(scope, self.written, self.place, self.may_be_empty, source)
        from igpprove.reading.definitions.closed_form import (  # it loads the solvers
            ClosedForm,
            Unordered,
        )

        try:
            rows, may_be_empty = ClosedForm(source, self.has_f, self.written, fixed).rows()
        except Undecided as error:
            cause = f"the order of this formula's breakpoints was not decided: {error}"
            cure = "Write the function under `pieces`."
            raise InputError(cause, cure, self.place) from None
        except Unordered as error:
            self.needed.append((fixed, error.needed))
            self.keeps_test_point &= error.keeps_test_point
            return []
        self.may_be_empty |= may_be_empty
        return rows

    def _lacking(self) -> Conditions:
        if len({conditions for _, conditions in self.needed}) == 1:
            return self.needed[0][1]
        found = []
        for fixed, conditions in self.needed:
            others = [(Chain((Name(x), integer(int(k))), ("!=",)),) for x, k in fixed.items()]
            found.append(Alternatives((*others, conditions)))
        return tuple(found)

    def _by_cases(self, source: Source) -> list[Row]:
        self.needed, self.keeps_test_point = [], True
        cases = []
        for fixed in _assignments(source):
            try:
                cases.append((fixed, self.rows(source, fixed)))
            except InputError as error:
                where = "".join(f"for {name} = {k}, " for name, k in fixed.items())
                raise InputError(where + error.cause, error.cure, error.place) from None
        if self.needed:
            cure = f"Add `{', '.join(map(write, self._lacking()))}` to `domain`"
            cure += "." if self.keeps_test_point else ", and move the test point there."
            cause = "`domain` does not fix the order of this formula's breakpoints"
            raise InputError(cause, cure, self.place)
        if not any(rows for _, rows in cases):
            needed, keys = basic_demands(source.model)
            cause = f"no point meets {needed} with no denominator zero"
            raise InputError(cause, f"Check {keys}.", source.places["domain"])
        if len(cases) == 1:
            return cases[0][1]
        return [repeated(_is_case(fixed), None, rows) for fixed, rows in cases if rows]

    def result(self) -> tuple[Source, list[Row]]:
        """--at may leave the range of an integer, so a bound that a proof uses joins the domain."""
        defined, ranges = self.defined(self.source), _ranges(self.source)
        lower_ends = tuple(Chain(x.sides[:2], ("<=",)) for x in ranges)
        rows: list[Row] = []
        # With no upper end, the lower one is kept, since it makes the counts of the repeats plain.
        is_endless = any(high is None for _, high in self.source.integers.values())
        for bounds in ((), lower_ends, ranges)[is_endless:] if ranges else ():
            with suppress(InputError):
                if rows := self.rows(_narrowed(self.source, bounds + defined), {}):
                    break
        else:
            bounds, rows = ranges, self._by_cases(_narrowed(self.source, ranges + defined))
        source = _narrowed(self.source, bounds)
        return _narrowed(source, defined and self.defined(source, rows)), rows


def with_definition(source: Source, has_f: bool, written: Pieces | Expression) -> Source:
    """`source` has all but the function."""
    place = source.places["pieces" if isinstance(written, tuple) else "formula"]
    places = dict.fromkeys(("domain", "breakpoints", "values"), place) | source.places
    translation = _Translation(replace(source, places=places), has_f, written)
    with clock.grace(1):  # a short file is read whatever the time limit
        source, rows = translation.result()
    return replace(
        source,
        breakpoints=tuple(x for x, _ in rows),
        values=tuple(value for _, value in rows),
        allows_empty_pieces=translation.may_be_empty,
    )
