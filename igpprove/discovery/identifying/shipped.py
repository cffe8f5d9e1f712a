"""Looking for a function in the bundled families and the atlas.

Reading a family costs more than looking in it, so only those that fit their index are read.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from igpprove.bundle import atlas_entries, atlas_index, bundled, bundled_outlines, load
from igpprove.discovery.identifying.lookup import (
    Atlas,
    Findings,
    Known,
    Match,
    Searched,
    identify_multiples,
    is_published,
)
from igpprove.discovery.identifying.matching import reflection
from igpprove.discovery.identifying.outlining import Sieve, with_outlined_cases
from igpprove.discovery.identifying.periods import divisions
from igpprove.discovery.identifying.widening import Widened
from igpprove.formats.atlas import LARGEST_GRID
from igpprove.reading.family import Family
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.function import Function

_paths = cache(bundled)


@cache
def _atlas() -> Atlas:
    return Atlas(atlas_entries().values(), atlas_index().ties)


@cache
def _read(name: str) -> Family:
    with clock.grace(math.inf):
        return load(_paths()[name])


def _fitting_bundled(pi: Function) -> Iterator[Known]:
    sieves, outlines = (Sieve(pi), Sieve(reflection(pi))), bundled_outlines()
    for name in _paths():
        if name not in outlines:
            yield Known(name, _read(name), is_decided=True)
        elif cases := sorted({i for sieve in sieves for i in sieve.cases(outlines[name])}):
            family = with_outlined_cases(_read(name), outlines[name], cases)
            yield Known(name, family, is_decided=True)


def _candidates(pi: Function) -> list[Known]:
    with clock.grace(math.inf):  # reading a family must not cost the verdict
        return [*_fitting_bundled(pi), *_atlas().candidates(pi)]


def _beyond_ranges(pi: Function, settled: set[str]) -> Iterator[Match]:
    """Only one period of π is looked for. Nothing is claimed of a family that gives no match."""
    *_, (k, period) = divisions(pi)
    sieve, mirrored = Sieve(period), reflection(period)
    for name, outline in bundled_outlines().items():
        if name in settled or not sieve.may_lie_beyond(outline):
            continue
        with suppress(Undecided, OutOfTime):
            widened = Widened(_read(name).source)
            for function in (period, mirrored):
                if found := widened.locate(function):
                    family, point = found
                    yield Match(Known(name, family), point, function is mirrored, k, is_beyond=True)
                    break


def searched_in_shipped() -> Searched:
    outlines, kinds = bundled_outlines(), []
    for name in _paths():
        if outline := outlines.get(name):
            kinds.append((outline.is_published, outline.function is not None))
        else:
            kinds.append((is_published(_read(name)), not _read(name).parameters))
    families, functions = kinds.count((True, False)), kinds.count((True, True))
    others = len(kinds) - families - functions
    return Searched(others, families, functions, len(atlas_entries()), LARGEST_GRID)


def identify_in_shipped(pi: Function) -> Findings:
    found = identify_multiples(pi, _candidates)
    settled = {*found.undecided, *(match.known.name for match in found.matches)}
    found.matches += _beyond_ranges(pi, settled)
    found.matches.sort(key=lambda match: match.rank)
    return found.findings()
