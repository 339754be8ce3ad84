"""The Jupyter Server extension, with Jupyter's own code for saving."""

import subprocess
import sys
from types import SimpleNamespace

import nbformat
import pytest
from jupyter_server.services.contents.filemanager import FileContentsManager
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import geoteach_jupyter
from geoteach_jupyter import WIDGET

REFERENCE = {WIDGET: {"model_id": "1", "version_major": 2, "version_minor": 0}}
LIVE = {"geoteach": {"live": True}}


@pytest.fixture
def jupyter(tmp_path):
    notary = NotebookNotary(db_file=":memory:", secret=b"for this test")
    manager = FileContentsManager(root_dir=str(tmp_path), notary=notary)
    geoteach_jupyter._load_jupyter_server_extension(SimpleNamespace(contents_manager=manager))
    return manager


def test_saving_takes_out_our_widgets_alone_and_keeps_trust(jupyter, tmp_path):
    explorer = new_output("display_data", REFERENCE | {"image/png": "AA=="}, metadata=LIVE)
    buttons = new_output("display_data", dict(REFERENCE), metadata=LIVE)
    others = [
        new_output("display_data", dict(REFERENCE)),
        new_output("display_data", dict(REFERENCE), metadata={"geoteach": "something else"}),
        new_output("stream", text="42"),
    ]
    cell = new_code_cell(outputs=[explorer, buttons, *others], metadata={"trusted": True})
    notebook = new_notebook(cells=[new_markdown_cell("# A"), cell])
    jupyter.save({"type": "notebook", "content": notebook}, "a.ipynb")

    stored = nbformat.read(tmp_path / "a.ipynb", as_version=4).cells[1].outputs
    assert stored[0].data == {"image/png": "AA=="}
    assert stored[1:] == others and WIDGET in stored[1].data and WIDGET in stored[2].data
    assert jupyter.get("a.ipynb")["content"].cells[1].metadata.trusted


def test_other_files_and_odd_notebooks_are_still_saved(jupyter, tmp_path):
    jupyter.save({"type": "file", "format": "text", "content": "cells"}, "a.txt")
    assert (tmp_path / "a.txt").read_text() == "cells"
    notebook = new_notebook(cells=[new_code_cell("my work")])
    notebook.cells[0].outputs = [{"output_type": "stream", "text": "", "data": None}]
    jupyter.save({"type": "notebook", "content": notebook}, "odd.ipynb")
    assert "my work" in (tmp_path / "odd.ipynb").read_text()


def test_the_extension_loads_nothing_heavy():
    script = "import sys, geoteach_jupyter; assert not {'numpy', 'geoteach'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
