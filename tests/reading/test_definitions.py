"""Functions given by `pieces` and by `formula`, held against direct evaluation."""

import json
import math
import re
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import igpprove
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError
from tests.conftest import DRLM, family_of

PIECES = """\
parameters: [f]
pieces:
  - {if: 0 <= x <= f, then: x/f}
  - {if: f < x < 1, then: x/(1 + f)}
claims:
  - {iff: [f <= 1/3], then: extreme}
"""
CLOSED_FORM = "parameters: [f]\nformula: min(x/f, (1 - x)/(1 - f))\n"
TWO_STEP = """\
parameters: [f, a]
domain: [0 < a]
let: {tau: ceil(f/a), rho: f - a*floor(f/a), up: (x*(1 - rho*tau) - k0)/(rho*tau*(1 - f)), k0: 0}
pieces:
  - repeat: tau - 1
    index: k
    items:
      - {if: k*a <= x <= k*a + rho, then: up - k*(a - rho)/(rho*tau*(1 - f))}
      - {if: rho <= x - k*a <= a, then: (k + 1 - tau*x)/(tau*(1 - f))}
  - {if: (tau - 1)*a <= x <= f, then: up - (tau - 1)*(a - rho)/(rho*tau*(1 - f))}
  - {if: x >= f, then: (1 - x)/(1 - f)}
"""
EPSILON = Fraction(1, 10**9)


def function_at(family, **values):
    """π from the breakpoints and values that were worked out, and those breakpoints."""
    point = family.point({name: Rational(x) for name, x in values.items()})
    assert family.obstacle(point) is None
    shape = family.shape_at(point)
    b, at, left, right = (
        [Fraction(str(x.at(point))) for x in row]
        for row in (shape.breakpoints, shape.values, shape.left, shape.right)
    )

    def pi(x):
        if x in b:
            return at[b.index(x)]
        i = max(k for k in range(len(b)) if b[k] < x)
        return right[i] + (left[i + 1] - right[i]) * (x - b[i]) / (b[i + 1] - b[i])

    return pi, b


def assert_same(family, direct, **values):
    pi, breakpoints = function_at(family, **values)
    near = [x + step for x in breakpoints for step in (-EPSILON, 0, EPSILON)]
    for x in [*near, *(Fraction(k, 48) for k in range(48))]:
        assert not 0 <= x < 1 or pi(x) == direct(x), (x, values)


def meaning(family):
    return repr((family.f, family.breakpoints, family.values, family.left, family.right))


FUNCTIONS = {
    "abs": abs,
    "floor": math.floor,
    "ceil": math.ceil,
    "frac": lambda y: y % 1,
    "min": min,
    "max": max,
}


def value_of(tree, x, f):
    match tree:
        case (int(a), int(b), int(c)):
            return a * x + b * f + Fraction(c, 2)
        case ("+", a, b):
            return value_of(a, x, f) + value_of(b, x, f)
        case ("*", a, b):
            return math.floor(value_of(a, x, f)) * value_of(b, x, f)
    return FUNCTIONS[tree[0]](*(value_of(y, x, f) for y in tree[1:]))


def text_of(tree, x):
    match tree:
        case (int(a), int(b), int(c)):
            return f"({a}*{x} + {b}*f + {c}/2)"
        case ("+", a, b):
            return f"({text_of(a, x)} + {text_of(b, x)})"
        case ("*", a, b):
            return f"floor({text_of(a, x)})*{text_of(b, x)}"
    return f"{tree[0]}({', '.join(text_of(y, x) for y in tree[1:])})"


trees = st.recursive(
    st.tuples(st.sampled_from([1, -1, 2, -2, 0]), st.integers(-1, 1), st.integers(-2, 2)),
    lambda inner: (
        st.tuples(st.sampled_from(["abs", "floor", "ceil", "frac"]), inner)
        | st.tuples(st.sampled_from(["min", "max", "+", "*"]), inner, inner)
    ),
    max_leaves=4,
)


@settings(max_examples=40)
@given(trees, st.integers(1, 11), st.integers(0, 4))
def test_a_formula_is_its_translation_on_the_whole_domain(tree, low, width):
    """The ends of the domain are closed, so that breakpoints coincide there."""
    high = min(low + width, 11)
    data = {
        "parameters": ["f"],
        "domain": [f"{low}/12 <= f <= {high}/12"],
        "formula": f"{text_of(tree, 'x')} - {text_of(tree, '0')}",
    }
    try:
        family = family_of(**data)
    except InputError as error:
        data["domain"] += re.fullmatch("Add `(.*)` to `domain`.", error.cure)[1].split(", ")
        family = family_of(**data)
    domain = family.uniform(family.source.domain)
    inside = [Fraction(k, 120) for k in range(10 * low, 10 * high + 1)]
    inside = [f for f in inside if domain.holds(family.point({"f": Rational(f)}))]
    assert inside
    for f in {*inside[::5], inside[-1]}:
        assert_same(family, lambda x, f=f: value_of(tree, x, f) - value_of(tree, 0, f), f=f)


ENDS = {
    "f/3": lambda f: f / 3,
    "f": lambda f: f,
    "(1 + f)/2": lambda f: (1 + f) / 2,
    "(3 + f)/4": lambda f: (3 + f) / 4,
}
lines = st.tuples(st.integers(-1, 1), st.integers(0, 1), st.integers(0, 1))
owners = st.sampled_from(["left", "right", "point", "left", "right", "point", "both", "none"])


@settings(max_examples=60)
@given(st.data())
def test_pieces_are_their_translation_or_are_refused_for_a_reason(data):
    ends = ["0", *(end for end in ENDS if data.draw(st.booleans())), "1"]
    held = ["point", *(data.draw(owners) for _ in ends[2:]), "none"]
    rows = [
        (a, b, p in ("right", "both"), q in ("left", "both"), data.draw(lines))
        for (a, b), (p, q) in zip(pairwise(ends), pairwise(held), strict=True)
    ]
    rows += [
        (a, a, True, True, data.draw(lines) if a != "0" else (0, 0, 0))
        for a, owner in zip(ends, held, strict=True)
        if owner == "point"
    ]
    rows = data.draw(st.permutations(rows))
    has_otherwise = data.draw(st.booleans())
    rest = rows.pop()[-1] if has_otherwise and rows[-1][1] != "0" else None
    pieces = [{"otherwise": text_of(rest, "x")}] if rest else []
    for a, b, low, high, line in rows:
        spellings = [
            f"x in {'(['[low]}{a}, {b}{')]'[high]}",
            f"{a} <{'=' * low} x <{'=' * high} {b}",
            f"2x >{'=' * low} 2*({a}) and {b} >{'=' * high} x",
        ]
        pieces.append({"if": data.draw(st.sampled_from(spellings)), "then": text_of(line, "x")})

    def values(x, f):
        at = {"0": 0, "1": 1} | {name: end(f) for name, end in ENDS.items()}
        found = {
            value_of(line, x, f)
            for a, b, low, high, line in rows
            if at[a] < x < at[b] or (low and x == at[a]) or (high and x == at[b])
        }
        return found or ({value_of(rest, x, f)} if rest else set())

    points = [Fraction(1, 7), Fraction(3, 5)]
    if all(len(values(end(f), f)) == 1 for f in points for end in ENDS.values()):
        family = family_of(parameters=["f"], pieces=pieces)
        for f in points:
            assert_same(family, lambda x, f=f: min(values(x, f)), f=f)
    else:
        with pytest.raises(InputError, match=r"a gap|not proved to agree"):
            family_of(parameters=["f"], pieces=pieces)


@pytest.mark.parametrize("a", ["9/10", "1/2", "3/10", "7/100"])
def test_a_repeat_over_a_floor_holds_for_none_one_and_many_rounds(a):
    f, a = Fraction(4, 5), Fraction(a)
    tau, rho = math.ceil(f / a), f % a

    def direct(x):
        rounded = (rho * (x // a) + min(rho, x % a)) / (rho * tau)
        return (min(rounded, 1) - x) / (1 - f)

    family = igpprove.parse(TWO_STEP)
    assert_same(family, direct, f=f, a=a)
    assert not family.shape_at(family.point({"f": Rational(f), "a": Rational(a)})).has_jumps


UP = "{if: x in [k/m, (k + r)/m), then: (m*x - k)/r}"
DOWN = "{if: k + r <= m*x < k + 1, then: (k + 1 - m*x)/(1 - r)}"


@pytest.mark.parametrize(
    "function",
    [
        f"pieces: [{{repeat: m, index: k, items: [{UP}, {DOWN}]}}]",
        f"pieces: [{{repeat: m, index: k, items: {DOWN}}}, {{repeat: m, index: k, items: {UP}}}]",
        "let: {y: frac(m*x)}\nformula: min(y/r, (1 - y)/(1 - r))",
    ],
)
def test_integers_may_change_the_number_of_pieces(function):
    head = "parameters: [r]\nintegers: {m: 1..3}\ndomain: 0 < r < 1\nf: r/m\n"
    family, r = igpprove.parse(head + function), Fraction(2, 7)
    for m in (1, 2, 3):
        assert_same(family, lambda x, m=m: min(m * x % 1 / r, (1 - m * x % 1) / (1 - r)), r=r, m=m)
    assert igpprove.test(family, {"r": "1/3", "m": 2}).verdict == "extreme"


FALL = "1 + (x - f)*(b/(1 + f) - 1)/(b - f)"
LAST = "(1 - x)*(1 + f - b)/((b - f)*(1 + f))"


@pytest.mark.parametrize(
    "function",
    [
        f"domain: f < b < (1 + f)/2\nformula: min(x/f, max({FALL}, x/(1 + f)), {LAST})",
        f"pieces:\n- {{if: x <= f, then: x/f}}\n- {{if: f <= x <= b, then: {FALL}}}\n"
        f"- {{if: otherwise, then: x/(1 + f)}}\n- {{if: x \\geq 1 + f - b, then: {LAST}}}",
    ],
)
def test_a_continuous_definition_is_the_family_with_breakpoints(function):
    family = igpprove.parse(f"parameters: [f, b]\n{function}")
    assert meaning(family) == meaning(igpprove.parse(DRLM))


def test_a_denominator_that_cancels_still_may_not_be_zero():
    for key in ("formula: x*a/a", "pieces: {if: x < 1, then: x*a/a}"):
        family = igpprove.parse(f"parameters: [f, a]\n{key}")
        assert family.obstacle(family.point({"f": Rational(1, 2), "a": Rational(0)}))
        assert not family.obstacle(family.point({"f": Rational(1, 2), "a": Rational(-1)}))


def test_the_bounds_of_an_integer_that_the_translation_rests_on_are_kept():
    family = igpprove.parse("parameters: [f]\nintegers: {m: 2..3}\nformula: min(x, m/2)")
    with_m = [family.point({"f": Rational(1, 2), "m": Rational(m)}) for m in (1, 3)]
    assert [family.obstacle(point) is None for point in with_m] == [False, True]


@pytest.mark.parametrize(
    "function",
    [
        "formula: min(x*sqrt(2), (1 - x)/(1 - f))",
        "pieces: [{if: x <= f, then: x*sqrt(2)}, {if: x >= 1/sqrt(2), then: (1 - x)/(1 - f)}]",
    ],
)
def test_roots_that_are_written_differently_agree(function):
    family = igpprove.parse(f"let: {{f: sqrt(2)/2}}\n{function}")
    assert (len(family.breakpoints), family.has_jumps) == (3, False)
    assert igpprove.test(family).verdict == "extreme"


@pytest.mark.parametrize(("text", "at_a_half"), [(PIECES, False), (CLOSED_FORM, True)])
def test_each_command_takes_them(command, folder, text, at_a_half):
    (folder / "a.yaml").write_text(text)
    (result,) = command("test", "a.yaml", "--at", "f=1/2", "--json").objects
    assert (result["verdict"] == "extreme") == at_a_half
    command("cell", "a.yaml", "--at", "f=1/5")
    command("run", "a.yaml", "--fix", "f=1/5")
    command("plot", "a.yaml", "--at", "f=1/5", "--function", "-o", "a.svg")
    assert command("run", "a.yaml", "--certificate", "c.json", "--pin").stderr.count("warning") == 0
    assert (folder / "a.yaml").read_text().startswith(text)
    command("run", "a.yaml")
    command("verify", "c.json", "--solver", "none")
    assert "pieces" not in json.loads((folder / "c.json").read_text())["family"]


def test_a_formula_may_use_a_definition_with_a_floor():
    data = {"parameters": ["f"], "domain": ["1/3 < f < 1/2"], "let": {"n": "floor(1/f)"}}
    family = igpprove.family(data | {"formula": "min(n*x/(2*f), (1 - x)/(1 - f))"})
    assert family.at({"f": "2/5"})("1/5") == Fraction(1, 2)
