"""Columns that have a known heading but hold something else, such as `hr` for the hour."""

import re
from collections import defaultdict

from geoteach.io.read.cells.quantities import UNITS, tidy
from geoteach.io.read.columns.doubts import measured_columns, type_named
from geoteach.io.read.columns.rows import BLANKS, Block
from geoteach.io.read.columns.vocabulary import ANGULAR, CLOCKWISE, QUALIFIERS
from geoteach.io.read.options import Remarks

_QUANTITY = re.compile(r"\W*(?:[NSns]\W*)?\d")  # or a quadrant bearing
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?")
_POLES = ("instrument_height", "target_height")
_VAGUE_POLES = {"ai", "ap", "hp", "hr", "rh", "zh"}  # also air pressure, hour, humidity
_VAGUE_HEIGHTS = {"level", "up", "alt"}  # also a storey, or the order of a network
_VAGUE_SETS = {"setup", "round", "arc", "series"}  # also a count of rows, or a remark
_ROUGH_HEIGHTS = _VAGUE_HEIGHTS | {"elev", "rl", "altitude"}  # often listed only for information
_IN_THE_PLANE = CLOCKWISE | {"distance"}


def drop_namesakes(block: Block, remarks: Remarks) -> None:
    """Leave out the optional columns whose cells cannot be what their heading says."""
    header = block.header
    optional = [*_POLES, "unit"]
    if _has_plane(block):
        optional += ["height", "ellipsoidal height"]
    measured = measured_columns(block)
    if any(_may_be(key, cell) for key in measured for cell in block.column(key)):
        optional += [key for key in measured if key != "value"]
    for key in filter(header.words.get, optional):  # what the user has chosen has no word
        cells = {cell for cell in set(block.column(key)) if cell.lower() not in BLANKS}
        if cells and not any(_may_be(key, cell) for cell in cells):
            _warn(block, key, f"holds text such as {min(cells)!r}, so it was not used as", remarks)
            header.settled.add(header.columns[key])
            header.drop(key)


def _may_be(key: str, cell: str) -> bool:
    if key == "unit":
        return tidy(cell) in UNITS or tidy(cell) in QUALIFIERS
    if _CLOCK.fullmatch(cell):
        return key == "value" or key.removesuffix(" face 2") in ANGULAR
    return bool(_QUANTITY.match(cell))


def check_vague_headings(block: Block, remarks: Remarks) -> None:
    """Warn where a heading of several meanings is used, and nothing in the table bears it out."""
    words = block.header.words
    poles = [key for key in _POLES if block.has(key)]
    measured = set(measured_columns(block))
    heights_matter = not measured or not measured <= _IN_THE_PLANE
    if len(poles) == 1 and words[poles[0]] in _VAGUE_POLES and heights_matter:
        _warn(block, poles[0], "has no second height beside it, but was used as", remarks)
    is_vague = words.get("height") in _VAGUE_HEIGHTS and _has_plane(block)
    if is_vague and "".join(block.column("height")).isdigit():
        _warn(block, "height", "holds only whole numbers, but was used as", remarks)
    if words.get("set") in _VAGUE_SETS and _splits_without_repeating(block):
        _warn(block, "set", "parts directions with no target in common, when used as", remarks)


def check_rival_heights(blocks: list[Block], remarks: Remarks) -> None:
    """A table of benchmarks prevails over rough heights that stand beside plane coordinates."""
    tables = [block for block in blocks if block.header.kind == "points"]
    benchmarks = set()
    for block in tables:
        if not _has_plane(block) and (block.has("z") or block.has("height")):
            benchmarks.update(block.column("id"))
    for block in filter(_has_plane, tables):
        if not benchmarks or block.header.words.get("height") not in _ROUGH_HEIGHTS:
            continue
        if benchmarks.isdisjoint(block.column("id")):
            _warn(block, "height", "was used, beside a table of benchmarks, as", remarks)
        else:
            _warn(block, "height", "repeats a table of benchmarks, so was not used as", remarks)
            block.header.drop("height")


def _has_plane(block: Block) -> bool:
    return block.has("x") or block.has("east")


def _splits_without_repeating(block: Block) -> bool:
    """Say whether a station has several sets, and no target was read in two of them."""
    sights = defaultdict(set)
    for row in block.rows:
        if row.has("direction") or type_named(row.text("type")) == "direction":
            sights[row.text("from")].add((row.text("set"), row.text("to")))
    for pairs in sights.values():
        sets, targets = zip(*pairs)
        if len(set(sets)) > 1 and len(set(targets)) == len(pairs):
            return True
    return False


def _warn(block: Block, key: str, finding: str, remarks: Remarks) -> None:
    heading = block.header.heading(key)
    meaning = key.replace("_", " ")
    remarks.warnings.append(
        f"{block.sheet.name}: {heading!r} {finding} the {meaning}. If that is what it means, check "
        f"it and give --column '{heading}={meaning}'; otherwise --column '{heading}=ignore'."
    )
