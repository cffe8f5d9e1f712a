"""Reading the tree of a certificate or checkpoint from JSON. Nothing is taken for granted."""

import dataclasses
import re
import types
import typing
from dataclasses import MISSING
from functools import cache
from typing import Any

from igpprove.formats.plain_family import read_plain
from igpprove.formats.strict import entry, one_of, rational, typed
from igpprove.spelling.numbers import root_between
from igpprove.spelling.printable import printable
from igpprove.trusted import clock
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import SIGNS, Condition, Conjunction, Description
from igpprove.trusted.algebra.formulas import Formula, quotient
from igpprove.trusted.algebra.numbers import Exact, Rational
from igpprove.trusted.algebra.polynomials import Point, Ring, ring_of
from igpprove.trusted.checker.tree import Node, Path, Tree
from igpprove.trusted.errors import InputError, Rejected, at
from igpprove.trusted.family.family import PlainFamily
from igpprove.trusted.family.partial import Choice
from igpprove.trusted.kernel.context import Number
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Witness

_ROOT_DEGREE = 256

_hints = cache(typing.get_type_hints)


class Reader:
    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        # The name of a root is a formula. It is hidden, lest it be taken apart.
        self._names = [f"#{k}" if "(" in name else name for k, name in enumerate(ring.names)]

    def _hidden(self, text: Any) -> str:
        for name, mask in sorted(
            zip(self.ring.names, self._names, strict=True), key=lambda x: -len(x[0])
        ):
            text = typed(text, str).replace(name, mask)
        return typed(text, str)

    def polynomial(self, text: Any) -> Formula:
        terms: dict[tuple[int, ...], Exact] = {}
        written = self._hidden(text).replace(" - ", " + -").split(" + ")
        sizes.check("the number of terms of a polynomial", len(written), sizes.TERMS)
        clock.check(grace=1)  # a short file is read whatever the time limit
        for term in written:
            c, monomial = Rational(-1 if term[:1] == "-" else 1), [0] * len(self.ring.names)
            for factor in term.removeprefix("-").split("*"):
                name, hat, exponent = factor.partition("^")
                if name in self._names and (not hat or re.fullmatch("[0-9]{1,3}", exponent)):
                    monomial[self._names.index(name)] += int(exponent or 1)
                else:
                    c *= rational(factor)
            sizes.check("the degree of a polynomial", sum(monomial), sizes.DEGREE)
            terms[tuple(monomial)] = terms.get(tuple(monomial), 0) + c
        return quotient(self.ring, self.ring.from_terms(terms.items()))

    def formula(self, text: Any) -> Formula:
        if not (match := re.fullmatch(r"\(([^()]*)\)/\(([^()]*)\)", self._hidden(text))):
            return self.polynomial(text)
        if (below := self.polynomial(match[2])).is_zero:
            raise Rejected("a formula divides by zero")
        return self.polynomial(match[1]) / below

    def condition(self, text: Any) -> Condition:
        if not (match := re.fullmatch(r"(.*) (<|<=|=|!=|>=|>) 0", typed(text, str))):
            raise Rejected(f"{text!r:.60} is not a condition of the form `POLYNOMIAL OP 0`")
        return self.polynomial(match[1]).has_sign(SIGNS[match[2]])

    def conjunction(self, texts: Any) -> Conjunction:
        return tuple(map(self.condition, typed(texts, list)))

    def description(self, terms: Any) -> Description:
        return tuple(map(self.conjunction, typed(terms, list)))

    def number(self, x: Any) -> Exact:
        if not isinstance(x, dict):
            return rational(x)
        line = ring_of(("x",))
        terms = dict(line.terms(Reader(line).polynomial(entry(x, "polynomial")).numerator))
        sizes.check("the degree of an algebraic number", max(terms, default=[0])[0], _ROOT_DEGREE)
        try:
            low, high = map(rational, entry(x, "interval", list))
            return root_between([terms.get((e,), 0) for e in range(max(terms)[0] + 1)], low, high)
        except ValueError as error:
            raise Rejected("an interval does not hold exactly one root") from error

    def point(self, table: Any) -> Point | None:
        if table is None:
            return None
        return Point(self.ring, [self.number(entry(table, name)) for name in self.ring.names])

    def value(self, x: Any, kind: Any) -> Any:
        """Read part of a witness by the type that its class declares."""
        origin, arguments = typing.get_origin(kind), typing.get_args(kind)
        if kind is Number:
            return self.formula(x)
        if origin is typing.Literal:
            return one_of(x, arguments)
        if origin is tuple:
            kinds = arguments[:1] * len(typed(x, list)) if arguments[-1] is ... else arguments
            if len(typed(x, list)) != len(kinds):
                raise Rejected(f"expected {len(kinds)} items, found {len(x)}")
            return tuple(map(self.value, x, kinds))
        if origin is types.UnionType or dataclasses.is_dataclass(kind):
            classes = {c.__name__.lower(): c for c in arguments or [kind]}
            chosen = classes[one_of(entry(x, "kind"), classes)]
            optional = {f.name for f in dataclasses.fields(chosen) if f.default is not MISSING}
            kept = [(n, k) for n, k in _hints(chosen).items() if n in x or n not in optional]
            return chosen(**{name: self.value(entry(x, name), k) for name, k in kept})
        return typed(x, kind)

    def node(self, data: Any, region: Conjunction, is_minimal: bool) -> Node:
        witness, size = entry(data, "witness"), entry(data, "dimension")
        with at("witness"):
            witness = None if witness is None else self.value(witness, Witness)
        parameters = [name for name in self.ring.names if name.isidentifier()]  # not the roots
        if size is not None and not 0 <= typed(size, int) <= len(parameters):
            raise Rejected("its dimension is impossible")
        return Node(
            region,
            self.point(entry(data, "point")),
            is_minimal,
            self.conjunction([entry(wall, "condition") for wall in entry(data, "walls", list)]),
            witness,
            one_of(entry(data, "verdict"), Verdict),
            size,
            printable(entry(data, "obstacle", str)),
            is_explored=witness is not None,
        )


def _choice(reader: Reader, data: Any) -> Choice:
    if (point := reader.point(entry(data, "point", dict))) is None:
        raise Rejected("it needs a point")
    return Choice(point, tuple(typed(x, str) for x in entry(data, "calls", list)))


def read_family(document: Any, kind: type[PlainFamily] = PlainFamily) -> PlainFamily:
    with at("family"):
        family = read_plain(entry(document, "family"), entry(document, "fixed"), kind)
    if not family.varies:
        return family
    points = [Reader(family.ring).point(typed(x, dict)) for x in entry(document, "cases", list)]
    with at("partial_cases"):
        listed = typed(document.get("partial_cases", []), list)
        choices = [_choice(Reader(family.ring), x) for x in listed]
    try:
        return kind(family.source, family.fixed, [point for point in points if point], choices)
    except InputError as error:
        raise Rejected(f"cases: {error.cause}") from error


def read_search(document: Any) -> tuple[PlainFamily, Tree, dict[Path, int]]:
    """The family, the tree, and the number that the document gives each node."""
    family = read_family(document)
    reader, nodes = Reader(family.ring), entry(document, "nodes", list)
    tree = Tree(one_of(entry(document, "level"), (Verdict.EXTREME, Verdict.MINIMAL)))
    roots = entry(document, "roots", list)
    with at("roots"):
        pending: list[tuple[Path, Any, Conjunction, bool]] = [
            ((k,), entry(root, "node"), reader.conjunction(entry(root, "region")), False)
            for k, root in enumerate(roots)
        ]
    paths: dict[int, Path] = {}
    for path, number, region, is_minimal in pending:
        with at(f"node {number!r:.20}"):
            if not 0 <= typed(number, int) < len(nodes) or number in paths:
                raise Rejected("it is missing, or is used twice")
            data, paths[number] = nodes[number], path
            tree.nodes[path] = node = reader.node(data, region, is_minimal)
            for k, wall in enumerate(data["walls"]):
                if entry(wall, "beyond") != "empty":
                    pending.append(((*path, k), wall["beyond"], node.beyond(k), is_minimal))
            if entry(data, "inside") is not None:
                if node.verdict != Verdict.MINIMAL:
                    raise Rejected("only a minimal cell can be split further")
                pending.append(((*path, len(node.walls)), data["inside"], node.cell, True))
    return family, tree, {path: number for number, path in paths.items()}
