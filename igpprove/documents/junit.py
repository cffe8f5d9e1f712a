"""Results as JUnit XML, for the test reports of CI services."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from xml.etree import ElementTree

from igpprove.spelling.printable import printable


@dataclass(frozen=True)
class Case:
    name: str
    problem: Literal["failure", "error"] | None = None
    message: str = ""


@dataclass(frozen=True)
class Suite:
    """What became of one family."""

    name: str
    cases: Sequence[Case]
    seconds: float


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


def junit(suites: Sequence[Suite]) -> bytes:
    """A case without a name stands for the family itself. A suite's first case has its time."""
    total = sum(suite.seconds for suite in suites)
    root = ElementTree.Element("testsuites", name="igpprove", time=f"{total:.3f}")
    titled = list(zip(unique([printable(suite.name) for suite in suites]), suites, strict=True))
    wanted = [
        f"{title}: {case.name}" if case.name else title
        for title, suite in titled
        for case in suite.cases
    ]
    names = iter(unique(wanted))
    for title, suite in titled:
        parent = ElementTree.SubElement(root, "testsuite", name=title, time=f"{suite.seconds:.3f}")
        for k, case in enumerate(suite.cases):
            seconds = suite.seconds if k == 0 else 0
            element = ElementTree.SubElement(
                parent, "testcase", classname=title, name=next(names), time=f"{seconds:.3f}"
            )
            message = printable(case.message)
            if case.problem:
                ElementTree.SubElement(element, case.problem, message=message).text = message
            elif message:
                ElementTree.SubElement(element, "system-out").text = message
    for element in (root, *root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(attribute, str(len(list(element.iter(tag)))))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"
