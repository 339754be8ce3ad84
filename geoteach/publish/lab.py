"""Start JupyterLab the way that the lessons need it."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import geoteach_jupyter


def run_lab(folder: Path, first_file: str, options: Sequence[str]) -> int:
    """Run JupyterLab in `folder` until it is stopped, and return its exit status."""
    command = [sys.executable, "-m", "jupyterlab", *options]
    if not any(option.startswith("--LabApp.default_url") for option in options):
        command.append(f"--LabApp.default_url=/lab/tree/{first_file}")
    # As in a container, where Jupyter would refuse to start.
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        print("Running as root, so JupyterLab is started with --allow-root.", flush=True)
        command.append("--allow-root")
    with subprocess.Popen(command, cwd=folder, env=_environment()) as server:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Jupyter gets Ctrl-C too, and asks first
        signal.signal(signal.SIGTERM, lambda *_: server.terminate())
        return server.wait()


def _environment() -> dict[str, str]:
    first_on_path = {
        # The lessons' shell commands should find this installation, activated or not.
        "PATH": Path(sys.executable).parent,
        # The settings there switch our extension on, even if pip put it where Jupyter does not
        # look. They also switch off the question about Jupyter's news, which covers the lesson.
        "JUPYTER_CONFIG_PATH": Path(geoteach_jupyter.__file__).parent,
    }
    environment = dict(os.environ)
    for name, folder in first_on_path.items():
        others = environment.get(name)
        environment[name] = f"{folder}{os.pathsep}{others}" if others else str(folder)
    return environment
