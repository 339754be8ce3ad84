import inspect

import numpy as np
import pytest
import sympy as sp

from geoteach import InputError
from geoteach.classroom import Exercise, check, progress
from geoteach.classroom.exercises import EXERCISES

s1, s2 = sp.symbols("s1 s2")
ROW = [-0.6, -0.8, 0.6, 0.8]


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("3.1", ROW),
        ("3.1", np.array([ROW]).T),
        ("3.1", sp.Matrix([-3, -4, 3, 4]) / 5),
        ("1.1", 12.4341),
        ("1.2", 6 / sp.sqrt(14)),
        ("1.3", (s1 * s2) ** 2 / (s1**2 + s2**2)),
        ("1.3", s1**2 - 1.0 * s1**4 / (s1**2 + s2**2)),
        ("5.2", [[0, 0, 0, 2, 0, 0], [1, 1, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0]]),
    ],
)
def test_equivalent_answers_are_accepted(exercise, answer):
    assert check(exercise, answer).status == "correct"


@pytest.mark.parametrize(
    ("exercise", "answer", "advice"),
    [
        ("3.1", np.negative(ROW), "sign"),
        ("1.2", 0.001604, "1000"),
        ("1.2", 2.571, "σ² where σ"),
        ("1.3", s1 * s2 / sp.sqrt(s1**2 + s2**2), "σ where σ²"),
        ("1.1", 12.4337, "1/σ"),
        ("13.1", 0.08416, "misprint"),
        ("3.1", ROW[:3], "shape (3,)"),
        ("6.4", lambda points: np.zeros((2 * len(points), 4)), "transposed"),
        (
            "12.4",
            lambda x, t, r, ppm: t + (1 + ppm / 1e6) * (x + np.cross(np.radians(r / 3600), x)),
            "position vector",
        ),
        ("1.4", lambda y, sigma: 1.294, "none of the usual"),
        ("1.4", lambda y, sigma: None, "return"),
        ("1.4", lambda y: 1, "TypeError"),
        ("1.4", 1.294, "function itself"),
        ("1.3", s1 + sp.Symbol("q"), "also has q"),
        ("1.1", "twelve", "real numbers"),
        ("1.1", float("nan"), "none of the usual"),
    ],
)
def test_usual_mistakes_are_diagnosed(exercise, answer, advice):
    feedback = check(exercise, answer)
    assert feedback.status == "not yet" and advice in feedback.advice


@pytest.mark.parametrize(
    "name",
    [
        name
        for name, e in EXERCISES.items()
        if isinstance(e, Exercise)
        and (e.inputs or not callable(e.right) or not inspect.signature(e.right).parameters)
    ],
)
def test_every_listed_mistake_is_told_from_the_right_answer_and_the_others(name):
    exercise = EXERCISES[name]
    for advice, wrong in exercise.mistakes.items():
        assert (
            check(name, wrong if exercise.inputs or not callable(wrong) else wrong()).advice
            == advice
        )


def test_progress_follows_the_latest_check():
    check("3.1", ROW)
    check("3.2", 99)
    check("3.3", ...)
    assert progress(3)["status"][:3] == ["correct", "not yet", "not attempted"]
    with pytest.raises(InputError, match="'3.9'"):
        check("3.9", 1)
