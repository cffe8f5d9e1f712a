"""Tables with limits, with f, and with a function on each row; and the cures of refusals."""

import re
from pathlib import Path

import pytest

import igpprove
from igpprove.reading.loading import read
from igpprove.reading.rounding import Rounding
from igpprove.trusted.errors import InputError

GMIC = "0,0\n1/2,1\n1,0\n"
JUMPS = "x,left,value,right\n0,,0,0\n1/5,1,1,1/6\n1,5/6,0,\n"
JUMP_VALUES = ["0", {"at": "1", "right": "1/6"}, {"left": "5/6", "at": "0"}]
ROWS = '"[0, 1/8, 1/4, 7/8]","[0, 1, 2/9, 7/9]"\n"[0, 2/3]","[0, 1]"\n'


def table(text, file="a.csv"):
    """The plain form, and the warnings."""
    warnings = []
    return read(text.encode(), file, Rounding(), warnings).plain, warnings


def refusal(text):
    with pytest.raises(InputError) as caught:
        table(text)
    return caught.value


def verdict(text):
    return igpprove.test(igpprove.parse(text, "a.csv")).verdict


@pytest.mark.parametrize(
    "text",
    [
        JUMPS,
        "Right limit;x;Value;Left limit\n0;0;0;\n1/6;0,2;1;1\n;1;0;5/6",
        "x,pi(x-),pi(x),pi(x+)\n0,5/6,0,0\n1/5,1,1,1/6\n1,5/6,0,0",
        "r\tπ(r⁻)\tπ(r)\tπ(r⁺)\n0\t5/6\t0\n1/5\t\t1\t1/6\n1\t\t0",
        "# x, left, value, right\n0,NaN,0,0\n1/5,1,1,1/6\n1,5/6,0,NaN",
        r"| $x$ | $\pi(x^-)$ | $\pi(x)$ | $\pi(x^{+})$ |"
        "\n|---|---|---|---|\n"
        "| 0 | - | 0 | 0 |\n| 1/5 | 1 | 1 | 1/6 |\n| 1 | 5/6 | 0 | - |",
        "My cut\n\n,x,left_limit,value,right_limit,note\n,0,,0,,\n,1/5,,1,1/6,jumps\n,1,5/6,0,,",
        "x,0,1/5,1\nleft,,1,5/6\nvalue,0,1,0\nright,0,1/6,",
        'x,left,value,right\n"[0, 1/5]","[5/6, 1]","[0, 1]","[0, 1/6]"',
    ],
)
def test_limits(text):
    plain, warnings = table(text)
    assert (plain["breakpoints"], plain["values"]) == (["0", "1/5", "1"], JUMP_VALUES)
    assert warnings == []


@pytest.mark.parametrize("file", ["a.csv", "<stdin>"])
@pytest.mark.parametrize(
    "text",
    [
        *(f"{line}\n{GMIC}" for line in ("f,1/3", "f = 1/3", "# f: 1/3", "f: 1/3", "F=,1/3,")),
        *(f"x,y\n{GMIC}{line}" for line in ("f,1/3", "#f=1/3", "rhs,1/3")),
        "x,value,f\n0,0,1/3\n1/2,1,\n1,0,1/3",
        "x,value,,f,1/3\n" + GMIC,
        'f,1/3\n"[0, 1/2]","[0, 1]"',
        'values,f,breakpoints\n"[0, 1, 0]",1/3,"[0, 1/2, 1]"',
        "f=1/3;[0, 1/2];[0, 1]",
    ],
)
def test_f(text, file):
    plain, warnings = table(text, file)
    assert (plain["f"], plain["breakpoints"], warnings) == ("1/3", ["0", "1/2", "1"], [])


def test_verdicts():
    assert verdict(JUMPS) == "extreme"
    assert verdict(f"f,1/3\n{GMIC}") == "not_minimal"
    for top in ("x,f", "f,g", "y,pi(y)", "1. My cut", "A cut,no jump"):
        assert verdict(f"{top}\n{GMIC}") == "extreme"


@pytest.mark.parametrize(
    ("text", "line", "number"),
    [
        (f"The cut for f = 1/3\n{GMIC}", 1, "1/3"),
        (f"Report,2024\n{GMIC}", 1, "2024"),
        ("0,0\n# 1/4,1/3\n1/2,1\n1,0", 2, "1/4"),
        ("0,0\n1/2,1,see page 12\n1,0", 2, "page 12"),
        (",x,y\n0,0,0\n1,1/2,1\n2,1,0", 2, "`0`"),
        ("x,y,slope\n0,0,2\n1/2,1,-2\n1,0", 2, "`2`"),
        ('breakpoints,values,q\n"[0, 1/2]","[0, 1]",2', 2, "`2`"),
    ],
)
def test_no_number_is_skipped_in_silence(text, line, number):
    plain, (warning,) = table(text)
    assert (plain["breakpoints"], plain["values"]) == (["0", "1/2", "1"], ["0", "1", "0"])
    assert warning.startswith(f"a.csv:{line}:")
    assert number in warning


def test_a_lost_column_of_limits():
    (warning,) = table("x,left,value\n0,,0\n1/5,1,1\n1,5/6,0")[1]
    assert "no right limit" in warning


@pytest.mark.parametrize("heading", ["", "x,y\n", "A title\n\nbreakpoint,value\n"])
@pytest.mark.parametrize("row", ["{},0", "0,{}", "{0},{0}"])
@pytest.mark.parametrize("bad", ["NaN", "N/A", "#DIV/0!", "#N/A", "inf"])
def test_a_bad_cell_in_the_first_row_is_no_title(heading, row, bad):
    error = refusal(f"{heading}{row.format(bad)}\n1/2,1\n1,0")
    assert (error.cause, error.place.line) == (f"`{bad}` is not a number", heading.count("\n") + 1)


@pytest.mark.parametrize(
    ("text", "cause", "cure", "cured"),
    [
        ("O,0\n1/2,1\n1,0", "`O` is not", "Write the number", GMIC),
        ("0,0\n0.1(6),1\n1,0", "repeating", "1/6", "0,0\n1/6,1\n1,0"),
        ("0,0\n0.1666...,1\n1,0", "repeating", "1/6", "0,0\n1/6,1\n1,0"),
        ("0,0\n1/5-,1\n1/5+,1/6\n1,0", "side of a jump", "`x,left,value,right`", JUMPS),
        ("0,0\n1/2,1 (max)\n1,0", "not a number", "Write the number", GMIC),
        ("0,1/5,1\n0,1,0", "on its side", "`x` and `value`", "x,0,1/5,1\nvalue,0,1,0"),
        (f"x,y\n{GMIC}x,y\n{GMIC}", "second heading", "file of its own", f"x,y\n{GMIC}"),
        ("0,\n1/2,1\n1,0", "one cell", "Fill in", GMIC),
        ("x,y\n0\n1/2\n1", "one cell", "Fill in", GMIC),
        ("1/2,1\n1,0", "first breakpoint", "x = 0, with the value 0", GMIC),
        ("0,0\n1/2,1", "last breakpoint", "x = 1, with the value 0", GMIC),
        ("0,0\n1,0\n1/2,1", "must increase", "Sort", GMIC),
        ("0,0\n1,1\n2,0", "between 0 and 1", "scale", GMIC),
        ("0,0\n1/2,1\n0.5,1\n1,0", "twice", "Delete one", GMIC),
        ("0,0\n0,5,1\n1,0", "would not be read", "in quotes", '0,0\n"0,5",1\n1,0'),
        ("0,,0,0\n1/5,1,1,1/6\n1,5/6,0,", "would not be read", "`x,left,value,right`", JUMPS),
        ("x,y,z\n0,0,0\n1/2,1,1/3\n1,0,0", "`z`", "Keep two", GMIC),
        ("x,left,right\n0,,0\n1/5,1,1/6\n1,5/6,", "no column `value`", "x,left,value", JUMPS),
        ("x,slope\n0,2\n1/2,-2\n1,0", "no column `value`", "`x,value`", f"x,value\n{GMIC}"),
        (JUMPS.replace("1,1,1/6", "1,,1/6"), "missing", "Fill it in", JUMPS),
        (JUMPS.replace("0,,0", "0,1/2,0"), "period", "empty", JUMPS),
        ("0,0\n1/5,1\n1,5/6", "value at 1", "`1,5/6,0,`", JUMPS),
        (f"f,1/3\n{GMIC}f,1/2", "on line 1", "one value", f"{GMIC}f,1/2"),
        (f"f = 0,5\n{GMIC}", "two numbers", "`f = 0.5`", f"f = 0.5\n{GMIC}"),
        (f"f,NaN\n{GMIC}", "`NaN` is not", "Write the number", f"f,1/2\n{GMIC}"),
        (f"f,3/2\n{GMIC}", "strictly between", "fractional part", f"f,1/2\n{GMIC}"),
        ('1/2,"[0, 1/2]","[0, 1]"', "is f", "`f = 1/2`", 'f = 1/2,"[0, 1/2]","[0, 1]"'),
        ('"[0, 1/2]","[0, 1, 0]"', "3 items", "one for each", '"[0, 1/2]","[0, 1]"'),
        ('"[0, 1/2]"', "only one list", '`"[0, 4/5]","[0, 1]"`', '"[0, 4/5]","[0, 1]"'),
        ("[0,1/2],[0,1],[0,1/3]", "what this list", "Delete it", "[0,1/2],[0,1]"),
        ("[0,1,1/2],[0,1/2,3/4]", "increase", "`value,x`", "value,x\n[0,1,1/2],[0,1/2,3/4]"),
    ],
)
def test_refusals_and_their_cures(text, cause, cure, cured):
    error = refusal(text)
    assert cause in error.cause
    assert cure in error.cure
    assert verdict(cured) == "extreme"


def test_limits_in_notes_are_refused():
    error = refusal("x,value,jump\n0,0,\n1/2,1,right limit 1/3\n1,0,left limit 2/3")
    heading, peak, start = re.findall("`(.*?)`", error.cure)
    assert error.place.line == 3
    assert verdict(f"{heading}\n{start}\n{peak}\n1,2/3,0,") == "minimal_not_extreme"


def test_a_repeated_x_is_shown_the_form_with_limits():
    error = refusal("0,0\n1/4,1\n1/4,1/5\n1,4/5\n1,0")
    assert error.place.line == 3
    assert verdict(error.cure.partition("\n")[2].replace("?", "1")) == "extreme"


def test_a_function_on_each_row(command):
    Path("cuts.csv").write_text(ROWS)
    result = command("test", "cuts.csv", "--json", "--junit", "report.xml", "-o", "out/")
    names = ["cuts_row_1", "cuts_row_2"]
    assert [(x["family"], x["verdict"]) for x in result.objects] == [(x, "extreme") for x in names]
    assert all(name in Path("report.xml").read_text() for name in names)
    assert sorted(path.stem for path in Path("out").iterdir()) == names
    assert "2 functions: 2 ok." in command("test", "-", stdin=ROWS).stdout
    assert "2 functions: 2 ok." in command("test", ".").stdout
    found = command("identify", "cuts.csv", "--json").objects
    assert "gmic" in [match["name"] for match in found[1]["matches"]]


def test_a_bad_row_does_not_stop_the_others(command):
    rows = 'name,breakpoints,values\none,"[0, 1/2]",NaN\ntwo,[0. 0.5],[0 1]\nthree,[0 x],[0 1]'
    Path("cuts.csv").write_text(rows)
    result = command("test", "cuts.csv", "--json", "--quiet", status=2)
    assert [x["family"] for x in result.objects] == ["two"]
    assert re.findall(r"cuts.csv:(\d):\d+: (.*)", result.stderr) == [
        ("2", "`NaN` is not a list"),
        ("4", "`x` is not a number"),
    ]


@pytest.mark.parametrize("name", ["cuts.csv", "cuts.csv:7"])
def test_choosing_one_row(command, name):
    Path("cuts.csv").write_text(ROWS)
    (chosen,) = re.findall("`(.*)`", command("cell", name, status=2).stderr)
    assert command("cell", chosen, "--json").objects[0]["family"] == "cuts_row_1"
    with pytest.raises(InputError, match=chosen):
        igpprove.load(name)
    assert igpprove.load("cuts.csv:2").plain["f"] == "2/3"


@pytest.mark.parametrize(
    ("text", "parameters"),
    [
        ("breakpoints: [0, sqrt(2)/2, 1]\nvalues: [0, 1, 0]", ("f",)),
        (
            "let: {f: 1/12, b: sqrt(2)/8}\nbreakpoints: [0, f, b, 1 + f - b, 1]\n"
            "values: [0, 1, b/(1 + f), (1 + f - b)/(1 + f), 0]",
            ("f", "a"),
        ),
    ],
)
def test_discovery_from_a_function_with_a_root(command, text, parameters):
    Path("root.yaml").write_text(text)
    command("discover", "root.yaml", "-o", "found.yaml")
    found, given = igpprove.test("found.yaml"), igpprove.test("root.yaml")
    assert found.family.parameters == parameters
    assert list(found.function.breakpoints) == list(given.function.breakpoints)
    assert list(found.function.values) == list(given.function.values)


def test_the_cure_for_discovery_at_an_irrational_parameter(command):
    words = ("discover", "gmic", "-o", "found.yaml", "--at")
    assert "--at f=VALUE" in command(*words, "f=sqrt(2)/2", status=2).stderr
    assert "always extreme" in command(*words, "f=1/2").words
