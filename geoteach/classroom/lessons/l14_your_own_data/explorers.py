"""Lesson 14's form: upload files, adjust them, download the results."""

import base64
import html
from typing import Any

import ipywidgets as widgets

from geoteach import datasets
from geoteach.classroom.kit import maps
from geoteach.classroom.kit.explorer import choice
from geoteach.display import as_html
from geoteach.errors import GeoteachError
from geoteach.io import read_network, to_csv, to_html, to_json, to_text
from geoteach.network import adjust

_ANGLES = {"as the files say": None, "gon": "gon", "decimal degrees": "deg", "packed D.MMSS": "dms"}
_AXES = {"as usual": None, "x east, y north": "en", "x north, y east": "ne"}
_MOST_BYTES = 9_000_000  # Jupyter's connection carries messages of up to 10 MB


class UploadForm:
    """Adjusts the uploaded files whenever they or an option change. Nothing is written to disk."""

    def __init__(self) -> None:
        self.files = widgets.FileUpload(
            multiple=True, description="Choose files", layout={"width": "180px"}
        )
        self.angles, self.axes = choice("angles", list(_ANGLES)), choice("axes", list(_AXES))
        self.datum = widgets.Text(
            description="free on", placeholder="ids, separated by commas", continuous_update=False
        )
        self.readout = widgets.HTML(
            f"Choose all the files of one network together, up to {_MOST_BYTES // 10**6} MB."
        )
        controls = [self.files, self.angles, self.axes, self.datum]
        self.widget = widgets.VBox(
            [widgets.HBox(controls, layout={"flex_flow": "row wrap"}), self.readout]
        )
        for control in controls:
            control.observe(lambda _: self._adjust(), names="value")

    def _adjust(self) -> None:
        if not (sources := [(file["name"], bytes(file["content"])) for file in self.files.value]):
            return
        datum = [name.strip() for name in self.datum.value.split(",") if name.strip()]
        try:
            network = read_network(
                *sources, angles=_ANGLES[self.angles.value], axes=_AXES[self.axes.value]
            )
            result = adjust(network, datum=datum or None)
        except GeoteachError as problem:
            self.readout.value = f"<p><b>No result.</b> {as_html(problem)}</p>"
            return
        downloads = {
            "report.html": to_html(result, ", ".join(name for name, _ in sources)),
            "adjusted.csv": to_csv(result),
            "result.json": to_json(result),
        }
        links = " · ".join(_link(name, text) for name, text in downloads.items())
        style = "line-height:1.3;max-height:26em;overflow:auto"
        self.readout.value = (
            f'<p>Download {links}</p><pre style="{style}">{html.escape(to_text(result))}</pre>'
        )

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        picture = maps.network(adjust(datasets.field_camp()))
        picture.figure.supxlabel(
            "A sample result. Run the cell to upload your own files.", fontsize=9
        )
        png, size = picture._repr_png_()
        still = {"image/png": png, "text/plain": "Explorer: upload, adjust, download"}
        return self.widget._repr_mimebundle_(**options) | still, {"image/png": size}


def _link(name: str, text: str) -> str:
    address = "data:application/octet-stream;base64," + base64.b64encode(text.encode()).decode()
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">{name}</a>'


def upload() -> UploadForm:
    """Return a form that adjusts the user's own files and offers the results for download."""
    return UploadForm()
