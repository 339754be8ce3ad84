"""The words that people use in tables, in English and Spanish, and what they mean here."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from geoteach.io.read.quantities import UNITS


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Reduce a word to lower-case letters and digits without accents."""
    text = text.replace("σ", "sigma").replace("Δ", "d").replace("∆", "d")
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text).lower())


def _meanings(words: dict[str, str]) -> dict[str, str]:
    return {
        word: key for key, synonyms in words.items() for word in [plain(key), *synonyms.split()]
    }


TYPES = _meanings(
    {
        "height-difference": "dh heightdiff levelling leveling desnivel diferenciadealtura "
        "diferenciadenivel nivelacion",
        "distance": "dist hd horizontaldistance distancia distanciahorizontal",
        "slope-distance": "sd sdistance distanciainclinada distanciageometrica",
        "direction": "dir direccion",
        "angle": "horizontalangle angulo angulohorizontal",
        "azimuth": "acimut azimut",
        "zenith-angle": "zenith zangle cenital angulocenital distanciacenital",
    }
)
ROLES = _meanings(
    {
        "fixed": "fix fijo fija",
        "datum": "",
        "weighted": "ponderado ponderada",
        "adjusted": "adj new unknown ajustado ajustada nuevo incognita",
    }
)

_ID = "point pointid punto pto name nombre station estacion vertice"
_SIGMA = "stdev std stddev standarddeviation desviacion desviacionestandar desviaciontipica"
_ENDS = {
    "from": "desde de station estacion origen",
    "to": "hasta a target foresight visado destino",
}
_HEIGHTS = {
    "instrument_height": "hi ih fromdh alturainstrumento alturadelinstrumento alturainstrumental",
    "target_height": "ht th todh alturaprisma alturadelprisma alturasenal alturaobjetivo",
}
# The columns of each kind of table. The kinds are tried in this order.
_COLUMNS = {
    "pairs": _meanings(
        {"id": _ID, "sigma": _SIGMA}
        | {f"{a}_source": f"source{a} {a}origen" for a in "xyz"}
        | {f"{a}_target": f"target{a} {a}destino" for a in "xyz"}
    ),
    "baselines": _meanings(
        _ENDS
        | _HEIGHTS
        | {"sigma": _SIGMA}
        | {f"d{a}": f"delta{a}" for a in "xyz"}
        | {f"s{a}": f"sigma{a} sd{a} sigmad{a}" for a in "xyz"}
        | dict.fromkeys(["cxx", "cxy", "cxz", "cyy", "cyz", "czz"], "")
    ),
    "observations": _meanings(
        _ENDS
        | _HEIGHTS
        | {"type": "kind tipo", "value": "val valor medida", "sigma": _SIGMA}
        | {"backsight": "bs atras espalda", "set": "serie"}
    )
    | TYPES,
    "points": _meanings(
        {"id": _ID, "x": "", "y": "", "z": "", "role": "rol papel", "type": "tipo status estado"}
        | {"east": "easting este e", "north": "northing norte n", "sigma": _SIGMA}
        | {"height": "elevation cota altura altitud elevacion h"}
        | {f"s{a}": f"sigma{a}" for a in "xyz"}
    ),
}


@dataclass(frozen=True)
class Header:
    """What a header row says.

    Attributes
    ----------
    kind : str
        points, observations, baselines or pairs.
    columns : dict of str to int
        The position of each column that was understood.
    units : dict of str to tuple of str
        The units named in its heading.
    unused, repeated : list of str
        Headings that were not understood, and those that mean the same as another.
    """

    kind: str
    width: int
    columns: dict[str, int]
    units: dict[str, tuple[str, ...]]
    unused: list[str]
    repeated: list[str]


def split_units(heading: str) -> tuple[str, tuple[str, ...]]:
    """Split ``sigma (mm)``, ``sigma [mm/cc]`` or ``sigma_mm`` into name and units."""
    if match := re.fullmatch(r"(.*?)[(\[](.*)[)\]]", heading):
        return match[1], tuple(
            filter(None, re.split(r"\s*(?:[/,;]|\bor\b)\s*", match[2].strip().lower()))
        )
    match = re.fullmatch(r"(.+?)[\s_/]+(\w+)", heading)
    return (match[1], (match[2].lower(),)) if match and match[2].lower() in UNITS else (heading, ())


def read_header(cells: Sequence[str]) -> Header | None:
    """Return what a row means as a header, or None if it is not one."""
    headings = [split_units(cell) for cell in cells]
    words = [plain(name) for name, _ in headings]
    for kind, meanings in _COLUMNS.items():
        found: dict[str, int] = {}
        repeated = []
        for word, key in meanings.items():
            # A lone N or E is more often a row number or a remark than a coordinate.
            if word in ("e", "n") and not {"e", "n"} <= set(words):
                continue
            for position in (i for i, other in enumerate(words) if other == word):
                if key not in found:
                    found[key] = position
                elif word == words[found[key]] or key not in ("id", "type", "from", "to"):
                    repeated.append(f"{cells[found[key]]!r} and {cells[position]!r}")
        if _is_table(kind, set(found)):
            units = {key: headings[position][1] for key, position in found.items()}
            unused = [cell for i, cell in enumerate(cells) if cell and i not in found.values()]
            return Header(kind, len(cells), found, units, unused, repeated)
    return None


def _is_table(kind: str, keys: set[str]) -> bool:
    if kind == "pairs":
        return {"x_source", "x_target"} <= keys
    if kind == "baselines":
        return {"from", "to", "dx"} <= keys
    if kind == "observations":
        return {"from", "to"} <= keys
    return "id" in keys and not keys.isdisjoint({"x", "y", "z", "east", "north", "height", "role"})
