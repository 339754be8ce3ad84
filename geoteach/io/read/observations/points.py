"""Tables of points: those of a network, and pairs known in two frames."""

import re

import numpy as np

from geoteach.errors import InputError
from geoteach.frames import PointPairs
from geoteach.io.read.columns import ROLES, Block, Row, plain
from geoteach.network import Point


def points_in(block: Block, axes: str) -> list[Point]:
    """Read a table of points. Columns named east and north follow `axes`."""
    keys = _coordinate_columns(block, axes)
    role_key = _role_column(block)
    return [_point(row, keys, role_key) for row in block.rows]


def _coordinate_columns(block: Block, axes: str) -> list[str]:
    """Return the columns that hold x, y and z."""
    words = ["east", "north", "height"] if axes == "en" else ["north", "east", "height"]
    keys = []
    for axis, word in zip("xyz", words):
        if block.has(axis) and block.has(word):
            raise InputError(f"{block.sheet.name}: both {axis} and {word} are given. Remove one.")
        keys.append(word if block.has(word) else axis)
    if block.has(keys[0]) or block.has(keys[1]):
        block.require(keys[0], keys[1])
    return keys


def _role_column(block: Block) -> str:
    # A column called "type" may hold roles, or something else such as the kind of monument.
    if not block.has("role"):
        types = [row.text("type") for row in block.rows if row.has("type")]
        if any(text in ROLES or _role(text) != text for text in types):
            return "type"
    return "role"


def _point(row: Row, keys: list[str], role_key: str) -> Point:
    x, y, z = map(row.optional, keys)
    if (x is None) != (y is None):
        row.required(keys[0] if x is None else keys[1])  # an empty cell has its own message
        raise InputError(f"{row.place}: only one of x and y is given. Give both, or neither.")
    role = _role(row.text(role_key)) if row.has(role_key) else "adjusted"
    sigma = None
    if "weighted" in role:
        sigma_keys = [key if row.has(key) else "sigma" for key in ("sx", "sy", "sz")]
        sigma = tuple(map(row.optional, sigma_keys))
    return Point(row.required("id"), x, y, z, role, sigma, row.place)


def _role(text: str) -> str:
    """Turn "Fijo X Y; datum z" into "fixed xy, datum z". `Point` refuses what is not known."""
    clauses = []
    for clause in re.split("[,;]", text):
        if not clause.strip():
            continue
        word, *letters = clause.split()
        if plain(word) not in ROLES:
            return text
        axes = "".join(letters).lower()
        clauses.append(f"{ROLES[plain(word)]} {axes}".strip())
    return ", ".join(clauses)


def pairs_in(blocks: list[Block]) -> PointPairs:
    """Read tables of point pairs."""
    rows = [row for block in blocks for row in block.rows]
    axes = "xyz" if any(row.has("z_source") or row.has("z_target") for row in rows) else "xy"
    keys = [f"{axis}_source" for axis in axes] + [f"{axis}_target" for axis in axes]
    for block in blocks:
        block.require("id", *keys)
    ids = _distinct_ids(rows)
    coordinates = np.array([list(map(row.length, keys)) for row in rows])
    source, target = np.hsplit(coordinates, 2)
    sigma = None
    if any(row.has("sigma") for row in rows):
        sigma = np.array([row.length("sigma") for row in rows])
        if sigma.min() <= 0:
            place = rows[np.argmin(sigma)].place
            raise InputError(f"{place}: sigma must be above zero. Correct it.")
    return PointPairs(ids, source, target, sigma)


def _distinct_ids(rows: list[Row]) -> tuple[str, ...]:
    row_numbers: dict[str, int] = {}
    for row in rows:
        point = row.required("id")
        if point in row_numbers:
            raise InputError(
                f"{row.place}: point {point} is also in row {row_numbers[point]}. "
                "Remove one, or rename it."
            )
        row_numbers[point] = row.number
    return tuple(row_numbers)
