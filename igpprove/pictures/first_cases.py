"""A floor without a bound has endlessly many cases in one picture, so the first few are drawn."""

from dataclasses import replace

from igpprove.reading.family import Family
from igpprove.reading.formulas.substitution import integer
from igpprove.theorem.proving import prove
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.family.syntax import Chain, write

_VALUES = 12  # of one floor


def first_cases(theorem: Theorem) -> Theorem:
    """With floors again in place of their integers. Its name says how far they go."""
    source = theorem.family.source
    if not (floors := source.floors):
        return theorem
    values = round(_VALUES ** (1 / len(floors)))
    lasts = {call: source.integers[name][0] + values - 1 for name, call in floors.items()}
    caps = [Chain((call, integer(last)), ("<=",)) for call, last in lasts.items()]
    bounded = replace(
        source,
        name=f"{source.name}, where {' and '.join(map(write, caps))}",
        parameters=tuple(name for name in source.parameters if name not in floors),
        integers={name: x for name, x in source.integers.items() if name not in floors},
        let={**floors, **source.let},
        domain=(*source.domain, *caps),
        floors={},
    )
    return prove(Family(bounded, theorem.family.fixed), theorem.tree.level)
