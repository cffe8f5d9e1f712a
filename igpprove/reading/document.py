"""From bytes to a tree of text that remembers positions. YAML's own typing is never applied."""

import codecs
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import yaml

from igpprove.reading import limits
from igpprove.reading.limits import FILE_BYTES
from igpprove.reading.pasted import masked, unfenced, unmasked
from igpprove.trusted.errors import InputError, Place


@dataclass
class Text:
    text: str
    place: Place
    end: Place
    plain: bool = True


@dataclass
class Items:
    items: list["Tree"]
    place: Place
    end: Place
    inline: bool


@dataclass
class Keyed:
    pairs: list[tuple["Tree", "Tree"]]
    place: Place
    end: Place
    inline: bool


Tree: TypeAlias = Text | Items | Keyed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff\u0085\u2028\u2029]")
_SURROGATES = re.compile(r"(?<!\\)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)
_OPERATOR = re.compile("[-+*/^(<>=−×·]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")


def encoding_of(data: bytes) -> str:
    """The encoding. A byte-order mark stays in the decoded text, so writing it back keeps it."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:200].count(0) * 3 > len(data[:200]):
        return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes, file: str) -> str:
    if len(data) > FILE_BYTES:
        cause = f"the file is larger than the limit of {FILE_BYTES} bytes"
        raise InputError(cause, "Check that this is a family file, or split it.", Place(file))
    try:
        return data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        place = Place(file, data[: error.start].count(b"\n") + 1)
        raise InputError(
            "this is not text in a known encoding", "Save it as UTF-8.", place
        ) from error


def clean(text: str, file: str) -> str:
    """With one kind of space and of line ending, and nothing at the ends of lines."""
    text = _ODD_SPACE.sub(" ", re.sub("\r\n?", "\n", text.removeprefix("\ufeff").rstrip("\x1a")))
    if control := _CONTROL.search(text):
        before = text[: control.start()].split("\n")
        place = Place(file, len(before), len(before[-1]) + 1)
        cause = f"the control character {control[0]!r} has no place in a family file"
        raise InputError(cause, "Delete it, or check that this is a text file.", place)
    return re.sub(r"(?m)(?<![ \t])[ \t]+$", "", text)


def parse_document(text: str, file: str) -> Tree:
    text = unfenced(clean(text, file), file)
    if text.lstrip().startswith("{"):  # JSON has tabs and surrogate pairs, which YAML has not
        text = _SURROGATES.sub(lambda pair: json.loads(f'"{pair[0]}"'), text.replace("\t", " "))
    try:
        events = yaml.parse(masked(text), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return _Composer(events, file).document()
    except yaml.MarkedYAMLError as error:
        raise _explained(error, text, file) from error


def _explained(error: yaml.MarkedYAMLError, text: str, file: str) -> InputError:
    lines = text.split("\n")
    marks = [mark for mark in (error.problem_mark, error.context_mark) if mark]
    for mark in marks:
        if mark.line < len(lines) and (tab := re.match(r" *\t", lines[mark.line])):
            place = Place(file, mark.line + 1, tab.end())
            return InputError("YAML does not allow tabs for indentation", "Use spaces.", place)
    if "nesting" in (error.problem or ""):  # the scanner's own bound, which it may reach first
        cause = f"the file has more than the limit of {limits.YAML_NESTING} levels of nesting"
        return InputError(cause, "Simplify it.", Place(file, marks[0].line + 1))
    if "escape" in (error.problem or "") or "hexdecimal" in (error.problem or ""):
        cause = "in double quotes a backslash starts an escape, and not a LaTeX command"
        cure = "Use single quotes or none, or double each backslash."
        return InputError(cause, cure, Place(file, marks[0].line + 1, marks[0].column + 1))
    unclosed = "flow" in (error.context or "")
    mark = marks[-1] if unclosed or "simple key" in (error.context or "") else marks[0]
    cause = f"this is not valid YAML: {' '.join(filter(None, (error.context, error.problem)))}"
    cure = (
        "Close the bracket that opens here, and put commas between its items."
        if unclosed
        else "Write `key: value`, align the indentation, and quote text that holds `: ` or ` #`."
    )
    return InputError(cause, cure, Place(file, mark.line + 1, mark.column + 1))


class _Composer:
    """PyYAML's composer has no bounds on depth or aliases; this one has."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.anchors: dict[str, tuple[Tree, int]] = {}
        self.size = self.aliases = self.operators = 0

    def at(self, mark: Any) -> Place:
        return Place(self.file, mark.line + 1, mark.column + 1)

    def document(self) -> Tree:
        roots: list[Tree] = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if is_absent(root := self.tree(next(self.events), 0)):
                    continue
                if roots:
                    cause = "a second YAML document starts here"
                    raise InputError(cause, "Keep one family to a file.", self.at(event.start_mark))
                roots.append(root)
        if not roots:
            cure = "Start from the file that `igpprove new NAME` writes."
            raise InputError("the file is empty", cure, Place(self.file, 1, 1))
        return roots[0]

    def tree(self, event: Any, depth: int) -> Tree:
        place, before = self.at(event.start_mark), self.size
        self.size += 1
        if isinstance(event, yaml.ScalarEvent):
            self.operators += len(_OPERATOR.findall(event.value))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                cause = f"YAML reads `*{event.anchor}` as an alias, and there is no such anchor"
                raise InputError(cause, "Put a factor before the *, or define the anchor.", place)
            tree, size = self.anchors[event.anchor]
            self.size, self.aliases = self.size + size, self.aliases + 1
            self.operators += len(_OPERATOR.findall(str(as_data(tree))))
        for count, limit, what in (
            (self.size, limits.YAML_NODES, "items, with aliases expanded"),
            (self.operators, limits.OPERATORS, "operators"),
            (self.aliases, limits.YAML_ALIASES, "aliases"),
            (depth, limits.YAML_NESTING, "levels of nesting"),
        ):
            if count > limit:
                cause = f"the file has more than the limit of {limit} {what}"
                raise InputError(cause, "Simplify it; `let` names a formula for reuse.", place)
        if isinstance(event, yaml.AliasEvent):
            return tree
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            cause = f"YAML reads `{event.tag}` as a tag"
            raise InputError(cause, "Start a condition with its left side, as in `a != 0`.", place)
        tree = self.content(event, place, depth)
        if event.anchor:
            self.anchors[event.anchor] = tree, self.size - before
        return tree

    def content(self, event: Any, place: Place, depth: int) -> Tree:
        if isinstance(event, yaml.ScalarEvent):
            if event.style in ("'", '"'):
                place = Place(self.file, place.line, place.column + 1)
            return Text(unmasked(event.value), place, self.at(event.end_mark), not event.style)
        children = []
        while not isinstance(child := next(self.events), yaml.CollectionEndEvent):
            children.append(self.tree(child, depth + 1))
        inline = bool(event.flow_style)
        end = self.at(child.end_mark) if inline else children[-1].end
        if isinstance(event, yaml.SequenceStartEvent):
            return Items(_rejoined(children) if inline else children, place, end, inline)
        return Keyed(list(zip(children[::2], children[1::2], strict=True)), place, end, inline)


def _rejoined(items: list[Tree]) -> list[Tree]:
    """YAML splits `[(0, 0), (1, 0)]` at each comma."""
    joined: list[Tree] = []
    unclosed = 0
    for item in items:
        if not (isinstance(item, Text) and item.plain):
            joined.append(item)
            unclosed = 0
            continue
        change = sum(map(item.text.count, "([")) - sum(map(item.text.count, ")]"))
        if unclosed > 0 and isinstance(last := joined[-1], Text):
            gap = max(item.place.column - last.end.column - 1, 0) * " "
            joined[-1] = Text(f"{last.text},{gap}{item.text}", last.place, item.end)
            unclosed = unclosed + change if len(last.text) <= limits.FORMULA_LENGTH else 0
        else:
            joined.append(item)
            unclosed = change
    return joined


def as_data(tree: Tree) -> Any:
    """Strings, lists and dictionaries, as JSON would hold them."""
    if isinstance(tree, Text):
        return tree.text
    if isinstance(tree, Items):
        return [as_data(item) for item in tree.items]
    return {as_data(key): as_data(value) for key, value in tree.pairs if not is_absent(value)}


def is_absent(tree: Tree) -> bool:
    return isinstance(tree, Text) and (not tree.text or (tree.plain and tree.text in ("~", "null")))
