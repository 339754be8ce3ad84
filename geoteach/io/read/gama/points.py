"""The points of a gama-local file, each of which several elements may describe."""

import re
from dataclasses import dataclass, field

from geoteach.io.read.gama.xml_tree import Element
from geoteach.network import Point


@dataclass(slots=True)
class Declaration:
    """What the <point> elements with one id say about each axis."""

    id: str
    place: str
    values: dict[str, float] = field(default_factory=dict)
    roles: dict[str, str] = field(default_factory=dict)

    def add_position(self, element: Element, observed: bool) -> None:
        """Take the coordinates that are new. Only observed ones may differ from the old."""
        for axis in "xyz":
            if axis not in element.attributes:
                continue
            value = element.number(axis)
            if axis not in self.values:
                self.values[axis] = value
            elif value != self.values[axis] and not observed:
                raise element.error(
                    f"gives {self.id} a second position (see {self.place}). Remove one."
                )

    def add_roles(self, element: Element) -> None:
        """Take adj, where capitals mark the datum, and fix, which prevails over it."""
        for letter in _letters(element, "adj"):
            if self.roles.get(letter.lower()) != "fixed":
                self.roles[letter.lower()] = "datum" if letter.isupper() else "adjusted"
        for letter in _letters(element, "fix"):
            self.roles[letter.lower()] = "fixed"

    def point(self) -> Point:
        """Return the point that was declared."""
        x, y, z = map(self.values.get, "xyz")
        role = ", ".join(f"{word} {axis}" for axis, word in self.roles.items())
        return Point(self.id, x, y, z, role or "adjusted", source=self.place)


def declarations_in(sections: list[Element]) -> list[Declaration]:
    """Gather the points that <points-observations> lists, then those in its <coordinates>."""
    declarations: dict[str, Declaration] = {}

    def declare(parent: Element) -> None:
        for element in parent.find_all("point"):
            name = element.required("id")
            if name not in declarations:
                declarations[name] = Declaration(name, element.place)
            declarations[name].add_position(element, observed=parent.tag == "coordinates")
            declarations[name].add_roles(element)

    for section in sections:
        declare(section)
    for section in sections:
        for group in section.find_all("coordinates"):
            declare(group)
    for declaration in declarations.values():
        if declaration.values.keys() == {"x", "y"} and declaration.roles.get("z") == "fixed":
            del declaration.roles["z"]  # fix="xyz" is often written for a point with no height
    return list(declarations.values())


def _letters(element: Element, key: str) -> str:
    letters = element.attributes.get(key, "")
    if letters and not re.fullmatch("(xy|XY)?[zZ]?", letters):
        raise element.error(f"has {key}={letters!r}. Use xy, z or xyz, in either case.")
    return letters
