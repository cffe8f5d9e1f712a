"""Random dual-feasible functions and families. Each takes a `random.Random`."""

from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product

from igpprove.regions.polyhedra import library
from tests.dual_oracle import APPROACHES, exists


@cache
def grid_vertices(q, has_jumps):
    """The vertices of the maximal functions with breakpoints in Z/q, as triples of limits."""
    ppl = library()
    width = 3 if has_jumps else 1

    def index(i, side):
        return width * i + side * (has_jumps and exists(Fraction(i, q), side))

    def x(i, side):
        return ppl.Variable(index(i, side))

    constraints = ppl.Constraint_System(x(0, 0) == 0)
    for i, side in product(range(q + 1), (-1, 0, 1)):
        constraints.insert(x(i, side) >= 0)
        constraints.insert(x(i, side) + x(q - i, -side) == 1)
    for (i, j), (u, v, w) in product(combinations_with_replacement(range(q), 2), APPROACHES):
        if all(exists(Fraction(k, q), side) for k, side in ((i, u), (j, v), (i + j, w))):
            constraints.insert(x(i, u) + x(j, v) <= x(i + j, w))
    corners = ppl.C_Polyhedron(constraints).minimized_generators()
    rows = sorted([Fraction(int(c), int(g.divisor())) for c in g.coefficients()] for g in corners)
    return [[row[index(i, side)] for i in range(q + 1) for side in (-1, 0, 1)] for row in rows]


def _triples(heights):
    return [tuple(heights[k : k + 3]) for k in range(0, len(heights), 3)]


def function(random, has_jumps):
    """Mostly maximal: a vertex, a point on the line through two, or one that is disturbed."""
    q = random.randint(1, 7 if has_jumps else 15)
    first, second = (random.choice(grid_vertices(q, has_jumps)) for _ in range(2))
    weight = random.choice([1, 1, 1, Fraction(1, 2), Fraction(9, 8)])
    heights = [weight * a + (1 - weight) * b for a, b in zip(first, second, strict=True)]
    if random.random() > 0.85 and q > 1:
        k, change = random.randint(2, 3 * q), Fraction(random.choice([-1, 1]), 7)
        places = [k] if has_jumps else [3 * random.randint(1, q - 1) + side for side in range(3)]
        is_symmetric = random.random() > 0.3
        for place in places:
            heights[place] += change
            heights[-1 - place] -= change * is_symmetric
    triples = _triples(heights)

    def is_straight(k):
        left, at, right = triples[k]
        return left == at == right and triples[k - 1][2] + triples[k + 1][0] == 2 * at

    keeps_all = random.random() > 0.7
    kept = [k for k in range(q + 1) if keeps_all or k in (0, q) or not is_straight(k)]
    return [Fraction(k, q) for k in kept], [triples[k] for k in kept]


def as_data(xs, triples):
    values = [{"left": str(a), "at": str(b), "right": str(c)} for a, b, c in triples]
    del values[0]["left"], values[-1]["right"]
    values = [x["at"] if len(set(x.values())) == 1 else x for x in values]
    return {"model": "dual-feasible", "breakpoints": list(map(str, xs)), "values": values}


def _plane_of_functions(random):
    """Through two or three vertices on one grid. Along it jumps open, close and turn round."""
    has_jumps = random.random() > 0.4
    q = random.randint(2, 6 if has_jumps else 11)
    names = ["s", "t"][: random.randint(1, 2)]
    heights = [f"({y})" for y in random.choice(grid_vertices(q, has_jumps))]
    for name in names:
        pairs = zip(heights, random.choice(grid_vertices(q, has_jumps)), strict=True)
        heights = [f"({name}*({b}) + (1 - {name})*{a})" for a, b in pairs]
    xs = [Fraction(k, q) for k in range(q + 1)]
    return {"parameters": names, **as_data(xs, _triples(heights))}


def _free_shape(random):
    """Symmetric by construction, with up to 8 pieces and up to three free numbers."""
    count, has_jumps = random.randint(1, 3), random.random() > 0.5
    let, half, last = {}, {"0": ("0", "0", "0")}, "0"
    for k in range(1, count + 1):
        x, y = f"x{k}", f"y{k}"
        let[x] = str(Fraction(k, 2 * count + random.randint(1, 3)))
        let[y] = random.choice([x, x, f"{x}/2", "1/4", "1/3", "1/2"])
        if has_jumps:
            at = random.choice([last, y, y, f"({last} + {y})/2"])
            half[x], last = (random.choice([last, last, y]), at, y), y
        else:
            last = last if k % 2 and random.random() > 0.2 else y
            half[x] = (last,) * 3
    middle = {"1/2": (last, "1/2", f"1 - {last}")} if has_jumps and random.random() > 0.5 else {}
    mirrored = {f"1 - {x}": [f"1 - ({y})" for y in half[x][::-1]] for x in reversed(half)}
    points = half | middle | mirrored
    used = [name for name in let if name in str(points)]
    free = random.sample(used, random.randint(1, min(3, len(used))))
    return {
        "parameters": [name for name in used if name in free],
        "let": {name: let[name] for name in used if name not in free},
        **as_data(points, points.values()),
    }


def family(random):
    data = _free_shape(random) if random.random() > 0.3 else _plane_of_functions(random)
    return data | ({"empty_pieces": "allow"} if random.random() > 0.75 else {})
