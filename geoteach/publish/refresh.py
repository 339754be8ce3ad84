"""Re-run notebooks and store outputs that show without a kernel."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from geoteach.errors import InputError
from geoteach.io.files import write_whole
from geoteach.publish.workbook import lesson_paths

WIDGET = "application/vnd.jupyter.widget-view+json"


def read_notebook(path: Path) -> Any:
    """Read a notebook, without the references to widgets that died with their kernel."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{path}: not a readable notebook. Restore it, or move it away.") from None
    return _without_widgets(notebook)


def _without_widgets(notebook: Any) -> Any:
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
    return notebook


def refresh(paths: Sequence[Path], report: Callable[[str], object]) -> None:
    """Run notebooks, or folders of them, in fresh kernels. One that fails is left as it was."""
    for path in (
        p for given in paths for p in (lesson_paths(given) if given.is_dir() else [given])
    ):
        report(f"Running {path}")
        notebook, where = read_notebook(path), {"metadata": {"path": str(path.parent)}}
        try:
            NotebookClient(
                notebook, record_timing=False, coalesce_streams=True, resources=where
            ).execute()
        except CellExecutionError as error:
            raise InputError(
                f"{path} was not changed, because a cell failed: {error.ename}: {error.evalue}"
            ) from None
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        write_whole({path: nbformat.writes(_without_widgets(notebook)) + "\n"})
