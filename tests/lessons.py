"""The lessons as the tests see them."""

import re
from pathlib import Path

import nbformat

ROOT = Path(__file__).parent.parent
PATHS = sorted((ROOT / "notebooks").glob("*.ipynb"))
NAMES = [path.name for path in PATHS]


def cells(name, tag=None):
    every = nbformat.read(ROOT / "notebooks" / name, as_version=4).cells
    return [cell for cell in every if tag is None or tag in cell.metadata.get("tags", [])]


def python_blocks(markdown):
    return re.findall(r"```python\n(.*?)```", markdown, re.DOTALL)
