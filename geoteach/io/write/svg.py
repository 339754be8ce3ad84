"""The report's pictures, as plain SVG, which stays sharp and is quick for large networks."""

import html
import math
from collections.abc import Sequence

import numpy as np

BLUE, ORANGE, GREY = "#0072B2", "#D55E00", "#999999"
_WIDTH, _HEIGHT, _MARGIN = 860, 560, 70  # of the map, in pixels
_FOOT = 30  # pixels kept free for the scale bars
_MOST_LABELS = 100  # more names would cover each other
_CROWDED = 500  # from so many points on, strokes are drawn thin
_NO_ELLIPSE = 1e-9  # metres: that of a fixed point, but for rounding
_ROUNDING = 1e-9  # lets a computed 4.999999999999 count as 5


def round_length(length: float) -> float:
    """Return the largest of 1, 2, 5, 10, 20, ... (or a tenth of them) that fits in `length`."""
    power = 10 ** math.floor(math.log10(length))
    return power * max(step for step in (1, 2, 5) if step * power <= length * (1 + _ROUNDING))


def network_map(
    ids: Sequence[str],
    east_north: np.ndarray,
    lines: np.ndarray,
    suspect: np.ndarray,
    ellipses: np.ndarray,
) -> str:
    """Draw points (k, 2) and lines (n, 2), with magnified ellipses (k, 3)."""
    low, high = east_north.min(axis=0), east_north.max(axis=0)
    room = [_WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN - _FOOT]
    scale = 1 / (np.max((high - low) / room) or 1.0)  # pixels per metre
    xy = (east_north - (low + high) / 2) * [scale, -scale] + [_WIDTH / 2, (_HEIGHT - _FOOT) / 2]
    spots = [f"{x:.1f} {y:.1f}" for x, y in xy.tolist()]
    parts = [_lines(spots, lines, GREY, ".6"), _lines(spots, suspect, ORANGE, "2.5")]
    parts += _ellipses(spots, ellipses)
    dots = "".join(f"M{spot}h0" for spot in spots)
    size = 5 if len(ids) < _CROWDED else 1
    parts.append(f'<path d="{dots}" stroke="#000" stroke-linecap="round" stroke-width="{size}"/>')
    if len(ids) <= _MOST_LABELS:
        parts += [_text(x + 6, y - 6, name) for name, (x, y) in zip(ids, xy.tolist())]
    bar = round_length(150 / scale)
    parts.append(_scale_bar(20, bar * scale, f"{bar:g} m, map", "#000"))
    parts.append(_text(_WIDTH - 60, 24, "↑ north"))
    return _picture(_WIDTH, _HEIGHT, "Map of the points", parts)


def _lines(spots: list[str], pairs: np.ndarray, colour: str, width: str) -> str:
    path = "".join(f"M{spots[a]}L{spots[b]}" for a, b in pairs.tolist())
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def _ellipses(spots: list[str], ellipses: np.ndarray) -> list[str]:
    largest = np.nanmax(ellipses[:, 0], initial=0)
    if largest <= _NO_ELLIPSE:
        return []
    pixels = min(45, 300 / math.sqrt(len(spots)))  # about half the distance between neighbours
    zoom = pixels / largest
    width = 1.5 if len(spots) < _CROWDED else 0.5
    parts = [f'<g fill="none" stroke="{BLUE}" stroke-width="{width}">']
    for spot, (a, b, azimuth) in zip(spots, ellipses.tolist()):
        size = f'ry="{zoom * a:.1f}" rx="{max(zoom * b, 0.2):.1f}"'  # SVG omits a width of 0
        parts.append(f'<ellipse transform="translate({spot})rotate({azimuth:.0f})" {size}/>')
    parts.append("</g>")
    bar = round_length(100 / zoom)
    parts.append(_scale_bar(_WIDTH / 2, bar * zoom, f"{1000 * bar:g} mm, standard ellipses", BLUE))
    return parts


def histogram(values: np.ndarray, edges: np.ndarray, flagged: np.ndarray, label: str) -> str:
    """Draw counts between `edges`, the `flagged` in orange. Outliers join the end bars."""
    known = np.isfinite(values)
    clipped = np.clip(values, edges[0], edges[-1])
    counts = np.histogram(clipped[known], edges)[0]
    bad = np.histogram(clipped[known & flagged], edges)[0]
    step = 380 / len(counts)  # pixels per bar
    unit = 140 / max(counts.max(), 1)  # pixels per count
    base = 170
    parts = [f'<path d="M20 {base}h380" stroke="#000"/>', _text(210, 210, label, "middle")]
    for i in np.flatnonzero(counts):
        for height, colour in ((counts[i] * unit, BLUE), (bad[i] * unit, ORANGE)):
            box = (
                f'x="{21 + i * step:.1f}" y="{base - height:.1f}" '
                f'width="{step - 2:.1f}" height="{height:.1f}"'
            )
            parts.append(f'<rect {box} fill="{colour}"/>')
        parts.append(_text(20 + (i + 0.5) * step, base - counts[i] * unit - 4, counts[i], "middle"))
    parts += [_text(20 + i * step, 188, f"{edge:g}", "middle") for i, edge in enumerate(edges)]
    return _picture(420, 220, f"Histogram of {label}", parts)


def _scale_bar(x: float, length: float, label: str, colour: str) -> str:
    bar = f'<path d="M{x} {_HEIGHT - 15}h{length:.1f}" stroke="{colour}" stroke-width="3"/>'
    return bar + _text(x + length + 8, _HEIGHT - 11, label)


def _text(x: float, y: float, text: object, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{html.escape(str(text))}</text>'


def _picture(width: int, height: int, title: str, parts: list[str]) -> str:
    frame = f'viewBox="0 0 {width} {height}" width="{width}" font-size="12"'
    return f'<svg {frame} role="img" aria-label="{title}">{"".join(parts)}</svg>'
