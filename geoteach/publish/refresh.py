"""Re-run notebooks and store outputs that show without a kernel."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import find_kernel_specs
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

from geoteach.errors import InputError, listing
from geoteach.io.files import write_whole
from geoteach.publish.workbook import lesson_paths
from geoteach_jupyter import WIDGET, remove_widgets

__all__ = ["WIDGET", "read_notebook", "refresh"]


def read_notebook(path: Path) -> Any:
    """Read a notebook, without the references to widgets that died with their kernel."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise InputError(f"{path}: not a readable notebook. Restore it, or move it away.") from None
    _forget_widgets(notebook)
    return notebook


def refresh(paths: Sequence[Path], report: Callable[[str], object]) -> None:
    """Run notebooks, or folders of them, in fresh kernels. One that fails is left as it was."""
    for given in paths:
        notebooks = lesson_paths(given) if given.is_dir() else [given]
        for path in notebooks:
            report(f"Running {path}")
            _refresh_one(path)


def _refresh_one(path: Path) -> None:
    notebook = read_notebook(path)
    _require_kernel(notebook, path)
    client = NotebookClient(
        notebook,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        # Stored outputs must not depend on the exercises that someone has solved in this folder.
        client.execute(env=os.environ | {"GEOTEACH_PROGRESS": "off"})
    except CellExecutionError as error:
        raise InputError(
            f"{path} was not changed, because a cell failed: {error.ename}: {error.evalue}"
        ) from None
    except DeadKernelError:
        raise InputError(
            f"{path} was not changed, because its kernel died. "
            "Run it in JupyterLab to find the cell."
        ) from None
    _forget_widgets(notebook)
    # Python's version is left out, or every machine would store a different file.
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    write_whole({path: nbformat.writes(notebook) + "\n"})


def _require_kernel(notebook: Any, path: Path) -> None:
    name = notebook.metadata.get("kernelspec", {}).get("name")
    installed = sorted(find_kernel_specs())
    if name and name.lower() not in installed:
        raise InputError(
            f"{path} was not changed, because its kernel {name!r} is not installed. Open it in "
            f"JupyterLab, choose one of {listing(installed)} under Kernel > Change Kernel, "
            "and save it."
        )


def _forget_widgets(notebook: Any) -> None:
    notebook.metadata.pop("widgets", None)
    remove_widgets(notebook)
