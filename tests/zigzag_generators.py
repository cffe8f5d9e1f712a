"""Random families of two alternating slopes, with repeats that have no last count."""

from fractions import Fraction

from tests import oracles

_COUNTS = ("{}", "{}", "{} - 1", "{} + 1", "2*{}")


def _length(random, names):
    return random.choice([*names, *names, f"2*{names[0]}", f"({names[0]} + {names[-1]})/2"])


def _palindrome(random, names, integer, middle):
    """An odd number of lengths that read the same in both directions."""
    count = random.choice(_COUNTS).format(integer)
    a, b, c = (_length(random, names) for _ in range(3))
    return random.choice(
        [
            [middle],
            [middle, {"repeat": count, "items": [b, middle]}],
            [{"repeat": count, "items": [middle, b]}, middle],
            [{"repeat": count, "items": [a, b]}, middle, {"repeat": count, "items": [b, a]}],
            [a, {"repeat": count, "items": [b, middle]}, b, a],
            [{"repeat": count, "items": [middle, b, middle, c]}, middle, b, middle],
        ][random.random() > 0.3 :]
    )


def _entries(items):
    for item in items:
        if isinstance(item, dict):
            yield from ((item["repeat"], x) for x in item["items"])
        else:
            yield "1", item


def _total(entries):
    return " + ".join(f"({count})*({x})" for count, x in entries) or "0"


def family(random):
    """Mostly symmetric. The lengths are free, and the slopes follow from them."""
    names = ["a", "b", "c"][: random.randint(2, 3)]
    left = _palindrome(random, names, "m", _length(random, names))
    right = _palindrome(random, names, random.choice("mn"), "d") if random.random() > 0.6 else ["d"]
    if random.random() > 0.85:
        left[-1] = _length(random, names) if isinstance(left[-1], str) else left[-1]
    before, after = list(_entries(left)), list(_entries(right))
    rest = _total(x for x in after if x[1] != "d")
    let = {"f": _total(before)}
    let["d"] = f"(1 - f - ({rest}))/({_total((k, 1) for k, x in after if x == 'd')})"
    let["up"] = _total((before + after)[::2])
    let["s"] = f"(1 - up)/({_total(before[::2])} - f*up)"
    let["t"] = "-s*up/(1 - up)"
    lengths = left + right
    used = [
        x for x in (*names, "m", "n") if any(x in text for pair in before + after for text in pair)
    ]
    return {
        "parameters": [x for x in used if x in names],
        "integers": {x: f"{random.randint(1, 2)}.." for x in used if x in "mn"},
        "let": let,
        "lengths": lengths,
        "slopes": [
            {"repeat": f"({_total((k, 1) for k, _ in before + after)})/2", "items": ["s", "t"]}
        ],
    }


def points(random, data, count, most):
    """Integers up to `most`, and lengths that often add up to about 1 and often coincide."""
    for _ in range(count):
        lows = {name: int(text[:-2]) for name, text in data["integers"].items()}
        point = {
            x: Fraction(random.choice([k, k + 1, random.randint(k, most)])) for x, k in lows.items()
        }
        point |= {name: Fraction(random.randint(1, 4)) for name in data["parameters"]}
        names = point | {"d": Fraction(random.randint(1, 9), random.randint(1, 2))}
        total = sum(oracles.numbers(data["lengths"], names))
        yield point | {name: point[name] / total for name in data["parameters"]}
