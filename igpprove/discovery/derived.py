"""The contents of a family file that is made from another."""

from collections.abc import Mapping
from typing import Any

from igpprove.reading.family import Family
from igpprove.regions.geometry import simple_point
from igpprove.regions.region import Region
from igpprove.spelling.notation import PLAIN
from igpprove.theorem.pinning import with_short_claim
from igpprove.theorem.theorem import Theorem
from igpprove.trusted.family.source import KEYS
from igpprove.trusted.family.syntax import Expression
from igpprove.trusted.kernel.verdicts import Verdict

CLAIM = "Theorem"


def in_order(data: Mapping[str, Any]) -> dict[str, Any]:
    return {key: data[key] for key in KEYS if data.get(key)}


def derived_data(family: Family, solved: Mapping[str, Expression]) -> dict[str, Any]:
    """The family with some parameters defined by formulas in the others, and without claims."""
    data: dict[str, Any] = {**family.plain, "claims": None, "test_point": None}
    data["parameters"] = [name for name in family.parameters if name not in solved]
    data["integers"] = {x: y for x, y in data.get("integers", {}).items() if x not in family.fixed}
    definitions = {name: str(x) for name, x in family.fixed.items()}
    definitions |= {name: PLAIN.write(formula) for name, formula in solved.items()}
    data["let"] = definitions | data.get("let", {})
    if family.model.has_f and "f" not in (*data["parameters"], *data["let"]):
        data["f"] = PLAIN.write(family.written_f)
    return in_order(data)


def with_theorem(data: Mapping[str, Any], theorem: Theorem) -> dict[str, Any]:
    """Add the theorem as a claim, and an extreme test point if there is no test point."""
    added = with_short_claim(data, theorem, CLAIM)
    cells = [node for node in theorem.tree.leaves() if node.verdict == Verdict.EXTREME]
    if cells and "test_point" not in data:
        best = max(cells, key=lambda node: node.dimension or 0)
        point = simple_point(Region(theorem.family.ring, best.cell, best.point))
        added["test_point"] = point.is_rational and {x: str(v) for x, v in point.as_dict().items()}
    return in_order(added)
