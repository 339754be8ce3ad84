"""The one mechanism behind all explorers: controls, a picture, and a line of text.

Axes, ticks and labels are drawn once and kept as a bitmap. When a control moves, only the
live strokes are drawn over that bitmap. The browser sends a control's next value only after
the kernel has answered the last one, so dragging builds no backlog.
"""

import struct
import textwrap
import zlib
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from geoteach.classroom.kit.drawing import new_figure
from geoteach.display import as_html
from geoteach.errors import GeoteachError

Update = Callable[..., str]


class Explorer:
    """A picture that follows its controls.

    Parameters
    ----------
    title : str
    scene : callable
        Draws what never changes on the figure it is given, and returns ``update(**values)``.
        That redraws the live pens and returns a line of text, or raises `GeoteachError` to
        explain an impossible setting.
    **controls : widgets
        Their values reach ``update`` under the same names.
    """

    def __init__(self, title: str, scene: Callable[[Figure], Update], **controls: Any) -> None:
        self.title, self.scene, self.controls = title, scene, controls
        self._figure = new_figure()
        self._update = scene(self._figure)
        self._live = [
            a for axes in self._figure.axes for a in axes.get_children() if a.get_animated()
        ]
        self._canvas = FigureCanvasAgg(self._figure)
        self._canvas.draw()
        self._background = self._canvas.copy_from_bbox(self._figure.bbox)
        self.image = widgets.Image(format="png", layout={"width": "840px", "max_width": "100%"})
        self.readout = widgets.HTML(layout={"min_height": "3em", "max_width": "840px"})
        panel = widgets.HBox(
            list(controls.values()), layout={"flex_flow": "row wrap", "max_width": "860px"}
        )
        self.widget = widgets.VBox([panel, self.image, self.readout])
        self.widget.add_class("geoteach-explorer")
        for control in controls.values():
            control.observe(lambda _: self._redraw(), names="value")
        self._redraw()

    @property
    def values(self) -> dict[str, Any]:
        """The present value of each control."""
        return {name: control.value for name, control in self.controls.items()}

    def _redraw(self) -> None:
        self._canvas.restore_region(self._background)
        try:
            self.text, style = self._update(**self.values), ""
            for artist in self._live:
                self._figure.draw_artist(artist)
        except GeoteachError as problem:
            self.text, style = str(problem), "border-left:4px solid #D55E00;padding-left:.6em"
        self.image.value = _png(np.asarray(self._canvas.buffer_rgba()))
        self.readout.value = f'<div style="line-height:1.4;{style}">{as_html(self.text)}</div>'

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        caption = new_figure(height=0.66)
        lines = [
            *textwrap.wrap(self.text, 120),
            "(A still picture. Run the cell to get the controls.)",
        ]
        caption.text(0.01, 0.92, "\n".join(lines), va="top", fontsize=9, parse_math=False)
        canvas = FigureCanvasAgg(caption)
        canvas.draw()
        pixels = np.vstack([self._canvas.buffer_rgba(), canvas.buffer_rgba()])
        still = {"image/png": _png(pixels, effort=9), "text/plain": f"Explorer: {self.title}"}
        return self.widget._repr_mimebundle_(**options) | still


def _png(rgba: np.ndarray, effort: int = 1) -> bytes:
    """Encode pixels without PNG's row filters, which take longer than all the drawing."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    height, width, _ = rgba.shape
    rows = np.pad(rgba.reshape(height, -1), ((0, 0), (1, 0)))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n"
        + header
        + chunk(b"IDAT", zlib.compress(rows.tobytes(), effort))
        + chunk(b"IEND", b"")
    )


def _look(label: str, width: int = 258) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "initial"},
        "layout": {"width": f"{width}px", "margin": "2px 16px 2px 2px"},
    }


def slider(label: str, value: float, low: float, high: float, step: float) -> Any:
    """Return a slider; put the unit in the label."""
    digits = f".{len(f'{step:g}'.partition('.')[2])}f"
    return widgets.FloatSlider(
        value, min=low, max=high, step=step, readout_format=digits, **_look(label)
    )


def log_slider(label: str, value: float, low: float, high: float) -> Any:
    """Return a slider that moves by equal ratios."""
    ends = {"min": np.log10(low), "max": np.log10(high)}
    return widgets.FloatLogSlider(
        value, step=0.05, readout_format=".1f", **ends, **_look(label, 360)
    )


def choice(label: str, options: Sequence[str], first: int = 0) -> Any:
    """Return a drop-down list."""
    return widgets.Dropdown(options=options, index=first, **_look(label))


def tick(label: str, value: bool) -> Any:
    """Return a tick box."""
    return widgets.Checkbox(value, indent=False, **_look(label, 50 + 8 * len(label)))
