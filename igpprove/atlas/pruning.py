"""Leaving out each family that has no function of its own."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import TypedDict

from igpprove.atlas.tables import Table, function_of
from igpprove.discovery.identifying import Atlas, identify
from igpprove.reading.atlas import AtlasEntry, decode


class Batch(TypedDict):
    atlas: str  # a digest, so that a saved answer serves for the same families only
    functions: list[Table]


@lru_cache(maxsize=1)
def _atlas(content: bytes) -> Atlas:
    return Atlas(decode(content).values())


def find_holders(batch: Batch, content: bytes) -> list[list[str]]:
    """For each function, the families that are shown to have it or its reflection."""
    functions = map(function_of, batch["functions"])
    answers = (identify(pi, _atlas(content).candidates(pi)) for pi in functions)
    return [[match.known.name for match in answer.matches] for answer in answers]


def pruned(
    entries: Sequence[AtlasEntry], samples: Sequence[list[str]], stable: Collection[str]
) -> list[AtlasEntry]:
    """Each sample stays held. Each family that stays has one that no other is known to hold.

    A sample is given by the names of its holders. The weakest theorems go first, but those
    with `stable` names never do.
    """
    holders = list(map(set, samples))
    dropped = set()
    for entry in sorted(entries, key=lambda x: (len(x.parameters), x.is_iff, -x.pattern.pieces)):
        if entry.name not in stable and {entry.name} not in holders:
            dropped.add(entry.name)
            for names in holders:
                names.discard(entry.name)
    return [entry for entry in entries if entry.name not in dropped]
