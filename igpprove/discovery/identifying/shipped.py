"""Looking for a function in the bundled families and the atlas.

Reading a family costs more than looking in it, so only those that fit their index are read.
"""

import math
from functools import cache

from igpprove.bundle import atlas_entries, bundled, bundled_outlines, load
from igpprove.discovery.bends import bends_only
from igpprove.discovery.identifying.lookup import Atlas, Findings, Known, identify
from igpprove.discovery.identifying.matching import reflection
from igpprove.discovery.identifying.outlining import may_fit, with_outlined_cases
from igpprove.trusted import clock
from igpprove.trusted.kernel.function import Function


@cache
def _atlas() -> Atlas:
    return Atlas(atlas_entries().values())


@cache
def _bundled(name: str) -> Known:
    family, outline = load(bundled()[name]), bundled_outlines().get(name)
    return Known(name, with_outlined_cases(family, outline) if outline else family, is_decided=True)


def _fitting_bundled(pi: Function) -> list[str]:
    both, outlines = (bends_only(pi), bends_only(reflection(pi))), bundled_outlines()
    return [
        name
        for name in bundled()
        if name not in outlines or any(may_fit(outlines[name], x) for x in both)
    ]


def count_shipped() -> int:
    return len(bundled()) + len(atlas_entries())


def identify_in_shipped(pi: Function) -> Findings:
    with clock.grace(math.inf):  # reading a family must not cost the verdict
        families = [*map(_bundled, _fitting_bundled(pi)), *_atlas().candidates(pi)]
    return identify(pi, families).findings()
