"""Writing family files, and pinning a theorem into one that the user wrote."""

import json
import re
from typing import Any

import yaml

from igpprove.reading.document import (
    Items,
    Keyed,
    Tree,
    as_data,
    decode,
    encoding_of,
    is_absent,
    parse_document,
)
from igpprove.reading.fields import keyword
from igpprove.reading.loading import from_data, parse
from igpprove.reading.tables.columns import is_table
from igpprove.spelling.notation import PLAIN
from igpprove.trusted.errors import InputError, Place
from igpprove.trusted.family.syntax import Alternatives, Conditions

_WIDTH = 100
_SHORT = 20  # characters of an item that needs no line of its own


def conditions_data(conditions: Conditions) -> list[Any]:
    return [
        {"any": list(map(conditions_data, c.options))}
        if isinstance(c, Alternatives)
        else PLAIN.write(c)
        for c in conditions
    ]


class _Dumper(yaml.SafeDumper):
    """Everything is read back as text, so 0 and `no` need no quotes."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        if kind is yaml.ScalarNode and value not in ("", "~", "null"):
            return "tag:yaml.org,2002:str"
        return super().resolve(kind, value, implicit)  # type: ignore[no-untyped-call]

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def represent_data(self, data: Any) -> Any:
        node: Any = super().represent_data(data)
        if isinstance(data, list | dict):  # one line where that is short
            items = list(data.values()) if isinstance(data, dict) else data
            fits = len(str(data)) - 2 * len(data) < _WIDTH - 20
            is_row = isinstance(data, list) and max(map(len, items), default=0) <= _SHORT
            node.flow_style = all(isinstance(x, str) for x in items) and (fits or is_row)
        return node

    def ignore_aliases(self, data: Any) -> bool:
        return True


def _wrapped(row: re.Match[str]) -> str:
    """A long list breaks between its items. PyYAML would break inside a formula."""
    lines = [""]
    for item in re.split("(?<=,) ", row[0]):
        lines += [" "] * (len(lines[-1]) + len(item) >= _WIDTH)
        lines[-1] += f" {item}"
    return "\n".join(lines)[1:]


def to_yaml(data: dict[str, Any]) -> str:
    data = {key: value for key, value in data.items() if (key, value) != ("f", "f")}
    text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=10**9)
    return re.sub(r"(?m)^\w+: \[.*\]$", _wrapped, text)


def _block(claim: dict[str, Any], indent: int) -> str:
    # The extra key keeps the claim's own keys on separate lines.
    lines = to_yaml({"claims": [claim]}).splitlines()[1:]
    return "\n".join(" " * indent + line[2:] for line in lines)


def _name_of(item: Tree) -> Any:
    fields = {keyword(key): value for key, value in as_data(item).items()}
    return fields.get("name")


def _edit(text: str, root: Keyed, claim: dict[str, Any]) -> tuple[int, int, str]:
    """Where to cut the text, and what to put there."""
    starts = [
        int(text.startswith("\ufeff")),
        *(m.end() for m in re.finditer("\r\n?|\n", text)),
        len(text),
    ]

    def offset(place: Place) -> int:
        return starts[place.line - 1] + place.column - 1

    def line_end(place: Place) -> int:
        if place.column == 1:  # a folded scalar ends at the start of the next line
            return len(text[: offset(place)].rstrip("\r\n"))
        return len(text[: starts[place.line]].rstrip("\r\n"))

    inline = json.dumps(claim, ensure_ascii=False)
    key, claims = next(
        ((k, v) for k, v in root.pairs if keyword(as_data(k)) == "claims"), (None, None)
    )
    margin = root.pairs[0][0].place.column - 1
    if key is None or claims is None:
        if root.inline:
            return (at := offset(root.pairs[-1][1].end)), at, f', "claims": [{inline}]'
        return (
            (at := line_end(root.end)),
            at,
            f"\n{' ' * margin}claims:\n{_block(claim, margin + 2)}",
        )
    items = claims.items if isinstance(claims, Items) else [] if is_absent(claims) else [claims]
    if not items:
        if root.inline:
            return offset(claims.place), offset(claims.end), f"[{inline}]"
        rest = text[offset(claims.end) : line_end(claims.end)]
        return offset(key.end), line_end(claims.end), f":{rest}\n{_block(claim, margin + 2)}"
    old = next((item for item in items if _name_of(item) == claim["name"]), None)
    if not isinstance(claims, Items):  # one claim, written without a list
        cure = "Start that claim with `- `, as an item of a list."
        raise InputError("--pin cannot add to `claims` here", cure, claims.place)
    if claims.inline:
        at = offset(items[-1].end)
        return (offset(old.place), offset(old.end), inline) if old else (at, at, f", {inline}")
    block = _block(claim, claims.place.column - 1)
    if old:
        indent = " " * (old.place.column - claims.place.column - 2)
        return offset(old.place), offset(old.end), block.lstrip()[2:].replace("\n", f"\n{indent}")
    return (at := line_end(claims.end)), at, f"\n{block}"


def with_claim(content: bytes, file: str, claim: dict[str, Any]) -> bytes:
    """The file with the claim added, or in place of one of its name. All else stays as it is."""
    text, encoding = decode(content, file), encoding_of(content)
    if is_table(text, file):
        cure = "The table is unchanged. Put its rows under `points` in a YAML file, and pin there."
        raise InputError("a table has no place for a claim", cure, Place(file))
    root = parse_document(text, file)
    assert isinstance(root, Keyed)
    start, end, new = _edit(text, root, claim)
    newline = "\r\n" if "\r\n" in text else "\n"
    before = parse(content, file, claim["then"]).plain
    try:
        edited = (text[:start] + new.replace("\n", newline) + text[end:]).encode(encoding)
        after = parse(edited, file, claim["then"]).plain
        (wanted,) = from_data(before | {"claims": [claim]}, file).plain["claims"]
    except (InputError, UnicodeEncodeError):
        after, wanted = {}, None

    def others(data: dict[str, Any]) -> Any:
        return data | {"claims": [c for c in data.get("claims", []) if c["name"] != claim["name"]]}

    if wanted not in after.get("claims", []) or others(after) != others(before):
        cure = f"The file is unchanged. Add this under `claims`:\n{_block(claim, 2)}"
        raise InputError("--pin cannot keep the layout of this file", cure, Place(file))
    return edited
