"""Greek letters, small digits, and text for a terminal that has only ASCII."""

import unicodedata

_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"""
GREEK_WORDS = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _NAMES.split(), strict=True))
# π is the function, so a parameter called pi keeps its letters.
GREEK = {word: letter for letter, word in GREEK_WORDS.items() if word != "pi"}
FUNCTION_LETTERS = {"π": "pi", "φ": "varphi"}  # in LaTeX
RAISED = dict(zip("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", strict=True))
LOWERED = dict(zip("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋", strict=True))

_GREEK_TWINS = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo")
_CYRILLIC_TWINS = str.maketrans("АВЕКМНОРСТХаеорсухіјѕ", "ABEKMHOPCTXaeopcyxijs")
_SIGNS = {"−": "-", "→": "->", "≤": "<=", "≥": ">=", "≠": "!=", "•": "*", "–": "-", "…": "..."}
_ASCII = str.maketrans(GREEK_WORDS | _SIGNS | {"∈": "in"})


def as_latin(text: str) -> str:
    """The text with a Latin letter for each letter that is drawn just like one."""
    return text.translate(_GREEK_TWINS).translate(_CYRILLIC_TWINS)


def to_ascii(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.translate(_ASCII))
    unaccented = "".join(c for c in plain if not unicodedata.combining(c))
    return unaccented.encode("ascii", "backslashreplace").decode()
