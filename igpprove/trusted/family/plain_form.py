"""The plain form of a family, written from its trees: JSON that is a family file too."""

from typing import Any

from igpprove.trusted.family.source import KEYS, Jump, Repeat, Source, WrittenClaim
from igpprove.trusted.family.syntax import Node, write
from igpprove.trusted.kernel.models import GOMORY_JOHNSON


def _plain(x: Any) -> Any:
    match x:
        case Jump(left, at, right):
            return _plain({"left": left, "at": at, "right": right})
        case Repeat(count, index, items):
            return _plain({"repeat": count, "index": index, "items": items})
        case WrittenClaim():
            return {
                "name": x.name,
                "iff" if x.both_ways else "if": _plain(x.hypotheses),
                "then": f"not {x.then}" if x.negated else x.then,
                **({"expect": x.expect} if x.expect != "holds" else {}),
            }
        case Node():
            return write(x)
        case dict():
            return {key: _plain(value) for key, value in x.items() if value is not None}
        case tuple():
            return [_plain(item) for item in x]
    return x


def plain_form(source: Source) -> dict[str, Any]:
    fields = {key: _plain(getattr(source, key, None)) for key in KEYS}
    fields["parameters"] = [name for name in source.parameters if name not in source.integers]
    fields["integers"] = {
        name: f"{low}..{'' if high is None else high}"
        for name, (low, high) in source.integers.items()
    }
    fields["model"] = None if source.model == GOMORY_JOHNSON else source.model.name
    fields["f"] = fields["f"] if source.model.has_f else None
    fields["form"] = "superadditive" if source.is_rounding else None
    fields["empty_pieces"] = "allow" if source.allows_empty_pieces else None
    return {key: value for key, value in fields.items() if value}
