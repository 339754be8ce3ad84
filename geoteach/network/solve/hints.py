"""Guess at slips in the input: misspelt ids, swapped axes, or the wrong unit of angles."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from geoteach.errors import GeoteachError, listing
from geoteach.network.solve.equations import Equations
from geoteach.network.solve.start import start_values
from geoteach.units import DEGREE, GON

_FAR_BETTER = 10  # times: two wrong readings seldom differ so much by chance
_PACKED_DECIMALS = 6  # of a second; rounding to them keeps 59.9999999″ from losing a minute


def lookalikes(ids: Iterable[str]) -> str:
    """Return a sentence on ids that differ only by a slip of typing or of a spreadsheet, or ''."""
    first: dict[str, str] = {}
    pairs = []
    for name in ids:
        # Without leading zeros, a spreadsheet's ".0", spaces and case.
        bare = re.sub(r"^0+|\.0?$|\s", "", unicodedata.normalize("NFKC", name).casefold())
        if first.setdefault(bare, name) != name:
            pairs.append(f"{first[bare]!r} and {name!r}")
    if not pairs:
        return ""
    return (
        f"These ids look alike, and count as different points: {listing(pairs, 4)}. "
        "If they are one point, spell it one way."
    )


def likely_mistake(equations: Equations) -> str:
    """Return a sentence on the other reading of the input that fits far better, or ''."""
    if not equations.angular.any():
        return ""
    network = equations.network
    misfits = {
        advice: _misfit(Equations(network.with_values(values)))
        for advice, values in _other_units(equations)
    }
    swapped = "x and y are swapped, or angles run the other way: try the other --axes (en, ne)"
    misfits[swapped] = _misfit(Equations(replace(network, axes=network.axes[::-1])))
    advice = min(misfits, key=misfits.__getitem__)
    if _FAR_BETTER * misfits[advice] < _misfit(equations):
        return f"The misclosures suggest that {advice}."
    return ""


def _other_units(equations: Equations) -> Iterator[tuple[str, np.ndarray]]:
    unit = equations.network.angle_unit
    written = np.abs(equations.value) / (GON if unit == "gon" else DEGREE)
    if unit == "dms":
        written = _repack(written, 60, 100)
    readings = {
        "gon": ("gon", written * GON),
        "deg": ("decimal degrees", written * DEGREE),
        "dms": ("packed degrees, minutes and seconds", _repack(written, 100, 60) * DEGREE),
    }
    for option, (words, radians) in readings.items():
        if option != unit:
            values = np.where(
                equations.angular, np.sign(equations.value) * radians, equations.value
            )
            yield f"the angle unit is wrong and they are in {words}: try --angles {option}", values


def _repack(degrees: np.ndarray, old_base: int, new_base: int) -> np.ndarray:
    """Split the fraction into minutes and seconds in one base and join them in the other."""
    whole, rest = np.divmod(np.round(degrees * old_base**2, _PACKED_DECIMALS), old_base**2)
    minutes, seconds = np.divmod(rest, old_base)
    return whole + minutes / new_base + seconds / new_base**2


def _misfit(equations: Equations) -> float:
    """Return the mean misclosure at the start values, in sigmas."""
    try:
        state = equations.oriented(start_values(equations))
        return float(np.mean(np.abs(equations.misclosures(state)) / equations.sigma))
    except GeoteachError:
        return np.inf
