"""The observations of a gama-local file, with their sigmas and covariance matrices.

Lengths are in metres and their sigmas in millimetres. An angle is in gon with its sigma in
cc, or written as degrees-minutes-seconds with its sigma in arcseconds.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from geoteach.io.read.cells import quantities
from geoteach.io.read.gama.xml_tree import Element
from geoteach.network import Correlated, Observation
from geoteach.network.model.kinds import KINDS
from geoteach.units import ARCSEC, CC, GON

_MM = 0.001  # metres
_KM = 1000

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
        self.sigma_apr = sigma_apr
        self.notes = notes
        self.angle_unit = "gon"  # until an angle is written in degrees

    def group(
        self, group: Element, section: Element, set_name: str
    ) -> Iterable[Observation | Correlated]:
        """Return the observations of one obs, height-differences, vectors or coordinates."""
        matrices = group.find_all("cov-mat")
        needs_matrix = group.tag in ("vectors", "coordinates")
        if len(matrices) > 1 or (needs_matrix and not matrices):
            raise group.error(f"has {len(matrices)} cov-mat elements. Give it one.")
        observations = []
        units = []  # of each one's sigma
        for element in group.children:
            if element.tag in SCALARS:
                value, unit = self._value(element)
                sigma = math.nan if matrices else unit * self._sigma(element, section, value)
                observations.append(_scalar(element, group, value, sigma, set_name))
                units.append(unit)
            elif element.tag != "cov-mat":
                for component in self._components(element):
                    observations.append(component)
                    units.append(_MM)
        if matrices:
            return _correlated(matrices[0], observations, units)
        return observations

    def _value(self, element: Element) -> tuple[float, float]:
        """Return the value, and the unit of its sigma, both in metres or radians."""
        kind, _ = SCALARS[element.tag]
        text = element.required("val")
        if not KINDS[kind].angular:
            return element.parse("val", text), _MM
        if text[1:].count("-") < 2:  # after any sign, 12-34-56 has two hyphens
            return element.parse("val", text) * GON, CC
        try:
            value, _ = quantities.angle(text, marks=".", unit="")
        except ValueError as problem:
            raise element.error(f"has val {text!r}, which {problem}.") from None
        self.angle_unit = "dms"
        return value, ARCSEC

    def _sigma(self, element: Element, section: Element, value: float) -> float:
        """Return the element's own sigma, or else the default, in the file's units."""
        if "stdev" in element.attributes:
            return element.number("stdev")
        _, key = SCALARS[element.tag]
        if key == "dist" and "dist" in element.attributes:
            return self.sigma_apr * math.sqrt(max(element.number("dist"), 0))
        words = section.attributes.get(key, "").split()
        if not words:
            where = "" if key == "dist" else " on <points-observations>"
            raise element.error(f"has no stdev. Give it, or a cov-mat, or {key}{where}.")
        # distance-stdev="a b c" means a + b * D**c, with D in km. The others have only a.
        if len(words) > (3 if key == "distance-stdev" else 1):
            raise section.error(f"has too many numbers in {key}. Remove the extra ones.")
        a = section.parse(key, words[0])
        b = section.parse(key, words[1]) if len(words) > 1 else 0.0
        c = section.parse(key, words[2]) if len(words) > 2 else 1.0
        return a + b * abs(value / _KM) ** c

    def _components(self, element: Element) -> list[Observation]:
        """Return the parts of an observed <point> or a <vec>; the cov-mat has their sigmas."""
        if element.tag == "point":
            point = element.required("id")
            return [
                Observation(axis, point, value=element.number(axis), source=element.place)
                for axis in "xyz"
                if axis in element.attributes
            ]
        ends = element.required("from"), element.required("to")
        heights = element.number("from_dh", 0.0), element.number("to_dh", 0.0)
        if heights[0] != heights[1]:
            self.notes.append("The from_dh and to_dh of vectors were applied along z.")
        return [
            Observation(key, *ends, element.number(key), math.nan, "", "", *heights, element.place)
            for key in ("dx", "dy", "dz")
        ]


def _scalar(
    element: Element, group: Element, value: float, sigma: float, set_name: str
) -> Observation:
    """Give a value its points and heights. The group may supply the station and its height."""
    kind, _ = SCALARS[element.tag]
    station = element.attributes.get("from") or group.attributes.get("from")
    if not station:
        raise element.error("has no from. Give it.")
    if kind == "angle":  # older files write to and rs for bs and fs
        for old, new in (("to", "bs"), ("rs", "fs")):
            if old in element.attributes and new in element.attributes:
                raise element.error(f"has both {new} and its older name {old}. Remove one.")
        backsight = element.attributes.get("to") or element.required("bs")
        target = element.attributes.get("rs") or element.required("fs")
    else:
        backsight = ""
        target = element.required("to")
    from_dh = to_dh = 0.0
    if kind in ("slope-distance", "zenith-angle"):
        from_dh = element.number("from_dh", group.number("from_dh", 0.0))
        to_dh = element.number("to_dh", 0.0)
    return Observation(
        kind, station, target, value, sigma, backsight, set_name, from_dh, to_dh, element.place
    )


def _correlated(
    element: Element, observations: list[Observation], units: list[float]
) -> Iterator[Correlated]:
    """Apply a cov-mat, cut into the runs of observations that it really correlates."""
    rows = _band_rows(element, len(observations))
    first = 0  # where the present run begins
    reach = 0  # the last observation that the run is correlated with so far
    for i, row in enumerate(rows):
        last_nonzero = int(np.flatnonzero(row).max(initial=0))
        reach = max(reach, i + last_nonzero)
        if reach == i:
            run = slice(first, i + 1)
            covariance = _symmetric(rows[run]) * np.outer(units[run], units[run])
            yield Correlated(observations[run], covariance)
            first = i + 1


def _band_rows(element: Element, size: int) -> list[np.ndarray]:
    """Return the rows of a cov-mat, each from the diagonal to the edge of the band."""
    dim = element.number("dim")
    band = int(element.number("band"))
    if dim != size or not 0 <= band < dim:
        raise element.error(f"needs dim={size}, one for each observation, and a band below that.")
    values = element.numbers()
    widths = np.minimum(band + 1, np.arange(size, 0, -1))  # the last rows are cut short
    if len(values) != widths.sum():
        raise element.error(
            f"has {len(values)} numbers, and its dim and band call for {widths.sum()}."
        )
    return np.split(values, np.cumsum(widths)[:-1])


def _symmetric(rows: list[np.ndarray]) -> np.ndarray:
    """Return the full matrix of rows that begin on the diagonal."""
    size = len(rows)
    upper = np.zeros((size, size))
    for i, row in enumerate(rows):
        upper[i, i : i + len(row)] = row[: size - i]
    return upper + np.triu(upper, 1).T
