"""Simulate one homework problem. Its key is computed from the very tables that are handed out."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from geoteach.frames import WGS84, Helmert, HelmertFit, enu_rotation, fit_helmert
from geoteach.io import read_network, read_pairs
from geoteach.io.write.csv_output import csv_text
from geoteach.network import (
    Adjustment,
    Network,
    Observation,
    Point,
    adjust,
    sigma_by_length,
    sigma_distance,
    simulate,
    snoop,
)

KINDS = ("levelling", "trilateration", "gnss", "helmert")
_FRAME = "coordinate-frame"
_WHEEL = [(0, i) for i in range(1, 7)] + [(i, i % 6 + 1) for i in range(1, 7)]
_NETWORK_TASKS = (
    "Give the numbers of observations and unknowns, the defect and the degrees of freedom.",
    "Build A, y and P in NumPy, and solve the normal equations.",
    "Give the estimated standard deviation of unit weight, and carry out the global test at 5 %.",
    "Compute the redundancy numbers and w. Is there a blunder? If so, remove it and adjust again.",
    "Report the coordinates with their standard deviations, and compare them with `adjust`.",
)
_FIT_TASKS = (
    "Fit a translation alone, and describe its residuals.",
    "Fit seven parameters in NumPy, in the coordinate-frame convention.",
    "Does any point fail to fit? If so, leave it out and fit again.",
    "Report the parameters with their standard deviations, and compare them with `pairs.fit`.",
)


@dataclass(frozen=True)
class Problem:
    """What a student gets, and what the lecturer keeps."""

    title: str
    tables: dict[str, str]
    loading: str
    tasks: tuple[str, ...]
    key: dict[str, Any]


def make_problem(kind: str, rng: np.random.Generator, blunder: bool) -> Problem:
    """Draw problems until one is fair: testing finds its blunder, if any, and nothing else."""
    while True:
        problem = (
            _fit_problem(rng, blunder)
            if kind == "helmert"
            else _network_problem(kind, rng, blunder)
        )
        if problem:
            return problem


def _plan(kind: str, rng: np.random.Generator) -> Network:
    """Return a hub and a ring of six at their true coordinates, with the lines to be measured."""
    ring = np.exp(1j * (np.arange(6) * np.pi / 3 + rng.uniform(-0.25, 0.25, 6) + rng.uniform(0, 7)))
    plane = np.append(rng.uniform(-150, 150), rng.uniform(700, 1300, 6) * ring)
    X = np.column_stack([plane.real, plane.imag, rng.uniform(-20, 20, 7)])
    if kind == "gnss":
        place = rng.uniform(-55, 55), rng.uniform(-180, 180)
        X = WGS84.to_cartesian(*place, 400) + 4 * X @ enu_rotation(*place)
    else:
        X = X + [5000, 5000, rng.uniform(100, 900)]
    X, names = X.round(3), "ABCDEFG"
    observations = []
    for i, j in combinations(range(7), 2) if kind == "trilateration" else _WHEEL:
        length = np.linalg.norm(X[j] - X[i])
        types, sigma = {
            "levelling": (["height-difference"], sigma_by_length(length, 2)),
            "trilateration": (["distance"], sigma_distance(length, 3, 2)),
            "gnss": (["dx", "dy", "dz"], sigma_distance(length, 5, 1)),
        }[kind]
        observations += [
            Observation(t, names[i], names[j], sigma=round(float(sigma), 4)) for t in types
        ]
    fixed = "BE" if kind == "trilateration" else "B"
    points = [
        Point(n, x, y, z, "fixed" if n in fixed else "adjusted")
        for n, (x, y, z) in zip(names, X.tolist())
    ]
    return Network(points, observations)


def _network_problem(kind: str, rng: np.random.Generator, blunder: bool) -> Problem | None:
    plan = _plan(kind, rng)
    survey, planted = simulate(plan, rng), None
    axes = {"levelling": [2], "trilateration": [0, 1], "gnss": [0, 1, 2]}[kind]
    if blunder:
        row = int(rng.integers(len(survey.observations)))
        size = round(
            float(rng.choice([-1, 1]) * rng.uniform(12, 16) * plan.observations[row].sigma), 4
        )
        survey = survey.with_blunder(row, size)
        planted = {
            "observation": plan.observations[row].label,
            "row": row // (3 if kind == "gnss" else 1) + 2,
            "size": size,
        }
    truth, seen = plan.coordinates[:, axes], survey.observations
    given = [
        [p.id, *(xyz if p.role == "fixed" else xyz.round()), p.role]
        for p, xyz in zip(plan.points, truth)
        if p.role == "fixed" or kind == "trilateration"
    ]
    tables = {"points.csv": csv_text(["id", *("xyz"[a] for a in axes), "role"], given, 3)}
    if kind == "gnss":
        rows = [
            [*seen[i][1:3], *(o.value for o in seen[i : i + 3]), seen[i].sigma]
            for i in range(0, len(seen), 3)
        ]
        tables["baselines.csv"] = csv_text(["from", "to", "dx", "dy", "dz", "sigma"], rows, 4)
    else:
        tables["observations.csv"] = csv_text(
            ["type", "from", "to", "value", "sigma"], [o[:5] for o in seen], 4
        )

    network = read_network(*((name, text.encode()) for name, text in tables.items()))
    search = snoop(network, tests=["w"])  # the test that the tasks ask for
    found = [(removal.observation.label, removal.rivals) for removal in search.removed]
    if (
        found != ([(planted["observation"], ())] if planted else [])
        or not search.result.global_test.passed
    ):
        return None
    key = {
        "true": dict(zip(plan.ids, truth.tolist())),
        "blunder": planted,
        "adjusted": _coordinates(search.result),
        **({"adjusted_with_blunder": _coordinates(adjust(network))} if planted else {}),
    }
    loading = (
        "import numpy as np\n\nfrom geoteach import adjust, read_network\n\n"
        f"network = read_network({', '.join(map(repr, tables))})\nnetwork"
    )
    return Problem(
        f"a {kind.replace('gnss', 'GNSS')} network", tables, loading, _NETWORK_TASKS, key
    )


def _coordinates(result: Adjustment) -> dict[str, Any]:
    return {
        "dof": result.dof,
        "sigma0": round(result.sigma0, 4),
        "coordinates": dict(zip(result.ids, result.coordinates.round(5).tolist())),
        "std": dict(zip(result.ids, result.std.round(5).tolist())),
    }


def _fit_problem(rng: np.random.Generator, blunder: bool) -> Problem | None:
    count, sigma = 10, 0.02
    place = rng.uniform([-50, -170], [50, 170]) + rng.uniform(-3, 3, (count, 2))
    source = WGS84.to_cartesian(place[:, 0], place[:, 1], rng.uniform(0, 1500, count)).round(3)
    true = (rng.uniform(-1, 1, 7) * [300, 300, 300, 3, 3, 3, 5]).round(3).tolist()
    target = Helmert(true[:3], true[3:6], true[6], convention=_FRAME).apply(source)
    target += rng.normal(0, sigma, target.shape)
    row, axis, planted = int(rng.integers(count)), int(rng.integers(3)), None
    if blunder:
        size = round(float(rng.choice([-1, 1]) * rng.uniform(12, 16) * sigma), 3)
        target[row, axis] += size
        planted = {
            "observation": f"{'xyz'[axis]}_target of P{row + 1}",
            "row": row + 2,
            "size": size,
        }
    headings = ["id", *(f"{a}_{frame}" for frame in ("source", "target") for a in "xyz"), "sigma"]
    text = csv_text(
        headings, [[f"P{i + 1}", *source[i], *target[i], sigma] for i in range(count)], 3
    )

    pairs = read_pairs(("pairs.csv", text.encode()))
    whole, keep = pairs.fit(convention=_FRAME), (np.arange(count) != row) | (not blunder)
    clean = fit_helmert(pairs.source[keep], pairs.target[keep], convention=_FRAME, sigma=sigma)
    lengths = np.linalg.norm(whole.residuals, axis=1)
    stands_out = not blunder or lengths[row] > max(6 * sigma, 2 * lengths[keep].max())
    if not stands_out or np.abs(clean.residuals).max() > 3 * sigma:
        return None
    key = {
        "parameters": f"tx, ty, tz (m), rx, ry, rz (arcseconds, {_FRAME}), scale (ppm)",
        "true": true,
        "blunder": planted,
        "adjusted": _parameters(clean),
        **({"adjusted_with_blunder": _parameters(whole)} if planted else {}),
    }
    loading = (
        "import numpy as np\n\nfrom geoteach import read_pairs\n\n"
        'pairs = read_pairs("pairs.csv")\npairs.target - pairs.source'
    )
    return Problem("a Helmert fit", {"pairs.csv": text}, loading, _FIT_TASKS, key)


def _parameters(fit: HelmertFit) -> dict[str, Any]:
    values, std = fit.values.round(5).tolist(), fit.std.round(5).tolist()
    return {"dof": fit.dof, "sigma0": round(fit.sigma0, 4), "values": values, "std": std}
