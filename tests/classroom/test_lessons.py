"""What nbval cannot see: the solutions, the stored pictures, the links and the slide types."""

import os
import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from lessons import NAMES, ROOT, cells, python_blocks

from geoteach import GeoteachError, datasets
from geoteach.classroom import progress


@pytest.mark.parametrize("name", NAMES)
def test_each_printed_solution_passes_its_check_and_a_spoiled_one_fails(name):
    names, solved = {}, 0
    for cell in cells(name):
        tags = cell.metadata.get("tags", [])
        if (
            cell.cell_type == "code"
            and not {"derivation", "explorer"} & set(tags)
            and ".also(" not in cell.source
        ):
            exec(cell.source, names)
        if "exercise" in tags:
            exercise, variable = re.search(r'check\("(.*)", (\w+)\)', cell.source).groups()
            assert names["check"](exercise, names[variable]).status == "not attempted"
        if "solution" in tags:
            exec(python_blocks(cell.source)[0], names)
            assert names["check"](exercise, spoiled(names[variable])).status == "not yet"
            assert names["check"](exercise, names[variable]).status == "correct"
            solved += 1
    assert progress(int(name[:2])).title == f"Solved: {solved} of {solved}"


def spoiled(answer):
    if callable(answer):
        return lambda *arguments: spoiled(answer(*arguments))
    return (
        np.asarray(answer) * 1.1 + 0.1 if isinstance(answer, list | tuple) else answer * 1.1 + 0.1
    )


@pytest.mark.parametrize("name", NAMES)
def test_stored_outputs_need_no_kernel_and_hold_no_rounding_noise(name):
    for cell in cells(name):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            assert not any("widget" in kind for kind in data)
            assert not re.search(
                r"-0\.0+(?!\d)|\de-1\d|\.\d{11}|0x[0-9a-f]{6}",
                output.get("text") or data["text/plain"],
            )
    assert all("image/png" in cell.outputs[0].data for cell in cells(name, "explorer"))
    assert not any("nbval" in f"{cell.source}{cell.metadata}".lower() for cell in cells(name))


@pytest.mark.parametrize("name", NAMES)
def test_links_lead_to_lessons_and_long_prose_is_in_the_notes(name):
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in cells(name)]
    # jupyterlab-deck hides a cell whose type is "-"; a continuation must have none.
    assert kinds[0] == "slide" and set(kinds) <= {"slide", "notes", "skip", None}
    for cell, kind in zip(cells(name), kinds):
        assert set(re.findall(r"\]\((.*?)\)", cell.source * (cell.cell_type == "markdown"))) <= set(
            NAMES
        )
        assert cell.cell_type == "code" or kind == "notes" or len(cell.source.split()) < 200


def test_a_worked_example_fails_when_a_figure_moves():
    assert datasets.compare("dma-pocito", 4.104)["verdict"][0].startswith("✗")
    with pytest.raises(GeoteachError, match="should be 4.10"):
        datasets.compare("dma-pocito", 4.11)


def test_nbval_fails_if_one_distance_changes_by_a_centimetre(tmp_path):
    shutil.copytree(ROOT / "geoteach", tmp_path / "geoteach")
    shutil.copy(ROOT / "notebooks" / NAMES[6], tmp_path)
    data = tmp_path / "geoteach/datasets/data/trilateration_observations.csv"
    data.write_text(data.read_text().replace("2823.129", "2823.139"))
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", NAMES[6]]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True
    )
    assert (
        done.returncode == 1
        and b"Cell outputs differ" in done.stdout
        and b"but it should be" in done.stdout
    )
