"""Slips that can happen to any answer: a sign, a unit, a root, a factor."""

import re
from collections.abc import Iterator

import numpy as np

from geoteach.classroom.kit.marking.kinds import Exercise
from geoteach.units import ARCSEC, DEGREE

# Units that get mixed up with one another, and their sizes.
_FAMILIES: list[dict[str, float]] = [
    {"mm": 1e-3, "cm": 1e-2, "m": 1, "km": 1e3},
    {"″": ARCSEC, "′": 60 * ARCSEC, "°": DEGREE, "gon": np.pi / 200, "rad": 1},
    {"": 1, "%": 1e-2, "ppm": 1e-6},
]
_UNIT_NAMES = {"": "a plain ratio", "″": "arcseconds", "′": "arcminutes", "°": "degrees"}
_ANGLE_FACTORS = {
    "degrees and radians": 1 / DEGREE,
    "arcseconds and radians": 1 / ARCSEC,
    "arcseconds and degrees": 3600,
}


def slips(exercise: Exercise, given: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Yield advice on each slip that can apply, with the answer as it would be without it."""
    unit = exercise.unit
    yield "The sign is reversed.", -given
    for other, factor in _other_units(unit):
        wanted = _UNIT_NAMES.get(unit or "", unit)
        yield f"That is in {other}, and the task asks for {wanted}.", given * factor
    for factor in (1e3, 1e6):
        advice = f"It is off by a factor of {factor:.0f}: look for mixed units."
        yield advice, given * factor
        yield advice, given / factor
    positive = np.where(given >= 0, given, np.nan)
    if exercise.is_sigma:
        yield "That is the square of what is asked: σ² where σ is wanted?", np.sqrt(positive)
    if unit and unit.endswith("²") and "/" not in unit:
        yield f"That is the square root of what is asked, which is in {unit}.", positive**2
    if not _is_telling(given):
        return
    yield "That is the square of what is asked. Is a square root missing?", np.sqrt(positive)
    yield "That is the square root of what is asked. Is there a root too many?", positive**2
    yield "That is the reciprocal of what is asked.", 1 / given
    for units, factor in _ANGLE_FACTORS.items():
        advice = f"It is off by the factor between {units}."
        yield advice, given * factor
        yield advice, given / factor
    yield "It is twice too large: look for a factor of 2.", given / 2
    yield "It is half of what it should be: look for a factor of 2.", given * 2
    for power in (-5, -4, -2, -1, 1, 2, 4, 5):
        yield "The digits are right, but it is off by a power of ten.", given * 10.0**power


def _is_telling(given: np.ndarray) -> bool:
    """Say whether an answer has so many digits that a likeness to another is no accident.

    That 2 is the root of 4, and also its half, tells nothing about how someone came by it.
    """
    sizes = {f"{abs(value):.6e}" for value in given.ravel() if value != 0}
    digits = [size.partition("e")[0].replace(".", "").rstrip("0") for size in sizes]
    return len("".join(digits)) >= 3


def _other_units(unit: str | None) -> Iterator[tuple[str, float]]:
    """Yield the units that may be mistaken for this one, and the factors that convert them."""
    parts = re.fullmatch(r"(1/)?([^²/]+)(²?)(/.+)?", unit or "")
    if parts is None:  # unknown, or a pure number
        return
    per, base, squared, rest = parts.groups("")
    power = 2 if squared else 1
    if per:
        power = -power
    for family in _FAMILIES:
        if base in family:
            for other, size in family.items():
                name = f"{per}{other}{squared}{rest}"
                if other != base:
                    yield _UNIT_NAMES.get(name, name), (size / family[base]) ** power
