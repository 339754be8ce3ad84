"""Lesson 14's form: upload files, adjust them, download the results."""

import base64
import html
from dataclasses import replace
from typing import Any

import ipywidgets as widgets

from geoteach import datasets
from geoteach.classroom.kit import maps
from geoteach.classroom.kit.explorer import Output, choice, live_output
from geoteach.display import as_html, warnings_html
from geoteach.errors import GeoteachError
from geoteach.io import read_network, to_csv, to_html, to_json, to_text
from geoteach.io.ids import split_ids
from geoteach.network import Adjustment, adjust

_ANGLES = {"as the files say": None, "gon": "gon", "decimal degrees": "deg", "packed D.MMSS": "dms"}
_AXES = {"as usual": None, "x east, y north": "en", "x north, y east": "ne"}
_MOST_MEGABYTES = 9  # Jupyter's connection carries messages of up to 10 MB


class UploadForm:
    """Adjusts the uploaded files whenever they or an option change. Nothing is written to disk."""

    def __init__(self) -> None:
        self.files = widgets.FileUpload(
            multiple=True, description="Choose files", layout={"width": "180px"}
        )
        self.angles = choice("angles", list(_ANGLES))
        self.axes = choice("axes", list(_AXES))
        self.datum = widgets.Text(
            description="free on", placeholder="ids, separated by commas", continuous_update=False
        )
        self.readout = widgets.HTML(
            f"Choose all the files of one network together, up to {_MOST_MEGABYTES} MB."
        )
        controls = [self.files, self.angles, self.axes, self.datum]
        panel = widgets.HBox(controls, layout={"flex_flow": "row wrap"})
        self.widget = widgets.VBox([panel, self.readout])
        for control in controls:
            control.observe(lambda _: self._adjust(), names="value")

    def _adjust(self) -> None:
        sources = [(file["name"], bytes(file["content"])) for file in self.files.value]
        if not sources:
            return
        try:
            network = read_network(
                *sources, angles=_ANGLES[self.angles.value], axes=_AXES[self.axes.value]
            )
            result = adjust(network, datum=split_ids(self.datum.value) or None)
        except GeoteachError as problem:
            self.readout.value = f"<p><b>No result.</b> {as_html(problem)}</p>"
            return
        title = ", ".join(name for name, _ in sources)
        self.readout.value = _downloads(result, title) + _summary(result)

    def _repr_mimebundle_(self, **_: Any) -> Output:
        picture = maps.network(adjust(datasets.field_camp()))
        caption = "A sample result. Run the cell to upload your own files."
        picture.figure.supxlabel(caption, fontsize=9)
        return live_output(
            self.widget,
            "upload, adjust, download",
            picture.png(),
            width=picture.width,
            alt=f"{picture.description}. {caption}",
        )


def _downloads(result: Adjustment, title: str) -> str:
    links = [
        _link("report.html", to_html(result, title)),
        _link("adjusted.csv", to_csv(result)),
        _link("result.json", to_json(result)),
    ]
    return f"<p>Download {' · '.join(links)}</p>"


def _link(name: str, text: str) -> str:
    """Return a link that carries the whole file in its address."""
    address = "data:application/octet-stream;base64," + base64.b64encode(text.encode()).decode()
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">{name}</a>'


def _summary(result: Adjustment) -> str:
    style = "line-height:1.3;max-height:26em;overflow:auto"
    text = html.escape(to_text(replace(result, warnings=())))  # they get boxes of their own
    return f'{warnings_html(result.warnings)}<pre style="{style}">{text}</pre>'


def upload() -> UploadForm:
    """Return a form that adjusts the user's own files and offers the results for download."""
    return UploadForm()
