"""The Coq library, as the modules of one file."""

import re
from functools import cache
from importlib.resources import files
from itertools import starmap
from pathlib import PurePosixPath

_FOLDER = files("igpprove.coq") / "library"
_REQUIRE = re.compile(r"^From (Coq|Igpprove) Require (Import|Export) (.*)\.$", re.MULTILINE)
_TRUSTED = "Definitions"
_PRELUDE = "Prelude"  # imported once for all modules, since that takes long
LIBRARY = "Library"


@cache
def _sources() -> dict[str, str]:
    """By the names of their modules, each after those that it imports."""
    paths = [line for line in (_FOLDER / "_CoqProject").read_text().split() if line.endswith(".v")]
    return {PurePosixPath(path).stem: (_FOLDER / path).read_text("utf-8") for path in paths}


def definitions() -> str:
    """The part that a reader must trust."""
    return _sources()[_TRUSTED]


def _modules() -> dict[str, str]:
    return {name: text for name, text in _sources().items() if name != _TRUSTED}


def _as_import(line: re.Match[str]) -> str:
    names = [name for name in line[3].split() if name not in (_TRUSTED, _PRELUDE)]
    return f"{line[2]} {' '.join(names)}." if names else ""


def _as_module(name: str, text: str) -> str:
    module = f"Module {name}.\n{_REQUIRE.sub(_as_import, text)}End {name}.\n"
    return f"{module}Import {name}.\n" if name == _PRELUDE else module


def library() -> str:
    """It opens nothing outside its own module, so it cannot change what a statement means."""
    lines = (line for text in _modules().values() for line in _REQUIRE.finditer(text))
    standard = dict.fromkeys(name for line in lines if line[1] == "Coq" for name in line[3].split())
    modules = "\n".join(starmap(_as_module, _modules().items()))
    required = "".join(f"From Coq Require {name}.\n" for name in standard)
    return f"{required}\nModule {LIBRARY}.\n\n{modules}\nEnd {LIBRARY}.\n"


def imports() -> list[str]:
    """The modules whose names a certificate uses."""
    return [f"{LIBRARY}.{name}" for name in _modules()]
