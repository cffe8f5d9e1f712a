"""A family, as callers of the library hold it."""

from __future__ import annotations

from collections.abc import Mapping
from copy import deepcopy
from typing import TYPE_CHECKING, Any

from igpprove.api.definitions import Definition
from igpprove.api.functions import Function, member
from igpprove.api.running import working
from igpprove.documents.blocks import Document
from igpprove.reading import family as reading
from igpprove.reading.values import Value, read_values
from igpprove.trusted.family.source import KEYS

if TYPE_CHECKING:
    from igpprove.pictures.figures import Figure


class Family(reading.Family, Definition):
    """A parametric family of functions. Get one from `load`, `parse` or `family`."""

    def at(self, values: Mapping[str, Value] | None = None) -> Function:
        """The function at the test point, as changed by `values`."""
        with working("building the function"):
            point = self.test_point.as_dict() if self.test_point else {}
            point |= read_values(self, values or {}, "at")
            if all(name in point for name in self.parameters):
                return member(self, self.point(point))
            from igpprove.search.points import point_of  # it may need a solver

            return member(self, point_of(self, values))

    def data(self) -> dict[str, Any]:
        """On a slice, the fixed parameters become definitions."""
        keys = deepcopy(self.plain)
        if not self.fixed:
            return keys
        keys["parameters"] = [x for x in keys.get("parameters", ()) if x not in self.fixed]
        for key in ("integers", "test_point"):
            keys[key] = {x: y for x, y in keys.get(key, {}).items() if x not in self.fixed}
        if self.test_point and self.obstacle(self.test_point):
            del keys["test_point"]
        keys["let"] = {name: str(x) for name, x in self.fixed.items()} | keys.get("let", {})
        return {key: keys[key] for key in KEYS if keys.get(key)}

    def document(self) -> Document:
        from igpprove.documents.definitions import definition_document

        return definition_document(self)

    def figure(self) -> Figure:
        """The function at the test point."""
        from igpprove.pictures.function_plot import graph_figure

        return graph_figure(self.at()._pi, f"{self.name}, at its test point")


def public_family(family: reading.Family) -> Family:
    """The same family. What has been worked out of it is kept."""
    if isinstance(family, Family):
        return family
    same = Family.__new__(Family)
    vars(same).update(vars(family))
    return same
