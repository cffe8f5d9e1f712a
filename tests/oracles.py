"""Slow, short ways to get the right answer that share no code with the product."""

import ast
import operator
import re
from bisect import bisect_right
from fractions import Fraction
from functools import cache, lru_cache
from itertools import accumulate, combinations_with_replacement, pairwise
from math import ceil, floor, lcm

import flint
import numpy as np

from tests import dual_oracle

LARGEST_GRID = 450
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.GtE: operator.ge,
    ast.Gt: operator.gt,
    ast.In: lambda x, options: x in options,
}
_FUNCTIONS = {
    "min": min,
    "max": max,
    "abs": abs,
    "floor": lambda x: Fraction(floor(x)),
    "ceil": lambda x: Fraction(ceil(x)),
    "frac": lambda x: x % 1,
}


@cache
def _tree(text):
    text = re.sub(r"\blambda\b", "λ", text)  # Python keeps that word for itself
    return ast.parse(text.replace("^", "**").replace(" = ", " == "), mode="eval").body


def value(text, point):
    """A formula or condition, read by Python's own parser."""

    def walk(node):
        if isinstance(node, ast.Constant):
            return Fraction(node.value)
        if isinstance(node, ast.Name):
            return point[node.id if node.id in point else node.id.replace("λ", "lambda")]
        if isinstance(node, ast.UnaryOp):
            return _OPERATIONS[type(node.op)](walk(node.operand))
        if isinstance(node, ast.BinOp):
            return _OPERATIONS[type(node.op)](walk(node.left), walk(node.right))
        if isinstance(node, ast.Call):
            return _FUNCTIONS[node.func.id](*map(walk, node.args))
        if isinstance(node, ast.BoolOp):
            return (any if isinstance(node.op, ast.Or) else all)(map(walk, node.values))
        if isinstance(node, ast.Tuple | ast.Set):
            return tuple(map(walk, node.elts))
        sides = pairwise(map(walk, [node.left, *node.comparators]))
        return all(_OPERATIONS[type(op)](*pair) for op, pair in zip(node.ops, sides, strict=True))

    return walk(_tree(str(text)))


def inside(region, point):
    return any(all(value(condition, point) for condition in term) for term in region)


def theorem_says(regions, point):
    if "subadditive" in regions and inside(regions["constructible"], point):
        if inside(regions["undecided"], point):
            return "undecided"
        return "subadditive" if inside(regions["subadditive"], point) else "not_subadditive"
    if "subadditive" in regions:
        return "not_constructible"
    for name, verdict in (("undecided", "undecided"), ("extreme", "extreme")):
        if inside(regions["constructible"], point) and inside(regions[name], point):
            assert name == "undecided" or inside(regions["minimal"], point)
            return verdict
    if not inside(regions["constructible"], point):
        return "not_constructible"
    return "minimal_not_extreme" if inside(regions["minimal"], point) else "not_minimal"


def has_jumps(data):
    items = (x for item in data.get("values", ()) for x in _group(item))
    return any(isinstance(item, dict) for item in items)


def _group(item):
    return item["items"] if isinstance(item, dict) and "repeat" in item else [item]


def written_out(items, names):
    """Each item of a list with repeats, and the names that it may use."""
    for item in items:
        if isinstance(item, dict) and "repeat" in item:
            for k in range(int(value(item["repeat"], names))):
                yield from written_out(item["items"], names | {item.get("index"): Fraction(k)})
        else:
            yield item, names


def numbers(items, names):
    return [value(*pair) for pair in written_out(items, names)]


def triple(item):
    if not isinstance(item, dict):
        return item, item, item
    return item.get("left", item["at"]), item["at"], item.get("right", item["at"])


def function_of(data, point):
    """f, breakpoints and values of a family's file at a point, or None if it has none.

    If the file has a jump, each value is a triple: the left limit, the value, the right limit.
    A dual-feasible function has None for f.
    """
    names = dict(point)
    for name, ends in data.get("integers", {}).items():
        low, high = ends.split("..")
        if point[name] % 1 or not int(low) <= point[name] <= int(high or point[name]):
            return None
    try:
        for name, text in data.get("let", {}).items():
            names[name] = value(text, names)
        if not all(value(condition, names) for condition in data.get("domain", [])):
            return None
        f = None if "model" in data else value(data.get("f", "f"), names)
        if "lengths" in data:
            xs = [Fraction(0), *accumulate(numbers(data["lengths"], names))]
        else:
            xs = numbers(data["breakpoints"], names)
        if has_jumps(data):
            items = written_out(data["values"], names)
            ys = [tuple(value(y, known) for y in triple(item)) for item, known in items]
        elif "values" in data:
            ys = numbers(data["values"], names)
        else:
            ys = [Fraction(0)]
            for slope, (a, b) in zip(numbers(data["slopes"], names), pairwise(xs), strict=True):
                ys.append(ys[-1] + slope * (b - a))
    except ZeroDivisionError:
        return None
    if data.get("form") == "superadditive" and (ys := _from_rounding(f, xs, ys)) is None:
        return None
    if has_jumps(data):
        return _with_jumps(f, xs, ys, data.get("empty_pieces") == "allow")
    corners = list(zip(xs, ys, strict=True))
    if data.get("empty_pieces") == "allow":
        corners = [c for k, c in enumerate(corners) if k == 0 or c != corners[k - 1]]
    xs, ys = zip(*corners, strict=True)
    return (f, xs, ys) if _is_function(f, xs, ys) else None


def _from_rounding(f, xs, ys):
    """The values of π from those of F. Each is a number, or a triple with the limits."""
    triples = [y if isinstance(y, tuple) else (y, y, y) for y in ys]
    if not (0 < f < 1 and (xs[0], xs[-1]) == (0, 1) and list(xs) == sorted(xs)):
        return None
    gaps = [tuple(x - y for y in triple) for x, triple in zip(xs, triples, strict=True)]
    if (scale := limit(xs, gaps, f, 0)) <= 0:
        return None
    scaled = [tuple(y / scale for y in triple) for triple in gaps]
    return scaled if isinstance(ys[0], tuple) else [at for _, at, _ in scaled]


def _is_function(f, xs, ys):
    ordered = all(a < b for a, b in pairwise(xs))
    ends = (xs[0], xs[-1], ys[0], ys[-1]) == (0, 1, 0, int(f is None))
    return ordered and ends and (f is None or 0 < f < 1)


def _with_jumps(f, written_xs, written_triples, allows_empty_pieces):
    xs, triples = [], []
    for x, (left, at, right) in zip(written_xs, written_triples, strict=True):
        if allows_empty_pieces and xs and (xs[-1], triples[-1][1]) == (x, at):
            triples[-1] = (triples[-1][0], at, right)
        else:
            xs.append(x)
            triples.append((left, at, right))
    return (f, xs, triples) if _is_function(f, xs, [at for _, at, _ in triples]) else None


def evaluate(xs, ys, x):
    x %= 1
    k = bisect_right(xs, x) - 1
    return ys[k] + (ys[k + 1] - ys[k]) * (x - xs[k]) / (xs[k + 1] - xs[k])


def _on_a_grid(f, xs):
    """The common denominator, and the numerators of f and the breakpoints."""
    q = lcm(*(x.denominator for x in (f, *xs)))
    return q, int(f * q), [int(x * q) for x in xs]


def is_minimal(f, xs, ys):
    """On every vertex of the complex, of both kinds."""
    q, top, ks = _on_a_grid(f, xs)

    @cache
    def pi(k):
        return evaluate(xs, ys, Fraction(k, q))

    pairs = {(x, y) for x in ks for b in ks for y in (b, b - x)}
    return all(pi(x) + pi(top - x) == 1 for x in ks) and all(
        pi(x) + pi(y) >= pi(x + y) for x, y in pairs
    )


def grid_verdict(f, xs, ys):
    """By the theorem of Basu, Hildebrand and Köppe. Only "minimal" if the grid is too fine."""
    if not is_minimal(f, xs, ys):
        return "not_minimal"
    n = 3 * lcm(*(x.denominator for x in (f, *xs)))
    if n > LARGEST_GRID:
        return "minimal"
    heights = [evaluate(xs, ys, Fraction(k, n)) for k in range(n)]
    scale = lcm(*(h.denominator for h in heights))
    pi = [int(h * scale) for h in heights]
    gram = np.zeros((n, n), dtype=np.int64)  # it has the rank of the equations
    gram[int(f * n), int(f * n)] = 1
    for i, j in combinations_with_replacement(range(n), 2):
        if pi[i] + pi[j] == pi[(i + j) % n]:
            row = ((i, 1), (j, 1), ((i + j) % n, -1))
            for a, u in row:
                for b, v in row:
                    gram[a, b] += u * v
    return "extreme" if flint.fmpz_mat(gram.tolist()).rank() == n else "minimal_not_extreme"


def limit(xs, triples, x, side):
    """A function with jumps has a triple (left limit, value, right limit) at each breakpoint."""
    x %= 1
    if x == 0 and side < 0:
        return triples[-1][0]
    k = bisect_right(xs, x) - 1
    if x == xs[k]:
        return triples[k][side + 1]
    start, end = triples[k][2], triples[k + 1][0]
    return start + (end - start) * (x - xs[k]) / (xs[k + 1] - xs[k])


def _sign(x):
    return (x > 0) - (x < 0)


APPROACHES = sorted(
    {(_sign(u), _sign(v), _sign(u + v)) for u in range(-2, 3) for v in range(-2, 3)}
)


def is_minimal_with_jumps(f, xs, triples):
    """On every vertex of the complex, of both kinds, from every direction."""
    q, top, ks = _on_a_grid(f, xs)

    @cache
    def pi(k, side):
        return limit(xs, triples, Fraction(k, q), side)

    pairs = {(x, y) for x in ks for b in ks for y in (b, b - x)}
    return all(pi(x, side) + pi(top - x, -side) == 1 for x in ks for side in (-1, 0, 1)) and all(
        pi(x, u) + pi(y, v) >= pi(x + y, w) for x, y in pairs for u, v, w in APPROACHES
    )


def is_subadditive(xs, triples):
    """At every vertex, from every direction."""
    pairs = {(x, y) for x in xs for b in xs for y in (b, b - x)}
    return all(
        limit(xs, triples, x, u) + limit(xs, triples, y, v) >= limit(xs, triples, x + y, w)
        for x, y in pairs
        for u, v, w in APPROACHES
    )


def is_fixed_by_additivity(f, xs, triples):
    """Whether the additive pairs of a finer grid, with no limits, leave no value free."""
    n = 6 * lcm(*(x.denominator for x in (f, *xs)))
    values = [limit(xs, triples, Fraction(k, n), 0) for k in range(n)]
    rows = [[int(k == int(f * n)) for k in range(n)]]
    for i, j in combinations_with_replacement(range(n), 2):
        if values[i] + values[j] == values[(i + j) % n]:
            rows.append([(k == i) + (k == j) - (k == (i + j) % n) for k in range(n)])
    return flint.fmpz_mat(rows).rank() == n


def grid_verdict_with_jumps(f, xs, triples):
    """The unknowns are the value and both limits at each point of the grid of step 1/(3q)."""
    if not is_minimal_with_jumps(f, xs, triples):
        return "not_minimal"
    n = 3 * lcm(*(x.denominator for x in (f, *xs)))
    if 3 * n > LARGEST_GRID:
        return "minimal"
    heights = [limit(xs, triples, Fraction(k, n), side) for k in range(n) for side in (-1, 0, 1)]
    scale = lcm(*(h.denominator for h in heights))
    pi = np.array([int(h * scale) for h in heights], dtype=object)
    gram = np.zeros((3 * n, 3 * n), dtype=np.int64)
    top = 3 * int(f * n) + 1
    gram[top, top] = 1
    i, j = np.triu_indices(n)
    for u, v, w in APPROACHES:
        x, y, z = 3 * i + 1 + u, 3 * j + 1 + v, 3 * ((i + j) % n) + 1 + w
        tight = pi[x] + pi[y] == pi[z]
        row = ((x[tight], 1), (y[tight], 1), (z[tight], -1))
        for a, first in row:
            for b, second in row:
                np.add.at(gram, (a, b), first * second)
    return "extreme" if flint.fmpz_mat(gram.tolist()).rank() == 3 * n else "minimal_not_extreme"


@lru_cache(maxsize=10_000)
def _verdict(f, xs, ys, with_jumps):
    if f is None:
        return dual_oracle.grid_verdict(xs, ys if with_jumps else [(y, y, y) for y in ys])
    return grid_verdict_with_jumps(f, xs, ys) if with_jumps else grid_verdict(f, xs, ys)


def family_verdict(data, point, level="extreme"):
    function = function_of(data, point)
    if function is None:
        return "not_constructible"
    f, xs, ys = function
    if level == "subadditive":
        triples = ys if has_jumps(data) else [(y, y, y) for y in ys]
        return "subadditive" if is_subadditive(xs, triples) else "not_subadditive"
    return _verdict(f, tuple(xs), tuple(ys), has_jumps(data))


def agrees(said, truth):
    return said == truth or (truth == "minimal" and said in ("extreme", "minimal_not_extreme"))
