"""From the rows of tables to points, observations, baselines and point pairs."""

import re

import numpy as np

from geoteach.errors import InputError, listing
from geoteach.frames import PointPairs
from geoteach.io.read import quantities
from geoteach.io.read.quantities import ANGLES, AREAS
from geoteach.io.read.rows import Block, Row
from geoteach.io.read.vocabulary import ROLES, TYPES, plain
from geoteach.network import Correlated, Observation, Point
from geoteach.network.model.kinds import KINDS
from geoteach.units import GON

_COVARIANCE = ["cxx", "cxy", "cxz", "cxy", "cyy", "cyz", "cxz", "cyz", "czz"]


def points_in(block: Block, axes: str) -> list[Point]:
    """Read a table of points. Columns named east and north follow `axes`."""
    columns = block.header.columns
    named = ["east", "north"] if axes == "en" else ["north", "east"]
    keys = []
    for axis, word in zip("xyz", [*named, "height"]):
        if axis in columns and word in columns:
            raise InputError(f"{block.sheet.name}: both {axis} and {word} are given. Remove one.")
        keys.append(word if word in columns else axis)
    if (keys[0] in columns) != (keys[1] in columns):
        block.require(*keys[:2])
    # A column called "type" may hold roles, or something else such as the kind of monument.
    typed = any(
        _role(row.text("type")) != row.text("type") or row.text("type") in ROLES
        for row in block.rows
        if row.has("type")
    )
    role_key = "type" if typed and "role" not in columns else "role"
    points = []
    for row in block.rows:
        x, y, z = map(row.optional, keys)
        if (x is None) != (y is None):
            row.name(keys[0] if x is None else keys[1])
            raise InputError(f"{row.place}: only one of x and y is given. Give both, or neither.")
        role = _role(row.text(role_key)) if row.has(role_key) else "adjusted"
        sigma = None
        if "weighted" in role:
            sigma = tuple(row.optional(f"s{a}" if row.has(f"s{a}") else "sigma") for a in "xyz")
        points.append(Point(row.name("id"), x, y, z, role, sigma, row.place))
    return points


def _role(text: str) -> str:
    """Translate the words of a role, leaving those that are not known for `Point` to refuse."""
    clauses = [clause.split() for clause in re.split("[,;]", text) if clause.strip()]
    if not all(plain(words[0]) in ROLES for words in clauses):
        return text
    return ", ".join(
        " ".join([ROLES[plain(word)], "".join(axes).lower()]).strip() for word, *axes in clauses
    )


def observations_in(block: Block, angles: str | None) -> tuple[list[Observation], str | None]:
    """Read a table of observations, and return them with the unit that its angles were in."""
    implied = [key for key in block.header.columns if key in KINDS]
    if "value" in block.header.columns or not implied:
        block.require("type", "value")
    elif len(implied) > 1:
        raise InputError(
            f"{block.sheet.name}: there are values under {listing(implied)}. Give each "
            "observation its own row, with the columns type, value and sigma."
        )
    block.require("sigma")
    key = "value" if "value" in block.header.columns else implied[0]
    observations, angle_unit = [], None
    for row in block.rows:
        kind = TYPES.get(plain(row.name("type"))) if "type" in block.header.columns else key
        if kind is None:
            raise InputError(
                f"{row.place}: the type {row.text('type')!r} is not known. "
                f"Use one of {listing(dict.fromkeys(TYPES.values()))}."
            )
        if KINDS[kind].angular:
            value, sigma, angle_unit = _angle_and_sigma(row, key, angles)
        else:
            value = row.length(key)
            sigma = _length_sigma(row, "sigma", value)
        backsight = row.name("backsight") if kind == "angle" else ""
        ends = row.name("from"), row.name("to")
        # Two files never share an orientation, even if they number their sets alike.
        name = f"{block.sheet.name} {row.text('set')}".strip() if kind == "direction" else ""
        observations.append(
            Observation(kind, *ends, value, sigma, backsight, name, *_heights(row), row.place)
        )
    return observations, angle_unit


def _angle_and_sigma(row: Row, key: str, angles: str | None) -> tuple[float, float, str]:
    heading = row.unit(key, ANGLES)
    # A mixed column headed "value (m)" says nothing about its angles.
    unit = angles or "" if heading in ("", *quantities.LENGTHS) else heading
    value, unit = row.parse(key, quantities.angle, unit)
    family = "gon" if ANGLES[unit] == GON else "dms" if unit == "dms" else "deg"
    small = row.unit("sigma", ANGLES) or ("cc" if family == "gon" else '"')
    return value, row.parse("sigma", quantities.angle, small)[0], family


def _length_sigma(row: Row, key: str, length: float) -> float:
    """Read a sigma such as 0.003, ``3 mm`` or ``3 mm + 2 ppm``."""

    def parser(text: str, marks: str) -> float:
        unit = row.unit(key, quantities.LENGTHS)
        if "+" in text and (match := re.fullmatch(r"(.+?)\+(.+?)ppm", text, re.IGNORECASE)):
            ppm = quantities.length(match[2], marks)
            return quantities.length(match[1], marks, unit or "mm") + ppm * abs(length) / 1e6
        return quantities.length(text.lstrip("±"), marks, unit)

    return row.parse(key, parser)


def _heights(row: Row) -> tuple[float, float]:
    return row.optional("instrument_height") or 0.0, row.optional("target_height") or 0.0


def baselines_in(block: Block) -> list[Observation | Correlated]:
    """Read a table of baselines."""
    block.require("dx", "dy", "dz")
    if block.header.columns.keys().isdisjoint(["sx", "cxx"]):
        block.require("sigma")
    items: list[Observation | Correlated] = []
    for row in block.rows:
        vector = [row.length("d" + axis) for axis in "xyz"]
        ends, heights = (row.name("from"), row.name("to")), _heights(row)
        full = any(map(row.has, _COVARIANCE))
        keys = (
            ["sx", "sy", "sz"]
            if row.has("sx") or "sigma" not in block.header.columns
            else ["sigma"] * 3
        )
        length = sum(value**2 for value in vector) ** 0.5
        sigmas = [np.nan if full else _length_sigma(row, key, length) for key in keys]
        parts = [
            Observation("d" + axis, *ends, value, sigma, "", "", *heights, row.place)
            for axis, value, sigma in zip("xyz", vector, sigmas)
        ]
        if full:
            items.append(
                Correlated(
                    parts, np.reshape([row.length(key, AREAS) for key in _COVARIANCE], (3, 3))
                )
            )
        else:
            items.extend(parts)
    return items


def pairs_in(blocks: list[Block]) -> PointPairs:
    """Read tables of point pairs."""
    rows = [row for block in blocks for row in block.rows]
    axes = "xyz" if any(row.has("z_source") or row.has("z_target") for row in rows) else "xy"
    keys = [f"{axis}_{frame}" for frame in ("source", "target") for axis in axes]
    for block in blocks:
        block.require("id", *keys)
    seen: dict[str, Row] = {}
    for row in rows:
        if (first := seen.setdefault(row.name("id"), row)) is not row:
            raise InputError(
                f"{row.place}: point {row.name('id')} is also in row {first.number}. "
                "Remove one, or rename it."
            )
    values = np.array([[row.length(key) for key in keys] for row in rows])
    sigma = None
    if any(row.has("sigma") for row in rows):
        sigma = np.array([row.length("sigma") for row in rows])
        if sigma.min() <= 0:
            raise InputError(
                f"{rows[np.argmin(sigma)].place}: sigma must be above zero. Correct it."
            )
    return PointPairs(tuple(seen), values[:, : len(axes)], values[:, len(axes) :], sigma)
