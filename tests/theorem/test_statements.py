"""A printed theorem says what was proved, with its limits, and nothing else."""

import json
from copy import copy
from dataclasses import replace
from functools import cache

import pytest

import igpprove
from igpprove.documents.blocks import Document, TableBlock
from igpprove.documents.cells import rational_only
from igpprove.documents.data import theorem_data
from igpprove.documents.text import Terminal
from igpprove.documents.theorems import theorem_document
from igpprove.theorem import tidying
from igpprove.trusted.algebra.conditions import FALSE
from igpprove.trusted.checker.certificate import Wording
from igpprove.trusted.checker.tree import Tree
from igpprove.trusted.kernel.models import GOMORY_JOHNSON
from tests.conftest import DRLM, ROOT, family_of, proved

THREE_TRANSLATIONS = (ROOT / "tests/data/three_translations.yaml").read_text()


def edited(theorem, **changes):
    """For the printer alone: no search need arrive at such a theorem."""
    theorem = copy(theorem)
    vars(theorem).pop("cells", None)
    if parts := {key: changes.pop(key) for key in ("regions", "tree") if key in changes}:
        theorem._certificate = replace(theorem._certificate, wording=Wording(), **parts)
    vars(theorem).update(changes)
    return theorem


def words_of(theorem, **options):
    return " ".join(Terminal().render(theorem_document(theorem, **options)).split())


@cache
def with_claims(text, *claims):
    return igpprove.prove(igpprove.parse(f"{text}claims: [{', '.join(claims)}]"))


def test_a_claim_is_printed_as_it_was_read():
    theorem = with_claims(
        DRLM, "{if: [f < 1/2, {any: [[b < f], [4*b < 1, f > 0]]}], then: extreme}"
    )
    assert "is extreme if f < 1/2 and (b < f or (4b < 1 and f > 0))." in words_of(theorem)
    (claim,) = theorem_data(theorem)["claims"]
    assert claim["statement"].endswith("extreme if f < 1/2 and (b < f or (4*b < 1 and f > 0))")
    assert (claim["if"][0], claim["then"], claim["vacuous"]) == ("f < 1/2", "extreme", False)


@pytest.mark.parametrize(
    ("hypotheses", "is_remarked"),
    [("4*b <= 1 + f", False), ("0 < f < 1, 4*b <= 1", False), ("0 < f < 1, 0 < 4*b <= 1", True)],
)
def test_undefined_points_are_remarked_on_if_the_hypotheses_are_bounded(hypotheses, is_remarked):
    theorem = with_claims(DRLM, f"{{if: [{hypotheses}], then: extreme}}")
    assert ("also admit points" in words_of(theorem)) == is_remarked
    assert "also admit points" in words_of(theorem, in_full=True)
    assert theorem_data(theorem)["claims"][0]["undefined_at"]


def test_the_bounds_on_f_are_strict():
    family = family_of(
        parameters=["f", "s", "t"],
        let={"p": "(1 - t*f)/(2*(s - t))", "q": "(1 + s*(1 - f))/(2*(s - t))"},
        breakpoints=["0", "p", "f - p", "f", "f + q", "1 - q", "1"],
        slopes=[*"ststst"],
    )
    hypotheses = words_of(igpprove.prove(family, level="minimal")).partition("and let π")[0]
    assert hypotheses.count("0 < f < 1") == hypotheses.count(" or ") + 1
    assert "≤" not in hypotheses


def test_a_certificate_lends_no_words_that_were_not_checked():
    theorem = edited(proved("gj_2_slope"), is_from_certificate=True)
    for unchecked in ("Two slopes", "Source", "dimension"):
        assert unchecked in words_of(proved("gj_2_slope"), cells="all")
        assert unchecked not in words_of(theorem, cells="all")
    assert "cells.dimension" in theorem_data(theorem)["unchecked"]


def test_a_region_with_a_blank_term_is_everything():
    theorem = proved("gmic")
    padded = theorem.descriptions | {"extreme": ((FALSE,), ())}
    assert "Then π is always extreme." in words_of(edited(theorem, regions=padded))


def test_a_function_that_is_defined_nowhere_is_never_called_extreme():
    theorem = proved("gj_2_slope", f="1/10", lambda_1="5")
    regions = theorem.descriptions | {"constructible": ((FALSE,),), "extreme": ((),)}
    words = words_of(edited(theorem, regions=regions, tree=Tree(theorem.tree.level), claims=()))
    assert "Then π is not constructible" in words
    assert "extreme" not in words


def test_a_long_function_is_printed_on_request_and_from_a_certificate():
    grid = [f"{k}/42" for k in range(43)]
    values = [f"{min(k, 42 - k)}/21" for k in range(43)]
    theorem = igpprove.prove(family_of(breakpoints=grid, values=values), level="minimal")
    assert "the 42 pieces of its file, which --full prints" in words_of(theorem)
    assert "41/42" in words_of(theorem, in_full=True)
    assert "41/42" in words_of(edited(theorem, is_from_certificate=True))


def test_a_description_that_was_not_simplified_says_so():
    theorem = proved("drlm_backward_3_slope")
    cells = tuple(cell.node.cell for cell in theorem.cells if cell.verdict == "extreme")
    long = theorem.descriptions | {"extreme": cells * 20}
    theorem = edited(theorem, regions=long, unsimplified=frozenset({"extreme"}))
    assert "are exact, but were not simplified" in words_of(theorem)
    assert "a union of 20 regions" in words_of(theorem)
    assert words_of(theorem, in_full=True).count(" or ") == 19
    assert theorem_data(theorem)["unsimplified"] == ["extreme"]


def test_cells_are_not_tidied_after_the_time_limit(monkeypatch):
    theorem = igpprove.prove("gj_2_slope", time_limit=500)
    assert theorem._spare_seconds < 510
    monkeypatch.setattr(tidying, "trimmed", None)
    cells = edited(theorem, _spare_seconds=0).cells
    assert sorted(cell.verdict for cell in cells) == ["extreme", "not_minimal"]


def test_a_cell_decided_for_rational_parameters_says_so_everywhere(command, folder):
    (folder / "a.yaml").write_text(THREE_TRANSLATIONS)
    words = command("run", "a.yaml", "--cells", "-o", "a.txt", "-o", "a.html").words
    for text in (words, (folder / "a.html").read_text()):
        assert text.count(rational_only(GOMORY_JOHNSON)) >= 2  # the tally and the cell
    assert f"1 {rational_only(GOMORY_JOHNSON)};" in words
    assert "not extreme at" in (folder / "a.html").read_text().partition("legend_1")[2]


@pytest.mark.parametrize("size", ["10^400", "17*10^307"])
def test_a_huge_value_is_not_drawn(command, folder, size):
    data = {"breakpoints": [0, "1/4", "1/2", 1], "values": [0, size, 1, 0]}
    (folder / "a.yaml").write_text(json.dumps(data))
    assert "too large to draw" in command("plot", "a.yaml", "--function", status=2).stderr
    command("run", "a.yaml", "-o", "a.html")
    assert "too large to draw" in (folder / "a.html").read_text()


@pytest.mark.parametrize("width", [40, 60, 80])
def test_a_table_keeps_to_the_terminal(width):
    rows = [[["x" * size], ["3"], ["some words " * 9]] for size in (4, 35)]
    text = Terminal(width).render(Document([TableBlock(("name", "parameters", "about"), rows)]))
    assert max(map(len, text.splitlines())) <= max(width, 38)
    assert text.count("words") == 18
