import json
from fractions import Fraction
from itertools import combinations, product

import pytest

import igpprove
from igpprove.bundle import bundled
from igpprove.discovery.freeing import discover as discovering
from igpprove.discovery.identifying.matching import parameters_of
from igpprove.reading.family import hypotheses_of
from igpprove.theorem.proving import prove
from igpprove.witnesses.outcome import public_values
from tests import fuzz, oracles
from tests.conftest import DRLM, ROOT
from tests.theorem.test_theorems import data_of

PAPER = {
    "breakpoints": ["0", "6/19", "7/19", "10/19", "15/19", "18/19", "1"],
    "values": ["0", "1", "8/15", "1/12", "11/12", "7/15", "0"],
}
UNKNOWNS = ("--for", "theta1,theta2")


def brute_force(data, point):
    """The extreme (theta1, theta2) at one point, from all crossings of two tight inequalities."""

    def slacks(*thetas):
        _, xs, ys = oracles.function_of(data, point | {"theta1": thetas[0], "theta2": thetas[1]})
        return [
            oracles.evaluate(xs, ys, x)
            + oracles.evaluate(xs, ys, y)
            - oracles.evaluate(xs, ys, x + y)
            for x, y in product(xs, repeat=2)
        ]

    rows = {
        (c, a - c, b - c) for c, a, b in zip(slacks(0, 0), slacks(1, 0), slacks(0, 1), strict=True)
    }
    crossings = set()
    for (c, a, b), (r, p, q) in combinations(rows, 2):
        if determinant := a * q - b * p:
            crossings.add(((b * r - c * q) / determinant, (c * p - a * r) / determinant))
    feasible = (t for t in crossings if all(c + a * t[0] + b * t[1] >= 0 for c, a, b in rows))
    return {
        t
        for t in feasible
        if oracles.family_verdict(data, point | {"theta1": t[0], "theta2": t[1]}) == "extreme"
    }


def test_the_cpl3_classification(command, folder):
    (answer,) = command("vertices", "cpl3", *UNKNOWNS, "--json", "-o", "out/").objects
    assert (answer["complete"], answer["arrangement"]) == (True, {"2": 30, "1": 43, "0": 14})
    assert len(answer["solutions"]) == 8
    for q in (6, 11, 14):
        for f, z in ((i, j) for i in range(1, q) for j in range(1, q) if i + 4 * j < q):
            point = {"f": Fraction(f, q), "z": Fraction(z, q)}
            found = (
                s["values"].values()
                for s in answer["solutions"]
                if oracles.inside(s["extreme"], point)
            )
            assert {tuple(oracles.value(x, point) for x in pair) for pair in found} == brute_force(
                data_of("cpl3"), point
            )
    assert (folder / "out/cpl3.png").read_bytes().startswith(b"\x89PNG")
    assert "8 files: 8 ok." in command("run", "out").stdout
    assert command("test", "out").stdout.count("ok      extreme") == 8


def test_empty_pieces_add_an_edge_to_the_arrangement(command, folder):
    (folder / "a.yaml").write_text(
        bundled()["cpl3"].read_text() + "empty_pieces: allow\ndomain: [z > 0]\n"
    )
    (answer,) = command("vertices", "a.yaml", *UNKNOWNS, "--json").objects
    assert sum(answer["arrangement"].values()) == 96
    point = {"f": Fraction(1, 5), "z": Fraction(1, 5)}
    found = {
        tuple(oracles.value(x, point) for x in s["values"].values())
        for s in answer["solutions"]
        if oracles.inside(s["extreme"], point)
    }
    assert found == {(Fraction(1, 4), Fraction(1, 4))}


def test_vertices_of_another_family_and_of_a_single_point(command, folder):
    (folder / "a.yaml").write_text(
        "parameters: [f, b, u]\nbreakpoints: [0, f, b, 1 + f - b, 1]\nvalues: [0, 1, u, 1 - u, 0]"
    )
    words = command("vertices", "a.yaml", "--for", "u").words
    assert (
        "With u = b/(1 + f), π is defined and extreme if and only if 0 < f < b, 4b ≤ 1 + f" in words
    )
    (answer,) = command(
        "vertices", "a.yaml", "--for", "u", "--fix", "f=1/7,b=2/7", "--json"
    ).objects
    assert {s["values"]["u"] for s in answer["solutions"]} == {"1/4", "5/6"}


@pytest.mark.parametrize(
    ("values", "unknowns", "reason"),
    [
        ("u, 1 - u", "b", "the breakpoint b depends on `b`"),
        ("u*w, 1 - u*w", "u,w", "not affine"),
        ("1/u, 1 - 1/u", "u", "not affine"),
        ("u + w, 1 - u - w", "u,w", "give the same function"),
        ("u*(4*f - 1), 1/2", "u", "give the same function at f = 1/4"),
    ],
)
def test_other_families_are_refused_with_the_reason(command, folder, values, unknowns, reason):
    (folder / "a.yaml").write_text(
        f"parameters: [f, b, u, w]\n"
        f"breakpoints: [0, f, b, 1 + f - b, 1]\nvalues: [0, 1, {values}, 0]"
    )
    assert reason in command("vertices", "a.yaml", "--for", unknowns, status=2).stderr


def test_vertices_refuses_jumps_and_reads_lengths(command, folder):
    assert "has jumps" in command("vertices", "jump_height", "--for", "h", status=2).stderr
    (folder / "a.yaml").write_text(
        "parameters: [b, u]\nf: 1/7\nlengths: [1/7, b, 6/7 - 2*b, b]\nvalues: [0, 1, u, 1 - u, 0]"
    )
    (answer,) = command("vertices", "a.yaml", "--for", "u", "--fix", "b=1/7", "--json").objects
    assert {s["values"]["u"] for s in answer["solutions"]} == {"1/4", "5/6"}


def test_jumps_are_freed(command, folder):
    jumps = [0, {"at": 1, "right": "1/6"}, {"left": "5/6", "at": 0}]
    (folder / "a.yaml").write_text(json.dumps({"breakpoints": [0, "1/5", 1], "values": jumps}))
    command("discover", "a.yaml", "-o", "b.yaml")
    found, published = igpprove.load("b.yaml"), igpprove.load("drlm_3_slope_limit")
    assert repr((found.left, found.right)) == repr((published.left, published.right))
    assert igpprove.prove(found).regions["extreme"] == [["3*f - 1 <= 0"]]


def test_a_two_sided_function_with_a_seam_is_freed(command):
    command("discover", ROOT / "tests/data/seamed.yaml", "-o", "b.yaml")
    theorem = igpprove.prove("b.yaml")
    assert fuzz.check_theorem(theorem.family.plain, theorem)["extreme"] > 0


def test_equal_values_do_not_put_a_function_in_a_family_with_jumps():
    cut, limit = (igpprove.test(name).function for name in ("gmic", "drlm_3_slope_limit"))
    assert parameters_of(cut, igpprove.load("drlm_3_slope_limit")) is None
    assert parameters_of(limit, igpprove.load("gmic")) is None
    point = parameters_of(limit, igpprove.load("jump_height"))
    assert public_values(point) == {"f": Fraction(1, 5), "h": Fraction(5, 6)}


def gives_back(path, function):
    family = igpprove.load(path)
    _, xs, ys = oracles.function_of(family.plain, public_values(family.test_point))
    return (list(map(str, xs)), list(map(str, ys))) == (function["breakpoints"], function["values"])


def test_the_papers_function_gives_three_parameters(command, folder):
    (folder / "a.yaml").write_text(json.dumps(PAPER))
    (answer,) = command("discover", "a.yaml", "-o", "b.yaml", "--json").objects
    assert (answer["parameters"], answer["complete"], answer["path"]) == (
        ["f", "a", "b"],
        True,
        "b.yaml",
    )
    assert gives_back("b.yaml", PAPER)
    theorem = igpprove.prove("b.yaml")
    assert [(claim.claim.written.both_ways, claim.status) for claim in theorem.claims] == [
        (True, "holds")
    ]
    assert fuzz.check_theorem(theorem.family.plain, theorem)["extreme"] > 0


def test_a_family_with_an_equation_has_only_that_eliminated(command):
    command("discover", "param_3_slope_1", "-o", "b.yaml")
    found, published = igpprove.load("b.yaml"), igpprove.load("kzh_3_slope_param_extreme_1")
    assert repr((found.parameters, found.values)) == repr((published.parameters, published.values))


def test_a_fixed_integer_becomes_a_definition(command):
    command("discover", "dg_2_step_mir_limit", "--fix", "d=2", "-o", "b.yaml")
    assert igpprove.load("b.yaml").plain["let"] == {"d": "2"}
    assert igpprove.prove("b.yaml").regions["extreme"] == [["3*f - 2 <= 0"]]


def test_an_equation_that_cannot_be_solved_stays_in_the_domain(command, folder):
    shape = "breakpoints: [0, f, b, 1 + f - b, 1]\nvalues: [0, 1, u, 1 - u, 0]\n"
    (folder / "a.yaml").write_text(
        f"parameters: [s, t]\ntest_point: {{s: 1/10, t: 1/5}}\n"
        f"let: {{f: 1/5, b: 3/10, u: 1/5 + s^2 + t^2}}\n{shape}"
    )
    command("discover", "a.yaml", "-o", "b.yaml")
    assert igpprove.load("b.yaml").plain["domain"] == ["20*s^2 + 20*t^2 = 1"]


def test_a_space_that_is_too_large_gets_a_claim_around_the_test_point(command, folder, monkeypatch):
    monkeypatch.setattr(
        discovering,
        "prove",
        lambda family, **flags: prove(family, **flags, most_cells=1 if "workers" in flags else 99),
    )
    (folder / "a.yaml").write_text(json.dumps(PAPER))
    assert (
        "region around the test point"
        in command("discover", "a.yaml", "-o", "b.yaml", status=3).words
    )
    (claim,) = (family := igpprove.load("b.yaml")).claims
    assert not claim.written.both_ways
    assert hypotheses_of(claim).holds(family.test_point)
    assert "Theorem holds" in command("run", "b.yaml", "--claims-only").words


def test_a_smaller_family_is_found_when_the_full_one_takes_too_long(command, folder, monkeypatch):
    monkeypatch.setattr(discovering, "_ATTEMPTS", ((None, 0), (1, 1)))
    (folder / "a.yaml").write_text(json.dumps(PAPER))
    words = command("discover", "a.yaml", "-o", "b.yaml").words
    assert "more parameters did not fit the time limit, or was undecided" in words
    assert igpprove.load("b.yaml").parameters == ("f",)
    assert gives_back("b.yaml", PAPER)


def test_what_is_not_extreme_is_refused_and_no_input_is_overwritten(command, folder):
    (folder / "a.yaml").write_text(DRLM.replace("1/6", "1/3"))
    assert "is uncovered" in command("discover", "a.yaml", "-o", "b.yaml", status=2).stderr
    assert "overwrite an input" in command("discover", "a.yaml", "-o", "a.yaml", status=2).stderr
    assert [path.name for path in folder.iterdir()] == ["a.yaml"]


def test_many_functions_skip_what_a_family_contains(command, folder):
    def two_slopes(f):
        xs = [0, f / 2, Fraction(1, 2), (1 + f) / 2, 1]
        return {"f": str((1 + f) / 2), "breakpoints": list(map(str, xs)), "values": [0, 1, 0, 1, 0]}

    (folder / "in").mkdir()
    for name, data in {
        "a": two_slopes(Fraction(1, 3)),
        "b": two_slopes(Fraction(1, 5)),
        "c": PAPER,
    }.items():
        (folder / f"in/{name}.yaml").write_text(json.dumps(data))
    answers = command("discover", "in", "-o", "out/", "--json").objects
    assert [answer["skipped"] for answer in answers] == [True] * 3
    assert answers[2]["at"].items() >= {"f": "6/19"}.items()


def test_a_family_just_written_counts_too(command, folder, monkeypatch):
    monkeypatch.setattr("igpprove.cli.commands.discover.fitting_bundled", lambda _: [])
    for name, f in (("a", "1/3"), ("b", "1/5")):
        (folder / f"{name}.yaml").write_text(f"breakpoints: [0, {f}, 1]\nvalues: [0, 1, 0]")
    result = command("discover", "a.yaml", "b.yaml", "-o", "out/")
    assert "b.yaml ok skipped: it is a at f = 1/5" in result.words
    assert [path.name for path in (folder / "out").iterdir()] == ["a.yaml"]
