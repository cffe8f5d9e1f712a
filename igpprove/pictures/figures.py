"""matplotlib, without pyplot or a display. Import this only in order to draw."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch, Polygon
from matplotlib.path import Path

__all__ = ["Figure", "Line2D", "Patch", "Path", "PathPatch", "Polygon", "drawing", "encode"]

INK = "#22262b"
DPI, _SCREEN_DPI = 150, 100
_STYLE: Any = {
    "text.parse_math": False,  # a $ in a name is a dollar sign
    "text.usetex": False,
    "svg.hashsalt": "igpprove",
    "font.size": 10,
    "axes.titlesize": 11,
    "axes.labelsize": 12,
    "axes.edgecolor": "#80868d",
    "legend.frameon": False,
    "hatch.linewidth": 0.9,
}


@contextmanager
def drawing() -> Iterator[None]:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        warnings.filterwarnings("ignore", "constrained_layout not applied")  # for a huge label
        yield


class Figure(matplotlib.figure.Figure):
    """A notebook shows it, though pyplot does not know it."""

    def _repr_png_(self) -> bytes:
        with drawing():
            return encode(self, "png", _SCREEN_DPI)


def encode(figure: Figure, extension: str, dpi: int = DPI) -> bytes:
    """The same figure gives the same bytes: no date is recorded."""
    undated = {
        "png": {"Software": None},
        "svg": {"Date": None, "Creator": None},
        "pdf": {"CreationDate": None},
    }
    stream = io.BytesIO()
    figure.savefig(stream, format=extension, dpi=dpi, metadata=undated[extension])
    return stream.getvalue()
