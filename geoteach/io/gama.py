"""The XML input format of GNU Gama's gama-local.

Lengths are in metres and their sigmas in millimetres. An angle is in gon with its sigma in
cc, or written as degrees-minutes-seconds with its sigma in arcseconds.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geoteach.errors import InputError, listing
from geoteach.io import quantities
from geoteach.io.files import require_station_count
from geoteach.io.xml_tree import Element, parse_xml
from geoteach.network import Correlated, Network, Observation, Point
from geoteach.network.kinds import KINDS
from geoteach.network.model import AXES
from geoteach.units import ARCSEC, CC, GON

# tag: the kind of observation, and the attribute that holds its default sigma
_SCALARS = {
    "direction": ("direction", "direction-stdev"),
    "distance": ("distance", "distance-stdev"),
    "angle": ("angle", "angle-stdev"),
    "s-distance": ("slope-distance", "distance-stdev"),
    "z-angle": ("zenith-angle", "zenith-angle-stdev"),
    "azimuth": ("azimuth", "azimuth-stdev"),
    "dh": ("height-difference", "dist"),
}
_CHILDREN = {
    "gama-local": {"network"},
    "network": {"description", "parameters", "points-observations"},
    "points-observations": {"point", "obs", "height-differences", "coordinates", "vectors"},
    "obs": {*_SCALARS, "cov-mat"},
    "height-differences": {"dh", "cov-mat"},
    "coordinates": {"point", "cov-mat"},
    "vectors": {"vec", "cov-mat"},
}
_SIGHT = {"from", "to", "from_dh", "to_dh", "extern"}
_ATTRIBUTES = {
    "network": {"axes-xy", "angles", "epoch"},
    "parameters": {"sigma-apr", "sigma-act", "conf-pr", "tol-abs", "algorithm", "cov-band"}
    | {"language", "encoding", "angles", "angular", "update-constrained-coordinates"},
    "points-observations": {default for _, default in _SCALARS.values()},
    "point": {"id", "x", "y", "z", "fix", "adj"},
    "obs": {"from", "from_dh", "orientation"},
    "coordinates": {"extern"},
    "cov-mat": {"dim", "band"},
    "vec": _SIGHT | {"dx", "dy", "dz"},
    **{tag: _SIGHT | {"val", "stdev"} for tag in _SCALARS},
    "angle": {"from", "bs", "fs", "val", "stdev", "from_dh", "bs_dh", "fs_dh", "extern"},
    "dh": {"from", "to", "val", "stdev", "dist", "extern"},
}


def read_gama(name: str, content: bytes, also_known: set[str]) -> Network:
    """Read a gama-local file; `also_known` are points that a separate table declares."""
    root = parse_xml(name, content)
    if root.tag != "gama-local" or len(root.children) != 1:
        raise root.error(
            "should be <gama-local> around one <network>. Give gama-local's input file."
        )
    notes = _check_vocabulary(root)
    network = root.children[0]
    parameters = Element("parameters", {}, network.place)
    for element in network.children:
        if element.tag == "parameters":
            parameters = replace(element, attributes=parameters.attributes | element.attributes)
    sections = [e for e in network.children if e.tag == "points-observations"]
    points, declared = _points(sections)
    require_station_count(name, len(points))

    reader = _Observations(_number(parameters, "sigma-apr", 10.0), notes)
    groups = [(e, section) for section in sections for e in section.children if e.tag != "point"]
    items = [
        item for number, pair in enumerate(groups) for item in reader.group(*pair, str(number))
    ]
    result = Network(
        points,
        items,  # type: ignore[arg-type]
        axes=_choice(network, "axes-xy", "ne", *AXES),
        clockwise=_choice(network, "angles", "left-handed", "right-handed") == "left-handed",
        geocentric=False,
        sigma=_choice(parameters, "sigma-act", "aposteriori", "apriori"),
        angle_unit=reader.angle_unit,
        notes=tuple(dict.fromkeys(notes)),
    )
    declared |= {point: {0, 1, 2} for point in also_known}
    return _without_undeclared(name, result, declared)


def _check_vocabulary(root: Element) -> list[str]:
    """Refuse unknown elements and stray text, and note unknown attributes."""
    notes, stack = {}, list(root.children)
    while stack:
        element = stack.pop()
        for child in element.children:
            if child.tag not in _CHILDREN.get(element.tag, ()):
                raise child.error(f"does not belong inside <{element.tag}>. Correct or remove it.")
        if element.text and element.tag not in ("description", "cov-mat"):
            raise element.error(
                f"holds the stray text {element.text.strip()[:30]!r}. Is a '<' missing?"
            )
        for key in element.attributes.keys() - _ATTRIBUTES.get(element.tag, ()):
            notes[key] = f"{element.place}: the attribute {key} of <{element.tag}> is not used."
        stack += element.children
    return sorted(notes.values())


def _required(element: Element, key: str) -> str:
    if not (text := element.attributes.get(key)):
        raise element.error(f"has no {key}. Give it.")
    return text


def _number(element: Element, key: str, default: float | None = None) -> float:
    if default is not None and key not in element.attributes:
        return default
    return _float(element, key, _required(element, key))


def _float(element: Element, key: str, text: str) -> float:
    try:
        if math.isfinite(value := float(text.replace("−", "-"))) and "_" not in text:
            return value
    except ValueError:
        pass
    raise element.error(
        f"has {key} {text!r}, which is not a number. Write it with a decimal point."
    )


def _choice(element: Element, key: str, *choices: str) -> str:
    """Return an attribute that must be one of `choices`, the first by default."""
    if (value := element.attributes.get(key, choices[0])) not in choices:
        raise element.error(f"has {key}={value!r}. Use one of {listing(dict.fromkeys(choices))}.")
    return value


def _points(sections: list[Element]) -> tuple[list[Point], dict[str, set[int]]]:
    """Return the points, and the axes that each has a fix or adj for."""
    listed = [e for section in sections for e in section.children if e.tag == "point"]
    observed = [
        e
        for section in sections
        for group in section.children
        if group.tag == "coordinates"
        for e in group.children
        if e.tag == "point"
    ]
    values: dict[str, dict[str, float]] = {}
    roles: dict[str, dict[str, str]] = {}
    places: dict[str, str] = {}
    for count, element in enumerate(listed + observed):
        name = _required(element, "id")
        known, role = values.setdefault(name, {}), roles.setdefault(name, {})
        places.setdefault(name, element.place)
        for axis in element.attributes.keys() & set("xyz"):
            value = _number(element, axis)
            if known.setdefault(axis, value) != value and count < len(listed):
                raise element.error(
                    f"gives {name} a second position (see {places[name]}). Remove one."
                )
        for key in ("adj", "fix"):
            letters = element.attributes.get(key, "")
            if not re.fullmatch("(xy|XY)?[zZ]?", letters):
                raise element.error(f"has {key}={letters!r}. Use xy, z or xyz, in either case.")
            for letter in letters:
                if role.get(letter.lower()) != "fixed":
                    free = "datum" if letter.isupper() else "adjusted"
                    role[letter.lower()] = "fixed" if key == "fix" else free
    points = [
        Point(
            name,
            values[name].get("x"),
            values[name].get("y"),
            values[name].get("z"),
            ", ".join(f"{word} {axis}" for axis, word in role.items()) or "adjusted",
            source=places[name],
        )
        for name, role in roles.items()
    ]
    return points, {name: set(map("xyz".index, role)) for name, role in roles.items()}


def _without_undeclared(name: str, network: Network, declared: dict[str, set[int]]) -> Network:
    """Leave out, as Gama does, observations of coordinates that are neither fixed nor adjusted."""
    lacking: dict[str, None] = {}
    rows = []
    for row, o in enumerate(network.observations):
        axes = KINDS[o.kind].axes
        for point in (o.station, o.target, o.backsight):
            if point and not declared.get(point, set()).issuperset(axes):
                lacking[point] = None
                rows.append(row)
    if not rows:
        return network
    cause = f"{listing(lacking)} lack(s) a fix or adj attribute for the coordinates observed"
    if len(set(rows)) == len(network.observations):
        raise InputError(f'{name}: {cause}. Declare each point: <point id="..." adj="xy"/>.')
    labels = listing(network.observations[row].label for row in dict.fromkeys(rows))
    note = f"LEFT OUT, as Gama does: {labels}, because {cause}. Declare the points to use them."
    return replace(network.without(rows), notes=(*network.notes, note))


class _Observations:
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
            if element.tag in _SCALARS:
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
        kind, attributes = _SCALARS[element.tag][0], element.attributes
        text, unit = _required(element, "val"), 0.001
        if not KINDS[kind].angular:
            value = _float(element, "val", text)
        elif text.count("-", 1) < 2:
            value, unit = _float(element, "val", text) * GON, CC
        else:
            try:
                value, unit, self.angle_unit = quantities.angle(text, ".", "")[0], ARCSEC, "dms"
            except ValueError as problem:
                raise element.error(f"has val {text!r}, which {problem}.") from None
        sigma = math.nan if defaults is None else unit * self._sigma(element, defaults, value)
        station = (
            attributes.get("from") or group.attributes.get("from") or _required(element, "from")
        )
        back, to = (_required(element, "bs"), "fs") if kind == "angle" else ("", "to")
        heights = (0.0, 0.0)
        if kind in ("slope-distance", "zenith-angle"):
            heights = (
                _number(element, "from_dh", _number(group, "from_dh", 0.0)),
                _number(element, "to_dh", 0.0),
            )
        target = _required(element, to)
        return Observation(
            kind, station, target, value, sigma, back, name, *heights, element.place
        ), unit

    def _sigma(self, element: Element, section: Element, value: float) -> float:
        if "stdev" in element.attributes:
            return _number(element, "stdev")
        key = _SCALARS[element.tag][1]
        if key == "dist" and "dist" in element.attributes:
            return self.sigma_apr * math.sqrt(max(_number(element, "dist"), 0))
        if not (words := section.attributes.get(key, "").split()):
            where = "" if key == "dist" else " on <points-observations>"
            raise element.error(f"has no stdev. Give it, or a cov-mat, or {key}{where}.")
        if len(words) > (3 if key == "distance-stdev" else 1):
            raise section.error(f"has too many numbers in {key}. Remove the extra ones.")
        a, b, c = [_float(section, key, word) for word in words] + [0.0, 1.0][len(words) - 1 :]
        return a + b * abs(value / 1000) ** c

    def _components(self, element: Element) -> list[Observation]:
        if element.tag == "point":
            point, axes = _required(element, "id"), [a for a in "xyz" if a in element.attributes]
            return [
                Observation(a, point, "", _number(element, a), source=element.place) for a in axes
            ]
        ends = _required(element, "from"), _required(element, "to")
        heights = _number(element, "from_dh", 0.0), _number(element, "to_dh", 0.0)
        if heights[0] != heights[1]:
            self.notes.append("The from_dh and to_dh of vectors were applied along z.")
        return [
            Observation(
                key, *ends, _number(element, key), math.nan, "", "", *heights, element.place
            )
            for key in ("dx", "dy", "dz")
        ]


def _correlated(
    element: Element, parts: list[tuple[Observation, float]]
) -> Iterator[Observation | Correlated]:
    """Apply a cov-mat, cut into the runs of observations that it really correlates."""
    dim, band = _number(element, "dim"), int(_number(element, "band"))
    if dim != len(parts) or not 0 <= band < dim:
        raise element.error(
            f"needs dim={len(parts)}, one for each observation, and a band below that."
        )
    values = [_float(element, "the entry", word) for word in element.text.split()]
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
