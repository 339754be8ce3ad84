import nbformat
import pytest

from geoteach.cli import main

BUTTON_ALONE = """
import ipywidgets
bundle = ipywidgets.Button()._repr_mimebundle_()
del bundle["text/plain"]
display(bundle, raw=True)
"""


def write(path, *sources, **metadata):
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)
    return path


def test_refresh_stores_outputs_without_widgets_and_without_progress(tmp_path, monkeypatch):
    monkeypatch.delenv("GEOTEACH_PROGRESS", raising=False)
    path = write(
        tmp_path / "good.ipynb",
        "import os; print(6 * 7, os.environ['GEOTEACH_PROGRESS'])",
        BUTTON_ALONE,
        "ipywidgets.Text()",
    )
    assert main(["refresh", str(tmp_path)]) == 0
    printed, button, text_box = nbformat.read(path, as_version=4).cells
    assert printed.outputs[0].text == "42 off\n"
    assert button.outputs == []
    assert list(text_box.outputs[0].data) == ["text/plain"]
    assert "widget-" not in path.read_text()


@pytest.mark.parametrize(
    ("source", "kernel", "message"),
    [
        ("1 / 0", "python3", "a cell failed: ZeroDivisionError"),
        ("import os; os._exit(1)", "python3", "its kernel died"),
        ("1", "conda-env-geodesy", "kernel 'conda-env-geodesy' is not installed"),
    ],
)
def test_a_notebook_that_cannot_run_is_left_alone(source, kernel, message, tmp_path, capsys):
    path = write(tmp_path / "bad.ipynb", source, kernelspec={"name": kernel, "display_name": ""})
    before = path.read_bytes()
    assert main(["refresh", str(path)]) == 2
    assert message in capsys.readouterr().err
    assert path.read_bytes() == before
