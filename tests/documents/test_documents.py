"""LaTeX, Markdown and HTML."""

import html
import json
import re
import subprocess

import pytest
from markdown_it import MarkdownIt

import igpprove
from igpprove.documents.blocks import Document, Paragraph
from igpprove.documents.latex import latex
from igpprove.documents.shapes import kind_of_function, shape
from igpprove.documents.text import Terminal
from igpprove.spelling.names import symbols_of
from igpprove.spelling.notation import Latex
from igpprove.trusted.family.syntax import Name
from tests.conftest import DRLM
from tests.programs import CHROMIUM, PDFLATEX, in_chromium, needs

HOSTILE = r"a_b 50% & <b> [bold] <script>document.title='owned'</script>"
HOSTILE += r" $x$ \input{x} *y* `z` #1 ~^ | é 中"


@pytest.fixture
def hostile(folder):
    claims = [{"name": HOSTILE, "if": ["b < 1/2"], "then": "extreme", "expect": "fails"}]
    extra = {
        "name": HOSTILE,
        "description": f"- {HOSTILE}",
        "reference": HOSTILE,
        "claims": claims,
        "let": {"x_y_z": "b", "ж2": "f"},
    }
    lines = "".join(
        f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in extra.items()
    )
    (folder / "a.yaml").write_text(DRLM + lines)
    return "a.yaml"


def test_latex_is_set_as_an_author_would(command):
    text = command("run", "gj_forward_3_slope", "--format", "latex").stdout
    for part in (
        r"\begin{theorem}",
        r"\lambda_{1} &\le \frac{1}{2}",
        "s^{+}",
        "a'",
        r"\textbf{holds}",
    ):
        assert part in text
    assert r"\documentclass" not in text


@pytest.mark.parametrize(
    ("name", "symbol", "expected"),
    [
        ("theta2", None, r"\theta_{2}"),
        ("s_pos", None, r"s_{\mathrm{pos}}"),
        ("λ1", None, r"{\lambda}_{1}"),
        ("x", r"\theta_{12}^*", r"\theta_{12}^{*}"),
        ("x", r"\input", r"\mathit{input}"),
    ],
)
def test_names_in_latex(name, symbol, expected):
    assert Latex({name: symbol} if symbol else {}).write(Name(name)) == expected


def compile_latex(path):
    done = subprocess.run(
        [PDFLATEX, "-halt-on-error", "-interaction=batchmode", path], capture_output=True
    )
    assert done.returncode == 0, path.with_suffix(".log").read_text(errors="replace")[-2000:]


@needs(PDFLATEX, "pdflatex")
def test_other_documents_and_hostile_text_compile(command, folder, hostile):
    for words in (
        ("run", hostile, "--cells"),
        ("cell", hostile),
        ("test", hostile, "--at", "b=1/3"),
    ):
        command(*words, "--standalone", "-o", "a.tex")
        assert r"\textbackslash{}input\{x\}" in (folder / "a.tex").read_text()
        compile_latex(folder / "a.tex")


def test_text_stays_text_in_markdown_and_on_the_terminal(command, hostile):
    page = MarkdownIt("gfm-like", {"linkify": False}).render(
        command("run", hostile, "--format", "markdown").stdout
    )
    assert html.unescape(page).count(HOSTILE) == 4
    assert not re.search("<(script|b|em|s)>", page)
    assert '<code class="language-math">' in page
    assert command("run", hostile).words.count(HOSTILE) == 4


POINT_AT_A_CELL = """<script>
const shape = document.querySelector(".explorer [id='piece-%d'] path");
shape.scrollIntoView();
const box = shape.getBoundingClientRect();
const [clientX, clientY] = [box.left + 0.25 * box.width, box.top + 0.45 * box.height];
document.elementFromPoint(clientX, clientY)
  .dispatchEvent(new MouseEvent("mousemove", {bubbles: true, clientX, clientY}));
</script></body>"""


def pointed_at(folder, piece):
    """The page a.html once the pointer is over a piece of the picture."""
    return in_chromium(folder / "a.html", POINT_AT_A_CELL % piece)


def segments_in(aside):
    path = re.search('class="graph" d="(.*?)"', aside)[1]
    return [list(map(float, re.split("[,L]", segment))) for segment in path.split("M")[1:]]


@needs(CHROMIUM, "Chromium")
def test_the_page_shows_the_cell_under_the_pointer(command, folder, hostile):
    command("run", hostile, "-o", "a.html")
    (extreme,) = (
        k for k, cell in enumerate(igpprove.prove(hostile).cells) if cell.verdict == "extreme"
    )
    dom = pointed_at(folder, extreme)
    assert html.unescape(re.search("<title>(.*?)</title>", dom)[1]) == HOSTILE
    aside = re.search("<aside.*</aside>", dom, re.DOTALL)[0]
    assert "4b ≤ 1 + f" in aside
    f, b = map(float, re.search(r"f ≈ ([\d.]+), b ≈ ([\d.]+)", aside).groups())
    assert (f, b) == pytest.approx((0.25 / 3, 0.55 / 3), abs=0.01)
    ends = [end / 300 for _, _, end, _ in segments_in(aside)]
    assert ends == pytest.approx([f, b, 1 + f - b, 1], abs=0.001)
    assert "<circle" not in aside


@needs(CHROMIUM, "Chromium")
def test_the_page_draws_no_line_across_a_jump(command, folder):
    (folder / "a.yaml").write_text(
        "parameters: [f]\nbreakpoints: [0, 1]\nvalues: [0, {left: 1/f, at: 0}]"
    )
    command("run", "a.yaml", "-o", "a.html")
    aside = re.search("<aside.*</aside>", pointed_at(folder, 0), re.DOTALL)[0]
    assert segments_in(aside) == [pytest.approx([0, 150, 300, 0])]
    assert re.findall(r'cx="(\d+)" cy="(\d+)" r="3" class="(\w+)"', aside) == [
        ("300", "0", "limit"),
        ("300", "150", "value"),
    ]


JUMPS_AND_REPEATS = """\
parameters: [f, h]
integers: {m: 2..3}
let: {tau: ceil(1/f) + floor(h) + abs(h) + frac(h)}
domain: [tau > 0]
lengths: [{repeat: m, items: [f/m]}, 1 - f]
values:
  - {at: 0, right: h}
  - {repeat: m, index: k, items: [{left: k/m, at: (k + 1)/m, right: 1 - h}]}
  - {left: h, at: 0}
"""


@pytest.fixture
def jumps_and_repeats():
    family = igpprove.parse(JUMPS_AND_REPEATS)
    return Document([Paragraph(kind_of_function(family)), *shape(family)], symbols_of(family))


def test_limits_and_repeats_are_printed(jumps_and_repeats):
    words = " ".join(Terminal().render(jumps_and_repeats).split())
    assert "continuous" not in words
    assert "piece lengths (f/m) repeated m times, 1 − f" in words
    assert "0 [right limit h], ((k + 1)/m [left limit k/m, right limit 1 − h]) for each" in words
    assert "integer 0 ≤ k < m, 0 [left limit h] where τ = ⌈1/f⌉ + ⌊h⌋ + abs(h) + frac(h)" in words


@needs(PDFLATEX, "pdflatex")
def test_limits_and_repeats_compile(folder, jumps_and_repeats):
    (folder / "a.tex").write_text(latex([jumps_and_repeats], standalone=True))
    compile_latex(folder / "a.tex")
