"""The names that a theorem introduces. Each stands for its formula, as if that were written out.

So a condition is false wherever a name in it is undefined, and a name in no condition says nothing.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.errors import Rejected
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.source import Item, Repeat
from igpprove.trusted.family.syntax import (
    FUNCTIONS,
    PREDICATES,
    Expression,
    Name,
    Node,
    substituted,
    walk,
)

_MOST_NODES = 200_000  # that names add when written out; each name can double the size


def _indices(items: Iterable[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, Repeat):
            yield from filter(None, (item.index, *_indices(item.items)))


def taken_names(family: PlainFamily) -> set[str]:
    source = family.source
    lists = (source.breakpoints, source.lengths, source.values, source.slopes)
    indices = _indices(item for items in lists for item in items or ())
    letters = ("f", "π", "F", "x") if source.is_rounding else ("f", source.model.letter)
    return {*letters, *FUNCTIONS, *PREDICATES, *source.parameters, *source.let, *indices}


def _added(sizes: Mapping[str, int], *nodes: Node) -> int:
    added = sum(sizes.get(x.name, 0) for x in walk(*nodes) if isinstance(x, Name))
    if added > _MOST_NODES:
        raise Rejected("its abbreviations are too long when they are written out")
    return added


def written_out(family: PlainFamily, wording: Wording) -> Wording:
    """The same wording with no names but the family's."""
    if not wording.let:
        return wording
    taken, known = taken_names(family), {"f", *family.source.parameters, *family.source.let}
    meanings: dict[str, Expression] = {}
    sizes: dict[str, int] = {}
    for name, formula in wording.let.items():
        if name in taken or not name.isidentifier():
            raise Rejected(f"the abbreviation `{name}` is not a new name")
        for x in walk(formula):
            if isinstance(x, Name) and x.name not in known and x.name not in meanings:
                raise Rejected(f"`{x.name}` is not defined before the abbreviation `{name}`")
        sizes[name] = sum(1 for _ in walk(formula)) + _added(sizes, formula)
        meanings[name] = substituted(formula, meanings)
    _added(sizes, *(x for xs in (wording.domain or (), *wording.regions.values()) for x in xs))
    regions = {name: substituted(x, meanings) for name, x in wording.regions.items()}
    return replace(wording, domain=substituted(wording.domain, meanings), regions=regions, let={})
