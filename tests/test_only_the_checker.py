"""However the search errs, nothing that the checker has not accepted is printed."""

import json
from dataclasses import replace
from functools import wraps

import pytest

import igpprove
from igpprove.formats.plain_family import read_conditions
from igpprove.search import breadth_first
from igpprove.theorem import proving
from igpprove.theorem.theorem import Remarks, Theorem
from igpprove.trusted.checker.certificate import ClaimStatus
from igpprove.trusted.checker.checker import Proved
from igpprove.trusted.checker.proofs import CellProof
from igpprove.trusted.kernel.verdicts import Verdict
from tests.conftest import DRLM, proved

WITH_A_FALSE_CLAIM = DRLM + "claims: [{if: [f < b], then: extreme, expect: fails}]\n"
# These are extreme exactly if h = 1, and exactly if m = 1.
WITH_AN_EQUATION = "parameters: [f, h]\nbreakpoints: [0, f, 1]\nvalues: [0, h, 0]\n"
OVER_INTEGERS = "parameters: [f]\nintegers: {m: 1..3}\nbreakpoints: [0, f, 1]\nvalues: [0, m, 0]\n"


def spoil(monkeypatch, module, name, change):
    honest = getattr(module, name)
    monkeypatch.setattr(module, name, wraps(honest)(lambda *x, **y: change(honest(*x, **y))))


def in_the_search(change):
    return lambda monkeypatch: spoil(monkeypatch, breadth_first, "explore", change)


def in_the_statement(change):
    def of_pair(stated):
        certificate, remarks = stated
        return change(certificate), remarks

    return lambda monkeypatch: spoil(monkeypatch, proving, "_stated", of_pair)


def drop_a_region(found):
    is_last_step = found.node and found.node.is_minimal
    return found._replace(children={}) if is_last_step else found


def flip_a_verdict(found):
    if not found.node or found.node.verdict != Verdict.MINIMAL_NOT_EXTREME:
        return found
    return found._replace(node=replace(found.node, verdict=Verdict.EXTREME))


def drop_a_condition(certificate):
    first, *others = certificate.regions["extreme"]
    return replace(certificate, regions={**certificate.regions, "extreme": (first[1:], *others)})


def worded(text):
    def change(certificate):
        assert "extreme" in certificate.wording.regions
        regions = {"extreme": read_conditions([text])}
        return replace(certificate, wording=replace(certificate.wording, regions=regions))

    return change


def pass_the_claim(certificate):
    return replace(certificate, claims=(ClaimStatus("holds"),))


FAULTS = {
    "dropped region": (DRLM, in_the_search(drop_a_region), "nothing lies beyond wall"),
    "flipped verdict": (DRLM, in_the_search(flip_a_verdict), "it is marked extreme"),
    "dropped condition": (DRLM, in_the_statement(drop_a_condition), "misses every other cell"),
    "solved case": (WITH_AN_EQUATION, in_the_statement(worded("h = 2")), "wording of the extreme"),
    "integers": (OVER_INTEGERS, in_the_statement(worded("m <= 2")), "wording of the extreme"),
    "claim": (WITH_A_FALSE_CLAIM, in_the_statement(pass_the_claim), "give the conclusion"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_search_gives_no_theorem(command, folder, monkeypatch, fault):
    text, apply, reason = FAULTS[fault]
    (folder / "a.yaml").write_text(text)
    assert "Theorem" in command("run", "a.yaml").stdout
    apply(monkeypatch)
    for flags in (["--pin", "--certificate", "c.json", "-o", "a.tex"], ["--json"]):
        result = command("run", "a.yaml", *flags, status=70)
        assert "the checker refuses" in result.stderr
        assert reason in result.stderr
        assert "Theorem" not in result.output
        assert not any({"regions", "checked"} & set(x) for x in result.objects or ())
    assert [path.name for path in folder.iterdir()] == ["a.yaml"]
    assert (folder / "a.yaml").read_text() == text
    with pytest.raises(AssertionError, match=reason):
        igpprove.prove("a.yaml")


def test_a_step_that_rests_on_the_solver_is_counted_and_named(command, folder, monkeypatch):
    def without_proof(found):
        return found._replace(node=found.node and replace(found.node, proof=CellProof((), {})))

    (folder / "a.yaml").write_text(DRLM)
    assert command("run", "a.yaml").stdout.splitlines()[-1].endswith("no step rests on a solver.")
    in_the_search(without_proof)(monkeypatch)
    (answer,) = command("run", "a.yaml", "--json", "--certificate", "c.json").objects
    count = answer["by_solver"]
    assert (answer["checked"], count > 1) == (True, True)
    last = command("run", "a.yaml").stdout.splitlines()[-1]
    assert last.endswith(f"{count} steps rest on the solver z3.")
    (checked,) = command("verify", "c.json", "--json").objects
    assert (checked["status"], checked["by_solver"]) == ("verified", count)
    result = command("verify", "c.json", "--solver", "none", "--json", status=3)
    assert json.loads(result.stdout)["unconfirmed"] == count


def test_only_the_checker_makes_a_theorem():
    theorem = proved("gmic")
    real = theorem.proved
    for key in (None, object()):
        with pytest.raises(TypeError, match="only the checker"):
            Proved(key, real.family, real.certificate, 0, 0)
    with pytest.raises((TypeError, ValueError), match="key"):
        replace(real, certificate=proved("gj_2_slope").proved.certificate)
    with pytest.raises(AttributeError):
        real.by_solver = 0
    for family, word in ((theorem.family, real.certificate), (igpprove.load("gj_2_slope"), real)):
        with pytest.raises(TypeError, match="the checker's word"):
            Theorem(family, word, Remarks())
