"""Writing formulas: as a family file takes them, for a terminal, or in LaTeX.

Given all the names of a family, no notation prints two of them alike, or a product like a name.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from igpprove.spelling.letters import (
    FUNCTION_LETTERS,
    GREEK,
    GREEK_WORDS,
    LOWERED,
    RAISED,
    as_latin,
    to_ascii,
)
from igpprove.spelling.names import (
    FUNCTION,
    Parts,
    Symbols,
    distinct_forms,
    is_product,
    parts_of_name,
    parts_of_symbol,
)
from igpprove.trusted.family.syntax import (
    FUNCTIONS,
    PREDICATES,
    Alternatives,
    Call,
    Chain,
    Conditions,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Sum,
)

_WORDS = (*FUNCTIONS, "and", "or")  # that a product of letters must not spell


@dataclass(frozen=True)
class Phrase:
    """Formulas among a few words of the program's own. Never a user's text."""

    parts: tuple["str | Expression | Chain | Alternatives", ...]


class Notation:
    """Text that the parser reads back."""

    minus = "-"
    relations: Mapping[str, str] = {}
    conjunction, disjunction, truth, falsehood = " and ", " or ", "true", "false"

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

    def words(self, text: str) -> str:
        return text

    def tight(self, node: Expression) -> str:
        text = self.write(node)
        bare = isinstance(node, Name | Call) or (isinstance(node, Number) and text.isdigit())
        return text if bare else self.brackets(text)

    def needs_brackets(self, factor: Expression, alone: bool) -> bool:
        negative = isinstance(factor, Number) and factor.value < 0
        return isinstance(factor, Sum) or negative or (_is_quotient(factor) and not alone)

    def factors(self, nodes: Sequence[Expression]) -> str:
        texts = []
        for node in sorted(nodes, key=lambda x: not isinstance(x, Number)):  # 2f, not f·2
            text = self.write(node)
            needed = self.needs_brackets(node, alone=len(nodes) == 1)
            texts.append(self.brackets(text) if needed else text)
        return self.times(texts)

    def write(self, node: Expression | Chain | Alternatives | Phrase) -> str:
        match node:
            case Phrase(parts):
                return "".join(
                    self.words(x) if isinstance(x, str) else self.write(x) for x in parts
                )
            case Number(value) if value < 0:
                return self.minus + self.write(Number(-value))
            case Number(value) if value.denominator != 1:
                return self.fraction([Number(value.numerator)], [Number(value.denominator)])
            case Number(value):
                return str(value)
            case Name(name):
                return self.name(name)
            case Sum(terms):
                (first_sign, first), *rest = terms
                text = ("" if first_sign > 0 else self.minus) + self.factors([first])
                for sign, term in rest:
                    text += f" {'+' if sign > 0 else self.minus} {self.factors([term])}"
                return text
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
                texts = [self._option(option, len(options) > 1) for option in options]
                return self.brackets(self.disjunction.join(texts) or self.falsehood)

    def _option(self, conditions: Conditions, has_others: bool) -> str:
        text = self.conjunction.join(map(self.write, conditions)) or self.truth
        return self.brackets(text) if has_others and len(conditions) > 1 else text


def _is_quotient(node: Expression) -> bool:
    if isinstance(node, Number):
        return bool(node.value.denominator != 1)
    return isinstance(node, Product) and (bool(node.below) or len(node.above) > 1)


class Ascii(Notation):
    """For a terminal without Unicode: λ becomes lambda, unless that is a name too."""

    def __init__(self, symbols: Symbols) -> None:
        forms = {name: [to_ascii(name), _escaped(name)] for name in symbols}
        self._forms = distinct_forms(forms, look=str)

    def name(self, name: str) -> str:
        return self._forms.get(name) or to_ascii(name)


def _escaped(name: str) -> str:
    return name.encode("ascii", "backslashreplace").decode()


class _Typeset(Notation):
    """A notation with Greek letters and scripts, in which products need no sign."""

    fences: Mapping[str, str]  # for the functions that are written around their argument

    def __init__(self, symbols: Symbols | None = None) -> None:
        symbols = dict(symbols or {})
        letter = symbols.pop(FUNCTION, "π")
        function = self.look(self.typeset(Parts(letter)))
        usual = {name: self.typeset(parts_of_name(name)) for name in symbols}
        forms = {name: [usual[name], *self.literal_forms(name)] for name in symbols}
        forms = {name: [x for x in xs if self.look(x) != function] for name, xs in forms.items()}
        own_looks = {self.look(form): name for name, form in usual.items()}
        own_looks[function] = letter
        bases = {self.look(self.typeset(parts_of_symbol(x))) for x in symbols.values() if x}
        bases.update(own_looks)
        for name, symbol in symbols.items():
            if symbol:
                parts = parts_of_symbol(symbol)
                form = self.typeset(parts)
                copies_a_name = own_looks.get(self.look(form), name) != name
                if not copies_a_name and not self._is_power(parts, bases):
                    forms[name].insert(0, form)
        self._forms = distinct_forms(forms, self.look)
        looks = set(map(self.look, self._forms.values()))
        self.shows_products = any(is_product(word, looks) for word in (*looks, *_WORDS))

    def _is_power(self, parts: Parts, bases: set[str]) -> bool:
        """Whether a symbol such as a^2 could be taken for a power of another name."""
        base = self.look(self.typeset(parts._replace(superscript="")))
        return parts.superscript not in ("", "+", "-", "*") and base in bases

    def typeset(self, parts: Parts) -> str:
        raise NotImplementedError

    def literal_forms(self, name: str) -> list[str]:
        """For a name whose usual form is taken. No two names share the look of the last."""
        raise NotImplementedError

    def look(self, form: str) -> str:
        """What a reader sees of a form."""
        raise NotImplementedError

    def name(self, name: str) -> str:
        return self._forms.get(name) or self.typeset(parts_of_name(name))

    def call(self, function: str, arguments: str) -> str:
        if function in PREDICATES:
            return arguments + self.words(f" is {function}")
        if function in self.fences:
            return self.fences[function].format(arguments)
        return super().call(function, arguments)


class Pretty(_Typeset):
    """Unicode, as close to print as a terminal comes."""

    minus = "−"
    relations = {"<=": "≤", ">=": "≥", "!=": "≠"}  # noqa: RUF012
    fences = {"floor": "⌊{}⌋", "ceil": "⌈{}⌉"}  # noqa: RUF012

    def typeset(self, parts: Parts) -> str:
        letters = GREEK.get(parts.letters, parts.letters) + "′" * parts.primes
        return (
            letters
            + _script(parts.subscript, "_", LOWERED)
            + _script(parts.superscript, "^", RAISED)
        )

    def literal_forms(self, name: str) -> list[str]:
        return [name, _escaped(name)]

    def look(self, form: str) -> str:
        return as_latin(form)

    def _may_touch(self, before: str, after: str) -> bool:
        if after[0] == "(":
            ends_in_name = before[-1] != ")" and not before.isdigit()
            return "^" not in before and not (self.shows_products and ends_in_name)
        if not after[0].isalpha():
            return False
        if before.isdigit():
            return not re.match("[eE][0-9]", after)  # 2e1 is twenty
        if before[-1] == ")":
            return True
        return not self.shows_products and _is_letter(before) and _is_letter(after)

    def times(self, factors: Sequence[str]) -> str:
        text = factors[0]
        for before, after in pairwise(factors):
            text += after if self._may_touch(before, after) else f"·{after}"
        return text

    def power(self, base: str, exponent: Expression) -> str:
        if base[-1] in RAISED.values() or ("^" in base and base[-1] != ")"):
            base = self.brackets(base)
        digits = self.write(exponent)
        if not digits.isdecimal():
            return super().power(base, exponent)
        return base + "".join(RAISED[c] for c in digits)


def _script(text: str, mark: str, small: Mapping[str, str]) -> str:
    if all(c in small for c in text):
        return "".join(small[c] for c in text)
    return f"{mark}{text}" if text.isalnum() or len(text) == 1 else f"{mark}{{{text}}}"


def _is_letter(text: str) -> bool:
    """Whether this is one letter, with at most primes and small scripts."""
    marks = {"′", *LOWERED.values(), *RAISED.values()}
    return text[0].isalpha() and marks.issuperset(text[1:])


_MATH_ACCENTS = {
    "\u0300": "grave",
    "\u0301": "acute",
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u0304": "bar",
    "\u0306": "breve",
    "\u0307": "dot",
    "\u0308": "ddot",
    "\u030c": "check",
}


class Latex(_Typeset):
    """Mathematics that pdflatex and GitHub both set. Only known commands ever get through."""

    relations = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}  # noqa: RUF012
    conjunction, disjunction = r" \text{ and } ", r" \text{ or } "
    truth, falsehood = r"\text{true}", r"\text{false}"
    fences = {  # noqa: RUF012
        "sqrt": r"\sqrt{{{}}}",
        "floor": r"\left\lfloor {} \right\rfloor",
        "ceil": r"\left\lceil {} \right\rceil",
        "abs": r"\left\lvert {} \right\rvert",
    }

    def _word(self, word: str, style: str) -> str:
        if word in GREEK:
            return f"\\{word}"
        text = "".join(map(self._letter, word))
        return f"\\{style}{{{text}}}" if len(word) > 1 and not word.isdigit() else text

    def _letter(self, c: str) -> str:
        if c in GREEK_WORDS:
            return f"{{\\{GREEK_WORDS[c]}}}"
        base, *marks = list(unicodedata.normalize("NFD", c))
        if base.isascii() and len(marks) == 1 and marks[0] in _MATH_ACCENTS:
            return f"\\{_MATH_ACCENTS[marks[0]]}{{{base}}}"
        return self._literal_letter(c)

    def _literal_letter(self, c: str) -> str:
        if c == "_":
            return r"\_"
        return c if c.isascii() else rf"\mathtt{{[{ord(c):04x}]}}"

    def typeset(self, parts: Parts) -> str:
        text = self._word(parts.letters, "mathit") + "'" * parts.primes
        if parts.primes and parts.superscript:
            text = f"{{{text}}}"
        if parts.subscript:
            text += f"_{{{self._word(parts.subscript, 'mathrm')}}}"
        if parts.superscript:
            text += f"^{{{self._word(parts.superscript, 'mathrm')}}}"
        return text

    def literal_forms(self, name: str) -> list[str]:
        return [rf"\mathtt{{{''.join(map(self._literal_letter, name))}}}"]

    def look(self, form: str) -> str:
        """A font is too little to tell names apart by."""
        form = re.sub(r"\\math(it|rm|tt)", "", form)
        form = re.sub(r"\\([A-Za-z]+)", lambda word: GREEK.get(word[1], word[0]), form)
        return re.sub("[{}]", "", form.replace("_{", "↓"))

    def brackets(self, text: str) -> str:
        return rf"\left({text}\right)" if r"\frac" in text else f"({text})"

    def needs_brackets(self, factor: Expression, alone: bool) -> bool:
        return super().needs_brackets(factor, True)

    def _may_touch(self, before: str, after: str) -> bool:
        if after[0].isdigit() or after.startswith(r"\frac"):
            return False
        if before.isdigit() or before.endswith(")"):
            return True
        if self.shows_products:
            return False
        words = (r"\mathit", r"\mathtt", r"\min", r"\max", r"\mathrm{frac}")
        has_word = any(word in before for word in words) or after.startswith(words)
        return not has_word or after.startswith(("(", r"\left("))

    def times(self, factors: Sequence[str]) -> str:
        text = factors[0]
        for before, after in pairwise(factors):
            text += f" {after}" if self._may_touch(before, after) else rf" \cdot {after}"
        return text

    def fraction(self, above: Sequence[Expression], below: Sequence[Expression]) -> str:
        top, bottom = (
            self.write(xs[0]) if len(xs) == 1 else self.factors(xs) for xs in (above, below)
        )
        return rf"\frac{{{top}}}{{{bottom}}}"

    def power(self, base: str, exponent: Expression) -> str:
        base = self.brackets(base) if re.search(r"['^]", base) and base[-1] != ")" else base
        return f"{base}^{{{self.write(exponent)}}}"

    def call(self, function: str, arguments: str) -> str:
        if function in self.fences or function in PREDICATES:
            return super().call(function, arguments)
        if function in ("min", "max", *FUNCTION_LETTERS):
            return f"\\{FUNCTION_LETTERS.get(function, function)}{self.brackets(arguments)}"
        if function == "F":
            return f"F{self.brackets(arguments)}"
        return rf"\mathrm{{{function}}}{self.brackets(arguments)}"

    def words(self, text: str) -> str:
        signs = {"{": r"\lbrace ", "}": r"\rbrace ", " ∈ ": r" \in "}
        signs |= {letter: f"{{\\{word}}}" for letter, word in FUNCTION_LETTERS.items()}
        pieces = filter(None, re.split(f"({'|'.join(map(re.escape, signs))})", text))
        return "".join(signs.get(piece, rf"\text{{{piece}}}") for piece in pieces)


PLAIN = Notation()
