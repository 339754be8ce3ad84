"""Make a notebook's outputs outlive their kernel.

A widget lives in the kernel, and a notebook stores only a reference to it. Once the kernel is
gone, Jupyter shows "Error displaying widget", even if the same output also holds a picture.
Without the reference it shows the picture.
"""

from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"


def remove_widgets(notebook: Any, only_ours: bool = False) -> None:
    """Remove the references to widgets from a notebook, and the outputs that hold nothing else.

    Parameters
    ----------
    notebook : dict
        Changed in place.
    only_ours : bool
        Touch only the outputs that geoteach has marked as live.
    """
    for cell in notebook["cells"]:
        if "outputs" not in cell:
            continue
        kept = []
        for output in cell["outputs"]:
            if WIDGET in output.get("data", {}) and (_is_ours(output) or not only_ours):
                del output["data"][WIDGET]
                if not output["data"]:
                    continue
            kept.append(output)
        cell["outputs"] = kept


def _is_ours(output: Any) -> bool:
    mark = output.get("metadata", {}).get("geoteach")
    return isinstance(mark, dict) and mark.get("live") is True
