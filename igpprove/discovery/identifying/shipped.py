"""Looking for a function in the bundled families and the atlas, on several cores.

Reading the families is most of the work, so each worker reads its own share, and sends back no
more than what is to be printed.
"""

import math
from collections.abc import Sequence
from functools import cache

from igpprove.bundle import atlas_entries, bundled, load
from igpprove.discovery.identifying.lookup import Atlas, Findings, Known, identify
from igpprove.parallel.processes import WorkerDied
from igpprove.parallel.workers import Workers
from igpprove.trusted import clock
from igpprove.trusted.errors import OutOfTime
from igpprove.trusted.kernel.function import Function

_SHARE = 4  # families in one task; some cost twenty times as much as others


@cache
def _atlas() -> Atlas:
    return Atlas(atlas_entries().values())


@cache
def _known(name: str) -> Known:
    path = bundled().get(name)
    return Known(name, load(path), is_decided=True) if path else _atlas().known(name)


def count_shipped() -> int:
    return len(bundled()) + len(atlas_entries())


def look_in(pi: Function, names: Sequence[str]) -> Findings:
    with clock.grace(math.inf):  # reading a family must not cost the verdict
        families = list(map(_known, names))
    return identify(pi, families).findings()


def identify_in_shipped(pi: Function, workers: Workers) -> Findings:
    """The result does not depend on the workers. One that is yet to start would not pay."""
    names = [*bundled(), *_atlas().fitting_names(pi)]
    if not workers.is_started:
        return look_in(pi, names)
    shares = [names[k : k + _SHARE] for k in range(0, len(names), _SHARE)]
    futures = [workers.submit(look_in, pi, share) for share in shares]
    parts = []
    for share, future in zip(shares, futures, strict=True):
        try:
            parts.append(workers.collect(future))
        except (WorkerDied, OutOfTime):
            parts.append(look_in(pi, share))
    matches = [match for part in parts for match in part.matches]
    undecided = {name: why for part in parts for name, why in part.undecided.items()}
    return Findings(sorted(matches, key=lambda match: match.rank), undecided)
