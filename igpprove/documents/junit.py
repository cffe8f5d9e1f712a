"""Results as JUnit XML, for the test reports of CI services."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from xml.etree import ElementTree

from igpprove.family.source import printable


@dataclass(frozen=True)
class Case:
    name: str
    problem: Literal["failure", "error"] | None = None
    message: str = ""


def unique(names: Sequence[str], form: str = "{} ({})") -> list[str]:
    """The names, with a number added to each that an earlier one has taken in any letter case."""
    taken: dict[str, str] = {}
    for name in names:
        candidate, k = name, 1
        while candidate.casefold() in taken:
            k += 1
            candidate = form.format(name, k)
        taken[candidate.casefold()] = candidate
    return list(taken.values())


def junit(suites: Sequence[tuple[str, Sequence[Case]]]) -> bytes:
    """One suite for each family. A case without a name stands for the family itself."""
    root = ElementTree.Element("testsuites", name="igpprove")
    titles = unique([printable(name) for name, _ in suites])
    names = iter(
        unique(
            [
                f"{t}: {c.name}" if c.name else t
                for t, (_, cases) in zip(titles, suites, strict=True)
                for c in cases
            ]
        )
    )
    for title, (_, cases) in zip(titles, suites, strict=True):
        suite = ElementTree.SubElement(root, "testsuite", name=title)
        for case in cases:
            element = ElementTree.SubElement(suite, "testcase", classname=title, name=next(names))
            if case.problem:
                message = printable(case.message)
                ElementTree.SubElement(element, case.problem, message=message).text = message
    for element in (root, *root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(attribute, str(len(list(element.iter(tag)))))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"
