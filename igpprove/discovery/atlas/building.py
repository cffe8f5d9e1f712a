"""From the grids to the atlas: free each function, merge the copies, prove, and prune."""

import hashlib
from collections.abc import Collection
from dataclasses import replace
from itertools import chain

from igpprove.discovery.atlas.drafts import (
    Draft,
    drafts_of_grid,
    family_of,
    pattern_of_draft,
    possible_copies,
    without_copies,
)
from igpprove.discovery.atlas.functions import FunctionData
from igpprove.discovery.atlas.proving import Proved, is_verified, prove_draft
from igpprove.discovery.atlas.pruning import Batch, holders_of_members, holders_of_samples, pruned
from igpprove.discovery.atlas.steps import Steps
from igpprove.discovery.derived import in_order
from igpprove.discovery.identifying.patterns import positions_of
from igpprove.formats.atlas import PREFIX, REFERENCE, AtlasEntry, encode
from igpprove.reading.writing import to_yaml
from igpprove.trusted.errors import Undecided

_BATCH = 10  # families in one step


def _drafts(finest: int, steps: Steps) -> list[Draft]:
    """From the coarsest grid to the finest."""
    grids = [[grid, peak] for grid in range(2, finest + 1) for peak in range(1, grid // 2 + 1)]
    freed = list(chain(*steps.run("freeing the functions of the grids", drafts_of_grid, grids)))
    order = {draft["origin"]: k for k, draft in enumerate(freed)}
    merged = chain(*steps.run("merging copies", without_copies, possible_copies(freed)))
    return sorted(merged, key=lambda draft: order[draft["origin"]])


def _entry(draft: Draft, proved: Proved) -> AtlasEntry:
    name = PREFIX + draft["origin"].removeprefix("grid_")
    pattern = replace(pattern_of_draft(draft), ties=tuple(map(tuple, proved["ties"])))
    description = f"{pattern.slopes} slopes on {pattern.pieces} pieces."
    words = {
        "name": name,
        "description": f"{description} At the test point it is {draft['origin']}.",
        "reference": REFERENCE,
    }
    text = to_yaml(in_order(draft["data"] | words | {"claims": [proved["claim"]]}))
    family, is_iff = family_of(draft), "iff" in proved["claim"]
    positions = positions_of(family.ring, family.breakpoints)
    return AtlasEntry(name, tuple(family.parameters), pattern, positions, is_iff, description, text)


def _batches(content: bytes, functions: dict[str, list[FunctionData]]) -> list[Batch]:
    digest, pairs = hashlib.sha256(content).hexdigest(), list(functions.items())
    starts = range(0, len(pairs), _BATCH)
    return [Batch(atlas=digest, functions=dict(pairs[k : k + _BATCH])) for k in starts]


def build(finest: int, seconds: float, stable: Collection[str], steps: Steps) -> list[AtlasEntry]:
    """Each family's search gets `seconds`. A family with a `stable` name is not pruned."""
    drafts = _drafts(finest, steps)
    theorems = steps.run("proving the families", prove_draft, drafts, seconds, check=is_verified)
    entries = list(map(_entry, drafts, theorems))
    content, names = encode(entries), [entry.name for entry in entries]

    batches = _batches(content, dict(zip(names, (x["samples"] for x in theorems), strict=True)))
    of_samples = list(chain(*steps.run("comparing families", holders_of_samples, batches, content)))
    staying = {holders[0] for holders in of_samples if len(holders) == 1}

    batches = _batches(content, dict(zip(names, (x["members"] for x in drafts), strict=True)))
    answers = steps.run("placing the grid functions", holders_of_members, batches, content, staying)
    if not all(of_members := list(chain(*answers))):
        raise Undecided("some function of the grids is not shown to be in a family")
    return pruned(entries, [*of_samples, *of_members], stable)
