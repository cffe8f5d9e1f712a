"""Users' names as identifiers of Coq, and users' text in its comments."""

import re
from collections.abc import Collection
from pathlib import Path

from igpprove.spelling.letters import to_ascii
from igpprove.trusted.errors import InputError, Place

_KEYWORDS = """_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem
Type Variable as at by cofix else end exists exists2 fix for forall fun if IF in let match mod
return then using where with"""
# What the statements use, and the modules of the file.
_USED = """R Rle Rlt True False breakpoints extreme from_0_to_1 from_slopes from_values interpolate
minimal neighbours partial_sums pi sum valid Library"""
_RESERVED = frozenset((*_KEYWORDS.split(), *_USED.split()))


def is_identifier(text: str) -> bool:
    return re.fullmatch(r"[A-Za-z_][A-Za-z0-9_']*", text) is not None and text != "_"


def identifier(name: str, taken: Collection[str] = ()) -> str:
    """The name itself, if it can be."""
    word = name if is_identifier(name) else re.sub(r"\W+", "_", to_ascii(name)).strip("_")
    word = word if is_identifier(word) else f"x{word}"
    while word in _RESERVED or word in taken:
        word += "_"
    return word


def check_file_name(name: str) -> None:
    if not is_identifier(stem := Path(name).stem):
        cure = f"Name it {identifier(stem)}.v: a letter, then letters, digits and _."
        raise InputError("Coq would refuse a file of this name", cure, Place(name))


def identifiers(names: Collection[str]) -> dict[str, str]:
    """Different ones. No name loses its spelling to another that had to change."""
    found = {name: name for name in names if identifier(name) == name}
    for name in names:
        if name not in found:
            found[name] = identifier(name, found.values())
    return found


def commented(text: str) -> str:
    """Quotes and stars could end a comment, or keep it from ending."""
    return " ".join(re.sub(r"[^\w ,.:;()'`/+-]", " ", to_ascii(text)).split())
