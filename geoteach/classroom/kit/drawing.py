"""Pens for figures and explorers. A position on a map is a complex number: east + i·north."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from geoteach.lsq.ellipse import ellipse_elements

# Okabe and Ito's palette, which stays distinct for colour-blind readers.
BLUE, ORANGE, GREEN, PINK = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
GREY, PALE = "#777777", "#CCCCCC"
CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 49))


def new_figure(width: float = 8.4, height: float = 3.7) -> Figure:
    """Return a figure that pyplot does not know of, so that it can never leak."""
    figure = Figure((width, height), dpi=100, layout="constrained", facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def panels(figure: Figure, *widths: float) -> list[Axes]:
    """Divide a figure into axes side by side."""
    row = figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0]
    for axes in row:
        axes.spines[["top", "right"]].set_visible(False)
    return list(row)


class Picture:
    """A finished figure, with a description for those who cannot see it."""

    def __init__(self, figure: Figure, description: str) -> None:
        self.figure, self.description = figure, description

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        buffer = io.BytesIO()
        self.figure.savefig(buffer, format="png", dpi=140, metadata={"Software": None})
        return buffer.getvalue(), {"width": round(100 * self.figure.get_figwidth())}

    def __repr__(self) -> str:
        return self.description


class Pen:
    """Any number of strokes in one style, which an explorer can redraw cheaply."""

    def __init__(self, axes: Axes, colour: str, live: bool = True, **style: Any) -> None:
        self.line: Line2D = axes.plot([], [], color=colour, animated=live, **style)[0]

    def strokes(self, paths: Iterable[ArrayLike]) -> None:
        """Draw these paths of complex positions instead of the previous ones."""
        joined = np.concatenate([[], *(np.append(path, np.nan) for path in paths)])
        self.line.set_data(joined.real, joined.imag)

    def curve(self, x: ArrayLike, y: ArrayLike) -> None:
        """Draw y against x."""
        self.line.set_data(np.atleast_1d(x), np.atleast_1d(y))

    def bars(self, heights: ArrayLike, base: float = 0.0, shift: float = 0.0) -> None:
        """Draw upright bars at 0, 1, 2, ...; their width is the line's."""
        self.line.set_solid_capstyle("butt")
        self.strokes(i + shift + 1j * np.array([base, h]) for i, h in enumerate(np.ravel(heights)))

    def arrows(self, tails: np.ndarray, vectors: np.ndarray, head: float) -> None:
        """Draw arrows whose heads are at most `head` long."""
        back = -vectors * np.minimum(0.4, head / np.maximum(np.abs(vectors), 1e-30))
        tips, barb = tails + vectors, np.exp(0.45j)
        self.strokes(np.transpose([tails, tips, tips + back * barb, tips, tips + back / barb]))

    def ellipses(self, centres: np.ndarray, elements: np.ndarray, zoom: float) -> None:
        """Draw ellipses from their a, b and azimuth in degrees, magnified `zoom` times."""
        a, b, azimuth = elements.T[:, :, None]
        shapes = (b * CIRCLE.real + 1j * a * CIRCLE.imag) * np.exp(-1j * np.radians(azimuth))
        self.strokes(centres[:, None] + zoom * shapes)


def as_complex(east_north: ArrayLike) -> np.ndarray:
    """Turn rows of east and north, or one flat vector of them, into complex positions."""
    return np.reshape(east_north, (-1, 2)) @ np.array([1, 1j])


def point_ellipses(covariance: np.ndarray) -> np.ndarray:
    """Return a, b and azimuth of each 2×2 block on the diagonal of a covariance matrix."""
    return ellipse_elements(
        np.array([covariance[i : i + 2, i : i + 2] for i in range(0, len(covariance), 2)])
    )


def base_map(
    axes: Axes,
    ids: Sequence[str],
    points: np.ndarray,
    lines: Iterable[Sequence[int]],
    fixed: ArrayLike = False,
    margin: float = 0.25,
    clearance: float = 12,
) -> None:
    """Draw points in metres, fixed ones as triangles, and their names `clearance` pt away."""
    Pen(axes, PALE, live=False, lw=0.9, zorder=1).strokes(points[list(line)] for line in lines)
    held = np.broadcast_to(fixed, points.shape)
    axes.plot(points[~held].real, points[~held].imag, "o", color="black", ms=3)
    axes.plot(
        points[held].real,
        points[held].imag,
        "^",
        color="black",
        ms=8,
        label="fixed" if held.any() else None,
    )
    for name, point in zip(ids, points):
        offset = np.exp(1j * np.angle(point - points.mean())) * clearance  # away from the lines
        offset += np.sign(offset.real) * 3 * (len(name) - 1)
        style: dict[str, Any] = {"textcoords": "offset points", "ha": "center", "va": "center"}
        axes.annotate(
            name, (point.real, point.imag), (offset.real, offset.imag), parse_math=False, **style
        )
    pad = margin * max(np.ptp(points.real), np.ptp(points.imag))
    axes.set_xlim(points.real.min() - 1.4 * pad, points.real.max() + 1.4 * pad)
    axes.set_ylim(points.imag.min() - pad, points.imag.max() + pad)
    axes.set(aspect="equal", xlabel="east (m)", ylabel="north (m)")
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.locator_params(nbins=5)


def scale_bar(axes: Axes, millimetres: float, zoom: float) -> None:
    """Show how long `millimetres` are drawn in ellipses and arrows magnified `zoom` times."""
    left, above = axes.get_xlim()[0], axes.get_xaxis_transform()  # just over the map
    right = left + millimetres / 1000 * zoom
    style: dict[str, Any] = {"color": BLUE, "lw": 3, "solid_capstyle": "butt", "clip_on": False}
    axes.plot([left, right], [1.03, 1.03], transform=above, **style)
    axes.text(right, 1.03, f" {millimetres:g} mm", transform=above, va="center", fontsize=9)


def key(figure: Figure) -> None:
    """Put one legend for all panels above them, where it covers nothing."""
    legend = figure.legend(loc="outside upper center", ncols=5, frameon=False, fontsize=9)
    for line in legend.get_lines():
        line.set_linewidth(min(line.get_linewidth(), 6))
