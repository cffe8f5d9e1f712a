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


def _text_cases(display):
    cases = re.split(r"(?m)^ or ", display)
    return [list(map(seen_in_text, re.split(r",  |,?\n", case.strip()))) for case in cases]


def _latex_cases(display):
    cases = display.strip().rstrip(".,").split(r"\text{or}\quad")
    separator = r",\\quad|,? ?\\\\\n"
    return [[seen_in_latex(x) for x in re.split(separator, case) if x.strip()] for case in cases]


def theorem_in_text(text):
    """The names of the parameters, and the cases of `constructible` and of `extreme`."""
    rows = r"\n((?: .*\n)+)"
    names, domain = re.search(rf"Let (.*) be real numbers with{rows}", text).groups()
    extreme = re.search(rf"is extreme if and only if.*{rows}", text)[1]
    return list(map(seen_in_text, names.split(", "))), _text_cases(domain), _text_cases(extreme)


def theorem_in_latex(text):
    rows = r"\n\\begin\{align\*\}((?s:.*?))\\end\{align\*\}"
    names, domain = re.search(rf"Let \$(.*)\$ be real numbers with{rows}", text).groups()
    extreme = re.search(rf"is \\textbf\{{extreme\}} if and only if.*{rows}", text)[1]
    names = list(map(seen_in_latex, names.split("$, $")))
    return names, _latex_cases(domain), _latex_cases(extreme)
