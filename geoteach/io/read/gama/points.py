"""The points of a gama-local file, each of which several elements may describe."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from geoteach.io.read.gama.xml_tree import Element
from geoteach.io.read.options import Remarks
from geoteach.network import Point


@dataclass(slots=True)
class Declaration:
    """What the <point> elements with one id say about each axis."""

    id: str
    place: str
    values: dict[str, float] = field(default_factory=dict)
    overruled: dict[str, str] = field(default_factory=dict)  # where an axis got a second value
    roles: dict[str, str] = field(default_factory=dict)

    def add_position(self, element: Element, observed: bool) -> None:
        """Take the coordinates. Listed ones replace earlier values, and observed ones never do."""
        for axis in "xyz":
            if axis not in element.attributes:
                continue
            value = element.number(axis)
            if self.values.setdefault(axis, value) != value and not observed:
                self.values[axis] = value
                self.overruled[axis] = element.place

    def add_roles(self, element: Element, remarks: Remarks) -> None:
        """Take adj, where capitals mark the datum. In one element, fix prevails over it."""
        roles = {}
        for letter in _letters(element, "adj"):
            roles[letter.lower()] = "datum" if letter.isupper() else "adjusted"
        for letter in _letters(element, "fix"):
            roles[letter.lower()] = "fixed"
        if any(self.roles.get(axis) == "fixed" and roles[axis] != "fixed" for axis in roles):
            remarks.notes.append(
                f"{element.place}: adj frees {self.id}, which was fixed before, as in Gama."
            )
        self.roles |= roles

    def conclude(self, remarks: Remarks) -> None:
        """Settle the roles, and warn if a fixed coordinate was given two values."""
        if self.values.keys() == {"x", "y"} and self.roles.get("z") == "fixed":
            del self.roles["z"]  # fix="xyz" is often written for a point with no height
        places = [
            place for axis, place in self.overruled.items() if self.roles.get(axis) == "fixed"
        ]
        if places:
            remarks.warnings.append(
                f"{places[0]}: the fixed point {self.id} gets a second position, which replaces "
                "the first, as in Gama. Remove the one that is wrong."
            )

    def point(self) -> Point:
        """Return the point that was declared."""
        x, y, z = map(self.values.get, "xyz")
        role = ", ".join(f"{word} {axis}" for axis, word in self.roles.items())
        return Point(self.id, x, y, z, role or "adjusted", source=self.place)


def declarations_in(sections: list[Element], remarks: Remarks) -> list[Declaration]:
    """Gather the points that <points-observations> lists, then those in its <coordinates>."""
    elements = list(_point_elements(sections))
    declarations: dict[str, Declaration] = {}
    for element, observed in sorted(elements, key=lambda entry: entry[1]):  # listed ones first
        name = element.required("id")
        if name not in declarations:
            declarations[name] = Declaration(name, element.place)
        declarations[name].add_position(element, observed)
    for element, _ in elements:
        declarations[element.required("id")].add_roles(element, remarks)
    for declaration in declarations.values():
        declaration.conclude(remarks)
    for element, observed in elements:
        if observed:
            _check_observed(element, declarations[element.required("id")], remarks)
    return list(declarations.values())


def _point_elements(sections: list[Element]) -> Iterator[tuple[Element, bool]]:
    """Yield each <point> in the order of the file, and whether it is an observation."""
    for section in sections:
        for child in section.children:
            if child.tag == "point":
                yield child, False
            elif child.tag == "coordinates":
                for element in child.find_all("point"):
                    yield element, True


def _check_observed(element: Element, point: Declaration, remarks: Remarks) -> None:
    fixed = [axis for axis in element.attributes if point.roles.get(axis) == "fixed"]
    if any(element.number(axis) != point.values[axis] for axis in fixed):
        remarks.warnings.append(
            f"{element.place}: {point.id} is fixed, and is observed at another position. It stays "
            "where it was fixed; Gama would move it. Give it adj to let the observation count."
        )


def _letters(element: Element, key: str) -> str:
    letters = element.attributes.get(key, "")
    if letters and not re.fullmatch("(xy|XY)?[zZ]?", letters):
        raise element.error(f"has {key}={letters!r}. Use xy, z or xyz, in either case.")
    return letters
