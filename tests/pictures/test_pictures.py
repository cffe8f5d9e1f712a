import io
from fractions import Fraction

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.image import imread

import igpprove
from igpprove.pictures.complex_plot import CLAIM, COLOURS, complex_figure
from igpprove.pictures.figures import DPI, drawing, encode
from igpprove.pictures.slices import Slice, default_slice, fitted_window
from igpprove.witnesses.outcome import public_values
from tests import oracles
from tests.conftest import CHEN_SLICE, family_of, proved
from tests.theorem.test_hard_families import SHAPE
from tests.theorem.test_theorems import data_of


class Picture:
    def __init__(self, section, claim=None):
        with drawing():
            self.window = fitted_window([section], {})
            self.figure = complex_figure([section], self.window, claim)
            self.pixels = imread(io.BytesIO(encode(self.figure, "png")))[::-1, :, :3]

    def colour(self, x, y=0):
        place = (
            self.figure.axes[0].transData.transform([float(x), float(y)]) * DPI / self.figure.dpi
        )
        return self.pixels[int(place[1]), int(place[0])]

    def shows(self, colour, *point):
        return np.allclose(self.colour(*point), to_rgb(colour), atol=0.02)


@pytest.mark.parametrize(
    ("name", "fixed", "axes"),
    [
        ("drlm_backward_3_slope", {}, ("f", "b")),
        ("gj_forward_3_slope", {"f": "4/5"}, ("lambda_1", "lambda_2")),
        ("gj_forward_3_slope", {"lambda_1": "4/9"}, ("lambda_2", "f")),
        ("kzh_3_slope_param_extreme_1", {"f": "4/19"}, ("a", "b")),
        ("kzh_3_slope_param_extreme_2", {"f": "5/9"}, ("a", "b")),
        ("chen_4_slope", CHEN_SLICE, ("lambda_1", "lambda_2")),
    ],
)
def test_pixels_have_the_colours_of_the_exact_verdicts(name, fixed, axes):
    theorem = proved(name, **fixed)
    picture, right, seen = Picture(Slice(theorem, {}, axes)), 0, set()
    (left, far), (low, high) = picture.window
    for i, j in np.ndindex(14, 14):
        x, y = (
            Fraction(left + (far - left) * (i + 0.53) / 14),
            Fraction(low + (high - low) * (j + 0.41) / 14),
        )
        verdict = igpprove.test(theorem.family, dict(zip(axes, (x, y), strict=True))).verdict
        shown = [v for v in COLOURS if picture.shows(COLOURS[v], x, y) and v != "minimal"]
        right += shown == [verdict]
        seen.add(verdict)
        if shown and shown != [verdict]:  # only the width of a line or a marker excuses that
            steps = [
                (x + Fraction(a * (far - left) / 50), y + Fraction(b * (high - low) / 50))
                for a in (-1, 0, 1)
                for b in (-1, 0, 1)
            ]
            near = {
                oracles.theorem_says(theorem.regions, dict(zip(axes, step, strict=True)))
                for step in steps
            }
            assert len(near) > 1 or shown == ["not_constructible"], (x, y)
    assert right > 180
    assert len(seen) >= 3


def test_a_segment_is_visible_in_its_own_colour():
    picture = Picture(default_slice(proved("cpl3_equal_thin")))
    assert picture.shows(COLOURS["extreme"], 0.5, 0.1)
    assert not picture.shows(COLOURS["extreme"], 0.1, 0.18)


@pytest.mark.parametrize(
    ("b", "point"),
    [("(s^2 + t^2 - 1/9)^2", (0.2, 4 / 15)), ("(s^2 - 1/8)^2 + t^2", (-(8**-0.5), 0))],
)
def test_arcs_and_isolated_points_are_visible(b, point):
    family = family_of(**SHAPE, parameters=["s", "t"], let={"f": "1/5", "b": f"3/10 + {b}"})
    picture = Picture(default_slice(igpprove.prove(family)))
    assert picture.shows(COLOURS["extreme"], *point)
    assert picture.shows(COLOURS["minimal_not_extreme"], 0.1, 0.1)


def test_a_number_line():
    picture = Picture(default_slice(proved("gj_2_slope", f="3/5")))
    assert picture.shows(COLOURS["extreme"], 0.5)
    assert picture.shows(COLOURS["not_minimal"], 1.2)


def test_a_slice_of_a_whole_theorem_and_a_claim_over_it():
    section = Slice(proved("gj_forward_3_slope"), {"f": Fraction(4, 5)}, ("lambda_1", "lambda_2"))
    assert Picture(section).shows(COLOURS["not_minimal"], 0.9, 2)
    chen = default_slice(proved("chen_4_slope", **CHEN_SLICE))
    example = public_values(chen.counterexample(chen.claim("Chen")))
    picture = Picture(chen, "Chen")
    assert picture.shows("#c2003c", *example.values())
    assert picture.shows(CLAIM, 0.3, 0.5)
    at = example | {name: Fraction(x) for name, x in CHEN_SLICE.items()}
    assert oracles.family_verdict(data_of("chen_4_slope"), at) == "not_minimal"


@pytest.mark.parametrize(
    "verdicts",
    [
        ("not_minimal", "minimal_not_extreme", "extreme"),
        ("not_minimal", "minimal"),
        ("not_subadditive", "subadditive"),
    ],
)
def test_the_colours_of_a_level_stay_apart_in_grey(verdicts):
    colours = [COLOURS[verdict] for verdict in ("not_constructible", *verdicts)]
    greys = sorted(np.dot(to_rgb(c), [0.299, 0.587, 0.114]) for c in colours)
    assert min(np.diff(greys)) > 0.12


@pytest.mark.parametrize(
    "words",
    [
        ("gj_forward_3_slope", "--axes", "f,lambda_1", "--window", "f=1/2:1"),
        ("kzh_3_slope_param_extreme_1", "--sweep", "f=1/19,2/19,20/19"),
        ("drlm_backward_3_slope", "--function", "--at", "b=1/3"),
        ("gmic", "--function", "--at", "f=sqrt(2)/2"),
        ("chen_4_slope", "--additivity", "--at", "lambda_1=1/100,lambda_2=49/100"),
        ("gj_2_slope", "--additivity"),
    ],
)
def test_the_extension_chooses_the_format(command, folder, words):
    for name, start in (("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")):
        command("plot", *words, "-o", name)
        assert (folder / name).read_bytes().startswith(start)


def test_a_certificate_is_plotted_without_a_search(command, folder, monkeypatch):
    command("run", "gj_forward_3_slope", "--max-cells", 2, "--certificate", "c.json", status=3)
    monkeypatch.setattr("igpprove.cli.commands.plot.prove", None)
    command("plot", "c.json", "-o", "a.svg", "--sweep", "f=1/2,4/5", status=3)
    assert "undecided" in (folder / "a.svg").read_text()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("-o", "a.gif"), ".png, .svg or .pdf"),
        (("--axes", "f,f"), "two different"),
        (("--window", "f=1:0"), "from low to high"),
        (("--claim", "Gomory"), "Gomory-Johnson"),
        (("--function", "--at", "f=2"), "no function to draw"),
        (("--function", "--additivity"), "different pictures"),
        (("--fix", "f=1/2,lambda_1=1/2"), "no parameter is left"),
    ],
)
def test_bad_requests(command, words, message):
    assert message in command("plot", "gj_2_slope", *words, status=2).stderr
