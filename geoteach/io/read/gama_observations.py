"""The observations of a gama-local file, with their sigmas and covariance matrices.

Lengths are in metres and their sigmas in millimetres. An angle is in gon with its sigma in
cc, or written as degrees-minutes-seconds with its sigma in arcseconds.
"""

import math
from collections.abc import Iterator

import numpy as np

from geoteach.io.read import quantities
from geoteach.io.read.xml_tree import Element
from geoteach.network import Correlated, Observation
from geoteach.network.model.kinds import KINDS
from geoteach.units import ARCSEC, CC, GON

# tag: the kind of observation, and the attribute that holds its default sigma
SCALARS = {
    "direction": ("direction", "direction-stdev"),
    "distance": ("distance", "distance-stdev"),
    "angle": ("angle", "angle-stdev"),
    "s-distance": ("slope-distance", "distance-stdev"),
    "z-angle": ("zenith-angle", "zenith-angle-stdev"),
    "azimuth": ("azimuth", "azimuth-stdev"),
    "dh": ("height-difference", "dist"),
}


class ObservationReader:
    """Reads the groups of observations of one file."""

    def __init__(self, sigma_apr: float, notes: list[str]) -> None:
        self.sigma_apr, self.notes, self.angle_unit = sigma_apr, notes, "gon"

    def group(
        self, group: Element, section: Element, name: str
    ) -> Iterator[Observation | Correlated]:
        """Yield the observations of one obs, height-differences, vectors or coordinates."""
        matrices = [e for e in group.children if e.tag == "cov-mat"]
        if len(matrices) > 1 or (not matrices and group.tag in ("vectors", "coordinates")):
            raise group.error(f"has {len(matrices)} cov-mat elements. Give it one.")
        parts: list[tuple[Observation, float]] = []  # with the unit of each one's sigma
        for element in group.children:
            if element.tag in SCALARS:
                parts.append(self._scalar(element, group, None if matrices else section, name))
            elif element.tag != "cov-mat":
                parts += [(o, 0.001) for o in self._components(element)]
        if not matrices:
            yield from (observation for observation, _ in parts)
            return
        yield from _correlated(matrices[0], parts)

    def _scalar(
        self, element: Element, group: Element, defaults: Element | None, name: str
    ) -> tuple[Observation, float]:
        kind, attributes = SCALARS[element.tag][0], element.attributes
        text, unit = element.required("val"), 0.001
        if not KINDS[kind].angular:
            value = element.parse("val", text)
        elif text.count("-", 1) < 2:
            value, unit = element.parse("val", text) * GON, CC
        else:
            try:
                value, unit, self.angle_unit = quantities.angle(text, ".", "")[0], ARCSEC, "dms"
            except ValueError as problem:
                raise element.error(f"has val {text!r}, which {problem}.") from None
        sigma = math.nan if defaults is None else unit * self._sigma(element, defaults, value)
        station = attributes.get("from") or group.attributes.get("from") or element.required("from")
        back, to = (element.required("bs"), "fs") if kind == "angle" else ("", "to")
        heights = (0.0, 0.0)
        if kind in ("slope-distance", "zenith-angle"):
            heights = (
                element.number("from_dh", group.number("from_dh", 0.0)),
                element.number("to_dh", 0.0),
            )
        target = element.required(to)
        return Observation(
            kind, station, target, value, sigma, back, name, *heights, element.place
        ), unit

    def _sigma(self, element: Element, section: Element, value: float) -> float:
        if "stdev" in element.attributes:
            return element.number("stdev")
        key = SCALARS[element.tag][1]
        if key == "dist" and "dist" in element.attributes:
            return self.sigma_apr * math.sqrt(max(element.number("dist"), 0))
        if not (words := section.attributes.get(key, "").split()):
            where = "" if key == "dist" else " on <points-observations>"
            raise element.error(f"has no stdev. Give it, or a cov-mat, or {key}{where}.")
        if len(words) > (3 if key == "distance-stdev" else 1):
            raise section.error(f"has too many numbers in {key}. Remove the extra ones.")
        a, b, c = [section.parse(key, word) for word in words] + [0.0, 1.0][len(words) - 1 :]
        return a + b * abs(value / 1000) ** c

    def _components(self, element: Element) -> list[Observation]:
        if element.tag == "point":
            point, axes = element.required("id"), [a for a in "xyz" if a in element.attributes]
            return [
                Observation(a, point, "", element.number(a), source=element.place) for a in axes
            ]
        ends = element.required("from"), element.required("to")
        heights = element.number("from_dh", 0.0), element.number("to_dh", 0.0)
        if heights[0] != heights[1]:
            self.notes.append("The from_dh and to_dh of vectors were applied along z.")
        return [
            Observation(key, *ends, element.number(key), math.nan, "", "", *heights, element.place)
            for key in ("dx", "dy", "dz")
        ]


def _correlated(
    element: Element, parts: list[tuple[Observation, float]]
) -> Iterator[Observation | Correlated]:
    """Apply a cov-mat, cut into the runs of observations that it really correlates."""
    dim, band = element.number("dim"), int(element.number("band"))
    if dim != len(parts) or not 0 <= band < dim:
        raise element.error(
            f"needs dim={len(parts)}, one for each observation, and a band below that."
        )
    values = [element.parse("the entry", word) for word in element.text.split()]
    widths = np.minimum(band + 1, np.arange(len(parts), 0, -1))
    if len(values) != widths.sum():
        raise element.error(
            f"has {len(values)} numbers, and its dim and band call for {widths.sum()}."
        )
    rows = np.split(np.array(values), np.cumsum(widths)[:-1])
    first = reach = 0
    for i, row in enumerate(rows):
        reach = max(reach, i + int(np.flatnonzero(row).max(initial=0)))
        if reach > i:
            continue
        observations, units = zip(*parts[first : i + 1])
        upper = np.zeros((len(units), len(units)))
        for j, entries in enumerate(rows[first : i + 1]):
            upper[j, j : j + len(entries)] = entries[: len(units) - j]
        yield Correlated(observations, (upper + np.triu(upper, 1).T) * np.outer(units, units))
        first = i + 1
