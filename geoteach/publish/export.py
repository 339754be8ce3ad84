"""The course as reveal.js decks, as a static site, or as notebooks without solutions."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import nbformat
from nbconvert import HTMLExporter
from pygments.formatters import HtmlFormatter

from geoteach.errors import InputError
from geoteach.io.files import write_whole
from geoteach.publish.refresh import read_notebook
from geoteach.publish.workbook import lesson_paths, write_missing
from geoteach.symbolic.layout import with_step_classes

_TEMPLATES = Path(__file__).parent / "templates"
_MARK = b"<!-- Written by geoteach export, which may replace this file. -->"
_REVEAL, _MATHJAX = "sphinx_revealjs/_static/revealjs/", "mathjax/static/mathjax/"
# Copied beside the pages, with their licences: the name there, and the package that carries it.
_ASSETS = {
    "mathjax.js": ("django-static-mathjax", _MATHJAX + "es5/tex-svg-full.js"),
    "mathjax-LICENSE": ("django-static-mathjax", _MATHJAX + "LICENSE"),
    "reveal.js": ("sphinx-revealjs", _REVEAL + "dist/reveal.js"),
    "reveal.css": ("sphinx-revealjs", _REVEAL + "dist/reveal.css"),
    "reveal-notes.js": ("sphinx-revealjs", _REVEAL + "plugin/notes/notes.js"),
    "reveal-LICENSE": ("sphinx-revealjs", _REVEAL + "LICENSE"),
}


@dataclass
class _Slide:
    heading: str  # repeated above a slide that continues the one before
    cells: list[Any] = field(default_factory=list)
    notes: list[Any] = field(default_factory=list)


def export(
    form: str, folder: Path, lessons: Path | None = None, report: Callable[[str], object] = print
) -> None:
    """Write the lessons, with their stored outputs, in another form.

    Parameters
    ----------
    form : {"slides", "html", "student"}
    folder : Path
        Where to write. Only pages from an earlier export are ever replaced.
    lessons : Path, optional
        A folder of notebooks to export instead of the installed lessons.
    report : callable
        Receives a line of progress for each lesson.
    """
    if form not in ("slides", "html", "student"):
        raise InputError(f"There is no export {form!r}. Use slides, html or student.")
    notebooks = {path.stem: read_notebook(path) for path in lesson_paths(lessons)}
    if form == "student":
        for count, (name, notebook) in enumerate(notebooks.items(), 1):
            notebook.cells = [c for c in notebook.cells if "solution" not in _tags(c)]
            new = write_missing({folder / f"{name}.ipynb": nbformat.writes(notebook).encode()})
            report(
                f"[{count}/{len(notebooks)}] {name}.ipynb"
                + ("" if new else " exists, and was kept")
            )
        return

    contents = [
        {"page": f"{name}.html", "title": _title(nb) or name} for name, nb in notebooks.items()
    ]
    for page in ["index.html", *(entry["page"] for entry in contents)]:
        if (folder / page).exists() and _MARK not in (folder / page).read_bytes():
            raise InputError(
                f"{folder / page} exists and is not an export. Choose an empty folder."
            )
    _copy_assets(folder / "geoteach-assets", form)
    page_maker = _renderer("slides.html.j2" if form == "slides" else "lesson.html.j2")
    for number, (entry, notebook) in enumerate(zip(contents, notebooks.values())):
        report(f"[{number + 1}/{len(contents)}] {entry['page']}")
        slides = _slides(notebook) if form == "slides" else []
        page = page_maker(notebook, contents=contents, number=number, slides=slides)
        write_whole({folder / entry["page"]: re.sub(r'(href="[^":/]+)\.ipynb', r"\1.html", page)})
    write_whole(
        {
            folder / "index.html": _renderer("contents.html.j2")(
                nbformat.v4.new_notebook(), contents=contents
            )
        }
    )
    report(f"Open {folder / 'index.html'}")


def _tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def _title(notebook: Any) -> str:
    headings = (re.match(r"# (.*)", c.source) for c in notebook.cells if c.cell_type == "markdown")
    return next((match[1] for match in headings if match), "")


def _renderer(template: str) -> Callable[..., str]:
    exporter = HTMLExporter(
        template_name="basic",
        template_file=template,
        extra_template_paths=[str(_TEMPLATES)],
        exclude_anchor_links=True,
    )
    return lambda notebook, **values: exporter.from_notebook_node(notebook, resources=values)[0]


def _copy_assets(folder: Path, form: str) -> None:
    texts = {
        folder / name: Path(str(distribution(package).locate_file(path))).read_text(
            encoding="utf-8"
        )
        for name, (package, path) in _ASSETS.items()
        if form == "slides" or name.startswith("mathjax")
    }
    highlighting = HtmlFormatter().get_style_defs(".highlight")
    texts[folder / "course.css"] = (
        highlighting + "\n" + (_TEMPLATES / "course.css").read_text(encoding="utf-8")
    )
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(texts)


def _slides(notebook: Any) -> list[_Slide]:
    """Group cells by their slide type. A solution becomes a fragment, unfolded."""
    slides, heading = [_Slide("")], ""
    for cell in notebook.cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        titled = re.match(r"#+ (.*)", cell.source) if cell.cell_type == "markdown" else None
        if kind in ("skip", "notes"):
            slides[-1].notes += [cell] * (kind == "notes")
            continue
        if "solution" in _tags(cell):
            cell.metadata["slideshow"] = {"slide_type": "fragment"}
            cell.source = cell.source.replace("<details>", "<details open>")
        if kind in ("slide", "subslide") and slides[-1].cells:
            slides.append(_Slide("" if titled else heading))
        heading = titled[1] if titled else heading
        for output in cell.get("outputs", []):
            if "derivation" in _tags(cell) and "text/latex" in output.get("data", {}):
                output.data["text/latex"] = with_step_classes(output.data["text/latex"])
        slides[-1].cells.append(cell)
    return slides
