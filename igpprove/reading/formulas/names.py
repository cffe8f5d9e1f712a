"""Finding a family's names in a formula, also where they are written as they print: λ₁, s⁺, a′."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

from igpprove.reading.formulas.latex import from_latex
from igpprove.spelling.letters import GREEK, GREEK_WORDS
from igpprove.spelling.names import Parts, parts_of_name, parts_of_symbol

_MARK = re.compile(
    r"""(?P<primes>['′″’]+)
      | (?P<subscript>_\{[^{}]*\}|_(?:[0-9]+|[^\W_]+|[-+*])|[₀-₉₊₋]+|[0-9]+)
      | (?P<superscript>\^\{[^{}]*\}|\^(?:[-−+*]|[^\W_]+)|[⁺⁻]|[⁰¹²³⁴-⁹]+)""",
    re.VERBOSE,
)
_POWER = re.compile(r"\^[-−+]?\s*[\w(.]|\^\{[-−]?\w|⁻?[⁰¹²³⁴-⁹]")
_SIGNS = {"+": "plus", "-": "minus", "*": "star"}


class Ambiguous(Exception):
    """The arguments are the readings of a word."""


def normal_name(text: str) -> str:
    """One spelling for letters that look alike, such as the italics of a PDF."""
    return unicodedata.normalize("NFKC", text)


def _continues_name(c: str) -> bool:
    return "₀" <= c <= "₉" or (c != "·" and f"x{c}".isidentifier())


def name_end(text: str, start: int) -> int:
    end = start
    if text[start].isidentifier():
        while end < len(text) and _continues_name(text[end]):
            end += 1
    return end


def is_name(text: str) -> bool:
    return bool(text) and name_end(text, 0) == len(text) and normal_name(text).isidentifier()


def _key(parts: Parts) -> Parts:
    """The same for all the ways to write one symbol."""

    def plain(text: str) -> str:
        text = normal_name(re.sub(r"^[_^]|[{} ]", "", text)).replace("−", "-")
        return GREEK.get(text, text)

    letters, primes, subscript, superscript = parts
    return Parts(plain(letters), primes, plain(subscript), plain(superscript))


def _candidates(text: str, start: int, end: int) -> Iterator[tuple[Parts, int]]:
    """The letters from start to end, with more and more of the marks that follow them."""
    parts = Parts(text[start:end])
    yield parts, end
    while (mark := _MARK.match(text, end)) and not getattr(parts, str(mark.lastgroup)):
        if mark.lastgroup == "primes":
            parts = parts._replace(primes=len(normal_name(mark[0])))
        elif mark.lastgroup == "subscript":
            parts = parts._replace(subscript=mark[0])
        else:
            parts = parts._replace(superscript=mark[0])
        yield parts, (end := mark.end())


def declared(word: str) -> tuple[str, str] | None:
    r"""The name for a word that is declared, and its symbol if it does not print so by itself.

    `\lambda_{1}` is lambda_1, and `s^+` is s_plus. A superscript that may be a power is no name.
    """
    if is_name(word):
        return normal_name(word), ""
    text = re.sub(r"\s+(?=[_^'′])|(?<=[_^{])\s+|\s+(?=\})", "", from_latex(word).strip())
    if is_name(text) and not _MARK.search(text):
        text = normal_name(text)
        return GREEK_WORDS[text] if text in GREEK.values() else text, ""
    if not (start := re.match(r"[^\W\d_₀-₉]+", text)):
        return None
    *_, (parts, end) = _candidates(text, 0, start.end())
    letters, primes, below, above = _key(parts)
    if end < len(text) or above not in ("", *_SIGNS):
        return None
    letters, below = (GREEK_WORDS[x] if x in GREEK.values() else x for x in (letters, below))
    marks = [_SIGNS.get(below, below.replace(",", "_")), *primes * ["prime"], _SIGNS.get(above)]
    if not is_name(name := "_".join(filter(None, (letters, *marks)))):
        return None
    if _key(parts_of_name(name)) == _key(parts):
        return name, ""
    return name, letters + "'" * primes + (below and f"_{{{below}}}") + (above and f"^{above}")


def meant(word: str, known: Collection[str]) -> str:
    """The known name that a key or an option spells, in any way. Failing that, the word."""
    name, _ = declared(word.strip()) or (normal_name(word.strip()), "")
    alike = [x for x in known if _key(parts_of_name(x)) == _key(parts_of_name(name))]
    return alike[0] if len(alike) == 1 and name not in known else name


class Names:
    """The names that a formula may use. `None` is for a number, which may use none."""

    def __init__(
        self,
        known: Collection[str] | None,
        symbols: Mapping[str, str] | None = None,
        marked: Mapping[str, str] | None = None,  # names that were declared as s^+ is
        has_x: bool = False,  # whether x is the argument of π
    ) -> None:
        self.is_number, self.marked, self.has_x = known is None, marked or {}, has_x
        self.known, self.symbols = dict.fromkeys(known or ()), symbols or {}

    def __contains__(self, name: str) -> bool:
        return name in self.known

    @cached_property
    def _by_key(self) -> dict[Parts, list[str]]:
        """A name's own letters come before another's symbol, as they do in print."""
        own: dict[Parts, list[str]] = defaultdict(list)
        chosen: dict[Parts, list[str]] = defaultdict(list)
        for name in self.known:
            own[_key(parts_of_name(name))].append(name)
        for name, symbol in (*self.symbols.items(), *self.marked.items()):
            if name not in (alike := chosen[_key(parts_of_symbol(symbol))]):
                alike.append(name)
        return {**chosen, **own}

    def _longest(self, text: str, start: int, end: int) -> tuple[str, int] | None:
        for parts, stop in reversed(list(_candidates(text, start, end))):
            if names := self._by_key.get(_key(parts)):
                if len(names) > 1:
                    raise Ambiguous(*names)
                return names[0], stop
        return None

    def _product(self, text: str, start: int) -> tuple[list[str], int] | None:
        """Single letters side by side, each with its marks."""
        factors, end = [], start
        while end < len(text) and text[end].isalpha():
            if (found := self._longest(text, end, end + 1)) is None:
                return None
            factors.append(found[0])
            end = found[1]
        if not factors or (end < len(text) and _continues_name(text[end])):
            return None
        word = normal_name(text[start:end])
        for parts, (name, *_) in self._by_key.items():
            if len(parts.letters) > 1 and parts.letters in word:
                raise Ambiguous("*".join(factors), f"a product with {name}")
        return factors, end

    def read(self, text: str, start: int) -> tuple[list[str], int] | None:
        """The name at `start`, or the names whose product stands there, and where they end."""
        end = name_end(text, start)
        word = normal_name(text[start:end])
        if word in self.known and (_POWER.match(text, end) or not _MARK.match(text, end)):
            return [word], end
        letters_end = next((i for i in range(start, end) if not text[i].isalpha()), end)
        found = self._longest(text, start, letters_end)
        if found and found[1] > end:
            return [found[0]], found[1]
        if word in self.known:
            return [word], end
        if found and found[1] == end:
            return [found[0]], end
        return self._product(text, start)
