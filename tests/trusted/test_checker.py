"""Forged proofs. Each check of the checker has a test here that fails without it."""

import copy
import json
from dataclasses import replace
from functools import cache

import pytest
from igpprove.formats.trees import Reader
from igpprove.theorem.certificate import write_certificate

import igpprove
from igpprove.formats.certificates.reading import read_certificate
from igpprove.reading.family import Family
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import FALSE, TRUE, merged
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.numbers import Rational
from igpprove.trusted.algebra.polynomials import Point, ring_of
from igpprove.trusted.checker.claims import Court, Ruling
from igpprove.trusted.checker.identities import Identity, Solve, Split, Term, check_lemma
from igpprove.trusted.checker.obligations import CellContext, Ledger
from igpprove.trusted.checker.proofs import Lemma
from igpprove.trusted.checker.ratios import check_regions
from igpprove.trusted.checker.tree import Node, Tree
from igpprove.trusted.errors import InputError, Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Dichotomy, Uncovered
from tests.conftest import ROOT, family_of

RING = ring_of(("x", "y"))
X, Y = variables(RING)
condition = Reader(RING).condition


def stored(name="format_2"):
    return json.loads((ROOT / f"tests/data/certificate_{name}.json").read_text("utf-8"))


def point(*coordinates, ring=RING):
    return Point(ring, list(map(Rational, coordinates)))


def conditions(text):
    return tuple(map(condition, text.split(", "))) if text else ()


def identity(*terms):
    return Identity(tuple(Term(Rational(c), conditions(text), *rest) for c, text, *rest in terms))


def solve(text, variable, then=None):
    return Solve(condition(text).poly, variable, then)


BELOW = identity((1, "x > 0"), (1, "x + 1 <= 0"), (1, ""))  # x − (x + 1) + 1


@pytest.mark.parametrize(
    ("given", "proof"),
    [
        ("x > 0, x + 1 <= 0", BELOW),
        ("x^2 + 1 <= 0", identity((1, "x^2 + 1 <= 0"), (1, "", X), (1, ""))),
        ("x = 0, x*y - 1 > 0", identity((-1, "x = 0", Y), (1, "x*y - 1 > 0"), (1, ""))),
        ("x != 0, x^2 + y^2 <= 0", identity((1, "x != 0"), (1, "", Y), (1, "x^2 + y^2 <= 0"))),
        ("x^2 + x > 0, x + 1 <= 0, x + 1 > 0", None),
        ("x^2 + x < 0, x >= 0", Split(condition("x > 0"), BELOW, None)),
        ("x - y = 0, x > 0, y < 0", solve("x - y = 0", 0)),
        ("x*y - 1 = 0, x > 0, y < 0", solve("x*y - 1 = 0", 0)),
    ],
)
def test_a_true_lemma_passes(given, proof):
    check_lemma(Lemma(conditions(given), proof))


@pytest.mark.parametrize(
    ("given", "proof", "reason"),
    [
        ("x > 0", identity((1, "x > 0"), (-1, "x > 0")), "not positive"),
        ("x > 0", identity((0, "x > 0")), "not positive"),
        ("x > 0", identity((1, "x > 0", X * 0 + 1), (-1, "x > 0", X * 0 + 1)), "not positive"),
        ("x >= 0, x <= 0", identity((1, "x >= 0"), (1, "x <= 0")), "no strict term"),
        ("x = 0", identity((1, "", X), (-1, "x = 0", X)), "no strict term"),
        ("x > 0", identity(), "no strict term"),
        ("x > 0", BELOW, r"uses x \+ 1 <= 0"),
        ("x >= 0, x <= 0", identity((1, "x > 0"), (1, "x <= 0")), "uses x > 0"),
        ("x > 0", identity((1, "x > 0"), (-1, "x = 0")), "uses x = 0"),
        ("x > 0, x - 1 <= 0", identity((1, "x > 0"), (1, "x - 1 <= 0")), "do not add up"),
        ("x > 0", None, "without a contradiction"),
        ("x > 0", Split(condition("x + 1 <= 0"), BELOW, None), "without a contradiction"),
        ("x > 0", Split(condition("x + 1 > 0"), None, BELOW), "without a contradiction"),
        ("x > 0", Split(condition("x + 1 > 0"), BELOW, BELOW), "not known there"),
        ("x > 0, y < 0", solve("x - y = 0", 0), "is not known"),
        ("x - y >= 0, x > 0, y < 0", solve("x - y = 0", 0), "is not known"),
        ("x^2 - y = 0, x > 0", solve("x^2 - y = 0", 0), "not linear"),
        ("y = 0, x > 0", solve("y = 0", 0), "not linear"),
        ("x*y - y^3 + y^2 + x = 0, x > 0", solve("x*y - y^3 + y^2 + x = 0", 0), "divide by zero"),
    ],
)
def test_a_forged_lemma_is_rejected(given, proof, reason):
    with pytest.raises(Rejected, match=reason):
        check_lemma(Lemma(conditions(given), proof))


@pytest.mark.parametrize("name", ["format_2", "with_jumps"])
def test_a_stored_certificate_needs_no_solver(name):
    done = verify(stored(name), "none")
    assert (done.complete, done.by_solver) == (True, 0)


def weaken(document):
    document["conditions"] = [text.replace("f > 0", "f >= 0") for text in document["conditions"]]
    del document["lemmas"][0]["proof"]["identity"][2]


def terms(document):
    return document["lemmas"][0]["proof"]["identity"]


def regions(document):
    return document["theorem"]["regions"]


def node(document, k):
    """0 is the minimal cell. Inside it, 1 is not extreme and 2 is extreme."""
    return document["nodes"][k]


def claim(document, hypotheses=None, **stated):
    if hypotheses is not None:
        document["family"]["claims"][0]["if"] = hypotheses
    document["theorem"]["claims"][0] |= stated


def repeat_the_root(document):
    document["nodes"] += copy.deepcopy(document["nodes"])
    node(document, 3)["inside"], node(document, 4)["walls"][0]["beyond"] = 4, 5
    document["roots"].append(document["roots"][0] | {"node": 3})


def skip_minimality(document):
    document["roots"][0]["node"] = 1


def give_up(document):
    """The extreme cell becomes undecided, and the theorem says so."""
    node(document, 2).update(witness=None, verdict="undecided")
    regions(document).update(undecided=regions(document)["extreme"], extreme=[])
    document["theorem"]["complete"] = False


def lower_the_level(document):
    document["level"] = "minimal"
    document["theorem"]["claims"] = []


EXTREME, NOT_EXTREME = {"f": "1/12", "b": "1/6"}, {"f": "1/12", "b": "1/3"}
FORGERIES = [
    (lambda d: terms(d)[0].__setitem__(0, "-1"), "lemma 0: .* not positive"),
    (weaken, "lemma 0: .* no strict term"),
    (lambda d: d["lemmas"][0]["given"].pop(), "lemma 0: .* uses f > 0"),
    (lambda d: terms(d)[0].__setitem__(0, "2"), "lemma 0: .* do not add up"),
    (lambda d: d["lemmas"][1].update(proof=None), "lemma 1: .* without a contradiction"),
    (lambda d: d["proofs"]["cell 0"]["lemmas"].append(-1), "cell 0: the index -1"),
    (lambda d: d["proofs"]["cell 0"].update(equations=[{"solve": 3, "for": "f"}]), "not known"),
    (lambda d: node(d, 1)["walls"][0].update(beyond="empty"), "nothing lies beyond wall 0"),
    (lambda d: node(d, 1)["walls"][0].update(condition="f - 3*b + 1 < 0"), "it is false that"),
    (lambda d: node(d, 2).update(point=NOT_EXTREME), "point is not in its cell"),
    (lambda d: node(d, 2).update(point=None), "needs a point"),
    (lambda d: node(d, 1).update(verdict="extreme"), "witness shows minimal_not_extreme"),
    (lambda d: node(d, 0).update(inside=None), "not examined"),
    (lower_the_level, "beyond the level"),
    (skip_minimality, "belongs inside a minimal cell"),
    (lambda d: d["roots"].clear(), "every constructible point lies in the roots"),
    (repeat_the_root, "the roots are disjoint"),
    (lambda d: regions(d)["constructible"][0].pop(), "defined on the stated constructible"),
    (lambda d: regions(d)["extreme"].pop(), "holds every extreme cell"),
    (lambda d: regions(d)["extreme"][0].pop(), "misses every other cell"),
    (lambda d: d["theorem"].update(irrational=[{"ratio": "f", "region": [[]]}]), "of the ratio"),
    (lambda d: claim(d, ["f < b"]), "the hypotheses give the conclusion"),
    (lambda d: claim(d, ["irrational(f)"], necessary=None), "hypotheses give the conclusion"),
    (lambda d: claim(d, ["5*b < 1"]), "the conclusion gives the hypotheses"),
    (lambda d: claim(d, ["4*b <= 1 + f", "rational(f)"]), "conclusion gives the hypotheses"),
    (lambda d: claim(d, necessary=False, beyond=EXTREME), "not necessary"),
    (lambda d: claim(d, necessary=False, beyond=NOT_EXTREME), "not necessary"),
    (lambda d: claim(d, status="fails", counterexample=EXTREME), "is not one"),
    (lambda d: claim(d, status="fails", counterexample=NOT_EXTREME), "is not one"),
    (lambda d: claim(d, [], status="fails", counterexample={"f": "2", "b": "1"}), "is not one"),
    (lambda d: claim(d, rational_only=True), "`rational_only` flag"),
    (lambda d: claim(d, name="Other"), "its name"),
    (lambda d: d["theorem"]["claims"].clear(), "not those of the family"),
    (give_up, "the hypotheses give the conclusion"),
]


@pytest.mark.parametrize(("forge", "reason"), FORGERIES)
def test_a_forged_certificate_is_rejected(forge, reason):
    forge(document := stored())
    with pytest.raises(Rejected, match=reason):
        verify(document)


def test_what_is_not_proved_is_unconfirmed_and_has_no_statement():
    document = stored()
    document["proofs"]["cell 2"]["lemmas"].clear()
    done = verify(document, "none")
    assert (len(done.unconfirmed), done.statement, done.complete) == (done.by_solver, [], False)


def test_a_check_that_is_cut_short_confirms_nothing():
    certificate, ledger = read_certificate(stored()), Ledger()
    with clock.limit(0):
        certificate.check(ledger)
    assert ledger.unconfirmed == ["all that was left when the time limit was reached"]


@pytest.mark.parametrize(
    ("path", "change", "reason"),
    [
        ((0,), {"is_minimal": True}, "not the one that its parent leaves"),
        ((0, 0, 0), {"region": ()}, "not the one that its parent leaves"),
        ((0,), {"verdict": Verdict.UNDECIDED, "witness": None}, "only a minimal cell"),
    ],
)
def test_the_reader_is_not_believed_about_regions(path, change, reason):
    certificate = read_certificate(stored())
    nodes = certificate.tree.nodes
    nodes[path] = replace(nodes[path], **change)
    with pytest.raises(Rejected, match=reason):
        certificate.check(Ledger())


def test_sets_of_one_name_share_no_facts():
    ledger = Ledger()
    assert ledger.scope("cell 0", conditions("x > 0")).knows(condition("x > 0"))
    assert not ledger.scope("cell 0", ()).knows(condition("x > 0"))


@pytest.mark.parametrize(
    "text", ["2*f > 0", "-f < 0", "f^2 > 0", "f^2 = 0", "f^3*b > 0", "1 > 0", "f^2*b^2 = 0"]
)
def test_a_condition_must_be_in_normal_form(text):
    document = stored()
    document["conditions"].append(text)
    with pytest.raises(Rejected, match="not in normal form"):
        verify(document, "none")


@pytest.mark.parametrize("relation", ["=", "!=", "<"])
def test_a_squared_factor_is_read_as_it_is_written(relation):
    document, text = stored(), f"f^2*b {relation} 0"
    document["conditions"].append(text)
    document["lemmas"].append({"given": [len(document["conditions"]) - 1], "proof": None})
    assert list(map(str, read_certificate(document).lemmas[-1].conditions)) == [text]


def test_weak_inequalities_can_merge_into_an_equation_with_a_square():
    assert list(map(str, merged(conditions("x^2*y >= 0, x^2*y <= 0")))) == ["x^2*y = 0"]


def slots(x, path=()):
    for key in x if isinstance(x, dict) else range(len(x)) if isinstance(x, list) else ():
        yield (*path, key)
        yield from slots(x[key], (*path, key))


def every_kind_of_field():
    document = stored()
    square = {"identity": [["1", [0], "f"], ["1", [0]], ["1", [1]], ["1", []]]}
    split = {"split": 1, "true": {"solve": 12, "for": "f", "then": square}, "false": None}
    brief = {"equations": [{"solve": 12, "for": "f"}], "lemmas": [0], "trees": [split]}
    document |= {"lemmas": document["lemmas"][:1], "proofs": {"space": brief}}
    document["theorem"]["irrational"] = [{"ratio": "(f)/(b)", "region": [["f < 0"]]}]
    return document


HOSTILE = [None, True, -1, 10**30, 0.5, "", "1/0", "f^999", "\ud800", [], [[]], {}, {"split": 0}]


@pytest.mark.parametrize("field", ["lemmas", "proofs", "conditions", "irrational", "claims"])
def test_hostile_values_are_rejected_without_a_traceback(field):
    original = every_kind_of_field()
    paths = [path for path in slots(original) if field in path[:2] and path[0] != "family"]
    for path in paths[:3] if field == "conditions" else paths:
        for value in HOSTILE:
            holder = document = json.loads(json.dumps(original))
            for key in path[:-1]:
                holder = holder[key]
            holder[path[-1]] = value
            try:
                read_certificate(document).check(ledger := Ledger())
            except Rejected:
                continue
            assert ledger.unconfirmed  # the lemmas of the cells were taken out


def test_deep_proofs_and_long_terms_are_refused():
    document, proof = stored(), None
    for _ in range(300):
        proof = {"split": 0, "true": proof, "false": None}
    with pytest.raises(Rejected, match="nested too deeply"):
        verify(document | {"lemmas": [{"given": [], "proof": proof}]})
    terms(document)[0][1] *= 21
    with pytest.raises(Rejected, match="up to 20 conditions"):
        verify(document)


def examiner(cell, *coordinates):
    return CellContext(Ledger().scope("cell 0", conditions(cell)), point(*coordinates))


def test_a_denominator_must_not_vanish_anywhere_on_the_cell():
    for divide in (lambda context: context.number(Y / X), lambda context: 1 / context.number(X)):
        for cell, count in (("x > 0", 0), ("x >= 0", 1)):
            divide(context := examiner(cell, 1, 1))
            assert len(context.scope.ledger.unconfirmed) == count
    with pytest.raises(Rejected, match="is not defined at"):
        examiner("", 0, 0).number(Y / X)
    with pytest.raises(ZeroDivisionError, match="zero at the point"):
        1 / examiner("", 0, 0).number(X)


def test_a_lemma_can_neither_branch_nor_round():
    x = examiner("", 1, 1).number(X)
    with pytest.raises(AssertionError, match="without asking its context"):
        max(x, 0)
    with pytest.raises(TypeError, match="float would end exactness"):
        x + 0.5
    with pytest.raises(Rejected, match="fails at x = 1"):
        x.listener.require(("x is negative",), x < 0)


def test_a_cell_with_a_ratio_must_be_in_a_stated_region():
    witness = Dichotomy((), (), X, Y, (), None)
    cell = Node(conditions("x > 0, y > 0"), point(1, 1), True, witness=witness)
    tree, ledger = Tree(Verdict.EXTREME, {(0,): cell}), Ledger()

    def check(*stated):
        check_regions(stated, tree, lambda node: ledger.scope("cell 0", node.cell))

    check((Y / X, ((),)))
    assert not ledger.unconfirmed
    for stated in ([], [(X, ((),))], [(X / Y, (conditions("x < 0"),))]):
        with pytest.raises(Rejected, match="leaves out the ratio"):
            check(*stated)


def test_an_uncovered_cell_speaks_of_rational_parameters_only():
    claims = [{"if": ["f > sqrt(2)/10"], "then": "not extreme"}]
    family = family_of(**igpprove.load("gmic").plain | {"claims": claims})
    half = family.point({"f": Rational(1, 2)})
    cell = Node((), half, True, (), Uncovered(()), Verdict.MINIMAL_NOT_EXTREME)
    ledger = Ledger()
    scope = ledger.scope("cell 0", ())
    court = Court(Tree(Verdict.EXTREME, {(0,): cell}), {"extreme": FALSE}, [scope], lambda _: scope)
    (written,) = family.claims
    assert court.rule(Ruling(written, "holds", rational_only=True)).rational_only
    assert not ledger.unconfirmed
    court.rule(Ruling(written, "holds"))
    assert "irrational parameters too" in ledger.unconfirmed[0]
    opposite = replace(written, negated=False, given={(): TRUE})
    assert court.rule(Ruling(opposite, "fails", True, example=half)).home.node is cell
    root = family.point({"f": 1 / family.roots["sqrt(2)"]})
    with pytest.raises(Rejected, match="is not one"):
        court.rule(Ruling(opposite, "fails", True, example=root))


@cache
def with_cases():
    data = igpprove.load("gmic").plain | {"integers": {"m": "1..2"}, "test_point": None}
    data |= {"values": ["0", "m", "0"], "claims": [{"if": [], "then": "extreme"}]}
    return write_certificate(igpprove.prove(family_of(**data)))


@pytest.mark.parametrize(
    ("forge", "reason"),
    [
        (lambda d: d["family"].update(integers={"m": "1..1"}), "outside its range"),
        (lambda d: d["family"].update(integers={"m": "1..3"}), "every constructible point"),
        (lambda d: d["cases"].pop(), "beyond the cases that were listed"),
        (lambda d: d["cases"][0].update(m="3/2"), "is an integer"),
        (lambda d: d["roots"][0].update(region=["f > 0", "f - 1 < 0"]), "stay in one case"),
        *((lambda d, x=x: d.update(cases=x), "expected|missing") for x in (None, [None], [{}])),
    ],
)
def test_forged_cases_are_rejected(forge, reason):
    document = json.loads(with_cases())
    assert verify(document, "none").complete
    forge(document)
    with pytest.raises(Rejected, match=reason):
        verify(document)


@pytest.mark.parametrize("name", ["f", "a + b"])
def test_a_name_must_print_as_itself(name):
    source = igpprove.load("gmic").source
    with pytest.raises(InputError, match="different identifiers"):
        Family(replace(source, let={name: source.f}))


def test_hypotheses_that_avoid_the_unlisted_cases_are_judged(command, folder):
    data = igpprove.load("dg_2_step_mir").plain | {"domain": ["0 < alpha < f"]}
    data["claims"] = [{"if": ["f < 2*alpha", "alpha < 1/2"], "then": "extreme"}]
    (folder / "a.yaml").write_text(json.dumps(data))
    command("run", "a.yaml", "--max-floor", 2, "--certificate", "c.json", status=3)
    lines = igpprove.verify("c.json", solver="none").statement
    assert lines[-1].endswith("holds wherever π is defined")
    assert any(line.endswith("may be undefined at undecided points") for line in lines)
    assert lines[-2].endswith("or at undecided points")


def test_the_statement_is_complete_in_itself():
    lines = verify(stored("with_jumps"), "none").statement
    assert "values: [0, {at: 1, right: 1 - h}, {left: h, at: 0}]" in lines
    assert sum("`left` and `right` are its limits" in line for line in lines) == 1
    assert not any("`repeat`" in line for line in lines)
    assert verify(stored(), "none").statement[-5:] == [
        "π is defined exactly where (f > 0 and f - b < 0 and f - 2*b + 1 > 0)",
        "within that set, π is minimal everywhere",
        "within that set, π is extreme where (f - 4*b + 1 >= 0)",
        "within that set, π is minimal, or extreme, only where that is said above",
        'claim "Dey-Richard-Li-Miller" (extreme if 0 < f < b <= (1 + f)/4): '
        "holds wherever π is defined",
    ]
