import json
import re

import nbformat
import pytest
from lessons import NAMES, ROOT, cells, python_blocks
from nbclient import NotebookClient

from geoteach import InputError
from geoteach.cli import main
from geoteach.publish.export import export


def test_init_fills_gaps_and_keeps_edits(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    (tmp_path / NAMES[1]).write_text("my work")
    (tmp_path / NAMES[2]).unlink()
    assert main(["init", str(tmp_path)]) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == NAMES
    assert (tmp_path / NAMES[1]).read_text() == "my work"
    assert main(["init", str(tmp_path / NAMES[1])]) == 2


def test_student_notebooks_leak_no_solution_and_still_check(tmp_path):
    export("student", tmp_path)
    for name in NAMES:
        student = nbformat.read(tmp_path / name, as_version=4)
        text = "\n".join(cell.source for cell in student.cells)
        assert "Solution" not in json.dumps(student)
        assert text.count('check("') == len(cells(name, "exercise"))
        for solution in cells(name, "solution"):
            assert python_blocks(solution.source)[0].strip() not in text
    first = nbformat.read(tmp_path / NAMES[0], as_version=4)
    (blank,) = (cell for cell in first.cells if "exercise" in cell.metadata.get("tags", []))
    blank.source = blank.source.replace("...", "4899.994")
    NotebookClient(first).execute()
    assert "Exercise 0.1: correct" in blank.outputs[0].data["text/plain"]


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
