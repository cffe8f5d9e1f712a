"""Writing a file for Coq, which needs no Coq."""

import json
import re
from collections import Counter

import flint
import pytest
import yaml

import igpprove
from igpprove.coq import sources
from igpprove.coq.certificate import algebra
from igpprove.coq.certificate.goals import GoalProver
from igpprove.coq.document import coq_file, sections
from igpprove.coq.export import export
from igpprove.coq.names import identifiers
from igpprove.coq.refusal import NotExportable
from igpprove.coq.statement.breaking import broken
from igpprove.theorem.proving import prove
from igpprove.trusted.algebra.conditions import FALSE
from igpprove.trusted.algebra.formulas import variables
from igpprove.trusted.algebra.polynomials import POSITIVE
from igpprove.trusted.checker.proofs import Clash, Proof
from tests.conftest import DRLM, ROOT, family_of, proved


def statement_of(path, name):
    text = " ".join(path.read_text().split())
    return re.search(rf"Definition {name}_statement : Prop := (.*?)\. ", text)[1]


def test_the_statement_comes_first_and_has_the_printed_conditions(command, folder):
    command("run", "drlm_backward_3_slope", "-o", "theorem.v", "--certificate", "proof.json")
    assert statement_of(folder / "theorem.v", "drlm_backward_3_slope") == (
        "forall f b : R, let breakpoints := [0; f; b; 1 + f - b; 1] in "
        "let pi := from_values breakpoints [0; 1; b/(1 + f); (1 + f - b)/(1 + f); 0] in "
        "0 < f < b /\\ 2*b < 1 + f -> "
        "from_0_to_1 Rlt breakpoints /\\ (extreme f pi <-> 4*b <= 1 + f)"
    )
    text = (folder / "theorem.v").read_text()
    assert text[: text.index("4*b <=")].count("\n") < 45
    command("verify", "proof.json", "-o", "again.v")
    assert (folder / "again.v").read_text() == text


def test_several_files_share_one_library(command, folder):
    command("run", "gmic", "gj_2_slope", "gmic", "-o", "all.v")
    text = (folder / "all.v").read_text()
    assert text.count("Module Library.") == 1
    assert re.findall(r"Print Assumptions (\w+)", text) == ["gmic", "gj_2_slope", "gmic_"]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("run gomory_fractional -o theorem.v", "π is written with jumps"),
        ("run dg_2_step_mir -o theorem.v", "has cases"),
        (f"run {ROOT}/tests/data/three_translations.yaml -o a.v", "for rational parameters only"),
        ("run gmic --level subadditive -o theorem.v", "only extremality and minimality"),
        ("run gmic -o my-theorem.v", "Name it my_theorem.v"),
        ("test gmic -o theorem.v", "only a theorem"),
    ],
)
def test_a_refusal_has_its_reason(command, folder, words, reason):
    assert reason in command(*words.split(), status=2).stderr
    assert not list(folder.glob("*.v"))


def test_one_direction_is_offered_if_the_other_rests_on_a_solver(command, folder):
    command("run", "drlm_backward_3_slope", "--certificate", "proof.json")
    document = json.loads((folder / "proof.json").read_text())
    (orbit,) = (x for x in document["nodes"] if x["verdict"] == "minimal_not_extreme")
    cited = map(int, re.findall(r'"lemma": (\d+)', json.dumps(orbit)))
    for lemma in (document["lemmas"][k] for k in cited):
        lemma["solver"] = True
    (folder / "proof.json").write_text(json.dumps(document))
    said = command("verify", "proof.json", "-o", "theorem.v", status=3).stderr
    assert "the direction `only if` of the theorem, because a step rests on a solver" in said
    statement = statement_of(folder / "theorem.v", "drlm_backward_3_slope")
    assert statement.endswith("(4*b <= 1 + f -> extreme f pi)")


def test_conditions_with_a_ratio_are_stated_as_necessary(command, folder):
    said = command("run", "bhk_irrational", "-o", "theorem.v", status=3).stderr
    assert "the direction `if` of the theorem, because a cell is decided by whether a ratio" in said
    assert "(extreme f pi -> " in statement_of(folder / "theorem.v", "bhk_irrational")


def test_the_comment_says_what_is_open():
    claims = [
        {"name": "near", "if": ["5*b < 1 + f"], "then": "extreme"},
        {"name": "idle", "if": ["f > 2"], "then": "extreme"},
    ]
    data = yaml.safe_load(DRLM) | {"claims": claims}
    statements, _ = sections([export(prove(family_of(**data), claims_only=True))])
    text = " ".join(statements.split())
    assert "This theorem is partial: part of the domain was not searched." in text
    assert "No point of the domain meets the hypotheses of the claim idle." in text


def test_a_claim_on_facets_is_not_stated_as_one_on_extremality():
    claims = [{"name": "near", "if": ["5*b < 1 + f"], "then": "facet"}]
    exported = export(prove(family_of(**yaml.safe_load(DRLM) | {"claims": claims})))
    assert "near" not in [stated.suffix for stated in exported.stated]
    assert "leaves out the claim near" in exported.omissions[0]


def test_a_function_of_many_pieces_is_exported():
    points = [f"{k}/200" for k in range(201)]
    family = family_of(f="1/200", breakpoints=points, values=[0, 1, *[1] * 198, 0])
    assert export(prove(family)).is_whole


def test_a_name_that_is_kept_is_not_given_to_another():
    assert identifiers(["α", "alpha", "pi", "pi_"]) == {
        "α": "alpha_",
        "alpha": "alpha",
        "pi": "pi__",
        "pi_": "pi_",
    }


def test_line_breaks_show_the_nesting():
    text = r"(extreme f pi <-> 0 < a /\ ((a = 1 /\ b = 2) \/ (a = 3 /\ (b < 4 \/ 5 < b))))"
    assert broken(text, 32) == [
        r"(extreme f pi <->",
        "   0 < a /\\",
        r"   (   (a = 1 /\ b = 2)",
        "    \\/ (a = 3 /\\",
        r"        (b < 4 \/ 5 < b))))",
    ]


def test_the_library_assumes_nothing():
    text = sources.definitions() + sources.library()
    assert not re.search(r"Admitted|admit|Axiom|Parameter|Conjecture|Unset|no_check|bypass", text)
    listed = (ROOT / "igpprove/coq/library/_CoqProject").read_text().split()
    found = (ROOT / "igpprove/coq/library").rglob("*.v")
    assert {x.name for x in found} == {x.rpartition("/")[2] for x in listed if x.endswith(".v")}


def test_a_region_with_opposite_conditions_is_empty():
    ring = family_of(parameters=["f"], breakpoints=[0, "f", 1], values=[0, 1, 0]).ring
    positive = variables(ring)[0].has_sign(POSITIVE)
    stored = {((FALSE,), FALSE): Proof((), Clash(FALSE))}
    proof = GoalProver(algebra.Algebra(ring), stored).proof((positive, ~positive), FALSE)
    assert proof == ("Clash", ("Condition", "Positive", [1]))


def defined_names(text):
    text = re.sub(r"(?s)\(\*.*?\*\)", "", text)
    names = re.findall(
        r"\b(?:Lemma|Theorem|Definition|Fixpoint|Inductive|Record|Class|Ltac) (\w+)", text
    )
    for constructors in re.findall(r"(?s)Inductive .*?:=(.*?)\.\s", text):
        names += re.findall(r"(?:^|\|)\s*(\w+)", constructors)
    for fields in re.findall(r"(?s)Record [^.]*?:=(.*?)\}\.", text):
        names += re.findall(r"(?:^|[{;])\s*(\w+)", fields)
    return names


def test_the_library_defines_each_name_once():
    counts = Counter(defined_names(sources.definitions() + sources.library()))
    assert {"extreme", "Violation", "knot"} <= set(counts)
    assert [name for name, count in counts.items() if count > 1] == []


def test_no_line_of_a_file_is_too_long():
    text = coq_file([export(proved("drlm_backward_3_slope"))])
    assert [line for line in text.splitlines() if len(line) > 100] == []


def test_both_sides_have_one_prime():
    assert flint.fmpz(algebra.PRIME).is_prime()
    assert f"prime : Z := {algebra.PRIME}." in sources.library()


def test_numbers_that_coq_could_not_tell_apart_are_refused():
    f = f"1/{algebra.PRIME}"
    theorem = igpprove.prove(family_of(f=f, breakpoints=[0, "f", 1], values=[0, 1, 0]))
    with pytest.raises(NotExportable, match="modulo"):
        export(theorem)
