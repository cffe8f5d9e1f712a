"""Decimals that stand for fractions: a warning that names the fractions, or reading them so."""

import math
import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

from igpprove.reading.document import Items, Text, Tree
from igpprove.reading.fields import keyword
from igpprove.trusted.errors import Place

PLACES = 4  # from which a decimal is rounded on request
_FLOAT_PLACES = 14  # the later digits of a floating-point number are noise
_SHOWN = 8  # fractions that a warning names
_DECIMAL = re.compile(
    r"(?<![\w.])(?P<whole>[0-9]{0,30})\.(?P<decimals>[0-9]{3,100})"
    r"(?:[eE](?P<exponent>[-−+]?[0-9]{1,2}))?(?![0-9.]|[eE][-−+]?[0-9])"
)
_PROSE = ("name", "description", "reference", "symbols")


def simplest(low: Fraction, high: Fraction) -> Fraction:
    """The fraction of least denominator in a closed interval, by its continued fraction."""
    whole = math.ceil(low)
    if whole <= high:
        return Fraction(whole)
    whole -= 1
    return whole + 1 / simplest(1 / (high - whole), 1 / (low - whole))


def _is_likely(fraction: Fraction, value: Fraction, places: int) -> bool:
    """Whether the fraction is so simple that it is hardly this near the decimal by chance."""
    most = math.isqrt(10**places) if places >= PLACES else 12
    return fraction.denominator <= most and 3 * fraction.denominator <= value.denominator


def _rounded(value: Fraction, places: int) -> Fraction:
    half = Fraction(1, 2 * 10**places)
    if places > _FLOAT_PLACES:  # a program prints 2/3 as 0.6666666666666666
        noise = max(value, Fraction(1)) / (2 * 10**_FLOAT_PLACES)
        if (near := simplest(value - noise, value + noise)).denominator < 10**6:
            return near
    return simplest(value - half, value + half)


def _cut_short(value: Fraction, places: int) -> Fraction | None:
    """A very simple fraction that begins with these digits, as 2/3 does with 0.6666."""
    unit = Fraction(1, 10**places)
    fraction = simplest(value, value + unit)
    is_likely = fraction < value + unit and _is_likely(fraction, value, places - 1)
    return fraction if places >= PLACES and is_likely else None


def _listed(fractions: dict[str, Fraction], word: str, most: int | None = None) -> str:
    parts = [f"{decimal} {word} {fraction}" for decimal, fraction in fractions.items()]
    if most and len(parts) > most:
        parts[most:] = [f"and {len(parts) - most} more"]
    return ", ".join(parts)


@dataclass
class Rounding:
    """Goes through the numbers of one input. Unless `is_on`, it changes nothing and only warns."""

    is_on: bool = False
    switch: str = "--round"  # as the user would turn it on
    _read: dict[str, Fraction] = field(default_factory=dict)
    _suspected: dict[str, Fraction] = field(default_factory=dict)
    _would_mend: bool = True
    _place: Place | None = None

    def _decimal(self, match: re.Match[str], place: Place) -> str:
        places = len(match["decimals"]) - int((match["exponent"] or "0").replace("−", "-"))
        if places < PLACES - 1:
            return match[0]
        value = Fraction(int(match["whole"] + match["decimals"]), 10**places)
        fraction = _rounded(value, places)
        if fraction == value:
            return match[0]
        is_likely = _is_likely(fraction, value, places)
        is_read = self.is_on and places >= PLACES
        meant = fraction if is_likely else _cut_short(value, places)
        if meant is not None and not (is_read and is_likely):
            self._suspected[match[0]] = meant
            self._would_mend &= is_likely and places >= PLACES
            self._place = self._place or place
        if not is_read:
            return match[0]
        self._read[match[0]] = fraction
        self._place = self._place or place
        return str(fraction) if match[0] == match.string.lstrip("-−") else f"({fraction})"

    def formula(self, text: str, place: Place) -> str:
        return _DECIMAL.sub(lambda match: self._decimal(match, place), text)

    def text(self, text: Text) -> Text:
        return replace(text, text=self.formula(text.text, text.place))

    def tree(self, tree: Tree) -> Tree:
        if isinstance(tree, Text):
            return self.text(tree)
        if isinstance(tree, Items):
            return replace(tree, items=[self.tree(item) for item in tree.items])
        pairs = [
            (key, x if isinstance(key, Text) and keyword(key.text) in _PROSE else self.tree(x))
            for key, x in tree.pairs
        ]
        return replace(tree, pairs=pairs)

    def messages(self) -> list[str]:
        messages = []
        if self._read:
            messages.append(f"{self._place}: {self.switch} reads {_listed(self._read, 'as')}.")
        if self._suspected:
            cause = f"decimals are exact, but {_listed(self._suspected, 'looks like', _SHOWN)}"
            cure = "If the fractions are meant, write them"
            cure += f", or use {self.switch}." if self._would_mend else "."
            messages.append(f"{self._place}: warning: {cause}\n  {cure}")
        return messages
