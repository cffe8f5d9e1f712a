"""Leaving out each family that has no function of its own."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import TypedDict

from igpprove.discovery.atlas.functions import FunctionData, function_of
from igpprove.discovery.identifying.lookup import Atlas, identify
from igpprove.formats.atlas import AtlasEntry, decode


class Batch(TypedDict):
    atlas: str  # a digest, so that a saved answer serves for the same families only
    functions: dict[str, list[FunctionData]]  # by the family that they come from


@lru_cache(maxsize=1)
def _atlas(content: bytes) -> Atlas:
    return Atlas(decode(content).values())


def _holders(atlas: Atlas, function: FunctionData, own: str, staying: Collection[str]) -> list[str]:
    """The families that are shown to have it or its reflection, as far as one that will stay."""
    pi, names = function_of(function), []
    if own in staying and identify(pi, [atlas.known(own)]).matches:
        return [own]
    for known in sorted(atlas.candidates(pi), key=lambda known: known.name not in staying):
        if identify(pi, [known]).matches:
            names.append(known.name)
            if known.name in staying:
                break
    return names


def holders_of_samples(batch: Batch, content: bytes) -> list[list[str]]:
    """Once a sample is in its own family alone, that will stay, and needs no other."""
    found = []
    for own, samples in batch["functions"].items():
        for sample in samples:
            found.append(_holders(_atlas(content), sample, own, ()))
            if found[-1] == [own]:
                break
    return found


def holders_of_members(batch: Batch, content: bytes, staying: Collection[str]) -> list[list[str]]:
    pairs = ((own, x) for own, members in batch["functions"].items() for x in members)
    return [_holders(_atlas(content), member, own, staying) for own, member in pairs]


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
