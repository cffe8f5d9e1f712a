"""The rows of the comparison: a label, the peer's job and our own."""

from measuring import HERE


def _complex(family, point, all_dimensions=False, **fixed):
    theirs = {
        "kind": "complex",
        "family": family,
        "names": list(point),
        "point": list(point.values()),
        "fixed": fixed,
        "all_dimensions": all_dimensions,
    }
    return theirs, {"kind": "run", "family": family, "fix": fixed}


_LAMBDAS = {"lambda_1": "4/9", "lambda_2": "2/3"}
_CHEN, _CHEN_LAMBDAS = {"f": "7/10", "s_pos": "2", "s_neg": "-4"}, {"lam1": "1/4", "lam2": "1/4"}

ROWS = [
    (
        "`drlm_backward_3_slope`",
        *_complex("drlm_backward_3_slope", {"f": "1/12", "bkpt": "1/6"}, True),
    ),
    (
        "`gj_forward_3_slope` at f = 4/5",
        *_complex("gj_forward_3_slope", _LAMBDAS, True, f="4/5"),
    ),
    ("`gj_forward_3_slope` †", *_complex("gj_forward_3_slope", {"f": "4/5", **_LAMBDAS})),
    (
        "`kzh_3_slope_param_extreme_1` †",
        *_complex("kzh_3_slope_param_extreme_1", {"f": "6/19", "a": "1/19", "b": "5/19"}),
    ),
    (
        "`kzh_3_slope_param_extreme_2` †",
        *_complex("kzh_3_slope_param_extreme_2", {"f": "5/9", "a": "1/3", "b": "2/9"}),
    ),
    (
        "`chen_4_slope` at f = 7/10, s = 2, −4 †",
        *_complex("chen_4_slope", _CHEN_LAMBDAS, **_CHEN),
    ),
    (
        "`test` of `kzh_28_slope_1`, 394 pieces",
        {"kind": "extremality", "family": "kzh_28_slope_1"},
        {"kind": "test", "family": str(HERE / "kzh_28_slope_1.yaml")},
    ),
    (
        "`vertices` of `cpl3`",
        {"kind": "cpl3"},
        {"kind": "vertices", "family": "cpl3", "unknowns": ["theta1", "theta2"]},
    ),
    (
        "`chen_4_slope`, five parameters †",
        *_complex("chen_4_slope", {**_CHEN, **_CHEN_LAMBDAS}),
    ),
]

# Chen's family, and the ten of hard/.
CHEN = HERE.parent / "families/chen_4_slope.yaml"
HARD = sorted((HERE / "hard").glob("*.yaml"))
