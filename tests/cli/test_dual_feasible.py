"""The commands on dual-feasible families, as a user reads them."""

import json
import re
import subprocess

import pytest

from tests.programs import PDFLATEX, needs

FOREIGN = re.compile(r"(?i)minimal|π|\\pi\b|subadditiv|period|facet|gmic|\bf\b|right-hand")
STEPS = """\
model: dual-feasible
parameters: {a: 2/5, u: 1/2}
breakpoints: [0, a, 1 - a, 1]
values: [0, {left: 0, at: u}, {at: 1 - u, right: 1}, 1]
claims:
  - {name: Sound, if: [a > 1/3, 0 <= u <= 1/2], then: maximal}
  - {name: Wide, if: [a > 1/4], then: minimal, expect: fails}
  - {name: Narrow, iff: [u > 1/2], then: not maximal, expect: fails}
  - {name: Empty, if: [a > 1], then: extreme}
"""
RAMPS = """\
model: dual-feasible
parameters: [a, s]
lengths: [a, 1 - 2a, a]
slopes: [s, (1 - 2a*s)/(1 - 2a), s]
"""
STAIRS = """\
model: dual-feasible
parameters: {c: 5/2}
domain: [1 <= c < 4]
let: {n: floor(c), beta: c - n}
lengths: [beta/c, {repeat: n, items: [(1 - beta)/c, beta/c]}]
slopes: [0, {repeat: n, items: [c/(n*(1 - beta)), 0]}]
empty_pieces: allow
"""


def prose_of(data):
    """The strings of a JSON object that are sentences."""
    if isinstance(data, dict):
        data = list(data.values())
    if isinstance(data, list):
        return " ".join(map(prose_of, data))
    return data if isinstance(data, str) and data.count(" ") > 1 else ""


@pytest.fixture
def steps(folder):
    (folder / "a.yaml").write_text(STEPS)
    return "a.yaml"


@pytest.mark.parametrize("text", [STEPS, RAMPS, STAIRS], ids=["steps", "ramps", "stairs"])
def test_no_output_has_a_word_of_the_other_model(text, command, folder):
    (folder / "a.yaml").write_text(text)
    saved = [x for end in ("md", "tex", "json") for x in ("-o", f"out.{end}")]
    lines = [
        ("run", "a.yaml", "--cells", "--full", "--certificate", "proof.json", "--junit", "out.xml"),
        ("run", "a.yaml", "--level", "maximal", "--cells", "not_maximal"),
        ("verify", "proof.json", "--solver", "none"),
        ("test", "a.yaml"),
        ("cell", "a.yaml"),
    ]
    for words in lines:
        result = command(*words, *saved)
        files = [(folder / f"out.{end}").read_text() for end in ("md", "tex", "xml")]
        data = json.loads((folder / "out.json").read_text())
        assert data["model"] == "dual-feasible"
        assert not FOREIGN.findall(" ".join([result.output, *files, prose_of(data)]))


def test_the_theorem_and_its_claims(command, steps):
    words = command("run", steps).words
    assert "let φ be the piecewise linear function on [0, 1], which jumps" in words
    assert "The theorem is about dual-feasible functions." in words
    assert "Sound holds. It says that φ, where defined, is maximal if" in words
    assert "but φ is not maximal: " in words
    assert "It is vacuous: φ is not defined anywhere" in words
    (answer,) = command("run", steps, "--json").objects
    assert [x["then"] for x in answer["claims"]] == ["minimal", "minimal", "not minimal", "extreme"]
    assert set(answer["regions"]) == {"constructible", "minimal", "extreme", "undecided"}


def test_json_keeps_its_names(command, steps):
    (answer,) = command("test", steps, "--at", "u=1/5", "--json").objects
    assert (answer["verdict"], answer["f"], answer["facet"]) == ("minimal_not_extreme", None, None)
    assert [(x["model"], x["f"]) for x in answer["witness"]["mean_of"]] == [
        ("dual-feasible", None)
    ] * 2
    assert "model" not in command("test", "gmic", "--json").objects[0]
    listed = {x["family"]: x.get("model") for x in command("list", "--json").objects}
    assert (listed["gmic"], listed["dff_bj_1"]) == (None, "dual-feasible")


def test_flags_take_either_word(command, steps):
    first, second = (
        command("run", steps, "--level", word, "--cells", f"not_{word}")
        for word in ("minimal", "maximal")
    )
    assert (first.stdout, first.stderr) == (second.stdout, second.stderr)
    assert "--level maximal skipped 1 claim of extremality." in first.stderr
    assert ", not maximal, dimension 2" in first.words


def test_a_pinned_theorem_says_maximal_and_holds(command, folder):
    (folder / "a.yaml").write_text(RAMPS)
    command("run", "a.yaml", "--level", "maximal", "--pin")
    pinned = (folder / "a.yaml").read_text().removeprefix(RAMPS)
    assert "then: maximal" in pinned
    assert not FOREIGN.findall(pinned)
    assert "Pinned theorem on maximality holds" in command("run", "a.yaml").words


def test_new_writes_a_family_whose_claim_holds(command, folder):
    command("new", "mine", "--model", "dual-feasible")
    assert not FOREIGN.findall((folder / "mine.yaml").read_text())
    assert "A first guess holds" in command("run", "mine.yaml").words


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("test", "--group", "10"), "no restriction to a finite group"),
        (("test", "--level", "subadditive"), "has no level `subadditive`"),
        (("cell", "--level", "subadditive"), "has no level `subadditive`"),
        (("run", "--level", "subadditive"), "has no level `subadditive`"),
        (("plot", "--level", "subadditive"), "has no level `subadditive`"),
        (("run", "-o", "a.v"), "does not cover dual-feasible functions"),
        (("run", "--level", "maximal", "--cells", "extreme"), "Use --cells maximal."),
    ],
)
def test_what_the_model_lacks_is_refused(words, cause, command, steps):
    result = command(words[0], steps, *words[1:], status=2)
    assert (cause in result.stderr, result.stdout) == (True, "")


def test_a_certificate_is_not_exported_to_coq(command, folder):
    (folder / "a.yaml").write_text(RAMPS)
    command("run", "a.yaml", "--certificate", "proof.json")
    assert "dual-feasible" in command("verify", "proof.json", "-o", "a.v", status=2).stderr
    assert not (folder / "a.v").exists()


@pytest.mark.parametrize(
    "view", [("--claim", "Wide"), ("--function", "--at", "u=1/5"), ("--additivity", "--at", "u=0")]
)
def test_the_words_in_pictures(view, command, folder, steps):
    command("plot", steps, *view, "-o", "a.svg")
    texts = re.findall(r"(?:<text[^>]*>|<!--)([^<>]*)", (folder / "a.svg").read_text())
    words = " ".join(texts)
    assert "maximal but not extreme" in words
    assert not FOREIGN.findall(words)


def test_the_page_writes_phi(command, folder, steps):
    command("run", steps, "-o", "a.html")
    page = (folder / "a.html").read_text()
    assert "Then φ is " in page
    assert not re.findall("π|minimal|subadditiv", re.sub('base64,[^"]*', "", page))


def test_a_parameter_phi_does_not_look_like_the_function(command, folder):
    (folder / "a.yaml").write_text(
        RAMPS.replace("a*s", "a*phi").replace("s]", "phi]").replace("[s", "[phi")
    )
    assert "Let a, phi be real numbers" in command("run", "a.yaml", "-o", "a.tex").words
    text = (folder / "a.tex").read_text()
    assert (r"Then $\varphi$ is" in text, r"\mathtt{phi}" in text, r"\phi" in text) == (
        True,
        True,
        False,
    )


@needs(PDFLATEX, "pdflatex")
def test_latex_sets_it(command, folder, steps):
    for words in (("run", steps, "--cells"), ("test", steps, "--at", "u=1/5")):
        command(*words, "-o", "a.tex", "--standalone")
        assert r"\varphi" in (folder / "a.tex").read_text()
        subprocess.run([PDFLATEX, "-halt-on-error", "a.tex"], capture_output=True, check=True)


@pytest.mark.parametrize(
    ("model", "end", "words"), [("dual-feasible", 1, "φ"), ("gomory-johnson", 0, "π")]
)
def test_a_cell_names_the_function_in_a_requirement(model, end, words, command, folder):
    text = (
        f"model: {model}\nparameters: {{u: {end}}}\nbreakpoints: [0, 1/2, 1]\nvalues: [0, 1, u]\n"
    )
    (folder / "a.yaml").write_text(text)
    assert f"u = {end} {words}(1) = {end}" in command("cell", "a.yaml").words
