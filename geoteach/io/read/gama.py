"""The XML input of GNU Gama's gama-local: its structure, its settings and its points."""

import re
from dataclasses import replace

from geoteach.errors import InputError, listing
from geoteach.io.files import require_station_count
from geoteach.io.read.gama_observations import SCALARS, ObservationReader
from geoteach.io.read.xml_tree import Element, parse_xml
from geoteach.network import Network, Point
from geoteach.network.model.kinds import KINDS
from geoteach.network.model.network import AXES

_CHILDREN = {
    "gama-local": {"network"},
    "network": {"description", "parameters", "points-observations"},
    "points-observations": {"point", "obs", "height-differences", "coordinates", "vectors"},
    "obs": {*SCALARS, "cov-mat"},
    "height-differences": {"dh", "cov-mat"},
    "coordinates": {"point", "cov-mat"},
    "vectors": {"vec", "cov-mat"},
}
_SIGHT = {"from", "to", "from_dh", "to_dh", "extern"}
_ATTRIBUTES = {
    "network": {"axes-xy", "angles", "epoch"},
    "parameters": {"sigma-apr", "sigma-act", "conf-pr", "tol-abs", "algorithm", "cov-band"}
    | {"language", "encoding", "angles", "angular", "update-constrained-coordinates"},
    "points-observations": {default for _, default in SCALARS.values()},
    "point": {"id", "x", "y", "z", "fix", "adj"},
    "obs": {"from", "from_dh", "orientation"},
    "coordinates": {"extern"},
    "cov-mat": {"dim", "band"},
    "vec": _SIGHT | {"dx", "dy", "dz"},
    **{tag: _SIGHT | {"val", "stdev"} for tag in SCALARS},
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

    reader = ObservationReader(parameters.number("sigma-apr", 10.0), notes)
    groups = [(e, section) for section in sections for e in section.children if e.tag != "point"]
    items = [
        item for number, pair in enumerate(groups) for item in reader.group(*pair, str(number))
    ]
    result = Network(
        points,
        items,  # type: ignore[arg-type]
        axes=network.choice("axes-xy", "ne", *AXES),
        clockwise=network.choice("angles", "left-handed", "right-handed") == "left-handed",
        geocentric=False,
        sigma=parameters.choice("sigma-act", "aposteriori", "apriori"),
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
        name = element.required("id")
        known, role = values.setdefault(name, {}), roles.setdefault(name, {})
        places.setdefault(name, element.place)
        for axis in element.attributes.keys() & set("xyz"):
            value = element.number(axis)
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
    for name, role in roles.items():
        if values[name].keys() == {"x", "y"} and role.get("z") == "fixed":
            del role["z"]  # fix="xyz" is often written for a point that has no height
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
    cause = (
        f"{listing(lacking)} is neither fixed at a value nor adjusted in the coordinates observed"
    )
    if len(set(rows)) == len(network.observations):
        raise InputError(f'{name}: {cause}. Declare each point: <point id="..." adj="xy"/>.')
    labels = listing(network.observations[row].label for row in dict.fromkeys(rows))
    note = f"LEFT OUT, as Gama does: {labels}, because {cause}. Declare the points to use them."
    return replace(network.without(rows), notes=(*network.notes, note))
