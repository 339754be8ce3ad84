import base64
import json
import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from IPython.core.formatters import DisplayFormatter
from lessons import NAMES, ROOT, cells
from nbclient import NotebookClient

from geoteach import InputError
from geoteach.classroom import Explorer, Picture, new_figure
from geoteach.publish.export import export


def test_student_notebooks_lose_their_solutions_and_nothing_else(tmp_path):
    export("student", tmp_path)
    for name in NAMES:
        student = nbformat.read(tmp_path / name, as_version=4)
        solutions = cells(name, "solution")
        assert student.cells == [cell for cell in cells(name) if cell not in solutions]
        assert not re.search("<summary>[^/]*Solution", json.dumps(student))


def test_a_student_notebook_still_checks(tmp_path):
    export("student", tmp_path)
    lesson = nbformat.read(tmp_path / NAMES[1], as_version=4)
    (place,) = (i for i, cell in enumerate(lesson.cells) if 'check("1.1"' in cell.source)
    lesson.cells = lesson.cells[: place + 1]
    lesson.cells[place].source = 'check("1.1", 12.4341)'
    NotebookClient(lesson).execute()
    assert "Exercise 1.1: correct" in lesson.cells[place].outputs[0].data["text/plain"]


@pytest.mark.parametrize("form", ["html", "slides"])
def test_pictures_and_explorers_reach_the_pages_with_alternative_text(form, tmp_path):
    picture = Picture(new_figure(), 'A "flat" <map>')
    explorer = Explorer("title", lambda figure: lambda: "σ = 2 mm", description="An ellipse")
    outputs = []
    for shown in (picture, explorer):
        data, metadata = DisplayFormatter().format(shown)
        data["image/png"] = base64.b64encode(data["image/png"]).decode()
        outputs.append(nbformat.v4.new_output("display_data", data, metadata=metadata))
    assert outputs[0].metadata["image/png"]["alt"] == picture.description
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
    nbformat.write(notebook, tmp_path / "own.ipynb")
    export(form, tmp_path / "site", tmp_path)
    page = BeautifulSoup((tmp_path / "site/own.html").read_bytes(), "html.parser")
    assert [image["alt"] for image in page("img")] == ['A "flat" <map>', "An ellipse. σ = 2 mm"]


@pytest.mark.parametrize("form", ["html", "slides"])
def test_pages_link_only_to_files_of_the_export(form, tmp_path):
    progress = []
    export(form, tmp_path, report=progress.append)
    assert len(progress) == len(NAMES) + 1
    for page in tmp_path.glob("*.html"):
        for target in re.findall(
            r'(?:href|src)="(?!data:)([^"#]+)', page.read_text(encoding="utf-8")
        ):
            assert (tmp_path / target).is_file(), (page.name, target)


def test_an_export_replaces_only_its_own_pages(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / NAMES[0]).write_bytes((ROOT / "notebooks" / NAMES[0]).read_bytes())
    for _ in range(2):
        export("html", tmp_path / "site", tmp_path / "own")
    (tmp_path / "site/index.html").write_text("my home page")
    with pytest.raises(InputError, match="not an export"):
        export("html", tmp_path / "site", tmp_path / "own")
    assert (tmp_path / "site/index.html").read_text() == "my home page"
