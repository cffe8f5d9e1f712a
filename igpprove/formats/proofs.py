"""Proofs as JSON. They refer by number to tables of polynomials, statements and lemmas."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from igpprove.formats.strict import entry, expect, one_of, rational, typed
from igpprove.formats.values import ValueReader, write_witness
from igpprove.trusted.algebra import sizes
from igpprove.trusted.algebra.conditions import (
    FALSE,
    RELATIONS,
    SIGNS,
    TRUE,
    All,
    Condition,
    Conjunction,
    Some,
    Statement,
)
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Poly, Ring, in_order
from igpprove.trusted.checker.certificate import Proofs
from igpprove.trusted.checker.identities import Identity, Term
from igpprove.trusted.checker.proofs import CellProof, Clash, Gap, Lemma, Proof, Show, Solve, Step
from igpprove.trusted.errors import Rejected, at
from igpprove.trusted.kernel.context import index

Json = dict[str, Any]
T = TypeVar("T")
TABLES = ("polynomials", "statements", "lemmas")
_MOST_FACTORS = 20  # of a term
_MOST_CONDITIONS = 1_000_000  # in one statement, however often they are shared
_JOINS: dict[str, type[All] | type[Some]] = {"all": All, "any": Some}


class ProofEncoder:
    """Numbers each polynomial, statement and lemma when it is first used."""

    def __init__(self) -> None:
        self._polynomials: dict[Poly, int] = {}
        self._statements: dict[Statement, int] = {}
        self._lemmas: dict[tuple[frozenset[Condition], bool], int] = {}
        self.tables: dict[str, list[Any]] = {name: [] for name in TABLES}

    def _entered(self, numbers: dict[T, int], key: T, table: str, row: Any) -> int:
        if key not in numbers:
            numbers[key] = len(self.tables[table])
            self.tables[table].append(row)
        return numbers[key]

    def _polynomial(self, poly: Poly) -> int:
        if poly in self._polynomials:
            return self._polynomials[poly]
        return self._entered(self._polynomials, poly, "polynomials", repr(poly))

    def statement(self, statement: Statement) -> int:
        if statement in self._statements:
            return self._statements[statement]
        row: Any
        if not isinstance(statement, Condition):
            row = {"all" if isinstance(statement, All) else "any": self.each(statement.parts)}
        elif not statement.factors:
            row = statement == TRUE
        else:
            factors = (self._polynomial(p) for p, e in statement.factors for _ in range(e))
            row = [RELATIONS[statement.signs], *factors]
        return self._entered(self._statements, statement, "statements", row)

    def each(self, statements: Iterable[Statement]) -> list[int]:
        return list(map(self.statement, statements))

    def lemma(self, lemma: Lemma) -> int:
        if (key := (frozenset(lemma.conditions), lemma.proof is None)) in self._lemmas:
            return self._lemmas[key]
        proof = {"solver": True} if lemma.proof is None else self.proof(lemma.proof)
        return self._entered(
            self._lemmas, key, "lemmas", {"given": self.each(lemma.conditions), **proof}
        )

    def _term(self, term: Term) -> list[Any]:
        written = [str(Rational(term.multiplier)), self.each(term.conditions)]
        return written if term.polynomial is None else [*written, write_witness(term.polynomial)]

    def _step(self, step: Step) -> Json:
        if isinstance(step, Show):
            return {"show": self.statement(step.condition), **self.proof(step.proof)}
        name = step.equation.ring.names[step.variable]
        return {"solve": self._polynomial(step.equation), "for": name}

    def proof(self, proof: Proof) -> Json:
        data: Json = {"steps": list(map(self._step, proof.steps))} if proof.steps else {}
        match proof.end:
            case Identity(terms):
                data["identity"] = list(map(self._term, terms))
            case Lemma():
                data["lemma"] = self.lemma(proof.end)
            case Clash(condition):
                data["clash"] = self.statement(condition)
            case Gap(form):
                data["gap"] = write_witness(form)
        return data

    def _goals(self, proofs: Iterable[tuple[Statement, Proof]]) -> list[Json]:
        return [{"goal": self.statement(goal), **self.proof(proof)} for goal, proof in proofs]

    def cell(self, proof: CellProof) -> Json:
        table = list(map(self._step, proof.steps))
        return {"table": table, "goals": self._goals(proof.clauses.items())}

    def sets(self, proofs: Proofs) -> list[Json]:
        by_set: dict[Conjunction, list[tuple[Statement, Proof]]] = {}
        for (given, goal), proof in proofs.items():
            by_set.setdefault(given, []).append((goal, proof))
        return [{"given": self.each(x), "goals": self._goals(xs)} for x, xs in by_set.items()]


def _numbered(table: list[T], number: Any) -> T:
    """While a table is read it has only the earlier entries, so nothing can refer to itself."""
    return table[index(typed(number, int), len(table))]


class ProofDecoder:
    def __init__(self, ring: Ring, document: Any) -> None:
        self._ring, self._values = ring, ValueReader(ring)
        with at("polynomials"):
            self._polynomials = list(map(self._polynomial, entry(document, "polynomials", list)))
        self._statements: list[Statement] = []
        self._sizes: list[int] = []
        for number, data in enumerate(entry(document, "statements", list)):
            with at(f"statement {number}"):
                self._add_statement(data)
        self.lemmas: list[Lemma] = []
        for number, data in enumerate(entry(document, "lemmas", list)):
            with at(f"lemma {number}"):
                proof = None if typed(data, dict).get("solver") is True else self.proof(data)
                self.lemmas.append(Lemma(self.conjunction(entry(data, "given")), proof))

    def _polynomial(self, text: Any) -> Poly:
        """It is not factored: no rule needs it to be irreducible."""
        raw = self._values.polynomial(text).numerator
        is_whole = all(c.q == 1 for c in raw.coeffs())
        expect(is_whole and not raw.is_constant(), "a variable, and integer coefficients", text)
        return self._ring.irreducible(raw)

    def _product(self, data: list[Any]) -> Condition:
        expect(1 < len(data) <= 1 + 2 * _MOST_FACTORS, "a relation and some factors", data)
        exponents = Counter(_numbered(self._polynomials, number) for number in data[1:])
        is_normal = min(exponents.values()) == 1 and max(exponents.values()) <= 2
        expect(is_normal, "each factor at most twice, and some factor once", data)
        return Condition(in_order(exponents.items()), SIGNS[one_of(data[0], SIGNS)])

    def _add_statement(self, data: Any) -> None:
        statement: Statement
        if isinstance(data, dict):
            numbers = entry(data, join := one_of(next(iter(data), None), _JOINS), list)
            statement = _JOINS[join](tuple(_numbered(self._statements, k) for k in numbers))
            size = 1 + sum(self._sizes[k] for k in numbers)
            sizes.check("the conditions of a statement", size, _MOST_CONDITIONS)
        elif isinstance(data, bool):
            statement, size = TRUE if data else FALSE, 1
        else:
            statement, size = self._product(typed(data, list)), 1
        self._statements.append(statement)
        self._sizes.append(size)

    def _condition(self, number: Any) -> Condition:
        if not isinstance(condition := _numbered(self._statements, number), Condition):
            raise Rejected(f"statement {number} is not a single condition")
        return condition

    def conjunction(self, numbers: Any) -> Conjunction:
        return tuple(map(self._condition, typed(numbers, list)))

    def _step(self, data: Any) -> Step:
        if "show" in typed(data, dict):
            return Show(self._condition(data["show"]), self.proof(data))
        variable = self._ring.names.index(one_of(entry(data, "for"), self._ring.names))
        return Solve(_numbered(self._polynomials, entry(data, "solve")), variable)

    def proof(self, data: Any) -> Proof:
        steps = tuple(map(self._step, typed(typed(data, dict).get("steps", []), list)))
        if "identity" in data:
            return Proof(steps, read_identity(data["identity"], self._values, self.conjunction))
        if "lemma" in data:
            return Proof(steps, _numbered(self.lemmas, data["lemma"]))
        if "gap" in data and "clash" not in data:
            return Proof(steps, Gap(self._values.polynomial(data["gap"])))
        return Proof(steps, Clash(self._condition(data["clash"])) if "clash" in data else None)

    def _goals(self, data: Any) -> dict[Statement, Proof]:
        goals = entry(data, "goals", list)
        return {_numbered(self._statements, entry(x, "goal")): self.proof(x) for x in goals}

    def cell(self, data: Any) -> CellProof:
        return CellProof(tuple(map(self._step, entry(data, "table", list))), self._goals(data))

    def sets(self, rows: Any) -> Proofs:
        proofs: Proofs = {}
        for number, data in enumerate(typed(rows, list)):
            with at(f"set {number}"):
                given = self.conjunction(entry(data, "given"))
                proofs |= {(given, goal): proof for goal, proof in self._goals(data).items()}
        return proofs

    def lemma(self, number: Any) -> Lemma:
        return _numbered(self.lemmas, number)


def read_identity(
    rows: Any, values: ValueReader, conjunction: Callable[[Any], Conjunction]
) -> Identity:
    terms = []
    for row in typed(rows, list):
        if len(typed(row, list)) not in (2, 3) or len(typed(row[1], list)) > _MOST_FACTORS:
            raise Rejected(f"{row!r:.60} is not a term of up to {_MOST_FACTORS} conditions")
        polynomial = values.polynomial(row[2]) if len(row) == 3 else None
        terms.append(Term(rational(row[0]), conjunction(row[1]), polynomial))
    return Identity(tuple(terms))
