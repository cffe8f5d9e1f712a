"""Users' text, made safe to show."""

import unicodedata

_SCRIPT = r"(?:[_^](?:[-+*]|\\?[^\W_]+|\{(?:[-+*,]|\\?[^\W_])+\}))"
SYMBOL = rf"(?=.{{1,40}}$)\\?[^\W\d_]+'*{_SCRIPT}{{0,2}}"  # it can do nothing but be set as a name


def printable(text: str) -> str:
    """One line, with nothing in it that a terminal or an XML parser would act on."""
    unsafe = ("Cc", "Cf", "Cs", "Cn")
    kept = (
        c if c in "\u200c\u200d" or unicodedata.category(c) not in unsafe else " " for c in text
    )
    return " ".join("".join(kept).split())
