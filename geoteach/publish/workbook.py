"""Find the lessons, give a student a copy, and open it in JupyterLab."""

import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from geoteach.errors import InputError


def lesson_paths(folder: Path | None = None) -> list[Path]:
    """Return the notebooks in a folder; by default those of the wheel or the source checkout."""
    package = Path(__file__).resolve().parent.parent
    folders = [folder] if folder else [package / "notebooks", package.parent / "notebooks"]
    for candidate in folders:
        if paths := sorted(candidate.glob("*.ipynb")):
            return paths
    raise InputError(
        f"{folders[0]}: no notebooks here. Name the folder of the lessons, or reinstall geoteach."
    )


def write_missing(files: Mapping[Path, bytes]) -> int:
    """Write the files that do not exist yet, and return how many those were."""
    written = 0
    for path, content in files.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if os.path.lexists(path):
                continue
            with path.open("xb") as file:  # "x" refuses to replace, even in a race
                try:
                    file.write(content)
                    file.flush()
                except BaseException:  # half a lesson would be kept as the student's own
                    path.unlink()
                    raise
        except OSError as error:
            raise InputError(
                f"{path}: {error.strerror}. Choose a folder that you can write to."
            ) from None
        written += 1
    return written


def copy_workbook(folder: Path) -> tuple[int, int]:
    """Copy the lessons that `folder` lacks, and return how many were copied and how many kept."""
    files = {folder / path.name: path.read_bytes() for path in lesson_paths()}
    copied = write_missing(files)
    return copied, len(files) - copied


def open_lab(folder: Path, options: Sequence[str]) -> int:
    """Run JupyterLab in `folder`, at the first lesson, until it is stopped."""
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--LabApp.default_url=/lab/tree/{lesson_paths()[0].name}",
    ]
    if (
        hasattr(os, "geteuid") and os.geteuid() == 0
    ):  # as in a container, where Jupyter would refuse
        print("Running as root, so JupyterLab is started with --allow-root.", flush=True)
        command.append("--allow-root")
    # The lessons' shell commands should find this installation, activated or not.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    with subprocess.Popen(
        [*command, *options], cwd=folder, env=os.environ | {"PATH": path}
    ) as server:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Jupyter gets Ctrl-C too, and asks first
        signal.signal(signal.SIGTERM, lambda *_: server.terminate())
        return server.wait()
