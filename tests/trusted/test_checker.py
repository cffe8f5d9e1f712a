"""Forged proofs. Each check of the checker has a test here that fails without it."""

import copy
import json
from dataclasses import replace
from functools import cache

import pytest

import igpprove
from igpprove.formats.certificates.reading import read_certificate
from igpprove.formats.certificates.writing import write_certificate
from igpprove.reading.family import Family
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.checker.cells import CellContext
from igpprove.trusted.checker.checker import Checker, Proved, Unconfirmed
from igpprove.trusted.checker.signs import SignTable
from igpprove.trusted.checker.tree import Node
from igpprove.trusted.errors import InputError, Rejected
from igpprove.trusted.kernel.verdicts import Verdict
from igpprove.trusted.kernel.witnesses import Minimality
from tests.conftest import family_of
from tests.trusted.handmade import X, Y, conditions, point, stored, with_solver


@pytest.mark.parametrize("name", ["format_2", "format_3", "with_jumps"])
def test_a_stored_certificate_needs_no_solver(name):
    done = verify(stored(name), "none")
    assert (done.complete, done.by_solver) == (True, 0)


def regions(document):
    return document["theorem"]["regions"]


def node(document, k):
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
    document["theorem"].get("wording", {}).update(regions={})


def lower_the_level(document):
    document["level"] = "minimal"
    document["theorem"]["claims"] = []


EXTREME, NOT_EXTREME = {"f": "1/12", "b": "1/6"}, {"f": "1/12", "b": "1/3"}
FORGERIES = [
    (lambda d: node(d, 1)["walls"][0].update(beyond="empty"), "nothing lies beyond wall 0"),
    (
        lambda d: node(d, 1)["walls"][0].update(condition="f - 3*b + 1 < 0"),
        "it is false that|not known there",
    ),
    (lambda d: node(d, 2).update(point=NOT_EXTREME), "point is not in its cell"),
    (lambda d: node(d, 2).update(point=None), "needs a point"),
    (lambda d: node(d, 1).update(verdict="extreme"), "witness shows minimal_not_extreme"),
    (lambda d: node(d, 0).update(inside=None), "not examined"),
    (lower_the_level, "beyond the level"),
    (skip_minimality, "belongs inside a minimal cell"),
    (lambda d: d["roots"].clear(), "every constructible point lies in the roots"),
    (lambda d: d["roots"][0].update(node="empty"), "root 0 is empty"),
    (lambda d: d["roots"].append({"region": ["f > 0"], "node": "empty"}), "root 1 is empty"),
    (repeat_the_root, "the roots are disjoint"),
    (lambda d: regions(d)["constructible"][0].pop(), "defined on the stated constructible"),
    (lambda d: regions(d)["constructible"].pop(), "lies in the stated constructible"),
    (lambda d: regions(d)["minimal"].pop(), "holds every minimal cell"),
    (lambda d: regions(d)["undecided"].append([]), "undecided region misses"),
    (lambda d: regions(d)["extreme"].pop(), "holds every extreme cell"),
    (lambda d: regions(d)["extreme"][0].pop(), "misses every other cell"),
    (lambda d: d["theorem"].update(irrational=[{"ratio": "f", "region": [[]]}]), "of the ratio"),
    (lambda d: claim(d, ["f < b"]), "the hypotheses give the conclusion"),
    (lambda d: claim(d, ["irrational(f)"], by_regions=False, necessary=None), "hypotheses give"),
    (lambda d: claim(d, ["5*b < 1"]), "the conclusion gives the hypotheses"),
    (lambda d: claim(d, ["4*b <= 1 + f", "rational(f)"], by_regions=False), "conclusion gives"),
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


@pytest.mark.parametrize("name", ["format_2", "format_3"])
@pytest.mark.parametrize(("forge", "reason"), FORGERIES)
def test_a_forged_certificate_is_rejected(forge, reason, name):
    forge(document := stored(name))
    with pytest.raises(Rejected, match=reason):
        verify(document)


def step(document, k=0):
    return node(document, 0)["table"][k]


def goal(document, k):
    return document["sets"][0]["goals"][k]


def lemma(document):
    return document["lemmas"][0]


@pytest.mark.parametrize(
    ("forge", "reason"),
    [
        (lambda d: step(d)["identity"][0].__setitem__(0, "3"), "node 0: its table: .* add up"),
        (lambda d: step(d).update(show=5), "node 0: its table: .* not known there"),
        (lambda d: step(d).pop("identity"), "node 0: its table: .* before it reaches"),
        (lambda d: node(d, 0)["table"].append({"solve": 0, "for": "f"}), "its table: .* not known"),
        (lambda d: node(d, 2)["table"].append({"show": 9, "lemma": 0}), "node 2: its table"),
        (lambda d: node(d, 0)["goals"][0].update(clash=1), "node 0: the proof that .* not known"),
        (lambda d: node(d, 0)["goals"][0].update(lemma=0), "node 0: the proof that .* not known"),
        (lambda d: goal(d, 0).update(steps=[], clash=0), "theorem: the proof .* not known there"),
        (lambda d: goal(d, 0).pop("steps"), "theorem: the proof that .* not known there"),
        (lambda d: goal(d, 1)["steps"][0]["identity"].pop(), "theorem: the proof .* add up"),
        (lambda d: goal(d, 2).update(clash=1), "claim .*: the proof that .* not known there"),
        (lambda d: lemma(d)["given"].pop(), "lemma 0: .* not known there"),
        (lambda d: lemma(d)["identity"][0].__setitem__(0, "-2"), "lemma 0: .* not positive"),
        (lambda d: d["lemmas"].append({"given": [1]}), "lemma 1: .* before it reaches"),
        (lambda d: d["polynomials"].__setitem__(0, "f + 2"), "lemma 0: .* add up"),
    ],
)
def test_a_forged_proof_is_rejected_with_no_solver(forge, reason):
    forge(document := stored())
    with pytest.raises(Rejected, match=reason):
        verify(document, "none")


@pytest.mark.parametrize(
    "remove",
    [
        lambda d: node(d, 2)["table"].clear(),
        lambda d: node(d, 0)["goals"].clear(),
        lambda d: d["sets"].pop(),
        lambda d: d["sets"][0]["given"].pop(),
        lambda d: lemma(d).update(solver=True),
    ],
)
def test_what_is_not_proved_is_unconfirmed_and_has_no_statement(remove):
    remove(document := stored())
    done = verify(document, "none")
    assert (len(done.unconfirmed), done.statement, done.complete) == (done.by_solver, [], False)
    done = verify(document, "z3")
    assert (done.complete, done.by_solver > 0) == (True, True)


def test_a_false_lemma_does_not_pass_on_the_word_of_the_file():
    document = stored()
    lemma(document).update(solver=True, given=[3])
    with pytest.raises(Rejected, match="lemma 0: it is false that no point has"):
        verify(document)


def test_an_open_obligation_makes_no_theorem():
    saved = read_certificate(stored())
    with pytest.raises(Unconfirmed):
        Checker(saved.family).check(replace(saved.certificate, proofs={}))


def test_a_check_that_is_cut_short_confirms_nothing():
    with clock.limit(0):
        done = verify(stored(), "none")
    assert done.unconfirmed == ["all that was left when the time limit was reached"]


@pytest.mark.parametrize(
    ("path", "change", "reason"),
    [
        ((0,), {"is_minimal": True}, "not the one that its parent leaves"),
        ((0, 0, 0), {"region": ()}, "not the one that its parent leaves"),
        ((0,), {"verdict": Verdict.UNDECIDED, "witness": None}, "only a minimal cell"),
    ],
)
def test_the_reader_is_not_believed_about_regions(path, change, reason):
    saved = read_certificate(stored())
    nodes = saved.certificate.tree.nodes
    nodes[path] = replace(nodes[path], **change)
    with pytest.raises(Rejected, match=reason):
        with_solver(saved.family).check(saved.certificate)


def test_a_node_needs_a_parent():
    saved = read_certificate(stored())
    nodes = saved.certificate.tree.nodes
    nodes[0, 5, 0] = nodes[0, 0, 0]
    with pytest.raises(Rejected, match="no parent"):
        with_solver(saved.family).check(saved.certificate)


def test_a_witness_needs_a_function():
    data = {"integers": {"m": "1..2"}, "values": ["0", {"repeat": "m", "items": ["1"]}, "0"]}
    family = family_of(**igpprove.load("gmic").plain | data | {"test_point": None, "claims": []})
    misfit = point("1/2", 2, ring=family.ring)
    cell = Node((), misfit, witness=Minimality(), verdict=Verdict.MINIMAL)
    with pytest.raises(Rejected, match="lists do not fit"):
        Checker(family.with_cases([misfit], ())).check_cell(cell)


def examiner(cell, *coordinates, demanded=None):
    demanded = [] if demanded is None else demanded
    table = SignTable(conditions(cell))
    return CellContext(point(*coordinates), table, lambda clause, _: demanded.append(str(clause)))


def test_a_denominator_must_not_vanish_anywhere_on_the_cell():
    for divide in (lambda context: context.number(Y / X), lambda context: 1 / context.number(X)):
        divide(examiner("x >= 0", 1, 1, demanded=(demanded := [])))
        assert demanded == ["x != 0"]
    with pytest.raises(Rejected, match="is not defined at"):
        examiner("", 0, 0).number(Y / X)
    with pytest.raises(ZeroDivisionError, match="zero at the point"):
        1 / examiner("", 0, 0).number(X)


def test_only_what_the_table_says_is_granted_and_that_is_recorded():
    context = examiner("x > 0", 1, 1, demanded=(demanded := []))
    x, y = context.number(X), context.number(Y)
    assert list(map(context.grants, (x >= 0, x + 1 > 0, y > 0))) == [True, False, False]
    assert demanded == ["x >= 0"]


def test_a_lemma_can_neither_branch_nor_round():
    x = examiner("", 1, 1).number(X)
    with pytest.raises(AssertionError, match="without asking its context"):
        max(x, 0)
    with pytest.raises(TypeError, match="float would end exactness"):
        x + 0.5
    with pytest.raises(Rejected, match="fails at x = 1"):
        x.listener.require(("x is negative",), x < 0)


@cache
def with_cases():
    data = igpprove.load("gmic").plain | {"integers": {"m": "1..2"}, "test_point": None}
    data |= {"values": ["0", "m", "0"], "claims": [{"if": [], "then": "extreme"}]}
    return write_certificate(igpprove.prove(family_of(**data)).proved)


def forget_the_case(document):
    document["roots"][0]["region"] = ["f > 0", "f - 1 < 0"]
    for cell in document["nodes"]:
        cell.update(table=[], goals=[])


@pytest.mark.parametrize(
    ("forge", "reason"),
    [
        (lambda d: d["family"].update(integers={"m": "1..1"}), "outside its range"),
        (lambda d: d["family"].update(integers={"m": "1..3"}), "every constructible point"),
        (lambda d: d["cases"].pop(), "beyond the cases that were listed"),
        (lambda d: d["cases"][0].update(m="3/2"), "is an integer"),
        (forget_the_case, "stay in one case"),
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
    data = igpprove.load("dg_2_step_mir").plain
    data["slopes"] = [{"repeat": "tau", "index": "i", "items": ["up + 0*i", "down"]}]  # by cases
    data["claims"] = [{"if": ["f < 2*alpha", "alpha < 1/2"], "then": "extreme"}]
    (folder / "a.yaml").write_text(json.dumps(data))
    command("run", "a.yaml", "--max-floor", 2, "--certificate", "c.json", status=3)
    lines = igpprove.verify("c.json", solver="none").statement
    assert lines[-1].endswith("holds wherever π is defined")
    assert any(line.endswith("may be undefined at undecided points") for line in lines)
    assert lines[-2].endswith("or at undecided points")


@pytest.mark.parametrize("name", ["format_2", "format_3"])
def test_the_statement_is_complete_in_itself(name):
    lines = verify(stored("with_jumps"), "none").statement
    assert "values: [0, {at: 1, right: 1 - h}, {left: h, at: 0}]" in lines
    assert sum("`left` and `right` are its limits" in line for line in lines) == 1
    assert not any("`repeat`" in line for line in lines)
    assert verify(stored(name), "none").statement[-5:] == [
        "π is defined exactly where (f > 0 and f - b < 0 and f - 2*b + 1 > 0)",
        "within that set, π is minimal everywhere",
        "within that set, π is extreme where (f - 4*b + 1 >= 0)",
        "within that set, π is minimal, or extreme, only where that is said above",
        'claim "Dey-Richard-Li-Miller" (extreme if 0 < f < b <= (1 + f)/4): '
        "holds wherever π is defined",
    ]


def test_nobody_else_has_the_key_to_a_theorem():
    saved = read_certificate(stored())
    with pytest.raises(TypeError, match="only the checker"):
        Proved(object(), saved.family, saved.certificate, 0, 0)


def test_a_witness_needs_a_listed_case():
    saved = read_certificate(json.loads(with_cases()))
    cell = next(cell for _, cell in saved.certificate.tree if cell.witness)
    with pytest.raises(Rejected, match="family: it lies beyond the cases"):
        Checker(saved.family.with_cases([], ())).check_cell(cell)
