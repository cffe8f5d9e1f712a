"""Results in Python say what the commands say."""

import json

import matplotlib.figure
import pytest
from markdown_it import MarkdownIt

import igpprove
from tests.conftest import DRLM, ROOT, family_of, proved

NAME = "drlm_backward_3_slope"
CALLS = {
    f"test {NAME} --at b=1/3": lambda: igpprove.test(NAME, {"b": "1/3"}),
    f"cell {NAME}": lambda: igpprove.cell(NAME),
    f"run {NAME} --fix f=1/5": lambda: igpprove.prove(NAME, fix={"f": "1/5"}),
    f"run {NAME} --claims-only": lambda: igpprove.prove(NAME, claims_only=True),
    "verify proof.json": lambda: igpprove.verify("proof.json"),
}


@pytest.mark.parametrize("words", CALLS)
def test_a_result_prints_and_saves_as_its_command_does(command, folder, words):
    proved(NAME).certificate("proof.json")
    result, endings = CALLS[words](), ("txt", "md", "tex", "json")
    printed = command(*words.split(), *(f"-oc.{x}" for x in endings)).stdout
    assert f"{result}\n" == f"{result!r}\n" == printed
    for ending in endings:
        result.save(f"p.{ending}")
        assert (folder / f"p.{ending}").read_text() == (folder / f"c.{ending}").read_text()
    assert isinstance(figure := result.plot(), matplotlib.figure.Figure)
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_the_reason_is_that_of_the_json():
    result = igpprove.test(NAME, {"b": "1/3"})
    assert "uncovered" in result.reason == result.data()["witness"]["reason"]


def test_a_verdict_has_a_certificate(folder):
    igpprove.test(NAME, {"b": "1/3"}).certificate("proof.json")
    done = igpprove.verify("proof.json", solver="none")
    assert (done.complete, [x.verdict for x in done.theorem.cells]) == (
        True,
        ["minimal_not_extreme"],
    )


def test_a_theorem_is_saved_as_a_page_a_picture_and_for_coq(command, folder):
    for name in ("theorem.html", "theorem.svg", "theorem.v"):
        proved(NAME).save(name)
    assert "The cell complex" in (folder / "theorem.html").read_text()
    assert "<svg" in (folder / "theorem.svg").read_text()
    command("run", NAME, "-o", "again.v")
    assert (folder / "theorem.v").read_text() == (folder / "again.v").read_text()


def test_a_plot_takes_axes_a_window_and_a_slice():
    theorem = proved("gj_forward_3_slope")
    figure = theorem.plot(["lambda_1"], at={"f": "1/2"}, window={"lambda_1": (0, "3/4")})
    (ax,) = figure.axes
    assert (ax.get_xlim(), "f = 1/2" in ax.get_title()) == ((0, 0.75), True)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: proved(NAME).save("theorem.doc"), "which format"),
        (lambda: proved(NAME).save("mine.yaml"), "which format"),
        (lambda: proved(NAME).certificate("mine.yaml"), "names a family file"),
        (lambda: proved("gomory_fractional").save("theorem.v"), "with jumps"),
        (lambda: proved(NAME).plot(["c"]), "not a free parameter"),
        (lambda: proved(NAME).plot(window={"f": (1, 0)}), "from low to high"),
        (lambda: igpprove.prove("mine.yaml", claims_only=True), "no claim to check"),
        (lambda: igpprove.prove(NAME, jobs=0), "jobs: 0 is out of range"),
        (lambda: igpprove.prove(NAME, max_cells=-1), "max_cells: -1 is out of range"),
        (lambda: igpprove.test(NAME, time_limit="3"), "not a number of seconds"),
    ],
)
def test_a_bad_call_loses_nothing(folder, call, cause):
    (folder / "mine.yaml").write_text(DRLM)
    with pytest.raises(igpprove.InputError, match=cause):
        call()
    assert {x.name: x.read_text() for x in folder.iterdir()} == {"mine.yaml": DRLM}


def test_an_unconfirmed_theorem_is_not_shown(folder):
    done = igpprove.verify(ROOT / "tests/data/certificate_format_1.json", solver="none")
    assert "Unconfirmed" in str(done) and "Theorem" not in str(done) + done._repr_markdown_()
    assert json.dumps(done.data()["verified"]) == "false"
    with pytest.raises(igpprove.InputError, match="not proved"):
        done.plot()


def test_a_notebook_gets_mathematics_and_keeps_text_as_text():
    words = r"costs $1 or $2, \(x\) <b>"
    family = family_of(
        description=words, parameters=["f"], breakpoints=[0, "f", 1], values=[0, 1, 0]
    )
    text = igpprove.prove(family)._repr_markdown_()
    assert "$$\n\\begin{aligned}" in text and "$f$" in text
    line = MarkdownIt().render(text.split("\n\n")[1])
    assert line == (
        "<p>costs <span>$</span>1 or <span>$</span>2, "
        "<span>\\</span>(x<span>\\</span>) &lt;b&gt;</p>\n"
    )
