"""Tables of measurements: one observation a row, or one baseline a row."""

import math
import re

import numpy as np

from geoteach.errors import InputError, listing
from geoteach.io.read.cells import quantities
from geoteach.io.read.cells.quantities import ANGLES, AREAS, LENGTHS
from geoteach.io.read.columns import TYPES, Block, Row, plain
from geoteach.network import Correlated, Observation
from geoteach.network.model.kinds import KINDS
from geoteach.units import GON

_COVARIANCE = ["cxx", "cxy", "cxz", "cxy", "cyy", "cyz", "cxz", "cyz", "czz"]  # row by row


def observations_in(block: Block, angles: str | None) -> tuple[list[Observation], str | None]:
    """Read a table of observations, and return them with the unit that its angles were in."""
    key = _value_column(block)
    block.require("sigma")
    observations = []
    angle_unit = None
    for row in block.rows:
        kind = _kind(row) if block.has("type") else key
        if KINDS[kind].angular:
            value, angle_unit = _angle(row, key, angles)
            sigma = _angle_sigma(row, angle_unit)
        else:
            value = row.length(key)
            sigma = _length_sigma(row, "sigma", value)
        observations.append(_observation(row, kind, value, sigma))
    return observations, angle_unit


def _value_column(block: Block) -> str:
    """Return the column of values: "value", or the one that is headed by a type."""
    kinds = [key for key in block.header.columns if key in KINDS]
    if block.has("value") or not kinds:
        block.require("type", "value")
        return "value"
    if len(kinds) > 1:
        raise InputError(
            f"{block.sheet.name}: there are values under {listing(kinds)}. Give each "
            "observation its own row, with the columns type, value and sigma."
        )
    return kinds[0]


def _kind(row: Row) -> str:
    word = plain(row.required("type"))
    if word not in TYPES:
        raise InputError(
            f"{row.place}: the type {row.text('type')!r} is not known. "
            f"Use one of {listing(dict.fromkeys(TYPES.values()))}."
        )
    return TYPES[word]


def _observation(row: Row, kind: str, value: float, sigma: float) -> Observation:
    backsight = row.required("backsight") if kind == "angle" else ""
    ends = row.required("from"), row.required("to")
    set_name = ""
    if kind == "direction":
        # Two files never share an orientation, even if they number their sets alike.
        set_name = f"{row.block.sheet.name} {row.text('set')}".strip()
    return Observation(kind, *ends, value, sigma, backsight, set_name, *_heights(row), row.place)


def _angle(row: Row, key: str, angles: str | None) -> tuple[float, str]:
    """Return an angle in radians, and how the results should show it: gon, dms or deg."""
    unit = row.unit(key, ANGLES)
    # A mixed column headed "value (m)" says nothing about its angles.
    if not unit or unit in LENGTHS:
        unit = angles or ""
    value, unit = row.parse(key, quantities.angle, unit)
    if ANGLES[unit] == GON:
        return value, "gon"
    return value, "dms" if unit == "dms" else "deg"


def _angle_sigma(row: Row, angle_unit: str) -> float:
    usual = "cc" if angle_unit == "gon" else '"'
    sigma, _ = row.parse("sigma", quantities.angle, row.unit("sigma", ANGLES) or usual)
    return sigma


def _length_sigma(row: Row, key: str, length: float) -> float:
    return row.parse(key, _parse_length_sigma, row.unit(key, LENGTHS), length)


def _parse_length_sigma(text: str, marks: str, unit: str, length: float) -> float:
    """Read a sigma such as 0.003, ``3 mm`` or ``3 mm + 2 ppm``."""
    if "+" in text and (match := re.fullmatch(r"(.+?)\+(.+?)ppm", text, re.IGNORECASE)):
        ppm = quantities.length(match[2], marks)
        constant = quantities.length(match[1], marks, unit or "mm")
        return constant + ppm * abs(length) / 1e6
    return quantities.length(text.lstrip("±"), marks, unit)


def _heights(row: Row) -> tuple[float, float]:
    return row.optional("instrument_height") or 0.0, row.optional("target_height") or 0.0


def baselines_in(block: Block) -> list[Observation | Correlated]:
    """Read a table of baselines."""
    block.require("dx", "dy", "dz")
    if not block.has("sx") and not block.has("cxx"):
        block.require("sigma")
    items: list[Observation | Correlated] = []
    for row in block.rows:
        vector = [row.length(key) for key in ("dx", "dy", "dz")]
        ends = row.required("from"), row.required("to")
        heights = _heights(row)
        has_covariance = any(map(row.has, _COVARIANCE))
        sigmas = [math.nan] * 3 if has_covariance else _baseline_sigmas(row, vector)
        parts = [
            Observation(kind, *ends, value, sigma, "", "", *heights, row.place)
            for kind, value, sigma in zip(("dx", "dy", "dz"), vector, sigmas)
        ]
        if has_covariance:
            entries = [row.length(key, AREAS) for key in _COVARIANCE]
            items.append(Correlated(parts, np.reshape(entries, (3, 3))))
        else:
            items += parts
    return items


def _baseline_sigmas(row: Row, vector: list[float]) -> list[float]:
    length = sum(value**2 for value in vector) ** 0.5
    if row.has("sx") or not row.block.has("sigma"):
        return [_length_sigma(row, key, length) for key in ("sx", "sy", "sz")]
    return [_length_sigma(row, "sigma", length)] * 3
