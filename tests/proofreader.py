"""Reads printed mathematics as a person would. It shares no code with the product.

It knows the names only by how they look, and takes the longest name that fits.
"""

import operator
import re
from fractions import Fraction

RELATIONS = {
    "<": operator.lt,
    "≤": operator.le,
    "=": operator.eq,
    "≠": operator.ne,
    "≥": operator.ge,
    ">": operator.gt,
}
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
SIGN = re.compile(r"[0-9]+|[⁰¹²³⁴-⁹]+|[-+*·/^()<≤=≠≥>]")


def seen_in_text(text):
    for ascii_, sign in (("<=", "≤"), (">=", "≥"), ("!=", "≠"), ("−", "-")):
        text = text.replace(ascii_, sign)
    return text.replace(" ", "")


def _group(text, start):
    """What is inside the braces that open at `start`, and where they end."""
    depth = 0
    for end in range(start, len(text)):
        depth += {"{": 1, "}": -1}.get(text[end], 0)
        if depth == 0:
            return text[start + 1 : end], end + 1
    raise AssertionError(f"unbalanced braces in {text}")


def seen_in_latex(text):
    """What is on the page: fonts, braces and spaces between letters cannot be told."""
    text = re.sub(r"\\math(it|rm|tt)|\\left|\\right|&", "", text)
    while (start := text.find(r"\frac")) >= 0:
        top, middle = _group(text, start + 5)
        bottom, end = _group(text, middle)
        text = f"{text[:start]}(({top})/({bottom})){text[end:]}"
    for command, sign in (("le", "≤"), ("ge", "≥"), ("ne", "≠"), ("cdot", "·")):
        text = re.sub(rf"\\{command}\b", sign, text)
    text = re.sub(r"\\([a-zA-Z]+)", r"⟨\1⟩", text)
    text = re.sub(r"(?<!\\)([_^])\{([^{}]*)\}", r"\1⌊\2⌋", text)
    return re.sub(r"[{} ]", "", text)


def _tokens(text, names):
    while text:
        if name := max(filter(text.startswith, names), key=len, default=""):
            yield "name", name
            text = text.removeprefix(name)
        else:
            match = re.match(r"\^⌊(\d+)⌋", text) or SIGN.match(text)
            assert match, f"{text} does not start with a sign or with one of {names}"
            yield ("power", match[1]) if match.groups() else ("sign", match[0])
            text = text[match.end() :]


class _Reading:
    def __init__(self, text, values):
        self.tokens, self.values = [*_tokens(text, list(values)), ("sign", "end")], values

    def take(self, *signs):
        kind, word = self.tokens[0]
        return self.tokens.pop(0)[1] if kind == "sign" and word in signs else None

    def sum(self):
        total = -self.product() if self.take("-") else self.product()
        while sign := self.take("+", "-"):
            total += self.product() if sign == "+" else -self.product()
        return total

    def product(self):
        total, has_divided = self.power(), False
        while True:
            kind, word = self.tokens[0]
            if self.take("/"):
                total, has_divided = total / self.power(), True
            elif self.take("*", "·") or kind == "name" or word == "(":
                assert not has_divided, "a/bc may be read in two ways"
                total *= self.power()
            else:
                return total

    def power(self):
        base = self.primary()
        kind, word = self.tokens[0]
        if kind == "power" or (kind == "sign" and word.translate(RAISED) != word):
            return base ** int(self.tokens.pop(0)[1].translate(RAISED))
        return base ** self.primary() if self.take("^") else base

    def primary(self):
        if self.take("("):
            inside = self.sum()
            assert self.take(")")
            return inside
        kind, word = self.tokens.pop(0)
        return self.values[word] if kind == "name" else Fraction(int(word))


def value(text, values):
    """`text`, and the keys of `values`, are as `seen_in_text` or `seen_in_latex` gave them."""
    reading = _Reading(text, values)
    result = reading.sum()
    assert reading.take("end"), text
    return result


def holds(text, values):
    reading, links = _Reading(text, values), []
    try:
        left = reading.sum()
        while relation := reading.take(*RELATIONS):
            right = reading.sum()
            links.append(RELATIONS[relation](left, right))
            left = right
    except ZeroDivisionError:
        return False
    assert links, text
    assert reading.take("end"), text
    return all(links)


def in_region(cases, values):
    return any(all(holds(condition, values) for condition in case) for case in cases)


def in_json_region(terms, values):
    """JSON writes every product with a star, so each whole word is a name."""

    def filled(condition):
        return seen_in_text(re.sub(r"[^\W\d]\w*", lambda word: f"({values[word[0]]})", condition))

    return in_region([list(map(filled, term)) for term in terms], {})


def _text_rows(display):
    """Each row is a label and its items."""
    rows = re.split(r"(?m)^ +(or(?= )|where|\([\d.]+\)) +", re.sub(r"\n {5,}", " ~", display))
    rows = zip(["", *rows[1::2]], rows[::2], strict=True)
    return [(label, re.split(r",  |,? ~|,?\n", row), seen_in_text) for label, row in rows]


def _latex_rows(display):
    rows = re.split(r"\\text\{(or|where|\([\d.]+\))\}\\quad", display.strip().rstrip(".,"))
    rows = zip(["", *rows[1::2]], rows[::2], strict=True)
    words = ((label, re.sub(r"\\text\{(.*?)\}|&", r"\1", row)) for label, row in rows)
    return [(label, re.split(r",\\quad|,? ?\\\\\n", row), seen_in_latex) for label, row in words]


class Printed:
    """The displays of one sentence. It is true where its conditions are, by their words."""

    def __init__(self, sentence, pattern, rows_of):
        self.definitions, self.parts = [], []
        for lead, display in re.findall(pattern, sentence):
            rows = []
            for label, items, seen in rows_of(display):
                items = [re.sub(r"\(here .*", "", x).strip() for x in items]
                if label == "where":
                    self.definitions += [seen(x).split("=") for x in items if x]
                elif any(items):
                    rows.append((label, [x for x in items if x], seen))
            self.parts += [(lead, rows)] if rows else []

    def named(self, values):
        values = dict(values)
        for name, formula in self.definitions:
            values[name] = value(formula, values)
        return values

    def holds(self, values):
        return all(_display_holds(lead, rows, values) for lead, rows in self.parts)


def _display_holds(lead, rows, values):
    numbered = {label: row for label, *row in rows}

    def reference_holds(words):
        first, last = re.findall(r"\(([\d.]*\d)\)", words)
        prefix, count = first[:-1], int(last.split(".")[-1])
        join = all if re.search("all of|both", words) else any
        return join(row_holds(*numbered[f"({prefix}{k + 1})"]) for k in range(count))

    def row_holds(items, seen):
        join = any if items[-1].startswith("or ") else all
        items = (x.removeprefix("or ") for x in items)
        return join(reference_holds(x) if ".1)" in x else holds(seen(x), values) for x in items)

    return reference_holds(lead) if "(1)" in lead else any(row_holds(*row) for _, *row in rows)


def _theorem(text, names, extreme, display, rows_of):
    """What defines the function, and the sentences on its domain and on extremality."""
    found = re.search(rf"{names} be real numbers with", text)
    starts = found.end(), text.index("and let "), text.index(extreme)
    ends = (
        *starts[1:],
        starts[2] + re.search(r"\n(It is|Otherwise|\\end\{th|\n|$)", text[starts[2] :]).end(),
    )
    pattern = rf"(.*)\n{display}"
    return found[1], *(
        Printed(text[a:b], pattern, rows_of) for a, b in zip(starts, ends, strict=True)
    )


def theorem_in_text(text):
    """The names of the parameters, and what is said of the domain, the function and extremality."""
    names, *parts = _theorem(
        text, "Let (.*)", "is extreme if and only if", r"((?: .*\n)+)", _text_rows
    )
    return list(map(seen_in_text, names.split(", "))), *parts


def theorem_in_latex(text):
    extreme, display = (
        r"is \textbf{extreme} if and only if",
        r"\\begin\{align\*\}((?s:.*?))\\end\{align\*\}",
    )
    names, *parts = _theorem(text, r"Let \$(.*)\$", extreme, display, _latex_rows)
    return list(map(seen_in_latex, names.split("$, $"))), *parts
