"""What the writer of an unknown word may have meant."""

import difflib
from collections.abc import Collection


def suggestion(word: str, choices: Collection[str], otherwise: str) -> str:
    lowered = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(word.lower()[:100], lowered, 1)
    return f"Did you mean `{lowered[close[0]]}`?" if close else otherwise


def cure_for_name(name: str, known: Collection[str]) -> str:
    spellings: dict[str, list[str]] = {"": []}
    for end in range(1, min(len(name), 50) + 1):
        for word in known:
            if name[:end].endswith(word) and (rest := name[: end - len(word)]) in spellings:
                spellings[name[:end]] = [*spellings[rest], word]
    if name in spellings:
        return f"For a product write {'*'.join(spellings[name])}."
    return suggestion(name, known, "Declare it under `parameters`, or define it under `let`.")
