import json
import random
import subprocess

import pytest
import z3

import igpprove
from igpprove.formats.certificates.writing import write_certificate
from igpprove.formats.checkpoints import digest
from igpprove.regions import ladder, second_opinion
from igpprove.theorem.verification import verify
from igpprove.trusted.errors import Rejected
from tests import fuzz
from tests.conftest import COMMAND, DRLM, ENVIRONMENT, ROOT, proved

KEPT = ROOT / "tests/data/certificate_format_1.json"


def certificate(name="kzh_3_slope_param_extreme_1"):
    return json.loads(write_certificate(proved(name).proved))


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@pytest.mark.parametrize("name", ["gj_forward_3_slope", "cpl3_equal_thin"])
def test_a_solver_does_what_has_no_identity(name, solver, monkeypatch):
    document = certificate(name) | {"sets": [], "lemmas": []}
    for node in document["nodes"]:
        node.update(table=[], goals=[])
    assert verify(document, "none").unconfirmed
    if solver == "cvc5":
        monkeypatch.setattr(ladder.Ladder, "answer", None)  # neither z3 nor PPL may be asked
    verification = verify(document, solver)
    assert verification.complete
    assert 0 < verification.by_solver < verification.obligations


def test_format_1_still_opens(command):
    result = command("verify", KEPT)
    assert "Then π is extreme if and only if" in result.words
    assert "Verified with PPL and z3" in result.words
    (answer,) = command("verify", KEPT, "--solver", "none", "--json", status=3).objects
    assert answer["by_solver"] == answer["unconfirmed"] > 0


def first(document, verdict):
    return next(node for node in document["nodes"] if node["verdict"] == verdict)


def drop_leaf(document):
    document["nodes"][0]["walls"][0]["beyond"] = "empty"


def loosen(document):
    wall = next(
        w
        for n in document["nodes"]
        if n["verdict"] == "minimal_not_extreme"
        for w in n["walls"]
        if " > " in w["condition"] or " < " in w["condition"]
    )
    wall["condition"] = wall["condition"].replace(" > ", " >= ").replace(" < ", " <= ")


def regions(document):
    return document["theorem"]["regions"]


def widen_the_claim(document):
    document["family"]["claims"][0]["if"].pop()
    document["theorem"]["claims"][0] |= {"necessary": None, "undefined": None}


DAMAGE = {
    "verdict": (
        lambda d: first(d, "not_minimal").update(verdict="undecided"),
        "witness shows not_minimal",
    ),
    "witness": (lambda d: first(d, "extreme")["witness"]["cover"].pop(), "leave no gap"),
    "index": (lambda d: first(d, "not_minimal")["witness"].update(i=-1), "index -1"),
    "wall": (lambda d: d["nodes"][0]["walls"][0].update(condition="2*f - b >= 0"), "node 0"),
    "strictness": (loosen, "node"),
    "leaf": (drop_leaf, "nothing lies beyond wall 0"),
    "inside": (lambda d: d["nodes"][0].update(inside=None), "not examined"),
    "cycle": (lambda d: d["nodes"][0].update(inside=0), "used twice"),
    "root": (lambda d: d["roots"].clear(), "every constructible point"),
    "formula": (lambda d: d["family"]["let"].update(v="1/2"), "node 0"),
    "theorem": (lambda d: regions(d)["extreme"].pop(), "holds every extreme cell"),
    "too much": (lambda d: regions(d)["extreme"][0].pop(), "misses every other cell"),
    "constructible": (lambda d: regions(d)["constructible"][0].pop(), "stated constructible"),
    "claim": (widen_the_claim, "hypotheses give the conclusion"),
    "necessary": (
        lambda d: d["theorem"]["claims"][0].update(necessary=True),
        "gives the hypotheses",
    ),
    "counterexample": (
        lambda d: d["theorem"]["claims"][0].update(
            status="fails", counterexample=first(d, "extreme")["point"]
        ),
        "counterexample is not one",
    ),
    "flag": (lambda d: d["theorem"].update(complete=False), "`complete` flag"),
    "dimension": (lambda d: d["nodes"][0].update(dimension=-7), "dimension"),
    "field": (lambda d: d["nodes"][1].pop("walls"), "node 1: the field `walls` is missing"),
}


@pytest.mark.parametrize("what", DAMAGE)
def test_damage_is_rejected_with_place_and_reason(what, command, folder):
    document, (damage, reason) = certificate(), DAMAGE[what]
    damage(document)
    (folder / "c.json").write_text(json.dumps(document))
    result = command("verify", "c.json", status=1)
    assert reason in result.stderr
    assert "Theorem" not in result.stdout


def test_overlapping_roots_are_rejected():
    document = certificate("gmic")
    document["nodes"] += [document["nodes"][0] | {"inside": 3}, document["nodes"][1]]
    document["roots"].append(document["roots"][0] | {"node": 2})
    with pytest.raises(Rejected, match="disjoint"):
        verify(document)


def slots(x):
    for key in x if isinstance(x, dict) else range(len(x)) if isinstance(x, list) else ():
        yield x, key
        yield from slots(x[key])


def mutate(document, chooser):
    holder, key = chooser.choice(list(slots(document)))
    x = holder[key]
    swaps = [
        ("<=", "<"),
        (">=", ">"),
        (" < ", " <= "),
        (" > ", " >= "),
        (" + ", " - "),
        ("1", "2"),
        ("extreme", "minimal"),
    ]
    if isinstance(x, str) and (options := [x.replace(a, b, 1) for a, b in swaps if a in x]):
        holder[key] = chooser.choice(options)
    elif chooser.random() < 0.3:
        del holder[key]
    else:
        holder[key] = (
            x + chooser.choice([-1, 1])
            if type(x) is int
            else chooser.choice([None, [], {}, "x", 0, True])
        )


@pytest.mark.parametrize("name", ["drlm_backward_3_slope", "cpl3_equal_thin"])
def test_whatever_verifies_after_a_mutation_is_true(name):
    original, chooser, rejected = certificate(name), random.Random(0), 0
    text = json.dumps(original)
    for _ in range(150):
        mutate(document := json.loads(text), chooser)
        try:
            theorem = verify(document).theorem
        except Rejected:
            rejected += 1
        else:
            fuzz.check_theorem(theorem.family.plain, theorem)
    assert rejected > 100


def test_what_is_no_certificate_or_a_newer_one_is_bad_input(command, folder):
    (folder / "new.json").write_text(json.dumps(certificate("gmic") | {"format": 4}))
    assert "Upgrade" in command("verify", "new.json", status=2).stderr
    assert (
        "not an igpprove certificate"
        in command("verify", ROOT / "families/gmic.yaml", status=2).stderr
    )


def test_a_partial_proof_verifies_as_partial_and_its_free_text_is_not_repeated(command, folder):
    command("run", "gj_forward_3_slope", "--max-cells", 2, "--certificate", "c.json", status=3)
    (folder / "c.json").write_text(
        (folder / "c.json").read_text().replace("the search stopped", "all is extreme")
    )
    words = command("verify", "c.json", status=3).words
    assert "Verified as a partial proof" in words
    assert "all is extreme" not in words
    assert not igpprove.verify("c.json").complete


def test_an_obligation_that_cvc5_leaves_open_is_not_confirmed(command, monkeypatch):
    monkeypatch.setattr(second_opinion, "_SECONDS", -1)
    monkeypatch.setattr(second_opinion.Worker, "call", lambda *_, **__: "unknown")
    result = command("verify", KEPT, "--solver", "cvc5", status=3)
    assert "Unconfirmed" in result.stdout
    assert "Theorem" not in result.stdout


def test_both_solvers_read_the_obligations(command, folder):
    command("run", "gj_2_slope", "--certificate", "c.json")
    (answer,) = command("verify", "c.json", "--smtlib", "smt", "--json").objects
    scripts = [path.read_text() for path in (folder / "smt").glob("*.smt2")]
    assert len(scripts) == answer["obligations"] > 20
    for text in scripts:
        solver = z3.SolverFor("QF_NRA")
        solver.from_string(text)
        assert str(solver.check()) == second_opinion.check_sat(text) == "unsat"


WITHOUT_SOLVERS = """
import sys
sys.modules.update(dict.fromkeys(["z3", "ppl", "cvc5", "highspy", "numpy", "matplotlib"]))
import igpprove
assert igpprove.verify(sys.argv[2], solver="none").complete
from igpprove.cli.main import main
main()
"""


@pytest.mark.parametrize("flags", [[], ["--solver", "none", "--json", "-o", "a.tex"]])
def test_verify_runs_where_no_solver_can_be_imported(folder, flags):
    (folder / "c.json").write_text(json.dumps(certificate()))
    command = [COMMAND[0], "-c", WITHOUT_SOLVERS, "verify", "c.json", *flags]
    done = subprocess.run(command, capture_output=True, text=True, env=ENVIRONMENT)
    assert done.returncode == 0, done.stderr
    assert '"by_solver": 0' in done.stdout or "Verified with no solver" in done.stdout


def test_a_certificate_states_its_claims_and_says_if_they_are_vacuous(command, folder):
    document = certificate("drlm_backward_3_slope")
    document["family"]["claims"][0]["if"] = ["b < f"]
    document["theorem"]["claims"][0] |= {"necessary": None, "vacuous": True, "undefined": None}
    (folder / "c.json").write_text(json.dumps(document))
    result = command("verify", "c.json")
    assert "(extreme if b < f): holds vacuously" in result.words
    assert document["family"]["reference"][:20] not in result.words


@pytest.mark.parametrize(
    ("then", "other"), [("not extreme", "extreme"), ("minimal", "not minimal")]
)
def test_a_claim_does_not_pass_for_its_negation(then, other):
    family = igpprove.parse(DRLM + f"claims: [{{if: [4*b > 1 + f], then: {then}}}]")
    document = json.loads(write_certificate(igpprove.prove(family).proved))
    assert [claim.status for claim in verify(document, "none").theorem.claims] == ["holds"]
    document["family"]["claims"][0]["then"] = other
    document["theorem"]["claims"][0] |= {"necessary": None, "undefined": None}
    assert verify(document, "none").unconfirmed
    with pytest.raises(Rejected, match="hypotheses give the conclusion"):
        verify(document)


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("claim", ["(extreme if 1 < 0): holds vacuously", "It is vacuous"], "not necessary"),
        ("nowhere", ["π is not constructible", "π is defined nowhere"], "π is extreme"),
        ("blank_term", ["π is always extreme", "π is extreme everywhere"], "one of these"),
    ],
)
def test_an_edited_certificate_says_what_it_really_proves(name, said, unsaid, command):
    words = command("verify", ROOT / f"tests/data/edited_{name}.json").words
    assert [text for text in said if text not in words] == []
    assert unsaid not in words


@pytest.mark.parametrize("version", [2, 3])
def test_a_stored_checkpoint_resumes(command, folder, version):
    kept = ROOT / f"tests/data/checkpoint_format_{version}.json"
    (folder / "k.json").write_bytes(kept.read_bytes())
    saved = json.loads((folder / "k.json").read_text())["search"]["nodes"][0]["point"]
    command("run", "gj_forward_3_slope", "--checkpoint", "k.json", "--certificate", "c.json")
    document = json.loads((folder / "c.json").read_text())
    assert document["nodes"][0]["point"] == saved
    assert verify(document, "none").complete


def test_a_checkpoint_is_not_believed(command, folder):
    document = json.loads((ROOT / "tests/data/checkpoint_format_3.json").read_text())
    first(document["search"], "minimal_not_extreme")["verdict"] = "extreme"
    for reason in ("its checksum is wrong", "its witness shows minimal_not_extreme"):
        (folder / "k.json").write_text(json.dumps(document))
        result = command("run", "gj_forward_3_slope", "--checkpoint", "k.json", status=2)
        assert reason in result.stderr
        document["sha256"] = digest(document["search"])


def test_a_certificate_is_written_as_it_was_read():
    text = (ROOT / "tests/data/certificate_format_3.json").read_text("utf-8")
    assert json.loads(write_certificate(verify(json.loads(text)).theorem.proved)) == json.loads(
        text
    )


def test_an_upgraded_certificate_can_be_saved():
    document = json.loads((ROOT / "tests/data/certificate_with_jumps.json").read_text("utf-8"))
    again = json.loads(write_certificate(verify(document, "none").theorem.proved))
    assert (again["format"], verify(again, "none").complete) == (3, True)
