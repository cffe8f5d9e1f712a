"""Writing formulas: as a family file takes them, for a terminal, or in LaTeX."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from itertools import pairwise

from igpprove.family.source import Alternatives
from igpprove.family.syntax import Call, Chain, Expression, Name, Number, Power, Product, Sum

_GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Xi",
            "Pi",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
        ],
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)
GREEK_WORDS = {letter: word for word, letter in _GREEK.items()}
del _GREEK["pi"]  # π is the function, so a parameter of that name keeps its letters
_RAISED = dict(zip("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", strict=True))
_LOWERED = dict(zip("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋", strict=True))


class Notation:
    """Text that the parser reads back."""

    minus = "-"
    relations: Mapping[str, str] = {}
    conjunction, disjunction, truth, falsehood = " and ", " or ", "true", "false"

    def __init__(self, symbols: Mapping[str, str] | None = None) -> None:
        self.symbols = symbols or {}

    def name(self, name: str) -> str:
        return name

    def brackets(self, text: str) -> str:
        return f"({text})"

    def times(self, factors: Sequence[str]) -> str:
        return "*".join(factors)

    def fraction(self, above: Sequence[Expression], below: Sequence[Expression]) -> str:
        bottom = self.factors(below)
        simple = len(below) == 1 and not _is_quotient(below[0])
        return f"{self.factors(above)}/{bottom if simple else self.brackets(bottom)}"

    def power(self, base: str, exponent: Expression) -> str:
        return f"{base}^{self.tight(exponent)}"

    def call(self, function: str, arguments: str) -> str:
        return f"{function}({arguments})"

    def tight(self, node: Expression) -> str:
        text = self.write(node)
        bare = isinstance(node, Name | Call) or (isinstance(node, Number) and text.isdigit())
        return text if bare else self.brackets(text)

    def needs_brackets(self, factor: Expression, alone: bool) -> bool:
        negative = isinstance(factor, Number) and factor.value < 0
        return isinstance(factor, Sum) or negative or (_is_quotient(factor) and not alone)

    def factors(self, nodes: Sequence[Expression]) -> str:
        texts = ((self.write(x), self.needs_brackets(x, len(nodes) == 1)) for x in nodes)
        return self.times([self.brackets(text) if needed else text for text, needed in texts])

    def write(self, node: Expression | Chain | Alternatives) -> str:
        match node:
            case Number(value) if value < 0:
                return self.minus + self.write(Number(-value))
            case Number(value) if value.denominator != 1:
                return self.fraction([Number(value.numerator)], [Number(value.denominator)])
            case Number(value):
                return str(value)
            case Name(name):
                return self.name(name)
            case Sum(terms):
                signs = [" + " if sign > 0 else f" {self.minus} " for sign, _ in terms]
                signs[0] = "" if terms[0][0] > 0 else self.minus
                return "".join(
                    s + self.factors([x]) for s, (_, x) in zip(signs, terms, strict=True)
                )
            case Product(above, below):
                return self.fraction(above, below) if below else self.factors(above)
            case Power(base, exponent):
                return self.power(self.tight(base), exponent)
            case Call(function, arguments):
                return self.call(function, ", ".join(map(self.write, arguments)))
            case Chain(sides, relations):
                links = ["", *(f" {self.relations.get(r, r)} " for r in relations)]
                return "".join(link + self.write(x) for link, x in zip(links, sides, strict=True))
            case Alternatives(options):
                texts = [self.conjunction.join(map(self.write, o)) or self.truth for o in options]
                return self.brackets(self.disjunction.join(texts) or self.falsehood)


def _is_quotient(node: Expression) -> bool:
    if isinstance(node, Number):
        return bool(node.value.denominator != 1)
    return isinstance(node, Product) and (bool(node.below) or len(node.above) > 1)


def _parts(name: str, symbol: str | None) -> tuple[str, str, str, str]:
    """The letters, primes, subscript and superscript of a name."""
    if symbol is None:
        match = re.fullmatch(r"([^\W\d_]+)(?:_([^\W_]+)|(\d+))?", name)
        return (match[1], "", match[2] or match[3] or "", "") if match else (name, "", "", "")
    head, *scripts = re.split(r"([_^])", symbol.replace("\\", ""))
    found = {mark: text.strip("{}") for mark, text in zip(scripts[::2], scripts[1::2], strict=True)}
    return head.rstrip("'"), "'" * head.count("'"), found.get("_", ""), found.get("^", "")


class Pretty(Notation):
    """Unicode, as close to print as a terminal comes."""

    minus = "−"
    relations = {"<=": "≤", ">=": "≥", "!=": "≠"}  # noqa: RUF012

    def name(self, name: str) -> str:
        letters, primes, below, above = _parts(name, self.symbols.get(name))
        text = _GREEK.get(letters, letters) + "′" * len(primes)
        for script, mark, table in ((below, "_", _LOWERED), (above, "^", _RAISED)):
            small = all(c in table for c in script)
            text += "".join(table[c] for c in script) if small else mark + script
        return text

    def times(self, factors: Sequence[str]) -> str:
        text = factors[0]
        for before, factor in pairwise(factors):
            digits = factor[0] in "0123456789"
            touches = before.isdigit() or before[-1] == ")" or factor[0] == "("
            letters = all(sum(c.isalpha() for c in x) == 1 for x in (before, factor))
            text += factor if (touches or letters) and not digits else "·" + factor
        return text

    def power(self, base: str, exponent: Expression) -> str:
        digits = self.write(exponent)
        if not digits.isdigit():
            return super().power(base, exponent)
        base = self.brackets(base) if base[-1] in _RAISED.values() else base
        return base + "".join(_RAISED[c] for c in digits)


class Latex(Notation):
    """Mathematics that pdflatex and GitHub both set. Only known commands ever get through."""

    relations = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}  # noqa: RUF012
    conjunction, disjunction = r" \text{ and } ", r" \text{ or } "
    truth, falsehood = r"\text{true}", r"\text{false}"

    def word(self, word: str, style: str) -> str:
        if word in _GREEK:
            return f"\\{word}"
        text = "".join(map(self.letter, word))
        return f"\\{style}{{{text}}}" if len(word) > 1 and not word.isdigit() else text

    def letter(self, c: str) -> str:
        if c in GREEK_WORDS:
            return f"{{\\{GREEK_WORDS[c]}}}"
        plain = unicodedata.normalize("NFD", c)[0]
        return r"\_" if c == "_" else plain if plain.isascii() else rf"\mathrm{{u{ord(c):04x}}}"

    def name(self, name: str) -> str:
        letters, primes, below, above = _parts(name, self.symbols.get(name))
        text = self.word(letters, "mathit") + primes
        text = f"{{{text}}}" if primes and above else text
        for script, mark in ((below, "_"), (above, "^")):
            text += f"{mark}{{{self.word(script, 'mathrm')}}}" if script else ""
        return text

    def brackets(self, text: str) -> str:
        return rf"\left({text}\right)" if r"\frac" in text else f"({text})"

    def needs_brackets(self, factor: Expression, alone: bool) -> bool:
        return super().needs_brackets(factor, True)

    def times(self, factors: Sequence[str]) -> str:
        gaps = (
            r" \cdot " if x[0].isdigit() or x.startswith(r"\frac") else " " for x in factors[1:]
        )
        return factors[0] + "".join(gap + x for gap, x in zip(gaps, factors[1:], strict=True))

    def fraction(self, above: Sequence[Expression], below: Sequence[Expression]) -> str:
        top, bottom = (
            self.write(xs[0]) if len(xs) == 1 else self.factors(xs) for xs in (above, below)
        )
        return rf"\frac{{{top}}}{{{bottom}}}"

    def power(self, base: str, exponent: Expression) -> str:
        base = self.brackets(base) if re.search(r"['^]", base) and base[-1] != ")" else base
        return f"{base}^{{{self.write(exponent)}}}"

    def call(self, function: str, arguments: str) -> str:
        if function == "sqrt":
            return rf"\sqrt{{{arguments}}}"
        return f"\\{GREEK_WORDS.get(function, function)}{self.brackets(arguments)}"


PLAIN = Notation()
