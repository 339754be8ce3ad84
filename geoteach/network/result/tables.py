"""An adjustment in words and tables. Each function is a method of `Adjustment`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from geoteach.display import Table, dms, fixed
from geoteach.network.model.kinds import KINDS
from geoteach.units import ARCSEC, CC, DEGREE, GON

if TYPE_CHECKING:
    from geoteach.network.result.adjustment import Adjustment

WEAK_REDUNDANCY = 0.1


def verdict(result: Adjustment) -> str:
    """Say whether the tests pass."""
    if result.settings.planned:
        return "Pre-analysis: the precision to expect, from geometry and sigmas alone."
    test = result.global_test
    if test.passed is None:
        return "No redundancy: the coordinates are computed, but nothing can be tested."
    figures = f"σ̂₀ = {fixed(result.sigma0, 3)}"
    if test.p_value > 0.995:
        figures += ", so low that the sigmas look pessimistic"
    count = len(result.quality.suspects)
    suspects = {0: "No observation is", 1: "1 observation is"}.get(
        count, f"{count} observations are"
    )
    return f"Global test {'passed' if test.passed else 'FAILED'} ({figures}). {suspects} suspect."


def counts(result: Adjustment) -> str:
    """Give the size of the problem and the scale of the standard deviations."""
    return (
        f"Observations {len(result.residuals)}, unknowns {result.unknowns}, "
        f"defect {result.defect}, "
        f"degrees of freedom {result.dof}. "
        f"Precision a {'posteriori' if result.aposteriori else 'priori'}."
    )


def point_table(result: Adjustment) -> Table:
    """List coordinates, standard deviations and ellipses."""
    columns: dict[str, Any] = {"point": result.ids}
    columns |= {f"{axis} (m)": v for axis, v in zip(result.axes, result.coordinates.T)}
    columns |= {f"s{axis} (mm)": 1000 * v for axis, v in zip(result.axes, result.std.T)}
    if "xy" in result.axes and not result.geocentric:
        columns |= _ellipse_columns(result)
    return Table(columns, [4 if heading.endswith("(m)") else 1 for heading in columns])


def geodetic_table(result: Adjustment) -> Table:
    """List geodetic coordinates and local precision."""
    latitude, longitude, height = result.geodetic
    columns = {
        "point": result.ids,
        "latitude": [dms(value, 4) for value in latitude],
        "longitude": [dms(value, 4) for value in longitude],
        "h (m)": height,
        **{f"s{axis} (mm)": 1000 * v for axis, v in zip("ENU", result.std_enu.T)},
        **_ellipse_columns(result),
    }
    return Table(columns, [3 if heading == "h (m)" else 1 for heading in columns])


def _ellipse_columns(result: Adjustment) -> dict[str, np.ndarray]:
    a, b, azimuth = result.ellipses.T
    return {
        "a (mm)": 1000 * a,
        "b (mm)": 1000 * b,
        "azimuth (°)": azimuth - 180 * (azimuth >= 179.95),
    }


def observation_table(result: Adjustment, rows: Sequence[int]) -> Table:
    """List residuals, tests and reliability."""
    quality, rows = result.quality, list(rows)
    observations = [result.observations[row] for row in rows]
    angular = np.array([KINDS[o.kind].angular for o in observations], dtype=bool)
    small_angle, angle_name = (CC, "cc") if result.network.angle_unit == "gon" else (ARCSEC, "″")
    unit = np.where(angular, small_angle, 0.001)
    names = [name for name, used in (("mm", ~angular), (angle_name, angular)) if used.any()]
    small = ", ".join(names)
    w, redundancy = quality.w[rows], quality.redundancy[rows]
    remarks = np.select(
        [np.abs(w) > quality.critical_w, np.isnan(w), redundancy < WEAK_REDUNDANCY],
        ["suspect", "unchecked", "weak"],
        "",
    )
    columns = {
        "row": rows,
        "observation": [o.label for o in observations],
        "value": [
            _angle(o.value, result.network.angle_unit) if is_angle else f"{fixed(o.value, 4)} m"
            for o, is_angle in zip(observations, angular)
        ],
        f"σ ({small})": np.array([o.sigma for o in observations]) / unit,
        f"e ({small})": result.residuals[rows] / unit,
        "r": redundancy,
        "w": w,
        f"MDB ({small})": quality.mdb[rows] / unit,
        "BNR": quality.bnr[rows],
        "remark": remarks.tolist(),
    }
    if result.settings.planned:
        for heading in ("value", f"e ({small})", "w"):
            del columns[heading]
    return Table(columns, [2 if heading in ("r", "w") else 1 for heading in columns])


def _angle(radians: float, unit: str) -> str:
    if unit == "dms":
        return dms(radians / DEGREE, 2)
    return f"{fixed(radians / GON, 5)} gon" if unit == "gon" else f"{fixed(radians / DEGREE, 6)}°"


def baseline_table(result: Adjustment) -> Table:
    """List the baselines' residuals and T statistics."""
    rows = [
        (
            f"{test.station} → {test.target}",
            *(1000 * result.residuals[test.row : test.row + 3]),
            test.T,
            test.critical,
            "suspect" if test.critical < test.T else "unchecked" if np.isnan(test.T) else "",
        )
        for test in result.quality.baselines
    ]
    headings = ["baseline", "ex (mm)", "ey (mm)", "ez (mm)", "T", "critical", "remark"]
    return Table.from_rows(headings, rows, [0, 1, 1, 1, 2, 2, 0])
