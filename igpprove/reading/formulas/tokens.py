"""Cutting a formula into tokens, with one spelling for each operator and each name."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, NoReturn

from igpprove.reading.formulas.names import Ambiguous, Names, name_end, normal_name
from igpprove.reading.hints import cure_for_name
from igpprove.trusted.family.syntax import FUNCTIONS


class Token(NamedTuple):
    kind: str  # number, fraction, raised, relation, name, function, word, end, or the operator
    text: str
    start: int


_SPELLINGS = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **{"≠": "!=", "==": "=", "**": "^"},
}
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-−+]?[0-9]+)?)
      | (?P<fraction>[¼-¾⅐-⅞])
      | (?P<raised>⁻?[⁰¹²³⁴-⁹]+)
      | (?P<relation><=|>=|==|!=|[<>=≤⩽≦≥⩾≧≠])
      | (?P<operator>\*\*|\\frac\b|[-+*/^(),−–—‐‑×·⋅∙∗÷⁄∕{}\[\]⌊⌋⌈⌉|√])""",
    re.VERBOSE,
)
# In (a)^+2 and (a)^+m the plus is the sign of an exponent.
_POSITIVE_PART = re.compile(r"([)⌋⌉])\s*(⁺|\^\s*\{\s*\+\s*\}|\^\s*\+(?![\w.]))")
_SIGNS = {"∈": "in", "∧": "and", "∨": "or", "∞": "∞"}
_WORDS = {
    **{word: word for word in ("and", "or", "in", "is", "rational", "irrational")},
    **dict.fromkeys(("inf", "infinity", "Infinity", "oo"), "∞"),
}
_BRACKET = re.compile(r"\s*\(")
WRAPPERS = ("QQ", "ZZ", "AA", "SR", "Integer", "Rational", "Fraction")  # of Sage and of Python
_REPEAT = "Write the items out, or use `{repeat: 3, index: k, items: [...]}`."
_LACKING = {
    **dict.fromkeys(
        ("mod", "bmod", "%"), "Write a - b*floor(a/b) for a remainder, and 1/2 for 50%."
    ),
    **dict.fromkeys(("dots", "ldots", "cdots", "…"), _REPEAT),
    **dict.fromkeys(
        "'′⁺⁻", "Declare the name with its mark, or give it under `symbols`: `{a1: a'}`."
    ),
    "⁺": "Write (s)⁺ for a positive part, or declare the name with its mark.",
    "ceiling": "Write ceil(...).",
    "round": "Write floor(x + 1/2).",
    "{": "Write frac(x) for a fractional part.",
}


class Scanner:
    def __init__(self, text: str, names: Names, fail: Callable[[int, str, str], NoReturn]) -> None:
        self.text, self.names, self.fail = text, names, fail

    def tokens(self) -> Iterator[Token]:
        text, start = self.text, 0
        while start < len(text):
            end = start + 1
            if text[start] in "\a\b\f\v":
                cause = "in double quotes a backslash starts an escape, and not a LaTeX command"
                self.fail(start, cause, "Use single quotes or none, or double each backslash.")
            elif match := _POSITIVE_PART.match(text, start):
                end = match.end()
                yield Token(match[1], match[1], start)
                yield Token("⁺", match[2], match.start(2))
            elif match := _TOKEN.match(text, start):
                word, end = _SPELLINGS.get(match[0], match[0]), match.end()
                yield Token(
                    word if match.lastgroup == "operator" else str(match.lastgroup), word, start
                )
            elif text[start] in _SIGNS:
                yield Token("word", _SIGNS[text[start]], start)
            elif text[start].isidentifier():
                found, end = self._names(start)
                yield from found
            elif not text[start].isspace():
                self._refuse_character(start)
            start = end
        yield Token("end", "", len(text))

    def _names(self, start: int) -> tuple[list[Token], int]:
        end = name_end(self.text, start)
        word = normal_name(self.text[start:end])
        is_called = _BRACKET.match(self.text, end)
        if word in _WORDS and word not in self.names:
            return [Token("word", _WORDS[word], start)], end
        if is_called and (word in FUNCTIONS or (word in WRAPPERS and word not in self.names)):
            return [Token("function", word, start)], end
        try:
            found = self.names.read(self.text, start)
        except Ambiguous as readings:
            cause = f"`{word}` is ambiguous: it may be {' or '.join(readings.args)}"
            self.fail(start, cause, "Write each name as it is declared, with * for a product.")
        if found and not (is_called and word.lower() in _LACKING and word not in self.names):
            return [Token("name", name, start) for name in found[0]], found[1]
        if is_called and len(word) > 1:
            cure = _LACKING.get(word.lower()) or f"The functions are {', '.join(FUNCTIONS)}."
            self.fail(start, f"there is no function `{word}`", cure)
        if self.names.is_number:
            cure = "Write a number, such as 7/10, 0.7 or sqrt(2)/2."
            self.fail(start, f"a value cannot mention the name `{word}`", cure)
        if script := re.match(r"\{[^{}]*\}", self.text[end:]):
            word += script[0]
        cure = cure_for_name(word, self.names.known)
        cure += " If it is the argument of the function, call it x." * self.names.has_x
        self.fail(start, f"unknown name `{word}`", cure)

    def _refuse_character(self, start: int) -> NoReturn:
        c = self.text[start]
        if command := re.match(r"\\([A-Za-z]+|.)", self.text[start:]):
            cure = (
                r"Formulas may use \frac, \sqrt, \cdot, \left, \right, \le, \min and Greek letters."
            )
            cure = _LACKING.get(command[1], cure)
            self.fail(start, f"the LaTeX command `{command[0]}` has no meaning here", cure)
        cure = _LACKING.get(c, "A formula has numbers, names, + - * / ^ and round brackets.")
        self.fail(start, f"the character {c!r} has no meaning here", cure)
