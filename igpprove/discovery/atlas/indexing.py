"""Making the index of the atlas: where slopes tie, and which published families an entry holds."""

from collections.abc import Iterator
from functools import cache

from igpprove import files
from igpprove.bundle import atlas_entries, atlas_index, atlas_index_path, bundled, load
from igpprove.discovery.atlas.nesting import has_all_of, lies_inside
from igpprove.discovery.bends import bends_only
from igpprove.discovery.freeing.recognising import extreme_by
from igpprove.discovery.identifying.lookup import Atlas, identify, is_published
from igpprove.discovery.identifying.patterns import positions_of, slopes_of, ties_of
from igpprove.formats.atlas import AtlasEntry
from igpprove.formats.atlas_index import AtlasIndex, Holders, Tie, encode
from igpprove.formats.outlines import checksum
from igpprove.reading.family import Family
from igpprove.theorem.proving import prove
from igpprove.trusted.checker.exact import function_at
from igpprove.trusted.kernel.models import GOMORY_JOHNSON


def ties_in(entry: AtlasEntry, family: Family) -> list[Tie]:
    if positions_of(family.ring, family.breakpoints) != entry.positions:
        raise AssertionError(f"the positions of {entry.name} are not those of its formulas")
    return ties_of(family.ring, family.breakpoints, slopes_of(family.shape), entry.pattern)


def _holding(family: Family, atlas: Atlas) -> Iterator[tuple[str, bool]]:
    """Each entry that is proved to hold the family, and whether the family holds it too."""
    if family.varies or family.has_jumps or family.test_point is None:
        return
    if family.model != GOMORY_JOHNSON:
        return
    pi = bends_only(function_at(family, family.test_point))
    if pi.f not in pi.breakpoints:  # it is not minimal
        return
    extreme = cache(lambda: extreme_by(prove(family)))
    for match in identify(pi, atlas.candidates(pi)).matches:
        entry = match.known.given
        if not family.parameters:
            yield match.known.name, not entry.parameters
        elif len(entry.breakpoints) == len(family.breakpoints) and has_all_of(
            entry, family, extreme()
        ):
            yield match.known.name, lies_inside(entry, family)


def holders_of(family: Family, content: bytes, atlas: Atlas) -> Holders:
    found = sorted(_holding(family, atlas))
    same, others = ([name for name, both in found if both == kind] for kind in (True, False))
    return Holders(checksum(content), same, others)


def renewed_index() -> AtlasIndex:
    """What is still true of the present files is kept."""
    old, atlas = atlas_index(), Atlas(atlas_entries().values())
    tied = (entry for entry in atlas.entries.values() if entry.pattern.ties)
    ties = old.ties or {x.name: ties_in(x, atlas.known(x.name).given) for x in tied}
    holders = {}
    for name, path in bundled().items():
        if is_published(family := load(path)):
            holders[name] = old.holders.get(name) or holders_of(family, path.read_bytes(), atlas)
    return AtlasIndex(old.checksum, ties, holders)


if __name__ == "__main__":
    files.write(atlas_index_path(), encode(renewed_index()))
