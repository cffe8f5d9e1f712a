"""Slow, short ways to get the right answer that share no code with the product."""

import ast
import operator
from bisect import bisect_right
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, pairwise
from math import lcm

import flint
import numpy as np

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
}


@cache
def _tree(text):
    return ast.parse(text.replace("^", "**").replace(" = ", " == "), mode="eval").body


def value(text, point):
    """A formula or condition, read by Python's own parser."""

    def walk(node):
        if isinstance(node, ast.Constant):
            return Fraction(node.value)
        if isinstance(node, ast.Name):
            return point[node.id]
        if isinstance(node, ast.UnaryOp):
            return _OPERATIONS[type(node.op)](walk(node.operand))
        if isinstance(node, ast.BinOp):
            return _OPERATIONS[type(node.op)](walk(node.left), walk(node.right))
        if isinstance(node, ast.Call):
            return {"min": min, "max": max}[node.func.id](*map(walk, node.args))
        sides = pairwise(map(walk, [node.left, *node.comparators]))
        return all(_OPERATIONS[type(op)](*pair) for op, pair in zip(node.ops, sides, strict=True))

    return walk(_tree(str(text)))


def inside(region, point):
    return any(all(value(condition, point) for condition in term) for term in region)


def theorem_says(regions, point):
    for name, verdict in (("undecided", "undecided"), ("extreme", "extreme")):
        if inside(regions["constructible"], point) and inside(regions[name], point):
            assert name == "undecided" or inside(regions["minimal"], point)
            return verdict
    if not inside(regions["constructible"], point):
        return "not_constructible"
    return "minimal_not_extreme" if inside(regions["minimal"], point) else "not_minimal"


def function_of(data, point):
    """f, breakpoints and values of a family's file at a point, or None if it has none."""
    names = dict(point)
    try:
        for name, text in data.get("let", {}).items():
            names[name] = value(text, names)
        f = value(data.get("f", "f"), names)
        xs = [value(x, names) for x in data["breakpoints"]]
        if "values" in data:
            ys = [value(y, names) for y in data["values"]]
        else:
            ys = [Fraction(0)]
            for slope, (a, b) in zip(data["slopes"], pairwise(xs), strict=True):
                ys.append(ys[-1] + value(slope, names) * (b - a))
        if not all(value(condition, names) for condition in data.get("domain", [])):
            return None
    except ZeroDivisionError:
        return None
    corners = list(zip(xs, ys, strict=True))
    if data.get("empty_pieces") == "allow":
        corners = [c for k, c in enumerate(corners) if k == 0 or c != corners[k - 1]]
    xs, ys = zip(*corners, strict=True)
    ordered = all(a < b for a, b in pairwise(xs))
    return (
        (f, xs, ys)
        if ordered and 0 < f < 1 and (xs[0], xs[-1], ys[0], ys[-1]) == (0, 1, 0, 0)
        else None
    )


def evaluate(xs, ys, x):
    x %= 1
    k = bisect_right(xs, x) - 1
    return ys[k] + (ys[k + 1] - ys[k]) * (x - xs[k]) / (xs[k + 1] - xs[k])


def is_minimal(f, xs, ys):
    """On every vertex of the complex, of both kinds."""

    def pi(x):
        return evaluate(xs, ys, x)

    pairs = [(x, y) for x in xs for b in xs for y in (b, b - x)]
    return all(pi(x) + pi(f - x) == 1 for x in xs) and all(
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


def family_verdict(data, point):
    function = function_of(data, point)
    return "not_constructible" if function is None else grid_verdict(*function)


def agrees(said, truth):
    return said == truth or (truth == "minimal" and said in ("extreme", "minimal_not_extreme"))
