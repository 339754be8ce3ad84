"""Read a network or point pairs from whatever files a user has."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from geoteach.errors import InputError, listing
from geoteach.frames import PointPairs
from geoteach.io.files import read_bytes, require_size, require_station_count
from geoteach.io.read import tables
from geoteach.io.read.gama import read_gama
from geoteach.io.read.rows import Block, blocks_in
from geoteach.io.read.sheets import Sheet, sheet_of_frame, sheets_in
from geoteach.io.read.xml_tree import looks_like_xml
from geoteach.network import Correlated, Network, Observation
from geoteach.progress import announce


def read_network(
    *sources: Any, points: Any = None, angles: str | None = None, axes: str | None = None
) -> Network:
    """Read a network from tables and at most one gama-local file.

    Parameters
    ----------
    *sources : path, DataFrame or (name, bytes)
        CSV, TSV, xlsx or gama-local XML. A table's header says what it holds.
    points : optional
        One more source, which must hold a table of points.
    angles : {"gon", "deg", "dms"}, optional
        The unit of angles in tables that name none. With "dms", 20.2015 is 20°20′15″.
    axes : {"en", "ne"}, optional
        Whether x is east (the default for tables) or north. Overrides a Gama file's axes-xy.

    Raises
    ------
    InputError
        Naming the file, the row, the cause and a remedy.
    """
    if angles not in (None, "gon", "deg", "dms") or axes not in (None, "en", "ne"):
        raise InputError("angles must be 'gon', 'deg' or 'dms', and axes 'en' or 'ne'.")
    notes: list[str] = []
    blocks, xml = _open(sources, notes)
    if points is not None:
        extra, _ = _open([points], notes)
        if not any(block.header.kind == "points" for block in extra):
            raise InputError(
                f"{_name(points, 1)}: no table of points. Its header needs id and x, y or z."
            )
        blocks += extra
    if pairs := [block for block in blocks if block.header.kind == "pairs"]:
        raise InputError(
            f"{pairs[0].sheet.name}: holds point pairs. Use 'geoteach helmert' or read_pairs."
        )
    if len(xml) > 1:
        raise InputError(f"{listing(name for name, _ in xml)}: give one Gama file at a time.")

    listed = [block for block in blocks if block.header.kind == "points"]
    for block in listed:
        require_station_count(block.sheet.name, len(block.rows))
    known = {row.text("id") for block in listed for row in block.rows}
    network = read_gama(*xml[0], known) if xml else Network([], [], angle_unit=angles or "dms")
    axes, angle_unit = axes or network.axes, network.angle_unit
    items: list[Observation | Correlated] = []
    for block in blocks:
        if block.header.kind == "baselines":
            items += tables.baselines_in(block)
        elif block.header.kind == "observations":
            observations, unit = tables.observations_in(block, angles)
            items, angle_unit = [*items, *observations], unit or angle_unit
    by_name = any("east" in block.header.columns for block in listed)
    if by_name and axes not in ("en", "ne"):
        raise InputError(f"The Gama file's axes are {axes}. Head the table's columns x and y.")
    if blocks or axes != network.axes:
        network = replace(
            network,
            points=[
                *(p for block in listed for p in tables.points_in(block, axes)),
                *network.points,
            ],
            observations=[*network.observations, *items],  # type: ignore[list-item]
            axes=axes,
            angle_unit=angle_unit,
            geocentric=False if by_name else network.geocentric,
            notes=tuple(dict.fromkeys([*network.notes, *notes])),
        )
    names = listing(_name(source, i) for i, source in enumerate(sources, 1))
    if not network.observations:
        raise InputError(
            f"{names or 'No file'}: no observations. Add a table of observations or baselines."
        )
    require_station_count(names, len(network.points))
    return network


def read_pairs(source: Any) -> PointPairs:
    """Read points known in two frames.

    Parameters
    ----------
    source : path, DataFrame or (name, bytes)
        A table with id, x_source, y_source, z_source, x_target, y_target, z_target in metres,
        and optionally sigma. Without z it describes the plane.
    """
    notes: list[str] = []
    blocks = [block for block in _open([source], notes)[0] if block.header.kind == "pairs"]
    if not (count := sum(len(block.rows) for block in blocks)):
        raise InputError(
            f"{_name(source, 1)}: no point pairs. They need the header id, x_source, y_source, "
            "z_source, x_target, y_target, z_target, and a row for each point."
        )
    require_station_count(blocks[0].sheet.name, count)
    return replace(tables.pairs_in(blocks), notes=tuple(notes))


def _name(source: Any, number: int) -> str:
    if isinstance(source, str | os.PathLike):
        return Path(source).name
    return source[0] if isinstance(source, tuple) else f"DataFrame {number}"


def _open(sources: Iterable[Any], notes: list[str]) -> tuple[list[Block], list[tuple[str, bytes]]]:
    """Return the tables and the XML files among the sources."""
    blocks, xml = [], []
    seen: dict[bytes, str] = {}
    for number, source in enumerate(sources, 1):
        name = _name(source, number)
        announce(f"Reading {name}")
        if hasattr(source, "columns"):
            blocks += _tables(name, [sheet_of_frame(name, source)], notes)
            continue
        if not isinstance(source, tuple | str | os.PathLike):
            raise InputError(
                f"A {type(source).__name__} cannot be read. Give paths or DataFrames, one by one."
            )
        content = bytes(source[1]) if isinstance(source, tuple) else read_bytes(Path(source))
        require_size(name, len(content))
        if content in seen:
            raise InputError(
                f"{name}: the same as {seen[content]}, so it would count twice. Give it once."
            )
        name = seen[content] = f"{name} ({number})" if name in seen.values() else name
        if looks_like_xml(content):
            xml.append((name, content))
        else:
            blocks += _tables(name, sheets_in(name, content, notes), notes)
    return blocks, xml


def _tables(name: str, sheets: list[Sheet], notes: list[str]) -> list[Block]:
    found = [(sheet, blocks_in(sheet, notes)) for sheet in sheets if sheet.rows]
    if not found:
        raise InputError(f"{name}: the file is empty. Check that it was saved.")
    if not any(blocks for _, blocks in found):
        raise InputError(
            f"{name}: no header row was recognised; the table begins "
            f"{', '.join(found[0][0].rows[0][1])[:80]!r}. "
            "Points need the columns id and x, y or z; "
            "observations type, from, to, value, sigma; baselines from, to, dx, dy, dz, sigma; "
            "point pairs id, x_source, ..., z_target."
        )
    notes += [f"{sheet.name} has no known header and was not read." for sheet, b in found if not b]
    return [block for _, blocks in found for block in blocks]
