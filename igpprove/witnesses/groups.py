"""The test of one function on the finite group Z/q."""

from collections.abc import Iterator
from dataclasses import dataclass

from igpprove.reading.family import Family
from igpprove.spelling.arguments import reworded
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Exact, Rational, is_rational
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.errors import InputError, OutOfTime, Undecided
from igpprove.trusted.kernel import groups
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.groups import Basis, GroupWitness
from igpprove.trusted.kernel.minimality import corners, vertices
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import (
    Asymmetry,
    Minimality,
    Perturbation,
    Subadditivity,
    Violation,
)
from igpprove.witnesses.outcome import Outcome
from igpprove.witnesses.single import decide
from igpprove.witnesses.subadditivity import excesses

LARGEST_GROUP = 2500  # the kernel takes the rank of a dense square matrix of this size
_BITS = 64
Form = dict[int, Exact]  # a linear form in the values of a perturbation at some points


@dataclass(frozen=True)
class GroupOutcome(Outcome):
    """`function` is the restriction, and `witness` is a GroupWitness."""

    group: int = 0

    @property
    def halves(self) -> tuple[Function, Function] | None:
        if self.function and isinstance(self.witness, Perturbation):
            return groups.halves(self.function, self.witness)
        return None


def _add(total: Form, scale: Exact, form: Form) -> None:
    for free, c in form.items():
        if value := total.get(free, 0) + scale * c:
            total[free] = value
        else:
            del total[free]


class _Solutions:
    """The p with p(0) = p(f) = 0 that are additive at `pairs`, as a form for each point."""

    def __init__(self, q: int, f: int) -> None:
        self.forms: list[Form] = [{} if k in (0, f) else {k: Rational(1)} for k in range(q)]
        self.pairs: list[tuple[int, int]] = []

    def slack(self, i: int, j: int) -> Form:
        forms = self.forms
        total = dict(forms[i])
        _add(total, 1, forms[j])
        _add(total, -1, forms[(i + j) % len(forms)])
        return total

    def impose(self, i: int, j: int, slack: Form) -> None:
        clock.check()
        self.pairs.append((i, j))
        pivot = max(slack)
        for form in self.forms:
            if pivot in form:
                _add(form, -form[pivot] / slack[pivot], slack)


def _nearly_additive(values: list[Exact], f: int) -> Iterator[tuple[int, int]]:
    """Each additive pair, up to symmetry, and perhaps others. Sums of roots are slow to compare."""
    q = len(values)
    floors = [int((y if is_rational(y) else y.near(_BITS)) * 2**_BITS // 1) for y in values] * 2
    yield from ((i, (f - i) % q) for i in range(q))
    for i in range(1, q):
        clock.check()
        for j in range(i, q):
            if floors[i] + floors[j] - floors[i + j] <= 1 and j <= (f - i - j) % q:
                yield i, j


def _scaled(pi: Function, direction: list[Exact]) -> Perturbation:
    """The largest multiple that may be added and subtracted. Δ is least where π or p bends."""
    q, values, p = pi.n, [*map(pi.context.peek, pi.values)], direction * 2
    bends = {k for k in range(1, q) if p[k - 1] + p[k + 1] != 2 * p[k]}
    scale = 1 / max(map(abs, p))  # a minimal function has its values in [0, 1]
    for i, j, _ in vertices(pi, sorted({*bends, *corners(pi)})):
        if change := abs(p[i] + p[j] - p[i + j]):
            slack = values[i] + values[j] - values[i + j]
            scale = slack / change if slack < scale * change else scale
    return Perturbation(tuple(pi.breakpoints), tuple(scale * y for y in p[: q + 1]))


def find_witness(pi: Function, level: Verdict) -> GroupWitness:
    """For a restriction."""
    if level == Verdict.SUBADDITIVE:
        return next(excesses(pi), Subadditivity())
    q, f, values = pi.n, pi.breakpoints.index(pi.f), [*map(pi.context.peek, pi.values)]
    for i in range(q):
        if values[i] + values[q + f - i] != 1:
            return Asymmetry(i)
    for i, j, _ in vertices(pi, corners(pi)):
        if values[i] + values[j] < values[i + j]:
            return Violation(i, j)
    if level == Verdict.MINIMAL:
        return Minimality()
    solutions = _Solutions(q, f)
    for i, j in _nearly_additive(values[:q], f):
        if (slack := solutions.slack(i, j)) and values[i] + values[j] == values[i + j]:
            solutions.impose(i, j, slack)
            if len(solutions.pairs) == q - 2:
                break
    if not any(solutions.forms):
        return Basis(tuple(solutions.pairs))
    free = min(k for form in solutions.forms for k in form)
    return _scaled(pi, [form.get(free, Rational(0)) for form in solutions.forms])


def _check_f(family: Family, f: Exact, q: int) -> None:
    if not is_rational(f):
        cause, cure = "f is irrational, so it lies in no finite group", "Choose a rational f."
    elif q % f.denominator:
        cause = f"f is {f}, which is not a multiple of 1/{q}, so it does not lie in Z/{q}"
        cure = f"Let the order of the group be a multiple of {f.denominator}, or change f."
    else:
        return
    place = family.source.f.place or family.source.places[""]
    raise InputError(reworded(cause, family), reworded(cure, family), place)


def decide_on_group(family: Family, point: Point, q: int, level: Verdict) -> GroupOutcome:
    restricted = None
    try:
        if family.obstacle(point):
            return GroupOutcome(**vars(decide(family, point)), group=q)
        pi = function_at(family, point)
        if level != Verdict.SUBADDITIVE:
            _check_f(family, pi.f, q)
        restricted = groups.restriction(pi, q)
        witness = find_witness(restricted, level)
        verdict = groups.check(pi, q, witness)
    except (Undecided, OutOfTime) as error:
        return GroupOutcome(family, point, Verdict.UNDECIDED, restricted, None, str(error), group=q)
    return GroupOutcome(family, point, verdict, restricted, witness, group=q)  # type: ignore[arg-type]
