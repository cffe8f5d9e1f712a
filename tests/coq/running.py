"""Running Coq on many exports, with the library compiled once."""

import re
import subprocess

import igpprove
from igpprove.coq.document import coq_file, sections
from igpprove.coq.export import export
from tests.programs import COQC

AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}
_OPENING = """From Coq Require Import Reals List Lra.
Require Import first.
Import ListNotations.
Open Scope R_scope.
"""


def coqc(path, text, seconds=600):
    path.write_text(text)
    return subprocess.run(
        [COQC, path.name], cwd=path.parent, capture_output=True, text=True, timeout=seconds
    )


def axioms(output):
    """Those that `Print Assumptions` has listed."""
    return set(re.findall(r"(?m)^(?!Axioms:)(\S+)", output))


def without_library(*exports):
    return "\n".join((_OPENING, *sections(exports)))


class Coq:
    """It starts with one whole file. Later files take the library and the definitions from it."""

    def __init__(self, folder):
        self._folder = folder
        self.first = coqc(folder / "first.v", coq_file([export(igpprove.prove("gmic"))]))

    def run(self, text, name="theorem", seconds=600):
        return coqc(self._folder / f"{name}.v", text, seconds)
