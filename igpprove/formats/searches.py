"""Trees and lemmas as JSON, for certificates and checkpoints."""

import json
from typing import Any

from igpprove.formats.strict import entry
from igpprove.formats.trees import read_family
from igpprove.formats.values import write_point, write_witness
from igpprove.reading import limits
from igpprove.reading.family import Family
from igpprove.reading.loading import from_data
from igpprove.trusted.algebra.conditions import TRUE, Condition, Conjunction, atom
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import ZERO, Poly
from igpprove.trusted.checker.identities import Identity, Lemma, Proof, Solve, Split, Term
from igpprove.trusted.checker.tree import Node, Path, Tree
from igpprove.trusted.errors import InputError, Rejected


def write_search(family: Family, tree: Tree) -> dict[str, Any]:
    numbers = {path: k for k, (path, _) in enumerate(tree)}

    def write(path: Path, node: Node) -> dict[str, Any]:
        walls = enumerate(node.walls)
        return {
            "point": write_point(node.point),
            "walls": [
                {"condition": str(c), "beyond": numbers.get((*path, k), "empty")} for k, c in walls
            ],
            "verdict": node.verdict,
            "witness": write_witness(node.witness),
            "inside": numbers.get((*path, len(node.walls))),
            "dimension": node.dimension,
            "obstacle": node.obstacle,
        }

    roots = [(path, node) for path, node in tree if len(path) == 1]
    choices = [{"point": write_point(x.point), "calls": list(x.calls)} for x in family.choices]
    return {
        "family": family.plain,
        "fixed": {name: str(x) for name, x in family.fixed.items()},
        "cases": [write_point(point) for point in family.cases or ()],
        **({"partial_cases": choices} if choices else {}),
        "level": tree.level,
        "roots": [
            {"region": [str(c) for c in node.region], "node": numbers[path]} for path, node in roots
        ],
        "nodes": [write(path, node) for path, node in tree],
    }


def plain_search(search: Any) -> Any:
    """A search of format 1, whose family may be in any notation, with that family made plain."""
    try:
        return search | {"family": from_data(entry(search, "family", dict), "family").plain}
    except InputError as error:
        raise Rejected(f"family: {error.cause}") from error


def limited_family(search: Any) -> Family:
    """The family of a saved search. Read it first: the checker itself sets no limits on size."""
    try:
        size = len(json.dumps(entry(search, "family"), ensure_ascii=False))
        limits.check("the length of the plain form", size, limits.PLAIN_CHARACTERS, None)
        family = read_family(search, Family)
        assert isinstance(family, Family)
        _ = family.constructible, family.claims, family.test_point
    except InputError as error:
        raise Rejected(f"family: {error.cause}") from error
    except RecursionError as error:
        raise Rejected("family: it is nested too deeply") from error
    return family


class Tables:
    """Numbers the conditions and lemmas of a document as they are first used."""

    def __init__(self) -> None:
        self._conditions: dict[Condition, int] = {}
        self._lemmas: dict[frozenset[Condition], int] = {}
        self.lemmas: list[Any] = []

    @property
    def conditions(self) -> list[str]:
        return list(map(str, self._conditions))

    def condition(self, condition: Condition) -> int:
        return self._conditions.setdefault(condition, len(self._conditions))

    def conjunction(self, conditions: Conjunction) -> list[int]:
        return list(map(self.condition, conditions))

    def lemma(self, lemma: Lemma) -> int:
        if (key := frozenset(lemma.conditions)) not in self._lemmas:
            self._lemmas[key] = len(self.lemmas)
            given = self.conjunction(lemma.conditions)
            self.lemmas.append({"given": given, "proof": self.proof(lemma.proof)})
        return self._lemmas[key]

    def equation(self, poly: Poly, variable: int) -> dict[str, Any]:
        return {"solve": self.condition(atom(poly, ZERO)), "for": poly.ring.names[variable]}

    def proof(self, proof: Proof) -> Any:
        match proof:
            case Identity(terms):
                return {"identity": list(map(self._term, terms))}
            case Split(condition, if_true, if_false) if not condition.factors:
                return self.proof(if_true if condition == TRUE else if_false)  # it has one side
            case Split(condition, if_true, if_false):
                sides = {"true": self.proof(if_true), "false": self.proof(if_false)}
                return {"split": self.condition(condition), **sides}
            case Solve(equation, variable, then):
                return {**self.equation(equation, variable), "then": self.proof(then)}
        return None

    def _term(self, term: Term) -> list[Any]:
        written = [str(Rational(term.multiplier)), self.conjunction(term.conditions)]
        return written if term.polynomial is None else [*written, write_witness(term.polynomial)]
