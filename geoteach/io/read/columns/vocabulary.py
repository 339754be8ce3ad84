"""The words that people use in tables, in English and Spanish, and what they mean here."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)  # a large table repeats a few words in every row
def plain(text: str) -> str:
    """Reduce a word to lower-case letters and digits without accents."""
    text = text.replace("σ", "sigma").replace("Δ", "d").replace("∆", "d")
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", text).lower())


def _meanings(words: dict[str, str]) -> dict[str, str]:
    """Turn each meaning's synonyms into a table from word to meaning."""
    meanings = {}
    for key, synonyms in words.items():
        for word in [plain(key), *synonyms.split()]:
            meanings[word] = key
    return meanings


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
_PAIRS = {
    "id": _ID,
    "sigma": _SIGMA,
    **{f"{axis}_source": f"source{axis} {axis}origen" for axis in "xyz"},
    **{f"{axis}_target": f"target{axis} {axis}destino" for axis in "xyz"},
}
_BASELINES = {
    "sigma": _SIGMA,
    **{f"d{axis}": f"delta{axis}" for axis in "xyz"},
    **{f"s{axis}": f"sigma{axis} sd{axis} sigmad{axis}" for axis in "xyz"},
    **dict.fromkeys(["cxx", "cxy", "cxz", "cyy", "cyz", "czz"], ""),
}
_OBSERVATIONS = {
    "type": "kind tipo",
    "value": "val valor medida",
    "sigma": _SIGMA,
    "backsight": "bs atras espalda",
    "set": "serie",
}
_POINTS = {
    "id": _ID,
    **dict.fromkeys("xyz", ""),
    "role": "rol papel",
    "type": "tipo status estado",
    "east": "easting este e",
    "north": "northing norte n",
    "sigma": _SIGMA,
    "height": "elevation cota altura altitud elevacion h",
    **{f"s{axis}": f"sigma{axis}" for axis in "xyz"},
}
# The columns of each kind of table. The kinds are tried in this order.
COLUMNS = {
    "pairs": _meanings(_PAIRS),
    "baselines": _meanings(_ENDS | _HEIGHTS | _BASELINES),
    "observations": _meanings(_ENDS | _HEIGHTS | _OBSERVATIONS) | TYPES,
    "points": _meanings(_POINTS),
}
