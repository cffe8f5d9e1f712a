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
from igpprove.discovery.identifying.matching import orientations
from igpprove.discovery.identifying.outlining import Sieve, with_outlined_cases
from igpprove.discovery.identifying.periods import divisions
from igpprove.discovery.identifying.widening import Widened
from igpprove.formats.atlas import LARGEST_GRID
from igpprove.reading.family import Family
from igpprove.trusted import clock
from igpprove.trusted.algebra.polynomials import Point
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.kernel.function import Function
from igpprove.trusted.kernel.models import GOMORY_JOHNSON, Model

_paths = cache(bundled)


@cache
def _atlas() -> Atlas:
    return Atlas(atlas_entries().values(), atlas_index().ties)


@cache
def _read(name: str) -> Family:
    with clock.grace(math.inf):
        return load(_paths()[name])


def _fitting(pi: Function) -> Iterator[Known]:
    sieves, outlines = list(map(Sieve, orientations(pi))), bundled_outlines()
    for name in _paths():
        if name not in outlines:
            yield Known(name, _read(name), is_decided=True)
        elif cases := sorted({i for sieve in sieves for i in sieve.cases(outlines[name])}):
            family = with_outlined_cases(_read(name), outlines[name], cases)
            yield Known(name, family, is_decided=True)


def fitting_bundled(pi: Function) -> list[Known]:
    """No other bundled family has this extreme function. Each has only the cases that may."""
    with clock.grace(math.inf):  # reading a family must not cost the verdict
        return list(_fitting(pi))


def _candidates(pi: Function) -> list[Known]:
    with clock.grace(math.inf):
        in_atlas = _atlas().candidates(pi) if pi.model == GOMORY_JOHNSON else []
    return [*fitting_bundled(pi), *in_atlas]


def _is_in_range(family: Family, point: Point) -> bool:
    """A range without an end holds points beyond the cases that are listed."""
    return family.in_range.holds(point) and family.obstacle(point) is None


def _beyond_ranges(pi: Function, settled: set[str]) -> Iterator[Match]:
    """Only one period of π is looked for. Nothing is claimed of a family that gives no match."""
    *_, (k, period) = divisions(pi)
    sieve, functions = Sieve(period), orientations(period)
    for name, outline in bundled_outlines().items():
        if name in settled or not sieve.may_lie_beyond(outline):
            continue
        with suppress(Undecided, OutOfTime):
            widened = Widened((given := _read(name)).source)
            for function in functions:
                if found := widened.locate(function):
                    (family, point), is_reflected = found, function is not period
                    is_beyond = not _is_in_range(given, point)
                    family = family if is_beyond else given.with_cases([point])
                    yield Match(Known(name, family), point, is_reflected, k, is_beyond)
                    break


def searched_in_shipped(model: Model) -> Searched:
    outlines, kinds = bundled_outlines(), []
    for name in _paths():
        if outline := outlines.get(name):
            if outline.model == model.name:
                kinds.append((outline.is_published, outline.function is not None))
        elif _read(name).model == model:
            kinds.append((is_published(_read(name)), not _read(name).parameters))
    families, functions = kinds.count((True, False)), kinds.count((True, True))
    others = len(kinds) - families - functions
    atlas = (len(atlas_entries()), LARGEST_GRID) if model == GOMORY_JOHNSON else (0, 0)
    return Searched(others, families, functions, *atlas, are_bundled=True)


def identify_in_shipped(pi: Function) -> Findings:
    found = identify_multiples(pi, _candidates)
    settled = {*found.undecided, *(match.known.name for match in found.matches)}
    found.matches += _beyond_ranges(pi, settled)
    found.matches.sort(key=lambda match: match.rank)
    return found.findings()
