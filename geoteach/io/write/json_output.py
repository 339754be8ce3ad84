"""Results as JSON, in metres and radians unless a key names another unit."""

import json
from dataclasses import asdict
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geoteach.frames import HelmertFit
from geoteach.network import Adjustment
from geoteach.network.result.tables import reading
from geoteach.network.result.verdict import all_passed, baseline_alpha, false_alarms
from geoteach.progress import announce


def to_json(result: Adjustment | HelmertFit) -> str:
    """Return an adjustment or a Helmert fit as JSON text, with null for what is undefined."""
    document = _fit(result) if isinstance(result, HelmertFit) else _adjustment(result)
    announce("Writing JSON")
    return json.dumps(document, allow_nan=False)


def _numbers(values: ArrayLike) -> Any:
    array = np.asarray(values, dtype=float)
    return np.where(np.isfinite(array), array, np.array(None)).tolist()


def _fields(record: Any) -> dict[str, Any]:
    return {k: _numbers(v) if isinstance(v, float) else v for k, v in asdict(record).items()}


def _adjustment(result: Adjustment) -> dict[str, Any]:
    quality = result.quality
    expected = false_alarms(result)
    position = {test.row: i for i, test in enumerate(quality.baselines)}
    return {
        "observations": len(result.residuals),
        "unknowns": result.unknowns,
        "defect": result.defect,
        "dof": result.dof,
        "omega": result.omega,
        "sigma0": _numbers(result.sigma0),
        "sigma": "aposteriori" if result.aposteriori else "apriori",
        "iterations": result.iterations,
        "geocentric": result.geocentric,
        "verdict": result.verdict,
        "passed": None if result.global_test.passed is None else all_passed(result),
        "warnings": result.warnings,
        "notes": result.notes,
        "reading": reading(result),
        "global_test": _fields(result.global_test),
        "w_test": {
            "alpha": result.settings.alpha,
            "power": result.settings.power,
            "critical_w": quality.critical_w,
            "critical_tau": _numbers(quality.critical_tau),
            "suspects": quality.suspects,
            "tau_suspects": quality.tau_suspects,
            "false_alarms": expected.observations,
        },
        "t_test": {
            "alpha": baseline_alpha(result),
            "suspects": [position[test.row] for test in quality.suspect_baselines],
            "false_alarms": expected.baselines,
        },
        "points": _points(result),
        "residuals": _residuals(result),
        "baselines": [
            {"from": b.station, "to": b.target, "T": _numbers(b.T), "critical": b.critical}
            for b in quality.baselines
        ],
        "loops": [vars(loop) for loop in result.loops],
    }


def _points(result: Adjustment) -> list[dict[str, Any]]:
    keys = [*result.axes, *(f"s{axis}" for axis in result.axes)]
    columns = [result.coordinates, result.std]
    if result.geocentric:
        keys += ["latitude_deg", "longitude_deg", "height", "s_east", "s_north", "s_up"]
        columns += [np.transpose(result.geodetic), result.std_enu]
    rows = _numbers(np.hstack(columns))
    points = []
    for name, values, ellipse in zip(result.ids, rows, _numbers(result.ellipses)):
        point = {"id": name} | {key: v for key, v in zip(keys, values) if v is not None}
        if ellipse[0] is not None:
            point["ellipse"] = dict(zip(("a", "b", "azimuth_deg"), ellipse))
        points.append(point)
    return points


def _residuals(result: Adjustment) -> list[dict[str, Any]]:
    q = result.quality
    columns = map(_numbers, (result.residuals, q.redundancy, q.w, q.tau, q.mdb, q.bnr))
    entries = []
    for o, residual, redundancy, w, tau, mdb, bnr in zip(result.observations, *columns):
        entry: dict[str, Any] = {"type": o.kind, "from": o.station, "to": o.target or None}
        if o.backsight:
            entry["backsight"] = o.backsight
        entry.update(value=o.value, sigma=o.sigma, residual=residual, redundancy=redundancy)
        entry.update(w=w, tau=tau, mdb=mdb, bnr=bnr)
        entries.append(entry)
    return entries


def _fit(fit: HelmertFit) -> dict[str, Any]:
    def grouped(seven: np.ndarray) -> dict[str, Any]:
        values = _numbers(seven)
        return {"translation": values[:3], "rotation_arcsec": values[3:6], "scale_ppm": values[6]}

    return {
        "convention": fit.helmert.convention,
        **grouped(fit.values),
        "centre": fit.helmert.centre,
        "sigma0": _numbers(fit.sigma0),
        "dof": fit.dof,
        "std": grouped(fit.std),
        "residuals": [
            {"id": name, **dict(zip("xyz", e))} for name, e in zip(fit.ids, fit.residuals.tolist())
        ],
        "proj": fit.to_proj(),
        "warnings": fit.warnings,
        "notes": fit.notes,
        "reading": fit.reading,
    }
