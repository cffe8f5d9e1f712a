"""Random functions and families. Each takes a `random.Random`, which hypothesis can shrink."""

import re
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, product

import igpprove
from igpprove.regions.polyhedra import library
from tests.oracles import APPROACHES, triple

PUBLISHED = (
    "gmic",
    "gj_2_slope",
    "drlm_backward_3_slope",
    "cpl3_equal_thin",
    "cpl3_equal_curved",
    "gj_forward_3_slope",
    "kzh_3_slope_param_extreme_1",
    "kzh_3_slope_param_extreme_2",
)
PUBLISHED_WITH_JUMPS = ("drlm_3_slope_limit", "rlm_dpl1_extreme_3a", "jump_height")
CHANGES = (
    "{t}^2",
    "{t}/(1 + {t})",
    "1 - {t}^2",
    "1/{t}",
    "{t}*{other}",
    "2*{t}*(1 - {t})",
    "{t}^3",
)


@cache
def group_vertices(q, top):
    """The extreme functions of the finite group problem of order q, with f = top/q."""
    ppl = library()
    x, polytope = [ppl.Variable(i) for i in range(q)], ppl.C_Polyhedron(q, "universe")
    for i in range(q):
        polytope.add_constraint(x[i] + x[(top - i) % q] == 1)
    polytope.add_constraint(x[0] == 0)
    for i, j in combinations_with_replacement(range(1, q), 2):
        polytope.add_constraint(x[i] + x[j] >= x[(i + j) % q])
    corners = polytope.minimized_generators()
    return sorted([Fraction(int(c), int(g.divisor())) for c in g.coefficients()] for g in corners)


def function(random):
    """Mostly minimal: a vertex of a group polytope, a mean of two, or one that is disturbed."""
    q = random.randint(3, 15)
    top = random.randint(1, q - 1)
    first, second = (random.choice(group_vertices(q, top)) for _ in range(2))
    weight = random.choice([1, 1, 1, Fraction(1, 2), Fraction(9, 8)])
    ys = [weight * a + (1 - weight) * b for a, b in zip(first, second, strict=True)] + [Fraction(0)]
    if random.random() > 0.93:
        ys[random.randint(1, q - 1)] += Fraction(1, 7)
    keeps_all = random.random() > 0.7
    kept = [
        k for k in range(q + 1) if keeps_all or k in (0, q) or ys[k - 1] + ys[k + 1] != 2 * ys[k]
    ]
    return Fraction(top, q), [Fraction(k, q) for k in kept], [ys[k] for k in kept]


@cache
def vertices_with_jumps(q, top):
    """The vertices of the minimal functions with breakpoints in Z/q, as triples of limits."""
    ppl = library()
    polytope = ppl.C_Polyhedron(3 * q, "universe")

    def x(i, side):
        return ppl.Variable(3 * (i % q) + 1 + side)

    constraints = ppl.Constraint_System(x(0, 0) == 0)
    for i, side in product(range(q), (-1, 0, 1)):
        constraints.insert(x(i, side) + x(top - i, -side) == 1)
    for (i, j), (u, v, w) in product(combinations_with_replacement(range(q), 2), APPROACHES):
        constraints.insert(x(i, u) + x(j, v) >= x(i + j, w))
    polytope.add_constraints(constraints)
    corners = polytope.minimized_generators()
    return sorted([Fraction(int(c), int(g.divisor())) for c in g.coefficients()] for g in corners)


def function_with_jumps(random, largest=5):
    """Like `function`, with a triple (left limit, value, right limit) at each breakpoint."""
    q = random.randint(2, largest)
    top = random.randint(1, q - 1)
    choices = vertices_with_jumps(q, top)
    if random.random() > 0.5:  # continuous on one side of 0, which few vertices are
        choices = [heights for heights in choices if heights[0] == 0 or heights[2] == 0]
    first, second = random.choice(choices), random.choice(choices)
    weight = random.choice([1, 1, 1, Fraction(1, 2), Fraction(9, 8)])
    heights = [weight * a + (1 - weight) * b for a, b in zip(first, second, strict=True)]
    if random.random() > 0.93:
        heights[random.randint(2, 3 * q - 1)] += Fraction(1, 7)
    triples = [tuple(heights[3 * (k % q) : 3 * (k % q) + 3]) for k in range(q + 1)]

    def is_straight(k):
        left, at, right = triples[k]
        return left == at == right and triples[k - 1][2] + triples[k + 1][0] == 2 * at

    keeps_all = random.random() > 0.7
    kept = [k for k in range(q + 1) if keeps_all or k in (0, q) or not is_straight(k)]
    return Fraction(top, q), [Fraction(k, q) for k in kept], [triples[k] for k in kept]


def as_data(f, xs, ys):
    return {"f": str(f), "breakpoints": list(map(str, xs)), "values": list(map(str, ys))}


def _items(triples):
    items = [{"left": str(a), "at": str(b), "right": str(c)} for a, b, c in triples]
    del items[0]["left"], items[-1]["right"]
    return items


def as_data_with_jumps(f, xs, triples):
    return {"f": str(f), "breakpoints": list(map(str, xs)), "values": _items(triples)}


def _published(name):
    family = igpprove.load(name)
    return {
        "parameters": list(family.parameters),
        "f": "f",
        "breakpoints": list(map(repr, family.breakpoints)),
        "values": list(map(repr, family.values)),
    }


def negated(data):
    breakpoints = [f"1 - ({x})" for x in reversed(data["breakpoints"])]
    return data | {
        "f": f"1 - ({data['f']})",
        "breakpoints": breakpoints,
        "values": data["values"][::-1],
    }


def doubled(data, shift):
    xs, ys = data["breakpoints"], data["values"]
    breakpoints = [f"({x})/2" for x in xs] + [f"(1 + {x})/2" for x in xs[1:]]
    return data | {
        "f": f"({shift} + {data['f']})/2",
        "breakpoints": breakpoints,
        "values": ys + ys[1:],
    }


def _mixed(random, data):
    """A convex combination with the mixed-integer cut, whose breakpoints every family has."""
    weight = random.choice(["t", "1/2", "t"]) if len(data["parameters"]) < 3 else "1/3"
    top = data["breakpoints"].index("f")
    cut = [
        f"({x})/f" if k <= top else f"(1 - ({x}))/(1 - f)"
        for k, x in enumerate(data["breakpoints"])
    ]
    values = [
        f"{weight}*({a}) + (1 - {weight})*{b}" for a, b in zip(data["values"], cut, strict=True)
    ]
    return data | {"parameters": data["parameters"] + ["t"] * (weight == "t"), "values": values}


def _reparametrised(random, data):
    names = data["parameters"]
    old = random.choice(names)
    change = random.choice(CHANGES).format(
        t="w", other=random.choice([n for n in names if n != old] or ["w"])
    )
    return data | {"parameters": ["w" if n == old else n for n in names], "let": {old: change}}


def _free_shape(random):
    """Symmetric by construction, with 4 to 8 pieces and up to three free numbers."""
    left = random.randint(0, 3)
    right = random.randint(0 if left else 1, 3 - left)
    slots = ["f", *(f"{kind}{k}" for k in range(left + right) for kind in "xy")]
    free = random.sample(slots, random.randint(1, 3))
    let = {"f": f"{random.randint(1, 5)}/6"}
    points = {"0": "0"}
    for start, end, ks in (("0", "f", range(left)), ("f", "1", range(left, left + right))):
        for rank, k in enumerate(ks, 1):
            share = Fraction(2 * rank - random.randint(0, 1), 4 * len(ks) + 2)
            let[f"x{k}"] = f"{start} + ({end} - {start})*{share}"
            let[f"y{k}"] = random.choice(
                ["1/2", "2/3", "3/4"] if start == "0" else ["1/2", "1/3", "2/3"]
            )
        points |= {f"x{k}": f"y{k}" for k in ks}
        points |= {f"{start} + {end} - x{k}": f"1 - y{k}" for k in reversed(ks)}
        points[end] = "1" if end == "f" else "0"
    return {
        "parameters": [name for name in slots if name in free],
        "let": {name: text for name, text in let.items() if name not in free},
        "f": "f",
        "breakpoints": list(points),
        "values": list(points.values()),
    }


def family(random):
    """A family file's data, with up to 3 parameters and 8 pieces."""
    if random.random() > 0.6:
        data = _free_shape(random)
    else:
        data = _published(random.choice(PUBLISHED))
        if random.random() > 0.65:
            data = _mixed(random, data)
        if len(data["breakpoints"]) <= 5 and random.random() > 0.5:
            data = doubled(data, random.randint(0, 1))
        if random.random() > 0.5:
            data = _reparametrised(random, data)
    if random.random() > 0.6:
        data = negated(data)
    return data | ({"empty_pieces": "allow"} if random.random() > 0.85 else {})


def _published_with_jumps(name):
    family = igpprove.load(name)
    triples = zip(family.left, family.values, family.right, strict=True)
    return _published(name) | {"values": _items(triples)}


def _line_of_functions(random):
    """Through two vertices on one grid. Along it jumps open, close and change their sign."""
    q = random.randint(2, 5)
    top = random.randint(1, q - 1)
    first, second = (random.choice(vertices_with_jumps(q, top)) for _ in range(2))
    heights = [f"t*({a}) + (1 - t)*({b})" for a, b in zip(first, second, strict=True)]
    triples = [heights[3 * (k % q) : 3 * (k % q) + 3] for k in range(q + 1)]
    xs = [Fraction(k, q) for k in range(q + 1)]
    return {"parameters": ["t"], **as_data_with_jumps(Fraction(top, q), xs, triples)}


def _free_shape_with_jumps(random):
    """Symmetric by construction, with 2 to 5 pieces and up to three free numbers."""
    heights = ["0", "0", "1/4", "1/3", "1/2", "1/2", "2/3", "1"]
    let = {
        "f": f"{random.randint(1, 5)}/6",
        "a": random.choice(heights),
        "b": random.choice(heights),
    }
    if random.random() > 0.4:
        let["a"] = "0"  # continuous to the right of 0
    points = {"0": ("b", "0", "a")}
    for start, end, name in (("0", "f", "u"), ("f", "1", "v")):
        kind = random.choice(["none", "middle", "pair"][: 2 if len(points) > 3 else 3])
        if kind != "none":
            let[name] = random.choice(heights[2:])
        if kind == "middle":
            points[f"({start} + {end})/2"] = (name, "1/2", f"1 - {name}")
        elif kind == "pair":
            let[f"x{name}"] = f"{start} + ({end} - {start})/{random.randint(3, 4)}"
            limits = (name, random.choice([name, "1/2"]), random.choice([name, "1/2", f"{name}/2"]))
            points[f"x{name}"] = limits
            points[f"{start} + {end} - x{name}"] = tuple(f"1 - {y}" for y in reversed(limits))
        points[end] = ("1 - a", "1", "1 - b") if end == "f" else points["0"]
    free = random.sample(list(let), random.randint(1, 3))
    return {
        "parameters": [name for name in let if name in free],
        "let": {name: text for name, text in let.items() if name not in free},
        **as_data_with_jumps("f", points, points.values()),
    }


def family_with_jumps(random):
    """Like `family`. Most of the jumps are formulas, which vanish somewhere."""
    kind = random.random()
    if kind > 0.55:
        data = _free_shape_with_jumps(random)
    elif kind > 0.35:
        data = _line_of_functions(random)
    else:
        data = _published_with_jumps(random.choice(PUBLISHED_WITH_JUMPS))
        if random.random() > 0.6:
            triples = list(map(triple, data["values"]))
            twice = [*triples[:-1], (triples[-1][0], "0", triples[0][2]), *triples[1:]]
            data = doubled(data, random.randint(0, 1)) | {"values": _items(twice)}
        if random.random() > 0.5:
            data = _reparametrised(random, data)
    if random.random() > 0.6:
        triples = [triple(item)[::-1] for item in reversed(data["values"])]
        data = negated(data) | {"values": _items(triples)}
    return data | ({"empty_pieces": "allow"} if random.random() > 0.8 else {})


def any_family(random):
    return family_with_jumps(random) if random.random() > 0.5 else family(random)


def formula(random, depth=3):
    """A formula in a and b that Python reads the same way."""
    if depth == 0 or random.random() < 0.25:
        return random.choice(["a", "b", "1", "2", "7", "0"])
    x, y = formula(random, depth - 1), formula(random, depth - 1)
    shapes = [
        f"{x} + {y}",
        f"{x} - {y}",
        f"{x}*{y}",
        f"{x}/{y}",
        f"({x})",
        f"-{x}",
        f"({x})^2",
        f"({x})^-1",
    ]
    return re.sub(r"\s+", " ", random.choice(shapes))
