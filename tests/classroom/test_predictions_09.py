"""What lesson 09 says of its explorer and of its networks is what they show."""

import numpy as np
import pytest
from lessons import cells

from geoteach import adjust, datasets
from geoteach.classroom.lessons.l09_testing_reliability import explorers
from geoteach.network import snoop


def shown(**settings):
    explorer = explorers.blunder()
    for control, value in settings.items():
        explorer.controls[control].value = value
    return explorer.text


@pytest.mark.parametrize(
    ("settings", "figures", "verdict"),
    [
        ({}, ["0.48", "81.0 %", "59 mm"], "points at 3–6"),
        ({"line": "1–6"}, ["0.15", "17.3 %"], "finds nothing"),
        ({"line": "1–2", "size": 70}, ["2–3"], "points at 2–3"),
        ({"line": "1–2", "size": 80}, ["points at 1–2"], "points at 1–2"),
        ({"size": 0, "alpha": 5}, ["40 mm", "2–4"], "points at 2–4"),
    ],
)
def test_the_answers_are_those_on_the_screen(settings, figures, verdict):
    lesson = cells("09_testing_reliability.ipynb")
    (answers,) = (cell.source for cell in lesson if "What you should see" in cell.source)
    text = shown(**settings)
    assert verdict in text
    for figure in figures:
        assert figure in text and figure in answers


def test_the_counts_that_the_text_gives_for_victoria():
    victoria = datasets.victoria()
    quality = adjust(victoria).quality
    assert len(quality.w) == 387 and np.sum(np.abs(quality.w) > 1.96) == 48

    failing = {test.row for test in quality.suspect_baselines}
    with_a_failing_w = {row - row % 3 for row in quality.suspects}
    assert len(failing) == 8 and len(failing - with_a_failing_w) == 3

    first, *others = snoop(victoria).removed
    assert first.rows == (54, 55, 56) and len(others) == 5
    assert max(abs(removal.w) for removal in others) < 3.8
    assert sum(removal.rows[0] not in failing | with_a_failing_w for removal in others) == 3
    assert snoop(victoria, most=1).result.global_test.passed
