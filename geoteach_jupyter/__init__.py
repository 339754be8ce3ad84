"""A Jupyter Server extension that makes the lessons' outputs outlive their kernel.

A widget lives in the kernel, and a notebook stores only a reference to it. Once the kernel is
gone, Jupyter shows "Error displaying widget", even if the same output also holds a picture.
Without the reference it shows the picture, so the reference is left out when a notebook is saved.

Every Jupyter server loads this module as it starts. It stands outside `geoteach` so that none of
them has to wait for NumPy and SciPy.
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


def before_saving(model: dict[str, Any], **_: Any) -> None:
    """Take geoteach's widgets out of the copy that goes to disk. Those on the screen stay live.

    Jupyter signs the notebook afterwards, so it stays trusted. If this function fails, Jupyter
    logs the error and saves all the same.
    """
    if model.get("type") == "notebook" and model.get("content"):
        remove_widgets(model["content"], only_ours=True)


# Jupyter Server looks for the next two names.
def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(before_saving)
