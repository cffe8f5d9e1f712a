"""The parser of formulas and conditions."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, NoReturn, TypeAlias

from igpprove import clock
from igpprove.algebra.numbers import Exact, Rational
from igpprove.errors import InputError, Place
from igpprove.family import limits


@dataclass(frozen=True)
class Node:
    place: Place | None = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Number(Node):
    value: Exact


@dataclass(frozen=True)
class Name(Node):
    name: str


@dataclass(frozen=True)
class Sum(Node):
    terms: tuple[tuple[int, "Expression"], ...]  # each with its sign


@dataclass(frozen=True)
class Product(Node):
    above: tuple["Expression", ...]
    below: tuple["Expression", ...] = ()


@dataclass(frozen=True)
class Power(Node):
    base: "Expression"
    exponent: "Expression"


@dataclass(frozen=True)
class Call(Node):
    function: str
    arguments: tuple["Expression", ...]


Expression: TypeAlias = Number | Name | Sum | Product | Power | Call


@dataclass(frozen=True)
class Chain(Node):
    """a < b <= c, with one relation between each two neighbours."""

    sides: tuple[Expression, ...]
    relations: tuple[str, ...]


class Token(NamedTuple):
    kind: str  # number, fraction, name, raised, relation, end, or the operator itself
    text: str
    start: int


FUNCTIONS = ("min", "max", "sqrt")
_STEPPED = ("floor", "ceil", "ceiling", "frac", "round", "mod", "sign")
_SPELLINGS = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    "≠": "!=",
    "==": "=",
    "**": "^",
}
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-−+]?[0-9]+)?)
      | (?P<fraction>[¼-¾⅐-⅞])
      | (?P<raised>⁻?[⁰¹²³⁴-⁹]+)
      | (?P<relation><=|>=|==|!=|[<>=≤⩽≦≥⩾≧≠])
      | (?P<operator>\*\*|[-+*/^(),−–—‐‑×·⋅∙∗÷⁄∕])""",
    re.VERBOSE,
)


def normal_name(text: str) -> str:
    """One spelling for letters that look alike, such as the italics of a PDF."""
    return unicodedata.normalize("NFKC", text)


def _name_end(text: str, start: int) -> int:
    end = start
    if text[start].isidentifier():
        while end < len(text) and (
            "₀" <= text[end] <= "₉" or (text[end] != "·" and f"x{text[end]}".isidentifier())
        ):
            end += 1
    return end


def is_name(text: str) -> bool:
    return bool(text) and _name_end(text, 0) == len(text) and normal_name(text).isidentifier()


class _Parser:
    def __init__(self, text: str, place: Place, names: Collection[str]) -> None:
        self.text, self.place, self.names, self.depth = text, place, names, 0
        if len(text) > limits.FORMULA_LENGTH:
            cause = f"this formula is longer than the limit of {limits.FORMULA_LENGTH} characters"
            self.fail(0, cause, "Name its parts under `let`.")
        clock.check(grace=1)
        self.tokens = [*self.scan(), Token("end", "", len(text))]
        self.position = 0

    def at(self, offset: int) -> Place:
        column = self.place.column
        return replace(self.place, column=column + offset) if offset and column else self.place

    def fail(self, offset: int, cause: str, cure: str) -> NoReturn:
        raise InputError(cause, cure, self.at(offset))

    def scan(self) -> Iterator[Token]:
        text, start = self.text, 0
        while start < len(text):
            if text[start].isspace():
                end = start + 1
            elif match := _TOKEN.match(text, start):
                word, end = _SPELLINGS.get(match[0], match[0]), match.end()
                kind = word if match.lastgroup == "operator" else str(match.lastgroup)
                yield Token(kind, word, start)
            elif (end := _name_end(text, start)) > start:
                yield Token("name", normal_name(text[start:end]), start)
            elif text[start] in "⌊⌈%":
                self.refuse_steps(start, text[start])
            else:
                cure = "A formula has numbers, names, + - * / ^ and round brackets."
                self.fail(start, f"the character {text[start]!r} has no meaning here", cure)
            start = end

    def refuse_steps(self, offset: int, word: str) -> NoReturn:
        cure = "Write one family for each value that it takes, and limit each with `domain`."
        self.fail(offset, f"`{word}` is not supported yet: formulas are rational functions", cure)

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def unexpected(self, wanted: str) -> NoReturn:
        token = self.next
        around = self.text[max(token.start - 1, 0) : token.start + 2]
        if token.kind == "," and re.fullmatch(r"\d,\d", around):
            self.fail(token.start, "this looks like a decimal comma", "Write 0.5 or 1/2, not 0,5.")
        if token.kind == "," and wanted == "the end":
            self.fail(token.start, "a comma outside a list", "Put the list in [square brackets].")
        if token.kind == "relation" and self.tokens[self.position - 1].text == "=":
            self.fail(token.start - 1, f"`={token.text}` is no comparison", f"Write {token.text}=.")
        found = f"`{token.text}`" if token.text else "the end"
        cure = {
            "`)`": "Close the bracket.",
            "the end": "Remove it, or put an operator before it.",
            "a comparison": "Write a condition such as `f < 1/2`.",
        }.get(wanted, "Complete the formula.")
        self.fail(token.start, f"expected {wanted} but found {found} in `{self.text[:60]}`", cure)

    def finish(self) -> None:
        if self.next.kind != "end":
            self.unexpected("the end")

    def chain(self) -> Chain:
        sides, relations = [self.sum()], []
        while self.next.kind == "relation":
            relations.append(self.take().text)
            sides.append(self.sum())
        if not relations:
            self.unexpected("a comparison")
        return Chain(tuple(sides), tuple(relations), place=self.place)

    def sum(self) -> Expression:
        start = self.next.start
        terms = [(self.sign(), self.product())]
        while self.next.kind in ("+", "-"):
            terms.append((self.sign(), self.product()))
        if len(terms) == 1 and terms[0][0] > 0:
            return terms[0][1]
        return Sum(tuple(terms), place=self.at(start))

    def sign(self) -> int:
        sign = 1
        while self.next.kind in ("+", "-"):
            sign *= -1 if self.take().kind == "-" else 1
        return sign

    def product(self) -> Expression:
        start = self.next.start
        last = self.power()
        above, below, dividing = [last], list[Expression](), False
        while True:
            if self.next.kind in ("*", "/"):
                dividing = self.take().kind == "/"
                last = self.signed_power()
            elif self.next.kind in ("name", "(", "number", "fraction"):
                self.check_juxtaposition(last, dividing)
                last = self.power()
            elif len(above) + len(below) == 1:
                return last
            else:
                return Product(tuple(above), tuple(below), place=self.at(start))
            (below if dividing else above).append(last)

    def check_juxtaposition(self, last: Expression, dividing: bool) -> None:
        """A product needs no `*` only where every reader would take it the same way."""
        before, token = self.tokens[self.position - 1], self.next
        if token.text in ("and", "or") and token.text not in self.names:
            cure = "List conditions that must all hold; put alternatives under `any`."
            self.fail(token.start, f"`{token.text}` does not join conditions", cure)
        if token.kind in ("number", "fraction") or before.kind == "name":
            cause = f"there is no operator between `{before.text}` and `{token.text}`"
            self.fail(token.start, cause, "Put * between them for a product.")
        if dividing:
            cause = f"it is ambiguous whether `{token.text}` is above or below the fraction bar"
            self.fail(token.start, cause, "Use brackets: (1/2)*f or 1/(2*f), not 1/2f.")
        if isinstance(last, Power) and before.kind != "raised":
            cause = f"it is ambiguous whether `{token.text}` is part of the exponent"
            self.fail(token.start, cause, "Put * before it, or brackets around the exponent.")

    def signed_power(self) -> Expression:
        place = self.at(self.next.start)
        return self.power() if self.sign() > 0 else Sum(((-1, self.power()),), place=place)

    def power(self) -> Expression:
        self.depth += 1
        if self.depth > limits.FORMULA_NESTING:
            cause = f"this formula is nested deeper than the limit of {limits.FORMULA_NESTING}"
            self.fail(self.next.start, cause, "Name its parts under `let`.")
        result = self.primary()
        if self.next.kind == "raised":
            token = self.take()
            digits = normal_name(token.text)
            exponent: Expression = self.number(token._replace(text=digits.lstrip("−")))
            exponent = Sum(((-1, exponent),)) if digits[0] == "−" else exponent
            result = Power(result, exponent, place=self.at(token.start))
        elif self.next.kind == "^":
            place = self.at(self.take().start)
            result = Power(result, self.signed_power(), place=place)
        self.depth -= 1
        return result

    def primary(self) -> Expression:
        if self.next.kind not in ("number", "fraction", "name", "("):
            self.unexpected("a number, a name or `(`")
        token = self.take()
        if token.kind == "number":
            return self.number(token)
        if token.kind == "fraction":
            return Number(Rational(normal_name(token.text).replace("⁄", "/")))
        if token.kind == "name" and self.next.kind != "(":
            return Name(token.text, place=self.at(token.start))
        if token.kind == "name":
            return self.call(token)
        inside = self.sum()
        self.close()
        return inside

    def close(self) -> None:
        if self.next.kind != ")":
            self.unexpected("`)`")
        self.take()

    def number(self, token: Token) -> Number:
        mantissa, _, exponent = token.text.lower().replace("−", "-").partition("e")
        whole, _, decimals = mantissa.partition(".")
        if (
            len(token.text) > limits.DIGITS
            or len(mantissa) + abs(int(exponent or 0)) > limits.DIGITS
        ):
            cause = f"this number has more than the limit of {limits.DIGITS} digits"
            self.fail(token.start, cause, "Use a smaller number.")
        if (
            exponent
            and (letters := re.search(r"[eE][0-9]*", token.text))
            and letters[0] in self.names
        ):
            cause = f"`{token.text}` is ambiguous, since `{letters[0]}` is also a name"
            self.fail(token.start, cause, "Put * before the name, or write the number out.")
        value = int(whole + decimals) * Rational(10) ** (int(exponent or 0) - len(decimals))
        return Number(value, place=self.at(token.start))

    def call(self, token: Token) -> Call:
        word = token.text
        if word in self.names and word not in FUNCTIONS:
            cause = f"`{word}(` reads as a function call, and `{word}` is not a function"
            self.fail(token.start, cause, f"Write {word}*(...) for a product.")
        if word.lower() in _STEPPED:
            self.refuse_steps(token.start, word)
        if word not in FUNCTIONS:
            cure = "Conditions may use min and max (|x| is max(x, -x)); a product needs *."
            self.fail(token.start, f"there is no function `{word}`", cure)
        self.take()
        arguments = [self.sum()]
        while self.next.kind == "," and word != "sqrt":
            self.take()
            arguments.append(self.sum())
        self.close()
        return Call(word, tuple(arguments), place=self.at(token.start))


def parse_formula(text: str, place: Place, names: Collection[str] = ()) -> Expression:
    """`names` are those in scope. They only sharpen the messages and expose ambiguity."""
    parser = _Parser(text, place, names)
    result = parser.sum()
    parser.finish()
    return result


def parse_condition(text: str, place: Place, names: Collection[str] = ()) -> Chain:
    parser = _Parser(text, place, names)
    result = parser.chain()
    parser.finish()
    return result
