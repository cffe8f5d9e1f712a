"""Saving a search as it goes, and taking it up again."""

import hashlib
import json
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from igpprove import files
from igpprove.formats.searches import Tables, limited_family, plain_search, write_search
from igpprove.formats.trees import Reader, read_search
from igpprove.formats.versions import parse_saved
from igpprove.reading.family import Family
from igpprove.reading.formulas.bounds import with_bounds
from igpprove.reading.limits import SAVED_BYTES
from igpprove.reading.loading import read_bytes
from igpprove.trusted.checker.identities import Lemma
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.errors import InputError, Place, Rejected
from igpprove.trusted.kernel.verdicts import Verdict

FORMAT = 2
KIND = "igpprove checkpoint"


def _digest(search: Any) -> str:
    return hashlib.sha256(json.dumps(search, sort_keys=True).encode()).hexdigest()


def _identity(family: Family, level: Verdict) -> str:
    """What the cells depend on. Claims, names and comments may change between runs."""
    functions = [(x.f, x.breakpoints, x.left, x.values, x.right) for x in family.shapes]
    data = functions, family.constructible
    return repr((family.parameters, family.fixed, level, data))


def _has_outdated_cases(saved: Family, family: Family, level: Verdict) -> bool:
    """Whether it is this family, saved by a release that followed floors which need no cases."""
    source = with_bounds(saved.source)
    is_older = bool(family.choices and not saved.choices) or source.let != saved.source.let
    if not is_older or saved.ring is not family.ring:
        return False
    with suppress(InputError):
        again = Family(source, saved.fixed, family.cases, family.choices)
        return _identity(again, level) == _identity(family, level)
    return False


def _written(family: Family, tree: Tree) -> dict[str, Any]:
    """The sets that were proved empty steer the search, so a resumed one must know them too."""
    search, tables = write_search(family, tree), Tables()
    for (_, node), data in zip(tree, search["nodes"], strict=True):
        data["empty_sets"] = [tables.conjunction(lemma.conditions) for lemma in node.lemmas]
    return search | {"conditions": tables.conditions}


class Checkpoint:
    """Saving never stops a search. `failure` says whether the last save was lost."""

    def __init__(self, path: Path) -> None:
        files.check_writable(path)
        self.path, self._due = path, 0.0
        self.failure: InputError | None = None

    def load(self, family: Family, level: Verdict) -> Tree | None:
        """The saved search of this family, which is also the one that `save` will write."""
        self.family = family
        if not self.path.exists():
            return None
        cure, place = (
            "Give another path, or delete the file to start afresh.",
            Place(str(self.path)),
        )
        document = parse_saved(read_bytes(self.path, SAVED_BYTES), str(self.path), KIND, FORMAT)
        try:
            if document.get("sha256") != _digest(document.get("search")):
                raise Rejected("its checksum is wrong")
            search = document["search"]
            if document["format"] == 1:
                search = plain_search(search)
            saved = limited_family(search)
            _, tree, numbers = read_search(search)
        except Rejected as error:
            raise InputError(f"this checkpoint is damaged: {error}", cure, place) from error
        if _identity(saved, tree.level) != _identity(family, level):
            if tree.level == level and _has_outdated_cases(saved, family, level):
                return None
            cause = f"this checkpoint is of another family, slice or level ({saved.name})"
            raise InputError(cause, cure, place)
        conditions = Reader(family.ring).conjunction(search.get("conditions", []))
        for path, node in tree:
            empty_sets = search["nodes"][numbers[path]].get("empty_sets", [])
            lemmas = tuple(Lemma(tuple(conditions[k] for k in ks), None) for ks in empty_sets)
            tree.nodes[path] = replace(node, lemmas=lemmas)
            if not node.is_explored:  # a region that was given up gets another try
                tree.nodes[path] = replace(node, obstacle="")
        return tree

    def save(self, tree: Tree, now: bool = False) -> None:
        """Saving takes at most a twentieth of the time."""
        if now or time.monotonic() >= self._due:
            start, search = time.monotonic(), _written(self.family, tree)
            document = {"kind": KIND, "format": FORMAT, "sha256": _digest(search), "search": search}
            try:
                files.write(self.path, json.dumps(document) + "\n")
                self.failure = None
            except InputError as error:
                self.failure = error
            self._due = start + 20 * (time.monotonic() - start)
