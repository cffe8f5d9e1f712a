"""The parser of the plain grammar, which docs/files.md specifies. It forgives nothing."""

import re
from collections.abc import Callable
from typing import TypeVar

from igpprove.trusted.algebra.conditions import SIGNS
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family import syntax
from igpprove.trusted.family.syntax import Call, Conditions, Expression

T = TypeVar("T")
_NESTING = 100  # of brackets
_TOKEN = re.compile(r"[<>!]=|[^-+*/^(),<>=! ]+|[^ ]")


class Parser:
    def __init__(self, text: str) -> None:
        self.text, self.depth = text, 0
        self.tokens = ["", *reversed(_TOKEN.findall(text))]  # a stack, with "" for the end

    def expect(self, is_met: bool) -> None:
        if not is_met:
            raise Rejected(f"{self.text!r:.60} is not in the plain syntax")

    def accept(self, token: str) -> bool:
        if is_next := self.tokens[-1] == token:
            self.tokens.pop()
        return is_next

    def whole(self, result: T) -> T:
        self.expect(self.tokens == [""])
        return result

    def several(self, read: Callable[[], T], separator: str) -> tuple[T, ...]:
        found = [read()]
        while self.accept(separator):
            found.append(read())
        return tuple(found)

    def bracketed(self, read: Callable[[], T]) -> T:
        self.expect(self.accept("("))
        self.depth += 1
        self.expect(self.depth <= _NESTING)
        inside = read()
        self.expect(self.accept(")"))
        self.depth -= 1
        return inside

    def condition(self) -> Conditions:
        first = self.clause()
        if self.accept("or"):
            return (syntax.Alternatives((first, *self.several(self.clause, "or"))),)
        others = self.several(self.clause, "and") if self.accept("and") else ()
        return tuple(item for clause in (first, *others) for item in clause)

    def clause(self) -> Conditions:
        if self.tokens[-1] in syntax.PREDICATES and self.tokens[-2] == "(":
            return (Call(self.tokens.pop(), (self.bracketed(self.sum),)),)
        if self.opens_condition():
            return self.bracketed(self.condition)
        sides, relations = [self.sum()], []
        while self.tokens[-1] in SIGNS:
            relations.append(self.tokens.pop())
            sides.append(self.sum())
        self.expect(bool(relations))
        return (syntax.Chain(tuple(sides), tuple(relations)),)

    def opens_condition(self) -> bool:
        """Whether a bracket comes next that holds a relation or a predicate."""
        depth, before = 0, ""
        for token in reversed(self.tokens):
            depth += {"(": 1, ")": -1}.get(token, 0)
            if depth <= 0 or token in SIGNS or (token == "(" and before in syntax.PREDICATES):
                break
            before = token
        return depth > 0

    def sum(self) -> Expression:
        terms = [(-1 if self.accept("-") else 1, self.product())]
        while self.tokens[-1] in ("+", "-"):
            terms.append((1 if self.tokens.pop() == "+" else -1, self.product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] > 0 else syntax.Sum(tuple(terms))

    def product(self) -> Expression:
        above = self.several(self.power, "*")
        below = self.several(self.power, "/") if self.accept("/") else ()
        return syntax.Product(above, below) if len(above + below) > 1 else above[0]

    def power(self) -> Expression:
        base = self.atom()
        return syntax.Power(base, self.atom()) if self.accept("^") else base

    def atom(self) -> Expression:
        if self.tokens[-1] == "(":
            return self.bracketed(self.sum)
        token = self.tokens.pop()
        if re.fullmatch("[0-9]+", token):
            return syntax.Number(Rational(token))
        self.expect(token.isidentifier())
        if self.tokens[-1] != "(":
            return syntax.Name(token)
        arguments = self.bracketed(lambda: self.several(self.sum, ","))
        self.expect(token in (syntax.FUNCTIONS if len(arguments) == 1 else ("min", "max")))
        return Call(token, arguments)
