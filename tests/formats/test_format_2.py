"""Certificates of format 2, which untrusted code upgrades before they are checked."""

import json

import pytest

from igpprove.formats.certificates.format_2 import Format2Proofs
from igpprove.formats.certificates.reading import read_certificate
from igpprove.theorem.verification import verify
from igpprove.trusted.errors import Rejected
from tests.trusted import handmade


def stored():
    return handmade.stored("format_2")


def weaken(document):
    document["conditions"] = [text.replace("f > 0", "f >= 0") for text in document["conditions"]]
    del document["lemmas"][0]["proof"]["identity"][2]


def terms(document):
    return document["lemmas"][0]["proof"]["identity"]


@pytest.mark.parametrize(
    ("forge", "reason"),
    [
        (lambda d: terms(d)[0].__setitem__(0, "-1"), "lemma 0: .* not positive"),
        (weaken, "lemma 0: .* no strict term"),
        (lambda d: d["lemmas"][0]["given"].pop(), "lemma 0: .* uses f > 0"),
        (lambda d: terms(d)[0].__setitem__(0, "2"), "lemma 0: .* do not add up"),
        (lambda d: d["lemmas"][1].update(proof=None), "lemma 1: .* without a contradiction"),
        (lambda d: d["proofs"]["cell 0"]["lemmas"].append(-1), "cell 0: the index -1"),
        (lambda d: d["proofs"]["cell 0"].update(equations=[{"solve": 3, "for": "f"}]), "not known"),
    ],
)
def test_a_forged_proof_is_rejected(forge, reason):
    forge(document := stored())
    with pytest.raises(Rejected, match=reason):
        verify(document)


@pytest.mark.parametrize("name", ["cell 0", "cell 1", "cell 2", "root 0"])
def test_a_missing_lemma_is_left_to_the_solver(name):
    document = stored()
    document["proofs"][name]["lemmas"].clear()
    if name == "root 0":  # these are the same set
        del document["proofs"]["term 0"], document["proofs"]["cell 0"]
    done = verify(document, "none")
    assert (len(done.unconfirmed), done.statement, done.complete) == (done.by_solver, [], False)
    done = verify(document, "z3")
    assert (done.complete, done.by_solver > 0) == (True, True)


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
    document["conditions"].append("f = 0" if relation != "=" else "f^2*b != 0")
    last = len(document["conditions"]) - 1
    document["lemmas"].append({"given": [last - 1, last], "proof": None})
    lemmas = Format2Proofs(read_certificate(document).family.ring, document).lemmas
    assert str(lemmas[-1].conditions[0]) == text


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
                done = verify(document, "none")
            except Rejected:
                continue
            assert done.unconfirmed  # the lemmas of the cells were taken out


def test_deep_proofs_and_long_terms_are_refused():
    document, proof = stored(), None
    for _ in range(300):
        proof = {"split": 0, "true": proof, "false": None}
    with pytest.raises(Rejected, match="nested too deeply"):
        verify(document | {"lemmas": [{"given": [], "proof": proof}]})
    terms(document)[0][1] *= 21
    with pytest.raises(Rejected, match="up to 20 conditions"):
        verify(document)
