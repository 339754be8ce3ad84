"""An adjustment in tables."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geoteach.display import Table, dms, fixed
from geoteach.errors import listing
from geoteach.network.assess.quality import BaselineTest, Quality
from geoteach.network.result.numbers import Numbers
from geoteach.units import ARCSEC, CC, DEGREE, GON

WEAK_REDUNDANCY = 0.1  # nine tenths of an error then go unseen into the coordinates
_SHOWN_AS_180 = 179.95  # degrees, at one decimal; the same axis as 0°


def counts(result: Numbers) -> str:
    """Give the size of the problem and the scale of the standard deviations."""
    return (
        f"Observations {len(result.residuals)}, unknowns {result.unknowns}, "
        f"defect {result.defect}, "
        f"degrees of freedom {result.dof}. "
        f"Precision a {'posteriori' if result.aposteriori else 'priori'}."
    )


def reading(result: Numbers) -> list[str]:
    """Say how the user's tables were read and which points are held; nothing without tables."""
    if not result.network.reading:
        return []
    observed = set(result.ids)
    held: dict[str, list[str]] = {}
    for point in result.network.points:
        if point.role != "adjusted" and point.id in observed:
            held.setdefault(point.role, []).append(point.id)
    groups = [f"{listing(ids)} ({role})" for role, ids in held.items()]
    return [*result.network.reading, f"Held: {'; '.join(groups) or 'no point'}."]


def point_table(result: Numbers) -> Table:
    """List coordinates, standard deviations and ellipses."""
    columns: dict[str, Any] = {"point": result.ids}
    columns |= {f"{axis} (m)": v for axis, v in zip(result.axes, result.coordinates.T)}
    columns |= {f"s{axis} (mm)": 1000 * v for axis, v in zip(result.axes, result.std.T)}
    if "xy" in result.axes and not result.geocentric:
        columns |= _ellipse_columns(result)
    return Table(columns, [4 if heading.endswith("(m)") else 1 for heading in columns])


def geodetic_table(result: Numbers) -> Table:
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


def _ellipse_columns(result: Numbers) -> dict[str, np.ndarray]:
    a, b, azimuth = result.ellipses.T
    return {
        "a (mm)": 1000 * a,
        "b (mm)": 1000 * b,
        "azimuth (°)": np.where(azimuth >= _SHOWN_AS_180, azimuth - 180, azimuth),
    }


def observation_table(result: Numbers, rows: Sequence[int]) -> Table:
    """List residuals, tests and reliability."""
    quality = result.quality
    rows = list(rows)
    observations = [result.observations[row] for row in rows]
    angular = result.solution.equations.angular[rows]
    unit, small = _small_units(angular, result.network.angle_unit)
    columns = {
        "row": rows,
        "observation": [o.label for o in observations],
        "value": [
            _angle(o.value, result.network.angle_unit) if is_angle else f"{fixed(o.value, 4)} m"
            for o, is_angle in zip(observations, angular)
        ],
        f"σ ({small})": np.array([o.sigma for o in observations]) / unit,
        f"e ({small})": result.residuals[rows] / unit,
        "r": quality.redundancy[rows],
        "w": quality.w[rows],
        f"MDB ({small})": quality.mdb[rows] / unit,
        "BNR": quality.bnr[rows],
        "remark": _remarks(quality)[rows].tolist(),
    }
    if result.settings.planned:
        for heading in ("value", f"e ({small})", "w"):
            del columns[heading]
    return _with_decimals(columns)


def placed_observation_table(result: Numbers, rows: Sequence[int]) -> Table:
    """List observations by where they stand in the files, and not by their rows in the network."""
    columns = dict(observation_table(result, rows).columns)
    del columns["row"]
    columns["where"] = [result.observations[row].source for row in rows]
    return _with_decimals(columns)


def tau_table(result: Numbers, rows: Sequence[int]) -> Table:
    """List observations with their τ."""
    observations = [result.observations[row] for row in rows]
    columns = {
        "observation": [o.label for o in observations],
        "w": result.quality.w[rows],
        "τ": result.quality.tau[rows],
        "where": [o.source for o in observations],
    }
    return Table(columns, 2)


def _remarks(quality: Quality) -> np.ndarray:
    """Return a remark for every row. The graver ones are written last, and prevail."""
    remarks = np.full(len(quality.w), "", dtype=object)
    remarks[quality.redundancy < WEAK_REDUNDANCY] = "weak"
    remarks[np.isnan(quality.w)] = "unchecked"
    for test in quality.suspect_baselines:
        remarks[test.row : test.row + 3] = "suspect (T)"
    remarks[quality.tau_suspects] = "suspect (τ)"
    remarks[quality.suspects] = "suspect"
    return remarks


def _with_decimals(columns: dict[str, Any]) -> Table:
    return Table(columns, [2 if heading in ("r", "w") else 1 for heading in columns])


def _small_units(angular: np.ndarray, angle_unit: str) -> tuple[np.ndarray, str]:
    """Return the unit of each residual in metres or radians, and the names of those used."""
    small_angle, angle_name = (CC, "cc") if angle_unit == "gon" else (ARCSEC, "″")
    names = []
    if not angular.all():
        names.append("mm")
    if angular.any():
        names.append(angle_name)
    return np.where(angular, small_angle, 0.001), ", ".join(names)


def _angle(radians: float, unit: str) -> str:
    if unit == "dms":
        return dms(radians / DEGREE, 2)
    return f"{fixed(radians / GON, 5)} gon" if unit == "gon" else f"{fixed(radians / DEGREE, 6)}°"


def baseline_table(result: Numbers, tests: Sequence[BaselineTest]) -> Table:
    """List the baselines' residuals and T statistics."""
    rows = []
    for test in tests:
        remark = ""
        if np.isnan(test.T):
            remark = "unchecked"
        elif test.critical < test.T:
            remark = "suspect"
        residual = 1000 * result.residuals[test.row : test.row + 3]
        rows.append([f"{test.station} → {test.target}", *residual, test.T, test.critical, remark])
    headings = ["baseline", "ex (mm)", "ey (mm)", "ez (mm)", "T", "critical", "remark"]
    return Table.from_rows(headings, rows, [0, 1, 1, 1, 2, 2, 0])


def placed_baseline_table(result: Numbers, tests: Sequence[BaselineTest]) -> Table:
    """List baselines with where they stand in the files, in place of a remark."""
    table = baseline_table(result, tests)
    columns = dict(table.columns)
    del columns["remark"]
    columns["where"] = [result.observations[test.row].source for test in tests]
    return Table(columns, table.decimals)
