"""Questions as standard SMT-LIB. The names of parameters appear in comments only."""

from collections.abc import Iterable, Sequence

from igpprove.trusted.algebra.conditions import RELATIONS, TRUE, All, Condition, Statement
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Poly, Ring


def _apply(operator: str, arguments: Sequence[str]) -> str:
    """The standard wants at least two arguments."""
    return arguments[0] if len(arguments) == 1 else f"({operator} {' '.join(arguments)})"


def _polynomial(poly: Poly) -> str:
    summands = []
    for monomial, c in poly.terms:
        factors = [f"x{i + 1}" for i, exponent in enumerate(monomial) for _ in range(exponent)]
        number = f"{Rational(c)}.0" if c > 0 else f"(- {Rational(-c)}.0)"
        summands.append(_apply("*", factors if c == 1 and factors else [number, *factors]))
    return _apply("+", summands)


def _term(statement: Statement) -> str:
    if not isinstance(statement, Condition):
        return _apply(
            "and" if isinstance(statement, All) else "or", list(map(_term, statement.parts))
        )
    if not statement.factors:
        return "true" if statement == TRUE else "false"
    product = _apply(
        "*", [_polynomial(p) for p, exponent in statement.factors for _ in range(exponent)]
    )
    return f"({RELATIONS[statement.signs].replace('!=', 'distinct')} {product} 0.0)"


def script(ring: Ring, assertions: Iterable[Statement], comment: str = "") -> str:
    lines = [
        f"; {line}" for line in comment.encode("ascii", "backslashreplace").decode().splitlines()
    ]
    lines += [
        "(set-info :smt-lib-version 2.6)",
        f"(set-logic QF_{'NIRA' if ring.integers else 'NRA'})",
    ]
    for i, name in enumerate(ring.names, 1):
        declaration = f"(declare-const x{i} Real)"
        if i - 1 in ring.integers:
            declaration = f"(declare-const k{i} Int) (define-fun x{i} () Real (to_real k{i}))"
        lines.append(f"{declaration} ; {name.encode('ascii', 'backslashreplace').decode()}")
    lines += [f"(assert {_term(statement)})" for statement in assertions]
    return "\n".join([*lines, "(check-sat)", ""])
