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
from geoteach.errors import GeoteachError, InputError
from geoteach.io import read_network, to_csv, to_html, to_json, to_text
from geoteach.io.ids import split_ids
from geoteach.io.read.options import assignments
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
        self.datum = _box("free on", "ids, separated by commas")
        self.column = _box("column", "Pole=target height; Temp=ignore")
        self.precision = _box("precision", "distance=2 mm + 2 ppm; dh=3 mm")
        self.crs = _box("crs", "map grid, such as EPSG:32719")
        self.scale = _box("scale", "grid over ground, such as 0.9996")
        self.refraction = _box("refraction", "coefficient, such as 0.13")
        self.readout = widgets.HTML(
            f"Choose all the files of one network together, up to {_MOST_MEGABYTES} MB."
        )
        controls = [self.files, self.angles, self.axes, self.datum, self.column, self.precision]
        controls += [self.crs, self.scale, self.refraction]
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
                *sources,
                angles=_ANGLES[self.angles.value],
                axes=_AXES[self.axes.value],
                column=_pairs_in(self.column),
                precision=_pairs_in(self.precision),
                crs=self.crs.value.strip() or None,
                scale=_number_in(self.scale),
                refraction=_number_in(self.refraction),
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


def _box(name: str, example: str) -> widgets.Text:
    return widgets.Text(description=name, placeholder=example, continuous_update=False)


def _pairs_in(box: widgets.Text) -> dict[str, str]:
    return assignments(part for part in box.value.split(";") if part.strip())


def _number_in(box: widgets.Text) -> float | None:
    try:
        return float(box.value.replace(",", ".")) if box.value.strip() else None
    except ValueError:
        raise InputError(f"{box.description} must be a number. Correct or clear it.") from None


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
    style = "line-height:1.3;max-height:26em;overflow:auto;white-space:pre-wrap"
    # The warnings get boxes of their own, in which long lines are wrapped.
    notes = tuple(note for note in result.notes if note not in result.warnings)
    text = html.escape(to_text(replace(result, notes=notes, warnings=())))
    return f'{warnings_html(result.warnings)}<pre style="{style}">{text}</pre>'


def upload() -> UploadForm:
    """Return a form that adjusts the user's own files and offers the results for download."""
    return UploadForm()
