"""The parser of formulas and conditions as people write and paste them.

A product needs no `*` only where every reader would take it the same way.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NoReturn

from igpprove.reading import limits
from igpprove.reading.formulas.latex import from_latex
from igpprove.reading.formulas.names import Names, normal_name
from igpprove.reading.formulas.tokens import WRAPPERS, Scanner, Token
from igpprove.reading.limits import DIGITS, FILE_BYTES
from igpprove.trusted import clock
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import (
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

_FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), "|": ("|", "abs")}
_FACTORS = ("number", "fraction", "name", "function", "(", "\\frac", "√", *_FENCES)
_QUOTED = re.compile(rf"\b({'|'.join(WRAPPERS)})\((['\"])([^'\"]*)\2\)")  # QQ('1/5')
_PLUS = re.compile(r"\^\{\s*\+\s*\}|\^\+(?![\w.(])")
_CURES = {
    "`)`": "Close the bracket.",
    "`}`": "Close the brace.",
    "`{`": r"Write \frac{1}{5}, with braces around both parts.",
    "`,`": "Write an interval such as `(0, 1/2]`.",
    "an interval": "Write an interval such as `(0, 1/2]`.",
    "the end": "Remove it, or put an operator before it.",
    "a comparison": "Write a condition such as `f < 1/2`. `a, b > 0` is `a > 0, b > 0`.",
}


class _FormulaParser:
    def __init__(self, text: str, place: Place, names: Names, longest: int) -> None:
        self.written = self.text = text
        self.place, self.names, self.depth = place, names, 0
        self.is_in_bars = False
        self.ends_exponent = False  # whether the last token ended an exponent that has no braces
        if len(text) > longest:
            cause = f"this formula is longer than the limit of {longest} characters"
            self.fail(0, cause, "Name its parts under `let`.")
        clock.check(grace=1)
        self.text = _QUOTED.sub(r"\1( \3 )", from_latex(text))
        self.tokens = list(Scanner(self.text, names, self.fail).tokens())
        self.position = 0

    def at(self, offset: int) -> Place:
        """Within rewritten LaTeX, columns are those of the formula's start."""
        if offset and self.place.column and self.text == self.written:
            return replace(self.place, column=self.place.column + offset)
        return self.place

    def fail(self, offset: int, cause: str, cure: str) -> NoReturn:
        raise InputError(cause, cure, self.at(offset))

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def expect(self, kind: str) -> None:
        if self.next.kind != kind:
            self.unexpected("the end" if kind == "end" else f"`{kind}`")
        self.take()

    def unexpected(self, wanted: str) -> NoReturn:
        token = self.next
        around = self.text[max(token.start - 1, 0) : token.start + 2]
        if token.kind == "," and re.fullmatch(r"\d,\d", around):
            self.fail(token.start, "this looks like a decimal comma", "Write 0.5 or 1/2, not 0,5.")
        if token.kind == "," and wanted == "the end":
            self.fail(token.start, "a comma outside a list", "Put the list in [square brackets].")
        if token.kind == "relation" and self.tokens[self.position - 1].text == "=":
            cure = f"Write {token.text.rstrip('=')}=."
            self.fail(token.start - 1, f"`={token.text}` is no comparison", cure)
        cure = _CURES.get(wanted, "Complete the formula.")
        if token.kind in ("{", "["):
            cure = "Use round brackets; write frac(x) for a fractional part."
        found = f"`{token.text}`" if token.text else "the end"
        self.fail(
            token.start, f"expected {wanted} but found {found} in `{self.written[:60]}`", cure
        )

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > limits.FORMULA_NESTING:
            cause = f"this formula is nested deeper than the limit of {limits.FORMULA_NESTING}"
            self.fail(self.next.start, cause, "Name its parts under `let`.")
        yield
        self.depth -= 1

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
            elif self.next.kind in _FACTORS and not (self.next.kind == "|" and self.is_in_bars):
                self.check_juxtaposition(dividing)
                last = self.power()
            elif len(above) + len(below) == 1:
                return last
            else:
                return Product(tuple(above), tuple(below), place=self.at(start))
            (below if dividing else above).append(last)

    def check_juxtaposition(self, dividing: bool) -> None:
        before, token = self.tokens[self.position - 1], self.next
        ahead = [t.kind for t in self.tokens[self.position : self.position + 7]]
        is_mixed_number = ahead == ["\\frac", *2 * ["{", "number", "}"]] and before.kind == "number"
        if token.kind in ("number", "fraction") or is_mixed_number:
            cause = f"there is no operator between `{before.text}` and `{token.text}`"
            self.fail(token.start, cause, "Put * between them for a product, or + for a sum.")
        if dividing:
            cause = f"it is ambiguous whether `{token.text}` is above or below the fraction bar"
            self.fail(token.start, cause, "Use brackets: (1/2)*f or 1/(2*f), not 1/2f.")
        if self.ends_exponent:
            cause = f"it is ambiguous whether `{token.text}` is part of the exponent"
            self.fail(token.start, cause, "Put * before it, or brackets around the exponent.")

    def signed_power(self) -> Expression:
        place = self.at(self.next.start)
        return self.power() if self.sign() > 0 else Sum(((-1, self.power()),), place=place)

    def power(self) -> Expression:
        with self.nested():
            base = self.primary()
            self.ends_exponent = False
            if self.next.kind == "⁺":
                base = Call("max", (base, Number(Rational(0))), place=self.at(self.take().start))
            if self.next.kind not in ("raised", "^"):
                return base
            if isinstance(base, Name) and (mark := _PLUS.match(self.text, self.next.start)):
                cause = f"there is no name `{base.name}{mark[0]}`"
                cure = (
                    f"Write ({base.name})^+ for a positive part, or declare the name with its mark."
                )
                self.fail(self.next.start, cause, cure)
            token = self.take()
            if token.kind == "raised":
                digits = normal_name(token.text)
                exponent: Expression = self.number(token._replace(text=digits.lstrip("−")))
                exponent = Sum(((-1, exponent),)) if digits[0] == "−" else exponent
            elif self.next.kind == "{":
                exponent = self.enclosed("{", "}")
                self.ends_exponent = False
            else:
                exponent = self.signed_power()
                self.ends_exponent = True
            return Power(base, exponent, place=self.at(token.start))

    def enclosed(self, opening: str, closing: str) -> Expression:
        self.expect(opening)
        outer, self.is_in_bars = self.is_in_bars, opening == "|"
        inside = self.sum()
        self.is_in_bars = outer
        self.expect(closing)
        return inside

    def primary(self) -> Expression:
        token, place = self.next, self.at(self.next.start)
        if token.kind == "(":
            return self.enclosed("(", ")")
        if token.kind in _FENCES:
            closing, function = _FENCES[token.kind]
            return Call(function, (self.enclosed(token.kind, closing),), place=place)
        if token.kind not in _FACTORS:
            self.unexpected("a number, a name or `(`")
        match self.take().kind:
            case "number":
                return self.number(token)
            case "fraction":
                return Number(Rational(normal_name(token.text).replace("⁄", "/")), place=place)
            case "name":
                return Name(token.text, place=place)
            case "\\frac":
                return Product((self.enclosed("{", "}"),), (self.enclosed("{", "}"),), place=place)
            case "√":
                return self.root(place)
        return self.call(token)

    def root(self, place: Place) -> Expression:
        index = self.enclosed("[", "]") if self.next.kind == "[" else None
        if self.next.kind == "{":
            inside = self.enclosed("{", "}")
        else:
            with self.nested():
                inside = self.primary()
        if index is None:
            return Call("sqrt", (inside,), place=place)
        return Power(inside, Product((Number(Rational(1)),), (index,)), place=place)

    def number(self, token: Token) -> Number:
        mantissa, _, exponent = token.text.lower().replace("−", "-").partition("e")
        whole, _, decimals = mantissa.partition(".")
        if len(token.text) > DIGITS or len(mantissa) + abs(int(exponent or 0)) > DIGITS:
            cause = f"this number has more than the limit of {DIGITS} digits"
            self.fail(token.start, cause, "Use a smaller number.")
        letters = re.search(r"[eE][0-9]*", token.text)
        if letters and letters[0] in self.names:
            cause = f"`{token.text}` is ambiguous, since `{letters[0]}` is also a name"
            self.fail(token.start, cause, "Put * before the name, or write the number out.")
        value = int(whole + decimals) * Rational(10) ** (int(exponent or 0) - len(decimals))
        return Number(value, place=self.at(token.start))

    def call(self, token: Token) -> Expression:
        word, place = token.text, self.at(token.start)
        most = {"min": FILE_BYTES, "max": FILE_BYTES, "Fraction": 2, "Rational": 2}.get(word, 1)
        self.expect("(")
        arguments = [self.sum()]
        while self.next.kind == "," and len(arguments) < most:
            self.take()
            arguments.append(self.sum())
        self.expect(")")
        if word not in WRAPPERS:
            return Call(word, tuple(arguments), place=place)
        first, *rest = arguments
        return Product((first,), tuple(rest), place=place) if rest else first


class _ConditionParser(_FormulaParser):
    def accept(self, word: str) -> bool:
        if is_next := (self.next.kind, self.next.text) == ("word", word):
            self.take()
        return is_next

    def disjunction(self) -> Conditions:
        options = [self.conjunction()]
        while self.accept("or"):
            options.append(self.conjunction())
        return (
            options[0] if len(options) == 1 else (Alternatives(tuple(options), place=self.place),)
        )

    def conjunction(self) -> Conditions:
        conditions = [*self.clause()]
        while self.accept("and"):
            conditions += self.clause()
        return tuple(conditions)

    def opens_condition(self) -> bool:
        """Whether a bracket comes next that holds more than a formula."""
        depth = 0
        for k in range(self.position, len(self.tokens)):
            depth += {"(": 1, ")": -1}.get(kind := self.tokens[k].kind, 0)
            if depth <= 0 or kind in ("relation", "word"):
                break
        return depth > 0 and kind != "end"

    def clause(self) -> Conditions:
        place = self.at(self.next.start)
        for predicate in PREDICATES:
            if self.accept(predicate):
                return (Call(predicate, (self.enclosed("(", ")"),), place=place),)
        if self.opens_condition():
            with self.nested():
                self.take()
                inside = self.disjunction()
                self.expect(")")
                return inside
        sides, relations = [self.sum()], []
        if self.accept("in"):
            return (self.interval(sides[0], place),)
        if self.accept("is") and self.next.text in PREDICATES:
            return (Call(self.take().text, (sides[0],), place=place),)
        while self.next.kind == "relation":
            relations.append(self.take().text)
            sides.append(self.sum())
        if not relations:
            self.unexpected("a comparison")
        return (Chain(tuple(sides), tuple(relations), place=place),)

    def bound(self, infinite_sign: int) -> Expression | None:
        start = self.position
        if self.sign() == infinite_sign and self.accept("∞"):
            return None
        self.position = start
        return self.sum()

    def interval(self, x: Expression, place: Place) -> Chain:
        if self.next.kind not in ("(", "["):
            self.unexpected("an interval")
        above = "<" if self.take().kind == "(" else "<="
        low = self.bound(-1)
        self.expect(",")
        high = self.bound(1)
        if self.next.kind not in (")", "]") or not (low or high):
            self.unexpected("an interval")
        below = "<" if self.take().kind == ")" else "<="
        sides = tuple(side for side in (low, x, high) if side)
        relations = tuple(relation for relation, end in ((above, low), (below, high)) if end)
        return Chain(sides, relations, place=place)


def parse_formula(text: str, place: Place, names: Names) -> Expression:
    parser = _FormulaParser(text, place, names, limits.FORMULA_LENGTH)
    result = parser.sum()
    parser.expect("end")
    return result


def parse_conditions(text: str, place: Place, names: Names) -> Conditions:
    """A text with `and` or `or` may be a whole theorem, and so be longer than a formula."""
    is_compound = " or " in text or " and " in text
    parser = _ConditionParser(
        text, place, names, FILE_BYTES if is_compound else limits.FORMULA_LENGTH
    )
    result = parser.disjunction()
    parser.expect("end")
    return result
