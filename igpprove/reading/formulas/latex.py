"""From LaTeX to the notation that the parser reads. Fractions and roots keep their braces."""

import re
import unicodedata

from igpprove.spelling.letters import GREEK_WORDS

_SPACES = (
    *("left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr"),
    *("biggl", "biggr", "quad", "qquad", "displaystyle", "textstyle", "allowbreak"),
)
_COMMANDS = {
    **dict.fromkeys(_SPACES, " "),
    **dict.fromkeys(("le", "leq", "leqslant", "leqq"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant", "geqq"), "≥"),
    **dict.fromkeys(("ne", "neq"), "≠"),
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("land", "wedge"), " and "),
    **dict.fromkeys(("lor", "vee"), " or "),
    **dict.fromkeys(("vert", "lvert", "rvert"), "|"),
    **dict.fromkeys(("frac", "dfrac", "tfrac", "nicefrac"), r"\frac "),
    **{"lt": "<", "gt": ">", "div": "/", "in": "∈", "infty": "∞", "prime": "′", "sqrt": "√"},
    **{"lfloor": "⌊", "rfloor": "⌋", "lceil": "⌈", "rceil": "⌉", "min": " min", "max": " max"},
    **{"varepsilon": "ε", "varphi": "φ", "vartheta": "θ", "varrho": "ρ", "ell": "l"},
    **{word: letter for letter, word in GREEK_WORDS.items()},
}
_ACCENTS = {
    **{"grave": "\u0300", "acute": "\u0301", "hat": "\u0302", "tilde": "\u0303"},
    **{"bar": "\u0304", "breve": "\u0306", "dot": "\u0307", "ddot": "\u0308", "check": "\u030c"},
}
_FONT = r"\\(?:math(?:it|rm|tt)|text(?:it|rm)?|operatorname)\s*\{([^{}]*)\}(?=(.?))"
# A letter or a word with primes, in braces that are no argument of anything: {λ}, {ab'}^{+}.
_BRACED_LETTER = r"(?<![_^√}\]])(?<!\\frac )\{\s*([^\W\d_A-Za-z]'*|\w+'+)\}"


def _command(match: re.Match[str]) -> str:
    return _COMMANDS.get(match[1], match[0])


def _accented(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", match[2] + _ACCENTS[match[1]])


def _word(match: re.Match[str]) -> str:
    """A word in a font of its own is one name, and no factor of a longer word."""
    is_script = match.string[: match.start()].endswith(("_", "^"))
    word = f"{{{match[1]}}}" if is_script else f" {match[1]}"
    return f"{word} " if match[2].isalnum() or match[2] == "\\" else word


def from_latex(text: str) -> str:
    text = re.sub(r"\{([^\W\d_]'+)\}(?=[_^])", r" \1", text)  # {a'}^{+}
    if not re.search(r"[\\$]", text):
        return text
    text = re.sub(r"\\[,;:! ()\[\]]|[$~]", " ", text).replace(r"\_", "_")
    text = re.sub(r"\\mathtt\{\[([0-9a-f]{4})\]\}", lambda code: chr(int(code[1], 16)), text)
    text = re.sub(r"\\([A-Za-z]+)", _command, text)
    text = re.sub(rf"\\({'|'.join(_ACCENTS)})\s*\{{(\w)\}}", _accented, text)
    text = re.sub(r"(\\math(?:it|rm|tt)\{)((?:[^{}]|\{\w\})*)\}", _without_braces, text)
    text = re.sub(_FONT, _word, text)
    text = re.sub(_BRACED_LETTER, r" \1", text)
    text = re.sub(r"\^\s*(?:\{\s*(′+)\s*\}|(′))", lambda primes: primes[1] or primes[2], text)
    text = re.sub(r"\\frac\s*([^\W_])", r"\\frac{\1}", text)
    text = re.sub(r"(\\frac\s*\{[^{}]*\})\s*([^\W_])", r"\1{\2}", text)
    return re.sub(r"(min|max)\s*\\\{(.*?)\\\}", r"\1(\2)", text)


def _without_braces(match: re.Match[str]) -> str:
    return match[1] + re.sub("[{}]", "", match[2]) + "}"
