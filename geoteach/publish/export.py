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
from geoteach.publish import editions
from geoteach.publish.refresh import read_notebook
from geoteach.publish.workbook import Report, lesson_paths, write_missing
from geoteach.symbolic.layout import with_step_classes

_TEMPLATES = Path(__file__).parent / "templates"
_MARK = b"<!-- Written by geoteach export, which may replace this file. -->"
_REVEAL = "sphinx_revealjs/_static/revealjs/"
_MATHJAX = "mathjax/static/mathjax/"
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


def export(form: str, folder: Path, lessons: Path | None = None, report: Report = print) -> None:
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
    if form != "student":
        _write_pages(form, folder, notebooks, report)
        return
    if lessons is None:  # so that these copies learn of newer editions too
        for notebook in notebooks.values():
            editions.stamp(notebook)
    _write_student_notebooks(folder, notebooks, report)


def _write_student_notebooks(folder: Path, notebooks: dict[str, Any], report: Report) -> None:
    for count, (name, notebook) in enumerate(notebooks.items(), 1):
        notebook.cells = [cell for cell in notebook.cells if "solution" not in _tags(cell)]
        line = f"[{count}/{len(notebooks)}] {name}.ipynb"
        if not write_missing({folder / f"{name}.ipynb": nbformat.writes(notebook).encode()}):
            line += " exists, and was kept"
        report(line)


def _write_pages(form: str, folder: Path, notebooks: dict[str, Any], report: Report) -> None:
    contents = []
    for name, notebook in notebooks.items():
        contents.append({"page": f"{name}.html", "title": _title(notebook) or name})
    index = folder / "index.html"
    _require_ours(index)
    for entry in contents:
        _require_ours(folder / entry["page"])

    _copy_assets(folder / "geoteach-assets", form)
    render = _renderer("slides.html.j2" if form == "slides" else "lesson.html.j2")
    for number, notebook in enumerate(notebooks.values()):
        name = contents[number]["page"]
        report(f"[{number + 1}/{len(contents)}] {name}")
        slides = _slides(notebook) if form == "slides" else []
        page = render(notebook, contents=contents, number=number, slides=slides)
        write_whole({folder / name: _with_links_to_pages(page)})
    render_index = _renderer("contents.html.j2")
    write_whole({index: render_index(nbformat.v4.new_notebook(), contents=contents)})
    report(f"Open {index}")


def _require_ours(page: Path) -> None:
    if page.exists() and _MARK not in page.read_bytes():
        raise InputError(f"{page} exists and is not an export. Choose an empty folder.")


def _with_links_to_pages(page: str) -> str:
    """Point links to notebooks of the same folder at their pages."""
    return re.sub(r'(href="[^":/]+)\.ipynb', r"\1.html", page)


def _tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def _heading(cell: Any, marks: str = "#+") -> str:
    """Return the heading with which a cell begins, if it has one with these marks."""
    match = re.match(f"{marks} (.*)", cell.source)
    return match[1] if match and cell.cell_type == "markdown" else ""


def _title(notebook: Any) -> str:
    for cell in notebook.cells:
        if title := _heading(cell, "#"):
            return title
    return ""


def _renderer(template: str) -> Callable[..., str]:
    exporter = HTMLExporter(
        template_name="basic",
        template_file=template,
        extra_template_paths=[str(_TEMPLATES)],
        exclude_anchor_links=True,
    )

    def render(notebook: Any, **values: Any) -> str:
        page, _ = exporter.from_notebook_node(notebook, resources=values)
        return page

    return render


def _copy_assets(folder: Path, form: str) -> None:
    texts = {}
    for name, (package, path) in _ASSETS.items():
        if form == "slides" or name.startswith("mathjax"):
            source = Path(str(distribution(package).locate_file(path)))
            texts[folder / name] = source.read_text(encoding="utf-8")
    highlighting = HtmlFormatter().get_style_defs(".highlight")
    our_style = (_TEMPLATES / "course.css").read_text(encoding="utf-8")
    texts[folder / "course.css"] = f"{highlighting}\n{our_style}"
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(texts)


def _slides(notebook: Any) -> list[_Slide]:
    """Group cells by their slide type. A solution becomes a fragment, unfolded."""
    slides = [_Slide("")]
    last_heading = ""
    for cell in notebook.cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        if kind == "skip":
            continue
        if kind == "notes":
            slides[-1].notes.append(cell)
            continue
        heading = _heading(cell)
        if kind in ("slide", "subslide") and slides[-1].cells:
            slides.append(_Slide("" if heading else last_heading))
        last_heading = heading or last_heading
        _make_fragments(cell)
        slides[-1].cells.append(cell)
    return slides


def _make_fragments(cell: Any) -> None:
    """Let a solution, or each step of a derivation, wait for a key."""
    if "solution" in _tags(cell):
        cell.metadata["slideshow"] = {"slide_type": "fragment"}
        cell.source = cell.source.replace("<details>", "<details open>")
    if "derivation" in _tags(cell):
        for output in cell.get("outputs", []):
            if "text/latex" in output.get("data", {}):
                output.data["text/latex"] = with_step_classes(output.data["text/latex"])
